// What an adapter must know of its host library. adapter.ts does the rest.
import type { Address } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import type { CopiedSettings } from '../sheet/copy.js';
import type { SheetLayout } from '../sheet/layout.js';
import type { CellStyle } from '../sheet/looks.js';
import type { Run } from '../sheet/runs.js';
import type { Sheet } from '../sheet/sheets.js';
import type { TablePart } from '../sheet/table-part.js';

/** A host cell's value, or the cached result of its formula. */
export type HeldValue = number | string | boolean | Date | { error: string } | undefined;

export interface Held {
  readonly value: HeldValue;
  /** The format code, as the host spells it. */
  readonly code: string | undefined;
  readonly formula: string | undefined;
  /** The block that an array formula fills. */
  readonly arrayRef?: string;
  /** The host's own formatted text, if it makes one. */
  readonly text?: string;
  /** Whether the host dropped the value because the cell lies under a merge. */
  readonly isCovered?: boolean;
}

export const NOTHING: Held = { value: undefined, code: undefined, formula: undefined };

export interface Place extends Address {
  readonly sheet: string;
}

/** What a host does to one cell, and how to undo it. */
export interface CellRules<HostCell> {
  readonly date1904: boolean;
  read(cell: HostCell): Held;
  /** Whether the host could have made its cell of the file's, with all its quirks. */
  fits(hostCell: HostCell, cell: Cell): boolean;
  /** The true format code, as far as the host's cell tells it. */
  recoverCode(cell: HostCell): string;
  /** The true number behind the cell's number or Date. */
  recoverNumber(cell: HostCell, value: number | Date): number;
  /** The file's ISO text for a date that Excel's serial does not stand for. */
  recoverIso?(cell: HostCell): string | undefined;
  /** The text that the file's producer showed, where the file has it and the value is still the file's. */
  recoverDisplay?(cell: HostCell): string | undefined;
  /** Writes our cell's number into the host's. Returns whether that changed anything. */
  correct(hostCell: HostCell, cell: Cell, isInSource: boolean): boolean;
}

export interface HostRow {
  /** In points. */
  readonly height?: number;
  readonly look?: CellStyle;
  /** Those of its cells, by column. Looks that are alike should be one object. */
  readonly looks: (CellStyle | undefined)[];
}

/** Rows and columns count from 1. It is made anew for each caller, who may use it up. */
export interface HostLayout {
  readonly merges: readonly string[];
  readonly hiddenRows: readonly Run[];
  /** By number, with holes. */
  readonly rows: readonly HostRow[];
  readonly columns: readonly { column: number; width?: number; hidden?: boolean; look?: CellStyle }[];
  readonly filter: string | undefined;
  readonly defaultHeight?: number;
  readonly view?: Partial<SheetLayout>;
}

export interface HostSheet<HostCell> {
  /** The host's own object, which outlasts a change of name. */
  readonly identity: object;
  readonly name: string;
  /** Undefined for a chart. */
  visibility(): Sheet['visibility'] | undefined;
  layout(): HostLayout;
  tables?(): TablePart[];
  cells(): Iterable<[Address, HostCell]>;
  find(address: Address): HostCell | undefined;
  /** Whether a cell that is missing was left out on loading, and not deleted since. */
  leftOut(cell: Cell): boolean;
}

export interface Host<HostCell> extends CellRules<HostCell> {
  sheets(): HostSheet<HostCell>[];
  sheet(name: string): HostSheet<HostCell> | undefined;
  settings(): CopiedSettings;
  /** The object that holds the cell's value. A cell that is given another holder has been written to. */
  holderOf(cell: HostCell): object;
  /** An object that goes along when the host moves the cell. */
  tagOf(cell: HostCell): object;
  /** Gives the cell a tag that no other cell has. */
  retag?(cell: HostCell): void;
  /** Whether nothing was written to the cell since loading. Not every host can tell. */
  isAsLoaded?(cell: HostCell): boolean;
  /** Called after the last `correct`. */
  finish?(): void;
}

/** Something to compare with `Object.is`, and that a later change of the host's object cannot reach. */
export function fingerprint({ value }: Held): unknown {
  if (typeof value === 'object') return 'error' in value ? `error ${value.error}` : `date ${value.getTime()}`;
  return typeof value === 'string' ? `text ${value}` : value;
}
