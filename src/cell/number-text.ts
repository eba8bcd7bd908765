/** How much a text looks like a number. Higher is more. */
export const LIKENESS = {
  none: 0,
  /** Seven digits or more and nothing else, like a barcode. */
  longDigits: 1,
  shortDigits: 2,
  /** With a sign, decimals, grouping, a currency or a percent sign. */
  amount: 3,
} as const;

// A leading zero, a plus sign, an exponent or a second point marks a code, and 16 digits an identifier.
const MAGNITUDE = /^(?:0|[1-9]\d{0,14}|[1-9]\d{0,2}(?:[,.' ]\d{2,3}){0,4}[,.' ]\d{3})(?:[.,]\d{1,20})?$/;
const DOTTED_CODE = /\..*\.\d+$/;
const FOOTNOTE_MARK = /^\(\d\)$/;
const CURRENCY = /^[$€£¥₹₽] ?| ?[$€£¥₹₽%]$/;
const LONGEST = 48;

/** Knows the spellings of many locales, without deciding which one it is. */
export function numberLikeness(text: string): number {
  if (text.length > LONGEST || !/^\s*[-−(]?[$€£¥₹₽]? ?[\d０-９]/.test(text)) return LIKENESS.none;
  // This turns full-width digits and no-break spaces into plain ones.
  const plain = text.normalize('NFKC').trim();
  const magnitude = plain.replace(/^\((.*)\)$|^[-−](.*)|(.*)-$/, '$1$2$3').replace(CURRENCY, '');
  if (!MAGNITUDE.test(magnitude) || DOTTED_CODE.test(magnitude) || FOOTNOTE_MARK.test(plain)) return LIKENESS.none;
  if (/\D/.test(plain)) return LIKENESS.amount;
  return plain.length < 7 ? LIKENESS.shortDigits : LIKENESS.longDigits;
}
