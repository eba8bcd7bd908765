// Cuts a sheet's rows into blocks, each of which may be a table. Titles and notes fall between them.
import type { Hints } from '../hints.js';
import { couldBeHeader, hasAmounts, isScale, Profile, profileFrom } from '../profile.js';
import {
  firstCell,
  gapBetween,
  isValue,
  labelOf,
  lastCell,
  type SketchCell,
  type SketchRow,
  standsOut,
} from '../sketch.js';
import { hasTotalWord, summarises } from '../total-signs.js';
import { isTitleLine } from './titles.js';

/** Some of the rows, by their indexes: from `from` up to `end`. */
export interface Block {
  readonly from: number;
  readonly end: number;
}

export const MOST_HEADER_ROWS = 8;
/** A block ends when so many rows in a row do not belong to it. */
const MOST_STRAYS = 30;
/** A row this many times as wide as all above it starts something new. */
const WIDER = 1.5;
/** A label that is alone in its row is data if it is no longer than this many times the longest one above it. */
const LONGER = 1.5;
/** A longer text in place of an amount is a note, and not a remark such as `sample lost`. */
const LONGEST_REMARK = 40;
export const WIDEST_FACT = 6;
const NOTE_MARK = /[:：]|^[*†‡※©([]|^\d\W/;

/** Such as `Report date: | 2017-04-04` or `Unit: tonnes`. A header may have a colon after each of its names. */
export function isFact(row: SketchRow): boolean {
  if (row.width > WIDEST_FACT || (row.width > 1 && /[:：]$/.test(lastCell(row).text))) return false;
  return (row.width <= 2 ? /:(\s|$)|：/ : /[:：]$/).test(firstCell(row).text);
}

export function isRepeatOf(row: SketchRow, header: SketchRow): boolean {
  if (row.count > 1 || row.width < 2 || row.width !== header.width || hasAmounts(row)) return false;
  return row.cells.every((cell, at) => {
    const above = header.cells[at];
    return above?.column === cell.column && above.kind === cell.kind && labelOf(above) === labelOf(cell);
  });
}

/** A block starts with a row of several cells, or with a single column of values. */
function opensBlock(row: SketchRow, next: SketchRow | undefined): boolean {
  if (row.width > 1) return !isFact(row) && !(next && isTitleLine(row, next));
  return next?.width === 1 && firstCell(next).column === firstCell(row).column && isValue(firstCell(next));
}

/** A number that is the same for rows that have text and values in the same columns. */
function patternOf({ cells }: SketchRow): number {
  return cells.reduce((hash, cell) => (Math.imul(hash, 65_599) + 2 * cell.column + Number(isValue(cell))) | 0, 0);
}

/** A block while it takes in the rows that follow it. */
class GrowingBlock {
  readonly #rows: readonly SketchRow[];
  readonly #hints: Hints;
  readonly #from: number;
  #end: number;
  #profile = new Profile();
  /** Those of the header too. */
  readonly #columns = new Set<number>();
  readonly #patterns = new Set<number>();
  /** Its first rows, as far as they could be its header. */
  readonly #topRows: SketchRow[] = [];
  #hasValues = false;
  #widest = 0;
  #longestLabel = 0;
  #gaps = 0;

  constructor(rows: readonly SketchRow[], from: number, hints: Hints) {
    this.#rows = rows;
    this.#hints = hints;
    this.#from = from;
    this.#end = from;
  }

  #at(index: number): SketchRow {
    return this.#rows[index] as SketchRow;
  }

  /** Whether all that it has so far could be a header. */
  get #isAllHeader(): boolean {
    return !this.#hasValues && this.#profile.rows <= MOST_HEADER_ROWS;
  }

  /** Right above a header, a lone text is the title of that table. */
  get #endsInText(): boolean {
    const last = this.#at(this.#end - 1);
    return this.#end - 1 > this.#from && last.count === 1 && last.width === 1 && !isValue(firstCell(last));
  }

  /** The rows before `start` belong to it for certain. */
  grow(start: number): Block {
    while (this.#end < start) this.#take(this.#end);
    for (let index = this.#end; index < this.#rows.length && index - this.#end < MOST_STRAYS; index++) {
      const row = this.#at(index);
      const isApart = index > this.#end || gapBetween(this.#at(index - 1), row) > 0;
      if (index === this.#end && this.#isPageHeader(index)) this.#end++;
      else if (this.#startsAnother(index, isApart))
        return { from: this.#from, end: this.#end - Number(index === this.#end && this.#endsInText) };
      else if (this.#belongs(row, isApart)) {
        if (isApart) this.#gaps++;
        this.#take(index);
      }
    }
    return { from: this.#from, end: this.#end };
  }

  /** A header that comes again goes on with the table, unless it has a title of its own or other rows below it. */
  #isPageHeader(index: number): boolean {
    const isRepeat = (row: SketchRow): boolean => this.#topRows.some((above) => isRepeatOf(row, above));
    if (!isRepeat(this.#at(index)) || this.#endsInText) return false;
    const next = this.#rows[index + 1];
    return !next || hasAmounts(next) || isRepeat(next) || this.#profile.contrast(next).labels.length < 2;
  }

  #take(index: number): void {
    const row = this.#at(index);
    const isData = index > this.#from ? row.cells.some(isValue) : !couldBeHeader(row);
    if (this.#isAllHeader && couldBeHeader(row)) this.#topRows.push(row);
    // The header's text would hide what the columns hold.
    if (isData && this.#isAllHeader) this.#profile = new Profile();
    this.#hasValues ||= isData;
    this.#profile.add(row);
    for (const { column } of row.cells) this.#columns.add(column);
    if (index > this.#from) this.#patterns.add(patternOf(row));
    this.#widest = Math.max(this.#widest, row.width);
    this.#longestLabel = Math.max(this.#longestLabel, firstCell(row).text.length);
    this.#end = index + 1;
  }

  /**
   * Whether a row is the header of the next table. It is if it is much wider than this one, if the file points to it, or
   * if it comes after a break and has names over the values below it.
   *
   *     Shop    Sales
   *     North      12
   *
   *     Staff   Hours   Rate     This row: wider, and names over numbers.
   *     Ada        30     18
   */
  #startsAnother(index: number, isApart: boolean): boolean {
    const row = this.#at(index);
    const last = this.#at(this.#end - 1);
    const next = this.#rows[index + 1];
    if (row.width < 2 || !next) return false;
    const isWider = row.width > this.#widest + (isApart ? 0 : 1) && row.width >= WIDER * this.#widest;
    if (!couldBeHeader(row)) return isWider && isApart && this.#hasValues && next.width > this.#widest;
    if (isWider || row.number === this.#hints.filterRow || isRepeatOf(row, this.#at(this.#from))) return true;
    if (this.#hints.pointsTo(row.number) && (row.width > this.#widest || standsOut(row, next))) return true;
    // An empty row means little in a table that has one after each of its rows.
    const isBreak = isApart && this.#gaps * 3 <= this.#profile.rows;
    const isEmphasised = standsOut(row, last) && standsOut(row, next);
    if (!isBreak && !isEmphasised && !(this.#hasValues && this.#profile.rows <= 2)) return false;
    if (isBreak && isScale(row) && !isScale(next) && !isScale(last)) return true;
    const below = profileFrom(this.#rows, index + 1);
    const { labels, values } = below.contrast(row);
    const columns = below.valueColumns.length;
    if (columns === 0) return isBreak && isEmphasised && row.width >= below.usualWidth;
    if (index === this.#end && this.#isTextRecord(row, labels.length)) return false;
    // One word across the columns, such as `%`, heads a part of the same table.
    const names = new Set(labels.map(labelOf)).size;
    const isHeading = labels.length > 3 * values && 2 * labels.length >= columns && names >= Math.min(columns, 2);
    return isHeading && (isBreak || isEmphasised || names > 2);
  }

  /**
   * Whether a row with so many texts in place of values is a record all the same. It must look like the row before it,
   * and have only one such text among several, or be plain where the header is not.
   */
  #isTextRecord(row: SketchRow, misplaced: number): boolean {
    const last = this.#at(this.#end - 1);
    const isAlike =
      row.width >= last.width && row.cells.every(({ column }) => this.#columns.has(column)) && !standsOut(row, last);
    if (!this.#hasValues || !isAlike || last.width === 1 || isFact(row) || hasTotalWord(last)) return false;
    return (misplaced === 1 && row.width > 2) || (misplaced <= 2 && standsOut(this.#at(this.#from), row));
  }

  /**
   * Whether a row is more of this table. After an empty row, it must have its values where the rows above have theirs.
   *
   *     Shop     Sales   Units
   *     North       12       3
   *
   *     South        9       2   It belongs.
   *     Source:  Our survey      It does not.
   */
  #belongs(row: SketchRow, isApart: boolean): boolean {
    const profile = this.#profile;
    if (row.count > 1) return row.width > 1 || this.#widest === 1 || !isApart;
    if (row.width === 1) return this.#isLoneEntry(row, isApart);
    if (this.#isNote(row)) return false;
    if (!isApart || this.#isAllHeader || (this.#patterns.has(patternOf(row)) && !isFact(row))) return true;
    const isFull = 2 * row.width >= profile.usualWidth;
    const isAligned = 2 * row.cells.filter(({ column }) => this.#columns.has(column)).length > row.width;
    if (!this.#hasValues) return isFull && isAligned;
    const { labels, values: alike } = profile.contrast(row);
    // A row or two of dates may be the periods of a header.
    const isUnderDates = ({ kind, column }: SketchCell): boolean =>
      kind === 'number' && profile.rows > 2 && profile.share(column, 'date') === 1;
    const values = alike - row.cells.filter(isUnderDates).length;
    if (values > 0 && (hasTotalWord(row) || summarises(row, profile))) return true;
    // A value under a header that has had none yet is as much in place as a filler is.
    const isNew = (cell: SketchCell): boolean =>
      isValue(cell) && this.#columns.has(cell.column) && !profile.has(cell.column);
    const fillers = row.cells.filter((cell) => cell.kind === 'filler' || isNew(cell)).length;
    const isComplete = row.width >= profile.usualWidth && row.width > 2 && values >= labels.length;
    if (this.#isTextRecord(row, labels.length)) return true;
    return isAligned && ((values + fillers > labels.length && (isFull || values > 1)) || isComplete);
  }

  /** Such as `Source: | Our survey`, or a note's number and then a sentence where an amount should be. */
  #isNote(row: SketchRow): boolean {
    const { kind, column, text } = lastCell(row);
    const isMisplaced = row.width === 2 && kind === 'text' && this.#hasValues && this.#profile.holdsValues(column);
    return isMisplaced && (isFact(row) || text.length > LONGEST_REMARK);
  }

  /** Whether a cell that is alone in its row is data, and no note. */
  #isLoneEntry(row: SketchRow, isApart: boolean): boolean {
    const cell = firstCell(row);
    if (isValue(cell)) {
      const isInColumn = this.#profile.holdsValues(cell.column) || this.#isAllHeader;
      return isInColumn && (!isApart || this.#widest === 1 || summarises(row));
    }
    // In a list of texts, nothing tells an entry from a note.
    if (this.#widest === 1 && !this.#hasValues) return this.#profile.has(cell.column);
    if (isApart || this.#hints.mergesFrom(row.number).length > 0 || NOTE_MARK.test(cell.text)) return false;
    const isInColumn = this.#widest === 1 ? this.#profile.has(cell.column) : this.#profile.holdsText(cell.column);
    return isInColumn && (cell.text.length <= LONGER * this.#longestLabel || !/\s/.test(cell.text));
  }
}

/** The block that begins with the rows of `start`. */
export function growBlock(rows: readonly SketchRow[], start: Block, hints: Hints): Block {
  return new GrowingBlock(rows, start.from, hints).grow(start.end);
}

export function findBlocks(rows: readonly SketchRow[], hints: Hints): Block[] {
  const blocks: Block[] = [];
  for (let from = 0; from < rows.length; from = Math.max(from + 1, blocks.at(-1)?.end ?? 0))
    if (opensBlock(rows[from] as SketchRow, rows[from + 1]))
      blocks.push(growBlock(rows, { from, end: from + 1 }, hints));
  return blocks;
}
