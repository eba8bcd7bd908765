// A total that includes rows which a reader cannot see, and an import may leave out.
import { toExcelText } from '../../number/excel.js';
import { listRows } from '../../sheet/runs.js';
import type { Place } from '../observation.js';
import { Parts } from './parts.js';
import type { SheetSums } from './sheet-sums.js';

/** `cells` are the parts of the total, and `all` has them added up. */
export function hiddenInTotal(
  sums: SheetSums,
  total: number,
  cells: readonly number[],
  all: Parts,
  place: Place,
): void {
  const { scene, sheet } = sums;
  const { grid } = scene;
  if (sheet.isHidden(grid.row(total))) return;
  const hidden = cells.filter((cell) => sheet.isHidden(grid.row(cell)) && sums.isAmount(cell));
  if (hidden.length === 0) return;
  const unseen = Parts.of(scene, hidden);
  // SUBTOTAL may pass over them.
  const gap = all.sum - grid.number(total);
  if (!all.addUpTo(Parts.of(scene, [total])) || Math.abs(gap - unseen.sum) <= Math.abs(gap)) return;
  const message = (): string =>
    `it includes ${toExcelText(unseen.cleanSum)} from the hidden ${listRows(hidden.map((cell) => grid.row(cell)))}`;
  place(total, { kind: 'hidden-in-total', level: 'info', describe: () => ({ message: message() }) });
}
