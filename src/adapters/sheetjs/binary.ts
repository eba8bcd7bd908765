// The Dates that SheetJS makes from an .xls or .xlsb. It builds them from Excel's calendar date and whole seconds.
import { PHANTOM_LEAP_DAY } from '../../format/serial.js';
import { clockChangeNear, excelSerial, localDays, utcSerial } from './dates.js';
import type { SheetJsFormats } from './formats.js';
import { withShownSeconds } from './shown.js';
import type { SheetJsCell } from './workbook.js';

export interface BinaryFile {
  readonly formats: SheetJsFormats;
  readonly date1904: boolean;
}

/** Enough Dates to tell the versions apart. */
const SAMPLE_SIZE = 500;

/** `w` was made from the true serial, so it decides where several give the same Date. */
export function binarySerial(
  cell: SheetJsCell,
  date: Date,
  isLocal: boolean,
  { formats, date1904 }: BinaryFile,
): number {
  const { w, z } = cell;
  // 0.18.5 ignores the 1904 system.
  const serial = isLocal ? excelSerial(localDays(date)) : utcSerial(date, date1904);
  if (w === undefined) return serial;
  const candidates = [serial];
  // 29 February 1900 becomes 1 March, and a time that the clocks skip becomes a later one.
  if (Math.floor(serial) === PHANTOM_LEAP_DAY + 1) candidates.push(serial - 1);
  if (isLocal && clockChangeNear(date) > 0) candidates.push(serial - clockChangeNear(date));
  const exact = candidates.map((candidate) => withShownSeconds(candidate, w));
  return (
    (exact.length > 1 ? exact.find((candidate) => formats.explains(candidate, w, z)) : undefined) ??
    (exact[0] as number)
  );
}

/**
 * Whether the Dates of an .xls are 0.18.5's. Nothing else on the workbook tells the version, so the reading wins that
 * gives more of the texts, or else more midnights. Undefined if the two readings differ and neither wins.
 */
export function hasLocalDates(cells: Iterable<SheetJsCell>, file: BinaryFile): boolean | undefined {
  const lead = { texts: 0, midnights: 0 };
  let disputed = 0;
  for (const cell of cells) {
    const { v, w, z } = cell;
    if (!(v instanceof Date) || Number.isNaN(v.getTime())) continue;
    const [local, utc] = [binarySerial(cell, v, true, file), binarySerial(cell, v, false, file)];
    if (local === utc) continue;
    const favour = (test: (serial: number) => boolean): number => Number(test(local)) - Number(test(utc));
    lead.texts += favour((serial) => serial >= 0 && (w === undefined || file.formats.explains(serial, w, z)));
    lead.midnights += favour(Number.isInteger);
    if (++disputed === SAMPLE_SIZE) break;
  }
  const winner = lead.texts || lead.midnights;
  return disputed > 0 && winner === 0 ? undefined : winner >= 0;
}
