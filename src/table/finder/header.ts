// Which rows at the top of a block are its header. The stub is a table's first column, which names its rows.

import type { Hints } from '../hints.js';
import { couldBeHeader, hasAmounts, isProse, isScale, Profile, profileFrom, SAMPLED_ROWS } from '../profile.js';
import {
  columnsOf,
  firstCell,
  gapBetween,
  isValue,
  labelOf,
  lastCell,
  type SketchCell,
  type SketchRow,
  standsOut,
} from '../sketch.js';
import { type Block, isFact, MOST_HEADER_ROWS } from './blocks.js';
import { isTitleLine } from './titles.js';

/** The header's rows by their indexes. With no header, `from` is `end`, and the data starts there. */
export interface Header extends Block {
  /** Whether types, looks or the file itself show a header, and not just its place at the top. */
  readonly isEvident: boolean;
  readonly doubt?: string;
}

const UNIT = /^[([（].*[)\]）]$|[/%°²³\p{Sc}]|^.{1,3}$/u;
const CAPTION = /[:：]|^[([（].*[)\]）]$/;
const BRACKETED = /^[([（]\D+[)\]）]$/;
const SHORTEST_NAME = 3;
/** The stub of a time series has at least this share of dates or years. */
const PURE_STUB = 0.9;

/** Such as `kg`, `m/s` or `(tonnes)`. */
export const isUnit = (text: string): boolean => UNIT.test(text);

class HeaderSearch {
  readonly #rows: readonly SketchRow[];
  readonly #block: Block;
  readonly #hints: Hints;

  constructor(rows: readonly SketchRow[], block: Block, hints: Hints) {
    this.#rows = rows;
    this.#block = block;
    this.#hints = hints;
  }

