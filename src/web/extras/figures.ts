// Plans the elements of a picture, a shape or a placeholder, in a rectangle of some size.
import type {
  Contour,
  Corner,
  Figure,
  Group,
  Outline,
  Picture,
  Rectangle,
  Shape,
  TextBody,
} from '../../xlsx/drawings/types.js';
import { fontCss } from '../sheet/css.js';
import type { Omission } from '../sheet/omissions.js';
import type { Plan } from '../sheet/plan.js';

export interface Sketching {
  /** Told of each figure that gets only a placeholder. */
  omit(kind: Omission['kind'], title: string | undefined): void;
  /** The pictures that the page does not show. */
  readonly refused: ReadonlySet<string>;
}

type Size = Pick<Rectangle, 'width' | 'height'>;

const ALIGNS = new Map(Object.entries({ ctr: 'center', r: 'right', just: 'justify', dist: 'justify' }));
const ANCHORS = new Map(Object.entries({ ctr: 'center', b: 'end' }));
const FILLS_PARENT = 'position:absolute;inset:0;box-sizing:border-box;';
const PLACEHOLDER_LINE = 'border:1px dashed #8493a2;';
const ARROW_LENGTH = 8;
/** Each straight piece of an outline is an element. */
const MOST_STROKES = 400;

const px = (pixels: number): string => `${Number(pixels.toFixed(1))}px`;
const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;
const rectangleCss = ({ x, y, width, height }: Rectangle): string =>
  `position:absolute;left:${px(x)};top:${px(y)};width:${px(width)};height:${px(height)};`;
const strokeValue = ({ width, isDashed, color }: Outline): string =>
  `${width}px ${isDashed ? 'dashed' : 'solid'} ${color}`;

function flipCss({ transform }: Figure): string {
  const { isMirrored, isUpsideDown } = transform ?? {};
  return isMirrored || isUpsideDown ? `scale:${isMirrored ? -1 : 1} ${isUpsideDown ? -1 : 1};` : '';
}

/** Cells show through it, since a chart with no fill of its own may lie over numbers. */
function placeholder(kind: Omission['kind'], title: string | undefined, { height }: Size, sketching: Sketching): Plan {
  sketching.omit(kind, title);
  const what = `${kind.charAt(0).toUpperCase()}${kind.slice(1)} not drawn`;
  const lines = [
    ...(title ? [{ css: 'font-weight:bold', children: [title] }] : []),
    ...(title && height < 40 ? [] : [what]),
  ];
  const css = `${FILLS_PARENT}${PLACEHOLDER_LINE}display:flex;flex-direction:column;justify-content:safe center;padding:0 4px;overflow:hidden;overflow-wrap:anywhere;text-align:center;font:12px/16px Arial,sans-serif;color:#3d4754;background:#f5f7f9e8`;
  return { attributes: { role: 'img', 'aria-label': title ? `${what}: ${title}` : what }, css, children: lines };
}

function textPlan({ paragraphs, insets, anchor, flow, wraps, isClipped }: TextBody): Plan {
  const turn = flow === 'horz' ? '' : `writing-mode:vertical-rl;${flow === 'vert270' ? 'rotate:180deg;' : ''}`;
  const children = paragraphs.map(({ align, runs }) => ({
    css: `font-size:0;unicode-bidi:plaintext;text-align:${ALIGNS.get(align) ?? 'left'}`,
    children: runs.map(({ text, font }): Plan => {
      const shift = font.script ? `vertical-align:${font.script};` : '';
      return { tag: 'span', css: fontCss(font, font.color ?? '#000000') + shift, children: [text || '\u200b'] };
    }),
  }));
  const flex = `display:flex;flex-direction:column;justify-content:${isClipped ? 'safe ' : ''}${ANCHORS.get(anchor) ?? 'start'};`;
  const lines = `line-height:0;white-space:${wraps ? 'pre-wrap' : 'pre'};overflow-wrap:break-word;${isClipped ? 'overflow-y:clip;' : ''}`;
  // Black words with no fill would be lost on the black ground of forced colours.
  return {
    css: `${FILLS_PARENT}forced-color-adjust:auto;padding:${insets.map(px).join(' ')};${flex}${lines}${turn}`,
    children,
  };
}

function linePlans(route: readonly Corner[], outline: Outline, { width, height }: Size): Plan[] {
  const head = (side: string, points: string): Plan => ({
    css: `position:absolute;${side}:-1px;top:${-(ARROW_LENGTH + outline.width) / 2}px;width:${ARROW_LENGTH}px;height:${ARROW_LENGTH}px;clip-path:polygon(${points});background:${outline.color}`,
  });
  return route.slice(1).map((to, at) => {
    const { x, y } = route[at] as Corner;
    const across = (to.x - x) * width;
    const down = (to.y - y) * height;
    const place = { x: x * width, y: y * height - outline.width / 2, width: Math.hypot(across, down), height: 0 };
    const turn = `transform-origin:0 50%;rotate:${Math.atan2(down, across).toFixed(3)}rad`;
    const children = [
      ...(outline.arrowsAt.start && at === 0 ? [head('left', '100% 0,0 50%,100% 100%')] : []),
      ...(outline.arrowsAt.end && at === route.length - 2 ? [head('right', '0 0,100% 50%,0 100%')] : []),
    ];
    return { css: `${rectangleCss(place)}box-sizing:content-box;border-top:${strokeValue(outline)};${turn}`, children };
  });
}

