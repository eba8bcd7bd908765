// Typed numbers in a table's total rows and total columns that are not the sum of their parts.
import type { GridSheet } from '../../formula/grid/grid.js';
import { toExcelText } from '../../number/excel.js';
import type { Run } from '../../sheet/runs.js';
import { firstAfter } from '../../sorted.js';
import type { FoundTable } from '../../table/table.js';
import { namesTotal, saysOnlyTotal } from '../../table/total-signs.js';
import { counted } from '../../words.js';
import type { Place } from '../observation.js';
import type { Scene } from '../replay/scene.js';
import type { TableRoles } from '../setting/roles.js';
import { footing } from './footing.js';
import { hiddenInTotal } from './hidden.js';
import { sketchAt, totalLabelOf } from './labels.js';
import { Parts } from './parts.js';
import type { SheetSums } from './sheet-sums.js';

const FAR_SMALLER = 0.5;

/** Places a finding, unless the parts add up to the typed number or it may be no sum at all. */
export function typedTotal(scene: Scene, cell: number, parts: Parts, place: Place): void {
  const total = new Parts().addCell(scene, cell);
  if (parts.count < 2 || parts.addUpTo(total) || parts.maySummarise(total)) return;
  // Twice the total is the sum of its parts and of their subtotals, which the table has missed.
  if (parts.cleanSum === 2 * total.sum) return;
  const sum = toExcelText(parts.cleanSum);
  const span = `from ${scene.name(parts.first, cell)} to ${scene.name(parts.last, cell)}`;
  const message = `${toExcelText(total.sum)} is typed as a total, but the ${counted(parts.count, 'number')} ${span} add up to ${sum}`;
  place(cell, { kind: 'typed-total', level: 'warning', describe: () => ({ message, between: [undefined, sum] }) });
}

const totalColumnsOf = ({ names }: FoundTable): number[] =>
  [...names.labels].flatMap(([column, label]) => (namesTotal(label.split(' / ').at(-1) ?? '') ? column : []));

/** Whether a table has anything for `checkTypedTotals`. */
export const mayHaveTypedTotals = (table: FoundTable): boolean =>
  table.parts.size > 0 || totalColumnsOf(table).length > 0;

/** The cells of the records in some rows of a table, by column. */
function recordsIn(sums: SheetSums, table: FoundTable, roles: TableRoles, [top, bottom]: Run): Map<number, number[]> {
  const { grid } = sums.scene;
  const columns = new Map<number, number[]>();
  for (const cell of sums.cellsOf([{ ...table.range, top, bottom }])) {
    const column = grid.column(cell);
    if (roles.isRecord(grid.row(cell), column) && !columns.get(column)?.push(cell)) columns.set(column, [cell]);
  }
  return columns;
}

/** A number in a total row, with the records that the table says it sums. */
interface Total {
  readonly cell: number;
  readonly own: Parts;
  readonly records: readonly number[];
  readonly parts: Parts;
  readonly holds: boolean;
}

/** Whether a total adds up without the rows at either end of its parts that no total beside it has an amount in. */
function fitsWitnessedRows(sums: SheetSums, { own, records }: Total, witnesses: readonly Total[]): boolean {
  const { scene } = sums;
  const rowOf = (cell: number): number => scene.grid.row(cell);
  const witnessed = new Set(witnesses.flatMap((each) => each.records.filter((cell) => sums.isAmount(cell)).map(rowOf)));
  return [records, records.toReversed()].some((cells) => {
    const lastNeeded = cells.findLastIndex((cell) => witnessed.has(rowOf(cell)));
    const parts = new Parts();
    return cells.some((cell, at) => parts.addCell(scene, cell).addUpTo(own) && at >= lastNeeded);
  });
}

/** The totals of one row that do not add up, where the others show that its parts were read right. */
function misfitsOf(sums: SheetSums, totals: readonly Total[], isOnlyTotal: boolean): Total[] {
  const witnesses = totals.filter(({ holds, own }) => holds && own.sum !== 0);
  // Shares are of another whole at each level.
  const isWhole = ({ sum }: Parts): boolean => Math.abs(sum - 100) < 1 || Math.abs(sum - 1) < 0.01;
  const odd = totals.filter(
    ({ holds, own, parts }) => !holds && !parts.maySummarise(own) && !isWhole(own) && !isWhole(parts),
  );
  const isProven = odd.length === 1 ? witnesses.length > 0 : witnesses.length >= 3 * odd.length;
  const rowCount = totals.reduce((most, { parts }) => Math.max(most, parts.count), 0);
  return odd.filter((total) => {
    const { own, parts } = total;
    const ratio = own.sum / parts.sum;
    // An empty cell may be a figure that is withheld, and a far smaller total may count each thing once.
    if (parts.hasGaps || (ratio > 1 && parts.count < rowCount) || (ratio < FAR_SMALLER && witnesses.length < 2))
      return false;
    return isProven ? !fitsWitnessedRows(sums, total, witnesses) : totals.length === 1 && isOnlyTotal && ratio < 2;
  });
}

/** Whether a total that misses its parts may be no total of them, by its label or by other rows that it fits. */
function hasOtherReading(sums: SheetSums, table: FoundTable, { cell, own, parts }: Total): boolean {
  const { scene } = sums;
  const row = scene.grid.row(cell);
  const column = scene.grid.column(cell);
  const label = totalLabelOf(table, row, column);
  if (label === 'another' || (label === undefined && own.sum / parts.sum < FAR_SMALLER)) return true;
  const next = firstAfter(table.totals, (other) => other > row);
  const above = sums.cellsIn(column, (table.totals[next - 2] ?? table.firstRow - 1) + 1, row - 1);
  const below = sums.cellsIn(column, row + 1, (table.totals[next] ?? table.range.bottom + 1) - 1);
  const fitsRun = (cells: readonly number[]): boolean => {
    const run = new Parts();
    return cells.some((other) => run.addCell(scene, other).count > 1 && run.addUpTo(own));
  };
  // A grand total has all the records for its parts, but a subtotal may have only the nearest.
  return row !== table.proof.row && (fitsRun(above.toReversed()) || fitsRun(below));
}

