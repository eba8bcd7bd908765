// What is missing from an .xls as SheetJS has read it, though its cells look complete.
import { type Address, cellWarning, columnName } from '../../cell/address.js';
import type { Warning } from '../../errors.js';
import type { HostSheet } from '../host.js';
import { allCells, hostSheets } from './sheets.js';
import type { LoadedWorkbook, SheetJsCell, SheetJsWorkbook } from './workbook.js';

/**
 * A writer that cannot calculate, such as xlwt, gives each formula the empty text as its result. That is no result for
 * a formula that must give a number. If no formula has any other, it is believed only where the workbook looks like a
 * blank form: none of its formulas must give a number, and some give text.
 */
export async function uncalculatedCells(workbook: SheetJsWorkbook): Promise<Set<SheetJsCell>> {
  const empty: SheetJsCell[] = [];
  let hasResult = false;
  for (const cell of allCells(workbook)) {
    if (cell.f !== undefined && cell.v === '') empty.push(cell);
    else hasResult ||= cell.f !== undefined && !Number.isNaN(cell.v);
  }
  if (empty.length === 0) return new Set();
  const { resultType } = await import('../../formula/syntax/result-type.js');
  const types = empty.map(({ f }) => (String(f).includes('""') ? 'text' : resultType(String(f))));
  const isBelieved = hasResult || (types.includes('text') && !types.includes('number'));
  return new Set(empty.filter((_, index) => !isBelieved || types[index] === 'number'));
}

/** What is left of most alphabets when each character is cut to its lower byte. */
const CONTROL = /[^\P{Cc}\t\n\r]/u;

const LOSSES: readonly [isLost: (cell: SheetJsCell) => boolean, message: string][] = [
  [
    ({ v }) => typeof v === 'string' && CONTROL.test(v),
    'this text has control characters, so SheetJS may have garbled it and others for good; save the file as .xlsx',
  ],
  [
    // It leaves `z` undefined for a built-in format that it does not know.
    (cell) =>
      cell.t === 'n' &&
      'z' in cell &&
      cell.z === undefined &&
      Number(cell.w).toPrecision(6) === Number(cell.v).toPrecision(6),
    'SheetJS has lost the format of this number, and maybe of others, so a time may pass as a number; save the file as .xlsx',
  ],
];

/** One warning for each kind of loss, at its first cell. */
function lossesIn(sheet: HostSheet<SheetJsCell>): Warning[] {
  const firsts = new Map<string, Address>();
  for (const [address, cell] of sheet.cells())
    for (const [isLost, message] of LOSSES) if (!firsts.has(message) && isLost(cell)) firsts.set(message, address);
  return [...firsts].map(([message, { row, column }]) =>
    cellWarning('irregular', sheet.name, columnName(column) + row, message),
  );
}

export const lossesOf = (workbook: LoadedWorkbook): Warning[] =>
  workbook.mended ? [] : hostSheets(workbook).flatMap(lossesIn);
