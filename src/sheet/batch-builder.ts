// Puts cells into a batch in the order of rows and columns, and reports what is wrong with one. It knows no XML.

import { cellWarning, columnName, qualifiedRef } from '../cell/address.js';
import { type Limits, limitError } from '../container/limits.js';
import { type ErrorCode, FidelityError, quote, type Warning } from '../errors.js';
import { parseIso } from '../format/iso.js';
import { parseRaw } from '../number/parse.js';
import { NumberScanner } from '../number/scan.js';
import { countWhile } from '../sorted.js';
import { type ArrayFormula, type CellBatch, CellFacts, Kind, Trait } from './batch.js';

/** WPS Office keeps a picture in a cell as a call of a function of its own. */
const PICTURE_CALLS = ['_xlfn.DISPIMG(', 'DISPIMG('];
const PICTURE_INITIALS = PICTURE_CALLS.map((call) => call.charCodeAt(0));

export class BatchBuilder {
  readonly batch: CellBatch;
  /** The cell being read, or else the last one. */
  readonly cell = new CellFacts();
  readonly #skipsBadCells: boolean;
  readonly #numbers = new NumberScanner();
  /** The last row with a cell. It stays open, because some writers repeat `<row>` for each cell. */
  #row = 0;
  #lastColumn = 0;
  /** In the batch's texts, where those of the open row start, and where those of the added cells end. */
  #rowTextFrom = 0;
  #textLength = 0;

  constructor(batch: CellBatch, skipsBadCells: boolean) {
    this.batch = batch;
    this.#skipsBadCells = skipsBadCells;
  }

  get ref(): string {
    return columnName(this.cell.column) + this.cell.row;
  }

  warn(code: Warning['code'], message: string): void {
    this.batch.warnings.push(cellWarning(code, this.batch.sheet, this.ref, message));
  }

  fault(code: ErrorCode, message: string): FidelityError {
    const { sheet } = this.batch;
    const { ref } = this;
    return new FidelityError(code, `${qualifiedRef(sheet, ref)}: ${message}`, { sheet, ref });
  }

  /** Throws, unless the caller asked to skip bad cells. */
  refuse(code: ErrorCode, message: string): undefined {
    if (!this.#skipsBadCells) throw this.fault(code, message);
    this.warn('skipped-cell', `${message}; the cell is left out`);
  }

  /** Drops the text of a cell that was not added. */
  startCell(): void {
    this.batch.texts.length = this.#textLength;
  }

  checkPlace(limits: Limits): void {
    const name = this.cell.row > limits.rows ? 'rows' : this.cell.column > limits.columns && 'columns';
    if (name) throw this.fault('limit-exceeded', limitError('the cell', name, limits).message);
  }

  joinArray(array: ArrayFormula | undefined): void {
    this.cell.blockFormula = array;
    if (array) this.cell.traits |= Trait.InArray;
  }

  // Each of the next four completes the cell's facts, and returns its kind; or undefined, if there is no cell to add.

  /** Reads the cell's text as a number from its bytes. It gives up on an unusual spelling, which is for `parseNumber`. */
  scanNumber(): Kind | undefined {
    const { cell } = this;
    const numbers = this.#numbers;
    if (!numbers.scan(this.batch.texts.words, cell.from, cell.to)) return undefined;
    cell.number = numbers.value;
    cell.traits |= (numbers.isShort ? Trait.Short : 0) | (numbers.isPlain ? Trait.PlainDigits : 0);
    return Kind.Number;
  }

  parseNumber(raw: string): Kind | undefined {
    try {
      this.cell.number = parseRaw(raw);
      return Kind.Number;
    } catch (error) {
      return this.refuse('invalid-number', (error as FidelityError).message);
    }
  }

  isoDate(text: string): Kind {
    if (!parseIso(text, false)) this.warn('irregular', `${quote(text)} is not an ISO 8601 date; its text is kept`);
    return Kind.IsoDate;
  }

  noValue(): Kind | undefined {
    const { cell } = this;
    if ((cell.traits & Trait.Formula) === 0) return undefined;
    this.warn('no-cached-result', 'the formula has no cached result; open the file in Excel and save it');
    cell.to = cell.from;
    return Kind.Uncached;
  }

  #checkForPicture(): void {
    const { cell, batch } = this;
    if (!PICTURE_INITIALS.includes(batch.texts.bytes[cell.formulaFrom] as number)) return;
    const formula = batch.texts.text(cell.formulaFrom, cell.formulaTo);
    if (PICTURE_CALLS.some((call) => formula.startsWith(call)))
      this.warn('rich-value', 'the cell holds a picture of WPS Office; its value is only a stand-in for it');
  }

  addCell(kind: Kind | undefined): void {
    const { batch, cell } = this;
    if (kind === undefined) return;
    if (kind !== Kind.Number && cell.formulaTo > cell.formulaFrom) this.#checkForPicture();
    cell.kind = kind;
    if (cell.row > this.#row) {
      this.finishRow();
      this.#row = cell.row;
    }
    if (cell.row === this.#row && cell.column > this.#lastColumn) {
      this.#lastColumn = cell.column;
      this.#insert(batch.filled);
    } else this.#addOutOfOrder();
  }

  #insert(index: number): void {
    this.batch.insert(index);
    this.#set(index);
  }

  #set(index: number): void {
    this.batch.set(index, this.cell);
    this.#textLength = this.batch.texts.length;
  }

  #addOutOfOrder(): void {
    const { batch, cell } = this;
    if (cell.row < this.#row) {
      // A cell with no value has no place to lose.
      if (cell.kind !== Kind.Uncached)
        this.refuse('corrupt', `the cell comes after row ${this.#row}, but rows must be in order`);
      return;
    }
    const index =
      batch.length + countWhile(batch.filled - batch.length, (at) => batch.column(batch.length + at) < cell.column);
    if (batch.column(index) === cell.column) this.#addAgain(index);
    else this.#insert(index);
  }

  #addAgain(index: number): void {
    const { batch } = this;
    // The second listing is put past the last cell for a moment, to be read like the first.
    batch.insert(batch.filled);
    batch.set(--batch.filled, this.cell);
    const first = batch.cell(index);
    const second = batch.cell(batch.filled);
    if (first.raw === '' || second.raw === '' || (first.raw === second.raw && first.type === second.type)) {
      if (second.raw !== '') this.#set(index);
      this.warn('irregular', 'the cell is listed twice, with no second value');
    } else this.refuse('corrupt', `the cell is listed twice, as ${quote(first.raw)} and then as ${quote(second.raw)}`);
  }

  /** Call it once more after the last cell. */
  finishRow(): void {
    this.batch.length = this.batch.filled;
    this.#rowTextFrom = this.#textLength;
    this.#lastColumn = 0;
  }

  /** Call it when the batch has been consumed. */
  recycle(): void {
    this.batch.recycle(this.#rowTextFrom);
    this.#textLength -= this.#rowTextFrom;
    this.#rowTextFrom = 0;
  }
}
