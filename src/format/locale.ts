// The regional settings of the machine on which Excel is imagined to run.
import { FidelityError, quote } from '../errors.js';
import { isKnownLanguage } from './names.js';

export interface Locale {
  /** A BCP 47 tag with its region, such as `de-DE`. */
  readonly language: string;
  readonly decimal: string;
  readonly group: string;
  /** The digits in each group after the first three: 2 in India. */
  readonly groupSize: number;
  /** What an unquoted `/` shows in a date. */
  readonly dateSeparator: string;
  /** These three are format codes. */
  readonly shortDate: string;
  readonly longDate: string;
  readonly longTime: string;
}

const EN_US: Locale = {
  language: 'en-US',
  decimal: '.',
  group: ',',
  groupSize: 3,
  dateSeparator: '/',
  shortDate: 'm/d/yyyy',
  longDate: 'dddd, mmmm d, yyyy',
  longTime: 'h:mm:ss AM/PM',
};

const YEAR_MONTH_DAY = { shortDate: 'yyyy/m/d', longDate: 'yyyy"年"m"月"d"日"', longTime: 'h:mm:ss' };

/** Where the Windows defaults differ from Intl's patterns, by tag or by language. */
const WINDOWS: Readonly<Record<string, Partial<Locale>>> = {
  'en-US': EN_US,
  'en-GB': { longDate: 'dd mmmm yyyy' },
  'en-IN': { shortDate: 'dd-mm-yyyy', longDate: 'dd mmmm yyyy', longTime: 'hh:mm:ss' },
  es: { longTime: 'h:mm:ss' },
  ja: YEAR_MONTH_DAY,
  ko: { shortDate: 'yyyy-mm-dd', longDate: 'yyyy"년" m"월" d"일" dddd', longTime: 'AM/PM h:mm:ss' },
  'nl-NL': { shortDate: 'd-m-yyyy' },
  ru: { longDate: 'd mmmm yyyy "г."', longTime: 'h:mm:ss' },
  sv: { longDate: '"den" d mmmm yyyy' },
  tr: { shortDate: 'd.mm.yyyy' },
  zh: YEAR_MONTH_DAY,
};

/** Spells one of Intl's date patterns as a format code. */
function patternCode(language: string, options: Intl.DateTimeFormatOptions): string {
  const format = new Intl.DateTimeFormat(language, {
    ...options,
    calendar: 'gregory',
    numberingSystem: 'latn',
    timeZone: 'UTC',
  });
  const codes = format.formatToParts(Date.UTC(2023, 0, 2, 3, 4, 5)).map(({ type, value }) => {
    if (type === 'year') return 'yyyy';
    if (type === 'weekday') return 'dddd';
    if (type === 'dayPeriod') return 'AM/PM';
    if (type !== 'literal' && type !== 'era') return (type[0] as string).repeat(/^\d+$/.test(value) ? value.length : 4);
    const text = value.replace(/\s/g, ' ').replace(/["\p{Cf}]/gu, '');
    return /^[ ,./:-]*$/.test(text) ? text : `"${text}"`;
  });
  return codes.join('');
}

function buildLocale(tag: string): Locale {
  if (!isKnownLanguage(tag)) {
    throw new FidelityError('invalid-argument', `${quote(tag)} is not a known locale; use a BCP 47 tag such as de-DE`);
  }
  const asked = new Intl.Locale(tag);
  const language = [asked.language, asked.maximize().region].filter(Boolean).join('-');
  const parts = new Intl.NumberFormat(language, { numberingSystem: 'latn' }).formatToParts(123_456_789.5);
  const part = (wanted: string): string[] => parts.filter(({ type }) => type === wanted).map(({ value }) => value);
  const locale = {
    language,
    decimal: part('decimal')[0] ?? '.',
    group: part('group')[0] ?? ',',
    groupSize: part('integer').at(-2)?.length ?? 3,
    shortDate: patternCode(language, { year: 'numeric', month: '2-digit', day: '2-digit' }),
    longDate: patternCode(language, { dateStyle: 'full' }),
    longTime: patternCode(language, { timeStyle: 'medium' }),
    ...WINDOWS[asked.language],
    ...WINDOWS[language],
  };
  return { ...locale, dateSeparator: /[./-]/.exec(locale.shortDate)?.[0] ?? '/' };
}

const CACHE_SIZE = 200;
const cache = new Map<string, Locale>();

/** The settings for a BCP 47 tag. The default is en-US, never the machine's. */
export function resolveLocale(tag: string = EN_US.language): Locale {
  if (tag === EN_US.language) return EN_US;
  const locale = cache.get(tag) ?? buildLocale(String(tag));
  if (cache.size < CACHE_SIZE) cache.set(tag, locale);
  return locale;
}
