// The font, fill, borders and alignment of each style. A plain read of cells needs none of this.

import { DEFAULT_PALETTE, parseRgb } from '../../sheet/colors.js';
import {
  type Alignment,
  type Borders,
  type Font,
  fillColor,
  fontSize,
  isJustified,
  type Line,
  PLAIN_STYLE,
  type Side,
  type StyleSheet,
} from '../../sheet/looks.js';
import type { Tag } from '../../xml/element.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { type Package, readPart } from '../package.js';
import { flag } from '../spelling.js';
import { readColor } from './colors.js';

type Color = ReturnType<typeof readColor>;
type Fill = { pattern: string; first?: Color; second?: Color };

export const SIDES: ReadonlyMap<string, Side> = new Map<string, Side>([
  ...(['left', 'right', 'top', 'bottom'] as const).map((side) => [side, side] as const),
  ['start', 'left'],
  ['end', 'right'],
]);

/** Reads a child of `<font>`, or of the `<rPr>` of a run of text, other than its colour. */
export function readFontProperty(font: Font, name: string, xml: Tag): void {
  const value = xml.attribute('val');
  if (name === 'b') font.isBold = flag(xml, 'val', true);
  else if (name === 'i') font.isItalic = flag(xml, 'val', true);
  else if (name === 'strike') font.isStruck = flag(xml, 'val', true);
  else if (name === 'u' && value !== 'none') font.underline = value?.startsWith('double') ? 'double' : 'single';
  else if (name === 'vertAlign' && value !== 'baseline') font.script = value === 'subscript' ? 'sub' : 'super';
  else if (name === 'sz') font.size = fontSize(value) ?? font.size;
  else if (name === 'family') font.isSerif = value === '1';
  else if ((name === 'name' || name === 'rFont') && value) font.name = value;
}

function readFillPart(fill: Fill, name: string, xml: XmlScanner): void {
  if (name === 'patternFill') fill.pattern = xml.attribute('patternType') ?? 'none';
  else if (name === 'gradientFill') fill.pattern = 'gradient';
  else if (name === 'fgColor' || (name === 'color' && !fill.first)) fill.first = readColor(xml);
  else if (name === 'bgColor' || name === 'color') fill.second ??= readColor(xml);
}

const numberIn = (xml: XmlScanner, attribute: string): number => Number(xml.attribute(attribute)) || 0;

function readAlignment(xml: XmlScanner): Alignment {
  const horizontal = xml.attribute('horizontal');
  const vertical = xml.attribute('vertical');
  return {
    horizontal,
    vertical,
    wraps: isJustified(horizontal) || isJustified(vertical) || flag(xml, 'wrapText'),
    shrinks: flag(xml, 'shrinkToFit'),
    indent: numberIn(xml, 'indent'),
    rotation: numberIn(xml, 'textRotation'),
  };
}

export async function readStyleSheet(
  file: Package,
  part: string | undefined,
  theme: readonly string[] = DEFAULT_PALETTE.theme,
): Promise<StyleSheet> {
  const [fonts, fills, borders]: [Font[], Fill[], Borders[]] = [[], [], []];
  const formats: { font: number; fill: number; border: number; alignment: Alignment; hidesFormula?: boolean }[] = [];
  const colored: [Font | Line, Color][] = [];
  const indexed = [...DEFAULT_PALETTE.indexed];
  let redefined = 0;
  /** Fonts, fills and borders also occur in conditional formats, which no cell's style points to. */
  let list = '';
  const visit = (name: string, parent: string, xml: XmlScanner): void => {
    const [font, fill, border, format] = [fonts.at(-1), fills.at(-1), borders.at(-1), formats.at(-1)];
    if (parent === 'styleSheet') list = name;
    else if (list === 'fonts') {
      if (name === 'font') fonts.push({ ...PLAIN_STYLE.font });
      else if (font && name === 'color') colored.push([font, readColor(xml)]);
      else if (font) readFontProperty(font, name, xml);
    } else if (list === 'fills') {
      if (name === 'fill') fills.push({ pattern: 'none' });
      else if (fill) readFillPart(fill, name, xml);
    } else if (list === 'borders') {
      const [side, kind] = [SIDES.get(name === 'color' ? parent : name), xml.attribute('style') ?? 'none'];
      const line = side && border?.[side];
      if (name === 'border') borders.push({});
      else if (line && name === 'color') colored.push([line, readColor(xml)]);
      else if (border && side && kind !== 'none') border[side] = { kind };
    } else if (list === 'cellXfs' && name === 'xf') {
      const ids = { font: numberIn(xml, 'fontId'), fill: numberIn(xml, 'fillId'), border: numberIn(xml, 'borderId') };
      formats.push({ ...ids, alignment: PLAIN_STYLE.alignment });
    } else if (list === 'cellXfs' && name === 'alignment' && format) format.alignment = readAlignment(xml);
    else if (list === 'cellXfs' && name === 'protection' && format) format.hidesFormula = flag(xml, 'hidden');
    else if (parent === 'indexedColors') indexed[redefined++] = parseRgb(xml.attribute('rgb')) ?? '#000000';
  };
  if (part) await readPart(file, part, 'metadataBytes', visit);

  const palette = { theme, indexed };
  for (const [owner, color] of colored) owner.color = color(palette);
  const paints = fills.map(({ pattern, first, second }, id) => {
    const color = fillColor(pattern, first?.(palette), second?.(palette));
    return color === undefined ? undefined : { id, color };
  });
  const normalFont = fonts[0] ?? PLAIN_STYLE.font;
  const styles = formats.map(({ font, fill, border, alignment, hidesFormula }) => ({
    font: fonts[font] ?? PLAIN_STYLE.font,
    fill: paints[fill],
    borders: borders[border] ?? {},
    alignment,
    hidesFormula,
  }));
  return { styles, normalFont, palette };
}
