import type { Cell } from '../../cell/types.js';
import { resolveLocale } from '../../format/locale.js';
import { type Adapter, type AdaptOptions, createAdapter } from '../adapter.js';
import type { Host, Place } from '../host.js';
import { cellRules, type ExcelJsCell, type ExcelJsRow } from './cells.js';

export type { AdaptOptions } from '../adapter.js';
export { type AdaptedRow, adaptStream, type StreamAdapter } from './stream.js';

/** The part of an exceljs workbook that we use. */
interface ExcelJsWorkbook {
  properties: { date1904?: boolean };
  readonly worksheets: readonly {
    readonly name: string;
    findRow(row: number): ExcelJsRow | undefined;
    eachRow(visit: (row: ExcelJsRow) => void): void;
  }[];
}

/** Our view of an exceljs workbook. */
export interface ExcelJsAdapter extends Adapter {
  cell(sheet: string, ref: string): Cell | undefined;
  /** Our cell for one of exceljs's. Its `display` is the text that exceljs lacks. */
  cell(cell: Pick<ExcelJsCell, 'fullAddress'>): Cell | undefined;
}

function excelJsHost(workbook: ExcelJsWorkbook, locale: string | undefined, fileUses1904 = false): Host<ExcelJsCell> {
  const rules = cellRules(() => Boolean(workbook.properties?.date1904), resolveLocale(locale));
  let last: ExcelJsWorkbook['worksheets'][number] | undefined;
  // `worksheets` is sorted anew on each use, so the last answer is kept.
  const sheetNamed = (name: string): typeof last => {
    if (last?.name !== name) last = workbook.worksheets.find((sheet) => sheet.name === name);
    return last;
  };
  return Object.assign(rules, {
    sheetNames: () => workbook.worksheets.map(({ name }) => name),
    find: ({ sheet, row, column }: Place) => sheetNamed(sheet)?.findRow(row)?.findCell(column),
    cells(sheet: string) {
      const cells: [Place, ExcelJsCell][] = [];
      sheetNamed(sheet)?.eachRow((row) =>
        row.eachCell((cell, column) => cells.push([{ sheet, row: row.number, column }, cell])),
      );
      return cells;
    },
    // exceljs misses `date1904="true"`. With the flag set, it writes the corrected Dates as the file's own serials.
    finish() {
      if (fileUses1904) workbook.properties.date1904 = true;
    },
  });
}

/** Adapts a workbook that exceljs has loaded. Throws `source-mismatch` if `source` is another file. */
export async function adapt(workbook: ExcelJsWorkbook, options: AdaptOptions = {}): Promise<ExcelJsAdapter> {
  const { cell, apply, warnings } = await createAdapter(
    (date1904) => excelJsHost(workbook, options.locale, date1904),
    options,
  );
  return {
    cell: (first: string | Pick<ExcelJsCell, 'fullAddress'>, ref: string = '') =>
      typeof first === 'string' ? cell(first, ref) : cell(first.fullAddress.sheetName, first.fullAddress.address),
    apply,
    warnings,
  };
}
