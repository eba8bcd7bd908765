// A day that was typed as text.
import type { Locale } from '../format/locale.js';
import { type Names, namesOf } from '../format/names.js';
import { MS_PER_DAY } from '../format/serial.js';
import { ambiguity, Misfit, unsettled, WRONG_TYPE } from './misfit.js';

type Order = 'dmy' | 'mdy' | 'ymd';

/** The words of a language and then those of English. */
interface Words {
  /** Every spelling of each month. */
  readonly months: readonly (readonly string[])[][];
  readonly weekdays: readonly (readonly string[])[];
}

/** As in `the 4th of March`, `4 de marzo de 2021`, `1er mars` and `4 марта 2021 г.` */
const SMALL_WORDS = /^(?:the|of|st|nd|rd|th|de|del|den|le|er|º|г|года|р|r)$/;
const SHORTEST_ABBREVIATION = 3;
/** A year of two digits is in the 2000s below the first of these, and in the 1900s from the second. */
const DOUBTFUL_YEARS = { first: 30, end: 50 };
/** People write the years of another calendar there. */
const OTHER_CALENDARS = /^(?:th|fa|ar)-/;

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

function orderOf({ shortDate }: Locale): Order {
  return shortDate.startsWith('y') ? 'ymd' : shortDate.startsWith('m') ? 'mdy' : 'dmy';
}

/** Days since 1970, or undefined if there is no such day. */
function dayOf(fields: readonly string[], order: Order): number | undefined {
  const [y = '', m = '', d = ''] = [...'ymd'].map((letter) => fields[order.indexOf(letter)]);
  if (!/^(?:[1-9]\d)?\d\d$/.test(y) || m.length > 2 || d.length > 2) return undefined;
  const century = y.length === 4 ? 0 : Number(y) < DOUBTFUL_YEARS.end ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(y), Number(m) - 1, Number(d)));
  const exists = date.getUTCMonth() === Number(m) - 1 && date.getUTCDate() === Number(d);
  return exists ? date.getTime() / MS_PER_DAY : undefined;
}

export const dayText = (day: number): string => new Date(day * MS_PER_DAY).toISOString().slice(0, 10);

function chooseDay(fields: readonly string[], orders: readonly Order[], locale: Locale | undefined): number | Misfit {
  const order = orders.find((each) => dayOf(fields, each) !== undefined);
  if (order === undefined)
    return new Misfit(`there is no such day${locale ? `, as ${locale.language} writes it` : ''}`);
  const days = [...new Set(orders.flatMap((each) => dayOf(fields, each) ?? []))];
  if (days.length > 1) return (locale ? unsettled : ambiguity)(days.map(dayText).join(' or '));
  const year = fields[order.indexOf('y')] ?? '';
  // Excel takes the doubtful years for the 1900s unless Windows is set otherwise, but in a due date they are the 2000s.
  const isDoubtful = Number(year) >= DOUBTFUL_YEARS.first && Number(year) < DOUBTFUL_YEARS.end;
  if (year.length === 2 && (isDoubtful || !locale))
    return (isDoubtful ? unsettled : ambiguity)(`a day of 19${year} or of 20${year}`);
  if (locale && OTHER_CALENDARS.test(locale.language) && !/^(?:19|20)\d\d$/.test(year))
    return new Misfit('its year may be of another calendar, and only the Gregorian one is read');
  return days[0] ?? WRONG_TYPE;
}

/** The orders that a text allows, narrowed to the locale's if that is among them. */
function ordersFor(
  [first = '', , last = '']: readonly string[],
  monthPlace: number,
  locale: Locale | undefined,
): Order[] {
  const all: Order[] = first.length === 4 ? ['ymd'] : last.length === 4 ? ['dmy', 'mdy'] : ['dmy', 'mdy', 'ymd'];
  const own = locale && orderOf(locale);
  if (monthPlace === -1) return own && all.includes(own) ? [own] : all;
  // Excel writes `04-Mar-21` with the day first everywhere, so a locale that puts the year first does not settle it.
  const named = all.filter((order) => order.indexOf('m') === monthPlace);
  return named.length > 1 && own && own !== 'ymd' ? ['dmy'] : named;
}

/** Days since 1970, for a text in plain characters. With no locale, it reads only what can be read in one way. */
export function readTypedDay(text: string, locale: Locale | undefined): number | Misfit {
  const marked = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$|^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  if (marked) return chooseDay(marked.slice(1).filter(Boolean), ['ymd'], locale);
  if (!/^[\p{L}\d][\p{L}\p{M}\d ,./-]*$/u.test(text)) return WRONG_TYPE;
  const known = wordsOf(locale?.language);
  const tokens = (text.replace(/-feira/i, '').match(/\d+|[\p{L}\p{M}]+/gu) ?? []).map(foldWord);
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
  const day = chooseDay(fields, ordersFor(fields, monthPlace, locale), locale);
  const isOtherWeekday = typeof day === 'number' && weekday >= 0 && new Date(day * MS_PER_DAY).getUTCDay() !== weekday;
  return isOtherWeekday ? new Misfit(`${dayText(day)} is another day of the week`) : day;
}
