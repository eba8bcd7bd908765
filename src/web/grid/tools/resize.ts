// Resizing a column. As in Excel, its rows keep their heights.
import { WIDEST } from '../../sheet/boxes.js';
import { fullContent, type Setting } from '../../sheet/content.js';
import type { SheetModel } from '../../sheet/model.js';

/** In pixels: the narrowest that a column can be made, and what one press of a key adds. */
export const WIDTH_STEP = 12;

export function chooseWidth(sheet: SheetModel, column: number, width: number): void {
  const size = Math.max(WIDTH_STEP, Math.min(Math.round(width), WIDEST));
  sheet.chosenWidths.set(column, size);
  sheet.columns.resize(column, size);
}

/** The width that holds each cell of a column whole, leaving aside those that wrap, are turned or are merged. */
export function fittingWidth(sheet: SheetModel, column: number, setting: Setting): number {
  let widest = 0;
  for (const cell of sheet.shownCells({ ...sheet.range, left: column, right: column })) {
    const style = sheet.styleAt(cell.row, column);
    const { wraps, width } = fullContent(cell, style, setting);
    if (!wraps && !style.alignment.rotation && !sheet.mergeAt(cell.row, column)) widest = Math.max(widest, width);
  }
  return Math.ceil(widest) || sheet.columns.usualSize;
}
