import { COMMON_FUNCTIONS } from './functions/index.js';

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
/** The start of a call, a cell or a block, a number that is not a row, a boolean, or a text of plain words. */
const TERM = new RegExp(
  String.raw`(?<![\w.])(?:[A-Z][A-Z.]*\(|(?:${CELL}(?::${CELL})?|\d+(?:\.\d+)?(?:E[+-]?\d+)?|TRUE|FALSE)(?![\w.(]))|"[A-Z ]*"`,
  'gi',
);

/**
 * Whether a formula has only what other libraries spell reliably. They turn a reference to another workbook into one
 * to this workbook, leave whole columns and other sheets unmoved in a filled formula, and rewrite the inside of texts.
 */
export const isPlainFormula = (text: string): boolean => /^[-+*/^&%<>=(),\s]*$/.test(text.replace(TERM, ''));

/** Whether a formula surely reads nothing but its own sheet. A call of any other function may be one of a defined name. */
export function staysOnItsSheet(text: string): boolean {
  const calls = text.toUpperCase().match(/[A-Z.]+(?=\()/g) ?? [];
  return isPlainFormula(text) && calls.every((name) => name !== 'INDIRECT' && COMMON_FUNCTIONS.has(name));
}
