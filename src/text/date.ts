// A day that was typed as text.
import type { Locale } from '../format/locale.js';
import { type Names, namesOf } from '../format/names.js';
import { MS_PER_DAY, UNIX_EPOCH } from '../format/serial.js';
import { ambiguity, Misfit, unsettled, WRONG_TYPE } from './misfit.js';
import { doubtAbout, eraNamed, yearOf } from './years.js';

type Order = 'dmy' | 'mdy' | 'ymd';

/** The words of a language and then those of English. */
interface Words {
  /** Every spelling of each month. */
  readonly months: readonly (readonly string[])[][];
  readonly weekdays: readonly (readonly string[])[];
}

/** As in `the 4th of March`, `4 de marzo de 2021`, `1er mars` and `4 марта 2021 г.` */
const SMALL_WORDS = /^(?:the|of|st|nd|rd|th|de|del|den|le|er|º|г|года|р|r|พศ|คศ)$/;
const SHORTEST_ABBREVIATION = 3;
/** The year first, as East Asia marks it or with no separator. */
const MARKED_DAY = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$|^((?:19|2[04-6])\d\d|9999)([01]\d)([0-3]\d)$/;
/** `令和6年1月31日` or `R6.1.31`. The first year of an era may be written 元. */
const DAY_OF_ERA = /^(\D{1,4}?)\.? ?(\d{1,3}|元) ?(?:年 ?(\d\d?) ?月 ?(\d\d?) ?日|([./-]) ?(\d\d?)\5 ?(\d\d?))$/;
/** Until then, Japan had a lunar calendar. */
const FIRST_SOLAR_YEAR = 1873;
const MONTHS = 12;

const foldWord = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f.]/g, '');

const wordsByLanguage = new Map<string, Words>();

function wordsOf(language = 'en'): Words {
  let words = wordsByLanguage.get(language);
  if (words) return words;
  const all = [language, 'en'].flatMap((each): Names | [] => namesOf(each) ?? []);
  const across = (lists: readonly (readonly string[])[]): string[][] =>
    (lists[0] ?? []).map((_, index) => lists.map((list) => foldWord(list[index] ?? '')));
  words = {
    months: all.map(({ months, genitiveMonths, shortMonths }) => across([months, genitiveMonths, shortMonths])),
    weekdays: across(all.flatMap(({ days, shortDays }) => [days, shortDays])),
  };
  wordsByLanguage.set(language, words);
  return words;
}

/** From 1, or 0. The start of a name will do, if it starts no other: `Sept`, but not the French `jui`. */
function monthOf(word: string, { months }: Words): number {
  for (const spellings of months) {
    const exact = spellings.findIndex((names) => names.includes(word));
    const started = spellings.filter((names) => names.some((name) => name.startsWith(word)));
    if (exact >= 0) return exact + 1;
    if (started.length === 1 && word.length >= SHORTEST_ABBREVIATION) return spellings.indexOf(started[0] ?? []) + 1;
  }
  return 0;
}

/** From 1, or 0. English names count in every language. With `isWhole`, the start of a name is not enough. */
export function monthNamed(name: string, language: string | undefined, isWhole = false): number {
  const word = foldWord(name);
  const words = wordsOf(language);
  const isKnown = !isWhole || words.months.some((spellings) => spellings.some((names) => names.includes(word)));
  return isKnown ? monthOf(word, words) : 0;
}

function orderOf({ shortDate }: Locale): Order {
  return shortDate.startsWith('y') ? 'ymd' : shortDate.startsWith('m') ? 'mdy' : 'dmy';
}

/** Days since 1970, or undefined if there is no such day. */
function dayAt(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / MS_PER_DAY : undefined;
}

function dayOf(fields: readonly string[], order: Order, locale: Locale | undefined): number | undefined {
  const [y = '', m = '', d = ''] = [...'ymd'].map((letter) => fields[order.indexOf(letter)]);
  if (!/^(?:[1-9]\d)?\d\d$/.test(y) || m.length > 2 || d.length > 2) return undefined;
  return dayAt(yearOf(y, locale), Number(m), Number(d));
}

export const dayText = (day: number): string => new Date(day * MS_PER_DAY).toISOString().slice(0, 10);

function chooseDay(fields: readonly string[], orders: readonly Order[], locale: Locale | undefined): number | Misfit {
  const yearIn = (order: Order = 'ymd'): string => fields[order.indexOf('y')] ?? '';
  // Another calendar has other leap years and other months, so its year is judged before its day.
  const calendarDoubt = yearIn(orders[0]).length === 4 && doubtAbout(yearIn(orders[0]), locale);
  if (calendarDoubt) return calendarDoubt;
  const order = orders.find((each) => dayOf(fields, each, locale) !== undefined);
  if (order === undefined)
    return new Misfit(`there is no such day${locale ? `, as ${locale.language} writes it` : ''}`);
  const days = [...new Set(orders.flatMap((each) => dayOf(fields, each, locale) ?? []))];
  if (days.length > 1) return (locale ? unsettled : ambiguity)(days.map(dayText).join(' or '));
  return doubtAbout(yearIn(order), locale) ?? days[0] ?? WRONG_TYPE;
}

