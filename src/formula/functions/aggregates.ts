// SUM and its kin, with their IF and IFS forms.
import { toWhole } from '../evaluation/coerce.js';
import { tallyWhere, toArea } from '../evaluation/criteria.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { checked, quotient } from '../evaluation/operators.js';
import { areasOf } from '../evaluation/references.js';
import { type Filter, hasEmptyItem, numbersOf, RangeTally, tallyOf } from '../evaluation/tally.js';
import { UNKNOWN } from '../grid/unknown.js';
import { type Area, BAD_VALUE, Fault, hasMany, isBlock, type Value } from '../grid/values.js';
import { add, Dual, multiply, ONE, whole, ZERO } from '../numbers/dual.js';
import { define, type Functions } from './define.js';

type Summary = (tally: RangeTally, evaluation: Evaluation) => Dual;

const sum: Summary = (tally, evaluation) => checked(tally.sum(evaluation));
const average: Summary = (tally, evaluation) => quotient(evaluation, sum(tally, evaluation), whole(tally.count));
const count: Summary = (tally) => whole(tally.count);
const countFilled: Summary = (tally) => whole(tally.filled);
const min: Summary = (tally) => tally.checked().min ?? ZERO;
const max: Summary = (tally) => tally.checked().max ?? ZERO;

const ofAll = (summary: Summary) =>
  define('c(c)', (evaluation, args) => {
    if (evaluation.side === 'blurred' && summary !== sum && args.some(hasEmptyItem)) evaluation.notes.isUnsure = true;
    return summary(tallyOf(evaluation, args), evaluation);
  });

/** The target of SUMIF takes its size from the first range. */
const ofIf = (summary: Summary) =>
  define('cv[c]', (evaluation, [range = null, criterion = null, target]) => {
    const { height, width } = toArea(range);
    return summary(
      tallyWhere(evaluation, toArea(target ?? range).part(0, 0, height, width), [range, criterion]),
      evaluation,
    );
  });

const ofIfs = (summary: Summary) =>
  define('ccv(cv)', (evaluation, [target, ...pairs]) =>
    summary(tallyWhere(evaluation, toArea(target), pairs), evaluation),
  );

const countWhere = (evaluation: Evaluation, pairs: readonly Value[]): Dual =>
  tallyWhere(evaluation, undefined, pairs).sum(evaluation);

const SUBTOTALS: Readonly<Record<number, Summary | undefined>> = {
  1: average,
  2: count,
  3: countFilled,
  4: max,
  5: min,
  9: sum,
};

function subtotal(evaluation: Evaluation, [kind, ...ranges]: Value[]): Dual {
  const number = toWhole(evaluation, kind);
  const summary = SUBTOTALS[number > 100 ? number - 100 : number];
  const sheet = areasOf(ranges[0])?.[0]?.sheet;
  if (!summary || !sheet || ranges.some((range) => areasOf(range)?.some((area) => area.sheet !== sheet) ?? true))
    throw UNKNOWN;
  const { grid } = evaluation;
  const skipsHidden = number > 100 || sheet.hasFilter;
  const filter: Filter = {
    name: `subtotal ${skipsHidden}`,
    skips(cell) {
      const isHidden = sheet.isHidden(grid.row(cell));
      // The file does not say whether a filter or a person hid the row.
      if (isHidden && number < 100) evaluation.notes.isUnsure = true;
      return (isHidden && skipsHidden) || /\b(?:SUBTOTAL|AGGREGATE)\(/i.test(grid.formula(cell)?.text ?? '');
    },
  };
  return summary(tallyOf(evaluation, ranges, filter), evaluation);
}

function sumProduct(evaluation: Evaluation, args: Value[]): Dual {
  // Excel refuses a single text, boolean or empty cell, which it passes over in a range.
  if (args.some((arg) => !hasMany(arg) && !(evaluation.scalar(arg) instanceof Dual))) evaluation.notes.isUnsure = true;
  const blocks = args.map((arg) => (isBlock(arg) ? arg : evaluation.matrix(arg)));
  const { height = 0, width = 0 } = blocks[0] ?? {};
  if (blocks.some((block) => block.height !== height || block.width !== width)) throw BAD_VALUE;
  const rows = Math.max(...blocks.map(({ ownRows }) => ownRows));
  evaluation.spend(rows * width * blocks.length);
  let total = ZERO;
  for (let down = 0; down < rows; down++)
    for (let across = 0; across < width; across++) {
      let product = down === rows - 1 ? whole(height - down) : ONE;
      for (const block of blocks) {
        const item = evaluation.item(block, down, across);
        if (item instanceof Fault) throw item;
        if (typeof item === 'string' && 'sheet' in block) noteSkipped(evaluation, block.part(down, across, 1, 1), item);
        product = multiply(product, item instanceof Dual ? item : ZERO);
      }
      total = add(total, product);
    }
  return checked(total);
}

function noteSkipped(evaluation: Evaluation, { sheet, top, left }: Area, text: string): void {
  const cell = evaluation.grid.find(sheet, top, left);
  if (evaluation.inputs.isAmount(cell, text)) evaluation.notes.skipped ??= cell;
}

export function total(evaluation: Evaluation, terms: readonly Dual[]): Dual {
  const tally = new RangeTally();
  for (const term of terms) tally.add(term);
  return sum(tally, evaluation);
}

export const AGGREGATES: Functions = {
  SUM: ofAll(sum),
  AVERAGE: ofAll(average),
  COUNT: ofAll(count),
  COUNTA: ofAll(countFilled),
  MIN: ofAll(min),
  MAX: ofAll(max),
  PRODUCT: define('c(c)', (evaluation, args) => {
    const factors = numbersOf(evaluation, args);
    return factors.length === 0 ? ZERO : checked(factors.reduce(multiply));
  }),
  SUMSQ: define('c(c)', (evaluation, args) =>
    total(
      evaluation,
      numbersOf(evaluation, args).map((x) => multiply(x, x)),
    ),
  ),
  SUMPRODUCT: define('a(a)', sumProduct),
  SUBTOTAL: define('vc(c)', subtotal),
  SUMIF: ofIf(sum),
  SUMIFS: ofIfs(sum),
  AVERAGEIF: ofIf(average),
  AVERAGEIFS: ofIfs(average),
  COUNTIF: define('cv', countWhere),
  COUNTIFS: define('cv(cv)', countWhere),
  COUNTBLANK: define('c', (evaluation, [range = null]) => countWhere(evaluation, [range, ''])),
  MINIFS: ofIfs(min),
  MAXIFS: ofIfs(max),
};
