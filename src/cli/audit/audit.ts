import { type AuditOptions, auditWorkbook } from '../../audit/audit.js';
import { isSheetName } from '../../audit/findings/ignore.js';
import { type FindingLevel, KINDS, LEVELS } from '../../audit/kinds.js';
import { splitQualifiedRef } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { type FileAudit, htmlReport } from '../../report/audit-html.js';
import { withFlags } from '../flag-names.js';
import { openOptions, type ReadFlags, sourceOf, WarningPrinter } from '../input.js';
import { OutputFiles } from '../output.js';
import { print, printJson, say } from '../terminal.js';
import { readBaselines } from './baselines.js';
import { workbooksIn } from './folders.js';
import { auditSummary } from './summary.js';

interface AuditFlags extends ReadFlags {
  json?: boolean;
  html?: string;
  failOn?: FindingLevel;
  all?: boolean;
  examples?: number;
  baseline?: string;
  ignore?: string[];
  maxReplayCells?: number;
}

async function auditFile(file: string, flags: AuditFlags, own: AuditOptions): Promise<FileAudit> {
  const warnings = new WarningPrinter();
  const options = openOptions(flags, (warning) => warnings.add({ ...warning, message: `${file}: ${warning.message}` }));
  try {
    return {
      file,
      report: await auditWorkbook(await sourceOf(file, flags, options.onWarning), { ...options, ...own }),
    };
  } catch (error) {
    if (!(error instanceof FidelityError) || error.code === 'invalid-argument') throw error;
    const message = withFlags(error);
    say(error.code === 'unreadable' ? message : `${file}: ${message}`);
    return { file, error: { code: error.code, message } };
  } finally {
    warnings.finish();
  }
}

/** Kinds may be joined by commas. Of several workbooks, not each has every sheet. */
function entriesIn(flag: string, fileCount: number): string[] {
  const kinds = flag.split(',');
  if (kinds.every((kind) => Object.hasOwn(KINDS, kind))) return kinds;
  return [fileCount > 1 && isSheetName(flag) ? `${flag}!` : flag];
}

/** A sheet that no workbook has is most likely misspelt. */
function warnOfAbsentSheets(ignore: readonly string[], audits: readonly FileAudit[]): void {
  const sheets = audits.flatMap((result) => ('report' in result ? result.report.sheets : []));
  const names = new Set(sheets.map(({ name }) => name.toLowerCase()));
  for (const entry of ignore.filter((each) => !names.has(each.toLowerCase()))) {
    const { sheet } = splitQualifiedRef(entry);
    if (sheet !== undefined && !names.has(sheet.toLowerCase()))
      say(`warning: --ignore names the sheet ${quote(sheet)}, which no audited workbook has`);
  }
}

export async function audit(paths: string[], flags: AuditFlags): Promise<void> {
  const files = await workbooksIn(paths);
  if (files.length === 0) throw new FidelityError('invalid-argument', `there is no workbook in ${paths.join(', ')}`);
  const baselineOf = flags.baseline === undefined ? undefined : await readBaselines(flags.baseline, files);
  const { examples: maxExamples, maxReplayCells } = flags;
  const ignore = flags.ignore?.flatMap((entry) => entriesIn(entry, files.length));
  const audits: FileAudit[] = [];
  for (const file of files) {
    const result = await auditFile(file, flags, { maxExamples, maxReplayCells, ignore, baseline: baselineOf?.(file) });
    audits.push(result);
    if (!flags.json && 'report' in result)
      await print(auditSummary(file, result.report, flags.all ? 'all' : files.length > 1 ? 'brief' : 'screen'));
  }
  warnOfAbsentSheets(ignore ?? [], audits);
  if (flags.html !== undefined) {
    const output = new OutputFiles([...files, ...(flags.baseline === undefined ? [] : [flags.baseline])]);
    await output.write(flags.html, [htmlReport(audits)]);
    output.commit();
  }
  const failing = flags.failOn ? LEVELS.slice(0, LEVELS.indexOf(flags.failOn) + 1) : [];
  if (audits.some((result) => 'error' in result)) process.exitCode = 2;
  else if (audits.some((result) => 'report' in result && failing.some((level) => result.report.counts[level] > 0)))
    process.exitCode = 1;
  if (flags.json) await printJson({ version: 1, files: audits });
}
