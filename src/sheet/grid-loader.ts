// Fills a grid from the batches of a workbook's sheets, so that formulas can be evaluated.
import { parseRef } from '../cell/address.js';
import type { SharedFormula } from '../cell/cell.js';
import { type Formula, type GridSheet, Holds, type WorkbookGrid } from '../formula/grid/grid.js';
import { sharedFormula } from '../formula/syntax/shift.js';
import { type ArrayFormula, type CellBatch, Kind, Trait } from './batch.js';
import { isInRuns } from './runs.js';

/** Besides itself, a cell counts for each so many characters of its own text, and a distinct formula for so many cells. */
export const CHARACTERS_PER_CELL = 32;
const CELLS_PER_FORMULA = 8;
const CELLS_PER_ARRAY = 4;
const MOST_RESERVED = 2_000_000;

/** Takes the batches of one sheet. No other sheet may be loaded until it is done or dropped. */
export class SheetLoader {
  /** About the memory that the sheet takes, in cells. */
  size = 0;
  readonly #grid: WorkbookGrid;
  readonly #sheet: GridSheet;
  readonly #start: { cells: number; texts: number; formulas: number };
  /** Formulas by their shape, and the latest one in each column. */
  readonly #ids = new Map<string, number>();
  readonly #latest: (number | undefined)[] = [];
  readonly #blocks = new WeakMap<SharedFormula, number>();
  /** An adapter gives a date as ISO text where the file's formulas may know it by another number. */
  readonly #trustsDates: boolean;

  constructor(grid: WorkbookGrid, sheet: GridSheet, trustsDates = true) {
    this.#trustsDates = trustsDates;
    this.#grid = grid;
    this.#sheet = sheet;
    this.#start = { cells: grid.length, texts: grid.texts.length, formulas: grid.formulas.length };
    sheet.rowStarts = [grid.length];
  }

  /** `takes` picks the columns to keep. */
  add(batch: CellBatch, takes?: (column: number) => boolean): void {
    const [grid, sheet] = [this.#grid, this.#sheet];
    // Room for the whole sheet at once, if it goes on as it began, saves copying.
    const expected = takes ? 0 : Math.min(this.size / (batch.progress || 1) - this.size, MOST_RESERVED);
    if (grid.length + batch.length > grid.rows.length) grid.reserve(batch.length + Math.ceil(1.1 * expected));
    for (let cell = 0; cell < batch.length; cell++) {
      const row = batch.row(cell);
      const column = batch.column(cell);
      if (takes && !takes(column)) continue;
      const at = grid.append(sheet, row, column);
      grid.styles[at] = batch.style(cell);
      if (batch.has(cell, Trait.InArray)) grid.formulaIds[at] = this.#arrayId(at, batch, cell);
      else grid.formulaIds[at] = batch.has(cell, Trait.Formula) ? this.#formulaId(batch, cell, row, column) : 0;
      this.#setValue(at, batch, cell);
      this.size++;
    }
    this.#finishBatch(batch);
  }

  #finishBatch({ warnings, strings, layout }: CellBatch): void {
    const [grid, sheet] = [this.#grid, this.#sheet];
    grid.sharedText = (index) => strings.at(index).value;
    for (const { code, ref = '' } of warnings) if (code === 'rich-value') this.#standIns.push(ref);
    if (!layout) return;
    sheet.isLoaded = true;
    sheet.hidesZeros = !layout.showZeros;
    sheet.hasFilter = layout.filter !== undefined || sheet.tables.length > 0;
    sheet.isHidden = (row) => isInRuns(layout.hiddenRows, row);
    for (const { row, column } of this.#standIns.flatMap((ref) => parseRef(ref) ?? []))
      grid.holds[grid.find(sheet, row, column)] = Holds.Unknown;
  }

  /** The cells whose error only stands in for a picture or the like. */
  readonly #standIns: string[] = [];

  #setValue(at: number, batch: CellBatch, cell: number): void {
    const { holds, numbers, texts } = this.#grid;
    const kind = batch.kind(cell);
    numbers[at] = batch.number(cell);
    if (kind === Kind.Number) holds[at] = Holds.Number;
    else if (kind === Kind.SharedString) holds[at] = Holds.SharedText;
    else if (kind === Kind.Boolean) holds[at] = Holds.Boolean;
    else if (kind === Kind.String || kind === Kind.Error) {
      const { value } = batch.text(cell);
      holds[at] = kind === Kind.Error ? Holds.Error : Holds.Text;
      numbers[at] = texts.push(value) - 1;
      this.size += value.length / CHARACTERS_PER_CELL;
    } else {
      const date = batch.cell(cell);
      numbers[at] = date.type === 'date' && this.#trustsDates ? date.stored : Number.NaN;
      holds[at] = Number.isNaN(numbers[at]) ? Holds.Unknown : Holds.Number;
    }
  }

  #arrayId(at: number, batch: CellBatch, cell: number): number {
    const { formulas } = this.#grid;
    const array = batch.array(cell) as ArrayFormula;
    const { range } = array;
    let id = this.#blocks.get(array);
    if (id === undefined) {
      // The first cell was left out, so the others are only values.
      if (batch.row(cell) !== range.top || batch.column(cell) !== range.left) return 0;
      id = this.#formulaId(batch, cell, range.top, range.left);
      if (range.top === range.bottom && range.left === range.right) return id;
      id = formulas.push({ ...(formulas[id] as Formula), array: { range, cells: [] } }) - 1;
      this.#blocks.set(array, id);
      this.size += CELLS_PER_ARRAY;
    }
    formulas[id]?.array?.cells.push(at);
    return id;
  }

  #formulaId(batch: CellBatch, cell: number, row: number, column: number): number {
    const written = batch.formula(cell) ?? '';
    const isArray = batch.has(cell, Trait.ArrayFormula);
    const spills = batch.array(cell)?.spills ?? false;
    let id = typeof written === 'string' ? undefined : this.#blocks.get(written);
    if (id === undefined) {
      const text = typeof written === 'string' ? written : written.textAt(row, column);
      const above = this.#grid.formulas[this.#latest[column] ?? 0];
      // Most formulas are the one above, moved, and that is quick to check.
      id =
        above?.isArray === isArray && above.spills === spills && above.filled.textAt(row, column) === text
          ? (this.#latest[column] as number)
          : this.#intern(text, row, column, isArray, spills);
      if (typeof written !== 'string') this.#blocks.set(written, id);
    }
    this.#latest[column] = id;
    return id;
  }

  #intern(text: string, row: number, column: number, isArray: boolean, spills: boolean): number {
    const filled = sharedFormula(text, row, column);
    const key = Number(isArray) + Number(spills) + filled.shape();
    let id = this.#ids.get(key);
    if (id === undefined) {
      const formula: Formula = { filled, text, row, column, isArray, spills };
      id = this.#grid.formulas.push(formula) - 1;
      this.#ids.set(key, id);
      this.size += CELLS_PER_FORMULA + (4 * text.length) / CHARACTERS_PER_CELL;
    }
    return id;
  }

  /** Takes the sheet out of the grid again. */
  drop(): void {
    const [grid, { cells, texts, formulas }] = [this.#grid, this.#start];
    [grid.length, grid.texts.length, grid.formulas.length] = [cells, texts, formulas];
    Object.assign(this.#sheet, { isLoaded: false, rowNumbers: [], rowStarts: [0], lastColumn: 0 });
  }
}
