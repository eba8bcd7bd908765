// From a syntax tree to a function that evaluates it. One such function serves every cell that the formula is filled into.
import {
  type AstExpression,
  type BinaryExpression,
  type CallExpression,
  type LambdaExpression,
  type LetExpression,
  parseA1Ref,
  tokenTypes,
} from '@borgar/fx/xlsx';
import type { Body, Evaluation } from './evaluation/evaluation.js';
import { BINARY, LAST_STEP, type Operator, spread, spreads, UNARY } from './evaluation/operators.js';
import {
  areasOf,
  cellsReference,
  combine,
  linkOf,
  type Place,
  type Reference,
  sheetsOf,
  spillOf,
  tableReference,
} from './evaluation/references.js';
import { callNode, type Definition, type Node } from './functions/define.js';
import { COMMON_FUNCTIONS } from './functions/index.js';
import type { GridName } from './grid/grid.js';
import { caughtUnknown, NO_LINK, TOO_LARGE, UNKNOWN, Unknown } from './grid/unknown.js';
import { type Area, caught, Fault, isBlock, Matrix, type Scalar, type Value, type ValueBlock } from './grid/values.js';
import { typed, ZERO } from './numbers/dual.js';
import { DEEPEST_NESTING, parseFormula } from './syntax/parse.js';
import { functionAsValue, lambdaCallNode, lambdaNode, letNode, variableNode } from './variables.js';

/** Each way to run it throws an `Unknown` if it comes to a part that we cannot evaluate. */
export interface Program {
  /** The result for one cell. Of an array, that is the first item. */
  run(evaluation: Evaluation): Scalar;
  /** The whole result, which may be an array. */
  runWhole(evaluation: Evaluation): Value;
  /** Whether it finds cells by calculation, so that its text does not name all that it reads. */
  readonly isVolatile: boolean;
  /** The cells that its text names, whether or not it can be evaluated. */
  inputs(evaluation: Evaluation): Area[];
}

/** What has been compiled of a formula, or of a body in it. */
interface Measures {
  size: number;
  deepest: number;
  isVolatile: boolean;
}

/** A defined name. It has no body while it is being compiled, which is when a LAMBDA that calls itself asks for it. */
interface CompiledName {
  body?: Body & Node;
  readonly measures: Measures;
}

/** What the formulas of one workbook can call: the functions, and its defined names as they are compiled. */
export class Library {
  readonly names = new Map<string, CompiledName>();
  /** The characters of those names' formulas. */
  length = 0;

  constructor(readonly functions: ReadonlyMap<string, Definition>) {}
}

interface Scope extends Place {
  readonly library: Library;
  /** Whether a block of cells is an array here, and not its cell in the formula's row or column. */
  readonly takesArrays: boolean;
  readonly depth: number;
  /** The names that LET and LAMBDA have given, the latest last. */
  readonly variables: readonly string[];
  readonly measures: Measures;
}

/** Their results change with no change of the workbook. */
const VOLATILE = new Set(['NOW', 'TODAY', 'RAND', 'RANDBETWEEN', 'RANDARRAY']);
/** The file puts these before an optional parameter, any other use of a variable, and a function that is not called. */
const OPTIONAL = '_xlop.';
const VARIABLE = '_xlpm.';
const BARE_FUNCTION = '_xleta.';

/** So much of the name of a function that we lack is reported. */
const LONGEST_NAME = 64;

const noMeasures = (): Measures => ({ size: 0, deepest: 0, isVolatile: false });
const variableKey = (name: string): string => name.toLowerCase().replace(OPTIONAL, VARIABLE);
const constant = (value: Value): Node => ({ run: () => value, isFixed: true });
const located = ({ locate, isFixed }: Reference): Node => ({ run: locate, isFixed });

function literal(node: AstExpression): Scalar {
  if (node.type === 'ErrorLiteral') return new Fault(node.value, undefined, node.value === '#N/A');
  if (node.type !== 'Literal' || (typeof node.value === 'number' && !Number.isFinite(node.value))) throw UNKNOWN;
  return typeof node.value === 'number' ? typed(node.value) : node.value;
}

/** A branch that is not taken does no harm, so what we cannot evaluate fails only when it is run. */
const failing = (unknown: Unknown): Node => ({
  isFixed: false,
  run() {
    throw unknown;
  },
});

function compileBody(tree: AstExpression | null | undefined, scope: Scope, measures: Measures): Body & Node {
  const node = tree ? compileNode(tree, { ...scope, takesArrays: true, measures }) : failing(UNKNOWN);
  // The call that enters it is a level too.
  return { ...node, size: measures.size, depth: Math.max(measures.deepest - scope.depth, 0) + 1 };
}

