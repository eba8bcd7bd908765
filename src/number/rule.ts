// Excel's digit rule, written plainly with exact arithmetic. It is the reference for fast.ts, and the fallback
// outside that file's range. docs/evidence.md gives the evidence.
import { cutDigits, type Digits, digitsToNumber, isTie, roundDigits, shortestDigits } from './digits.js';
import { exactDigits } from './exact.js';

export const EXCEL_DIGITS = 15;

const TRUNCATION_FROM = 0.5;
const TRUNCATION_BELOW = 65_536;
const TRUNCATION_SCALE = 2 ** 32;

/** Whether Excel cuts the digits of `x` instead of rounding them. Scaling by a power of two is exact. */
export function isTruncated(x: number): boolean {
  const magnitude = Math.abs(x);
  return magnitude >= TRUNCATION_FROM && magnitude < TRUNCATION_BELOW && Number.isInteger(x * TRUNCATION_SCALE);
}

/** The exact value of `x` at 15 digits: cut if `truncate`, otherwise rounded with a tie going toward zero. */
export function referenceDigits(x: number, truncate: boolean): Digits {
  const exact = exactDigits(x);
  return truncate || isTie(exact, EXCEL_DIGITS) ? cutDigits(exact, EXCEL_DIGITS) : roundDigits(exact, EXCEL_DIGITS);
}

/** The double nearest to `referenceDigits`: finite, and never -0. */
export function referenceNumber(x: number, truncate: boolean): number {
  const nearest = digitsToNumber(referenceDigits(x, truncate));
  // The very largest doubles round to digits that no double holds.
  return Number.isFinite(nearest) ? nearest + 0 : referenceNumber(x, true);
}

/** The number to import: `x` itself if 15 digits can spell it, otherwise the double nearest to Excel's digits. */
export function referenceValue(x: number): number {
  return shortestDigits(x).digits.length <= EXCEL_DIGITS ? x + 0 : referenceNumber(x, isTruncated(x));
}
