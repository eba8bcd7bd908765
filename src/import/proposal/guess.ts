// The type that fits every cell of a column. Each cell is tried with the import's own readers, so that it will fit then.

import { qualifiedRef } from '../../cell/address.js';
import { layoutOf, overlongInteger } from '../../cell/precision.js';
import type { Cell, NumberCell } from '../../cell/types.js';
import { decimalsOf } from '../../number/digits.js';
import { EXCEL_DIGITS } from '../../number/rule.js';
import { isFiller } from '../../table/sketch.js';
import { LIKENESS, numberLikeness } from '../../text/amount.js';
import { plainCharacters, tidyText } from '../../text/characters.js';
import { currencyOf, formatCurrency } from '../../text/currency.js';
import { Misfit, WRONG_TYPE } from '../../text/misfit.js';
import type { Note } from '../job.js';
import { type ColumnType, MOST_DIGITS, NUMERIC, type SchemaColumn, TEXT_VIEWS } from '../schema/schema.js';
import { shownKind } from '../values/moments.js';
import { holding, isUncached } from '../values/problem.js';
import { fitsInt64, INT64_DIGITS, type ReadDefaults, ValueReader } from '../values/values.js';
import { FieldReader, textView, type View } from '../values/views.js';

/** In order of preference. `number` stands for all the types that take a number's value. */
const CANDIDATES: readonly ColumnType[] = ['boolean', 'number', 'date', 'datetime', 'time', 'duration'];
/** A number with more decimals and no fixed format is a measurement or a quotient. */
const MOST_TYPED_DECIMALS = 6;
/** Cents, even if this file happens to have none. */
const LEAST_SCALE = 2;
/** A later file may have amounts a thousand times as large. */
const SPARE_DIGITS = 3;
const MOST_MARKS = 20;
const WATCHED_NUMBERS = 200;
/** A clock format shows a sum of hours below this serial, and the time of a real day above it. */
const LONGEST_HOURS = 366;

/** Whether a cell looks like a type, and does not merely pass for it: a code is no amount, and an amount no date. */
function suggests(cell: Cell, type: ColumnType): boolean {
  // Below zero, a length of time is no date to Excel, and so is a number cell.
  if (cell.type === 'number' && layoutOf(cell)?.kind === 'duration') return type === 'duration';
  if (cell.type === 'number') return type === 'number' && !(layoutOf(cell)?.isCode && layoutOf(cell)?.places === 0);
  if (cell.type === 'string') {
    const text = plainCharacters(cell.value);
    if (type !== 'number') return !/^\d+(?:\.\d+)?$/.test(text);
    return numberLikeness(text) > LIKENESS.none || (/\d[.,]\d/.test(text) && !/^0\d/.test(text));
  }
  const shown = shownKind(cell);
  if (type === 'date' || type === 'time') return (shown ?? type) === type;
  if (shown !== 'time' || cell.type !== 'date') return true;
  return cell.stored < LONGEST_HOURS === (type === 'duration');
}

/** A day would pass for its month, and a run of digits may be a code. */
const namesPeriod = (text: string): boolean => /\D/.test(text) && (text.match(/\d+|\p{L}{3,}/gu)?.length ?? 0) <= 2;

export interface LongScale {
  readonly cell: NumberCell;
  readonly scale: number;
  readonly shown: number;
}

