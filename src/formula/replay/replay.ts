// Evaluates every formula of a workbook after its inputs, and keeps for each cell what exact arithmetic makes of it.

import { toExcelNumber } from '../../number/excel.js';
import { attempt } from '../compile.js';
import type { Evaluation, Inputs } from '../evaluation/evaluation.js';
import { tallyOf } from '../evaluation/tally.js';
import { type Formula, Holds, type WorkbookGrid } from '../grid/grid.js';
import { CIRCULAR, NO_RESULT, UNKNOWN, Unknown } from '../grid/unknown.js';
import { type Area, Fault, type Scalar } from '../grid/values.js';
import { Dual, intendedOf, NO_CELL, rough } from '../numbers/dual.js';
import { isPlainFormula } from '../plain.js';
import { contradicts, INPUT_BLUR, isCoarseCopy, isIdentical, isNear, isOtherAnswer, isTelling } from './agreement.js';
import { Calculator, type Results, type RoundAsShown, type Size } from './calculator.js';
import { Schedule } from './schedule.js';
import { Unchecked } from './unchecked.js';

export const enum Outcome {
  /** A typed cell, or a formula whose cached result is passed on as if it were typed. */
  Input,
  /** The cached result does not follow from the cached inputs. It is passed on too. */
  Stale,
  /** From here on, the exact value is carried. */
  Carried,
  /** The exact value is a short number, and Excel's 15 digits are another. */
  Residue,
  /** Drift changed a choice in this formula, and with it the result. */
  Flipped,
  /** It has another value because a flipped cell has. */
  Changed,
}

export interface ReplayOptions {
  /** Whether a text is an amount that a sum should have had. */
  isAmount(cell: number, text: string): boolean;
  readonly roundAsShown?: RoundAsShown;
  /** Whether Excel was let to iterate. It then stops when no result changes by much. */
  readonly isIterative: boolean;
  /** Whether another library spelled the formulas. Only a plain one can then be called stale. */
  readonly mayBeMisspelled?: boolean;
}

/** Excel's default for the change at which an iteration stops. */
const ITERATION_STEP = 0.001;

export class Replay implements Inputs {
  /** By the index of the sheet. */
  readonly counts: { replayed: number; identical: number }[];
  /** The cells that a finding may be about, each after its inputs. */
  readonly notable: number[] = [];
  /** For a stale cell, what its inputs give. For a flipped one, what exact arithmetic gives. */
  readonly answers = new Map<number, Scalar>();
  /** For the first cell of a spill that is stale in its size, the size that its inputs give. */
  readonly sizes = new Map<number, Size>();
  readonly unchecked: Unchecked;
  /** The first amount in text that each sum passed over. */
  readonly skipped = new Map<number, number>();
  /** The errors that a formula asked for, as with NA(). */
  readonly deliberate = new Set<number>();
  readonly isAmount: Inputs['isAmount'];
  readonly #options: ReplayOptions;
  readonly #outcomes: Uint8Array;
  /** For each carried cell: high, low and doubt. */
  readonly #exact: Float64Array;
  /** For each cell, one more than the input that its drift or error came through, and one more than where it began. */
  readonly #sources: Int32Array;
  readonly #schedule: Schedule;
  readonly #calculator: Calculator;
  #blur = INPUT_BLUR.fine;

  constructor(
    readonly grid: WorkbookGrid,
    options: ReplayOptions,
  ) {
    this.#options = options;
    this.isAmount = options.isAmount;
    this.counts = grid.sheets.map(() => ({ replayed: 0, identical: 0 }));
    this.#outcomes = new Uint8Array(grid.length);
    this.#exact = new Float64Array(3 * grid.length);
    this.#sources = new Int32Array(2 * grid.length);
    this.#schedule = new Schedule(grid.length, (cell) => this.#evaluate(cell));
    this.unchecked = new Unchecked(grid);
    for (let cell = 0; cell < grid.length; cell++)
      if (grid.holds[cell] === Holds.Error && grid.formulaIds[cell] === 0) this.notable.push(cell);
    this.#calculator = new Calculator(grid, this, options.roundAsShown);
  }

