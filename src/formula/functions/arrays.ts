// The functions that make an array, or pick and order its rows by what they hold.
import { toExcelNumber } from '../../number/excel.js';
import { order, toBoolean, toNumber, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { checked } from '../evaluation/operators.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_VALUE, EMPTY_ARRAY, Fault, Matrix, type Scalar, type Value, type ValueBlock } from '../grid/values.js';
import { add, Dual, ONE } from '../numbers/dual.js';
import { lineOf, picked, toArray, toValues } from './blocks.js';
import { define, type Functions } from './define.js';

/** Whether a line has one item for each column of a block, and not one for each row. */
function isAcross(line: ValueBlock, block: ValueBlock): boolean {
  if (line.width === 1 && line.height === block.height) return false;
  if (line.height === 1 && line.width === block.width) return true;
  throw BAD_VALUE;
}

function filter(evaluation: Evaluation, [array, include, otherwise = null]: Value[]): Value {
  const block = toValues(evaluation, array);
  const given = toValues(evaluation, include);
  const skipsRest = given instanceof Matrix && !given.repeated.some((test) => toBoolean(evaluation, test));
  const tests = skipsRest ? given : evaluation.matrix(given);
  // One test for a whole block is an error, or keeps all or nothing.
  if (tests.height * tests.width === 1 && block.height * block.width > 1) evaluation.notes.isUnsure = true;
  const isColumn = isAcross(tests, block);
  evaluation.spend(tests.items.length);
  const lines = [...tests.items.keys()].filter((at) => toBoolean(evaluation, tests.items[at]));
  return lines.length === 0 && otherwise !== null ? otherwise : picked(evaluation, block, isColumn, lines);
}

/** Whether these functions take numbers that differ past their 15th digit for the same is not known. */
function noteNearTie(evaluation: Evaluation, a: number, b: number): void {
  if (a !== b && Math.abs(a - b) <= Math.abs(a) * 1e-14) evaluation.notes.isUnsure = true;
}

/** Errors come after all values, and empty cells come last in either direction. */
function compareItems(evaluation: Evaluation, a: Scalar, b: Scalar, direction: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (a instanceof Fault || b instanceof Fault) {
    if (a instanceof Fault && b instanceof Fault && a.name !== b.name) evaluation.notes.isUnsure = true;
    return direction * (Number(a instanceof Fault) - Number(b instanceof Fault));
  }
  if (typeof a === 'string' && typeof b === 'string') evaluation.spend((a.length + b.length) >> 6);
  if (!(a instanceof Dual && b instanceof Dual)) return direction * order(evaluation, a, b, 'bits');
  noteNearTie(evaluation, a.stored, b.stored);
  return direction * Math.sign(a.stored - b.stored);
}

interface SortKey {
  readonly items: readonly Scalar[];
  readonly direction: number;
}

function sortKey(evaluation: Evaluation, line: ValueBlock, given: Value | undefined): SortKey {
  const direction = toWhole(evaluation, given ?? undefined, 1);
  if (Math.abs(direction) !== 1) throw BAD_VALUE;
  return { items: evaluation.matrix(line).items, direction };
}

/** Lines with equal keys keep their order. */
function sorted(evaluation: Evaluation, block: ValueBlock, isColumn: boolean, keys: readonly SortKey[]): Value {
  const lines = [...(keys[0] as SortKey).items.keys()].sort((a, b) => {
    evaluation.spend(keys.length / 2);
    for (const { items, direction } of keys) {
      const sign = compareItems(evaluation, items[a] as Scalar, items[b] as Scalar, direction);
      if (sign !== 0) return sign;
    }
    return 0;
  });
  return picked(evaluation, block, isColumn, lines);
}

function sort(evaluation: Evaluation, [array, given, orders = null, byColumn]: Value[]): Value {
  const block = toValues(evaluation, array);
  const isColumn = toBoolean(evaluation, byColumn);
  const numbers = evaluation.matrix(given ?? ONE).items;
  const directions = evaluation.matrix(orders).items;
  if (directions.length > 1 && directions.length !== numbers.length) throw UNKNOWN;
  const keys = numbers.map((number, at) => {
    const offset = toWhole(evaluation, number) - 1;
    if (offset < 0 || offset >= (isColumn ? block.height : block.width)) throw BAD_VALUE;
    return sortKey(evaluation, lineOf(evaluation, block, !isColumn, offset), directions[at] ?? directions[0]);
  });
  return sorted(evaluation, block, isColumn, keys);
}

function sortBy(evaluation: Evaluation, [array, ...pairs]: Value[]): Value {
  const block = toValues(evaluation, array);
  const lines = pairs.filter((_, at) => at % 2 === 0).map((line) => toValues(evaluation, line));
  const isColumn = isAcross(lines[0] as ValueBlock, block);
  if (lines.some((line) => isAcross(line, block) !== isColumn)) return BAD_VALUE;
  const keys = lines.map((line, at) => sortKey(evaluation, line, pairs[2 * at + 1]));
  return sorted(evaluation, block, isColumn, keys);
}

function unique(evaluation: Evaluation, [array, byColumn, onlyOnce]: Value[]): Value {
  const block = toArray(evaluation, array);
  const isColumn = toBoolean(evaluation, byColumn);
  const firstNumbers = new Map<number, number>();
  const empties = new Set<unknown>();
  const keyOf = (item: Scalar): unknown => {
    if (item instanceof Fault) return [item.name];
    if (typeof item === 'string') evaluation.spend(item.length >> 4);
    const key =
      item instanceof Dual ? toExcelNumber(item.stored) + 0 : typeof item === 'string' ? item.toLowerCase() : item;
    if (key === null || key === '' || key === 0) empties.add(key);
    if (item instanceof Dual && typeof key === 'number') {
      noteNearTie(evaluation, firstNumbers.get(key) ?? item.stored, item.stored);
      firstNumbers.set(key, item.stored);
    }
    return key;
  };
  const seen = new Map<string, { line: number; count: number }>();
  // Two of the rows that are all alike are enough.
  const length = isColumn ? block.width : Math.min(block.height, block.ownRows + 1);
  for (let line = 0; line < length; line++) {
    const key = JSON.stringify(evaluation.matrix(lineOf(evaluation, block, isColumn, line)).items.map(keyOf));
    const first = seen.get(key);
    if (first) first.count++;
    else seen.set(key, { line, count: 1 });
  }
  // An empty cell may count as the same as 0, or as empty text.
  if (empties.has(null) && empties.size > 1) evaluation.notes.isUnsure = true;
  const takesAll = !toBoolean(evaluation, onlyOnce);
  const lines = [...seen.values()].filter(({ count }) => takesAll || count === 1).map(({ line }) => line);
  return picked(evaluation, block, isColumn, lines);
}

function sequence(evaluation: Evaluation, args: Value[]): Value {
  const [rows, columns, first, by] = args.map((arg) => arg ?? undefined);
  const height = toWhole(evaluation, rows, 1);
  const width = toWhole(evaluation, columns, 1);
  const start = toNumber(evaluation, first ?? ONE);
  const step = toNumber(evaluation, by ?? ONE);
  if (height < 0 || width < 0) return BAD_VALUE;
  if (height === 0 || width === 0) return EMPTY_ARRAY;
  let next = start;
  return evaluation.build(height, width, () => {
    const item = checked(next);
    next = add(next, step);
    return item;
  });
}

export const ARRAYS: Functions = {
  SEQUENCE: define('v[vvv]', sequence),
  FILTER: define('aa[a]', filter),
  UNIQUE: define('a[vv]', unique),
  SORT: define('a[aav]', sort),
  SORTBY: define('aa(a)', sortBy),
};
