// One sheet as it is drawn: its cells, their styles, and the size of each row and column. It fills while it is read.
import {
  type Address,
  contains,
  LAST_COLUMN,
  LAST_ROW,
  overlap,
  parseBlock,
  parseRange,
  parseRef,
  type Range,
} from '../../cell/address.js';
import { RangeIndex } from '../../cell/range-index.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote } from '../../errors.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import type { SheetLayout } from '../../sheet/layout.js';
import { type CellStyle, type Font, PLAIN_STYLE, type StyleSheet } from '../../sheet/looks.js';
import { SheetStyles } from '../../sheet/sheet-styles.js';
import { findSheet, type Sheet } from '../../sheet/sheets.js';
import type { TableStyles } from '../../sheet/table-styles.js';
import { countWhile, firstAfter } from '../../sorted.js';
import { Axis } from './axis.js';
import type { Decor, DrawnStyle, Extras, Surroundings } from './extras.js';
import { mayGrowRow, neededHeight, oneLineHeight, rowPixels } from './heights.js';
import { type Omission, omission } from './omissions.js';
import { RichCells } from './rich-cells.js';
import type { Ruler } from './ruler.js';
import { STAND_IN_CSS, StandIns } from './stand-ins.js';

/** Which cells to draw. */
export interface SheetOptions {
  /** By name or by index from 0. Default: the first visible sheet. */
  sheet?: string | number;
  /** Such as `A1:D20`, `A:D` or `2:20`. Default: the whole sheet. */
  range?: string;
  /** Make links of those to `http`, `https` and `mailto` addresses and to places in the workbook. Default: false. */
  links?: boolean;
}

export interface SheetChoice {
  readonly name: string;
  /** It ends at infinity where the caller gave no end. */
  readonly range: Range;
}

/** Checks the options before anything is read. */
export function chooseSheet(sheets: readonly Sheet[], options: SheetOptions): SheetChoice {
  const range = parseRange(options.range);
  if (range.top > LAST_ROW || range.left > LAST_COLUMN)
    throw new FidelityError('invalid-argument', `the range ${quote(options.range ?? '')} lies outside a sheet`);
  return { name: findSheet(sheets, options.sheet).name, range };
}

/** Excel's own limit, in digits. */
const WIDEST_COLUMN = 255;
/** What Excel adds to the base width: 8 digits of 7 pixels make a column of 64. */
const BASE_PADDING = 8 / 7;
const NO_CELLS: readonly Cell[] = [];

/** The index of the first cell that is not left of a column. */
export const indexOfColumn = (cells: readonly Cell[], column: number): number =>
  countWhile(cells.length, (at) => (cells[at] as Cell).column < column);

interface Sources {
  readonly reader: Book;
  readonly styleSheet: StyleSheet;
  readonly tables: TableStyles | undefined;
  readonly styles: SheetStyles;
  /** The scan, and the batch at which it stands. */
  readonly batches: AsyncGenerator<CellBatch>;
  readonly first: IteratorResult<CellBatch>;
}

export class SheetModel {
  readonly name: string;
  readonly range: Range;
  readonly ruler: Ruler;
  readonly layout: Readonly<SheetLayout>;
  readonly rows: Axis;
  readonly columns: Axis;
  /** They follow the cells in the file, so there are none until the end. */
  merges = new RangeIndex<Range>([], (merge) => merge);
  readonly richCells = new RichCells();
  readonly standIns = new StandIns();
  /** These follow the cells too. Most sheets have none. */
  extras: Extras | undefined;
  /** The last row and column with a value in the range, so far. */
  lastRow = 0;
  lastColumn = 0;
  /** The rows up to here have their cells, styles and heights. */
  knownRows = 0;
  readonly #sources: Sources;
  readonly #usualHeight: number;
  /** How many of the rows that the file lists have their heights. */
  #sizedRows = 0;
  /** Whether all of it has been read, with no fault. */
  isWhole = false;
  /** The columns that someone has resized, in pixels. */
  readonly chosenWidths = new Map<number, number>();
  readonly #cells: (readonly Cell[] | undefined)[] = [];
  readonly #filledRows: number[] = [];

  private constructor({ name, range }: SheetChoice, ruler: Ruler, sources: Sources) {
    const { styles, styleSheet } = sources;
    this.name = name;
    this.range = range;
    this.ruler = ruler;
    this.#sources = sources;
    this.layout = styles.layout;
    const height = styles.defaultHeight ? rowPixels(styles.defaultHeight) : oneLineHeight(styleSheet.normalFont);
    this.#usualHeight = height;
    this.rows = new Axis(range.top, Math.min(range.bottom, LAST_ROW), styles.hidesByDefault ? 0 : height);
    const width = this.#columnPixels(this.layout.defaultColumnWidth ?? styles.baseWidth + BASE_PADDING);
    this.columns = new Axis(range.left, Math.min(range.right, LAST_COLUMN), width);
    this.resetColumns();
  }

