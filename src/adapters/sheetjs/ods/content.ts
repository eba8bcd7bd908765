// What the content.xml of an .ods says of its cells. SheetJS misplaces, drops and alters too many to be relied on.
import { type Address, cellWarning, columnName, qualifiedRef, type Range } from '../../../cell/address.js';
import { type Limits, limitError, resolveLimits } from '../../../container/limits.js';
import type { Zip } from '../../../container/zip.js';
import { FidelityError, quote } from '../../../errors.js';
import { parseIso } from '../../../format/iso.js';
import { PHANTOM_LEAP_DAY } from '../../../format/serial.js';
import type { OpenOptions } from '../../../sheet/options.js';
import type { XmlScanner } from '../../../xml/scanner.js';
import { XmlWalker } from '../../../xml/walker.js';
import type { HeldValue } from '../../host.js';
import { type Attributes, attributesOf, type CellElement, cellValue, countOf, readCell } from './cell.js';
import { excelFormula } from './formula.js';

const CONTENT = 'content.xml';

export interface OdsCell extends Address {
  readonly value: HeldValue;
  /** As in `office:value-type`. */
  readonly type: string | undefined;
  readonly text: string | undefined;
  /** The date as it is written, if Excel has no such day, or gives it another number than the file's formulas do. */
  readonly iso: string | undefined;
  readonly formula: string | undefined;
  /** The block of an array formula that starts here. */
  readonly array: Range | undefined;
  /** What SheetJS does to the value. */
  readonly fate: 'kept' | 'unsure' | 'dropped';
  /** How many rows too high SheetJS puts it, since it does not count a `<table-row/>`. */
  readonly rowsLost: number;
  /** How many columns too far left 0.18.5 puts it, since it counts a repeated covered cell once. */
  readonly columnsLost: number;
}

export interface OdsSheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly cells: OdsCell[];
  readonly merges: Range[];
  readonly hiddenRows: [first: number, last: number][];
  readonly hiddenColumns: [first: number, last: number][];
}

export interface OdsContent {
  date1904: boolean;
  precisionAsShown: boolean;
  iterates: boolean;
  hasDurationsInDays: boolean;
  readonly sheets: OdsSheet[];
  /** `sheet` is the index of the only sheet that knows the name. */
  readonly names: { readonly name: string; readonly formula: string; readonly sheet: number | undefined }[];
}

/** LibreOffice keeps what it has read of another file as a table named `'file:///a.ods'#Sheet1`. */
export const LINKED_TABLE = /^'.*'#/;
/** A few bytes can repeat a cell a billion times, so each copy counts as so many towards `inflatedBytes`. */
const BYTES_OF_COPY = 1024;

const isHidden = (line: Attributes): boolean => (line.get('visibility') ?? 'visible') !== 'visible';

class ContentReader {
  readonly content: OdsContent = {
    date1904: false,
    precisionAsShown: false,
    iterates: false,
    hasDurationsInDays: false,
    sheets: [],
    names: [],
  };
  readonly #options: OpenOptions;
  readonly #limits: Limits;
  readonly #hiddenStyles = new Set<string | undefined>();
  /** The first serial on which the file and Excel agree. */
  #firstCommonDay: number = PHANTOM_LEAP_DAY + 1;
  #style: string | undefined;
  #sheet: OdsSheet | undefined;
  #declaredColumns = 0;
  /** The open row stands for `#rowCount` rows from `#row` on. */
  #row = 1;
  #rowCount = 0;
  #column = 1;
  #rowsLost = 0;
  #columnsLost = 0;
  #copies = 0;

  constructor(options: OpenOptions, limits: Limits) {
    this.#options = options;
    this.#limits = limits;
  }

