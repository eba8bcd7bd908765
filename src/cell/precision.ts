// Which digits of a number cell do not make it into a view.

import type { Layout } from '../format/layout.js';
import { type Digits, sameDigits, shortestDigits, textDigits } from '../number/digits.js';
import { excelDigits } from '../number/excel.js';
import { EXCEL_DIGITS, isTruncated } from '../number/rule.js';
import { formatOf } from './cell.js';
import type { NumberCell } from './types.js';

/** The most digits that a writer needs for a double. */
export const DOUBLE_DIGITS = 17;

/** The section of its format that shows the cell. */
export function layoutOf(cell: NumberCell): Layout | undefined {
  return formatOf(cell)?.branch(cell.stored)?.layout;
}

/** The digits of `value`. They are Excel's, except where Excel truncates a clean number. */
export function valueDigits({ stored, value }: NumberCell): Digits {
  return isTruncated(stored) && !Number.isInteger(stored) ? shortestDigits(value) : excelDigits(stored);
}

/** Whether the format shows the number with fewer digits than the formula bar does. */
export function hidesDigits(cell: NumberCell): boolean {
  const number = valueDigits(cell);
  return !sameDigits(layoutOf(cell)?.round?.(number) ?? number, number);
}

/** The file's digits, if they are a whole number with more than Excel keeps. */
export function overlongInteger({ raw, stored, value }: NumberCell): Digits | undefined {
  if (Math.abs(stored) < 10 ** EXCEL_DIGITS) return undefined;
  const written = textDigits(raw);
  const { length } = written.digits;
  // Excel itself writes a typed 159001810629457000 as 1.5900181062945699E+17, which is no loss.
  const isLongSpelling = stored === value && length <= DOUBLE_DIGITS && /e/i.test(raw);
  return length > EXCEL_DIGITS && length <= written.point && !isLongSpelling ? written : undefined;
}
