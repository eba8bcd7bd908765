// The style of each place in a sheet, with or without a value, and the height of each row.
import { parseRef } from '../cell/address.js';
import type { Limits } from '../container/limits.js';
import type { XmlElement } from '../xml/element.js';
import type { XmlScanner } from '../xml/scanner.js';
import type { Visitor } from '../xml/walker.js';
import { BLOCK, readTailElement } from './conditional/blocks.js';
import { LayoutReader, measure } from './layout.js';
import { flag } from './spelling.js';

export interface RowStyles {
  /** In points. A row that states none is as tall as its cells need. */
  readonly height: number | undefined;
  readonly isHidden: boolean;
  /** For the cells that the row does not list. */
  readonly style: number | undefined;
  /** By column. */
  readonly cells: (number | undefined)[];
}

/** What a sheet may have after its cells that bears on how it looks. */
const EXTRAS = [BLOCK, 'hyperlink', 'drawing', 'legacyDrawing', 'picture', 'sparkline'];

function isSame(a: RowStyles, b: RowStyles): boolean {
  const isAlike = a.height === b.height && a.isHidden === b.isHidden && a.style === b.style;
  const covers = ({ cells }: RowStyles, other: RowStyles): boolean =>
    cells.every((style, column) => style === other.cells[column]);
  return isAlike && a.cells.length === b.cells.length && covers(a, b) && covers(b, a);
}

/** It fills while the sheet is read, so that the first rows can be drawn before the last are known. */
export class SheetStyles {
  readonly layout: LayoutReader;
  /** By number. Like rows that follow each other are one object. */
  readonly rows: (RowStyles | undefined)[] = [];
  /** The numbers of those rows, in the file's order. */
  readonly numbers: number[] = [];
  /** The last row that has been read to its end, and the last column in any such row. */
  lastRow = 0;
  lastColumn = 0;
  /** In points, and whether rows keep that height whatever they hold. */
  defaultHeight: number | undefined;
  isHeightFixed = false;
  /** In digits, without the padding. It counts if the sheet states no default width. */
  baseWidth = 8;
  isProtected = false;
  /** As the file has them. They are made sense of by code that is loaded only if there are any. */
  readonly extras: XmlElement[] = [];
  readonly #columns: (number | undefined)[] = [];
  readonly #mostColumns: number;
  #open: RowStyles | undefined;
  #column = 0;

  constructor(limits: Limits) {
    this.layout = new LayoutReader(limits);
    this.#mostColumns = limits.columns;
  }

  readonly visit: Visitor = (name, parent, xml) => {
    const isRow = name === 'row' && parent === 'sheetData';
    if (isRow) this.finishRow();
    this.layout.visit(name, parent, xml);
    if (name === 'c' && parent === 'row') this.#readCell(xml);
    else if (isRow) {
      const style = flag(xml, 'customFormat') ? measure(xml, 's') : undefined;
      this.#open = { height: measure(xml, 'ht') || undefined, isHidden: this.layout.isRowHidden, style, cells: [] };
      this.#column = 0;
    } else if (name === 'col' && parent === 'cols') {
      const [style, last] = [measure(xml, 'style'), Math.min(measure(xml, 'max') ?? 0, this.#mostColumns)];
      for (let column = measure(xml, 'min') ?? 1; style && column <= last; column++) this.#columns[column] = style;
    } else if (name === 'sheetFormatPr') {
      this.defaultHeight = measure(xml, 'defaultRowHeight') || undefined;
      this.isHeightFixed = flag(xml, 'customHeight');
      this.baseWidth = measure(xml, 'baseColWidth') ?? this.baseWidth;
    } else if (name === 'sheetProtection') this.isProtected = flag(xml, 'sheet');
    else if (EXTRAS.includes(name)) this.extras.push(readTailElement(name, xml));
  };

  /** It reads to the end of the cell first, because a cell that a chunk cuts is visited twice. */
  #readCell(xml: XmlScanner): void {
    const index = xml.indexOf('s');
    const style = index < 0 ? 0 : Math.max(xml.integer(index), 0);
    const column = parseRef(xml.attribute('r') ?? '')?.column ?? this.#column + 1;
    xml.skip();
    this.#column = column;
    if (this.#open && column <= this.#mostColumns) this.#open.cells[column] = style;
  }

  /** Call it once more after the whole sheet. */
  finishRow(): void {
    const [open, row] = [this.#open, this.layout.row];
    if (!open) return;
    const [above, earlier] = [this.rows[row - 1], this.rows[row]];
    // Some writers repeat `<row>` for each cell.
    if (earlier) this.rows[row] = { ...earlier, cells: Object.assign([], earlier.cells, open.cells) };
    else this.rows[row] = above && isSame(above, open) ? above : open;
    if (!earlier) this.numbers.push(row);
    this.lastRow = Math.max(this.lastRow, row);
    this.lastColumn = Math.max(this.lastColumn, open.cells.length - 1);
  }

  /** A cell's own style comes first, then its row's, then its column's. */
  at(row: number, column: number): number {
    const styles = this.rows[row];
    return styles?.cells[column] ?? styles?.style ?? this.#columns[column] ?? 0;
  }
}
