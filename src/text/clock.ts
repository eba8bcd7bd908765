// A time of day or a length of time that was typed as text, in plain characters.
import type { Locale } from '../format/locale.js';
import { namesOf } from '../format/names.js';
import { MS_PER_DAY } from '../format/serial.js';
import { plainCharacters } from './characters.js';
import { Misfit } from './misfit.js';

/** What comes before the clock, then hours, minutes, seconds, their fraction, a word such as PM, and a zone. */
const CLOCK =
  /^(?:(.*?)(?:T|,? (?:at |um |à )?))?(\d\d?)(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?| Uhr)?(?: ?(?:Z|UTC|GMT))?( ?[+-]\d\d(?::?\d\d)?)?$/i;
const ELAPSED = /^(-?)(\d{1,7}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/;
/** As Oracle and the Nordic countries write it after a space, and Db2 after a dash: `2024-01-31-22.15.30.000000`. */
const DOTTED_CLOCK =
  /^(?:(.+?)(?: |(?<=^\d{4}-\d\d-\d\d)-))?(\d\d?)\.([0-5]\d)(?:\.([0-5]\d))?((?<=\.\d\d\.\d\d)[.,]\d+)?( ?\p{L}.*)?$/u;
const UNMISTAKABLE_DAY = /\d{4}|[\d年]\W?(?:\p{L}{3}|\d+月)/u;

function toMs(hours: number, minutes = '0', seconds = '0', fraction = ''): number {
  const tenthsOfMs = Number(fraction.slice(0, 4).padEnd(4, '0'));
  return ((hours * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Math.floor((tenthsOfMs + 5) / 10);
}

/** Puts a language's own AM or PM, which may come before the hour, after the clock and into English. */
function withEnglishMeridiem(text: string, locale: Locale | undefined): string {
  const meridiems = (locale && namesOf(locale.language)?.meridiems) || [];
  const index = meridiems.findIndex((word) => /[^\w\s.]/.test(word) && text.includes(word));
  return index < 0 ? text : plainCharacters(`${text.replace(meridiems[index] ?? '', ' ')} ${index ? 'PM' : 'AM'}`);
}

/** Points count as colons only where they cannot be part of a number or of a second date, as in `04.03.21 05.03.21`. */
function withColons(text: string): string {
  const [dotted, day = '', hour, minutes, seconds, fraction = '', rest = ''] = DOTTED_CLOCK.exec(text) ?? [];
  const isClock = dotted && (/[ap]\.? ?m/i.test(rest) || UNMISTAKABLE_DAY.test(day));
  return isClock ? `${day} ${hour}:${minutes}${seconds ? `:${seconds}` : ''}${fraction}${rest}`.trim() : text;
}

/** The text before the clock, and the milliseconds since midnight if there is a clock. */
export function splitClock(text: string, locale: Locale | undefined): [before: string, ms?: number] | Misfit {
  const [clock, before = '', hour, minutes, seconds, fraction, meridiem, offset = ''] =
    CLOCK.exec(withColons(withEnglishMeridiem(text, locale))) ?? [];
  if (clock === undefined) return [text];
  // `22:00-00:00` is a span, so only a plus sign leads the offset of UTC.
  if (/[-1-9]/.test(offset)) return new Misfit('it has a time zone or a second time, which would be lost');
  const hours = meridiem ? (Number(hour) % 12) + (/p/i.test(meridiem) ? 12 : 0) : Number(hour);
  const ms = toMs(hours, minutes, seconds, fraction);
  return ms > MS_PER_DAY || (meridiem && Number(hour) > 12) ? new Misfit('there is no such time of day') : [before, ms];
}

/** The milliseconds of a text such as `36:30`, which is hours and minutes. */
export function readElapsed(text: string): number | undefined {
  const [elapsed, minus, hours, minutes, seconds, fraction] = ELAPSED.exec(text) ?? [];
  return elapsed === undefined ? undefined : (minus ? -1 : 1) * toMs(Number(hours), minutes, seconds, fraction);
}
