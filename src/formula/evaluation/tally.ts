// Counts and sums over cells. Formulas that start at the same cell share the work, so a running total is not quadratic.
import { countWhile } from '../../sorted.js';
import { type Area, caught, Fault, Matrix, type Scalar, type Value } from '../grid/values.js';
import { add, Dual, multiply, NO_CELL, snapped, whole, ZERO } from '../numbers/dual.js';
import { toNumber } from './coerce.js';
import { areaKey, type Evaluation, type Notes } from './evaluation.js';
import { areasOf } from './references.js';

export class RangeTally {
  /** The numbers, and all that is not empty. */
  count = 0;
  filled = 0;
  #sum = ZERO;
  /** The sum before its last term. */
  #before = 0;
  min: Dual | undefined;
  max: Dual | undefined;
  fault: Fault | undefined;
  /** The first amount that is stored as text. */
  skipped = NO_CELL;

  #addNumber(number: Dual, min: Dual, max: Dual): void {
    this.#before = this.#sum.stored;
    this.#sum = this.count === 0 ? number : add(this.#sum, number);
    if (!this.min || min.stored < this.min.stored) this.min = min;
    if (!this.max || max.stored > this.max.stored) this.max = max;
  }

  add(value: Scalar): void {
    if (value === null) return;
    this.filled++;
    if (value instanceof Dual) {
      this.#addNumber(value, value, value);
      this.count++;
    } else if (value instanceof Fault) this.fault ??= value;
  }

  /** Adds so many more of a value that has been added once. */
  repeat(value: Scalar, times: number): void {
    if (value !== null) this.filled += times;
    if (!(value instanceof Dual)) return;
    this.#addNumber(multiply(value, whole(times)), value, value);
    this.count += times;
  }

  addCell(evaluation: Evaluation, cell: number): void {
    const value = evaluation.read(cell);
    this.add(value);
    if (typeof value === 'string' && this.skipped === NO_CELL && evaluation.inputs.isAmount(cell, value))
      this.skipped = cell;
  }

  /** Adds another tally as one term. Into an empty one, that makes a copy. */
  join(other: RangeTally): this {
    if (other.min && other.max) this.#addNumber(other.#sum, other.min, other.max);
    if (this.count === 0) this.#before = other.#before;
    this.count += other.count;
    this.filled += other.filled;
    this.fault ??= other.fault;
    if (this.skipped === NO_CELL) this.skipped = other.skipped;
    return this;
  }

  /** Throws the first error among the values. */
  checked(): this {
    if (this.fault) throw this.fault;
    return this;
  }

  /** The numbers, added in order. */
  sum(evaluation: Evaluation): Dual {
    if (this.checked().skipped !== NO_CELL) evaluation.notes.skipped ??= this.skipped;
    return snapped(this.#sum, this.#before);
  }
}

/** The rows of a range, or the columns of one that is a single row. */
export interface Lines {
  /** The same for all the ranges that differ only in where they end. */
  key(): string;
  readonly count: number;
  /** The first line from `line` on that may have something to add, or Infinity. */
  next(line: number): number;
  add(tally: RangeTally, line: number): void;
}

interface Checkpoint {
  readonly line: number;
  readonly tally: RangeTally;
  readonly notes: Notes;
}

const FEWEST_SHARED_LINES = 48;
const LINES_PER_CHECKPOINT = 16;

/** Tallies the lines in order. It starts from where the last such tally ended, or from a checkpoint on its way. */
export function fold(evaluation: Evaluation, lines: Lines): RangeTally {
  const tally = new RangeTally();
  if (lines.count < FEWEST_SHARED_LINES) {
    for (let line = lines.next(0); line < lines.count; line = lines.next(line + 1)) lines.add(tally, line);
    return tally;
  }
  const make = (): { checkpoints: Checkpoint[]; latest?: Checkpoint; steps: number } => ({ checkpoints: [], steps: 0 });
  const series = evaluation.shared(`${evaluation.side} ${lines.key()}`, make);
  const { checkpoints, latest } = series;
  if (latest?.line === lines.count) {
    evaluation.notes = { ...latest.notes, ...evaluation.notes };
    return tally.join(latest.tally);
  }
  const nearest =
    checkpoints[countWhile(checkpoints.length, (at) => (checkpoints[at] as Checkpoint).line <= lines.count) - 1];
  const start = latest && latest.line <= lines.count && latest.line >= (nearest?.line ?? 0) ? latest : nearest;
  const { unsettledReads } = evaluation.inputs;
  const isSettled = (): boolean => evaluation.inputs.unsettledReads === unsettledReads;
  const checkpoint = (line: number): Checkpoint => ({
    line,
    tally: new RangeTally().join(tally),
    notes: { ...evaluation.notes },
  });
  return evaluation.apart(() => {
    if (start) tally.join(start.tally);
    Object.assign(evaluation.notes, start?.notes);
    for (let line = lines.next(start?.line ?? 0); line < lines.count; line = lines.next(line + 1)) {
      lines.add(tally, line);
      // A range that is asked for only once needs no checkpoints.
      const isNew = latest !== undefined && line >= (checkpoints.at(-1)?.line ?? 0);
      if (isNew && ++series.steps % LINES_PER_CHECKPOINT === 0 && isSettled()) {
        checkpoints.push(checkpoint(line + 1));
        evaluation.weigh(2);
      }
    }
    if (isSettled()) series.latest = checkpoint(lines.count);
    return tally;
  });
}

