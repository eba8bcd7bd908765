// The sheet in view. Its grid shows at once, and gets the audit's marks when the worker has them.
import { type FindingLevel, LEVEL_SIGNS, LEVELS } from '../audit/kinds.js';
import { type Address, parseRef, placeKey } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { countWhile } from '../sorted.js';
import { type CellMark, renderSheet, type SheetSelection, type SheetView } from '../web/index.js';
import { counted } from '../words.js';
import type { Workbook } from '../workbook.js';
import { byId, make } from './dom.js';
import { showAuditState, showDetails, showFindings } from './panel.js';
import type { Opening, SheetFindings } from './protocol.js';
import { Session } from './session.js';

const COLORS: Record<FindingLevel, Pick<CellMark, 'color' | 'wash'>> = {
  error: { color: '#c4231a', wash: '#f030201c' },
  warning: { color: '#b56f00', wash: '#ffbe0028' },
  info: { color: '#4f86cc' },
};
const MARKS = LEVELS.map((level): CellMark => ({ sign: LEVEL_SIGNS[level], label: level, ...COLORS[level] }));

function markAt({ places, levels }: SheetFindings, place: Address): CellMark | undefined {
  const key = placeKey(place);
  const at = countWhile(places.length, (index) => (places[index] as number) < key);
  return places[at] === key ? MARKS[levels[at] as number] : undefined;
}

export class OpenSheet {
  readonly name: string;
  readonly view: SheetView;
  readonly #session: Session;
  readonly #life = new AbortController();
  #findings: SheetFindings | undefined;
  #selection: SheetSelection | undefined;

  constructor(workbook: Workbook, opening: Opening, name: string, textOf: (cell: Cell) => string | undefined) {
    const [element, progress] = [byId('sheet'), make('progress', { value: 0, ariaLabel: 'Audit' })];
    this.name = name;
    element.addEventListener('cellselect', ({ detail }) => this.#explain(detail), { signal: this.#life.signal });
    const markOf = (place: Address): CellMark | undefined => this.#findings && markAt(this.#findings, place);
    this.view = renderSheet(element, workbook, { sheet: name, widenColumns: true, textOf, markOf });
    this.#session = new Session((share) => Object.assign(progress, { value: share }));
    showAuditState('Auditing the sheet', progress);
    this.#session.call('audit', { ...opening, sheet: name }).then(
      (findings) => this.#mark(findings),
      ({ message }: Error) => showAuditState(`The sheet could not be audited: ${message}`),
    );
  }

  get selected(): string | undefined {
    return this.#selection?.ref;
  }

  #mark(findings: SheetFindings): void {
    const { cells, groups, warnings } = findings;
    this.#findings = findings;
    byId('size').textContent = counted(cells, 'cell');
    showFindings(groups, warnings, (ref) => {
      this.view.select(ref);
      this.view.focus();
    });
    this.view.redraw();
    // A number that the user is typing keeps the panel.
    if (this.#selection && !byId('explain').matches(':focus-within')) this.#explain(this.#selection);
  }

  async #explain(selection: SheetSelection): Promise<void> {
    this.#selection = selection;
    const { sheet, ref, cell } = selection;
    const found = this.#findings && (await this.#session.call('details', { sheet, ...(parseRef(ref) as Address) }));
    showDetails(`Cell ${ref}`, cell ?? 'This cell has no value.', found?.findings, found?.trace);
  }

  close(): void {
    this.#life.abort();
    this.#session.end();
    this.view.dispose();
    for (const id of ['details', 'findings', 'size']) byId(id).replaceChildren();
  }
}