function definedNode({ name, sheet, formula }: GridName, scope: Scope): Node {
  const { library } = scope;
  const key = `${scope.sheet.index} ${sheet}!${name}`;
  const known = library.names.get(key);
  const compiled: CompiledName = known ?? { measures: noMeasures() };
  if (!known) {
    library.names.set(key, compiled);
    library.length += formula.length;
    // The relative references of a name are written as seen from A1.
    const own = { ...scope, row: 1, column: 1, variables: [] };
    compiled.body = compileBody(parseFormula(formula).tree, own, compiled.measures);
  }
  scope.measures.isVolatile ||= compiled.measures.isVolatile;
  return {
    isFixed: compiled.body?.isFixed ?? false,
    run: (evaluation) => evaluation.enter(compiled.body as Body, undefined),
  };
}

/** A variable or a defined name. */
function namedNode(text: string, scope: Scope): Node | undefined {
  const { variables, grid } = scope;
  const index = variables.lastIndexOf(variableKey(text));
  if (index >= 0) return variableNode(variables.length - 1 - index);
  const parsed = parseA1Ref(text);
  if (!parsed || !('name' in parsed)) return undefined;
  const link = linkOf(parsed);
  const defined =
    parsed.workbookName && (link || !parsed.sheetName)
      ? grid.nameIn(link + parsed.sheetName, parsed.name)
      : grid.definedName(parsed.name, sheetsOf(parsed, scope)[0] ?? scope.sheet);
  if (link && !defined) throw NO_LINK;
  return defined && definedNode(defined, scope);
}

function lacking(name: string): Unknown {
  const uses = name.slice(0, LONGEST_NAME).toUpperCase();
  return new Unknown(VOLATILE.has(uses) ? 'volatile' : 'function', uses);
}

function nameNode(text: string, scope: Scope): Node {
  if (!text.startsWith(BARE_FUNCTION)) return namedNode(text, scope) ?? located(tableReference(`${text}[]`, scope));
  const name = text.slice(BARE_FUNCTION.length);
  const definition = scope.library.functions.get(name.toUpperCase());
  if (!definition) throw lacking(name);
  return functionAsValue(definition);
}

function apply(evaluation: Evaluation, operator: Operator, a: Value, b: Value, takesArrays: boolean): Value {
  if (spreads(a, takesArrays) || spreads(b, takesArrays)) {
    const operands = [a, b].map((value) => (spreads(value, takesArrays) ? value : evaluation.scalar(value)));
    return spread(evaluation, operands, ([x = null, y = null]) => operator(evaluation, x, y));
  }
  try {
    return operator(evaluation, evaluation.scalar(a), evaluation.scalar(b));
  } catch (thrown) {
    return caught(thrown);
  }
}

/** `a+b+c+…` may have thousands of terms, so it becomes a loop and not a nest of calls. */
function chainNode(node: BinaryExpression, scope: Scope, isLast: boolean): Node {
  const links: { operator: Operator; operand: Node }[] = [];
  let left: AstExpression = node;
  for (; left.type === 'BinaryExpression' && BINARY[left.operator]; left = left.arguments[0] as AstExpression) {
    const operator = (isLast && left === node && LAST_STEP[left.operator]) || (BINARY[left.operator] as Operator);
    links.push({ operator, operand: compileNode(left.arguments[1] as AstExpression, scope) });
  }
  links.reverse();
  const [first, { takesArrays }] = [compileNode(left, scope), scope];
  return {
    isFixed: first.isFixed && links.every(({ operand }) => operand.isFixed),
    run(evaluation) {
      let value = first.run(evaluation);
      for (const { operator, operand } of links)
        value = apply(evaluation, operator, value, operand.run(evaluation), takesArrays);
      return value;
    },
  };
}

function unaryNode(symbol: string, operand: Node, { takesArrays }: Scope): Node {
  if (symbol === '+') return operand;
  if (symbol === '@') return { run: (evaluation) => evaluation.scalar(operand.run(evaluation)), isFixed: false };
  if (symbol === '#') return { run: (evaluation) => spillOf(evaluation, operand.run(evaluation)), isFixed: false };
  const operator = UNARY[symbol];
  if (!operator) throw UNKNOWN;
  return { ...operand, run: (evaluation) => apply(evaluation, operator, operand.run(evaluation), null, takesArrays) };
}

/** fx types what is called as a name, but it may also be a LAMBDA or the result of another call. */
type Call = Pick<CallExpression, 'arguments'> & { readonly callee: CallExpression['callee'] | AstExpression };

