// The functions of text that labels and lookup keys are built with.
import { FidelityError } from '../../errors.js';
import { cachedFormat } from '../../format/compile.js';
import { checkedText, hasDigit, LONGEST_TEXT, toNumber, toText, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { hasWildcards } from '../evaluation/wildcards.js';
import { UNKNOWN } from '../grid/unknown.js';
import { Area, BAD_VALUE, type Scalar, type Value } from '../grid/values.js';
import { whole } from '../numbers/dual.js';
import { type Definition, define, type Functions } from './define.js';

const LONGEST_CODE = 255;

export function toCount(evaluation: Evaluation, value: Value | undefined, least = 0): number {
  const count = toWhole(evaluation, value, 1);
  if (count < least) throw BAD_VALUE;
  return count;
}

/** Excel's case mapping, and its count of characters past the basic plane, differ from JavaScript's in places. */
export function toPlainText(evaluation: Evaluation, value: Value | undefined): string {
  const text = toText(evaluation, value);
  if (/[^\t-~]/.test(text)) evaluation.notes.isUnsure = true;
  return text;
}

export const ofText = (
  signature: string,
  compute: (text: string, evaluation: Evaluation, rest: Value[]) => Value,
): Definition =>
  define(signature, (evaluation, [text, ...rest]) => compute(toPlainText(evaluation, text), evaluation, rest));

const finding = (fold: (text: string) => string, takesWildcards: boolean): Definition =>
  ofText('vv[v]', (wanted, evaluation, [within, start]) => {
    if (takesWildcards && hasWildcards(wanted)) throw UNKNOWN;
    const [text, from] = [toPlainText(evaluation, within), toCount(evaluation, start, 1) - 1];
    const at = from > text.length ? -1 : fold(text).indexOf(fold(wanted), from);
    return at < 0 ? BAD_VALUE : whole(at + 1);
  });

/** The items of a value in reading order. The empty cells of a range are left out, so it may be a whole column. */
export function filledItems(evaluation: Evaluation, value: Value): readonly Scalar[] {
  if (!(value instanceof Area)) return evaluation.matrix(value).items;
  const items: Scalar[] = [];
  evaluation.scan(value, (cell) => void items.push(evaluation.read(cell)));
  return items;
}

const joined = (evaluation: Evaluation, values: readonly Value[]): string =>
  values.reduce<string>((text, value) => checkedText(text + toText(evaluation, value)), '');

function formatted(evaluation: Evaluation, [value = null, code]: Value[]): string {
  const text = toText(evaluation, code);
  const scalar = evaluation.scalar(value);
  // The letters of a code, and what they give, are those of Excel's machine.
  evaluation.notes.isUnsure = true;
  if (text === '' || text.length > LONGEST_CODE || typeof scalar === 'boolean') throw UNKNOWN;
  if (typeof scalar === 'string' && !hasDigit(scalar)) return scalar;
  const number = toNumber(evaluation, scalar);
  try {
    const format = cachedFormat(text, { date1904: evaluation.grid.date1904 });
    return evaluation.decide(number, (x) => format.text(x));
  } catch (error) {
    throw error instanceof FidelityError ? UNKNOWN : error;
  }
}

export const TEXT: Functions = {
  CONCATENATE: define('v(v)', joined),
  CONCAT: define('c(c)', (evaluation, args) =>
    joined(
      evaluation,
      args.flatMap((arg) => filledItems(evaluation, arg)),
    ),
  ),
  LEN: ofText('v', (text) => whole(text.length)),
  LEFT: ofText('v[v]', (text, evaluation, [count]) => text.slice(0, toCount(evaluation, count))),
  RIGHT: ofText('v[v]', (text, evaluation, [count]) =>
    text.slice(Math.max(text.length - toCount(evaluation, count), 0)),
  ),
  MID: ofText('vvv', (text, evaluation, [start, count]) =>
    text.slice(toCount(evaluation, start, 1) - 1).slice(0, toCount(evaluation, count)),
  ),
  UPPER: ofText('v', (text) => text.toUpperCase()),
  LOWER: ofText('v', (text) => text.toLowerCase()),
  TRIM: ofText('v', (text) => text.split(' ').filter(Boolean).join(' ')),
  EXACT: ofText('vv', (text, evaluation, [other]) => text === toText(evaluation, other)),
  FIND: finding((text) => text, false),
  SEARCH: finding((text) => text.toLowerCase(), true),
  REPT: ofText('vv', (text, evaluation, [given]) => {
    const count = toCount(evaluation, given);
    return text.length * count > LONGEST_TEXT ? BAD_VALUE : text.repeat(Math.min(count, LONGEST_TEXT));
  }),
  SUBSTITUTE: ofText('vvv[v]', (text, evaluation, [from, to, which]) => {
    const [old, replacement] = [toText(evaluation, from), toText(evaluation, to)];
    const pieces = old === '' ? [text] : text.split(old);
    if (pieces.length * replacement.length > 2 * LONGEST_TEXT) throw UNKNOWN;
    if (which === undefined) return checkedText(pieces.join(replacement));
    const at = toCount(evaluation, which, 1);
    return at < pieces.length
      ? checkedText(pieces.slice(0, at).join(old) + replacement + pieces.slice(at).join(old))
      : text;
  }),
  TEXT: define('vv', formatted),
  VALUE: define('v', (evaluation, [value = null]) => {
    const scalar = evaluation.scalar(value);
    return typeof scalar === 'boolean' ? BAD_VALUE : toNumber(evaluation, scalar);
  }),
};
