// A look at the first rows alone, for a read that takes one header row and cannot wait for the end of the sheet.
import type { Range } from '../cell/address.js';
import type { CellBatch } from '../xlsx/batch.js';
import { guessTables, widthOf } from './guess.js';
import { Hints } from './hints.js';
import { Profile } from './profile.js';
import { type SketchRow, sketchRow } from './sketch.js';
import type { Draft } from './table.js';

/** The head has at most so many rows. It ends sooner, a few rows after it has so many cells. */
const HEAD = { rows: 100, cells: 800, rowsMore: 8 };
/** A table with fewer rows of data than these may be a list of settings, and with the fewest it surely is. */
const SHORT_TABLE = 10;
const FEWEST_DATA_ROWS = 3;

/** So many cells of a row show what it is. */
export const TELLING_CELLS = 256;

const leftPart = (row: SketchRow): SketchRow =>
  row.width > TELLING_CELLS ? { ...row, width: TELLING_CELLS, cells: row.cells.slice(0, TELLING_CELLS) } : row;

export class Head {
  readonly rows: SketchRow[] = [];
  readonly #range: Range;
  readonly #lastHeaderRow: number;
  #cells = 0;
  #length = HEAD.rows;
  #tables: Draft[] | undefined;

  /** The head reaches past `lastHeaderRow`, however far down that is. */
  constructor(range: Range, lastHeaderRow = 0) {
    this.#range = range;
    this.#lastHeaderRow = lastHeaderRow;
  }

  get isFull(): boolean {
    return this.rows.length >= this.#length && (this.rows.at(-1)?.number ?? 0) > this.#lastHeaderRow;
  }

  add(batch: CellBatch): void {
    for (let from = 0; from < batch.length && !this.isFull; from = batch.rowEnd(from)) {
      const row = sketchRow(batch, from, batch.rowEnd(from), this.#range, []);
      if (!row) continue;
      this.rows.push(row);
      this.#cells += row.width;
      if (this.#cells >= HEAD.cells) this.#length = Math.min(this.#length, this.rows.length + HEAD.rowsMore);
    }
  }

  /** The first table, but for short and narrow ones above a wider one. All that lies above it is titles and facts. */
  get table(): Draft | undefined {
    const topOf = ({ header, body }: Draft): number => (header[0] ?? body[0])?.number ?? 0;
    this.#tables ??= guessTables(this.rows.map(leftPart), new Hints()).sort((a, b) => topOf(a) - topOf(b));
    const tables = this.#tables;
    const givesWay = (table: Draft, later: Draft): boolean => {
      const isShort = table.body.length < SHORT_TABLE || widthOf(table) <= 2;
      if (!isShort || later.header.length === 0) return false;
      const isSlight = table.header.length === 0 || table.body.length < FEWEST_DATA_ROWS;
      return isSlight ? widthOf(later) > widthOf(table) : widthOf(later) >= 2 * widthOf(table);
    };
    return tables.find((table, index) => !tables.slice(index + 1).some((later) => givesWay(table, later)));
  }

  /** The one row that names the columns. With no header in sight, it is the first row of data. */
  findHeaderRow(): SketchRow | undefined {
    const { header = [], body = this.rows.map(leftPart) } = this.table ?? {};
    const usualWidth = Math.round(new Profile(body).usualWidth);
    const width = this.table ? widthOf(this.table) : 0;
    const isText = ({ cells }: SketchRow): boolean => cells.every(({ text }) => text !== '');
    // The upper parts of a header give way to a fuller row of text.
    const isUpper = (row: SketchRow, index: number): boolean =>
      row.width === 1 ||
      (header.slice(index + 1).some((lower) => isText(lower) && lower.width > row.width) &&
        (2 * row.width <= width || !isText(row)));
    const row = header.find((each, index) => !isUpper(each, index)) ?? header.at(-1);
    const { number } = row ?? body.find((each) => each.width >= Math.min(usualWidth, 2)) ?? {};
    return this.rows.find((each) => each.number === number);
  }
}
