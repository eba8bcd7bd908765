// Spread, order and straight lines.
import { countWhile } from '../../sorted.js';
import { toNumber, toWhole } from '../evaluation/coerce.js';
import { areaKey, type Evaluation } from '../evaluation/evaluation.js';
import { checked, quotient } from '../evaluation/operators.js';
import { hasEmptyItem, numbersOf, tallyOf } from '../evaluation/tally.js';
import { Area, BAD_NUMBER, Fault, NOT_FOUND, type Value } from '../grid/values.js';
import { add, Dual, multiply, ONE, storedAs, subtract, whole, ZERO } from '../numbers/dual.js';
import { type Definition, define, type Functions } from './define.js';

const sumOf = (terms: readonly Dual[]): Dual => checked(terms.reduce(add, ZERO));
const meanOf = (evaluation: Evaluation, xs: readonly Dual[]): Dual => quotient(evaluation, sumOf(xs), whole(xs.length));

/** The sum of the products of the distances from the two means. */
function coMoment(evaluation: Evaluation, xs: readonly Dual[], ys: readonly Dual[]): Dual {
  const [meanX, meanY] = [meanOf(evaluation, xs), meanOf(evaluation, ys)];
  return sumOf(xs.map((x, index) => multiply(subtract(x, meanX), subtract(ys[index] as Dual, meanY))));
}

/** Excel's results come from the sum of squares where that loses little. Where it stops doing so is a guess. */
const LEAST_ONE_PASS_SPREAD = 0.01;

/** `lost` is 1 for a sample, and 0 for a whole population. */
function variance(evaluation: Evaluation, args: readonly Value[], lost: number): Dual {
  const xs = numbersOf(evaluation, args);
  const exact = quotient(evaluation, coMoment(evaluation, xs, xs), whole(xs.length - lost));
  const [n, sum, squares] = [xs.length, sumOf(xs).stored, xs.reduce((all, { stored }) => all + stored * stored, 0)];
  if (exact.stored < LEAST_ONE_PASS_SPREAD * (sum / n) ** 2) return exact;
  return storedAs(exact, lost ? (squares - (sum * sum) / n) / (n - 1) : (n * squares - sum * sum) / (n * n));
}

const varianceOf = (lost: number): Definition => define('c(c)', (evaluation, args) => variance(evaluation, args, lost));
const deviationOf = (lost: number): Definition =>
  define('c(c)', (evaluation, args) => evaluation.inexact(Math.sqrt, variance(evaluation, args, lost)));

/** The items of two arrays at the places where both are numbers. */
export function pairsOf(evaluation: Evaluation, args: readonly Value[]): { ys: Dual[]; xs: Dual[] } {
  if (args.some(hasEmptyItem)) evaluation.notes.isUnsure = true;
  const [first = [], second = []] = args.map((arg) => evaluation.matrix(arg).items);
  if (first.length !== second.length) throw NOT_FOUND;
  const fault = [...first, ...second].find((item) => item instanceof Fault);
  if (fault) throw fault;
  const isPair = (item: unknown, index: number): item is Dual =>
    item instanceof Dual && first[index] instanceof Dual && second[index] instanceof Dual;
  return { ys: first.filter(isPair), xs: second.filter(isPair) };
}

const ofPairs = (compute: (evaluation: Evaluation, ys: Dual[], xs: Dual[]) => Dual): Definition =>
  define('aa', (evaluation, args) => {
    const { ys, xs } = pairsOf(evaluation, args);
    return checked(compute(evaluation, ys, xs));
  });

export const slope = (evaluation: Evaluation, ys: Dual[], xs: Dual[]): Dual =>
  quotient(evaluation, coMoment(evaluation, xs, ys), coMoment(evaluation, xs, xs));

export const intercept = (evaluation: Evaluation, ys: Dual[], xs: Dual[]): Dual =>
  subtract(meanOf(evaluation, ys), multiply(slope(evaluation, ys, xs), meanOf(evaluation, xs)));

const covarianceOf = (lost: number): Definition =>
  ofPairs((evaluation, ys, xs) => quotient(evaluation, coMoment(evaluation, xs, ys), whole(xs.length - lost)));

