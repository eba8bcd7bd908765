// Choices, logic, and what type a value has.

import { toBoolean, toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { equals, spread, spreads } from '../evaluation/operators.js';
import { eachTerm } from '../evaluation/tally.js';
import {
  BAD_NUMBER,
  BAD_REFERENCE,
  BAD_VALUE,
  Fault,
  hasMany,
  Matrix,
  NOT_FOUND,
  type Scalar,
  type Value,
} from '../grid/values.js';
import { Dual, ONE, ZERO } from '../numbers/dual.js';
import { define, defineLazy, type Functions, fromToolPak, guarded, type Node } from './define.js';

/** Gives the value of an argument. */
type Argument = (index: number) => Value;

/** A function that picks one of its arguments, and evaluates no more than it needs unless the first is an array. */
const choice = (signature: string, pick: (evaluation: Evaluation, arg: Argument, count: number) => Value) =>
  defineLazy(signature, (evaluation, nodes, takesArrays) => {
    const first = (nodes[0] as Node).run(evaluation);
    const arg: Argument = (index) => (index === 0 ? first : (nodes[index] as Node).run(evaluation));
    const picked = (from: Argument): Value => {
      const value = pick(evaluation, from, nodes.length);
      // What is empty may come out as 0, or still be empty.
      if (value === null) evaluation.notes.isUnsure = true;
      return value;
    };
    if (!spreads(first, takesArrays)) return picked(arg);
    // Outside an array formula, Excel does not spread these over a range even within SUMPRODUCT.
    if (!evaluation.entry.isArray) evaluation.notes.isUnsure = true;
    const all = nodes.map((_, index) => arg(index));
    return spread(evaluation, all, (items) => picked((index) => items[index] ?? null) ?? ZERO);
  });

/** IFS and SWITCH give an array the size of their largest argument, and we evaluate only the one that they pick. */
const eagerChoice: typeof choice = (signature, pick) =>
  choice(signature, (evaluation, arg, count) => {
    const value = pick(evaluation, arg, count);
    if (hasMany(value)) evaluation.notes.isUnsure = true;
    return value;
  });

/** A value that a formula tests for an error. We make #NUM! and #REF! at limits that may not be just Excel's. */
function tested(evaluation: Evaluation, value: Value): Scalar {
  const scalar = evaluation.scalar(value);
  if (scalar === BAD_NUMBER || scalar === BAD_REFERENCE) evaluation.notes.isUnsure = true;
  return scalar;
}

const unless = (isCaught: (fault: Fault) => boolean) =>
  choice('vc', (evaluation, arg) => {
    const value = tested(evaluation, arg(0));
    return value instanceof Fault && isCaught(value) ? arg(1) : value;
  });

/** Empty cells do not count, nor do texts, unless they are given directly and spell a boolean. */
function truthsOf(evaluation: Evaluation, args: readonly Value[]): boolean[] {
  const truths: boolean[] = [];
  const take = (item: Scalar): void => {
    if (item !== null && typeof item !== 'string') truths.push(toBoolean(evaluation, item));
  };
  eachTerm(evaluation, args, take, (value) => {
    if (typeof value === 'string' && value !== '') evaluation.notes.isUnsure = true;
    if (typeof value !== 'string' || /^(true|false)$/i.test(value)) truths.push(toBoolean(evaluation, value));
  });
  if (truths.length === 0) throw BAD_VALUE;
  return truths;
}

const is = (test: (value: Scalar) => boolean) =>
  define('v', (evaluation, [value = null]) => test(tested(evaluation, value)));

const isNotFound = (value: Scalar): boolean => value instanceof Fault && value.name === NOT_FOUND.name;

export const LOGIC: Functions = {
  IF: choice('vc[c]', (evaluation, arg, count) =>
    toBoolean(evaluation, arg(0)) ? arg(1) : count > 2 ? arg(2) : false,
  ),
  IFS: eagerChoice('vc(vc)', (evaluation, arg, count) => {
    for (let index = 0; index < count; index += 2) if (toBoolean(evaluation, arg(index))) return arg(index + 1);
    return NOT_FOUND;
  }),
  IFERROR: unless(() => true),
  IFNA: unless(isNotFound),
  CHOOSE: choice('vc(c)', (evaluation, arg, count) => {
    const index = toWhole(evaluation, arg(0));
    return index >= 1 && index < count ? arg(index) : BAD_VALUE;
  }),
  SWITCH: eagerChoice('vvc(c)', (evaluation, arg, count) => {
    const value = evaluation.scalar(arg(0));
    for (let index = 1; index + 1 < count; index += 2) {
      const other = evaluation.scalar(arg(index));
      // Unlike `=`, it may tell an empty cell from 0 and from empty text, and may pass over an error.
      if (value === null || other === null || other instanceof Fault) evaluation.notes.isUnsure = true;
      if (equals(evaluation, value, other)) return arg(index + 1);
    }
    return count % 2 === 0 ? arg(count - 1) : NOT_FOUND;
  }),
  AND: define('c(c)', (evaluation, args) => truthsOf(evaluation, args).every(Boolean)),
  OR: define('c(c)', (evaluation, args) => truthsOf(evaluation, args).some(Boolean)),
  XOR: define('c(c)', (evaluation, args) => truthsOf(evaluation, args).filter(Boolean).length % 2 === 1),
  NOT: define('v', (evaluation, [value]) => !toBoolean(evaluation, value)),
  TRUE: define('', () => true),
  FALSE: define('', () => false),
  NA: define('', () => new Fault(NOT_FOUND.name, undefined, true)),
  ISBLANK: is((value) => value === null),
  ISNUMBER: is((value) => value instanceof Dual),
  ISTEXT: is((value) => typeof value === 'string'),
  ISNONTEXT: is((value) => typeof value !== 'string'),
  ISLOGICAL: is((value) => typeof value === 'boolean'),
  ISERROR: is((value) => value instanceof Fault),
  ISERR: is((value) => value instanceof Fault && !isNotFound(value)),
  ISNA: is(isNotFound),
  ISEVEN: fromToolPak(define('v', (evaluation, [value]) => toWhole(evaluation, value) % 2 === 0)),
  ISODD: fromToolPak(define('v', (evaluation, [value]) => toWhole(evaluation, value) % 2 !== 0)),
  // Of a range, it takes only the first cell, even in an array formula.
  N: guarded(
    define('v', (evaluation, [value = null]) => {
      const scalar = evaluation.scalar(value);
      return scalar instanceof Dual || scalar instanceof Fault ? scalar : scalar === true ? ONE : ZERO;
    }),
    (value) => value instanceof Matrix || !spreads(value, true),
  ),
};
