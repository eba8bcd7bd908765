// The classes behind `Cell`. A cell holds what the file said; its other views are worked out when first read.
import type { Decimal } from 'decimal.js';
import type { Format } from '../format/compile.js';
import { formulaBarText } from '../format/formula-bar.js';
import { type IsoDate, isoText, isRealDate } from '../format/iso.js';
import { isDateKind } from '../format/layout.js';
import { javaText } from '../java/shortest.js';
import { PublicDecimal } from '../number/decimal.js';
import { exactDigits } from '../number/exact.js';
import { toExcelNumber } from '../number/excel.js';
import { plainText } from '../number/layout.js';
import { columnName } from './address.js';
import type { Cell, DateCell, NumberCell } from './types.js';

/** A formula that many cells share, each with its own references. */
export interface SharedFormula {
  textAt(row: number, column: number): string;
}

/** Where a cell is, and what surrounds its value. Constructors copy from it, so a reader may reuse one. */
export interface Site {
  sheet: string;
  row: number;
  column: number;
  format: Format;
  formula: string | SharedFormula | undefined;
}

const COMMON_VIEWS = [
  'sheet',
  'ref',
  'row',
  'column',
  'type',
  'format',
  'formula',
  'raw',
  'value',
  'formulaBar',
  'display',
];
const DATE_VIEWS = [...COMMON_VIEWS, 'stored', 'java', 'exact'];
const NUMBER_VIEWS = [...DATE_VIEWS, 'decimal'];

/** The views that all cells work out alike. */
abstract class SharedViews {
  abstract readonly type: Cell['type'];
  abstract readonly row: number;
  abstract readonly column: number;

  get ref(): string {
    return columnName(this.column) + this.row;
  }

  get format(): string | undefined {
    return formatOf(this)?.code;
  }

  toJSON(): Record<string, unknown> {
    const views = this.type === 'number' ? NUMBER_VIEWS : this.type === 'date' ? DATE_VIEWS : COMMON_VIEWS;
    const entries = views.map((view) => [view, this[view as keyof this]]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Record<string, unknown> {
    return this.toJSON();
  }
}

const formulaText = (formula: Site['formula'], row: number, column: number): string | undefined =>
  typeof formula === 'object' ? formula.textAt(row, column) : formula;

class TextCell {
  declare readonly type: 'string' | 'boolean' | 'error';
  declare readonly sheet: string;
  declare readonly row: number;
  declare readonly column: number;
  declare readonly raw: string;
  declare readonly value: string | boolean;
  readonly #format: Format;
  readonly #formula: Site['formula'];

  constructor(
    { sheet, row, column, format, formula }: Site,
    type: TextCell['type'],
    raw: string,
    value: string | boolean,
  ) {
    this.type = type;
    this.sheet = sheet;
    this.row = row;
    this.column = column;
    this.raw = raw;
    this.value = value;
    this.#format = format;
    this.#formula = formula;
  }

  static formatOf(cell: object): Format | undefined {
    return #format in cell ? cell.#format : undefined;
  }

  get formula(): string | undefined {
    return formulaText(this.#formula, this.row, this.column);
  }

  get formulaBar(): string {
    return this.type === 'boolean' ? String(this.value).toUpperCase() : this.raw;
  }

  get display(): string {
    return this.type === 'error' ? this.raw : this.#format.text(this.value);
  }
}

class NumericCell {
  declare readonly type: 'number' | 'date';
  declare readonly sheet: string;
  declare readonly row: number;
  declare readonly column: number;
  declare readonly raw: string;
  declare readonly value: number | string;
  declare readonly stored: number;
  readonly #format: Format;
  readonly #formula: Site['formula'];
  #display: string | undefined;

  constructor(site: Site, type: NumericCell['type'], raw: string, value: number | string, stored: number) {
    this.type = type;
    this.sheet = site.sheet;
    this.row = site.row;
    this.column = site.column;
    this.raw = raw;
    this.value = value;
    this.stored = stored;
    this.#format = site.format;
    this.#formula = site.formula;
  }

  static formatOf(cell: object): Format | undefined {
    return #format in cell ? cell.#format : undefined;
  }

  get formula(): string | undefined {
    return formulaText(this.#formula, this.row, this.column);
  }

  get formulaBar(): string {
    return Number.isNaN(this.stored) ? this.raw : formulaBarText(this.stored, this.#format);
  }

  get display(): string {
    this.#display ??= Number.isNaN(this.stored) ? this.raw : this.#format.text(this.stored);
    return this.#display;
  }

  get decimal(): Decimal | undefined {
    return this.type === 'number' ? new PublicDecimal(this.value) : undefined;
  }

  get java(): string {
    return Number.isNaN(this.stored) ? 'NaN' : javaText(this.stored);
  }

  get exact(): string {
    return Number.isNaN(this.stored) ? 'NaN' : plainText(exactDigits(this.stored));
  }
}

// With `extends`, V8 would build each of millions of cells through a slow generic path.
for (const { prototype } of [TextCell, NumericCell]) Object.setPrototypeOf(prototype, SharedViews.prototype);

/** The compiled format of one of our cells. A copy of a cell has none. */
export function formatOf(cell: object): Format | undefined {
  return NumericCell.formatOf(cell) ?? TextCell.formatOf(cell);
}

/** A number, whatever its format. One that `isShort` is known to have at most 15 digits. */
export function plainNumberCell(site: Site, raw: string, stored: number, isShort = false): NumberCell {
  return new NumericCell(
    site,
    'number',
    raw,
    isShort ? stored + 0 : toExcelNumber(stored),
    stored,
  ) as unknown as NumberCell;
}

/** A number, or a date if its format shows it as one and it is a real date. */
export function numberCell(site: Site, raw: string, stored: number, isShort = false): NumberCell | DateCell {
  const { format } = site;
  const kind = format.showsDates ? format.branch(stored)?.layout.kind : undefined;
  if (kind === undefined || !isDateKind(kind) || !isRealDate(stored, kind, format.date1904)) {
    return plainNumberCell(site, raw, stored, isShort);
  }
  return new NumericCell(site, 'date', raw, isoText(stored, kind, format.date1904), stored) as unknown as DateCell;
}

/** A `t="d"` cell. One whose text is no date keeps that text in every view, and its serial is NaN. */
export function isoCell(site: Site, raw: string, iso: IsoDate | undefined): DateCell {
  const asSerial = iso && numberCell(site, raw, iso.serial);
  if (asSerial?.type === 'date') return asSerial;
  return new NumericCell(site, 'date', raw, iso?.text ?? raw, iso?.serial ?? Number.NaN) as unknown as DateCell;
}

export function textCell(site: Site, type: 'string' | 'error', text: string): Cell {
  return new TextCell(site, type, text, text) as unknown as Cell;
}

export function booleanCell(site: Site, value: boolean): Cell {
  return new TextCell(site, 'boolean', value ? '1' : '0', value) as unknown as Cell;
}
