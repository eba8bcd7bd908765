// Straight lines through points, and the inverse of a matrix.
import { toBoolean, toNumber } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { checked, isNumber } from '../evaluation/operators.js';
import { UNKNOWN, Unknown } from '../grid/unknown.js';
import { Matrix, type Value } from '../grid/values.js';
import { add, Dual, multiply, NO_CELL, rough, whole } from '../numbers/dual.js';
import { define, type Functions } from './define.js';
import { intercept, pairsOf, slope } from './statistics.js';

const FORECAST = define('vaa', (evaluation, [given, ...known]) => {
  const x = toNumber(evaluation, given);
  const { ys, xs } = pairsOf(evaluation, known);
  return checked(add(intercept(evaluation, ys, xs), multiply(slope(evaluation, ys, xs), x)));
});

/** The share of each item that rounding may change, before a matrix's condition magnifies it. */
const ITEM_NOISE = 1e-13;
/** Past this, too few digits of an inverse are left to check. */
const WORST_CONDITION = 1e9;

const normOf = (rows: readonly number[][]): number =>
  Math.max(...rows.map((row) => row.reduce((sum, x) => sum + Math.abs(x), 0)));

/** By Gauss and Jordan, with the largest pivot of each column. */
function inverted(matrix: readonly number[][]): number[][] {
  const size = matrix.length;
  let rows = matrix.map((row, down) => [...row, ...row.map((_, across) => Number(across === down))]);
  for (let step = 0; step < size; step++) {
    const sizeAt = (down: number): number => Math.abs(rows[down]?.[step] as number);
    let best = step;
    for (let down = step + 1; down < size; down++) if (sizeAt(down) > sizeAt(best)) best = down;
    const chosen = rows[best] as number[];
    const pivot = chosen.map((x) => x / (chosen[step] as number));
    rows = rows
      .with(best, rows[step] as number[])
      .map((row, down) =>
        down === step ? pivot : row.map((x, at) => x - (row[step] as number) * (pivot[at] as number)),
      );
  }
  return rows.map((row) => row.slice(size));
}

function inverse(evaluation: Evaluation, [array = null]: Value[]): Value {
  const { height: size, width, items } = evaluation.matrix(array);
  if (!items.every(isNumber) || width !== size) throw UNKNOWN;
  evaluation.spend(size ** 3 / 4);
  const numbers = items.map(({ stored }) => stored);
  const rows = Array.from({ length: size }, (_, down) => numbers.slice(down * size, (down + 1) * size));
  const result = inverted(rows);
  const condition = normOf(rows) * normOf(result);
  if (!(condition < WORST_CONDITION)) throw UNKNOWN;
  const share = items.reduce((most, { stored, doubt }) => Math.max(most, doubt / Math.abs(stored) || 0), ITEM_NOISE);
  const doubt = share * condition * normOf(result);
  evaluation.notes.isInexact = true;
  return evaluation.build(size, size, (down, across) => {
    const x = result[down]?.[across] as number;
    return new Dual(x, x, 0, doubt, NO_CELL);
  });
}

const OTHER_FIT = /* @__PURE__ */ new Unknown('function', 'LINEST');

/** Only the slope and the intercept for one variable, with no statistics. */
function fit(evaluation: Evaluation, [known = null, given = null, hasIntercept, hasStatistics]: Value[]): Matrix {
  const ys = evaluation.matrix(known);
  const xs =
    given === null
      ? evaluation.build(ys.height, ys.width, (down, across) => whole(down * ys.width + across + 1))
      : evaluation.matrix(given);
  const isPlain = toBoolean(evaluation, hasIntercept ?? undefined, true) && !toBoolean(evaluation, hasStatistics);
  if (!isPlain || xs.height !== ys.height || xs.width !== ys.width) throw OTHER_FIT;
  // Excel takes other steps, whose noise shows even if all the points are whole numbers.
  const pointsOf = ({ items }: Matrix): Dual[] => {
    if (!items.every(isNumber)) throw UNKNOWN;
    return items.map((x) => (evaluation.side === 'blurred' && x.doubt === 0 ? rough(x.stored, ITEM_NOISE) : x));
  };
  const y = pointsOf(ys);
  const x = pointsOf(xs);
  if (x.every(({ stored }) => stored === x[0]?.stored)) throw UNKNOWN;
  evaluation.notes.isInexact = true;
  return new Matrix(1, 2, [checked(slope(evaluation, y, x)), checked(intercept(evaluation, y, x))]);
}

export const LINEAR: Functions = {
  FORECAST,
  'FORECAST.LINEAR': FORECAST,
  LINEST: define('a[avv]', fit),
  MINVERSE: define('a', inverse),
};
