// A sheet as CSV, with each cell at its own row and column.
import { qualifiedRef, type Range } from '../cell/address.js';
import { LIKENESS } from '../cell/number-text.js';
import type { Cell, Row } from '../cell/types.js';
import { FidelityError } from '../errors.js';
import { withHead, withinRange } from './batches.js';
import { CsvWriter } from './csv-writer.js';
import type { SheetJob } from './records.js';
import { Table, type TableOptions, tableRange } from './table.js';
import { FieldReader } from './views.js';

export interface CsvOptions extends TableOptions {
  delimiter?: string;
  /** Whether to disarm text that a spreadsheet would run as a formula. Default: true. */
  guard?: boolean;
}

/** The rows that are held back to learn the width of the table. */
const HEAD_ROWS = 500;
/** The empty fields that may be written before a warning, and before a refusal. Each filled field allows 100 more. */
const EMPTY_FIELDS = { warn: 1_000_000, refuse: 100_000_000, perCell: 100 };
const CHUNK_LENGTH = 128 * 1024;

/** How far a sheet's cells reach. */
class Extent {
  cells = 0;
  rightmost: Cell | undefined;
  last: Cell | undefined;

  add(rows: readonly Row[]): void {
    for (const { cells } of rows) {
      this.cells += cells.length;
      this.last = cells[cells.length - 1] as Cell;
      if (this.last.column > (this.rightmost?.column ?? 0)) this.rightmost = this.last;
    }
  }
}

/** Keeps a stray cell from turning into gigabytes of delimiters. A range that is closed on all sides is obeyed. */
function sparsenessCheck({ reader }: SheetJob, range: Range): (extent: Extent, right: number) => void {
  let hasWarned = false;
  return ({ cells, last, rightmost }, right) => {
    if (!last || !rightmost || (range.right < Infinity && range.bottom < Infinity)) return;
    const empty = (last.row - range.top + 1) * (right - range.left + 1) - cells;
    const excess = empty - EMPTY_FIELDS.perCell * cells;
    if (excess < (hasWarned ? EMPTY_FIELDS.refuse : EMPTY_FIELDS.warn)) return;
    const { sheet, ref } = last;
    const reach = qualifiedRef(sheet, ref) + (rightmost.column > last.column ? ` and ${rightmost.ref}` : '');
    const message = `reaching ${reach} takes ${empty} empty CSV fields; pick the table with --range, or use --to jsonl`;
    if (excess >= EMPTY_FIELDS.refuse) throw new FidelityError('limit-exceeded', message, { sheet, ref });
    hasWarned = true;
    reader.warn({ code: 'sparse-csv', sheet, ref, message });
  };
}

/** The extent of the head; or of the whole sheet, in a pass of its own, if the sheet claims to be wider than that. */
async function measure(job: SheetJob, range: Range, head: readonly Row[], claimedRight: number): Promise<Extent> {
  const extent = new Extent();
  extent.add(head);
  if (head.length < HEAD_ROWS || Math.min(claimedRight, range.right) <= (extent.rightmost?.column ?? 0)) return extent;
  const whole = new Extent();
  // The main pass reports what is wrong with a cell, but a format is reported only once.
  const onWarning: SheetJob['onWarning'] = (warning) => {
    if (warning.code !== 'no-cached-result' && warning.code !== 'skipped-cell') job.reader.warn(warning);
  };
  for await (const rows of withinRange(job.reader.batches(job.sheet, { onWarning }), range)) whole.add(rows);
  return whole;
}

/** RFC 4180 text, in chunks. It starts at the range's corner, or at the header row if the options name one. */
export async function* csvBytes(job: SheetJob, options: CsvOptions): AsyncGenerator<Uint8Array> {
  const { delimiter = ',', guard = true } = options;
  // In CSV, bare digits come out the same whether they were text or a number.
  const fieldReader = new FieldReader(options, LIKENESS.amount);
  const writer = new CsvWriter(delimiter, guard);
  const range = tableRange(options);
  const checkSparseness = sparsenessCheck(job, range);
  let claimedRight = 0;
  const onLastColumn = (column: number): void => {
    claimedRight = column;
  };
  const seen = new Extent();
  let table: Table | undefined;
  let right = 0;
  let nextRow = range.top;

  const writeLine = (cells: readonly Cell[], of: Table): void => {
    let column = range.left;
    for (const cell of cells) {
      writer.delimiters(cell.column - column);
      writer.field(fieldReader.read(cell, of.viewOf(cell.column)), cell);
      column = cell.column;
    }
    writer.delimiters(right - column);
    writer.endLine();
  };

  const batches = withinRange(job.reader.batches(job.sheet, { ...job, onLastColumn }), range);
  let isRagged = false;
  for await (const rows of withHead(batches, HEAD_ROWS)) {
    if (!table) {
      table = new Table(rows, options);
      if (options.headerRow === 'auto') nextRow = table.header?.number ?? nextRow;
      const extent = await measure(job, range, rows, claimedRight);
      right = range.right < Infinity ? range.right : (extent.rightmost?.column ?? 0);
      checkSparseness(extent, right);
    }
    seen.add(rows);
    checkSparseness(seen, right);
    if (seen.rightmost && seen.rightmost.column > right && !isRagged) {
      isRagged = true;
      const { sheet, ref } = seen.rightmost;
      const message = `${qualifiedRef(sheet, ref)} lies right of the lines already written, so its line has more fields; --range sets one width`;
      job.reader.warn({ code: 'sparse-csv', sheet, ref, message });
    }
    for (const { number, cells } of rows) {
      for (; nextRow <= number; nextRow++) {
        writeLine(nextRow === number ? cells : [], table);
        if (writer.length >= CHUNK_LENGTH) yield writer.take();
      }
    }
  }
  yield writer.take();
  fieldReader.report((warning) => job.reader.warn(warning), job.onNote);
  if (writer.guarded > 0) {
    const count = writer.guarded === 1 ? '1 text field' : `${writer.guarded} text fields`;
    job.onNote?.(
      `${count} that a spreadsheet would run as a formula got a leading apostrophe; --no-guard turns this off`,
    );
  }
}
