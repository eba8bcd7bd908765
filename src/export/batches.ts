// Filters on a sheet's stream of row batches.
import type { Range } from '../cell/address.js';
import type { Row } from '../cell/types.js';

/** The cells within a range. The sheet is read to its end even so, because its checksum comes last. */
export async function* withinRange(batches: AsyncIterable<Row[]>, range: Range): AsyncGenerator<Row[]> {
  const { top, left, bottom, right } = range;
  const hasAllColumns = left === 1 && right === Infinity;
  for await (const batch of batches) {
    const rows = batch.filter(({ number }) => number >= top && number <= bottom);
    if (hasAllColumns) yield rows;
    else {
      const cut = rows.map(({ number, cells }) => ({
        number,
        cells: cells.filter(({ column }) => column >= left && column <= right),
      }));
      yield cut.filter(({ cells }) => cells.length > 0);
    }
  }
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
