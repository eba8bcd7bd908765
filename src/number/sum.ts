// The exact sum of many numbers, each taken as the 15 digits that an import gives.
import { type Digits, makeDigits } from './digits.js';
import { excelDigits, valueInteger } from './excel.js';
import { inFastRange, POWERS_OF_TEN, scaleOf } from './fast.js';

/** Each 15-digit integer is added in two halves, so that tens of millions of terms fit a double exactly. */
const HALF = 1e8;

export class ExactSum {
  /** For each scale of the fast range, the sum of the high halves and then that of the low ones. */
  readonly #halves: number[] = new Array(2 * POWERS_OF_TEN.length).fill(0);
  /** The few terms outside that range. */
  readonly #others: Term = { units: 0n, scale: 0 };

  add(x: number): this {
    const magnitude = Math.abs(x);
    if (inFastRange(magnitude)) {
      const scale = scaleOf(magnitude);
      const integer = Math.sign(x) * valueInteger(magnitude, scale);
      const high = Math.trunc(integer / HALF);
      (this.#halves[2 * scale] as number) += high;
      (this.#halves[2 * scale + 1] as number) += integer - high * HALF;
    } else if (x !== 0) {
      const { negative, digits, point } = excelDigits(x);
      addTerm(this.#others, { units: negative ? -BigInt(digits) : BigInt(digits), scale: digits.length - point });
    }
    return this;
  }

  addSum(other: ExactSum): this {
    for (let at = 0; at < this.#halves.length; at++) (this.#halves[at] as number) += other.#halves[at] as number;
    if (other.#others.units !== 0n) addTerm(this.#others, other.#others);
    return this;
  }

  get digits(): Digits {
    const sum = { ...this.#others };
    for (const [at, half] of this.#halves.entries())
      if (half !== 0) addTerm(sum, { units: BigInt(half) * BigInt(at % 2 === 0 ? HALF : 1), scale: at >> 1 });
    const run = String(sum.units < 0n ? -sum.units : sum.units);
    return makeDigits(sum.units < 0n, run, run.length - sum.scale);
  }
}

/** units / 10^scale. */
interface Term {
  units: bigint;
  scale: number;
}

function addTerm(sum: Term, { units, scale }: Term): void {
  const finest = Math.max(sum.scale, scale);
  sum.units = sum.units * 10n ** BigInt(finest - sum.scale) + units * 10n ** BigInt(finest - scale);
  sum.scale = finest;
}
