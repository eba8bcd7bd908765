// What an adapter must know of its host library. adapter.ts does the rest.

import { type Address, columnName, qualifiedRef } from '../cell/address.js';
import { booleanCell, numberCell, type Site, textCell } from '../cell/cell.js';
import { FormatTable } from '../cell/formats.js';
import { rawText } from '../cell/inspect.js';
import type { Cell } from '../cell/types.js';
import type { Format } from '../format/compile.js';
import type { OpenOptions } from '../xlsx/options.js';
import { resolveEscapes } from '../xlsx/spelling.js';

/** A host cell's value, or the cached result of its formula. */
export type HeldValue = number | string | boolean | Date | { error: string } | undefined;

export interface Held {
  readonly value: HeldValue;
  /** The format code, as the host spells it. */
  readonly code: string | undefined;
  readonly formula: string | undefined;
  /** Whether the host dropped the value because the cell lies under a merge. */
  readonly isCovered?: boolean;
}

export const NOTHING: Held = { value: undefined, code: undefined, formula: undefined };

export interface Place extends Address {
  readonly sheet: string;
}

export interface Host<HostCell> {
  readonly date1904: boolean;
  sheetNames(): string[];
  cells(sheet: string): Iterable<[Place, HostCell]>;
  find(place: Place): HostCell | undefined;
  /** Whether the host was told not to load this place. */
  skipped?(place: Place): boolean;
  read(cell: HostCell): Held;
  /** Whether the host could have made this value of the file's cell, with all its quirks. */
  fits(value: HeldValue, cell: Cell): boolean;
  /** The true format code, as far as the host's cell tells it. */
  recoverCode(cell: HostCell): string;
  /** The serial behind one of the host's Dates. */
  serialOf(date: Date): number;
  /** Writes our cell's number into the host's. Returns whether that changed anything. */
  correct(hostCell: HostCell, cell: Cell, isInSource: boolean): boolean;
  /** Called after the last `correct`. */
  finish?(): void;
}

/** Hosts differ on escapes, entities, line ends and phonetic runs, so text is compared without those. */
function sameText(held: string, own: string): boolean {
  if (held === own) return true;
  const plain = (text: string): string => resolveEscapes(text).replace(/&#?\w+;|[\p{Cc}&<>"']/gu, '');
  return plain(held) === plain(own);
}

/** `fits` for all but Dates and `t="d"` cells. */
export function fitsPlainly(value: HeldValue, cell: Cell): boolean {
  if ('stored' in cell) return value === cell.stored || value === cell.value;
  if (cell.type === 'string')
    return typeof value === 'string' ? sameText(value, cell.value) : value === undefined && cell.value.trim() === '';
  if (cell.type === 'boolean') return typeof value === 'boolean' && value === cell.value;
  return typeof value === 'object' && 'error' in value && value.error === cell.value;
}

/** Whether the file spells this date in ISO 8601 and not as a serial. */
export function isIsoCell(cell: Cell): boolean {
  return cell.type === 'date' && Number(cell.raw) !== cell.stored;
}

/** Makes our cells from what a host holds. */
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
      this.#options.onWarning?.({ code: warning, sheet, ref, message: `${qualifiedRef(sheet, ref)}: ${message}` });
    });
  }

  /** `known` is what the file says, if anything. A value that no cell can hold, such as NaN, gives undefined. */
  make<HostCell>(
    host: Pick<Host<HostCell>, 'date1904' | 'read' | 'recoverCode' | 'serialOf'>,
    hostCell: HostCell,
    place: Place,
    known: { raw?: string; code?: string } = {},
  ): Cell | undefined {
    const { value, formula } = host.read(hostCell);
    if (value === undefined) return undefined;
    const { raw, code = host.recoverCode(hostCell) } = known;
    const site: Site = { ...place, formula, format: this.#format(code, host.date1904, place) };
    if (typeof value === 'string') return textCell(site, 'string', value);
    if (typeof value === 'boolean') return booleanCell(site, value);
    if (typeof value === 'object' && 'error' in value) return textCell(site, 'error', value.error);
    let stored = typeof value === 'number' ? value : host.serialOf(value);
    if (raw !== undefined) stored = Number(raw);
    return Number.isFinite(stored) ? numberCell(site, raw ?? rawText(stored), stored) : undefined;
  }
}
