// What the layouts of all kinds of section have in common.
import type { Digits } from '../number/digits.js';
import type { Locale } from './locale.js';
import type { Numerals } from './numbers/numerals.js';
import type { Token } from './tokenize.js';

/** What a format code, or one section of it, makes of a number. */
export type FormatKind =
  'general' | 'number' | 'percent' | 'scientific' | 'fraction' | 'date' | 'time' | 'datetime' | 'duration' | 'text';

/** How gaps are written: as spaces for `text()`, as marks for `parts()`. */
export interface Spacing {
  pad(char: string): string;
  fill(char: string): string;
}

export interface LayoutContext {
  readonly locale: Locale;
  readonly date1904: boolean;
  readonly width: number;
  readonly spacing: Spacing;
  /** The section's digits, if they are not Latin. */
  readonly numerals?: Numerals;
  /** Reports a token that we cannot render. If this returns, the section is laid out without the token. */
  unsupported(what: string, position: number): void;
}

/** One section, ready to show numbers. */
export interface Layout {
  /** `text` if the section shows nothing of the number. */
  readonly kind: FormatKind;
  /** The text of `x`, or undefined if it has none. A negative `x` gets a minus only if `signed`. */
  render(x: number, signed: boolean): string | undefined;
  /** The number that a reader of the cell sees, where that is a decimal. */
  readonly round?: (number: Digits) => Digits;
  /** The fraction that a reader of the cell sees for the size of `x`, with its whole part and percent signs in it. */
  readonly ratio?: (x: number) => [numerator: bigint, denominator: bigint];
  /** The decimals of the number that are shown, where that is fixed: 4 for `0.00%`, -3 for `0,`. */
  readonly places?: number;
  /** How many times the number is divided by 1,000: 2 for `0.0,,`. */
  readonly thousands?: number;
  /** Whether whole numbers get leading zeros and no grouping, as codes do: `000`, `00000-0000`. */
  readonly isCode?: boolean;
}

/** The text of a token that stands for no part of the value. */
export function literalText({ type, text }: Token, spacing: Spacing): string {
  if (type === 'pad') return spacing.pad(text);
  return type === 'fill' ? spacing.fill(text) : text;
}

/** The literal texts of a section, cut at each General or `@`. */
export function literalsAroundValue(tokens: readonly Token[], spacing: Spacing): string[] {
  const literals = [''];
  for (const token of tokens) {
    if (token.type === 'general' || token.type === '@') literals.push('');
    else literals[literals.length - 1] += literalText(token, spacing);
  }
  return literals;
}

/** The number times 10^places. */
export function shiftDigits(number: Digits, places: number): Digits {
  if (places === 0 || number.digits === '') return number;
  return { negative: number.negative, digits: number.digits, point: number.point + places };
}

/** Whether the kind shows a serial date or time. */
export function isDateKind(kind: FormatKind): boolean {
  return kind === 'date' || kind === 'time' || kind === 'datetime' || kind === 'duration';
}
