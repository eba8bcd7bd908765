// Walks a sheet's XML for its cells, and works out where each one is.
import { parseBlock, parseRef } from '../cell/address.js';
import { type Limits, limitError } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { Ascii } from '../number/ascii.js';
import { scanInteger } from '../number/scan.js';
import type { XmlScanner } from '../xml/scanner.js';
import type { Visitor } from '../xml/walker.js';
import type { BatchBuilder } from './batch-builder.js';
import { CellReader } from './cell-reader.js';
import type { RichValueLookup } from './rich-values.js';
import { wholeNumber } from './spelling.js';

/** A batch holds rows, columns and styles in 32 bits, whatever the limits. */
const LARGEST_INDEX = 2 ** 31 - 1;

/** Thrown at a sheet's first cell, if only a look ahead can tell which column its bare number means. */
export const UNKNOWN_NUMBERING: Error = /* @__PURE__ */ new Error('column A may be 0 or 1');

export class SheetReader {
  /** Whether a `<c>` is being read, so that a fault can name it. */
  isInCell = false;
  readonly #builder: BatchBuilder;
  readonly #cells: CellReader;
  readonly #limits: Limits;
  /** The number of the open `<row>`. A row that gave none takes its first cell's. */
  #row = 0;
  #isRowNumbered = false;
  /** The column of the open row's last cell, or 0. */
  #column = 0;
  #isFirstCell = true;
  /** The number of column A, where references are bare numbers. */
  #firstNumber: number | undefined;
  #hasBareNumber = false;

  constructor(builder: BatchBuilder, limits: Limits, richValues: RichValueLookup, firstNumber?: number) {
    const [rows, columns] = [Math.min(limits.rows, LARGEST_INDEX), Math.min(limits.columns, LARGEST_INDEX)];
    this.#builder = builder;
    this.#firstNumber = firstNumber;
    this.#cells = new CellReader(builder, richValues);
    this.#limits = { ...limits, rows, columns };
  }

  readonly visit: Visitor = (name, parent, xml) => {
    if (name === 'c' && parent === 'row') this.#readCell(xml);
    else if (name === 'row' && parent === 'sheetData') this.#startRow(xml);
    else if (name === 'dimension')
      this.#builder.batch.claimedColumns = parseBlock(xml.attribute('ref') ?? '')?.right ?? 0;
    else if (parent === '' ? !name.endsWith('sheet') : name === 'c' && parent === 'sheetData') {
      throw new FidelityError('corrupt', `${quote(`<${name}>`)} is out of place in a sheet`);
    }
  };

  #startRow(xml: XmlScanner): void {
    const index = xml.indexOf('r');
    const number = index < 0 ? 0 : wholeNumber(xml, index, 'row number');
    this.#isRowNumbered = number > 0;
    this.#row = number || this.#row + 1;
    this.#column = 0;
    if (this.#row > this.#limits.rows) throw limitError(`row ${this.#row}`, 'rows', this.#limits);
  }

  #readCell(xml: XmlScanner): void {
    const builder = this.#builder;
    const { cell } = builder;
    let type = 'n';
    let vm = 0;
    cell.row = this.#row;
    cell.column = this.#column + 1;
    cell.style = 0;
    for (let index = 0; index < xml.attributeCount; index++) {
      const name = xml.attributeName(index);
      if (name === 'r') this.#readRef(xml, index);
      else if (name === 's') cell.style = Math.min(wholeNumber(xml, index, 'style index'), LARGEST_INDEX);
      else if (name === 't') type = typeOf(xml, index);
      else if (name === 'vm') vm = Number(xml.value(index));
    }
    this.isInCell = true;
    this.#cells.read(xml, type);
    this.isInCell = false;
    if (cell.row !== this.#row || cell.column > this.#limits.columns) this.#checkPlace();
    this.#isFirstCell = false;
    this.#column = cell.column;
    this.#cells.add(type, vm);
  }

  /** Reads capitals and then digits from the bytes, as nearly all references are. */
  #readRef(xml: XmlScanner, index: number): void {
    const { cell } = this.#builder;
    const { bytes } = xml;
    const from = xml.valueFrom(index);
    let at = from;
    let column = 0;
    for (let byte = bytes[at] as number; byte >= Ascii.UpperA && byte <= Ascii.UpperZ; byte = bytes[++at] as number)
      column = (column * 26 + (byte & 31)) | 0;
    const row = scanInteger(bytes, at, xml.valueTo(index));
    if (row > 0 && at > from && at - from <= 3) {
      cell.row = row;
      cell.column = column;
    } else this.#readOddRef(xml.value(index));
  }

  #readOddRef(ref: string): void {
    const { cell } = this.#builder;
    const address = parseRef(ref);
    if (address) Object.assign(cell, address);
    else if (/^\d{1,9}$/.test(ref)) this.#readBareNumber(Number(ref));
    else if (ref !== '') throw new FidelityError('corrupt', `${quote(ref)} is not a cell reference`);
  }

  #readBareNumber(number: number): void {
    const builder = this.#builder;
    if (this.#firstNumber === undefined && this.#isFirstCell && number > 0) throw UNKNOWN_NUMBERING;
    // Later in a sheet, a number that would go back to the cell before must count from 0.
    this.#firstNumber ??= number <= this.#column ? 0 : 1;
    builder.cell.column = number - this.#firstNumber + 1;
    if (builder.cell.column === 0)
      throw new FidelityError('corrupt', '"0" is not a cell reference where column A is 1');
    if (!this.#hasBareNumber)
      builder.warn('irregular', `cells give a number and no reference; ${this.#firstNumber} is taken for column A`);
    this.#hasBareNumber = true;
  }

  #checkPlace(): void {
    const [builder, limits] = [this.#builder, this.#limits];
    const { row, column } = builder.cell;
    if (row > limits.rows || column > limits.columns) {
      throw builder.fault(
        'limit-exceeded',
        limitError('the cell', row > limits.rows ? 'rows' : 'columns', limits).message,
      );
    }
    if (this.#column === 0 && !this.#isRowNumbered) this.#row = row;
    if (row !== this.#row)
      builder.warn('irregular', `the cell is listed in row ${this.#row}; its own reference is used`);
  }
}

/** The cell's `t`. The longer ones are compared as bytes, so that no string is made for each cell. */
function typeOf(xml: XmlScanner, index: number): string {
  if (xml.valueIs(index, 's')) return 's';
  if (xml.valueIs(index, 'str')) return 'str';
  return xml.valueIs(index, 'inlineStr') ? 'inlineStr' : xml.value(index) || 'n';
}
