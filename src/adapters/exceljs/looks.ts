// The fonts, fills, borders and alignment that exceljs holds, as ours.
import { type ColorSpelling, colorIn, DEFAULT_PALETTE, type Palette } from '../../sheet/colors.js';
import {
  type Borders,
  type CellStyle,
  type Font,
  fillColor,
  fillOf,
  fontSize,
  isJustified,
  PLAIN_STYLE,
} from '../../sheet/looks.js';

type Color = Omit<ColorSpelling, 'rgb'> & { readonly argb?: string };
type Line = { readonly style?: string; readonly color?: Color };

interface ExcelJsFont {
  readonly name?: string;
  readonly size?: number;
  readonly family?: number;
  readonly color?: Color;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly strike?: boolean;
  readonly underline?: boolean | string;
  readonly vertAlign?: string;
}

export interface ExcelJsStyle {
  readonly font?: ExcelJsFont;
  readonly fill?: {
    readonly pattern?: string;
    readonly fgColor?: Color;
    readonly bgColor?: Color;
    readonly stops?: readonly { readonly color?: Color }[];
  };
  readonly border?: Readonly<Partial<Record<keyof Borders, Line>>>;
  readonly alignment?: {
    readonly horizontal?: string;
    readonly vertical?: string;
    readonly wrapText?: boolean;
    readonly shrinkToFit?: boolean;
    readonly indent?: number;
    readonly textRotation?: number | string;
  };
}

/** What exceljs writes for a style that has none. */
const USUAL_FONT: ExcelJsFont = { color: { theme: 1 } };

const colorOf = (color: Color | undefined, palette: Palette): string | undefined =>
  color && colorIn(palette, { ...color, rgb: color.argb });

function fontOf(font: ExcelJsFont, palette: Palette): Font {
  const { bold, italic, strike, vertAlign } = font;
  const underline = String(font.underline || 'none');
  // exceljs reads `<b val="0"/>` as bold, and the like. A writer that spells those out does so for all three.
  const isMisread = bold && italic && strike;
  return {
    name: String(font.name || PLAIN_STYLE.font.name),
    size: fontSize(font.size) ?? PLAIN_STYLE.font.size,
    color: colorOf(font.color, palette),
    isSerif: font.family === 1,
    ...(isMisread ? {} : { isBold: bold, isItalic: italic, isStruck: strike }),
    underline: underline === 'none' ? undefined : underline.startsWith('double') ? 'double' : 'single',
    script: vertAlign === 'subscript' ? 'sub' : vertAlign === 'superscript' ? 'super' : undefined,
  };
}

/**
 * exceljs drops the font whose digits are the unit of column widths, so the commonest is taken for it. A small one is
 * not, since columns that are too narrow would hide their numbers.
 */
export function normalFontOf(styles: readonly (ExcelJsStyle | undefined)[]): Font | undefined {
  const counts = new Map<ExcelJsFont | undefined, number>();
  for (const style of styles) if (style?.font) counts.set(style.font, (counts.get(style.font) ?? 0) + 1);
  const [commonest = USUAL_FONT] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  const { name, size, isSerif } = fontOf(commonest, DEFAULT_PALETTE);
  return size >= PLAIN_STYLE.font.size ? { name, size, isSerif } : undefined;
}

function lookOf({ font, fill, border, alignment }: ExcelJsStyle, palette: Palette): CellStyle {
  const { horizontal, vertical, wrapText, shrinkToFit, indent, textRotation } = alignment ?? {};
  const degrees = Number(textRotation) || 0;
  const borders: Borders = {};
  for (const side of ['left', 'right', 'top', 'bottom'] as const) {
    const { style, color } = border?.[side] ?? {};
    if (style && style !== 'none') borders[side] = { kind: style, color: colorOf(color, palette) };
  }
  const [first = fill?.fgColor, second = fill?.bgColor] = fill?.stops?.map(({ color }) => color) ?? [];
  const pattern = fill?.stops ? 'gradient' : (fill?.pattern ?? 'none');
  return {
    font: fontOf(font ?? USUAL_FONT, palette),
    fill: fillOf(fillColor(pattern, colorOf(first, palette), colorOf(second, palette))),
    borders,
    alignment: {
      horizontal,
      vertical: vertical === 'middle' ? 'center' : vertical,
      wraps: wrapText || isJustified(horizontal) || isJustified(vertical),
      shrinks: shrinkToFit,
      indent: Number(indent) || 0,
      rotation: textRotation === 'vertical' ? 255 : degrees < 0 ? 90 - degrees : degrees,
    },
  };
}

/** Styles that look alike give the same object. It is good until the workbook is next edited. */
export function looksIn(theme: readonly string[]): (style: ExcelJsStyle | undefined) => CellStyle | undefined {
  const palette = { ...DEFAULT_PALETTE, theme };
  /** Cells share their fonts and the like, but after `adapt` not their styles. By the object, and by its JSON. */
  const ids = new Map<unknown, number>();
  const looks = new Map<string, CellStyle>();
  const idOf = (part: object | undefined): number => {
    if (!ids.has(part)) {
      const json = JSON.stringify(part ?? null);
      ids.set(json, ids.get(json) ?? ids.size).set(part, ids.get(json) as number);
    }
    return ids.get(part) as number;
  };
  return (style = {}) => {
    const { font, fill, border, alignment } = style;
    if (!font && !fill && !border && !alignment) return undefined;
    const key = `${idOf(font)} ${idOf(fill)} ${idOf(border)} ${idOf(alignment)}`;
    if (!looks.has(key)) looks.set(key, lookOf(style, palette));
    return looks.get(key);
  };
}
