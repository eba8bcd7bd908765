import { type Digits, roundDigits } from '../number/digits.js';
import { excelDigits } from '../number/excel.js';
import { plainLength, plainText, scientificText } from '../number/layout.js';
import { type Layout, type LayoutContext, literalsAroundValue } from './layout.js';
import { MOST_SPELLED_DIGITS, type Numerals } from './numbers/numerals.js';
import { AS_TEXT } from './parts.js';
import type { Token } from './tokenize.js';

/** The most characters that General uses, without the sign. */
const GENERAL_WIDTH = 11;

/** The digits that fit in `room` characters beside the point and an exponent such as `E+08`. */
function scientificCapacity({ point }: Digits, room: number): number {
  return room - (Math.abs(point - 1) >= 100 ? 6 : 5);
}

/** The digits that General shows in `room` characters, and in which form. Undefined if neither form fits. */
function fit(number: Digits, room: number): { shown: Digits; plain: boolean } | undefined {
  if (plainLength(number) <= room) return { shown: number, plain: true };
  const { point } = number;
  const scientific = scientificCapacity(number, room);
  const plain = point > 0 ? Math.max(point, room - 1) : Math.max(room - 2, 0) + point;
  // A small number takes the form that shows more of its digits.
  if (point > 0 || plain >= scientific || scientific < 1) {
    const shown = roundDigits(number, plain);
    if (plainLength(shown) <= room) return { shown, plain: true };
  }
  return scientific < 1 ? undefined : { shown: roundDigits(number, scientific), plain: false };
}

/** East Asian numerals spell a whole number in full where Latin digits would turn scientific. */
function fitSpelled(number: Digits, room: number): ReturnType<typeof fit> {
  const isLong = number.point >= room && number.point <= MOST_SPELLED_DIGITS;
  return isLong ? { shown: roundDigits(number, number.point), plain: true } : fit(number, room);
}

/** The whole part of a plain number is spelled, and the rest goes digit by digit. */
function inNumerals(text: string, plain: boolean, { digits, spell }: Numerals): string {
  return digits(plain && spell ? text.replace(/\d+/, spell) : text);
}

/** General, alone or among literals. `@` shows a number the same way. */
export function generalLayout(tokens: readonly Token[], context: LayoutContext): Layout {
  const { locale, spacing, width, numerals } = context;
  const fitDigits = numerals?.spell ? fitSpelled : fit;
  const literals = literalsAroundValue(tokens, spacing);
  const literalWidth = literalsAroundValue(tokens, AS_TEXT).join('').length;
  const isBare = literals.length === 2 && literals.join('') === '';
  return {
    kind: 'general',
    round: (number) => fitDigits(number, GENERAL_WIDTH)?.shown ?? number,
    render(x, signed) {
      const minus = signed && x < 0;
      const fitted = fitDigits(
        excelDigits(Math.abs(x)),
        Math.min(GENERAL_WIDTH, width - literalWidth - (minus ? 1 : 0)),
      );
      if (!fitted) return undefined;
      let text = fitted.plain ? plainText(fitted.shown) : scientificText(fitted.shown);
      if (locale.decimal !== '.') text = text.replace('.', locale.decimal);
      if (numerals) text = inNumerals(text, fitted.plain, numerals);
      if (!isBare) text = literals.join(text);
      return minus && fitted.shown.digits !== '' ? `-${text}` : text;
    },
  };
}
