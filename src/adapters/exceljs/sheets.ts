// What an exceljs worksheet holds beside its values.
import { type Address, blockRef, parseBlock, type Range } from '../../cell/address.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import type { CellStyle } from '../../sheet/looks.js';
import { runsOf } from '../../sheet/runs.js';
import type { TablePart } from '../../sheet/table-part.js';
import type { HostLayout, HostRow, HostSheet } from '../host.js';
import { type ExcelJsCell, type ExcelJsRow, isAsLoaded } from './cells.js';
import { looksIn } from './looks.js';

interface ExcelJsTable {
  readonly name: string;
  readonly displayName?: string;
  readonly tableRef?: string;
  readonly autoFilterRef?: string;
  readonly headerRow?: boolean;
  readonly totalsRow?: boolean;
  /** Only of a table that was made in code. */
  readonly rows?: unknown;
  readonly columns: readonly { readonly name: string }[];
  readonly style?: { readonly theme?: string | null } & Readonly<Partial<Record<`show${string}`, boolean>>>;
}

interface ExcelJsView {
  readonly state?: string;
  readonly xSplit?: number;
  readonly ySplit?: number;
  readonly showGridLines?: boolean;
  readonly rightToLeft?: boolean;
  readonly zoomScale?: number;
}

/** The part of an exceljs worksheet that we use. */
export interface ExcelJsWorksheet {
  readonly name: string;
  readonly state?: string;
  readonly rowCount?: number;
  readonly columns?: readonly { readonly hidden?: boolean; readonly width?: number; readonly style?: object }[] | null;
  readonly autoFilter?: unknown;
  readonly views?: readonly ExcelJsView[] | null;
  readonly properties?: { readonly defaultRowHeight?: number; readonly defaultColWidth?: number };
  readonly tables?: Readonly<Record<string, { readonly table: ExcelJsTable }>>;
  /** By the address of each one's first cell. The public `model` has them too, but copies every cell to say so. */
  readonly _merges?: Readonly<Record<string, Range>>;
  findRow(row: number): ExcelJsRow | undefined;
  eachRow(visit: (row: ExcelJsRow) => void): void;
}

const SAMPLED_ROWS = 200;

export function firstStyles(worksheet: ExcelJsWorksheet): object[] {
  const styles: object[] = [];
  for (let row = 1; row <= SAMPLED_ROWS; row++) worksheet.findRow(row)?.eachCell(({ style }) => styles.push(style));
  return styles;
}

function layoutOf(worksheet: ExcelJsWorksheet, theme: readonly string[]): HostLayout {
  const { _merges = {}, rowCount = 0, columns, autoFilter, views, properties } = worksheet;
  const { state, xSplit, ySplit, showGridLines = true, rightToLeft = false, zoomScale } = views?.[0] ?? {};
  const lookOf = looksIn(theme);
  const hiddenRows: number[] = [];
  const rows: HostRow[] = [];
  for (let number = 1; number <= rowCount; number++) {
    const row = worksheet.findRow(number);
    if (!row) continue;
    if (row.hidden) hiddenRows.push(number);
    const looks: (CellStyle | undefined)[] = [];
    // `eachCell` either passes over the cells that have only a style, or makes all that are missing.
    for (let column = 1; column <= (row.cellCount ?? 0); column++) {
      const look = lookOf(row.findCell(column)?.style);
      if (look) looks[column] = look;
    }
    rows[number] = { height: row.height || undefined, look: lookOf(row.style), looks };
  }
  return {
    merges: Object.values(_merges).map(blockRef),
    hiddenRows: runsOf(hiddenRows),
    rows,
    columns: (columns ?? []).map(({ width, hidden, style }, index) => ({
      column: index + 1,
      width,
      hidden,
      look: lookOf(style),
    })),
    filter: typeof autoFilter === 'string' ? autoFilter : undefined,
    defaultHeight: properties?.defaultRowHeight || undefined,
    view: {
      frozenRows: (state === 'frozen' && ySplit) || 0,
      frozenColumns: (state === 'frozen' && xSplit) || 0,
      defaultColumnWidth: properties?.defaultColWidth,
      showGridLines,
      rightToLeft,
      zoom: zoomScale || 100,
    },
  };
}

/** Whether a row was added or removed at the end of a table, or moved there from inside it. */
function hasNewEnd(worksheet: ExcelJsWorksheet, { left, bottom, right }: Range, table: ExcelJsTable): boolean {
  const [last = [], next = []] = [bottom, bottom + 1].map((row) => {
    const areLoaded: boolean[] = [];
    worksheet
      .findRow(row)
      ?.eachCell((cell, column) => column >= left && column <= right && areLoaded.push(isAsLoaded(cell)));
    return areLoaded;
  });
  if (next.includes(false)) return true;
  return last.length === 0 ? table.totalsRow === true : !table.rows && !last.includes(true);
}

/**
 * exceljs takes a loaded table to have no header unless the file spells that out, and it leaves a table as it was when
 * cells move. So the cells decide, and a table that no longer fits them is left out.
 */
function tableOf(worksheet: ExcelJsWorksheet, table: ExcelJsTable): TablePart | [] {
  const range = parseBlock(table.tableRef ?? '');
  if (!range || hasNewEnd(worksheet, range, table)) return [];
  const { style } = table;
  const columnNames = table.columns.map(({ name }) => resolveEscapes(String(name)));
  const first = worksheet.findRow(range.top);
  const squeezed = (text = ''): string => resolveEscapes(text).replace(/\s/g, '');
  const found = columnNames.filter((name, at) => squeezed(first?.findCell(range.left + at)?.text) === squeezed(name));
  const hasHeader = 2 * found.length > columnNames.length;
  // In a file, only a table with a header has a filter.
  if (!hasHeader && (table.headerRow || (table.autoFilterRef && !table.rows))) return [];
  return {
    name: table.displayName || table.name,
    range,
    headerRowCount: Number(hasHeader),
    totalRowCount: table.totalsRow ? 1 : 0,
    columnNames,
    style: {
      name: style?.theme ?? '',
      hasRowStripes: style?.showRowStripes ?? false,
      hasColumnStripes: style?.showColumnStripes ?? false,
      marksFirstColumn: style?.showFirstColumn ?? false,
      marksLastColumn: style?.showLastColumn ?? false,
    },
    differentials: [],
  };
}

export function hostSheet(worksheet: ExcelJsWorksheet, theme: readonly string[]): HostSheet<ExcelJsCell> {
  return {
    identity: worksheet,
    name: worksheet.name,
    visibility: () => (worksheet.state === 'hidden' || worksheet.state === 'veryHidden' ? worksheet.state : 'visible'),
    layout: () => layoutOf(worksheet, theme),
    tables: () => Object.values(worksheet.tables ?? {}).flatMap(({ table }) => tableOf(worksheet, table)),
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
