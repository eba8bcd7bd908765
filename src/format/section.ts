// One section of a code: its brackets, and the layout that its other tokens call for.
import { quote } from '../errors.js';
import { parseOrNaN } from '../number/parse.js';
import { DEFAULT_CALENDAR, HIJRI, isKnownCalendar } from './dates/calendars.js';
import { dateLayout } from './dates/date.js';
import { generalLayout } from './general.js';
import { type Layout, type LayoutContext, literalText } from './layout.js';
import { type LocaleTag, NO_TAG, readLocaleTag } from './locale-tag.js';
import { tagOf } from './names.js';
import { fixedLayout, scientificLayout } from './numbers/decimal.js';
import { findFractionBar, fractionLayout } from './numbers/fraction.js';
import { FIRST_DB_NUM, type Numerals, numeralsOf, SPELLED_LATIN, THAI_DIGITS } from './numbers/numerals.js';
import { codeError, type Token, type TokenType, tokenize } from './tokenize.js';

export interface Condition {
  readonly operator: '<' | '<=' | '>' | '>=' | '=' | '<>';
  readonly operand: number;
}

export interface Section {
  /** Without the brackets. */
  readonly tokens: readonly Token[];
  readonly tag: LocaleTag;
  readonly numerals?: Numerals;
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

/** Counted from 1. */
export const paletteColor = (index: number): string => `#${PALETTE.slice(index * 6 - 6, index * 6)}`;

function readColor(text: string): string | undefined {
  const index = COLOR_NAMES.indexOf(text.toLowerCase()) + 1 || Number(/^color ?(\d+)$/i.exec(text)?.[1]);
  return index >= 1 && index <= 56 ? paletteColor(index) : undefined;
}

function readCondition(text: string): Condition | undefined {
  const operator = /^(<>|[<>]=?|=)/.exec(text)?.[0] as Condition['operator'] | undefined;
  const operand = parseOrNaN(text.slice(operator?.length));
  return operator && Number.isFinite(operand) ? { operator, operand } : undefined;
}

export const GENERAL_TOKEN: Token = { type: 'general', text: 'General', position: 0 };

/** The tag of a code's first section holds for all of them, unless it stands for one of the system's formats. */
export function readCodeTag(firstSection: readonly Token[], context: LayoutContext): LocaleTag {
  const token = firstSection.findLast(({ type, text }) => type === 'bracket' && /^\$.*-/s.test(text));
  if (!token) return NO_TAG;
  const tag = readLocaleTag(token.text.slice(token.text.indexOf('-') + 1));
  if (isKnownCalendar(tag.calendar)) return tag.system ? NO_TAG : tag;
  context.unsupported('this calendar', token.position);
  return { ...tag, calendar: DEFAULT_CALENDAR };
}

/** The numerals that `[DBNum1]` to `[DBNum4]` stand for in the code's language. */
function readDbNum({ text, position }: Token, { language }: LocaleTag, context: LayoutContext): Numerals | undefined {
  const level = Number(/^dbnum([1-4])$/i.exec(text)?.[1]);
  const tag = tagOf(language ?? context.locale.language);
  const first = FIRST_DB_NUM.get(tag);
  if (level && first) return level < 4 || tag === 'ko' ? numeralsOf(first + level - 1) : SPELLED_LATIN;
  // Other languages ignore it, but without a tag there is no telling which language its writer saw.
  if (!level || !language) context.unsupported(`[${text}] numerals`, position);
  return undefined;
}

/** Takes the colour, the condition, the calendar and the numerals out of a section's tokens. */
export function readSection(source: readonly Token[], codeTag: LocaleTag, context: LayoutContext): Section {
  const { language } = context.locale;
  const hasEraLetter = /^(ja-|zh-TW)/.test(language) && !source.some(({ type }) => type === 'placeholder');
  let tokens: Token[] = [];
  let tag = codeTag;
  let numerals = numeralsOf(tag.numerals);
  let condition: Condition | undefined;
  let color: string | undefined;
  for (const token of source) {
    const { type, text, position } = token;
    const add = (as: TokenType, shown: string): number => tokens.push({ type: as, text: shown, position });
    if (type === 'calendar') tag = { ...tag, calendar: text.endsWith('2') ? HIJRI : DEFAULT_CALENDAR };
    else if (type === 'regional') {
      if (text === 't' && language.startsWith('th-')) numerals = numeralsOf(THAI_DIGITS);
      else if (hasEraLetter && /^r/i.test(text)) {
        // `r` is `ee`, and `rr` is `gggee`.
        if (text.length === 2) add('date', 'ggg');
        add('date', 'ee');
      } else add('literal', text);
    } else if (type !== 'bracket') tokens.push(token);
    else if (text.startsWith('$')) {
      const [symbol = '', ...rest] = text.slice(1).split('-');
      // Even with no symbol, it parts a comma from the number before it.
      if (symbol || tokens.at(-1)?.type === 'placeholder') add('literal', symbol);
      const own = readLocaleTag(rest.join('-'));
      if (own.system) tag = own;
    } else if (/^(dbnum|natnum)\d/i.test(text)) numerals = readDbNum(token, tag, context) ?? numerals;
    else if (readColor(text)) color = readColor(text);
    else if (readCondition(text) && !condition) condition = readCondition(text);
    else throw codeError(`unexpected ${quote(`[${text}]`)}`, position);
  }
  if (tag.system) tokens = tokenize(context.locale[tag.system])[0] as Token[];
  // `[Red]` alone shows the number; a section with nothing in it shows nothing.
  if (tokens.length === 0 && source.length > 0) tokens = [GENERAL_TOKEN];
  return { tokens, tag, numerals, condition, color };
}

function literalLayout(tokens: readonly Token[], { spacing }: LayoutContext): Layout {
  const text = tokens.map((token) => literalText(token, spacing)).join('');
  return { kind: 'text', render: (x, signed) => (signed && x < 0 ? `-${text}` : text) };
}

/** The layout of a section for numbers. */
export function sectionLayout({ tokens, tag, numerals }: Section, shared: LayoutContext, signedZero: boolean): Layout {
  const context = { ...shared, numerals };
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
