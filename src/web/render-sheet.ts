// The life of a grid: it is put in the page at once, filled as the sheet is read, and taken out again.
import { parseRange } from '../cell/address.js';
import { FidelityError } from '../errors.js';
import { bookOf, checkHolder } from '../sheet/book.js';
import type { Workbook } from '../workbook.js';
import { Frame } from './grid/frame.js';
import { LiveGrid, type OtherSheets, type RenderOptions, type SheetSelection } from './grid/grid.js';
import { pause, SLICE } from './grid/slices.js';
import { fontValue } from './sheet/css.js';
import type { Surroundings } from './sheet/extras.js';
import { chooseSheet, SheetModel } from './sheet/model.js';
import type { Omission } from './sheet/omissions.js';
import { estimatingRuler, type Ruler, rulerOf } from './sheet/ruler.js';

declare global {
  interface HTMLElementEventMap {
    cellselect: CustomEvent<SheetSelection>;
  }
}

/** A sheet in a page. */
export interface SheetView {
  /** Settles when the whole sheet is read, or the view is disposed of. A fault is also shown above the grid. */
  readonly loaded: Promise<void>;
  /** What has only a placeholder, or is not drawn. It is known once the sheet is loaded. */
  readonly omitted: readonly Omission[];
  /** Selects a cell or a block, such as `B2` or `B2:D9`, and scrolls to it. */
  select(range: string): void;
  focus(): void;
  /** Draws the cells again, for when `textOf` or `markOf` would now answer otherwise. */
  redraw(): void;
  /** Stops reading and takes the grid out of the page. The workbook stays open. */
  dispose(): void;
}

/** In milliseconds: the time between two drawings while the sheet is read. */
const DRAWING_GAP = 60;

function canvasRuler(page: Document): Ruler {
  const context = page.createElement('canvas').getContext('2d');
  if (!context) return estimatingRuler();
  return rulerOf((char, font) => {
    context.font = fontValue(font);
    return context.measureText(char).width;
  });
}

async function fill(grid: LiveGrid, sheet: SheetModel, surroundings: Surroundings, signal: AbortSignal): Promise<void> {
  let pausedAt = 0;
  let drawnAt = -Infinity;
  for await (const _ of sheet.load(surroundings)) {
    if (signal.aborted) return;
    const now = performance.now();
    if (now - pausedAt < SLICE) continue;
    if (drawnAt < 0) grid.show(sheet);
    else if (now - drawnAt >= DRAWING_GAP) grid.draw();
    if (now - drawnAt >= DRAWING_GAP) drawnAt = now;
    await pause();
    pausedAt = performance.now();
  }
}

const lives = new WeakMap<Element, AbortController>();

/** Puts an empty frame in the place of an element's content, for as long as its `life` is not aborted. */
export function mountFrame(
  element: Element,
  { formulaBar = true }: RenderOptions,
): { frame: Frame; life: AbortController } {
  if (!element?.ownerDocument) throw new FidelityError('invalid-argument', 'a grid needs an element to draw in');
  const host = element.ownerDocument.createElement('div');
  const life = new AbortController();
  lives.get(element)?.abort();
  lives.set(element, life);
  life.signal.addEventListener('abort', () => host.remove());
  element.replaceChildren(host);
  return { frame: new Frame(host, formulaBar), life };
}

/** Draws a sheet in a frame. To dispose of the view leaves the frame. */
export function showSheet(frame: Frame, workbook: Workbook, options: RenderOptions, others?: OtherSheets): SheetView {
  const choice = chooseSheet(workbook.sheets, options);
  const page = frame.stage.ownerDocument;
  const life = new AbortController();
  const grid = new LiveGrid(frame, choice.name, options, others, life.signal);
  const reaches = options.links ? (others?.reaches ?? (() => false)) : undefined;
  const load = async (): Promise<void> => {
    try {
      const reader = bookOf(workbook);
      await fill(grid, await SheetModel.open(reader, choice, canvasRuler(page)), { reaches, page }, life.signal);
      if (!life.signal.aborted) await grid.finish();
    } catch (error) {
      if (life.signal.aborted) return;
      await grid.finish(error);
      throw error;
    }
  };
  const loaded = load();
  // The grid tells the user of a fault, so a caller need not wait for it.
  loaded.catch(() => {});
  return {
    loaded,
    get omitted() {
      return grid.omitted;
    },
    select: (range) => grid.select(parseRange(range)),
    focus: () => grid.focus(),
    redraw: () => grid.redraw(),
    dispose: () => life.abort(),
  };
}

/**
 * Replaces the content of `element` with a grid that fills it, and fires `cellselect` on it for each selection.
 * The first rows show while the rest is read.
 */
export function renderSheet(element: Element, workbook: Workbook, options: RenderOptions = {}): SheetView {
  // A wrong argument leaves the element as it is.
  checkHolder(workbook);
  chooseSheet(workbook.sheets, options);
  const { frame, life } = mountFrame(element, options);
  const view = showSheet(frame, workbook, options);
  life.signal.addEventListener('abort', view.dispose);
  return Object.assign(view, { dispose: () => life.abort() });
}
