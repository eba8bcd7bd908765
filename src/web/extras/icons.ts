// Conditional icons. Each is a coloured square cut to a shape, so that it needs no font and no image.
import type { Icon } from '../../xlsx/conditional/effects.js';
import type { Plan } from '../sheet/plan.js';

/** Paths in a square of 14 pixels. A second outline cuts a hole. */
const DISC = 'M7 1a6 6 0 100 12A6 6 0 107 1z';
const CROSS = 'M4.6 3.4L7 5.8l2.4-2.4 1.2 1.2L8.2 7l2.4 2.4-1.2 1.2L7 8.2l-2.4 2.4-1.2-1.2L5.8 7 3.4 4.6z';
const SHAPES = {
  circle: DISC,
  'arrow up': 'M7 0l6 7H9v7H5V7H1z',
  'arrow rising': 'M3 1h10v10l-3.5-3.5-5 5-3-3 5-5z',
  'arrow level': 'M14 7l-7 6V9H0V5h7V1z',
  'arrow falling': 'M13 3v10H3l3.5-3.5-5-5 3-3 5 5z',
  'arrow down': 'M7 14l6-7H9V0H5v7H1z',
  'triangle up': 'M7 2l7 10H0z',
  'triangle down': 'M7 12l7-10H0z',
  dash: 'M1 5h12v4H1z',
  diamond: 'M7 0l7 7-7 7-7-7z',
  flag: 'M2 0l11 4.5L4 8.5V14H2z',
  cross: 'M3 1l4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4-4-4z',
  'exclamation mark': 'M5 0h4L8.3 9H5.7zM5.5 11h3v3h-3z',
  tick: 'M0 8l2-2 3 3 7-8 2 2-9 10z',
  'circled cross': DISC + CROSS,
  'circled exclamation mark': `${DISC}M6 3h2v5H6zM6 9h2v2H6z`,
  'circled tick': `${DISC}M3 7.5l1.2-1.2L6 8l3.8-4L11 5.2 6 10.5z`,
};
const COLORS = {
  red: '#d6452f',
  yellow: '#e9b63c',
  green: '#4a9b73',
  grey: '#808080',
  black: '#404040',
  pink: '#eda9a0',
};

type Shape = keyof typeof SHAPES;
type Color = keyof typeof COLORS;

const LIGHTS: Color[] = ['red', 'yellow', 'green'];
/** The shapes and the colours of each set, from the lowest. One shape or one colour serves all. */
const SETS = new Map<string, [Shape[], Color[]]>([
  ['3Arrows', [['arrow down', 'arrow level', 'arrow up'], LIGHTS]],
  [
    '4Arrows',
    [
      ['arrow down', 'arrow falling', 'arrow rising', 'arrow up'],
      ['red', 'yellow', 'yellow', 'green'],
    ],
  ],
  [
    '5Arrows',
    [
      ['arrow down', 'arrow falling', 'arrow level', 'arrow rising', 'arrow up'],
      ['red', 'yellow', 'yellow', 'yellow', 'green'],
    ],
  ],
  ['3Triangles', [['triangle down', 'dash', 'triangle up'], LIGHTS]],
  ['3Flags', [['flag'], LIGHTS]],
  ['3Signs', [['diamond', 'triangle up', 'circle'], LIGHTS]],
  ['3Symbols', [['circled cross', 'circled exclamation mark', 'circled tick'], LIGHTS]],
  ['3Symbols2', [['cross', 'exclamation mark', 'tick'], LIGHTS]],
  ['3TrafficLights1', [['circle'], LIGHTS]],
  ['3TrafficLights2', [['circle'], LIGHTS]],
  ['4TrafficLights', [['circle'], ['black', ...LIGHTS]]],
  ['4RedToBlack', [['circle'], ['black', 'grey', 'pink', 'red']]],
]);

const BARS = 'M0 10h3v4H0zM3.7 7h3v7h-3zM7.3 4h3v10h-3zM11 1h3v13h-3z';
const BOXES = 'M1 1h5.5v5.5H1zM7.5 1H13v5.5H7.5zM1 7.5h5.5V13H1zM7.5 7.5H13V13H7.5z';
const STAR = 'M7 0l2 5h5l-4 3.5 1.5 5.5L7 10.8 2.5 14 4 8.5 0 5h5z';
/** These fill up, from their first icon to their last. Each has a path, a gradient's start, a colour and its steps. */
const METERS = new Map<string, [path: string, gradient: string, color: string, shares: number[]]>([
  ['3Stars', [STAR, 'linear-gradient(90deg,', COLORS.yellow, [0, 50, 100]]],
  ['4Rating', [BARS, 'linear-gradient(90deg,', '#3f73b3', [25, 50, 75, 100]]],
  ['5Rating', [BARS, 'linear-gradient(90deg,', '#3f73b3', [0, 25, 50, 75, 100]]],
  ['5Quarters', [DISC, 'conic-gradient(', COLORS.black, [0, 25, 50, 75, 100]]],
  ['5Boxes', [BOXES, 'conic-gradient(from 180deg,', '#3f73b3', [0, 25, 50, 75, 100]]],
]);

export const ICON_ROOM = 16;

function planOf(label: string, path: string, background: string, place: string): Plan {
  const css = `position:absolute;left:2px;${place};width:14px;height:14px;clip-path:path(evenodd,'${path}');background:${background};forced-color-adjust:none;print-color-adjust:exact`;
  return { tag: 'span', attributes: { role: 'img', 'aria-label': label }, css };
}

/** `place` is CSS for how high it lies. Undefined for "no icon". */
export function iconPlan({ set, index }: Icon, place: string): Plan | undefined {
  const [path, gradient, ink, shares] = METERS.get(set) ?? [];
  const share = shares?.[index];
  if (path && share !== undefined)
    return planOf(`${share}% full`, path, `${gradient}${ink} ${share}%,#c9ced4 0)`, place);
  const [shapes, colors] = SETS.get(set.replace(/Gray$/, '')) ?? [];
  const shape = shapes?.[index] ?? shapes?.[0];
  const color = set.endsWith('Gray') ? 'grey' : colors?.[index];
  return shape && color && planOf(`${color} ${shape}`, SHAPES[shape], COLORS[color], place);
}
