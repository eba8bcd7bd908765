// A SheetJS workbook's sheets as a host's, and what it holds beside its cells.
import { type Address, blockRef, columnName } from '../../cell/address.js';
import { parseRgb } from '../../sheet/colors.js';
import type { CopiedSettings } from '../../sheet/copy.js';
import { type CellStyle, fillColor, fillOf, PLAIN_STYLE } from '../../sheet/looks.js';
import { joinRuns, type Run } from '../../sheet/runs.js';
import type { Sheet } from '../../sheet/sheets.js';
import type { HostLayout, HostRow, HostSheet } from '../host.js';
import {
  cellsOf,
  denseRowsOf,
  type LoadedWorkbook,
  lastLoadedRow,
  type SheetJsCell,
  type SheetJsWorkbook,
} from './workbook.js';

type Corner = Readonly<Record<'r' | 'c', number>>;

/** Rows and columns count from 0, and their lists have holes. SheetJS reads most of them only under `cellStyles`. */
interface SheetKeys {
  readonly '!merges'?: readonly Readonly<Record<'s' | 'e', Corner>>[];
  readonly '!rows'?: readonly ({ readonly hidden?: boolean; readonly hpt?: number } | undefined)[];
  readonly '!cols'?: readonly ({ readonly hidden?: boolean; readonly width?: number } | undefined)[];
  readonly '!autofilter'?: { readonly ref?: string };
}

/** By sheet, the hidden rows below its last cell. There may be a million, and `!rows` would need an object for each. */
export const hiddenUnusedRows = new WeakMap<object, readonly Run[]>();

/** SheetJS knows no font or border of a cell, but under `cellStyles` it gives the fill. */
function rowsOf({ '!rows': stated = [] }: SheetKeys, cells: Iterable<[Address, SheetJsCell]>): HostRow[] {
  const rows: HostRow[] = [];
  const looks = new Map<string, CellStyle>();
  stated.forEach((row, index) => {
    if (row?.hpt) rows[index + 1] = { height: row.hpt, looks: [] };
  });
  for (const [{ row, column }, { s }] of cells) {
    const color = s?.patternType && fillColor(s.patternType, parseRgb(s.fgColor?.rgb), parseRgb(s.bgColor?.rgb));
    if (!color || !parseRgb(s.fgColor?.rgb)) continue;
    if (!looks.has(color)) looks.set(color, { ...PLAIN_STYLE, fill: fillOf(color) });
    rows[row] ??= { looks: [] };
    rows[row].looks[column] = looks.get(color);
  }
  return rows;
}

function layoutOf(sheet: SheetKeys, cells: Iterable<[Address, SheetJsCell]>): HostLayout {
  const { '!merges': merges = [], '!rows': rows = [], '!cols': columns = [], '!autofilter': filter } = sheet;
  const hidden = rows.flatMap((row, index): Run[] => (row?.hidden ? [[index + 1, index + 1]] : []));
  return {
    merges: merges.map(({ s, e }) => blockRef({ top: s.r + 1, left: s.c + 1, bottom: e.r + 1, right: e.c + 1 })),
    hiddenRows: joinRuns([...hidden, ...(hiddenUnusedRows.get(sheet) ?? [])]),
    rows: rowsOf(sheet, cells),
    columns: columns.flatMap((each, index) =>
      each ? { column: index + 1, width: each.width, hidden: each.hidden } : [],
    ),
    filter: filter?.ref,
  };
}

/** Undefined for a chart, which has no cells of its own though SheetJS gives it those of its series. */
function visibilityOf(workbook: LoadedWorkbook, name: string): Sheet['visibility'] | undefined {
  const { '!type': type }: { '!type'?: string } = workbook.Sheets[name] ?? {};
  if (type === 'chart' || type === 'dialog') return undefined;
  const tabs = workbook.Workbook?.Sheets ?? [];
  const tab = tabs.find((each) => each?.name === name) ?? tabs[workbook.SheetNames.indexOf(name)];
  return (['visible', 'hidden', 'veryHidden'] as const)[tab?.Hidden ?? 0] ?? 'visible';
}

/** In an .xls or an .xlsb, SheetJS may give a formula that is one constant as a number or a boolean. */
export function formulaText(formula: string | number | boolean | undefined): string | undefined {
  return typeof formula === 'boolean' ? String(formula).toUpperCase() : formula?.toString();
}

/** 0.18.5 leaves the dollar sign before a sheet's name in an .ods, and may name the sheet at both ends of a block. */
const excelReference = (text: string): string =>
  text.replace(/^\$(?=[^$]+!)/, '').replace(/^([^!]+!)([^!:]+):\1/, '$1$2:');

export function settingsOf({ Workbook, SheetNames, opts, mended }: LoadedWorkbook): CopiedSettings {
  const { Names = [], CalcPr = {} } = Workbook ?? {};
  const is = (value: unknown, ...spellings: string[]): boolean => spellings.includes(String(value));
  return {
    names: Names.flatMap(({ Name, Ref, Sheet }) => {
      const formula = formulaText(Ref);
      return Name && formula ? { name: Name, formula: excelReference(formula), sheet: SheetNames[Sheet ?? -1] } : [];
    }),
    isUncalculated: mended?.isUncalculated,
    calculation: {
      manual: is(opts?.CalcMode ?? CalcPr.calcMode, '0', 'manual'),
      precisionAsDisplayed: is(opts?.CalcPrecision ?? CalcPr.fullPrecision, '0', 'false'),
      iterative: is(opts?.CalcIter ?? CalcPr.iterate, '1', 'true'),
    },
  };
}

/** SheetJS files a cell whose `r` is a bare number under that number, or in column -1. */
function hasStrayCells(sheet: object): boolean {
  return denseRowsOf(sheet)?.some((row) => row && (-1) in row) ?? Object.keys(sheet).some((key) => /^\d+$/.test(key));
}

/** Undefined for a sheet that is missing, or that SheetJS was told not to load. */
export function hostSheet(workbook: SheetJsWorkbook, name: string): HostSheet<SheetJsCell> | undefined {
  const sheet = Object.hasOwn(workbook.Sheets, name) ? workbook.Sheets[name] : undefined;
  if (!sheet) return undefined;
  let hasStrays: boolean | undefined;
  return {
    identity: sheet,
    name,
    visibility: () => visibilityOf(workbook, name),
    layout: () => layoutOf(sheet, cellsOf(sheet)),
    cells: () => cellsOf(sheet),
    find({ row, column }) {
      const grid = denseRowsOf(sheet);
      if (grid) return grid[row - 1]?.[column - 1] ?? undefined;
      const [byRef, ref] = [sheet as Record<string, SheetJsCell>, columnName(column) + row];
      // SheetJS keeps a reference in the file's own letter case.
      return byRef[ref] ?? byRef[ref.toLowerCase()] ?? undefined;
    },
    leftOut({ row }) {
      if (row > lastLoadedRow(sheet)) return true;
      hasStrays ??= hasStrayCells(sheet);
      return hasStrays;
    },
  };
}

export function hostSheets(workbook: SheetJsWorkbook): HostSheet<SheetJsCell>[] {
  return workbook.SheetNames.flatMap((name) => hostSheet(workbook, name) ?? []);
}

export function* allCells(workbook: SheetJsWorkbook): Generator<SheetJsCell> {
  for (const sheet of hostSheets(workbook)) for (const [, cell] of sheet.cells()) yield cell;
}