  readonly visit = (name: string, parent: string, xml: XmlScanner): void => {
    const sheet = this.#sheet;
    if (name === 'table') this.#table(parent, xml);
    else if (name === 'table-row' && sheet) this.#startRow(sheet, xml);
    else if (name === 'table-column' && sheet) this.#columns(sheet, attributesOf(xml));
    else if (parent === 'table-row' && sheet && name.endsWith('table-cell')) this.#cell(sheet, name, xml);
    else if (name === 'named-range' || name === 'named-expression') this.#name(xml);
    else if (name === 'calculation-settings' || parent === 'calculation-settings')
      this.#setting(name, attributesOf(xml));
    else if (name === 'style') this.#style = attributesOf(xml).get('name');
    else if (name === 'table-properties' && attributesOf(xml).get('display') === 'false')
      this.#hiddenStyles.add(this.#style);
    else if (parent === 'spreadsheet') this.#sheet = undefined;
  };

  /** Adds the place to an error. */
  located(error: unknown): unknown {
    if (!(error instanceof FidelityError) || error.part !== undefined) return error;
    const [sheet, part] = [this.#sheet?.name, CONTENT];
    const ref = sheet === undefined ? undefined : columnName(this.#column) + this.#row;
    const place = sheet === undefined || ref === undefined ? part : qualifiedRef(sheet, ref);
    return new FidelityError(error.code, `${place}: ${error.message}`, { sheet, ref, part });
  }

  #setting(name: string, attributes: Attributes): void {
    const { content } = this;
    if (name === 'calculation-settings') content.precisionAsShown = attributes.get('precision-as-shown') === 'true';
    if (name === 'iteration') content.iterates = attributes.get('status') === 'enable';
    const dayZero = name === 'null-date' ? attributes.get('date-value')?.slice(0, 10) : undefined;
    if (dayZero === undefined || dayZero === '1899-12-30') return;
    content.date1904 = dayZero === '1904-01-01';
    this.#firstCommonDay = content.date1904 ? 0 : Infinity;
  }

  #isoOf({ attributes }: CellElement, value: HeldValue): string | undefined {
    const written = attributes.get('value-type') === 'date' ? attributes.get('date-value') : undefined;
    const isOdd = written !== undefined && typeof value === 'number' && value < this.#firstCommonDay;
    return isOdd && parseIso(written, false) ? written : undefined;
  }

  #table(parent: string, xml: XmlScanner): void {
    // A drawing or a DDE link may hold a table too.
    if (parent !== 'spreadsheet') return void xml.skip();
    const attributes = attributesOf(xml);
    const name = attributes.get('name') ?? `Sheet${this.content.sheets.length + 1}`;
    this.#sheet = undefined;
    if (LINKED_TABLE.test(name)) return;
    if (this.content.sheets.some((sheet) => sheet.name === name))
      throw new FidelityError('corrupt', `two sheets are named ${quote(name)}`);
    const isHidden = this.#hiddenStyles.has(attributes.get('style-name'));
    this.#sheet = { name, isHidden, cells: [], merges: [], hiddenRows: [], hiddenColumns: [] };
    this.content.sheets.push(this.#sheet);
    [this.#row, this.#column, this.#rowCount, this.#rowsLost, this.#declaredColumns] = [1, 1, 0, 0, 0];
  }

  #name(xml: XmlScanner): void {
    const attributes = attributesOf(xml);
    const written = attributes.get('expression') ?? `[${attributes.get('cell-range-address')}]`;
    const sheet = this.#sheet && this.content.sheets.length - 1;
    this.content.names.push({ name: attributes.get('name') ?? '', formula: excelFormula(written), sheet });
  }