  #at(index: number): SketchRow {
    return this.#rows[index] as SketchRow;
  }

  #below(index: number): Profile {
    return profileFrom(this.#rows, index + 1, this.#block.end);
  }

  /** A row that is well into the data. */
  get #sample(): SketchRow {
    const { from, end } = this.#block;
    const rows = this.#rows.slice(from + 1, Math.min(end, from + 2 * MOST_HEADER_ROWS));
    return rows.findLast(({ width }) => width > 1) ?? this.#at(end - 1);
  }

  find(floor: number): Header {
    const top = this.#block.from;
    const isHeader = this.#isHeader(top);
    let from = top;
    let end = isHeader ? top + 1 : top;
    if (isHeader) while (end - top < MOST_HEADER_ROWS && end < this.#block.end - 1 && this.#continues(end)) end++;
    const plainEnd = end;
    if (isHeader) end = this.#endOfAttributes(end);
    const body = this.#below(end - 1);
    while (from > floor && end - from < MOST_HEADER_ROWS && this.#liesOver(from - 1, end, body)) from--;
    const rows = this.#rows.slice(from, end);
    const isEvident = rows.some(
      (row) =>
        body.contrast(row).labels.length > 0 ||
        isScale(row) ||
        standsOut(row, this.#sample) ||
        this.#hints.pointsTo(row.number),
    );
    const numeric = this.#rows.slice(plainEnd, end).find(hasAmounts);
    if (numeric && !this.#hints.pointsTo(this.#at(end - 1).number))
      return { from, end, isEvident, doubt: `row ${numeric.number} is taken as part of the header, but may be data` };
    return { from, end, isEvident, doubt: this.#doubt(rows, end, body, isEvident) };
  }

  #isHeader(index: number): boolean {
    const row = this.#at(index);
    const next = this.#rows[index + 1];
    if (row.count > 1) return false;
    const { labels, values } = this.#below(index).contrast(row);
    if (row.number === this.#hints.filterRow || labels.length > values) return true;
    if (isScale(row) && next && !isScale(next)) return true;
    const isMarked = standsOut(row, this.#sample) || this.#hints.lastTitleRows.includes(row.number);
    return values === 0 ? couldBeHeader(row) : isMarked && (labels.length > 0 || standsOut(row, next ?? row));
  }

  /**
   * Whether a row below a header is more of it: its lower parts, or its units. It has texts where the data has values.
   *
   *     Shop    Sales           Weight
   *             Net     Gross   (kg)     This row: no label in the stub, and texts over numbers.
   *     North    12        14      3
   */
  #continues(index: number): boolean {
    const row = this.#at(index);
    const above = this.#at(index - 1);
    const hints = this.#hints;
    if (row.count > 1 || gapBetween(above, row) > 1) return false;
    const header = this.#rows.slice(this.#block.from, index);
    const merges = header.flatMap(({ number }) => hints.mergesFrom(number));
    const body = this.#below(index);
    const { labels, values } = body.contrast(row);
    const [stub = 1] = body.columns;
    const lacksStub = firstCell(row).column > stub;
    if (lacksStub && isScale(row) && !isScale(this.#at(index + 1))) return true;
    if (numbersColumns(row, this.#sample) || (row.width > 1 && row.cells.every(({ text }) => BRACKETED.test(text))))
      return true;
    if (labels.length < 3 * values || this.#isSectionHeading(index, stub)) return false;
    if (row.width === 1 && !lacksStub) return true;
    if (merges.some(({ bottom }) => bottom >= row.number) && !hasAmounts(row)) return true;
    const isStated = hints.lastTitleRows.some((last) => last >= row.number && last < row.number + MOST_HEADER_ROWS);
    const isAlike = standsOut(row, this.#sample) && !standsOut(above, row);
    const isSpanned = hints.mergesFrom(above.number).some(({ left, right }) => right > left) && above.width < row.width;
    const areNames =
      row.width > 1 && row.cells.every(({ kind, column }) => kind === 'text' && !body.holdsValues(column));
    if (labels.length === 0) return areNames && (isSpanned || (isStated && isAlike));
    if (lacksStub || isStated || isAlike || isSpanned) return true;
    const names = labels.map(labelOf);
    // One cell of another type, in a row that has the texts of a record, is a slip in that record.
    if (names.length === 1 && !BRACKETED.test(names[0] as string) && row.width >= body.usualWidth) return false;
    const coversValues = 2 * labels.length > body.valueColumns.length;
    const data = new Profile(
      this.#rows.slice(index + 1, index + 1 + SAMPLED_ROWS).filter(({ cells }) => cells.some(isValue)),
    );
    const areUnits =
      (names.every(isUnit) || new Set(names).size > 1) &&
      body.valueColumns.every((column) => data.share(column, 'text') === 0);
    return coversValues && (new Set(names).size > 2 || areUnits || above.width < row.width || hasRepeats(above));
  }

  /**
   * Above a stub of dates, rows such as `Unit` and `Series start` describe the columns. Those with numbers in them could
   * be totals, so they are header only if a row of names follows them. Returns where the header ends then.
   */
  #endOfAttributes(from: number): number {
    const rows = this.#rows.slice(from, Math.min(from + SAMPLED_ROWS, this.#block.end));
    const count = rows.findIndex((row) => firstCell(row).kind !== 'text');
    if (count < 2) return from;
    const data = this.#below(from + count - 1);
    const stub = firstCell(this.#at(from + count)).column;
    if (data.share(stub, 'date', 'year') < PURE_STUB || data.rows <= count) return from;
    const attributes = rows.slice(0, count);
    const isAttribute = (row: SketchRow, at: number): boolean =>
      row.width > 1 && firstCell(row).column === stub && gapBetween(this.#at(from + at - 1), row) === 0;
    const hasNames = (row: SketchRow): boolean => {
      const { labels, values } = data.contrast(row);
      const names = labels.filter(({ kind, column }) => kind === 'text' && column > stub);
      return values === 0 && 2 * names.length >= data.valueColumns.length && !hasRepeats(row);
    };
    return attributes.every(isAttribute) ? from + attributes.findLastIndex(hasNames) + 1 : from;
  }

  /** A row of one cell heads a part of the data if another like it follows, or if it is in the stub and not frozen. */
  #isSectionHeading(index: number, stub: number): boolean {
    const row = this.#at(index);
    const { column } = firstCell(row);
    if (row.width > 1) return false;
    const later = this.#rows.slice(index + 2, this.#block.end - 1);
    const isAlike = (other: SketchRow): boolean =>
      other.width === 1 && firstCell(other).column === column && !isValue(firstCell(other));
    const isLastTitle = this.#hints.lastTitleRows.includes(row.number) && !isValue(firstCell(row));
    return (column <= stub && !isLastTitle) || later.some(isAlike);
  }

  /**
   * Whether a row above a header holds its upper parts. It may also be the header of data that seemed to have none.
   *
   *     Sales by shop                    No: one text over the stub is a title.
   *             2023           2024      Yes: it starts right of the stub, over columns of values.
   *     Shop    Net    Gross   Net
   *     North    12       14    15
   */
  #liesOver(index: number, end: number, body: Profile): boolean {
    const row = this.#at(index);
    const below = this.#at(index + 1);
    const first = firstCell(row);
    const gap = gapBetween(row, below);
    const columns = [...body.columns, ...below.cells.map(({ column }) => column)].sort((a, b) => a - b);
    const [left = 1, right = 1] = [columns[0], columns.at(-1)];
    // It may name more columns than the first rows fill, but then it names all that the row below does.
    const overhangs = lastCell(row).column > right && !(gap === 0 && covers(row, below));
    if (!couldBeHeader(row) || isFact(row) || first.column < left || overhangs) return false;
    if (index + 1 === end) return gap <= 2 && 2 * body.contrast(row).labels.length > body.valueColumns.length;
    const merges = this.#hints.mergesFrom(row.number);
    const spans = merges.some((merge) => merge.right > merge.left && merge.left > left);
    const isOverStub = first.column === left;
    if (merges.some(({ bottom }) => bottom >= below.number) && row.width > 1) return true;
    if (gap > 1) return false;
    const isOverValues = row.cells.every(({ column }) => column === left || body.holdsValues(column));
    if (row.width === 1) {
      // One text is a title if it starts the row, and a unit if it is bracketed or in the far corner.
      if (isOverStub || CAPTION.test(first.text)) return false;
      const isOverSome = first.column < right && columns.some((column) => column > left && column < first.column);
      if (spans) return gap === 0 || isOverSome;
      const isAlike = standsOut(row, this.#sample) && !standsOut(below, row) && !standsOut(row, below);
      const startsFirst = first.column < firstCell(below).column;
      // In a sheet's first row it is more likely a centred title, unless it stands over years.
      const isOverGroup = isOverValues && isOverSome && (index > 0 || below.cells.some(isValue));
      return gap === 0 && first.column < right && (isAlike || startsFirst || isOverGroup);
    }
    const fillsStub = isOverStub && firstCell(below).column > left;
    if (gap > 0) return (fillsStub && row.width > 2) || (!isOverStub && (spans || isOverValues));
    if (below.number === this.#hints.filterRow && row.width >= below.width && !hasRepeats(row)) return false;
    return (
      !isOverStub ||
      fillsStub ||
      spans ||
      (row.width > 2 && !isTitleLine(row, below) && !row.cells.some(({ text }) => /[:：]$/.test(text)))
    );
  }

  #doubt(header: readonly SketchRow[], end: number, body: Profile, isEvident: boolean): string | undefined {
    const next = this.#rows.slice(end, Math.min(end + SAMPLED_ROWS, this.#block.end));
    const last = header.at(-1);
    const first = next[0];
    if (!last) return 'it seems to have no header';
    if (!first) return 'it has a header and no data';
    const named = new Set(header.flatMap(({ cells }) => cells.map(({ column }) => column)));
    if (2 * named.size < body.usualWidth) return 'its header leaves most columns without a name';
    const { labels, values } = this.#below(end).contrast(first);
    if (labels.length > 0 && values === 0 && next.length > 2 && first.width > 1)
      return `row ${first.number} is taken as data, but may be part of the header`;
    const names = new Map(last.cells.map(({ column, text }) => [column, text]));
    const recurs = next.some(({ cells }) => cells.some(({ column, text }) => names.get(column) === text));
    const isTitled = !isEvident && last !== this.#rows[0];
    if (last.width === 2 && body.valueColumns.length === 0 && (isTitled || isProse(next)))
      return `row ${last.number} is taken as the header, but may start a list of contents or notes`;
    if (!isEvident && (recurs || last.width < body.usualWidth))
      return `row ${last.number} is taken as the header, but looks like the rows below it`;
    return undefined;
  }
}

/** Such as `1 | 2 | 3` or `A | 1 | 2`, where the data has a name under one of them. */
function numbersColumns({ cells }: SketchRow, data: SketchRow): boolean {
  const numbered = cells.filter(({ kind, text }) => kind !== 'text' || text.length > 1);
  const isOverName = ({ column }: SketchCell): boolean =>
    data.cells.some((cell) => cell.column === column && cell.kind === 'text' && cell.text.length >= SHORTEST_NAME);
  return (
    numbered.length > 2 && numbered.every(({ number }, at) => Math.abs(number) === at + 1) && cells.some(isOverName)
  );
}

const covers = (upper: SketchRow, lower: SketchRow): boolean => columnsOf([upper, lower]).length === upper.width;

/** An upper part that is not merged may be written over each of its columns. */
const hasRepeats = ({ cells }: SketchRow): boolean => new Set(cells.map(labelOf)).size < cells.length;

/** The header may reach above the block, as far as the row at `floor`. */
export function findHeader(rows: readonly SketchRow[], block: Block, floor: number, hints: Hints): Header {
  return new HeaderSearch(rows, block, hints).find(floor);
}
