// The file of the rows that did not fit, each with its reasons and what its cells held.
import type { Cell } from '../cell/types.js';
import { CsvWriter } from '../export/csv/writer.js';
import { csvRowWriter, jsonRowWriter, type OutputColumn, type RowWriter } from '../export/row-writers.js';
import type { ReadRow } from '../import/plan.js';
import { fullText } from '../import/values/problem.js';
import { ColumnNames } from '../table/names.js';
import { delimiterOf } from './conversion.js';
import { withFlags } from './flag-names.js';
import type { Sink } from './output.js';

const OWN_COLUMNS = ['source_file', 'source_sheet', 'source_row', 'problem_cells', 'problem_codes', 'problems'];

const contentOf = (cell: Cell | undefined): string | null => (cell && fullText(cell)) || null;

export class Rejects {
  count = 0;
  readonly #sink: Sink;
  readonly #writer: RowWriter;

  /** People open this file in a spreadsheet, so its CSV is always guarded. */
  constructor(path: string, sink: Sink, columns: readonly OutputColumn[]) {
    const names = new ColumnNames(
      new Map([...OWN_COLUMNS, ...columns.map(({ key }) => key)].map((key, at) => [at + 1, key])),
    );
    const all = names.columns.map((column) => ({ key: names.of(column) }));
    const delimiter = delimiterOf(path);
    this.#sink = sink;
    this.#writer = delimiter === undefined ? jsonRowWriter(all) : csvRowWriter(all, new CsvWriter(delimiter, true));
  }

  add(file: string, sheet: string, { number, cells, problems }: ReadRow): void {
    const reasons = [
      problems.map(({ ref }) => ref).join(' '),
      problems.map(({ code }) => code).join(' '),
      problems.map(withFlags).join(' | '),
    ];
    this.#writer.add({ values: [file, sheet, number, ...reasons, ...cells.map(contentOf)], cells: [] });
    this.count++;
  }

  flush(): Promise<void> {
    return this.#sink.write(this.#writer.take(false));
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#sink.close();
  }
}
