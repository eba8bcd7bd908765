// Whether two format codes are spellings of one format. Programs respell codes when they save a workbook.
import { type Token, tokenize } from '../../format/tokenize.js';

function plainToken({ type, text }: Token, isDate: boolean, next: Token | undefined): [type: string, text: string] {
  // In a date, a comma and a point stand for themselves, unless the point starts the fraction of a second.
  if (isDate && (type === ',' || (type === '.' && next?.type !== 'placeholder'))) return ['literal', text];
  const ignoresCase = type === 'general' || (type === 'meridiem' && text.length > 3);
  if (ignoresCase || (type === 'bracket' && !text.startsWith('$'))) return [type, text.toLowerCase()];
  if (type !== 'bracket') return [type, text];
  // `[$€-0407]` is `[$€-407]`.
  return [type, text.replace(/-0*([\da-f]+)$/i, (_, locale: string) => `-${locale.toLowerCase()}`)];
}

function plainSection(tokens: readonly Token[]): string[][] {
  const isDate = tokens.some(({ type }) => type === 'date' || type === 'elapsed');
  const plain: string[][] = [];
  for (const [index, token] of tokens.entries()) {
    const [type, text] = plainToken(token, isDate, tokens[index + 1]);
    const last = plain.at(-1);
    if (type === 'literal' && last?.[0] === type) last[1] += text;
    else plain.push([type, text]);
  }
  return plain;
}

function plainCode(code: string): string {
  try {
    return JSON.stringify(tokenize(code).map(plainSection));
  } catch {
    // An invalid code is the same only as itself.
    return code;
  }
}

/** The test for one comparison. It remembers its codes, of which a workbook has few. */
export function sameFormatTest(): (a: string, b: string) => boolean {
  const known = new Map<string, string>();
  const plain = (code: string): string => known.get(code) ?? (known.set(code, plainCode(code)).get(code) as string);
  return (a, b) => a === b || plain(a) === plain(b);
}
