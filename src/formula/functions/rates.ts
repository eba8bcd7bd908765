// IRR, XIRR and RATE. Excel ends its search for a rate where it sees fit, so its last digits cannot be replayed.
// Instead, the cached result is put back into the equation. Only if that fails do we look for the rate ourselves.
import { toNumber } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { numbersOf } from '../evaluation/tally.js';
import { Holds } from '../grid/grid.js';
import { UNKNOWN } from '../grid/unknown.js';
import type { Value } from '../grid/values.js';
import { type Dual, rough } from '../numbers/dual.js';
import { type Definition, define, type Functions, fromToolPak } from './define.js';
import { datedFlows } from './finance.js';

/** What is left over at a rate. It is 0 at the rate that is looked for. */
type Balance = (rate: number) => number;

/** Excel promises a rate to within 1e-7. */
const TOLERANCE = 1e-6;
/** We look for a rate between these, from -99% to 14,700%. */
const TRIED: readonly number[] = /* @__PURE__ */ Array.from({ length: 97 }, (_, at) => Math.expm1((at - 46) / 10));
/** Outside these, Excel's own search often fails. */
const EVERYDAY = { least: -0.3, most: 0.5 };
/** What a failed search leaves: a formula's 0 in place of an error, or the tiny number that XIRR gives up with. */
const NO_RATE = 1e-8;

const crosses = (balance: Balance, low: number, high: number): boolean =>
  Math.sign(balance(low)) * Math.sign(balance(high)) <= 0;

function cachedNumber({ grid, sheet, row, column }: Evaluation): number {
  const cell = grid.find(sheet, row, column);
  return grid.holds[cell] === Holds.Number ? grid.number(cell) : Number.NaN;
}

function bisect(balance: Balance, from: number, to: number): number {
  const sign = Math.sign(balance(from));
  let low = from;
  let high = to;
  while (high - low > 1e-15 * Math.max(1, high)) {
    const middle = (low + high) / 2;
    if (Math.sign(balance(middle)) === sign) low = middle;
    else high = middle;
  }
  return high;
}

/** `terms` is the work of one balance. */
function rateOf(evaluation: Evaluation, terms: number, balanceAt: Balance): Dual {
  const balance: Balance = (rate) => {
    evaluation.spend(terms / 8);
    return balanceAt(rate);
  };
  evaluation.notes.isInexact = true;
  const cached = cachedNumber(evaluation);
  const margin = (rate: number): number => TOLERANCE * Math.max(1, Math.abs(rate));
  if (cached > -1 && crosses(balance, cached - margin(cached), cached + margin(cached))) return rough(cached);
  const signs = TRIED.map((rate) => ({ rate, sign: Math.sign(balance(rate)) })).filter(
    ({ sign }) => Math.abs(sign) === 1,
  );
  const turns = [...signs.keys()].filter((at) => at > 0 && signs[at]?.sign !== signs[at - 1]?.sign);
  const [turn] = turns;
  // Of several rates, we cannot tell which Excel finds.
  if (turn === undefined || turns.length > 1) throw UNKNOWN;
  const rate = bisect(balance, signs[turn - 1]?.rate as number, signs[turn]?.rate as number);
  if (rate === 0) throw UNKNOWN;
  const mayHaveFailed = !(Math.abs(cached) > NO_RATE && cached > -0.99) || cached > (TRIED.at(-1) as number);
  if (mayHaveFailed || rate < EVERYDAY.least || rate > EVERYDAY.most) evaluation.notes.isUnsure = true;
  return rough(rate, evaluation.side === 'blurred' ? margin(rate) / Math.abs(rate) : undefined);
}

function returnOf(evaluation: Evaluation, flows: readonly Dual[], yearOf: (at: number) => number): Dual {
  // With flows of one sign there is no rate, and Excel gives an error or any number.
  if (!flows.some(({ stored }) => stored > 0) || !flows.some(({ stored }) => stored < 0)) throw UNKNOWN;
  return rateOf(evaluation, flows.length, (rate) =>
    flows.reduce((sum, { stored }, at) => sum + stored / (1 + rate) ** yearOf(at), 0),
  );
}

/** Its result depends on its own cell. An error in the first guess is the result, and the guess has no other part here. */
const solving = (signature: string, solve: (evaluation: Evaluation, args: Value[]) => Dual): Definition => {
  const guessAt = signature.replace(/\W/g, '').length - 1;
  const definition = define(signature, (evaluation, args) => {
    const guess = toNumber(evaluation, args[guessAt]).stored;
    if (guess < EVERYDAY.least || guess > EVERYDAY.most) evaluation.notes.isUnsure = true;
    return solve(evaluation, args.slice(0, guessAt));
  });
  return { ...definition, isLocal: true };
};

export const RATES: Functions = {
  IRR: solving('a[v]', (evaluation, values) => returnOf(evaluation, numbersOf(evaluation, values), (at) => at)),
  XIRR: fromToolPak(
    solving('aa[v]', (evaluation, [values = null, dates = null]) => {
      const { flows, days } = datedFlows(evaluation, values, dates);
      // Excel fails on a first flow of 0.
      if (flows[0]?.stored === 0) evaluation.notes.isUnsure = true;
      return returnOf(evaluation, flows, (at) => (days[at] as number) / 365);
    }),
  ),
  RATE: solving('vvv[vvv]', (evaluation, args) => {
    const [periods = 0, payment = 0, present = 0, future = 0, type = 0] = args.map(
      (arg) => toNumber(evaluation, arg).stored,
    );
    if (periods <= 0 || (payment === 0 && (present === 0 || future === 0))) throw UNKNOWN;
    return rateOf(evaluation, 8, (rate) => {
      const gain = Math.expm1(periods * Math.log1p(rate));
      const each = rate === 0 ? periods : ((type === 0 ? 1 : 1 + rate) * gain) / rate;
      return present * (1 + rate) ** periods + payment * each + future;
    });
  }),
};