function checkRows(sums: SheetSums, table: FoundTable, roles: TableRoles, place: Place): void {
  const { scene } = sums;
  const { grid } = scene;
  const { range, firstRow, proof } = table;
  const rows = [...table.parts]
    .map(([row, span]) => ({ row, span, cells: sums.cellsOf([{ ...range, top: row, bottom: row }]) }))
    .filter(({ cells }) => cells.some((cell) => scene.isTypedAmount(cell)));
  if (rows.length === 0) return;
  // All the records of a column show to what step its figures were rounded.
  const all = recordsIn(sums, table, roles, [firstRow, range.bottom]);
  const peers = new Map([...all].map(([column, cells]) => [column, Parts.of(scene, cells)]));
  const controls = new Set(proof.controls.map(({ ref }) => ref));
  const byColumn = new Map<number, { totals: number; off: number; misfits: Total[] }>();
  for (const { row, span, cells } of rows) {
    const isGrand = row === proof.row;
    const columns = isGrand ? all : recordsIn(sums, table, roles, span);
    if (sums.isSpent) break;
    const totals = cells.flatMap((cell): Total | [] => {
      const own = Parts.of(scene, [cell]);
      const column = grid.column(cell);
      const records = columns.get(column);
      if (own.count === 0 || !records) return [];
      const parts = isGrand ? (peers.get(column) as Parts) : Parts.of(scene, records);
      const counts = byColumn.get(column) ?? { totals: 0, off: 0, misfits: [] };
      byColumn.set(column, counts);
      const holds = parts.addUpTo(own, peers.get(column));
      counts.totals++;
      if (!holds && !parts.hasGaps) counts.off++;
      if (scene.isTypedAmount(cell)) {
        footing(scene, cell, parts, place);
        hiddenInTotal(sums, cell, records, parts, place);
      }
      return { cell, own, records, parts, holds };
    });
    const sketch = table.totals.length === 1 ? sketchAt(table, row) : undefined;
    for (const misfit of misfitsOf(sums, totals, sketch !== undefined && saysOnlyTotal(sketch))) {
      // The proof knows which cells of a grand total are sums, and whether they hold. It leaves a far smaller one open.
      const isControl = controls.has(grid.ref(misfit.cell));
      const isCleared =
        isGrand && (isControl ? proof.balance === 'balanced' : misfit.own.sum / misfit.parts.sum >= FAR_SMALLER);
      if (!isCleared && !hasOtherReading(sums, table, misfit))
        byColumn.get(grid.column(misfit.cell))?.misfits.push(misfit);
    }
  }
  for (const { totals, off, misfits } of byColumn.values()) {
    // A column in which many totals are off holds something that does not add up.
    if (off > 1 && 4 * off > totals) continue;
    for (const { cell, parts } of misfits) if (scene.isTypedAmount(cell)) typedTotal(scene, cell, parts, place);
  }
}

/** So many rows show which columns a total column sums, if it does in at least this share of them. */
const SAMPLE_ROWS = 50;
const LEAST_FITTING = { share: 0.9, rows: 3 };
const MOST_PARTS = 60;

function checkColumn(scene: Scene, sheet: GridSheet, table: FoundTable, column: number, place: Place): void {
  const [{ grid }, { range, firstRow }] = [scene, table];
  const typed: number[] = [];
  grid.scan(
    { sheet, top: firstRow, bottom: range.bottom, left: column, right: column },
    (cell) => void (scene.isTypedAmount(cell) && typed.push(cell)),
  );
  const sample = typed.filter((cell) => grid.number(cell) !== 0).slice(0, SAMPLE_ROWS);
  const neighbour = (cell: number, steps: number): number => grid.find(sheet, grid.row(cell), column + steps);
  const totals = sample.map((cell) => new Parts().addCell(scene, cell));
  let best = {
    way: 0,
    width: 0,
    fitting: Math.max(LEAST_FITTING.rows, Math.floor(LEAST_FITTING.share * sample.length)) - 1,
  };
  for (const way of [-1, 1]) {
    const sums = sample.map(() => new Parts());
    const widest = Math.min(MOST_PARTS, way < 0 ? column - range.left : range.right - column);
    for (let width = 1; width <= widest; width++) {
      const fitting = sample.filter((cell, at) =>
        sums[at]?.addCell(scene, neighbour(cell, way * width)).addUpTo(totals[at] as Parts),
      ).length;
      if (fitting > best.fitting) best = { way, width, fitting };
    }
  }
  for (const cell of best.width >= 2 ? typed : []) {
    const parts = new Parts();
    for (let steps = 1; steps <= best.width; steps++) parts.addCell(scene, neighbour(cell, best.way * steps));
    if (!parts.hasGaps) typedTotal(scene, cell, parts, place);
  }
}

export function checkTypedTotals(sums: SheetSums, roles: TableRoles, place: Place): void {
  for (const table of roles.tables) {
    checkRows(sums, table, roles, place);
    for (const column of totalColumnsOf(table)) checkColumn(sums.scene, sums.sheet, table, column, place);
  }
}
