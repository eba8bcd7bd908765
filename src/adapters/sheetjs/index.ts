import { columnName, parseRef } from '../../cell/address.js';
import { formatOf } from '../../cell/cell.js';
import type { Cell, DateCell } from '../../cell/types.js';
import { EPOCH_1904, MS_PER_DAY } from '../../format/serial.js';
import { type Adapter, type AdaptOptions, createAdapter } from '../adapter.js';
import { fitsPlainly, type HeldValue, type Host, isIsoCell, type Place } from '../host.js';
import { localDates, utcDates } from './dates.js';
import { type FormatTables, SheetJsFormats } from './formats.js';

export type { Adapter, AdaptOptions } from '../adapter.js';

/** The part of a SheetJS workbook that we use. */
interface SheetJsWorkbook {
  readonly SheetNames: readonly string[];
  readonly Sheets: Readonly<Record<string, object>>;
  readonly Workbook?: { readonly WBProps?: { date1904?: boolean } };
}

/** Fields that SheetJS sets, but that its types leave out in some versions. */
interface Undeclared extends FormatTables {
  /** Set from 0.20 on. */
  readonly bookType?: string;
  readonly Directory?: { readonly workbooks?: readonly string[] };
}

interface SheetJsCell {
  t: string;
  v?: number | string | boolean | Date;
  w?: string;
  z?: string | number;
  f?: string;
}

type Grid = readonly (readonly (SheetJsCell | undefined)[] | undefined)[];

/** SheetJS holds an error as its number in the .xls format. */
const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: '#GETTING_DATA',
};

/** A dense sheet is an array in 0.18.5, and has one under `!data` in 0.20. */
function gridOf(sheet: object): Grid | undefined {
  return Array.isArray(sheet) ? sheet : (sheet as { '!data'?: Grid })['!data'];
}

function* cellsOf(sheet: object, name: string): Generator<[Place, SheetJsCell]> {
  const grid = gridOf(sheet);
  for (const [key, entry] of Object.entries(grid ?? sheet)) {
    const address = grid ? undefined : parseRef(key);
    if (address && entry) yield [{ sheet: name, ...address }, entry];
    if (!grid || !Array.isArray(entry) || key.startsWith('!')) continue;
    for (const [column, cell] of entry.entries())
      if (cell) yield [{ sheet: name, row: Number(key) + 1, column: column + 1 }, cell];
  }
}

function heldValue({ t, v, w }: SheetJsCell): HeldValue {
  if (t === 'e') return { error: ERRORS[v as number] ?? w ?? String(v) };
  if (t === 'z') return undefined;
  return t === 'd' && typeof v === 'string' ? new Date(v) : (v ?? undefined);
}

const hasDay = (cell: DateCell): boolean => /^\d{4}-/.test(cell.value);

