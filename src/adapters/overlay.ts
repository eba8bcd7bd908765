// The file's own cells, laid over a host's for as long as those stay as they were loaded.
import { qualifiedRef } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { FidelityError, quote, type Warning } from '../errors.js';
import { Trait } from '../xlsx/batch.js';
import type { WorkbookReader } from '../xlsx/reader.js';
import { type Held, type Host, NOTHING, type Place } from './host.js';

/** A cell of the file, and what the host held for it when the two last agreed. */
export interface Entry {
  readonly cell: Cell;
  /** False for a cell that `apply` made from the host alone. */
  readonly isInSource: boolean;
  /** The host's cell object, if the two ever agreed. */
  readonly hostCell: unknown;
  readonly code: string | undefined;
  readonly value: unknown;
}

const NEVER_AGREED = Symbol('never agreed');

export const keyOf = ({ sheet, row, column }: Place): string => `${row},${column},${sheet}`;

/** Something to compare with `Object.is`, and that a later change of the host's object cannot reach. */
export function fingerprint({ value }: Held): unknown {
  if (typeof value === 'object') return 'error' in value ? `error ${value.error}` : `date ${value.getTime()}`;
  return typeof value === 'string' ? `text ${value}` : value;
}

export function mismatch(reason: string, place?: { sheet: string; ref: string }): FidelityError {
  return new FidelityError('source-mismatch', `the source is not the file that was loaded: ${reason}`, place);
}

const isCutShort = ({ value = '' }: Held, { raw }: Cell): boolean => typeof value === 'string' && raw.startsWith(value);

/** A few differing cells are edits. If most cells or most numbers differ, the source is another file. */
class Agreement {
  readonly #all = { same: 0, different: 0 };
  readonly #numbers = { same: 0, different: 0 };
  #first: Cell | undefined;

  add(cell: Cell, agrees: boolean): void {
    for (const tally of 'stored' in cell ? [this.#all, this.#numbers] : [this.#all])
      tally[agrees ? 'same' : 'different']++;
    if (!agrees) this.#first ??= cell;
  }

  get hasNoMatch(): boolean {
    return this.#all.same === 0;
  }

  /** Throws for another file. For a few differences it gives a warning, since they too may come from one. */
  verdict(): Warning | undefined {
    if (!this.#first) return undefined;
    const [all, numbers, { sheet, ref }] = [this.#all, this.#numbers, this.#first];
    const difference = `${all.different} of ${all.same + all.different} cells differ, first ${qualifiedRef(sheet, ref)}`;
    // Hosts misread some kinds of text, so text alone does not outvote numbers that all agree.
    const isVouchedFor = numbers.same > 0 && numbers.different === 0;
    if (!isVouchedFor && (all.different > all.same || numbers.different > Math.max(numbers.same, 1))) {
      throw mismatch(`${difference}; if those are your edits, call adapt before making them`, { sheet, ref });
    }
    return {
      code: 'edited-cells',
      sheet,
      ref,
      message: `between source and workbook, ${difference}; the workbook's are used`,
    };
  }
}

/** Every cell of the source, by `keyOf`. Throws `source-mismatch` if the host was loaded from another file. */
export async function readOverlay<HostCell>(host: Host<HostCell>, reader: WorkbookReader): Promise<Map<string, Entry>> {
  const [hostSheets, ownSheets] = [host.sheetNames(), reader.sheets.map(({ name }) => name)];
  if (hostSheets.length > 0 && ownSheets.length > 0 && !ownSheets.some((name) => hostSheets.includes(name))) {
    throw mismatch(`the workbook has none of its sheets, ${ownSheets.map(quote).join(', ')}`);
  }
  const [entries, agreement] = [new Map<string, Entry>(), new Agreement()];
  for (const name of ownSheets) {
    // A host that cannot read a sheet leaves it out or empty. The file's cells then stand unopposed.
    const [anyCell] = host.cells(name);
    for await (const batch of reader.batches(name)) {
      for (let index = 0; index < batch.length; index++) {
        if (!batch.hasValue(index)) continue;
        const cell = batch.cell(index);
        const hostCell = host.find(cell);
        const held = hostCell === undefined ? NOTHING : host.read(hostCell);
        const isOpposed = anyCell !== undefined && !held.isCovered && !host.skipped?.(cell);
        const agrees =
          !isOpposed || host.fits(held.value, cell) || (batch.has(index, Trait.OddText) && isCutShort(held, cell));
        if (isOpposed) agreement.add(cell, agrees);
        const [agreed, value] = agrees ? [hostCell, fingerprint(held)] : [NEVER_AGREED, NEVER_AGREED];
        entries.set(keyOf(cell), { cell, isInSource: true, hostCell: agreed, code: held.code, value });
      }
    }
  }
  const warning = agreement.verdict();
  const hasNumbers = (sheet: string): boolean =>
    [...host.cells(sheet)].some(([, cell]) => Number.isFinite(host.read(cell).value));
  if (agreement.hasNoMatch && hostSheets.some(hasNumbers))
    throw mismatch('it has none of the numbers that the workbook has');
  if (warning) reader.warn(warning);
  return entries;
}
