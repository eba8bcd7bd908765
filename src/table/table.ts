import type { Range } from '../cell/address.js';
import { listRuns, type Run, runsOf } from '../sheet/runs.js';
import type { ColumnNames } from './names.js';
import type { Profile } from './profile.js';
import type { SketchRow } from './sketch.js';

/** A table is `balanced` if it has controls and they all hold, and `unchecked` if it has none. */
export type Balance = 'balanced' | 'unbalanced' | 'unchecked';

/** A cell of a table's grand total, beside the sum of the records in its column. */
export interface Control {
  /** Such as `B8`. */
  ref: string;
  /** The column's key. */
  column: string;
  /** What the cell holds, as decimal text. */
  stated: string;
  /** The exact sum of the records, as decimal text. */
  sum: string;
}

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
  /** The rows that sum others, above, inside or below the data; and the tax and balance lines that go with them. */
  totalRows: number[];
  /** The rows among the data that only repeat the header, as on each page of a printed report. */
  repeatedHeaderRows: number[];
  /** The keys of its records. */
  columns: string[];
  /** Whether a person should look. */
  doubtful: boolean;
  /** Why it is doubtful. Each text says what to do about it. */
  doubts: string[];
  /** Whether the records add up to the sheet's own total. `tables()` gives this and the next two, but needs none back. */
  balance?: Balance;
  controls?: Control[];
  /** The rows that only name a section. */
  headingRows?: number[];
}

/** A table as `tables()` gives it. */
export type CheckedTable = Table & Required<Pick<Table, 'balance' | 'controls' | 'headingRows'>>;

/** The rows of a table, before they are looked at closely. */
export interface Draft {
  readonly header: readonly SketchRow[];
  readonly body: readonly SketchRow[];
  /** The weak guesses about its header and its range. */
  readonly doubts: readonly string[];
}

export interface Proof {
  readonly balance: Balance;
  readonly controls: Control[];
  /** The row of the grand total, unless the table is unchecked. */
  readonly row?: number;
  /** Whether some control holds only to within rounding. */
  readonly isRounded?: boolean;
  /** Whether most controls hold. The rows were then read right, even if the sheet has an error in another column. */
  readonly isSettled?: boolean;
  /** Of an unbalanced table: by how much, where, and which rows would explain it. */
  readonly doubt?: string;
}

/** A balance settles the rows that are in doubt, so it leaves `unproven`, `unmarked` and `suspects` empty. */
export interface Totals {
  /** With the lines that close an invoice or a statement. */
  readonly totals: readonly number[];
  /** For each total whose parts are known, the first and the last of them. */
  readonly parts: ReadonlyMap<number, Run>;
  /** Among `totals`: those that are labelled so, but do not add up. */
  readonly unproven: readonly number[];
  /** Among `totals`: those that add up, but have no other sign. */
  readonly unmarked: readonly number[];
  /** They may be totals, but are kept as data. */
  readonly suspects: readonly number[];
  readonly proof: Proof;
  /** The proof of another reading, in which just these rows are no records. */
  proveWithout(rows: ReadonlySet<number>, names: ColumnNames): Proof;
  /** Groups of rows that add up to the same amounts, where no total says what they should add up to. */
  readonly breakdowns: readonly Run[];
}

/** A table with all that the finder knows of it. */
export interface FoundTable extends Draft, Totals {
  readonly name: string | undefined;
  readonly range: Range;
  readonly headerRows: Run | null;
  readonly firstRow: number;
  readonly repeatedHeaders: readonly number[];
  readonly headings: readonly number[];
  /** The rows outside it that may be records of it. */
  readonly missed: readonly Run[];
  readonly profile: Profile;
  /** It has a name for each column that has a header or a value. */
  readonly names: ColumnNames;
}

/** A doubt names every row that it is about, however many there are. */
export const nameRuns = (runs: readonly Run[]): string => listRuns('row', runs, String, Infinity);

export const nameRows = (rows: readonly number[]): string => nameRuns(runsOf(rows));

export const headerDoubt = (reason: string): string => `${reason}; the \`headerRow\` option settles it`;

export const rangeDoubt = (reason: string): string => `${reason}; the \`range\` option settles it`;
