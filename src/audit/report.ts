// The shape of an audit's result. `audit --json` prints it, so it only ever gains fields within a version.
import type { Warning } from '../errors.js';
import type { UncheckedReason } from '../formula/grid/unknown.js';
import type { Calculation } from '../sheet/book.js';
import type { FindingKind, FindingLevel } from './kinds.js';

/** One cell, and what is remarkable about it. */
export interface Finding {
  kind: FindingKind;
  level: FindingLevel;
  sheet: string;
  ref: string;
  raw: string;
  formulaBar: string;
  /** The cell's formula, without the `=`. */
  formula?: string;
  /** What is the matter, with the numbers. */
  message: string;
  /** How far apart the numbers in the message are, also in units of the double's last place. Null if there are not two. */
  gap: { absolute: number; ulps: number } | null;
  /** For `residue` and `float32`, the number that was meant. It is computed if there is an `origin`, and else a guess. */
  intended?: number;
  /** The cell where the drift, the error or the skipped text is from. For a broken defined name, `ref` is that name. */
  origin?: { sheet: string; ref: string };
  /** How many cells the cause reaches. They have this one finding between them. */
  reach?: number;
  /** A short tree of the cell's inputs. Only the worst few findings have one. */
  trace?: Trace;
  cure: string;
}

/** A cell and the cells that it is calculated from. It is plain JSON. */
export interface Trace {
  sheet: string;
  ref: string;
  formula?: string;
  /** `cached`: a formula whose result is taken as it stands. `stale`: its inputs give another, which is then `exact`. */
  status: 'typed' | 'replayed' | 'cached' | 'stale';
  /** What the file holds. An error is given by its name. */
  stored: number | string | boolean;
  /** What exact arithmetic gives, as text. A number that does not end has up to 25 digits. */
  exact: string;
  /** Whether the two part in this cell, and not in one of its inputs; or an error starts here. */
  parts: boolean;
  inputs: Trace[];
  /** How many of its inputs are not listed. */
  moreInputs?: number;
  /** How many cells of a long chain lie between this one and the one that lists it. */
  stepsSkipped?: number;
}

/** The findings of one kind and level in one column. Warnings and errors under different headers are apart. */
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
  /** Short codes by which a later audit knows these findings again. Info has none. */
  fingerprints?: string[];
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

/** Results in one block of a sheet that were taken as they are, all for one reason. */
export interface UncheckedResults {
  sheet: string;
  /** Such as `C2:C40`, or `B7`. */
  range: string;
  /** How many results. That is all the cells of the range, unless it gathers many scattered ones. */
  cells: number;
  reason: UncheckedReason;
  /** For the reasons `function` and `volatile`, the function's name. */
  uses?: string;
}

/** The result of `auditWorkbook`. It is plain JSON. */
export interface AuditReport {
  version: 1;
  /** The findings by level. With a baseline, only the new ones. */
  counts: Record<FindingLevel, number>;
  /** Worst first. */
  groups: FindingGroup[];
  /** With a baseline: the findings that it had already. */
  known?: FindingGroup[];
  totals: ColumnTotal[];
  sheets: SheetSummary[];
  replay: {
    /** The cells that hold a formula's result. Each cell of an array or a spill counts. */
    formulas: number;
    /** How many of those we evaluated, and how many then gave the cached result bit for bit. */
    replayed: number;
    identical: number;
    /** The results that could not have been called stale. All the others were checked. */
    unchecked: UncheckedResults[];
  };
  calculation: Calculation;
  /** What else the reader noticed, up to 100 of each code. */
  warnings: Warning[];
}
