// The compiled formulas of a workbook. A file may have any number of distinct ones, so only the latest are kept.
import { compile, type Program } from './compile.js';
import type { Formula, Grid, GridSheet } from './grid.js';

/** In characters of formula text. */
const MOST_KEPT = 400_000;

export class Programs {
  readonly #kept = new Map<Formula['filled'], Program>();
  #length = 0;

  constructor(readonly grid: Grid) {}

  of(formula: Formula, sheet: GridSheet): Program {
    let program = this.#kept.get(formula.filled);
    if (program) return program;
    const { text, row, column, isArray } = formula;
    program = compile(text, { grid: this.grid, sheet, row, column }, isArray);
    this.#length += text.length;
    if (this.#length > MOST_KEPT) {
      this.#kept.clear();
      this.#length = text.length;
    }
    this.#kept.set(formula.filled, program);
    return program;
  }
}
