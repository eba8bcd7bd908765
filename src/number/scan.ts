// Reads a decimal straight from character codes, in double arithmetic. Where that cannot be proven right it gives
// up, and the caller turns to `parseRaw`, against which it is property-tested.
import { Ascii } from './ascii.js';
import { POWERS_OF_TEN, productError } from './fast.js';

enum Most {
  Power = 22,
  /** The digits past the 15th. */
  ExtraDigits = 6,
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
 * The double nearest to (high × 10^extra + low) / 10^decimals, or NaN if it is too close to call.
 *
 * `productError` makes `remainder` exact but for three roundings of terms under 2e-14 of the dividend, since `high`
 * has 15 digits. So `correction` is off by under 1e-28 of the quotient. Rounding is monotonic: if both ends of a
 * margin many times as wide round alike, so does the true value.
 */
function longQuotient(high: number, low: number, extra: number, decimals: number): number {
  const shift = POWERS_OF_TEN[extra] as number;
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

/** The value of an exponent such as `E-5`, or NaN. */
function scanExponent(codes: DataView, from: number, to: number): number {
  const sign = codes.getUint8(from + 1);
  const first = from + (sign === Ascii.Minus || sign === Ascii.Plus ? 2 : 1);
  if ((codes.getUint8(from) | 32) !== Ascii.LowerE || first >= to) return Number.NaN;
  let exponent = 0;
  for (let at = first; at < to; at++) {
    const digit = codes.getUint8(at) - Ascii.Zero;
    exponent = digit >= 0 && digit <= 9 ? exponent * 10 + digit : Number.NaN;
  }
  return sign === Ascii.Minus ? -exponent : exponent;
}

/** The value of four digits that were read as a little-endian word, or -1 if they are not all digits. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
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

  /** Returns false if it gives up. It may read the byte after the text. */
  scan(codes: DataView, from: number, to: number): boolean {
    const isNegative = codes.getUint8(from) === Ascii.Minus;
    const first = isNegative ? from + 1 : from;
    // The digits are those of `high`, which stays exact, and then the `extra` digits of `low`.
    let high = 0;
    let low = 0;
    let extra = 0;
    let point = -1;
    let at = first;
    while (at < to) {
      const four = at + 4 <= to && high < 1e11 ? fourDigits(codes.getInt32(at, true)) : -1;
      if (four >= 0) {
        high = high * 10_000 + four;
        at += 4;
        continue;
      }
      const digit = codes.getUint8(at) - Ascii.Zero;
      if (digit >= 0 && digit <= 9) {
        if (high < 1e14) high = high * 10 + digit;
        else if (++extra <= Most.ExtraDigits) low = (low * 10 + digit) | 0;
      } else if (digit === Ascii.Point - Ascii.Zero && point < 0) point = at;
      else break;
      at++;
    }
    if (at - first <= (point < 0 ? 0 : 1)) return false;
    const decimals = (point < 0 ? 0 : at - point - 1) - (at < to ? scanExponent(codes, at, to) : 0);
    if (!(decimals >= 0 && decimals <= Most.Power) || extra > Most.ExtraDigits) return false;
    const isShort = extra === 0;
    // In a short number both operands are exact, so the quotient is the nearest double.
    const magnitude = isShort
      ? high / (POWERS_OF_TEN[decimals | 0] as number)
      : longQuotient(high, low, extra, decimals | 0);
    const wholeDigits = (point < 0 ? at : point) - first;
    const startsPlainly =
      codes.getUint8(first) === Ascii.Zero ? wholeDigits === 1 && (high > 0 || !isNegative) : wholeDigits > 0;
    const endsPlainly = at === to && (point < 0 || codes.getUint8(to - 1) > Ascii.Zero);
    this.value = isNegative ? -magnitude : magnitude;
    this.isShort = isShort;
    this.isPlain = isShort && startsPlainly && endsPlainly;
    return !Number.isNaN(magnitude);
  }
}
