// The scrolling element. It has elements only for the cells in view, in up to four panes.
import type { Address } from '../../cell/address.js';
import type { Plan } from '../sheet/plan.js';
import { patcherOf } from './patch.js';
import { type CellPlan, cellId, type RowPlanner } from './rows.js';
import type { Selection } from './selection.js';
import { HEADER_HEIGHT, lineSizesCss } from './skin.js';
import { type Stretch, Track } from './track.js';

/** The empty rows and columns that can be scrolled to, after the last that is used. */
const SPARE = 3;
/** Whole rows and columns are often painted, so cells with no value count as used only this far past the last value. */
const FRINGE = 50;

const LEAST_ROOM = { width: 240, height: 60 };

const reachOf = (lastValue: number, lastListed: number): number =>
  Math.max(lastValue, Math.min(lastListed, lastValue + FRINGE)) + SPARE;

/** The children of one row: its header, its frozen cells and its other cells. */
type RowCells<Each = Plan> = readonly [head: Plan, frozen: readonly Each[], moving: readonly Each[]];

const plain = (className: string, css: string, children: readonly Plan[], role = 'none'): Plan => ({
  attributes: { class: className, role },
  css,
  children,
});

export class Viewport {
  readonly rows: Track;
  readonly columns: Track;
  readonly planner: RowPlanner;
  readonly #widens: boolean;
  readonly #scroller: HTMLElement;
  readonly #extent: HTMLElement;
  readonly #view: HTMLElement;
  readonly #patch: (plan: Plan) => void;
  headerWidth = 0;
  /** The rows that were last in view. They hold while the selection does, but only for the columns then in view. */
  #planned = new Map<string, RowCells<CellPlan>>();
  #plannedFor: { columns: string; selection?: Selection } = { columns: '' };

  constructor(scroller: HTMLElement, planner: RowPlanner, widens: boolean) {
    const { sheet, skin } = planner;
    this.#scroller = scroller;
    this.planner = planner;
    this.#widens = widens;
    this.rows = new Track(sheet.rows, sheet.layout.frozenRows, LEAST_ROOM.height);
    this.columns = new Track(sheet.columns, sheet.layout.frozenColumns, LEAST_ROOM.width);
    this.#view = skin.make('div', {});
    this.#extent = scroller.appendChild(skin.make('div', { role: 'none' }, this.#view));
    this.#patch = patcherOf(this.#view);
    scroller.dir = sheet.layout.rightToLeft ? 'rtl' : 'ltr';
  }

  /** Has every row planned again. */
  forget(): void {
    this.#planned.clear();
  }

  get zoom(): number {
    return this.rows.zoom;
  }

  set zoom(zoom: number) {
    this.rows.zoom = zoom;
    this.columns.zoom = zoom;
  }

  /** The pixels of the page for one of the sheet. The page may have scaled the grid too. */
  get scale(): number {
    return this.#view.getBoundingClientRect().width / (this.columns.room + this.headerWidth);
  }

  /** The cell under the pointer. On a header, the row or the column is 0. Undefined on a scroll bar. */
  placeAt({ clientX, clientY }: MouseEvent, isDragging: boolean): Address | undefined {
    const { left, right, top, width, height } = this.#view.getBoundingClientRect();
    const { scale } = this;
    const x = this.#scroller.dir === 'rtl' ? right - clientX : clientX - left;
    const y = clientY - top;
    if (!isDragging && (x < 0 || x >= width || y >= height)) return undefined;
    const indexAt = (track: Track, pixels: number): number => (pixels < 0 && !isDragging ? 0 : track.indexAt(pixels));
    return {
      row: indexAt(this.rows, y / scale - HEADER_HEIGHT),
      column: indexAt(this.columns, x / scale - this.headerWidth),
    };
  }

