// The part of `[$€-407]` after the dash: a Windows locale id in hex, or a tag such as `th-TH,107`.
import type { Calendar } from './calendars.js';
import type { LayoutContext } from './layout.js';

export interface LocaleTag {
  /** The language of month and day names, if the tag sets one. */
  readonly language?: string;
  readonly calendar: Calendar;
  /** The code point of the digit zero, if digits are not Latin. */
  readonly zero?: number;
  /** Which of the system's formats replaces the section. */
  readonly system?: 'longDate' | 'longTime';
  /** Whether month names take the form used beside a day number. */
  readonly genitive?: boolean;
  /** Whether the first year of an era is written 元. */
  readonly gannen?: boolean;
}

export const NO_TAG: LocaleTag = { calendar: 'gregorian' };

/** By the low ten bits of a locale id, from 1. */
const LANGUAGES =
  'ar bg ca zh cs da de el en es fi fr he hu is it ja ko nl nb pl pt rm ro ru hr sk sq sv th tr ur id uk be sl et ' +
  'lv lt tg fa vi hy az eu hsb mk st ts tn ve xh zu af ka fo hi mt se ga yi ms kk ky sw tk uz tt bn pa gu or ta te ' +
  'kn ml as mr sa mn bo cy km lo my gl kok mni sd syr si chr iu am tzm ks ne fy ps fil dv bin ff ha ibb yo qu nso ' +
  'ba lb kl ig kr om ti gn haw la so ii pap arn - moh - br - ug mi oc co gsw sah quc rw wo - - - prs - - - - gd ckb';

/** Ids whose names differ from those of their language's first region. */
const REGIONAL: Readonly<Record<string, string>> = {
  'zh-TW': '404 7c04',
  'zh-HK': 'c04 1404',
  'de-AT': 'c07',
  'fr-CA': 'c0c',
  'pt-PT': '816',
  nn: '814 7814',
  'sr-Latn': '81a 181a 241a 2c1a 701a 7c1a',
  sr: 'c1a 1c1a 281a 301a 6c1a',
  bs: '141a 681a 781a',
  'bs-Cyrl': '201a 641a',
  'az-Cyrl': '82c 742c',
  'uz-Cyrl': '843 7843',
  'pa-Arab': '846 7c46',
  'ar-SY': '801 2801 2c01 3001',
  'ar-DZ': '1401 1c01',
  'ar-MA': '1801',
  dsb: '82e 7c2e',
};

const CALENDARS: Readonly<Record<number, Calendar>> = {
  0: 'gregorian',
  1: 'gregorian',
  2: 'gregorian',
  3: 'japanese',
  4: 'taiwan',
  6: 'hijri',
  7: 'buddhist',
};

/** The zero of each numeral system from id 2: Arabic-Indic, Persian, the scripts of India, Thai, Lao, Tibetan, Burmese. */
const ZEROS = '٠۰०০੦૦୦௦౦೦൦๐໐༠၀';

function languageOf(id: number): string | undefined {
  const primary = id & 0x3ff;
  if (primary === 0) return undefined;
  const regional = Object.keys(REGIONAL).find((tag) => REGIONAL[tag]?.split(' ').includes(id.toString(16)));
  return regional ?? LANGUAGES.split(' ')[primary - 1] ?? '-';
}

/** An id is `NNCCLLLL`: numerals, calendar, locale. The newer form is `ll-RR,NNCC`. */
export function readLocaleTag(text: string, position: number, context: LayoutContext): LocaleTag {
  const [name = '', extra = '0'] = text.toLowerCase().split(',');
  const isId = /^[\da-f]{1,8}$/.test(name);
  const id = isId ? Number.parseInt(name, 16) : 0;
  const localeId = id & 0xffff;
  if (localeId === 0xf800 || name === 'x-sysdate') return { ...NO_TAG, system: 'longDate', genitive: true };
  if (localeId === 0xf400 || name === 'x-systime') return { ...NO_TAG, system: 'longTime' };

  const flags = isId ? id >>> 16 : Number.parseInt(extra, 16);
  const calendar = CALENDARS[flags & 0x7f];
  const numerals = (flags >> 8) & 0x7f;
  const zero = ZEROS.codePointAt(numerals - 2);
  if (!calendar) context.unsupported('this calendar', position);
  if (numerals > 1 && !zero) context.unsupported('these numerals', position);
  const tag = name.replaceAll('_', '-').replace(/(^|-)x-.*/, '');
  return {
    language: isId ? languageOf(localeId) : tag.replace(/-[a-z]{2}$/, (region) => region.toUpperCase()) || undefined,
    calendar: calendar ?? 'gregorian',
    zero,
    genitive: localeId >> 8 === 0xfc || name.includes('x-gen'),
    gannen: name.includes('x-gannen'),
  };
}
