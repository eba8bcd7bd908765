// The cells of some columns, row by row.
import type { Cell } from '../cell/types.js';
import type { CellBatch } from '../sheet/batch.js';
import type { Selection } from './selection/selection.js';
import type { Places } from './union.js';

export interface CellRow {
  readonly number: number;
  /** In the order of the places that were asked for. */
  readonly cells: readonly (Cell | undefined)[];
}

/** A batch gives a formula with no cached result as an error with no name. */
export const isUncached = (cell: Cell): boolean => cell.type === 'error' && cell.value === '';

/** Give it every batch in turn, and read its rows before the next. */
export function cellRowReader(selection: Selection, places: Places): (batch: CellBatch) => Generator<CellRow> {
  const wanted = new Set(places);
  return function* read(batch) {
    for (let from = 0, end = 0; from < batch.length; from = end) {
      end = batch.rowEnd(from);
      const fills = selection.pickRow(batch, from, end);
      if (!fills) continue;
      const byColumn: (Cell | undefined)[] = [];
      for (let cell = from; cell < end; cell++)
        if (wanted.has(batch.column(cell))) byColumn[batch.column(cell)] = batch.cell(cell);
      for (const { column, cell } of fills) byColumn[column] = cell;
      yield { number: batch.row(from), cells: places.map((column) => byColumn[column ?? 0]) };
    }
  };
}
