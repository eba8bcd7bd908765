import { contains, type Range } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import type { CellBatch } from '../sheet/batch.js';

/** The rows of each batch, with their cells in a range. It reads to the end even so, because the checksum comes last. */
export async function* rowsWithin(batches: AsyncIterable<CellBatch>, range: Range): AsyncGenerator<Row[]> {
  for await (const batch of batches)
    yield batch.rows((cell) => contains(range, batch.row(cell), batch.column(cell)) && batch.hasValue(cell));
}
