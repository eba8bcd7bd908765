// Finds the sheet and the cell that SheetJS made of each one in an .ods.
import { type Address, columnName, qualifiedRef } from '../../../cell/address.js';
import { quote } from '../../../errors.js';
import { resolveValue } from '../../../xml/syntax.js';
import type { HostSheet } from '../../host.js';
import { mismatch } from '../../source/agreement.js';
import { hostSheet } from '../sheets.js';
import { heldValue, lastLoadedRow, type SheetJsCell, type SheetJsWorkbook } from '../workbook.js';
import { LINKED_TABLE, type OdsCell, type OdsContent, type OdsSheet } from './content.js';

export interface SheetPair {
  readonly sheet: OdsSheet;
  readonly host: HostSheet<SheetJsCell> | undefined;
  /** For each of the sheet's cells, the host's. */
  readonly partners: readonly (SheetJsCell | undefined)[];
  /** Where the host differs from the file in a way that SheetJS does not explain. */
  readonly misfits: readonly Address[];
}

/** Where a cell may be: in its place, where 0.20 puts it, or where 0.18.5 does. */
const PLACINGS: readonly ((cell: OdsCell) => Address | undefined)[] = [
  (cell) => cell,
  ({ row, column, fate, rowsLost }) => (fate === 'dropped' ? undefined : { row: row - rowsLost, column }),
  ({ row, column, fate, rowsLost, columnsLost }) =>
    fate === 'dropped' ? undefined : { row: row - rowsLost, column: column - columnsLost },
];

/** SheetJS alters spaces and some other characters. */
const gist = (text: string): string => text.replace(/[^a-z\d]/gi, '');

/** Whether SheetJS could have made `partner` of the cell. Dates are too often shifted to tell. */
function fits({ value, type, fate }: OdsCell, partner: SheetJsCell | undefined): boolean {
  if (fate !== 'kept' || value === undefined || value === '' || typeof value === 'object') return true;
  const held = partner && heldValue(partner);
  // It also takes `_x0041_` for an escape, which that is only in an .xlsx.
  if (typeof value === 'string')
    return typeof held === 'string' && (gist(held) === gist(value) || /_x[\da-f]{4}_/i.test(value));
  if (typeof value === 'boolean') return typeof held === 'boolean' || held === Number(value);
  if (typeof held !== 'number') return held instanceof Date;
  // `apply` may have cut it to 15 digits.
  return type === 'date' || type === 'time' || Math.abs(held - value) <= Math.abs(value) * 1e-14;
}

/** SheetJS leaves a reference such as `&amp;` in a name. */
const unescaped = (name: string): string => name.replace(/&(?:#x?[\da-f]+|amp|lt|gt|quot|apos);/gi, resolveValue);

function pairCells(sheet: OdsSheet, host: SheetPair['host'], place: (typeof PLACINGS)[number]): SheetPair {
  const partners = sheet.cells.map(place).map((address) => address && host?.find(address));
  const lastRow = lastLoadedRow(host?.identity ?? {});
  const misfits: Address[] = sheet.cells.filter((cell, at) => !fits(cell, partners[at]) && cell.row <= lastRow);
  const paired = new Set(partners);
  for (const [address, cell] of host?.cells() ?? [])
    if (!paired.has(cell) && (heldValue(cell) ?? '') !== '') misfits.push(address);
  return { sheet, host, partners, misfits };
}

export function pairSheets(workbook: SheetJsWorkbook, { sheets }: OdsContent): SheetPair[] {
  const spellings = new Map(workbook.SheetNames.map((name) => [unescaped(name), name]));
  return sheets.map((sheet) => {
    const host = hostSheet(workbook, sheet.name) ?? hostSheet(workbook, spellings.get(sheet.name) ?? sheet.name);
    let best: SheetPair | undefined;
    for (const place of PLACINGS) {
      const pair = pairCells(sheet, host, place);
      if (!best || pair.misfits.length < best.misfits.length) best = pair;
      if (best.misfits.length === 0) break;
    }
    return best as SheetPair;
  });
}

/** The file's cells are about to replace the host's, which must not cost anyone an edit. */
export function checkUnedited(workbook: SheetJsWorkbook, pairs: readonly SheetPair[]): void {
  const cure = 'with an .ods as the source, call adapt before you edit';
  for (const { sheet, misfits } of pairs) {
    const [first] = misfits;
    if (!first) continue;
    const place = { sheet: sheet.name, ref: columnName(first.column) + first.row };
    throw mismatch(`${qualifiedRef(place.sheet, place.ref)} differs; ${cure}`, place);
  }
  const paired = new Set(pairs.map(({ host }) => host?.name));
  const extra = workbook.SheetNames.find((name) => !paired.has(name) && !LINKED_TABLE.test(unescaped(name)));
  if (extra !== undefined) throw mismatch(`it has no sheet ${quote(extra)}; ${cure}`);
}
