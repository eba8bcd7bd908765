// The flags of `convert`, and which of them go together.
import { extname } from 'node:path';
import { FidelityError } from '../../errors.js';
import type { CsvOptions } from '../../export/csv/sheet.js';
import type { Note } from '../../import/job.js';
import type { ImportOptions } from '../../import/schema/plan.js';
import type { View } from '../../import/values/views.js';
import type { ReadFlags } from '../input.js';
import { isFolder, isStdout } from '../output.js';
import { NotePrinter } from './notes.js';

export type OutputFormat = 'csv' | 'jsonl' | 'parquet' | 'html';

export interface ConvertFlags extends ReadFlags, Omit<CsvOptions, 'columns'> {
  output?: string;
  to?: OutputFormat;
  column?: [string, View][];
  sheet?: string;
  sheets?: string[];
  allSheets?: boolean;
  bom?: boolean;
  strict?: boolean;
  schema?: string;
  textLocale?: string;
  null?: string[];
  rejects?: string;
  leftOut?: string;
  sourceColumns?: boolean;
}

const FORMATS: Readonly<Record<string, OutputFormat>> = {
  '': 'csv',
  '.csv': 'csv',
  '.tsv': 'csv',
  '.txt': 'csv',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.parquet': 'parquet',
  '.html': 'html',
  '.htm': 'html',
};

export const refusal = (message: string): FidelityError => new FidelityError('invalid-argument', message);

export const extensionOf = (path = ''): string => extname(path).toLowerCase();

export const formatFor = (path: string | undefined): OutputFormat | undefined => FORMATS[extensionOf(path)];

/** The folder of `--all-sheets` may have any name. */
export const formatOf = ({ to, allSheets, output }: ConvertFlags): OutputFormat | undefined =>
  to ?? formatFor(output) ?? (allSheets ? 'csv' : undefined);

/** Only a page can hold several sheets. */
export function needsFolder(flags: ConvertFlags): boolean {
  const { allSheets = false, output = '-' } = flags;
  const isPage = output === '-' || isStdout(output) || (formatFor(output) === 'html' && !isFolder(output));
  return allSheets && !(formatOf(flags) === 'html' && isPage);
}

/** The library's options. It is the command that fails on a doubt, once it has seen every file. */
export function exportOptions(
  flags: ConvertFlags,
  notes = new NotePrinter(1),
  prefix = '',
): CsvOptions & ImportOptions {
  const { delimiter = extensionOf(flags.output) === '.tsv' ? 'tab' : ',' } = flags;
  return {
    ...flags,
    delimiter: /^(tab|\\t)$/.test(delimiter) ? '\t' : delimiter,
    columns: Object.fromEntries(flags.column ?? []),
    nulls: flags.null,
    failOn: undefined,
    onNote: (note: Note) => notes.add(note, prefix),
  };
}

/** The rejects and the rows that are left out each go to a file beside the output. */
function checkSideFile(flag: string, path: string): void {
  if (path === '-' || isStdout(path)) throw refusal(`${flag} needs a file of its own`);
  if (formatFor(path) !== 'csv' && formatFor(path) !== 'jsonl')
    throw refusal(`name the file of ${flag} .csv or .jsonl`);
}

const firstGiven = (named: Record<string, unknown>): string | undefined =>
  Object.keys(named).find((name) => named[name] !== undefined);

function checkTypedFlags(flags: ConvertFlags, isTyped: boolean): void {
  const { schema, rejects, values, column, errors, jdk } = flags;
  if (!isTyped) {
    const flag = firstGiven({ '--rejects': rejects, '--text-locale': flags.textLocale, '--null': flags.null });
    if (flag) throw refusal(`${flag} needs --schema; the schema command proposes one`);
    return;
  }
  const viewFlag = schema !== undefined && firstGiven({ '--values': values, '--column': column });
  if (viewFlag) throw refusal(`${viewFlag} does not go with --schema; give a column the field "view" there`);
  if (errors !== undefined) throw refusal('--errors is not for typed columns; use --null for a mark such as #N/A');
  if (jdk !== undefined) throw refusal('--jdk is not for typed columns');
  if (rejects === undefined) return;
  if (schema === undefined && flags.allSheets) throw refusal('--rejects with --all-sheets needs --schema');
  checkSideFile('--rejects', rejects);
}

export function checkInputs(files: readonly string[], { schema, sheets, table }: ConvertFlags): void {
  if ([...files, schema].filter((file) => file === '-').length > 1) throw refusal('stdin can be read only once');
  if (sheets && typeof table === 'string') throw refusal('a table with a name is on one sheet; leave out --sheets');
}

/** Gives the format of the output. */
export function checkFlags(files: readonly string[], flags: ConvertFlags): OutputFormat {
  const { output = '-', schema } = flags;
  if (needsFolder(flags) && output === '-') throw refusal('--all-sheets needs a folder: add -o FOLDER');
  if (flags.allSheets && typeof flags.table === 'string')
    throw refusal('a table with a name is on one sheet; leave out --all-sheets');
  const format = formatOf(flags);
  if (!format)
    throw refusal(
      `cannot tell the format from ${extensionOf(output)}; use .csv, .jsonl, .parquet or .html, or give --to`,
    );
  if (format !== 'csv' && (flags.bom || flags.delimiter !== undefined))
    throw refusal('--bom and --delimiter are for CSV only');
  const isTyped = schema !== undefined || format === 'parquet';
  if (!isTyped && flags.table === undefined && (flags.failOn || flags.leftOut !== undefined))
    throw refusal(`${flags.failOn ? '--fail-on' : '--left-out'} is about a table; add --table or --schema`);
  if (flags.leftOut !== undefined) checkSideFile('--left-out', flags.leftOut);
  if (files.length > 1 && flags.allSheets) throw refusal('--all-sheets takes one file');
  checkInputs(files, flags);
  checkTypedFlags(flags, isTyped);
  return format;
}