function sorted(evaluation: Evaluation, args: readonly Value[]): readonly Dual[] {
  const sort = (): Dual[] => numbersOf(evaluation, args).sort((a, b) => a.stored - b.stored);
  const [area] = args;
  if (!(area instanceof Area) || args.length > 1) return sort();
  return evaluation.remember(`sorted ${areaKey(area)} ${area.bottom}`, sort, ({ length }) => length / 2);
}

/** The number at a position from 0, which may lie between two. */
function interpolate(xs: readonly Dual[], position: Dual): Dual {
  if (xs.length === 0 || position.stored < 0 || position.stored > xs.length - 1) throw BAD_NUMBER;
  const index = Math.floor(position.stored);
  const [below, above] = [xs[index] as Dual, xs[index + 1]];
  return above ? add(below, multiply(subtract(position, whole(index)), subtract(above, below))) : below;
}

const quantile = (parts: number, isInclusive: boolean): Definition =>
  define('cv', (evaluation, [data = null, given]) => {
    const xs = sorted(evaluation, [data]);
    const share =
      parts === 1 ? toNumber(evaluation, given) : quotient(evaluation, whole(toWhole(evaluation, given)), whole(parts));
    const position = isInclusive
      ? add(multiply(share, whole(xs.length - 1)), ONE)
      : multiply(share, whole(xs.length + 1));
    return interpolate(xs, subtract(position, ONE));
  });

const ranked = (isFromTop: boolean): Definition =>
  define('cv', (evaluation, [data = null, given]) => {
    const [xs, rank] = [sorted(evaluation, [data]), toNumber(evaluation, given).stored];
    if (!Number.isInteger(rank)) evaluation.notes.isUnsure = true;
    return xs[isFromTop ? xs.length - Math.ceil(rank) : Math.floor(rank) - 1] ?? BAD_NUMBER;
  });

const RANK = define('vc[v]', (evaluation, [given, data = null, order]) => {
  const x = toNumber(evaluation, given);
  // It may pass over the errors in its range, and may not take an empty cell or a text for a number.
  if (
    evaluation.side === 'blurred' &&
    (!(evaluation.scalar(given ?? null) instanceof Dual) || tallyOf(evaluation, [data]).fault)
  )
    evaluation.notes.isUnsure = true;
  const xs = sorted(evaluation, [data]);
  /** How many of the numbers compare to `x` as less than `sign`. */
  const countBelow = (sign: number): number =>
    countWhile(xs.length, (at) => evaluation.compare(xs[at] as Dual, x, 'bits') < sign);
  const [less, atMost] = [countBelow(0), countBelow(1)];
  if (less === atMost) return NOT_FOUND;
  return whole(1 + (toNumber(evaluation, order).stored === 0 ? xs.length - atMost : less));
});

export const STATISTICS: Functions = {
  MEDIAN: define('c(c)', (evaluation, args) => {
    const xs = sorted(evaluation, args);
    return xs.length === 0 ? BAD_NUMBER : meanOf(evaluation, xs.slice((xs.length - 1) >> 1, (xs.length >> 1) + 1));
  }),
  LARGE: ranked(true),
  SMALL: ranked(false),
  RANK,
  'RANK.EQ': RANK,
  PERCENTILE: quantile(1, true),
  'PERCENTILE.INC': quantile(1, true),
  'PERCENTILE.EXC': quantile(1, false),
  QUARTILE: quantile(4, true),
  'QUARTILE.INC': quantile(4, true),
  VAR: varianceOf(1),
  'VAR.S': varianceOf(1),
  VARP: varianceOf(0),
  'VAR.P': varianceOf(0),
  STDEV: deviationOf(1),
  'STDEV.S': deviationOf(1),
  STDEVP: deviationOf(0),
  'STDEV.P': deviationOf(0),
  'COVARIANCE.S': covarianceOf(1),
  'COVARIANCE.P': covarianceOf(0),
  SLOPE: ofPairs(slope),
  INTERCEPT: ofPairs(intercept),
  CORREL: ofPairs((evaluation, ys, xs) => {
    const spreads = multiply(coMoment(evaluation, xs, xs), coMoment(evaluation, ys, ys));
    return quotient(evaluation, coMoment(evaluation, xs, ys), evaluation.inexact(Math.sqrt, spreads));
  }),
};
