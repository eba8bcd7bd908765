// The workbook in view. Its grid shows at once, and gets the audit's marks and the table's shading when the worker has them.
import { LEVEL_SIGNS, LEVELS } from '../audit/kinds.js';
import { type Address, parseRef, placeKey } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { countWhile } from '../sorted.js';
import { type CellMark, renderWorkbook, type SheetSelection, type WorkbookView } from '../web/index.js';
import type { Workbook } from '../workbook.js';
import { showCell } from './cell-panel.js';
import { byId, make } from './dom.js';
import type { Audited, ImportView, Opening, SheetMarks } from './protocol.js';
import { Session } from './session.js';
import { shadeAt, showTable, showTableState } from './table-panel.js';
import { showAuditState, showVerdict } from './verdict-panel.js';

const COLORS = {
  error: { color: '#c4231a', wash: '#f030201c' },
  warning: { color: '#b56f00', wash: '#ffbe0028' },
};
/** A note that needs no action gets no mark. */
const MARKS = LEVELS.map((level) =>
  level === 'info' ? undefined : { sign: LEVEL_SIGNS[level], label: level, ...COLORS[level] },
);

function markAt({ places, levels }: SheetMarks, place: Address): CellMark | undefined {
  const key = placeKey(place);
  const at = countWhile(places.length, (index) => (places[index] as number) < key);
  return places[at] === key ? MARKS[levels[at] as number] : undefined;
}

export class OpenBook {
  readonly view: WorkbookView;
  selection: SheetSelection | undefined;
  readonly #session: Session;
  readonly #life = new AbortController();
  readonly #tables = new Map<string, ImportView>();
  readonly #shades = byId<HTMLInputElement>('shade');
  #audited: Audited | undefined;

  constructor(workbook: Workbook, opening: Opening, textOf: (cell: Cell) => string | undefined) {
    const element = byId('sheet');
    const progress = make('progress', { value: 0, ariaLabel: 'Checking' });
    const { signal } = this.#life;
    element.addEventListener('cellselect', ({ detail }) => this.#onSelect(detail), { signal });
    this.#shades.addEventListener('change', () => this.view.redraw(), { signal });
    const markOf = (place: Address & { sheet: string }): CellMark | undefined => this.#markAt(place);
    this.view = renderWorkbook(element, workbook, { widenColumns: true, links: true, textOf, markOf });
    this.#session = new Session((share) => Object.assign(progress, { value: share }));
    showAuditState('Checking the workbook…', progress);
    this.#session.call('audit', opening).then(
      (audited) => this.#onAudit(audited),
      ({ message }: Error) => showAuditState('The workbook could not be checked.', message),
    );
  }

  #markAt(place: Address & { sheet: string }): CellMark | undefined {
    const marks = this.#audited?.marks.get(place.sheet);
    const table = this.#shades.checked ? this.#tables.get(place.sheet) : undefined;
    const finding = marks && markAt(marks, place);
    const shade = table && shadeAt(table, place);
    return finding && shade ? { ...finding, wash: shade.wash } : (finding ?? shade);
  }

  readonly #jump = (place: string): void => {
    this.view.select(place);
    this.view.focus();
  };

  #onAudit(audited: Audited): void {
    this.#audited = audited;
    showVerdict(audited, this.#jump);
    this.view.redraw();
    // A number that the user is typing keeps the panel.
    if (this.selection && !byId('explain').matches(':focus-within')) this.#explain(this.selection);
  }

  #onSelect(selection: SheetSelection): void {
    const isNewSheet = selection.sheet !== this.selection?.sheet;
    this.selection = selection;
    this.#explain(selection);
    if (isNewSheet) this.#findTable(selection.sheet);
  }

  async #findTable(sheet: string): Promise<void> {
    showTableState('Looking for a table…');
    try {
      const view = this.#tables.get(sheet) ?? (await this.#session.call('table', sheet));
      this.#tables.set(sheet, view);
      if (sheet !== this.selection?.sheet) return;
      showTable(view, this.#jump);
      this.view.redraw();
    } catch (error) {
      if (sheet === this.selection?.sheet) showTableState(`No table could be found: ${(error as Error).message}`);
    }
  }

  async #explain(selection: SheetSelection): Promise<void> {
    const { sheet, ref, cell } = selection;
    const found = this.#audited && (await this.#session.call('details', { sheet, ...(parseRef(ref) as Address) }));
    if (selection === this.selection)
      showCell(`Cell ${ref}`, cell ?? 'This cell has no value.', found?.findings, found?.trace);
  }

  close(): void {
    this.#life.abort();
    this.#session.end();
    this.view.dispose();
    for (const id of ['headline', 'fixes', 'table', 'cell', 'views', 'findings']) byId(id).replaceChildren();
  }
}
