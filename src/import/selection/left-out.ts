// The rows of a sheet that have a value and give no record, each with the reason.
import type { Cell } from '../../cell/types.js';
import type { Book } from '../../sheet/book.js';
import { isInRuns } from '../../sheet/runs.js';
import { isBlank } from '../../table/sketch.js';
import type { Selection } from './selection.js';

export type Reason =
  | 'above'
  | 'header'
  | 'total'
  | 'repeated-header'
  | 'hidden'
  | 'heading'
  | 'no-values'
  | 'beside'
  | 'below'
  | 'no-table';

export interface LeftOutRow {
  readonly number: number;
  readonly reason: Reason;
  readonly cells: readonly Cell[];
}

function reasonOf(
  { table, range, omitted, passedOver }: Selection,
  { number, cells }: Omit<LeftOutRow, 'reason'>,
): Reason {
  if (table?.headerRows && isInRuns([table.headerRows], number)) return 'header';
  if (number < range.top) return 'above';
  if (number > range.bottom) return 'below';
  if (isInRuns(passedOver, number)) return table?.headings.includes(number) ? 'heading' : 'no-values';
  if (isInRuns(omitted?.totals ?? [], number)) return 'total';
  if (isInRuns(omitted?.repeatedHeaders ?? [], number)) return 'repeated-header';
  const isInside = cells.some(({ column }) => column >= range.left && column <= range.right);
  return isInside ? 'hidden' : 'beside';
}

/** In batches. They are exactly the rows that gave neither a record nor a reject; with no selection, they are all the rows. */
export async function* leftOutRows(reader: Book, sheet: string, selection?: Selection): AsyncGenerator<LeftOutRow[]> {
  for await (const batch of reader.scan(sheet)) {
    const rows: LeftOutRow[] = [];
    for (let from = 0, end = 0; from < batch.length; from = end) {
      end = batch.rowEnd(from);
      if (selection?.takesRow(batch, from, end) && !isInRuns(selection.passedOver, batch.row(from))) continue;
      const cells: Cell[] = [];
      for (let cell = from; cell < end; cell++)
        if (batch.hasValue(cell) && !isBlank(batch, cell)) cells.push(batch.cell(cell));
      const row = { number: batch.row(from), cells };
      if (cells.length > 0) rows.push({ ...row, reason: selection ? reasonOf(selection, row) : 'no-table' });
    }
    yield rows;
  }
}
