// Finds the header row of a table, and names its columns.
import { columnName } from '../cell/address.js';
import type { Cell, Row } from '../cell/types.js';

/** The header is looked for among this many rows that have cells. */
export const HEADER_SEARCH_ROWS = 30;

const isFilled = ({ raw }: Cell): boolean => raw.trim() !== '';
const widthOf = ({ cells }: Row): number => cells.filter(isFilled).length;
const isAllText = ({ cells }: Row): boolean => cells.every(({ type }) => type === 'string');

/** Whether a row belongs to the titles above a table, judging by the rows that follow it. */
function isTitle(row: Row, following: readonly Row[]): boolean {
  const [next, afterNext] = following;
  if (!next) return false;
  const width = widthOf(row);
  const widths = following.map(widthOf).sort((a, b) => a - b);
  // The upper quartile, so that neither more titles nor one note in the margin decides.
  const tableWidth = widths[Math.floor((widths.length - 1) * 0.75)] as number;
  const standsApart = next.number > row.number + 1;
  if (width >= tableWidth) {
    // Above a narrow table, a title or a label with its value is as wide as the header that follows it.
    const isHeaderNext = isAllText(next) && widthOf(next) === width && afterNext !== undefined && !isAllText(afterNext);
    return width <= 2 && isHeaderNext && (standsApart || (width === 2 && /:\s?$/.test(row.cells[0]?.raw ?? '')));
  }
  if (width === 1) return true;
  const hasBetter = following.some((later) => isAllText(later) && widthOf(later) > width);
  return hasBetter && (2 * width <= tableWidth || standsApart || !isAllText(row));
}

/** A header may have years and dates in it, but no other number. */
export function looksLikeData({ cells }: Row): boolean {
  return cells.some(
    (cell) => cell.type === 'number' && !(Number.isInteger(cell.value) && cell.value >= 1900 && cell.value <= 2100),
  );
}

/** The first row that is not a title. */
export function findHeader(rows: readonly Row[]): Row | undefined {
  const head = rows.slice(0, HEADER_SEARCH_ROWS).filter((row) => widthOf(row) > 0);
  return head.find((row, index) => !isTitle(row, head.slice(index + 1)));
}

/** Gives each column one distinct name. A name depends only on the header row. */
export class ColumnNames {
  readonly #names = new Map<number, string>();
  readonly #taken = new Set<string>();

  constructor(header: Row | undefined) {
    const labels = (header?.cells ?? []).filter(isFilled).map((cell) => ({
      column: cell.column,
      label: (cell.type === 'string' ? cell.value : cell.display).trim(),
    }));
    // Every label is reserved first, so a made-up name never takes the place of a real one.
    for (const { label } of labels) this.#taken.add(label);
    const repeats = new Map<string, number>();
    for (const { column, label } of labels) {
      const count = (repeats.get(label) ?? 0) + 1;
      repeats.set(label, count);
      if (label !== '') this.#names.set(column, count === 1 ? label : this.#claim(label, count));
    }
  }

  #claim(base: string, from: number): string {
    for (let count = from; ; count++) {
      const name = count === 1 ? base : `${base}_${count}`;
      if (this.#taken.has(name)) continue;
      this.#taken.add(name);
      return name;
    }
  }

  /** The columns that have been named, in no order. */
  get columns(): number[] {
    return [...this.#names.keys()];
  }

  /** The header's text, with `_2` on a repeat; or the column's letters if it has none. */
  of(column: number): string {
    const name = this.#names.get(column) ?? this.#claim(columnName(column), 1);
    this.#names.set(column, name);
    return name;
  }
}
