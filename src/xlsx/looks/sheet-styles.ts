// Reads where a sheet uses which style.

import { parseRef } from '../../cell/address.js';
import type { Limits } from '../../container/limits.js';
import { type RowStyles, SheetStyles } from '../../sheet/sheet-styles.js';
import type { XmlScanner } from '../../xml/scanner.js';
import type { Visitor } from '../../xml/walker.js';
import { BLOCK, readTailElement } from '../conditional/blocks.js';
import { LayoutReader, measure } from '../layout.js';
import { flag } from '../spelling.js';

/** What a sheet may have after its cells that bears on how it looks. */
const EXTRAS = [BLOCK, 'hyperlink', 'drawing', 'legacyDrawing', 'picture', 'sparkline'];

export class SheetStylesReader {
  readonly styles = new SheetStyles();
  readonly #layout: LayoutReader;
  readonly #mostColumns: number;
  #open: RowStyles | undefined;
  #column = 0;

  constructor(limits: Limits) {
    this.#layout = new LayoutReader(limits);
    this.styles.layout = this.#layout.soFar;
    this.#mostColumns = limits.columns;
  }

  readonly visit: Visitor = (name, parent, xml) => {
    const { styles } = this;
    const isRow = name === 'row' && parent === 'sheetData';
    if (isRow) this.finishRow();
    this.#layout.visit(name, parent, xml);
    if (name === 'c' && parent === 'row') this.#readCell(xml);
    else if (isRow) {
      const style = flag(xml, 'customFormat') ? measure(xml, 's') : undefined;
      this.#open = { height: measure(xml, 'ht') || undefined, isHidden: this.#layout.isRowHidden, style, cells: [] };
      this.#column = 0;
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
    else if (EXTRAS.includes(name)) styles.extras.push(readTailElement(name, xml));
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

  /** Call it once more after the whole sheet, or after a fault. */
  finishRow(): void {
    if (this.#open) this.styles.addRow(this.#layout.row, this.#open);
  }

  finish(): void {
    this.styles.layout = this.#layout.result();
  }
}
