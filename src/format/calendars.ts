// Years and eras in the calendars that a code can ask for. Serials are whole and in the 1900 system.
import { type CalendarDate, PHANTOM_LEAP_DAY } from './serial.js';

export type Calendar = 'gregorian' | 'japanese' | 'taiwan' | 'hijri' | 'buddhist';

export const BUDDHIST_OFFSET = 543;

export interface Era {
  /** For `g`, `gg` and `ggg`. */
  readonly names: readonly [string, string, string];
  readonly firstSerial: number;
  readonly firstYear: number;
}

const JAPANESE_ERAS: readonly Era[] = [
  { names: ['R', '令', '令和'], firstSerial: 43_586, firstYear: 2019 },
  { names: ['H', '平', '平成'], firstSerial: 32_516, firstYear: 1989 },
  { names: ['S', '昭', '昭和'], firstSerial: 9856, firstYear: 1926 },
  { names: ['T', '大', '大正'], firstSerial: 4595, firstYear: 1912 },
  { names: ['M', '明', '明治'], firstSerial: 0, firstYear: 1868 },
];
const MINGUO: Era = { names: ['民國', '民國', '中華民國'], firstSerial: 4384, firstYear: 1912 };
const BEFORE_MINGUO: Era = { names: ['民國前', '民國前', '中華民國前'], firstSerial: 0, firstYear: 1911 };

/** The era of a day, in a calendar that has eras. */
export function eraOf(serial: number, calendar: Calendar): Era | undefined {
  if (calendar === 'japanese') return JAPANESE_ERAS.find(({ firstSerial }) => serial >= firstSerial);
  if (calendar === 'taiwan') return serial >= MINGUO.firstSerial ? MINGUO : BEFORE_MINGUO;
  return undefined;
}

/** A Gregorian year as the calendar counts it. The years before an era count backward. */
export function yearIn(calendar: Calendar, serial: number, year: number): number {
  const era = eraOf(serial, calendar);
  if (era) return Math.abs(year - era.firstYear) + 1;
  return calendar === 'buddhist' ? year + BUDDHIST_OFFSET : year;
}

/** Days from 1 Muharram of year 1 to 1899-12-30. */
const HIJRI_EPOCH = 466_580;

/** The tabular Hijri date: months of 30 and 29 days in turn, and 11 leap days in 30 years. */
export function hijriDate(serial: number): CalendarDate {
  const days = HIJRI_EPOCH + (serial < PHANTOM_LEAP_DAY ? Math.max(serial, 1) + 1 : serial);
  const year = Math.floor((30 * days + 10_646) / 10_631);
  const dayOfYear = days - 354 * (year - 1) - Math.floor((11 * year + 3) / 30);
  const month = Math.min(12, Math.floor(dayOfYear / 29.5) + 1);
  return { year, month, day: dayOfYear - Math.ceil(29.5 * (month - 1)) + 1 };
}
