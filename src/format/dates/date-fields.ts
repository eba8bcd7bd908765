// The text of each letter of a date, in the language, calendar and numerals of its section.

import type { LayoutContext } from '../layout.js';
import { type LocaleTag, NO_TAG } from '../locale-tag.js';
import { intlNames, type NameList } from '../locales/intl.js';
import { nameList, tagOf, variantOf } from '../names.js';
import { type CalendarDate, SECONDS_PER_DAY, twoDigits } from '../serial.js';
import type { Token } from '../tokenize.js';
import {
  BUDDHIST,
  DEFAULT_CALENDAR,
  type Era,
  eraOf,
  hasOrdinaryNames,
  JAPANESE,
  JAPANESE_ERAS,
  TAIWANESE,
  TAIWANESE_ERAS,
  yearOfEra,
  yearOffset,
} from './calendars.js';

/** A value, rounded once to the smallest unit that the section shows. */
export interface Moment {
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

export type DateField = (moment: Moment) => string;

const UNIT_SECONDS: Readonly<Record<string, number>> = { h: 3600, m: 60, s: 1 };

/** The field in other numerals, if there are any. */
export function rewritten(field: DateField, rewrite: ((text: string) => string) | undefined): DateField {
  return rewrite ? (moment) => rewrite(field(moment)) : field;
}

function counted(length: number, { numerals }: LayoutContext, read: (moment: Moment) => number): DateField {
  const field: DateField = length === 1 ? (moment) => `${read(moment)}` : (moment) => twoDigits(read(moment));
  return rewritten(field, numerals?.count ?? numerals?.digits);
}

/** `h`, `m` as minutes, or `s`. */
export function clockField(text: string, isElapsed: boolean, twelveHours: boolean, context: LayoutContext): DateField {
  const unit = UNIT_SECONDS[text[0] as string] as number;
  const { length } = text;
  if (isElapsed) {
    const { spell, digits } = context.numerals ?? {};
    return rewritten(({ elapsed }) => `${Math.floor(elapsed / unit)}`.padStart(length, '0'), spell ?? digits);
  }
  if (text[0] === 'h' && twelveHours) return counted(length, context, ({ clock }) => ((clock / unit) | 0) % 12 || 12);
  // The hours of a day stay below 60 too.
  return counted(length, context, ({ clock }) => ((clock / unit) | 0) % 60);
}

function names(list: NameList, { text, position }: Token, tag: LocaleTag, context: LayoutContext): readonly string[] {
  const { calendar } = tag;
  let language = tag.language ?? context.locale.language;
  let isSystems = false;
  if (list !== 'meridiems' && !hasOrdinaryNames(calendar)) {
    language = variantOf(language, calendar.toString(16)) ?? 'en';
  } else if (!tag.language && !tag.system && !text.startsWith('aaa')) {
    // Without a tag, Excel in East Asia keeps `mmm`, `ddd` and `AM/PM` for English, and has `aaa` for its own days.
    if (/^(ja|ko|zh)-/.test(language)) language = 'en';
    else if (/^(cs|sk)-/.test(language)) language = variantOf(language, 'system') as string;
    isSystems = list !== 'meridiems';
  }
  let found = nameList(language, list);
  if (!found) context.unsupported('the names of this language', position);
  found ??= intlNames(tagOf(language), list) ?? (nameList('en', list) as string[]);
  // In European scripts the system's abbreviations lose their dot.
  return isSystems ? found.map((name) => name.replace(/^([^.\u0590-\uffff]+)\.$/, '$1')) : found;
}

export function meridiemField(token: Token, tag: LocaleTag, context: LayoutContext): DateField {
  const isLocal = token.text.toUpperCase() === 'AM/PM';
  const [am, pm] = isLocal ? names('meridiems', token, tag, context) : token.text.split('/');
  return ({ clock }) => (clock < SECONDS_PER_DAY / 2 ? am : pm) as string;
}

function monthNames(token: Token, tag: LocaleTag, context: LayoutContext): readonly string[] {
  const { length } = token.text;
  if (length === 3) return names('shortMonths', token, tag, context);
  const { monthForm = '' } = tag;
  return names(monthForm.startsWith('gen') ? 'genitiveMonths' : 'months', token, tag, context).map((name) => {
    let [first = '', ...rest] = name;
    if (monthForm.endsWith('lower')) first = first.toLowerCase();
    if (monthForm.endsWith('upper')) first = first.toUpperCase();
    return length === 5 ? first : first + rest.join('');
  });
}

/** The eras that `g` and `e` show, if any. */
function erasOf({ calendar, language }: LocaleTag, { locale }: LayoutContext): readonly Era[] | undefined {
  const own = calendar === DEFAULT_CALENDAR && tagOf(language ?? locale.language);
  if (calendar === JAPANESE || own === 'ja') return JAPANESE_ERAS;
  // Excel counts in the calendar with Taiwan's id only on a Taiwanese system.
  const isTaiwanese = calendar === TAIWANESE ? locale.language === 'zh-TW' : own === 'zh-tw';
  return isTaiwanese ? TAIWANESE_ERAS : undefined;
}

function yearField(text: string, tag: LocaleTag, context: LayoutContext, namesEra: boolean): DateField {
  const { calendar } = tag;
  const { numerals, locale } = context;
  const [letter, isShort] = [text[0], text.length <= 2];
  const isOfEra = letter === 'e' || (letter === 'y' && (calendar === JAPANESE || calendar === TAIWANESE));
  const eras = isOfEra && erasOf(tag, context);
  if (eras) {
    const length = letter === 'e' ? text.length : 2;
    const field = counted(length, context, ({ serial, date }) => yearOfEra(eras, serial, date.year));
    const hasGannen = namesEra && (tag.gannen || eras === TAIWANESE_ERAS);
    return rewritten(field, hasGannen ? (year) => year.replace(/^0?1$/, '元') : undefined);
  }
  let offset = isOfEra ? 0 : yearOffset(calendar);
  if (letter === 'b') {
    // Any other tag turns the Buddhist year off.
    const isThai = tag === NO_TAG || calendar === BUDDHIST || /^th\b/.test(tagOf(tag.language ?? locale.language));
    offset = isThai ? yearOffset(BUDDHIST) : 0;
  }
  if (isOfEra || !isShort) return rewritten(({ date }) => `${date.year + offset}`, numerals?.digits);
  const lastTwo = ({ date }: Moment): number => (date.year + offset) % 100;
  // In East Asian numerals Excel writes the two digits of `b` twice.
  if (letter === 'b' && numerals?.count) return (moment) => numerals.digits(twoDigits(lastTwo(moment)).repeat(2));
  return counted(2, context, lastTwo);
}

/** A year, an era, a month or a day. `namesEra` says whether the section spells the name of the era in kanji. */
export function calendarField(token: Token, tag: LocaleTag, context: LayoutContext, namesEra: boolean): DateField {
  const { text } = token;
  const { length } = text;
  switch (text[0]) {
    case 'g': {
      const eras = erasOf(tag, context);
      return ({ serial }) => (eras ? (eraOf(eras, serial)[Math.min(length, 3) + 1] as string) : '');
    }
    case 'm': {
      if (length <= 2) return counted(length, context, ({ date }) => date.month);
      const list = monthNames(token, tag, context);
      return ({ date }) => list[date.month - 1] as string;
    }
    case 'a':
    case 'd': {
      if (length <= 2) return counted(length, context, ({ date }) => date.day);
      const list = names(length === 3 ? 'shortDays' : 'days', token, tag, context);
      // Serial 1 counts as a Sunday, which makes the weekdays right from 1 March 1900.
      return ({ serial }) => list[(serial + 6) % 7] as string;
    }
    default:
      return yearField(text, tag, context, namesEra);
  }
}
