// The shape of an audit's result. `audit --json` prints it, so it only ever gains fields within a version.
import type { Warning } from '../errors.js';
import type { FindingKind, FindingLevel } from './kinds.js';

/** One cell, and what is remarkable about it. */
export interface Finding {
  kind: FindingKind;
  level: FindingLevel;
  sheet: string;
  ref: string;
  raw: string;
  formulaBar: string;
  /** What is the matter, with the numbers. */
  message: string;
  /** How far apart the numbers in the message are, also in units of the double's last place. Null if there are not two. */
  gap: { absolute: number; ulps: number } | null;
  /** For `residue` and `float32`, the number that was probably meant. */
  intended?: number;
  cure: string;
}

/** The findings of one kind and level in one column. */
export interface FindingGroup {
  kind: FindingKind;
  level: FindingLevel;
  sheet: string;
  /** The column's letters. */
  column: string;
  header: string | null;
  /** All the findings, kept or not. */
  count: number;
  /** The first few. */
  examples: Finding[];
}

/** Three sums of a column's numbers. */
export interface ColumnTotal {
  sheet: string;
  column: string;
  header: string | null;
  /** The numbers that were summed. */
  count: number;
  /** The cells that were left out because they are totals of this same column. */
  subtotals: number;
  /** The stored doubles, added in order. Null if that overflows. */
  naive: number | null;
  /** The exact sum of the values, as decimal text. */
  exact: string;
  /** The exact sum of the numbers as their formats round them, as decimal text. */
  displayed: string;
}

/** Where a sheet's findings lie, on a coarse grid. */
export interface FindingMap {
  rowsPerBlock: number;
  columnsPerBlock: number;
  /** The blocks that have findings. `row` and `column` are of the first cell, and `level` is the worst. */
  blocks: { row: number; column: number; count: number; level: FindingLevel }[];
}

export interface SheetSummary {
  name: string;
  /** The cells that have a value. */
  cells: number;
  lastRow: number;
  lastColumn: number;
  map: FindingMap;
}

/** The result of `auditWorkbook`. It is plain JSON. */
export interface AuditReport {
  version: 1;
  /** All findings, by level. */
  counts: Record<FindingLevel, number>;
  /** Worst first. */
  groups: FindingGroup[];
  totals: ColumnTotal[];
  sheets: SheetSummary[];
  /** What else the reader noticed, up to 100 of each code. */
  warnings: Warning[];
}
