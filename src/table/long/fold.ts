// Keeps the sketch of a long sheet small: a run of plain data rows becomes one row that holds their sums.
import type { Range } from '../../cell/address.js';
import { ExactSum } from '../../number/sum.js';
import { type CellBatch, Kind } from '../../sheet/batch.js';
import { addAmount, isNumeric, isVague, type SketchCell, type SketchRow, sketchCell } from '../sketch.js';

/** A number this many times the largest of its column so far may be a total. */
const OUTLIER = 2;
/** A subtotal is taken in passing only if it is exact but for this share. */
const EXACT = 1e-11;
/** It stands for the texts of a column, and says nothing that could mark a row. */
const FOLDED_TEXT = 'folded';

/** What some cells of a column add up to. The double is for the search, and the exact sum for the controls. */
class Heap {
  number = 0;
  readonly sum = new ExactSum();
  isVague = false;

  addCell(cell: SketchCell): void {
    if (isNumeric(cell)) this.number += cell.number;
    addAmount(this.sum, cell);
    this.isVague ||= isVague(cell);
  }

  addHeap(other: Heap): void {
    this.number += other.number;
    this.sum.addSum(other.sum);
    this.isVague ||= other.isVague;
  }
}

/** Some rows that follow each other. */
class Stretch {
  first = 0;
  last = 0;
  count = 0;
  cells = 0;

  cover(first: number, last: number, count: number, cells: number): void {
    if (this.count === 0) this.first = first;
    this.last = last;
    this.count += count;
    this.cells += cells;
  }

  clear(): void {
    this.count = this.cells = 0;
  }
}

interface Column {
  /** A cell that was sketched, which lends its kind and its look. */
  sample: SketchCell;
  largest: number;
  /** Those of the two stretches; undefined while the column has had no cell in one. */
  open: Heap | undefined;
  closed: Heap | undefined;
}

export class Fold {
  readonly #columns: (Column | undefined)[] = [];
  /** The rows up to the last subtotal, and those since. They are kept apart, because the next total may sum either. */
  readonly #closed = new Stretch();
  readonly #open = new Stretch();

  /** Learns what the columns hold from a row of data. */
  learn({ cells }: SketchRow): void {
    for (const cell of cells) {
      const column = this.#columnOf(cell);
      if (Math.abs(cell.number) > column.largest) column.largest = Math.abs(cell.number);
    }
  }

  #columnOf(cell: SketchCell): Column {
    const column = this.#columns[cell.column] ?? { sample: cell, largest: 0, open: undefined, closed: undefined };
    this.#columns[cell.column] = column;
    if (cell.kind !== 'filler' && (column.sample.kind !== 'number' || isNumeric(cell))) column.sample = cell;
    return column;
  }

  /** Takes in a row of data straight from its batch, unless it has a new column or a number that stands out. */
  tryData(batch: CellBatch, from: number, end: number, { left, right }: Range): boolean {
    const columns = this.#columns;
    for (let cell = from; cell < end; cell++) {
      const number = batch.column(cell);
      if (number < left || number > right) continue;
      const column = columns[number];
      if (!column) return false;
      if (batch.kind(cell) !== Kind.Number) continue;
      if (Math.abs(batch.number(cell)) > OUTLIER * column.largest) return false;
    }
    let cells = 0;
    for (let cell = from; cell < end; cell++) {
      const number = batch.column(cell);
      if (number < left || number > right || batch.textFrom(cell) === batch.textTo(cell)) continue;
      const column = columns[number] as Column;
      column.open ??= new Heap();
      cells++;
      if (batch.kind(cell) === Kind.Number) {
        const value = batch.number(cell);
        column.open.number += value;
        column.open.sum.add(value);
        if (Math.abs(value) > column.largest) column.largest = Math.abs(value);
      } else if (isNumeric(column.sample)) {
        // Among amounts, a text may be one too.
        const typed = sketchCell(batch, cell, []);
        if (typed) column.open.addCell(typed);
      }
    }
    if (cells > 0) this.#open.cover(batch.row(from), batch.row(from), 1, cells);
    return true;
  }

  /** Takes in a subtotal, if most of its numbers are the sums of the rows since the last one. */
  trySubtotal(batch: CellBatch, from: number, end: number): boolean {
    let balance = 0;
    for (let cell = from; cell < end; cell++) {
      const value = batch.kind(cell) === Kind.Number ? batch.number(cell) : 0;
      const sum = this.#columns[batch.column(cell)]?.open?.number ?? Number.NaN;
      if (value !== 0) balance += Math.abs(sum - value) <= EXACT * Math.abs(value) ? 1 : -1;
    }
    if (balance <= 0) return false;
    for (const column of this.#columns) {
      if (!column?.open) continue;
      if (column.closed) column.closed.addHeap(column.open);
      else column.closed = column.open;
      column.open = undefined;
    }
    this.#closed.cover(this.#open.first, batch.row(from), this.#open.count, this.#open.cells);
    this.#open.clear();
    return true;
  }

  /** Takes in a row that was sketched. The cells of a total are left out of the sums. */
  add(row: SketchRow, isInTotal: (column: number) => boolean): void {
    for (const cell of row.cells) {
      if (isInTotal(cell.column)) continue;
      const column = this.#columnOf(cell);
      column.open ??= new Heap();
      column.open.addCell(cell);
    }
    this.#open.cover(row.number, row.last, row.count, row.count * row.width);
  }

  /** The rows since the last call, as one row for each stretch. */
  take(): SketchRow[] {
    return [...this.#takeStretch(this.#closed, 'closed'), ...this.#takeStretch(this.#open, 'open')];
  }

  #takeStretch(stretch: Stretch, which: 'open' | 'closed'): SketchRow[] {
    const { first, last, count } = stretch;
    if (count === 0) return [];
    const cells: SketchCell[] = [];
    for (const column of this.#columns) {
      const heap = column?.[which];
      if (!column || !heap) continue;
      const { sample } = column;
      cells.push({
        ...sample,
        number: isNumeric(sample) ? heap.number : sample.number,
        text: FOLDED_TEXT,
        formula: undefined,
        folded: heap,
      });
      column[which] = undefined;
    }
    const width = Math.round(stretch.cells / count);
    stretch.clear();
    return cells.length > 0 ? [{ number: first, last, count, width, cells }] : [];
  }
}
