import { type Digits, makeDigits } from './digits.js';
import { plainText } from './layout.js';
import { requireFinite } from './parse.js';

const FRACTION_BITS = 52n;
const HIDDEN_BIT = 1n << FRACTION_BITS;
const SUBNORMAL_EXPONENT = -1074;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The 64 bits of a double. */
export function toBits(x: number): bigint {
  scratch.setFloat64(0, x);
  return scratch.getBigUint64(0);
}

/** The double with these 64 bits. */
export function fromBits(bits: bigint): number {
  scratch.setBigUint64(0, bits);
  return scratch.getFloat64(0);
}

/** |x| = significand × 2^exponent for a finite `x`, where 2^exponent is the gap to the next larger magnitude. */
export function decompose(x: number): { significand: bigint; exponent: number } {
  const bits = toBits(Math.abs(x));
  const biased = Number(bits >> FRACTION_BITS);
  const fraction = bits & (HIDDEN_BIT - 1n);
  if (biased === 0) return { significand: fraction, exponent: SUBNORMAL_EXPONENT };
  return { significand: fraction | HIDDEN_BIT, exponent: SUBNORMAL_EXPONENT + biased - 1 };
}

/** Every digit of ±significand × 2^exponent. The expansion ends, because 2^-n is 5^n / 10^n. */
export function binaryDigits(negative: boolean, significand: bigint, exponent: number): Digits {
  const run = String(exponent >= 0 ? significand << BigInt(exponent) : significand * 5n ** BigInt(-exponent));
  return makeDigits(negative, run, run.length + Math.min(exponent, 0));
}

/** Every digit of the finite `x`: at most 767. */
export function exactDigits(x: number): Digits {
  const { significand, exponent } = decompose(x);
  return binaryDigits(x < 0 || Object.is(x, -0), significand, exponent);
}

/** The decimals that read back as one double. */
export interface RoundingInterval {
  /** The 16 hex digits of IEEE 754. */
  bits: string;
  /** The next double toward -Infinity. */
  previous: number;
  /** The next double toward +Infinity. */
  next: number;
  /** The exact midpoint between `previous` and the double. */
  low: string;
  /** The exact midpoint between the double and `next`. */
  high: string;
  /** Whether `low` and `high` themselves read back as the double. Ties go to the even significand. */
  closed: boolean;
}

/** The bits of `x`, both neighbours, both midpoints, and whether the midpoints belong to `x`. */
export function roundingInterval(x: number): RoundingInterval {
  requireFinite(x);
  const bits = toBits(x).toString(16).padStart(16, '0');
  const negative = x < 0;
  const { significand, exponent } = decompose(x);
  const closed = significand % 2n === 0n;
  const outerMidpoint = plainText(binaryDigits(negative, 2n * significand + 1n, exponent - 1));
  if (x === 0) {
    const low = `-${outerMidpoint}`;
    return { bits, previous: -Number.MIN_VALUE, next: Number.MIN_VALUE, low, high: outerMidpoint, closed };
  }
  // Below a power of two the doubles lie twice as close, except among the subnormals.
  const quarterGaps = significand === HIDDEN_BIT && exponent > SUBNORMAL_EXPONENT ? 1n : 2n;
  const innerMidpoint = plainText(binaryDigits(negative, 4n * significand - quarterGaps, exponent - 2));
  const [inner, outer] = [fromBits(toBits(x) - 1n), fromBits(toBits(x) + 1n)];
  return negative
    ? { bits, previous: outer, next: inner, low: outerMidpoint, high: innerMidpoint, closed }
    : { bits, previous: inner, next: outer, low: innerMidpoint, high: outerMidpoint, closed };
}
