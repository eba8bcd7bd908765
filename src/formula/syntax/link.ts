import { type Address, parseRef } from '../../cell/address.js';
import { parseFormula } from './parse.js';

/** The address that a HYPERLINK formula has typed in it, or the cell of its own sheet that it takes that from. */
export function linkArgument(formula: string): string | Address | undefined {
  const { tree } = formula.toUpperCase().startsWith('HYPERLINK(') ? parseFormula(formula) : {};
  const first = tree?.type === 'CallExpression' ? tree.arguments[0] : undefined;
  if (first?.type === 'ReferenceIdentifier') return parseRef(first.value.replaceAll('$', ''));
  return first?.type === 'Literal' && typeof first.value === 'string' ? first.value : undefined;
}
