// The style of each place in a sheet, with or without a value, and the height of each row.
import type { XmlElement } from '../xml/element.js';
import { plainLayout, type SheetLayout } from './layout.js';

export interface RowStyles {
  /** In points. A row that states none is as tall as its cells need. */
  readonly height: number | undefined;
  readonly isHidden: boolean;
  /** For the cells that the row does not list. */
  readonly style: number | undefined;
  /** By column. */
  readonly cells: (number | undefined)[];
}

function isSame(a: RowStyles, b: RowStyles): boolean {
  const isAlike = a.height === b.height && a.isHidden === b.isHidden && a.style === b.style;
  const covers = ({ cells }: RowStyles, other: RowStyles): boolean =>
    cells.every((style, column) => style === other.cells[column]);
  return isAlike && a.cells.length === b.cells.length && covers(a, b) && covers(b, a);
}

/** It fills while the sheet is read, so that the first rows can be drawn before the last are known. */
export class SheetStyles {
  /** The view and the columns are complete once a row has begun, and the rest at the end. */
  layout: Readonly<SheetLayout> = plainLayout();
  hasBegun = false;
  /** Whether the rows that are not listed are hidden. */
  hidesByDefault = false;
  /** By number. Like rows that follow each other are one object. */
  readonly rows: (RowStyles | undefined)[] = [];
  /** The numbers of those rows, in the file's order. */
  readonly numbers: number[] = [];
  /** The style of each column that has one. */
  readonly columns: (number | undefined)[] = [];
  /** The last row that has been read to its end, and the last column in any such row. */
  lastRow = 0;
  lastColumn = 0;
  /** In points, and whether rows keep that height whatever they hold. */
  defaultHeight: number | undefined;
  isHeightFixed = false;
  /** In digits, without the padding. It counts if the sheet states no default width. */
  baseWidth = 8;
  isProtected = false;
  /** What follows the cells in an .xlsx. It is made sense of by code that is loaded only if there is any. */
  readonly extras: XmlElement[] = [];

  addRow(number: number, row: RowStyles): void {
    const above = this.rows[number - 1];
    const earlier = this.rows[number];
    // Some writers repeat `<row>` for each cell.
    if (earlier) this.rows[number] = { ...earlier, cells: Object.assign([], earlier.cells, row.cells) };
    else this.rows[number] = above && isSame(above, row) ? above : row;
    if (!earlier) this.numbers.push(number);
    this.lastRow = Math.max(this.lastRow, number);
    this.lastColumn = Math.max(this.lastColumn, row.cells.length - 1);
  }

  /** A cell's own style comes first, then its row's, then its column's. */
  at(row: number, column: number): number {
    const styles = this.rows[row];
    return styles?.cells[column] ?? styles?.style ?? this.columns[column] ?? 0;
  }
}
