// The cells of a workbook, in flat arrays, for formulas to look up. A cell is an index, and cells are in reading order.

import { columnName, type Range } from '../cell/address.js';
import { countWhile } from '../sorted.js';
import { NO_CELL, typed } from './dual.js';
import type { FilledFormula } from './shift.js';
import { Fault, type Scalar, UNKNOWN } from './values.js';

export enum Holds {
  Number,
  /** The cell's number is the index of its text, as it is for an error. */
  Text,
  SharedText,
  Boolean,
  Error,
  /** A formula with no result, or a picture. */
  Unknown,
}

/** One formula, for all the cells of a sheet that it is filled into. */
export interface Formula {
  readonly filled: FilledFormula;
  /** As it is written at `row` and `column`. */
  readonly text: string;
  readonly row: number;
  readonly column: number;
  /** Whether it was entered as an array formula. */
  readonly isArray: boolean;
  /** Whether it is an array formula that takes the size of its result. */
  readonly spills: boolean;
  /** What an array formula of several cells fills. Those cells have this formula, and no others do. */
  readonly array?: FilledArray;
}

export interface FilledArray {
  readonly range: Range;
  /** In reading order, so the first is the one that the formula is written in. */
  readonly cells: number[];
}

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

/** A defined name. One that has a `sheet` holds only there. */
export interface GridName {
  readonly name: string;
  readonly sheet: string | undefined;
  readonly formula: string;
}

const FIRST_CAPACITY = 1024;

function grown<List extends Int32Array | Uint8Array | Float64Array>(list: List, larger: List): List {
  larger.set(list);
  return larger;
}

export class Grid {
  readonly sheets: readonly GridSheet[];
  length = 0;
  rows: Int32Array = new Int32Array(FIRST_CAPACITY);
  columns: Int32Array = new Int32Array(FIRST_CAPACITY);
  styles: Int32Array = new Int32Array(FIRST_CAPACITY);
  holds: Uint8Array = new Uint8Array(FIRST_CAPACITY);
  numbers: Float64Array = new Float64Array(FIRST_CAPACITY);
  /** Indexes into `formulas`, whose first entry is no formula. */
  formulaIds: Int32Array = new Int32Array(FIRST_CAPACITY);
  readonly formulas: (Formula | undefined)[] = [undefined];
  readonly texts: string[] = [];
  sharedText: (index: number) => string = () => '';
  readonly #sheetsByName: Map<string, GridSheet>;
  readonly #names: Map<string, GridName>;

  constructor(
    sheets: readonly string[],
    names: readonly GridName[],
    readonly date1904: boolean,
  ) {
    this.sheets = sheets.map((name, index) => new GridSheet(name, index));
    this.#sheetsByName = new Map(this.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
    this.#names = new Map(names.map((name) => [`${name.sheet ?? ''}!${name.name}`.toLowerCase(), name]));
  }

  sheetNamed(name: string): GridSheet | undefined {
    return this.#sheetsByName.get(name.toLowerCase());
  }

  /** What a name means on a sheet. */
  definedName(name: string, sheet: GridSheet): GridName | undefined {
    return this.#names.get(`${sheet.name}!${name}`.toLowerCase()) ?? this.#names.get(`!${name}`.toLowerCase());
  }

  /** Makes room for so many more cells. */
  reserve(count: number): void {
    if (this.length + count <= this.rows.length) return;
    const capacity = Math.max(this.length + count, 2 * this.rows.length);
    this.rows = grown(this.rows, new Int32Array(capacity));
    this.columns = grown(this.columns, new Int32Array(capacity));
    this.styles = grown(this.styles, new Int32Array(capacity));
    this.holds = grown(this.holds, new Uint8Array(capacity));
    this.numbers = grown(this.numbers, new Float64Array(capacity));
    this.formulaIds = grown(this.formulaIds, new Int32Array(capacity));
  }

  row(cell: number): number {
    return this.rows[cell] as number;
  }

  column(cell: number): number {
    return this.columns[cell] as number;
  }

  ref(cell: number): string {
    return columnName(this.column(cell)) + this.row(cell);
  }

  style(cell: number): number {
    return this.styles[cell] as number;
  }

  number(cell: number): number {
    return this.numbers[cell] as number;
  }

  formula(cell: number): Formula | undefined {
    return this.formulas[this.formulaIds[cell] as number];
  }

  /** The array formula or the spill of several cells that a cell is part of. */
  arrayOf(cell: number): FilledArray | undefined {
    return this.formula(cell)?.array;
  }

  formulaText(cell: number): string | undefined {
    const first = this.arrayOf(cell)?.cells[0] ?? cell;
    return this.formula(cell)?.filled.textAt(this.row(first), this.column(first));
  }

  #lastFound: GridSheet | undefined;

  sheetOf(cell: number): GridSheet {
    const isIn = (sheet: GridSheet | undefined): boolean => !!sheet && cell >= sheet.first && cell < sheet.end;
    if (!isIn(this.#lastFound)) this.#lastFound = this.sheets.find(isIn);
    return this.#lastFound as GridSheet;
  }

  /** What the file says that the cell holds. */
  cached(cell: number): Scalar {
    const number = this.number(cell);
    switch (this.holds[cell]) {
      case Holds.Number:
        return typed(number);
      case Holds.Text:
        return this.texts[number] as string;
      case Holds.SharedText:
        return this.sharedText(number);
      case Holds.Boolean:
        return number === 1;
      case Holds.Error:
        return new Fault(this.texts[number] as string, cell);
      default:
        throw UNKNOWN;
    }
  }

  /** The cell at a place, or NO_CELL. */
  find(sheet: GridSheet, row: number, column: number): number {
    const index = sheet.rowIndex(row);
    if (sheet.rowNumbers[index] !== row) return NO_CELL;
    const end = sheet.rowStarts[index + 1] as number;
    const cell = firstFrom(this.columns, column, sheet.rowStarts[index] as number, end);
    return cell < end && this.columns[cell] === column ? cell : NO_CELL;
  }

  /** Visits the cells of an area in reading order, until `visit` returns true. Returns the number of steps taken. */
  scan({ sheet, top, left, bottom, right }: Range & { sheet: GridSheet }, visit: (cell: number) => unknown): number {
    const { rowNumbers, rowStarts } = sheet;
    const { columns } = this;
    let steps = 0;
    for (
      let index = sheet.rowIndex(top);
      index < rowNumbers.length && (rowNumbers[index] as number) <= bottom;
      index++
    ) {
      const end = rowStarts[index + 1] as number;
      let cell = firstFrom(columns, left, rowStarts[index] as number, end);
      for (steps++; cell < end && (columns[cell] as number) <= right; cell++, steps++)
        if (visit(cell) === true) return steps;
    }
    return steps;
  }
}
