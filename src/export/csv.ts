// A sheet as CSV, with each cell at its own row and column.
import type { Range } from '../cell/address.js';
import { LIKENESS } from '../cell/number-text.js';
import type { Row } from '../cell/types.js';
import type { CellBatch } from '../xlsx/batch.js';
import { batchRows } from './batches.js';
import { CsvWriter } from './csv-writer.js';
import { Extent, shapeCheck } from './extent.js';
import { HEADER_SEARCH_ROWS } from './header.js';
import { jobBatches, type SheetJob } from './job.js';
import { Table, type TableOptions, tableRange } from './table.js';
import { FieldReader } from './views.js';

export interface CsvOptions extends TableOptions {
  delimiter?: string;
  /** Whether to disarm text that a spreadsheet would run as a formula. Default: true. */
  guard?: boolean;
}

/** The rows that are looked at to learn the width of the table. */
const SURVEYED_ROWS = 500;
const CHUNK_LENGTH = 128 * 1024;

/** A look ahead at the first rows; or at all of them, if the sheet claims to be wider than those. */
async function survey({ reader, sheet }: SheetJob, range: Range): Promise<{ head: Row[]; extent: Extent }> {
  const extent = new Extent(range);
  let head: Row[] = [];
  for await (const batch of reader.scan(sheet)) {
    if (head.length < HEADER_SEARCH_ROWS) head = head.concat(batchRows(batch, range));
    extent.add(batch);
    if (extent.rows >= SURVEYED_ROWS && Math.min(batch.claimedColumns, range.right) <= extent.rightmost.column) break;
  }
  return { head, extent };
}

/** Writes the lines of a block of the sheet, empty ones included. */
class Lines {
  readonly #writer: CsvWriter;
  readonly #fields: FieldReader;
  readonly #table: Table;
  readonly #range: Range;
  /** The last column of every line, unless a cell lies beyond it. */
  readonly #right: number;
  #nextRow: number;

  constructor(writer: CsvWriter, fields: FieldReader, table: Table, range: Range, right: number) {
    this.#writer = writer;
    this.#fields = fields;
    this.#table = table;
    this.#range = range;
    this.#right = right;
    this.#nextRow = range.top;
  }

  /** Writes rows from the cell `from` on, until a chunk is full. Returns the cell to go on with. */
  write(batch: CellBatch, from: number): number {
    let cell = from;
    while (cell < batch.length && this.#writer.length < CHUNK_LENGTH) {
      const row = batch.row(cell);
      if (row < this.#nextRow || row > this.#range.bottom || !this.#takes(batch, cell)) cell++;
      else if (row > this.#nextRow) this.#endLine(this.#range.left);
      else cell = this.#writeRow(batch, cell);
    }
    return cell;
  }

  #takes(batch: CellBatch, cell: number): boolean {
    const column = batch.column(cell);
    return column >= this.#range.left && column <= this.#range.right && batch.hasValue(cell);
  }

  #writeRow(batch: CellBatch, from: number): number {
    const writer = this.#writer;
    const end = batch.rowEnd(from);
    let column = this.#range.left;
    for (let cell = from; cell < end; cell++) {
      if (!this.#takes(batch, cell)) continue;
      writer.delimiters(batch.column(cell) - column);
      column = batch.column(cell);
      const view = this.#table.viewOf(column);
      if (view === 'value' && writer.plainValue(batch, cell)) continue;
      const built = batch.cell(cell);
      writer.field(this.#fields.read(built, view), built);
    }
    this.#endLine(column);
    return end;
  }

  #endLine(column: number): void {
    this.#writer.delimiters(this.#right - column);
    this.#writer.endLine();
    this.#nextRow++;
  }
}

/** RFC 4180 text, in chunks. It starts at the range's corner, or at the header row if the options name one. */
export async function* csvBytes(job: SheetJob, options: CsvOptions): AsyncGenerator<Uint8Array> {
  const { delimiter = ',', guard = true } = options;
  // In CSV, bare digits come out the same whether they were text or a number.
  const fields = new FieldReader(options, LIKENESS.amount);
  const writer = new CsvWriter(delimiter, guard);
  const range = tableRange(options);
  const { head, extent } = await survey(job, range);
  const table = new Table(head, options);
  const right = range.right < Infinity ? range.right : extent.rightmost.column;
  const checkShape = shapeCheck(range, right, (warning) => job.reader.warn(warning));
  checkShape(extent);

  const top = (options.headerRow === 'auto' && table.header?.number) || range.top;
  const lines = new Lines(writer, fields, table, { ...range, top }, right);
  const seen = new Extent(range);
  for await (const batch of jobBatches(job)) {
    seen.add(batch);
    checkShape(seen);
    for (let cell = lines.write(batch, 0); writer.length >= CHUNK_LENGTH; cell = lines.write(batch, cell))
      yield writer.take();
  }
  yield writer.take();
  fields.report((warning) => job.reader.warn(warning), job.onNote);
  if (writer.guarded > 0) {
    const count = writer.guarded === 1 ? '1 text field' : `${writer.guarded} text fields`;
    const message = `${count} that a spreadsheet would run as a formula got a leading apostrophe; the \`guard: false\` option turns this off`;
    job.onNote?.({ code: 'guarded', message });
  }
}
