// Puts the cells of an .ods into the workbook that SheetJS made of it. Of SheetJS's reading, the formats remain.
import { blockRef, contains, type Range } from '../../../cell/address.js';
import { runsWithin } from '../../../sheet/runs.js';
import { hiddenUnusedRows } from '../sheets.js';
import {
  ERRORS,
  type LoadedWorkbook,
  lastLoadedRow,
  putCell,
  restoredWorkbooks,
  type SheetJsCell,
} from '../workbook.js';
import type { OdsCell, OdsContent } from './content.js';
import { ANY_DATE, ANY_TIME, hasDateFields } from './loaded.js';
import type { SheetPair } from './pairing.js';

interface Restored extends Pick<OdsCell, 'iso'> {
  /** The value `v` that stands for the file's number. */
  readonly held: number;
  readonly number: number;
}

export const restoredNumbers = new WeakMap<SheetJsCell, Restored>();

const ERROR_NUMBERS = new Map(Object.entries(ERRORS).map(([number, text]) => [text, Number(number)]));

function typed({ value }: OdsCell, { v }: SheetJsCell): Pick<SheetJsCell, 't' | 'v' | 'w'> {
  if (value === undefined) return { t: 'z', v: undefined };
  if (typeof value === 'string') return { t: 's', v: value };
  if (typeof value === 'boolean') return { t: 'b', v: value };
  if (typeof value === 'object' && 'error' in value)
    return { t: 'e', v: ERROR_NUMBERS.get(value.error), w: value.error };
  // A Date is left for `apply` to correct, which knows the time zone that the host expects.
  return v instanceof Date ? { t: 'd', v } : { t: 'n', v: value };
}

/** The host's object is kept, for its format, its link and its comments. */
function restoreCell(from: OdsCell, array: Range | undefined, cell: SheetJsCell = { t: 'z' }): SheetJsCell {
  const { value, type, text, formula, iso } = from;
  Object.assign(cell, { w: text }, typed(from, cell));
  if (formula !== undefined) cell.f = formula;
  if (array) cell.F = blockRef(array);
  else if (cell.F !== undefined) cell.F = undefined;
  // 0.20 reads `dd/mm/yy;@` as `@`, which would make a number of the date.
  if ((type === 'date' || type === 'time') && !hasDateFields(cell)) cell.z = type === 'date' ? ANY_DATE : ANY_TIME;
  if (typeof value === 'number') restoredNumbers.set(cell, { held: Number(cell.v), number: value, iso });
  return cell;
}

/** Marks runs of lines in SheetJS's list of rows or columns. */
function withHidden(runs: readonly (readonly [number, number])[], lines: object[] = []): object[] {
  for (const [first, last] of runs)
    for (let line = first; line <= last; line++) lines[line - 1] = { ...lines[line - 1], hidden: true };
  return lines;
}

const corners = ({ top, left, bottom, right }: Range): object => ({
  s: { r: top - 1, c: left - 1 },
  e: { r: bottom - 1, c: right - 1 },
});

function restoreSheet({ sheet, host, partners }: SheetPair): object {
  const target: { '!rows'?: object[]; '!cols'?: object[] } = host?.identity ?? {};
  for (const [address] of [...(host?.cells() ?? [])]) putCell(target, address, undefined);
  /** For each column, the latest array that reaches into it. Cells come row by row, so no other can hold the next one. */
  const arrays: (Range | undefined)[] = [];
  const lastRow = lastLoadedRow(target);
  const used = { top: Infinity, left: Infinity, bottom: 0, right: 0 };
  for (const [index, from] of sheet.cells.entries()) {
    const { row, column } = from;
    for (let each = column; each <= (from.array?.right ?? 0); each++) arrays[each] = from.array;
    if (row > lastRow || (from.value === undefined && from.formula === undefined)) continue;
    const array = arrays[column];
    const block = array && contains(array, row, column) ? array : undefined;
    putCell(target, from, restoreCell(from, block, partners[index]));
    [used.top, used.left] = [Math.min(used.top, row), Math.min(used.left, column)];
    [used.bottom, used.right] = [Math.max(used.bottom, row), Math.max(used.right, column)];
  }
  hiddenUnusedRows.set(target, runsWithin(sheet.hiddenRows, used.bottom + 1, Infinity));
  return Object.assign(target, {
    '!ref': used.bottom > 0 ? blockRef(used) : 'A1:A1',
    '!merges': sheet.merges.map(corners),
    '!rows': withHidden(runsWithin(sheet.hiddenRows, 1, used.bottom), target['!rows']),
    '!cols': withHidden(sheet.hiddenColumns, target['!cols']),
  });
}

export function restoreOds(workbook: LoadedWorkbook, content: OdsContent, pairs: readonly SheetPair[]): void {
  const { date1904, precisionAsShown, iterates, sheets, names } = content;
  Object.assign(workbook, {
    SheetNames: sheets.map(({ name }) => name),
    Sheets: Object.fromEntries(pairs.map((pair) => [pair.sheet.name, restoreSheet(pair)])),
    Workbook: {
      ...workbook.Workbook,
      WBProps: { date1904 },
      CalcPr: { fullPrecision: !precisionAsShown, iterate: iterates },
      Sheets: sheets.map(({ name, isHidden }) => ({ name, Hidden: Number(isHidden) })),
      Names: names.map(({ name, formula, sheet }) => ({ Name: name, Ref: formula, Sheet: sheet })),
    },
  });
  restoredWorkbooks.add(workbook);
}
