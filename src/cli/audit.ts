import { auditWorkbook } from '../audit/audit.js';
import { type FindingLevel, LEVELS } from '../audit/kinds.js';
import { FidelityError } from '../errors.js';
import { type FileAudit, htmlReport } from '../report/audit-html.js';
import { auditSummary } from './audit-summary.js';
import { workbooksIn } from './folders.js';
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
  const files = await workbooksIn(paths);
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
