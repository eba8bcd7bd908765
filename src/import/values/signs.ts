// Marks such as Cr and Dr, which say the sign of an amount.
import { ownFormatOf } from '../../cell/cell.js';
import type { NumberCell } from '../../cell/types.js';
import type { Locale } from '../../format/locale.js';
import type { Digits } from '../../number/digits.js';
import { plainCharacters } from '../../text/characters.js';
import { Misfit } from '../../text/misfit.js';
import { readTypedNumber } from '../../text/number.js';

const TWO_SIGNS = new Misfit('it has both a minus sign and a mark for its sign', 'ambiguous');

const isLetter = (char = ''): boolean => /\p{L}/u.test(char);

/** Zero has no sign. */
const withSign = (number: Digits, negative: boolean): Digits => ({
  ...number,
  negative: negative && number.digits !== '',
});

export class SignMarks {
  /** In small letters, the longest first. */
  readonly #marks: readonly (readonly [mark: string, sign: number])[];

  constructor(signs: Readonly<Record<string, number>>) {
    const marks = Object.entries(signs).map(([mark, sign]) => [plainCharacters(mark).toLowerCase(), sign] as const);
    this.#marks = marks.sort(([a], [b]) => b.length - a.length);
  }

  /** A mark stands at either end, as a word of its own. It may have a point after it, or brackets around it. */
  #split(typed: string): { rest: string; negative: boolean } | undefined {
    const text = plainCharacters(typed);
    for (const [mark, sign] of this.#marks) {
      for (const spelling of [`(${mark})`, `${mark}.`, mark]) {
        const { length } = spelling;
        if (text.slice(-length).toLowerCase() === spelling && !isLetter(text.at(-length - 1)))
          return { rest: text.slice(0, -length).trim(), negative: sign < 0 };
        if (text.slice(0, length).toLowerCase() === spelling && !isLetter(text[length]) && !/^\D*\.\d/.test(text))
          return { rest: text.slice(length).trim(), negative: sign < 0 };
      }
    }
    return undefined;
  }

  /** Undefined if the text has no mark. */
  ofTyped(text: string, locale: Locale | undefined): Digits | Misfit | undefined {
    const marked = this.#split(text);
    const number = marked && readTypedNumber(marked.rest, locale);
    if (!marked || !number || number instanceof Misfit) return number;
    return number.negative ? TWO_SIGNS : withSign(number, marked.negative);
  }

  /** A format such as `0.00 "Cr";0.00 "Dr"` shows a mark in place of the stored sign. */
  ofStored(cell: NumberCell, number: Digits): Digits | Misfit | undefined {
    const marked = this.#split(ownFormatOf(cell)?.text(cell.stored) ?? '');
    if (!marked) return undefined;
    return number.negative && /^\D*[-(]|-$/.test(marked.rest) ? TWO_SIGNS : withSign(number, marked.negative);
  }
}
