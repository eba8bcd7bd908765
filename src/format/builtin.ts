// The codes behind the format ids that a workbook need not define: ECMA-376 18.8.30, as corrected by MS-OI29500.
import type { Locale } from './locale.js';
import { moneyFormat } from './numbers/money.js';

const FIXED: Readonly<Record<number, string>> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  49: '@',
};

/** Each code with the ids that stand for it, by tag or by language. */
const REGIONAL: Readonly<Record<string, Readonly<Record<string, readonly number[]>>>> = {
  de: { 'dd. mmm yy': [15], 'dd. mmm': [16], 'mmm yy': [17] },
  'pt-BR': { 'dd/mmm/yy': [15], 'dd/mmm': [16], 'mmm/yy': [17] },
  th: { 'd/m/bb': [81] },
  ja: {
    '[$-411]ge.m.d': [27, 36, 50, 57],
    '[$-411]ggge"年"m"月"d"日"': [28, 29, 51, 54, 58],
    'm/d/yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'h"時"mm"分"': [32],
    'h"時"mm"分"ss"秒"': [33],
    'yyyy"年"m"月"': [34, 52, 55],
    'm"月"d"日"': [35, 53, 56],
  },
  ko: {
    'yyyy"年" mm"月" dd"日"': [27, 36, 50, 57],
    'mm-dd': [28, 29, 51, 54, 58],
    'mm-dd-yy': [30],
    'yyyy"년" mm"월" dd"일"': [31],
    'h"시" mm"분"': [32],
    'h"시" mm"분" ss"초"': [33],
    'yyyy-mm-dd': [34, 35, 52, 53, 56],
    'yyyy/mm/dd': [55],
  },
  zh: {
    'yyyy"年"m"月"': [27, 36, 50, 52, 57],
    'm"月"d"日"': [28, 29, 51, 53, 54, 58],
    'm-d-yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'h"时"mm"分"': [32],
    'h"时"mm"分"ss"秒"': [33],
    '上午/下午h"时"mm"分"': [34, 55],
    '上午/下午h"时"mm"分"ss"秒"': [35, 56],
  },
  'zh-TW': {
    '[$-404]e/m/d': [27, 36, 50, 57],
    '[$-404]e"年"m"月"d"日"': [28, 29, 51, 54, 58],
    'm/d/yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'hh"時"mm"分"': [32],
    'hh"時"mm"分"ss"秒"': [33],
    '上午/下午hh"時"mm"分"': [34, 52, 55],
    '上午/下午hh"時"mm"分"ss"秒"': [35, 53, 56],
  },
};

/** Ids 59 to 81 are Thai spellings of these. */
const THAI_TWINS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 17, 20, 21, 22, 45, 46, 47, 14];

/** The code of a built-in id under the given regional settings, or undefined if the id is not built in. */
export function builtInFormat(id: number, locale: Locale): string | undefined {
  const { language, shortDate, longTime, dateSeparator } = locale;
  const regional = REGIONAL[language] ?? REGIONAL[language.split('-')[0] as string] ?? {};
  const code =
    Object.keys(regional).find((candidate) => regional[candidate]?.includes(id)) ??
    FIXED[id] ??
    moneyFormat(id, language);
  if (code !== undefined) return code;
  const day = shortDate.includes('dd') ? 'dd' : 'd';
  const dash = dateSeparator === '.' ? '.' : '-';
  if (id === 15) return `${day}${dash}mmm${dash}yy`;
  if (id === 16) return `${day}${dash}mmm`;
  if (id === 17) return `mmm${dash}yy`;
  const hour = longTime.includes('hh') ? 'hh' : 'h';
  if (id === 20) return `${hour}:mm`;
  if (id === 21 || (id >= 32 && id <= 35)) return `${hour}:mm:ss`;
  if (id === 22) return `${shortDate} ${hour}:mm`;
  // Outside East Asia its ids show as the system's date or time.
  if (id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return shortDate;
  if (id >= 23 && id <= 26) return 'General';
  const twin = THAI_TWINS[id - 59];
  if (twin === undefined) return undefined;
  return (language.startsWith('th-') ? '[$-D07041E]' : '') + builtInFormat(twin, locale);
}
