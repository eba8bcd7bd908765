// What a formula's text says of it, with no need to evaluate it.
import { type AstExpression, isFunction, parseA1Ref, tokenize, tokenTypes } from '@borgar/fx/xlsx';
import type { Grid, GridName, GridSheet } from './grid.js';
import { parseFormula } from './parse.js';

/** Whether it calls a function, which is named in capitals. */
export const calls = (text: string, name: string): boolean =>
  text.includes(name) && tokenize(text).some((token) => isFunction(token) && token.value.toUpperCase() === name);

/** Whether an error such as `#REF!` is written in it. */
export const spellsError = (text: string, error: string): boolean =>
  text.includes(error) && tokenize(text).some(({ type, value }) => type === tokenTypes.ERROR && value === error);

/** Whether it only adds and subtracts cells. Its result then has no more decimals than they have. */
export function onlyAddsCells(text: string): boolean {
  const pending: (AstExpression | null | undefined)[] = [parseFormula(text).tree];
  for (const node of pending) {
    if (!node) return false;
    if (node.type === 'ReferenceIdentifier') continue;
    const isSum =
      node.type === 'CallExpression' && node.callee.type === 'Identifier' && /^SUM$/i.test(node.callee.name);
    const isSign =
      (node.type === 'BinaryExpression' || node.type === 'UnaryExpression') && '+-'.includes(node.operator);
    if (!isSum && !isSign) return false;
    pending.push(...node.arguments);
  }
  return true;
}

function namesIn(text: string, grid: Grid, sheet: GridSheet): GridName[] {
  return parseFormula(text).references.flatMap(({ type, value }) => {
    const parsed = type === tokenTypes.REF_NAMED ? parseA1Ref(value) : undefined;
    if (!parsed || !('name' in parsed) || (parsed.workbookName || '0') !== '0') return [];
    return grid.definedName(parsed.name, grid.sheetNamed(parsed.sheetName ?? '') ?? sheet) ?? [];
  });
}

/** Names may be defined by other names, and even in a circle. */
const MOST_NAMES = 100;

/** The first defined name that a formula uses, directly or through others, in whose definition an error is written. */
export function brokenNameIn(text: string, error: string, grid: Grid, sheet: GridSheet): GridName | undefined {
  const names = new Set(namesIn(text, grid, sheet));
  for (const name of names) {
    if (spellsError(name.formula, error)) return name;
    if (names.size < MOST_NAMES) for (const inner of namesIn(name.formula, grid, sheet)) names.add(inner);
  }
  return undefined;
}
