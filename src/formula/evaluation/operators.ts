// The operators on single values, and the spreading of any such function over arrays.

import {
  Area,
  BAD_NUMBER,
  BY_ZERO,
  caught,
  Fault,
  hasMany,
  isBlock,
  Matrix,
  NOT_FOUND,
  type Scalar,
  type Value,
} from '../grid/values.js';
import {
  add,
  Dual,
  divide,
  intendedOf,
  multiply,
  negate,
  ONE,
  snapped,
  subtract,
  whole,
  wholePower,
  ZERO,
} from '../numbers/dual.js';
import { exp, ln } from '../numbers/exp-log.js';
import { areEqual, type Comparable, checkedText, order, toNumber, toText } from './coerce.js';
import { type Evaluation, finite } from './evaluation.js';

export type Operator = (evaluation: Evaluation, a: Scalar, b: Scalar) => Scalar;

export function checked(number: Dual): Dual {
  return finite(number.stored) === number.stored ? number : ZERO;
}

export function quotient(evaluation: Evaluation, a: Dual, b: Dual): Dual {
  const isZero = b.stored === 0 || b.high === 0;
  if (isZero && evaluation.compare(b, ZERO, 'bits') === 0) throw BY_ZERO;
  return checked(divide(a, b));
}

const LARGEST_WHOLE_EXPONENT = 2 ** 31;

/** Excel rounds after each of these steps, so `**` is nearer to the truth and further from Excel. */
function realPower(base: number, exponent: number): number {
  if (exponent < 0) return 1 / realPower(base, -exponent);
  return exponent === 0.5 ? Math.sqrt(base) : exp(exponent * ln(base));
}

export function power(evaluation: Evaluation, base: Dual, exponent: Dual): Dual {
  const count = exponent.stored;
  if (base.stored === 0 && count <= 0) throw count === 0 ? BAD_NUMBER : BY_ZERO;
  if (Number.isInteger(count) && Math.abs(count) < LARGEST_WHOLE_EXPONENT && intendedOf(exponent) === count) {
    const result = wholePower(base, Math.abs(count));
    return checked(count < 0 ? divide(ONE, result) : result);
  }
  // Excel does take odd roots of negative numbers.
  if (base.stored < 0) evaluation.notes.isUnsure = true;
  return evaluation.inexact(realPower, base, exponent);
}

const arithmetic =
  (operate: (a: Dual, b: Dual, evaluation: Evaluation) => Dual): Operator =>
  (evaluation, a, b) =>
    a instanceof Fault ? a : checked(operate(toNumber(evaluation, a), toNumber(evaluation, b), evaluation));

/** An empty cell is like the empty value of the other's type. */
function comparable(value: Scalar, other: Scalar): Comparable {
  if (value instanceof Fault) throw value;
  return value ?? (typeof other === 'string' ? '' : typeof other === 'boolean' ? false : ZERO);
}

export const equals: Operator = (evaluation, a, b) =>
  areEqual(evaluation, comparable(a, b), comparable(b, a), 'digits');

const comparison =
  (holds: (sign: number) => boolean): Operator =>
  (evaluation, a, b) =>
    holds(order(evaluation, comparable(a, b), comparable(b, a), 'digits'));

export const BINARY: Readonly<Record<string, Operator | undefined>> = {
  '+': arithmetic(add),
  '-': arithmetic(subtract),
  '*': arithmetic(multiply),
  '/': arithmetic((a, b, evaluation) => quotient(evaluation, a, b)),
  '^': arithmetic((a, b, evaluation) => power(evaluation, a, b)),
  '&': (evaluation, a, b) => checkedText(toText(evaluation, a) + toText(evaluation, b)),
  '=': equals,
  '<>': (evaluation, a, b) => !equals(evaluation, a, b),
  '<': comparison((sign) => sign < 0),
  '>': comparison((sign) => sign > 0),
  '<=': comparison((sign) => sign <= 0),
  '>=': comparison((sign) => sign >= 0),
};

/** These replace their namesakes as the last step of a formula, outside all brackets. */
export const LAST_STEP: Readonly<Record<string, Operator | undefined>> = {
  '+': arithmetic((a, b) => snapped(add(a, b), a.stored)),
  '-': arithmetic((a, b) => snapped(subtract(a, b), a.stored)),
};

const HUNDRED = /* @__PURE__ */ whole(100);

export const UNARY: Readonly<Record<string, ((evaluation: Evaluation, a: Scalar) => Scalar) | undefined>> = {
  '-': (evaluation, a) => negate(toNumber(evaluation, a)),
  '%': (evaluation, a) => divide(toNumber(evaluation, a), HUNDRED),
};

/** Whether a value makes an array of the result. A block of cells does so only where arrays are calculated. */
export const spreads = (value: Value | undefined, takesArrays: boolean): boolean =>
  value instanceof Matrix || (takesArrays && value instanceof Area && value.height * value.width > 1);

/** Applies a function to each item of the arrays. A single row or column is repeated to fit. */
export function spread(evaluation: Evaluation, arrays: readonly Value[], apply: (items: Scalar[]) => Value): Matrix {
  const blocks = arrays.map((value) => (isBlock(value) ? value : evaluation.matrix(value)));
  const height = Math.max(...blocks.map((block) => block.height));
  const width = Math.max(...blocks.map((block) => block.width));
  const ownRows = Math.max(
    ...blocks.map((block) => (block.height === 1 || block.height === height ? block.ownRows : block.height + 1)),
  );
  const itemAt = (down: number, across: number): Scalar => {
    const items = blocks.map((block) => {
      const row = block.height === 1 ? 0 : down;
      const column = block.width === 1 ? 0 : across;
      return row < block.height && column < block.width ? evaluation.item(block, row, column) : NOT_FOUND;
    });
    try {
      const result = apply(items);
      if (!isBlock(result)) return evaluation.scalar(result);
      // An array holds no arrays. Excel mostly keeps the first item of each.
      if (hasMany(result)) evaluation.notes.isUnsure = true;
      return evaluation.item(result, 0, 0);
    } catch (thrown) {
      return caught(thrown);
    }
  };
  return evaluation.build(height, width, itemAt, ownRows);
}

export const isNumber = (value: Value | undefined): value is Dual => value instanceof Dual;