function sheetJsHost(workbook: SheetJsWorkbook & Undeclared, { locale, source }: AdaptOptions): Host<SheetJsCell> {
  const properties = workbook.Workbook?.WBProps ?? {};
  const uses1904 = (): boolean => Boolean(properties.date1904);
  const isOld = workbook.bookType === undefined;
  const dates = isOld ? localDates(workbook.Directory?.workbooks?.[0]?.endsWith('.xml') ?? false) : utcDates(uses1904);
  const formats = new SheetJsFormats(workbook, locale, uses1904());
  const sheetNamed = (name: string): object => (Object.hasOwn(workbook.Sheets, name) && workbook.Sheets[name]) || {};
  /** The formats that were inferred, kept because `correct` overwrites the text that they came from. */
  const inferred = new WeakMap<SheetJsCell, string>();
  // 0.18.5 writes every Date as a 1900 serial, so a workbook of corrected Dates must leave the 1904 system.
  const hasDates = (name: string): boolean => [...cellsOf(sheetNamed(name), name)].some(([, { t }]) => t === 'd');
  const leaves1904 = isOld && uses1904() && workbook.SheetNames.some(hasDates);

  const knownCode = (cell: SheetJsCell): string | undefined => {
    const value = heldValue(cell);
    if (cell.z !== undefined) return formats.trueCode(cell.z);
    if (value instanceof Date && cell.w === undefined) return formats.trueCode(14);
    const x = value instanceof Date ? dates.serialOf(value) : value;
    if (typeof x !== 'number' || !Number.isFinite(x) || cell.w === undefined) return inferred.get(cell) ?? 'General';
    const code = inferred.get(cell) ?? formats.infer(x, cell.w);
    if (code !== undefined) inferred.set(cell, code);
    return code;
  };

  // An edit of `v` leaves `w` behind, after which the format could no longer be inferred from the two.
  for (const name of source === undefined ? workbook.SheetNames : []) {
    for (const [, cell] of cellsOf(sheetNamed(name), name)) knownCode(cell);
  }

  const dateValue = (hostCell: SheetJsCell, cell: DateCell): number | Date => {
    const date1904 = formatOf(cell)?.date1904 ?? false;
    const needsDate = hostCell.t === 'd' || (leaves1904 && date1904 && hasDay(cell));
    return needsDate ? dates.dateOf(cell.stored, date1904, hasDay(cell)) : cell.stored;
  };

  return {
    get date1904() {
      return uses1904();
    },
    sheetNames: () => [...workbook.SheetNames],
    cells: (name) => cellsOf(sheetNamed(name), name),
    find({ sheet: name, row, column }) {
      const sheet = sheetNamed(name);
      const [byRef, ref] = [sheet as Record<string, SheetJsCell>, columnName(column) + row];
      // SheetJS keeps a reference in the file's own letter case.
      return gridOf(sheet)?.[row - 1]?.[column - 1] ?? byRef[ref] ?? byRef[ref.toLowerCase()];
    },
    skipped({ sheet, row }) {
      // Under `sheetRows`, `!fullref` is the whole sheet and `!ref` what was loaded of it.
      const { '!ref': loaded = '', '!fullref': whole } = sheetNamed(sheet) as Record<string, string | undefined>;
      return whole !== undefined && row > (parseRef(loaded.slice(loaded.indexOf(':') + 1))?.row ?? 0);
    },
    read: (cell) => ({ value: heldValue(cell), code: cell.z?.toString(), formula: cell.f }),
    fits(value, cell) {
      if (fitsPlainly(value, cell)) return true;
      const serial = value instanceof Date ? dates.serialOf(value) : value;
      if (!('stored' in cell) || typeof serial !== 'number' || (serial === value && !isIsoCell(cell))) return false;
      // ISO text is read in the machine's zone, and 0.18.5 is an hour out around a change of clocks.
      const tolerance = isIsoCell(cell) ? 1.5 : (isOld ? 3_600_002 : 2) / MS_PER_DAY;
      const isUnreadable = Number.isNaN(serial + cell.stored) || (isIsoCell(cell) && cell.stored < 1);
      return isUnreadable || [0, EPOCH_1904].some((shift) => Math.abs(serial - shift - cell.stored) <= tolerance);
    },
    recoverCode: (cell) => knownCode(cell) ?? (cell.t === 'd' ? formats.trueCode(14) : 'General'),
    serialOf: dates.serialOf,
    correct(hostCell, cell: Cell, isInSource) {
      if (!('stored' in cell) || Number.isNaN(cell.stored)) return false;
      const v = cell.type === 'date' ? dateValue(hostCell, cell) : cell.value;
      // Under a format that cannot be known, the host's text is better than General's.
      const w = isInSource || knownCode(hostCell) !== undefined ? cell.display : hostCell.w;
      const t = typeof v === 'number' ? 'n' : 'd';
      if (hostCell.t === t && Number(hostCell.v) === Number(v) && hostCell.w === w) return false;
      Object.assign(hostCell, { t, v, w });
      return true;
    },
    finish() {
      if (leaves1904) properties.date1904 = false;
    },
  };
}

/** Adapts a workbook that SheetJS has read. Throws `source-mismatch` if `source` is another file. */
export function adapt(workbook: SheetJsWorkbook, options: AdaptOptions = {}): Promise<Adapter> {
  return createAdapter(() => sheetJsHost(workbook, options), options);
}
