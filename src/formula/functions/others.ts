// The less common functions that real models use: weeks, addresses, and a few of text and maths.
import { columnName, LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import { gregorianDate, PHANTOM_LEAP_DAY } from '../../format/serial.js';
import { checkedText, hasDigit, isoDate, toBoolean, toText, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_NUMBER, BAD_VALUE, Fault, type Value } from '../grid/values.js';
import { type Dual, whole } from '../numbers/dual.js';
import { dayOf, toDay, weekdayOf } from './dates.js';
import { define, type Functions, fromToolPak } from './define.js';
import { inexact } from './maths.js';
import { ofText, toCount } from './text.js';

/** An ISO week belongs to the year of its Thursday. */
function isoWeek(day: number): Dual {
  const thursday = day - weekdayOf(day) + 3;
  if (thursday <= PHANTOM_LEAP_DAY) throw UNKNOWN;
  return whole(Math.floor((thursday - dayOf(gregorianDate(thursday).year, 1, 1)) / 7) + 1);
}

const ISO_WEEKS = 21;

function weekNumber(evaluation: Evaluation, [date, given]: Value[]): Dual {
  const day = toDay(evaluation, date);
  const type = toWhole(evaluation, given ?? undefined, 1);
  if (type === ISO_WEEKS) return isoWeek(day);
  const first = type === 1 ? 6 : type === 2 ? 0 : type - 11;
  if (first < 0 || first > 6) throw BAD_NUMBER;
  if (day <= PHANTOM_LEAP_DAY) throw UNKNOWN;
  const newYear = dayOf(gregorianDate(day).year, 1, 1);
  return whole(Math.floor((day - newYear + ((weekdayOf(newYear) - first + 7) % 7)) / 7) + 1);
}

function address(evaluation: Evaluation, [down, across, given, isA1, sheet]: Value[]): string {
  const row = toWhole(evaluation, down);
  const column = toWhole(evaluation, across);
  const type = toWhole(evaluation, given ?? undefined, 1);
  if (!toBoolean(evaluation, isA1 ?? undefined, true)) throw UNKNOWN;
  if (row < 1 || row > LAST_ROW || column < 1 || column > LAST_COLUMN || type < 1 || type > 4) throw BAD_VALUE;
  const ref = `${type % 2 === 1 ? '$' : ''}${columnName(column)}${type <= 2 ? '$' : ''}${row}`;
  if (sheet === undefined || sheet === null) return ref;
  const name = toText(evaluation, sheet);
  // Excel has many rules for when a name needs quotes.
  if (!/^[a-z][a-z ]{3,}\d*$/i.test(name) || /^(true|false)$/i.test(name)) evaluation.notes.isUnsure = true;
  return /^[a-z_]\w*$/i.test(name) ? `${name}!${ref}` : `'${name.replaceAll("'", "''")}'!${ref}`;
}

export const OTHERS: Functions = {
  WEEKNUM: fromToolPak(define('v[v]', weekNumber)),
  ISOWEEKNUM: define('v', (evaluation, [date]) => isoWeek(toDay(evaluation, date))),
  DATEVALUE: define('v', (evaluation, [given = null]) => {
    const text = evaluation.scalar(given);
    if (text instanceof Fault) return text;
    if (typeof text !== 'string' || !hasDigit(text)) return BAD_VALUE;
    const date = isoDate(evaluation, text);
    if (!date) throw UNKNOWN;
    return date;
  }),
  ADDRESS: define('vv[vvv]', address),
  CHAR: define('v', (evaluation, [given]) => {
    const code = toWhole(evaluation, given);
    // Past ASCII, the character is from the code page of Excel's machine.
    if (code > 127) evaluation.notes.isUnsure = true;
    return code < 1 || code > 255 ? BAD_VALUE : String.fromCharCode(code);
  }),
  REPLACE: ofText('vvvv', (text, evaluation, [start, count, replacement]) => {
    const from = toCount(evaluation, start, 1) - 1;
    const to = from + toCount(evaluation, count);
    return checkedText(text.slice(0, from) + toText(evaluation, replacement) + text.slice(to));
  }),
  SINH: inexact(Math.sinh),
  COSH: inexact(Math.cosh),
  TANH: inexact(Math.tanh),
};
