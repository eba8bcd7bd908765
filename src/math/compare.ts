// Comparison without choosing an epsilon, after org.whaka.util.DoubleMath.
import { FidelityError } from '../errors.js';
import { ExactDecimal, exactDecimal } from '../number/decimal.js';
import { shortestDigits } from '../number/digits.js';
import { EXCEL_DIGITS } from '../number/rule.js';
import { roundDecimal, roundTo } from './round.js';

type Nullable = number | null | undefined;

/** The last affected decimal of any number below 10. */
export const MAXIMUM_DEFAULT_DECIMALS = 14;

/** The last decimal within 15 digits, a lone zero counting as one: 14 for 0.01 and 1, 12 for 365.12, at least 0. */
export function getLastAffectedDecimal(x: number): number {
  return Number.isFinite(x) ? Math.max(0, EXCEL_DIGITS - Math.max(1, shortestDigits(x).point)) : 0;
}

/** Rounds half-up at the last affected decimal: `round(0.7 + 0.1)` is 0.8. */
export function round(x: number): number {
  return roundTo(x, getLastAffectedDecimal(x), { basis: 'shortest' });
}

/** Java's total order, in which NaN equals NaN and sorts highest, but with -0 equal to 0. */
export function order(a: number, b: number): -1 | 0 | 1 {
  if (a === b || Object.is(a, b)) return 0;
  return a < b || Number.isNaN(b) ? -1 : 1;
}

/**
 * -1, 0 or 1. Two numbers are equal if they differ by less than `accuracy`, which by default is one unit of the
 * coarser last affected decimal. NaN equals NaN and sorts highest.
 */
export function compare(a: number, b: number, accuracy?: number): -1 | 0 | 1 {
  if (accuracy !== undefined && !(Number.isFinite(accuracy) && accuracy >= 0)) {
    throw new FidelityError('invalid-argument', `accuracy must be finite and not negative, not ${accuracy}`);
  }
  if (!Number.isFinite(a) || !Number.isFinite(b)) return order(a, b);
  const decimals = Math.min(getLastAffectedDecimal(a), getLastAffectedDecimal(b));
  const limit = new ExactDecimal(accuracy ?? `1e-${decimals}`);
  // Rounding takes the binary noise out of the difference, but must not erase what a finer accuracy asks about.
  const difference = roundDecimal(
    exactDecimal(a).minus(exactDecimal(b)).abs(),
    Math.max(decimals, -limit.e) + 1,
    'HALF_UP',
  );
  return difference.lt(limit) ? 0 : order(a, b);
}

/** Whether `compare` gives 0. Null and undefined equal each other and nothing else. */
export function equals(a: Nullable, b: Nullable, accuracy?: number): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return (a ?? null) === (b ?? null);
  return compare(a, b, accuracy) === 0;
}

/** Whether `x` is neither null, undefined nor NaN. */
export function isNumber(x: Nullable): boolean {
  return typeof x === 'number' && !Number.isNaN(x);
}

/** Whether `x` is a number and not infinite. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: the name is the one in the API that this follows.
export function isFinite(x: Nullable): boolean {
  return Number.isFinite(x);
}

/** Whether `x` equals 0, in the sense of `equals`. */
export function isZero(x: Nullable): boolean {
  return equals(x, 0);
}

/** Whether `x` is above 0 and not `isZero`. */
export function isPositive(x: Nullable): boolean {
  return (x ?? 0) > 0 && !isZero(x);
}

/** Whether `x` is below 0 and not `isZero`. */
export function isNegative(x: Nullable): boolean {
  return (x ?? 0) < 0 && !isZero(x);
}

/** The nearest double. Null and undefined give null. */
export function asDouble(x: Nullable | bigint): number | null {
  return x === null || x === undefined ? null : Number(x);
}
