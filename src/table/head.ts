// A look at the first rows alone, for a read that takes one header row and cannot wait for the end of the sheet.
import type { Range } from '../cell/address.js';
import type { CellBatch } from '../sheet/batch.js';
import { type Guess, guessTables, widthOf } from './finder/guess.js';
import { firstUntitled } from './finder/titles.js';
import { Hints } from './hints.js';
import { type SketchCell, type SketchRow, sketchRow } from './sketch.js';
import type { Draft } from './table.js';

/** The head has at most so many rows. It ends sooner, a few rows after it has so many cells. */
const HEAD = { rows: 100, cells: 800, rowsMore: 8 };
/** A table with fewer rows of data than these may be a list of settings, and with the fewest it surely is. */
const SHORT_TABLE = 10;
const FEWEST_DATA_ROWS = 3;
/** A row of a header gives way to the fullest one if it has less than this share of that row's names. */
const NAMED_SHARE = 0.25;

/** So many cells of a row show what it is. */
export const TELLING_CELLS = 256;

const leftPart = (row: SketchRow): SketchRow =>
  row.width > TELLING_CELLS ? { ...row, width: TELLING_CELLS, cells: row.cells.slice(0, TELLING_CELLS) } : row;

/** Whether a row is a header of its own, with a value right under each of its texts. */
function namesValues({ cells, number, width }: SketchRow, next: SketchRow | undefined): boolean {
  const isValueUnder = ({ column, kind }: SketchCell): boolean =>
    kind === 'text' && next?.cells.some((cell) => cell.column === column && cell.kind !== 'text') === true;
  return width > 1 && next?.number === number + 1 && cells.every(isValueUnder);
}

export class Head {
  readonly rows: SketchRow[] = [];
  readonly #range: Range;
  readonly #lastHeaderRow: number;
  #cells = 0;
  #length = HEAD.rows;
  #tables: Guess[] | undefined;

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
  get table(): Guess | undefined {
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

  /** The one row that names the columns: the first that is no title, unless a table's evident header lies elsewhere. */
  findHeaderRow(): SketchRow | undefined {
    const first = firstUntitled(this.rows);
    const table = this.table;
    if (!first || !table?.isEvident || table.doubts.length > 0 || table.body.length < FEWEST_DATA_ROWS) return first;
    const header = this.rows.filter((row) => table.header.some(({ number }) => number === row.number));
    const fullest = header.reduce((best, row) => (row.width > best.width ? row : best));
    const staysFirst = header.includes(first)
      ? first.width >= NAMED_SHARE * fullest.width
      : namesValues(first, this.rows[this.rows.indexOf(first) + 1]);
    return staysFirst ? first : fullest;
  }
}
