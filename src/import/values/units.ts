// Notices when the formats or the typed amounts of a column say something that its values lose.
import { qualifiedRef } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { quote } from '../../errors.js';
import { plainCharacters } from '../../text/characters.js';
import { currencyOf } from '../../text/currency.js';
import { clashOf, formatUnit, type Unit } from '../../text/unit.js';
import type { Note } from '../job.js';
import type { Column } from '../schema/schema.js';

const MOST_UNITS = 20;

export class UnitWatch {
  /** About the first two units that cannot be the same. */
  note: Note | undefined;
  readonly #column: Column;
  readonly #codes = new Set<string>();
  readonly #units: { unit: Unit; cell: Cell }[] = [];

  constructor(column: Column) {
    this.#column = column;
  }

  add(cell: Cell): void {
    const currency = cell.type === 'string' ? currencyOf(plainCharacters(cell.value)) : undefined;
    const code = currency ?? cell.format;
    if (this.note || this.#codes.has(code)) return;
    this.#codes.add(code);
    const { key, signs } = this.#column;
    const unit: Unit =
      currency === undefined ? { ...formatUnit(code), ...(signs && { side: '' }) } : { currency, side: '' };
    for (const earlier of this.#units) {
      const [first, second] = clashOf(earlier.unit, unit) ?? [];
      if (first === undefined || second === undefined) continue;
      const places = `${quote(first)} in ${qualifiedRef(cell.sheet, earlier.cell.ref)} and ${quote(second)} in ${cell.ref}`;
      const cure =
        first === earlier.unit.side
          ? '"signs": {"Cr": 1, "Dr": -1} in the schema makes signs of them'
          : 'a text field with "view": "display" keeps them';
      this.note = {
        code: 'mixed-units',
        sheet: cell.sheet,
        message: `${quote(key)} loses what its cells show, ${places}; ${cure}`,
      };
      return;
    }
    if ((unit.currency || unit.side) && this.#units.length < MOST_UNITS) this.#units.push({ unit, cell });
  }
}
