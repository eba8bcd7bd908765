// One sheet in a frame: its selection, what the bars say of it, and what the mouse and the keys do.
import { type Address, blockRef, columnName, parseRange, parseRef, type Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { Boxes } from '../sheet/boxes.js';
import type { SheetModel, SheetOptions } from '../sheet/model.js';
import type { Omission } from '../sheet/omissions.js';
import { lacksResult } from '../sheet/stand-ins.js';
import { copied } from './copy.js';
import type { Frame } from './frame.js';
import { type CellMark, cellId, RowPlanner } from './rows.js';
import { Selection } from './selection.js';
import type { GridState, Tools } from './tools/index.js';
import { Viewport } from './viewport.js';

/** Which cells to draw, and what to add to them. */
export interface RenderOptions extends SheetOptions {
  /** Whether to show the bar with the active cell's reference and formula. Default: true. */
  formulaBar?: boolean;
  /** Widen a column for a number that does not fit, where Excel would round it or show `####`. */
  widenColumns?: boolean;
  /** Gives a text to draw and copy in place of a cell's display. */
  textOf?: (cell: Cell) => string | undefined;
  /** Gives a sign to draw in a cell's corner. Rows and columns count from 1. */
  markOf?: (place: { sheet: string; row: number; column: number }) => CellMark | undefined;
}

/** The `detail` of a `cellselect` event. */
export interface SheetSelection {
  readonly sheet: string;
  /** The active cell, such as `B2`. For a merge it is the first cell. */
  readonly ref: string;
  /** The selected block, such as `B2:D9`. */
  readonly range: string;
  /** Undefined if the active cell has no value. */
  readonly cell: Cell | undefined;
}

/** How a grid's links lead to the other sheets of its workbook. */
export interface OtherSheets {
  reaches(sheet: string): boolean;
  open(sheet: string, range: string): void;
}

/** Excel's own limits, in percent. */
const ZOOM_LIMITS = { least: 10, most: 400 };

/** The column whose edge the pointer is on, or NaN. */
const gripOf = ({ target }: Event): number => Number((target as HTMLElement).dataset.column);

export class LiveGrid {
  /** It outlasts the grid. */
  omitted: readonly Omission[] = [];
  readonly #frame: Frame;
  readonly #options: RenderOptions;
  readonly #others: OtherSheets | undefined;
  readonly #signal: AbortSignal;
  readonly #scroller: HTMLElement;
  /** Undefined until the sheet's first rows are read. */
  #shown: GridState | undefined;
  #tools: Tools | undefined;
  /** What to select once the sheet is there. */
  #wanted: Range | undefined;
  /** To be scrolled to, until its row has its final place. */
  #revealed: Address | undefined;
  #isAnnounced = false;
  #extrasOmitted = 0;

  constructor(
    frame: Frame,
    name: string,
    options: RenderOptions,
    others: OtherSheets | undefined,
    signal: AbortSignal,
  ) {
    this.#frame = frame;
    this.#options = options;
    this.#others = others;
    this.#signal = signal;
    const aria = { role: 'grid', ariaLabel: name, ariaReadOnly: 'true', ariaMultiSelectable: 'true', ariaBusy: 'true' };
    this.#scroller = frame.skin.make('div', { id: 'grid', tabIndex: 0, ...aria });
    frame.clear(this.#scroller);
    this.#listen(signal);
  }

  #listen(signal: AbortSignal): void {
    const scroller = this.#scroller;
    const { goTo, find, zoom } = this.#frame;
    scroller.onscroll = () => this.draw();
    scroller.onkeydown = (event) => this.#onKey(event);
    scroller.onmousedown = (event) => this.#onMouseDown(event);
    scroller.onclick = (event) => this.#onClick(event);
    scroller.onpointerdown = (event) => {
      const column = gripOf(event);
      if (column && event.button === 0) this.#use((tools) => tools.dragEdge(column, event));
    };
    scroller.ondblclick = (event) => {
      const column = gripOf(event);
      if (column) this.#use((tools) => tools.fit(column));
    };
    goTo.onfocus = () => goTo.select();
    goTo.oninput = () => goTo.setCustomValidity('');
    goTo.onkeydown = (event) => event.key !== 'Enter' || this.#jump(goTo.value.trim());
    find.oninput = () => this.#use((tools) => tools.find(0));
    find.onkeydown = ({ key, shiftKey }) => {
      if (key === 'Enter') this.#use((tools) => tools.find(shiftKey ? -1 : 1));
      if (key === 'Escape') this.focus();
      return key !== 'Enter' && key !== 'Escape';
    };
    zoom.onchange = () => {
      if (this.#shown) this.#shown.viewport.zoom = Number(zoom.value) / 100;
      this.draw();
    };
    // With no text selected, the event goes to the page's body.
    scroller.ownerDocument.addEventListener('copy', (event) => this.#onCopy(event), { signal });
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    observer.observe(scroller);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      this.#shown = undefined;
      this.#tools = undefined;
    });
  }

  async #use(act: (tools: Tools) => unknown): Promise<void> {
    try {
      const { Tools } = await import('./tools/index.js');
      if (!this.#shown) return;
      this.#tools ??= new Tools(this.#shown);
      await act(this.#tools);
    } catch (error) {
      this.#tell(error);
    }
  }

  show(sheet: SheetModel): void {
    const { textOf, markOf, widenColumns = false } = this.#options;
    const planner = new RowPlanner(this.#frame.skin, sheet, new Boxes(sheet, { textOf }), markOf);
    const viewport = new Viewport(this.#scroller, planner, widenColumns);
    const zoom = Math.max(ZOOM_LIMITS.least, Math.min(Math.round(sheet.layout.zoom), ZOOM_LIMITS.most));
    viewport.zoom = zoom / 100;
    this.#frame.offerZoom(zoom);
    this.#shown = {
      frame: this.#frame,
      sheet,
      viewport,
      signal: this.#signal,
      selection: new Selection(sheet, { row: sheet.rows.indexAt(0), column: sheet.columns.indexAt(0) }),
      isLoading: true,
      textOf: (cell) => (sheet.standIns.labelOf(cell) ? '' : (textOf?.(cell) ?? cell.display)),
      goTo: (place) => this.#choose(new Selection(sheet, place), 'active'),
      draw: () => this.draw(),
    };
    if (this.#wanted) this.select(this.#wanted);
    else this.draw();
  }

  /** The read is over, and the merges are known. What was read before a fault stays. */
  async finish(fault?: unknown): Promise<void> {
    const shown = this.#shown;
    if (fault !== undefined) this.#tell(fault);
    if (shown) {
      const { sheet, selection } = shown;
      shown.isLoading = false;
      shown.selection = new Selection(sheet, selection.active, selection.corner);
      this.#isAnnounced &&= blockRef(selection.range) === blockRef(shown.selection.range);
      if (this.#isAnnounced) this.#describe(shown);
      this.#listOmitted(sheet);
      this.redraw();
      if (sheet.extras || sheet.standIns.blocks.size > 0) await this.#use((tools) => tools.draw());
      if (this.#frame.find.matches(':focus')) this.#use((tools) => tools.find(0));
    }
    this.#scroller.ariaBusy = 'false';
  }

  #tell(fault: unknown): void {
    this.#frame.fault.textContent = fault instanceof Error ? fault.message : String(fault);
  }

  #listOmitted(sheet: SheetModel): void {
    this.#extrasOmitted = sheet.extras?.omitted.length ?? 0;
    this.omitted = sheet.omitted;
    this.#frame.listOmitted(this.omitted);
  }

  focus(): void {
    this.#scroller.focus();
  }

  select(range: Range): void {
    this.#wanted = range;
    if (!this.#shown) return;
    const active = { row: range.top, column: range.left };
    this.#choose(new Selection(this.#shown.sheet, active, { row: range.bottom, column: range.right }), 'active');
  }

  redraw(): void {
    if (this.#options.widenColumns) this.#shown?.sheet.resetColumns();
    this.#shown?.viewport.forget();
    this.#tools?.forget();
    this.draw();
  }

  draw(): void {
    const shown = this.#shown;
    if (!shown) return;
    const { sheet, viewport, selection, isLoading } = shown;
    viewport.draw(selection, this.#revealed);
    this.#tools?.draw();
    if ((sheet.extras?.omitted.length ?? 0) > this.#extrasOmitted) this.#listOmitted(sheet);
    if (isLoading && selection.active.row > sheet.knownRows) return;
    if (viewport.rows.room > 0) this.#revealed = undefined;
    if (!this.#isAnnounced) this.#announce(shown);
  }

  #choose(selection: Selection, revealed?: 'active' | 'corner'): void {
    if (!this.#shown) return;
    this.#shown.selection = selection;
    this.#revealed = revealed && selection[revealed];
    this.#isAnnounced = false;
    this.#frame.formula.textContent = '';
    this.draw();
  }

  #announce(shown: GridState): void {
    const { sheet, selection } = shown;
    const { top, left } = selection.activeArea;
    const ref = columnName(left) + top;
    const stored = sheet.cellAt(top, left);
    this.#isAnnounced = true;
    this.#frame.goTo.value = ref;
    this.#frame.goTo.setCustomValidity('');
    this.#describe(shown);
    const cell = stored && lacksResult(stored) ? undefined : stored;
    const detail: SheetSelection = { sheet: sheet.name, ref, range: blockRef(selection.range), cell };
    this.#frame.skin.root.host.dispatchEvent(new CustomEvent('cellselect', { detail, bubbles: true }));
  }

  /** Fills the formula bar and the summary. Part of a sheet would give a wrong sum, so that waits for the whole. */
  #describe({ sheet, selection }: GridState): void {
    const { formula, summary } = this.#frame;
    const { top, left } = selection.activeArea;
    const cell = sheet.hidesFormulaAt(top, left) ? undefined : sheet.cellAt(top, left);
    formula.textContent = cell?.formula === undefined ? (cell?.formulaBar ?? '') : `=${cell.formula}`;
    const hasSummary = sheet.isWhole && blockRef(selection.range) !== blockRef(selection.activeArea);
    summary.textContent = '';
    if (hasSummary) this.#use((tools) => tools.summarize(selection));
  }

  /** Returns false, so that Enter does not send a form that the grid is in. */
  #jump(text: string): false {
    const ends = text.split(':');
    if (ends.length <= 2 && ends.every((end) => /^\$?[a-z]{1,3}\$?[1-9]/i.test(end) && parseRef(end))) {
      this.select(parseRange(text));
      this.focus();
    } else this.#frame.complain('Type a cell such as B2.');
    return false;
  }

  #onKey(event: KeyboardEvent): void {
    if (!this.#shown) return;
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const { selection, viewport } = this.#shown;
    const { find, skin } = this.#frame;
    const next = altKey ? undefined : selection.after(event, viewport.rows.room - viewport.rows.frozenSize);
    const widening = altKey && shiftKey && { ArrowLeft: -1, ArrowRight: 1 }[key];
    const link = key === 'Enter' && skin.root.querySelector<HTMLElement>(`#${cellId(selection.activeArea)} a`);
    // Selecting everything moves nothing.
    if (next) this.#choose(next, key.length === 1 ? undefined : 'corner');
    else if (widening) this.#use((tools) => tools.widen(selection.active.column, widening));
    else if (link) link.click();
    else if ((ctrlKey || metaKey) && key.toLowerCase() === 'f') {
      find.focus();
      find.select();
    } else return;
    event.preventDefault();
  }

  #onClick(event: MouseEvent): void {
    const link = (event.target as Element).closest('a');
    const { sheet, range } = link?.dataset ?? {};
    if (link) this.focus();
    if (sheet === undefined || range === undefined) return;
    event.preventDefault();
    if (sheet === this.#shown?.sheet.name) this.select(parseRange(range));
    else this.#others?.open(sheet, range);
  }

  #onMouseDown(event: MouseEvent): void {
    const start = event.button === 0 && !gripOf(event) && this.#shown?.viewport.placeAt(event, false);
    if (!start || !this.#shown) return;
    const { sheet, viewport, selection, signal } = this.#shown;
    // A header stands for all of its row or column.
    const from = event.shiftKey ? selection.active : start;
    const active = { row: start.row && from.row, column: start.column && from.column };
    const reaching = ({ row, column }: Address): Selection =>
      new Selection(sheet, active, { row: start.row ? row : Infinity, column: start.column ? column : Infinity });
    this.#choose(reaching(start));
    const drag = (move: MouseEvent): void => {
      const next = reaching(viewport.placeAt(move, true) ?? start);
      const now = this.#shown?.selection.corner;
      const { row, column } = next.corner;
      if (row !== now?.row || column !== now.column)
        this.#choose(next, start.row && start.column ? 'corner' : undefined);
    };
    const page = this.#scroller.ownerDocument;
    page.addEventListener('mousemove', drag, { signal });
    page.addEventListener('mouseup', () => page.removeEventListener('mousemove', drag), {
      once: true,
      capture: true,
      signal,
    });
  }

  #onCopy(event: ClipboardEvent): void {
    if (!this.#shown || this.#frame.skin.root.activeElement !== this.#scroller) return;
    event.preventDefault();
    const { sheet, selection, isLoading, textOf } = this.#shown;
    try {
      if (isLoading && selection.range.bottom > sheet.knownRows)
        throw new Error('nothing was copied, because those rows are still being read');
      const forms = copied(sheet, selection.range, textOf);
      for (const [type, text] of Object.entries(forms)) event.clipboardData?.setData(type, text);
    } catch (error) {
      this.#frame.complain((error as Error).message);
    }
  }
}
