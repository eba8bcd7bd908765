// The one way from a selection to batches of records. Schemas and views differ only in the shape that they give it.
import { columnName } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import type { CellBatch } from '../sheet/batch.js';
import { Misfit } from '../text/misfit.js';
import { Form, type OutputColumn, RecordBatch } from './batch.js';
import type { Selection } from './selection/selection.js';
import type { Decoder } from './values/decoders.js';
import { type Problem, problemOf } from './values/problem.js';
import type { Field } from './values/views.js';

/** How the cells of one field become its values. */
export interface ColumnReader {
  readonly column: OutputColumn;
  readonly decode: Decoder;
  read(cell: Cell | undefined): Field | Misfit;
}

/** A sheet's column, by its number, or 0 for none. */
export type Origin = number;

export interface RecordShape {
  readonly readers: readonly ColumnReader[];
  readonly origins: readonly Origin[];
}

/** Gives the shape of a row that is taken, or undefined if it has no record. The same shape must be the same object. */
export type Shaper = (cells: CellBatch, from: number, end: number) => RecordShape | undefined;

/** A record that has a problem, and so is in no batch. */
export interface Reject {
  readonly sheet: string;
  readonly row: number;
  /** What each field was read from. */
  readonly cells: readonly (Cell | undefined)[];
  readonly problems: readonly Problem[];
}

/** What the receiver of the records wants of them. */
export interface Delivery {
  /** Called after the records before it were taken. Nothing more is read until its result has settled. */
  onReject?(reject: Reject): unknown;
  /** More fields, after the shape's own. */
  readonly extras?: { readonly columns: readonly OutputColumn[]; values(row: number): readonly Field[] };
}

const NO_SHAPE: RecordShape = { readers: [], origins: [] };

/** Goes through a batch of cells, and can stop after any record. */
class RecordCutter {
  batch = new RecordBatch([]);
  /** Set if `fill` has stopped at one. */
  reject: Reject | undefined;
  readonly #selection: Selection;
  readonly #shaper: Shaper;
  readonly #extras: Delivery['extras'];
  #batchShape = NO_SHAPE;
  /** Of the open row, while it has a record to give. */
  #shape: RecordShape | undefined;
  #from = 0;
  #end = 0;
  /** By column, its cell in the open row. An entry outside that row is left over from an earlier one. */
  #cellAt = new Int32Array(0);
  #fills: ReadonlyMap<number, Cell> | undefined;
  #problems: Problem[] | undefined;

  constructor(selection: Selection, shaper: Shaper, extras: Delivery['extras']) {
    this.#selection = selection;
    this.#shaper = shaper;
    this.#extras = extras;
  }

  /** Fills the batch anew. Returns whether it has to be called again for these cells. */
  fill(cells: CellBatch): boolean {
    this.batch.clear(cells);
    this.reject = undefined;
    while (!this.batch.isFull && !this.reject) {
      const shape = this.#shape ?? this.#nextRow(cells);
      if (!shape) return false;
      if (shape !== this.#batchShape) {
        if (this.batch.length > 0) return true;
        this.#begin(shape, cells);
      }
      this.#addRecord(cells, shape);
      this.#shape = undefined;
    }
    return true;
  }

  #begin(shape: RecordShape, cells: CellBatch): void {
    this.#batchShape = shape;
    this.batch = new RecordBatch([...shape.readers.map(({ column }) => column), ...(this.#extras?.columns ?? [])]);
    this.batch.clear(cells);
  }

  #nextRow(cells: CellBatch): RecordShape | undefined {
    for (let from = this.#end, end = 0; from < cells.length; from = end) {
      end = cells.rowEnd(from);
      const fills = this.#selection.pickRow(cells, from, end);
      this.#shape = fills && this.#shaper(cells, from, end);
      if (!fills || !this.#shape) continue;
      const width = cells.column(end - 1) + 1;
      if (width > this.#cellAt.length) this.#cellAt = new Int32Array(2 * width);
      for (let cell = from; cell < end; cell++) this.#cellAt[cells.column(cell)] = cell;
      this.#fills = fills.length > 0 ? new Map(fills.map(({ column, cell }) => [column, cell])) : undefined;
      this.#from = from;
      this.#end = end;
      return this.#shape;
    }
    this.#end = 0;
    return undefined;
  }

  /** The open row's cell in a column, or -1. */
  #indexOf(cells: CellBatch, column: number): number {
    const cell = column < this.#cellAt.length ? (this.#cellAt[column] as number) : -1;
    return cell >= this.#from && cell < this.#end && cells.column(cell) === column ? cell : -1;
  }

  #cellOf(cells: CellBatch, origin: Origin): Cell | undefined {
    const cell = this.#indexOf(cells, origin);
    return this.#fills?.get(origin) ?? (cell < 0 ? undefined : cells.cell(cell));
  }

  #addRecord(cells: CellBatch, { readers, origins }: RecordShape): void {
    const { batch } = this;
    const row = cells.row(this.#from);
    for (let place = 0, slot = batch.length; place < readers.length; place++, slot += batch.capacity) {
      const reader = readers[place] as ColumnReader;
      const origin = origins[place] as Origin;
      const cell = this.#fills?.has(origin) ? -1 : this.#indexOf(cells, origin);
      if (cell < 0 || !reader.decode(cells, cell, batch, slot)) this.#readField(cells, reader, origin, slot);
    }
    if (this.#problems) {
      const read = origins.map((origin) => this.#cellOf(cells, origin));
      this.reject = { sheet: cells.sheet, row, cells: read, problems: this.#problems };
      this.#problems = undefined;
      return;
    }
    if (this.#extras)
      for (const [index, value] of this.#extras.values(row).entries())
        batch.box(batch.slot(readers.length + index, batch.length), value);
    batch.rows[batch.length++] = row;
  }

  #readField(cells: CellBatch, reader: ColumnReader, origin: Origin, slot: number): void {
    const cell = this.#cellOf(cells, origin);
    const value = reader.read(cell);
    if (value instanceof Misfit) {
      const row = cells.row(this.#from);
      this.#problems ??= [];
      this.#problems.push(
        problemOf({ sheet: cells.sheet, row, ref: columnName(origin) + row }, cell, reader.column, value),
      );
      return;
    }
    const isNumber = (reader.column.type ?? 'text') !== 'text' || cell?.type === 'number' || cell?.type === 'date';
    this.batch.box(slot, value, isNumber ? Form.BoxedNumber : Form.Boxed);
  }
}

/** No batch is empty. The records before a fault come before its error. */
export async function* readBatches(
  batches: AsyncIterable<CellBatch>,
  selection: Selection,
  shaper: Shaper,
  { onReject, extras }: Delivery,
): AsyncGenerator<RecordBatch> {
  const cutter = new RecordCutter(selection, shaper, extras);
  for await (const cells of batches) {
    for (let hasMore = true; hasMore; ) {
      try {
        hasMore = cutter.fill(cells);
      } finally {
        if (cutter.batch.length > 0) yield cutter.batch;
      }
      if (cutter.reject) await onReject?.(cutter.reject);
    }
  }
}
