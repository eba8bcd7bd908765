import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { auditWorkbook } from '../audit/audit.js';
import { type FindingLevel, LEVELS } from '../audit/kinds.js';
import { FidelityError } from '../errors.js';
import { type FileAudit, htmlReport } from '../report/audit-html.js';
import { auditSummary } from './audit-summary.js';
import { openOptions, type ReadFlags, sourceOf, WarningPrinter } from './input.js';
import { OutputFiles } from './output.js';
import { print, printJson, say } from './terminal.js';

interface AuditFlags extends ReadFlags {
  json?: boolean;
  html?: string;
  failOn?: FindingLevel;
  all?: boolean;
  examples?: number;
}

/** Other spreadsheets are taken too, so that each is reported as unread and not passed over. */
const SPREADSHEET = /\.(xl[st][xm]?|xlsb|ods)$/i;
/** Excel's lock files, and the resource forks that macOS leaves on other disks. */
const LEFTOVER = /(^|[\\/])(~\$|\._)[^\\/]*$/;

async function workbooksIn(path: string): Promise<string[]> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isDirectory()) return [path];
  const entries = await readdir(path, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => !entry.isDirectory() && SPREADSHEET.test(entry.name));
  return files.map((entry) => join(entry.parentPath, entry.name)).sort();
}

async function auditFile(file: string, flags: AuditFlags): Promise<FileAudit> {
  const warnings = new WarningPrinter();
  const options = openOptions(flags, (warning) => warnings.add({ ...warning, message: `${file}: ${warning.message}` }));
  try {
    return { file, report: await auditWorkbook(sourceOf(file), { ...options, maxExamples: flags.examples }) };
  } catch (error) {
    if (!(error instanceof FidelityError) || error.code === 'invalid-argument') throw error;
    say(error.code === 'unreadable' ? error.message : `${file}: ${error.message}`);
    return { file, error: { code: error.code, message: error.message } };
  } finally {
    warnings.finish();
  }
}

export async function audit(paths: string[], flags: AuditFlags): Promise<void> {
  const files = (await Promise.all(paths.map(workbooksIn))).flat().filter((file) => !LEFTOVER.test(file));
  if (files.length === 0) throw new FidelityError('invalid-argument', `there is no workbook in ${paths.join(', ')}`);
  const audits: FileAudit[] = [];
  for (const file of files) {
    const result = await auditFile(file, flags);
    audits.push(result);
    if (!flags.json && 'report' in result)
      await print(auditSummary(file, result.report, flags.all ? 'all' : files.length > 1 ? 'brief' : 'screen'));
  }
  if (flags.html !== undefined) {
    const output = new OutputFiles(files);
    await output.write(flags.html, [htmlReport(audits)]);
    output.commit();
  }
  const failing = flags.failOn ? LEVELS.slice(0, LEVELS.indexOf(flags.failOn) + 1) : [];
  if (audits.some((result) => 'error' in result)) process.exitCode = 2;
  else if (audits.some((result) => 'report' in result && failing.some((level) => result.report.counts[level] > 0)))
    process.exitCode = 1;
  if (flags.json) await printJson({ version: 1, files: audits });
}
