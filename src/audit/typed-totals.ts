// Typed numbers in a table's total rows and total columns that are not the sum of their parts.
import type { GridSheet } from '../formula/grid.js';
import { toExcelText } from '../number/excel.js';
import type { FoundTable } from '../table/table.js';
import { namesTotal, saysOnlyTotal } from '../table/total-signs.js';
import { counted } from '../words.js';
import { footing } from './footing.js';
import type { Place } from './observation.js';
import { Parts } from './parts.js';
import type { Scene } from './scene.js';

/** Places a finding, unless the parts add up to the typed number or it may be no sum at all. */
export function typedTotal(scene: Scene, cell: number, parts: Parts, place: Place): void {
  const total = new Parts().addCell(scene, cell);
  if (parts.count < 2 || parts.addUpTo(total) || parts.maySummarise(total)) return;
  const sum = toExcelText(parts.cleanSum);
  const span = `from ${scene.name(parts.first, cell)} to ${scene.name(parts.last, cell)}`;
  const message = `${toExcelText(total.sum)} is typed as a total, but the ${counted(parts.count, 'number')} ${span} add up to ${sum}`;
  place(cell, { kind: 'typed-total', level: 'warning', describe: () => ({ message, between: [undefined, sum] }) });
}

/** The rows that are totals, or say that they are. */
function totalRowsOf({ totals, suspects, body }: FoundTable): { rows: number[]; named: Set<number> } {
  const candidates = new Set([...totals, ...suspects, body.at(-1)?.number]);
  const named = new Set(
    body.filter((row) => candidates.has(row.number) && saysOnlyTotal(row)).map(({ number }) => number),
  );
  return { rows: [...new Set([...totals, ...named])].sort((a, b) => a - b), named };
}

const totalColumnsOf = ({ names }: FoundTable): number[] =>
  [...names.labels].flatMap(([column, label]) => (namesTotal(label.split(' / ').at(-1) ?? '') ? column : []));

/** Whether a table has anything for `checkTypedTotals`. */
export const mayHaveTypedTotals = (table: FoundTable): boolean =>
  totalRowsOf(table).rows.length > 0 || totalColumnsOf(table).length > 0;

/** For each column from the table's first. */
type Section = (Parts | undefined)[];

const joined = (sections: readonly Section[], offset: number): Parts =>
  sections.reduce((all, section) => all.join(section[offset]), new Parts());

/** A total is tried against so many sections on each side, and against all of them. */
const NEAR_SECTIONS = 12;
const MOST_SECTIONS_FOR_ALL = 200;

/** The runs of sections that total number `index` may sum, the likeliest first. */
function groupsFor(sections: readonly Section[], index: number): (readonly Section[])[] {
  const above = sections.slice(Math.max(0, index + 1 - NEAR_SECTIONS), index + 1);
  const below = sections.slice(index + 1, index + 1 + NEAR_SECTIONS);
  const near = [...above.map((_, at) => above.slice(-at - 1)), ...below.map((_, at) => below.slice(0, at + 1))];
  const maySumAll = index === 0 || index === sections.length - 2 || sections.length <= MOST_SECTIONS_FOR_ALL;
  return maySumAll ? [...near, sections, sections.slice(0, index + 1)] : near;
}

/** A number in a total row. */
interface Total {
  readonly cell: number;
  readonly offset: number;
  readonly own: Parts;
  /** All the data of its column. */
  readonly peers: Parts;
}

