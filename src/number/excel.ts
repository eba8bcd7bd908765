import { cutDigits, type Digits, digitsToNumber, roundDigits, shortestDigits, textDigits } from './digits.js';
import { inFastRange, POWERS_OF_TEN, scaledDigits, scaledInteger, scaleOf } from './fast.js';
import { plainLength, plainText, scientificText } from './layout.js';
import { parseRaw, requireFinite } from './parse.js';
import { EXCEL_DIGITS, isTruncated, referenceDigits, referenceNumber, referenceValue } from './rule.js';

const ZERO: Digits = { negative: false, digits: '', point: 0 };
/** Without the sign. Longer numbers turn scientific. */
const LONGEST_PLAIN = { text: 20, bar: 21 };
export const SMALLEST_NORMAL = 2.2250738585072014e-308;
/** From this exponent on, `="" & A1` gives up a digit. */
const LONG_EXPONENT = 99;

function fifteenDigits(x: number, truncate: boolean): Digits {
  const magnitude = Math.abs(x);
  if (inFastRange(magnitude)) {
    const scale = scaleOf(magnitude);
    return scaledDigits(x < 0, scaledInteger(magnitude, scale, truncate), scale);
  }
  requireFinite(x);
  return x === 0 ? ZERO : referenceDigits(x, truncate);
}

/** Excel's 15 digits of `x`. Every text that Excel shows is a layout of these. Zero is never negative. */
export function excelDigits(x: number): Digits {
  return fifteenDigits(x, isTruncated(x));
}

/** The digits of `round15`. For a double that 15 digits can spell, they are those digits. */
export function roundedDigits(x: number): Digits {
  return fifteenDigits(x, false);
}

/** Both sides of the division are exact, so the quotient is the double nearest to the 15 digits. */
function unscaled(isNegative: boolean, integer: number, scale: number): number {
  const nearest = integer / (POWERS_OF_TEN[scale] as number);
  return isNegative ? -nearest : nearest;
}

/** The digits of the number to import, as a whole number, for a magnitude in the fast range and its `scaleOf`. */
export function valueInteger(magnitude: number, scale: number): number {
  const rounded = scaledInteger(magnitude, scale, false);
  // If any 15-digit decimal reads back as the double, the nearest one does.
  const isCut = isTruncated(magnitude) && unscaled(false, rounded, scale) !== magnitude;
  return isCut ? scaledInteger(magnitude, scale, true) : rounded;
}

/**
 * The number to import for a stored double: 0.8 for 0.7 + 0.1, and -130.98999999999 for -130.98999999999069.
 * A double that 15 digits can spell is returned unchanged. The result is finite and never -0.
 */
export function toExcelNumber(x: number): number {
  if (typeof x === 'number' && inFastRange(Math.abs(x))) {
    const scale = scaleOf(Math.abs(x));
    return unscaled(x < 0, valueInteger(Math.abs(x), scale), scale);
  }
  requireFinite(x);
  return x === 0 ? 0 : referenceValue(x);
}

/** Rounds the exact value of `x` to 15 digits, also where Excel would truncate. An exact tie goes toward zero. */
export function round15(x: number): number {
  requireFinite(x);
  if (!inFastRange(Math.abs(x))) return referenceNumber(x, false);
  const scale = scaleOf(Math.abs(x));
  return unscaled(x < 0, scaledInteger(Math.abs(x), scale, false), scale);
}

/** Drops the digits past the 15th, as typing into a cell does. Given a number, it cuts its shortest digits. */
export function truncate15(x: string | number): number {
  const stored = typeof x === 'string' ? parseRaw(x) : x;
  requireFinite(stored);
  if (stored === 0) return 0;
  return digitsToNumber(cutDigits(typeof x === 'string' ? textDigits(x) : shortestDigits(x), EXCEL_DIGITS));
}

/** Excel's `<`, `=` and `>` on numbers, as -1, 0 or 1. Two numbers are equal if they round to the same 15 digits. */
export function excelCompare(a: number, b: number): -1 | 0 | 1 {
  const [left, right] = [round15(a), round15(b)];
  return left === right ? 0 : left < right ? -1 : 1;
}

const plainUpTo = (longest: number, number: Digits): string =>
  plainLength(number) <= longest ? plainText(number) : scientificText(number);

/** The formula bar's layout. Its limit is inferred from the numbers that Excel saves inside formulas. */
export const barText = (number: Digits): string => plainUpTo(LONGEST_PLAIN.bar, number);

/** The text that `="" & A1` gives in Excel for a cell that holds `x`. */
export function toExcelText(x: number): string {
  requireFinite(x);
  if (Math.abs(x) < SMALLEST_NORMAL) return '0';
  const number = excelDigits(x);
  const kept = Math.abs(number.point - 1) >= LONG_EXPONENT ? roundDigits(number, EXCEL_DIGITS - 1) : number;
  return plainUpTo(LONGEST_PLAIN.text, kept);
}

/** Plain digits of a result of `toExcelNumber`, with no exponent at any magnitude. */
export function valueText(value: number): string {
  const text = `${value}`;
  return text.includes('e') ? plainText(textDigits(text)) : text;
}
