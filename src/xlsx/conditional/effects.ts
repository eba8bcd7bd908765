// What a rule that holds does to a cell's looks.
import { excelCompare } from '../../number/excel.js';
import { mixed, type Palette } from '../../sheet/colors.js';
import { type Borders, type Font, inkOf, PLAIN_STYLE } from '../../sheet/looks.js';
import { XmlElement } from '../../xml/element.js';
import { readFontProperty, SIDES } from '../looks/cell-styles.js';
import { readColor } from '../looks/colors.js';
import { type Package, readPart } from '../package.js';
import { flag } from '../spelling.js';
import type { Reading } from './judges.js';
import type { Rule } from './rules.js';

export interface Bar {
  /** As shares of the cell's width. It grows from the one to the other, which may be backwards. */
  readonly from: number;
  readonly to: number;
  readonly color: string;
  readonly fades: boolean;
}

/** One of a set, such as the third of `3Arrows`. The lowest is 0. */
export interface Icon {
  readonly set: string;
  readonly index: number;
}

/** It has only what the rule changes, so effects can be laid over each other. */
export interface Effect {
  font?: Partial<Font>;
  /** Null takes the cell's own fill away. */
  fill?: string | null;
  borders?: Borders;
  bar?: Bar;
  icon?: Icon;
  hidesValue?: true;
}

const colorOf = (element: XmlElement | undefined, palette: Palette): string | undefined =>
  element && readColor(element)(palette);

/** The partial styles that rules name by index. */
export async function readDifferentials(file: Package, part: string | undefined): Promise<XmlElement[]> {
  const styles: XmlElement[] = [];
  if (part === undefined) return styles;
  await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
    if (name === 'dxf' && parent === 'dxfs') styles.push(new XmlElement(name, xml, []));
    else if (parent === 'styleSheet' && name !== 'dxfs') xml.skip();
  });
  return styles;
}

/** A rule cannot change a font's name or size. */
function fontOf(element: XmlElement | undefined, palette: Palette): Partial<Font> {
  const font: Font = { ...PLAIN_STYLE.font };
  for (const property of element?.all('b', 'i', 'u', 'strike') ?? []) readFontProperty(font, property.name, property);
  if (element?.child('color')) font.color = colorOf(element.child('color'), palette) ?? '#000000';
  const { name: _name, size: _size, ...changes } = font;
  return changes;
}

/** Unlike a cell's own fill, a solid one has its colour as the background. */
function fillOf(fill: XmlElement | undefined, palette: Palette): Effect['fill'] {
  const [first, second] = (fill?.child('gradientFill')?.all('stop') ?? []).map((stop) =>
    colorOf(stop.child('color'), palette),
  );
  if (first && second) return mixed(first, second, 0.5);
  const pattern = fill?.child('patternFill');
  const type = pattern?.attribute('patternType') ?? 'solid';
  const ground = colorOf(pattern?.child('bgColor'), palette);
  if (type === 'none') return null;
  if (type === 'solid') return ground;
  return mixed(colorOf(pattern?.child('fgColor'), palette) ?? '#000000', ground ?? '#ffffff', inkOf(type));
}

/** Of a `<dxf>`. */
export function styleEffect(style: XmlElement | undefined, palette: Palette): Effect {
  const borders: Borders = {};
  for (const line of style?.child('border')?.children ?? []) {
    const side = SIDES.get(line.name);
    const kind = line.attribute('style') ?? 'none';
    if (side && kind !== 'none') borders[side] = { kind, color: colorOf(line.child('color'), palette) };
  }
  const fill = fillOf(style?.child('fill'), palette);
  return { font: fontOf(style?.child('font'), palette), borders, ...(fill !== undefined && { fill }) };
}

/** From 0 to 1. Where the limits are one number, a value that reaches it is at the top. */
function shareOf(value: number, low: number, high: number): number {
  return value >= high ? 1 : value <= low ? 0 : (value - low) / (high - low) || 0;
}

function scaleColor(scale: XmlElement, { value, limits }: Reading, palette: Palette): string {
  const colors = scale.all('color');
  const at = limits.length > 2 && value >= (limits[1] as number) ? 1 : 0;
  const share = shareOf(value, limits[at] as number, limits[at + 1] as number);
  return mixed(colorOf(colors[at + 1], palette) ?? '#ffffff', colorOf(colors[at], palette) ?? '#ffffff', share);
}

/** Only the settings of Excel 2010 give a bar an axis, and another colour below zero. */
function barOf(gauges: readonly XmlElement[], { value, limits: [low = 0, high = 0] }: Reading, palette: Palette): Bar {
  const bar = gauges[0] as XmlElement;
  const isNew = gauges.length > 1 || bar.child('fillColor') !== undefined;
  const usual = colorOf(bar.child('fillColor') ?? gauges.at(-1)?.child('color'), palette) ?? '#638ec6';
  const isRed = isNew && value < 0 && !flag(bar, 'negativeBarColorSameAsPositive');
  const color = isRed ? (colorOf(bar.child('negativeFillColor'), palette) ?? '#ff0000') : usual;
  const axis = isNew ? bar.attribute('axisPosition') : 'none';
  const reach = Math.max(-low, high);
  const [start, end] = axis === 'middle' ? [-reach, reach] : [low, high];
  const hasAxis = axis !== 'none' && start < 0;
  const shortest = shareOf(bar.number('minLength') ?? 10, 0, 100);
  const longest = shareOf(bar.number('maxLength') ?? 90, 0, 100);
  const share = start === 0 && end === 0 ? 0 : shareOf(value, start, end);
  const place = (at: number): number => (bar.attribute('direction') === 'rightToLeft' ? 1 - at : at);
  return {
    from: place(hasAxis ? shareOf(0, start, end) : 0),
    to: place(hasAxis ? share : shortest + share * (longest - shortest)),
    color,
    fades: flag(bar, 'gradient', true),
  };
}

function iconOf(icons: XmlElement, { value, limits }: Reading): Icon {
  const steps = icons.all('cfvo');
  const isReached = (step: XmlElement, at: number): boolean =>
    at === 0 ||
    (Number.isFinite(limits[at]) && excelCompare(value, limits[at] as number) >= (flag(step, 'gte', true) ? 0 : 1));
  const reached = steps.findLastIndex(isReached);
  const index = flag(icons, 'reverse') ? steps.length - 1 - reached : reached;
  const own = icons.all('cfIcon')[index];
  return { set: (own ?? icons).attribute('iconSet') ?? '3TrafficLights1', index: own?.number('iconId') ?? index };
}

/** Of a colour scale, a data bar or an icon set. */
export function gaugeEffect({ gauges }: Rule, reading: Reading, palette: Palette): Effect {
  const gauge = gauges[0] as XmlElement;
  if (gauge.name === 'colorScale') return { fill: scaleColor(gauge, reading, palette) };
  const effect = gauge.name === 'dataBar' ? { bar: barOf(gauges, reading, palette) } : { icon: iconOf(gauge, reading) };
  return gauges.every((each) => flag(each, 'showValue', true)) ? effect : { ...effect, hidesValue: true };
}
