// A cell as a date, a date and time, a time of day or a duration, to the millisecond.
import { ownFormatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { isoText, isRealDate, parseIso } from '../../format/iso.js';
import type { FormatKind } from '../../format/layout.js';
import type { Locale } from '../../format/locale.js';
import { namesOf } from '../../format/names.js';
import { LAST_DAY, MS_PER_DAY, toTicks, UNIX_EPOCH } from '../../format/serial.js';
import { plainCharacters } from '../../text/characters.js';
import { dayText, readTypedDay } from '../../text/date.js';
import { Misfit, WRONG_TYPE } from '../../text/misfit.js';

export type MomentType = 'date' | 'datetime' | 'time' | 'duration';

const LONGEST = 100;
const HAS_TIME = new Misfit('it has a time of day, which the type datetime keeps');
const NO_DAY = new Misfit('that serial number is not a day of the calendar');
/** What comes before the clock, then hours, minutes, seconds, their fraction, a word such as PM, and a zone. */
const CLOCK =
  /^(?:(.*?)(?:T|,? (?:at |um |à )?))?(\d\d?)(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?| Uhr)?(?: ?(?:Z|UTC|GMT))?( ?[+-]\d\d(?::?\d\d)?)?$/i;
const ELAPSED = /^(-?)(\d{1,7}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/;
const TYPED_SERIAL = /^[1-9]\d{4}(?:\.\d+)?$/;

function toMs(hours: number, minutes = '0', seconds = '0', fraction = ''): number {
  const tenthsOfMs = Number(fraction.slice(0, 4).padEnd(4, '0'));
  return ((hours * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Math.floor((tenthsOfMs + 5) / 10);
}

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

/** Puts a language's own AM or PM, which may come before the hour, after the clock and into English. */
function withEnglishMeridiem(text: string, locale: Locale | undefined): string {
  const meridiems = (locale && namesOf(locale.language)?.meridiems) || [];
  const index = meridiems.findIndex((word) => /[^\w\s.]/.test(word) && text.includes(word));
  return index < 0 ? text : plainCharacters(`${text.replace(meridiems[index] ?? '', ' ')} ${index ? 'PM' : 'AM'}`);
}

/** The text before the clock, and the milliseconds since midnight if there is a clock. */
function splitClock(text: string): [before: string, ms?: number] | Misfit {
  const [clock, before = '', hour, minutes, seconds, fraction, meridiem, offset = ''] = CLOCK.exec(text) ?? [];
  if (clock === undefined) return [text];
  // `22:00-00:00` is a span, so only a plus sign leads the offset of UTC.
  if (/[-1-9]/.test(offset)) return new Misfit('it has a time zone or a second time, which would be lost');
  const hours = meridiem ? (Number(hour) % 12) + (/p/i.test(meridiem) ? 12 : 0) : Number(hour);
  const ms = toMs(hours, minutes, seconds, fraction);
  return ms > MS_PER_DAY || (meridiem && Number(hour) > 12) ? new Misfit('there is no such time of day') : [before, ms];
}

function typedDuration(text: string): string | Misfit {
  const [elapsed, minus, hours, minutes, seconds, fraction] = ELAPSED.exec(text) ?? [];
  if (elapsed) return durationText(((minus ? -1 : 1) * toMs(Number(hours), minutes, seconds, fraction)) / MS_PER_DAY);
  const iso = parseIso(text, false);
  return iso?.kind === 'duration' ? durationText(iso.serial) : WRONG_TYPE;
}

function fromText(text: string, type: MomentType, date1904: boolean, locale: Locale | undefined): string | Misfit {
  if (type === 'duration') return typedDuration(text);
  if (type !== 'time' && TYPED_SERIAL.test(text)) return fromSerial(Number(text), type, date1904);
  const parts = splitClock(withEnglishMeridiem(text, locale));
  if (parts instanceof Misfit) return parts;
  const [before, ms] = parts;
  if (type === 'time') return before === '' && ms !== undefined ? clockText(ms) : WRONG_TYPE;
  const typedDay = readTypedDay(before, locale);
  if (typedDay instanceof Misfit) return typedDay;
  if (type === 'date') return ms ? HAS_TIME : dayText(typedDay);
  const day = typedDay + Number(ms === MS_PER_DAY);
  return day + UNIX_EPOCH > LAST_DAY ? NO_DAY : `${dayText(day)}T${clockText(ms ?? 0)}`;
}

/** What the format of a date cell makes of it. */
export const shownKind = (cell: Cell): FormatKind | undefined =>
  cell.type === 'date' && Number.isFinite(cell.stored)
    ? ownFormatOf(cell)?.branch(cell.stored)?.layout.kind
    : undefined;

/** ISO 8601 text. Nothing is cut off to make a cell fit: a date has no time of day, and a time has no day. */
export function readMoment(cell: Cell, type: MomentType, locale: Locale | undefined): string | Misfit {
  if (cell.type === 'boolean' || cell.type === 'error') return WRONG_TYPE;
  const date1904 = ownFormatOf(cell)?.date1904 ?? false;
  if (cell.type === 'number') return fromSerial(cell.stored, type, date1904);
  // A date that the file has as ISO text may lie before the first serial.
  if (cell.type === 'date' && Number(cell.raw) === cell.stored)
    return fromSerial(cell.stored, type, date1904, shownKind(cell));
  return cell.value.length > LONGEST ? WRONG_TYPE : fromText(plainCharacters(cell.value), type, date1904, locale);
}
