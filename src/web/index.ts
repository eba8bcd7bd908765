export type { RenderOptions, SheetSelection } from './grid/grid.js';
export type { CellMark } from './grid/rows.js';
export { sheetToHtml } from './html.js';
export { type RenderableCell, renderCell } from './render.js';
export { renderSheet, type SheetView } from './render-sheet.js';
export { renderWorkbook, type WorkbookView } from './render-workbook.js';
export type { SheetOptions } from './sheet/model.js';
export type { Omission } from './sheet/omissions.js';
