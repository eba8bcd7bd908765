// How two cells differ.
import { formatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { sameDigits } from '../../number/digits.js';
import { excelCompare, excelDigits } from '../../number/excel.js';
import { type AnyDifferenceKind, isUncached } from '../report.js';

function showsSame(before: Cell, after: Cell): boolean {
  if (!('stored' in before && 'stored' in after)) return before.type === after.type && before.value === after.value;
  const areDates = before.type === 'date' && after.type === 'date';
  // Under two date systems the same serial is another day, and the same day another serial.
  if (areDates && formatOf(before)?.date1904 !== formatOf(after)?.date1904) return before.value === after.value;
  if (Number.isNaN(before.stored + after.stored)) return before.raw === after.raw;
  const [a, b] = [before.stored, after.stored];
  return excelCompare(a, b) === 0 || (a < 0 === b < 0 && sameDigits(excelDigits(a), excelDigits(b)));
}

/** Dates get no tolerance: a ten-thousandth of today's serial is more than four days. */
function isTolerated(before: Cell, after: Cell, tolerance: number): boolean {
  if (tolerance === 0 || before.type !== 'number' || after.type !== 'number') return false;
  // In doubles, 1 - 0.99 is more than 0.01.
  const larger = (Math.abs(before.value) > Math.abs(after.value) ? before : after).decimal.abs();
  return before.decimal.minus(after.decimal).abs().lte(larger.times(tolerance));
}

export interface Leniency {
  readonly tolerance: number;
  isSameFormat(before: string, after: string): boolean;
}

/** A cell that differs in several ways gets the first kind that applies. */
export function classify(
  before: Cell | undefined,
  after: Cell | undefined,
  formulaChanged: boolean,
  { tolerance, isSameFormat }: Leniency,
): AnyDifferenceKind | undefined {
  if (!before || !after) {
    const { type, value } = (before ?? after) as Cell;
    return type === 'string' && value === '' ? 'invisible' : before ? 'removed' : 'added';
  }
  const isSame = showsSame(before, after);
  if (!isSame && !isTolerated(before, after, tolerance)) return 'changed';
  if (formulaChanged) return isUncached(before) ? 'changed' : 'formula';
  if (before.format !== after.format && before.display !== after.display) return 'format';
  if (!isSame) return 'tolerated';
  return before.raw !== after.raw ? 'invisible' : isSameFormat(before.format, after.format) ? undefined : 'format';
}
