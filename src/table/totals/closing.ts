// The lines that close an invoice or a statement. They have an amount, and are neither records nor sums of them.
import type { Profile } from '../profile.js';
import { isNumeric, isValue, type SketchCell, type SketchRow } from '../sketch.js';
import { DRIFT, sumOf } from './evidence.js';
import { amountIn, cellIn } from './grand-total.js';
import type { Entry } from './sums.js';

const MOST_CLOSING_LINES = 8;
const LONGEST_LABEL = 50;
/** A column is one that every record fills if this share of them does. */
const NEARLY_ALL = 0.9;

const wordsIn = (spaced: string, unspaced: string): RegExp =>
  new RegExp(`(?:^|[^a-zà-žа-я])(?:${spaced})(?![a-zà-žа-я])|${unspaced}`, 'i');
const ADJUSTMENT = wordsIn(
  'tax|vat|[cghips]?[gs]st|[hpq]st|mwst|ust|[a-z]*steuer|tva|iva|btw|moms|mva|alv|dph|kdv|ндс|пдв|discount|rebate|rabatt?|' +
    'skonto|remise|descuento|desconto|sconto|korting|скидка|shipping|freight|postage|delivery|versand[a-z]*',
  String.raw`\d ?%|税|稅|値引|割引|折扣|送料|运费|부가세|할인`,
);
const BALANCE = wordsIn(
  'balance|(?:brought|carried) (?:forward|down)|[bc]/[fd]|[a-z]*saldo|solde|kontostand|(?:anfangs|end)bestand|übertrag|остаток|сальдо',
  '残高|繰越|余额|餘額|잔액',
);

const says = (words: RegExp, { cells }: SketchRow): boolean =>
  cells.some(({ kind, text }) => kind === 'text' && text.length <= LONGEST_LABEL && words.test(text));

const amountsOf = ({ cells }: SketchRow): SketchCell[] =>
  cells.filter((cell) => isNumeric(cell) && cell.format.kind !== 'percent');

/** Tells the rows that have no value in some column where nearly all the records have one. */
function lacksValueOf(records: readonly Entry[], columns: readonly number[]): (entry: Entry) => boolean {
  const hasValue = ({ row }: Entry, column: number): boolean => {
    const cell = cellIn(row, column);
    return cell !== undefined && isValue(cell);
  };
  const filled = columns.filter(
    (column) => records.filter((record) => hasValue(record, column)).length >= NEARLY_ALL * records.length,
  );
  return (entry) => records.length > 0 && filled.some((column) => !hasValue(entry, column));
}

/**
 * The lines under an invoice's subtotal. They have one amount each, in the subtotal's column. Either the first is a tax
 * or a discount by its label or its formula, or they all lack what the records have.
 *
 *     Item   Count  Price     Amount
 *     Bolts      4     25        100
 *                   Subtotal     100
 *                   VAT           19      this line
 *                   Due          119      and this one
 */
export function invoiceLines(entries: readonly Entry[], profile: Profile): Entry[] {
  for (let at = Math.max(entries.length - 1 - MOST_CLOSING_LINES, 1); at < entries.length - 1; at++) {
    const subtotal = entries[at] as Entry;
    const lines = entries.slice(at + 1);
    const { column = 0, number = 0 } = amountsOf(subtotal.row).at(-1) ?? {};
    const isLine = ({ row, count }: Entry): boolean =>
      count === 1 &&
      cellIn(row, column) !== undefined &&
      amountsOf(row).filter((cell) => cell.column !== column).length <= Number(row.width < profile.usualWidth);
    if (subtotal.count > 1 || !lines.every(isLine)) continue;
    const records = entries.slice(0, at).filter(({ isKnown, sign }) => !isKnown && sign !== 'word');
    const sumsAll =
      Math.abs(sumOf(records.map((record) => amountIn(record, column))) - number) <= DRIFT * Math.abs(number);
    const isNamed = subtotal.isKnown || subtotal.sign === 'word';
    if (!isNamed && !sumsAll) continue;
    const lacksValue = lacksValueOf(records, profile.valueColumns);
    const [first] = lines as [Entry];
    const usesSubtotal = new RegExp(
      `[A-Z]\\$?${subtotal.row.number}\\b.*[*/]|[*/].*[A-Z]\\$?${subtotal.row.number}\\b`,
    );
    const isAdjustment = says(ADJUSTMENT, first.row) || usesSubtotal.test(cellIn(first.row, column)?.formula ?? '');
    const isNarrow = [subtotal, ...lines].every(lacksValue) && lines.every(({ row }) => amountsOf(row).length <= 1);
    if (isNarrow ? isAdjustment || sumsAll : isAdjustment && subtotal.sign === 'word' && !endsInOwnTotal(lines, column))
      return lines;
  }
  return [];
}

/** Whether some lines are one more group of records, as the taxes of a budget are, with a total of their own. */
function endsInOwnTotal(lines: readonly Entry[], column: number): boolean {
  const amounts = lines.map((line) => amountIn(line, column));
  return amounts.some(
    (amount, at) => at > 1 && Math.abs(sumOf(amounts.slice(0, at)) - amount) <= DRIFT * Math.abs(amount),
  );
}

export interface BalanceLines {
  /** They say that they are a balance, and have no date where the records do, or there is one at each end. */
  readonly sure: Entry[];
  /** They only say so, or only lack the date. */
  readonly possible: Entry[];
}

/** The opening and closing balances at the ends of a statement. */
export function balanceLines(entries: readonly Entry[], profile: Profile): BalanceLines {
  const hasDate = ({ row }: Entry): boolean => row.cells.some(({ kind }) => kind === 'date');
  const first = entries.findIndex(hasDate);
  const last = entries.findLastIndex(hasDate);
  const inner = entries.slice(first, last + 1).filter(({ isKnown, sign }) => !isKnown && sign !== 'word');
  const isDated =
    profile.columns.some((column) => profile.share(column, 'date') > 0.5) &&
    inner.filter(hasDate).length >= NEARLY_ALL * inner.length &&
    Math.max(first, entries.length - 1 - last) <= MOST_CLOSING_LINES;
  const top = entries.slice(0, isDated ? first + 1 : 1);
  const bottom = entries.slice(isDated ? last : -1);
  const isNamed = ({ row }: Entry): boolean => row.count === 1 && says(BALANCE, row);
  const isPaired =
    isDated && top.some(isNamed) && bottom.some(isNamed) && !entries.slice(first + 1, last).some(isNamed);
  const lines: BalanceLines = { sure: [], possible: [] };
  for (const entry of entries.length > 2 ? new Set([...top, ...bottom]) : []) {
    const lacksDate = isDated && !hasDate(entry) && entry.row.cells.some(({ kind }) => kind === 'text');
    if (isNamed(entry) && (lacksDate || isPaired)) lines.sure.push(entry);
    else if (isNamed(entry) || (lacksDate && entry.amounts.some(Boolean))) lines.possible.push(entry);
  }
  return lines;
}
