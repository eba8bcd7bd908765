// A workbook's colours. Each comes out as `#rrggbb`, built from numbers, whatever text the file holds.
import { paletteColor } from '../format/section.js';

/** The colours that `theme` and `indexed` attributes point to. */
export interface Palette {
  readonly theme: readonly string[];
  readonly indexed: readonly string[];
}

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

/** A colour as a workbook names it. */
export interface ColorSpelling {
  readonly theme?: number;
  readonly indexed?: number;
  readonly rgb?: string;
  readonly tint?: number;
}

export function colorIn(palette: Palette, { theme, indexed, rgb, tint }: ColorSpelling): string | undefined {
  const index = Number(indexed);
  const color = palette.theme[Number(theme)] ?? parseRgb(rgb) ?? (index < 64 ? palette.indexed[index] : undefined);
  return color && tinted(color, Math.max(-1, Math.min(1, Number(tint) || 0)));
}
