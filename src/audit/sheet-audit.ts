// The second pass over a sheet, which looks at each cell in the light of the first.
import { columnName } from '../cell/address.js';
import { valueDigits } from '../cell/precision.js';
import type { Cell } from '../cell/types.js';
import { isRealDate } from '../format/iso.js';
import { isDateKind } from '../format/layout.js';
import { Ascii } from '../number/ascii.js';
import type { Digits } from '../number/digits.js';
import { type CellBatch, Kind, Trait } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import { examine } from './cells/examine.js';
import { Glance } from './cells/glance.js';
import { MixedUnits } from './cells/mixed-units.js';
import { ColumnSums } from './cells/totals.js';
import { Findings, type Selection } from './findings/findings.js';
import type { Observation } from './observation.js';
import type { Replayed, ReplayedCell } from './replay/replayed.js';
import type { ColumnTotal, FindingGroup, SheetSummary } from './report.js';
import { CellAtHand } from './setting/cell-at-hand.js';
import type { Setting } from './setting/setting.js';

export interface SheetResult {
  readonly summary: SheetSummary;
  readonly groups: FindingGroup[];
  readonly known: FindingGroup[];
  readonly totals: ColumnTotal[];
}

const withoutResult = (kind: 'no-cached-result' | 'uncalculated', message: string): Observation => ({
  kind,
  level: 'error',
  describe: () => ({ message }),
});

/** The reader tells of such formulas in warnings with these codes. */
const WITHOUT_RESULT: Readonly<Record<string, Observation | undefined>> = {
  'no-cached-result': withoutResult('no-cached-result', 'the formula has no result for an import to read'),
  uncalculated: withoutResult('uncalculated', 'the formula was never calculated, so an import reads a placeholder 0'),
};

/** Such a text is no number, and need not be unpacked. */
function startsWithLetter(batch: CellBatch, cell: number): boolean {
  const first = batch.textFrom(cell) < batch.textTo(cell) ? batch.textList(cell).bytes[batch.textFrom(cell)] : 0;
  return (first as number) >= Ascii.UpperA && (first as number) < Ascii.Last;
}

/** Put off, because it is seldom needed. Undefined for a cell with no formula. */
type FormulaText = (() => string | undefined) | undefined;

type Watcher = (cell: Cell, observations: readonly Observation[]) => void;

export class SheetAudit {
  readonly #reader: Book;
  readonly #sheet: string;
  readonly #setting: Setting;
  readonly #replayed: Replayed | undefined;
  readonly #findings: Findings;
  readonly #sums: (ColumnSums | undefined)[] = [];
  #at: CellAtHand | undefined;
  readonly #units: MixedUnits;
  readonly #glance = new Glance();
  #cells = 0;
  #lastRow = 0;
  #lastColumn = 0;

  constructor(reader: Book, sheet: string, setting: Setting, replayed: Replayed | undefined, selection: Selection) {
    this.#reader = reader;
    this.#sheet = sheet;
    this.#setting = setting;
    this.#replayed = replayed;
    const labelOf = (): string => this.#at?.rowLabel ?? '';
    this.#units = new MixedUnits(setting.roles);
    this.#findings = new Findings(selection, (row, column) => setting.roles.headerAt(row, column), labelOf);
  }