/** The totals of one row that do not add up, each with its parts. The other columns show which rows those are. */
function misfitsOf(
  totals: readonly Total[],
  groups: readonly (readonly Section[])[],
  isOnlyTotal: boolean,
): (Total & { parts: Parts })[] {
  const missesOf = (group: readonly Section[]): Total[] =>
    totals.filter(({ offset, own, peers }) => !joined(group, offset).addUpTo(own, peers));
  if (missesOf(groups[0] ?? []).length === 0) return [];
  const misses = groups.map(missesOf);
  const fewest = Math.min(...misses.map(({ length }) => length));
  const best = misses.findIndex(({ length }) => length === fewest);
  const witnesses = totals.filter((total) => total.own.sum !== 0 && !misses[best]?.includes(total)).length;
  const group = (witnesses > 0 ? groups[best] : groups.at(-2)) as readonly Section[];
  const odd = (misses[best] ?? [])
    .map((total) => ({ ...total, parts: joined(group, total.offset) }))
    .filter(({ own, parts }) => !parts.maySummarise(own));
  const isProven = odd.length === 1 ? witnesses > 0 : witnesses >= 3 * odd.length;
  const rowCount = totals.reduce((most, { offset }) => Math.max(most, joined(group, offset).count), 0);
  return odd.filter((total) => {
    const ratio = total.own.sum / total.parts.sum;
    // An empty cell may be a figure that is withheld, and a far smaller total may count each thing once.
    const isExplained =
      total.parts.hasGaps || (ratio > 1 && total.parts.count < rowCount) || (ratio < 0.5 && witnesses < 2);
    const isAlone = totals.length === 1 && isOnlyTotal && ratio < 2;
    return (
      (isProven || isAlone) && !isExplained && misses.every((missed) => missed.some(({ cell }) => cell === total.cell))
    );
  });
}

function checkRows(scene: Scene, sheet: GridSheet, table: FoundTable, place: Place): void {
  const [{ grid }, { range, firstRow }, { rows, named }] = [scene, table, totalRowsOf(table)];
  if (rows.length === 0) return;
  const repeated = new Set(table.repeatedHeaders);
  /** Section `n` is the data between total `n - 1` and total `n`. */
  const sections = [...rows, range.bottom + 1].map((end, index): Section => {
    const section: Section = [];
    grid.scan({ ...range, sheet, top: (rows[index - 1] ?? firstRow - 1) + 1, bottom: end - 1 }, (cell) => {
      const offset = grid.column(cell) - range.left;
      if (!repeated.has(grid.row(cell))) section[offset] = (section[offset] ?? new Parts()).addCell(scene, cell);
    });
    return section;
  });
  const columns = Array.from({ length: range.right - range.left + 1 }, (_, offset) => ({
    peers: joined(sections, offset),
    totals: 0,
    misfits: 0,
  }));
  const misfits = rows.flatMap((row, index) => {
    const totals: Total[] = [];
    grid.scan({ ...range, sheet, top: row, bottom: row }, (cell) => {
      const [offset, own] = [grid.column(cell) - range.left, new Parts().addCell(scene, cell)];
      const column = columns[offset];
      if (column && own.count > 0 && ++column.totals) totals.push({ cell, offset, own, peers: column.peers });
    });
    if (!totals.some(({ cell }) => scene.isTypedAmount(cell))) return [];
    const groups = groupsFor(sections, index);
    for (const { cell, offset } of totals)
      for (const group of [groups[0] ?? [], groups.at(-2) ?? []]) footing(scene, cell, joined(group, offset), place);
    return misfitsOf(totals, groups, rows.length === 1 && named.has(row));
  });
  for (const { offset } of misfits) (columns[offset] as (typeof columns)[number]).misfits++;
  for (const { cell, offset, parts } of misfits) {
    const { totals = 0, misfits: count = 0 } = columns[offset] ?? {};
    // A column in which many totals are off holds something that does not add up.
    if (scene.isTypedAmount(cell) && (count === 1 || 4 * count <= totals)) typedTotal(scene, cell, parts, place);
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

export function checkTypedTotals(scene: Scene, sheet: GridSheet, table: FoundTable, place: Place): void {
  checkRows(scene, sheet, table, place);
  for (const column of totalColumnsOf(table)) checkColumn(scene, sheet, table, column, place);
}
