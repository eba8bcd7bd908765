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

/** Something other than the value of a cell in the record's row, given as a cell so that it is read like one. */
export interface Fact {
  /** The column that a problem names if there is no cell. */
  readonly column: number;
  /** The same cell as last time must be the same object, and is not read again. `cellIn` gives the row's own cells. */
  at(row: number, cellIn: (column: number) => Cell | undefined): Cell | Misfit | undefined;
}

/** A fact, or a sheet's column by its number, or 0 for none. */
export type Origin = number | Fact;

export interface RecordShape {
  readonly readers: readonly ColumnReader[];
  /** For each record that a row gives, the origin of each field. */
  readonly records: readonly (readonly Origin[])[];
  /** The places of the fields that run across. A record is dropped if all of those are empty. */
  readonly across?: readonly number[];
  /** Whether a cell of such a field counts as empty. */
  isEmpty?(place: number, cell: Cell): boolean;
}

/**
 * Sees every row, and gives the shape of one that `isTaken`, or undefined if it has no record. The same shape must be
 * the same object.
 */
export type Shaper = (cells: CellBatch, from: number, end: number, isTaken: boolean) => RecordShape | undefined;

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

const NO_SHAPE: RecordShape = { readers: [], records: [] };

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
  /** Which of the open row's records is next, and whether it has given any. */
  #record = 0;
  #hasGiven = false;
  #from = 0;
  #end = 0;
  /** By column, its cell in the open row. An entry outside that row is left over from an earlier one. */
  #cellAt = new Int32Array(0);
  #fills: ReadonlyMap<number, Cell> | undefined;
  #problems: Problem[] | undefined;
  readonly #lastReads = new Map<Fact, { cell: Cell | undefined; value: Field | Misfit }>();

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
      const origins = shape.records[this.#record++] ?? [];
      if (!shape.across || this.#hasValue(cells, shape, origins)) this.#addRecord(cells, shape.readers, origins);
      if (this.#record < shape.records.length) continue;
      if (!this.#hasGiven) this.#selection.passOver(cells.row(this.#from));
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
      this.#shape = this.#shaper(cells, from, end, fills !== undefined);
      if (!fills || !this.#shape) continue;
      const width = cells.column(end - 1) + 1;
      if (width > this.#cellAt.length) this.#cellAt = new Int32Array(2 * width);
      for (let cell = from; cell < end; cell++) this.#cellAt[cells.column(cell)] = cell;
      this.#fills = fills.length > 0 ? new Map(fills.map(({ column, cell }) => [column, cell])) : undefined;
      this.#from = from;
      this.#end = end;
      this.#record = 0;
      this.#hasGiven = false;
      return this.#shape;
    }
    this.#end = 0;
    this.#shape = undefined;
    return undefined;
  }

  /** The open row's cell in a column, or -1. */
  #indexOf(cells: CellBatch, column: number): number {
    const cell = column < this.#cellAt.length ? (this.#cellAt[column] as number) : -1;
    return cell >= this.#from && cell < this.#end && cells.column(cell) === column ? cell : -1;
  }

  #cellIn(cells: CellBatch, column: number): Cell | undefined {
    const cell = this.#indexOf(cells, column);
    return this.#fills?.get(column) ?? (cell < 0 ? undefined : cells.cell(cell));
  }

  #cellOf(cells: CellBatch, origin: Origin): Cell | Misfit | undefined {
    if (typeof origin === 'number') return this.#cellIn(cells, origin);
    return origin.at(cells.row(this.#from), (column) => this.#cellIn(cells, column));
  }

  #hasValue(cells: CellBatch, { across = [], isEmpty }: RecordShape, origins: readonly Origin[]): boolean {
    return across.some((place) => {
      const cell = this.#cellOf(cells, origins[place] ?? 0);
      return cell instanceof Misfit || (cell !== undefined && !isEmpty?.(place, cell));
    });
  }

  #addRecord(cells: CellBatch, readers: readonly ColumnReader[], origins: readonly Origin[]): void {
    const { batch } = this;
    const row = cells.row(this.#from);
    this.#hasGiven = true;
    for (let place = 0, slot = batch.length; place < readers.length; place++, slot += batch.capacity) {
      const reader = readers[place] as ColumnReader;
      const origin = origins[place] as Origin;
      const cell = typeof origin !== 'number' || this.#fills?.has(origin) ? -1 : this.#indexOf(cells, origin);
      if (cell < 0 || !reader.decode(cells, cell, batch, slot)) this.#readField(cells, reader, origin, slot);
    }
    if (this.#problems) {
      const read = origins
        .map((origin) => this.#cellOf(cells, origin))
        .map((cell) => (cell instanceof Misfit ? undefined : cell));
      this.reject = { sheet: cells.sheet, row, cells: read, problems: this.#problems };
      this.#problems = undefined;
      return;
    }
    if (this.#extras)
      for (const [index, value] of this.#extras.values(row).entries())
        batch.box(batch.slot(readers.length + index, batch.length), value);
    batch.rows[batch.length++] = row;
  }

  #read(origin: Origin, reader: ColumnReader, cell: Cell | undefined): Field | Misfit {
    if (typeof origin === 'number') return reader.read(cell);
    let last = this.#lastReads.get(origin);
    if (!last || last.cell !== cell) last = { cell, value: reader.read(cell) };
    this.#lastReads.set(origin, last);
    return last.value;
  }

  #readField(cells: CellBatch, reader: ColumnReader, origin: Origin, slot: number): void {
    const found = this.#cellOf(cells, origin);
    const column = typeof origin === 'number' ? origin : origin.column;
    const cell = found instanceof Misfit ? this.#cellIn(cells, column) : found;
    const value = found instanceof Misfit ? found : this.#read(origin, reader, cell);
    if (value instanceof Misfit) {
      const row = cells.row(this.#from);
      const ref = (typeof origin !== 'number' && cell?.ref) || columnName(column) + row;
      this.#problems ??= [];
      this.#problems.push(problemOf({ sheet: cells.sheet, row, ref }, cell, reader.column, value));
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
