// How cells look: the font, fill, borders and alignment of each style.
import { mixed, type Palette } from './colors.js';

export interface Font {
  /** The file's own text. */
  name: string;
  /** In points. */
  size: number;
  /** Undefined if it is automatic. */
  color?: string;
  isSerif?: boolean;
  isBold?: boolean;
  isItalic?: boolean;
  isStruck?: boolean;
  underline?: 'single' | 'double';
  script?: 'super' | 'sub';
}

export interface Line {
  /** The file's own word, such as `thin` or `mediumDashed`. */
  readonly kind: string;
  color?: string;
}

export type Side = 'left' | 'right' | 'top' | 'bottom';
export type Borders = Partial<Record<Side, Line>>;

export interface Alignment {
  /** The file's own words. */
  readonly horizontal?: string;
  readonly vertical?: string;
  readonly wraps?: boolean;
  readonly shrinks?: boolean;
  readonly indent: number;
  /** Degrees anticlockwise up to 90, then 90 more than the degrees clockwise; or 255 for stacked letters. */
  readonly rotation: number;
}

export interface CellStyle {
  readonly font: Font;
  /** A pattern or a gradient is its average colour. `id` is its number in the file. */
  readonly fill?: { readonly id: number; readonly color: string };
  readonly borders: Borders;
  readonly alignment: Alignment;
  /** Whether the formula bar stays empty while the sheet is protected. */
  readonly hidesFormula?: boolean;
}

export interface StyleSheet {
  readonly styles: readonly CellStyle[];
  /** The font whose digits are the unit of column widths. */
  readonly normalFont: Font;
  readonly palette: Palette;
}

export const PLAIN_STYLE: CellStyle = {
  font: { name: 'Calibri', size: 11 },
  borders: {},
  alignment: { indent: 0, rotation: 0 },
};

const INK = new Map(Object.entries({ none: 0, solid: 1, darkGray: 0.75, gray125: 0.125, gray0625: 0.0625 }));
const LARGEST_FONT = 409;

/** How much of a cell a pattern covers. */
export const inkOf = (pattern: string): number => INK.get(pattern) ?? (pattern.startsWith('light') ? 0.25 : 0.5);

/** The average colour of a pattern, or of a `gradient`. */
export const fillColor = (pattern: string, first = '#000000', second = '#ffffff'): string | undefined =>
  pattern === 'none' ? undefined : mixed(first, second, inkOf(pattern));

/** A fill that no file has numbered. */
export const fillOf = (color: string | undefined): CellStyle['fill'] =>
  color === undefined ? undefined : { id: Number.parseInt(color.slice(1), 16) + 1, color };

export const fontSize = (size: unknown): number | undefined =>
  Number(size) >= 1 ? Math.min(Number(size), LARGEST_FONT) : undefined;

export const isJustified = (word: string | undefined): boolean => word === 'justify' || word === 'distributed';

export interface TextRun {
  readonly text: string;
  /** Undefined for the cell's own font. */
  readonly font: Font | undefined;
}

/** How a style looks, as far as that sets a header or a total apart from the data. */
export interface Look {
  readonly isBold: boolean;
  /** The number of the fill, which tells one colour from another. It is 0 for none. */
  readonly fill: number;
  readonly hasLineAbove: boolean;
  readonly indent: number;
}

export const PLAIN_LOOK: Look = { isBold: false, fill: 0, hasLineAbove: false, indent: 0 };

export const lookOf = ({ font, fill, borders, alignment }: CellStyle): Look => ({
  isBold: font.isBold ?? false,
  fill: fill?.id ?? 0,
  hasLineAbove: borders.top !== undefined,
  indent: alignment.indent,
});
