// Puts digits into runs of `0`, `#` and `?`, which may have literals between them.
import type { Digits } from '../../number/digits.js';
import { type LayoutContext, literalText } from '../layout.js';
import type { Token } from '../tokenize.js';

export interface Run {
  /** The placeholders alone, such as `##0`. */
  readonly slots: string;
  /** The literal text before each placeholder, and one more entry for the text after the last. */
  readonly literals: readonly string[];
}

export function toRun(tokens: readonly Token[], { spacing }: LayoutContext): Run {
  let slots = '';
  const literals = [''];
  for (const token of tokens) {
    if (token.type === 'placeholder') {
      slots += token.text;
      literals.push('');
    } else literals[slots.length] += literalText(token, spacing);
  }
  return { slots, literals };
}

/**
 * Takes out the commas that are instructions. Between two placeholders a comma turns on grouping, and after the
 * last one it divides by 1000. A comma that follows no part of the number is a literal.
 */
export function readCommas(
  tokens: readonly Token[],
  afterPoint = false,
): { tokens: Token[]; grouped: boolean; thousands: number } {
  const lastSlot = tokens.findLastIndex(({ type }) => type === 'placeholder');
  const result = { tokens: [] as Token[], grouped: false, thousands: 0 };
  let inNumber = afterPoint;
  for (const [index, token] of tokens.entries()) {
    if (token.type !== ',') {
      inNumber = token.type === 'placeholder' || (token.type === 'digit' && inNumber);
      result.tokens.push(token);
    } else if (!inNumber) {
      if (tokens[index - 1]?.type !== ',') result.tokens.push(token);
    } else if (index > lastSlot) result.thousands++;
    else if (tokens[index + 1]?.type === 'placeholder') result.grouped = true;
  }
  return result;
}

/** The digits before the point: none for a number below 1. */
export function wholeDigits({ digits, point }: Digits): string {
  if (point <= 0) return '';
  return point <= digits.length ? digits.slice(0, point) : digits + '0'.repeat(point - digits.length);
}

/** The digits after the point, without trailing zeros. */
export function decimalDigits({ digits, point }: Digits): string {
  return point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
}

/** What each placeholder shows when it has no digit. */
function emptySlots({ slots }: Run, { spacing, numerals }: LayoutContext): string[] {
  const zero = numerals?.digits('0') ?? '0';
  return [...slots].map((slot) => (slot === '0' ? zero : slot === '?' ? spacing.pad('0') : ''));
}

type Writer = (digits: string) => string;

/** Only the number changes its digits, and not the literals among them. */
function inNumerals({ numerals }: LayoutContext, write: Writer): Writer {
  return numerals ? (digits) => write(numerals.digits(digits)) : write;
}

/** Fills a run from the right. The first placeholder takes all the digits that are left over. */
export function wholeWriter(run: Run, grouped: boolean, context: LayoutContext): Writer {
  const { slots, literals } = run;
  const { group, groupSize } = context.locale;
  const empty = emptySlots(run, context);
  const emptyGroup = [...slots].map((slot) => (slot === '0' ? group : slot === '?' ? context.spacing.pad(group) : ''));
  const prefix = literals[0] as string;
  const slotBySlot = (digits: string): string => {
    let text = prefix;
    // `place` counts the digits to the right of the one being written.
    for (let place = Math.max(digits.length, slots.length) - 1; place >= 0; place--) {
      const slot = slots.length - 1 - place;
      const hasDigit = place < digits.length;
      text += hasDigit ? digits[digits.length - 1 - place] : empty[slot];
      if (grouped && place >= 3 && (place - 3) % groupSize === 0) text += hasDigit ? group : emptyGroup[slot];
      if (slot >= 0) text += literals[slot + 1];
    }
    return text;
  };
  // Where the empty placeholders show nothing and no literal lies between them, the digits go in whole.
  const fewest = literals.slice(1, -1).join('') === '' ? slots.replace(/^#+/, '').length : Infinity;
  const suffix = slots === '' ? '' : (literals[slots.length] as string);
  return inNumerals(context, (digits) => {
    if (digits.length < fewest) return slotBySlot(digits);
    if (!grouped || digits.length <= 3) return prefix + digits + suffix;
    let end = digits.length - 3;
    let text = digits.slice(end);
    for (; end > groupSize; end -= groupSize) text = digits.slice(end - groupSize, end) + group + text;
    return prefix + digits.slice(0, end) + group + text + suffix;
  });
}

/** Fills a run from the left, with at most one digit for each placeholder. */
export function decimalWriter(run: Run, context: LayoutContext): Writer {
  const { slots, literals } = run;
  const empty = emptySlots(run, context);
  if (literals.slice(1, -1).join('') === '' && slots !== '') {
    // What follows the digits depends only on how many there are.
    const tails: string[] = [];
    return inNumerals(context, (digits) => {
      tails[digits.length] ??= empty.slice(digits.length).join('') + literals[slots.length];
      return literals[0] + digits + tails[digits.length];
    });
  }
  return inNumerals(context, (digits) => {
    let text = literals[0] as string;
    for (let slot = 0; slot < slots.length; slot++) {
      text += slot < digits.length ? digits[slot] : empty[slot];
      text += literals[slot + 1];
    }
    return text;
  });
}
