import type { Range } from '../cell/address.js';

/** A table that a sheet declares: an Excel table or a pivot table. */
export interface TablePart {
  /** A pivot table has none, because no formula can refer to it. */
  readonly name?: string;
  /** With its header and its totals. */
  readonly range: Range;
  readonly headerRowCount: number;
  readonly totalRowCount: number;
  /** An Excel table has these even when its header row is switched off. */
  readonly columnNames: readonly string[];
  style?: {
    readonly name: string;
    readonly hasRowStripes: boolean;
    readonly hasColumnStripes: boolean;
    readonly marksFirstColumn: boolean;
    readonly marksLastColumn: boolean;
  };
  /** The indexes of the partial styles that it uses. */
  readonly differentials: readonly number[];
}
