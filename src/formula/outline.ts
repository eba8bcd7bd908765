// What a formula's text says of it, with no need to evaluate it.
import { type AstExpression, type CallExpression, isFunction, parseA1Ref, tokenize, tokenTypes } from '@borgar/fx/xlsx';
import type { GridName, GridSheet, WorkbookGrid } from './grid/grid.js';
import { parseFormula } from './syntax/parse.js';

/** Whether it calls a function, which is named in capitals. */
export const calls = (text: string, name: string): boolean =>
  text.includes(name) && tokenize(text).some((token) => isFunction(token) && token.value.toUpperCase() === name);

/** Whether an error such as `#REF!` is written in it. */
export const spellsError = (text: string, error: string): boolean =>
  text.includes(error) && tokenize(text).some(({ type, value }) => type === tokenTypes.ERROR && value === error);

function isCallOf(node: AstExpression | undefined, name: string): node is CallExpression {
  return (
    node?.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name.toUpperCase() === name
  );
}

/** Whether it only adds and subtracts cells. Its result then has no more decimals than they have. */
export function onlyAddsCells(text: string): boolean {
  const pending: (AstExpression | null | undefined)[] = [parseFormula(text).tree];
  for (const node of pending) {
    if (!node) return false;
    if (node.type === 'ReferenceIdentifier') continue;
    const isSign =
      (node.type === 'BinaryExpression' || node.type === 'UnaryExpression') && '+-'.includes(node.operator);
    if (!isSign && !isCallOf(node, 'SUM')) return false;
    pending.push(...node.arguments);
  }
  return true;
}

function namesIn(text: string, grid: WorkbookGrid, sheet: GridSheet): GridName[] {
  return parseFormula(text).references.flatMap(({ type, value }) => {
    const parsed = type === tokenTypes.REF_NAMED ? parseA1Ref(value) : undefined;
    if (!parsed || !('name' in parsed) || (parsed.workbookName || '0') !== '0') return [];
    return grid.definedName(parsed.name, grid.sheetNamed(parsed.sheetName ?? '') ?? sheet) ?? [];
  });
}

/** Names may be defined by other names, and even in a circle. */
const MOST_NAMES = 100;

/** The first defined name that a formula uses, directly or through others, in whose definition an error is written. */
export function brokenNameIn(text: string, error: string, grid: WorkbookGrid, sheet: GridSheet): GridName | undefined {
  const names = new Set(namesIn(text, grid, sheet));
  for (const name of names) {
    if (spellsError(name.formula, error)) return name;
    if (names.size < MOST_NAMES) for (const inner of namesIn(name.formula, grid, sheet)) names.add(inner);
  }
  return undefined;
}

/** A formula that adds up cells and does nothing else, except perhaps to round the sum. */
export interface PlainSum {
  /** It is a SUBTOTAL, which passes over the others among its cells. */
  readonly isSubtotal: boolean;
  /** A range has one end fixed and one that moves, so each copy has another number of parts. */
  readonly isRunning: boolean;
}

/** Most formulas are ruled out by this, and are not parsed. */
const MAY_SUM = /\+|SU[MB]/i;
const SUBTOTAL_SUMS: readonly unknown[] = [9, 109];

function hasOneFixedEnd(reference: string): boolean {
  const parsed = parseA1Ref(reference);
  if (!parsed || !('range' in parsed)) return false;
  const { $top, $bottom, $left, $right, top, bottom } = parsed.range;
  return $top !== $bottom || ($left !== $right && top === bottom);
}

export function plainSumOf(text: string): PlainSum | undefined {
  const tree = MAY_SUM.test(text) ? parseFormula(text).tree : undefined;
  const sum = { isSubtotal: false, isRunning: false };
  let addsSeveral = false;
  const terms: (AstExpression | null | undefined)[] = [isCallOf(tree, 'ROUND') ? tree.arguments[0] : tree];
  for (const term of terms) {
    if (!term) return undefined;
    if (term.type === 'ReferenceIdentifier' && term.kind === 'range') continue;
    if ((term.type === 'BinaryExpression' || term.type === 'UnaryExpression') && term.operator === '+') {
      addsSeveral ||= term.type === 'BinaryExpression';
      terms.push(...term.arguments);
      continue;
    }
    if (term.type !== 'CallExpression') return undefined;
    const [first, ...rest] = term.arguments;
    const isSubtotal = isCallOf(term, 'SUBTOTAL') && first?.type === 'Literal' && SUBTOTAL_SUMS.includes(first.value);
    if (!isSubtotal && !isCallOf(term, 'SUM')) return undefined;
    sum.isSubtotal ||= isSubtotal;
    addsSeveral = true;
    for (const argument of isSubtotal ? rest : [first, ...rest]) {
      if (argument?.type !== 'ReferenceIdentifier') terms.push(argument);
      else sum.isRunning ||= hasOneFixedEnd(argument.value);
    }
  }
  return addsSeveral ? sum : undefined;
}
