// The messages between the page and its worker, which audits the sheet in view.
import type { Finding, FindingGroup, Trace } from '../audit/report.js';
import type { Address } from '../cell/address.js';

/** All that it takes to open the workbook again. */
export interface Opening {
  readonly file: File;
  readonly locale: string;
  readonly password: string | undefined;
}

export interface SheetFindings {
  readonly cells: number;
  readonly groups: readonly FindingGroup[];
  readonly warnings: readonly string[];
  /** The `placeKey` of each cell with a finding, in order, and the index in `LEVELS` of its worst one. */
  readonly places: Float64Array;
  readonly levels: Uint8Array;
}

export interface Calls {
  audit(request: Opening & { sheet: string }): Promise<SheetFindings>;
  details(place: Address & { sheet: string }): { findings: Finding[]; trace: Trace | undefined };
}

export type Request = {
  [Name in keyof Calls]: { id: number; name: Name; argument: Parameters<Calls[Name]>[0] };
}[keyof Calls];

export type Reply = { id: number; result: unknown } | { id: number; error: string } | { progress: number };
