// A grid with a tab for each sheet. Only the sheet in view is read and held.
import { parseRange, splitQualifiedRef } from '../cell/address.js';
import { bookOf, checkHolder } from '../sheet/book.js';
import { findSheet, type Sheet, type Tabs } from '../sheet/sheets.js';
import type { Workbook } from '../workbook.js';
import type { RenderOptions } from './grid/grid.js';
import { mountFrame, type SheetView, showSheet } from './render-sheet.js';
import { type Omission, omission } from './sheet/omissions.js';

/** A workbook in a page. What it has of a `SheetView` is about the sheet in view, and `select` also takes `Sheet2!B2`. */
export interface WorkbookView extends SheetView {
  /** The name of the sheet in view. It is undefined until the tabs are read. */
  readonly sheet: string | undefined;
  /** What is not drawn on the sheets that have been in view, and each sheet that holds only a chart. */
  readonly omitted: readonly Omission[];
  /** Brings a sheet into view, by name or by index from 0. */
  show(sheet: string | number): void;
}

const TABS_CSS = `
#tabs{flex:1 1 240px;min-width:0;display:flex;overflow-x:auto;scrollbar-width:thin}
#tabs button{flex:none;padding:4px 14px;font:inherit;font-size:13px;color:inherit;background:none;border:0;border-bottom:3px solid transparent;outline-offset:-2px;cursor:pointer}
#tabs [aria-current=true]{font-weight:700;color:#16704a;background:#fff;border-color:currentColor}
.stage>p{margin:48px 16px;font-size:14px;text-align:center}
@media (forced-colors:active){#tabs [aria-current=false]{border-color:Canvas}}`;

/** As `renderSheet`, with tabs. It opens on the sheet that was saved as active, unless `sheet` names another. */
export function renderWorkbook(
  element: Element,
  workbook: Workbook,
  options: Omit<RenderOptions, 'range'> = {},
): WorkbookView {
  checkHolder(workbook);
  const { sheets } = workbook;
  const first = findSheet(sheets, options.sheet).name;
  const { frame, life } = mountFrame(element, options);
  const strip = frame.skin.make('div', { id: 'tabs', role: 'group', ariaLabel: 'Sheets' });
  frame.skin.addCss(TABS_CSS);
  frame.foot.prepend(strip);
  const holdsCells = (name: string): boolean => sheets.some((sheet) => sheet.name === name);
  const reaches = (name: string): boolean => findSheet(sheets, name).visibility !== 'veryHidden';
  const omitted = new Map<string, readonly Omission[]>();
  const selections = new Map<string, string>();
  let current: { name: string; view?: SheetView } | undefined;
  /** What was asked of the view before it had a sheet. */
  const early: (() => void)[] = [];
  frame.skin.root.host.addEventListener('cellselect', (event) => {
    const { sheet, range } = (event as HTMLElementEventMap['cellselect']).detail;
    selections.set(sheet, range);
  });

  const markTab = (): void => {
    for (const tab of strip.querySelectorAll('button')) {
      tab.ariaCurrent = String(tab.value === current?.name);
      // `scrollIntoView` would move the page as well.
      const start = tab.offsetLeft - strip.offsetLeft;
      const end = start + tab.offsetWidth - strip.clientWidth;
      if (tab.value === current?.name) strip.scrollLeft = Math.min(Math.max(strip.scrollLeft, end), start);
    }
  };
  const open = (name: string, range?: string): void => {
    if (life.signal.aborted) return;
    if (name !== current?.name) {
      if (current?.view) omitted.set(current.name, current.view.omitted);
      current?.view?.dispose();
      current = { name };
      if (holdsCells(name))
        current.view = showSheet(
          frame,
          workbook,
          { ...options, sheet: name, range: undefined },
          { reaches, open: follow },
        );
      else frame.clear(frame.skin.make('p', {}, 'This sheet holds a chart or a dialog, which is not drawn.'));
      range ??= selections.get(name);
      markTab();
    }
    if (range) current.view?.select(range);
  };
  const follow = (name: string, range: string): void => {
    open(name, range);
    current?.view?.focus();
  };
  const addTabs = (tabs: readonly Sheet[]): void => {
    for (const { name, visibility } of tabs) {
      if (visibility === 'veryHidden') continue;
      if (!holdsCells(name)) omitted.set(name, [omission('chart', name)]);
      const label = visibility === 'hidden' ? `${name} (hidden)` : name;
      strip.append(frame.skin.make('button', { type: 'button', value: name, onclick: () => open(name) }, label));
    }
  };
  const readTabs = async (): Promise<Tabs> => bookOf(workbook).tabs();
  const start = async (): Promise<void> => {
    // If this fails, so does the read of the sheet, which then tells why.
    const tabs = await readTabs().catch(() => undefined);
    const { all = sheets, active } = tabs ?? {};
    addTabs(all);
    const opensActive = options.sheet === undefined && active?.visibility === 'visible' && holdsCells(active.name);
    if (!current) open(opensActive ? active.name : first);
    markTab();
    for (const act of early) act();
  };
  const started = start();
  const onceOpen = (act: () => void): void => void (current ? act() : early.push(act));
  life.signal.addEventListener('abort', () => current?.view?.dispose());
  return {
    get sheet() {
      return current?.name;
    },
    get loaded() {
      return started.then(() => current?.view?.loaded);
    },
    get omitted() {
      if (current?.view) omitted.set(current.name, current.view.omitted);
      return [...omitted.values()].flat();
    },
    show: (sheet) => open(findSheet(sheets, sheet).name),
    select(place) {
      const { sheet, ref } = splitQualifiedRef(place);
      parseRange(ref);
      if (sheet === undefined) onceOpen(() => current?.view?.select(ref));
      else open(findSheet(sheets, sheet).name, ref);
    },
    focus: () => onceOpen(() => current?.view?.focus()),
    redraw: () => current?.view?.redraw(),
    dispose: () => life.abort(),
  };
}
