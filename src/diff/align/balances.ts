// Finds the columns that hold a running balance, typed or computed. One inserted row changes the rest of such a
// column, and its amounts may then turn up in other rows, so it says little about which row is which.
import { type CellBatch, Kind } from '../../sheet/batch.js';

const SAMPLED_ROWS = 200;
const FEWEST_STEPS = 3;
const SHARE_OF_STEPS = 0.6;

interface Column {
  last: number;
  lastStep: number;
  steps: number;
  /** The steps that are an amount in the same row. */
  explained: number;
}

/** Its size, without the drift of a long sum. */
const roughly = (x: number): number => Math.fround(Math.abs(x));

export class Balances {
  readonly #columns = new Map<number, Column>();
  #rows = 0;

  add(batch: CellBatch): void {
    for (let from = 0; from < batch.length && this.#rows < SAMPLED_ROWS; from = batch.rowEnd(from), this.#rows++) {
      const cells = Array.from({ length: batch.rowEnd(from) - from }, (_, index) => from + index);
      const numbers = cells.filter((cell) => batch.kind(cell) === Kind.Number);
      const amounts = new Set(numbers.map((cell) => roughly(batch.number(cell))));
      for (const cell of numbers) this.#addNumber(batch.column(cell), batch.number(cell), amounts);
    }
  }

  #addNumber(index: number, value: number, amounts: ReadonlySet<number>): void {
    const column = this.#columns.get(index) ?? { last: value, lastStep: 0, steps: 0, explained: 0 };
    this.#columns.set(index, column);
    const step = roughly(value - column.last);
    // Even steps are a series, such as days. Among small counts, any step is some count of the row.
    if (step !== 0 && step !== column.lastStep) {
      column.steps++;
      if (amounts.has(step) && Math.abs(value) > 2 * step) column.explained++;
    }
    column.last = value;
    column.lastStep = step;
  }

  has(index: number): boolean {
    const { steps = 0, explained = 0 } = this.#columns.get(index) ?? {};
    return explained >= Math.max(FEWEST_STEPS, SHARE_OF_STEPS * steps);
  }
}
