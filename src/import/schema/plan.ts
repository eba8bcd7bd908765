// The rows of a table under a schema. Records, CSV, JSON Lines and Parquet are all made from these.
import { columnName, qualifiedRef } from '../../cell/address.js';
import { quote } from '../../errors.js';
import type { CellBatch } from '../../sheet/batch.js';
import { Misfit } from '../../text/misfit.js';
import { cellRowReader } from '../cell-rows.js';
import { jobBatches, type Note, part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { NO_PROBLEMS, oncePerWorkbook, type Plan, type ReadRow } from '../plan.js';
import { type Selection, selectTable } from '../selection/selection.js';
import { listColumns, type Places } from '../union.js';
import { holding, type Problem, problemError, problemOf } from '../values/problem.js';
import { type Tally, type Value, ValueReader } from '../values/values.js';
import { FieldReader } from '../values/views.js';
import { type Binding, locateColumns } from './locate.js';
import { type Column, checkDefaults } from './schema.js';

/** Which table to import, and how to read its cells. */
export interface ImportOptions
  extends Pick<TableOptions, 'headerRow' | 'range' | 'merged' | 'totals' | 'hidden' | 'failOn' | 'onNote'> {
  /** By name or by index from 0. Default: the first visible sheet that has the schema's columns. */
  sheet?: string | number;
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

/** Says why an output has no room for a value. */
export type Limit = (value: NonNullable<Value>, column: Column) => Misfit | undefined;

/** Roughly the share of a read that goes into finding its table. */
export const SURVEY_SHARE = 0.2;

function unreadColumns({ survey: { sheet }, table: { names }, places }: Binding): Note[] {
  const unread = names.columns.filter((column) => !places.includes(column)).map((column) => names.of(column));
  const message = `left out ${listColumns(unread)} (not in the schema)`;
  return unread.length > 0 ? [{ code: 'left-out', sheet, message, rows: [] }] : [];
}

function valueNotes({ column, rounded, untidy, unpadded }: ValueReader): Note[] {
  const note = ({ count, first }: Tally, code: Note['code'], noun: string, what: string, advice = ''): Note[] => {
    if (!first) return [];
    const example = `first where ${qualifiedRef(first.sheet, first.ref)} ${holding(first)}`;
    const message = `in ${quote(column.key)}, ${count} ${noun}${count === 1 ? ' is' : 's are'} ${what}, ${example}${advice}`;
    return [{ code, sheet: first.sheet, message }];
  };
  const kept = 'kept with spaces at an end, no-break spaces, invisible marks or separate accents';
  return [
    ...note(rounded, 'rounded', 'number', `rounded to the scale of ${column.scale}`),
    ...note(untidy, 'untidy-text', 'text', kept, '; "tidy": true in the schema cleans that up'),
    ...note(unpadded, 'numbers-as-text', 'code', 'stored as text and so without the leading zeros of the format'),
  ];
}

/** The rows of a table whose columns are known, in batches. A column with no place is empty. */
export async function* typedRows(
  selection: Selection,
  places: Places,
  columns: readonly Column[],
  options: ImportOptions,
  limit: Limit | undefined,
): AsyncGenerator<Iterable<ReadRow>> {
  const { job } = selection;
  const fields = new FieldReader({}, Infinity, 'the type bigint');
  const readers = columns.map((column) => new ValueReader(column, options, fields));
  const readCells = cellRowReader(selection, places);

  function* typed(batch: CellBatch): Generator<ReadRow> {
    for (const { number, cells } of readCells(batch)) {
      let problems = NO_PROBLEMS;
      const values = readers.map((reader, index) => {
        const read = reader.read(cells[index]);
        const value = read === null || read instanceof Misfit ? read : (limit?.(read, reader.column) ?? read);
        if (!(value instanceof Misfit)) return value;
        const place = { sheet: job.sheet, row: number, ref: columnName(places[index] ?? 0) + number };
        problems = [...problems, problemOf(place, cells[index], reader.column, value)];
        return null;
      });
      yield { number, cells, values, problems };
    }
  }

  try {
    for await (const batch of jobBatches(
      job,
      columns.map(({ view }) => view),
    ))
      yield typed(batch);
  } finally {
    fields.report((warning) => job.reader.warn(warning));
  }
  for (const note of readers.flatMap(valueNotes)) options.onNote?.(note);
}

/** Reads each sheet by a schema that is given. */
export function schemaPlan(columns: readonly Column[], defaults: ImportOptions, limit?: Limit): Plan<Column> {
  checkDefaults(defaults);
  return {
    columns: () => columns,
    async add(job, options) {
      const given = checkOptions(options);
      const locate = oncePerWorkbook((each) => locateColumns(each, columns, { ...defaults, ...options }, given));
      const select = (step: SheetJob, { survey, table }: Binding, onNote?: TableOptions['onNote']): Selection => {
        // A column that the schema names is read even if it is hidden.
        const shown = { ...survey, layout: { ...survey.layout, hiddenColumns: [] } };
        return selectTable(step, { survey: shown, table }, { ...options, onNote });
      };
      const { onNote } = options;
      await locate(job).then((binding) => {
        select(job, binding, onNote);
        for (const note of unreadColumns(binding)) onNote?.(note);
      });
      return async (again) => {
        const binding = await locate(part(again, 0, SURVEY_SHARE));
        const selection = select(part(again, SURVEY_SHARE, 1), binding);
        return { selection, batches: typedRows(selection, binding.places, columns, { ...defaults, onNote }, limit) };
      };
    },
  };
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';

function* sift(
  rows: Iterable<ReadRow>,
  onProblem: ImportOptions['onProblem'],
): Generator<ReadRow | PromiseLike<unknown>> {
  for (const row of rows) {
    if (row.problems.length === 0) yield row;
    for (const problem of row.problems) {
      if (!onProblem) throw problemError(problem);
      const result = onProblem(problem);
      if (isPromise(result)) yield result;
    }
  }
}

/**
 * The rows that have no problem. The others are told to `onProblem`, or else the first one throws. A batch is cut
 * where `onProblem` returns a promise, so that nothing more is read or told until that has settled.
 */
export async function* soundRows(
  batches: AsyncIterable<Iterable<ReadRow>>,
  { onProblem }: ImportOptions,
): AsyncGenerator<Iterable<ReadRow>> {
  for await (const rows of batches) {
    const steps = sift(rows, onProblem);
    let wait: PromiseLike<unknown> | undefined;
    function* untilWait(): Generator<ReadRow> {
      // A `for` loop would close `steps` on leaving.
      for (let step = steps.next(); !step.done; step = steps.next()) {
        if (isPromise(step.value)) {
          wait = step.value;
          return;
        }
        yield step.value;
      }
    }
    do {
      wait = undefined;
      yield untilWait();
      await wait;
    } while (wait);
  }
}