export class TypeGuess {
  readonly #view: View;
  readonly #defaults: ReadDefaults;
  /** The types that have fitted every cell so far. */
  #readers: ValueReader[];
  readonly #asBigint: ValueReader;
  /** The cell that ruled out the last type. */
  #obstacle: { cell: Cell; misfit: Misfit } | undefined;
  /** The first cell that has the most decimals. */
  #finest: Cell | undefined;
  readonly #nulls = new Set<string>();
  /** Marks such as `n/a`. In a column of text they stay. */
  readonly #fillers = new Set<string>();
  readonly #currencies = new Set<string>();
  readonly #numbering = new Set<string>();
  readonly #count = { cells: 0, stored: 0, typed: 0 };
  readonly #most = { whole: 0, decimals: 0, shownDecimals: 0 };
  readonly #has = {
    money: false,
    overlong: false,
    barcodes: false,
    untidy: false,
    noBigint: false,
    huge: false,
    negativeDuration: false,
  };

  /** `more` are tried after the usual types, and only on text. */
  constructor(key: string, view: View, defaults: ReadDefaults, more: readonly SchemaColumn[] = []) {
    const fields = new FieldReader({}, Infinity);
    const readerOf = (type: ColumnType): ValueReader =>
      new ValueReader({ key, type, view: view === 'rounded' ? view : undefined }, defaults, fields);
    this.#view = view;
    this.#defaults = defaults;
    this.#readers = TEXT_VIEWS.includes(view)
      ? []
      : [...CANDIDATES.map(readerOf), ...more.map((column) => new ValueReader({ ...column, key }, defaults, fields))];
    this.#asBigint = readerOf('bigint');
  }

  add(cell: Cell): void {
    if (isUncached(cell)) return;
    if (cell.type === 'error' || this.#asBigint.isNull(cell)) {
      this.#nulls.add(tidyText(textView(cell)));
      return;
    }
    const has = this.#has;
    if (cell.type === 'string') {
      const text = tidyText(cell.value);
      has.untidy ||= text !== cell.value;
      if (isFiller(text) && (this.#fillers.size < MOST_MARKS || this.#fillers.has(text))) {
        this.#fillers.add(text);
        return;
      }
    } else if (cell.type === 'number') has.overlong ||= overlongInteger(cell) !== undefined;
    this.#count.cells++;
    this.#count[cell.type === 'string' ? 'typed' : 'stored']++;
    if (!has.noBigint) this.#tryBigint(cell);
    if (this.#readers.length > 0) this.#narrow(cell);
  }

  #tryBigint(cell: Cell): void {
    const isPlain = cell.type === 'string' ? /^[1-9]\d*$/.test(cell.value) : suggests(cell, 'number');
    const digits = isPlain && this.#asBigint.read(cell);
    if (typeof digits !== 'string' || digits.length > MOST_DIGITS) this.#has.noBigint = true;
    else this.#has.huge ||= !fitsInt64(digits);
  }

  #narrow(cell: Cell): void {
    let misfit = WRONG_TYPE;
    this.#readers = this.#readers.filter((reader) => {
      const { type, period } = reader.column;
      const value = (period ? cell.type === 'string' && namesPeriod(cell.value) : suggests(cell, type))
        ? reader.read(cell)
        : WRONG_TYPE;
      if (value instanceof Misfit && value.code === 'ambiguous') misfit = value;
      if (value instanceof Misfit) return false;
      if (type === 'duration') this.#has.negativeDuration ||= String(value).startsWith('-');
      return type !== 'number' || this.#measure(cell, reader);
    });
    if (this.#readers.length === 0) this.#obstacle = { cell, misfit };
  }

  /** Returns false once the column mixes currencies, which a number could not tell apart. */
  #measure(cell: Cell, reader: ValueReader): boolean {
    const number = reader.digitsOf(cell);
    const most = this.#most;
    if (number instanceof Misfit) return false;
    most.whole = Math.max(most.whole, number.point);
    if (decimalsOf(number) > most.decimals) this.#finest = cell;
    most.decimals = Math.max(most.decimals, decimalsOf(number));
    if (cell.type === 'number') {
      const { kind, places = 0 } = layoutOf(cell) ?? {};
      most.shownDecimals = Math.max(most.shownDecimals, places);
      this.#has.money ||= kind === 'number' && (places > 0 || formatCurrency(cell.format) !== '');
      return true;
    }
    const text = plainCharacters(String(cell.value));
    const currency = currencyOf(text);
    if (currency) this.#currencies.add(currency);
    if (numberLikeness(text) === LIKENESS.longDigits) this.#has.barcodes = true;
    if (this.#numbering.size < WATCHED_NUMBERS && /^\d+\.\d+$/.test(text)) this.#numbering.add(text);
    this.#has.money ||= currency !== '' || decimalsOf(number) > 0;
    return this.#currencies.size < 2;
  }

  #numberType(): Pick<SchemaColumn, 'type' | 'scale' | 'precision'> {
    const { whole, decimals, shownDecimals } = this.#most;
    const { money } = this.#has;
    // If all were kept as text, long runs of digits are identifiers, and 7.1 beside 7.10 numbers a section.
    const isNumbering = [...this.#numbering].some((text) => this.#numbering.has(`${text}0`));
    if (this.#count.stored === 0 && ((this.#has.barcodes && !money) || isNumbering)) return { type: 'text' };
    if (decimals === 0 && !money && whole <= EXCEL_DIGITS) return { type: 'integer' };
    if (decimals === 0 && !money && !this.#has.noBigint && !this.#has.huge) return { type: 'bigint' };
    const scale = Math.max(decimals, shownDecimals, LEAST_SCALE);
    const isDecimal = (money || (decimals > 0 && decimals <= MOST_TYPED_DECIMALS)) && whole + scale <= MOST_DIGITS;
    if (!isDecimal) return { type: 'number' };
    // To combine columns of 38 digits, DuckDB drops the decimals that one has and the other lacks. With 18 it keeps all.
    return { type: 'decimal', scale, ...(whole + SPARE_DIGITS + scale <= INT64_DIGITS && { precision: INT64_DIGITS }) };
  }

  #type(): SchemaColumn {
    const { overlong, noBigint, huge, negativeDuration } = this.#has;
    if (this.#count.cells === 0 || TEXT_VIEWS.includes(this.#view)) return { type: 'text' };
    if (overlong && !noBigint) return { type: 'bigint', ...(huge && { precision: MOST_DIGITS }) };
    const { type = 'text', period, trues, falses } = this.#readers[0]?.column ?? {};
    // Parquet has no negative interval.
    if (type === 'duration' && negativeDuration) return { type, unit: 'seconds' };
    return type === 'number'
      ? this.#numberType()
      : { type, ...(period && { period }), ...(trues && { trues, falses }) };
  }

  /** The fields of a schema's column, but for its name. */
  get column(): SchemaColumn {
    const { type, ...size } = this.#type();
    const isText = type === 'text';
    const nulls = [...new Set([...this.#nulls, ...(isText ? [] : this.#fillers)])].filter(Boolean);
    const isAsked = this.#view === 'rounded' ? NUMERIC.includes(type) : TEXT_VIEWS.includes(this.#view);
    const view = isAsked && this.#view !== 'decimal' ? this.#view : undefined;
    const textLocale = !isText && this.#count.typed > 0 ? this.#defaults.textLocale : undefined;
    // Where tidying changes nothing in this file, a stray space in the next one is an accident.
    const tidy = isText && !this.#has.untidy && !view && this.#count.typed > 0;
    return {
      type,
      ...size,
      ...(view && { view }),
      ...(tidy && { tidy }),
      ...(nulls.length > 0 && { nulls }),
      ...(textLocale && { textLocale }),
    };
  }

  get isEmpty(): boolean {
    return this.#count.cells === 0;
  }

  /** If it is a column of numbers whose formats name different units. */
  get unitNote(): Note | undefined {
    return this.#readers.find(({ column }) => column.type === 'number')?.units.note;
  }

  /** The cell that forces a scale far beyond what the formats show, and the scale that those show. */
  get longScale(): LongScale | undefined {
    const [{ scale = 0 }, cell, shown] = [this.#type(), this.#finest, this.#most.shownDecimals];
    return cell?.type === 'number' && scale > Math.max(shown, MOST_TYPED_DECIMALS) ? { cell, scale, shown } : undefined;
  }

  /** Why the column is taken as text, if that may surprise. */
  get whyText(): string | undefined {
    const { cells, stored } = this.#count;
    if (this.#type().type !== 'text' || !this.#obstacle) return undefined;
    const { cell, misfit } = this.#obstacle;
    const isCode = cell.type === 'number' && !suggests(cell, 'number');
    const isSurprising = misfit.code === 'ambiguous' || this.#currencies.size > 1 || (2 * stored >= cells && !isCode);
    const reason = this.#currencies.size > 1 ? 'the column has more than one currency' : misfit.reason;
    return isSurprising
      ? `${qualifiedRef(cell.sheet, cell.ref)} ${holding(cell)}${reason && `: ${reason}`}`
      : undefined;
  }
}