  /** Reads as far as the first row, which the view and the columns come before. Call `load` next. */
  static async open(reader: Book, choice: SheetChoice, ruler: Ruler): Promise<SheetModel> {
    const styleSheet = await reader.styleSheet();
    const parts = await reader.tableParts(choice.name);
    const tables =
      parts.length > 0 ? new (await import('../extras/index.js')).TableStyles(parts, styleSheet) : undefined;
    const styles = new SheetStyles();
    const batches = reader.scan(choice.name, { withDisplay: true, styles, lastRow: choice.range.bottom });
    let first = await batches.next();
    while (!first.done && !first.value.isLast && !styles.hasBegun) first = await batches.next();
    return new SheetModel(choice, ruler, { reader, styleSheet, tables, styles, batches, first });
  }

  get normalFont(): Font {
    return this.#sources.styleSheet.normalFont;
  }

  /** The last row and column that the file lists, with or without a value. */
  get listed(): Address {
    const { lastRow, lastColumn } = this.#sources.styles;
    return { row: lastRow, column: lastColumn };
  }

  /** A width counts digits of the font that is really used, so numbers fit as they did even under a stand-in. */
  #columnPixels(digits: number): number {
    return Math.round(Math.min(digits, WIDEST_COLUMN) * this.ruler('0', this.normalFont));
  }

  /** Gives each column the width that the file states, or that was chosen for it. */
  resetColumns(): void {
    const { columns, layout } = this;
    const resize = (first: number, last: number, size: number): void => {
      for (let column = first; column <= Math.min(last, columns.last); column++) columns.resize(column, size);
    };
    resize(columns.first, columns.last, columns.usualSize);
    for (const { first, last, width } of layout.columnWidths) resize(first, last, this.#columnPixels(width));
    for (const [first, last] of layout.hiddenColumns) resize(first, last, 0);
    for (const [column, size] of this.chosenWidths) columns.resize(column, size);
  }

  /** Pauses each time that more rows are known. The rows before a fault stay. */
  async *load(surroundings: Surroundings): AsyncGenerator<void> {
    const { reader, styles, batches, first } = this.#sources;
    // Rules follow the cells that they read, so the batches are kept in case there are any.
    const scanned: CellBatch[] | undefined = this.range.bottom === Infinity ? [] : undefined;
    try {
      for (let next = first; !next.done; next = await batches.next()) {
        const batch = next.value;
        scanned?.push(batch.copy());
        const rows = batch.rows(() => true);
        this.richCells.watch(batch, rows);
        const last = rows.at(-1)?.number ?? 0;
        for (const { number, cells } of rows) this.#keep(number, cells);
        this.#sizeRowsTo(last);
        yield;
        // These come after the rows, because to tell placeholder zeros from real ones can take a whole read.
        for (const warning of await reader.warningsOf(batch)) {
          const { row = 0, column = 0 } = parseRef(warning.ref ?? '') ?? {};
          const cell = this.cellAt(row, column);
          if (cell && contains(this.range, row, column)) this.standIns.note(warning.code, cell);
          reader.warn(warning);
        }
      }
      this.#sizeRowsTo(styles.lastRow);
      this.#merge(styles.layout.merges);
      await this.richCells.read(reader);
      if (styles.extras.length > 0 || surroundings.reaches)
        this.extras = await (await import('../extras/index.js')).readExtras(
          reader,
          this,
          styles.extras,
          scanned,
          surroundings,
        );
      this.isWhole = true;
    } finally {
      await batches.return(undefined);
    }
  }

  #keep(row: number, all: readonly Cell[]): void {
    const { top, left, bottom, right } = this.range;
    if (row > bottom) return;
    // A merge may bring a cell from above the range or from its left into it.
    if (!this.#cells[row]) this.#filledRows.push(row);
    this.#cells[row] = all;
    const last = all[indexOfColumn(all, right + 1) - 1]?.column ?? 0;
    if (row < top || last < left) return;
    this.lastRow = row;
    this.lastColumn = Math.max(this.lastColumn, last);
  }

  #sizeRowsTo(last: number): void {
    const { numbers } = this.#sources.styles;
    while ((numbers[this.#sizedRows] ?? Infinity) <= last) this.#sizeRow(numbers[this.#sizedRows++] as number);
    this.knownRows = Math.max(this.knownRows, last);
  }

  #merge(refs: readonly string[]): void {
    const blocks = refs.flatMap((ref) => parseBlock(ref) ?? []);
    this.merges = new RangeIndex(
      blocks.filter((merge) => overlap(merge, this.range)),
      (merge) => merge,
    );
    for (const row of new Set(this.merges.all.map((merge) => merge.top))) this.#sizeRow(row);
  }

  #sizeRow(row: number): void {
    const { rows, isHeightFixed } = this.#sources.styles;
    const stated = rows[row];
    if (!stated) return;
    if (stated.isHidden) this.rows.resize(row, 0);
    else if (stated.height) this.rows.resize(row, rowPixels(stated.height));
    else this.rows.resize(row, isHeightFixed ? this.#usualHeight : this.#neededHeight(row));
  }

  #neededHeight(row: number): number {
    let height = this.#usualHeight;
    for (const cell of this.cellsIn(row)) {
      const style = this.styleAt(row, cell.column);
      if (!mayGrowRow(cell, style, this.normalFont)) continue;
      const { top, left, bottom, right } = this.areaAt(row, cell.column);
      const width = top === bottom && left === cell.column ? this.columns.span(left, right) : 0;
      if (width > 0) height = Math.max(height, neededHeight(cell, style, width, this.normalFont, this.ruler));
    }
    return height;
  }

  /** In the order of columns. */
  cellsIn(row: number): readonly Cell[] {
    return this.#cells[row] ?? NO_CELLS;
  }

  /** The cells of a block that can be seen, in reading order. A merge has only its first. */
  *shownCells({ top, left, bottom, right }: Range): Generator<Cell> {
    const filledRows = this.#filledRows;
    for (
      let at = firstAfter(filledRows, (row) => row >= top);
      (filledRows[at] ?? Infinity) <= Math.min(bottom, this.lastRow);
      at++
    ) {
      const cells = this.cellsIn(filledRows[at] as number);
      for (const cell of cells.slice(indexOfColumn(cells, left), indexOfColumn(cells, right + 1))) {
        const area = this.areaAt(cell.row, cell.column);
        const isFirst = area.top === cell.row && area.left === cell.column;
        if (isFirst && this.rows.span(area.top, area.bottom) > 0 && this.columns.span(area.left, area.right) > 0)
          yield cell;
      }
    }
  }

  cellAt(row: number, column: number): Cell | undefined {
    const cells = this.cellsIn(row);
    const cell = cells[indexOfColumn(cells, column)];
    return cell?.column === column ? cell : undefined;
  }

  /** A merge shows its first cell in the first of its places that is not hidden, and nothing in the others. */
  shownCellAt(row: number, column: number): Cell | undefined {
    const { top, left } = this.areaAt(row, column);
    const isFirst = this.rows.next(top - 1) === row && this.columns.next(left - 1) === column;
    return isFirst ? this.cellAt(top, left) : undefined;
  }

  styleAt(row: number, column: number): DrawnStyle {
    const { styleSheet, styles, tables } = this.#sources;
    const own = styleSheet.styles[styles.at(row, column)] ?? styleSheet.styles[0] ?? PLAIN_STYLE;
    const place = { row, column };
    const style = tables?.apply(own, place) ?? own;
    return this.extras?.styleAt(place, style) ?? style;
  }

  decorAt(place: Address, cell: Cell | undefined): Decor | undefined {
    const decor = this.extras?.decorAt(place, cell);
    const label = cell && this.standIns.labelOf(cell);
    return label ? { ...decor, css: STAND_IN_CSS, note: decor?.note ? `${label}\n\n${decor.note}` : label } : decor;
  }

  /** Whether a sheet is protected shows only after its cells, so until then it is taken to be. */
  hidesFormulaAt(row: number, column: number): boolean {
    return this.styleAt(row, column).hidesFormula === true && (this.#sources.styles.isProtected || !this.isWhole);
  }

  get omitted(): Omission[] {
    const tables = this.#sources.tables?.undrawn.filter(({ range }) => overlap(range, this.range)) ?? [];
    return [
      ...(this.extras?.omitted ?? []),
      ...tables.map(({ range, style }) => omission('table-style', this.name, range, style?.name)),
      ...Array.from(this.standIns.blocks, ([kind, range]) => omission(kind, this.name, range)),
    ];
  }

  /** Each cell that the file lists, with its own style, as against that of its row, its column or its table. */
  visitListed(visit: (row: number, column: number, style: CellStyle) => void): void {
    const { styleSheet, styles } = this.#sources;
    for (const row of styles.numbers)
      styles.rows[row]?.cells.forEach((index, column) => {
        visit(row, column, styleSheet.styles[index ?? 0] ?? PLAIN_STYLE);
      });
  }

  mergeAt(row: number, column: number): Range | undefined {
    return this.merges.at(row, column)[0];
  }

  /** The merge that a place is in, or else that place alone. */
  areaAt(row: number, column: number): Range {
    return this.mergeAt(row, column) ?? { top: row, left: column, bottom: row, right: column };
  }
}
