// Turns what a `<c>` element says into a cell, and cells into rows. It knows nothing of XML.
import { columnName, parseRef, qualifiedRef } from '../cell/address.js';
import { booleanCell, isoCell, numberCell, type Site, textCell } from '../cell/cell.js';
import type { Cell, Row } from '../cell/types.js';
import { type Limits, limitError } from '../container/limits.js';
import { FidelityError, quote, type Warning } from '../errors.js';
import { parseIso } from '../format/iso.js';
import { parseRaw } from '../number/parse.js';
import { detach, resolveEscapes } from './decode.js';
import { SharedFormulas, sharedFormula } from './shared-formula.js';
import type { StringTable } from './string-table.js';
import type { Styles } from './styles.js';

export interface SheetContext {
  readonly sheet: string;
  readonly styles: Styles;
  readonly strings: StringTable;
  readonly limits: Limits;
  readonly skipBadCells: boolean;
  readonly keepsUncached?: boolean;
  warn(warning: Warning): void;
}

export class RowBuilder {
  readonly #context: SheetContext;
  readonly #shared = new SharedFormulas();
  /** The cell being read, or else the last one. */
  readonly #site: Site;
  #style = 0;
  #hasFormula = false;
  /** The number of the open `<row>`. A row that gave none takes its first cell's. */
  #rowNumber = 0;
  #isRowNumbered = false;
  /** The last row with a cell. It stays open, because some writers repeat `<row>` for each cell. */
  #row: Row = { number: 0, cells: [] };
  #lastColumn = 0;
  #finished: Row[] = [];

  constructor(context: SheetContext) {
    this.#context = context;
    this.#site = { sheet: context.sheet, row: 0, column: 0, format: context.styles.general, formula: undefined };
  }

