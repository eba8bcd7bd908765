import { formatOf } from '../../cell/cell.js';
import type { DateCell } from '../../cell/types.js';
import type { Warning } from '../../errors.js';
import { EPOCH_1904 } from '../../format/serial.js';
import { type Adapter, type AdaptOptions, createAdapter } from '../adapter.js';
import type { Host } from '../host.js';
import { localDate, utcDate } from './dates.js';
import { fits } from './fits.js';
import { Loading } from './loading.js';
import { shiftWarning } from './ods/shifts.js';
import { useOdsSource } from './ods/source.js';
import { allCells, hostSheet, hostSheets, settingsOf } from './sheets.js';
import { fileKindOf, restoredWorkbooks, type SheetJsCell, type SheetJsWorkbook } from './workbook.js';
import { lossesOf, uncalculatedCells } from './xls.js';

export type { Adapter, AdaptOptions } from '../adapter.js';

const uses1904 = (cell: DateCell): boolean => formatOf(cell)?.date1904 ?? false;
const isDayFrom1904 = (cell: DateCell): boolean => uses1904(cell) && /^\d{4}-/.test(cell.value);

function sheetJsHost(
  workbook: SheetJsWorkbook,
  { locale, source }: AdaptOptions,
  uncalculated: ReadonlySet<SheetJsCell>,
  warn: (warning: Warning) => void,
): Host<SheetJsCell> {
  const loading = new Loading(workbook, locale, uncalculated, warn);
  if (source === undefined) loading.readTexts();
  if (source === undefined && loading.isLocal && fileKindOf(workbook) === 'ods' && !restoredWorkbooks.has(workbook))
    for (const warning of hostSheets(workbook).map(shiftWarning)) if (warning) warn(warning);
  // 0.18.5 writes every Date as a 1900 serial, so a workbook of corrected Dates must leave the 1904 system.
  const leaves1904 = loading.isLocal && loading.date1904 && [...allCells(workbook)].some(({ t }) => t === 'd');

  const dateValue = (hostCell: SheetJsCell, cell: DateCell): number | Date => {
    if (hostCell.t !== 'd' && !(leaves1904 && isDayFrom1904(cell))) return cell.stored;
    if (!loading.isLocal) return utcDate(cell.stored, uses1904(cell));
    return localDate(cell.stored + (isDayFrom1904(cell) ? EPOCH_1904 : 0));
  };

  return {
    get date1904() {
      return loading.date1904;
    },
    sheets: () => hostSheets(workbook),
    sheet: (name) => hostSheet(workbook, name),
    settings: () => settingsOf(workbook),
    // Cells are moved by putting the same objects under other addresses.
    holderOf: (cell) => cell,
    tagOf: (cell) => cell,
    read: (cell) => loading.read(cell),
    fits: (hostCell, cell) => fits(hostCell, cell, loading),
    recoverCode: (cell) => loading.recoverCode(cell),
    recoverNumber: (cell, value) => loading.numberOf(cell, value),
    recoverIso: (cell) => loading.isoOf(cell),
    recoverDisplay: (cell) => loading.displayOf(cell),
    correct(hostCell, cell, isInSource) {
      if (!('stored' in cell) || Number.isNaN(cell.stored)) return false;
      const v = cell.type === 'date' ? dateValue(hostCell, cell) : cell.value;
      // Under a format that cannot be known, the host's text is better than General's.
      const w = isInSource || loading.codeOf(hostCell) !== undefined ? cell.display : hostCell.w;
      const t = typeof v === 'number' ? 'n' : 'd';
      if (hostCell.t === t && Number(hostCell.v) === Number(v) && hostCell.w === w) return false;
      Object.assign(hostCell, { t, v, w });
      if (cell.type === 'date') loading.noteCorrection(hostCell, cell.stored, isDayFrom1904(cell));
      else loading.noteCorrection(hostCell, cell.value, false);
      return true;
    },
    finish() {
      const properties = workbook.Workbook?.WBProps;
      if (properties && leaves1904) properties.date1904 = false;
    },
  };
}

/** Adapts a workbook that SheetJS has read. Throws `source-mismatch` if `source` is another file. */
export async function adapt(workbook: SheetJsWorkbook, given: AdaptOptions = {}): Promise<Adapter> {
  const early: Warning[] = [];
  const options = { ...given };
  if (given.source !== undefined && fileKindOf(workbook) === 'ods')
    options.source = await useOdsSource(workbook, given.source, { ...given, onWarning: (each) => early.push(each) });
  const isXls = fileKindOf(workbook) === 'xls';
  const uncalculated = isXls ? await uncalculatedCells(workbook) : new Set<SheetJsCell>();
  if (isXls) early.push(...lossesOf(workbook));
  return createAdapter((warn) => {
    for (const warning of early) warn(warning);
    return sheetJsHost(workbook, options, uncalculated, warn);
  }, options);
}
