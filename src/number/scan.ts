// Reads a decimal straight from character codes, in double arithmetic. Where that cannot be proven right it gives
// up, and the caller turns to `parseRaw`, against which it is property-tested.
import { Ascii } from './ascii.js';
import { POWERS_OF_TEN, productError } from './fast.js';

const enum Most {
  Power = 22,
  /** A whole number up to this has at most 15 digits, and is exact in a double. */
  Short = 999_999_999_999_999,
}

/** The value of one to nine digits, or -1 for any other text. */
export function scanInteger(codes: Uint8Array, from: number, to: number): number {
  if (from === to || to - from > 9) return -1;
  let integer = 0;
  for (let at = from; at < to; at++) {
    const digit = (codes[at] as number) - Ascii.Zero;
    if (digit < 0 || digit > 9) return -1;
    integer = (integer * 10 + digit) | 0;
  }
  return integer;
}

/**
 * The double nearest to (high × shift + low) / 10^decimals, or NaN if it is too close to call.
 *
 * `productError` makes `remainder` exact but for three roundings of terms under 2e-11 of the dividend, since `high`
 * has at least 12 digits. So `correction` is off by under 1e-26 of the quotient. Rounding is monotonic: if both ends of
 * a margin a hundred times as wide round alike, so does the true value.
 */
function longQuotient(high: number, shift: number, low: number, decimals: number): number {
  const divisor = POWERS_OF_TEN[decimals] as number;
  const dividend = high * shift;
  const quotient = dividend / divisor;
  const product = quotient * divisor;
  const remainder =
    dividend - product - productError(quotient, divisor, product) + productError(high, shift, dividend) + low;
  const correction = remainder / divisor;
  const margin = quotient * 1e-24;
  const nearest = quotient + (correction - margin);
  return nearest === quotient + (correction + margin) ? nearest : Number.NaN;
}

/** The value of four digits that were read as a little-endian word, or -1 if they are not all digits. */
function fourDigits(word: number): number {
  const digits = word ^ Ascii.FourZeros;
  // A byte is a digit if it is now below 10, so that adding 6 leaves it below 16.
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return Math.imul(pairs, 100 * 0x10000 + 1) >>> 16;
}

/** Describes the number that it scanned last. */
export class NumberScanner {
  value = Number.NaN;
  /** Whether it has at most 15 digits, and so is the number to import as it stands. */
  isShort = false;
  /** Whether it is short, and has no exponent, sign or zero that `valueText` would not write. */
  isPlain = false;

  /** Returns false if it gives up. It may read three bytes past the text. */
  scan(codes: DataView, from: number, to: number): boolean {
    return this.#scanDecimal(codes, from, to, 0) || this.#scanScientific(codes, from, to);
  }

  #scanScientific(codes: DataView, from: number, to: number): boolean {
    let mark = to - 1;
    let exponent = 0;
    for (let unit = 1; mark > from && unit < 1000 && (codes.getUint8(mark) ^ Ascii.Zero) <= 9; mark--, unit *= 10)
      exponent += unit * (codes.getUint8(mark) ^ Ascii.Zero);
    if (mark <= from || mark === to - 1) return false;
    const sign = codes.getUint8(mark);
    if (sign === Ascii.Minus || sign === Ascii.Plus) mark--;
    if (codes.getUint8(mark) !== Ascii.UpperE && codes.getUint8(mark) !== Ascii.LowerE) return false;
    const isRead = this.#scanDecimal(codes, from, mark, sign === Ascii.Minus ? 0 - exponent : exponent);
    this.isPlain = false;
    return isRead;
  }

  #scanDecimal(codes: DataView, from: number, to: number, exponent: number): boolean {
    const isNegative = codes.getUint8(from) === Ascii.Minus;
    const first = isNegative ? from + 1 : from;
    let point = first;
    let high = 0;
    for (; point < to && (codes.getUint8(point) ^ Ascii.Zero) <= 9; point++)
      high = high * 10 + (codes.getUint8(point) & 15);
    const count = point < to ? to - point - 1 : 0;
    if (point < to && codes.getUint8(point) !== Ascii.Point) return false;
    // The decimals are read in fours, and the first group is filled up with zeros. The last one stays in `low`.
    let low = 0;
    let unit = 1;
    if (count > 0) {
      const gap = -count & 3;
      low = fourDigits(((codes.getInt32(point + 1, true) ^ Ascii.FourZeros) << (8 * gap)) ^ Ascii.FourZeros);
      unit = POWERS_OF_TEN[4 - gap] as number;
      for (let at = point + 5 - gap; at < to && low >= 0; at += 4) {
        high = high * unit + low;
        low = fourDigits(codes.getInt32(at, true));
        unit = 10_000;
      }
    }
    const decimals = count - exponent;
    if (low < 0 || point - first + count <= 0 || high > Most.Short || decimals < 0 || decimals > Most.Power)
      return false;
    const whole = high * unit + low;
    const isShort = whole <= Most.Short;
    // In a short number both operands are exact, so the quotient is the nearest double.
    const magnitude = isShort ? whole / (POWERS_OF_TEN[decimals] as number) : longQuotient(high, unit, low, decimals);
    const startsPlainly =
      codes.getUint8(first) === Ascii.Zero ? point === first + 1 && (whole > 0 || !isNegative) : point > first;
    this.value = isNegative ? -magnitude : magnitude;
    this.isShort = isShort;
    this.isPlain = isShort && startsPlainly && (point === to || codes.getUint8(to - 1) > Ascii.Zero);
    return !Number.isNaN(magnitude);
  }
}
