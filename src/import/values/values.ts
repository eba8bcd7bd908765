// The cells of one column as values of its type.
import { ownFormatOf } from '../../cell/cell.js';
import { overlongInteger, valueDigits } from '../../cell/precision.js';
import type { Cell, NumberCell, StringCell } from '../../cell/types.js';
import { type Locale, resolveLocale } from '../../format/locale.js';
import {
  type Digits,
  decimalsOf,
  digitsToNumber,
  roundDigits,
  sameDigits,
  shortestDigits,
  textDigits,
} from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { fixedText, plainText } from '../../number/layout.js';
import { EXCEL_DIGITS } from '../../number/rule.js';
import { plainCharacters, tidyText } from '../../text/characters.js';
import { Misfit, WRONG_TYPE } from '../../text/misfit.js';
import { readTypedNumber } from '../../text/number.js';
import { type Column, type SchemaColumn, UNITS } from '../schema/schema.js';
import { lengthOf, readMoment, readPeriodCell } from './moments.js';
import { fullText } from './problem.js';
import { SignMarks } from './signs.js';
import { UnitWatch } from './units.js';
import { type FieldReader, roundedView, textView } from './views.js';

/** A `decimal` or a `bigint` is its plain digits, so that each consumer can make of those what it needs. */
export type Value = string | number | boolean | null;

const MISSING = new Misfit('', 'missing');
const ERROR = new Misfit('', 'error-cell');
const NOT_WHOLE = new Misfit('it is not a whole number');
const TOO_LONG = new Misfit('a double cannot hold all its digits; the type bigint can');

/** Every number of so many digits fits 64 bits. */
export const INT64_DIGITS = 18;

export const fitsInt64 = (digits: string): boolean =>
  digits.length <= INT64_DIGITS || BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);

const foldMark = (mark: string): string => plainCharacters(mark).normalize().toUpperCase();

function lacksZeros(cell: StringCell): boolean {
  const format = ownFormatOf(cell);
  if (!format?.branch(1)?.layout.isCode || !/^\d{1,15}$/.test(cell.value)) return false;
  return format.text(Number(cell.value)).replace(/\D/g, '').length > cell.value.length;
}

/** The options that stand in for a field of every column. */
export type ReadDefaults = Pick<SchemaColumn, 'nulls' | 'textLocale'>;

/** The cells of some kind: how many there are, and the first. */
export class CellCount {
  count = 0;
  first: Cell | undefined;

  add(cell: Cell): void {
    this.count++;
    this.first ??= cell;
  }
}

export class ValueReader {
  /** The cells that lost digits to `scale`. */
  readonly rounded: CellCount = new CellCount();
  /** The texts that `tidy` would have changed. */
  readonly untidy: CellCount = new CellCount();
  /** The digits that are stored as text, and so lack the zeros that their format gives to a number. */
  readonly unpadded: CellCount = new CellCount();
  readonly units: UnitWatch;
  readonly column: Column;
  readonly locale: Locale | undefined;
  readonly nulls: ReadonlySet<string>;
  readonly #fields: FieldReader;
  readonly #booleans: ReadonlyMap<string, boolean>;
  readonly #signs: SignMarks | undefined;

  /** `fields` is told of each stored number that is read, so that it can warn of lost digits. */
  constructor(column: Column, defaults: ReadDefaults, fields: FieldReader) {
    const { textLocale = defaults.textLocale, nulls = [], trues = [], falses = [], signs } = column;
    const marked = (marks: readonly string[], value: boolean): [string, boolean][] =>
      [`${value}`, ...marks].map((mark) => [foldMark(mark), value]);
    this.#booleans = new Map([...marked(trues, true), ...marked(falses, false)]);
    this.#signs = signs && new SignMarks(signs);
    this.column = column;
    this.units = new UnitWatch(column);
    this.#fields = fields;
    this.locale = textLocale === undefined ? undefined : resolveLocale(textLocale);
    this.nulls = new Set([...nulls, ...(defaults.nulls ?? [])].map(tidyText));
  }

