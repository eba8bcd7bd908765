// Checks of the formulas that do nothing but add: what they leave out, count twice or hide, and their typed neighbours.
import { Dual, NO_CELL } from '../../formula/numbers/dual.js';
import type { Place } from '../observation.js';
import type { TableRoles } from '../setting/roles.js';
import { checkDoubleCount } from './double-count.js';
import { footing } from './footing.js';
import { hiddenInTotal } from './hidden.js';
import { Parts } from './parts.js';
import type { SheetSums, Sum } from './sheet-sums.js';
import { checkShortSum } from './short-sum.js';
import { typedTotal } from './typed-totals.js';

/** A typed number at the end of a run of one sum formula, or within one, stands where that formula belongs. */
function typedNeighbours({ scene, sheet }: SheetSums, { cell, isDown }: Sum): number[] {
  const { grid } = scene;
  const at = (steps: number): number =>
    grid.find(sheet, grid.row(cell) + (isDown ? 0 : steps), grid.column(cell) + (isDown ? steps : 0));
  const isAlike = (other: number): boolean => other !== NO_CELL && grid.formulaIds[other] === grid.formulaIds[cell];
  return [-1, 1].flatMap((way) =>
    scene.isTypedAmount(at(way)) && (isAlike(at(-way)) || isAlike(at(2 * way))) ? at(way) : [],
  );
}

function checkTypedNeighbours(sums: SheetSums, sum: Sum, roles: TableRoles, place: Place): void {
  const { scene } = sums;
  const { grid, replay } = scene;
  const tableOf = (cell: number) => roles.tableAt(grid.row(cell), grid.column(cell));
  for (const typed of typedNeighbours(sums, sum)) {
    const isPeer = tableOf(typed) === tableOf(sum.cell) && !roles.isHeading(grid.row(typed), grid.column(typed));
    const there = isPeer ? sums.sumAt(typed, sum.formula) : undefined;
    if (!there) continue;
    const result = replay.evaluateAt(sum.formula, typed);
    const parts = Parts.of(scene, sums.partsOf(there));
    // The formula may pass over hidden rows.
    if (result instanceof Dual && Math.abs(result.stored - parts.sum) <= Math.abs(parts.sum) * 1e-9)
      typedTotal(scene, typed, parts, place);
  }
}

export function checkSumFormulas(sums: SheetSums, roles: TableRoles, place: Place): void {
  const { scene, sheet } = sums;
  for (let cell = sheet.first; cell < sheet.end && !sums.isSpent; cell++) {
    const sum = sums.sumAt(cell);
    if (!sum) continue;
    const cells = sums.partsOf(sum);
    const parts = Parts.of(scene, cells);
    footing(scene, cell, parts, place);
    checkTypedNeighbours(sums, sum, roles, place);
    if (!sums.isAmount(cell)) continue;
    if (sum.isDown) hiddenInTotal(sums, cell, cells, parts, place);
    checkDoubleCount(sums, sum, cells, roles, place);
    checkShortSum(sums, sum, cells, roles, place);
  }
}
