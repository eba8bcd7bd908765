// Serial dates to ISO 8601 text and back.
import type { FormatKind } from './layout.js';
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
} from './serial.js';

const MS_PER_HOUR = 3_600_000;
const MS_PER_MINUTE = 60_000;

const [ZERO, DASH, COLON] = [48, 45, 58];
const tens = (n: number): number => ZERO + ((n / 10) | 0);
const ones = (n: number): number => ZERO + (n % 10);

// One call makes one string. Joining the pieces would make half a dozen for every date cell.
function dateText({ year, month, day }: CalendarDate): string {
  const century = (year / 100) | 0;
  return String.fromCharCode(
    tens(century),
    ones(century),
    tens(year % 100),
    ones(year),
    DASH,
    tens(month),
    ones(month),
    DASH,
    tens(day),
    ones(day),
  );
}

function clockText(ms: number): string {
  const hours = (ms / MS_PER_HOUR) | 0;
  const minutes = ((ms / MS_PER_MINUTE) | 0) % 60;
  const seconds = ((ms / 1000) | 0) % 60;
  const text = String.fromCharCode(
    tens(hours),
    ones(hours),
    COLON,
    tens(minutes),
    ones(minutes),
    COLON,
    tens(seconds),
    ones(seconds),
  );
  return ms % 1000 === 0 ? text : `${text}.${`${ms % 1000}`.padStart(3, '0')}`;
}

function durationText(ms: number): string {
  const [hours, minutes] = [Math.floor(ms / MS_PER_HOUR), Math.floor(ms / MS_PER_MINUTE) % 60];
  const seconds = (ms % MS_PER_MINUTE) / 1000;
  return `PT${hours ? `${hours}H` : ''}${minutes ? `${minutes}M` : ''}${seconds || ms === 0 ? `${seconds}S` : ''}`;
}

/** Whether `isoText` has an answer: not for a negative serial, one past 9999, 1900-01-00 or 1900-02-29. */
export function isRealDate(serial: number, kind: FormatKind, date1904: boolean): boolean {
  if (serial > PHANTOM_LEAP_DAY + 1 && serial < LAST_DAY - EPOCH_1904) return true;
  if (serial < 0 || serial > LAST_DAY + 1) return false;
  if (kind === 'duration') return true;
  const day = Math.floor(toTicks(serial, MS_PER_DAY) / MS_PER_DAY) + (date1904 ? EPOCH_1904 : 0);
  return day === 0 ? kind === 'time' : day !== PHANTOM_LEAP_DAY && day <= LAST_DAY;
}

/** A real date to the millisecond. The format picks the form, but a day or a time that it hides is kept. */
export function isoText(serial: number, kind: FormatKind, date1904: boolean): string {
  const total = toTicks(serial, MS_PER_DAY);
  if (kind === 'duration') return durationText(total);
  const days = Math.floor(total / MS_PER_DAY);
  const ms = (total - days * MS_PER_DAY) | 0;
  if (kind === 'time' && days === 0) return clockText(ms);
  const date = dateText(gregorianDate(date1904 ? days + EPOCH_1904 : days));
  return kind === 'date' && ms === 0 ? date : `${date}T${clockText(ms)}`;
}

/** The content of a `t="d"` cell. */
export interface IsoDate {
  readonly serial: number;
  readonly kind: FormatKind;
  /** The same moment in the form of `isoText`, which also exists before the first serial. */
  readonly text: string;
}

const DATE_AND_TIME =
  /^(\d{4}-\d\d-\d\d)?(?:(?:^T?|[T ])(\d\d):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$/;
const DURATION = /^(-)?P(?=.)(?:(\d{1,9})D)?(?:T(?=.)(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,12}(?:\.\d+)?)S)?)?$/;

const toSeconds = (hours = '0', minutes = '0', seconds = '0'): number =>
  Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);

/** Reads an ISO 8601 date, time, date-time or duration. A zone is dropped: a cell shows the clock time as written. */
export function parseIso(raw: string, date1904: boolean): IsoDate | undefined {
  const duration = DURATION.exec(raw.trim());
  if (duration) {
    const [, minus, days = '0', hours, minutes, seconds] = duration;
    const length = Number(days) + toSeconds(hours, minutes, seconds) / SECONDS_PER_DAY;
    const text = (minus ?? '') + durationText(Math.round(length * MS_PER_DAY));
    return { serial: minus ? -length : length, kind: 'duration', text };
  }
  const [, date, hours, minutes, seconds] = DATE_AND_TIME.exec(raw.trim()) ?? [];
  const time = toSeconds(hours, minutes, seconds);
  if ((date ?? hours) === undefined || time > SECONDS_PER_DAY) return undefined;
  const ms = Math.round(time * 1000);
  if (date === undefined) return { serial: time / SECONDS_PER_DAY, kind: 'time', text: clockText(ms % MS_PER_DAY) };
  const midnight = Date.parse(date);
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(date)) return undefined;
  let day = midnight / MS_PER_DAY + UNIX_EPOCH;
  if (date1904) day -= EPOCH_1904;
  // Excel writes its zero as 1899-12-30, and counts a 29 February 1900.
  else if (day > 0 && day <= PHANTOM_LEAP_DAY) day--;
  const moment = new Date(midnight + ms).toISOString().replace(/(\.000)?Z$/, '');
  return { serial: day + time / SECONDS_PER_DAY, kind: hours ? 'datetime' : 'date', text: hours ? moment : date };
}
