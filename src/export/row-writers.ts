// Rows whose columns are known ahead, as CSV or JSON Lines. One sheet with no schema has faster writers of its own.
import type { Cell } from '../cell/types.js';
import type { ColumnType } from '../import/schema/schema.js';
import type { Field } from '../import/values/views.js';
import { CHUNK_LENGTH } from './csv/lines.js';
import type { CsvWriter } from './csv/writer.js';
import { jsonText } from './jsonl.js';

export interface OutputColumn {
  readonly key: string;
  /** With none, each field is a view of its cell. */
  readonly type?: ColumnType;
}

export interface OutputRow {
  readonly values: readonly Field[];
  /** What the values were read from. */
  readonly cells: readonly (Cell | undefined)[];
}

/** Turns rows into the chunks of a file. */
export interface RowWriter<Chunk = string | Uint8Array> {
  /** Returns whether a chunk is ready to be taken. */
  add(row: OutputRow): boolean;
  take(isLast: boolean): Chunk;
}

const TEXT: Pick<Cell, 'type'> = { type: 'string' };
const NUMBER: Pick<Cell, 'type'> = { type: 'number' };

export function csvRowWriter(columns: readonly OutputColumn[], writer: CsvWriter): RowWriter {
  const writeLine = (values: readonly Field[], originOf: (place: number) => Pick<Cell, 'type'>): void => {
    for (let place = 0; place < values.length; place++) {
      if (place > 0) writer.delimiters(1);
      writer.field(values[place] ?? null, originOf(place));
    }
    writer.endLine();
  };
  writeLine(
    columns.map(({ key }) => key),
    () => TEXT,
  );
  // The guard spares a minus sign that is ours, or that a number's format put there.
  const origins = columns.map(({ type }) => (type === undefined || type === 'text' ? undefined : NUMBER));
  return {
    add({ values, cells }) {
      writeLine(values, (place) => origins[place] ?? cells[place] ?? TEXT);
      return writer.length >= CHUNK_LENGTH;
    },
    take: () => writer.take(),
  };
}

/** A decimal is a JSON number with all its digits. A bigint is a string, which no loader rounds. */
export function jsonRowWriter(columns: readonly OutputColumn[]): RowWriter {
  const keys = columns.map(({ key }) => `${JSON.stringify(key)}:`);
  const spell = (value: Field, place: number): string =>
    keys[place] + (columns[place]?.type === 'decimal' ? String(value) : jsonText(value));
  let lines = '';
  return {
    add({ values }) {
      lines += `{${values.map(spell).join(',')}}\n`;
      return lines.length >= CHUNK_LENGTH;
    },
    take() {
      const chunk = lines;
      lines = '';
      return chunk;
    },
  };
}

export async function* writeRows<Chunk>(
  writer: RowWriter<Chunk>,
  batches: AsyncIterable<Iterable<OutputRow>>,
): AsyncGenerator<Chunk> {
  for await (const rows of batches) for (const row of rows) if (writer.add(row)) yield writer.take(false);
  yield writer.take(true);
}