  get unsettledReads(): number {
    return this.#schedule.unsettledReads;
  }

  /** How many formulas were given up because they read too many cells. */
  get abandoned(): number {
    return this.#calculator.evaluation.abandoned;
  }

  /** Replays a cell, after all that it depends on. */
  settle(cell: number): void {
    if (this.grid.formulaIds[cell] !== 0) this.#schedule.run(cell);
  }

  outcome(cell: number): Outcome {
    return this.#outcomes[cell] as Outcome;
  }

  /** The input that a cell's drift or error came through, or NO_CELL. */
  via(cell: number): number {
    return (this.#sources[2 * cell] as number) - 1;
  }

  /** The cell where a cell's drift or error began. That may be itself. */
  origin(cell: number): number {
    return ((this.#sources[2 * cell + 1] as number) || cell + 1) - 1;
  }

  /** How far the exact value of a carried cell may be from the truth. */
  doubt(cell: number): number {
    return this.#exact[3 * cell + 2] as number;
  }

  /** A settled cell, with both its sides. */
  value(cell: number): Scalar {
    if (this.outcome(cell) < Outcome.Carried || this.grid.holds[cell] !== Holds.Number) return this.grid.cached(cell);
    const [stored, exact, at] = [this.grid.number(cell), this.#exact, 3 * cell];
    const high = exact[at] as number;
    return new Dual(stored, high, exact[at + 1] as number, exact[at + 2] as number, high === stored ? NO_CELL : cell);
  }

  read(cell: number, evaluation: Evaluation): Scalar {
    const isFormula = this.grid.formulaIds[cell] !== 0;
    if (evaluation.side === 'blurred') {
      const cached = this.grid.cached(cell);
      if (!(cached instanceof Dual) || Number.isInteger(cached.stored)) return cached;
      return rough(cached.stored, isFormula ? this.#blur : INPUT_BLUR.fine);
    }
    if (!isFormula || !this.#schedule.isSettled(cell)) return this.grid.cached(cell);
    const value = this.value(cell);
    const answer = this.outcome(cell) >= Outcome.Flipped ? this.answers.get(cell) : undefined;
    if (answer === undefined || (answer instanceof Dual && value instanceof Dual)) return value;
    return evaluation.choose(value, answer, new Dual(0, 0, 0, 0, cell));
  }

  /** What a formula of the sheet would give in another cell, once all cells are settled. Undefined if we cannot tell. */
  evaluateAt(formula: Formula, cell: number): Scalar | undefined {
    const results = this.#calculator.run(formula, [cell], 'stored');
    return results instanceof Unknown ? undefined : results.items[0];
  }

  /** The cells that a formula of the sheet names, if it stands in the given cell. */
  inputsAt(formula: Formula | undefined, cell: number): Area[] {
    return formula ? this.#calculator.inputsAt(formula, cell) : [];
  }

  /** A formula's cached result, with no exact side. Null if it has none. */
  #cached(cell: number): Scalar {
    const { grid } = this;
    if (grid.holds[cell] === Holds.Number) return new Dual(grid.number(cell), 0, 0, 0, NO_CELL);
    return grid.holds[cell] === Holds.Unknown ? null : grid.cached(cell);
  }

  #areCached(cells: readonly number[], items: readonly Scalar[]): boolean {
    for (let at = 0; at < cells.length; at++)
      if (!isIdentical(items[at] as Scalar, this.#cached(cells[at] as number))) return false;
    return true;
  }

  /** Does nothing that lasts unless the schedule finds that every input was settled. */
  #evaluate(first: number): void {
    const { grid } = this;
    const calculator = this.#calculator;
    const formula = grid.formula(first) as Formula;
    const cells = formula.array?.cells ?? [first];
    // The first cell of an array settles them all.
    if (cells[0] !== first) return void this.#schedule.isSettled(cells[0] as number);
    const results = grid.holds[first] === Holds.Unknown ? NO_RESULT : calculator.run(formula, cells, 'stored');
    const found = results instanceof Unknown ? undefined : results;
    const isSame = found && !found.otherSize && this.#areCached(cells, found.items);
    const exact = found?.notes.parting && calculator.run(formula, cells, 'exact');
    // Any cell that it names may close a circle, or be where its error is from.
    const named =
      isSame || results === NO_RESULT
        ? undefined
        : attempt(() => tallyOf(calculator.evaluation, this.inputsAt(formula, first)));
    if (this.#schedule.isWaiting) return;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as number;
      if (grid.holds[cell] !== Holds.Error) continue;
      const cached = grid.cached(cell) as Fault;
      const item = found?.items[at] ?? null;
      this.#noteError(cell, cached, isIdentical(item, cached) ? item : named?.fault);
    }
    if (!found || this.#schedule.isCircular) {
      for (const cell of cells) this.unchecked.add(cell, found ? CIRCULAR : (results as Unknown));
      return;
    }
    const blurred = isSame ? found : this.#blurred(formula, cells, found);
    if (found.otherSize) this.#judgeSize(cells, found.items, found.otherSize, blurred);
    else this.#judgeCells(cells, found, blurred, exact instanceof Unknown ? undefined : exact);
  }

  /** What the formula gives if the last digits of its inputs are doubted. Its notes say whether we can be sure of it. */
  #blurred(formula: Formula, cells: readonly number[], { items }: Results): Results | Unknown {
    if (cells.some((cell, at) => isCoarseCopy(this.#cached(cell), items[at] ?? null))) this.#blur = INPUT_BLUR.coarse;
    const blurred = this.#calculator.run(formula, cells, 'blurred');
    if (blurred instanceof Unknown) return blurred;
    if (this.#options.mayBeMisspelled && !isPlainFormula(formula.text)) blurred.notes.isUnsure = true;
    return blurred;
  }

  #countsOf(cell: number): Replay['counts'][number] {
    return this.counts[this.grid.sheetOf(cell).index] as Replay['counts'][number];
  }

  /** A spill of another size is one stale result. */
  #judgeSize(cells: readonly number[], items: readonly Scalar[], otherSize: Size, blurred: Results | Unknown): void {
    const first = cells[0] as number;
    const item = items[0] ?? null;
    this.#countsOf(first).replayed += cells.length;
    // Excel may give one error where we give an array of them, and may repeat a result that we give once.
    const hasError = item instanceof Fault || this.grid.holds[first] === Holds.Error;
    const isRepeated = cells.length > otherSize.height * otherSize.width && this.#areCached(cells, items);
    if (!(blurred instanceof Unknown || blurred.notes.isUnsure || hasError || isRepeated)) {
      this.sizes.set(first, otherSize);
      this.#stale(first, item);
    } else for (const cell of cells) this.unchecked.add(cell, UNKNOWN);
  }

  #judgeCells(
    cells: readonly number[],
    { items, notes }: Results,
    blurred: Results | Unknown,
    exact: Results | undefined,
  ): void {
    const counts = this.#countsOf(cells[0] as number);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as number;
      const cached = this.#cached(cell);
      if (cached === null) {
        this.unchecked.add(cell, NO_RESULT);
        continue;
      }
      const result = items[at] as Scalar;
      const isSame = isIdentical(result, cached);
      counts.replayed++;
      if (isSame) counts.identical++;
      else if (!this.#isNoise(cell, cached, result, blurred, at)) continue;
      if (notes.skipped !== undefined && at === 0) this.skipped.set(cell, notes.skipped);
      const other = isSame ? exact?.items[at] : undefined;
      if (other !== undefined && isOtherAnswer(result, other)) this.#flip(cell, other, notes.parting?.via ?? NO_CELL);
      else if (!(result instanceof Dual && cached instanceof Dual)) this.#outcomes[cell] = Outcome.Carried;
      else if (!notes.isInexact) this.#carry(cell, result);
    }
  }

  /** Whether a result that is not identical is near enough to be carried. If it plainly is not, the cell is stale. */
  #isNoise(cell: number, cached: Scalar, result: Scalar, blurred: Results | Unknown, at: number): boolean {
    if (isCoarseCopy(cached, result)) return false;
    if (blurred instanceof Unknown) {
      this.unchecked.add(cell, blurred);
      return false;
    }
    const item = blurred.items[at] as Scalar;
    // Which of two errors wins depends on the order of Excel's steps.
    const isComparable = isTelling(cached) && isTelling(item) && !(cached instanceof Fault && item instanceof Fault);
    if (isComparable && !contradicts(cached, item, this.#blur)) return isNear(cached, result);
    const isUnfinished =
      this.#options.isIterative &&
      cached instanceof Dual &&
      result instanceof Dual &&
      Math.abs(cached.stored - result.stored) <= ITERATION_STEP;
    if (isUnfinished) this.unchecked.add(cell, CIRCULAR);
    else if (!isComparable || blurred.notes.isUnsure) this.unchecked.add(cell, UNKNOWN);
    else this.#stale(cell, result);
    return false;
  }

  #stale(cell: number, answer: Scalar): void {
    this.#outcomes[cell] = Outcome.Stale;
    this.answers.set(cell, answer);
    // An error is there already.
    if (this.grid.holds[cell] !== Holds.Error) this.notable.push(cell);
  }

  #link(cell: number, via: number): void {
    this.#sources[2 * cell] = via + 1;
    this.#sources[2 * cell + 1] = this.origin(via) + 1;
  }

  #noteError(cell: number, cached: Fault, cause: Scalar | undefined): void {
    if (cause instanceof Fault && cause.name === cached.name) {
      // An error that is read from another workbook starts here.
      if (cause.via !== NO_CELL && cause.via !== cell && !this.grid.sheetOf(cause.via).link)
        this.#link(cell, cause.via);
      if (cause.isDeliberate) this.deliberate.add(cell);
    }
    this.notable.push(cell);
  }

  #keep(cell: number, { high, low, doubt }: Dual): void {
    this.#exact[3 * cell] = high;
    this.#exact[3 * cell + 1] = low;
    this.#exact[3 * cell + 2] = doubt;
  }

  #flip(cell: number, answer: Scalar, via: number): void {
    const isError = this.grid.holds[cell] === Holds.Error;
    this.#outcomes[cell] = via !== NO_CELL && this.outcome(via) >= Outcome.Flipped ? Outcome.Changed : Outcome.Flipped;
    this.answers.set(cell, answer);
    this.#keep(cell, answer instanceof Dual ? answer : rough(this.grid.number(cell)));
    if (via !== NO_CELL) this.#link(cell, via);
    if (!isError) this.notable.push(cell);
  }

  #carry(cell: number, exact: Dual): void {
    const [stored, { via }] = [this.grid.number(cell), exact];
    this.#keep(cell, exact);
    this.#outcomes[cell] = Outcome.Carried;
    if (Math.abs(stored - exact.high) <= Math.abs(stored) * Number.EPSILON) return;
    const source = via === NO_CELL ? Outcome.Input : this.outcome(via);
    const intended = source >= Outcome.Flipped ? undefined : intendedOf(exact);
    if (toExcelNumber(stored) === (intended ?? toExcelNumber(exact.high))) return;
    if (source >= Outcome.Flipped) this.#outcomes[cell] = Outcome.Changed;
    else if (intended !== undefined) this.#outcomes[cell] = Outcome.Residue;
    // Rounding cures only a cell whose exact value is short, so only such a cell is an origin for others.
    if (source >= Outcome.Flipped || (via !== NO_CELL && this.outcome(this.origin(via)) === Outcome.Residue))
      this.#link(cell, via);
    if (this.outcome(cell) !== Outcome.Carried) this.notable.push(cell);
  }
}
