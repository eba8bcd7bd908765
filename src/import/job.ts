import { FidelityError, quote } from '../errors.js';
import type { CellBatch } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import type { Sheet } from '../sheet/sheets.js';
import type { Balance } from '../table/table.js';
import { likeMatcher } from '../text/names.js';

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
    | 'absent-column'
    | 'unfit-column'
    | 'mixed-units';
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

/** The names of the sheets that match any of the patterns, in tab order. Each pattern must match one. */
export function matchSheets(sheets: readonly Sheet[], patterns: readonly string[]): string[] {
  if (!Array.isArray(patterns) || patterns.length === 0 || patterns.some((pattern) => typeof pattern !== 'string'))
    throw new FidelityError('invalid-argument', 'the `sheets` option must be a list of names, such as ["20*"]');
  const names = sheets.map(({ name }) => name);
  const matched = patterns.flatMap((pattern) => {
    const matches = names.includes(pattern) ? [pattern] : names.filter(likeMatcher(pattern));
    if (matches.length > 0) return matches;
    const message = `no sheet matches ${quote(pattern)}; the sheets are ${names.map(quote).join(', ')}`;
    throw new FidelityError('sheet-not-found', message);
  });
  return names.filter((name) => matched.includes(name));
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
