// What kinds of thing each column of a sheet holds. The same cell can be harmless in one column and a fault in another.

import { valueDigits } from '../../cell/precision.js';
import { type CellBatch, Kind } from '../../sheet/batch.js';
import { LIKENESS, looksLikeMoney, numberLikeness } from '../../text/amount.js';
import { isNearFloat, narrowedNumber } from '../drift.js';
import { isResult } from './cell-at-hand.js';

class ColumnCensus {
  /** Stored numbers that are no dates. */
  numbers = 0;
  /** Of those: the whole ones, also by a hair; the years; and the others that are whole cents. */
  wholes = 0;
  years = 0;
  cents = 0;
  /** The typed numbers that have more than cents, and those of them that came from a float32. */
  longs = 0;
  floats = 0;
  /** Texts that do not look like numbers, and those that do. */
  words = 0;
  textNumbers = 0;
  /** Of the latter, those that look like money. */
  textMoney = 0;
}

const NO_CELLS = new ColumnCensus();
/** After so many, a column's texts and floats are taken to go on alike. */
const ENOUGH = 2000;

export const isYear = (x: number): boolean => Number.isInteger(x) && x >= 1900 && x <= 2100;

const isNearWhole = (x: number): boolean => Math.abs(x - Math.round(x)) <= Math.abs(x) * 1e-14;
/** From here on, 15 digits leave too few decimals to tell a whole number with noise from a measurement. */
const LARGEST_COUNT = 1e12;

export class Census {
  /** The sum over all columns. */
  readonly floats = { longs: 0, floats: 0 };
  readonly #columns: (ColumnCensus | undefined)[] = [];

  column(column: number): ColumnCensus {
    return this.#columns[column] ?? NO_CELLS;
  }

  add(batch: CellBatch): void {
    for (let cell = 0; cell < batch.length; cell++) {
      const kind = batch.kind(cell);
      const number = batch.column(cell);
      this.#columns[number] ??= new ColumnCensus();
      const column = this.#columns[number];
      if (kind === Kind.Number && !batch.format(cell).showsDates) this.#addNumber(column, batch, cell);
      else if ((kind === Kind.String || kind === Kind.SharedString) && column.words + column.textNumbers < ENOUGH)
        addText(column, batch.text(cell).value);
    }
  }

  #addNumber(column: ColumnCensus, batch: CellBatch, cell: number): void {
    const x = batch.number(cell);
    column.numbers++;
    if (Math.abs(x) >= LARGEST_COUNT && !Number.isInteger(x)) return;
    if (isNearWhole(x)) {
      column.wholes++;
      if (isYear(x)) column.years++;
    } else if (isNearWhole(100 * x)) column.cents++;
    else if (!isResult(batch, cell) && column.longs < ENOUGH && !isNearWhole(1e6 * x)) {
      const number = isNearFloat(x) ? batch.cell(cell) : undefined;
      const isFloat = number?.type === 'number' && narrowedNumber(x, valueDigits(number)) !== undefined;
      for (const counts of [column, this.floats]) {
        counts.longs++;
        counts.floats += Number(isFloat);
      }
    }
  }
}

function addText(column: ColumnCensus, text: string): void {
  if (numberLikeness(text) === LIKENESS.none) column.words += Number(text.trim() !== '');
  else {
    column.textNumbers++;
    column.textMoney += Number(looksLikeMoney(text));
  }
}
