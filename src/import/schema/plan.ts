// How sheets are read by a schema that is given.
import { FidelityError } from '../../errors.js';
import type { Book } from '../../sheet/book.js';
import { isInRuns } from '../../sheet/runs.js';
import type { RecordBatch } from '../batch.js';
import { matchSheets, type Note, part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { oncePerWorkbook, type Plan, type Reading } from '../plan.js';
import type { Reject } from '../read.js';
import { findSeries } from '../reshape/across.js';
import { WHOLE_ROW } from '../reshape/origins.js';
import { selectTable } from '../selection/selection.js';
import { doubtError } from '../selection/table-notes.js';
import { listColumns } from '../union.js';
import { type Problem, problemError } from '../values/problem.js';
import { type Binding, locateColumns } from './locate.js';
import { type Column, checkDefaults } from './schema.js';
import { type BoundTable, type Limit, typedBatches } from './typed.js';

/** Which table to import, and how to read its cells. */
export interface ImportOptions
  extends Pick<TableOptions, 'headerRow' | 'range' | 'merged' | 'totals' | 'hidden' | 'failOn' | 'onNote'> {
  /** By name or by index from 0. Default: the first visible sheet that has the schema's columns. */
  sheet?: string | number;
  /** In place of `sheet`: stack the sheets that have these names, in tab order. A `*` stands for any text. */
  sheets?: readonly string[];
  /** The name of an Excel table or a defined name, or a table from `tables()`. Default: the one that has the columns. */
  table?: TableOptions['table'];
  /** How numbers and dates that were typed as text are written, such as `de-DE`. Without it, `1,234` is `ambiguous`. */
  textLocale?: string;
  /** Marks that stand for an empty cell, such as `n/a` or `#N/A`. */
  nulls?: readonly string[];
  /**
   * Told of each cell that does not fit, whose row is then left out. Without it, the first throws `invalid-value`.
   * If it returns a promise, the import waits for that, and fails if it rejects.
   */
  onProblem?: (problem: Problem) => unknown;
}

/** Roughly the share of a read that goes into finding its table. */
export const SURVEY_SHARE = 0.2;

function columnNotes({ survey: { sheet }, table: { names }, places }: Binding, columns: readonly Column[]): Note[] {
  const read = new Set(places.flat());
  const unread = names.columns.filter((column) => !read.has(column)).map((column) => names.of(column));
  const absent = columns.filter(({ optional }, place) => optional && places[place]?.length === 0).map(({ key }) => key);
  const notes: (Note | false)[] = [
    unread.length > 0 && {
      code: 'left-out',
      sheet,
      message: `left out ${listColumns(unread)} (not in the schema)`,
      rows: [],
    },
    absent.length > 0 && {
      code: 'absent-column',
      sheet,
      message: `it lacks the optional ${listColumns(absent)}, so that is null`,
    },
  ];
  return notes.filter((note) => note !== false);
}

/** Settles the columns that run across. A column that the schema names by itself is read even if it is hidden. */
export function bindSeries(binding: Binding, columns: readonly Column[], options: ImportOptions): BoundTable {
  const { layout } = binding.survey;
  const hidden = options.hidden === 'skip' ? layout.hiddenColumns : [];
  const places = binding.places.map((all, place) =>
    all.filter((column) => !(columns[place]?.across && isInRuns(hidden, column))),
  );
  const shown = { ...binding, survey: { ...binding.survey, layout: { ...layout, hiddenColumns: [] } }, places };
  return { ...shown, series: columns.some(({ across }) => across) ? findSeries(shown, columns, options) : [WHOLE_ROW] };
}

export function schemaPlan(columns: readonly Column[], defaults: ImportOptions, limit?: Limit): Plan<Column> {
  checkDefaults(defaults);
  return {
    columns: () => columns,
    async add(job, options) {
      const { onNote } = options;
      const given = checkOptions(options);
      const settings = { ...defaults, ...options };
      const locate = oncePerWorkbook((each) => locateColumns(each, columns, settings, given));
      const notes: Note[] = [];
      const first = bindSeries(await locate(job), columns, { ...settings, onNote: (note) => notes.push(note) });
      selectTable(job, first, options);
      for (const note of [...columnNotes(first, columns), ...notes]) onNote?.(note);
      const doubt = options.failOn && notes.find(({ code }) => code === 'doubtful-table');
      if (doubt) throw doubtError(doubt);
      return async (again) => {
        const quiet = { ...settings, onNote: undefined };
        const bound = bindSeries(await locate(part(again, 0, SURVEY_SHARE)), columns, quiet);
        const selection = selectTable(part(again, SURVEY_SHARE, 1), bound, quiet);
        return {
          selection,
          batches: (delivery) => typedBatches(selection, bound, columns, { ...settings, limit, ...delivery }),
        };
      };
    },
  };
}

/** Tells each cell's problem once, though the cell may be in several records. */
function problemTeller({ onProblem }: ImportOptions): (reject: Reject) => Promise<void> {
  let told = { row: 0, refs: new Set<string>() };
  return async ({ row, problems }) => {
    if (row !== told.row) told = { row, refs: new Set() };
    for (const problem of problems) {
      const ref = `${problem.ref} ${problem.key}`;
      if (!onProblem) throw problemError(problem);
      if (!told.refs.has(ref)) await onProblem(problem);
      told.refs.add(ref);
    }
  };
}

/** Reads a workbook by a plan, for a caller of the library. Its columns are settled once this resolves. */
export async function importBatches(
  plan: Plan,
  reader: Book,
  options: ImportOptions,
): Promise<AsyncIterable<RecordBatch>> {
  const { sheet, sheets } = options;
  if (sheets !== undefined && sheet !== undefined)
    throw new FidelityError('invalid-argument', 'give the `sheet` option or the `sheets` option, and not both');
  const readings = new Map<SheetJob, Reading>();
  for (const name of sheets === undefined ? [sheet] : matchSheets(reader.sheets, sheets)) {
    const job = { reader, sheet: name };
    readings.set(job, await plan.add(job, options));
  }
  plan.columns();
  return (async function* stacked() {
    for (const [job, read] of readings) yield* (await read(job)).batches({ onReject: problemTeller(options) });
  })();
}
