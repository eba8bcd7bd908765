// From a formula's text to its syntax tree. The text is input, so its size is checked before anything recurses on it.
import { type AstExpression, isReference, parse, type Token, tokenize, tokenTypes } from '@borgar/fx/xlsx';

/** Excel allows 8,192 characters, before the file's prefixes are added, and 64 levels of calls. */
const LONGEST_FORMULA = 16_384;
export const DEEPEST_NESTING = 128;

export interface Parsed {
  /** Undefined if the text is no formula, or too deep. */
  readonly tree: AstExpression | undefined;
  /** Whether an operator stands outside all brackets, which the tree does not tell. */
  readonly hasBareOperator: boolean;
  /** Each reference and name in the text. */
  readonly references: readonly Token[];
}

const NOTHING: Parsed = { tree: undefined, hasBareOperator: false, references: [] };

/** Functions lose the prefix that the file gives the newer ones. The `_xlpm.` of a variable stays, and tells it from a function. */
export function parseFormula(text: string): Parsed {
  if (text.length > LONGEST_FORMULA) return NOTHING;
  // fx takes the sheet in `Data!#REF!` for a token of its own, which it then cannot parse.
  const tokens = tokenize(text).filter(
    ({ type, value }, index, all) =>
      !(value === '!' && all[index + 1]?.value === '#REF!') &&
      !(type !== tokenTypes.OPERATOR && all[index + 1]?.value === '!' && all[index + 2]?.value === '#REF!'),
  );
  if (text.includes('_xl'))
    for (const token of tokens)
      if (token.type === tokenTypes.FUNCTION) token.value = token.value.replace(/^(_xl(fn|ws)\.)+/, '');
  const references = tokens.filter(isReference);
  let [depth, signs, hasBareOperator] = [0, 0, false];
  for (const { type, value } of tokens) {
    if (type !== tokenTypes.OPERATOR) signs = value.trim() === '' ? signs : 0;
    else if (value === '(' || value === '{') depth++;
    else if (value === ')' || value === '}') depth--;
    else {
      hasBareOperator ||= depth === 0;
      signs += Number(value !== ',');
    }
    if (depth + signs > DEEPEST_NESTING) return { ...NOTHING, references };
  }
  try {
    return { tree: parse(tokens), hasBareOperator, references };
  } catch {
    return { ...NOTHING, references };
  }
}
