// What a sheet says beside its values.

import { blockRef, LAST_ROW, parseBlock, parseRef } from '../cell/address.js';
import { type Limits, limitError } from '../container/limits.js';
import { plainLayout, type SheetLayout } from '../sheet/layout.js';
import { joinRuns, type Run } from '../sheet/runs.js';
import type { XmlScanner } from '../xml/scanner.js';
import type { Visitor } from '../xml/walker.js';
import { flag, wholeNumber } from './spelling.js';

/** About what a merge takes in the file, which makes `metadataBytes` a bound on their number. */
const BYTES_PER_ENTRY = 32;

/** What the runs leave out, from 1 to `end`. */
function gaps(runs: readonly Run[], end: number): Run[] {
  const edges: Run[] = [[0, 0], ...runs];
  return edges.map(([, last], index): Run => [last + 1, (runs[index]?.[0] ?? end + 1) - 1]).filter(([a, b]) => a <= b);
}

export function measure(xml: XmlScanner, attribute: string): number | undefined {
  const number = Number.parseFloat(xml.attribute(attribute) ?? '');
  return number >= 0 && number < Infinity ? number : undefined;
}

export class LayoutReader {
  readonly #limits: Limits;
  readonly #layout = plainLayout();
  #views = 0;
  /** The first row and column in view, which a frozen pane counts from. */
  #corner = { row: 1, column: 1 };
  /** A sheet may hide each row that it does not list as shown. */
  #hidesByDefault = false;
  /** The rows that differ from that default. */
  readonly #exceptions: Run[] = [];
  #row = 0;
  #isException = false;
  /** Whether the open row gave no number, and so takes its first cell's. */
  #awaitsNumber = false;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** What has been read so far. The view and the columns are complete once a row has begun. */
  get soFar(): Readonly<SheetLayout> {
    return this.#layout;
  }

  get hidesByDefault(): boolean {
    return this.#hidesByDefault;
  }

  /** The number of the open row. */
  get row(): number {
    return this.#row;
  }

  get isRowHidden(): boolean {
    return this.#isException !== this.#hidesByDefault;
  }

  /** It reads nothing but start tags, so another visitor may follow it. */
  readonly visit: Visitor = (name, parent, xml) => {
    if (parent === 'row') {
      if (this.#awaitsNumber) this.#row = parseRef(xml.attribute('r') ?? '')?.row ?? this.#row;
      this.#awaitsNumber = false;
    } else if (name === 'row' && parent === 'sheetData') this.#startRow(xml);
    else this.#readSetting(name, parent, xml);
  };

  #readSetting(name: string, parent: string, xml: XmlScanner): void {
    const layout = this.#layout;
    if (name === 'mergeCell') {
      const block = parseBlock(xml.attribute('ref') ?? '');
      if (block && (block.top < block.bottom || block.left < block.right)) this.#keep(layout.merges, blockRef(block));
    } else if (name === 'col' && parent === 'cols') this.#readColumns(xml);
    else if (name === 'sheetView' && ++this.#views === 1) this.#readView(xml);
    else if (name === 'pane' && parent === 'sheetView' && this.#views === 1) this.#readPane(xml);
    else if (name === 'sheetFormatPr') {
      layout.defaultColumnWidth = measure(xml, 'defaultColWidth');
      this.#hidesByDefault = flag(xml, 'zeroHeight');
    } else if (name === 'autoFilter' && parent.endsWith('sheet')) {
      const block = parseBlock(xml.attribute('ref') ?? '');
      layout.filter = block && blockRef(block);
    }
  }

  #keep<Entry>(list: Entry[], entry: Entry): void {
    if (list.push(entry) * BYTES_PER_ENTRY > this.#limits.metadataBytes)
      throw limitError("the size of the sheet's layout", 'metadataBytes', this.#limits);
  }

  #startRow(xml: XmlScanner): void {
    this.#finishRow();
    const index = xml.indexOf('r');
    const number = index < 0 ? 0 : wholeNumber(xml, index, 'row number');
    this.#row = number || this.#row + 1;
    this.#awaitsNumber = number === 0;
    const isHidden = flag(xml, 'hidden') || (measure(xml, 'ht') === 0 && flag(xml, 'customHeight'));
    this.#isException = isHidden !== this.#hidesByDefault;
  }

  #finishRow(): void {
    if (!this.#isException) return;
    const last = this.#exceptions.at(-1);
    if (last?.[1] === this.#row - 1) last[1] = this.#row;
    else this.#keep(this.#exceptions, [this.#row, this.#row]);
  }

  #readColumns(xml: XmlScanner): void {
    const first = Math.max(Math.trunc(measure(xml, 'min') ?? 0), 1);
    const last = Math.min(Math.trunc(measure(xml, 'max') ?? 0), this.#limits.columns);
    const width = measure(xml, 'width');
    if (first > last) return;
    if (width !== undefined) this.#keep(this.#layout.columnWidths, { first, last, width });
    if (width === 0 || flag(xml, 'hidden')) this.#keep(this.#layout.hiddenColumns, [first, last]);
  }

  #readView(xml: XmlScanner): void {
    const layout = this.#layout;
    for (const setting of ['showZeros', 'showGridLines', 'showFormulas', 'rightToLeft'] as const)
      layout[setting] = flag(xml, setting, layout[setting]);
    layout.zoom = measure(xml, 'zoomScale') || layout.zoom;
    this.#corner = parseRef(xml.attribute('topLeftCell') ?? '') ?? this.#corner;
  }

  /** A pane that is only split counts in points, and freezes nothing. */
  #readPane(xml: XmlScanner): void {
    if (!xml.attribute('state')?.startsWith('frozen')) return;
    const lastOf = (first: number, count = 0): number => (count >= 1 ? first + Math.trunc(count) - 1 : 0);
    this.#layout.frozenRows = lastOf(this.#corner.row, measure(xml, 'ySplit'));
    this.#layout.frozenColumns = lastOf(this.#corner.column, measure(xml, 'xSplit'));
  }

  /** Call it after the whole sheet, because merges follow the cells. */
  result(): SheetLayout {
    this.#finishRow();
    const rows = joinRuns(this.#exceptions);
    const hiddenRows = this.#hidesByDefault ? gaps(rows, LAST_ROW) : rows;
    return { ...this.#layout, hiddenRows, hiddenColumns: joinRuns(this.#layout.hiddenColumns) };
  }
}
