// The colours, the outline and the text of a shape.
import { channelsOf, mixed, type Palette, parseRgb, tinted } from '../../sheet/colors.js';
import type { Font, StyleSheet } from '../../sheet/looks.js';
import type { XmlElement } from '../../xml/element.js';
import { THEME_SLOTS } from '../looks/colors.js';
import { flag } from '../spelling.js';
import { formOf, WHOLE } from './forms.js';
import type { Outline, Shape, TextBody } from './types.js';

export const UNITS_PER_PIXEL = 9525;
const SLOT_NAMES = new Map(Object.entries({ bg1: 'lt1', tx1: 'dk1', bg2: 'lt2', tx2: 'dk2' }));
const NAMED_COLORS = new Map(
  Object.entries({ white: '#ffffff', window: '#ffffff', red: '#ff0000', blue: '#0000ff', yellow: '#ffff00' }),
);
const LARGEST_FONT = 409;

const clamped = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

function withLightness(color: string, factor: number, offset: number): string {
  const channels = channelsOf(color);
  const from = (Math.max(...channels) + Math.min(...channels)) / 510;
  const to = clamped(from * factor + offset, 0, 1);
  return to === from ? color : tinted(color, to < from ? to / from - 1 : (to - from) / (1 - from));
}

/** Of an element whose first child is a colour. */
function colorIn(holder: XmlElement | undefined, { theme }: Palette): string | undefined {
  const element = holder?.children[0];
  if (!element) return undefined;
  const name = element.attribute('val') ?? '';
  const share = (change: string, usual: number): number =>
    (element.child(change)?.number('val') ?? usual * WHOLE) / WHOLE;
  const stated =
    theme[THEME_SLOTS.indexOf(SLOT_NAMES.get(name) ?? name)] ?? parseRgb(element.attribute('lastClr') ?? name);
  const lit = withLightness(stated ?? NAMED_COLORS.get(name) ?? '#000000', share('lumMod', 1), share('lumOff', 0));
  // A shade is a share of the light, of which the eye sees about the root.
  const shaded = mixed(lit, '#000000', Math.sqrt(clamped(share('shade', 1), 0, 1)));
  const color = mixed(shaded, '#ffffff', clamped(share('tint', 1), 0, 1));
  const alpha = Math.round(255 * clamped(share('alpha', 1), 0, 1));
  return alpha < 255 ? color + alpha.toString(16).padStart(2, '0') : color;
}

/** The paint that some properties state, or else the one that the shape's style refers to. */
function paintOf(
  properties: XmlElement | undefined,
  reference: XmlElement | undefined,
  palette: Palette,
): string | undefined {
  if (properties?.child('noFill')) return undefined;
  const stated =
    properties?.child('solidFill') ??
    properties?.child('gradFill')?.find('gs') ??
    properties?.child('pattFill')?.child('bgClr');
  return colorIn(stated ?? (reference?.attribute('idx') === '0' ? undefined : reference), palette);
}

function outlineOf(
  line: XmlElement | undefined,
  reference: XmlElement | undefined,
  palette: Palette,
): Outline | undefined {
  const color = paintOf(line, reference, palette);
  if (color === undefined) return undefined;
  const hasArrow = (end: string): boolean => (line?.child(end)?.attribute('type') ?? 'none') !== 'none';
  return {
    color,
    width: clamped(Math.round((line?.number('w') ?? 0) / UNITS_PER_PIXEL), 1, 100),
    isDashed: (line?.child('prstDash')?.attribute('val') ?? 'solid') !== 'solid',
    arrowsAt: { start: hasArrow('headEnd'), end: hasArrow('tailEnd') },
  };
}

function fontOf(properties: XmlElement | undefined, usual: Font, palette: Palette): Font {
  if (!properties) return usual;
  const name = properties.child('latin')?.attribute('typeface');
  const raise = properties.number('baseline') ?? 0;
  return {
    // A name such as `+mn-lt` is a font of the theme.
    name: name && !name.startsWith('+') ? name : usual.name,
    size: clamped((properties.number('sz') ?? 100 * usual.size) / 100, 1, LARGEST_FONT),
    color: paintOf(properties, undefined, palette) ?? usual.color,
    isBold: flag(properties, 'b'),
    isItalic: flag(properties, 'i'),
    isStruck: (properties.attribute('strike') ?? 'noStrike') !== 'noStrike',
    underline: (properties.attribute('u') ?? 'none') === 'none' ? undefined : 'single',
    script: raise > 0 ? 'super' : raise < 0 ? 'sub' : undefined,
  };
}

const runsOf = (paragraph: XmlElement): XmlElement[] => paragraph.all('r', 'fld', 'br');
const runText = (run: XmlElement): string => (run.name === 'br' ? '\n' : (run.child('t')?.text ?? ''));

/** The words of a shape's text or of a chart's title. */
export const plainText = (body: XmlElement): string =>
  body
    .all('p')
    .map((paragraph) => runsOf(paragraph).map(runText).join(''))
    .join('\n');

function bodyOf(body: XmlElement, usual: Font, palette: Palette): TextBody {
  const settings = body.child('bodyPr');
  const inset = (side: string, pixels: number): number =>
    Math.max(0, (settings?.number(side) ?? pixels * UNITS_PER_PIXEL) / UNITS_PER_PIXEL);
  const counts = new Map<number, number>();
  const paragraphs = body.all('p').map((paragraph) => {
    const properties = paragraph.child('pPr');
    const level = properties?.number('lvl') ?? 0;
    const runs = runsOf(paragraph).map((run) => ({
      text: runText(run),
      font: fontOf(run.child('rPr'), usual, palette),
    }));
    const [first] = runs;
    const number = properties?.child('buAutoNum');
    if (first) counts.set(level, number ? (counts.get(level) ?? (number.number('startAt') ?? 1) - 1) + 1 : 0);
    const bullet = number ? `${counts.get(level)}. ` : properties?.child('buChar') ? '• ' : '';
    if (first) first.text = bullet + first.text;
    else runs.push({ text: '', font: fontOf(paragraph.child('endParaRPr'), usual, palette) });
    return { align: properties?.attribute('algn') ?? 'l', runs };
  });
  return {
    paragraphs,
    insets: [inset('tIns', 4.8), inset('rIns', 9.6), inset('bIns', 4.8), inset('lIns', 9.6)],
    anchor: settings?.attribute('anchor') ?? 't',
    flow: settings?.attribute('vert') ?? 'horz',
    wraps: settings?.attribute('wrap') !== 'none',
    isClipped: (settings?.attribute('vertOverflow') ?? 'overflow') !== 'overflow',
  };
}

/** Of an `<sp>` or a `<cxnSp>`. */
export function shapeOf(element: XmlElement, { palette, normalFont }: StyleSheet): Shape {
  const properties = element.child('spPr');
  const style = element.child('style');
  const body = element.child('txBody');
  const usual = { name: normalFont.name, size: 11, color: colorIn(style?.child('fontRef'), palette) };
  return {
    kind: 'shape',
    form: formOf(properties),
    fill: paintOf(properties, style?.child('fillRef'), palette),
    outline: outlineOf(properties?.child('ln'), style?.child('lnRef'), palette),
    text: body && plainText(body).trim() ? bodyOf(body, usual, palette) : undefined,
  };
}