  /** The reference of the cell being read. */
  get ref(): string {
    return columnName(this.#site.column) + this.#site.row;
  }

  readonly #warn = (code: Warning['code'], message: string): void => {
    const [{ sheet }, { ref }] = [this.#site, this];
    this.#context.warn({ code, sheet, ref, message: `${qualifiedRef(sheet, ref)}: ${message}` });
  };

  #fault(code: FidelityError['code'], message: string): FidelityError {
    const [{ sheet }, { ref }] = [this.#site, this];
    return new FidelityError(code, `${qualifiedRef(sheet, ref)}: ${message}`, { sheet, ref });
  }

  #badCell(code: FidelityError['code'], message: string): void {
    if (!this.#context.skipBadCells) throw this.#fault(code, message);
    this.#warn('skipped-cell', `${message}; the cell is left out`);
  }

  /** Pass 0 for a row that gives no number. */
  startRow(number: number): void {
    this.#isRowNumbered = number > 0;
    this.#rowNumber = number || this.#rowNumber + 1;
    this.#site.column = 0;
    const { limits } = this.#context;
    if (this.#rowNumber > limits.rows) throw limitError(`row ${this.#rowNumber}`, 'rows', limits);
  }

  /** Pass 0 and 0 for a cell that gives no reference. */
  startCell(row: number, column: number, style: number): void {
    const site = this.#site;
    const { limits } = this.#context;
    if (row > 0 && site.column === 0 && !this.#isRowNumbered) this.#rowNumber = row;
    site.row = row || this.#rowNumber;
    site.column = column || site.column + 1;
    site.formula = undefined;
    this.#style = style;
    this.#hasFormula = false;
    if (site.row > limits.rows || site.column > limits.columns) {
      throw this.#fault(
        'limit-exceeded',
        limitError('the cell', site.row > limits.rows ? 'rows' : 'columns', limits).message,
      );
    }
    if (site.row !== this.#rowNumber)
      this.#warn('irregular', `the cell is listed in row ${this.#rowNumber}; its own reference is used`);
  }

  /** `sharedIndex` and `block` are the `si` and `ref` of a shared formula. */
  setFormula(text: string, sharedIndex?: string, block?: string): void {
    const site = this.#site;
    this.#hasFormula = true;
    site.formula = detach(resolveEscapes(text)) || undefined;
    if (sharedIndex === undefined) return;
    if (site.formula) {
      const lastRow = parseRef(block?.slice(block.indexOf(':') + 1) ?? '')?.row ?? Infinity;
      this.#shared.add(sharedIndex, sharedFormula(site.formula, site.row, site.column), site.row, lastRow);
    } else {
      site.formula = this.#shared.get(sharedIndex);
      if (!site.formula)
        this.#warn('irregular', `shared formula ${quote(sharedIndex)} is not defined; only its result is known`);
    }
  }

  /** `isShort` says that the text has at most 15 digits, and so needs no digit work. */
  addNumber(raw: string, stored: number, isShort = false): void {
    this.#add(numberCell(this.#styledSite(), raw, stored, isShort));
  }

  addSharedString(index: number): void {
    const { strings } = this.#context;
    if (index < strings.length) this.addText(strings.at(index));
    else this.#badCell('corrupt', `shared string ${index} does not exist; the workbook has ${strings.length}`);
  }

  addText(text: string): void {
    this.#add(textCell(this.#styledSite(), 'string', text));
  }

  /** Any cell but an inline string, from its `t` attribute and the text of its `<v>`. */
  addValue(type: string, text: string | undefined): void {
    const trimmed = text?.trim();
    if (text !== undefined && (type === 'str' || type === 'inlineStr')) this.addText(detach(resolveEscapes(text)));
    else if (text === undefined || !trimmed) this.#addNothing();
    else if (type === 'n' || type === '') this.#addNumberText(detach(text));
    else if (type === 's' && /^\d+$/.test(trimmed)) this.addSharedString(Number(trimmed));
    else if (type === 'b' && /^(0|1|true|false)$/i.test(trimmed))
      this.#add(booleanCell(this.#styledSite(), /^[1t]/i.test(trimmed)));
    else if (type === 'e') this.#add(textCell(this.#styledSite(), 'error', detach(text)));
    else if (type === 'd') this.#addIsoDate(detach(text));
    else this.#badCell('corrupt', `${quote(text)} is not a value of the type ${quote(type)}`);
  }

  #addNothing(): void {
    if (!this.#hasFormula) return;
    this.#warn('no-cached-result', 'the formula has no cached result; open the file in Excel and save it');
    if (this.#context.keepsUncached) this.#add(textCell(this.#styledSite(), 'error', ''));
  }

  #addNumberText(raw: string): void {
    let stored: number;
    try {
      stored = parseRaw(raw);
    } catch (error) {
      this.#badCell('invalid-number', (error as FidelityError).message);
      return;
    }
    this.addNumber(raw, stored);
  }

  #addIsoDate(raw: string): void {
    const site = this.#styledSite();
    const iso = parseIso(raw, site.format.date1904);
    if (!iso) this.#warn('irregular', `${quote(raw)} is not an ISO 8601 date; its text is kept`);
    this.#add(isoCell(site, raw, iso));
  }

  #styledSite(): Site {
    this.#site.format = this.#context.styles.formatAt(this.#style, this.#warn);
    return this.#site;
  }

  #add(cell: Cell): void {
    if (cell.row > this.#row.number) {
      this.finishRow();
      this.#row = { number: cell.row, cells: [] };
      this.#lastColumn = 0;
    }
    if (cell.row < this.#row.number)
      this.#badCell('corrupt', `the cell comes after row ${this.#row.number}, but rows must be in order`);
    else if (cell.column <= this.#lastColumn) this.#insert(cell);
    else {
      this.#row.cells.push(cell);
      this.#lastColumn = cell.column;
    }
  }

  #insert(cell: Cell): void {
    const { cells } = this.#row;
    let [low, high] = [0, cells.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((cells[middle] as Cell).column < cell.column) low = middle + 1;
      else high = middle;
    }
    const other = cells[low] as Cell;
    if (other.column !== cell.column) cells.splice(low, 0, cell);
    else if (other.raw === '' || cell.raw === '' || (other.raw === cell.raw && other.type === cell.type)) {
      if (cell.raw !== '') cells[low] = cell;
      this.#warn('irregular', 'the cell is listed twice, with no second value');
    } else this.#badCell('corrupt', `the cell is listed twice, as ${quote(other.raw)} and then as ${quote(cell.raw)}`);
  }

  /** Call it once more after the last cell. */
  finishRow(): void {
    if (this.#row.cells.length > 0) this.#finished.push(this.#row);
  }

  /** The rows finished since the last call. */
  takeRows(): Row[] {
    const rows = this.#finished;
    this.#finished = [];
    return rows;
  }
}
