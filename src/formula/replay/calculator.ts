// Runs a workbook's formulas in their cells. It compiles each once, and lays an array over the cells that it fills.
import { compile, Library, type Program } from '../compile.js';
import { Evaluation, type Inputs, type Notes, type Side } from '../evaluation/evaluation.js';
import { FUNCTIONS } from '../functions/all.js';
import type { Formula, GridSheet, WorkbookGrid } from '../grid/grid.js';
import { caughtUnknown, type Unknown } from '../grid/unknown.js';
import { type Area, caught, isBlock, NOT_FOUND, type Scalar } from '../grid/values.js';
import { Dual, ZERO } from '../numbers/dual.js';

/** The steps that the formulas with large ranges share. A step is about the reading of one cell. */
const SPARE_STEPS = { base: 20_000_000, perCell: 20 };
/** A file may have any number of distinct formulas, so only the latest are kept compiled: so many characters of them. */
const MOST_KEPT = 400_000;

export interface Size {
  readonly height: number;
  readonly width: number;
}

export interface Results {
  /** One for each of the cells that were asked for. */
  readonly items: Scalar[];
  readonly notes: Notes;
  /** For a spill whose result does not have the size of the cells that it fills, the size of the result. */
  readonly otherSize: Size | undefined;
}

/** Under precision as displayed: a result as the cell's format rounds it. */
export type RoundAsShown = (cell: number, x: number) => number;

export class Calculator {
  readonly evaluation: Evaluation;
  readonly #programs = new Map<Formula['filled'], Program>();
  #length = 0;
  #library = new Library(FUNCTIONS);

  constructor(
    readonly grid: WorkbookGrid,
    inputs: Inputs,
    readonly roundAsShown: RoundAsShown | undefined,
  ) {
    this.evaluation = new Evaluation(grid, inputs, SPARE_STEPS.base + SPARE_STEPS.perCell * grid.length);
  }

  #compile({ filled, text, row, column, isArray }: Formula, sheet: GridSheet): Program {
    if (this.#length + this.#library.length > MOST_KEPT) {
      this.#programs.clear();
      this.#length = 0;
      this.#library = new Library(FUNCTIONS);
    }
    const program = compile(text, { grid: this.grid, sheet, row, column }, isArray, this.#library);
    this.#programs.set(filled, program);
    this.#length += text.length;
    return program;
  }

  #start(formula: Formula, cell: number, side: Side): Program {
    const { grid } = this;
    const sheet = grid.sheetOf(cell);
    this.evaluation.start(sheet, grid.row(cell), grid.column(cell), side, formula);
    return this.#programs.get(formula.filled) ?? this.#compile(formula, sheet);
  }

  /** What a formula of the sheet gives in one cell, or in all the cells of its array. */
  run(formula: Formula, cells: readonly number[], side: Side): Results | Unknown {
    const { evaluation } = this;
    const program = this.#start(formula, cells[0] as number, side);
    try {
      if (formula.isArray) return this.#lay(program, formula, cells);
      const item = this.#asShown(cells[0] as number, program.run(evaluation));
      return { items: [item], notes: evaluation.notes, otherSize: undefined };
    } catch (thrown) {
      return caughtUnknown(thrown);
    }
  }

  /** A single row or column is repeated to fit, and the cells past any other result are #N/A. */
  #lay(program: Program, { array, spills }: Formula, cells: readonly number[]): Results {
    const { evaluation, grid } = this;
    const value = program.runWhole(evaluation);
    const block = isBlock(value) ? value : evaluation.matrix(value);
    const { height, width } = block;
    const items = cells.map((cell) => {
      const down = height === 1 ? 0 : grid.row(cell) - evaluation.row;
      const across = width === 1 ? 0 : grid.column(cell) - evaluation.column;
      if (down >= height || across >= width) return NOT_FOUND;
      return this.#asShown(cell, evaluation.item(block, down, across) ?? ZERO);
    });
    const { top = 0, left = 0, bottom = 0, right = 0 } = array?.range ?? {};
    const fits = !spills || (height === bottom - top + 1 && width === right - left + 1);
    return { items, notes: evaluation.notes, otherSize: fits ? undefined : { height, width } };
  }

  #asShown(cell: number, result: Scalar): Scalar {
    const { roundAsShown } = this;
    if (!roundAsShown || !(result instanceof Dual)) return result;
    try {
      return this.evaluation.step(result, (x) => roundAsShown(cell, x));
    } catch (thrown) {
      return caught(thrown);
    }
  }

  /** The cells that a formula of the sheet names, if it stands in the given cell. */
  inputsAt(formula: Formula, cell: number): Area[] {
    const program = this.#start(formula, formula.array?.cells[0] ?? cell, 'stored');
    return program.inputs(this.evaluation).filter(({ sheet }) => sheet.isLoaded);
  }
}
