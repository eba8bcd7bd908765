// Tells the titles at the top of a sheet by their shape, where no table shows its header more clearly.
import { firstCell, gapBetween, isValue, lastCell, type SketchCell, type SketchRow } from '../sketch.js';

const SEARCHED_ROWS = 30;
/** The upper quartile of the rows' widths is the table's, so that neither more titles nor one margin note decides. */
const QUARTILE = 0.75;

/** A number that is typed as text counts as text here. */
const isAllText = ({ cells }: SketchRow): boolean => cells.every(({ text }) => text !== '');

function isTitle(row: SketchRow, following: readonly SketchRow[]): boolean {
  const { width } = row;
  const [next, afterNext] = following;
  if (!next) return false;
  const widths = following.map((later) => later.width).sort((a, b) => a - b);
  const tableWidth = widths[Math.floor((widths.length - 1) * QUARTILE)] as number;
  const standsApart = gapBetween(row, next) > 0;
  if (width >= tableWidth) {
    // Above a narrow table, a title or a label with its value is as wide as the header that follows it.
    const isHeaderNext = isAllText(next) && next.width === width && afterNext !== undefined && !isAllText(afterNext);
    return width <= 2 && isHeaderNext && (standsApart || (width === 2 && firstCell(row).text.endsWith(':')));
  }
  const hasBetter = following.some((later) => isAllText(later) && later.width > width);
  return width === 1 || (hasBetter && (2 * width <= tableWidth || standsApart || !isAllText(row)));
}

export function firstUntitled(rows: readonly SketchRow[]): SketchRow | undefined {
  const top = rows.slice(0, SEARCHED_ROWS);
  return top.find((row, index) => !isTitle(row, top.slice(index + 1)));
}

/**
 * Whether a line of several cells is a title, though it stands right above a row of names. It starts over the first of
 * those, and the rest of it stands over no groups of columns: it is a label with its value, or a text in the far corner.
 *
 *     Timesheet              Start date  1 July
 *     Date   Project   Task  Hours       Notes
 */
export function isTitleLine(row: SketchRow, names: SketchRow): boolean {
  const { cells, width } = row;
  const isOverNames = firstCell(row).column === firstCell(names).column && names.cells.every((cell) => !isValue(cell));
  if (!isOverNames || width >= names.width || isValue(firstCell(row))) return false;
  if (width === 2) return lastCell(row).column === lastCell(names).column;
  const followsLabel = (at: number): boolean => at > 1 && cells[at - 1]?.column === (cells[at]?.column ?? 0) - 1;
  const values = [...cells.keys()].filter((at) => isValue(cells[at] as SketchCell));
  if (values.length > 0) return values.length === 1 && values.every(followsLabel);
  return 2 * width <= names.width && cells.some((_, at) => followsLabel(at));
}