  #columns(sheet: OdsSheet, attributes: Attributes): void {
    const first = this.#declaredColumns + 1;
    this.#declaredColumns += countOf(attributes, 'number-columns-repeated');
    if (isHidden(attributes)) sheet.hiddenColumns.push([first, Math.min(this.#declaredColumns, this.#limits.columns)]);
  }

  #startRow(sheet: OdsSheet, xml: XmlScanner): void {
    const attributes = attributesOf(xml);
    this.#row += this.#rowCount;
    [this.#column, this.#columnsLost] = [1, 0];
    this.#rowCount = countOf(attributes, 'number-rows-repeated');
    if (xml.isEmpty) this.#rowsLost += this.#rowCount;
    if (isHidden(attributes))
      sheet.hiddenRows.push([this.#row, Math.min(this.#row + this.#rowCount - 1, this.#limits.rows)]);
  }

  #cell(sheet: OdsSheet, name: string, xml: XmlScanner): void {
    const [isCovered, isEmpty] = [name === 'covered-table-cell', xml.isEmpty];
    const element = readCell(xml);
    const count = countOf(element.attributes, 'number-columns-repeated');
    const isDropped = isCovered || (isEmpty && element.attributes.get('value-type') !== 'string');
    const isUnsure = element.text === undefined || element.hasOthers;
    this.#add(sheet, element, count, isDropped ? 'dropped' : isUnsure ? 'unsure' : 'kept');
    this.#column += count;
    if (isCovered) this.#columnsLost += count - 1;
  }

  #add({ name, cells, merges }: OdsSheet, element: CellElement, count: number, fate: OdsCell['fate']): void {
    const { attributes, text } = element;
    const value = this.#value(name, element);
    const [type, written] = [attributes.get('value-type'), attributes.get('formula')];
    const span = (kind: string): [number, number] => [
      countOf(attributes, `${kind}-rows-spanned`),
      countOf(attributes, `${kind}-columns-spanned`),
    ];
    const [merge, array] = [span('number'), attributes.has('number-matrix-rows-spanned') && span('number-matrix')];
    const isMerged = merge[0] * merge[1] > 1;
    const isCell = (value ?? written ?? type) !== undefined || element.hasOthers;
    if (!isCell && !isMerged) return;
    this.#checkRoom(count);
    const formula = written === undefined ? undefined : excelFormula(written);
    this.content.hasDurationsInDays ||= /P\d/.test(attributes.get('time-value') ?? '');
    const iso = this.#isoOf(element, value);
    const facts = { value, type, text, iso, formula, fate, rowsLost: this.#rowsLost, columnsLost: this.#columnsLost };
    for (let row = this.#row; row < this.#row + this.#rowCount; row++) {
      for (let column = this.#column; column < this.#column + count; column++) {
        const block = ([height, width]: [number, number]): Range => ({
          top: row,
          left: column,
          bottom: Math.min(row + height - 1, this.#limits.rows),
          right: Math.min(column + width - 1, this.#limits.columns),
        });
        if (isMerged) merges.push(block(merge));
        if (isCell) cells.push({ row, column, array: array ? block(array) : undefined, ...facts });
      }
    }
  }

  #value(sheet: string, element: CellElement): HeldValue {
    try {
      return cellValue(element, this.content.date1904);
    } catch (error) {
      if (!this.#options.skipBadCells) throw error;
      const ref = columnName(this.#column) + this.#row;
      this.#options.onWarning?.(cellWarning('skipped-cell', sheet, ref, (error as Error).message));
      return undefined;
    }
  }

  #checkRoom(count: number): void {
    const limits = this.#limits;
    this.#copies += this.#rowCount * count - 1;
    if (this.#row + this.#rowCount - 1 > limits.rows) throw limitError('the row', 'rows', limits);
    if (this.#column + count - 1 > limits.columns) throw limitError('the column', 'columns', limits);
    if (this.#copies * BYTES_OF_COPY > limits.inflatedBytes)
      throw limitError('the size of the repeated cells', 'inflatedBytes', limits);
  }
}

/** Undefined for a zip that is no OpenDocument spreadsheet. */
export async function readOds(zip: Zip, options: OpenOptions): Promise<OdsContent | undefined> {
  if (!zip.has(CONTENT)) return undefined;
  const limits = resolveLimits(options.limits);
  const reader = new ContentReader(options, limits);
  const walker = new XmlWalker(reader.visit, limits);
  try {
    for await (const chunk of zip.read(CONTENT, 'inflatedBytes')) {
      options.signal?.throwIfAborted();
      walker.write(chunk);
    }
    walker.end();
  } catch (error) {
    throw reader.located(error);
  }
  if (reader.content.sheets.length > 0) return reader.content;
  throw new FidelityError('unsupported-format', 'this OpenDocument file is not a spreadsheet, or has no sheet');
}
