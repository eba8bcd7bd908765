// The Gregorian year that a typed year stands for.
import { BUDDHIST, type Era, JAPANESE_ERAS, TAIWANESE_ERAS, yearOffset } from '../format/dates/calendars.js';
import type { Locale } from '../format/locale.js';
import { ambiguity, Misfit, unsettled } from './misfit.js';

/** A year of two digits is in the 2000s below the first of these, and in the 1900s from the second. */
const DOUBTFUL_YEARS = { first: 30, end: 50 };
/** People write the years of another calendar there. */
const OTHER_CALENDARS = /^(?:th|fa|ar)-/;
const ERAS: readonly Era[] = [...JAPANESE_ERAS, ...TAIWANESE_ERAS.slice(0, 1)];

export const isThai = (locale: Locale | undefined): boolean => locale?.language.startsWith('th-') ?? false;

/** From 1857 to 2156 of the Gregorian calendar. */
export const isBuddhistYear = (year: number): boolean => year >= 2400 && year < 2700;

/** The Islamic and the Persian years of our time. */
const isHijriYear = (year: number): boolean => year >= 1300 && year < 1500;

/** The likeliest year for two or four digits. `doubtAbout` says whether to trust it. */
export function yearOf(digits: string, locale: Locale | undefined): number {
  const year = Number(digits);
  if (digits.length === 2) return year + (year < DOUBTFUL_YEARS.end ? 2000 : 1900);
  return isBuddhistYear(year) && isThai(locale) ? year - yearOffset(BUDDHIST) : year;
}

export function doubtAbout(digits: string, locale: Locale | undefined): Misfit | undefined {
  const year = yearOf(digits, locale);
  const hasOtherCalendar = locale !== undefined && OTHER_CALENDARS.test(locale.language);
  if (digits.length === 2) {
    if (hasOtherCalendar) return unsettled('a day of the Gregorian calendar or of another');
    // Excel takes the doubtful years for the 1900s unless Windows is set otherwise, but in a due date they are the 2000s.
    const isDoubtful = Number(digits) >= DOUBTFUL_YEARS.first && Number(digits) < DOUBTFUL_YEARS.end;
    return isDoubtful || !locale
      ? (isDoubtful ? unsettled : ambiguity)(`a day of 19${digits} or of 20${digits}`)
      : undefined;
  }
  if (isBuddhistYear(year))
    return new Misfit(
      `its year may be the Buddhist one for ${year - yearOffset(BUDDHIST)}; if so, set the \`textLocale\` option to th-TH`,
      'ambiguous',
    );
  return (hasOtherCalendar ? year < 1900 : !locale && isHijriYear(year))
    ? new Misfit('its year may be of the Islamic or the Persian calendar, and those are not read', 'ambiguous')
    : undefined;
}

/** The era of Japan or Taiwan that has this name, short name or letter. */
export const eraNamed = (name: string): Era | undefined =>
  ERAS.find(([, , ...names]) => names.includes(name.normalize('NFKC').toUpperCase()));
