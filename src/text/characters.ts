// The many ways to type the same characters.

/** Marks of direction, zero-width spaces and the byte-order mark. Joiners are left, because they change a word. */
export const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** Arabic, Persian, Devanagari, Bengali and Thai. */
const OTHER_DIGITS = /[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59]/g;
const FULL_WIDTH = /[\uff01-\uff5e\uffe0\uffe1\uffe5\uffe6]/g;
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212\ufe63]/g, '-'],
  [/[’‘ʼ´٬]/g, "'"],
  [/٫/g, '.'],
  [/٪/g, '%'],
  [/\s+/g, ' '],
];
const PLAIN_ASCII = /^[ -~]*$/;

/** The Indian scripts have their zero at 6 in a row of 16 codes, and the others at 0. */
function digitValue(digit: string): string {
  const code = digit.charCodeAt(0);
  return `${(code % 16) - (code >= 0x900 && code < 0xe00 ? 6 : 0)}`;
}

/** A typed number or date in ASCII digits, signs and spaces. NFKC would not do: it turns 5² into 52. */
export function plainCharacters(text: string): string {
  if (PLAIN_ASCII.test(text) && !text.includes('  ')) return text.trim();
  const narrow = text
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (char) => char.normalize('NFKC'))
    .replace(OTHER_DIGITS, digitValue);
  return SIGNS.reduce((result, [pattern, sign]) => result.replace(pattern, sign), narrow).trim();
}

/** The text as it looks: trimmed, with plain spaces and composed accents. */
export function tidyText(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.trim();
  return text
    .replace(INVISIBLE, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .normalize()
    .trim();
}