  /** All that is remarkable about a cell that has a value. */
  #observe(
    cell: Cell,
    at: CellAtHand,
    replayed: ReplayedCell | undefined,
    digits: Digits | undefined,
  ): readonly Observation[] {
    const own = examine(cell, at, this.#setting, replayed?.knowledge, digits);
    return replayed?.observations ? [...replayed.observations, ...own] : own;
  }

  /** Takes each batch of the reader's `scan`. `watch` is shown each cell that is remarkable. */
  async add(batch: CellBatch, watch?: Watcher): Promise<void> {
    const told = new Map<string | undefined, Observation | undefined>();
    for (const warning of await this.#reader.warningsOf(batch)) {
      const observation = WITHOUT_RESULT[warning.code];
      if (observation || warning.code === 'rich-value') told.set(warning.ref, observation);
      if (!observation) this.#reader.warn(warning);
    }
    this.#addCells(batch, told, watch);
  }

  /** One cell at a time, because objects that die at once keep the heap small. */
  #addCells(batch: CellBatch, told: ReadonlyMap<string | undefined, Observation | undefined>, watch?: Watcher): void {
    const at = new CellAtHand(batch);
    const formulaAt = (): string | undefined => batch.cell(at.cell).formula;
    for (this.#at = at; at.cell < batch.length; at.cell++) {
      const [row, column] = [batch.row(at.cell), batch.column(at.cell)];
      this.#lastRow = row;
      this.#lastColumn = Math.max(this.#lastColumn, column);
      if (batch.hasValue(at.cell)) this.#cells++;
      const replayed = this.#replayed?.factsOf(this.#sheet, row, column);
      const formula = batch.has(at.cell, Trait.Formula) ? formulaAt : undefined;
      const mixed = batch.kind(at.cell) === Kind.Number ? this.#units.look(at) : undefined;
      const isRoutine = told.size === 0 && !mixed && !replayed?.observations && !watch;
      if (isRoutine && this.#addQuickly(batch, at.cell, formula, replayed)) continue;
      const cell = batch.cell(at.cell);
      const digits = cell.type === 'number' ? valueDigits(cell) : undefined;
      if (cell.type === 'number' && digits) this.#sumsFor(row, column, formula, replayed)?.add(cell, digits);
      const own =
        told.size > 0 && told.has(cell.ref)
          ? [told.get(cell.ref) ?? []].flat()
          : this.#observe(cell, at, replayed, digits);
      const observations = mixed ? [mixed, ...own] : own;
      for (const observation of observations) this.#findings.add(cell, observation);
      if (observations.length > 0) watch?.(cell, observations);
    }
  }

  /** Deals with a word, a date or an everyday number. Returns false, and does nothing, for any other cell. */
  #addQuickly(batch: CellBatch, cell: number, formula: FormulaText, replayed: ReplayedCell | undefined): boolean {
    const kind = batch.kind(cell);
    if (kind === Kind.SharedString || kind === Kind.String) return startsWithLetter(batch, cell);
    if (kind !== Kind.Number || replayed?.knowledge === 'drifted') return false;
    const [x, format, glance] = [batch.number(cell), batch.shownFormat(cell), this.#glance];
    const layout = format.branch(x)?.layout;
    if (!layout || format !== batch.format(cell)) return false;
    if (format.showsDates) return isDateKind(layout.kind) && isRealDate(x, layout.kind, format.date1904);
    if (!glance.look(batch, cell, layout, replayed?.knowledge === 'sound')) return false;
    const [row, column, findings] = [batch.row(cell), batch.column(cell), this.#findings];
    const spelling = glance.spelling && findings.fullGroup(glance.spelling, column);
    const rounding = glance.rounding && findings.fullGroup(glance.rounding, column);
    if ((glance.spelling && !spelling) || (glance.rounding && !rounding)) return false;
    if (spelling) spelling.count++;
    if (rounding) rounding.count++;
    if (spelling || rounding) findings.map.add(row, column, 'info', spelling && rounding ? 2 : 1);
    this.#sumsFor(row, column, formula, replayed)?.addGlanced(x, glance);
    return true;
  }

  /** The sums that a number is to be added to. A heading has none, and a total is only counted. */
  #sumsFor(
    row: number,
    column: number,
    formula: FormulaText,
    replayed: ReplayedCell | undefined,
  ): ColumnSums | undefined {
    const { roles } = this.#setting;
    if (roles.isHeading(row, column)) return undefined;
    this.#sums[column] ??= new ColumnSums();
    const sums = this.#sums[column];
    if (!roles.isTotal(row, column, formula, replayed?.formula)) return sums;
    sums.leaveOutTotal();
    return undefined;
  }

  result(): SheetResult {
    const [sheet, lastRow, lastColumn, findings] = [this.#sheet, this.#lastRow, this.#lastColumn, this.#findings];
    findings.map.cover(lastRow, lastColumn);
    const totals = this.#sums.flatMap((sums, column) =>
      sums ? { sheet, column: columnName(column), header: this.#setting.roles.headerOf(column), ...sums.result() } : [],
    );
    const summary = { name: sheet, cells: this.#cells, lastRow, lastColumn, map: findings.map.result() };
    return { summary, groups: findings.groups('fresh'), known: findings.groups('known'), totals };
  }
}
