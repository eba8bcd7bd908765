// A row that may be the total of all the records: which of its cells are controls, and how closely each must hold.
import { decimalsOf } from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { isNumeric, isVague, type SketchCell, type SketchRow } from '../sketch.js';
import { onlyAdds, saysOnlyTotal, skipsHiddenRows, sumsItsColumn, sumsTableColumn } from '../total-signs.js';
import { LOOSEST_FIT, stepOf, sumOf } from './evidence.js';
import type { Entry, Sums } from './sums.js';

/** What is known of a table's columns and rows, beside their amounts. */
export interface Surroundings {
  readonly amountColumns: ReadonlySet<number>;
  /** The columns that have a mark in a row with no amounts, all of which may be withheld. */
  readonly markedColumns: ReadonlySet<number>;
  readonly labels: ReadonlyMap<number, string>;
  readonly hasHiddenRows: boolean;
}

/** A cell of the total, which its column may add up to. */
export interface Check {
  readonly cell: SketchCell;
  /**
   * A `sum` must hold. A `part` may fall short, because some amounts are withheld, but may not be exceeded. Any `other`
   * may be an average, and is a control only if it holds.
   */
  readonly kind: 'sum' | 'part' | 'other';
  /** What all the amounts are multiples of. */
  readonly step: number;
  /** The widest gap that is still exact: Excel adds doubles, and keeps 15 digits of each. */
  readonly drift: number;
  /** The widest gap that rounding explains. It is `drift` where nothing was rounded. */
  readonly rounding: number;
}

/** The share by which 15 digits may differ from a number, for a term and the total together. */
const LAST_DIGIT = 1e-14;
/** With more parts than this, the room for their rounding would hide whole records. */
const MOST_ROUNDED_PARTS = 1000;
/** If this share of the subtotals is exact, the amounts were not rounded. The others are there by chance. */
const EXACT_SHARE = 0.9;
/** A column that fewer of the records fill than this was left out for them, and not for the total. */
const HARDLY_FILLED = 0.05;
const LARGEST_RATE = 1000;
const SHARE_LABEL = /%|percent|share|pourcent|prozent|anteil|porcent|構成比|比重|占比/i;

export function cellIn({ cells }: SketchRow, column: number): SketchCell | undefined {
  const cell = cells[column - (cells[0]?.column ?? 0)];
  return cell?.column === column ? cell : cells.find((each) => each.column === column);
}

export function amountIn({ row }: Entry, column: number): number {
  const cell = cellIn(row, column);
  return cell && isNumeric(cell) ? cell.number : 0;
}

/** The sum of the records less the total. */
export const gapOf = (records: readonly Entry[], { cell }: Check): number =>
  sumOf(records.map((record) => amountIn(record, cell.column))) - cell.number;

/** What the records have in one column. */
interface Terms {
  readonly amounts: number[];
  readonly count: number;
  /** The largest magnitude. Rows that were folded count with their mean. */
  readonly largest: number;
  readonly isVague: boolean;
}

function termsIn(records: readonly Entry[], column: number): Terms {
  const terms = { amounts: [] as number[], count: 0, largest: 0, isVague: false };
  for (const { row } of records) {
    const cell = cellIn(row, column);
    terms.isVague ||= cell !== undefined && isVague(cell);
    if (!cell || !isNumeric(cell) || cell.number === 0) continue;
    terms.amounts.push(cell.number);
    terms.count += row.count;
    terms.largest = Math.max(terms.largest, Math.abs(cell.number) / row.count);
  }
  return terms;
}

const isColumnFormula = ({ formula, column }: SketchCell): boolean =>
  sumsItsColumn(formula, column) || sumsTableColumn(formula);

/** The numbers of a row that could be sums. Those left of its label are codes, such as the number of the line. */
function possibleSums({ cells }: SketchRow, { amountColumns, labels }: Surroundings): SketchCell[] {
  const label = cells.find(({ kind }) => kind === 'text')?.column ?? 0;
  const numbers = cells.filter((cell) => isNumeric(cell) && amountColumns.has(cell.column));
  const sums = numbers.filter((cell) => {
    if (cell.format.kind === 'percent') return false;
    if (isColumnFormula(cell)) return onlyAdds(cell.formula as string);
    return cell.column > label || numbers.every(({ column }) => column < label);
  });
  const isWhole = ({ number }: SketchCell): boolean => Math.abs(number - 100) < 0.5 || Math.abs(number - 1) < 1e-6;
  const isShare = (cell: SketchCell): boolean =>
    isWhole(cell) && (SHARE_LABEL.test(labels.get(cell.column) ?? '') || !sums.every(isWhole));
  return sums.filter((cell) => !isShare(cell));
}

