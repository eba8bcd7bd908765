import { digitsToNumber } from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { EXCEL_DIGITS } from '../../number/rule.js';
import { type Layout, type LayoutContext, literalText, shiftDigits } from '../layout.js';
import { codeError, type Token } from '../tokenize.js';
import { percentShift } from './decimal.js';
import { readCommas, toRun, wholeDigits, wholeWriter } from './placeholders.js';

/** Excel looks for no longer denominator, however many placeholders there are. */
const MOST_DENOMINATOR_DIGITS = 7;

const isSlot = (token: Token | undefined): boolean => token?.type === 'placeholder';
const isNumeral = (token: Token | undefined): boolean => token?.type === 'digit' || token?.text === '0';

/** The index of the `/` that has a numerator before it and a denominator after it, or -1. */
export function findFractionBar(tokens: readonly Token[]): number {
  const first = tokens.findIndex(isSlot);
  const last = tokens.findLastIndex((token) => isSlot(token) || token.type === 'digit');
  return tokens.findIndex(({ type }, index) => type === '/' && first >= 0 && first < index && index < last);
}

/**
 * The last convergent of the continued fraction whose denominator fits. Excel stops there, though a closer
 * fraction may exist: 0.27 under `?/?` is 1/4 and not 2/7.
 */
function convergent(fraction: number, limit: number): [numerator: number, denominator: number] {
  let [numerator, denominator, previousNumerator, previousDenominator] = [0, 1, 1, 0];
  for (let rest = fraction; rest > 0; ) {
    const term = Math.floor(1 / rest);
    if (term * denominator + previousDenominator > limit) break;
    rest = 1 / rest - term;
    [numerator, previousNumerator] = [term * numerator + previousNumerator, numerator];
    [denominator, previousDenominator] = [term * denominator + previousDenominator, denominator];
  }
  return [numerator, denominator];
}

/** Cuts a section into: whole, gap, numerator, bar, denominator, suffix. */
function split(tokens: readonly Token[], bar: number) {
  const numeratorEnd = tokens.findLastIndex((token, index) => index < bar && isSlot(token)) + 1;
  const numeratorStart = tokens.findLastIndex((token, index) => index < numeratorEnd && !isSlot(token)) + 1;
  const wholeEnd =
    tokens.findLastIndex((token, index) => index < numeratorStart && isSlot(token)) + 1 || numeratorStart;
  const start = tokens.findIndex((token, index) => index > bar && (isSlot(token) || token.type === 'digit'));
  const isFixed = tokens[start]?.type === 'digit';
  let end = start;
  while (isFixed ? isNumeral(tokens[end]) && tokens[end]?.type !== 'literal' : isSlot(tokens[end])) end++;
  return {
    whole: tokens.slice(0, wholeEnd),
    gap: tokens.slice(wholeEnd, numeratorStart),
    numerator: tokens.slice(numeratorStart, numeratorEnd),
    bar: tokens.slice(numeratorEnd, start),
    denominator: tokens.slice(start, end).reduce((text, token) => text + token.text, ''),
    suffix: tokens.slice(end),
    isFixed,
  };
}

/** `# ?/?`, `?/8` and their kin. */
export function fractionLayout(section: readonly Token[], context: LayoutContext): Layout {
  const point = section.find(({ type }, index) => type === '.' && isSlot(section[index + 1]));
  if (point) throw codeError('a fraction cannot have decimals', point.position);
  const { tokens, grouped } = readCommas(section);
  const parts = split(tokens, findFractionBar(tokens));
  const { spacing, numerals } = context;
  const join = (run: readonly Token[]): string => run.map((token) => literalText(token, spacing)).join('');
  const blank = (run: readonly Token[]): string =>
    run.map((token) => (token.type === 'fill' ? '' : [...token.text].map(spacing.pad).join(''))).join('');

  const [wholeRun, numeratorRun] = [toRun(parts.whole, context), toRun(parts.numerator, context)];
  const writeWhole = wholeWriter(wholeRun, grouped, context);
  const writeNumerator = wholeWriter(numeratorRun, false, context);
  const [gap, bar] = [join(parts.gap), join(parts.bar)];
  const suffix = wholeWriter(toRun(parts.suffix, context), false, context)('');
  const slots = parts.denominator;
  const fixed = parts.isFixed ? Number(slots) : 0;
  if (fixed > Number.MAX_SAFE_INTEGER) throw codeError('the denominator is too long', (parts.bar[0] as Token).position);
  const limit = 10 ** Math.min(slots.length, MOST_DENOMINATOR_DIGITS) - 1;
  const shift = percentShift(tokens);

  // A denominator gets its zeros in front and its gaps behind.
  const writeDenominator = (digits: string): string => {
    const unused = [...slots.slice(digits.length)];
    const zeros = unused.filter((slot) => slot === '0').join('');
    return (
      (numerals?.digits(zeros + digits) ?? zeros + digits) +
      spacing.pad('0').repeat(unused.filter((slot) => slot === '?').length)
    );
  };
  // What is left out keeps its width only in a code that aligns with `?`.
  const aligns = (wholeRun.slots + numeratorRun.slots).includes('?');
  const missingGap = aligns ? blank(parts.gap) : '';
  const missingSlots = spacing.pad('0').repeat(parts.numerator.length + slots.length);
  const missingFraction = aligns || slots.includes('?') ? blank(parts.gap) + blank(parts.bar) + missingSlots : '';

  const write = (whole: string, numerator: number, denominator: number): string => {
    const below = bar + writeDenominator(`${denominator}`);
    if (wholeRun.slots === '') {
      return writeWhole('') + writeNumerator(`${BigInt(whole) * BigInt(denominator) + BigInt(numerator)}`) + below;
    }
    if (numerator === 0 && !numeratorRun.slots.includes('0')) return writeWhole(whole || '0') + missingFraction;
    const shown = whole === '' && numerator === 0 && wholeRun.slots.endsWith('?') ? '0' : whole;
    const hasWhole = shown !== '' || wholeRun.slots.includes('0');
    return writeWhole(shown) + (hasWhole ? gap : missingGap) + writeNumerator(`${numerator}`) + below;
  };

  // Fractions alone are worked out on the double: Excel shows 1.05 as 1 1/10, and 1.15 as 1 1/10 too.
  const mixedNumber = (x: number): [whole: string, numerator: number, denominator: number] => {
    const number = shiftDigits(excelDigits(Math.abs(x)), shift);
    const magnitude = shift === 0 ? Math.abs(x) : digitsToNumber(number);
    const isLarge = number.point > EXCEL_DIGITS;
    const fraction = isLarge ? 0 : magnitude % 1;
    const [numerator, denominator] = fixed ? [Math.round(fraction * fixed), fixed] : convergent(fraction, limit);
    const carry = numerator === denominator ? 1 : 0;
    const whole = isLarge ? wholeDigits(number) : `${Math.floor(magnitude) + carry || ''}`;
    return [whole, carry ? 0 : numerator, denominator];
  };

  return {
    kind: 'fraction',
    ratio(x) {
      const [whole, numerator, denominator] = mixedNumber(x);
      return [BigInt(whole) * BigInt(denominator) + BigInt(numerator), BigInt(denominator) * 10n ** BigInt(shift)];
    },
    render: (x, signed) => (signed && x < 0 ? '-' : '') + write(...mixedNumber(x)) + suffix,
  };
}
