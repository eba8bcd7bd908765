// Makes our cells: from what a host holds, or from one of the file's that has moved.
import { cellWarning, columnName } from '../cell/address.js';
import { booleanCell, formatOf, isoCell, numberCell, type Site, textCell } from '../cell/cell.js';
import { FormatTable } from '../cell/formats.js';
import { rawText } from '../cell/inspect.js';
import type { Cell } from '../cell/types.js';
import type { Format } from '../format/compile.js';
import { parseIso } from '../format/iso.js';
import { ShownFormat } from '../format/shown.js';
import type { OpenOptions } from '../sheet/options.js';
import type { CellRules, Place } from './host.js';
import { isIsoCell } from './likeness.js';

function rebuild(cell: Cell, site: Site): Cell {
  if (cell.type === 'boolean') return booleanCell(site, cell.value);
  if (cell.type === 'string' || cell.type === 'error') return textCell(site, cell.type, cell.value, cell.raw);
  if (isIsoCell(cell)) return isoCell(site, cell.raw, parseIso(cell.raw, site.format.date1904));
  return numberCell(site, cell.raw, cell.stored);
}

export class CellMaker {
  readonly #options: OpenOptions;
  readonly #tables = new Map<boolean, FormatTable>();

  constructor(options: OpenOptions) {
    this.#options = options;
    this.#table(false);
  }

  #table(date1904: boolean): FormatTable {
    const table = this.#tables.get(date1904) ?? new FormatTable({ date1904, locale: this.#options.locale });
    this.#tables.set(date1904, table);
    return table;
  }

  #format(code: string, date1904: boolean, { sheet, row, column }: Place): Format {
    return this.#table(date1904).get(code, (warning, message) => {
      const ref = columnName(column) + row;
      this.#options.onWarning?.(cellWarning(warning, sheet, ref, message));
    });
  }

  /** The same value at `place`, with `formula`, and under `code` if that is given. */
  remake(cell: Cell, place: Place, formula: string | undefined, code?: string): Cell {
    const isInPlace = cell.sheet === place.sheet && cell.row === place.row && cell.column === place.column;
    if (isInPlace && code === undefined && formula === cell.formula) return cell;
    const own = formatOf(cell) as Format;
    const format = code === undefined ? own : this.#format(code, own.date1904, place);
    return rebuild(cell, { ...place, formula, format });
  }

  /** `code` is the file's, if it is known. A value that no cell can hold, such as NaN, gives undefined. */
  make<HostCell>(rules: CellRules<HostCell>, hostCell: HostCell, place: Place, code?: string): Cell | undefined {
    const { value, formula } = rules.read(hostCell);
    if (value === undefined) return undefined;
    const { date1904 } = rules;
    const format = this.#format(code ?? rules.recoverCode(hostCell), date1904, place);
    // A spread is slow, and this runs for each cell.
    const site: Site = { sheet: place.sheet, row: place.row, column: place.column, formula, format };
    if (typeof value === 'string') return textCell(site, 'string', value);
    if (typeof value === 'boolean') return booleanCell(site, value);
    if (typeof value === 'object' && 'error' in value) return textCell(site, 'error', value.error);
    const stored = rules.recoverNumber(hostCell, value);
    if (!Number.isFinite(stored)) return undefined;
    const shown = rules.recoverDisplay?.(hostCell);
    if (shown !== undefined && shown !== site.format.text(stored))
      site.format = new ShownFormat(site.format, { date1904, locale: this.#options.locale }, shown);
    const iso = rules.recoverIso?.(hostCell);
    if (iso !== undefined) return isoCell(site, iso, parseIso(iso, date1904));
    return numberCell(site, rawText(stored), stored);
  }
}
