// Draws the block of cells that is in view.
import { type Address, columnName, type Range } from '../cell/address.js';
import type { FormatOptions } from '../format/compile.js';
import { renderCell } from '../web/render.js';
import { levelSign, make } from './dom.js';
import type { CellCopy } from './protocol.js';

export type Mode = 'display' | 'formula-bar' | 'raw' | 'javascript' | 'java';

export const ROW_HEADER_WIDTH = 64;

export interface Scene {
  readonly range: Range;
  readonly cells: readonly CellCopy[];
  readonly selected: Address;
  readonly mode: Mode;
  readonly options: FormatOptions;
  widthOf(column: number): number;
}

export function textOf(cell: CellCopy, mode: Mode): string {
  if (mode === 'display') return cell.display;
  if (mode === 'formula-bar') return cell.formulaBar;
  if (mode === 'raw') return cell.raw;
  return mode === 'java' && cell.java !== undefined ? cell.java : String(cell.stored ?? cell.value);
}

const span = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, offset) => from + offset);

function content(cell: CellCopy, { mode, options, range, widthOf }: Scene, row: readonly CellCopy[]): HTMLElement {
  const box = make('div', { className: 'content' });
  renderCell(
    box,
    mode === 'display' ? cell : { type: cell.type, value: '', format: 'General', display: textOf(cell, mode) },
    options,
  );
  // As in Excel, text runs on over empty cells.
  const end =
    cell.type === 'string'
      ? (row.find(({ column }) => column > cell.column)?.column ?? range.right + 1) - 1
      : cell.column;
  box.style.width = `${span(cell.column, end).reduce((width, column) => width + widthOf(column), -1)}px`;
  return box;
}

function bodyRow(number: number, scene: Scene): HTMLElement {
  const { range, selected } = scene;
  const cells = scene.cells.filter(({ row }) => row === number);
  const header = make('th', { scope: 'row', className: number === selected.row ? 'active' : '' }, String(number));
  const boxes = span(range.left, range.right).map((column) => {
    const cell = cells.find((candidate) => candidate.column === column);
    const ariaSelected = String(number === selected.row && column === selected.column);
    const box = make('td', {
      id: `cell-${columnName(column)}${number}`,
      role: 'gridcell',
      ariaSelected,
      ariaColIndex: String(column + 1),
    });
    if (cell) box.append(content(cell, scene, cells));
    if (cell?.level) {
      box.className = cell.level;
      box.append(levelSign(cell.level));
    }
    return box;
  });
  return make('tr', { role: 'row', ariaRowIndex: String(number + 1) }, header, ...boxes);
}

function headerRow({ range, selected, widthOf }: Scene): HTMLElement {
  const headers = span(range.left, range.right).map((column) => {
    const header = make(
      'th',
      { scope: 'col', className: column === selected.column ? 'active' : '' },
      columnName(column),
    );
    header.style.width = `${widthOf(column)}px`;
    return header;
  });
  const corner = make('th');
  corner.style.width = `${ROW_HEADER_WIDTH}px`;
  return make('tr', { role: 'row', ariaRowIndex: '1' }, corner, ...headers);
}

/** A table that keeps the rows which still look the same, so that a small scroll builds only those that come into view. */
export class CellTable {
  readonly element = make('table', { role: 'rowgroup' });
  /** By everything that a row's look depends on. */
  #rows = new Map<string, HTMLElement>();

  draw(scene: Scene): void {
    const { range, selected, mode, widthOf } = scene;
    const layout = [mode, range.left, ...span(range.left, range.right).map(widthOf)].join();
    const rows = new Map<string, HTMLElement>();
    // Row 0 is the column headers.
    for (const number of [0, ...span(range.top, range.bottom)]) {
      const key = `${number} ${layout} ${number === 0 || number === selected.row ? selected.column : ''}`;
      rows.set(key, this.#rows.get(key) ?? (number === 0 ? headerRow(scene) : bodyRow(number, scene)));
    }
    for (const [key, row] of this.#rows) if (!rows.has(key)) row.remove();
    let next = this.element.firstChild;
    for (const row of rows.values()) {
      if (row === next) next = row.nextSibling;
      else this.element.insertBefore(row, next);
    }
    this.#rows = rows;
  }
}
