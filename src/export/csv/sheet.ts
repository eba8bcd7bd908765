// A sheet as CSV. Without a table, each cell is at its own row and column.

import { jobBatches } from '../../import/job.js';
import { columnViews, type TableOptions, viewsIn } from '../../import/options.js';
import { PlainHeader } from '../../import/selection/plain-header.js';
import type { Selection } from '../../import/selection/selection.js';
import { FieldReader } from '../../import/values/views.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { ColumnNames } from '../../table/names.js';
import { LIKENESS } from '../../text/amount.js';
import { CHUNK_LENGTH } from '../sink.js';
import { Extent, shapeCheck } from './extent.js';
import { CsvLines } from './lines.js';
import { CsvWriter } from './writer.js';

export interface CsvOptions extends TableOptions {
  delimiter?: string;
  /** Whether to disarm text that a spreadsheet would run as a formula. Default: true. */
  guard?: boolean;
}

/** The rows that are looked at to learn the width of the lines. */
const SURVEYED_ROWS = 500;

/** What is written, and what is watched on the way. */
interface Frame {
  readonly names: ColumnNames;
  /** Whether the names are the first line. Otherwise a header is written like any row. */
  readonly writesNames: boolean;
  readonly top: number;
  readonly right: number;
  watch?(batch: CellBatch): void;
  finish?(): void;
}

/** A look ahead at the first rows; or at all of them, if the sheet claims to be wider than those. */
async function plainFrame(selection: Selection, options: CsvOptions): Promise<Frame> {
  const { job, range } = selection;
  const header = new PlainHeader(selection, options);
  const extent = new Extent(range);
  for await (const batch of job.reader.scan(job.sheet)) {
    if (!header.isReady) header.add(batch);
    extent.add(batch);
    if (extent.rows >= SURVEYED_ROWS && Math.min(batch.claimedColumns, range.right) <= extent.rightmost.column) break;
  }
  const names = header.names();
  const right = range.right < Infinity ? range.right : extent.rightmost.column;
  const checkShape = shapeCheck(range, right, (warning) => job.reader.warn(warning));
  checkShape(extent);
  const [first, last] = (options.headerRow && header.rows) || [range.top, range.top];
  if (options.headerRow === 'auto') header.noteGuess();
  const seen = new Extent(range);
  const watch = (batch: CellBatch): void => {
    seen.add(batch);
    checkShape(seen);
    header.watch(batch);
  };
  const writesNames = last > first;
  return { names, writesNames, top: writesNames ? last + 1 : first, right, watch, finish: () => header.hint(first) };
}

async function frameOf(selection: Selection, options: CsvOptions): Promise<Frame> {
  const { table, range } = selection;
  if (!table) return plainFrame(selection, options);
  const { names } = table;
  const writesNames = [...names.labels.values()].some((label) => label !== '');
  return { names, writesNames, top: range.top, right: range.right };
}

/** RFC 4180 text, in chunks. It starts at the range's corner, or at the header if the options name one or a table. */
export async function* csvBytes(selection: Selection, options: CsvOptions): AsyncGenerator<Uint8Array> {
  const { job } = selection;
  const { delimiter = ',', guard = true, onNote } = options;
  // In CSV, bare digits come out the same whether they were text or a number.
  const fields = new FieldReader(options, LIKENESS.amount);
  const writer = new CsvWriter(delimiter, guard);
  const frame = await frameOf(selection, options);
  const lines = new CsvLines(writer, fields, selection, columnViews(frame.names, options), frame);
  if (frame.writesNames) lines.writeHeader(frame.names);
  for await (const batch of jobBatches(job, viewsIn(options))) {
    frame.watch?.(batch);
    for (let cell = lines.write(batch, 0); writer.length >= CHUNK_LENGTH; cell = lines.write(batch, cell))
      yield writer.take();
  }
  yield writer.take();
  frame.finish?.();
  fields.report((warning) => job.reader.warn(warning), onNote);
  if (writer.guarded > 0) onNote?.({ code: 'guarded', sheet: job.sheet, message: guardMessage(writer.guarded) });
}

export function guardMessage(count: number): string {
  const fields = count === 1 ? '1 text field' : `${count} text fields`;
  return `${fields} that a spreadsheet would run as a formula got a leading apostrophe; the \`guard: false\` option turns this off`;
}
