import { neighbourhood } from '../cell/neighbourhood.js';

const WIDTH = 320;
const HEIGHT = 84;
const MARGIN = 44;
const AXIS = 44;

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** The double between its two neighbours, and where Excel's 15 digits fall. */
export function numberLine(x: number): SVGElement {
  const { previous, next, excel } = neighbourhood(x);
  const low = Math.min(previous, excel);
  const high = Math.max(next, excel);
  const at = (ulps: number): number => MARGIN + ((ulps - low) / (high - low)) * (WIDTH - 2 * MARGIN);
  const distance =
    excel === 0 ? 'on the double' : `${Number(Math.abs(excel).toPrecision(2))} ulp ${excel < 0 ? 'below' : 'above'}`;
  const label = (text: string, ulps: number, y: number, name: string): SVGElement =>
    shape('text', { x: Math.max(76, Math.min(WIDTH - 76, at(ulps))), y, class: name }, text);
  return shape(
    'svg',
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      class: 'number-line',
      role: 'img',
      'aria-label': `Excel's 15 digits lie ${distance}`,
    },
    shape('line', { x1: 8, x2: WIDTH - 8, y1: AXIS, y2: AXIS }),
    ...[previous, next].map((ulps) => shape('circle', { cx: at(ulps), cy: AXIS, r: 3.5, class: 'neighbour' })),
    shape('circle', { cx: at(0), cy: AXIS, r: 5, class: 'double' }),
    shape('path', { d: `M${at(excel)} ${AXIS - 6}l-6 -12h12z`, class: 'excel' }),
    label(`Excel: ${distance}`, excel, 17, 'excel'),
    label('○ neighbours  ● double', 0, 70, 'double'),
  );
}
