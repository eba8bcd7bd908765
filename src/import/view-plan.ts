// Records with no schema: each field is a view of its cell, and is keyed by its header.

import type { CellBatch } from '../sheet/batch.js';
import type { ColumnNames } from '../table/names.js';
import { LIKENESS } from '../text/amount.js';
import type { OutputColumn, RecordBatch } from './batch.js';
import { jobBatches, type SheetJob } from './job.js';
import { columnViews, type TableOptions, viewsIn } from './options.js';
import type { Plan, Reading } from './plan.js';
import { type ColumnReader, type Delivery, type RecordShape, readBatches, type Shaper } from './read.js';
import { PlainHeader } from './selection/plain-header.js';
import { type Selection, select } from './selection/selection.js';
import { ColumnUnion } from './union.js';
import { DECODES_NOTHING, numberDecoder } from './values/decoders.js';
import { isUncached } from './values/problem.js';
import { FieldReader, type View } from './values/views.js';

const viewReader = (key: string, view: View, fields: FieldReader): ColumnReader => ({
  column: { key },
  decode: view === 'value' ? numberDecoder() : DECODES_NOTHING,
  read: (cell) => (cell && !isUncached(cell) ? fields.read(cell, view) : null),
});

/** With no table, a column that has no header may start in any row, and is a key from there on. */
function growingShaper(
  selection: Selection,
  names: ColumnNames,
  lastHeaderRow: number,
  readerOf: (column: number) => ColumnReader,
): Shaper {
  const readers: ColumnReader[] = [];
  const arrange = (): RecordShape => {
    const origins = names.columns.filter((column) => selection.takesColumn(column));
    for (const column of origins) readers[column] ??= readerOf(column);
    return { records: [origins], readers: origins.map((column) => readers[column] as ColumnReader) };
  };
  let shape = arrange();
  return (cells, from, end, isTaken) => {
    if (!isTaken || cells.row(from) <= lastHeaderRow) return undefined;
    let isWider = false;
    for (let cell = from; cell < end; cell++) {
      if (readers[cells.column(cell)] || !selection.takesCell(cells, cell)) continue;
      names.of(cells.column(cell));
      isWider = true;
    }
    if (isWider) shape = arrange();
    return shape;
  };
}

async function* watched(batches: AsyncIterable<CellBatch>, header: PlainHeader | undefined): AsyncGenerator<CellBatch> {
  for await (const batch of batches) {
    header?.watch(batch);
    yield batch;
  }
}

/** A table has its names already. With none, the first rows are read for them. */
async function headerOf(
  selection: Selection,
  options: TableOptions,
): Promise<{ names: ColumnNames; header?: PlainHeader }> {
  if (selection.table) return { names: selection.table.names };
  const header = new PlainHeader(selection, options);
  await header.lookAhead();
  return { names: header.names(), header };
}

/** The records of one sheet alone, which need no look at the whole of it first. */
export async function* sheetRecords(selection: Selection, options: TableOptions): AsyncGenerator<RecordBatch> {
  const { job } = selection;
  const fields = new FieldReader(options, options.onNote ? LIKENESS.shortDigits : Infinity);
  const { names, header } = await headerOf(selection, options);
  const viewOf = columnViews(names, options);
  const [first, last] = header?.rows ?? [0, 0];
  const shaper = growingShaper(selection, names, last, (column) =>
    viewReader(names.of(column), viewOf(column), fields),
  );
  header?.noteGuess();
  header?.warnOfNumbers();
  try {
    yield* readBatches(watched(jobBatches(job, viewsIn(options)), header), selection, shaper, {});
    header?.hint(first);
  } finally {
    fields.report((warning) => job.reader.warn(warning), options.onNote);
  }
}

/** For an output that holds one sheet, and need not know its keys ahead. */
export const ONE_SHEET: Plan = {
  columns: () => [],
  async add(job, options) {
    const selection = await select(job, options);
    return async () => ({ selection, batches: () => sheetRecords(selection, options) });
  },
};

/** Among several sheets the keys cannot grow, so the whole of each is looked at. */
async function plainNames(selection: Selection, options: TableOptions): Promise<[ColumnNames, lastHeaderRow: number]> {
  const { job, range } = selection;
  const header = new PlainHeader(selection, options);
  /** By column, the last row in which it has a value. */
  const lastRows: (number | undefined)[] = [];
  for await (const batch of job.reader.scanAhead(job.sheet)) {
    job.onProgress?.(batch.progress);
    if (!header.isReady) header.add(batch);
    header.watch(batch);
    for (let cell = 0; cell < batch.length; cell++) {
      const row = batch.row(cell);
      if (row >= range.top && row <= range.bottom && selection.takesCell(batch, cell) && !selection.omitsRow(row))
        lastRows[batch.column(cell)] = row;
    }
  }
  const names = header.names();
  const [first, last] = header.rows ?? [0, 0];
  for (const [column, row = 0] of lastRows.entries()) if (row > last) names.of(column);
  header.noteGuess();
  header.warnOfNumbers();
  header.hint(first);
  return [names, last];
}

export class ViewPlan implements Plan {
  readonly #union: ColumnUnion;

  constructor(options: TableOptions) {
    this.#union = new ColumnUnion(options);
  }

  async add(job: SheetJob, options: TableOptions): Promise<Reading> {
    const first = await select(job, options);
    const [names, lastHeaderRow] = first.table ? [first.table.names, 0] : await plainNames(first, options);
    const { sheet } = first.job;
    const places = this.#union.add(names, first);
    return async (again) => {
      const selection = await select({ ...again, sheet }, { ...options, onNote: undefined });
      const origins = this.#union.complete(places, sheet, options.onNote);
      return { selection, batches: (delivery) => this.#batches(selection, origins, lastHeaderRow, options, delivery) };
    };
  }

  columns(): OutputColumn[] {
    this.#union.checkViews();
    return this.#union.names.map((key) => ({ key }));
  }

  async *#batches(
    selection: Selection,
    origins: readonly number[],
    lastHeaderRow: number,
    options: TableOptions,
    delivery: Delivery,
  ): AsyncGenerator<RecordBatch> {
    const { job } = selection;
    const fields = new FieldReader(options, LIKENESS.amount);
    const views = origins.map((_, place) => this.#union.viewAt(place));
    const shape = {
      records: [origins],
      readers: views.map((view, place) => viewReader(this.#union.names[place] ?? '', view, fields)),
    };
    const shaper: Shaper = (cells, from) => (cells.row(from) > lastHeaderRow ? shape : undefined);
    yield* readBatches(jobBatches(job, views), selection, shaper, delivery);
    fields.report((warning) => job.reader.warn(warning), options.onNote);
  }
}
