// The rows of a table under a schema. Records, CSV, JSON Lines and Parquet are all made from these.

import { qualifiedRef } from '../../cell/address.js';
import { quote } from '../../errors.js';
import type { Book } from '../../sheet/book.js';
import { Misfit } from '../../text/misfit.js';
import type { RecordBatch } from '../batch.js';
import { jobBatches, type Note, part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { oncePerWorkbook, type Plan } from '../plan.js';
import { type ColumnReader, type Delivery, type Origin, readBatches } from '../read.js';
import { type Selection, selectTable } from '../selection/selection.js';
import { listColumns } from '../union.js';
import { decoderOf } from '../values/decoders.js';
import { holding, type Problem, problemError } from '../values/problem.js';
import { type CellCount, type Value, ValueReader } from '../values/values.js';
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
  const note = ({ count, first }: CellCount, code: Note['code'], noun: string, what: string, advice = ''): Note[] => {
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

function columnReader(reader: ValueReader, limit: Limit | undefined): ColumnReader {
  const { column } = reader;
  return {
    column,
    decode: decoderOf(reader),
    read(cell) {
      const value = reader.read(cell);
      return value === null || value instanceof Misfit ? value : (limit?.(value, column) ?? value);
    },
  };
}

/** The records of a table whose columns are known. */
export async function* typedBatches(
  selection: Selection,
  origins: readonly Origin[],
  columns: readonly Column[],
  options: ImportOptions & Delivery,
  limit: Limit | undefined,
): AsyncGenerator<RecordBatch> {
  const { job } = selection;
  const fields = new FieldReader({}, Infinity, 'the type bigint');
  const readers = columns.map((column) => new ValueReader(column, options, fields));
  const shape = { origins, readers: readers.map((reader) => columnReader(reader, limit)) };
  const views = columns.map(({ view }) => view);
  try {
    yield* readBatches(jobBatches(job, views), selection, () => shape, options);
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
        return {
          selection,
          batches: (delivery) =>
            typedBatches(selection, binding.places, columns, { ...defaults, onNote, ...delivery }, limit),
        };
      };
    },
  };
}

/** Reads a workbook by a plan, for a caller of the library. Its columns are settled once this resolves. */
export async function importBatches(
  plan: Plan,
  reader: Book,
  options: ImportOptions,
): Promise<AsyncIterable<RecordBatch>> {
  const { sheet, onProblem } = options;
  const job = { reader, sheet };
  const read = await plan.add(job, options);
  plan.columns();
  return (await read(job)).batches({
    async onReject({ problems }) {
      for (const problem of problems) {
        if (!onProblem) throw problemError(problem);
        await onProblem(problem);
      }
    },
  });
}
