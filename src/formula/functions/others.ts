// The less common functions that real models use: weeks, addresses, a few of text, straight lines and inverses.
import { columnName, LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import { gregorianDate, PHANTOM_LEAP_DAY } from '../../format/serial.js';
import { checkedText, hasDigit, isoDate, toBoolean, toNumber, toText, toWhole } from '../coerce.js';
import { add, Dual, multiply, NO_CELL, whole } from '../dual.js';
import type { Evaluation } from '../evaluation.js';
import { checked, isNumber } from '../operators.js';
import { UNKNOWN } from '../unknown.js';
import { BAD_NUMBER, BAD_VALUE, Fault, type Value } from '../values.js';
import { dayOf, toDay, weekdayOf } from './dates.js';
import { define, type Functions, fromToolPak } from './define.js';
import { inexact } from './maths.js';
import { intercept, pairsOf, slope } from './statistics.js';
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

const FORECAST = define('vaa', (evaluation, [given, ...known]) => {
  const x = toNumber(evaluation, given);
  const { ys, xs } = pairsOf(evaluation, known);
  return checked(add(intercept(evaluation, ys, xs), multiply(slope(evaluation, ys, xs), x)));
});

/** The share of each item that rounding may change, before a matrix's condition magnifies it. */
const ITEM_NOISE = 1e-13;
/** Past this, too few digits of an inverse are left to check. */
const WORST_CONDITION = 1e9;

const normOf = (rows: readonly number[][]): number =>
  Math.max(...rows.map((row) => row.reduce((sum, x) => sum + Math.abs(x), 0)));

/** By Gauss and Jordan, with the largest pivot of each column. */
function inverted(matrix: readonly number[][]): number[][] {
  const size = matrix.length;
  let rows = matrix.map((row, down) => [...row, ...row.map((_, across) => Number(across === down))]);
  for (let step = 0; step < size; step++) {
    const sizeAt = (down: number): number => Math.abs(rows[down]?.[step] as number);
    let best = step;
    for (let down = step + 1; down < size; down++) if (sizeAt(down) > sizeAt(best)) best = down;
    const chosen = rows[best] as number[];
    const pivot = chosen.map((x) => x / (chosen[step] as number));
    rows = rows
      .with(best, rows[step] as number[])
      .map((row, down) =>
        down === step ? pivot : row.map((x, at) => x - (row[step] as number) * (pivot[at] as number)),
      );
  }
  return rows.map((row) => row.slice(size));
}

function inverse(evaluation: Evaluation, [array = null]: Value[]): Value {
  const { height: size, width, items } = evaluation.matrix(array);
  if (!items.every(isNumber) || width !== size) throw UNKNOWN;
  evaluation.spend(size ** 3 / 4);
  const numbers = items.map(({ stored }) => stored);
  const rows = Array.from({ length: size }, (_, down) => numbers.slice(down * size, (down + 1) * size));
  const result = inverted(rows);
  const condition = normOf(rows) * normOf(result);
  if (!(condition < WORST_CONDITION)) throw UNKNOWN;
  const share = items.reduce((most, { stored, doubt }) => Math.max(most, doubt / Math.abs(stored) || 0), ITEM_NOISE);
  const doubt = share * condition * normOf(result);
  evaluation.notes.isInexact = true;
  return evaluation.build(size, size, (down, across) => {
    const x = result[down]?.[across] as number;
    return new Dual(x, x, 0, doubt, NO_CELL);
  });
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
  FORECAST,
  'FORECAST.LINEAR': FORECAST,
  MINVERSE: define('a', inverse),
};
