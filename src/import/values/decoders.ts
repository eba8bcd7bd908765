// The fast twins of `ValueReader`: for each type, everyday cells go from a batch's facts straight into a slot.
// A decoder takes only cells that need no note, warning or problem. Tests hold each to what `ValueReader` gives.
import { byteTable } from '../../container/bytes.js';
import type { Format } from '../../format/compile.js';
import { EPOCH_1904, LAST_DAY, MS_PER_DAY, PHANTOM_LEAP_DAY, toTicks } from '../../format/serial.js';
import { Ascii } from '../../number/ascii.js';
import { toExcelNumber } from '../../number/excel.js';
import { POWERS_OF_TEN, scaledInteger, scaleOf } from '../../number/fast.js';
import { isTruncated } from '../../number/rule.js';
import { type CellBatch, Kind, Trait } from '../../sheet/batch.js';
import { isThai } from '../../text/years.js';
import { Form, type RecordBatch } from '../batch.js';
import { MOST_DIGITS, USUAL_SCALE } from '../schema/schema.js';
import type { ValueReader } from './values.js';

/** Returns false, and sets nothing, for a cell that has to be read as an object. */
export type Decoder = (cells: CellBatch, cell: number, batch: RecordBatch, slot: number) => boolean;

export const DECODES_NOTHING: Decoder = () => false;

/** Rounding must not lead out of the range of `Form.Number`. */
const MAGNITUDES = { least: 1e-7, end: 9e13 };
const LARGEST_POWER = POWERS_OF_TEN.length - 1;

/** Gives the value of an everyday number, or NaN. The first cell in each format is left to the reader, to see its unit. */
function numberGetter(): (cells: CellBatch, cell: number) => number {
  const seen = new Set<Format>();
  let last: Format | undefined;
  return (cells, cell) => {
    if (cells.kind(cell) !== Kind.Number) return Number.NaN;
    const format = cells.format(cell);
    if (format !== last) {
      if (!seen.has(format)) {
        if (!format.showsDates) seen.add(format);
        return Number.NaN;
      }
      last = format;
    }
    const x = cells.number(cell);
    const magnitude = Math.abs(x);
    if (magnitude < MAGNITUDES.least || magnitude >= MAGNITUDES.end) return x === 0 ? 0 : Number.NaN;
    return cells.has(cell, Trait.Short) ? x : toExcelNumber(x);
  };
}

export function numberDecoder(isWhole = false): Decoder {
  const numberOf = numberGetter();
  return (cells, cell, batch, slot) => {
    const value = numberOf(cells, cell);
    return (isWhole ? Number.isInteger(value) : !Number.isNaN(value)) && batch.set(slot, Form.Number, value);
  };
}

/** Excel's 15 digits of `x`, rounded to fewer decimals than they have, with halves going away from zero. */
function roundToScale(x: number, scale: number): number {
  const magnitude = Math.abs(x);
  const ownScale = scaleOf(magnitude);
  const digits = scaledInteger(magnitude, ownScale, isTruncated(x));
  const unit = POWERS_OF_TEN[ownScale - scale] as number;
  // Below 2^50 the quotient is too far from the next whole number to be rounded up to it.
  const kept = Math.floor(digits / unit);
  const rounded = (2 * (digits - kept * unit) >= unit ? kept + 1 : kept) / (POWERS_OF_TEN[scale] as number);
  return x < 0 ? 0 - rounded : rounded;
}

