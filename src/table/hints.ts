// What the file states about its tables, and what the caller does. Both come before any guess.
import { parseBlock, type Range } from '../cell/address.js';
import type { SheetLayout } from '../sheet/layout.js';
import { type DefinedName, PRINT_TITLES } from '../sheet/names.js';
import type { Run } from '../sheet/runs.js';
import type { TablePart } from '../sheet/table-part.js';
import type { SketchRow } from './sketch.js';

/** What the caller knows. */
export interface Given {
  /** Only its cells are looked at. If it has a last row, it holds one table, which ends there. */
  readonly range: Range;
  /** The header's rows, or null for none. Undefined leaves them to the finder. */
  readonly headerRows?: Run | null;
}

export class Hints {
  readonly tableParts: readonly TablePart[];
  /** The first row of a filter, which Excel takes for the header. */
  readonly filterRow: number | undefined;
  /** The last row that is frozen or is printed on each page. */
  readonly lastTitleRows: readonly number[];
  /** The filter's range, and the blocks that have a name. */
  readonly blocks: readonly Range[];
  readonly merges: readonly Range[];
  readonly hiddenRows: readonly Run[];
  /** By the row that they start in. */
  readonly #merges = new Map<number, Range[]>();

  /** Only the merges that start in `rows` can be looked up by their row. */
  constructor(
    sheet = '',
    tableParts: readonly TablePart[] = [],
    names: readonly DefinedName[] = [],
    layout?: SheetLayout,
    rows: readonly SketchRow[] = [],
  ) {
    const rangesOf = (keeps: (name: string) => boolean): Range[] =>
      names
        .flatMap(({ name, areas }) => (keeps(name) ? areas : []))
        .flatMap((area) => (area.sheet === sheet ? area.range : []));
    const filter = parseBlock(layout?.filter ?? '');
    const printed = rangesOf((name) => name === PRINT_TITLES).map(({ bottom }) => bottom);
    const blocks = [...rangesOf((name) => !name.startsWith('_xlnm.')), ...(filter ? [filter] : [])];
    this.tableParts = tableParts;
    this.hiddenRows = layout?.hiddenRows ?? [];
    this.filterRow = filter && filter.right > filter.left ? filter.top : undefined;
    this.lastTitleRows = [layout?.frozenRows ?? 0, ...printed].filter((row) => row > 0 && row < Infinity);
    this.blocks = blocks.filter(({ top, left, bottom, right }) => bottom > top && right > left);
    for (const { number } of rows) this.#merges.set(number, []);
    this.merges = (layout?.merges ?? []).map(parseBlock).filter((merge) => merge !== undefined);
    for (const merge of this.merges) this.#merges.get(merge.top)?.push(merge);
  }

  mergesFrom(row: number): readonly Range[] {
    return this.#merges.get(row) ?? [];
  }

  /** Whether the file points to this row as the edge of a header. People also freeze and name other rows. */
  pointsTo(row: number): boolean {
    return row === this.filterRow || this.lastTitleRows.includes(row) || this.blocks.some(({ top }) => top === row);
  }
}
