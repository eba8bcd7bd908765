// The shapes of a SheetJS workbook, and how to walk them.
import { type Address, columnName, parseRef } from '../../cell/address.js';
import type { HeldValue } from '../host.js';
import type { FormatTables } from './formats.js';

/** The part of a SheetJS workbook that we use. */
export interface SheetJsWorkbook {
  readonly SheetNames: readonly string[];
  readonly Sheets: Readonly<Record<string, object>>;
  readonly Workbook?: {
    readonly WBProps?: { date1904?: boolean };
    readonly Names?: readonly { readonly Name?: string; readonly Ref?: string; readonly Sheet?: number }[];
    readonly Sheets?: readonly ({ readonly name?: string; readonly Hidden?: number } | undefined)[];
    readonly CalcPr?: Readonly<Record<string, unknown>>;
  };
}

/** With the fields that SheetJS sets, but that its types leave out in some versions. */
export interface LoadedWorkbook extends SheetJsWorkbook, FormatTables {
  /** Set from 0.20 on, but not for an .xls. */
  readonly bookType?: string;
  readonly Directory?: { readonly workbooks?: readonly string[] };
  /** Set for an .xls. */
  readonly Preamble?: object;
  /** Set by our command for an .xls whose records it has read, and mended for SheetJS. */
  readonly mended?: { readonly isUncalculated: boolean };
  readonly opts?: Readonly<Record<string, unknown>>;
}

export interface SheetJsCell {
  t: string;
  v?: number | string | boolean | Date;
  w?: string;
  z?: string | number;
  f?: string;
  /** The block of an array formula. */
  F?: string;
  s?: { readonly patternType?: string } & Partial<Record<'fgColor' | 'bgColor', { readonly rgb?: string }>>;
}

export type LoadedKind = 'xlsx' | 'xlsb' | 'xls' | 'ods' | 'other';

/** The workbooks whose cells were restored from their .ods. */
export const restoredWorkbooks = new WeakSet<object>();

export function fileKindOf(workbook: LoadedWorkbook): LoadedKind {
  if (restoredWorkbooks.has(workbook)) return 'ods';
  const { bookType, Directory, Preamble, SSF, Workbook } = workbook;
  const part = Directory?.workbooks?.[0];
  if (part !== undefined) return part.endsWith('.bin') ? 'xlsb' : 'xlsx';
  if (Preamble) return 'xls';
  if (bookType !== undefined) return bookType.endsWith('ods') ? 'ods' : 'other';
  // Of the readers in 0.18.5, only that of .ods lists names but neither sheets nor formats.
  return Workbook?.Names && !Workbook.Sheets && !SSF ? 'ods' : 'other';
}

/** SheetJS holds an error as its number in the .xls format. */
export const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: '#GETTING_DATA',
};

export function heldValue({ t, v, w }: SheetJsCell): HeldValue {
  if (t === 'e') {
    const error = ERRORS[v as number] ?? w ?? v?.toString();
    return error === undefined ? undefined : { error };
  }
  if (t === 'z') return undefined;
  return t === 'd' && typeof v === 'string' ? new Date(v) : (v ?? undefined);
}

type DenseRows = readonly (readonly (SheetJsCell | undefined)[] | undefined)[];

/** A dense sheet is an array in 0.18.5, and has one under `!data` in 0.20. */
export function denseRowsOf(sheet: object): DenseRows | undefined {
  return Array.isArray(sheet) ? sheet : (sheet as { '!data'?: DenseRows })['!data'];
}

export function* cellsOf(sheet: object): Generator<[Address, SheetJsCell]> {
  const grid = denseRowsOf(sheet);
  for (const key in grid ?? sheet) {
    const entry = ((grid ?? sheet) as Record<string, SheetJsCell | DenseRows[number]>)[key];
    const address = grid ? undefined : parseRef(key);
    if (address && entry) yield [address, entry as SheetJsCell];
    if (!grid || !Array.isArray(entry) || key.startsWith('!')) continue;
    // A row may be thousands of columns wide, and have one cell.
    for (const column of Object.keys(entry).map(Number))
      if (entry[column]) yield [{ row: Number(key) + 1, column: column + 1 }, entry[column]];
  }
}

/** Sets a cell of a dense or a sparse sheet, or removes it. */
export function putCell(sheet: object, { row, column }: Address, cell: SheetJsCell | undefined): void {
  const grid = denseRowsOf(sheet) as (SheetJsCell[] | undefined)[] | undefined;
  if (grid) grid[row - 1] ??= [];
  const [holder, key] = grid ? [grid[row - 1] as object, column - 1] : [sheet, columnName(column) + row];
  if (cell) Reflect.set(holder, key, cell);
  else Reflect.deleteProperty(holder, key);
}

/** Under `sheetRows`, `!fullref` is the whole sheet and `!ref` what was loaded of it. */
export function lastLoadedRow(sheet: object): number {
  const { '!ref': loaded = '', '!fullref': whole } = sheet as Record<string, string | undefined>;
  return whole === undefined ? Infinity : (parseRef(loaded.slice(loaded.indexOf(':') + 1))?.row ?? 0);
}
