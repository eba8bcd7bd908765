// Finds the source's cells in a sheet that was edited before `adapt`, when values are all there is to go by.
import type { Address } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { areAlike, likenessOf, outrunsDouble } from '../likeness.js';
import type { Outcome } from './agreement.js';
import { type Comparison, searchValue } from './comparison.js';
import { followLines, type Sighting, type Whereabouts } from './lines.js';

/** What became of a cell of the source. `at` is its address in the host, if that is known. */
export interface Fate {
  readonly cell: Cell;
  readonly outcome: Outcome | 'lost';
  readonly at: Address | undefined;
}

export interface Shifts {
  row(line: number): Whereabouts;
  column(line: number): Whereabouts;
}

export type HostValue = readonly [Address, unknown];

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Map<unknown, Item[]> {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Rows and columns are followed by the values that occur once on each side, and by cells known not to have moved. */
export function findShifts<HostCell>(comparison: Comparison<HostCell>, values: readonly HostValue[]): Shifts {
  const { cells } = comparison.source;
  const [own, held] = [groupBy(cells, searchValue), groupBy(values, ([, value]) => value)];
  const sighted = cells.flatMap((cell): [Address, Address][] => {
    if (comparison.isAsLoaded(cell)) return [[cell, cell]];
    const [only, second] = held.get(searchValue(cell)) ?? [];
    return only && !second && own.get(searchValue(cell))?.length === 1 ? [[cell, only[0]]] : [];
  });
  const loaded = cells.filter((cell) => comparison.at(cell, cell) !== 'lost');
  const follow = (axis: keyof Address): Shifts['row'] => {
    const last = (addresses: readonly Address[]): number => addresses.reduce((max, at) => Math.max(max, at[axis]), 0);
    const sightings = sighted.map(([from, to]): Sighting => [from[axis], to[axis]]);
    return followLines(sightings, [last(loaded), last(values.map(([address]) => address))]);
  };
  return { row: follow('row'), column: follow('column') };
}

export function candidatesOf({ row, column }: Address, shifts: Shifts): Address[] {
  const columns = shifts.column(column).lines;
  return shifts.row(row).lines.flatMap((line) => columns.map((other) => ({ row: line, column: other })));
}

/** A format moves with its cell. Without it, an equal number elsewhere is chance. */
function hasFormatOf<HostCell>({ host, sheet }: Comparison<HostCell>, address: Address, cell: Cell): boolean {
  const hostCell = sheet.find(address);
  if (hostCell === undefined || host.read(hostCell).code === undefined) return true;
  const bare = (code: string): string => code.replace(/[\\"]/g, '').toLowerCase();
  return ['general', bare(cell.format)].includes(bare(host.recoverCode(hostCell)));
}

/** The likeliest fate of one cell, with no thought for the others. */
function locate<HostCell>(comparison: Comparison<HostCell>, cell: Cell, shifts: Shifts): Fate {
  const isOwn = ({ row, column }: Address): boolean => row === cell.row && column === cell.column;
  const candidates = comparison.isAsLoaded(cell) ? [cell] : candidatesOf(cell, shifts);
  const at = candidates.find(
    (address) =>
      comparison.at(address, cell) === 'fits' &&
      (isOwn(address) || (!comparison.isAsLoaded(address) && hasFormatOf(comparison, address, cell))),
  );
  if (at) return { cell, outcome: isOwn(at) ? 'same' : 'moved', at };
  const only = candidates.length === 1 ? candidates[0] : undefined;
  if (!candidates.some((address) => comparison.at(address, cell) === 'lost'))
    return { cell, outcome: 'different', at: only };
  return { cell, outcome: 'lost', at: only && isOwn(only) ? only : undefined };
}

/** The fate of each cell. One that could be mistaken for another is `unsure` unless its place is beyond doubt. */
export function followCells<HostCell>(comparison: Comparison<HostCell>, shifts: Shifts): Fate[] {
  const fates = comparison.source.cells.map((cell) => locate(comparison, cell, shifts));
  const edited = fates.filter(({ outcome, at }) => outcome === 'different' && at);
  const editedLines = {
    row: new Set(edited.map(({ cell }) => cell.row)),
    column: new Set(edited.map(({ cell }) => cell.column)),
  };
  const hasOnlyAdditions = fates.every(({ outcome }) => outcome === 'same' || outcome === 'lost');
  const hasOnePlace = (cell: Cell): boolean => candidatesOf(cell, shifts).length === 1;
  // An edit in a line with no known cell may be all that shows of the line's replacement.
  const isInKnownLines = (cell: Cell): boolean =>
    (['row', 'column'] as const).every(
      (axis) => shifts[axis](cell[axis]).isSighted || !editedLines[axis].has(cell[axis]),
    );

  return [...groupBy(fates, ({ cell }) => likenessOf(cell)).values()].flatMap((group) => {
    const { cell: first } = group[0] as Fate;
    const textsDiffer = group.some(({ cell }) => cell.raw !== first.raw);
    const cellsDiffer = group.some(({ cell }) => !areAlike(cell, first));
    // If one of them is gone from its place, the others may have closed the gap.
    const hasGap = textsDiffer && group.some(({ outcome, at }) => outcome === 'different' && at);
    const isSure = ({ cell, outcome }: Fate): boolean => {
      const isAsLoaded = outcome === 'same' ? comparison.isAsLoaded(cell) : undefined;
      if (isAsLoaded) return true;
      if (!textsDiffer && !outrunsDouble(cell)) return !cellsDiffer || hasOnlyAdditions || hasOnePlace(cell);
      return isAsLoaded === undefined && !hasGap && hasOnePlace(cell) && isInKnownLines(cell);
    };
    return group.map((fate): Fate => {
      const isFound = fate.outcome === 'same' || fate.outcome === 'moved';
      return isFound && !isSure(fate) ? { cell: fate.cell, outcome: 'unsure', at: undefined } : fate;
    });
  });
}
