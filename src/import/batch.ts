// What every output is made from: some records, as typed columns. An everyday value never becomes an object or a string.
import { isoText } from '../format/iso.js';
import { MS_PER_DAY } from '../format/serial.js';
import { valueText } from '../number/excel.js';
import type { CellBatch } from '../sheet/batch.js';
import type { ColumnType } from './schema/schema.js';
import type { Field } from './values/views.js';

export interface OutputColumn {
  readonly key: string;
  /** With none, each field is a view of its cell. `json` is a text that JSON Lines takes as it is. */
  readonly type?: ColumnType | 'json';
  readonly scale?: number;
}

/** What the number in a slot stands for. */
export enum Form {
  Null,
  /** Itself. It has at most 15 digits, and is zero or of a magnitude from 1e-7 to below 1e14. */
  Number,
  /** Milliseconds from serial 0 of the 1900 system, for a day after February 1900. */
  Moment,
  /** A cell of `cells`, whose text is plain UTF-8. */
  Text,
  /** Any other value, which is kept in a list. */
  Boxed,
  /** The same, for the text of a number or a date. Its minus sign is ours, and needs no guard in CSV. */
  BoxedNumber,
}

/** A batch ends at either, so that no sink has to cut one. A wide record or a long key counts as much as a long text. */
const MOST_SLOTS = 8192;
const MOST_CHARACTERS = 500_000;

function decimalText(value: number, scale: number | undefined): string {
  const text = valueText(value);
  if (!scale) return text;
  const point = text.indexOf('.');
  return point < 0 ? `${text}.${'0'.repeat(scale)}` : text.padEnd(point + 1 + scale, '0');
}

/** It is used again, so it is good until the next one. The slots of a column lie side by side. */
export class RecordBatch {
  readonly columns: readonly OutputColumn[];
  readonly capacity: number;
  readonly forms: Uint8Array;
  readonly numbers: Float64Array;
  /** The sheet's row of each record. */
  readonly rows: Int32Array;
  length = 0;
  #cells: CellBatch | undefined;
  #boxed: Field[] = [];
  #characters = 0;

  constructor(columns: readonly OutputColumn[]) {
    const keyLength = columns.reduce((sum, { key }) => sum + key.length, 1);
    this.columns = columns;
    this.capacity = Math.ceil(Math.min(MOST_SLOTS / (columns.length || 1), MOST_CHARACTERS / keyLength));
    this.forms = new Uint8Array(this.capacity * columns.length);
    this.numbers = new Float64Array(this.forms.length);
    this.rows = new Int32Array(this.capacity);
  }

  /** The cells that the records were read from. */
  get cells(): CellBatch {
    if (!this.#cells) throw new Error('a batch of boxed values has no cells');
    return this.#cells;
  }

  get isFull(): boolean {
    return this.length === this.capacity || (this.length > 0 && this.#characters >= MOST_CHARACTERS);
  }

  clear(cells?: CellBatch): void {
    this.#cells = cells;
    this.length = 0;
    this.#characters = 0;
    if (this.#boxed.length > 0) this.#boxed = [];
  }

  slot(place: number, record: number): number {
    return place * this.capacity + record;
  }

  set(slot: number, form: Form, number: number): true {
    this.forms[slot] = form;
    this.numbers[slot] = number;
    return true;
  }

  setText(slot: number, cell: number, length: number): true {
    this.#characters += length;
    return this.set(slot, Form.Text, cell);
  }

  box(slot: number, value: Field, form: Form.Boxed | Form.BoxedNumber = Form.Boxed): void {
    if (typeof value === 'string') this.#characters += value.length;
    if (value === null) this.forms[slot] = Form.Null;
    else this.set(slot, form, this.#boxed.push(value) - 1);
  }

  /** Adds a record that was not read from cells. */
  push(values: readonly Field[]): void {
    for (const [place, value] of values.entries()) this.box(this.slot(place, this.length), value);
    this.length++;
  }

  /** A field as `ValueReader` or `FieldReader` gives it. */
  value(place: number, record: number): Field {
    const slot = this.slot(place, record);
    const number = this.numbers[slot] as number;
    const { type, scale } = this.columns[place] as OutputColumn;
    switch (this.forms[slot]) {
      case Form.Null:
        return null;
      case Form.Number:
        return type === 'decimal' ? decimalText(number, scale) : number;
      case Form.Moment:
        return isoText(number / MS_PER_DAY, type === 'date' ? type : 'datetime', false);
      case Form.Text:
        return this.cells.text(number).value;
      default:
        return this.#boxed[number] as Field;
    }
  }
}
