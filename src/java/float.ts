import { type Digits, makeDigits } from '../number/digits.js';
import { exactDigits } from '../number/exact.js';
import { decomposeFloat, FLOAT_BITS, FLOAT_SUBNORMAL_EXPONENT, powerFraction } from './binary.js';

/** JDK 19's digits of a float32 that is not zero: the closest of the shortest that read back, with at least two tried. */
export function floatDigits(x: number): Digits {
  const { significand, exponent } = decomposeFloat(x);
  const isClosed = significand % 2n === 0n;
  const isNarrowBelow = significand === 1n << BigInt(FLOAT_BITS - 1) && exponent > FLOAT_SUBNORMAL_EXPONENT;
  const { point } = exactDigits(x);
  // Nine digits always suffice, so the loop ends.
  for (let count = 2; ; count++) {
    // In units of the last digit, a quarter of the gap is quarter / unit, and x is value / unit.
    const [quarter, unit] = powerFraction(exponent - 2 - (point - count), count - point);
    const value = 4n * significand * quarter;
    const [below, down] = [value / unit, value % unit];
    const up = unit - down;
    const within = (distance: bigint, reach: bigint): boolean => distance < reach || (isClosed && distance === reach);
    const [mayGoDown, mayGoUp] = [within(down, (isNarrowBelow ? 1n : 2n) * quarter), within(up, 2n * quarter)];
    if (!mayGoDown && !mayGoUp) continue;
    const goesUp = mayGoUp && (!mayGoDown || up < down || (up === down && below % 2n === 1n));
    const run = String(goesUp ? below + 1n : below);
    return makeDigits(x < 0, run, point - count + run.length);
  }
}