/**
 * Where the year comes first, it usually has four digits, and dates from abroad are common. Two digits are taken for the
 * year only if they cannot be a month, and the text has the locale's separator. Canada and South Africa use every order.
 */
const startsWithYear = (text: string, { dateSeparator, language }: Locale): boolean =>
  Number.parseInt(text, 10) > MONTHS && text.includes(dateSeparator) && !/-(?:CA|ZA)$/.test(language);

/** The orders that a text allows, narrowed to the locale's if that is among them. */
function ordersFor(
  text: string,
  [first = '', , last = '']: readonly string[],
  monthPlace: number,
  locale: Locale | undefined,
): Order[] {
  const all: Order[] = first.length === 4 ? ['ymd'] : last.length === 4 ? ['dmy', 'mdy'] : ['dmy', 'mdy', 'ymd'];
  const own = locale && orderOf(locale);
  if (monthPlace === -1)
    return own && all.includes(own) && (own !== 'ymd' || startsWithYear(text, locale)) ? [own] : all;
  // Excel writes `04-Mar-21` with the day first everywhere, so a locale that puts the year first does not settle it.
  const named = all.filter((order) => order.indexOf('m') === monthPlace);
  return named.length > 1 && own && own !== 'ymd' ? ['dmy'] : named;
}

/** Undefined if the text names no era. A day after the era's end is read, since papers went on counting its years. */
function readDayOfEra(text: string, locale: Locale | undefined): number | Misfit | undefined {
  const [, name = '', count, ...rest] = DAY_OF_ERA.exec(text) ?? [];
  const era = eraNamed(name);
  if (!era) return undefined;
  if (/^[a-z]$/i.test(name) && !locale?.language.startsWith('ja-'))
    return new Misfit('its letter may name a Japanese era; if so, set the `textLocale` option to ja-JP', 'ambiguous');
  const [firstSerial, firstYear] = era;
  const years = count === '元' ? 1 : Number(count);
  const year = firstYear + years - 1;
  const [month = 0, dayOfMonth = 0] = rest.map(Number).filter(Number.isInteger);
  const day = dayAt(year, month, dayOfMonth);
  const isInEra =
    day !== undefined && year >= FIRST_SOLAR_YEAR && (firstSerial === 0 || day + UNIX_EPOCH >= firstSerial);
  return isInEra ? day : new Misfit('there is no such day in that era');
}

/** Days since 1970, for a text in plain characters. With no locale, it reads only what can be read in one way. */
export function readTypedDay(text: string, locale: Locale | undefined): number | Misfit {
  const marked = MARKED_DAY.exec(text);
  if (marked) return chooseDay(marked.slice(1).filter(Boolean), ['ymd'], locale);
  return readDayOfEra(text, locale) ?? readFields(text, locale);
}

/** Three numbers, or two and the name of a month, perhaps after a day of the week. */
function readFields(text: string, locale: Locale | undefined): number | Misfit {
  if (!/^[\p{L}\d][\p{L}\p{M}\d ,./-]*$/u.test(text)) return WRONG_TYPE;
  const known = wordsOf(locale?.language);
  // Thai shortens its months with points inside: `ม.ค.`
  const tokens = (text.replace(/-feira|(?<=[ก-๎])\./gi, '').match(/\d+|[\p{L}\p{M}]+/gu) ?? []).map(foldWord);
  const fields = tokens.filter((token) => !SMALL_WORDS.test(token));
  const weekday = fields.length === 4 ? known.weekdays.findIndex((names) => names.includes(fields[0] ?? '')) : -1;
  if (weekday >= 0) fields.shift();
  const [word, ...moreWords] = fields.filter((field) => /\D/.test(field));
  if (fields.length !== 3 || moreWords.length > 0) return WRONG_TYPE;
  const monthPlace = word === undefined ? -1 : fields.indexOf(word);
  if (word === undefined) {
    // One separator throughout, so that `1,234.50` is no date.
    if (!/(?:^|[ ,])\d+([ ./-]) ?\d+\1 ?\d+(?:\.| ?\p{L}+\.?)?$/u.test(text)) return WRONG_TYPE;
  } else {
    const month = monthOf(word, known);
    if (month === 0) return new Misfit('if that is a month in another language, give the `textLocale` option');
    fields[monthPlace] = `${month}`;
  }
  const day = chooseDay(fields, ordersFor(text, fields, monthPlace, locale), locale);
  const isOtherWeekday = typeof day === 'number' && weekday >= 0 && new Date(day * MS_PER_DAY).getUTCDay() !== weekday;
  return isOtherWeekday ? new Misfit(`${dayText(day)} is another day of the week`) : day;
}
