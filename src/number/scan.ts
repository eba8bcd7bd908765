// Reads a decimal straight from character codes, in double arithmetic. Where that cannot be proven right it gives
// up, and the caller turns to `parseRaw`, against which it is property-tested.
import { POWERS_OF_TEN, productError } from './fast.js';

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const LARGEST_POWER = 22;
/** Digits gather in two 32-bit integers of up to nine each, which is faster than in a double. */
const ROOM_FOR_A_DIGIT = 1e8;
const MOST_EXTRA_DIGITS = 9;
/** With no more extra digits than this there are at most 15, and their whole number is exact in a double. */
const SHORT_EXTRA_DIGITS = 6;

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

export class NumberScanner {
  /** Where the last number ended. */
  end = 0;
  /** Whether it had at most 15 digits, and so is the number to import as it stands. */
  isShort = false;

  /** The number that starts at `start`, or NaN. Some character that is no part of a number must follow it. */
  scan(codes: Uint8Array, start: number): number {
    const isNegative = codes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    let high = 0;
    let low = 0;
    let extra = 0;
    let point = -1;
    let at = first;
    for (; ; at++) {
      const code = codes[at] as number;
      if (code >= ZERO && code <= NINE) {
        if (high < ROOM_FOR_A_DIGIT) high = (high * 10 + code - ZERO) | 0;
        else if (++extra <= MOST_EXTRA_DIGITS) low = (low * 10 + code - ZERO) | 0;
      } else if (code === POINT && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return Number.NaN;
    let decimals = point < 0 ? 0 : at - point - 1;
    this.end = at;
    if (codes[at] === UPPER_E) decimals -= this.#exponent(codes, at + 1);
    if (!(decimals >= 0 && decimals <= LARGEST_POWER) || extra > MOST_EXTRA_DIGITS) return Number.NaN;
    this.isShort = extra <= SHORT_EXTRA_DIGITS;
    // In a short number both operands are exact, so the quotient is the nearest double.
    const magnitude = this.isShort
      ? (high * (POWERS_OF_TEN[extra] as number) + low) / (POWERS_OF_TEN[decimals] as number)
      : longQuotient(high, low, extra, decimals);
    return isNegative ? -magnitude : magnitude;
  }

  #exponent(codes: Uint8Array, start: number): number {
    const first = codes[start] === MINUS || codes[start] === PLUS ? start + 1 : start;
    let exponent = 0;
    let at = first;
    for (; (codes[at] as number) >= ZERO && (codes[at] as number) <= NINE; at++)
      exponent = exponent * 10 + ((codes[at] as number) - ZERO);
    this.end = at;
    return at === first ? Number.NaN : codes[start] === MINUS ? -exponent : exponent;
  }
}
