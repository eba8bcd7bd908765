// How much room text takes.
import type { Font } from '../../sheet/looks.js';

/** The width of a line of text, in pixels. */
export type Ruler = (text: string, font: Font) => number;

export const PIXELS_PER_POINT: number = 96 / 72;
/** The room that Excel keeps at each side of a cell's text, beside one pixel for the grid line. */
export const PADDING = 2;
export const MARGINS: number = 2 * PADDING + 1;
const SCRIPT_SCALE = 0.67;

export const fontPixels = ({ size, script }: Font): number =>
  Math.round(size * PIXELS_PER_POINT * (script ? SCRIPT_SCALE : 1) * 100) / 100;

export const lineHeight = ({ size }: Font): number => Math.round(size * PIXELS_PER_POINT * 1.22);

/** In ems, near those of Arial, which is wider than most fonts that it stands in for. */
function estimatedWidth(char: string): number {
  if (/[ .,:;!|'/fijlrtI]/.test(char)) return 0.28;
  if (/[()-]/.test(char)) return 0.333;
  if (/[mwMW%@]/.test(char)) return 0.89;
  return char >= '\u2e80' ? 1 : /[A-Z]/.test(char) ? 0.69 : 0.556;
}

/** Adds up the widths of characters, as Excel does, and measures each only once. */
export function rulerOf(measure: (char: string, font: Font) => number): Ruler {
  const fonts = new Map<Font, Map<number, number>>();
  return (text, font) => {
    const widths = fonts.get(font) ?? new Map<number, number>();
    if (widths.size === 0) fonts.set(font, widths);
    let sum = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) as number;
      if (code > 0xffff) at++;
      if (!widths.has(code)) widths.set(code, measure(String.fromCodePoint(code), font));
      sum += widths.get(code) as number;
    }
    return sum;
  };
}

/** For when the reader's fonts are not known. */
export const estimatingRuler = (): Ruler =>
  rulerOf((char, font) => estimatedWidth(char) * fontPixels(font) * (font.isBold && !/\d/.test(char) ? 1.08 : 1));

/** The lines of a text that wraps at spaces and hyphens, and inside a word that is longer than a line. */
export function countLines(text: string, room: number, widthOf: (text: string) => number): number {
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let used = 0;
    lines++;
    for (const word of widthOf(paragraph) <= room ? [] : paragraph.split(/(?<=[ \-\u2e80-\ud7ff])/)) {
      const width = widthOf(word.trimEnd());
      if (used > 0 && used + width > room) [lines, used] = [lines + 1, 0];
      const breaks = Math.max(0, Math.ceil(width / room) - 1);
      lines += breaks;
      used += widthOf(word) - breaks * room;
    }
  }
  return lines;
}