  read(cell: Cell | undefined): Value | Misfit {
    if (!cell || this.isNull(cell)) return this.column.required ? MISSING : null;
    if (cell.type === 'error') return ERROR;
    const { type, unit, period } = this.column;
    if (period) return readPeriodCell(cell, period, this.locale);
    switch (type) {
      case 'text':
        return this.#text(cell);
      case 'boolean':
        if (cell.type === 'boolean') return cell.value;
        return this.#booleans.get(foldMark(textView(cell))) ?? WRONG_TYPE;
      case 'number':
      case 'integer':
      case 'decimal':
      case 'bigint': {
        const number = type === 'number' || type === 'integer' ? this.#double(cell) : this.#exact(cell);
        if (!(number instanceof Misfit)) this.units.add(cell);
        return number;
      }
      default: {
        const moment = readMoment(cell, type, this.locale);
        return unit && typeof moment === 'string' ? lengthOf(moment) / UNITS[unit] : moment;
      }
    }
  }

  /** A formula with no cached result is an error with no name. The reader has warned of it. */
  isNull(cell: Cell): boolean {
    if (cell.type !== 'string' && cell.type !== 'error') return this.nulls.size > 0 && this.nulls.has(textView(cell));
    const text = tidyText(cell.value);
    return text === '' || this.nulls.has(text);
  }

  #text(cell: Cell): string {
    const text = this.column.view ? String(this.#fields.read(cell, this.column.view)) : fullText(cell);
    if (cell.type === 'string' && lacksZeros(cell)) this.unpadded.add(cell);
    if (this.column.tidy) return tidyText(text);
    if (this.column.tidy === undefined && cell.type === 'string' && tidyText(text) !== text) this.untidy.add(cell);
    return text;
  }

  #storedDigits(cell: NumberCell): Digits {
    if (this.column.type === 'bigint')
      return Math.abs(cell.stored) >= 1e15 && decimalsOf(textDigits(cell.raw)) > 0
        ? textDigits(cell.raw)
        : (overlongInteger(cell) ?? valueDigits(cell));
    this.#fields.watch(cell, 'value');
    return this.column.view === 'rounded' ? roundedView(cell) : valueDigits(cell);
  }

  /** The digits of a stored or a typed number. */
  digitsOf(cell: Cell): Digits | Misfit {
    if (cell.type === 'number') {
      const number = this.#storedDigits(cell);
      return this.#signs?.ofStored(cell, number) ?? number;
    }
    if (cell.type !== 'string') return WRONG_TYPE;
    return this.#signs?.ofTyped(cell.value, this.locale) ?? readTypedNumber(cell.value, this.locale);
  }

  #double(cell: Cell): number | Misfit {
    let value: number;
    if (cell.type === 'number' && this.column.view !== 'rounded' && !this.#signs) {
      this.#fields.watch(cell, 'value');
      value = cell.value;
    } else {
      const number = this.digitsOf(cell);
      if (number instanceof Misfit) return number;
      value = digitsToNumber(number) + 0;
      if (!Number.isFinite(value) || (value === 0 && number.digits !== ''))
        return new Misfit('it lies outside the range of a double');
      if (decimalsOf(number) === 0 && !sameDigits(number, shortestDigits(value))) return TOO_LONG;
      if (decimalsOf(number) > 0 && this.column.type === 'integer') return NOT_WHOLE;
    }
    if (this.column.type === 'number' || Number.isSafeInteger(value)) return value;
    return Number.isInteger(value) ? TOO_LONG : NOT_WHOLE;
  }

  #exact(cell: Cell): string | Misfit {
    const { type, scale, precision, view } = this.column;
    let number = this.digitsOf(cell);
    if (number instanceof Misfit) return number;
    if (type === 'bigint' && decimalsOf(number) > 0) return NOT_WHOLE;
    // An identifier that was once shown as 1.23457E+18 and saved so cannot be had back.
    const isCutShort = number.point > Math.max(number.digits.length, EXCEL_DIGITS);
    if (type === 'bigint' && isCutShort && cell.type === 'string' && /\de/i.test(cell.value))
      return new Misfit('its last digits are not written');
    if (scale !== undefined && decimalsOf(number) > scale) {
      // The display rounds Excel's own digits, which now and then end lower than those of the value.
      const shown = cell.type === 'number' && view !== 'rounded' ? excelDigits(cell.stored) : number;
      number = roundDigits({ ...shown, negative: number.negative }, shown.point + scale);
      this.rounded.add(cell);
    }
    const room = (precision ?? Infinity) - (scale ?? 0);
    if (number.point > room) return new Misfit(`its column has room for ${room} digits before the point`);
    return scale === undefined
      ? plainText(number)
      : fixedText({ ...number, negative: number.negative && number.digits !== '' }, scale);
  }
}
