import { decompose } from '../number/exact.js';

/** A positive double or float: significand × 2^exponent, where 2^exponent is the gap to the next larger one. */
export interface Binary {
  readonly significand: bigint;
  readonly exponent: number;
}

export const FLOAT_BITS = 24;
export const FLOAT_SUBNORMAL_EXPONENT = -149;

export function bitLength(n: bigint): number {
  return n.toString(2).length;
}

/** The magnitude of a float32 that is not zero, held in a double. */
export function decomposeFloat(x: number): Binary {
  const wide = decompose(x);
  const exponent = Math.max(wide.exponent + bitLength(wide.significand) - FLOAT_BITS, FLOAT_SUBNORMAL_EXPONENT);
  return { significand: wide.significand >> BigInt(exponent - wide.exponent), exponent };
}

/** 2^twos × 5^fives as a fraction in lowest terms. */
export function powerFraction(twos: number, fives: number): [numerator: bigint, denominator: bigint] {
  const part = (sign: number): bigint => (5n ** BigInt(Math.max(sign * fives, 0))) << BigInt(Math.max(sign * twos, 0));
  return [part(1), part(-1)];
}
