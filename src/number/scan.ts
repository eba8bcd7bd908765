// Reads a decimal straight from character codes, in double arithmetic. Where that cannot be proven right it gives
// up, and the caller turns to `parseRaw`, against which it is property-tested.
import { Ascii } from './ascii.js';
import { POWERS_OF_TEN, productError } from './fast.js';

enum Most {
  Power = 22,
  /** Digits gather in two 32-bit integers of up to nine each, which is faster than in a double. */
  BeforeLastDigit = 99_999_999,
  ExtraDigits = 9,
  /** With no more extra digits than this there are at most 15, and their whole number is exact in a double. */
  ExtraDigitsIfShort = 6,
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
 * `productError` makes `remainder` exact but for three roundings of terms under 2e-8 of the dividend, since `high`
 * has nine digits. So `correction` is off by under 1e-23 of the quotient. Rounding is monotonic: if both ends of a
 * margin a hundred times as wide round alike, so does the true value.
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
  const margin = quotient * 1e-21;
  const nearest = quotient + (correction - margin);
  return nearest === quotient + (correction + margin) ? nearest : Number.NaN;
}

/** The value of an exponent such as `E-5`, or NaN. */
function scanExponent(codes: Uint8Array, from: number, to: number): number {
  if (codes[from] !== Ascii.UpperE && codes[from] !== Ascii.LowerE) return Number.NaN;
  const sign = codes[from + 1];
  const isSigned = from + 1 < to && (sign === Ascii.Minus || sign === Ascii.Plus);
  const exponent = scanInteger(codes, from + (isSigned ? 2 : 1), to);
  return exponent < 0 ? Number.NaN : sign === Ascii.Minus ? -exponent : exponent;
}

/** Describes the number that it scanned last. */
export class NumberScanner {
  value = Number.NaN;
  /** Whether it has at most 15 digits, and so is the number to import as it stands. */
  isShort = false;
  /** Whether it is short, and has no exponent, sign or zero that `valueText` would not write. */
  isPlain = false;

  /** Returns false if it gives up. */
  scan(codes: Uint8Array, from: number, to: number): boolean {
    const isNegative = codes[from] === Ascii.Minus;
    const first = isNegative ? from + 1 : from;
    let high = 0;
    let low = 0;
    let extra = 0;
    let point = -1;
    let at = first;
    for (; at < to; at++) {
      const digit = (codes[at] as number) - Ascii.Zero;
      if (digit >= 0 && digit <= 9) {
        if (high <= Most.BeforeLastDigit) high = (high * 10 + digit) | 0;
        else if (++extra <= Most.ExtraDigits) low = (low * 10 + digit) | 0;
      } else if (digit === Ascii.Point - Ascii.Zero && point < 0) point = at;
      else break;
    }
    if (at - first <= (point < 0 ? 0 : 1)) return false;
    const decimals = (point < 0 ? 0 : at - point - 1) - (at < to ? scanExponent(codes, at, to) : 0);
    if (!(decimals >= 0 && decimals <= Most.Power) || extra > Most.ExtraDigits) return false;
    const isShort = extra <= Most.ExtraDigitsIfShort;
    // In a short number both operands are exact, so the quotient is the nearest double.
    const magnitude = isShort
      ? (high * (POWERS_OF_TEN[extra] as number) + low) / (POWERS_OF_TEN[decimals | 0] as number)
      : longQuotient(high, low, extra, decimals | 0);
    const wholeDigits = (point < 0 ? at : point) - first;
    const startsPlainly =
      codes[first] === Ascii.Zero ? wholeDigits === 1 && (high > 0 || !isNegative) : wholeDigits > 0;
    const endsPlainly = at === to && (point < 0 || (codes[to - 1] as number) > Ascii.Zero);
    this.value = isNegative ? -magnitude : magnitude;
    this.isShort = isShort;
    this.isPlain = isShort && startsPlainly && endsPlainly;
    return !Number.isNaN(magnitude);
  }
}
