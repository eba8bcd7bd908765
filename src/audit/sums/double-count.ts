// A sum that adds a subtotal and its parts.
import { toExcelText } from '../../number/excel.js';
import type { Place } from '../observation.js';
import type { TableRoles } from '../setting/roles.js';
import { Parts } from './parts.js';
import type { SheetSums, Sum } from './sheet-sums.js';

/** The amounts that a cell is the sum of: by its formula or, if it is typed, by its table. */
function amountsUnder(sums: SheetSums, cell: number, outer: Sum, roles: TableRoles): number[] {
  const { scene } = sums;
  const { grid } = scene;
  if (grid.formula(cell)) {
    // In a series, each term may be the sum of some earlier ones.
    const inner = grid.formula(cell) === outer.formula ? undefined : sums.sumAt(cell);
    return inner?.isDown === outer.isDown ? sums.partsOf(inner).filter((part) => sums.isAmount(part)) : [];
  }
  const row = grid.row(cell);
  const column = grid.column(cell);
  const span = outer.isDown ? roles.partsOf(row, column) : undefined;
  if (!span) return [];
  const records = sums
    .cellsIn(column, ...span)
    .filter((part) => sums.isAmount(part) && roles.isRecord(grid.row(part), column));
  return records.length > 1 && Parts.of(scene, records).addUpTo(Parts.of(scene, [cell])) ? records : [];
}

export function checkDoubleCount(
  sums: SheetSums,
  sum: Sum,
  parts: readonly number[],
  roles: TableRoles,
  place: Place,
): void {
  const { scene } = sums;
  const subtotals = parts.filter((part) => {
    const amounts = part !== sum.cell && sums.isAmount(part) ? amountsUnder(sums, part, sum, roles) : [];
    return amounts.length > 0 && 2 * amounts.filter((amount) => sums.covers(sum, amount)).length > amounts.length;
  });
  if (subtotals.length === 0 || sums.isSpent) return;
  const describe = () => {
    const names = scene.names(subtotals, sum.cell);
    const twice = toExcelText(Parts.of(scene, subtotals).cleanSum);
    const what =
      subtotals.length > 1 ? `subtotals ${names} and also their parts` : `subtotal ${names} and also its parts`;
    return {
      message: `it adds the ${what}, which come to ${twice}`,
      cure: `Take ${names} out of the formula, or else the parts.`,
    };
  };
  place(sum.cell, { kind: 'double-count', level: 'warning', describe });
}
