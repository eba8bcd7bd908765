import type { CellBatch } from '../xlsx/batch.js';
import type { WorkbookReader } from '../xlsx/reader.js';

/** What an export left out, guessed or changed. It follows from the options, and so is no warning. */
export interface Note {
  readonly code: 'table' | 'left-out' | 'doubtful-table' | 'header' | 'table-hint' | 'numbers-as-text' | 'guarded';
  readonly sheet: string;
  readonly message: string;
  /** On a `table`, `left-out` or `header` note: all the rows that gave no record, as runs from a first to a last. */
  readonly rows?: readonly (readonly [number, number])[];
}

/** One sheet to export. With no sheet, the options choose it. */
export interface SheetJob {
  readonly reader: WorkbookReader;
  readonly sheet: string | number | undefined;
  /** Called with the share of the job that is done, up to 1. */
  readonly onProgress?: (share: number) => void;
}

export async function* jobBatches({ reader, sheet, onProgress }: SheetJob): AsyncGenerator<CellBatch> {
  for await (const batch of reader.batches(sheet)) {
    onProgress?.(batch.progress);
    yield batch;
  }
}