function hasExactSubtotals(total: Entry, sums: Sums, cells: readonly SketchCell[]): boolean {
  const errors = [...sums].flatMap(([subtotal, parts]) =>
    cells.flatMap(({ column }) => {
      const stated = amountIn(subtotal, column);
      const terms = termsIn(parts, column);
      const error = Math.abs(sumOf(terms.amounts) / stated - 1);
      return subtotal !== total && terms.count > 1 && !terms.isVague && error <= LOOSEST_FIT ? error : [];
    }),
  );
  return errors.length > 0 && errors.filter((error) => error < 100 * LAST_DIGIT).length >= EXACT_SHARE * errors.length;
}

function checkOf(cell: SketchCell, terms: Terms, kind: Check['kind'], mayBeRounded: boolean): Check {
  const { amounts, count } = terms;
  const size = sumOf(amounts.map(Math.abs));
  // Parts in whole thousands were rounded to those only if the total was too.
  const common = stepOf(amounts);
  const step = stepOf([cell.number || common, common]) === common ? common : stepOf([1, common]);
  // However many doubles were added, a gap of a whole step is not their fault.
  const drift = Math.max(size * LAST_DIGIT, Math.min(size * count * Number.EPSILON, step / 2));
  // Errors of rounding cancel, so their sum grows with the root of their number. This is over three standard deviations.
  const ofParts = step * Math.min(count / 2, Math.sqrt(count));
  const ofTotal = Math.max(step / 2, Math.min(10 ** -decimalsOf(excelDigits(cell.number)), 1 / 2));
  const isComputed = isColumnFormula(cell) && !cell.formula?.includes('ROUND');
  const hasRoom = mayBeRounded && !isComputed && count <= MOST_ROUNDED_PARTS;
  return {
    cell,
    kind,
    step,
    drift,
    rounding: drift + (hasRoom ? Math.min(ofParts + ofTotal, LOOSEST_FIT * size) : 0),
  };
}

/**
 * The checks that a row would give as the grand total. `records` and `sums` are those of the first guess, which is close
 * enough to tell an amount from a rate. Every later reading is then held to the same checks.
 *
 *     Shop   Sales  Price  Share
 *     North    300   2.50    75%
 *     South    100   4.00    25%
 *     Total    400   2.88   100%      Sales is a sum. Price is not, since one of its parts is larger. Share is no check.
 */
export function checksOf(total: Entry, records: readonly Entry[], sums: Sums, around: Surroundings): Check[] {
  const cells = possibleSums(total.row, around);
  const columns = cells
    .map((cell) => ({ cell, terms: termsIn(records, cell.column) }))
    .filter(({ terms }) => terms.count > 0);
  const rowCount = sumOf(records.map(({ count }) => count));
  const kindOf = (cell: SketchCell, terms: Terms): Check['kind'] => {
    const { amounts, count, largest } = terms;
    const isVague = terms.isVague || around.markedColumns.has(cell.column);
    if (isColumnFormula(cell)) return around.hasHiddenRows && skipsHiddenRows(cell.formula as string) ? 'other' : 'sum';
    const countsOn = amounts.length > 2 && amounts.at(-1) === largest && cell.number === largest + 1;
    const isHardlyFilled = count < HARDLY_FILLED * rowCount && 2 * sumOf(amounts) < cell.number;
    if (Math.abs(cell.number) > largest && !countsOn) return isVague || isHardlyFilled ? 'part' : 'sum';
    if (isVague) return 'other';
    // Amounts of both signs may have a small total, but so may rates of change.
    const isNet = amounts.some((amount) => amount < 0) && amounts.some((amount) => amount > 0);
    if (isNet && (largest >= LARGEST_RATE || (columns.length === 1 && saysOnlyTotal(total.row)))) return 'sum';
    // A total that was never calculated is 0.
    return saysOnlyTotal(total.row) && cells.every(({ number }) => number === 0) ? 'sum' : 'other';
  };
  const mayBeRounded = columns.length > 0 && !hasExactSubtotals(total, sums, cells);
  return columns.map(({ cell, terms }) => checkOf(cell, terms, kindOf(cell, terms), mayBeRounded));
}

/** Whether a check counts, for or against, where the records miss it by so much. */
export function counts({ kind, cell, rounding }: Check, gap: number): boolean {
  return kind === 'sum' || Math.abs(gap) <= rounding || (kind === 'part' && gap * cell.number > 0 && !isVague(cell));
}
