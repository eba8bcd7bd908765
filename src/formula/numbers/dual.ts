// A number as Excel calculates it, beside what exact arithmetic makes of the same steps.
//
// The exact side is the unrounded sum of two doubles, which holds about 31 digits and never grows. Each step also
// carries a bound on what that side may have lost, so that 1/3*3 is known to be 1 and not taken for 0.999…
import { shortestDigits } from '../../number/digits.js';
import { inFastRange, POWERS_OF_TEN, productError, scaledInteger, scaleOf } from '../../number/fast.js';
import { EXCEL_DIGITS } from '../../number/rule.js';

export const NO_CELL = -1;

/** What one step may lose on the exact side, as a share of its operands. */
const STEP_DOUBT = 2 ** -100;
/** How little is known of a number that nobody typed, such as a pasted result or a logarithm. */
const ROUGH_DOUBT = 2e-15;
/** The bound grows fast in a long recurrence, so it alone does not show that a difference is zero. */
const LOOSEST_ZERO = 1e-7;

export class Dual {
  /** The double that Excel has. */
  declare readonly stored: number;
  /** The double nearest to the exact number. */
  declare readonly high: number;
  /** The exact number less `high`. */
  declare readonly low: number;
  /** How far `high + low` may be from the truth. */
  declare readonly doubt: number;
  /** The cell that most of the gap between the two sides was read from. */
  declare readonly via: number;

  constructor(stored: number, high: number, low: number, doubt: number, via: number) {
    this.stored = stored;
    this.high = high;
    this.low = low;
    this.doubt = doubt;
    this.via = via;
  }
}

/** A number whose double is exact, such as a count. */
export const whole = (x: number): Dual => new Dual(x, x, 0, 0, NO_CELL);

/** A number that is known only as a double. */
export const rough = (x: number, share = ROUGH_DOUBT): Dual => new Dual(x, x, 0, Math.abs(x) * share, NO_CELL);

export const ZERO: Dual = /* @__PURE__ */ whole(0);
export const ONE: Dual = /* @__PURE__ */ whole(1);

/** The same exact number, where Excel gets to its double by other steps. */
export const storedAs = ({ high, low, doubt, via }: Dual, stored: number): Dual =>
  new Dual(stored, high, low, doubt, via);

/** With all 15 digits in use and more decimals than this, a number is a rounded result and not an amount. */
const MOST_TYPED_DECIMALS = 6;

/** A number in a cell or a formula. If a short decimal reads back as it, that decimal is what was meant. */
export function typed(x: number): Dual {
  if (Number.isSafeInteger(x)) return whole(x);
  const magnitude = Math.abs(x);
  if (!inFastRange(magnitude)) return typedExtreme(x);
  const scale = scaleOf(magnitude);
  const power = POWERS_OF_TEN[scale] as number;
  const digits = scaledInteger(magnitude, scale, false);
  if (digits / power !== magnitude || (scale > MOST_TYPED_DECIMALS && digits % 10 !== 0)) return rough(x);
  const product = magnitude * power;
  const low = (digits - product - productError(magnitude, power, product)) / power;
  return new Dual(x, x, x < 0 ? -low : low, magnitude * STEP_DOUBT, NO_CELL);
}

function typedExtreme(x: number): Dual {
  const { negative, digits, point } = shortestDigits(x);
  if (digits.length >= EXCEL_DIGITS || Math.abs(point) > 250) return rough(x);
  const [integer, exponent] = [whole(negative ? -Number(digits) : Number(digits)), point - digits.length];
  const power = wholePower(whole(10), Math.abs(exponent));
  return storedAs(exponent < 0 ? divide(integer, power) : multiply(integer, power), x);
}

/** Puts the exact side in order. Near the ends of the doubles' range it has no room for a second part. */
function settled(stored: number, high: number, low: number, doubt: number, via: number): Dual {
  const sum = high + low;
  if (!Number.isFinite(sum)) return rough(stored);
  return new Dual(stored, sum, low - (sum - high), doubt + Math.abs(sum) * STEP_DOUBT, via);
}

export const driftOf = ({ stored, high, low }: Dual): number => Math.abs(stored - high - low);

