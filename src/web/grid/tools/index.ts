// What a grid can do beside drawing and selecting cells. It is loaded when someone first uses it, or a sheet has extras.
import type { Address } from '../../../cell/address.js';
import type { Cell } from '../../../cell/types.js';
import type { Overlay } from '../../sheet/extras.js';
import type { SheetModel } from '../../sheet/model.js';
import type { Plan } from '../../sheet/plan.js';
import type { Frame } from '../frame.js';
import { patcherOf } from '../patch.js';
import { cellId } from '../rows.js';
import type { Selection } from '../selection.js';
import type { Viewport } from '../viewport.js';
import { Finder } from './find.js';
import { overlayPlans } from './overlays.js';
import { chooseWidth, fittingWidth, WIDTH_STEP } from './resize.js';
import { summarize } from './summary.js';

export * from '../../../first-load.js';

/** What the tools need of their grid. */
export interface GridState {
  readonly frame: Frame;
  readonly sheet: SheetModel;
  readonly viewport: Viewport;
  readonly signal: AbortSignal;
  selection: Selection;
  isLoading: boolean;
  /** What a cell is copied and found by. */
  textOf(cell: Cell): string;
  goTo(place: Address): void;
  draw(): void;
}

const CSS = `
#drawings{position:absolute;inset:0;pointer-events:none;forced-color-adjust:none}
#drawings[dir=rtl]{direction:rtl}
#note{position:absolute;display:none;width:max-content;max-width:min(320px,50%);max-height:45%;overflow:auto;padding:4px 8px;line-height:16px;white-space:pre-wrap;overflow-wrap:anywhere;background:#ffffe1;border:1px solid #8493a2}
#grid:focus~#note:not(:empty),#note:not(:empty):is(:hover,:focus){display:block}`;

export class Tools {
  readonly #state: GridState;
  readonly #finder: Finder;
  readonly #note: HTMLElement;
  readonly #patchDrawings: (plan: Plan) => void;
  #overlays: { all: Overlay[]; width: number } | undefined;
  #noted: Selection | undefined;

  constructor(state: GridState) {
    const { frame, sheet } = state;
    this.#state = state;
    this.#finder = new Finder(sheet, state.textOf);
    this.#note = frame.skin.make('div', { id: 'note', role: 'note', dir: 'auto', tabIndex: 0 });
    // A grid may hold only rows, so the drawings lie beside it.
    const layer = frame.skin.make('div', { id: 'drawings', dir: sheet.layout.rightToLeft ? 'rtl' : 'ltr' });
    this.#patchDrawings = patcherOf(layer);
    frame.skin.addCss(CSS);
    frame.stage.append(layer, this.#note);
    frame.stage.onkeydown = ({ key }) => key !== 'Escape' || this.#note.replaceChildren();
    state.signal.addEventListener('abort', () => this.forget());
  }

  /** For when the cells or their texts have changed. */
  forget(): void {
    this.#finder.forget();
    this.#overlays = undefined;
  }

  /** Brings the drawings and the note in line with the cells. */
  draw(): void {
    const { sheet, viewport } = this.#state;
    const width = sheet.columns.total;
    if (this.#overlays?.width !== width) this.#overlays = { all: sheet.extras?.overlays() ?? [], width };
    const { all } = this.#overlays;
    if (all.length > 0) this.#patchDrawings({ css: `zoom:${viewport.zoom}`, children: overlayPlans(all, viewport) });
    this.#drawNote();
  }

  /** That of the active cell. It lies beside one of the cell's corners, where there is most room. */
  #drawNote(): void {
    const { frame, sheet, selection } = this.#state;
    const { top: row, left: column } = selection.activeArea;
    if (selection !== this.#noted)
      this.#note.textContent = sheet.decorAt({ row, column }, sheet.cellAt(row, column))?.note ?? '';
    this.#noted = selection;
    if (!this.#note.textContent) return;
    const cell = frame.skin.root.getElementById(cellId(selection.activeArea))?.getBoundingClientRect();
    const stage = frame.stage.getBoundingClientRect();
    const nearer = (start: string, before: number, end: string, after: number): string =>
      before < after ? `${start}:${Math.max(before, 0)}px;` : `${end}:${Math.max(after, 0)}px;`;
    this.#note.style.cssText = cell
      ? nearer('left', cell.left - stage.left, 'right', stage.right - cell.right) +
        nearer('top', cell.bottom - stage.top + 2, 'bottom', stage.bottom - cell.top + 2)
      : 'display:none';
  }

  async summarize(selection: Selection): Promise<void> {
    const state = this.#state;
    const summary = await summarize(
      state.sheet,
      selection.range,
      () => state.selection === selection && !state.signal.aborted,
    );
    if (summary) Object.assign(state.frame.summary, { textContent: summary.text, title: summary.detail });
  }

  async find(step: -1 | 0 | 1): Promise<void> {
    const state = this.#state;
    const { find, found } = state.frame;
    if (state.isLoading) this.#finder.forget();
    const result = await this.#finder.find(find.value, () => state.selection.active, step);
    if (result) found.textContent = result.words && result.words + (state.isLoading ? ' so far' : '');
    if (result?.cell) state.goTo(result.cell);
  }

  #resize(column: number, width: number): void {
    chooseWidth(this.#state.sheet, column, width);
    this.#state.viewport.forget();
    this.#state.draw();
  }

  /** By one step, or back by one. */
  widen(column: number, direction: number): void {
    this.#resize(column, this.#state.sheet.columns.size(column) + direction * WIDTH_STEP);
  }

  fit(column: number): void {
    const { sheet, viewport } = this.#state;
    this.#resize(column, fittingWidth(sheet, column, viewport.planner.boxes.setting));
  }

  /** Has a column's edge follow the pointer, for as long as that stays down. */
  dragEdge(column: number, start: PointerEvent): void {
    const { frame, sheet, viewport, signal } = this.#state;
    const page = frame.stage.ownerDocument;
    const width = sheet.columns.size(column);
    const scale = sheet.layout.rightToLeft ? -viewport.scale : viewport.scale;
    const stop = (): void => page.removeEventListener('pointermove', drag);
    // The button may have come up while this code was loading.
    const drag = ({ clientX, buttons }: PointerEvent): void =>
      buttons ? this.#resize(column, width + (clientX - start.clientX) / scale) : stop();
    page.addEventListener('pointermove', drag, { signal });
    page.addEventListener('pointerdown', stop, { signal, once: true, capture: true });
  }
}
