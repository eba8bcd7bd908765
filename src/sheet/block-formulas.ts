// Formulas that are written once for a block of cells: shared formulas, array formulas and data tables.

import { contains, parseBlock, type Range } from '../cell/address.js';
import type { SharedFormula } from '../cell/cell.js';
import { sharedFormula } from '../formula/syntax/shift.js';
import type { ArrayFormula } from './batch.js';

const FEWEST_TO_PRUNE = 1024;
/** Each cell is looked up in all of them, so a file may not keep any number going. */
const MOST_DATA_TABLES = 256;

/** Those of one sheet. A block that has ended is dropped, so memory stays flat. */
export class BlockFormulas {
  readonly #shared = new Map<number | string, { formula: SharedFormula; bottom: number }>();
  #pruneAt = FEWEST_TO_PRUNE;
  #dataTables: { formula: SharedFormula; block: Range }[] = [];
  /** The array of the last cell that was in one: of the sheet, and of each column. */
  #lastArray: ArrayFormula | undefined;
  readonly #arrays: (ArrayFormula | undefined)[] = [];
  /** No array reaches below this row. */
  lastArrayRow = 0;

  addShared(index: number | string, text: string, ref: string, row: number, column: number): void {
    this.#shared.set(index, { formula: sharedFormula(text, row, column), bottom: parseBlock(ref)?.bottom ?? Infinity });
    if (this.#shared.size < this.#pruneAt) return;
    for (const [key, { bottom }] of this.#shared) if (bottom < row) this.#shared.delete(key);
    this.#pruneAt = FEWEST_TO_PRUNE + 2 * this.#shared.size;
  }

  shared(index: number | string): SharedFormula | undefined {
    return this.#shared.get(index)?.formula;
  }

  /** Undefined if the block does not start at the formula's cell, as it must. */
  addArray(text: string, ref: string, spills: boolean, row: number, column: number): ArrayFormula | undefined {
    const range = parseBlock(ref);
    if (range?.top !== row || range.left !== column) return undefined;
    this.lastArrayRow = Math.max(this.lastArrayRow, range.bottom);
    this.#lastArray = this.#arrays[column] = { textAt: () => text, range, spills };
    return this.#lastArray;
  }

  /** Cells must be asked for in order. A later cell of an array has another of it on its left, or above it. */
  arrayAt(row: number, column: number): ArrayFormula | undefined {
    const last = this.#lastArray;
    const array = last && contains(last.range, row, column) ? last : this.#arrays[column];
    if (!array || !contains(array.range, row, column)) return undefined;
    this.#lastArray = this.#arrays[column] = array;
    return array;
  }

  addDataTable(text: string, ref: string): void {
    const block = parseBlock(ref);
    if (block)
      this.#dataTables = [{ formula: { textAt: () => text }, block }, ...this.#dataTables.slice(0, MOST_DATA_TABLES)];
  }

  get hasDataTables(): boolean {
    return this.#dataTables.length > 0;
  }

  /** Rows must be asked for in order. */
  dataTableAt(row: number, column: number): SharedFormula | undefined {
    this.#dataTables = this.#dataTables.filter(({ block }) => block.bottom >= row);
    return this.#dataTables.find(({ block }) => block.top <= row && block.left <= column && column <= block.right)
      ?.formula;
  }
}
