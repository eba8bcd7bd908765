// From a cell's style to CSS. The file's words are only looked up, and its colours and sizes are numbers already.
// A font's name is the one text that gets through, and only if it is plain.

import { channelsOf } from '../../sheet/colors.js';
import type { CellStyle, Font, Line } from '../../sheet/looks.js';
import { fontPixels, lineHeight } from './ruler.js';

export type Align = 'left' | 'center' | 'right';

export const GRID_LINE = '#e0e0e0';

const PLAIN_NAME = /^[\p{L}\p{N} _.-]{1,64}$/u;
/** A free font with the same widths, or nearly, for machines without Office. */
const STAND_INS = new Map([
  ['Calibri', 'Carlito,'],
  ['Aptos Narrow', 'Calibri,Carlito,'],
  ['Cambria', 'Caladea,'],
]);

function fontFamily({ name, isSerif }: Font): string {
  const isMono = /courier|consolas|mono/i.test(name);
  const generic = isMono ? 'monospace' : isSerif ? "'Times New Roman',serif" : 'Arial,sans-serif';
  return PLAIN_NAME.test(name) ? `'${name}',${STAND_INS.get(name) ?? ''}${generic}` : generic;
}

/** The value of the `font` property. */
export function fontValue(font: Font): string {
  const look = `${font.isItalic ? 'italic ' : ''}${font.isBold ? 'bold ' : ''}`;
  return `${look}${fontPixels(font)}px/${lineHeight(font)}px ${fontFamily(font)}`;
}

export function fontCss(font: Font, color: string): string {
  const { underline, isStruck } = font;
  const words = [underline && 'underline', isStruck && 'line-through', underline === 'double' && 'double'];
  const decoration = underline || isStruck ? `text-decoration:${words.filter(Boolean).join(' ')};` : '';
  return `font:${fontValue(font)};color:${color};${decoration}`;
}

/** Below this brightness, black text cannot be read. */
const DARK = 72;

/** A number format's colour comes before the font's. */
export function textColor({ font, fill }: CellStyle, formatColor: string | undefined): string {
  const stated = formatColor ?? font.color;
  if (stated || !fill) return stated ?? '#000000';
  const [red = 0, green = 0, blue = 0] = channelsOf(fill.color);
  return 0.299 * red + 0.587 * green + 0.114 * blue < DARK ? '#ffffff' : '#000000';
}

export function verticalAlign({ alignment: { vertical }, font }: CellStyle): 'top' | 'middle' | 'bottom' {
  if (vertical === 'center' || vertical === 'distributed') return 'middle';
  return vertical === 'top' || vertical === 'justify' || font.script === 'super' ? 'top' : 'bottom';
}

export function lineWidth({ kind }: Line): number {
  return kind === 'thick' || kind === 'double' ? 3 : /^(medium|slant)/.test(kind) ? 2 : 1;
}

/** The value of a `border` property. */
export function lineValue(line: Line): string {
  const { kind, color = '#000000' } = line;
  const pattern = /dash/i.test(kind) ? 'dashed' : kind === 'hair' || kind === 'dotted' ? 'dotted' : 'solid';
  return `${lineWidth(line)}px ${kind === 'double' ? 'double' : pattern} ${color}`;
}

export const STACKED = 255;

/** In degrees anticlockwise. */
export const angleOf = (rotation: number): number => (rotation <= 90 ? rotation : rotation <= 180 ? 90 - rotation : 90);

export const isSlanted = ({ alignment: { rotation } }: CellStyle): boolean => angleOf(rotation) % 90 !== 0;

/** For an element around text that is stacked, or turned by a right angle. */
export function uprightCss(rotation: number): string {
  if (rotation === STACKED) return 'writing-mode:vertical-lr;text-orientation:upright;';
  return `writing-mode:vertical-rl;${angleOf(rotation) > 0 ? 'transform:rotate(180deg);' : ''}`;
}
