// Whether SheetJS could have made one of its cells from a cell of an .xlsx.
import { formatOf } from '../../cell/cell.js';
import type { Cell, DateCell, NumberCell } from '../../cell/types.js';
import { EPOCH_1904, MS_PER_DAY, PHANTOM_LEAP_DAY } from '../../format/serial.js';
import { fitsPlainly, isIsoCell } from '../likeness.js';
import { clockChangeNear, localDate, MS_PER_MINUTE } from './dates.js';
import type { Loading } from './loading.js';
import { heldValue, type SheetJsCell } from './workbook.js';

const MINUTE = MS_PER_MINUTE / MS_PER_DAY;

/** By how many days SheetJS may miss an ISO date. It applies a zone in the text, and 0.18.5 the machine's too. */
function isoTolerance({ raw, stored }: NumberCell | DateCell, isLocal: boolean): number {
  // What is no calendar date, or one that has no serial, may come out as anything.
  if (!/^\s*\d{4}-/.test(raw) || !(stored >= 1)) return Infinity;
  const [, hours = 0, minutes = 0] = /:.*[+-](\d\d):?(\d\d)?\s*$/.exec(raw) ?? [];
  const date = localDate(stored);
  const written = (Number(hours) * 60 + Number(minutes)) * MINUTE;
  const machine = (Math.abs(date.getTimezoneOffset()) + 2) * MINUTE + clockChangeNear(date);
  return written + (isLocal ? machine : 0) + Number(stored < PHANTOM_LEAP_DAY + 2);
}

/** SheetJS decodes a formula's text as UTF-8 after resolving its entities, which garbles it from the first of those. */
function isGarbled({ v, w }: SheetJsCell, { raw, formula }: Cell): boolean {
  const start = raw.search(/\P{ASCII}/u);
  return formula !== undefined && start >= 0 && typeof v === 'string' && v === w && v.startsWith(raw.slice(0, start));
}

export function fits(hostCell: SheetJsCell, cell: Cell, loading: Loading): boolean {
  const value = heldValue(hostCell);
  if (fitsPlainly(value, cell)) return true;
  // An error that SheetJS has no number for is only in `w`, which `cellText` can switch off.
  if (cell.type === 'error') return hostCell.t === 'e' && value === undefined;
  if (!('stored' in cell)) return isGarbled(hostCell, cell);
  if (!(value instanceof Date) && !(typeof value === 'number' && isIsoCell(cell))) return false;
  const serial = loading.numberOf(hostCell, value);
  if (Number.isNaN(serial + cell.stored)) return true;
  const clockChange = loading.isLocal && value instanceof Date ? clockChangeNear(value) : 0;
  const tolerance = (isIsoCell(cell) ? isoTolerance(cell, loading.isLocal) : clockChange) + 2 / MS_PER_DAY;
  const shifts = formatOf(cell)?.date1904 ? [0, EPOCH_1904] : [0];
  return shifts.some((shift) => Math.abs(serial - shift - cell.stored) <= tolerance);
}
