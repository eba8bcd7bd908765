// `parts()` runs the same layouts as `text()`, with a mark written for each gap, and then cuts at the marks.
import type { Spacing } from './layout.js';

/** One piece of a cell's text. */
export interface FormatPart {
  /** `text` is shown. `pad` is a gap as wide as its text. `fill` is its text, repeated to fill the cell. */
  type: 'text' | 'pad' | 'fill';
  text: string;
}

/** A noncharacter, which no valid code holds. */
export const MARK = '\uffff';

export const AS_TEXT: Spacing = { pad: () => ' ', fill: () => '' };

/** The character travels as letters, so that nothing which rewrites digits can touch it. */
const spell = (char: string): string =>
  `${char.codePointAt(0)}`.replace(/\d/g, (digit) => String.fromCharCode(97 + Number(digit)));
const unspell = (letters: string): string =>
  String.fromCodePoint(Number(letters.replace(/./g, (letter) => `${letter.charCodeAt(0) - 97}`)));

export const AS_MARKS: Spacing = {
  pad: (char) => `${MARK}_${spell(char)}${MARK}`,
  fill: (char) => `${MARK}*${spell(char)}${MARK}`,
};

export function splitMarks(marked: string): FormatPart[] {
  return marked.split(MARK).flatMap((piece, index): FormatPart[] => {
    if (index % 2 === 1) return [{ type: piece[0] === '_' ? 'pad' : 'fill', text: unspell(piece.slice(1)) }];
    return piece === '' ? [] : [{ type: 'text', text: piece }];
  });
}
