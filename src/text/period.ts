// A year, a quarter, a month or a week, as people write it in a header or a label.
import type { Locale } from '../format/locale.js';
import { MS_PER_DAY } from '../format/serial.js';
import { plainCharacters } from './characters.js';
import { monthNamed } from './date.js';
import { Misfit } from './misfit.js';
import { withoutFootnote } from './names.js';
import { doubtAbout, yearOf } from './years.js';

export const PERIODS = ['year', 'quarter', 'month', 'week'] as const;
export type Period = (typeof PERIODS)[number];

/** Marks such as `(p)`, `r` and `E` say that a figure is provisional, revised or estimated. */
const STATUS = /(?: ?\((?:[a-z]{1,4}\.?|estimate|forecast|provisional|revised)\)|(?<=\d) ?[abefpr])$/i;
const FISCAL_YEAR = /^F[YJ]|^\d{4} ?[-/] ?(?:\d\d){1,2}$/i;

const YEAR = String.raw`(?<year>\d{4})`;
const SHORT_YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const GAP = "[ ,./'_-]{0,3}";
const QUARTER = '(?:q|qtr|quarter|quartal|t|trim|trimestre|k|kw|kv)';
const WEEK = '(?:w|wk|week|kw|cw|semaine|semana)';
const forms = (...sources: string[]): RegExp[] => sources.map((source) => new RegExp(`^${source}$`, 'iu'));

let spellings: Record<Period, readonly RegExp[]> | undefined;

function spellingsOf(period: Period): readonly RegExp[] {
  spellings ??= {
    year: forms(`(?:CY ?)?${YEAR} ?[年년]?`),
    quarter: forms(
      `${YEAR}${GAP}${QUARTER}${GAP}(?<part>\\d)`,
      `${YEAR}${GAP}(?<part>\\d) ?q`,
      `${QUARTER}${GAP}(?<part>\\d)${GAP}${SHORT_YEAR}`,
      `(?<part>\\d)(?:st|nd|rd|th|er|e|\\.)? ?${QUARTER}${GAP}${SHORT_YEAR}`,
      `${YEAR}[年년] ?第?(?<part>\\d) ?(?:季度|四半期|분기)`,
    ),
    month: forms(
      `${YEAR}(?:${GAP}m|[ ./-]{1,3})(?<part>\\d\\d?)`,
      `${YEAR}(?<part>\\d\\d)`,
      `(?<part>\\d\\d?) ?[./-] ?${YEAR}`,
      `(?<name>\\p{L}+)(?: de)?${GAP}${SHORT_YEAR}`,
      `${YEAR}${GAP}(?<name>\\p{L}+)\\.?`,
      `${YEAR}[年년] ?(?<part>\\d\\d?) ?[月월]`,
    ),
    week: forms(`${YEAR}${GAP}${WEEK}${GAP}(?<part>\\d\\d?)`, `${WEEK}${GAP}(?<part>\\d\\d?)[ ,./-]{1,3}${YEAR}`),
  };
  return spellings[period];
}

const dayAt = (year: number, month: number, day = 1): number => Date.UTC(year, month - 1, day) / MS_PER_DAY;

/** The first day of the period that a day is in. Days count from 1970, and a week starts on Monday, as in ISO 8601. */
export function startOf(period: Period, day: number): number {
  const date = new Date(day * MS_PER_DAY);
  if (period === 'week') return day - ((date.getUTCDay() + 6) % 7);
  const months = { year: 12, quarter: 3, month: 1 }[period];
  return dayAt(date.getUTCFullYear(), date.getUTCMonth() - (date.getUTCMonth() % months) + 1);
}

function firstDay(period: Period, year: number, part: number): number | undefined {
  if (period === 'week') {
    // A week belongs to the year of its Thursday, so 4 January is always in the first.
    const monday = startOf('week', dayAt(year, 1, 4)) + 7 * (part - 1);
    return part >= 1 && monday + 3 < dayAt(year + 1, 1) ? monday : undefined;
  }
  const month = period === 'quarter' ? 3 * part - 2 : part;
  return month >= 1 && month <= 12 ? dayAt(year, month) : undefined;
}

/** Its first day, or undefined if the text is not written as such a period. */
export function readPeriod(typed: string, period: Period, locale: Locale | undefined): number | Misfit | undefined {
  const text = plainCharacters(withoutFootnote(typed)).replace(STATUS, '');
  if (period === 'year' && FISCAL_YEAR.test(text))
    return new Misfit('a fiscal year may start in any month; the type text keeps its name', 'ambiguous');
  for (const spelling of spellingsOf(period)) {
    const { year, part = '1', name } = spelling.exec(text)?.groups ?? {};
    if (year === undefined || /^0\d{3}/.test(year)) continue;
    const number = name === undefined ? Number(part) : monthNamed(name, locale?.language);
    if (name !== undefined && number === 0)
      return new Misfit('if that is a month in another language, give the `textLocale` option');
    const day = firstDay(period, yearOf(year, locale), number);
    return doubtAbout(year, locale) ?? day ?? new Misfit(`there is no such ${period}`);
  }
  return undefined;
}

/** Whose months are known with no locale. A mask only matches names, so a wrong guess changes no value. */
const LANGUAGES = 'de fr es it pt nl sv da nb fi pl cs ru tr id'.split(' ');
const PERIOD_IN_DIGITS =
  /(?<![\p{L}\d])(?:(?:FY|CY|[QH][1-4]) ?'?)?(?:\d\d?[./-]){0,2}(?:19|20)\d\d(?:[./-]\d{1,4}){0,2}(?: ?[QMW]\d\d?|[年년](?: ?\d\d?[月월])?|[abefpr])?(?![\p{L}\d])|\b(?:FY ?\d\d|[QH][1-4]|[1-4]Q\d\d)\b/giu;

const isMonth = (word: string): boolean =>
  word.length > 2 && LANGUAGES.some((language) => monthNamed(word, language, true) > 0);

/** A name with `*` for each period or day in it: `Sales * to *` for `Sales Jan. 2024 to 31 March 2024`. */
export function maskPeriods(name: string): string {
  return plainCharacters(name)
    .replace(/(?<=\d)_(?=[QHMW]?\d)/gi, ' ')
    .replace(PERIOD_IN_DIGITS, '*')
    .replace(/(?:\b\d\d?\.? )?(\p{L}+)\.?(?:[ '-]\d\d?\b)?/gu, (all, word: string) => (isMonth(word) ? '*' : all))
    .replace(/\*(?:,? ?\*)+/g, '*');
}
