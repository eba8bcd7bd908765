// The parts of a formula that give names to values: LET and LAMBDA.
import type { Body, Evaluation, Variable } from './evaluation/evaluation.js';
import { callNode, type Definition, type Node } from './functions/define.js';
import { caughtUnknown, TOO_LARGE, UNKNOWN, Unknown } from './grid/unknown.js';
import { Lambda, type Value } from './grid/values.js';

/** Reads the variable that was given so many before the latest. */
export function variableNode(age: number): Node {
  return {
    isFixed: false,
    run({ variables }) {
      let variable = variables as Variable;
      for (let step = 0; step < age; step++) variable = variable.outer as Variable;
      if (variable.value instanceof Unknown) throw variable.value;
      return variable.value;
    },
  };
}

function valueOrUnknown(evaluation: Evaluation, node: Node): Value | Unknown {
  try {
    return node.run(evaluation);
  } catch (thrown) {
    if (thrown === TOO_LARGE) throw thrown;
    return caughtUnknown(thrown);
  }
}

export function letNode(values: readonly Node[], result: Node): Node {
  return {
    isFixed: false,
    run(evaluation) {
      const outer = evaluation.variables;
      try {
        for (const node of values)
          evaluation.variables = { value: valueOrUnknown(evaluation, node), outer: evaluation.variables };
        return result.run(evaluation);
      } finally {
        evaluation.variables = outer;
      }
    },
  };
}

/** The first `needed` of its `count` parameters must be given, if only as a bare comma. */
export function lambdaNode(body: Body, needed: number, count: number): Node {
  return {
    isFixed: false,
    run(evaluation) {
      const captured = evaluation.variables;
      return new Lambda((args) => {
        if (args.length < needed || args.length > count) throw UNKNOWN;
        let variables = captured;
        for (let index = 0; index < count; index++) variables = { value: args[index] ?? null, outer: variables };
        return evaluation.enter(body, variables);
      });
    },
  };
}

/** A function's bare name, as in `BYROW(A1:C9,SUM)`. */
export function functionAsValue(definition: Definition): Node {
  const call = (evaluation: Evaluation, args: readonly Value[]): Value => {
    if (!definition.takes(args.length)) throw UNKNOWN;
    evaluation.spend(args.length);
    const nodes = args.map((value) => ({ run: () => value, isFixed: false }));
    return callNode(definition, nodes, true).run(evaluation);
  };
  return { isFixed: false, run: (evaluation) => new Lambda((args) => call(evaluation, args)) };
}

export function toLambda(value: Value | undefined): Lambda {
  if (value instanceof Lambda) return value;
  throw UNKNOWN;
}

export const lambdaCallNode = (callee: Node, args: readonly Node[]): Node => ({
  isFixed: false,
  run: (evaluation) => toLambda(callee.run(evaluation)).call(args.map((arg) => arg.run(evaluation))),
});
