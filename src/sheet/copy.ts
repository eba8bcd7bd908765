// A workbook as plain data, which an adapter copies from its host. It survives JSON, so the viewer can be sent one.
import type { Address } from '../cell/address.js';
import type { Kind } from './batch.js';
import type { Calculation } from './book.js';
import type { SheetLayout } from './layout.js';
import type { CellStyle, Font } from './looks.js';
import type { Sheet } from './sheets.js';
import type { TablePart } from './table-part.js';

export interface CopiedCell extends Address {
  /** Undefined for a cell that has only a style. */
  readonly kind: Kind | undefined;
  /** A number's spelling, a boolean's 1 or 0, or the text itself. */
  readonly text: string;
  readonly style: number;
  readonly formula?: string;
  /** The block that an array formula fills. */
  readonly arrayRef?: string;
}

export interface CopiedStyle {
  readonly code: string;
  /** The text that the file's producer showed, where that is not what the code gives. */
  readonly shown?: string;
  readonly isQuoted?: boolean;
  readonly look?: CellStyle;
}

export interface CopiedRow {
  readonly row: number;
  /** In points. */
  readonly height?: number;
  readonly style?: number;
}

/** A cell, a row and a column give their style by its index in `styles`. */
export interface SheetContent {
  /** In the order of rows and columns. */
  readonly cells: readonly CopiedCell[];
  readonly styles: readonly CopiedStyle[];
  readonly rows: readonly CopiedRow[];
  readonly columns: readonly { readonly column: number; readonly style: number }[];
  readonly defaultHeight?: number;
  readonly layout: SheetLayout;
}

export interface CopiedSheet extends Sheet {
  /** It may be copied when it is first read, so that a read of one sheet does not pay for the others. */
  readonly content: SheetContent;
  readonly tables: readonly TablePart[];
}

export interface CopiedSettings {
  /** A name that has a `sheet` holds only there. */
  readonly names: readonly { readonly name: string; readonly formula: string; readonly sheet?: string }[];
  readonly calculation?: Calculation;
  /** Whether the 0 of each formula is only a placeholder. */
  readonly isUncalculated?: boolean;
  readonly theme?: readonly string[];
  readonly normalFont?: Font;
}

export interface WorkbookCopy extends CopiedSettings {
  readonly date1904: boolean;
  readonly sheets: readonly CopiedSheet[];
}

/** With every sheet copied now, so that no later edit reaches it. */
export const wholeCopy = (copy: WorkbookCopy): WorkbookCopy => ({
  ...copy,
  sheets: copy.sheets.map((sheet) => ({ ...sheet })),
});

/** The media type of a copy in JSON. No file that a user picks has it. */
export const COPY_TYPE = 'application/x.xlsx-fidelity-copy+json';
