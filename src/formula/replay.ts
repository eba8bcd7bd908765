// Evaluates every formula of a workbook after its inputs, and keeps for each cell what exact arithmetic makes of it.

import { toExcelNumber } from '../number/excel.js';
import { contradicts, INPUT_BLUR, isCoarseCopy, isIdentical, isNear, isOtherAnswer } from './agreement.js';
import { attempt, type Program } from './compile.js';
import { Dual, intendedOf, NO_CELL, rough } from './dual.js';
import { Evaluation, type Inputs, type Side } from './evaluation.js';
import { type Formula, type Grid, type GridSheet, Holds } from './grid.js';
import { isPlainFormula } from './plain.js';
import { Programs } from './programs.js';
import { Schedule } from './schedule.js';
import { tallyOf } from './tally.js';
import { type Area, caught, Fault, type Scalar } from './values.js';

export enum Outcome {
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
  /** Under precision as displayed: a result as the cell's format rounds it. */
  readonly roundAsShown?: (cell: number, x: number) => number;
  /** Whether Excel was let to iterate. It then stops when no result changes by much. */
  readonly isIterative: boolean;
  /** Whether another library spelled the formulas. Only a plain one can then be called stale. */
  readonly mayBeMisspelled?: boolean;
}

/** The steps that the formulas with large ranges share. A step is about the reading of one cell. */
const SPARE_STEPS = { base: 20_000_000, perCell: 20 };
/** Excel's default for the change at which an iteration stops. */
const ITERATION_STEP = 0.001;

export class Replay implements Inputs {
  /** By the index of the sheet. */
  readonly counts: { replayed: number; identical: number }[];
  /** The cells that a finding may be about, each after its inputs. */
  readonly notable: number[] = [];
  /** For a stale cell, what its inputs give. For a flipped one, what exact arithmetic gives. */
  readonly answers = new Map<number, Scalar>();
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
  readonly #programs: Programs;
  readonly #evaluation: Evaluation;
  #blur = INPUT_BLUR.fine;

  constructor(
    readonly grid: Grid,
    options: ReplayOptions,
  ) {
    this.#options = options;
    this.isAmount = options.isAmount;
    this.counts = grid.sheets.map(() => ({ replayed: 0, identical: 0 }));
    this.#outcomes = new Uint8Array(grid.length);
    this.#exact = new Float64Array(3 * grid.length);
    this.#sources = new Int32Array(2 * grid.length);
    this.#schedule = new Schedule(grid.length, (cell) => this.#evaluate(cell));
    this.#programs = new Programs(grid);
    for (let cell = 0; cell < grid.length; cell++)
      if (grid.holds[cell] === Holds.Error && grid.formulaIds[cell] === 0) this.notable.push(cell);
    this.#evaluation = new Evaluation(grid, this, SPARE_STEPS.base + SPARE_STEPS.perCell * grid.length);
  }

  get unsettledReads(): number {
    return this.#schedule.unsettledReads;
  }

  /** How many formulas were given up because they read too many cells. */
  get abandoned(): number {
    return this.#evaluation.abandoned;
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
    const sheet = this.grid.sheetOf(cell);
    return this.#run(this.#programs.of(formula, sheet), sheet, cell, 'stored');
  }

