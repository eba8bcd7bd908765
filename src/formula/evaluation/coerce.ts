// How Excel makes one type of value into another, and how it orders them.
import { parseIso } from '../../format/iso.js';
import { toExcelText } from '../../number/excel.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_VALUE, Fault, type Scalar, type Value } from '../grid/values.js';
import { Dual, ONE, typed, ZERO } from '../numbers/dual.js';
import type { Evaluation } from './evaluation.js';

const PLAIN_NUMBER = /^ *([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?) *$/i;
/** Excel allows no longer text. */
export const LONGEST_TEXT = 32_767;

/** The number in a text that is nothing but one. */
export function plainNumber(text: string): Dual | undefined {
  const number = text.length <= 64 ? Number(PLAIN_NUMBER.exec(text)?.[1]) : Number.NaN;
  return Number.isFinite(number) ? typed(number) : undefined;
}

/** Without one, no language reads a text as a number or a date. */
export const hasDigit = (text: string): boolean => /[\d０-９]/.test(text);

/** A text such as 2024-01-31, which Excel reads as that date in every language. */
export function isoDate({ grid }: Evaluation, text: string): Dual | undefined {
  const serial = /^(19[1-9]|[2-9]\d\d)\d-\d\d-\d\d$/.test(text) ? parseIso(text, grid.date1904)?.serial : undefined;
  return serial === undefined ? undefined : typed(serial);
}

/** Whether Excel may read another number in such a text: its decimal mark may be a comma, and it cuts off a 16th digit. */
export const isReadDifferently = (text: string): boolean => /\.|\d{16}/.test(text);

export function toNumber(evaluation: Evaluation, value: Value = null): Dual {
  const scalar = value instanceof Dual ? value : evaluation.scalar(value);
  if (scalar instanceof Dual) return scalar;
  if (scalar instanceof Fault) throw scalar;
  if (typeof scalar !== 'string') return scalar ? ONE : ZERO;
  if (!hasDigit(scalar)) throw BAD_VALUE;
  // Excel reads dates, percentages and amounts too, by the settings of its machine.
  const number = plainNumber(scalar) ?? isoDate(evaluation, scalar);
  if (!number) throw UNKNOWN;
  if (isReadDifferently(scalar)) evaluation.notes.isUnsure = true;
  return number;
}

/** A count or a position, cut toward zero. */
export function toWhole(evaluation: Evaluation, value: Value | undefined, byDefault?: number): number {
  if (value === undefined && byDefault !== undefined) return byDefault;
  const number = toNumber(evaluation, value);
  if (Number.isInteger(number.stored) && number.stored === number.high) return number.stored;
  // Some functions first round a number that is very near a whole one.
  if (Math.abs(number.stored - Math.round(number.stored)) < 1e-6) evaluation.notes.isUnsure = true;
  return evaluation.decide(number, Math.trunc) + 0;
}

export function toText(evaluation: Evaluation, value: Value = null): string {
  const scalar = evaluation.scalar(value);
  if (typeof scalar === 'string' || scalar === null) return scalar ?? '';
  if (scalar instanceof Fault) throw scalar;
  // The decimal separator and the words for true and false are those of Excel's machine.
  if (!(scalar instanceof Dual && Number.isSafeInteger(scalar.stored))) evaluation.notes.isUnsure = true;
  return scalar instanceof Dual ? evaluation.decide(scalar, toExcelText) : String(scalar).toUpperCase();
}

export function toBoolean(evaluation: Evaluation, value: Value | undefined, byDefault = false): boolean {
  const scalar = value === undefined ? byDefault : evaluation.scalar(value);
  if (typeof scalar === 'boolean' || scalar === null) return scalar === true;
  if (scalar instanceof Fault) throw scalar;
  if (scalar instanceof Dual) return evaluation.compare(scalar, ZERO, 'bits') !== 0;
  if (!/^(true|false)$/i.test(scalar)) throw BAD_VALUE;
  return scalar.toLowerCase() === 'true';
}

export function checkedText(text: string): string {
  if (text.length > LONGEST_TEXT) throw BAD_VALUE;
  return text;
}

export type Comparable = Dual | string | boolean;

/** Numbers come before texts, and texts before booleans. */
export const rankOf = (value: Comparable): number => (value instanceof Dual ? 0 : typeof value === 'string' ? 1 : 2);

/** The order of these is the same in every collation that we know of. No character, at the end of a text, comes first. */
const PLAIN_CHARACTER = /^[a-z\d ]?$/;

/** Both are in lower case, and differ. Past plain letters, Excel's order depends on its machine, and ours is a guess. */
function orderOfTexts(evaluation: Evaluation, left: string, right: string): number {
  let at = 0;
  while (left[at] === right[at]) at++;
  if (PLAIN_CHARACTER.test(left.charAt(at)) && PLAIN_CHARACTER.test(right.charAt(at))) return left < right ? -1 : 1;
  evaluation.notes.isUnsure = true;
  return Math.sign(left.localeCompare(right, 'en')) || (left < right ? -1 : 1);
}

/** -1, 0 or 1. Case does not count. */
export function order(evaluation: Evaluation, a: Comparable, b: Comparable, precision: 'digits' | 'bits'): number {
  if (a instanceof Dual && b instanceof Dual) return evaluation.compare(a, b, precision);
  if (typeof a !== 'string' || typeof b !== 'string')
    return Math.sign(rankOf(a) - rankOf(b) || Number(a) - Number(b)) + 0;
  const left = a.toLowerCase();
  const right = b.toLowerCase();
  return left === right ? 0 : orderOfTexts(evaluation, left, right);
}

export function areEqual(evaluation: Evaluation, a: Scalar, b: Scalar, precision: 'digits' | 'bits'): boolean {
  if (a instanceof Dual) return b instanceof Dual && evaluation.compare(a, b, precision) === 0;
  if (typeof a !== 'string' || typeof b !== 'string') return a === b;
  if (a.toLowerCase() === b.toLowerCase()) return true;
  // Excel takes some other spellings for the same, such as ß and ss.
  if (evaluation.side === 'blurred' && /[^ -~]/.test(a + b) && a.localeCompare(b, 'en', { sensitivity: 'base' }) === 0)
    evaluation.notes.isUnsure = true;
  return false;
}
