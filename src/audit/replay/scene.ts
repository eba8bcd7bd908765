// A replayed workbook, with what is needed to speak of its cells.
import { qualifiedRef } from '../../cell/address.js';
import { quote } from '../../errors.js';
import type { Format } from '../../format/compile.js';
import { Holds, type WorkbookGrid } from '../../formula/grid/grid.js';
import { Fault, type Scalar } from '../../formula/grid/values.js';
import { Dual, intendedOf, NO_CELL } from '../../formula/numbers/dual.js';
import type { Replay } from '../../formula/replay/replay.js';
import { toExcelNumber, toExcelText } from '../../number/excel.js';
import type { Book } from '../../sheet/book.js';
import { count, listed } from '../../words.js';

const LISTED_CELLS = 3;

export class Scene {
  readonly grid: WorkbookGrid;

  constructor(
    readonly replay: Replay,
    readonly reader: Book,
  ) {
    this.grid = replay.grid;
  }

  formatOf(cell: number): Format {
    return this.reader.formatAt(this.grid.style(cell), this.grid.sheetOf(cell).hidesZeros);
  }

  isTypedAmount(cell: number): boolean {
    const { grid } = this;
    if (cell === NO_CELL || grid.holds[cell] !== Holds.Number || grid.formula(cell)) return false;
    const { kind } = this.formatOf(cell);
    return kind === 'number' || kind === 'general';
  }

  /** The cell that a cell's formula is written in. For an array or a spill, that is its first. */
  writtenIn(cell: number): number {
    return this.grid.arrayOf(cell)?.cells[0] ?? cell;
  }

  placeOf(cell: number): { sheet: string; ref: string } {
    return { sheet: this.grid.sheetOf(cell).name, ref: this.grid.ref(cell) };
  }

  /** A cell's reference, as a formula in another cell would write it. */
  name(cell: number, from: number): string {
    const { sheet, ref } = this.placeOf(cell);
    return sheet === this.grid.sheetOf(from).name ? ref : qualifiedRef(sheet, ref);
  }

  /** Such as `B2, B3, B4 and 5 more`. */
  names(cells: readonly number[], from: number): string {
    const names = cells.slice(0, LISTED_CELLS).map((cell) => this.name(cell, from));
    return listed(cells.length > LISTED_CELLS ? [...names, `${count(cells.length - LISTED_CELLS)} more`] : names);
  }
}

/** A value in a sentence: one side of a number at Excel's 15 digits, or a quoted text. */
export function spoken(value: Scalar, side: 'stored' | 'exact'): string {
  if (value instanceof Dual)
    return toExcelText(toExcelNumber(side === 'stored' ? value.stored : (intendedOf(value) ?? value.high)));
  if (typeof value === 'string') return quote(value);
  return value instanceof Fault ? value.name : `${value ?? 0}`.toUpperCase();
}
