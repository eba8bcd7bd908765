// Loans, annuities, cash flows and depreciation.
import { LAST_DAY } from '../../format/serial.js';
import { toNumber } from '../evaluation/coerce.js';
import { type Evaluation, STEPS_PER_SERIES } from '../evaluation/evaluation.js';
import { checked, isNumber, power, quotient } from '../evaluation/operators.js';
import { numbersOf } from '../evaluation/tally.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_NUMBER, type Value } from '../grid/values.js';
import {
  add,
  type Dual,
  divide,
  multiply,
  negate,
  ONE,
  rough,
  storedAs,
  subtract,
  whole,
  ZERO,
} from '../numbers/dual.js';
import { exp, ln } from '../numbers/exp-log.js';
import { type Definition, define, defineNumeric, type Functions, fromToolPak } from './define.js';

/** Payments are at the end of each period, unless `type` is not 0. */
interface Terms {
  readonly rate: Dual;
  readonly type: Dual;
}

const timing = ({ rate, type }: Terms): Dual => (type.stored === 0 ? ONE : add(ONE, rate));

/** What 1 grows to, and what a payment of 1 in each period does. */
function growth(evaluation: Evaluation, terms: Terms, periods: Dual): { once: Dual; each: Dual } {
  if (terms.rate.stored === 0) return { once: ONE, each: periods };
  if (terms.rate.stored <= -1) throw UNKNOWN;
  // Programs get to these results by many different steps, each with its own noise.
  const base = evaluation.side === 'blurred' ? rough(1) : ONE;
  const once = power(evaluation, add(base, terms.rate), periods);
  return { once, each: multiply(timing(terms), divide(subtract(once, ONE), terms.rate)) };
}

function futureValue(evaluation: Evaluation, terms: Terms, periods: Dual, payment: Dual, present: Dual): Dual {
  const { once, each } = growth(evaluation, terms, periods);
  return negate(add(multiply(present, once), multiply(payment, each)));
}

/** e^x − 1 by Kahan's method. Like the order of the steps below, it is inferred from Excel's results. */
function expm1(x: number): number {
  const grown = exp(x);
  return grown === 1 || grown === 0 ? Math.expm1(x) : (grown - 1) * (x / ln(grown));
}

/** 1 − (1 + rate)^−periods, which Excel works out without rounding 1 + rate. */
const discount = ({ rate }: Terms, periods: number): number => -expm1(-periods * Math.log1p(rate.stored));

function payment(evaluation: Evaluation, terms: Terms, periods: Dual, present: Dual, future: Dual): Dual {
  if (periods.stored === 0) throw BAD_NUMBER;
  const { once, each } = growth(evaluation, terms, periods);
  const exact = negate(divide(add(multiply(present, once), future), each));
  if (terms.rate.stored === 0) return exact;
  evaluation.spend(4 * STEPS_PER_SERIES);
  const share = discount(terms, periods.stored);
  const owed = present.stored + future.stored * (1 - share);
  return storedAs(exact, -((owed / share / timing(terms).stored) * terms.rate.stored));
}

const partOfPayment = (part: 'interest' | 'principal'): Definition =>
  defineNumeric('vvvv[vv]', (evaluation, rate, period, periods, present, future = ZERO, type = ZERO) => {
    if (period.stored < 1 || period.stored >= periods.stored + 1) throw BAD_NUMBER;
    // How Excel treats a part of a period is known only from a few results.
    if (!Number.isInteger(period.stored)) evaluation.notes.isUnsure = true;
    const terms = { rate, type };
    const paid = payment(evaluation, terms, periods, present, future);
    const balance = futureValue(evaluation, terms, subtract(period, ONE), paid, present);
    const interest = type.stored !== 0 && period.stored === 1 ? ZERO : divide(multiply(balance, rate), timing(terms));
    const exact = part === 'interest' ? interest : subtract(paid, interest);
    if (rate.stored === 0 || future.stored !== 0 || type.stored !== 0) return exact;
    const [all, left] = [discount(terms, periods.stored), discount(terms, periods.stored - period.stored + 1)];
    const base = part === 'interest' ? present.stored * (left / all) : (present.stored / all) * (1 - left);
    return storedAs(exact, -(base * rate.stored));
  });

