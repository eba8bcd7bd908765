// What each column of some rows holds. A header is the row that breaks this pattern.
import { isNumeric, isValue, lastCell, type SketchCell, type SketchRow } from './sketch.js';

/** A column holds values if they are this share of its cells, which leaves room for marks such as `S` or `<0.1`. */
const VALUE_SHARE = 0.4;
const LONGEST_MARK = 4;
const USUALLY_FILLED = 0.6;
/** The rows below a header that show what its columns hold. */
export const SAMPLED_ROWS = 20;
/** So many evenly spaced numbers in a row are a scale, such as the ages 1, 2, 3, 4. */
const SHORTEST_SCALE = 4;

/** The years of a header are no further apart than this. */
const NEAR_YEARS = 30;
/** A cell this long is a sentence. */
const PROSE_LENGTH = 60;

type Counts = Record<SketchCell['kind'], number>;

/** How a row's cells compare with the columns of values that they stand over. */
export interface Contrast {
  /** Text over values, or years and dates over amounts. */
  readonly labels: readonly SketchCell[];
  /** The count of cells that are like their column. */
  readonly values: number;
}

export class Profile {
  rows = 0;
  #cells = 0;
  /** Short texts that stand beside amounts, such as `S` for a withheld one. They name no column. */
  readonly #marks = new Set<string>();
  readonly #columns = new Map<number, Counts>();

  constructor(rows: readonly SketchRow[] = []) {
    for (const row of rows) this.add(row);
  }

  add(row: SketchRow): void {
    const { cells, count, width } = row;
    const isData = hasAmounts(row);
    this.rows += count;
    this.#cells += count * width;
    for (const { column, kind, text } of cells) {
      if (isData && kind === 'text' && text.length <= LONGEST_MARK) this.#marks.add(text);
      const counts = this.#columns.get(column) ?? { text: 0, filler: 0, number: 0, year: 0, date: 0, code: 0 };
      if (!this.#columns.has(column)) this.#columns.set(column, counts);
      counts[kind] += count;
    }
  }

  get usualWidth(): number {
    return this.#cells / Math.max(this.rows, 1);
  }

  /** In order. */
  get columns(): number[] {
    return [...this.#columns.keys()].sort((a, b) => a - b);
  }

  get valueColumns(): number[] {
    return this.columns.filter((column) => this.holdsValues(column));
  }

  has(column: number): boolean {
    return this.#columns.has(column);
  }

  isUsuallyFilled(column: number): boolean {
    const counts = Object.values(this.#columns.get(column) ?? {});
    return counts.reduce((sum, count) => sum + count, 0) >= USUALLY_FILLED * this.rows;
  }

  /** The share of a column's cells that are of these kinds, leaving fillers aside. */
  share(column: number, ...kinds: SketchCell['kind'][]): number {
    const counts = this.#columns.get(column);
    if (!counts) return 0;
    const all = counts.text + counts.number + counts.year + counts.date + counts.code;
    return kinds.reduce((sum, kind) => sum + counts[kind], 0) / Math.max(all, 1);
  }

  holdsValues(column: number): boolean {
    return this.share(column, 'number', 'year', 'date', 'code') >= VALUE_SHARE;
  }

  holdsText(column: number): boolean {
    return this.share(column, 'text') > 1 - VALUE_SHARE;
  }

  holdsAmounts(column: number): boolean {
    return this.holdsValues(column) && this.share(column, 'number') > this.share(column, 'year', 'date', 'code');
  }

  contrast({ cells }: SketchRow): Contrast {
    const isMark = ({ kind, text, column }: SketchCell): boolean =>
      kind === 'filler' || (this.#marks.has(text) && this.share(column, 'text') > 0);
    const over = cells.filter((cell) => this.holdsValues(cell.column) && !isMark(cell));
    const isPeriod = ({ kind, column }: SketchCell): boolean =>
      (kind === 'year' || kind === 'date') && this.holdsAmounts(column);
    const periods = over.filter(isPeriod);
    // Beside amounts, 2000 is one more amount, and so are 1977 and 2062.
    const isFar = ({ kind, number }: SketchCell): boolean =>
      kind === 'year' &&
      !periods.some((other) => other.number !== number && Math.abs(other.number - number) <= NEAR_YEARS);
    const areScattered = new Set(periods.map(({ number }) => number)).size > 1 && periods.every(isFar);
    const arePeriodsLabels = !areScattered && periods.length > over.filter(({ kind }) => kind === 'number').length;
    const labels = over.filter((cell) => !isValue(cell) || (arePeriodsLabels && isPeriod(cell)));
    return { labels, values: over.length - labels.length };
  }
}

/** The profile of the first rows from `from` on. Rows of one cell are headings or notes, unless all are like that. */
export function profileFrom(rows: readonly SketchRow[], from: number, end: number = Infinity): Profile {
  const sample = rows.slice(from, Math.min(from + SAMPLED_ROWS, end));
  const wide = sample.filter(({ width }) => width > 1);
  return new Profile(wide.length > 0 && wide.length * 4 >= sample.length ? wide : sample);
}

export function isScale({ cells }: SketchRow): boolean {
  const numbers = cells.filter(isNumeric).map(({ number }) => number);
  const [first = 0, second = 0] = numbers;
  const isOnScale = (number: number, index: number): boolean =>
    Math.abs((number - first) / (second - first) - index) < 1e-6;
  return numbers.length >= SHORTEST_SCALE && numbers.every(isOnScale);
}

/** Whether most of a row could be names: anything but amounts. */
export function couldBeHeader(row: SketchRow): boolean {
  const amounts = row.cells.filter(({ kind }) => kind === 'number' || kind === 'code').length;
  return row.count === 1 && (amounts * 3 <= row.width - 1 || isScale(row));
}

/** Whether half of the rows end in a sentence. */
export function isProse(rows: readonly SketchRow[]): boolean {
  return 2 * rows.filter((row) => lastCell(row).text.length > PROSE_LENGTH).length >= rows.length;
}

export const hasAmounts = ({ cells }: SketchRow): boolean => cells.some(({ kind }) => kind === 'number');
