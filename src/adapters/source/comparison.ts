// One sheet of the source beside one of the host's.
import type { Address } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { Host, HostSheet } from '../host.js';
import { fitsPlainly } from '../likeness.js';
import type { SourceSheet } from './read.js';

/** `lost`: the host never had the cell, so it has nothing to say against it. */
export type Finding = 'fits' | 'lost' | 'differs';

/** The value by which a cell is looked for at other addresses. */
export const searchValue = (cell: Cell): unknown => ('stored' in cell ? cell.stored : cell.raw);

export class Comparison<HostCell> {
  readonly host: Host<HostCell>;
  readonly source: SourceSheet;
  readonly sheet: HostSheet<HostCell>;
  /** A host that cannot read a sheet leaves it empty. */
  readonly #isEmpty: boolean;

  constructor(host: Host<HostCell>, source: SourceSheet, sheet: HostSheet<HostCell>) {
    this.host = host;
    this.source = source;
    this.sheet = sheet;
    const [anyCell] = sheet.cells();
    this.#isEmpty = anyCell === undefined;
  }

  /** How the host's cell at `address` stands to the source's `cell`. */
  at(address: Address, cell: Cell): Finding {
    const hostCell = this.sheet.find(address);
    const isOdd = this.source.oddTexts.size > 0 && this.source.oddTexts.has(cell.ref);
    if (hostCell === undefined)
      return this.#isEmpty || isOdd || fitsPlainly(undefined, cell) || this.sheet.leftOut(cell) ? 'lost' : 'differs';
    if (this.host.fits(hostCell, cell)) return 'fits';
    const { value = '', isCovered } = this.host.read(hostCell);
    if (isCovered) return 'lost';
    const isCutShort = isOdd && typeof value === 'string' && cell.raw.startsWith(value);
    return isCutShort && this.host.isAsLoaded?.(hostCell) !== false ? 'fits' : 'differs';
  }

  /** Whether the host's cell at `address` is the one loaded there, or undefined if that is not known. */
  isAsLoaded(address: Address): boolean | undefined {
    const hostCell = this.sheet.find(address);
    return hostCell === undefined ? undefined : this.host.isAsLoaded?.(hostCell);
  }
}
