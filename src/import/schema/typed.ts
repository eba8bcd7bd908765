// The records of a table under a schema's types, and the notes on what those changed.
import { qualifiedRef } from '../../cell/address.js';
import { quote } from '../../errors.js';
import { listRuns, runsOf } from '../../sheet/runs.js';
import { Misfit } from '../../text/misfit.js';
import type { RecordBatch } from '../batch.js';
import { jobBatches, type Note } from '../job.js';
import type { TableOptions } from '../options.js';
import { type ColumnReader, type Delivery, readBatches } from '../read.js';
import type { Series } from '../reshape/across.js';
import { Origins } from '../reshape/origins.js';
import type { Selection } from '../selection/selection.js';
import { decoderOf } from '../values/decoders.js';
import { holding } from '../values/problem.js';
import { type CellCount, type ReadDefaults, type Value, ValueReader } from '../values/values.js';
import { FieldReader } from '../values/views.js';
import type { Binding } from './locate.js';
import type { Column } from './schema.js';

/** Says why an output has no room for a value. */
export type Limit = (value: NonNullable<Value>, column: Column) => Misfit | undefined;

/** A table that is ready to be read. */
export interface BoundTable extends Binding {
  readonly series: readonly Series[];
}

function valueNotes({ column, rounded, untidy, unpadded, units }: ValueReader): Note[] {
  const note = ({ count, first }: CellCount, code: Note['code'], noun: string, what: string, advice = ''): Note[] => {
    if (!first) return [];
    const example = `first where ${qualifiedRef(first.sheet, first.ref)} ${holding(first)}`;
    const message = `in ${quote(column.key)}, ${count} ${noun}${count === 1 ? ' is' : 's are'} ${what}, ${example}${advice}`;
    return [{ code, sheet: first.sheet, message }];
  };
  const kept = 'kept with spaces at an end, no-break spaces, invisible marks or separate accents';
  return [
    ...(units.note ? [units.note] : []),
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

function passedOverNotes({ passedOver, table, job: { sheet } }: Selection): Note[] {
  const headings = new Set(table?.headings);
  const rows = passedOver.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const phrase = (what: string, isHeading: boolean): string[] => {
    const runs = runsOf(rows.filter((row) => headings.has(row) === isHeading));
    return runs.length > 0 ? [`${listRuns('row', runs)} (${what})`] : [];
  };
  const message = `left out ${[...phrase('headings', true), ...phrase('no values across', false)].join(', ')}`;
  return rows.length > 0 ? [{ code: 'left-out', sheet, message, rows: passedOver }] : [];
}

export async function* typedBatches(
  selection: Selection,
  bound: BoundTable,
  columns: readonly Column[],
  options: ReadDefaults & Pick<TableOptions, 'onNote'> & Delivery & { limit?: Limit },
): AsyncGenerator<RecordBatch> {
  const { job } = selection;
  const fields = new FieldReader({}, Infinity, 'the type bigint');
  const readers = columns.map((column) => new ValueReader(column, options, fields));
  const shaper = await (await Origins.open(selection, bound, columns)).shaper(columns, bound.series, {
    readers: readers.map((reader) => columnReader(reader, options.limit)),
    isEmpty: (place, cell) => readers[place]?.isNull(cell) ?? true,
  });
  const views = columns.map(({ view }) => view);
  try {
    yield* readBatches(jobBatches(job, views), selection, shaper, options);
  } finally {
    fields.report((warning) => job.reader.warn(warning));
  }
  for (const note of [...passedOverNotes(selection), ...readers.flatMap(valueNotes)]) options.onNote?.(note);
}
