// How far a sheet's cells reach, which decides how wide its CSV is and whether it is worth writing.
import { type Address, columnName, qualifiedRef, type Range } from '../../cell/address.js';
import { FidelityError, type Warning } from '../../errors.js';
import type { CellBatch } from '../../sheet/batch.js';

/** The empty fields that may be written before a warning, and before a refusal. Each filled field allows 100 more. */
const EMPTY_FIELDS = { warn: 1_000_000, refuse: 100_000_000, perCell: 100 };

const refOf = ({ row, column }: Address): string => columnName(column) + row;

export class Extent {
  sheet = '';
  rows = 0;
  cells = 0;
  rightmost: Address = { row: 0, column: 0 };
  last: Address = { row: 0, column: 0 };
  readonly #range: Range;

  /** Only the cells within the range count. */
  constructor(range: Range) {
    this.#range = range;
  }

  add(batch: CellBatch): void {
    const { top, left, bottom, right } = this.#range;
    let { row: lastRow, column: lastColumn } = this.last;
    let widest = this.rightmost.column;
    this.sheet = batch.sheet;
    for (let cell = 0; cell < batch.length; cell++) {
      const row = batch.row(cell);
      const column = batch.column(cell);
      if (row < top || row > bottom || column < left || column > right || !batch.hasValue(cell)) continue;
      this.cells++;
      if (row > lastRow) this.rows++;
      if (column > widest) this.rightmost = { row, column };
      widest = Math.max(widest, column);
      lastRow = row;
      lastColumn = column;
    }
    this.last = { row: lastRow, column: lastColumn };
  }
}

/** Watches the shape of a CSV whose lines end at the column `right`. Each warning is given once. */
export function shapeCheck(range: Range, right: number, warn: (warning: Warning) => void): (extent: Extent) => void {
  let isSparse = false;
  let isRagged = false;

  // This keeps a stray cell from turning into gigabytes of delimiters.
  const checkSparseness = ({ sheet, cells, last, rightmost }: Extent): void => {
    const empty = (last.row - range.top + 1) * (right - range.left + 1) - cells;
    const excess = empty - EMPTY_FIELDS.perCell * cells;
    if (cells === 0 || excess < (isSparse ? EMPTY_FIELDS.refuse : EMPTY_FIELDS.warn)) return;
    const ref = refOf(last);
    const reach = qualifiedRef(sheet, ref) + (rightmost.column > last.column ? ` and ${refOf(rightmost)}` : '');
    const message = `reaching ${reach} takes ${empty} empty CSV fields; pick the table with the \`range\` option, or write JSON Lines`;
    if (excess >= EMPTY_FIELDS.refuse) throw new FidelityError('limit-exceeded', message, { sheet, ref });
    isSparse = true;
    warn({ code: 'sparse-csv', sheet, ref, message });
  };

  return (extent) => {
    // A range that is closed on all sides is obeyed.
    if (range.right === Infinity || range.bottom === Infinity) checkSparseness(extent);
    if (isRagged || extent.rightmost.column <= right) return;
    isRagged = true;
    const { sheet } = extent;
    const ref = refOf(extent.rightmost);
    const message = `${qualifiedRef(sheet, ref)} lies right of the lines already written, so its line has more fields; the \`range\` option sets one width`;
    warn({ code: 'sparse-csv', sheet, ref, message });
  };
}
