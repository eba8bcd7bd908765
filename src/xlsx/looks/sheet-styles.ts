// Reads where a sheet uses which style.

import type { Limits } from '../../container/limits.js';
import type { SheetLayout } from '../../sheet/layout.js';
import type { RowStyles, SheetStyles } from '../../sheet/sheet-styles.js';
import type { Visitor } from '../../xml/walker.js';
import { BLOCK, readTailElement } from '../conditional/blocks.js';
import { LayoutReader, measure } from '../layout.js';
import { flag } from '../spelling.js';

/** What a sheet may have after its cells that bears on how it looks. */
const EXTRAS = [BLOCK, 'hyperlink', 'drawing', 'legacyDrawing', 'picture', 'sparkline'];

export class SheetStylesReader {
  readonly #styles: SheetStyles;
  readonly #layout: LayoutReader;
  readonly #mostColumns: number;
  #open: RowStyles | undefined;

  constructor(styles: SheetStyles, limits: Limits) {
    this.#styles = styles;
    this.#layout = new LayoutReader(limits);
    this.#styles.layout = this.#layout.soFar;
    this.#mostColumns = limits.columns;
  }

  readonly visit: Visitor = (name, parent, xml) => {
    const styles = this.#styles;
    const isRow = name === 'row' && parent === 'sheetData';
    if (isRow) this.finishRow();
    this.#layout.visit(name, parent, xml);
    if (isRow) {
      const style = flag(xml, 'customFormat') ? measure(xml, 's') : undefined;
      this.#open = { height: measure(xml, 'ht') || undefined, isHidden: this.#layout.isRowHidden, style, cells: [] };
      styles.hasBegun = true;
    } else if (name === 'col' && parent === 'cols') {
      const [style, last] = [measure(xml, 'style'), Math.min(measure(xml, 'max') ?? 0, this.#mostColumns)];
      for (let column = measure(xml, 'min') ?? 1; style && column <= last; column++) styles.columns[column] = style;
    } else if (name === 'sheetFormatPr') {
      styles.defaultHeight = measure(xml, 'defaultRowHeight') || undefined;
      styles.hidesByDefault = this.#layout.hidesByDefault;
      styles.isHeightFixed = flag(xml, 'customHeight');
      styles.baseWidth = measure(xml, 'baseColWidth') ?? styles.baseWidth;
    } else if (name === 'sheetProtection') styles.isProtected = flag(xml, 'sheet');
    else if (parent !== 'row' && EXTRAS.includes(name)) styles.extras.push(readTailElement(name, xml));
  };

  addCell(column: number, style: number): void {
    if (this.#open) this.#open.cells[column] = style;
  }

  finishRow(): void {
    if (this.#open) this.#styles.addRow(this.#layout.row, this.#open);
  }

  result(): SheetLayout {
    this.finishRow();
    this.#styles.layout = this.#layout.result();
    return this.#styles.layout;
  }
}
