// The Dates of SheetJS's `cellDates`. From 0.20 they hold the sheet's clock in UTC; in 0.18.5, in local time.
import { EPOCH_1904, MS_PER_DAY, PHANTOM_LEAP_DAY, UNIX_EPOCH } from '../../format/serial.js';

export interface DateRules {
  /** The serial that the host made a Date from. */
  serialOf(date: Date): number;
  /** The Date that the host should have for a serial. `hasDay` is false for a time or a duration. */
  dateOf(serial: number, date1904: boolean, hasDay: boolean): Date;
}

const MS_PER_MINUTE = 60_000;
const fromUnix = (ms: number, epoch = 0): number => (ms + (UNIX_EPOCH - epoch) * MS_PER_DAY) / MS_PER_DAY;
/** SheetJS cuts to the millisecond where it should round, so a whole second can come out as .999. */
const uncut = (ms: number): number => ((ms + 1) % 1000 === 0 ? ms + 1 : ms);
const toUnix = (serial: number): number => Math.round((serial - UNIX_EPOCH) * MS_PER_DAY);

export function utcDates(uses1904: () => boolean): DateRules {
  return {
    serialOf(date) {
      const serial = fromUnix(uncut(date.getTime()), uses1904() ? EPOCH_1904 : 0);
      return !uses1904() && serial < PHANTOM_LEAP_DAY + 1 ? serial - 1 : serial;
    },
    dateOf: (serial, date1904) =>
      new Date(toUnix(date1904 ? serial + EPOCH_1904 : serial + Number(serial < PHANTOM_LEAP_DAY))),
  };
}

/** Dates that we made, and that have none of the host's faults to undo. */
const corrected = new WeakSet<Date>();

function localClock(date: Date): number {
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate());
  return day + ((date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()) * 1000 + date.getMilliseconds();
}

/** `isSkewed`: the .xlsx reader counts from local 1899-12-30, and so picks up the seconds of that day's mean time. */
export function localDates(isSkewed: boolean): DateRules {
  const base = new Date(1899, 11, 30);
  return {
    serialOf(date) {
      if (!isSkewed || corrected.has(date)) return fromUnix(uncut(localClock(date)));
      const shift = (date.getTimezoneOffset() - base.getTimezoneOffset()) * MS_PER_MINUTE;
      return uncut(date.getTime() - base.getTime() - shift) / MS_PER_DAY;
    },
    dateOf(serial, date1904, hasDay) {
      const clock = new Date(toUnix(date1904 && hasDay ? serial + EPOCH_1904 : serial));
      const date = new Date(clock.toISOString().slice(0, -1));
      corrected.add(date);
      return date;
    },
  };
}
