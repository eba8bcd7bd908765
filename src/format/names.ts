// Month and day names: from Intl, but for what Windows spells differently.

export interface Names {
  readonly months: readonly string[];
  /** The form beside a day number, as in a long date. */
  readonly genitiveMonths: readonly string[];
  readonly shortMonths: readonly string[];
  /** From Sunday. */
  readonly days: readonly string[];
  readonly shortDays: readonly string[];
  readonly meridiems: readonly string[];
}

const threeLetters = (names: readonly string[]): string[] => names.map((name) => name.slice(0, 3));
const withoutDots = (names: readonly string[]): string[] => names.map((name) => name.replace(/\.$/, ''));
const capitalised = (names: readonly string[]): string[] =>
  names.map((name) => name.charAt(0).toUpperCase() + name.slice(1));

const AM_PM = ['AM', 'PM'];

/** Spelled out, because starting Intl costs more than a short command takes in all. */
function englishNames(): Names {
  const months = 'January February March April May June July August September October November December'.split(' ');
  const days = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
  const [shortMonths, shortDays] = [threeLetters(months), threeLetters(days)];
  return { months, genitiveMonths: months, shortMonths, days, shortDays, meridiems: AM_PM };
}

const WINDOWS: Readonly<Record<string, (intl: Names) => Partial<Names>>> = {
  de: ({ shortMonths }) => ({ shortMonths: shortMonths.with(2, 'Mrz') }),
  es: ({ months }) => ({ shortMonths: threeLetters(months), meridiems: AM_PM }),
  ko: ({ months }) => ({ shortMonths: months.map((name) => name.slice(0, -1)), meridiems: ['오전', '오후'] }),
  nl: ({ shortMonths }) => ({ shortMonths: withoutDots(shortMonths), meridiems: AM_PM }),
  pt: ({ months, days }) => ({ shortMonths: threeLetters(months), shortDays: threeLetters(days), meridiems: AM_PM }),
  ru: ({ months, shortDays }) => ({
    months: capitalised(months),
    shortMonths: threeLetters(months),
    shortDays: capitalised(shortDays),
  }),
  sv: ({ months, days }) => ({ shortMonths: threeLetters(months), shortDays: threeLetters(days), meridiems: AM_PM }),
  th: () => ({ meridiems: AM_PM }),
};

function intlNames(language: string): Names {
  const list = (options: Intl.DateTimeFormatOptions, dates: number[], part?: string): string[] => {
    const format = new Intl.DateTimeFormat(language, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    return dates.map(
      (date) => format.formatToParts(date).find(({ type }) => type === part)?.value ?? format.format(date),
    );
  };
  // 2023 starts on a Sunday.
  const monthStarts = Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2023, 0, 1 + day));
  const months = list({ month: 'long' }, monthStarts);
  const shortMonths = list({ month: 'short' }, monthStarts);
  return {
    months,
    genitiveMonths: list({ day: 'numeric', month: 'long' }, monthStarts, 'month'),
    // For a short month on its own, some languages give a number.
    shortMonths: shortMonths[0] === '01' ? threeLetters(months) : shortMonths,
    days: list({ weekday: 'long' }, week),
    shortDays: list({ weekday: 'short' }, week),
    meridiems: list(
      { hour: 'numeric', hour12: true },
      [Date.UTC(2023, 0, 1, 9), Date.UTC(2023, 0, 1, 15)],
      'dayPeriod',
    ),
  };
}

/** Whether Intl has data for a BCP 47 tag. Without data it would answer in the machine's language. */
export function isKnownLanguage(language: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;
  } catch {
    return false;
  }
}

const CACHE_SIZE = 200;
const cache = new Map<string, Names>();

/** The names in a language, or undefined if the platform does not know it. */
export function namesOf(language: string): Names | undefined {
  let names = cache.get(language);
  if (names) return names;
  const primary = language.split('-')[0] as string;
  if (primary === 'en') names = englishNames();
  else if (isKnownLanguage(language)) {
    const intl = intlNames(language);
    names = { ...intl, ...WINDOWS[primary]?.(intl) };
  } else return undefined;
  if (cache.size < CACHE_SIZE) cache.set(language, names);
  return names;
}
