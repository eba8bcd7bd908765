// How the rows of one or more sheets become those of one output, whose columns must be known before its first row.
import type { Book } from '../sheet/book.js';
import type { OutputColumn, RecordBatch } from './batch.js';
import type { SheetJob } from './job.js';
import type { TableOptions } from './options.js';
import type { Delivery } from './read.js';
import type { Selection } from './selection/selection.js';

export interface SheetRecords {
  readonly selection: Selection;
  batches(delivery: Delivery): AsyncIterable<RecordBatch>;
}

/** Reads a sheet that a plan has seen. Its workbook may have been closed and opened again since. */
export type Reading = (job: SheetJob) => Promise<SheetRecords>;

export interface Plan<Column extends OutputColumn = OutputColumn> {
  /** Finds the table of one more sheet, and learns its columns. */
  add(job: SheetJob, options: TableOptions): Promise<Reading>;
  /** Call it after the last sheet was added, and before the first is read. */
  columns(): readonly Column[];
}

/** Keeps what was found only as long as its workbook is kept, so that many files take no more memory than one. */
export function oncePerWorkbook<Found>(find: (job: SheetJob) => Promise<Found>): (job: SheetJob) => Promise<Found> {
  const found = new WeakMap<Book, Promise<Found>>();
  return (job) => {
    const result = found.get(job.reader) ?? find(job);
    found.set(job.reader, result);
    return result;
  };
}
