// Finds a value in a row or a column. A long column gets an index, so that a column of lookups is not quadratic.

import { Holds } from '../grid/grid.js';
import { firstFrom } from '../grid/sheet.js';
import { Area, Fault, Matrix, type Scalar, type ValueBlock } from '../grid/values.js';
import { Dual } from '../numbers/dual.js';
import { areEqual, type Comparable, order, plainNumber, rankOf } from './coerce.js';
import type { Evaluation } from './evaluation.js';
import { hasWildcards, LONGEST_SOUGHT, wildcardTest } from './wildcards.js';

export const NOWHERE = -1;
const FEWEST_INDEXED = 24;

/** Numbers that differ by drift share a key, and so does a text that spells one. A candidate must still be compared. */
function keyOf(value: Comparable): number | string | boolean {
  const number = typeof value === 'string' ? plainNumber(value) : value;
  if (number instanceof Dual) return Math.round(number.stored * 1e6) + 0;
  return typeof value === 'string' ? value.toLowerCase() : value === true;
}

/** The rows of each key in a column. It is made from what the file says, so it waits for no formula. */
function indexOf(evaluation: Evaluation, { sheet, left }: Area): Map<unknown, number | number[]> {
  return evaluation.shared(`index ${sheet.index} ${left}`, () => {
    const { grid } = evaluation;
    const index = new Map<unknown, number | number[]>();
    evaluation.scan(new Area(sheet, 1, left, sheet.lastRow, left), (cell) => {
      const value = grid.holds[cell] === Holds.Error ? null : grid.cached(cell);
      if (value === null || value instanceof Fault) return;
      const [key, row] = [keyOf(value), grid.row(cell)];
      const known = index.get(key);
      if (typeof known === 'object') known.push(row);
      else index.set(key, known === undefined ? row : [known, row]);
    });
    evaluation.weigh(index.size / 8);
    return index;
  });
}

/** Gives the first offset, from a given one on, at which a block may hold `wanted`. Undefined if no index serves. */
export function candidates(
  evaluation: Evaluation,
  block: ValueBlock,
  wanted: Comparable,
): ((from: number) => number) | undefined {
  if (!(block instanceof Area) || block.width > 1 || block.height < FEWEST_INDEXED) return undefined;
  const key = keyOf(wanted);
  // After a flip the two sides are different numbers, and the index knows only one of them.
  if (wanted instanceof Dual && Math.round(wanted.high * 1e6) !== key) return undefined;
  const found = indexOf(evaluation, block).get(key) ?? [];
  const rows = typeof found === 'number' ? [found] : found;
  return (from) => (rows[firstFrom(rows, block.top + from, 0, rows.length)] ?? Infinity) - block.top;
}

/** The length of a row or a column, without the empty cells past the end of its sheet. */
function usedLength(line: ValueBlock): number {
  if (!(line instanceof Area)) return line.items.length;
  if (!line.sheet.isLoaded) return 1;
  const { sheet, top, left, height, width } = line;
  return width === 1 ? Math.min(height, sheet.lastRow - top + 1) : Math.min(width, sheet.lastColumn - left + 1);
}

/** The last item of an array may stand for many. */
const lastAlike = (line: ValueBlock, offset: number): number =>
  line instanceof Matrix && offset === line.items.length - 1 ? line.height * line.width - 1 : offset;

export const itemAt = (evaluation: Evaluation, line: ValueBlock, offset: number): Scalar =>
  line.width === 1 ? evaluation.item(line, offset, 0) : evaluation.item(line, 0, offset);

export interface ExactSearch {
  readonly takesWildcards: boolean;
  readonly isBackward?: boolean;
}

/** The offset of the first item that equals `wanted`, or NOWHERE. */
export function findEqual(evaluation: Evaluation, line: ValueBlock, wanted: Comparable, search: ExactSearch): number {
  if (typeof wanted === 'string' && wanted.length > LONGEST_SOUGHT) evaluation.notes.isUnsure = true;
  const isPattern = search.takesWildcards && typeof wanted === 'string' && hasWildcards(wanted);
  const fits = isPattern ? wildcardTest(evaluation, wanted) : undefined;
  const next = (!isPattern && candidates(evaluation, line, wanted)) || ((from: number) => from);
  let found = NOWHERE;
  for (let offset = next(0), length = usedLength(line); offset < length; offset = next(offset + 1)) {
    evaluation.spend(1);
    const item = itemAt(evaluation, line, offset);
    if (!(fits ? typeof item === 'string' && fits(item) : areEqual(evaluation, wanted, item, 'bits'))) continue;
    if (!search.isBackward) return offset;
    found = offset;
  }
  return lastAlike(line, found);
}

/** The offset of the first empty item, or NOWHERE. */
export function findEmpty(evaluation: Evaluation, line: ValueBlock): number {
  for (let offset = 0; offset < line.height * line.width; offset++) {
    evaluation.spend(1);
    if (itemAt(evaluation, line, offset) === null) return offset;
  }
  return NOWHERE;
}

const isOfType = (item: Scalar, wanted: Comparable): item is Comparable =>
  item !== null && !(item instanceof Fault) && rankOf(item) === rankOf(wanted);

function isSorted(evaluation: Evaluation, line: ValueBlock, wanted: Comparable, direction: number): boolean {
  let last: Comparable | undefined;
  evaluation.spend(usedLength(line));
  for (let offset = 0; offset < usedLength(line); offset++) {
    const item = itemAt(evaluation, line, offset);
    if (!isOfType(item, wanted)) continue;
    if (last !== undefined && order(evaluation, last, item, 'bits') * direction >= 0) return false;
    last = item;
  }
  return true;
}

/** The offset of the last item that is not past `wanted`, in a line that rises (1) or falls (-1); or NOWHERE. */
export function findSorted(evaluation: Evaluation, line: ValueBlock, wanted: Comparable, direction: number): number {
  // In a line that is out of order, the answer depends on exactly which items Excel looks at.
  if (evaluation.side === 'blurred' && !isSorted(evaluation, line, wanted, direction)) evaluation.notes.isUnsure = true;
  let [low, high, found] = [0, usedLength(line) - 1, NOWHERE];
  while (low <= high) {
    const middle = (low + high) >> 1;
    let [offset, item] = [middle, itemAt(evaluation, line, middle)];
    for (; !isOfType(item, wanted) && offset < high; evaluation.spend(1)) item = itemAt(evaluation, line, ++offset);
    if (isOfType(item, wanted) && order(evaluation, item, wanted, 'bits') * direction <= 0)
      [found, low] = [offset, offset + 1];
    else high = middle - 1;
  }
  return lastAlike(line, found);
}

/** The offset of the nearest item that is at most (-1) or at least (1) `wanted`, in any order; or NOWHERE. */
export function findNearest(evaluation: Evaluation, line: ValueBlock, wanted: Comparable, side: number): number {
  let [found, best]: [number, Comparable | undefined] = [NOWHERE, undefined];
  evaluation.spend(usedLength(line));
  for (let offset = 0; offset < usedLength(line); offset++) {
    const item = itemAt(evaluation, line, offset);
    // Whether an item of another type can be the nearest is not known.
    if (item !== null && !isOfType(item, wanted)) evaluation.notes.isUnsure = true;
    if (item === null || item instanceof Fault || order(evaluation, item, wanted, 'bits') * side < 0) continue;
    if (best === undefined || order(evaluation, item, best, 'bits') * side < 0) [found, best] = [offset, item];
  }
  return found;
}
