// The cells of a workbook, in flat arrays, for formulas to look up. A cell is an index, and cells are in reading order.

import { columnName, type Range } from '../../cell/address.js';
import { NO_CELL, typed } from '../numbers/dual.js';
import type { FilledFormula } from '../syntax/shift.js';
import { firstFrom, GridSheet } from './sheet.js';
import { NO_RESULT } from './unknown.js';
import { Fault, type Scalar } from './values.js';

export type { GridSheet };

export const enum Holds {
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

/** A defined name. One that has a `sheet` holds only there, and one of another workbook has such as `[1]` for that. */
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

export class WorkbookGrid {
  readonly sheets: readonly GridSheet[];
  /** The sheets of other workbooks, with names such as `[1]Prices`. */
  readonly #linked: GridSheet[] = [];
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
  readonly #names = new Map<string, GridName>();

  constructor(
    sheets: readonly string[],
    names: readonly GridName[],
    readonly date1904: boolean,
  ) {
    this.sheets = sheets.map((name, index) => new GridSheet(name, index));
    this.#sheetsByName = new Map(this.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
    for (const name of names) this.addName(name);
  }

  sheetNamed(name: string): GridSheet | undefined {
    return this.#sheetsByName.get(name.toLowerCase());
  }

  addLinkedSheet(name: string, hasFailed: boolean): GridSheet {
    const sheet = new GridSheet(name, this.sheets.length + this.#linked.length, { hasFailed });
    this.#linked.push(sheet);
    this.#sheetsByName.set(name.toLowerCase(), sheet);
    return sheet;
  }

  /** The numbers of the other workbooks that a formula or a name may refer to. */
  linksUsed(): Set<number> {
    const texts = [
      ...new Set(this.formulas.map((formula) => formula?.text ?? '')),
      ...[...this.#names.values()].map(({ formula }) => formula),
    ];
    return new Set(texts.flatMap((text) => text.match(/(?<=\[)\d+(?=\])/g) ?? []).map(Number));
  }

  addName(name: GridName): void {
    this.#names.set(`${name.sheet ?? ''}!${name.name}`.toLowerCase(), name);
  }

  /** The name that is defined for just this sheet or link, or with '' for the whole workbook. */
  nameIn(owner: string, name: string): GridName | undefined {
    return this.#names.get(`${owner}!${name}`.toLowerCase());
  }

  /** What a name means on a sheet. */
  definedName(name: string, sheet: GridSheet): GridName | undefined {
    return this.nameIn(sheet.name, name) ?? this.nameIn('', name);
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

  /** Adds a cell after the last one of the sheet that is being loaded. There must be room for it. */
  append(sheet: GridSheet, row: number, column: number): number {
    const { rowNumbers, rowStarts } = sheet;
    const cell = this.length++;
    if (row !== rowNumbers[rowNumbers.length - 1]) rowNumbers.push(row);
    rowStarts[rowNumbers.length] = cell + 1;
    if (column > sheet.lastColumn) sheet.lastColumn = column;
    this.rows[cell] = row;
    this.columns[cell] = column;
    return cell;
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
    if (!isIn(this.#lastFound)) this.#lastFound = this.sheets.find(isIn) ?? this.#linked.find(isIn);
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
        throw NO_RESULT;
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
