// A box's text as CSS and spans, for the grid and the plain table alike. The spans lie in a flex box.
import type { CellStyle, TextRun } from '../../sheet/looks.js';
import type { Box } from './boxes.js';
import type { Content, Piece } from './content.js';
import { angleOf, fontCss, isSlanted, textColor, uprightCss } from './css.js';
import type { Plan } from './plan.js';
import { fontPixels, lineHeight, MARGINS, PADDING } from './ruler.js';

export function textCss({ font }: CellStyle, { color, align, wraps, isRightToLeft }: Content): string {
  const flow = wraps ? 'white-space:pre-wrap;overflow-wrap:anywhere' : 'white-space:pre';
  const direction = isRightToLeft ? 'rtl' : 'ltr';
  return `${fontCss(font, color)}text-align:${align};direction:${direction};${flow};`;
}

/** Whether the text needs more than the usual padding and size. */
export const isPlaced = ({ before, after, style }: Box, { indent, scale }: Content): boolean =>
  before > 0 || after > 0 || indent > 0 || scale < 1 || style.iconRoom !== undefined;

/** Lets the text lie over its neighbours, while it stays aligned in its own columns. */
export function placeCss({ before, after, across, style }: Box, content: Content, isMirrored: boolean): string {
  const { align, indent, scale } = content;
  const sides = (start: number, end: number): [number, number] => (isMirrored ? [end, start] : [start, end]);
  const [marginLeft, marginRight] = sides(-before, -after);
  const [left, right] = sides(before, after - across + 1);
  const padding = (side: string, spill: number): number => spill + PADDING + (align === side ? indent : 0);
  const size = scale < 1 ? `font-size:${Math.floor(fontPixels(style.font) * scale * 10) / 10}px;` : '';
  return `margin:0 ${marginRight}px 0 ${marginLeft}px;padding:0 ${padding('right', right)}px 0 ${padding('left', left + (style.iconRoom ?? 0))}px;${size}`;
}

const span = (css: string, ...children: (Plan | string)[]): Plan => ({ tag: 'span', css, children });

function runSpan({ text, font }: TextRun, style: CellStyle, scale: number): Plan | string {
  if (!font) return text;
  // With no height, a raised or lowered run leaves its line where it is.
  const shift = font.script ? `vertical-align:${font.script};line-height:0;` : '';
  const color = textColor({ ...style, font }, undefined);
  return span(fontCss({ ...font, size: font.size * scale }, color) + shift, text);
}

/**
 * A browser lays text out before it turns it, so the outer span takes the room of the turned text. Where that is wider
 * than the cell, the text's foot stays in the cell and its top leans over the neighbours.
 */
function slanted(
  { style, width: room, height }: Box,
  { wraps }: Content,
  { width }: Piece,
  text: (Plan | string)[],
): Plan {
  const angle = angleOf(style.alignment.rotation);
  const sine = Math.abs(Math.sin((angle * Math.PI) / 180));
  const cosine = Math.cos((angle * Math.PI) / 180);
  const line = lineHeight(style.font);
  const lines = wraps ? Math.ceil(width / Math.max((height - line * cosine) / sine, 4 * line)) : 1;
  // Lines break at words, so they need more than an even share.
  const length = lines > 1 ? width / lines + 2 * line : width;
  const across = Math.ceil(length * cosine + lines * line * sine);
  const down = Math.ceil(length * sine + lines * line * cosine);
  const lean = `margin-${angle > 0 ? 'right' : 'left'}:${Math.min(0, room - MARGINS - across)}px;`;
  const flow = lines > 1 ? `width:${Math.ceil(length)}px;text-align:left` : 'white-space:pre';
  return span(
    `flex:none;display:flex;align-items:center;justify-content:center;width:${across}px;height:${down}px;${lean}`,
    span(`flex:none;transform:rotate(${-angle}deg);${flow}`, ...text),
  );
}

/** A pad is a space of the right width, so that a cell's text is its display wherever styles are lost. */
export function spansOf(box: Box, content: Content): (Plan | string)[] {
  const { style, decor } = box;
  const { rotation } = style.alignment;
  return content.pieces.map((piece) => {
    const { type, text, width, runs } = piece;
    if (type === 'pad') return span(`flex:none;width:${(width * content.scale).toFixed(2)}px;`, ' ');
    if (type === 'fill') {
      const repeats = text === ' ' ? 0 : Math.ceil(box.width / Math.max(width, 1));
      return {
        ...span('flex:1;width:0;overflow:hidden;', text.repeat(repeats)),
        attributes: { 'aria-hidden': 'true' },
      };
    }
    const plain = runs?.map((run) => runSpan(run, style, content.scale)) ?? [text];
    const link: Plan | undefined =
      decor?.link && text.trim()
        ? { tag: 'a', attributes: decor.link, css: 'color:inherit', children: plain }
        : undefined;
    const words = link ? [link] : plain;
    if (isSlanted(style)) return slanted(box, content, piece, words);
    return runs || rotation ? span(`display:block;${rotation ? uprightCss(rotation) : ''}`, ...words) : (link ?? text);
  });
}
