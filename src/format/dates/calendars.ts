// The calendars that a code can ask for, and their eras. Serials are whole and in the 1900 system.

import { type CalendarDate, gregorianDate } from '../serial.js';
import { hijriDate, umAlQuraDate } from './hijri.js';

/** Windows's ids, as in the third byte of a locale tag. Ids 1, 2 and 9 to 13 are Gregorian, with other names. */
export const DEFAULT_CALENDAR = 0;
export const JAPANESE = 3;
export const TAIWANESE = 4;
const KOREAN = 5;
export const HIJRI = 6;
export const BUDDHIST = 7;
const HEBREW = 8;
const LAST_GREGORIAN = 13;
const UM_AL_QURA = 0x17;

/** The rest are the Hebrew calendar and lunar ones. */
export function isKnownCalendar(calendar: number): boolean {
  return calendar <= LAST_GREGORIAN ? calendar !== HEBREW : calendar === UM_AL_QURA;
}

/** Whether a calendar takes its month and day names from the language alone. */
export function hasOrdinaryNames(calendar: number): boolean {
  return calendar <= 1 || calendar === LAST_GREGORIAN;
}

/** The function from a serial to its date, which is undefined if the calendar does not have that day. */
export function dateReader(calendar: number): (serial: number) => CalendarDate | undefined {
  return calendar === HIJRI ? hijriDate : calendar === UM_AL_QURA ? umAlQuraDate : gregorianDate;
}

/** What a calendar adds to the Gregorian year. */
export function yearOffset(calendar: number): number {
  return calendar === BUDDHIST ? 543 : calendar === KOREAN ? 2333 : 0;
}

/** The names are for `g`, `gg` and `ggg`. */
export type Era = readonly [firstSerial: number, firstYear: number, ...names: string[]];

/** The latest first. */
export const JAPANESE_ERAS: readonly Era[] = [
  [43_586, 2019, 'R', '令', '令和'],
  [32_516, 1989, 'H', '平', '平成'],
  [9856, 1926, 'S', '昭', '昭和'],
  [4595, 1912, 'T', '大', '大正'],
  [0, 1868, 'M', '明', '明治'],
];
export const TAIWANESE_ERAS: readonly Era[] = [
  [4384, 1912, '民國', '民國', '中華民國'],
  [0, 1911, '民國前', '民國前', '中華民國前'],
];

export function eraOf(eras: readonly Era[], serial: number): Era {
  return eras.find(([firstSerial]) => serial >= firstSerial) as Era;
}

/** The years before the Republic of China count backward. */
export function yearOfEra(eras: readonly Era[], serial: number, year: number): number {
  return Math.abs(year - eraOf(eras, serial)[1]) + 1;
}
