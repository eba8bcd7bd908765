// The functions that call a LAMBDA for each item, row or column of an array.
import { toWhole } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { UNKNOWN } from '../grid/unknown.js';
import { Area, BAD_VALUE, hasMany, type Scalar, type Value, type ValueBlock } from '../grid/values.js';
import { whole } from '../numbers/dual.js';
import { toLambda } from '../variables.js';
import { lineOf, toArray } from './blocks.js';
import { type Definition, define, type Functions } from './define.js';

/** A LAMBDA gets a cell as a reference, so that it can take its row or an offset from it. */
const argumentAt = (evaluation: Evaluation, block: ValueBlock, down: number, across: number): Value =>
  block instanceof Area ? block.part(down, across, 1, 1) : evaluation.item(block, down, across);

/** Excel has no arrays of arrays. Whether the error is in one item or in place of them all is not known. */
function toItem(evaluation: Evaluation, result: Value): Scalar {
  if (hasMany(result)) throw UNKNOWN;
  return evaluation.scalar(result);
}

/** Gives `visit` what REDUCE and SCAN have after each item. The first value may be left out, and is then the first item. */
function accumulate(
  evaluation: Evaluation,
  args: Value[],
  visit: (value: Value) => void,
): { block: ValueBlock; last: Value } {
  const lambda = toLambda(args.at(-1));
  const block = toArray(evaluation, args.at(-2));
  let last = args.length > 2 ? (args[0] as Value) : null;
  const startsWithItem = last === null;
  if (startsWithItem) evaluation.notes.isUnsure = true;
  for (let down = 0; down < block.height; down++)
    for (let across = 0; across < block.width; across++) {
      const item = argumentAt(evaluation, block, down, across);
      last = startsWithItem && down + across === 0 ? item : lambda.call([last, item]);
      visit(last);
    }
  return { block, last };
}

const byLine = (isColumn: boolean): Definition =>
  define('ac', (evaluation, [array, given]) => {
    const block = toArray(evaluation, array);
    const lambda = toLambda(given);
    return evaluation.build(isColumn ? 1 : block.height, isColumn ? block.width : 1, (down, across) =>
      toItem(evaluation, lambda.call([lineOf(evaluation, block, isColumn, down + across)])),
    );
  });

export const LAMBDAS: Functions = {
  MAP: define('aa(a)', (evaluation, args) => {
    const lambda = toLambda(args.at(-1));
    const blocks = args.slice(0, -1).map((arg) => toArray(evaluation, arg));
    const { height, width } = blocks[0] as ValueBlock;
    if (blocks.some((block) => block.height !== height || block.width !== width)) throw UNKNOWN;
    return evaluation.build(height, width, (down, across) =>
      toItem(evaluation, lambda.call(blocks.map((block) => argumentAt(evaluation, block, down, across)))),
    );
  }),
  REDUCE: define('aa[a]', (evaluation, args) => accumulate(evaluation, args, () => {}).last),
  SCAN: define('aa[a]', (evaluation, args) => {
    const items: Scalar[] = [];
    const { block } = accumulate(evaluation, args, (value) => items.push(toItem(evaluation, value)));
    return evaluation.build(block.height, block.width, (down, across) => items[down * block.width + across] as Scalar);
  }),
  BYROW: byLine(false),
  BYCOL: byLine(true),
  MAKEARRAY: define('vvc', (evaluation, [rows, columns, given]) => {
    const height = toWhole(evaluation, rows ?? undefined, 1);
    const width = toWhole(evaluation, columns ?? undefined, 1);
    const lambda = toLambda(given);
    if (height < 1 || width < 1) return BAD_VALUE;
    return evaluation.build(height, width, (down, across) =>
      toItem(evaluation, lambda.call([whole(down + 1), whole(across + 1)])),
    );
  }),
  ISOMITTED: define('c', (_, [value]) => value === null),
};