export function add(a: Dual, b: Dual): Dual {
  const stored = a.stored + b.stored;
  const sum = a.high + b.high;
  const fromB = sum - a.high;
  const low = a.high - (sum - fromB) + (b.high - fromB) + (a.low + b.low);
  const size = Math.abs(a.high) + Math.abs(b.high);
  const doubt = a.doubt + b.doubt + size * STEP_DOUBT;
  const larger = driftOf(a) >= driftOf(b) ? a : b;
  // An input that accounts for little of the gap is not where it began.
  const via = 4 * driftOf(larger) >= Math.abs(stored - sum - low) ? larger.via : NO_CELL;
  const left = Math.abs(sum + low);
  if (left <= doubt && left <= size * LOOSEST_ZERO) return new Dual(stored, 0, 0, doubt, via);
  return settled(stored, sum, low, doubt, via);
}

export const negate = ({ stored, high, low, doubt, via }: Dual): Dual => new Dual(-stored, -high, -low, doubt, via);

export const subtract = (a: Dual, b: Dual): Dual => add(a, negate(b));

export const absolute = (x: Dual): Dual => storedAs(x.high < 0 ? negate(x) : x, Math.abs(x.stored));

/** Of two factors, the one whose gap is the larger share of it. */
const viaOfFactors = (a: Dual, b: Dual): number =>
  driftOf(a) * Math.abs(b.stored) >= driftOf(b) * Math.abs(a.stored) ? a.via : b.via;

export function multiply(a: Dual, b: Dual): Dual {
  const product = a.high * b.high;
  const low = productError(a.high, b.high, product) + (a.high * b.low + a.low * b.high);
  const doubt = a.doubt * Math.abs(b.high) + b.doubt * Math.abs(a.high);
  return settled(a.stored * b.stored, product, low, doubt, viaOfFactors(a, b));
}

export function divide(a: Dual, b: Dual): Dual {
  const quotient = a.high / b.high;
  const product = quotient * b.high;
  const rest = a.high - product - productError(quotient, b.high, product) + (a.low - quotient * b.low);
  const doubt = (a.doubt + b.doubt * Math.abs(quotient)) / Math.abs(b.high);
  return settled(a.stored / b.stored, quotient, rest / b.high, doubt, viaOfFactors(a, b));
}

/** By repeated squaring from the lowest bit, as Excel does it. */
export function wholePower(base: Dual, exponent: number): Dual {
  let [result, square] = [ONE, base];
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = multiply(result, square);
    if (rest > 1) square = multiply(square, square);
  }
  return result;
}

/** Excel makes 0 of a formula's last addition if that cancels all but the last three bits of its first operand. */
export function snapped(sum: Dual, operand: number): Dual {
  const [left, size] = [Math.abs(sum.stored), Math.abs(operand)];
  if (left === 0 || left > size * 2 ** -49) return sum;
  const power = 2 ** Math.floor(Math.log2(size));
  return left < (power > size ? power / 2 : power) * 2 ** -49 ? storedAs(sum, 0) : sum;
}

/** Whether the exact sides are the same, as far as they are known. */
export function isExactlyEqual(a: Dual, b: Dual): boolean {
  const gap = Math.abs(a.high - b.high + (a.low - b.low));
  const size = Math.abs(a.high) + Math.abs(b.high);
  return gap <= Math.min(a.doubt + b.doubt + size * STEP_DOUBT, size * LOOSEST_ZERO);
}

/** A longer number is no evidence of what was meant. */
const MOST_INTENDED_DIGITS = 14;
/** So many known digits must be zeros after the last one of an intended number, so that chance cannot explain it. */
const PROOF = 1e-5;

/** The exact number, if it is a short decimal such as 130.99 and not one such as 1/3. */
export function intendedOf(x: Dual): number | undefined {
  const magnitude = Math.abs(x.high);
  if (magnitude === 0) return 0;
  const known = Math.floor(Math.log10((magnitude * PROOF) / x.doubt));
  const digits = Math.min(known, MOST_INTENDED_DIGITS);
  if (!(digits >= 1)) return undefined;
  let short: number;
  if (inFastRange(magnitude)) {
    const scale = scaleOf(magnitude);
    const unit = POWERS_OF_TEN[EXCEL_DIGITS - digits] as number;
    short = (Math.round(scaledInteger(magnitude, scale, false) / unit) * unit) / (POWERS_OF_TEN[scale] as number);
  } else short = Number(magnitude.toPrecision(digits));
  if (Math.abs(short - magnitude) > x.doubt) return undefined;
  const candidate = typed(x.high < 0 ? -short : short);
  return isExactlyEqual(candidate, x) ? candidate.stored : undefined;
}
