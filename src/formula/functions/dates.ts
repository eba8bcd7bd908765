// Dates and times. A day here is a serial of the 1900 system, whatever the workbook's.
import {
  type CalendarDate,
  EPOCH_1904,
  gregorianDate,
  LAST_DAY,
  MS_PER_DAY,
  PHANTOM_LEAP_DAY,
  SECONDS_PER_DAY,
  toTicks,
  UNIX_EPOCH,
} from '../../format/serial.js';
import { toBoolean, toNumber, toText, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { eachTerm } from '../evaluation/tally.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_NUMBER, type Value } from '../grid/values.js';
import { type Dual, divide, whole } from '../numbers/dual.js';
import { type Definition, define, type Functions, fromToolPak } from './define.js';

const epochOf = ({ grid }: Evaluation): number => (grid.date1904 ? EPOCH_1904 : 0);

/** Excel rounds a serial to the second before it takes it apart. */
function toSeconds(evaluation: Evaluation, value: Value | undefined): number {
  const serial = toNumber(evaluation, value);
  if (serial.stored < 0 || serial.stored + epochOf(evaluation) >= LAST_DAY + 1) throw BAD_NUMBER;
  return evaluation.decide(serial, (days) => toTicks(days, SECONDS_PER_DAY));
}

export function toDay(evaluation: Evaluation, value: Value | undefined): number {
  const day = Math.floor(toSeconds(evaluation, value) / SECONDS_PER_DAY);
  // Which functions carry the last half second of a day into the next is not known.
  if (day > toNumber(evaluation, value).stored) evaluation.notes.isUnsure = true;
  return day + epochOf(evaluation);
}

/** For counting by months. Functions differ on 0 January and 29 February 1900, and an empty cell is the first of those. */
function toRealDay(evaluation: Evaluation, value: Value | undefined): number {
  const day = toDay(evaluation, value);
  if (day <= PHANTOM_LEAP_DAY) evaluation.notes.isUnsure = true;
  return day;
}

function toSerial(evaluation: Evaluation, day: number): Dual {
  if (!(day >= epochOf(evaluation) && day <= LAST_DAY)) throw BAD_NUMBER;
  return whole(day - epochOf(evaluation));
}

/** Months and days past their ends carry over. */
export function dayOf(year: number, month: number, day: number): number {
  const first = Date.UTC(year, month - 1, 1) / MS_PER_DAY + UNIX_EPOCH;
  return (first <= PHANTOM_LEAP_DAY ? first - 1 : first) + day - 1;
}

const daysIn = (year: number, month: number): number => dayOf(year, month + 1, 1) - dayOf(year, month, 1);
const isMonthEnd = ({ year, month, day }: CalendarDate): boolean => day === daysIn(year, month);
/** 0 for Monday. */
export const weekdayOf = (day: number): number => (day + 5) % 7;

const datePart = (part: keyof CalendarDate): Definition =>
  define('v', (evaluation, [value]) => whole(gregorianDate(toDay(evaluation, value))[part]));

const timePart = (seconds: number, count: number): Definition =>
  define('v', (evaluation, [value]) => whole(Math.floor(toSeconds(evaluation, value) / seconds) % count));

const monthsLater = (dayInMonth: (start: number, length: number) => number): Definition =>
  fromToolPak(
    define('vv', (evaluation, [start, months]) => {
      const { year, month, day } = gregorianDate(toRealDay(evaluation, start));
      const later = month + toWhole(evaluation, months);
      return toSerial(evaluation, dayOf(year, later, dayInMonth(day, daysIn(year, later))));
    }),
  );

function days360(evaluation: Evaluation, first: number, last: number, method: 'days360' | 'us' | 'european'): number {
  const from = gregorianDate(first);
  const to = gregorianDate(last);
  const endsFebruary = (date: CalendarDate): boolean => method !== 'european' && date.month === 2 && isMonthEnd(date);
  // Accounts of Excel's rules for the end of February disagree.
  if ([from, to].some((date) => date.month === 2 && isMonthEnd(date))) evaluation.notes.isUnsure = true;
  const start = endsFebruary(from) ? 30 : Math.min(from.day, 30);
  const closesMonth = method === 'european' || (method === 'us' ? from.day >= 30 : start === 30);
  const end =
    (to.day === 31 && closesMonth) || (method === 'us' && endsFebruary(from) && endsFebruary(to)) ? 30 : to.day;
  return 360 * (to.year - from.year) + 30 * (to.month - from.month) + end - start;
}

/** The length of a year under the actual/actual basis. */
function actualYear(evaluation: Evaluation, first: number, last: number): Dual {
  const [from, to] = [gregorianDate(first), gregorianDate(last)];
  const years = to.year - from.year + 1;
  // Which length Excel takes is not known for all the spans that go into or out of a leap year.
  if (years === 2 && daysIn(from.year, 2) + daysIn(to.year, 2) > 2 * 28) evaluation.notes.isUnsure = true;
  if (years === 1 || last > dayOf(from.year + 1, from.month, from.day))
    return divide(whole(dayOf(to.year + 1, 1, 1) - dayOf(from.year, 1, 1)), whole(years));
  const spansLeapDay = (year: number): boolean =>
    daysIn(year, 2) === 29 && first <= dayOf(year, 2, 29) && dayOf(year, 2, 29) <= last;
  return whole(spansLeapDay(from.year) || spansLeapDay(to.year) ? 366 : 365);
}

function yearFraction(evaluation: Evaluation, [a, b, given]: Value[]): Dual {
  const ends = [toRealDay(evaluation, a), toRealDay(evaluation, b)];
  const [first, last, basis] = [Math.min(...ends), Math.max(...ends), toWhole(evaluation, given, 0)];
  if (basis < 0 || basis > 4) throw BAD_NUMBER;
  if (basis % 4 !== 0)
    return divide(
      whole(last - first),
      basis === 1 ? actualYear(evaluation, first, last) : whole(basis === 2 ? 360 : 365),
    );
  return divide(whole(days360(evaluation, first, last, basis === 0 ? 'us' : 'european')), whole(360));
}

function workdayTest(evaluation: Evaluation, holidays: Value | undefined): (day: number) => boolean {
  const days = new Set<number>();
  // Excel reads a text here as a date, or fails on it.
  const add = (holiday: Value): void => {
    if (typeof holiday === 'string' || typeof holiday === 'boolean') throw UNKNOWN;
    days.add(toDay(evaluation, holiday));
  };
  eachTerm(evaluation, holidays === undefined || holidays === null ? [] : [holidays], add, add);
  return (day) => weekdayOf(day) < 5 && !days.has(day);
}

/** Days are counted one by one, and so many make a step. */
const DAYS_PER_STEP = 16;

/** Of a date or a time. */
const LARGEST_PART = 32_767;

export const DATES: Functions = {
  DATE: define('vvv', (evaluation, args) => {
    const [year = 0, month = 0, day = 0] = args.map(
      (arg) => evaluation.step(toNumber(evaluation, arg), Math.floor).stored,
    );
    if (year < 0 || year > 9999) return BAD_NUMBER;
    if (Math.abs(day) > LARGEST_PART || year + month / 12 > 10_000 || Math.abs(month) > 20_000) throw UNKNOWN;
    return toSerial(evaluation, dayOf(year < 1900 ? year + 1900 : year, month, day));
  }),
  TIME: define('vvv', (evaluation, args) => {
    const parts = args.map((arg) => toWhole(evaluation, arg));
    const seconds = parts.reduce((sum, part) => 60 * sum + part);
    if (seconds < 0 || parts.some((part) => part > LARGEST_PART)) return BAD_NUMBER;
    // Excel's own steps may end a hair before midnight, or round a negative part the other way.
    if ((seconds > 0 && seconds % SECONDS_PER_DAY === 0) || parts.some((part) => part < 0))
      evaluation.notes.isUnsure = true;
    return evaluation.approximate(divide(whole(seconds % SECONDS_PER_DAY), whole(SECONDS_PER_DAY)));
  }),
  YEAR: datePart('year'),
  MONTH: datePart('month'),
  DAY: datePart('day'),
  HOUR: timePart(3600, 24),
  MINUTE: timePart(60, 60),
  SECOND: timePart(1, 60),
  WEEKDAY: define('v[v]', (evaluation, [value, given]) => {
    const [weekday, type] = [weekdayOf(toDay(evaluation, value)), toWhole(evaluation, given, 1)];
    const first = type === 1 ? 6 : type === 2 || type === 3 ? 0 : type - 11;
    return first < 0 || first > 6 ? BAD_NUMBER : whole(((weekday - first + 7) % 7) + Number(type !== 3));
  }),
  EDATE: monthsLater(Math.min),
  EOMONTH: monthsLater((_, length) => length),
  DAYS: define('vv', (evaluation, [end, start]) => whole(toDay(evaluation, end) - toDay(evaluation, start))),
  DAYS360: define('vv[v]', (evaluation, [start, end, isEuropean]) => {
    const first = toRealDay(evaluation, start);
    const last = toRealDay(evaluation, end);
    return whole(days360(evaluation, first, last, toBoolean(evaluation, isEuropean) ? 'european' : 'days360'));
  }),
  YEARFRAC: fromToolPak(define('vv[v]', (evaluation, args) => evaluation.approximate(yearFraction(evaluation, args)))),
  DATEDIF: define('vvv', (evaluation, [start, end, unit]) => {
    const first = toRealDay(evaluation, start);
    const last = toRealDay(evaluation, end);
    if (last < first) return BAD_NUMBER;
    const [from, to] = [gregorianDate(first), gregorianDate(last)];
    const months = 12 * (to.year - from.year) + to.month - from.month - Number(to.day < from.day);
    const count = new Map([
      ['d', last - first],
      ['m', months],
      ['y', Math.floor(months / 12)],
      ['ym', months % 12],
    ]).get(toText(evaluation, unit).toLowerCase());
    if (count === undefined) throw UNKNOWN;
    return whole(count);
  }),
  NETWORKDAYS: fromToolPak(
    define('vv[a]', (evaluation, [start, end, holidays]) => {
      const first = toDay(evaluation, start);
      const last = toDay(evaluation, end);
      const isWorkday = workdayTest(evaluation, holidays);
      evaluation.spend(Math.abs(last - first) / DAYS_PER_STEP);
      let count = 0;
      for (let day = Math.min(first, last); day <= Math.max(first, last); day++) count += Number(isWorkday(day));
      return whole(last < first ? 0 - count : count);
    }),
  ),
  WORKDAY: fromToolPak(
    define('vv[a]', (evaluation, [start, given, holidays]) => {
      const count = toWhole(evaluation, given);
      const isWorkday = workdayTest(evaluation, holidays);
      // A part of a day before the start may count as a whole one.
      if (toNumber(evaluation, given).stored < count) evaluation.notes.isUnsure = true;
      if (Math.abs(count) > LAST_DAY) return BAD_NUMBER;
      evaluation.spend(Math.abs(count) / DAYS_PER_STEP);
      let day = toDay(evaluation, start);
      for (let left = Math.abs(count); left > 0; left -= Number(isWorkday(day))) day += Math.sign(count);
      return toSerial(evaluation, day);
    }),
  ),
};
