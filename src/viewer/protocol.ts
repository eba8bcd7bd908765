// The messages between the page and its worker, which audits the workbook and finds its tables.
import type { Finding, FindingGroup, Trace } from '../audit/report.js';
import type { Address } from '../cell/address.js';
import type { Reason } from '../import/selection/left-out.js';
import type { Verdict } from '../report/verdict.js';
import type { Run } from '../sheet/runs.js';
import type { CheckedTable } from '../table/table.js';

/** All that it takes to open the workbook again. */
export interface Opening {
  readonly file: File;
  readonly locale: string;
  readonly password: string | undefined;
}

/** The `placeKey` of each cell with a finding, in order, and the index in `LEVELS` of its worst one. */
export interface SheetMarks {
  readonly places: Float64Array;
  readonly levels: Uint8Array;
}

export interface Audited {
  readonly verdict: Verdict;
  readonly groups: readonly FindingGroup[];
  readonly warnings: readonly string[];
  readonly marks: ReadonlyMap<string, SheetMarks>;
}

/** What an import with `table: true` would take of a sheet. */
export interface ImportView {
  /** Undefined if the sheet has none. */
  readonly table: CheckedTable | undefined;
  /** The rows that have a value and give no record. */
  readonly leftOut: ReadonlyMap<Reason, readonly Run[]>;
  /** The ranges of the sheet's other tables. */
  readonly others: readonly string[];
}

export interface Calls {
  /** It comes first, and opens the workbook. */
  audit(opening: Opening): Promise<Audited>;
  details(place: Address & { sheet: string }): Promise<{ findings: Finding[]; trace: Trace | undefined }>;
  table(sheet: string): Promise<ImportView>;
}

export type Request = {
  [Name in keyof Calls]: { id: number; name: Name; argument: Parameters<Calls[Name]>[0] };
}[keyof Calls];

export type Reply = { id: number; result: unknown } | { id: number; error: string } | { progress: number };
