import type { CellBatch } from '../xlsx/batch.js';
import type { WorkbookReader } from '../xlsx/reader.js';

/** Something that the caller chose or expects, and that is no warning. */
export interface Note {
  readonly code: 'header' | 'numbers-as-text' | 'guarded';
  readonly message: string;
}

/** One sheet to export. */
export interface SheetJob {
  readonly reader: WorkbookReader;
  readonly sheet: string | number | undefined;
  readonly onNote?: (note: Note) => void;
  /** Called with the share of the sheet that has been read, up to 1. */
  readonly onProgress?: (share: number) => void;
}

export async function* jobBatches({ reader, sheet, onProgress }: SheetJob): AsyncGenerator<CellBatch> {
  for await (const batch of reader.batches(sheet)) {
    onProgress?.(batch.progress);
    yield batch;
  }
}
