// Lays the file's own cells over a host's, for as long as the host's stay as they were loaded.
import { parseRef } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { FidelityError, quote } from '../errors.js';
import type { OpenOptions } from '../xlsx/options.js';
import { WorkbookReader } from '../xlsx/reader.js';
import type { WorkbookSource } from '../xlsx/source.js';
import { CellMaker, type Held, type Host, isIsoCell, type Place } from './host.js';

export interface AdaptOptions extends OpenOptions {
  /** The .xlsx file that the host loaded. It gives back the raw text, the true format codes and the true serials. */
  source?: WorkbookSource;
}

/** Our view of another library's workbook. */
export interface Adapter {
  /** The cell at a reference such as `B2`, or undefined if it has no value. An edit in the host wins. */
  cell(sheet: string, ref: string): Cell | undefined;
  /** Corrects the host's numbers and cached results in place. Returns how many cells changed. */
  apply(): number;
}

/** A cell of the file, and what the host held for it when the two last agreed. */
interface Entry {
  readonly cell: Cell;
  value: unknown;
  code: string | undefined;
}

const NOTHING: Held = { value: undefined, code: undefined, formula: undefined };
const keyOf = ({ sheet, row, column }: Place): string => `${row},${column},${sheet}`;

/** Something to compare with `Object.is`, and that a later change of the host's object cannot reach. */
function fingerprint({ value }: Held): unknown {
  if (typeof value === 'object') return 'error' in value ? `error ${value.error}` : `date ${value.getTime()}`;
  return typeof value === 'string' ? `text ${value}` : value;
}

export function mismatch(reason: string, place?: { sheet: string; ref: string }): FidelityError {
  return new FidelityError('source-mismatch', `the source is not the file that was loaded: ${reason}`, place);
}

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

  check(): void {
    const [all, numbers] = [this.#all, this.#numbers];
    // Hosts misread some kinds of text, so text alone does not outvote numbers that all agree.
    const isVouchedFor = numbers.same > 0 && numbers.different === 0;
    const isOutvoted = all.different > all.same || numbers.different > Math.max(numbers.same, 1);
    if (!this.#first || isVouchedFor || !isOutvoted) return;
    const { sheet, ref } = this.#first;
    const reason = `${all.different} of ${all.same + all.different} cells differ, first ${ref} of ${quote(sheet)}; if those are your edits, call adapt before making them`;
    throw mismatch(reason, { sheet, ref });
  }
}

async function readEntries<HostCell>(host: Host<HostCell>, reader: WorkbookReader): Promise<Map<string, Entry>> {
  const hostSheets = host.sheetNames();
  if (
    hostSheets.length > 0 &&
    reader.sheets.length > 0 &&
    !reader.sheets.some(({ name }) => hostSheets.includes(name))
  ) {
    throw mismatch(
      `it has the sheets ${reader.sheets.map(({ name }) => quote(name)).join(', ')}, and the workbook has none of them`,
    );
  }
  const [entries, agreement] = [new Map<string, Entry>(), new Agreement()];
  for (const { name } of reader.sheets) {
    // A host that cannot read a sheet leaves it out or empty. The file's cells then stand unopposed.
    const [anyCell] = host.cells(name);
    for await (const rows of reader.batches(name)) {
      for (const cell of rows.flatMap(({ cells }) => cells)) {
        const hostCell = host.find(cell);
        const held = hostCell === undefined ? NOTHING : host.read(hostCell);
        const isOpposed = anyCell !== undefined && !held.isCovered;
        const agrees = !isOpposed || host.fits(held.value, cell);
        if (isOpposed) agreement.add(cell, agrees);
        if (agrees) entries.set(keyOf(cell), { cell, value: fingerprint(held), code: held.code });
      }
    }
  }
  agreement.check();
  const hasNumbers = (sheet: string): boolean =>
    [...host.cells(sheet)].some(([, cell]) => Number.isFinite(host.read(cell).value));
  if (entries.size === 0 && hostSheets.some(hasNumbers))
    throw mismatch('it has none of the numbers that the workbook has');
  return entries;
}

/** `makeHost` is told the file's date system, if there is a source. */
export async function createAdapter<HostCell>(
  makeHost: (date1904: boolean | undefined) => Host<HostCell>,
  options: AdaptOptions,
): Promise<Adapter> {
  const maker = new CellMaker(options);
  const reader = options.source === undefined ? undefined : await WorkbookReader.open(options.source, options);
  const host = makeHost(reader?.date1904);
  const entries = reader ? await readEntries(host, reader) : new Map<string, Entry>();
  reader?.close();

  const unedited = (place: Place, held: Held): Entry | undefined => {
    const entry = entries.get(keyOf(place));
    return entry && Object.is(entry.value, fingerprint(held)) ? entry : undefined;
  };

  const resolve = (place: Place, hostCell: HostCell | undefined): Cell | undefined => {
    const held = hostCell === undefined ? NOTHING : host.read(hostCell);
    const entry = unedited(place, held);
    if (hostCell === undefined || (entry && entry.code === held.code)) return entry?.cell;
    // Only the format was edited, so the file's digits still hold.
    const raw = entry && 'stored' in entry.cell && !isIsoCell(entry.cell) ? entry.cell.raw : undefined;
    return maker.make(host, hostCell, place, raw);
  };

  return {
    cell(sheet, ref) {
      const address = parseRef(ref);
      if (!address)
        throw new FidelityError('invalid-argument', `${quote(String(ref))} is not a cell reference such as B2`);
      const place = { sheet, ...address };
      return resolve(place, host.find(place));
    },
    apply() {
      let count = 0;
      for (const sheet of host.sheetNames()) {
        for (const [place, hostCell] of host.cells(sheet)) {
          const held = host.read(hostCell);
          const [entry, cell] = [unedited(place, held), held.isCovered ? undefined : resolve(place, hostCell)];
          if (!cell || !host.correct(hostCell, cell, entry !== undefined)) continue;
          count++;
          if (entry) entry.value = fingerprint(host.read(hostCell));
        }
      }
      host.finish?.();
      return count;
    },
  };
}