function functionNode({ callee, arguments: args }: Call, scope: Scope): Node {
  const name = callee.type === 'Identifier' ? callee.name : undefined;
  const definition = name === undefined ? undefined : scope.library.functions.get(name.toUpperCase());
  const nodes = (): Node[] =>
    args.map((arg: AstExpression | null, index) => {
      const takesArrays = scope.takesArrays || !definition || definition.kindOf(index) === 'array';
      return arg ? compileNode(arg, { ...scope, takesArrays }) : constant(null);
    });
  if (!definition) {
    const lambda = callee.type === 'Identifier' ? namedNode(callee.name, scope) : compileNode(callee, scope);
    if (!lambda) throw lacking(name ?? '');
    return lambdaCallNode(lambda, nodes());
  }
  if (!definition.takes(args.length)) throw UNKNOWN;
  scope.measures.isVolatile ||= definition.isVolatile;
  return callNode(definition, nodes(), scope.takesArrays);
}

function compileLet({ declarations, body }: LetExpression, scope: Scope): Node {
  const variables = [...scope.variables];
  const values = declarations.map(({ id, init }) => {
    if (!init) throw UNKNOWN;
    const node = compileNode(init, { ...scope, variables });
    variables.push(variableKey(id.name));
    return node;
  });
  if (!body) throw UNKNOWN;
  return letNode(values, compileNode(body, { ...scope, variables }));
}

function compileLambda({ params, body }: LambdaExpression, scope: Scope): Node {
  const names = params.map((param) => param?.name ?? '');
  const measures = noMeasures();
  const compiled = compileBody(
    body,
    { ...scope, variables: [...scope.variables, ...names.map(variableKey)] },
    measures,
  );
  scope.measures.isVolatile ||= measures.isVolatile;
  return lambdaNode(compiled, names.findLastIndex((name) => !name.startsWith(OPTIONAL)) + 1, names.length);
}

function compileNode(node: AstExpression, outer: Scope, isLast = false): Node {
  const scope = { ...outer, depth: outer.depth + 1 };
  scope.measures.size++;
  scope.measures.deepest = Math.max(scope.measures.deepest, scope.depth);
  try {
    if (scope.depth > 2 * DEEPEST_NESTING) throw TOO_LARGE;
    return nodeOf(node, scope, isLast);
  } catch (thrown) {
    return failing(caughtUnknown(thrown));
  }
}

function nodeOf(node: AstExpression, scope: Scope, isLast: boolean): Node {
  switch (node.type) {
    case 'ReferenceIdentifier':
      if (node.kind === 'name') return nameNode(node.value, scope);
      return located((node.kind === 'table' ? tableReference : cellsReference)(node.value, scope));
    case 'UnaryExpression':
      return unaryNode(node.operator, compileNode(node.arguments[0] as AstExpression, scope), scope);
    case 'BinaryExpression': {
      if (BINARY[node.operator]) return chainNode(node, scope, isLast);
      const [a, b] = node.arguments.map((side) => compileNode(side, scope)) as [Node, Node];
      const run = (evaluation: Evaluation): Value => combine(node.operator, a.run(evaluation), b.run(evaluation));
      return { run, isFixed: a.isFixed && b.isFixed };
    }
    case 'CallExpression':
      return functionNode(node, scope);
    case 'LetExpression':
      return compileLet(node, scope);
    case 'LambdaExpression':
      return compileLambda(node, scope);
    case 'ArrayExpression': {
      const { elements } = node;
      if (elements.some((row) => row.length !== elements[0]?.length)) throw UNKNOWN;
      return constant(new Matrix(elements.length, elements[0]?.length ?? 0, elements.flat().map(literal)));
    }
    default:
      return constant(literal(node));
  }
}

/** The result of `work`, unless it comes to something that we cannot evaluate. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    return void caughtUnknown(thrown);
  }
}

export function compile(
  text: string,
  place: Place,
  isArray: boolean,
  library: Library = new Library(COMMON_FUNCTIONS),
): Program {
  const { tree, hasBareOperator, references } = parseFormula(text);
  const scope: Scope = { ...place, library, takesArrays: isArray, depth: 0, variables: [], measures: noMeasures() };
  const root = tree ? compileNode(tree, scope, hasBareOperator) : failing(UNKNOWN);
  let named: Node[] | undefined;
  const referenceNode = ({ type, value }: (typeof references)[number]): Node => {
    const kind = type === tokenTypes.REF_NAMED ? 'name' : type === tokenTypes.REF_STRUCT ? 'table' : 'range';
    return compileNode({ type: 'ReferenceIdentifier', kind, value }, scope);
  };
  return {
    isVolatile: scope.measures.isVolatile,
    runWhole: root.run,
    run(evaluation) {
      const value = root.run(evaluation);
      const isWhole = value instanceof Matrix || (isArray && isBlock(value));
      return (isWhole ? evaluation.item(value as ValueBlock, 0, 0) : evaluation.scalar(value)) ?? ZERO;
    },
    inputs(evaluation) {
      named ??= references.map(referenceNode);
      return named.flatMap((node) => areasOf(attempt(() => node.run(evaluation))) ?? []);
    },
  };
}
