// Date and time sections.
import { BUDDHIST_OFFSET, type Calendar, eraOf, hijriDate, yearIn } from './calendars.js';
import { type FormatKind, type Layout, type LayoutContext, literalText } from './layout.js';
import type { LocaleTag } from './locale-tag.js';
import { type Names, namesOf } from './names.js';
import {
  type CalendarDate,
  EPOCH_1904,
  gregorianDate,
  LAST_DAY,
  SECONDS_PER_DAY,
  toTicks,
  twoDigits,
} from './serial.js';
import { codeError, type Token } from './tokenize.js';

/** A value, rounded once to the smallest unit that the section shows. */
interface Moment {
  /** The day in the 1900 system. */
  readonly serial: number;
  readonly date: CalendarDate;
  /** Seconds since midnight. */
  readonly clock: number;
  /** Seconds since serial 0. */
  readonly elapsed: number;
  /** Ticks since the whole second. */
  readonly ticks: number;
}

type Field = (moment: Moment) => string;

const MOST_SECOND_DECIMALS = 3;
const UNIT_SECONDS: Readonly<Record<string, number>> = { h: 3600, m: 60, s: 1 };

const isField = ({ type }: Token): boolean => type === 'date' || type === 'elapsed';

/** `m` and `mm` are minutes after an hour, before a second, or after a second that has no minute yet. */
function findMinutes(tokens: readonly Token[]): Set<Token> {
  const fields = tokens.filter(isField);
  const minutes = new Set<Token>();
  for (const [index, token] of fields.entries()) {
    if (token.text[0] !== 'm') continue;
    const [previous, next] = [fields[index - 1]?.text[0], fields[index + 1]?.text[0]];
    const isBeside = previous === 'h' || next === 's' || (previous === 's' && !minutes.has(fields[index - 2] as Token));
    if (token.type === 'elapsed' || (token.text.length <= 2 && isBeside)) minutes.add(token);
  }
  return minutes;
}

function numeral(length: number, read: (moment: Moment) => number): Field {
  return length === 1 ? (moment) => `${read(moment)}` : (moment) => twoDigits(read(moment));
}

function clockField(text: string, isElapsed: boolean, twelveHours: boolean): Field {
  const unit = UNIT_SECONDS[text[0] as string] as number;
  if (isElapsed) return ({ elapsed }) => `${Math.floor(elapsed / unit)}`.padStart(text.length, '0');
  if (text[0] === 'h' && twelveHours) return numeral(text.length, ({ clock }) => ((clock / unit) | 0) % 12 || 12);
  // The hours of a day stay below 60 too.
  return numeral(text.length, ({ clock }) => ((clock / unit) | 0) % 60);
}

function calendarField(text: string, tag: LocaleTag, eraCalendar: Calendar, names: () => Names): Field {
  const { length } = text;
  const year = (read: (moment: Moment) => number): Field =>
    length <= 2 ? (moment) => twoDigits(read(moment) % 100) : (moment) => `${read(moment)}`;
  switch (text[0]) {
    case 'y':
      return year(({ serial, date }) => yearIn(tag.calendar, serial, date.year));
    case 'b':
      return year(({ date }) => date.year + BUDDHIST_OFFSET);
    case 'e': {
      const write = numeral(length, ({ serial, date }) => yearIn(eraCalendar, serial, date.year));
      return tag.gannen ? (moment) => write(moment).replace(/^0?1$/, '元') : write;
    }
    case 'g':
      return ({ serial }) => eraOf(serial, eraCalendar)?.names[Math.min(length, 3) - 1] ?? '';
    case 'm': {
      if (length <= 2) return numeral(length, ({ date }) => date.month);
      const { shortMonths, months, genitiveMonths } = names();
      let list = tag.genitive ? genitiveMonths : months;
      if (length === 3) list = shortMonths;
      if (length === 5) list = months.map((name) => [...name][0] as string);
      return ({ date }) => list[date.month - 1] as string;
    }
    default: {
      if (length <= 2) return numeral(length, ({ date }) => date.day);
      const list = length === 3 ? names().shortDays : names().days;
      // Serial 1 counts as a Sunday, which makes the weekdays right from 1 March 1900.
      return ({ serial }) => list[(serial + 6) % 7] as string;
    }
  }
}

function meridiemField(text: string, names: () => Names): Field {
  const [am, pm] = text.toUpperCase() === 'AM/PM' ? names().meridiems : text.split('/');
  return ({ clock }) => (clock < SECONDS_PER_DAY / 2 ? am : pm) as string;
}

