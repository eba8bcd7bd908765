// A cell as a date, a date and time, a time of day or a duration, to the millisecond.
import { ownFormatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { isoText, isRealDate, parseIso } from '../../format/iso.js';
import type { FormatKind } from '../../format/layout.js';
import type { Locale } from '../../format/locale.js';
import { LAST_DAY, MS_PER_DAY, toTicks, UNIX_EPOCH } from '../../format/serial.js';
import { plainCharacters } from '../../text/characters.js';
import { readElapsed, splitClock } from '../../text/clock.js';
import { dayText, readTypedDay } from '../../text/date.js';
import { Misfit, WRONG_TYPE } from '../../text/misfit.js';
import { type Period, readPeriod, startOf } from '../../text/period.js';
import { isBuddhistYear, isThai } from '../../text/years.js';

export type MomentType = 'date' | 'datetime' | 'time' | 'duration';

const LONGEST = 100;
const HAS_TIME = new Misfit('it has a time of day, which the type datetime keeps');
const NO_DAY = new Misfit('that serial number is not a day of the calendar');
/** Gregorian and Buddhist years. As counts of days, these lie between 1904 and 1907. */
const LIKE_A_YEAR = { first: 1500, end: 2700 };
const SIX_DIGITS = 100_000;
const TYPED_SERIAL = /^[1-9]\d{4}(?:\.\d+)?$/;

const hasDay = (type: MomentType): boolean => type === 'date' || type === 'datetime';

const clockText = (ms: number): string => isoText((ms % MS_PER_DAY) / MS_PER_DAY, 'time', false);

function durationText(days: number): string | Misfit {
  if (Math.abs(days) > LAST_DAY) return new Misfit('it is longer than 8,000 years');
  const text = isoText(Math.abs(days), 'duration', false);
  return days < 0 && text !== 'PT0S' ? `-${text}` : text;
}

/** `shown` is what the cell's format makes of the serial, if that is a date or a time. */
function fromSerial(serial: number, type: MomentType, date1904: boolean, shown?: FormatKind): string | Misfit {
  if (type === 'duration') return shown === 'date' || shown === 'datetime' ? WRONG_TYPE : durationText(serial);
  const ms = toTicks(serial, MS_PER_DAY);
  if (type === 'time') {
    // A time that rounds up to midnight is shown as 0:00, and so is a typed 24:00.
    const isClock = ms < MS_PER_DAY || (ms === MS_PER_DAY && (serial < 1 || shown === 'time'));
    return ms >= 0 && isClock ? clockText(ms) : new Misfit('it does not lie within one day');
  }
  if (shown === 'duration' || (shown === 'time' && serial <= 1)) return new Misfit('it has no day');
  if (!isRealDate(serial, type, date1904)) return NO_DAY;
  return type === 'date' && ms % MS_PER_DAY !== 0 ? HAS_TIME : isoText(serial, type, date1904);
}

/** The milliseconds of a duration that `readMoment` gave. */
export const lengthOf = (duration: string): number => Math.round((parseIso(duration, false)?.serial ?? 0) * MS_PER_DAY);

function typedDuration(text: string): string | Misfit {
  const ms = readElapsed(text);
  if (ms !== undefined) return durationText(ms / MS_PER_DAY);
  const iso = parseIso(text, false);
  return iso?.kind === 'duration' ? durationText(iso.serial) : WRONG_TYPE;
}

function fromText(text: string, type: MomentType, locale: Locale | undefined, readDay = readTypedDay): string | Misfit {
  if (type === 'duration') return typedDuration(text);
  const parts = splitClock(text, locale);
  if (parts instanceof Misfit) return parts;
  const [before, ms] = parts;
  if (type === 'time') return before === '' && ms !== undefined ? clockText(ms) : WRONG_TYPE;
  const typedDay = readDay(before, locale);
  if (typedDay instanceof Misfit) return typedDay;
  if (type === 'date') return ms ? HAS_TIME : dayText(typedDay);
  const day = typedDay + Number(ms === MS_PER_DAY);
  return day + UNIX_EPOCH > LAST_DAY ? NO_DAY : `${dayText(day)}T${clockText(ms ?? 0)}`;
}

/** With no date format, nothing says that a number counts days. People also put years, months and days there in digits. */
function fromPlainNumber(x: number, type: MomentType, date1904: boolean, locale: Locale | undefined): string | Misfit {
  if (!hasDay(type)) return fromSerial(x, type, date1904);
  if (/^\d{8}$/.test(`${x}`)) return fromText(`${x}`, type, locale);
  const day = fromSerial(Math.floor(x), 'date', date1904);
  const doubt = (other: string): Misfit =>
    new Misfit(`with no date format, it may be ${other}, or Excel's count of days for ${day}`, 'ambiguous');
  if (x >= LIKE_A_YEAR.first && x < LIKE_A_YEAR.end) return doubt('a year');
  // A day of the year 9999 stands for no end.
  if (x >= SIX_DIGITS && typeof day === 'string' && !day.startsWith('9999')) return doubt('a month or a day in digits');
  return fromSerial(x, type, date1904);
}

const readIsoDay = (text: string): number | Misfit =>
  /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) / MS_PER_DAY : WRONG_TYPE;