/** The flows of XNPV and XIRR, and the days since the first. Both must be numbers throughout. */
export function datedFlows(evaluation: Evaluation, values: Value, dates: Value): { flows: Dual[]; days: number[] } {
  const numbersIn = (value: Value): Dual[] => {
    const { items } = evaluation.matrix(value);
    if (!items.every(isNumber)) throw UNKNOWN;
    return items as Dual[];
  };
  const flows = numbersIn(values);
  const serials = numbersIn(dates).map(({ stored }) => Math.trunc(stored));
  const [first = 0] = serials;
  if (flows.length !== serials.length || first < 0 || serials.some((day) => day < first || day > LAST_DAY))
    throw UNKNOWN;
  return { flows, days: serials.map((day) => day - first) };
}

export const FINANCE: Functions = {
  PMT: defineNumeric('vvv[vv]', (evaluation, rate, periods, present, future = ZERO, type = ZERO) =>
    payment(evaluation, { rate, type }, periods, present, future),
  ),
  IPMT: partOfPayment('interest'),
  PPMT: partOfPayment('principal'),
  FV: defineNumeric('vvv[vv]', (evaluation, rate, periods, paid, present = ZERO, type = ZERO) =>
    futureValue(evaluation, { rate, type }, periods, paid, present),
  ),
  PV: defineNumeric('vvv[vv]', (evaluation, rate, periods, paid, future = ZERO, type = ZERO) => {
    const { once, each } = growth(evaluation, { rate, type }, periods);
    return negate(quotient(evaluation, add(future, multiply(paid, each)), once));
  }),
  NPER: defineNumeric('vvv[vv]', (evaluation, rate, paid, present, future = ZERO, type = ZERO) => {
    if (rate.stored <= -1) throw UNKNOWN;
    if (rate.stored === 0) return negate(quotient(evaluation, add(present, future), paid));
    const due = multiply(paid, timing({ rate, type }));
    const grown = divide(subtract(due, multiply(future, rate)), add(due, multiply(present, rate)));
    return evaluation.inexact((ratio, step) => ln(ratio) / ln(step), grown, add(ONE, rate));
  }),
  NPV: define('vc(c)', (evaluation, [rate, ...flows]) => {
    const step = add(ONE, toNumber(evaluation, rate));
    let [value, factor] = [ZERO, ONE];
    for (const flow of numbersOf(evaluation, flows)) {
      factor = multiply(factor, step);
      value = add(value, quotient(evaluation, flow, factor));
    }
    return checked(value);
  }),
  XNPV: fromToolPak(
    define('vaa', (evaluation, [rate, values = null, dates = null]) => {
      const step = add(ONE, toNumber(evaluation, rate));
      const { flows, days } = datedFlows(evaluation, values, dates);
      if (step.stored <= 1) throw UNKNOWN;
      const factors = days.map((day) => power(evaluation, step, divide(whole(day), whole(365))));
      return checked(flows.map((flow, index) => divide(flow, factors[index] as Dual)).reduce(add, ZERO));
    }),
  ),
  EFFECT: fromToolPak(
    defineNumeric('vv', (evaluation, rate, periods) => {
      const count = whole(Math.trunc(periods.stored));
      if (rate.stored <= 0 || count.stored < 1) throw BAD_NUMBER;
      return subtract(power(evaluation, add(ONE, divide(rate, count)), count), ONE);
    }),
  ),
  SLN: defineNumeric('vvv', (evaluation, cost, salvage, life) => quotient(evaluation, subtract(cost, salvage), life)),
  SYD: defineNumeric('vvvv', (_, cost, salvage, life, period) => {
    if (period.stored <= 0 || period.stored > life.stored) throw BAD_NUMBER;
    const weighted = multiply(multiply(subtract(cost, salvage), add(subtract(life, period), ONE)), whole(2));
    return divide(weighted, multiply(life, add(life, ONE)));
  }),
};