/** Turns each `.` with its following zeros into one token, such as `.00`. Any other placeholder is a fault. */
function joinSecondDecimals(section: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  for (const token of section) {
    const last = tokens.at(-1);
    if (token.type !== 'placeholder') tokens.push(token);
    else if (token.text === '0' && last?.type === '.') tokens[tokens.length - 1] = { ...last, text: `${last.text}0` };
    else throw codeError(`a date or time cannot have the placeholder ${token.text}`, token.position);
  }
  return tokens;
}

/** `m/d/yyyy h:mm`, `[h]:mm:ss.0` and their kin. */
export function dateLayout(section: readonly Token[], tag: LocaleTag, context: LayoutContext): Layout {
  const { locale, date1904 } = context;
  const tokens = joinSecondDecimals(section);
  const minutes = findMinutes(tokens);
  const isClock = (token: Token): boolean => minutes.has(token) || /^[hs]/.test(token.text);
  const elapsedUnits = tokens.filter(({ type }) => type === 'elapsed').map(({ text }) => text[0]);
  const twelveHours = tokens.some(({ type }) => type === 'meridiem');
  const longestDecimals = tokens.reduce(
    (most, { type, text }) => (type === '.' ? Math.max(most, text.length - 1) : most),
    0,
  );
  const decimals = Math.min(longestDecimals, MOST_SECOND_DECIMALS);
  const language = tag.language ?? locale.language;
  let eraCalendar = tag.calendar;
  if (eraCalendar === 'gregorian' && language.startsWith('ja')) eraCalendar = 'japanese';
  if (eraCalendar === 'gregorian' && language === 'zh-TW') eraCalendar = 'taiwan';
  // 元 goes only with an era's name in kanji.
  const gannen = tag.gannen && tokens.some(({ type, text }) => type === 'date' && text.startsWith('gg'));

  const fields = tokens.map((token): Field | string => {
    const { type, text, position } = token;
    const names = (): Names => {
      const found = namesOf(language);
      if (!found) context.unsupported('the names of this locale id', position);
      if (tag.calendar === 'hijri' && text[0] === 'm') context.unsupported('Hijri month names', position);
      return found ?? (namesOf('en') as Names);
    };
    if (type === 'meridiem') return meridiemField(text, names);
    if (type === '/') return locale.dateSeparator;
    if (type === '.' && text.length > 1) {
      if (text.length - 1 > decimals) context.unsupported('more than three decimals of a second', position);
      return ({ ticks }) => locale.decimal + `${ticks}`.padStart(decimals, '0').slice(0, text.length - 1);
    }
    if (!isField(token)) return literalText(token, context.spacing);
    if (isClock(token)) return clockField(text, elapsedUnits.includes(text[0]), twelveHours);
    return calendarField(text, { ...tag, gannen }, eraCalendar, names);
  });

  const hasDate = tokens.some((token) => isField(token) && !isClock(token));
  const hasTime = twelveHours || tokens.some((token) => isField(token) && isClock(token));
  let kind: FormatKind = elapsedUnits.length > 0 ? 'duration' : 'time';
  if (hasDate) kind = hasTime ? 'datetime' : 'date';
  // In the 1900 system `[h]` can be negative, but `[h]:mm` cannot.
  const showsNegative = date1904 || (kind === 'duration' && tokens.every(({ type }) => type !== 'date'));
  const ticksPerSecond = 10 ** decimals;
  const toDate = tag.calendar === 'hijri' ? hijriDate : gregorianDate;
  const epoch = date1904 ? EPOCH_1904 : 0;
  return {
    kind,
    render(x, signed) {
      if (Math.abs(x) > LAST_DAY + 1 || (x < 0 && !showsNegative)) return undefined;
      const total = toTicks(Math.abs(x), SECONDS_PER_DAY * ticksPerSecond);
      const elapsed = Math.floor(total / ticksPerSecond);
      const days = Math.floor(elapsed / SECONDS_PER_DAY);
      const serial = days + epoch;
      if (serial > LAST_DAY) return undefined;
      const clock = (elapsed - days * SECONDS_PER_DAY) | 0;
      const moment: Moment = { serial, date: toDate(serial), clock, elapsed, ticks: total - elapsed * ticksPerSecond };
      let text = signed && x < 0 && total > 0 ? '-' : '';
      for (const field of fields) text += typeof field === 'string' ? field : field(moment);
      return text;
    },
  };
}
