import { layoutOf } from '../../cell/precision.js';
import type { NumberCell } from '../../cell/types.js';
import { ExactDecimal } from '../../number/decimal.js';
import type { Digits } from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { isTruncated } from '../../number/rule.js';
import type { ColumnTotal } from '../report.js';
import type { Glance } from './glance.js';

/** Adding 15 digits to this stays below 2^53. */
const LARGEST_PENDING = 8e15;

/** An exact sum of 15-digit decimals. They gather as whole numbers, one for each power of ten, and meet in decimal.js. */
class ExactSum {
  readonly #byExponent = new Map<number, { pending: number; settled: bigint }>();

  add({ negative, digits, point }: Digits): void {
    let integer = 0;
    for (let index = 0; index < digits.length; index++) integer = integer * 10 + (digits.charCodeAt(index) - 48);
    this.addScaled(negative ? -integer : integer, point - digits.length);
  }

  /** Adds integer × 10^exponent. */
  addScaled(integer: number, exponent: number): void {
    let sum = this.#byExponent.get(exponent);
    if (!sum) {
      sum = { pending: 0, settled: 0n };
      this.#byExponent.set(exponent, sum);
    }
    sum.pending += integer;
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

/** The sums of one column. */
export class ColumnSums {
  #count = 0;
  #subtotals = 0;
  #naive = 0;
  readonly #exact = new ExactSum();
  readonly #displayed = new ExactSum();

  /** A total would count every amount twice. */
  leaveOutTotal(): void {
    this.#subtotals++;
  }

  /** `number` is the digits of the cell's value. */
  add(cell: NumberCell, number: Digits): void {
    this.#count++;
    this.#naive += cell.stored;
    this.#exact.add(number);
    this.#displayed.add(
      layoutOf(cell)?.round?.(isTruncated(cell.stored) ? excelDigits(cell.stored) : number) ?? number,
    );
  }

  addGlanced(stored: number, { digits, shown, scale }: Glance): void {
    this.#count++;
    this.#naive += stored;
    this.#exact.addScaled(digits, 0 - scale);
    this.#displayed.addScaled(shown, 0 - scale);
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
