// The colours of a workbook's theme, and the elements that name a colour.
import type { Warning } from '../../errors.js';
import { colorIn, DEFAULT_PALETTE, type Palette, parseRgb } from '../../sheet/colors.js';
import type { Tag } from '../../xml/element.js';
import type { Visitor } from '../../xml/walker.js';
import { isFaultOfFile, type Package, readPart } from '../package.js';

/** A theme lists each dark colour before its light one, but Excel counts the light one first. */
export const THEME_SLOTS: readonly string[] =
  'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');

/** Reads a colour element. The palette comes last in its part, so the colour is looked up later. */
export function readColor(xml: Tag): (palette: Palette) => string | undefined {
  const [theme, indexed, tint] = ['theme', 'indexed', 'tint'].map((name) => Number(xml.attribute(name)));
  const rgb = xml.attribute('rgb');
  return (palette) => colorIn(palette, { theme, indexed, rgb, tint });
}

export function themeVisitor(theme: string[]): Visitor {
  let schemes = 0;
  return (name, parent, xml) => {
    if (name === 'clrScheme') schemes++;
    const slot = schemes === 1 ? THEME_SLOTS.indexOf(parent) : -1;
    const color = slot >= 0 && parseRgb(xml.attribute(name === 'sysClr' ? 'lastClr' : 'val'));
    if (color) theme[slot] = color;
  };
}

/** The cells can be drawn without the theme, so a damaged one is only a warning. */
export async function readTheme(
  file: Package,
  part: string | undefined,
  warn: (warning: Warning) => void,
): Promise<string[]> {
  const theme = [...DEFAULT_PALETTE.theme];
  if (part === undefined) return theme;
  try {
    await readPart(file, part, 'metadataBytes', themeVisitor(theme));
  } catch (error) {
    if (!isFaultOfFile(error)) throw error;
    warn({ code: 'irregular', part, message: `${error.message}; the default theme's colours are used` });
  }
  return theme;
}
