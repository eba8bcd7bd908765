// Columns whose formats name different units, so that their numbers alone cannot be compared or added.

import { quote } from '../../errors.js';
import type { Format } from '../../format/compile.js';
import type { FoundTable } from '../../table/table.js';
import { clashOf, formatUnit, type Unit } from '../../text/unit.js';
import type { Observation } from '../observation.js';
import type { CellAtHand } from '../setting/cell-at-hand.js';
import type { TableRoles } from '../setting/roles.js';

/** More than this many units in a column that all agree are spellings of one. */
const MOST_UNITS = 8;

interface Column {
  readonly table: FoundTable;
  /** The first cell of each unit. */
  readonly units: Map<Unit, string>;
  isMixed: boolean;
}

export class MixedUnits {
  readonly #roles: TableRoles;
  readonly #units = new Map<Format, Unit | undefined>();
  readonly #columns: (Column | undefined)[] = [];
  /** The format of each column's last number, if it named no unit. Most do not, and this passes them quickly. */
  readonly #plain: (Format | undefined)[] = [];

  constructor(roles: TableRoles) {
    this.#roles = roles;
  }

  #unitOf(format: Format): Unit | undefined {
    if (!this.#units.has(format)) {
      const unit = formatUnit(format.code);
      this.#units.set(format, unit.currency || unit.side ? unit : undefined);
    }
    return this.#units.get(format);
  }

  /** Takes each number of the sheet in turn. The first that clashes with another of its table's column has the finding. */
  look(at: CellAtHand): Observation | undefined {
    const { batch, cell } = at;
    const format = batch.format(cell);
    const column = batch.column(cell);
    if (format === this.#plain[column]) return undefined;
    const unit = this.#unitOf(format);
    if (!unit) this.#plain[column] = format;
    const row = batch.row(cell);
    const table = unit && this.#roles.tableAt(row, column);
    if (!unit || !table) return undefined;
    if (this.#columns[column]?.table !== table) this.#columns[column] = { table, units: new Map(), isMixed: false };
    const seen = this.#columns[column];
    if (seen.isMixed || seen.units.has(unit) || seen.units.size >= MOST_UNITS) return undefined;
    // Nothing is lost of a zero, of a side that the sign tells too, or of a currency that the row names.
    const number = batch.number(cell);
    const isTold = number === 0 || (unit.side ? number < 0 : at.rowNamesCurrency);
    if (isTold || !this.#roles.isRecord(row, column)) return undefined;
    for (const [other, ref] of seen.units) {
      const clash = clashOf(unit, other);
      if (!clash) continue;
      seen.isMixed = true;
      const message = `its format says ${quote(clash[0])} and that of ${ref} says ${quote(clash[1])}, but an import gets only the numbers`;
      return { kind: 'mixed-units', level: 'warning', describe: () => ({ message }) };
    }
    seen.units.set(unit, batch.ref(cell));
    return undefined;
  }
}
