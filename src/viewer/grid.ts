// The virtual grid: scrolling and selection. Like Excel, it moves by whole rows and columns.
import { type Address, columnName, LAST_COLUMN, LAST_ROW, parseRef, type Range } from '../cell/address.js';
import type { FormatOptions } from '../format/compile.js';
import { byId } from './dom.js';
import type { CellCopy, LoadedSheet } from './protocol.js';
import { CellTable, type Mode, ROW_HEADER_WIDTH, textOf } from './table.js';

/** As in style.css. */
const ROW_HEIGHT = 24;
/** Browsers cap the height of an element, so a long sheet scrolls more than one row for each row's height. */
const TALLEST = 8_000_000;
const COLUMN_STEP = 80;
const CHARACTER_WIDTH = 7.8;
const CELL_PADDING = 22;
const DEFAULT_CHARACTERS = 9;

const clamp = (n: number, low: number, high: number): number => Math.max(low, Math.min(high, n));

export interface GridSource {
  readonly sheet: LoadedSheet;
  readonly options: FormatOptions;
  block(range: Range): Promise<CellCopy[]>;
  onSelect(address: Address): void;
}

export class Grid {
  readonly #scroller = byId('grid');
  #source: GridSource | undefined;
  #table = new CellTable();
  #mode: Mode = 'display';
  #selected: Address = { row: 1, column: 1 };
  /** The last cell that can be scrolled to. */
  #reach: Address = { row: 1, column: 1 };
  /** A number is never cut, so a column grows to the longest that it has shown. */
  #needed: (number | undefined)[] = [];
  #isDrawing = false;
  #isStale = false;

  constructor() {
    this.#scroller.addEventListener('scroll', () => this.#draw());
    this.#scroller.addEventListener('keydown', (event) => this.#onKey(event));
    this.#scroller.addEventListener('mousedown', ({ target }) => {
      const address = parseRef((target as Element).closest('td')?.id.replace('cell-', '') ?? '');
      if (address) this.select(address);
    });
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
  }

  get selected(): Address {
    return this.#selected;
  }

  show(source: GridSource | undefined, selected: Address = { row: 1, column: 1 }): void {
    this.#source = source;
    this.#needed = [];
    this.#isDrawing = false;
    this.#reach = { row: source?.sheet.lastRow ?? 1, column: source?.sheet.lastColumn ?? 1 };
    this.#table = new CellTable();
    byId('cells').replaceChildren(this.#table.element);
    this.#scroller.scrollTo(0, 0);
    this.select(selected);
  }

  setMode(mode: Mode): void {
    this.#mode = mode;
    this.#needed = [];
    this.#draw();
  }

  readonly #widthOf = (column: number): number => {
    const characters = this.#source?.sheet.widths[column] || DEFAULT_CHARACTERS;
    return Math.ceil(Math.max(clamp(characters, 2, 255) * CHARACTER_WIDTH + 5, this.#needed[column] ?? 0));
  };

  /** The rows that fit whole, the most rows above them, and the pixels of scrolling for each of those. */
  #vertical(): { fitting: number; above: number; step: number } {
    const fitting = Math.max(1, Math.floor(this.#scroller.clientHeight / ROW_HEIGHT) - 1);
    const above = Math.max(0, this.#reach.row - fitting);
    return { fitting, above, step: Math.min(ROW_HEIGHT, TALLEST / above) };
  }

  #resize(): void {
    const { above, step } = this.#vertical();
    Object.assign(byId('extent').style, {
      height: `calc(100% + ${Math.ceil(above * step)}px)`,
      width: `calc(100% + ${Math.max(0, this.#reach.column - 1) * COLUMN_STEP}px)`,
    });
    Object.assign(byId('cells').style, {
      width: `${this.#scroller.clientWidth}px`,
      height: `${this.#scroller.clientHeight}px`,
    });
    Object.assign(this.#scroller, { ariaRowCount: this.#reach.row + 1, ariaColCount: this.#reach.column + 1 });
  }

  /** The first column that does not fit whole, going from `column` in a direction. */
  #firstCutOff(column: number, direction: 1 | -1): number {
    let [at, room] = [column, this.#scroller.clientWidth - ROW_HEADER_WIDTH - this.#widthOf(column)];
    while (room >= 0) {
      at += direction;
      room -= this.#widthOf(at);
    }
    return at;
  }

  #inView(): Range {
    const { fitting, step } = this.#vertical();
    const top = Math.round(this.#scroller.scrollTop / step) + 1;
    const left = Math.round(this.#scroller.scrollLeft / COLUMN_STEP) + 1;
    return {
      top,
      left,
      bottom: Math.min(top + fitting, LAST_ROW),
      right: Math.min(this.#firstCutOff(left, 1), LAST_COLUMN),
    };
  }

  select({ row, column }: Address): void {
    const selected = { row: clamp(row, 1, LAST_ROW), column: clamp(column, 1, LAST_COLUMN) };
    this.#selected = selected;
    this.#reach = {
      row: Math.max(this.#reach.row, selected.row),
      column: Math.max(this.#reach.column, selected.column),
    };
    this.#resize();
    const [{ top, left }, { fitting, step }] = [this.#inView(), this.#vertical()];
    const leftmost = Math.min(this.#firstCutOff(selected.column, -1) + 1, selected.column);
    this.#scroller.scrollTop = (clamp(top, selected.row - fitting + 1, selected.row) - 1) * step;
    this.#scroller.scrollLeft = (clamp(left, leftmost, selected.column) - 1) * COLUMN_STEP;
    this.#source?.onSelect(selected);
    this.#draw();
  }

  #onKey(event: KeyboardEvent): void {
    if (!this.#source || event.altKey) return;
    const { row, column } = this.#selected;
    const { lastRow, lastColumn } = this.#source.sheet;
    const [far, page] = [event.ctrlKey || event.metaKey, this.#vertical().fitting];
    const moves: Record<string, Partial<Address>> = {
      ArrowUp: { row: far ? 1 : row - 1 },
      ArrowDown: { row: far ? lastRow : row + 1 },
      ArrowLeft: { column: far ? 1 : column - 1 },
      ArrowRight: { column: far ? lastColumn : column + 1 },
      PageUp: { row: row - page },
      PageDown: { row: row + page },
      Home: { column: 1, row: far ? 1 : row },
      End: { column: lastColumn, row: far ? lastRow : row },
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    this.select({ row, column, ...moves[event.key] });
  }

  /** One request is in flight at a time. Whatever happens meanwhile is drawn by the next. */
  async #draw(): Promise<void> {
    const source = this.#source;
    this.#isStale = this.#isDrawing;
    if (!source || this.#isDrawing) return;
    this.#isDrawing = true;
    this.#resize();
    const range = this.#inView();
    const cells = await source.block(range);
    const [mode, selected] = [this.#mode, this.#selected];
    for (const cell of cells.filter(({ type }) => type !== 'string')) {
      this.#needed[cell.column] = Math.max(
        this.#needed[cell.column] ?? 0,
        textOf(cell, mode).length * CHARACTER_WIDTH + CELL_PADDING,
      );
    }
    this.#table.draw({ range, cells, selected, mode, options: source.options, widthOf: this.#widthOf });
    this.#scroller.setAttribute('aria-activedescendant', `cell-${columnName(selected.column)}${selected.row}`);
    this.#isDrawing = false;
    if (this.#isStale) this.#draw();
  }
}
