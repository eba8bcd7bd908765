// The one grammar of a typed number. It takes a text apart, and leaves open what only a locale can settle.
import { shiftDigits } from '../format/layout.js';
import { type Digits, textDigits } from '../number/digits.js';
import { plainCharacters } from './characters.js';
import { currencyOf, isCurrency } from './currency.js';

/** `#` stands for the figures. */
const SIGNS = ['#', '+#', '-#', '#-', '(#)', '△#'] as const;

export interface Spelling {
  /** The digits with their separators. */
  readonly figures: string;
  /** Their readings with a decimal point and with a decimal comma, as plain digits and a point. One at least is there. */
  readonly byPoint: string | undefined;
  readonly byComma: string | undefined;
  /** Such as `E-3`, or empty. */
  readonly exponent: string;
  readonly sign: (typeof SIGNS)[number];
  /** As it is written, or empty. */
  readonly currency: string;
  /** The power of ten that `%` or `‰` stands for. */
  readonly shift: number;
  /** What says that a price ends here: the dash of `12,-`, or the stroke of `Rs. 500/-`. */
  readonly ending: 'dash' | 'stroke' | undefined;
}

/** Signs, figures, the dash of `12,-`, an exponent, the stroke of `500/-`, and signs again. `¤` is the currency. */
const PARTS =
  /^([-+(△¤%‰ ]*)((?:\d+(?:[., ']\d+)*|[.,]\d+)(?:[.,](-{1,2})?)?)([eE][-+]?\d{1,3})?( ?\/[-=])?([-)¤%‰ ]*)$/;
/** What the accounting formats show for zero. */
const NO_AMOUNT = /^(?:¤ ?--?|--? ?¤)$/;
const SHIFTS: Readonly<Record<string, number>> = { '': 0, '¤': 0, '%': -2, '‰': -3 };
/** In threes with one separator, or as in India. */
const GROUPED = /^[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** The digits with a point for `mark` and no grouping, if `mark` can be their decimal mark. */
function readWith(figures: string, mark: string): string | undefined {
  const [whole = '', fraction = '', ...rest] = figures.split(mark);
  if (rest.length > 0 || /\D/.test(fraction) || (/\D/.test(whole) && !GROUPED.test(whole))) return undefined;
  return `${whole.replace(/\D/g, '')}.${fraction}`;
}

/** Undefined if the text is a number in no locale. */
export function spellingOf(text: string): Spelling | undefined {
  const plain = plainCharacters(text).replace('▲', '△');
  const currency = currencyOf(plain);
  const marked = currency ? plain.replace(currency, '¤') : plain;
  const parts = PARTS.exec(NO_AMOUNT.test(marked) ? '¤0' : marked);
  if (!parts || !isCurrency(currency)) return undefined;
  const [, before, written = '', dash = '', exponent = '', stroke, after] = parts;
  const frame = `${before}#${after}`;
  const bareFrame = frame.replace(/[¤%‰ ]/g, '');
  const sign = SIGNS.find((each) => each === bareFrame);
  const shift = SHIFTS[frame.replace(/[^¤%‰]/g, '')];
  if (sign === undefined || shift === undefined || (stroke && (shift !== 0 || exponent))) return undefined;
  const figures = written.slice(0, written.length - dash.length);
  const byPoint = readWith(figures, '.');
  // Those who end a price with a stroke write a decimal point.
  const byComma = stroke ? undefined : readWith(figures, ',');
  if (byPoint === undefined && byComma === undefined) return undefined;
  const ending = stroke ? 'stroke' : dash ? 'dash' : undefined;
  return { figures, byPoint, byComma, exponent, sign, currency, shift, ending };
}

/** Whether the figures are two different numbers, as `1,234` is. */
export const isTwofold = ({ byPoint, byComma }: Spelling): boolean =>
  byPoint !== undefined && byComma !== undefined && byPoint !== byComma;

/** The number that a spelling stands for, given one reading of its figures. */
export function digitsOf({ exponent, shift }: Spelling, reading: string, isNegative: boolean): Digits {
  return shiftDigits(textDigits(`${isNegative ? '-' : ''}${reading}${exponent}`), shift);
}

/** In Japan and its neighbours, a dash after a whole price only says that no digit follows: `¥1,234-`. */
export const mayEndInDash = ({ sign, currency, figures }: Spelling): boolean =>
  sign === '#-' && /[¥₩円元원]|NT/.test(currency) && !/[.,]\d\d?$/.test(figures);

export const hasNegativeSign = ({ sign }: Spelling): boolean => sign !== '#' && sign !== '+#';
