// Excel's ROUND and its kin work on the 15 digits of a number.
import { type RoundingMode, roundTo } from '../../math/round.js';
import { toExcelNumber, valueInteger } from '../../number/excel.js';
import { inFastRange, POWERS_OF_TEN, scaleOf } from '../../number/fast.js';
import { UNKNOWN } from '../grid/unknown.js';

export type Direction = Extract<RoundingMode, 'HALF_UP' | 'UP' | 'DOWN'>;

const MOST_PLACES = 40;

/** The same as `roundTo`, which it is tested against, but in whole doubles for everyday magnitudes. */
export function roundPlaces(x: number, places: number, mode: Direction = 'HALF_UP'): number {
  const magnitude = Math.abs(x);
  if (magnitude === 0) return 0;
  if (Math.abs(places) > MOST_PLACES) throw UNKNOWN;
  const scale = inFastRange(magnitude) ? scaleOf(magnitude) : Number.NaN;
  if (places >= scale) return toExcelNumber(x);
  const [unit, power] = [POWERS_OF_TEN[scale - places], POWERS_OF_TEN[Math.abs(places)]];
  if (unit === undefined || power === undefined) return roundTo(x, places, { mode });
  const digits = valueInteger(magnitude, scale);
  const rest = digits % unit;
  const goesUp = mode === 'UP' ? rest > 0 : mode === 'HALF_UP' && 2 * rest >= unit;
  const kept = (digits - rest) / unit + Number(goesUp);
  const rounded = places < 0 ? kept * power : kept / power;
  return x < 0 ? 0 - rounded : rounded;
}
