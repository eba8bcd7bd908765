// Without the file, the values that SheetJS 0.18.5 put too far left cannot be moved back. They can be warned of.
import { blockRef, cellWarning, columnName, parseBlock } from '../../../cell/address.js';
import type { Warning } from '../../../errors.js';
import type { HostSheet } from '../../host.js';
import { heldValue, type SheetJsCell } from '../workbook.js';

/** Names the first merge that has a value beside it which may have slipped. */
export function shiftWarning(sheet: HostSheet<SheetJsCell>): Warning | undefined {
  const merges = sheet.layout().merges.flatMap((ref) => parseBlock(ref) ?? []);
  const lastColumns: number[] = [];
  for (const [{ row, column }, cell] of sheet.cells())
    if (heldValue(cell) !== undefined) lastColumns[row] = Math.max(lastColumns[row] ?? 0, column);
  for (const merge of merges) {
    const { top, left, bottom, right } = merge;
    // It takes two covered cells in a row. Below the top of a merge, the second may belong to the next merge.
    const rows = lastColumns.slice(right - left >= 2 ? top : top + 1, bottom + 1);
    if (!rows.some((column) => column > left)) continue;
    const cure = 'pass the .ods as the `source` option, or use SheetJS 0.20';
    const message = `SheetJS 0.18.5 may have put the values after the merge ${blockRef(merge)}, and after others, in the wrong columns; ${cure}`;
    return cellWarning('irregular', sheet.name, columnName(left) + top, message);
  }
  return undefined;
}
