// The lines of a CSV, written straight from a batch's facts wherever that is possible.
import type { Cell } from '../../cell/types.js';
import type { Fill } from '../../import/selection/merged.js';
import type { Selection } from '../../import/selection/selection.js';
import type { FieldReader, View } from '../../import/values/views.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { ColumnNames } from '../../table/names.js';
import { CHUNK_LENGTH } from '../sink.js';
import type { CsvWriter } from './writer.js';

export class CsvLines {
  readonly #writer: CsvWriter;
  readonly #fields: FieldReader;
  readonly #selection: Selection;
  readonly #viewOf: (column: number) => View;
  /** By column number, how many columns up to that one are taken. */
  readonly #places: number[] = [0];
  /** By column number, its view, or undefined if it is not taken. */
  readonly #views: (View | undefined)[] = [undefined];
  /** The last column of every line, unless a cell lies beyond it. */
  readonly #right: number;
  #nextRow: number;
  /** The field that the open line has reached, from 1. */
  #place = 1;
  /** The row that has been picked, while it waits for the empty lines above it. */
  #picked: readonly Fill[] | undefined;

  /** The rows above `corner.top` are not written. */
  constructor(
    writer: CsvWriter,
    fields: FieldReader,
    selection: Selection,
    viewOf: (column: number) => View,
    corner: { top: number; right: number },
  ) {
    this.#writer = writer;
    this.#fields = fields;
    this.#selection = selection;
    this.#viewOf = viewOf;
    this.#right = corner.right;
    this.#nextRow = corner.top;
  }

  writeHeader(names: ColumnNames): void {
    for (let column = 1; column <= this.#right; column++) {
      if (!this.#selection.takesColumn(column)) continue;
      this.#moveTo(column);
      this.#writer.field(names.of(column));
    }
    this.#endLine();
  }

  /** Writes rows from the cell `from` on, until a chunk is full. Returns the cell to go on with. */
  write(batch: CellBatch, from: number): number {
    const selection = this.#selection;
    let cell = from;
    while (cell < batch.length && this.#writer.length < CHUNK_LENGTH) {
      const row = batch.row(cell);
      const end = batch.rowEnd(cell);
      const fills = this.#picked ?? selection.pickRow(batch, cell, end);
      // Without a table each cell keeps its row, so an empty row is an empty line.
      this.#picked = row > this.#nextRow && !selection.table ? fills : undefined;
      if (this.#picked) {
        if (!selection.omitsRow(this.#nextRow++)) this.#endLine();
        continue;
      }
      if (fills && row >= this.#nextRow) this.#writeRow(batch, cell, end, fills);
      cell = end;
    }
    return cell;
  }

  #writeRow(batch: CellBatch, from: number, end: number, fills: readonly Fill[]): void {
    let cell = from;
    for (const fill of fills) {
      const start = cell;
      while (cell < end && batch.column(cell) < fill.column) cell++;
      this.#writeCells(batch, start, cell);
      this.#writeFill(fill);
      if (cell < end && batch.column(cell) === fill.column) cell++;
    }
    this.#writeCells(batch, cell, end);
    this.#endLine();
    this.#nextRow = batch.row(from) + 1;
  }

  #writeCells(batch: CellBatch, from: number, end: number): void {
    const writer = this.#writer;
    const places = this.#places;
    const views = this.#views;
    if (from < end) this.#reach(batch.column(end - 1));
    let place = this.#place;
    for (let cell = from; cell < end; cell++) {
      const column = batch.column(cell);
      const view = views[column];
      if (view === undefined || !batch.hasValue(cell)) continue;
      writer.delimiters((places[column] as number) - place);
      place = places[column] as number;
      if (view !== 'value' || !writer.plainValue(batch, cell)) this.#writeCell(batch.cell(cell), view);
    }
    this.#place = place;
  }

  #writeFill({ column, cell }: Fill): void {
    this.#moveTo(column);
    this.#writeCell(cell, this.#viewOf(column));
  }

  #writeCell(cell: Cell, view: View): void {
    this.#writer.field(this.#fields.read(cell, view), cell.type === 'number' || cell.type === 'date');
  }

  /** Works out the places and the views up to a column. */
  #reach(last: number): void {
    for (let column = this.#places.length; column <= last; column++) {
      const isTaken = this.#selection.takesColumn(column);
      this.#places.push((this.#places[column - 1] as number) + Number(isTaken));
      this.#views.push(isTaken ? this.#viewOf(column) : undefined);
    }
  }

  #moveTo(column: number): void {
    this.#reach(column);
    const place = this.#places[column] as number;
    this.#writer.delimiters(place - this.#place);
    this.#place = place;
  }

  #endLine(): void {
    this.#moveTo(this.#right);
    this.#writer.endLine();
    this.#place = 1;
  }
}
