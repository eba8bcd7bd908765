// What the text `w` of a cell tells of its number.
import { MS_PER_DAY, SECONDS_PER_DAY } from '../../format/serial.js';

const MINUTES_PER_DAY = 1440;

/** The hours and minutes in a text, as minutes. */
export function shownMinutes(w: string): number | undefined {
  const [, hours, minutes] = /(\d+):(\d\d)/.exec(w) ?? [];
  if (hours === undefined) return undefined;
  const half = /\b([ap])\.?m\b/i.exec(w)?.[1]?.toLowerCase();
  return (half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)) * 60 + Number(minutes);
}

export function showsClockOf(w: string, serial: number): boolean {
  const minutes = Math.floor(Math.round(serial * SECONDS_PER_DAY) / 60);
  return shownMinutes(w) === ((minutes % MINUTES_PER_DAY) + MINUTES_PER_DAY) % MINUTES_PER_DAY;
}

/** Adds what the text shows of the part of a second that SheetJS cut off. */
export function withShownSeconds(serial: number, w: string): number {
  const [, whole, fraction = ''] =
    /:(\d\d)[.,](\d+)/.exec(w) ?? /\d:\d\d:(\d\d)/.exec(w) ?? /^(\d+)[.,](\d+)$/.exec(w) ?? [];
  const ms = Math.round(serial * MS_PER_DAY);
  if (whole === undefined || ms % 1000 !== 0) return serial;
  const shown = Math.round(Number(`${whole}.${fraction}`) * 1000);
  const missing = (((shown - ms) % 60_000) + 60_000) % 60_000;
  return missing > 0 && missing <= 1000 ? (ms + missing) / MS_PER_DAY : serial;
}

/** False if the digits of `w` are not the leading digits of `x`, as after an edit of `v` alone. */
export function couldShow(w: string, x: number): boolean {
  if (Number(w) === x) return true;
  const digits = w
    .replace(/e[+-]?\d+.*/i, '')
    .replace(/\D/g, '')
    .replace(/^0+/, '')
    .slice(0, 15);
  if (digits === '' || w.includes('/')) return true;
  const leading = Number(Math.abs(x).toExponential(16).split('e')[0]) * 10 ** (digits.length - 1);
  // 9.996 shows as 10.00.
  return [leading, leading / 10].some((candidate) => Math.abs(candidate - Number(digits)) <= 1);
}

/** A number format that gives texts like this one, if its digits are grouped and parted as in English. */
export function codeLike(w: string): string {
  const [, before = '', whole = '', fraction = '', after = ''] = /^(\D*)([\d,]*)(\.\d+)?(\D*)$/.exec(w) ?? [];
  const literal = (text: string): string => text.replace(/[^%]+/g, (run) => `"${run.replaceAll('"', '')}"`);
  const digits = whole.includes(',') ? '#,##0' : '0'.repeat(whole.startsWith('0') ? whole.length : 1);
  const code = literal(before.replace(/^-/, '')) + digits + fraction.replace(/\d/g, '0') + literal(after);
  // A second section shows a negative number without a minus sign of its own.
  return /\(|.-|−/.test(before) ? `${code};${code}` : code;
}

/** A format that rounds to the digits of `w`, in whatever language, if `x` has no others. */
export function codeWithDigits(w: string, x: number): string | undefined {
  const scientific = /^-?\d(?:[.,](\d+))?E[+-]\d+$/i.exec(w);
  const decimals = (places: number): string => (places > 0 ? `0.${'0'.repeat(places)}` : '0');
  if (scientific) return Number(w.replace(',', '.')) === x ? `${decimals(scientific[1]?.length ?? 0)}E+00` : undefined;
  const digits = w.replace(/\D/g, '');
  const percent = w.includes('%') ? '%' : '';
  for (let places = digits.length - 1; places >= 0; places--)
    if (Number(`${digits}e-${places + 2 * percent.length}`) === Math.abs(x)) return decimals(places) + percent;
  return undefined;
}
