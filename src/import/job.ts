import type { CellBatch } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import type { Balance } from '../table/table.js';

/** What an export left out, guessed or changed. It follows from the options, and so is no warning. */
export interface Note {
  readonly code:
    | 'table'
    | 'left-out'
    | 'doubtful-table'
    | 'header'
    | 'table-hint'
    | 'numbers-as-text'
    | 'guarded'
    | 'rounded'
    | 'untidy-text'
    | 'schema'
    | 'absent-column';
  readonly sheet: string;
  readonly message: string;
  /** On a `table`, `left-out` or `header` note: all the rows that gave no record, as runs from a first to a last. */
  readonly rows?: readonly (readonly [number, number])[];
  /** On a `table` note: whether the records add up to the sheet's own total. */
  readonly balance?: Balance;
}

/** One sheet to export. With no sheet, the options choose it. */
export interface SheetJob {
  readonly reader: Book;
  readonly sheet: string | number | undefined;
  /** Called with the share of the job that is done, up to 1. */
  readonly onProgress?: (share: number) => void;
}

/** The job, for one of its steps: the step's progress runs from the share `from` to the share `to` of the whole. */
export function part<Job extends Pick<SheetJob, 'onProgress'>>(job: Job, from: number, to: number): Job {
  const { onProgress } = job;
  return { ...job, onProgress: onProgress && ((share: number) => onProgress(from + share * (to - from))) };
}

/** Only the views that follow the display pay for conditional formats. */
export async function* jobBatches(
  { reader, sheet, onProgress }: SheetJob,
  views: readonly (string | undefined)[],
): AsyncGenerator<CellBatch> {
  const withDisplay = views.includes('display') || views.includes('rounded');
  for await (const batch of reader.batches(sheet, { withDisplay })) {
    onProgress?.(batch.progress);
    yield batch;
  }
}
