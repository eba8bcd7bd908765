// The systems of digits that a locale tag or `[DBNum1]` can ask for.

/** Each function takes text with Latin digits. */
export interface Numerals {
  /** Digit by digit, as placeholders and full years are written. */
  readonly digits: (text: string) => string;
  /** In East Asia only, a whole number with its tens, hundreds and so on: 一千二百三十四. */
  readonly spell?: (whole: string) => string;
  /** In East Asia only, a month, a day or an hour. */
  readonly count?: (whole: string) => string;
}

/** The zeros of ids 2 to 0x13, from Arabic-Indic to Mongolian. Each is followed in Unicode by its other digits. */
const ZEROS = '٠۰०০੦૦୦௦౦೦൦๐໐༠၀\u1368០᠐';
/** Tamil and Ethiopic have no zero in Excel. */
const WITH_LATIN_ZERO = [0x09, 0x11];

const FIRST_EAST_ASIAN = 0x1b;
/** The ten digits, and then 10, 100, 1000, 10^4, 10^8 and 10^12. */
const EAST_ASIAN: readonly string[] = [
  // Japanese
  '〇一二三四五六七八九十百千万億兆',
  '〇壱弐参四伍六七八九拾百阡萬億兆',
  '０１２３４５６７８９十百千万億兆',
  // Simplified Chinese
  '○一二三四五六七八九十百千万亿兆',
  '零壹贰叁肆伍陆柒捌玖拾佰仟万亿兆',
  '０１２３４５６７８９十百千万亿兆',
  // Traditional Chinese
  '○一二三四五六七八九十百千萬億兆',
  '零壹貳參肆伍陸柒捌玖拾佰仟萬億兆',
  '０１２３４５６７８９十百千萬億兆',
  // Korean
  '０一二三四五六七八九十百千万億兆',
  '零壹貳參四伍六七八九拾百阡萬億兆',
  '０１２３４５６７８９十百千万億兆',
  '영일이삼사오육칠팔구십백천만억조',
];
/** The most digits that those units can spell. */
export const MOST_SPELLED_DIGITS = 16;

function eastAsian(index: number, signs: string): Numerals {
  const digits = (text: string): string => text.replace(/\d/g, (digit) => signs.charAt(Number(digit)));
  const isChinese = index >= 3 && index < 9;
  const [isFormal, isWide] = [index < 12 && index % 3 === 1, index % 3 === 2];
  // 十 and not 一十.
  const omitsOne = !isChinese && (isWide || index === 0);
  const spell = (whole: string): string => {
    // A number that is padded with zeros, such as the hour 09, is not spelled.
    if (whole[0] === '0') return digits(whole);
    let text = '';
    for (const [at, digit] of [...whole].entries()) {
      const place = whole.length - 1 - at;
      const unit = place % 4;
      if (digit !== '0') {
        // Chinese marks the zeros that are skipped within a group of four digits.
        if (isChinese && unit < 3 && whole[at - 1] === '0') text += signs[0];
        if (!(omitsOne && unit > 0 && digit === '1')) text += digits(digit);
        if (unit > 0) text += signs[9 + unit];
      }
      if (place > 0 && unit === 0 && Number(whole.slice(Math.max(at - 3, 0), at + 1))) text += signs[12 + place / 4];
    }
    return text;
  };
  const count = (whole: string): string =>
    !isFormal && /^1\d$/.test(whole) ? spell(whole).replace(/^[一일]/, '') : spell(whole);
  return { digits, spell, count: isWide ? digits : count };
}

/** The numerals with an id, as in the high byte of a locale tag. Undefined for Latin digits. */
export function numeralsOf(id: number): Numerals | undefined {
  const signs = EAST_ASIAN[id - FIRST_EAST_ASIAN];
  if (signs) return eastAsian(id - FIRST_EAST_ASIAN, signs);
  const zero = ZEROS.charCodeAt(id - 2);
  const changed = WITH_LATIN_ZERO.includes(id) ? /[1-9]/g : /\d/g;
  return zero
    ? { digits: (text) => text.replace(changed, (digit) => String.fromCharCode(zero + Number(digit))) }
    : undefined;
}

/** `[DBNum4]` outside Korea changes no digit, but like the others it keeps General from turning scientific. */
export const SPELLED_LATIN: Numerals = { digits: String, spell: String };

/** The id of `[DBNum1]` in each language that has it. */
export const FIRST_DB_NUM: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ['ja', 0x1b],
  ['zh', 0x1e],
  ['zh-sg', 0x1e],
  ['zh-tw', 0x21],
  ['ko', 0x24],
]);
export const THAI_DIGITS = 0x0d;
