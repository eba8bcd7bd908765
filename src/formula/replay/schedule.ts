// Puts each formula after its inputs, and finds circular references. It keeps a stack of its own, so a chain may be
// of any depth.
//
// A formula's inputs are known only by evaluating it. So it is evaluated, and if it read cells that were not settled
// yet, those are settled first and it is evaluated again.
import { UNKNOWN } from '../grid/unknown.js';

const enum State {
  Pending,
  /** It is on the way down to the formula that is being evaluated. */
  Open,
  Settled,
  /** It is settled, and on a circle. */
  Circular,
}

export class Schedule {
  unsettledReads = 0;
  readonly #states: Uint8Array;
  readonly #evaluate: (cell: number) => void;
  readonly #stack: number[] = [];
  /** For an open cell, its place in the stack. For a circular one, the cell nearest the bottom that it leads back to. */
  readonly #links: Int32Array;
  /** What the formula that is being evaluated has read: pending cells, and the lowest open one. */
  #missing: number[] = [];
  #root = -1;

  constructor(cells: number, evaluate: (cell: number) => void) {
    this.#states = new Uint8Array(cells);
    this.#links = new Int32Array(cells);
    this.#evaluate = evaluate;
  }

  /** Whether the formula that is being evaluated will be evaluated again. */
  get isWaiting(): boolean {
    return this.#missing.length > 0;
  }

  get isCircular(): boolean {
    return this.#root >= 0;
  }

  /** Tells of the reading of a formula's cell. */
  isSettled(cell: number): boolean {
    const states = this.#states;
    if (states[cell] === State.Settled) return true;
    if (states[cell] === State.Pending) {
      // Many formulas may wait for the same cells at once, and the stack must not grow with their product.
      if (this.#missing.length + this.#stack.length > 8 * states.length + 4096) throw UNKNOWN;
      this.#missing.push(cell);
    } else {
      const root = this.#rootOf(cell);
      if (states[root] !== State.Open) return true;
      if (this.#root < 0 || (this.#links[root] as number) < (this.#links[this.#root] as number)) this.#root = root;
    }
    this.unsettledReads++;
    return false;
  }

  #rootOf(cell: number): number {
    const [states, links] = [this.#states, this.#links];
    let root = cell;
    while (states[root] === State.Circular && links[root] !== root) root = links[root] as number;
    if (root !== cell) links[cell] = root;
    return root;
  }

  run(first: number): void {
    const [states, stack] = [this.#states, this.#stack];
    for (stack.push(first); stack.length > 0; ) {
      const cell = stack[stack.length - 1] as number;
      if (states[cell] === State.Pending) this.#links[cell] = stack.length;
      if ((states[cell] as State) >= State.Settled) {
        stack.pop();
        continue;
      }
      states[cell] = State.Open;
      this.#root = -1;
      this.#evaluate(cell);
      if (this.isWaiting) {
        // What was read first is settled first, so that sums over a column go down it.
        for (const input of this.#missing.reverse()) stack.push(input);
        this.#missing = [];
      } else {
        states[cell] = this.isCircular ? State.Circular : State.Settled;
        this.#links[cell] = this.#root;
      }
    }
  }
}
