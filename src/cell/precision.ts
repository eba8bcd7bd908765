// Which digits of a number cell do not make it into a view.

import type { Layout } from '../format/layout.js';
import { type Digits, sameDigits, shortestDigits, textDigits } from '../number/digits.js';
import { excelDigits, roundedDigits, SMALLEST_NORMAL } from '../number/excel.js';
import { EXCEL_DIGITS } from '../number/rule.js';
import { formatOf } from './cell.js';
import type { NumberCell } from './types.js';

/** The most digits that a writer needs for a double. */
export const DOUBLE_DIGITS = 17;

const INT64_DIGITS = 20;

/** The section of its format that shows the cell. */
export function layoutOf(cell: NumberCell): Layout | undefined {
  return formatOf(cell)?.branch(cell.stored)?.layout;
}

/** The digits of `value`. They are Excel's, except where Excel truncates a clean number, and for subnormals. */
export function valueDigits({ stored, value }: NumberCell): Digits {
  if (Math.abs(stored) < SMALLEST_NORMAL) return shortestDigits(value);
  return stored === value ? roundedDigits(stored) : excelDigits(stored);
}

/** Whether the format shows the number with fewer digits than the formula bar does. */
export function hidesDigits(cell: NumberCell): boolean {
  const number = valueDigits(cell);
  return !sameDigits(layoutOf(cell)?.round?.(number) ?? number, number);
}

/** The file's digits, if they are a whole number with more than Excel keeps. */
export function overlongInteger({ raw, stored, value }: NumberCell): Digits | undefined {
  if (Math.abs(stored) < 1e15) return undefined;
  const written = textDigits(raw);
  const { length } = written.digits;
  // In 17 digits and an exponent, Excel spells a typed 159001810629457000 and any computed magnitude. That is no loss.
  const isLongSpelling =
    length <= DOUBLE_DIGITS && /e/i.test(raw) && (stored === value || written.point > INT64_DIGITS);
  return length > EXCEL_DIGITS && length <= written.point && !isLongSpelling ? written : undefined;
}
