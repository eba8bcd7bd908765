// TEXTJOIN and its kin, which join texts with delimiters and take them apart again.
import { checkedText, toBoolean, toNumber, toText } from '../evaluation/coerce.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { UNKNOWN } from '../grid/unknown.js';
import { BAD_VALUE, EMPTY_ARRAY, NOT_FOUND, type Value } from '../grid/values.js';
import { ONE } from '../numbers/dual.js';
import { type Definition, define, type Functions } from './define.js';
import { filledItems, toPlainText } from './text.js';

const textsOf = (evaluation: Evaluation, value: Value): string[] =>
  evaluation.matrix(value).items.map((item) => toText(evaluation, item));

function join(evaluation: Evaluation, [given = null, skips = null, ...args]: Value[]): string {
  const delimiters = textsOf(evaluation, given);
  const skipsEmpty = skips === null || toBoolean(evaluation, skips);
  let text = '';
  let count = 0;
  for (const arg of args)
    for (const item of skipsEmpty ? filledItems(evaluation, arg) : evaluation.matrix(arg).items) {
      const piece = toText(evaluation, item);
      if (piece === '' && skipsEmpty) continue;
      text = checkedText(count === 0 ? piece : text + delimiters[(count - 1) % delimiters.length] + piece);
      count++;
    }
  return text;
}

interface Span {
  readonly from: number;
  readonly to: number;
}

/** Where the delimiters are in a text, from its start on. None may be empty. */
function spansOf(evaluation: Evaluation, text: string, delimiters: readonly string[], ignoresCase: boolean): Span[] {
  const fold = (each: string): string => (ignoresCase ? each.toLowerCase() : each);
  const folded = fold(text);
  const wanted = delimiters.map(fold);
  if (wanted.includes('') || folded.length !== text.length) throw UNKNOWN;
  evaluation.spend((text.length * wanted.join('').length) / 16);
  const spans: Span[] = [];
  for (let from = 0; from < text.length; from++) {
    const found = wanted.filter((delimiter) => folded.startsWith(delimiter, from));
    if (found.length === 0) continue;
    const overlaps = from < (spans.at(-1)?.to ?? 0);
    // Which of two delimiters that overlap counts is not known.
    if (overlaps || found.length > 1) evaluation.notes.isUnsure = true;
    if (!overlaps) spans.push({ from, to: from + (found[0] as string).length });
  }
  return spans;
}

const beside = (cut: (text: string, delimiter: Span) => string): Definition =>
  define('va[vvvv]', (evaluation, [given, delimiter = null, instance, mode, matchesEnd, otherwise = null]) => {
    const text = toPlainText(evaluation, given);
    const delimiters = textsOf(evaluation, delimiter);
    const number = evaluation.decide(toNumber(evaluation, instance ?? ONE), Math.floor);
    // With some arguments, Excel refuses a delimiter that is longer than the text.
    if (delimiters.some(({ length }) => length > text.length)) evaluation.notes.isUnsure = true;
    if (number === 0 || Math.abs(number) > Math.max(text.length, 1)) return BAD_VALUE;
    const start = { from: 0, to: 0 };
    const end = { from: text.length, to: text.length };
    if (delimiters.join('') === '') return cut(text, number > 0 ? start : end);
    const spans = spansOf(evaluation, text, delimiters, toBoolean(evaluation, mode));
    if (number < 0) spans.reverse();
    if (toBoolean(evaluation, matchesEnd)) spans.push(number > 0 ? end : start);
    const span = spans[Math.abs(number) - 1];
    return span ? cut(text, span) : otherwise === null ? NOT_FOUND : evaluation.scalar(otherwise);
  });

function split(
  evaluation: Evaluation,
  [given, across = null, down = null, skips, mode, padding = null]: Value[],
): Value {
  const text = toPlainText(evaluation, given);
  const skipsEmpty = toBoolean(evaluation, skips);
  const ignoresCase = toBoolean(evaluation, mode);
  if (text === '' || (across === null && down === null)) throw UNKNOWN;
  const piecesOf = (whole: string, delimiter: Value): string[] => {
    const spans = delimiter === null ? [] : spansOf(evaluation, whole, textsOf(evaluation, delimiter), ignoresCase);
    const pieces = [0, ...spans.map(({ to }) => to)].map((from, at) => whole.slice(from, spans[at]?.from));
    return skipsEmpty ? pieces.filter(Boolean) : pieces;
  };
  const rows = piecesOf(text, down).map((row) => piecesOf(row, across));
  if (rows.some(({ length }) => length === 0)) throw UNKNOWN;
  if (rows.length === 0) return EMPTY_ARRAY;
  const pad = padding === null ? NOT_FOUND : evaluation.scalar(padding);
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  return evaluation.build(rows.length, width, (row, column) => rows[row]?.[column] ?? pad);
}

export const SPLITTING: Functions = {
  TEXTJOIN: define('cvc(c)', join),
  TEXTBEFORE: beside((text, { from }) => text.slice(0, from)),
  TEXTAFTER: beside((text, { to }) => text.slice(to)),
  TEXTSPLIT: define('va[avvv]', split),
};
