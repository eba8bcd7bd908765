// The Dates of SheetJS's `cellDates`. From 0.20 they hold the sheet's clock in UTC; in 0.18.5, in local time.
import { EPOCH_1904, MS_PER_DAY, PHANTOM_LEAP_DAY, UNIX_EPOCH } from '../../format/serial.js';

export const MS_PER_MINUTE = 60_000;

/** SheetJS cuts to the millisecond where it should round, so a whole second can come out as .999. */
const uncut = (ms: number): number => ((ms + 1) % 1000 === 0 ? ms + 1 : ms);
const toUnix = (serial: number): number => Math.round((serial - UNIX_EPOCH) * MS_PER_DAY);

/** Days since 1899-12-30, or since `epoch`. */
const daysOf = (ms: number, epoch = 0): number => (uncut(ms) + (UNIX_EPOCH - epoch) * MS_PER_DAY) / MS_PER_DAY;

export function utcDays(date: Date): number {
  return daysOf(date.getTime());
}

export function localDays(date: Date): number {
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate());
  return daysOf(
    day + ((date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()) * 1000 + date.getMilliseconds(),
  );
}

/** Excel counts a 29 February 1900, so its serials before that are one less than the count of days. */
export function excelSerial(days: number): number {
  return days < PHANTOM_LEAP_DAY + 1 ? (Math.round(days * MS_PER_DAY) - MS_PER_DAY) / MS_PER_DAY : days;
}

/** The serial behind a Date of 0.20. */
export function utcSerial(date: Date, date1904: boolean): number {
  return date1904 ? daysOf(date.getTime(), EPOCH_1904) : excelSerial(utcDays(date));
}

/** 0.18.5 counts from local 1899-12-30, and so picks up the seconds of that day's mean time. */
function skewedZero(at: Date): number {
  const base = new Date(1899, 11, 30);
  return base.getTime() + (at.getTimezoneOffset() - base.getTimezoneOffset()) * MS_PER_MINUTE;
}

/** The serial that 0.18.5 counted off to make a Date. */
export function skewedSerial(date: Date): number {
  return uncut(date.getTime() - skewedZero(date)) / MS_PER_DAY;
}

/** The Dates that 0.18.5 may have turned into `serial`: two where the clocks change, and otherwise one. */
export function skewedDates(serial: number): Date[] {
  const ms = Math.round(serial * MS_PER_DAY);
  const zeros = new Set([-1, 1].map((days) => skewedZero(new Date(toUnix(serial + days)))));
  const dates = [...zeros].map((zero) => new Date(zero + ms));
  const exact = dates.filter((date) => date.getTime() - skewedZero(date) === ms);
  return exact.length > 0 ? exact : dates;
}

/** By how many days the machine's clocks change within a day of `date`. */
export function clockChangeNear(date: Date): number {
  const offsetAt = (days: number): number => new Date(date.getTime() + days * MS_PER_DAY).getTimezoneOffset();
  return (Math.abs(offsetAt(-1) - offsetAt(1)) * MS_PER_MINUTE) / MS_PER_DAY;
}

/** The Date that 0.20 should have for a serial. */
export function utcDate(serial: number, date1904: boolean): Date {
  return new Date(toUnix(date1904 ? serial + EPOCH_1904 : serial + Number(serial < PHANTOM_LEAP_DAY)));
}

/** The Date that 0.18.5 should have for a serial in the 1900 system. */
export function localDate(serial: number): Date {
  return new Date(new Date(toUnix(serial)).toISOString().slice(0, -1));
}
