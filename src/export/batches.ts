// Filters on a sheet's stream of row batches.
import type { Range } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import type { CellBatch } from '../xlsx/batch.js';

/** The rows of one batch, with the cells that lie within a range. */
export function batchRows(batch: CellBatch, { top, left, bottom, right }: Range): Row[] {
  if (top === 1 && left === 1 && bottom === Infinity && right === Infinity) return batch.rows();
  return batch.rows((cell) => {
    const [row, column] = [batch.row(cell), batch.column(cell)];
    return row >= top && row <= bottom && column >= left && column <= right && batch.hasValue(cell);
  });
}

/** The sheet is read to its end even so, because its checksum comes last. */
export async function* rowsWithin(batches: AsyncIterable<CellBatch>, range: Range): AsyncGenerator<Row[]> {
  for await (const batch of batches) yield batchRows(batch, range);
}

/** The same rows, with at least `count` in the first batch if the sheet has that many. There is always a first batch. */
export async function* withHead(batches: AsyncIterable<Row[]>, count: number): AsyncGenerator<Row[]> {
  let head: Row[] | undefined = [];
  for await (const batch of batches) {
    if (!head) yield batch;
    else {
      head = head.concat(batch);
      if (head.length < count) continue;
      yield head;
      head = undefined;
    }
  }
  if (head) yield head;
}
