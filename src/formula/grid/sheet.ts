// One sheet of a grid: where its rows start, and what formulas need to know of its layout.
import type { Range } from '../../cell/address.js';
import { countWhile } from '../../sorted.js';
import { UNKNOWN } from './unknown.js';

export interface GridTable {
  readonly name?: string;
  readonly range: Range;
  readonly headerRowCount: number;
  readonly totalRowCount: number;
  readonly columnNames: readonly string[];
}

export class GridSheet {
  /** False until all its cells are in. A formula that reads it before then is not evaluated. */
  isLoaded = false;
  /** The number of each row that has cells, and its first cell. `rowStarts` ends with the cell after the last. */
  rowNumbers: number[] = [];
  rowStarts: number[] = [0];
  lastColumn = 0;
  tables: readonly GridTable[] = [];
  hasFilter = false;
  hidesZeros = false;
  isHidden: (row: number) => boolean = () => false;

  constructor(
    readonly name: string,
    readonly index: number,
    /** For a sheet of another workbook, of which this file keeps a copy: whether the last update of that copy failed. */
    readonly link?: { readonly hasFailed: boolean },
  ) {}

  get first(): number {
    return this.rowStarts[0] as number;
  }

  get end(): number {
    return this.rowStarts[this.rowNumbers.length] as number;
  }

  get lastRow(): number {
    return this.rowNumbers.at(-1) ?? 0;
  }

  /** The index of the first row with cells from `row` on. */
  rowIndex(row: number): number {
    if (!this.isLoaded) throw UNKNOWN;
    return firstFrom(this.rowNumbers, row, 0, this.rowNumbers.length);
  }
}

/** The first index from `from` up to `to` at which rising whole numbers reach `wanted`. With no gaps it takes one look. */
export function firstFrom(numbers: ArrayLike<number>, wanted: number, from: number, to: number): number {
  if (from >= to || wanted <= (numbers[from] as number)) return from;
  const guess = from + wanted - (numbers[from] as number);
  if (guess < to && numbers[guess] === wanted) return guess;
  return from + countWhile(Math.min(guess, to) - from, (at) => (numbers[from + at] as number) < wanted);
}
