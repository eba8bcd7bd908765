// Serial dates as whole-number arithmetic. Nothing here depends on a time zone.

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export const SECONDS_PER_DAY = 86_400;
export const MS_PER_DAY = 86_400_000;
/** The 1900 system's serial of 1970-01-01. */
export const UNIX_EPOCH = 25_569;
/** The 1900 system's serial of 1904-01-01, which is the 1904 system's zero. */
export const EPOCH_1904 = 1462;
/** The 1900 system's serial of 1900-02-29, a day that only spreadsheets have. */
export const PHANTOM_LEAP_DAY = 60;
/** The 1900 system's serial of 9999-12-31. */
export const LAST_DAY = 2_958_465;

/**
 * A number of days in whole ticks, with halves going up. This rounds the double and not its 15 digits: Excel shows
 * 0.4347164351851852, which is 10:25:59.5, as 10:26:00, though its 15 digits fall short of the half.
 */
export function toTicks(days: number, ticksPerDay: number): number {
  return Math.round(days * ticksPerDay);
}

/** The date of a whole serial in the 1900 system, with its 1900-01-00 and 1900-02-29. */
export function gregorianDate(serial: number): CalendarDate {
  if (serial <= 31) return { year: 1900, month: 1, day: serial };
  if (serial <= PHANTOM_LEAP_DAY) return { year: 1900, month: 2, day: serial - 31 };
  // Years that start on 1 March have their leap day last. Day 0 is 1600-03-01, where a 400-year cycle starts.
  const days = (serial + 109_511) | 0;
  const century = ((4 * days + 3) / 146_097) | 0;
  const dayOfCentury = days - ((146_097 * century) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((1461 * yearOfCentury) >> 2);
  const monthsSinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * monthsSinceMarch + 2) / 5) | 0) + 1;
  const year = 1600 + 100 * century + yearOfCentury;
  return monthsSinceMarch < 10
    ? { year, month: monthsSinceMarch + 3, day }
    : { year: year + 1, month: monthsSinceMarch - 9, day };
}

const TWO_DIGITS: readonly string[] = /* @__PURE__ */ Array.from({ length: 100 }, (_, n) => `${n}`.padStart(2, '0'));

/** At least two digits of a whole number. */
export function twoDigits(n: number): string {
  return TWO_DIGITS[n] ?? `${n}`;
}
