// The file of the rows that are no records, each with its place, the reason and what its cells held.
import { columnName } from '../cell/address.js';
import { CsvWriter } from '../export/csv/writer.js';
import { type LeftOutRow, leftOutRows } from '../import/selection/left-out.js';
import type { Selection } from '../import/selection/selection.js';
import { fullText } from '../import/values/problem.js';
import type { Book } from '../sheet/book.js';
import type { Sink } from './output.js';

const COLUMNS = ['source_file', 'source_sheet', 'source_row', 'reason', 'cells'];

export class LeftOutFile {
  readonly #sink: Sink;
  /** Undefined for JSON Lines. People open the CSV in a spreadsheet, so it is always guarded. */
  readonly #csv: CsvWriter | undefined;

  /** With no delimiter, it is JSON Lines. */
  constructor(sink: Sink, delimiter: string | undefined) {
    this.#sink = sink;
    this.#csv = delimiter === undefined ? undefined : new CsvWriter(delimiter, true);
    if (this.#csv) writeLine(this.#csv, COLUMNS);
  }

  /** Reads the sheet once more. With no selection, all its rows are left out. */
  async add(file: string, reader: Book, sheet: string, selection?: Selection): Promise<void> {
    const csv = this.#csv;
    // Rows differ in width, so the cells are one object, by the letters of their columns.
    const recordOf = ({ number, reason, cells }: LeftOutRow) => ({
      source_file: file,
      source_sheet: sheet,
      source_row: number,
      reason,
      cells: Object.fromEntries(cells.map((cell) => [columnName(cell.column), fullText(cell)])),
    });
    for await (const rows of leftOutRows(reader, sheet, selection)) {
      const records = rows.map(recordOf);
      if (csv)
        for (const { cells, ...place } of records) writeLine(csv, [...Object.values(place), JSON.stringify(cells)]);
      if (rows.length > 0)
        await this.#sink.write(csv?.take() ?? records.map((record) => `${JSON.stringify(record)}\n`).join(''));
    }
  }

  async close(): Promise<void> {
    if (this.#csv) await this.#sink.write(this.#csv.take());
    await this.#sink.close();
  }
}

function writeLine(csv: CsvWriter, values: readonly (string | number)[]): void {
  for (const [place, value] of values.entries()) {
    if (place > 0) csv.delimiters(1);
    csv.field(value, { type: 'string' });
  }
  csv.endLine();
}
