import { Decimal } from 'decimal.js';
import { FidelityError, quote } from '../errors.js';
import { ExactDecimal, exactDecimal } from '../number/decimal.js';
import { toExcelNumber } from '../number/excel.js';

/** Java's `RoundingMode`. `UP` is away from zero, and `UNNECESSARY` throws if the result would differ. */
export type RoundingMode = 'UP' | 'DOWN' | 'CEILING' | 'FLOOR' | 'HALF_UP' | 'HALF_DOWN' | 'HALF_EVEN' | 'UNNECESSARY';

/** Which digits to round, and how. */
export interface RoundOptions {
  /** Default: `HALF_UP`. */
  mode?: RoundingMode;
  /** Which digits are rounded: Excel's 15 (the default), the shortest that read back, or all of the double's. */
  basis?: 'excel' | 'shortest' | 'exact';
  /** First round half-even to this many more decimals. Default: 0, no first step. */
  guardDigits?: number;
}

/** The limit on `|decimals|` in `roundTo`. */
export const MAXIMUM_POSSIBLE_DECIMALS = 42;

const MODES: Readonly<Record<RoundingMode, Decimal.Rounding>> = {
  UP: Decimal.ROUND_UP,
  DOWN: Decimal.ROUND_DOWN,
  CEILING: Decimal.ROUND_CEIL,
  FLOOR: Decimal.ROUND_FLOOR,
  HALF_UP: Decimal.ROUND_HALF_UP,
  HALF_DOWN: Decimal.ROUND_HALF_DOWN,
  HALF_EVEN: Decimal.ROUND_HALF_EVEN,
  UNNECESSARY: Decimal.ROUND_DOWN,
};

const BASES: Readonly<Record<NonNullable<RoundOptions['basis']>, (x: number) => Decimal>> = {
  excel: (x) => new ExactDecimal(toExcelNumber(x)),
  shortest: (x) => new ExactDecimal(x),
  exact: exactDecimal,
};

function choose<Value>(what: string, table: Readonly<Record<string, Value>>, key: string): Value {
  if (Object.hasOwn(table, key)) return table[key] as Value;
  const choices = Object.keys(table).join(', ');
  throw new FidelityError('invalid-argument', `${quote(String(key))} is not a ${what}; choose from ${choices}`);
}

/** Rounds exactly, to a multiple of 10^-decimals. */
export function roundDecimal(number: Decimal, decimals: number, mode: RoundingMode): Decimal {
  const rounded = number.toNearest(`1e${-decimals}`, choose('rounding mode', MODES, mode));
  if (mode === 'UNNECESSARY' && !rounded.eq(number)) {
    throw new FidelityError('invalid-number', `${number.toNumber()} needs rounding, but the mode is UNNECESSARY`);
  }
  return rounded;
}

/**
 * Rounds to `decimals` places, or to tens and so on if that is negative. By default this is Excel's ROUND; the modes
 * `UP` and `DOWN` are ROUNDUP and ROUNDDOWN. NaN and the infinities pass through, and the result is never -0.
 */
export function roundTo(x: number, decimals: number, options: RoundOptions = {}): number {
  const { mode = 'HALF_UP', basis = 'excel', guardDigits = 0 } = options;
  const limit = MAXIMUM_POSSIBLE_DECIMALS;
  if (!Number.isInteger(decimals) || Math.abs(decimals) > limit) {
    throw new FidelityError(
      'invalid-argument',
      `decimals must be a whole number from -${limit} to ${limit}, not ${decimals}`,
    );
  }
  if (!Number.isInteger(guardDigits) || guardDigits < 0 || guardDigits > limit) {
    throw new FidelityError(
      'invalid-argument',
      `guardDigits must be a whole number from 0 to ${limit}, not ${guardDigits}`,
    );
  }
  const toDecimal = choose('basis', BASES, basis);
  if (!Number.isFinite(x)) return x;
  const guarded = guardDigits > 0 ? roundDecimal(toDecimal(x), decimals + guardDigits, 'HALF_EVEN') : toDecimal(x);
  return roundDecimal(guarded, decimals, mode).toNumber() + 0;
}
