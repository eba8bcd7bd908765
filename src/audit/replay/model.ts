// Holds a workbook's cells for replay, if there is a use for them and they fit.

import { FidelityError } from '../../errors.js';
import { Bounds } from '../../formula/grid/bounds.js';
import { type GridSheet, WorkbookGrid } from '../../formula/grid/grid.js';
import { Replay, type ReplayOptions } from '../../formula/replay/replay.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import { SheetLoader } from '../../sheet/grid-loader.js';
import { counted } from '../../words.js';
import { isResult } from '../setting/cell-at-hand.js';
import { shownNumber } from '../shown.js';

/** How much of a workbook is replayed. */
export interface ReplayLimit {
  /**
   * The most cells to hold in memory, at about 70 bytes each. A long text or a formula unlike its neighbours counts
   * for several. Default: 3,000,000.
   */
  maxReplayCells?: number;
}

const DEFAULT_CELLS = 3_000_000;
/** So many cells are kept before the first formula, in case one comes. If it comes later, they are read again. */
const CELLS_ON_TRUST = 100_000;

export class Model {
  hasFormulas = false;
  /** The cells with a formula's result, for each sheet that has been read, whether or not it is held. */
  readonly formulaCells = new Map<string, Bounds>();
  /** Undefined once the workbook has turned out too large. */
  #grid: WorkbookGrid | undefined;
  #size = 0;

  private constructor(
    readonly reader: Book,
    grid: WorkbookGrid,
    readonly maxCells: number,
  ) {
    this.#grid = grid;
  }

  static async open(reader: Book, { maxReplayCells = DEFAULT_CELLS }: ReplayLimit): Promise<Model> {
    if (!(maxReplayCells >= 0))
      throw new FidelityError(
        'invalid-argument',
        `the \`maxReplayCells\` option must be 0 or more, not ${maxReplayCells}`,
      );
    const names = reader.sheets.map(({ name }) => name);
    return new Model(reader, new WorkbookGrid(names, await reader.definedNames(), reader.date1904), maxReplayCells);
  }

  get isTooLarge(): boolean {
    return !this.#grid;
  }

  get tooLarge(): string {
    return `the workbook takes more room than ${counted(this.maxCells, 'cell')}, so its formulas and totals were not checked; the \`maxReplayCells\` option raises that limit`;
  }

  /** Gives what takes the batches of a sheet, from a scan that reads its layout too. */
  async loaderOf(name: string, isWanted = false): Promise<{ add(batch: CellBatch): void; drop(): void }> {
    const sheet = this.#grid?.sheets.find((each) => each.name === name);
    if (sheet) sheet.tables = await this.reader.tableParts(name);
    let loader = this.#grid && sheet && new SheetLoader(this.#grid, sheet, this.reader.hasExactFormulas);
    const formulaCells = new Bounds();
    if (!this.formulaCells.has(name)) this.formulaCells.set(name, formulaCells);
    const drop = (): void => {
      loader?.drop();
      loader = undefined;
    };
    const add = (batch: CellBatch): void => {
      for (let cell = 0; cell < batch.length; cell++)
        if (isResult(batch, cell)) formulaCells.add(batch.row(cell), batch.column(cell));
      this.hasFormulas ||= formulaCells.count > 0;
      if (!loader) return;
      loader.add(batch);
      const size = this.#size + loader.size;
      if (!this.hasFormulas && !isWanted && size > Math.min(CELLS_ON_TRUST, this.maxCells)) drop();
      else if (size > this.maxCells) [loader, this.#grid] = [undefined, undefined];
      else if (batch.layout) this.#size = size;
    };
    return { add, drop };
  }

  /** A damaged sheet is left out here. It fails its own audit, and not that of another. */
  async #load({ name }: GridSheet): Promise<void> {
    const loader = await this.loaderOf(name, true);
    try {
      for await (const batch of this.reader.scan(name, { withLayout: true })) {
        loader.add(batch);
        if (!this.#grid) return;
      }
    } catch (error) {
      if (!(error instanceof FidelityError) || error.sheet === undefined) throw error;
      loader.drop();
    }
  }

  /** Reads those of the sheets that are not in yet. Undefined if the workbook is too large. No cell is settled yet. */
  async replay(
    wants: (sheet: string) => boolean,
    isAmount: (grid: WorkbookGrid, cell: number, text: string) => boolean,
  ): Promise<Replay | undefined> {
    for (const sheet of this.#grid?.sheets ?? [])
      if (this.#grid && !sheet.isLoaded && wants(sheet.name)) await this.#load(sheet);
    const [grid, { reader }] = [this.#grid, this];
    if (!grid) return undefined;
    if (this.hasFormulas) await reader.loadLinks(grid, this.maxCells - this.#size);
    const { precisionAsDisplayed, iterative } = reader.calculation;
    const roundAsShown: ReplayOptions['roundAsShown'] = (cell, x) => shownNumber(reader.formatAt(grid.style(cell)), x);
    return new Replay(grid, {
      isAmount: (cell, text) => isAmount(grid, cell, text),
      isIterative: iterative,
      mayBeMisspelled: !reader.hasExactFormulas,
      ...(precisionAsDisplayed && { roundAsShown }),
    });
  }
}