  /** Fits the scroll bars to the sheet, and follows them or moves them. */
  #scroll(revealed: Address | undefined): void {
    const { rows, columns } = this;
    const scroller = this.#scroller;
    const { sheet } = this.planner;
    const { clientWidth, clientHeight, scrollTop } = scroller;
    const scrollLeft = Math.abs(scroller.scrollLeft);
    rows.reach = Math.max(
      rows.reach,
      reachOf(sheet.lastRow, sheet.listed.row),
      (sheet.extras?.reach.row ?? 0) + 1,
      revealed?.row ?? 0,
    );
    columns.reach = Math.max(
      columns.reach,
      reachOf(sheet.lastColumn, sheet.listed.column),
      (sheet.extras?.reach.column ?? 0) + 1,
      columns.axis.indexAt(this.planner.textEnd),
      revealed?.column ?? 0,
    );
    this.headerWidth = 12 + 8 * Math.max(3, String(rows.reach).length);
    rows.room = Math.floor(clientHeight / this.zoom) - HEADER_HEIGHT;
    columns.room = Math.floor(clientWidth / this.zoom) - this.headerWidth;
    rows.follow(scrollTop);
    columns.follow(scrollLeft);
    if (revealed) rows.reveal(revealed.row);
    if (revealed) columns.reveal(revealed.column);
    const top = rows.settle();
    const left = columns.settle();
    this.#extent.style.width = `${clientWidth + columns.barLength}px`;
    this.#extent.style.height = `${clientHeight + rows.barLength}px`;
    if (Math.abs(top - scrollTop) >= 1) scroller.scrollTop = top;
    if (Math.abs(left - scrollLeft) >= 1) scroller.scrollLeft = scroller.dir === 'rtl' ? -left : left;
  }

  /** A row is planned again when its cells arrive, and when a merge from above must hang from it. */
  #keyOf(row: number, { shown }: Stretch): string {
    const { sheet } = this.planner;
    const mayHaveMergeAbove = row === shown[0] && sheet.merges.all.length > 0;
    return `${row}${row <= sheet.knownRows ? '' : '?'}${mayHaveMergeAbove ? '^' : ''}`;
  }

  /** Says whether a column had to grow for a number that has come into view. */
  #widen(rows: readonly Stretch[], columns: readonly Stretch[], hasMoved: boolean): boolean {
    const { boxes } = this.planner;
    const fresh = rows.flatMap((pane) =>
      pane.shown.filter((row) => hasMoved || !this.#planned.has(this.#keyOf(row, pane))),
    );
    return fresh
      .flatMap((row) => columns.map(({ shown }) => boxes.widen(row, shown[0] ?? 1, shown.at(-1) ?? 0)))
      .includes(true);
  }

  draw(selection: Selection, revealed?: Address): void {
    this.#scroll(revealed);
    const rows = this.rows.panes();
    const columns = this.columns.panes();
    const inView = columns.map(({ shown }) => shown).join(' ');
    const hasMoved = inView !== this.#plannedFor.columns;
    if (selection !== this.#plannedFor.selection) this.forget();
    this.#plannedFor = { columns: inView, selection };
    if (this.#widens && this.#widen(rows, columns, hasMoved)) {
      this.forget();
      this.draw(selection, revealed);
      return;
    }
    const { textEnd } = this.planner;
    this.#patch(this.#plan(rows, columns, selection, hasMoved));
    // Longer text has come into view, so there is more to scroll to.
    if (this.planner.textEnd > textEnd) this.#scroll(undefined);
    const scroller = this.#scroller;
    const id = cellId(selection.activeArea);
    const count = ({ reach, axis }: Track, { shown }: Stretch): string =>
      String(Math.min(Math.max(reach, shown.at(-1) ?? 0), axis.last) + 1);
    scroller.ariaRowCount = count(this.rows, rows[1]);
    scroller.ariaColCount = count(this.columns, columns[1]);
    if (this.planner.skin.root.getElementById(id)) scroller.setAttribute('aria-activedescendant', id);
    else scroller.removeAttribute('aria-activedescendant');
  }

  #plan(rows: [Stretch, Stretch], [frozen, moving]: [Stretch, Stretch], selection: Selection, hasMoved: boolean): Plan {
    const planner = this.planner;
    const planned = new Map<string, RowCells<CellPlan>>();
    const { frozenSize } = this.columns;
    const shift = `margin-inline-start:${this.columns.shiftOf(moving)}px`;
    const across = ([head, first, second]: RowCells): Plan[] => [
      head,
      ...(frozenSize > 0 ? [plain('pane frozen', `width:${frozenSize}px`, first)] : []),
      plain('pane', '', [plain('strip', shift, second)]),
    ];
    const line = (row: number, height: number, cells: RowCells): Plan => ({
      key: row,
      attributes: { class: 'row', role: 'row', 'aria-rowindex': String(row + 1) },
      css: `height:${height}px`,
      children: across(cells),
    });
    const body = (pane: Stretch): Plan[] =>
      pane.shown.map((row) => {
        const key = this.#keyOf(row, pane);
        const old = this.#planned.get(key);
        const cells: RowCells<CellPlan> =
          old && !hasMoved
            ? old
            : [
                old?.[0] ?? planner.rowHead(row, selection),
                planner.cells(row, pane, frozen, selection, old?.[1]),
                planner.cells(row, pane, moving, selection, old?.[2]),
              ];
        planned.set(key, cells);
        return line(row, planner.sheet.rows.size(row), cells);
      });
    const heads: RowCells = [
      planner.rowHead(0, selection),
      planner.columnHeads(frozen, selection),
      planner.columnHeads(moving, selection),
    ];
    const rules = across([plain('head', '', []), planner.rules(frozen), planner.rules(moving)]);
    const groups = [
      plain('row rules', `height:${HEADER_HEIGHT + Math.min(this.rows.room, this.rows.axis.total)}px`, rules),
      plain('group', '', [line(0, HEADER_HEIGHT, heads)], 'rowgroup'),
      plain(rows[0].shown.length > 0 ? 'group frozen' : 'group', '', body(rows[0]), 'rowgroup'),
      plain('group', '', [plain('', `margin-top:${this.rows.shiftOf(rows[1])}px`, body(rows[1]))], 'rowgroup'),
    ];
    this.#planned = planned;
    const width = this.columns.room + this.headerWidth;
    const height = this.rows.room + HEADER_HEIGHT;
    const css = `width:${width}px;height:${height}px;--header:${this.headerWidth}px;${lineSizesCss(this.zoom)}zoom:${this.zoom}`;
    // A clip for each row is costly, and is needed only where cells pass beneath a pane or a header.
    const clips = frozenSize + this.columns.position > 0;
    return plain(`view${planner.sheet.layout.showGridLines ? ' lines' : ''}${clips ? ' clips' : ''}`, css, groups);
  }
}
