import type { WorkbookSource } from '../container/source.js';
import { FidelityError } from '../errors.js';
import { findSheet } from '../xlsx/manifest.js';
import type { OpenOptions } from '../xlsx/options.js';
import { WorkbookReader } from '../xlsx/reader.js';
import { WarningLog } from '../xlsx/warning-log.js';
import { KINDS, LEVELS } from './kinds.js';
import type { AuditReport, FindingGroup } from './report.js';
import { auditSheet, type SheetResult } from './sheet-audit.js';

/** What to audit, and how much to keep. */
export interface AuditOptions extends OpenOptions {
  /** Audit only this sheet, by name or by index from 0. Default: all, hidden ones too. */
  sheet?: string | number;
  /** The findings to keep for each kind, level and column. The counts are complete anyway. Default: 5. */
  maxExamples?: number;
}

const KIND_ORDER = Object.keys(KINDS);

export function worstFirst(a: FindingGroup, b: FindingGroup): number {
  return (
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
    b.count - a.count
  );
}

/** Finds where an import would disagree with what Excel shows, and sums each numeric column three ways. */
export async function auditWorkbook(source: WorkbookSource, options: AuditOptions = {}): Promise<AuditReport> {
  const { sheet, maxExamples = 5 } = options;
  if (!(maxExamples >= 1))
    throw new FidelityError('invalid-argument', `maxExamples must be 1 or more, not ${maxExamples}`);
  const log = new WarningLog(options.onWarning);
  const reader = await WorkbookReader.open(source, { ...options, onWarning: log.add });
  const results: SheetResult[] = [];
  for (const { name } of sheet === undefined ? reader.sheets : [findSheet(reader.sheets, sheet)]) {
    results.push(await auditSheet(reader, name, maxExamples));
  }
  const groups = results.flatMap((result) => result.groups).sort(worstFirst);
  const counts = { error: 0, warning: 0, info: 0 };
  for (const { level, count } of groups) counts[level] += count;
  const [totals, sheets] = [results.flatMap((result) => result.totals), results.map(({ summary }) => summary)];
  return { version: 1, counts, groups, totals, sheets, warnings: log.warnings };
}
