import type { Decimal } from 'decimal.js';
import { columnName } from '../cell/address.js';
import { layoutOf } from '../cell/precision.js';
import type { NumberCell } from '../cell/types.js';
import { ExactDecimal } from '../number/decimal.js';
import type { Digits } from '../number/digits.js';
import { excelDigits } from '../number/excel.js';
import { isTruncated } from '../number/rule.js';
import type { ColumnTotal } from './report.js';

/** Adding 15 digits to this stays below 2^53. */
const LARGEST_PENDING = 8e15;

/** An exact sum of 15-digit decimals. They gather as whole doubles, one for each power of ten, between additions in decimal.js. */
class ExactSum {
  #total: Decimal = new ExactDecimal(0);
  readonly #pending = new Map<number, number>();

  add({ negative, digits, point }: Digits): void {
    const exponent = point - digits.length;
    const sum = (this.#pending.get(exponent) ?? 0) + (negative ? -Number(digits) : Number(digits));
    const isFull = Math.abs(sum) > LARGEST_PENDING;
    if (isFull) this.#total = this.#total.plus(`${sum}e${exponent}`);
    this.#pending.set(exponent, isFull ? 0 : sum);
  }

  toString(): string {
    return [...this.#pending]
      .reduce((total, [exponent, sum]) => total.plus(`${sum}e${exponent}`), this.#total)
      .toFixed();
  }
}

const SUM_OF_BLOCK = /^(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/;

/** The sums of one column. */
export class ColumnSums {
  #count = 0;
  #subtotals = 0;
  #naive = 0;
  readonly #exact = new ExactSum();
  readonly #displayed = new ExactSum();

  /** `number` is the digits of the cell's value. */
  add(cell: NumberCell, number: Digits): void {
    const { formula } = cell;
    // A total under the column would count every amount twice.
    if (formula !== undefined && SUM_OF_BLOCK.exec(formula)?.[1] === columnName(cell.column)) {
      this.#subtotals++;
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
