// What type of result a formula must give, whatever its inputs. A stored result of another type was never calculated.
import type { AstExpression } from '@borgar/fx/xlsx';
import { parseFormula } from './parse.js';

/** Comparisons count as numbers here, and any formula may also give an error. */
export type ResultType = 'text' | 'number';

const GIVE_TEXT = 'CONCAT CONCATENATE LEFT LOWER MID PROPER REPT RIGHT SUBSTITUTE TEXT TEXTJOIN TRIM UPPER'.split(' ');
const GIVE_NUMBERS =
  'ABS AVERAGE COUNT COUNTA COUNTIF DATE INT LEN MAX MIN NOW ROUND SUBTOTAL SUM SUMIF SUMPRODUCT TODAY'.split(' ');
const OF_REFERENCES = [':', ',', ' '];

type TypeOfCell = (ref: string) => ResultType | undefined;

function typeOf(node: AstExpression | null | undefined, typeOfCell: TypeOfCell): ResultType | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? 'text' : 'number';
  if (node?.type === 'ReferenceIdentifier') return typeOfCell(node.value);
  if (node?.type === 'BinaryExpression' && !OF_REFERENCES.includes(node.operator))
    return node.operator === '&' ? 'text' : 'number';
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  const name = node.callee.name.toUpperCase();
  const common = (choices: typeof node.arguments): ResultType | undefined => {
    const types = new Set(choices.map((choice) => typeOf(choice, typeOfCell)));
    return types.size === 1 ? [...types][0] : undefined;
  };
  // With no label, a link shows its address.
  if (name === 'HYPERLINK') return node.arguments.length === 1 ? 'text' : common(node.arguments.slice(1));
  if (name === 'IF' && node.arguments.length === 3) return common(node.arguments.slice(1));
  if (name === 'IFERROR') return common(node.arguments);
  if (GIVE_TEXT.includes(name)) return 'text';
  return GIVE_NUMBERS.includes(name) ? 'number' : undefined;
}

/** Undefined if that depends on more than `typeOfCell` knows. */
export function resultType(formula: string, typeOfCell: TypeOfCell = () => undefined): ResultType | undefined {
  return typeOf(parseFormula(formula).tree, typeOfCell);
}
