// The form of a shape, as lines from corner to corner. A curve becomes many short ones.
import type { XmlElement } from '../../xml/element.js';
import { flag } from '../spelling.js';
import type { Contour, Corner, Form } from './types.js';

/** A share is written in thousandths of a percent. */
export const WHOLE = 100_000;
const CURVE_STEPS = 10;

const ROUNDINGS = new Map(
  Object.entries({ rect: 0, flowChartProcess: 0, roundRect: 1 / 6, flowChartAlternateProcess: 1 / 6, ellipse: 1 }),
);
/** The x and y of each corner, in percent. */
const POLYGONS = new Map(
  Object.entries({
    rightArrow: [0, 25, 65, 25, 65, 0, 100, 50, 65, 100, 65, 75, 0, 75],
    leftArrow: [100, 25, 35, 25, 35, 0, 0, 50, 35, 100, 35, 75, 100, 75],
    downArrow: [25, 0, 25, 65, 0, 65, 50, 100, 100, 65, 75, 65, 75, 0],
    upArrow: [25, 100, 25, 35, 0, 35, 50, 0, 100, 35, 75, 35, 75, 100],
    triangle: [50, 0, 100, 100, 0, 100],
    diamond: [50, 0, 100, 50, 50, 100, 0, 50],
  }),
);

const between = (a: Corner, b: Corner, share = 0.5): Corner => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

function onCurve(controls: readonly Corner[], share: number): Corner {
  const fewer = controls.slice(1).map((next, at) => between(controls[at] as Corner, next, share));
  return fewer.length > 0 ? onCurve(fewer, share) : (controls[0] as Corner);
}

/** A Bézier curve, without its start. */
const curve = (...controls: Corner[]): Corner[] =>
  Array.from({ length: CURVE_STEPS }, (_, step) => onCurve(controls, (step + 1) / CURVE_STEPS));

/** It runs across and down in turns. Each leg but the last two ends at a share that the file may state. */
function elbows(legs: number, preset: XmlElement): Corner[] {
  const corners: Corner[] = [{ x: 0, y: 0 }];
  for (let leg = 1; leg <= legs; leg++) {
    const guides = preset.child('avLst')?.all('gd') ?? [];
    const guide = guides.find((each) => each.attribute('name') === `adj${leg}`)?.attribute('fmla');
    const stated = Number(guide?.slice('val '.length)) / WHOLE;
    const share = leg > legs - 2 ? 1 : Number.isFinite(stated) ? stated : 0.5;
    corners.push({ ...(corners.at(-1) as Corner), [leg % 2 === 1 ? 'x' : 'y']: share });
  }
  return corners;
}

/** A curved connector passes through the middle of each inner leg of a bent one. */
function smoothed(corners: readonly Corner[]): Corner[] {
  const smooth = corners.slice(0, 1);
  for (let at = 1; at < corners.length - 1; at++) {
    const from = smooth.at(-1) as Corner;
    const corner = corners[at] as Corner;
    const to = between(corner, corners[at + 1] as Corner, at === corners.length - 2 ? 1 : 0.5);
    smooth.push(...curve(from, between(from, corner), between(corner, to), to));
  }
  return smooth;
}

function presetForm(preset: XmlElement): Form | undefined {
  const name = preset.attribute('prst') ?? 'rect';
  const line = (corners: Corner[], isFilled = false): Form => [{ lines: [corners], isFilled, isStroked: true }];
  const [, manner, legs] = /^(bent|curved)Connector([2-5])$/.exec(name) ?? [];
  const bent = elbows(Number(legs), preset);
  if (manner) return line(manner === 'curved' ? smoothed(bent) : bent);
  if (name === 'line' || name === 'straightConnector1') return line([0, 1].map((end) => ({ x: end, y: end })));
  const percents = POLYGONS.get(name);
  if (!percents) return ROUNDINGS.get(name);
  const share = (at: number): number => (percents[at % percents.length] as number) / 100;
  const corners = Array.from({ length: percents.length / 2 + 1 }, (_, at) => ({
    x: share(2 * at),
    y: share(2 * at + 1),
  }));
  return line(corners, true);
}

/** Undefined if it has an arc, or a point that is calculated. */
function contourOf(path: XmlElement, size: XmlElement | undefined): Contour | undefined {
  const width = path.number('w') || size?.number('cx') || 1;
  const height = path.number('h') || size?.number('cy') || 1;
  const lines: Corner[][] = [];
  for (const step of path.children) {
    const points = step.all('pt').map((point) => ({
      x: (point.number('x') ?? Number.NaN) / width,
      y: (point.number('y') ?? Number.NaN) / height,
    }));
    const line = lines.at(-1);
    if (points.length > 3 || points.some(({ x, y }) => !Number.isFinite(x + y))) return undefined;
    if (step.name === 'moveTo' && points.length === 1) lines.push(points);
    else if (!line || step.name === 'arcTo') return undefined;
    else if (step.name === 'close') line.push(line[0] as Corner);
    else line.push(...(points.length > 1 ? curve(line.at(-1) as Corner, ...points) : points));
  }
  return { lines, isFilled: path.attribute('fill') !== 'none', isStroked: flag(path, 'stroke', true) };
}

/** Of a shape's properties. Undefined for a form that we cannot draw. */
export function formOf(properties: XmlElement | undefined): Form | undefined {
  const preset = properties?.child('prstGeom');
  const free = properties?.child('custGeom');
  if (!free) return preset ? presetForm(preset) : 0;
  const contours = free.find('pathLst')?.children.map((path) => contourOf(path, properties?.find('ext')));
  return contours?.every((contour) => contour !== undefined) ? contours : undefined;
}
