import type { Range } from '../cell/address.js';
import { listRuns, type Run } from '../xlsx/runs.js';
import type { ColumnNames } from './names.js';
import type { Profile } from './profile.js';
import type { SketchRow } from './sketch.js';

/** A table on a sheet. It is plain JSON, and rows count from 1. */
export interface Table {
  sheet: string;
  /** An Excel table's own name. */
  name?: string;
  /** From the header to the last row, such as `A4:F20`. */
  range: string;
  /** The first and the last row of the header, or null if there is none. */
  headerRows: [number, number] | null;
  /** The first row of data, or of totals above the data. */
  firstRow: number;
  /** Notes beneath the table come after it. It is less than `firstRow` if there is no data. */
  lastRow: number;
  /** The rows that sum others: above, inside or below the data. */
  totalRows: number[];
  /** The rows among the data that only repeat the header, as on each page of a printed report. */
  repeatedHeaderRows: number[];
  /** The keys of its records. */
  columns: string[];
  /** Whether a person should look. */
  doubtful: boolean;
  /** Why it is doubtful. Each text says what to do about it. */
  doubts: string[];
}

/** The rows of a table, before they are looked at closely. */
export interface Draft {
  readonly header: readonly SketchRow[];
  readonly body: readonly SketchRow[];
  /** The weak guesses about its header and its range. */
  readonly doubts: readonly string[];
}

/** The rows among a table's data that are no records, or may be none. */
export interface OddRows {
  readonly totals: readonly number[];
  readonly repeatedHeaders: readonly number[];
  /** They may be totals, but are kept as data. */
  readonly suspects: readonly number[];
}

/** A table with all that the finder knows of it. */
export interface FoundTable extends Draft, OddRows {
  readonly name: string | undefined;
  readonly range: Range;
  readonly headerRows: Run | null;
  readonly firstRow: number;
  /** Among `totals`: those that are labelled so, but do not add up. */
  readonly unproven: readonly number[];
  readonly profile: Profile;
  /** It has a name for each column that has a header or a value. */
  readonly names: ColumnNames;
}

export const headerDoubt = (reason: string): string => `${reason}; the \`headerRow\` option settles it`;

export const rangeDoubt = (reason: string): string => `${reason}; the \`range\` option settles it`;

export function missedDoubt(rows: readonly Run[]): string {
  const isOne = rows.length === 1 && rows[0]?.[0] === rows[0]?.[1];
  return rangeDoubt(`${listRuns('row', rows)} ${isOne ? 'is' : 'are'} left out, but may be data`);
}
