// A table's controls in exact arithmetic, and what to say if they do not hold.
import { columnName } from '../../cell/address.js';
import { quote } from '../../errors.js';
import { digitsToNumber } from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { plainText } from '../../number/layout.js';
import { ExactSum } from '../../number/sum.js';
import { counted } from '../../words.js';
import type { ColumnNames } from '../names.js';
import { addAmount } from '../sketch.js';
import { type Control, nameRows, type Proof } from '../table.js';
import { type Reading, recordsOf } from './balance.js';
import { LOOSEST_FIT } from './evidence.js';
import { amountIn, type Check, cellIn, counts } from './grand-total.js';
import type { Entry } from './sums.js';

export const UNCHECKED: Proof = { balance: 'unchecked', controls: [] };

/** The records may add up to this many times the total, if they break it down in as many ways. */
const MOST_BREAKDOWNS = 50;

interface Outcome {
  readonly check: Check;
  readonly control: Control;
  /** The sum less the total. */
  readonly gap: number;
  readonly gapText: string;
}

function outcomeOf(check: Check, total: Entry, records: readonly Entry[], names: ColumnNames): Outcome {
  const { column, number } = check.cell;
  const sum = new ExactSum();
  for (const { row } of records) {
    const cell = cellIn(row, column);
    if (cell) addAmount(sum, cell);
  }
  const control = {
    ref: columnName(column) + total.row.number,
    column: names.of(column),
    stated: plainText(excelDigits(number)),
    sum: plainText(sum.digits),
  };
  const gap = sum.add(-number).digits;
  return { check, control, gap: digitsToNumber(gap), gapText: plainText({ ...gap, negative: false }) };
}

const numbersOf = (entries: readonly Entry[]): number[] => entries.map(({ row }) => row.number);

const spanOf = (entries: readonly Entry[]): string =>
  [...new Set([entries[0]?.row.number, entries.at(-1)?.row.last])].join('-');

/** The records as runs that each add up to the total, as far as they do. */
function breakdownsOf(records: readonly Entry[], { cell }: Check): Entry[][] {
  const runs: Entry[][] = [];
  let run: Entry[] = [];
  let sum = 0;
  for (const [at, record] of records.entries()) {
    const next = records[at + 1];
    run.push(record);
    sum += amountIn(record, cell.column);
    const error = Math.abs(sum / cell.number - 1);
    const isClosest = !next || error < Math.abs((sum + amountIn(next, cell.column)) / cell.number - 1);
    if (error > LOOSEST_FIT || !isClosest) continue;
    runs.push(run);
    run = [];
    sum = 0;
  }
  return runs;
}

/** How many times the total a sum is, if that is a whole number above 1. */
export function multipleOf(gap: number, { cell, rounding }: Check): number | undefined {
  const times = Math.round(gap / cell.number) + 1;
  const isWhole = Math.abs(gap - (times - 1) * cell.number) <= rounding + (LOOSEST_FIT / 4) * Math.abs(cell.number);
  return times > 1 && times <= MOST_BREAKDOWNS && isWhole ? times : undefined;
}

/** Names the rows that have the gap for their amount, in every column that is off. */
function explain(failures: readonly Outcome[], records: readonly Entry[], leftOut: readonly Entry[]): string {
  const closes = (rows: readonly Entry[], times: number): boolean =>
    failures.every(({ check, gap }) => {
      const amount = rows.reduce((sum, row) => sum + amountIn(row, check.cell.column), 0);
      return Math.abs(gap - times * amount) <= check.rounding;
    });
  const singles = (rows: readonly Entry[], times: number): Entry[] =>
    rows.filter((row) => row.count === 1 && closes([row], times));
  const either = (rows: readonly Entry[]): string =>
    `${rows.length > 1 ? 'any one of ' : ''}${nameRows(numbersOf(rows))}`;
  const [{ check, gap }] = failures as [Outcome];
  const times = multipleOf(gap, check);
  const runs = breakdownsOf(records, check);
  if (times && runs.length > 1)
    return `that is ${times} times the total, which rows ${runs.map(spanOf).join(' and rows ')} each add up to; the \`range\` option can take one breakdown`;
  const typed = records.filter(
    (record) =>
      record.count === 1 && amountIn(record, check.cell.column) !== 0 && cellIn(record.row, check.cell.column)?.text,
  );
  const typedSum = typed.reduce((sum, record) => sum + amountIn(record, check.cell.column), 0);
  if (check.cell.formula !== undefined && Math.abs(gap - typedSum) <= check.rounding)
    return `the gap is what is typed as text in ${nameRows(numbersOf(typed))}, which the total's formula skips`;
  const kept = singles(records, 1);
  if (kept.length > 0) return `${either(kept)} would explain the gap: it is kept, but the total may not count it`;
  const dropped = singles(leftOut, -1);
  if (dropped.length > 0)
    return `${either(dropped)} would explain the gap: it is left out as a total, but the grand total may count it`;
  const subtracted = singles(records, 2);
  if (subtracted.length > 0) return `${either(subtracted)} would explain the gap, if the total subtracts it`;
  for (let size = 2; size <= Math.min(records.length >> 1, MOST_BREAKDOWNS); size++)
    for (const run of [records.slice(-size), records.slice(0, size)])
      if (closes(run, 1))
        return `rows ${spanOf(run)} would explain the gap: they are kept, but the total may not count them`;
  return times ? `that is ${times} times the total, so some rows may sum others` : 'no single row explains the gap';
}

/** `checks` are all that the grand total gives, also those that had no part in choosing the reading. */
export function prove(
  entries: readonly Entry[],
  { candidate: { total }, totals }: Reading,
  checks: readonly Check[],
  names: ColumnNames,
): Proof {
  const records = recordsOf(entries, totals);
  const holds = ({ check, gap }: Outcome): boolean => Math.abs(gap) <= check.rounding;
  const all = checks
    .map((check) => outcomeOf(check, total, records, names))
    .filter(({ check, gap }) => counts(check, gap));
  // Beside columns that add up, a far smaller total counts each thing once, as a nation does those who move within it.
  const isDistinct = ({ check: { cell }, gap }: Outcome): boolean =>
    cell.formula === undefined &&
    gap > cell.number &&
    records.every((record) => amountIn(record, cell.column) >= 0) &&
    cell.number > 0;
  const outcomes = 2 * all.filter(holds).length > all.length ? all.filter((each) => !isDistinct(each)) : all;
  if (outcomes.length === 0) return UNCHECKED;
  const failures = outcomes.filter((outcome) => !holds(outcome));
  const isSettled = 2 * failures.length < outcomes.length;
  const found = { controls: outcomes.map(({ control }) => control), row: total.row.number, isSettled };
  const [failure] = failures;
  if (!failure)
    return { ...found, balance: 'balanced', isRounded: outcomes.some(({ check, gap }) => Math.abs(gap) > check.drift) };
  const { column, sum, stated, ref } = failure.control;
  const off = `in ${quote(column)} the records add up to ${sum}, which is ${failure.gapText} ${failure.gap > 0 ? 'more' : 'less'} than the total of ${stated} in ${ref}`;
  const others =
    failures.length > 1
      ? `, and ${counted(failures.length - 1, 'more column')} ${failures.length > 2 ? 'are' : 'is'} off`
      : '';
  const leftOut = [...totals].filter((entry) => entry !== total);
  return { ...found, balance: 'unbalanced', doubt: `${off}${others}; ${explain(failures, records, leftOut)}` };
}