/** A polygon is one line, so it goes back to its start after each of several. */
function fillPlan({ lines }: Contour, fill: string): Plan {
  const corners = lines.flatMap((line) => [...line, ...line.slice(0, 1), ...(lines[0] ?? []).slice(0, 1)]);
  const points = corners.map(({ x, y }) => `${percent(x)} ${percent(y)}`);
  return { css: `${FILLS_PARENT}background:${fill};clip-path:polygon(evenodd,${points})` };
}

/** A form that we do not know is a dashed rectangle. It keeps its fill only beneath text, which may need that to be read. */
function bodyPlan(shape: Shape & Figure, size: Size, sketching: Sketching): Plan {
  const { form, fill, outline, text } = shape;
  const start = FILLS_PARENT + flipCss(shape);
  const paint = fill ? `background:${fill};` : '';
  if (!fill && !outline) return {};
  if (typeof form === 'number') {
    const radius = form === 1 ? '50%' : px(form * Math.min(size.width, size.height));
    return { css: `${start}${paint}border-radius:${radius};${outline ? `border:${strokeValue(outline)}` : ''}` };
  }
  const stroked = (outline && form?.flatMap(({ lines, isStroked }) => (isStroked ? lines : []))) ?? [];
  if (!form || stroked.flat().length > MOST_STROKES) {
    sketching.omit('shape', shape.title);
    return { css: start + PLACEHOLDER_LINE + (text ? paint : '') };
  }
  const fills = form.flatMap((contour) => (fill && contour.isFilled ? fillPlan(contour, fill) : []));
  return { css: start, children: [...fills, ...stroked.flatMap((line) => linePlans(line, outline as Outline, size))] };
}

/** Our columns are not quite as wide as Excel's, so a picture keeps its own proportions within its cells. */
function picturePlan(picture: Picture & Figure, room: Size): Plan {
  const { source, crop, title, transform } = picture;
  const own = transform && transform.width > 0 && transform.height > 0 ? transform : room;
  const scale = Math.min(room.width / own.width, room.height / own.height) || 0;
  const frame = { x: 0, y: 0, width: own.width * scale, height: own.height * scale };
  const width = frame.width / Math.max(crop.width, 0.01);
  const height = frame.height / Math.max(crop.height, 0.01);
  const css = `${rectangleCss({ x: -crop.x * width, y: -crop.y * height, width, height })}max-width:none;font:12px Arial,sans-serif`;
  const image: Plan = { tag: 'img', attributes: { src: source, alt: title ?? 'Picture' }, css };
  return { css: `${rectangleCss(frame)}${flipCss(picture)}overflow:hidden`, children: [image] };
}

function memberPlans({ space, members }: Group, size: Size, sketching: Sketching): Plan[] {
  const across = space.width > 0 ? size.width / space.width : 1;
  const down = space.height > 0 ? size.height / space.height : 1;
  return members.map((member) => {
    const { x, y, width, height } = turned(member, member.transform ?? space);
    const place = { x: (x - space.x) * across, y: (y - space.y) * down, width: width * across, height: height * down };
    return figurePlan(member, place, sketching);
  });
}

function contentOf(figure: Figure, size: Size, sketching: Sketching): Plan[] {
  if (figure.isEquation) sketching.omit('equation', undefined);
  if (figure.kind === 'group') return memberPlans(figure, size, sketching);
  if (figure.kind === 'shape')
    return [bodyPlan(figure, size, sketching), ...(figure.text ? [textPlan(figure.text)] : [])];
  if (figure.kind === 'picture' && figure.source && !sketching.refused.has(figure.source))
    return [picturePlan(figure, size)];
  return [placeholder(figure.kind, figure.title, size, sketching)];
}

/** A figure that is turned nearer to upright than to level swaps its width and height, about its centre. */
function turned(figure: Figure, place: Rectangle): Rectangle {
  if (Math.round((figure.transform?.angle ?? 0) / 90) % 2 === 0) return place;
  const shift = (place.width - place.height) / 2;
  return { x: place.x + shift, y: place.y - shift, width: place.height, height: place.width };
}

/** `place` is the room that the figure takes once it is turned, which is what an anchor gives. */
export function figurePlan(figure: Figure, place: Rectangle, sketching: Sketching): Plan {
  const level = turned(figure, place);
  const angle = figure.transform?.angle ?? 0;
  const css = `${rectangleCss(level)}direction:ltr;${angle ? `rotate:${angle}deg` : ''}`;
  return { css, children: contentOf(figure, level, sketching) };
}
