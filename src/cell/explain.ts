// Why the systems disagree about one double, in words and side by side.
import { formatFixed } from '../java/text.js';
import { digitsToNumber, isTie, roundDigits, sameDigits, shortestDigits, textDigits } from '../number/digits.js';
import { exactDigits } from '../number/exact.js';
import { barText, excelDigits, round15 } from '../number/excel.js';
import { fixedText } from '../number/layout.js';
import { EXCEL_DIGITS, isTruncated } from '../number/rule.js';

/** One sentence on why Excel's 15 digits of `x` are what they are. */
export function whyExcelShows(x: number): string {
  const [exact, excel] = [exactDigits(x), excelDigits(x)];
  const shown = barText(excel);
  if (sameDigits(exact, excel)) return `The double is exactly ${shown}, which fits in the 15 digits that Excel shows.`;
  if (isTruncated(x) && digitsToNumber(excel) !== round15(x)) {
    return (
      `Excel cuts this double at 15 digits, giving ${shown} and not ${round15(x)}, because it lies between 0.5 ` +
      'and 65536 and is a multiple of 2^-32 (a rule inferred from reports).'
    );
  }
  if (isTie(exact, EXCEL_DIGITS)) {
    return `The double lies exactly halfway between two 15-digit numbers, and Excel takes the one nearer zero, ${shown}.`;
  }
  const { length } = shortestDigits(x).digits;
  return length <= EXCEL_DIGITS
    ? `No double is exactly ${shown}; this is the nearest one, and rounding it to Excel's 15 digits gives that number back.`
    : `Excel rounds the double's exact value to 15 digits, giving ${shown}; Java and JavaScript print ${length} digits to tell it from its neighbours.`;
}

/** The most decimals that `toFixed` takes. */
export const MOST_FIXED_DECIMALS = 100;

/** `x` at a number of decimals in each system, Excel first. */
export function roundings(x: number, decimals: number): { system: string; text: string }[] {
  const number = excelDigits(x);
  const rounded = roundDigits(number, number.point + decimals);
  return [
    { system: 'Excel', text: fixedText({ ...rounded, negative: rounded.negative && rounded.digits !== '' }, decimals) },
    { system: 'Java', text: formatFixed(x, decimals) },
    { system: 'C', text: formatFixed(x, decimals, { style: 'c' }) },
    { system: 'toFixed', text: x.toFixed(decimals) },
  ];
}

/** Cuts a number's text around the digits in which it differs from Excel's 15 digits of `x`. */
export function splitAtDifference(text: string, x: number): [same: string, differing: string, exponent: string] {
  const [own, excel] = [textDigits(text), excelDigits(x)];
  const end = text.trimEnd().search(/e|$/i);
  if (sameDigits(own, excel)) return [text, '', ''];
  let shared = 0;
  while (own.point === excel.point && (own.digits[shared] ?? '0') === (excel.digits[shared] ?? '0')) shared++;
  let at = Math.max(0, text.search(/[1-9]/));
  for (; at < end && (shared > 0 || text[at] === '.'); at++) if (text[at] !== '.') shared--;
  return [text.slice(0, at), text.slice(at, end), text.slice(end)];
}
