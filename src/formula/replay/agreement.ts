// Whether two results of a formula are the same: to the bit, but for rounding noise, or in all that matters.
import { plainNumber } from '../evaluation/coerce.js';
import { Fault, type Scalar } from '../grid/values.js';
import { Dual } from '../numbers/dual.js';

export function isIdentical(a: Scalar, b: Scalar): boolean {
  if (a instanceof Dual) return b instanceof Dual && a.stored === b.stored;
  return a instanceof Fault ? b instanceof Fault && a.name === b.name : a === b;
}

/** Excel's functions may take other steps than ours, and other programs write only 14 or 15 digits. */
const NOISE = 1e-13;
/** Google Sheets writes results with so many digits. */
const COARSE_DIGITS = 10;
export const INPUT_BLUR = { fine: 1e-13, coarse: 1e-9 };

/** Whether a result that is not identical still came by the same steps, so that its exact side holds. */
export const isNear = (cached: Scalar, result: Scalar): boolean =>
  cached instanceof Dual &&
  result instanceof Dual &&
  Math.abs(cached.stored - result.stored) <=
    NOISE * Math.abs(result.stored) + 4 * Math.abs(result.stored - result.high);

/** Whether the cached result is ours, rounded as a coarse writer would. */
export const isCoarseCopy = (cached: Scalar, result: Scalar): boolean =>
  cached instanceof Dual &&
  result instanceof Dual &&
  Number(result.stored.toPrecision(COARSE_DIGITS)) === cached.stored &&
  Number(cached.stored.toPrecision(COARSE_DIGITS - 2)) !== cached.stored;

/** Any other error may come from a limit of Excel's, or of ours. */
export const isTelling = (value: Scalar): boolean =>
  !(value instanceof Fault) || value.name === '#DIV/0!' || value.name === '#N/A';

/** Writers differ in how they type a result: true may be 1, and an empty cell 0 or no text. */
function spelled(value: Scalar): string {
  if (value instanceof Dual) return `${value.stored}`;
  if (typeof value !== 'string') return value instanceof Fault ? value.name : `${Number(value)}`;
  return value
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/^true$/i, '1')
    .replace(/^(false)?$/i, '0');
}

/** Whether the cached result cannot have come from the cached inputs. `result` is from the blurred side. */
export function contradicts(cached: Scalar, result: Scalar, blur: number): boolean {
  const number = typeof cached === 'string' && result instanceof Dual && plainNumber(cached);
  if (number) return contradicts(number, result, blur);
  if (!(cached instanceof Dual && result instanceof Dual)) return spelled(cached) !== spelled(result);
  const { stored, high, doubt } = result;
  const noise = 2 * doubt + 4 * Math.abs(stored - high) + Math.abs(stored) * Math.max(NOISE, blur);
  return Math.abs(cached.stored - stored) > noise;
}

/** Whether the two ways through a formula end at different answers, and not at one answer with and without its drift. */
export function isOtherAnswer(stored: Scalar, exact: Scalar): boolean {
  if (!(stored instanceof Dual && exact instanceof Dual)) return !isIdentical(stored, exact);
  const gap = Math.abs(stored.high - exact.high);
  return gap > stored.doubt + exact.doubt && gap > NOISE * Math.abs(exact.high);
}
