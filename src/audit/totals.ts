import { columnName } from '../cell/address.js';
import { layoutOf } from '../cell/precision.js';
import type { NumberCell, Row } from '../cell/types.js';
import { ExactDecimal } from '../number/decimal.js';
import type { Digits } from '../number/digits.js';
import { excelDigits } from '../number/excel.js';
import { isTruncated } from '../number/rule.js';
import type { ColumnTotal } from './report.js';

/** Adding 15 digits to this stays below 2^53. */
const LARGEST_PENDING = 8e15;

/** An exact sum of 15-digit decimals. They gather as whole numbers, one for each power of ten, and meet in decimal.js. */
class ExactSum {
  readonly #byExponent = new Map<number, { pending: number; settled: bigint }>();

  add({ negative, digits, point }: Digits): void {
    let integer = 0;
    for (let index = 0; index < digits.length; index++) integer = integer * 10 + (digits.charCodeAt(index) - 48);
    let sum = this.#byExponent.get(point - digits.length);
    if (!sum) {
      sum = { pending: 0, settled: 0n };
      this.#byExponent.set(point - digits.length, sum);
    }
    sum.pending += negative ? -integer : integer;
    if (Math.abs(sum.pending) <= LARGEST_PENDING) return;
    sum.settled += BigInt(sum.pending);
    sum.pending = 0;
  }

  toString(): string {
    const terms = [...this.#byExponent].map(
      ([exponent, { pending, settled }]) => `${settled + BigInt(pending)}e${exponent}`,
    );
    return ExactDecimal.sum(0, ...terms).toFixed();
  }
}

/** A formula that is one sum and no more. The group is the column of its block; a table's column has none. */
const SUM =
  /^\+?(?:ROUND\()?(?:SUM\(|SUBTOTAL\(\d+,)(?:\$?([A-Z]+)\$?\d+:\$?\1\$?\d+|[^[\]()]*\[[^[\]@]+\])\)(?:,\d+\))?$/;
const TOTAL_LABEL = /^\s*(?:(?:grand |sub-?)?total|sum|gesamt|totaal|итого|合計|合计|합계)/i;
const HALF_A_CENT = 0.00501;

/** Whether a row says that it is a total, in the first cell that it has. */
export function isTotalRow({ cells: [first] }: Row): boolean {
  return first?.type === 'string' && TOTAL_LABEL.test(first.raw);
}

/** The sums of one column. */
export class ColumnSums {
  #count = 0;
  #subtotals = 0;
  #naive = 0;
  #naiveAtLastTotal = 0;
  readonly #exact = new ExactSum();
  readonly #displayed = new ExactSum();

  /** A label or a table's sum may mean something else, so those must also equal the numbers above them. */
  #isTotal({ formula, column, stored }: NumberCell, isInTotalRow: boolean): boolean {
    const sum = formula === undefined ? null : SUM.exec(formula);
    if (sum?.[1]) return sum[1] === columnName(column);
    if (!(sum || isInTotalRow) || this.#count === 0) return false;
    return [this.#naive, this.#naive - this.#naiveAtLastTotal].some((above) => Math.abs(above - stored) <= HALF_A_CENT);
  }

  /** `number` is the digits of the cell's value. A total is left out, or it would count every amount twice. */
  add(cell: NumberCell, number: Digits, isInTotalRow: boolean): void {
    if (this.#isTotal(cell, isInTotalRow)) {
      this.#subtotals++;
      this.#naiveAtLastTotal = this.#naive;
      return;
    }
    this.#count++;
    this.#naive += cell.stored;
    this.#exact.add(number);
    this.#displayed.add(
      layoutOf(cell)?.round?.(isTruncated(cell.stored) ? excelDigits(cell.stored) : number) ?? number,
    );
  }

  result(): Omit<ColumnTotal, 'sheet' | 'column' | 'header'> {
    const naive = Number.isFinite(this.#naive) ? this.#naive : null;
    return {
      count: this.#count,
      subtotals: this.#subtotals,
      naive,
      exact: `${this.#exact}`,
      displayed: `${this.#displayed}`,
    };
  }
}