/** What the format of a date cell makes of it. */
export const shownKind = (cell: Cell): FormatKind | undefined =>
  cell.type === 'date' && Number.isFinite(cell.stored)
    ? ownFormatOf(cell)?.branch(cell.stored)?.layout.kind
    : undefined;

/** ISO 8601 text. Nothing is cut off to make a cell fit: a date has no time of day, and a time has no day. */
export function readMoment(cell: Cell, type: MomentType, locale: Locale | undefined): string | Misfit {
  if (cell.type === 'boolean' || cell.type === 'error') return WRONG_TYPE;
  const date1904 = ownFormatOf(cell)?.date1904 ?? false;
  if (cell.type === 'number') return fromPlainNumber(cell.stored, type, date1904, locale);
  if (cell.type === 'string') {
    if (cell.value.length > LONGEST) return WRONG_TYPE;
    const text = plainCharacters(cell.value);
    return hasDay(type) && TYPED_SERIAL.test(text)
      ? fromSerial(Number(text), type, date1904)
      : fromText(text, type, locale);
  }
  // A date that the file has as ISO text may lie before the first serial.
  const moment =
    Number(cell.raw) === cell.stored
      ? fromSerial(cell.stored, type, date1904, shownKind(cell))
      : fromText(cell.value, type, undefined, readIsoDay);
  // Where its calendar is Gregorian, Excel takes a typed 31/1/2567 for a day of that year.
  const isBuddhist = isThai(locale) && typeof moment === 'string' && isBuddhistYear(Number(moment.slice(0, 4)));
  return isBuddhist ? fromText(moment, type, locale) : moment;
}

/** The first day of the period that a cell names, or that its date lies in. */
export function readPeriodCell(cell: Cell, period: Period, locale: Locale | undefined): string | Misfit {
  // As a number, 2024.1 may have been typed as 2024.10.
  const isTyped = cell.type === 'string' || (cell.type === 'number' && Number.isInteger(cell.value));
  const text = isTyped ? String(cell.value) : '';
  const named = text.length > LONGEST ? undefined : readPeriod(text, period, locale);
  if (named !== undefined) return named instanceof Misfit ? named : dayText(named);
  const moment = cell.type === 'number' ? WRONG_TYPE : readMoment(cell, 'datetime', locale);
  if (!(moment instanceof Misfit)) return dayText(startOf(period, Date.parse(moment.slice(0, 10)) / MS_PER_DAY));
  return moment.code === 'ambiguous' ? moment : new Misfit(`it names no ${period}`);
}