/** Which cells a tally passes over. */
export interface Filter {
  readonly name: string;
  skips(cell: number): boolean;
}

function linesOf(evaluation: Evaluation, area: Area, filter: Filter | undefined): Lines {
  const { sheet, top, left, height, width } = area;
  const addPart = (tally: RangeTally, part: Area): void =>
    evaluation.scan(part, (cell) => void (filter?.skips(cell) || tally.addCell(evaluation, cell)));
  if (height === 1)
    return {
      key: () => `across ${sheet.index} ${top} ${left} ${filter?.name}`,
      count: width,
      next: (line) => (left + line <= sheet.lastColumn ? line : Infinity),
      add: (tally, line) => addPart(tally, area.part(0, line, 1, 1)),
    };
  return {
    key: () => `down ${areaKey(area)} ${filter?.name}`,
    count: height,
    next: (line) => (sheet.rowNumbers[sheet.rowIndex(top + line)] ?? Infinity) - top,
    add: (tally, line) => addPart(tally, area.part(line, 0, 1, width)),
  };
}

/** A later range is added cell by cell, as in Excel, up to this size. Beyond it, its sum is one term. */
const LONGEST_UNSHARED = 2000;

/** The arguments of SUM or its kin. Text and booleans count only where they are given directly. */
export function tallyOf(evaluation: Evaluation, args: readonly Value[], filter?: Filter): RangeTally {
  const tally = new RangeTally();
  for (const arg of args) {
    const areas = areasOf(arg);
    for (const area of areas ?? []) {
      const length = Math.max(Math.min(area.height, area.sheet.lastRow), Math.min(area.width, area.sheet.lastColumn));
      if (length >= (tally.count === 0 ? FEWEST_SHARED_LINES : LONGEST_UNSHARED))
        tally.join(fold(evaluation, linesOf(evaluation, area, filter)));
      else evaluation.scan(area, (cell) => void (filter?.skips(cell) || tally.addCell(evaluation, cell)));
    }
    if (arg instanceof Matrix) {
      evaluation.spend(arg.items.length);
      for (const item of arg.items) tally.add(item);
      for (const item of arg.repeated) tally.repeat(item, arg.height - arg.ownRows);
    } else if (!areas) tally.add(asTerm(evaluation, arg));
  }
  return tally;
}

function asTerm(evaluation: Evaluation, value: Value): Dual | Fault {
  try {
    return toNumber(evaluation, value);
  } catch (thrown) {
    return caught(thrown);
  }
}

/** An empty cell that a function has passed on, or put into an array, may count as 0 or not at all. */
export const hasEmptyItem = (arg: Value): boolean =>
  arg === null || (arg instanceof Matrix && arg.items.includes(null));

/** Visits such arguments in order: `item` gets what is in a range or an array, and `given` what is given directly. */
export function eachTerm(
  evaluation: Evaluation,
  args: readonly Value[],
  item: (value: Scalar) => void,
  given: (value: Value) => void,
): void {
  for (const arg of args) {
    const areas = areasOf(arg);
    for (const area of areas ?? []) evaluation.scan(area, (cell) => item(evaluation.read(cell)));
    if (evaluation.side === 'blurred' && hasEmptyItem(arg)) evaluation.notes.isUnsure = true;
    if (arg instanceof Matrix) {
      // No caller counts how often a text or a FALSE comes.
      const { items } = arg.repeated.some((each) => each === true || each instanceof Dual)
        ? evaluation.matrix(arg)
        : arg;
      evaluation.spend(items.length);
      items.forEach(item);
    } else if (!areas) given(arg);
  }
}

/** The numbers among such arguments, in order. */
export function numbersOf(evaluation: Evaluation, args: readonly Value[]): Dual[] {
  const numbers: Dual[] = [];
  const take = (value: Scalar): void => {
    if (value instanceof Fault) throw value;
    if (value instanceof Dual) numbers.push(value);
  };
  eachTerm(evaluation, args, take, (value) => numbers.push(toNumber(evaluation, value)));
  return numbers;
}
