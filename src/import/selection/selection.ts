// Which cells of a sheet an export takes. Records and CSV both follow it.
import type { Range } from '../../cell/address.js';
import { FidelityError } from '../../errors.js';
import type { CellBatch } from '../../sheet/batch.js';
import { isInRuns, joinRuns, type Run, runsOf, runsWithin } from '../../sheet/runs.js';
import { findSheet } from '../../sheet/sheets.js';
import type { Given, Hints } from '../../table/hints.js';
import { type Located, locateTable } from '../../table/locate.js';
import { isBlank } from '../../table/sketch.js';
import { type Survey, surveySheet } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import { part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { type Fill, MergedLabels, NO_FILLS } from './merged.js';
import { doubtError, type Omissions, tableNotes } from './table-notes.js';

/** What a pass ahead of the export has settled. */
interface Settled {
  readonly hints: Hints;
  readonly table: FoundTable | undefined;
  readonly omitted: Omissions;
  readonly labels: MergedLabels | undefined;
}

export class Selection {
  /** The job, with its sheet chosen. */
  readonly job: SheetJob & { readonly sheet: string };
  readonly given: Given;
  /** A table's data; or without a table, all that the options allow. */
  readonly range: Range;
  readonly table: FoundTable | undefined;
  /** Undefined if the sheet was not read ahead. */
  readonly hints: Hints | undefined;
  /** What is left out from among the data. It is undefined too if the sheet was not read ahead. */
  readonly omitted: Omissions | undefined;
  /** The rows that it takes, and of which a reshaping has made no record so far. */
  readonly passedOver: Run[] = [];
  readonly #labels: MergedLabels | undefined;
  readonly #omittedRows: readonly Run[];
  readonly #hiddenColumns: readonly Run[];
  readonly #takenColumns: (boolean | undefined)[] = [];

  constructor(job: Selection['job'], given: Given, settled?: Settled) {
    const { table, hints, omitted, labels } = settled ?? {};
    this.job = job;
    this.given = given;
    this.range = table ? dataRange(table) : given.range;
    this.table = table;
    this.hints = hints;
    this.omitted = omitted;
    this.#labels = labels;
    this.#omittedRows = omitted ? joinRuns([...omitted.totals, ...omitted.repeatedHeaders, ...omitted.hiddenRows]) : [];
    this.#hiddenColumns = omitted?.hiddenColumns ?? [];
  }

  /** A table's empty columns are left out. */
  takesColumn(column: number): boolean {
    return this.#takenColumns[column] ?? this.#judgeColumn(column);
  }

  #judgeColumn(column: number): boolean {
    const isInside = column >= this.range.left && column <= this.range.right;
    const isTaken =
      isInside && !isInRuns(this.#hiddenColumns, column) && (this.table?.names.labels.has(column) ?? true);
    while (this.#takenColumns.length < column) this.#takenColumns.push(undefined);
    this.#takenColumns[column] = isTaken;
    return isTaken;
  }

  takesCell(batch: CellBatch, cell: number): boolean {
    return this.takesColumn(batch.column(cell)) && batch.hasValue(cell);
  }

  omitsRow(row: number): boolean {
    return this.#omittedRows.length > 0 && isInRuns(this.#omittedRows, row);
  }

  passOver(row: number): void {
    const last = this.passedOver.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else this.passedOver.push([row, row]);
  }

  takesRow(batch: CellBatch, from: number, end: number): boolean {
    const row = batch.row(from);
    if (row < this.range.top || row > this.range.bottom || this.omitsRow(row)) return false;
    // A row of blank texts is a spacer in a table.
    for (let cell = from; cell < end; cell++)
      if (this.takesCell(batch, cell) && !(this.table && isBlank(batch, cell))) return true;
    return false;
  }

  /** The merged labels to add to a row, or undefined if the row is not taken. Call it once for every row, in turn. */
  pickRow(batch: CellBatch, from: number, end: number): readonly Fill[] | undefined {
    const row = batch.row(from);
    if (row < this.range.top || row > this.range.bottom) return undefined;
    const fills = this.#labels?.fillsOf(batch, from, end) ?? NO_FILLS;
    if (!this.takesRow(batch, from, end)) return undefined;
    return fills.length > 0 ? fills.filter(({ column }) => this.takesColumn(column)) : fills;
  }
}

const dataRange = ({ range, firstRow }: FoundTable): Range => ({ ...range, top: firstRow });

function settle(survey: Survey, table: FoundTable | undefined, given: Given, options: TableOptions): Settled {
  const { totals = table ? 'skip' : 'keep', merged = table ? 'fill' : 'first', hidden } = options;
  const { layout, hints } = survey;
  const tables = table ? [table] : survey.tables;
  const range = table ? dataRange(table) : given.range;
  const { top, left, bottom, right } = range;
  const firstRow = Math.max(top, (given.headerRows?.[1] ?? 0) + 1);
  const lastRow = survey.rows.at(-1)?.last ?? 0;
  const omitted: Omissions = {
    totals: totals === 'skip' ? runsOf(tables.flatMap((each) => each.totals)) : [],
    repeatedHeaders: runsOf(table?.repeatedHeaders ?? []),
    hiddenRows: hidden === 'skip' ? runsWithin(layout.hiddenRows, firstRow, Math.min(bottom, lastRow)) : [],
    hiddenColumns: hidden === 'skip' ? runsWithin(layout.hiddenColumns, left, right) : [],
  };
  const notes = options.onNote || options.failOn ? tableNotes(survey, table, omitted, totals) : [];
  for (const note of notes) options.onNote?.(note);
  const doubt = options.failOn && notes.find(({ code }) => code === 'doubtful-table');
  if (doubt) throw doubtError(doubt);
  return {
    hints,
    table,
    omitted,
    labels: merged === 'fill' ? new MergedLabels(hints.merges, range, tables) : undefined,
  };
}

/** A selection can be read once, and a located table gives any number of them. */
export function selectTable(job: SheetJob, { survey, table }: Located, options: TableOptions): Selection {
  const given = checkOptions(options);
  return new Selection({ ...job, sheet: survey.sheet }, given, settle(survey, table, given, options));
}

/** Reads the sheet once ahead of the export, if the options need to know it whole. */
export async function select(job: SheetJob, options: TableOptions): Promise<Selection> {
  const given = checkOptions(options);
  const { table: wanted, merged, totals, hidden, headerRow } = options;
  const ahead = part(job, 0, 0.5);
  const rest = part(job, 0.5, 1);
  if (wanted) return selectTable(rest, await locateTable(ahead, wanted, given), options);
  if (options.failOn)
    throw new FidelityError(
      'invalid-argument',
      'only a table can be doubtful, so the `failOn` option needs the `table` option',
    );
  const sheet = findSheet(job.reader.sheets, job.sheet).name;
  const looksAhead = merged === 'fill' || totals === 'skip' || hidden === 'skip' || Array.isArray(headerRow);
  if (!looksAhead) return new Selection({ ...job, sheet }, given);
  const survey = await surveySheet(job.reader, sheet, given, ahead.onProgress);
  return new Selection({ ...rest, sheet }, given, settle(survey, undefined, given, options));
}
