import { type Address, blockRef, type Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { resolveLocale } from '../../format/locale.js';
import { runsOf } from '../../sheet/runs.js';
import { type Adapter, type AdaptOptions, createAdapter } from '../adapter.js';
import type { Host, HostLayout, HostSheet } from '../host.js';
import { cellRules, type ExcelJsCell, type ExcelJsRow, isAsLoaded } from './cells.js';

export type { AdaptOptions } from '../adapter.js';
export { type AdaptedRow, adaptStream, type StreamAdapter } from './stream.js';

/** The part of an exceljs worksheet that we use. */
interface ExcelJsWorksheet {
  readonly name: string;
  readonly state?: string;
  readonly rowCount?: number;
  readonly columns?: readonly { readonly hidden?: boolean; readonly width?: number }[] | null;
  readonly autoFilter?: unknown;
  /** By the address of each one's first cell. The public `model` has them too, but copies every cell to say so. */
  readonly _merges?: Readonly<Record<string, Range>>;
  findRow(row: number): ExcelJsRow | undefined;
  eachRow(visit: (row: ExcelJsRow) => void): void;
}

/** The part of an exceljs workbook that we use. */
interface ExcelJsWorkbook {
  properties: { date1904?: boolean };
  readonly definedNames?: { readonly model: readonly { readonly name: string; readonly ranges: readonly string[] }[] };
  readonly worksheets: readonly ExcelJsWorksheet[];
}

/** Our view of an exceljs workbook. */
export interface ExcelJsAdapter extends Adapter {
  cell(sheet: string, ref: string): Cell | undefined;
  /** Our cell for one of exceljs's. Its `display` is the text that exceljs lacks. */
  cell(cell: Pick<ExcelJsCell, 'fullAddress'>): Cell | undefined;
}

function layoutOf(worksheet: ExcelJsWorksheet): HostLayout {
  const { _merges = {}, rowCount = 0, columns, autoFilter } = worksheet;
  const hiddenRows: number[] = [];
  for (let row = 1; row <= rowCount; row++) if (worksheet.findRow(row)?.hidden) hiddenRows.push(row);
  return {
    merges: Object.values(_merges).map(blockRef),
    hiddenRows: runsOf(hiddenRows),
    columns: (columns ?? []).map(({ width, hidden }, index) => ({ column: index + 1, width, hidden })),
    filter: typeof autoFilter === 'string' ? autoFilter : undefined,
  };
}

function hostSheet(worksheet: ExcelJsWorksheet): HostSheet<ExcelJsCell> {
  return {
    identity: worksheet,
    name: worksheet.name,
    visibility: () => (worksheet.state === 'hidden' || worksheet.state === 'veryHidden' ? worksheet.state : 'visible'),
    layout: () => layoutOf(worksheet),
    find: ({ row, column }) => worksheet.findRow(row)?.findCell(column),
    *cells() {
      const rows: ExcelJsRow[] = [];
      worksheet.eachRow((row) => rows.push(row));
      for (const row of rows) {
        const cells: [Address, ExcelJsCell][] = [];
        row.eachCell((cell, column) => cells.push([{ row: row.number, column }, cell]));
        yield* cells;
      }
    },
    // Text in CDATA leaves no cell. Deleting leaves an empty one, or rewrites the row.
    leftOut({ type, row }) {
      const states: boolean[] = [];
      if (type === 'string') worksheet.findRow(row)?.eachCell((cell) => states.push(isAsLoaded(cell)));
      return states.includes(true);
    },
  };
}

function excelJsHost(workbook: ExcelJsWorkbook, locale: string | undefined, fileUses1904 = false): Host<ExcelJsCell> {
  const rules = cellRules(() => Boolean(workbook.properties?.date1904), resolveLocale(locale));
  return Object.assign(rules, {
    sheets: () => workbook.worksheets.map(hostSheet),
    sheet(name: string) {
      const worksheet = workbook.worksheets.find((each) => each.name === name);
      return worksheet && hostSheet(worksheet);
    },
    settings: () => ({
      names: (workbook.definedNames?.model ?? []).map(({ name, ranges }) => ({ name, formula: ranges.join(',') })),
    }),
    holderOf: (cell: ExcelJsCell) => cell.model,
    // A splice copies values into other cells. The style is the one object that it carries over.
    tagOf: (cell: ExcelJsCell) => cell.style ?? cell,
    retag(cell: ExcelJsCell) {
      cell.style = { ...cell.style };
    },
    isAsLoaded,
    // exceljs misses `date1904="true"`. With the flag set, it writes the corrected Dates as the file's own serials.
    finish() {
      if (fileUses1904) workbook.properties.date1904 = true;
    },
  });
}

/** Adapts a workbook that exceljs has loaded. Throws `source-mismatch` if `source` is another file. */
export async function adapt(workbook: ExcelJsWorkbook, options: AdaptOptions = {}): Promise<ExcelJsAdapter> {
  const { cell, ...adapter } = await createAdapter(
    (_, date1904) => excelJsHost(workbook, options.locale, date1904),
    options,
  );
  return {
    ...adapter,
    cell: (first: string | Pick<ExcelJsCell, 'fullAddress'>, ref: string = '') =>
      typeof first === 'string' ? cell(first, ref) : cell(first.fullAddress.sheetName, first.fullAddress.address),
  };
}
