// What a person calls a row and a column, as far as the sheet's tables tell.

import { contains } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { FoundTable } from '../../table/table.js';
import { squeezed } from '../../words.js';
import type { KeyColumn } from '../align/key.js';

const MOST_PARTS = 3;
/** So many rows beneath a table still stand under its headers, as a sum that is set off does. */
const SUMMARY_ROWS = 2;

const shown = (cell: Cell | undefined): string => squeezed(cell?.display ?? '');
const isName = (cell: Cell): boolean => cell.type === 'string' && /[\p{L}\p{N}]/u.test(cell.value);

/** A `row` or a `column` of 0 stands for any. */
function tableAt(tables: readonly FoundTable[], row: number, column: number): FoundTable | undefined {
  return tables.find(({ range }) => contains(range, row || range.top, column || range.left));
}

/** The header over a cell, or over a column if `row` is 0. */
export function headerOf(tables: readonly FoundTable[], row: number, column: number): string | undefined {
  const table =
    tableAt(tables, row, column) ??
    tables.find(({ range }) => contains({ ...range, bottom: range.bottom + SUMMARY_ROWS }, row, column));
  const isBelowHeader = table && (row === 0 || row >= table.firstRow);
  return isBelowHeader ? table.names.labels.get(column)?.replace(/\s+/g, ' ') : undefined;
}

/** The cells that name a row: its key, or else the texts and dates that it starts with. */
function namingCells(table: FoundTable, cells: readonly Cell[], key: KeyColumn | undefined): Cell[] {
  const own = cells.filter((cell) => contains(table.range, cell.row, cell.column) && shown(cell) !== '');
  const keyCell = own.find(({ column }) => table === key?.table && column === key.column);
  if (keyCell) return [keyCell];
  const isAmount = (cell: Cell): boolean => cell.type === 'number' && table.profile.holdsAmounts(cell.column);
  const isLabel = (cell: Cell): boolean => isName(cell) || ('stored' in cell && !isAmount(cell));
  const firstName = own.findIndex(isName);
  const end = own.findIndex((cell, index) =>
    firstName < 0 ? isAmount(cell) : index > firstName && cell.type === 'number',
  );
  const labels = own.slice(0, end < 0 ? undefined : end).filter(isLabel);
  // A row of numbers alone usually starts with what it was measured at.
  return labels.length > 0 ? labels : own.filter(({ column }) => column === table.range.left);
}

/** The label of the cell in `column` of a row, or of the whole row if `column` is 0. No cell is its own label. */
export function labelOf(
  tables: readonly FoundTable[],
  cells: readonly Cell[],
  column: number,
  key?: KeyColumn,
): string {
  const row = cells[0]?.row ?? 0;
  const table = tableAt(tables, row, column);
  if (table && row < table.firstRow) return '';
  const parts = table ? namingCells(table, cells, key).filter((cell) => cell.column !== column) : [];
  if (parts.length > 0) return [...new Set(parts.map(shown))].slice(0, MOST_PARTS).join(', ');
  // On a form, the label is the nearest text to the left.
  return shown(column === 0 ? cells.find(isName) : cells.findLast((cell) => cell.column < column && isName(cell)));
}
