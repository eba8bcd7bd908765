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

/** Whether the token is part of a prefix that fx cannot parse: the `Data!` of `Data!#REF!`, or the `[0]!` of `[0]!Own(`. */
function isOddPrefix({ type, value }: Token, index: number, all: readonly Token[]): boolean {
  const bang = value === '!' ? index : index + 1;
  if (all[bang]?.value !== '!' || (bang > index && type === tokenTypes.OPERATOR)) return false;
  return (
    all[bang + 1]?.value === '#REF!' || (all[bang - 1]?.value === '[0]' && all[bang + 1]?.type === tokenTypes.FUNCTION)
  );
}

/** Functions lose the prefix that the file gives the newer ones. The `_xlpm.` of a variable stays, and tells it from a function. */
function tokensOf(text: string): Token[] {
  const tokens = tokenize(text).filter((token, index, all) => !isOddPrefix(token, index, all));
  for (const [index, token] of tokens.entries()) {
    // fx takes a function with a letter such as λ for a name.
    if (token.type === tokenTypes.REF_NAMED && tokens[index + 1]?.value === '(') token.type = tokenTypes.FUNCTION;
    if (token.type === tokenTypes.FUNCTION) token.value = token.value.replace(/^(_xl(fn|ws)\.)+/, '');
  }
  return tokens;
}

export function parseFormula(text: string): Parsed {
  if (text.length > LONGEST_FORMULA) return NOTHING;
  const tokens = tokensOf(text);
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
