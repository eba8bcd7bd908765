import { formatOf } from '../cell/cell.js';
import type { Cell, Row } from '../cell/types.js';
import type { WorkbookSource } from '../container/source.js';
import { FidelityError, type Warning } from '../errors.js';
import { sameDigits } from '../number/digits.js';
import { excelCompare, excelDigits } from '../number/excel.js';
import type { OpenOptions } from '../xlsx/options.js';
import { WorkbookReader } from '../xlsx/reader.js';
import { WarningLog } from '../xlsx/warning-log.js';

/**
 * The first five are real changes. `invisible`: the same 15 digits, written or stored differently. `formula`: the same
 * result from another formula. `format`: the same value under another format.
 */
export type DifferenceKind =
  'sheet-added' | 'sheet-removed' | 'changed' | 'added' | 'removed' | 'formula' | 'format' | 'invisible';

/** One side of a difference. A formula with no cached result is an `error` whose text is empty. */
export type CellSnapshot = Pick<Cell, 'type' | 'raw' | 'formulaBar' | 'display' | 'format'> & { formula?: string };

/** A cell or, without `ref`, a whole sheet that differs. */
export interface Difference {
  kind: DifferenceKind;
  sheet: string;
  ref?: string;
  before?: CellSnapshot;
  after?: CellSnapshot;
}

/** The result of `diffWorkbooks`. It is plain JSON. */
export interface DiffReport {
  version: 1;
  /** How many of the differences are real changes. */
  realChanges: number;
  /** All differences, by kind. */
  counts: Record<DifferenceKind, number>;
  /** The first of each kind, in sheet order. */
  differences: Difference[];
  /** What the reader noticed in either file, up to 100 of each code. */
  warnings: Warning[];
}

/** How to read both workbooks, and how much to keep. */
export interface DiffOptions extends OpenOptions {
  /** The differences to keep of each kind. The counts are complete anyway. Default: 100. */
  maxExamples?: number;
}

export const REAL_CHANGES: readonly DifferenceKind[] = ['sheet-added', 'sheet-removed', 'changed', 'added', 'removed'];

function showsSame(before: Cell, after: Cell): boolean {
  if (!('stored' in before && 'stored' in after)) return before.type === after.type && before.value === after.value;
  const areDates = before.type === 'date' && after.type === 'date';
  // Under two date systems the same serial is another day, and the same day another serial.
  if (areDates && formatOf(before)?.date1904 !== formatOf(after)?.date1904) return before.value === after.value;
  if (Number.isNaN(before.stored + after.stored)) return before.raw === after.raw;
  const [a, b] = [before.stored, after.stored];
  return excelCompare(a, b) === 0 || (a < 0 === b < 0 && sameDigits(excelDigits(a), excelDigits(b)));
}

/** A cell that differs in several ways gets the first kind that applies. */
function classify(before: Cell | undefined, after: Cell | undefined): DifferenceKind | undefined {
  if (!before || !after) {
    const { type, value } = (before ?? after) as Cell;
    return type === 'string' && value === '' ? 'invisible' : before ? 'removed' : 'added';
  }
  if (!showsSame(before, after)) return 'changed';
  const isUncached = before.type === 'error' && before.raw === '';
  if (before.formula !== after.formula) return isUncached ? 'changed' : 'formula';
  if (before.format !== after.format && before.display !== after.display) return 'format';
  return before.raw !== after.raw ? 'invisible' : before.format !== after.format ? 'format' : undefined;
}

function snapshot({ type, raw, formulaBar, display, format, formula }: Cell): CellSnapshot {
  return { type, raw, formulaBar, display, format, ...(formula !== undefined && { formula }) };
}

/** Says which of the two files a fault is in. */
function blame(side: string, error: unknown): unknown {
  return error instanceof FidelityError
    ? new FidelityError(error.code, `the ${side} workbook: ${error.message}`, error)
    : error;
}

async function* rowsOf(side: string, reader: WorkbookReader, sheet: string): AsyncGenerator<Row, undefined> {
  try {
    // A formula with no cached result has no value, but a change to it counts.
    for await (const batch of reader.batches(sheet)) yield* batch.rows(() => true);
  } catch (error) {
    throw blame(side, error);
  }
}

type OnPair = (before: Cell | undefined, after: Cell | undefined) => void;

function pairCells(before: readonly Cell[], after: readonly Cell[], onPair: OnPair): void {
  for (let [i, j] = [0, 0]; i < before.length || j < after.length; ) {
    const [left, right] = [before[i]?.column ?? Infinity, after[j]?.column ?? Infinity];
    onPair(left <= right ? before[i++] : undefined, right <= left ? after[j++] : undefined);
  }
}

async function pairRows(
  before: AsyncGenerator<Row, undefined>,
  after: AsyncGenerator<Row, undefined>,
  onPair: OnPair,
): Promise<void> {
  try {
    let [left, right] = [(await before.next()).value, (await after.next()).value];
    while (left || right) {
      const number = Math.min(left?.number ?? Infinity, right?.number ?? Infinity);
      pairCells(left?.number === number ? left.cells : [], right?.number === number ? right.cells : [], onPair);
      if (left?.number === number) left = (await before.next()).value;
      if (right?.number === number) right = (await after.next()).value;
    }
  } finally {
    await Promise.all([before.return(undefined), after.return(undefined)]);
  }
}

/** Compares two versions of a workbook by sheet name and address, and tells real changes from the rest. */
export async function diffWorkbooks(
  before: WorkbookSource,
  after: WorkbookSource,
  options: DiffOptions = {},
): Promise<DiffReport> {
  const { maxExamples = 100 } = options;
  const log = new WarningLog(options.onWarning);
  const open = (side: string, source: WorkbookSource): Promise<WorkbookReader> => {
    const onWarning = (warning: Warning): void =>
      log.add({ ...warning, message: `the ${side} workbook: ${warning.message}` });
    return WorkbookReader.open(source, { ...options, onWarning }).catch((error) => Promise.reject(blame(side, error)));
  };
  const [first, second] = [await open('first', before), await open('second', after)];
  const counts = {
    'sheet-added': 0,
    'sheet-removed': 0,
    changed: 0,
    added: 0,
    removed: 0,
    formula: 0,
    format: 0,
    invisible: 0,
  };
  const differences: Difference[] = [];
  const hasRoom = (kind: DifferenceKind): boolean => ++counts[kind] <= maxExamples;

  const [oldNames, newNames] = [first, second].map(({ sheets }) => new Set(sheets.map(({ name }) => name))) as [
    Set<string>,
    Set<string>,
  ];
  for (const sheet of new Set([...oldNames, ...newNames])) {
    if (oldNames.has(sheet) && newNames.has(sheet)) {
      await pairRows(rowsOf('first', first, sheet), rowsOf('second', second, sheet), (old, current) => {
        const kind = classify(old, current);
        if (!kind || !hasRoom(kind)) return;
        const sides = { ...(old && { before: snapshot(old) }), ...(current && { after: snapshot(current) }) };
        differences.push({ kind, sheet, ref: (old ?? current)?.ref, ...sides });
      });
    } else {
      const kind = oldNames.has(sheet) ? 'sheet-removed' : 'sheet-added';
      if (hasRoom(kind)) differences.push({ kind, sheet });
    }
  }
  const realChanges = REAL_CHANGES.reduce((sum, kind) => sum + counts[kind], 0);
  return { version: 1, realChanges, counts, differences, warnings: log.warnings };
}
