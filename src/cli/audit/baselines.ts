// Finds each workbook's earlier report in the file that --baseline names.
import { readFile } from 'node:fs/promises';
import { basename, normalize } from 'node:path';
import { isSavedAudit, readBaseline } from '../../audit/findings/baseline.js';
import type { AuditReport } from '../../audit/report.js';
import { FidelityError } from '../../errors.js';
import { say } from '../terminal.js';
import { decodeMarked } from '../text-file.js';

async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse(decodeMarked(await readFile(path)));
  } catch (error) {
    const reason =
      error instanceof SyntaxError ? 'it is not JSON; save one with `audit --json`' : (error as Error).message;
    throw new FidelityError('invalid-argument', `cannot read the baseline ${path}: ${reason}`);
  }
}

/** A workbook is found by its path, or else by its name. If there is just one on each side, it may have a new name. */
export async function readBaselines(
  path: string,
  files: readonly string[],
): Promise<(file: string) => AuditReport | undefined> {
  const saved = await readJson(path);
  if (!isSavedAudit(saved)) {
    const report = readBaseline(saved);
    return () => report;
  }
  const portable = (file: string): string => normalize(file.replaceAll('\\', '/'));
  return (file) => {
    const byName = saved.files.filter((old) => basename(portable(old.file)) === basename(file));
    const found =
      saved.files.find((old) => portable(old.file) === portable(file)) ??
      (byName.length === 1 ? byName[0] : files.length === 1 && saved.files.length === 1 ? saved.files[0] : undefined);
    if (!found?.report) say(`${file}: the baseline has no report of it, so all its findings are new`);
    return found?.report && readBaseline(found.report);
  };
}
