// A workbook's colours. Each comes out as `#rrggbb`, built from numbers, whatever text the file holds.
import type { Warning } from '../errors.js';
import { paletteColor } from '../format/section.js';
import type { Tag } from '../xml/element.js';
import { isFaultOfFile, type Package, readPart } from './package.js';

/** The colours that `theme` and `indexed` attributes point to. */
export interface Palette {
  readonly theme: readonly string[];
  readonly indexed: readonly string[];
}

/** A theme lists each dark colour before its light one, but Excel counts the light one first. */
export const THEME_SLOTS: readonly string[] =
  'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');
const OFFICE_THEME = 'ffffff 000000 eeece1 1f497d 4f81bd c0504d 9bbb59 8064a2 4bacc6 f79646 0000ff 800080';

/** The Office theme of Excel 2007, and the default indexed colours. Indexes from 64 are automatic. */
export const DEFAULT_PALETTE: Palette = {
  theme: OFFICE_THEME.split(' ').map((hex) => `#${hex}`),
  // The first eight are there twice.
  indexed: Array.from({ length: 64 }, (_, index) => paletteColor(index < 8 ? index + 1 : index - 7)),
};

/** Excel ignores the alpha of `AARRGGBB`, and many writers leave it at 0. */
export function parseRgb(text: string | undefined): string | undefined {
  return text && /^([\da-f]{2})?[\da-f]{6}$/i.test(text) ? `#${text.slice(-6).toLowerCase()}` : undefined;
}

export const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

const colorOf = (channels: readonly number[]): string =>
  `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;

/** `share` of the first colour, and the rest of the second. */
export function mixed(first: string, second: string, share: number): string {
  const others = channelsOf(second);
  return colorOf(channelsOf(first).map((channel, at) => channel * share + (others[at] as number) * (1 - share)));
}

/** Moves the lightness towards black (-1) or white (1), and keeps the hue and the saturation. */
export function tinted(color: string, tint: number): string {
  const channels = channelsOf(color);
  const from = (Math.max(...channels) + Math.min(...channels)) / 2;
  const to = tint < 0 ? from * (1 + tint) : from + (255 - from) * tint;
  const spread = (lightness: number): number => Math.min(lightness, 255 - lightness);
  return colorOf(channels.map((channel) => to + ((channel - from) * spread(to)) / (spread(from) || 1)));
}

/** Reads a colour element. The palette comes last in its part, so the colour is looked up later. */
export function readColor(xml: Tag): (palette: Palette) => string | undefined {
  const [theme, indexed] = [Number(xml.attribute('theme')), Number(xml.attribute('indexed'))];
  const rgb = parseRgb(xml.attribute('rgb'));
  const tint = Math.max(-1, Math.min(1, Number(xml.attribute('tint')) || 0));
  return (palette) => {
    const color = palette.theme[theme] ?? rgb ?? (indexed < 64 ? palette.indexed[indexed] : undefined);
    return color && tinted(color, tint);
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
  let schemes = 0;
  try {
    await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
      if (name === 'clrScheme') schemes++;
      const slot = schemes === 1 ? THEME_SLOTS.indexOf(parent) : -1;
      const color = slot >= 0 && parseRgb(xml.attribute(name === 'sysClr' ? 'lastClr' : 'val'));
      if (color) theme[slot] = color;
    });
  } catch (error) {
    if (!isFaultOfFile(error)) throw error;
    warn({ code: 'irregular', part, message: `${error.message}; the default theme's colours are used` });
  }
  return theme;
}
