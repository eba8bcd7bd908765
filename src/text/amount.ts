// Whether a text looks like an amount, for those who have no schema and no locale to tell them. This is a guess.
import type { Digits } from '../number/digits.js';
import { isFamiliarCurrency } from './currency.js';
import { digitsOf, hasNegativeSign, isTwofold, mayEndInDash, type Spelling, spellingOf } from './spelling.js';

/** How much a text looks like a number. Higher is more. */
export const LIKENESS = {
  none: 0,
  /** Seven digits or more and nothing else, like a barcode. */
  longDigits: 1,
  shortDigits: 2,
  /** With a sign, decimals, grouping, a currency or a percent sign. */
  amount: 3,
} as const;

export interface Amount {
  /** The likeliest reading, with its sign. `1,234` is 1234, `1.234` is 1.234, and `5%` is 0.05. */
  readonly digits: Digits;
  /** The reading with the other decimal mark, for `1,234` and `1.234`. */
  readonly other: Digits | undefined;
  /** Whether it is written as a year is, alone or with the name of a currency: `2020`, `EUR 2020`. */
  readonly mayBeYear: boolean;
}

const LONGEST = 48;
const SHORTEST_BARCODE = 7;
const WHOLE_NUMBER = /^(?:0|[1-9]\d{0,14})$/;
const TOO_MANY_DIGITS = /^\d{16}/;
/** An amount has one word at most, which is its currency. Most texts fail this at their first letters. */
const ONE_SHORT_WORD = /^\P{L}*(?:\p{L}{1,4}\P{L}*)?$/u;
const NETWORK_ADDRESS = /^(?:(?:1\d\d|2[0-5]\d|\d\d?)(?:\.|$)){4}$/;

const isBare = ({ figures }: Spelling): boolean => /^\d+$/.test(figures);

/** Whether a text that could be read as a number is more likely a name for something. */
function isLabel(spelling: Spelling, text: string): boolean {
  const { figures, exponent, sign, currency, shift, ending } = spelling;
  // `1E5`, `007`, and a card number.
  if (exponent !== '' || /^0\d/.test(figures) || TOO_MANY_DIGITS.test(figures)) return true;
  if (ending !== undefined || shift !== 0) return false;
  // `TOP 10` and `RM101`.
  if (currency !== '') return isBare(spelling) && (!isFamiliarCurrency(currency) || /[A-Z]\d/.test(text));
  // `+41 791 234 567`, the footnote `(1)`, the item `1.`, and `192.168.100.200`.
  if (sign === '+#') return /^[\d ]+$/.test(figures);
  return (sign === '(#)' && figures.length === 1) || /[.,]$/.test(figures) || NETWORK_ADDRESS.test(figures);
}

function amountSpelling(text: string): Spelling | undefined {
  const spelling = text.length <= LONGEST && ONE_SHORT_WORD.test(text) ? spellingOf(text) : undefined;
  return spelling && !isLabel(spelling, text) ? spelling : undefined;
}

export function numberLikeness(text: string): number {
  const likenessOf = (digits: string): number =>
    digits.length < SHORTEST_BARCODE ? LIKENESS.shortDigits : LIKENESS.longDigits;
  if (WHOLE_NUMBER.test(text)) return likenessOf(text);
  const spelling = amountSpelling(text);
  if (!spelling) return LIKENESS.none;
  const { figures, sign, currency, shift, ending } = spelling;
  const isDigits = isBare(spelling) && sign === '#' && currency === '' && shift === 0 && !ending;
  return isDigits ? likenessOf(figures) : LIKENESS.amount;
}

/** Undefined where `numberLikeness` is `none`. */
export function amountOf(text: string): Amount | undefined {
  const spelling = amountSpelling(text);
  if (!spelling) return undefined;
  const { figures, byPoint, byComma = '', sign, currency, shift, ending } = spelling;
  const isNegative = hasNegativeSign(spelling) && !mayEndInDash(spelling);
  return {
    digits: digitsOf(spelling, byPoint ?? byComma, isNegative),
    other: isTwofold(spelling) ? digitsOf(spelling, byComma, isNegative) : undefined,
    mayBeYear: /^\d{4}$/.test(figures) && sign === '#' && shift === 0 && !ending && !/\p{Sc}/u.test(currency),
  };
}

/** Whether it is an amount with a currency, brackets, two decimals or grouping that can be nothing else. */
export function looksLikeMoney(text: string): boolean {
  const spelling = amountSpelling(text);
  if (!spelling) return false;
  const { figures, sign, currency, ending } = spelling;
  return currency !== '' || sign === '(#)' || ending !== undefined || /\d[.,]\d\d$|\d\D\d{3}\D\d/.test(figures);
}
