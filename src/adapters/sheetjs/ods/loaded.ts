// What SheetJS makes of an .ods. There `w` is the text that the producer showed, and `z` is at best close to its format.
import { MS_PER_DAY } from '../../../format/serial.js';
import type { Held } from '../../host.js';
import { clockChangeNear, excelSerial, localDays, skewedDates, skewedSerial, utcDays, utcSerial } from '../dates.js';
import { shownMinutes, showsClockOf, withShownSeconds } from '../shown.js';
import { ERRORS, type SheetJsCell } from '../workbook.js';
import { excelReferences } from './formula.js';

/** The codes that SheetJS gives a date and a time whose format it has not read. 0.18.5 reads none. */
export const [ANY_DATE, ANY_TIME] = ['m/d/yy', 'HH:MM:SS'];

const lettersOf = ({ z }: SheetJsCell): string => String(z ?? '').replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '');

export const hasDateFields = (cell: SheetJsCell): boolean => /[ymdhs]/i.test(lettersOf(cell));

/** Whether the file has the cell as a time or a duration, which SheetJS reads without its sign and in whole seconds. */
function isTime(cell: SheetJsCell): boolean {
  const letters = lettersOf(cell);
  return /[hs]|\[m/i.test(letters) && !/[yd]/i.test(letters);
}

function timeSerial(serial: number, w: string): number {
  const length = withShownSeconds(serial, w);
  return /^\s*[-−]/.test(w) ? -Math.abs(length) : length;
}

/** 0.18.5 leaves a date to `new Date`, which reads one without a time as UTC and one with a time as local. */
function localDateSerial(value: number | Date, w: string): number {
  const dates = typeof value === 'number' ? skewedDates(value) : [value];
  const bareDays = dates.filter((date) => date.getTime() % MS_PER_DAY === 0).map(utcDays);
  const local = dates.flatMap((date) => [localDays(date), localDays(date) - clockChangeNear(date)]);
  const candidates = [...bareDays, ...local, ...dates.map(utcDays)];
  return excelSerial(candidates.find((days) => showsClockOf(w, days)) ?? (candidates[0] as number));
}

export function odsNumber(cell: SheetJsCell, value: number | Date, isLocal: boolean, date1904: boolean): number {
  const { w = '', z } = cell;
  if (typeof value === 'number' && isTime(cell)) return timeSerial(value, w);
  if (isLocal && z === ANY_DATE) return localDateSerial(value, w);
  if (typeof value === 'number') return value;
  if (isLocal) return isTime(cell) ? timeSerial(skewedSerial(value), w) : localDays(value);
  if (!isTime(cell)) return utcSerial(value, date1904);
  // 0.20 counts a time from 1900 in either system, but a date that is shown as a time is a true date.
  return timeSerial(utcSerial(value, date1904 && value.getUTCFullYear() >= 1904), w);
}

/** For a date or a time with no format of its own, one of the kind that the text shows: a code, or a built-in id. */
export function odsFormat({ w = '', z }: SheetJsCell, serial: number): string | number | undefined {
  if (z === ANY_DATE) return shownMinutes(w) === undefined ? 14 : 22;
  if (z !== ANY_TIME) return z;
  return serial < 0 || (serial >= 1 && !showsClockOf(w, serial)) ? '[h]:mm:ss' : z;
}

/** Spells a formula as Excel does. 0.18.5 takes the error that one gives for text, and 0.20 its empty text for nothing. */
export function odsHeld(held: Held): Held {
  const { text, formula, value = text === undefined ? undefined : '' } = held;
  if (formula === undefined) return held;
  const isError = typeof value === 'string' && Object.values(ERRORS).includes(value);
  return { ...held, formula: excelReferences(formula), value: isError ? { error: value } : value };
}
