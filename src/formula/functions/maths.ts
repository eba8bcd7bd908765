// Rounding, remainders, powers and the functions that have no exact value.
import { round15 } from '../../number/excel.js';
import { toNumber, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { checked, isNumber, power, quotient } from '../evaluation/operators.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_NUMBER, BAD_VALUE, BY_ZERO } from '../grid/values.js';
import {
  absolute,
  add,
  type Dual,
  divide,
  intendedOf,
  multiply,
  ONE,
  rough,
  storedAs,
  subtract,
  typed,
  whole,
  ZERO,
} from '../numbers/dual.js';
import { exp, ln } from '../numbers/exp-log.js';
import { type Direction, roundPlaces } from '../numbers/rounding.js';
import { define, defineNumeric, type Functions, fromToolPak } from './define.js';

const rounding = (signature: string, direction: Direction) =>
  defineNumeric(signature, (evaluation, x, digits = ZERO) => {
    const places = toWhole(evaluation, digits);
    return evaluation.step(x, (number) => roundPlaces(number, places, direction));
  });

/** `round` gets the number of steps in `x` at 15 digits, and gives a whole number. */
function toMultiple(evaluation: Evaluation, x: Dual, step: Dual, round: (steps: number) => number): Dual {
  if (x.stored === 0 || step.stored === 0) return ZERO;
  const steps = quotient(evaluation, x, step);
  // Excel's own guard against drift here is not known.
  if (Math.abs(2 * steps.stored - Math.round(2 * steps.stored)) < 1e-9 && !Number.isInteger(step.stored))
    evaluation.notes.isUnsure = true;
  return multiply(
    evaluation.step(steps, (count) => round(round15(count)) + 0),
    step,
  );
}

const awayFromZero = (x: number): number => Math.sign(x) * Math.ceil(Math.abs(x));

const toSigned = (round: (steps: number) => number) =>
  defineNumeric('vv', (evaluation, x, step) => {
    if (x.stored > 0 && step.stored < 0) throw BAD_NUMBER;
    if (round === Math.floor && step.stored === 0 && x.stored !== 0) throw BY_ZERO;
    return toMultiple(evaluation, x, step, round);
  });

/** With a `mode`, a negative number goes the other way. */
const toUnsigned = (round: (steps: number) => number) =>
  define('v[vv]', (evaluation, [x, given, mode]) => {
    const number = toNumber(evaluation, x);
    const step = toNumber(evaluation, given ?? ONE);
    const isMirrored = toNumber(evaluation, mode).stored !== 0;
    // An empty cell may be a step of 0, or one that is left out.
    if (step.stored === 0 || given === null) evaluation.notes.isUnsure = true;
    return checked(
      toMultiple(evaluation, number, absolute(step), (steps) =>
        steps < 0 && isMirrored ? -round(-steps) : round(steps),
      ),
    );
  });

/** Excel gives up on a larger quotient. */
const LARGEST_QUOTIENT = 1e12;

/** Excel takes the remainder of the doubles themselves, so that MOD(0.3, 0.1) is nearly 0.1. */
function modulo(evaluation: Evaluation, x: Dual, divisor: Dual): Dual {
  const ratio = quotient(evaluation, x, divisor);
  if (Math.abs(ratio.stored) > LARGEST_QUOTIENT) throw UNKNOWN;
  const rest = x.stored % divisor.stored;
  const stored = (rest !== 0 && rest < 0 !== divisor.stored < 0 ? rest + divisor.stored : rest) + 0;
  const storedCount = Math.round((x.stored - stored) / divisor.stored) + 0;
  const intended = intendedOf(ratio);
  const count = evaluation.choose(storedCount, intended === undefined ? storedCount : Math.floor(intended) + 0, x);
  if (
    evaluation.side === 'blurred' &&
    evaluation.mayBeOff(Number.isInteger(x.stored)) &&
    Math.abs(ratio.high - Math.round(ratio.high)) <= ratio.doubt
  )
    evaluation.notes.isUnsure = true;
  return storedAs(subtract(x, multiply(divisor, whole(count))), stored);
}

export const inexact = (compute: (x: number) => number) =>
  defineNumeric('v', (evaluation, x) => evaluation.inexact(compute, x));

const LARGEST_FACTORIAL = 170;

export const MATHS: Functions = {
  ROUND: rounding('vv', 'HALF_UP'),
  ROUNDUP: rounding('vv', 'UP'),
  ROUNDDOWN: rounding('vv', 'DOWN'),
  TRUNC: rounding('v[v]', 'DOWN'),
  INT: defineNumeric('v', (evaluation, x) =>
    evaluation.step(x, (number) => (Number.isInteger(number) ? number : Math.floor(round15(number)))),
  ),
  MROUND: fromToolPak(
    defineNumeric('vv', (evaluation, x, step) => {
      if (x.stored * step.stored < 0) throw BAD_NUMBER;
      return toMultiple(evaluation, x, step, Math.round);
    }),
  ),
  CEILING: toSigned(Math.ceil),
  FLOOR: toSigned(Math.floor),
  'CEILING.MATH': toUnsigned(Math.ceil),
  'FLOOR.MATH': toUnsigned(Math.floor),
  EVEN: defineNumeric('v', (evaluation, x) => toMultiple(evaluation, x, whole(2), awayFromZero)),
  ODD: defineNumeric('v', (evaluation, x) =>
    evaluation.step(x, (number) => (number < 0 ? -1 : 1) * (2 * Math.ceil((Math.abs(round15(number)) - 1) / 2) + 1)),
  ),
  MOD: defineNumeric('vv', modulo),
  QUOTIENT: fromToolPak(
    defineNumeric('vv', (evaluation, x, divisor) => typed(toWhole(evaluation, quotient(evaluation, x, divisor)))),
  ),
  ABS: defineNumeric('v', (_, x) => absolute(x)),
  SIGN: defineNumeric('v', (evaluation, x) => whole(evaluation.compare(x, ZERO, 'bits'))),
  POWER: defineNumeric('vv', power),
  FACT: defineNumeric('v', (evaluation, x) => {
    const count = toWhole(evaluation, x);
    if (x.stored < 0 || count > LARGEST_FACTORIAL) throw BAD_NUMBER;
    evaluation.spend(count);
    return Array.from({ length: count }, (_, index) => whole(index + 1)).reduce(multiply, ONE);
  }),
  MMULT: define('aa', (evaluation, [first = null, second = null]) => {
    const [a, b] = [evaluation.matrix(first), evaluation.matrix(second)];
    if (a.width !== b.height) throw BAD_VALUE;
    evaluation.spend(a.height * a.width * b.width);
    return evaluation.build(a.height, b.width, (down, across) => {
      let sum = ZERO;
      for (let at = 0; at < a.width; at++) {
        const [x, y] = [evaluation.item(a, down, at), evaluation.item(b, at, across)];
        if (!isNumber(x) || !isNumber(y)) throw UNKNOWN;
        sum = add(sum, multiply(x, y));
      }
      return checked(sum);
    });
  }),
  PI: define('', () => rough(Math.PI)),
  RADIANS: defineNumeric('v', (_, x) => multiply(x, rough(Math.PI / 180))),
  DEGREES: defineNumeric('v', (_, x) => divide(multiply(x, whole(180)), rough(Math.PI))),
  SQRT: inexact(Math.sqrt),
  EXP: inexact(exp),
  LN: inexact(ln),
  LOG10: inexact(Math.log10),
  LOG: defineNumeric('v[v]', (evaluation, x, base = whole(10)) => {
    if (base.stored <= 0) throw BAD_NUMBER;
    if (base.stored === 1) throw BY_ZERO;
    return base.stored === 10
      ? evaluation.inexact(Math.log10, x)
      : evaluation.inexact((a, b) => ln(a) / ln(b), x, base);
  }),
  SIN: inexact(Math.sin),
  COS: inexact(Math.cos),
  TAN: inexact(Math.tan),
  ASIN: inexact(Math.asin),
  ACOS: inexact(Math.acos),
  ATAN: inexact(Math.atan),
};
