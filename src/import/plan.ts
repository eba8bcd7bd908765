// How the rows of one or more sheets become those of one output, whose columns must be known before its first row.

import type { OutputColumn, OutputRow } from '../export/row-writers.js';
import type { ColumnNames } from '../table/names.js';
import { LIKENESS } from '../text/amount.js';
import { type CellRow, cellRowReader, isUncached } from './cell-rows.js';
import { jobBatches, type SheetJob } from './job.js';
import type { TableOptions } from './options.js';
import { PlainHeader } from './selection/plain-header.js';
import { type Selection, select } from './selection/selection.js';
import { ColumnUnion, type Places } from './union.js';
import type { Problem } from './values/problem.js';
import { FieldReader } from './values/views.js';

/** Its values are good only if it has no problem. */
export interface ReadRow extends CellRow, OutputRow {
  readonly problems: readonly Problem[];
}

/** The rows of one sheet, in batches. */
export interface SheetRows {
  readonly selection: Selection;
  readonly batches: AsyncIterable<Iterable<ReadRow>>;
}

/** Reads a sheet that a plan has seen. Its workbook may have been closed and opened again since. */
export type Reading = (job: SheetJob) => Promise<SheetRows>;

export interface Plan<Column extends OutputColumn = OutputColumn> {
  /** Finds the table of one more sheet, and learns its columns. */
  add(job: SheetJob, options: TableOptions): Promise<Reading>;
  /** Call it after the last sheet was added, and before the first is read. */
  columns(): readonly Column[];
}

export const NO_PROBLEMS: readonly Problem[] = [];

/** Keeps what was found only as long as its workbook is kept, so that many files take no more memory than one. */
export function oncePerWorkbook<Found>(find: (job: SheetJob) => Promise<Found>): (job: SheetJob) => Promise<Found> {
  const found = new WeakMap<SheetJob['reader'], Promise<Found>>();
  return (job) => {
    const result = found.get(job.reader) ?? find(job);
    found.set(job.reader, result);
    return result;
  };
}

/** With no table, a column that has no header may start in any row, so the whole sheet is looked at. */
async function plainNames(selection: Selection, options: TableOptions): Promise<[ColumnNames, lastHeaderRow: number]> {
  const { job, range } = selection;
  const header = new PlainHeader(selection, options);
  /** By column, the last row in which it has a value. */
  const lastRows: (number | undefined)[] = [];
  for await (const batch of job.reader.scan(job.sheet)) {
    job.onProgress?.(batch.progress);
    if (!header.isReady) header.add(batch);
    header.watch(batch);
    for (let cell = 0; cell < batch.length; cell++) {
      const row = batch.row(cell);
      if (row >= range.top && row <= range.bottom && selection.takesCell(batch, cell) && !selection.omitsRow(row))
        lastRows[batch.column(cell)] = row;
    }
  }
  const [names, [first, last] = [0, 0]] = [header.names(), header.rows];
  for (const [column, row = 0] of lastRows.entries()) if (row > last) names.of(column);
  header.noteGuess();
  header.warnOfNumbers();
  header.hint(first);
  return [names, last];
}

/** With no schema, each field is a view of its cell, as in records. */
export class ViewPlan implements Plan {
  readonly #union: ColumnUnion;

  constructor(options: TableOptions) {
    this.#union = new ColumnUnion(options);
  }

  async add(job: SheetJob, options: TableOptions): Promise<Reading> {
    const selection = await select(job, options);
    const [names, lastHeaderRow] = selection.table ? [selection.table.names, 0] : await plainNames(selection, options);
    const { sheet } = selection.job;
    const places = this.#union.add(names, selection);
    return async (again) => {
      const reselected = await select({ ...again, sheet }, { ...options, onNote: undefined });
      const all = this.#union.complete(places, sheet, options.onNote);
      return { selection: reselected, batches: this.#rows(reselected, all, lastHeaderRow, options) };
    };
  }

  columns(): OutputColumn[] {
    this.#union.checkViews();
    return this.#union.names.map((key) => ({ key }));
  }

  async *#rows(
    selection: Selection,
    places: Places,
    lastHeaderRow: number,
    options: TableOptions,
  ): AsyncGenerator<Iterable<ReadRow>> {
    const { job } = selection;
    const fields = new FieldReader(options, LIKENESS.amount);
    const views = places.map((_, place) => this.#union.viewAt(place));
    const readCells = cellRowReader(selection, places);
    function* viewed(rows: Iterable<CellRow>): Generator<ReadRow> {
      for (const { number, cells } of rows) {
        if (number <= lastHeaderRow) continue;
        const values = views.map((view, place) => {
          const cell = cells[place];
          return cell && !isUncached(cell) ? fields.read(cell, view) : null;
        });
        yield { number, cells, values, problems: NO_PROBLEMS };
      }
    }
    for await (const batch of jobBatches(job, views)) yield viewed(readCells(batch));
    fields.report((warning) => job.reader.warn(warning), options.onNote);
  }
}
