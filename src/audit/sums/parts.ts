// The numbers that a total is made of, and how far from their sum rounding alone can put it.

import { Holds } from '../../formula/grid/grid.js';
import { NO_CELL } from '../../formula/numbers/dual.js';
import { POWERS_OF_TEN } from '../../number/fast.js';
import type { Scene } from '../replay/scene.js';
import { placesOf, shownNumber } from '../shown.js';

const MOST_DECIMALS = 9;
/** Published figures are rounded to a step between these. It takes so many numbers to tell that from chance. */
const ROUND_STEP = { least: 5, most: 1_000_000 };
const FEWEST_ROUND_NUMBERS = 6;

function decimalsOf(x: number): number {
  let decimals = 0;
  for (; decimals < MOST_DECIMALS; decimals++) {
    const scaled = x * (POWERS_OF_TEN[decimals] as number);
    if (Math.abs(scaled - Math.round(scaled)) <= Math.abs(scaled) * 1e-13) break;
  }
  return decimals;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

export class Parts {
  count = 0;
  sum = 0;
  /** The sum of the numbers as their formats round them, and whether that changes any. */
  shownSum = 0;
  hidesDigits = false;
  min = Infinity;
  max = -Infinity;
  /** The first and the last of their cells, in reading order. */
  first = Infinity;
  last = NO_CELL;
  /** Whether a text stands among them, such as the mark of a figure that is withheld. */
  hasGaps = false;
  #size = 0;
  #decimals = 0;
  /** The fewest decimals that any of them shows. */
  #places = Infinity;
  /** What all of them are multiples of, among the divisors of the largest step. */
  #step = ROUND_STEP.most;

  static of(scene: Scene, cells: readonly number[]): Parts {
    const parts = new Parts();
    for (const cell of cells) parts.addCell(scene, cell);
    return parts;
  }

  addCell(scene: Scene, cell: number): this {
    if (cell === NO_CELL) return this;
    const [x, format] = [scene.grid.number(cell), scene.formatOf(cell)];
    if (scene.grid.holds[cell] !== Holds.Number || format.showsDates) {
      const value = scene.grid.holds[cell] === Holds.Unknown ? undefined : scene.grid.cached(cell);
      this.hasGaps ||= !(typeof value === 'string' && /^[\s\-–—]*$/.test(value));
      return this;
    }
    this.count++;
    [this.first, this.last] = [Math.min(this.first, cell), Math.max(this.last, cell)];
    this.sum += x;
    const shown = shownNumber(format, x);
    this.shownSum += shown;
    this.hidesDigits ||= Math.abs(shown - x) > Math.abs(x) * 1e-13;
    this.#size += Math.abs(x);
    [this.min, this.max] = [Math.min(this.min, x), Math.max(this.max, x)];
    this.#decimals = Math.max(this.#decimals, decimalsOf(x));
    this.#places = Math.min(this.#places, placesOf(format, x) ?? Infinity);
    this.#step = Number.isInteger(x) ? greatestDivisor(this.#step, Math.abs(x) % this.#step) : 1;
    return this;
  }

  /** The sum, without the noise of adding it up. */
  get cleanSum(): number {
    return Number(this.sum.toFixed(this.#decimals));
  }

  /** Whether they add up to one typed number, if each of them and the total was rounded. `peers` show to what step. */
  addUpTo(total: Parts, peers: Parts = this): boolean {
    const step = greatestDivisor(peers.#step, total.#step);
    const isRound = peers.count + 1 >= FEWEST_ROUND_NUMBERS && step % ROUND_STEP.least === 0;
    const unit = isRound ? step : 10 ** -Math.min(Math.max(this.#decimals, total.#decimals), this.#places);
    // A total with fewer decimals than its parts may have been rounded further, but only to what its format shows.
    const totalUnit = 10 ** -(total.#places === Infinity ? Math.max(this.#decimals, total.#decimals) : total.#places);
    return Math.abs(this.sum - total.sum) <= (this.count * unit + Math.max(unit, totalUnit)) / 2 + this.#size * 1e-12;
  }

  /** Whether a number may be an average, a rate or a closing balance of these, and so no sum at all. */
  maySummarise({ sum }: Parts): boolean {
    const mayCancel = this.min < 0 && this.max > 0 && Math.abs(sum - this.sum) <= Math.abs(this.sum) / 4;
    return sum >= this.min && sum <= this.max && !mayCancel;
  }
}
