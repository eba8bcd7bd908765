// How tall a row is that states no height.
import type { Cell } from '../../cell/types.js';
import type { CellStyle, Font } from '../../sheet/looks.js';
import { angleOf, STACKED } from './css.js';
import { countLines, lineHeight, MARGINS, PIXELS_PER_POINT, type Ruler } from './ruler.js';

/** Excel's own limit, in points. */
const TALLEST_ROW = 409.5;
const ROW_PADDING = 2;

export const rowPixels = (points: number): number =>
  Math.max(1, Math.round(Math.min(points, TALLEST_ROW) * PIXELS_PER_POINT));

export const oneLineHeight = (font: Font): number => lineHeight(font) + ROW_PADDING;

/** Most cells cannot, and are not measured. */
export function mayGrowRow(cell: Cell, { font, alignment }: CellStyle, normalFont: Font): boolean {
  return (alignment.wraps === true && cell.type === 'string') || alignment.rotation > 0 || font.size > normalFont.size;
}

/** In a column of some width. It is 0 for one line that is no larger than usual. */
export function neededHeight(cell: Cell, style: CellStyle, width: number, normalFont: Font, ruler: Ruler): number {
  const { font, alignment } = style;
  const widthOf = (text: string): number => ruler(text, font);
  const wraps = alignment.wraps && cell.type === 'string' && !alignment.rotation;
  const lines = wraps ? countLines(cell.display, Math.max(width - MARGINS, 1), widthOf) : 1;
  const angle = (angleOf(alignment.rotation) * Math.PI) / 180;
  if (lines === 1 && angle === 0 && font.size <= normalFont.size) return 0;
  const length = alignment.rotation === STACKED ? cell.display.length * lineHeight(font) : widthOf(cell.display);
  const height = lines * lineHeight(font) * Math.cos(angle) + length * Math.abs(Math.sin(angle));
  return Math.min(Math.ceil(height) + ROW_PADDING, rowPixels(TALLEST_ROW));
}
