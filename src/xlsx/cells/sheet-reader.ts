// Walks a sheet's XML for its cells, and works out where each one is.
import { parseBlock } from '../../cell/address.js';
import { type Limits, limitError } from '../../container/limits.js';
import { FidelityError, quote } from '../../errors.js';
import { LARGEST_INDEX } from '../../sheet/batch.js';
import type { BatchBuilder } from '../../sheet/batch-builder.js';
import type { XmlScanner } from '../../xml/scanner.js';
import type { Visitor } from '../../xml/walker.js';
import { flag, wholeNumber } from '../spelling.js';
import { CellElement } from './cell-element.js';
import { CellInterpreter } from './cell-interpreter.js';
import { CellShapes } from './cell-shapes.js';
import type { RichValueLookup } from './rich-value.js';

/** Thrown at a sheet's first cell, if only a look ahead can tell which column its bare number means. */
export const UNKNOWN_NUMBERING: Error = /* @__PURE__ */ new Error('column A may be 0 or 1');

interface Reading {
  /** The number of column A, where references are bare numbers. */
  readonly firstNumber: number | undefined;
  /** It is told of each cell, with or without a value. */
  readonly styles: { addCell(column: number, style: number): void } | undefined;
  readonly lastRow: number | undefined;
}

export class SheetReader {
  /** Whether the inside of a `<c>` is being read, so that a fault can name the cell. */
  isInCell = false;
  readonly #builder: BatchBuilder;
  readonly #element: CellElement;
  readonly #shapes: CellShapes;
  readonly #interpreter: CellInterpreter;
  readonly #limits: Limits;
  readonly #styles: Reading['styles'];
  readonly #lastRow: number;
  /** The number of the open `<row>`. A row that gave none takes its first cell's. */
  #row = 0;
  #isRowNumbered = false;
  /** The column of the open row's last cell, or 0. */
  #column = 0;
  #isFirstCell = true;
  #views = 0;
  #firstNumber: number | undefined;
  #hasBareNumber = false;

  constructor(builder: BatchBuilder, limits: Limits, richValues: RichValueLookup, reading: Reading) {
    const rows = Math.min(limits.rows, LARGEST_INDEX);
    const columns = Math.min(limits.columns, LARGEST_INDEX);
    this.#builder = builder;
    this.#element = new CellElement(builder.cell, builder.batch.texts);
    this.#shapes = new CellShapes(this.#element);
    this.#interpreter = new CellInterpreter(this.#element, builder, richValues);
    this.#limits = { ...limits, rows, columns };
    this.#firstNumber = reading.firstNumber;
    this.#styles = reading.styles;
    this.#lastRow = Math.min(reading.lastRow ?? rows, rows);
  }

  readonly visit: Visitor = (name, parent, xml) => {
    if (name === 'row' && parent === 'sheetData') this.#startRow(xml);
    else if (name === 'c' && parent === 'row') this.#readCell(xml);
    else if (name === 'sheetView' && parent === 'sheetViews' && this.#views++ === 0)
      this.#builder.batch.hidesZeros = !flag(xml, 'showZeros', true);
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
    // The layout learns the number of a row that gives none from the tag of its first cell, so that must be visited.
    if (this.#isRowNumbered && !xml.isEmpty) this.#readKnownCells(xml);
  }

  #readCell(xml: XmlScanner): void {
    const element = this.#element;
    const start = xml.tagFrom;
    this.#builder.startCell();
    element.reset(this.#row, this.#column + 1);
    element.readAttributes(xml);
    if (element.bareNumber >= 0) this.#placeBareNumber(element.bareNumber);
    this.isInCell = true;
    element.readChildren(xml);
    this.isInCell = false;
    this.#isFirstCell = false;
    this.#shapes.learn(xml, start);
    this.#addCell();
    this.#readKnownCells(xml);
  }

  /** Goes on through the row for as long as its cells have known shapes. */
  #readKnownCells(xml: XmlScanner): void {
    for (this.#builder.startCell(); this.#shapes.read(xml, this.#row, this.#column); this.#builder.startCell())
      this.#addCell();
  }

  #addCell(): void {
    const { row, column } = this.#element.facts;
    if (row !== this.#row || column > this.#limits.columns) this.#checkPlace(row);
    this.#column = column;
    this.#styles?.addCell(column, this.#element.facts.style);
    if (row <= this.#lastRow) this.#interpreter.add();
  }

  #placeBareNumber(number: number): void {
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

  #checkPlace(row: number): void {
    const builder = this.#builder;
    builder.checkPlace(this.#limits);
    if (this.#column === 0 && !this.#isRowNumbered) this.#row = row;
    if (row !== this.#row)
      builder.warn('irregular', `the cell is listed in row ${this.#row}; its own reference is used`);
  }
}
