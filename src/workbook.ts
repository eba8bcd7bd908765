import type { Row } from './cell/types.js';
import type { Warning } from './errors.js';
import type { Sheet } from './xlsx/manifest.js';
import type { OpenOptions } from './xlsx/options.js';
import { WorkbookReader } from './xlsx/reader.js';
import type { WorkbookSource } from './xlsx/source.js';

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  readonly warnings: readonly Warning[];
  rows(sheet?: string | number): AsyncIterable<Row>;
  close(): Promise<void>;
}
export async function openWorkbook(source: WorkbookSource, options: OpenOptions = {}): Promise<Workbook> {
  const reader = await WorkbookReader.open(source, options);
  return {
    sheets: reader.sheets,
    date1904: reader.date1904,
    warnings: [],
    async *rows(sheet) {
      for await (const rows of reader.batches(sheet)) for (const row of rows) yield row;
    },
    close: async () => reader.close(),
  };
}