function decimalDecoder({ column: { scale, precision = MOST_DIGITS }, rounded }: ValueReader): Decoder {
  const numberOf = numberGetter();
  // With no scale, it takes only what Parquet has room for too.
  const decimals = scale ?? USUAL_SCALE;
  const power = POWERS_OF_TEN[Math.min(decimals, LARGEST_POWER)] as number;
  const end = POWERS_OF_TEN[precision - decimals] ?? Infinity;
  return (cells, cell, batch, slot) => {
    const value = numberOf(cells, cell);
    if (!(Math.abs(value) < end)) return false;
    const scaled = value * power;
    // A value has 15 digits, so from 1e15 on all of them are before the point.
    if (Math.abs(scaled) >= 1e15 || Math.round(scaled) / power === value) return batch.set(slot, Form.Number, value);
    // The note names the first cell that is rounded.
    if (scale === undefined || rounded.count === 0) return false;
    const shorter = roundToScale(cells.number(cell), scale);
    if (Math.abs(shorter) >= end) return false;
    rounded.count++;
    return batch.set(slot, Form.Number, shorter);
  };
}

function momentDecoder(hasTime: boolean): Decoder {
  return (cells, cell, batch, slot) => {
    const serial = cells.number(cell);
    if (cells.kind(cell) !== Kind.Number || serial <= PHANTOM_LEAP_DAY + 1 || serial >= LAST_DAY - EPOCH_1904)
      return false;
    const format = cells.format(cell);
    const shown = format.branch(serial)?.layout.kind;
    if (shown !== 'date' && shown !== 'datetime') return false;
    const ms = toTicks(serial, MS_PER_DAY);
    if (!hasTime && ms !== Math.floor(serial) * MS_PER_DAY) return false;
    return batch.set(slot, Form.Moment, format.date1904 ? ms + EPOCH_1904 * MS_PER_DAY : ms);
  };
}

/**
 * The bytes that lead a character which tidying may change, and the mark of a packed text. The others lead Latin and
 * Cyrillic letters and Chinese characters, all composed, or go on with a character.
 */
const MAY_BE_UNTIDY = byteTable(
  Array.from({ length: 256 }, (_, byte) => {
    const isTidy =
      byte < 0xc2 || (byte >= 0xc3 && byte <= 0xcb) || byte >> 1 === 0x68 || (byte >= 0xe4 && byte <= 0xe9);
    return [String.fromCharCode(byte), Number(!isTidy)];
  }),
);

function textDecoder({ nulls }: ValueReader): Decoder {
  const encoder = new TextEncoder();
  const signOf = (length: number, first = 0): number => 256 * length + first;
  const nullSigns = [...nulls].map((mark) => encoder.encode(mark)).map((bytes) => signOf(bytes.length, bytes[0]));
  return (cells, cell, batch, slot) => {
    const kind = cells.kind(cell);
    if (kind !== Kind.SharedString && kind !== Kind.String) return false;
    const { bytes } = cells.textList(cell);
    const from = cells.textFrom(cell);
    const to = cells.textTo(cell);
    const first = bytes[from] as number;
    if (from === to || first <= Ascii.Space || (bytes[to - 1] as number) <= Ascii.Space) return false;
    if (nullSigns.includes(signOf(to - from, first))) return false;
    // Digits may lack the zeros that their format gives to a number.
    if (first >= Ascii.Zero && first <= Ascii.Nine && cells.format(cell).branch(1)?.layout.isCode) return false;
    for (let at = from; at < to; at++) if (MAY_BE_UNTIDY[bytes[at] as number] !== 0) return false;
    return batch.setText(slot, cell, to - from);
  };
}

export function decoderOf(reader: ValueReader): Decoder {
  const { type, view = 'value', period, signs } = reader.column;
  if (view !== 'value' || period || signs) return DECODES_NOTHING;
  if (type === 'text') return textDecoder(reader);
  // Only a mark with a digit can be the text of a number or a date.
  if ([...reader.nulls].some((mark) => /\p{N}/u.test(mark))) return DECODES_NOTHING;
  if (type === 'number' || type === 'integer') return numberDecoder(type === 'integer');
  if (type === 'decimal') return decimalDecoder(reader);
  return (type === 'date' || type === 'datetime') && !isThai(reader.locale)
    ? momentDecoder(type === 'datetime')
    : DECODES_NOTHING;
}
