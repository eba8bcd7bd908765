// Repeats a merged label in the other cells of its merge. An amount is never repeated, or a sum would count it twice.
import { contains, type Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { CellBatch } from '../../sheet/batch.js';
import { isBlank } from '../../table/sketch.js';
import type { FoundTable } from '../../table/table.js';
import { LIKENESS, numberLikeness } from '../../text/amount.js';

/** A label, and an empty column that it covers. */
export interface Fill {
  readonly column: number;
  readonly cell: Cell;
}

interface OpenMerge {
  readonly range: Range;
  /** Empty for an amount. */
  readonly fills: readonly Fill[];
}

interface TableColumns extends Pick<FoundTable, 'range' | 'profile'> {
  readonly columns: readonly number[];
  readonly textColumns: readonly number[];
  /** The last of the leading label columns: the first column, or the last one of text that comes before amounts. */
  readonly lastLabels: number;
}

export const NO_FILLS: readonly Fill[] = [];

function columnsOfTable({ range, profile }: FoundTable): TableColumns {
  const { columns } = profile;
  const textColumns = columns.filter((column) => profile.holdsText(column));
  const lastAmounts = columns.findLast((column) => profile.holdsAmounts(column)) ?? Infinity;
  const lastLabels = textColumns.findLast((column) => column < lastAmounts) ?? range.left;
  return { range, profile, columns, textColumns, lastLabels };
}

function filledCell(batch: CellBatch, from: number, end: number, column: number): number | undefined {
  let cell = from;
  while (cell < end && batch.column(cell) < column) cell++;
  return cell < end && batch.column(cell) === column && !isBlank(batch, cell) ? cell : undefined;
}

export class MergedLabels {
  /** Those that have not begun, with the next one last. */
  readonly #waiting: Range[];
  readonly #tables: readonly TableColumns[];
  #open: OpenMerge[] = [];

  /** Only the merges that start within `range` count. */
  constructor(merges: readonly Range[], range: Range, tables: readonly FoundTable[]) {
    const blocks = merges.filter(({ top, left }) => contains(range, top, left));
    this.#waiting = blocks.sort((a, b) => b.top - a.top || b.left - a.left);
    this.#tables = tables.map(columnsOfTable);
  }

  /** What to add to a row, in the order of columns. Call it for every row in turn, also for one that is left out. */
  fillsOf(batch: CellBatch, from: number, end: number): readonly Fill[] {
    const row = batch.row(from);
    if (this.#open.length === 0 && row < (this.#waiting.at(-1)?.top ?? Infinity)) return NO_FILLS;
    if (this.#open.some(({ range }) => range.bottom < row))
      this.#open = this.#open.filter(({ range }) => range.bottom >= row);
    while ((this.#waiting.at(-1)?.top ?? Infinity) <= row) {
      const range = this.#waiting.pop() as Range;
      const first = range.top === row ? filledCell(batch, from, end, range.left) : undefined;
      if (first === undefined) continue;
      if (this.#open.push(this.#begin(range, batch.cell(first))) > 1)
        this.#open.sort((a, b) => a.range.left - b.range.left);
    }
    const fills: Fill[] = [];
    for (const merge of this.#open) {
      // Merges overlap only in a damaged file.
      for (const fill of merge.fills)
        if (fill.column > (fills.at(-1)?.column ?? 0) && filledCell(batch, from, end, fill.column) === undefined)
          fills.push(fill);
    }
    return fills;
  }

  #begin(range: Range, cell: Cell): OpenMerge {
    const table = this.#tables.find((each) => contains(each.range, range.top, range.left));
    if (!this.#isLabel(range, cell, table)) return { range, fills: [] };
    if (range.left === range.right) return { range, fills: [{ column: range.left, cell }] };
    // A heading that is merged across the table must not land among its amounts.
    const across = table?.textColumns.filter((column) => column > range.left && column <= range.right) ?? [];
    return { range, fills: [range.left, ...across].map((column) => ({ column, cell })) };
  }

  #isLabel(range: Range, cell: Cell, table: TableColumns | undefined): boolean {
    const likeness = cell.type === 'string' ? numberLikeness(cell.value) : LIKENESS.none;
    if (cell.type !== 'number' && likeness === LIKENESS.none) return true;
    if (!table || likeness === LIKENESS.amount || !Number.isInteger(Number(cell.value))) return false;
    if (table.profile.share(range.left, 'year') === 1) return true;
    // Any other number is a label only if it groups its rows as all the columns to its left do.
    const isMerged = (column: number): boolean =>
      column >= range.left || this.#open.some((open) => contains(open.range, range.bottom, column));
    return range.left <= table.lastLabels && table.columns.every(isMerged);
  }
}
