// The header of an export that takes no table, from the first rows alone. It also hints at what a table would change.
import { columnName, qualifiedRef } from '../../cell/address.js';
import type { CellBatch } from '../../sheet/batch.js';
import { listRuns, type Run, runsOf } from '../../sheet/runs.js';
import { emptyHeader, findTotalRows } from '../../table/finder/find.js';
import { Head, TELLING_CELLS } from '../../table/head.js';
import { Hints } from '../../table/hints.js';
import { ColumnNames, joinHeader } from '../../table/names.js';
import { columnsOf, firstCell, type SketchRow, sketchRow } from '../../table/sketch.js';
import { saysOnlyTotal, summarises } from '../../table/total-signs.js';
import type { TableOptions } from '../options.js';
import type { Selection } from './selection.js';

/** A column with no header is a key from the start if it has a value in so many first rows. */
const KEYED_ROWS = 30;
/** So many of the last rows are looked at for a total. */
const TAIL_ROWS = 10;

export class PlainHeader {
  readonly #selection: Selection;
  readonly #options: TableOptions;
  readonly #head: Head;
  /** The first rows, each with all the columns that have a value, blank or not. */
  readonly #filled: { number: number; columns: number[] }[] = [];
  #guess: SketchRow | undefined;
  #tail: SketchRow[] = [];

  constructor(selection: Selection, options: TableOptions) {
    this.#selection = selection;
    this.#options = options;
    this.#head = new Head(selection.range, selection.given.headerRows?.[1]);
  }

  /** Whether it has seen all the rows that it needs. */
  get isReady(): boolean {
    return this.#head.isFull && this.#filled.length >= KEYED_ROWS;
  }

  /** Reads as much of the sheet as it needs. */
  async lookAhead(): Promise<void> {
    const { reader, sheet } = this.#selection.job;
    for await (const batch of reader.scan(sheet)) {
      this.add(batch);
      if (this.isReady) return;
    }
  }

  /** Takes the batches from the start of the sheet, until it is ready. */
  add(batch: CellBatch): void {
    const selection = this.#selection;
    const { top, bottom } = selection.range;
    this.#head.add(batch);
    for (let cell = 0; cell < batch.length; cell++) {
      const number = batch.row(cell);
      if (number < top || number > bottom || !selection.takesCell(batch, cell)) continue;
      if (this.#filled.at(-1)?.number !== number) {
        if (this.#filled.length === KEYED_ROWS) return;
        this.#filled.push({ number, columns: [] });
      }
      this.#filled.at(-1)?.columns.push(batch.column(cell));
    }
  }

  /** The header's rows, given or guessed. */
  get rows(): Run | undefined {
    const { headerRows } = this.#selection.given;
    if (headerRows !== undefined) return headerRows ?? undefined;
    this.#guess ??= this.#head.findHeaderRow();
    return this.#guess && [this.#guess.number, this.#guess.number];
  }

  names(): ColumnNames {
    const [first, last] = this.rows ?? [0, 0];
    const { given, hints = new Hints() } = this.#selection;
    if (given.headerRows && (this.#filled[0]?.number ?? Infinity) > last) throw emptyHeader(given.headerRows);
    const header = this.#head.rows.filter(({ number }) => number >= first && number <= last);
    const labels = joinHeader(
      header,
      columnsOf(this.#head.rows.filter(({ number }) => number >= first && number <= (last > first ? Infinity : last))),
      hints,
    );
    const names = new ColumnNames(new Map([...labels].filter(([, label]) => label !== '')));
    for (const { number, columns } of this.#filled) if (number > last) for (const column of columns) names.of(column);
    return names;
  }

  /** Says what a guess at the header leaves out. */
  noteGuess(): void {
    const [top = 0] = this.rows ?? [];
    const rows = runsOf(this.#head.rows.map(({ number }) => number).filter((row) => row < top));
    const message = `row ${top} is taken as the header, and the rows above it are left out`;
    if (rows.length > 0) this.#options.onNote?.({ code: 'header', sheet: this.#selection.job.sheet, message, rows });
  }

  /** A header may have years and dates in it, but no other number. */
  warnOfNumbers(): void {
    const { job } = this.#selection;
    const row = this.#guess;
    if (!row?.cells.some(({ kind, text }) => kind === 'number' && text === '')) return;
    const { sheet } = job;
    const ref = columnName(firstCell(row).column) + row.number;
    const message = `${qualifiedRef(sheet, ref)}: row ${row.number} is taken as the header, but has numbers in it; give the header row, or none`;
    job.reader.warn({ code: 'doubtful-header', sheet, ref, message });
  }

  /** Takes every batch, and keeps the last rows of the sheet. */
  watch(batch: CellBatch): void {
    if (batch.progress < 1 || !this.#options.onNote) return;
    const starts: number[] = [];
    for (let from = 0; from < batch.length; from = batch.rowEnd(from)) starts.push(from);
    const rows = starts
      .slice(-TAIL_ROWS)
      .flatMap(
        (from) =>
          sketchRow(batch, from, Math.min(batch.rowEnd(from), from + TELLING_CELLS), this.#selection.range, []) ?? [],
      );
    this.#tail = [...this.#tail, ...rows].slice(-TAIL_ROWS);
  }

  /** Points to the `table` option if the rows that were written, from `top` on, seem to have titles or totals. */
  hint(top: number): void {
    const { onNote, totals: policy } = this.#options;
    const table = onNote && this.#head.table;
    if (!table) return;
    const start = (table.header[0] ?? table.body[0])?.number ?? 0;
    const titles = this.#head.rows.map(({ number }) => number).filter((row) => row >= top && row < start);
    const isTotal = (row: SketchRow): boolean =>
      summarises(row) || (saysOnlyTotal(row) && row.cells.some(({ kind }) => kind === 'number'));
    const totals = policy ? [] : [...findTotalRows(table), ...this.#tail.filter(isTotal).map(({ number }) => number)];
    const found = [
      titles.length > 0 && `a title in ${listRuns('row', runsOf(titles))}`,
      table.header.length > 1 && !this.#selection.given.headerRows && 'a header of several rows',
      totals.length > 0 && `a total in ${listRuns('row', runsOf(totals))}`,
    ].filter(Boolean);
    const message = `the sheet seems to have ${found.join(', and ')}; the \`table\` option takes just the table's records`;
    if (found.length > 0) onNote({ code: 'table-hint', sheet: this.#selection.job.sheet, message });
  }
}
