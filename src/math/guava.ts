// The functions of Guava's DoubleMath.
import { FidelityError } from '../errors.js';
import { ExactDecimal, exactDecimal } from '../number/decimal.js';
import { binaryDigits, decompose } from '../number/exact.js';
import { plainText } from '../number/layout.js';
import { requireFinite } from '../number/parse.js';
import { order } from './compare.js';
import { type RoundingMode, roundDecimal } from './round.js';

const LARGEST_FINITE_FACTORIAL = 170;
/** Every double is a whole number of 2^-1074. */
const FRACTION_BITS = 1074;

/** The exact value of `x`, rounded to a whole number of any size. */
export function roundToBigInteger(x: number, mode: RoundingMode): bigint {
  requireFinite(x);
  return BigInt(roundDecimal(exactDecimal(x), 0, mode).toFixed());
}

function roundToBits(x: number, mode: RoundingMode, bits: number): bigint {
  const integer = roundToBigInteger(x, mode);
  if (BigInt.asIntN(bits, integer) === integer) return integer;
  throw new FidelityError('invalid-number', `${x} rounds to a number that does not fit in ${bits} bits`);
}

/** Like `roundToBigInteger`, but throws outside the range of Java's `long`. */
export function roundToLong(x: number, mode: RoundingMode): bigint {
  return roundToBits(x, mode, 64);
}

/** Like `roundToBigInteger`, but gives a number, and throws outside the range of Java's `int`. */
export function roundToInt(x: number, mode: RoundingMode): number {
  return Number(roundToBits(x, mode, 32));
}

/** Whether `x` is finite and whole. */
export function isMathematicalInteger(x: number): boolean {
  return Number.isInteger(x);
}

/** Whether `x` is exactly 2^k for a whole k, negative ones included. */
export function isPowerOfTwo(x: number): boolean {
  const { significand } = decompose(x);
  return x > 0 && x < Infinity && (significand & (significand - 1n)) === 0n;
}

/** The base-2 logarithm: within 1 ulp, or with a mode exactly rounded to a whole number. */
export function log2(x: number, mode?: RoundingMode): number {
  if (mode === undefined) return Math.log2(x);
  if (!(x > 0 && x < Infinity))
    throw new FidelityError('invalid-number', `log2 needs a positive finite number, not ${x}`);
  if (mode === 'UNNECESSARY' && !isPowerOfTwo(x))
    throw new FidelityError('invalid-number', `${x} is not a power of two`);
  const { significand, exponent } = decompose(x);
  const topBit = significand.toString(2).length - 1;
  // The logarithm is never a tie, so any stand-in on the same side of the half rounds as it does.
  const pastHalf = significand ** 2n > 1n << BigInt(2 * topBit + 1);
  return roundToInt(exponent + topBit + (isPowerOfTwo(x) ? 0 : pastHalf ? 0.75 : 0.25), mode);
}

/** The double nearest to n!, which is Infinity past 170. */
export function factorial(n: number): number {
  if (!Number.isInteger(n) || n < 0)
    throw new FidelityError('invalid-argument', `n must be a whole number, 0 or more, not ${n}`);
  if (n > LARGEST_FINITE_FACTORIAL) return Infinity;
  let product = 1n;
  for (let factor = 2n; factor <= n; factor++) product *= factor;
  return Number(product);
}

/** Whether `a` and `b` differ by at most `tolerance`. NaN equals NaN. */
export function fuzzyEquals(a: number, b: number, tolerance: number): boolean {
  if (!(tolerance >= 0)) throw new FidelityError('invalid-argument', `tolerance must be 0 or more, not ${tolerance}`);
  return Math.abs(a - b) <= tolerance || order(a, b) === 0;
}

/** 0 if `fuzzyEquals`, otherwise -1 or 1, with NaN highest. */
export function fuzzyCompare(a: number, b: number, tolerance: number): -1 | 0 | 1 {
  return fuzzyEquals(a, b, tolerance) ? 0 : order(a, b);
}

function inSmallestUnits(value: number | bigint): bigint {
  if (typeof value === 'bigint') return value << BigInt(FRACTION_BITS);
  requireFinite(value);
  const { significand, exponent } = decompose(value);
  return (value < 0 ? -significand : significand) << BigInt(exponent + FRACTION_BITS);
}

/** The mean of at least one finite value. The sum is exact, so it neither drifts nor overflows. */
export function mean(values: Iterable<number | bigint>): number {
  let [sum, count] = [0n, 0];
  for (const value of values) [sum, count] = [sum + inSmallestUnits(value), count + 1];
  if (count === 0) throw new FidelityError('invalid-argument', 'mean needs at least one value');
  const total = plainText(binaryDigits(sum < 0n, sum < 0n ? -sum : sum, -FRACTION_BITS));
  return new ExactDecimal(total).div(count).toNumber();
}