  /** The cells that a formula of the sheet names, if it stands in the given cell. */
  inputsAt(formula: Formula | undefined, cell: number): Area[] {
    const { grid } = this;
    if (!formula) return [];
    const first = formula.array?.cells[0] ?? cell;
    this.#evaluation.start(grid.sheetOf(cell), grid.row(first), grid.column(first), 'stored');
    return this.#programs
      .of(formula, grid.sheetOf(cell))
      .inputs(this.#evaluation)
      .filter(({ sheet }) => sheet.isLoaded);
  }

  #run({ run }: Program, sheet: GridSheet, cell: number, side: Side): Scalar | undefined {
    const [evaluation, { roundAsShown }] = [this.#evaluation, this.#options];
    evaluation.start(sheet, this.grid.row(cell), this.grid.column(cell), side);
    const result = run && attempt(() => run(evaluation));
    if (!roundAsShown || !(result instanceof Dual)) return result;
    try {
      return evaluation.step(result, (x) => roundAsShown(cell, x));
    } catch (thrown) {
      return caught(thrown);
    }
  }

  /** Does nothing that lasts unless the schedule finds that every input was settled. */
  #evaluate(cell: number): void {
    const { grid } = this;
    const [formula, sheet] = [grid.formula(cell) as Formula, grid.sheetOf(cell)];
    if (grid.holds[cell] === Holds.Unknown) return;
    if (formula.array && formula.array.cells[0] !== cell) {
      if (grid.holds[cell] === Holds.Error) this.notable.push(cell);
      return;
    }
    const program = this.#programs.of(formula, sheet);
    const result = this.#run(program, sheet, cell, 'stored');
    const { notes } = this.#evaluation;
    const cached =
      grid.holds[cell] === Holds.Number ? new Dual(grid.number(cell), 0, 0, 0, NO_CELL) : grid.cached(cell);
    const isSame = result !== undefined && isIdentical(result, cached);
    const other = isSame && notes.parting ? this.#run(program, sheet, cell, 'exact') : undefined;
    // Any cell that it names may close a circle, or be where its error is from.
    const named = isSame ? undefined : attempt(() => tallyOf(this.#evaluation, this.inputsAt(formula, cell)));
    if (this.#schedule.isWaiting) return;
    if (cached instanceof Fault) this.#noteError(cell, cached, isSame ? result : named?.fault);
    if (result === undefined || this.#schedule.isCircular) return;
    const counts = this.counts[sheet.index] as Replay['counts'][number];
    counts.replayed++;
    if (isSame) counts.identical++;
    if (program.isVolatile || !(isSame || this.#isNoise(cell, program, cached, result))) return;
    if (notes.skipped !== undefined) this.skipped.set(cell, notes.skipped);
    if (other !== undefined && isOtherAnswer(result, other)) this.#flip(cell, other, notes.parting?.via ?? NO_CELL);
    else if (!(result instanceof Dual && cached instanceof Dual)) this.#outcomes[cell] = Outcome.Carried;
    else if (!notes.isInexact) this.#carry(cell, result);
  }

  /** Whether a result that is not identical is near enough. If it plainly is not, the cell is stale. */
  #isNoise(cell: number, program: Program, cached: Scalar, result: Scalar): boolean {
    if (isCoarseCopy(cached, result)) {
      this.#blur = INPUT_BLUR.coarse;
      return false;
    }
    const blurred = this.#run(program, this.grid.sheetOf(cell), cell, 'blurred');
    if (blurred === undefined) return false;
    if (!contradicts(cached, blurred, this.#blur)) return isNear(cached, result);
    const isUnfinished =
      this.#options.isIterative &&
      cached instanceof Dual &&
      result instanceof Dual &&
      Math.abs(cached.stored - result.stored) <= ITERATION_STEP;
    if (this.#evaluation.notes.isUnsure || isUnfinished) return false;
    if (this.#options.mayBeMisspelled && !isPlainFormula((this.grid.formula(cell) as Formula).text)) return false;
    this.#outcomes[cell] = Outcome.Stale;
    this.answers.set(cell, result);
    this.notable.push(cell);
    return false;
  }

  #link(cell: number, via: number): void {
    this.#sources[2 * cell] = via + 1;
    this.#sources[2 * cell + 1] = this.origin(via) + 1;
  }

  #noteError(cell: number, cached: Fault, cause: Scalar | undefined): void {
    if (cause instanceof Fault && cause.name === cached.name) {
      if (cause.via !== NO_CELL && cause.via !== cell) this.#link(cell, cause.via);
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
