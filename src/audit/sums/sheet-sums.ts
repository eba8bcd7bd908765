// The formulas of a sheet that do nothing but add cells of their own column or row, and the cells that they add.
import { contains, type Range } from '../../cell/address.js';
import { type Formula, type GridSheet, Holds } from '../../formula/grid/grid.js';
import type { Area } from '../../formula/grid/values.js';
import { calls, onlyAddsCells, type PlainSum, plainSumOf } from '../../formula/outline.js';
import type { Run } from '../../sheet/runs.js';
import type { Scene } from '../replay/scene.js';

/** The cells that the checks of sums may read, for each cell of the sheet. */
const STEPS_PER_CELL = 8;
const SPARE_STEPS = 100_000;
const READINGS_PER_STEP = 16;

export interface Sum {
  readonly cell: number;
  readonly formula: Formula;
  readonly areas: readonly Area[];
  /** Whether it adds its column, and not its row. */
  readonly isDown: boolean;
  readonly isSubtotal: boolean;
}

export class SheetSums {
  #steps: number;
  readonly #plain = new Map<Formula, PlainSum | undefined>();
  readonly #adding = new Map<Formula, boolean>();
  readonly #subtotals = new Map<Formula, boolean>();
  readonly #readings = new Map<number, { reader: number; rows: Run }[]>();

  constructor(
    readonly scene: Scene,
    readonly sheet: GridSheet,
  ) {
    this.#steps = SPARE_STEPS + STEPS_PER_CELL * (sheet.end - sheet.first);
  }

  /** Once this is true, the cells that were read may be incomplete, and prove nothing. */
  get isSpent(): boolean {
    return this.#steps <= 0;
  }

  #plainSumOf(formula: Formula | undefined): PlainSum | undefined {
    if (!formula || formula.array) return undefined;
    if (!this.#plain.has(formula)) this.#plain.set(formula, plainSumOf(formula.text));
    return this.#plain.get(formula);
  }

  /** The sum in a cell, or the one that another cell's formula would be there. */
  sumAt(cell: number, formula = this.scene.grid.formula(cell)): Sum | undefined {
    const { grid, replay } = this.scene;
    const plain = this.#plainSumOf(formula);
    if (!formula || !plain || plain.isRunning) return undefined;
    const areas = replay.inputsAt(formula, cell);
    const row = grid.row(cell);
    const column = grid.column(cell);
    if (areas.length === 0 || areas.some(({ sheet }) => sheet !== this.sheet)) return undefined;
    const isDown = areas.every(({ left, right }) => left === column && right === column);
    const isAcross = areas.every(({ top, bottom }) => top === row && bottom === row);
    return isDown || isAcross ? { cell, formula, areas, isDown, isSubtotal: plain.isSubtotal } : undefined;
  }

  /** The cells in some rows of a column. */
  cellsIn(column: number, top: number, bottom: number): number[] {
    return this.cellsOf([{ top, bottom, left: column, right: column }]);
  }

  cellsOf(ranges: readonly Range[]): number[] {
    const { scene, sheet } = this;
    const cells: number[] = [];
    for (const { top, left, bottom, right } of ranges)
      if (!this.isSpent)
        this.#steps -= scene.grid.scan({ sheet, top, left, bottom, right }, (cell) => void cells.push(cell));
    return cells;
  }

  partsOf({ areas, isSubtotal }: Sum): number[] {
    const { grid } = this.scene;
    const cells = this.cellsOf(areas);
    return isSubtotal ? cells.filter((cell) => !this.#isSubtotal(grid.formula(cell))) : cells;
  }

  #isSubtotal(formula: Formula | undefined): boolean {
    if (!formula) return false;
    if (!this.#subtotals.has(formula)) this.#subtotals.set(formula, calls(formula.text, 'SUBTOTAL'));
    return this.#subtotals.get(formula) === true;
  }

  /** Whether a sum's ranges take in a cell. */
  covers({ areas }: Sum, cell: number): boolean {
    const { grid } = this.scene;
    return areas.some((area) => contains(area, grid.row(cell), grid.column(cell)));
  }

  /** Whether a cell has a number that would change a sum. */
  isAmount(cell: number): boolean {
    const { grid } = this.scene;
    return grid.holds[cell] === Holds.Number && grid.number(cell) !== 0 && !this.scene.formatOf(cell).showsDates;
  }

  onlyAdds(cell: number): boolean {
    const formula = this.scene.grid.formula(cell);
    if (!formula) return false;
    if (!this.#adding.has(formula))
      this.#adding.set(formula, this.#plainSumOf(formula) !== undefined || onlyAddsCells(formula.text));
    return this.#adding.get(formula) === true;
  }

  /** The rows of its own column that a cell's formula names. */
  rowsReadBy(cell: number): Run[] {
    const { grid, replay } = this.scene;
    const column = grid.column(cell);
    return replay
      .inputsAt(grid.formula(cell), cell)
      .filter(({ sheet, left, right }) => sheet === this.sheet && left <= column && column <= right)
      .map(({ top, bottom }) => [top, bottom]);
  }

  /** The cells of a column whose formulas name any of some rows of it. */
  readersOf(column: number, [first, last]: Run): number[] {
    let readings = this.#readings.get(column);
    if (!readings) {
      const cells = this.cellsIn(column, 1, this.sheet.lastRow);
      readings = cells.flatMap((reader) => this.rowsReadBy(reader).map((rows) => ({ reader, rows })));
      this.#readings.set(column, readings);
    }
    if (this.isSpent) return [];
    this.#steps -= readings.length / READINGS_PER_STEP;
    return readings.filter(({ rows }) => rows[0] <= last && first <= rows[1]).map(({ reader }) => reader);
  }
}
