// The part of `[$€-407]` after the dash: a Windows locale id in hex, or a tag such as `th-TH,107`.
import { DEFAULT_CALENDAR } from './dates/calendars.js';
import { isLocaleId } from './names.js';

export interface LocaleTag {
  /** The language of month and day names, if the tag sets one: a tag or a locale id, in lower case. */
  readonly language?: string;
  /** Windows's ids. */
  readonly calendar: number;
  readonly numerals: number;
  /** Which of the system's formats replaces the section. */
  readonly system?: 'longDate' | 'longTime';
  /** The case of full month names, and of their first letter: `genlower`, `genupper` or `nomlower`. */
  readonly monthForm?: string;
  /** Whether the first year of an era is written 元. */
  readonly gannen?: boolean;
}

export const NO_TAG: LocaleTag = { calendar: DEFAULT_CALENDAR, numerals: 0 };

/** An id is `NNCCLLLL`: numerals, calendar, locale. The newer form is `ll-RR-x-option,NNCC`. */
export function readLocaleTag(text: string): LocaleTag {
  const [name = '', extra = '0'] = text.toLowerCase().replaceAll('_', '-').split(',');
  const [tag, option] = name.split(/(?:^|-)x-/);
  const isId = isLocaleId(name);
  const id = isId ? Number.parseInt(name, 16) : 0;
  const localeId = id & 0xffff;
  if (localeId === 0xf800 || option === 'sysdate') return { ...NO_TAG, system: 'longDate', monthForm: 'gen' };
  if (localeId === 0xf400 || option === 'systime') return { ...NO_TAG, system: 'longTime' };
  const flags = (id >>> 16) | Number.parseInt(extra, 16);
  return {
    // An id with no language in its low ten bits stands for the system's.
    language: (isId ? id & 0x3ff && localeId.toString(16) : tag) || undefined,
    calendar: flags & 0x7f,
    numerals: (flags >> 8) & 0x7f,
    monthForm: localeId >> 8 === 0xfc ? 'genlower' : option,
    gannen: option === 'gannen',
  };
}
