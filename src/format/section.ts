// One section of a code: its brackets, and the layout that its other tokens call for.
import { quote } from '../errors.js';
import { parseOrNaN } from '../number/parse.js';
import { dateLayout } from './date.js';
import { fixedLayout, scientificLayout } from './decimal.js';
import { findFractionBar, fractionLayout } from './fraction.js';
import { generalLayout } from './general.js';
import { type Layout, type LayoutContext, literalText } from './layout.js';
import { type LocaleTag, NO_TAG, readLocaleTag } from './locale-tag.js';
import { codeError, type Token, type TokenType, tokenize } from './tokenize.js';

export interface Condition {
  readonly operator: '<' | '<=' | '>' | '>=' | '=' | '<>';
  readonly operand: number;
}

export interface Section {
  /** Without the brackets. */
  readonly tokens: readonly Token[];
  readonly tag: LocaleTag;
  readonly condition?: Condition;
  /** A CSS colour. */
  readonly color?: string;
}

const COLOR_NAMES = ['black', 'white', 'red', 'green', 'blue', 'yellow', 'magenta', 'cyan'];
/** Excel's default palette, `[Color1]` to `[Color56]`. The named colours are the first eight. */
const PALETTE =
  '000000ffffffff000000ff000000ffffff00ff00ff00ffff800000008000000080808000800080008080c0c0c0808080' +
  '9999ff993366ffffccccffff660066ff80800066ccccccff000080ff00ffffff0000ffff8000808000000080800000ff' +
  '00ccffccffffccffccffff9999ccffff99cccc99ffffcc993366ff33cccc99cc00ffcc00ff9900ff6600666699969696' +
  '003366339966003300333300993300993366333399333333';

function readColor(text: string): string | undefined {
  const index = COLOR_NAMES.indexOf(text.toLowerCase()) + 1 || Number(/^color ?(\d+)$/i.exec(text)?.[1]);
  return index >= 1 && index <= 56 ? `#${PALETTE.slice(index * 6 - 6, index * 6)}` : undefined;
}

function readCondition(text: string): Condition | undefined {
  const operator = /^(<>|[<>]=?|=)/.exec(text)?.[0] as Condition['operator'] | undefined;
  const operand = parseOrNaN(text.slice(operator?.length));
  return operator && Number.isFinite(operand) ? { operator, operand } : undefined;
}

export const GENERAL_TOKEN: Token = { type: 'general', text: 'General', position: 0 };

/** Takes the colour, the condition and the locale tag out of a section's tokens. */
export function readSection(source: readonly Token[], context: LayoutContext): Section {
  let tokens: Token[] = [];
  let tag = NO_TAG;
  let condition: Condition | undefined;
  let color: string | undefined;
  for (const token of source) {
    const { type, text, position } = token;
    if (type === 'calendar') tag = { ...tag, calendar: text.endsWith('2') ? 'hijri' : 'gregorian' };
    else if (type !== 'bracket') tokens.push(token);
    else if (text.startsWith('$')) {
      const [symbol = '', ...rest] = text.slice(1).split('-');
      if (symbol) tokens.push({ type: 'literal', text: symbol, position });
      if (rest.length > 0) tag = readLocaleTag(rest.join('-'), position, context);
    } else if (/^(dbnum|natnum)\d/i.test(text)) context.unsupported(`[${text}] numerals`, position);
    else if (readColor(text)) color = readColor(text);
    else if (readCondition(text) && !condition) condition = readCondition(text);
    else throw codeError(`unexpected ${quote(`[${text}]`)}`, position);
  }
  if (tag.system) tokens = tokenize(context.locale[tag.system])[0] as Token[];
  // `[Red]` alone shows the number; a section with nothing in it shows nothing.
  if (tokens.length === 0 && source.length > 0) tokens = [GENERAL_TOKEN];
  return { tokens, tag, condition, color };
}

function literalLayout(tokens: readonly Token[], { spacing }: LayoutContext): Layout {
  const text = tokens.map((token) => literalText(token, spacing)).join('');
  return { kind: 'text', render: (x, signed) => (signed && x < 0 ? `-${text}` : text) };
}

function chooseLayout({ tokens, tag }: Section, context: LayoutContext, signedZero: boolean): Layout {
  const find = (...types: TokenType[]): Token | undefined => tokens.find(({ type }) => types.includes(type));
  if (find('general', '@')) return generalLayout(tokens, context);
  if (find('date', 'elapsed', 'meridiem')) {
    // In a date, the `e` of `e-m-d` is the year of an era.
    const separated = tokens.flatMap((token): Token[] =>
      token.type === 'exponent'
        ? [
            { ...token, type: 'date', text: 'e' },
            { ...token, type: 'literal', text: token.text.slice(1) },
          ]
        : [token],
    );
    return dateLayout(separated, tag, context);
  }
  if (find('exponent')) return scientificLayout(tokens, context);
  if (findFractionBar(tokens) >= 0) return fractionLayout(tokens, context);
  return find('placeholder') ? fixedLayout(tokens, context, signedZero) : literalLayout(tokens, context);
}

/** Throws if a section shows the value both as General or text and in some other way. */
export function checkSection({ tokens }: Section): void {
  if (!tokens.some(({ type }) => type === 'general' || type === '@')) return;
  const clash = tokens.find(({ type }) => ['placeholder', 'exponent', 'date', 'elapsed', 'meridiem'].includes(type));
  if (clash) throw codeError(`${quote(clash.text)} cannot stand beside General or @`, clash.position);
}

/** The layout of a section for numbers. */
export function sectionLayout(section: Section, context: LayoutContext, signedZero: boolean): Layout {
  const layout = chooseLayout(section, context, signedZero);
  const { zero } = section.tag;
  if (zero === undefined) return layout;
  const toNumeral = (digit: string): string => String.fromCodePoint(zero + Number(digit));
  return { ...layout, render: (x, signed) => layout.render(x, signed)?.replace(/\d/g, toNumeral) };
}
