// Recognises where a double came from, by its digits and bits. These are heuristics, tuned to stay quiet when unsure.
import { floatDigits } from '../java/float.js';
import { type Digits, digitsToNumber, roundDigits } from '../number/digits.js';
import { decompose } from '../number/exact.js';

/** With fewer digits, a number was typed and not computed. */
const COMPUTED_DIGITS = 13;
const FLOAT_DIGITS = 7;
/** A curve that nears its limit, as 0.999999986 does, has a run too. Drift seldom reaches further up than this digit. */
const FIRST_DRIFTING_DIGIT = 12;

/** The bits from the first one to the last one of the significand. */
function significantBits(x: number): number {
  return decompose(x).significand.toString(2).replace(/0+$/, '').length;
}

/** Whether `x` is what is left when nearly equal numbers are subtracted: tiny, long in decimal and short in binary. */
export function isZeroResidue(x: number, { digits }: Digits): boolean {
  return Math.abs(x) < 1e-8 && digits.length >= COMPUTED_DIGITS && significantBits(x) <= 12;
}

/**
 * The short number that a run of zeros or nines in the decimals points to: -130.99 for -130.98999999999.
 * The runs are long enough that random digits have one about once in a million.
 */
export function intendedNumber(number: Digits, isResult: boolean): number | undefined {
  const { digits, point } = number;
  if (digits.length < COMPUTED_DIGITS) return undefined;
  const from = Math.max(point, 0);
  const run = /0{6,}|9{6,}/.exec(digits.slice(from));
  if (!run) return undefined;
  const [start, length] = [from + run.index, run[0].length];
  const mayBeLimit = isResult || start === point;
  if (mayBeLimit && start + length < FIRST_DRIFTING_DIGIT - 1) return undefined;
  const isDriftedAmount = start - point <= 4 && start + length >= COMPUTED_DIGITS;
  return length >= 7 || isDriftedAmount ? digitsToNumber(roundDigits(number, start)) : undefined;
}

/** A quick test, which every result of `narrowedNumber` passes. */
export const isNearFloat = (x: number): boolean => Math.abs(Math.fround(x) - x) <= Math.abs(x) * 1e-14;

/** The short number whose float32 `x` is, also after a writer has cut it to 15 digits: 5.7 for 5.69999980926513. */
export function narrowedNumber(x: number, { digits }: Digits): number | undefined {
  const float = Math.fround(x);
  if (digits.length < 11 || Number.isInteger(x) || !isNearFloat(x)) return undefined;
  const short = floatDigits(float);
  // A simple binary fraction such as 3/4096 is a float32 by its nature.
  return short.digits.length <= FLOAT_DIGITS && significantBits(float) >= 14 ? digitsToNumber(short) : undefined;
}
