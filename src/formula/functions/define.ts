// How a function is declared, and how a call to it is made.
import { toNumber } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { checked, spread, spreads } from '../evaluation/operators.js';
import { caught, Matrix, type Value } from '../grid/values.js';
import type { Dual } from '../numbers/dual.js';

/** A part of a formula, ready to evaluate. */
export interface Node {
  run(evaluation: Evaluation): Value;
  /** Whether its value is the same wherever the formula is. */
  readonly isFixed: boolean;
}

/** `value`: one value, so an array gives an array of results. `cells`: as it comes. `array`: calculated as an array. */
const KINDS = { v: 'value', c: 'cells', a: 'array' } as const;

type Call = (evaluation: Evaluation, args: Value[]) => Value;
/** It evaluates only the arguments that it needs. */
type LazyCall = (evaluation: Evaluation, args: readonly Node[], takesArrays: boolean) => Value;

export interface Definition {
  takes(count: number): boolean;
  kindOf(index: number): (typeof KINDS)[keyof typeof KINDS];
  bind(args: readonly Node[], takesArrays: boolean): Node['run'];
  /** Whether the result depends on where the formula is. */
  readonly isLocal: boolean;
  /** Whether it finds cells by calculation, so that the formula's text does not name all that it reads. */
  readonly isVolatile: boolean;
}

export type Functions = Readonly<Record<string, Definition>>;

/** A signature has a letter of KINDS for each parameter. Those in `[]` may be left out, and those in `()` repeat. */
function declare(signature: string, bind: (kindOf: Definition['kindOf']) => Definition['bind']): Definition {
  const [, needed = '', optional = '', repeated = ''] = /^(\w*)(?:\[(\w*)\])?(?:\((\w*)\))?$/.exec(signature) ?? [];
  const listed = needed + optional;
  const kindOf: Definition['kindOf'] = (index) =>
    KINDS[(listed[index] ?? repeated[(index - listed.length) % repeated.length]) as keyof typeof KINDS];
  const takes = (count: number): boolean =>
    count >= needed.length && (count <= listed.length || (count - listed.length) % repeated.length === 0);
  return { takes, kindOf, bind: bind(kindOf), isLocal: false, isVolatile: false };
}

export function define(signature: string, call: Call): Definition {
  return declare(signature, (kindOf) => (nodes, takesArrays) => {
    const singles = [...nodes.keys()].filter((index) => kindOf(index) === 'value');
    return (evaluation) => {
      const args = nodes.map((node) => node.run(evaluation));
      if (!singles.some((index) => spreads(args[index], takesArrays))) return call(evaluation, args);
      const spreading = singles.filter((index) => spreads(args[index], takesArrays));
      const arrays = spreading.map((index) => args[index] as Value);
      return spread(evaluation, arrays, (items) => {
        for (const [at, index] of spreading.entries()) args[index] = items[at] as Value;
        return call(evaluation, args);
      });
    };
  });
}

export const defineLazy = (signature: string, call: LazyCall): Definition =>
  declare(signature, () => (nodes, takesArrays) => (evaluation) => call(evaluation, nodes, takesArrays));

/** A function of numbers. One that is left out is undefined. */
export function defineNumeric(signature: string, call: (evaluation: Evaluation, ...args: Dual[]) => Dual): Definition {
  return define(signature, (evaluation, args) =>
    checked(call(evaluation, ...args.map((arg) => toNumber(evaluation, arg)))),
  );
}

/** The same function, for which `isSure` says whether we know what Excel makes of the arguments. */
export function guarded(
  definition: Definition,
  isSure: (value: Value, index: number, evaluation: Evaluation) => boolean,
): Definition {
  const watched = (node: Node, index: number): Node => ({
    isFixed: node.isFixed,
    run(evaluation) {
      const value = node.run(evaluation);
      if (evaluation.side === 'blurred' && !isSure(value, index, evaluation)) evaluation.notes.isUnsure = true;
      return value;
    },
  });
  return { ...definition, bind: (nodes, takesArrays) => definition.bind(nodes.map(watched), takesArrays) };
}

/**
 * A function that was once in the Analysis ToolPak. Where it wants one value, it refuses a boolean and a block of
 * cells, and has its own ways with an argument that is left out.
 */
export const fromToolPak = (definition: Definition): Definition =>
  guarded(definition, (value, index, evaluation) => {
    if (definition.kindOf(index) !== 'value' || value instanceof Matrix) return true;
    return value !== null && !spreads(value, true) && typeof evaluation.scalar(value) !== 'boolean';
  });

let calls = 0;

export function callNode(definition: Definition, args: readonly Node[], takesArrays: boolean): Node {
  const bound = definition.bind(args, takesArrays);
  const run = (evaluation: Evaluation): Value => {
    try {
      return bound(evaluation);
    } catch (thrown) {
      return caught(thrown);
    }
  };
  const readsBlocks = args.some((_, index) => definition.kindOf(index) !== 'value');
  const isFixed = !definition.isLocal && args.every((arg) => arg.isFixed);
  if (!isFixed || !readsBlocks) return { run, isFixed };
  // Such as STDEV($A$1:$A$9999), in each row of a column.
  const key = `call ${calls++}`;
  const weightOf = (value: Value): number => (value instanceof Matrix ? value.items.length : 0);
  return { isFixed, run: (evaluation) => evaluation.remember(key, () => run(evaluation), weightOf) };
}
