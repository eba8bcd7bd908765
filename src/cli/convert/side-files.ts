// The files beside the output: the rejects, and the rows that are no records.
import { columnName } from '../../cell/address.js';
import { csvSink } from '../../export/csv/sink.js';
import { CsvWriter } from '../../export/csv/writer.js';
import { jsonLinesSink } from '../../export/jsonl.js';
import type { Sink } from '../../export/sink.js';
import { type OutputColumn, RecordBatch } from '../../import/batch.js';
import type { Reject } from '../../import/read.js';
import type { LeftOutRow } from '../../import/selection/left-out.js';
import { fullText } from '../../import/values/problem.js';
import type { Field } from '../../import/values/views.js';
import { ColumnNames } from '../../table/names.js';
import { withFlags } from '../flag-names.js';
import type { OpenFile } from '../output.js';

const PLACE = ['source_file', 'source_sheet', 'source_row'];

export class SideFile {
  count = 0;
  readonly #file: OpenFile;
  readonly #sink: Sink;
  readonly #batch: RecordBatch;

  /** With no delimiter, it is JSON Lines. People open the CSV in a spreadsheet, so it is always guarded. */
  constructor(file: OpenFile, delimiter: string | undefined, columns: readonly OutputColumn[]) {
    this.#file = file;
    this.#sink = delimiter === undefined ? jsonLinesSink() : csvSink(columns, new CsvWriter(delimiter, true));
    this.#batch = new RecordBatch(columns);
  }

  async add(values: readonly Field[]): Promise<void> {
    this.count++;
    this.#batch.push(values);
    if (this.#batch.isFull) await this.#flush();
  }

  async #flush(): Promise<void> {
    const chunk = this.#sink.write(this.#batch);
    this.#batch.clear();
    if (chunk) await this.#file.write(chunk);
  }

  async close(): Promise<void> {
    await this.#flush();
    await this.#file.write(this.#sink.end());
    await this.#file.close();
  }
}

/** A key of the records that is also one of ours gets a number. */
export function rejectColumns(columns: readonly OutputColumn[]): OutputColumn[] {
  const keys = [...PLACE, 'problem_cells', 'problem_codes', 'problems', ...columns.map(({ key }) => key)];
  const names = new ColumnNames(new Map(keys.map((key, at) => [at + 1, key])));
  return names.columns.map((column) => ({ key: names.of(column) }));
}

export const rejectValues = (file: string, { sheet, row, cells, problems }: Reject): Field[] => [
  file,
  sheet,
  row,
  problems.map(({ ref }) => ref).join(' '),
  problems.map(({ code }) => code).join(' '),
  problems.map(withFlags).join(' | '),
  ...cells.map((cell) => (cell && fullText(cell)) || null),
];

/** Rows differ in width, so the cells are one object, by the letters of their columns. */
export const LEFT_OUT_COLUMNS: readonly OutputColumn[] = [
  ...[...PLACE, 'reason'].map((key) => ({ key })),
  { key: 'cells', type: 'json' },
];

export const leftOutValues = (file: string, sheet: string, { number, reason, cells }: LeftOutRow): Field[] => [
  file,
  sheet,
  number,
  reason,
  JSON.stringify(Object.fromEntries(cells.map((cell) => [columnName(cell.column), fullText(cell)]))),
];
