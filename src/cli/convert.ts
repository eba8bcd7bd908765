import { mkdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { FidelityError } from '../errors.js';
import { type CsvOptions, csvBytes } from '../export/csv.js';
import type { Note } from '../export/job.js';
import { jsonLines } from '../export/jsonl.js';
import type { View } from '../export/views.js';
import { WorkbookReader } from '../xlsx/reader.js';
import { fileNames } from './file-names.js';
import { withFlags } from './flag-names.js';
import { chooseSheet, openOptions, otherSheets, type ReadFlags, sourceOf, WarningPrinter } from './input.js';
import { isStdout, OutputFiles } from './output.js';
import { clearProgress, counted, print, printableLines, progress, say } from './terminal.js';

interface ConvertFlags extends ReadFlags, Omit<CsvOptions, 'columns'> {
  output?: string;
  to?: 'csv' | 'jsonl';
  column?: [string, View][];
  sheet?: string;
  allSheets?: boolean;
  bom?: boolean;
  strict?: boolean;
}

function formatFor(extension: string): 'csv' | 'jsonl' {
  if (extension === '.jsonl' || extension === '.ndjson') return 'jsonl';
  if (['', '.csv', '.tsv', '.txt'].includes(extension)) return 'csv';
  throw new FidelityError(
    'invalid-argument',
    `cannot tell the format from ${extension}; use .csv or .jsonl, or give --to`,
  );
}

export async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const output = flags.output === '-' ? undefined : flags.output;
  if (flags.allSheets && output === undefined)
    throw new FidelityError('invalid-argument', '--all-sheets needs a folder: add -o FOLDER');
  const extension = flags.allSheets ? '' : extname(output ?? '').toLowerCase();
  const format = flags.to ?? formatFor(extension);
  if (format === 'jsonl' && (flags.bom || flags.delimiter !== undefined)) {
    throw new FidelityError('invalid-argument', '--bom and --delimiter are for CSV only');
  }
  const { delimiter = extension === '.tsv' ? 'tab' : ',' } = flags;
  const options = {
    ...flags,
    delimiter: /^(tab|\\t)$/.test(delimiter) ? '\t' : delimiter,
    columns: Object.fromEntries(flags.column ?? []),
  };

  const warnings = new WarningPrinter();
  const reader = await WorkbookReader.open(sourceOf(file), openOptions(flags, warnings.add));
  const sheet = chooseSheet(reader.sheets, flags.sheet);
  async function* chunks(name: string): AsyncGenerator<string | Uint8Array> {
    const job = {
      reader,
      sheet: name,
      onProgress: progress(),
      onNote: (note: Note) => say(`"${name}": ${withFlags(note)}`),
    };
    if (flags.bom) yield '\ufeff';
    yield* format === 'csv' ? csvBytes(job, options) : jsonLines(job, options);
  }

  const files = new OutputFiles([file]);
  if (output === undefined || (!flags.allSheets && isStdout(output))) {
    for await (const chunk of chunks(sheet)) {
      const isRead = await print(process.stdout.isTTY ? printableLines(Buffer.from(chunk).toString()) : chunk);
      // With no one reading, all that is left to learn is the verdict of --strict.
      if (!isRead && !flags.strict) break;
    }
  } else if (flags.allSheets) {
    const names = reader.sheets.map(({ name }) => name);
    await mkdir(output, { recursive: true });
    for (const [index, fileName] of fileNames(names, format).entries())
      await files.write(join(output, fileName), chunks(names[index] as string));
  } else await files.write(output, chunks(sheet));

  clearProgress();
  warnings.finish();
  if (flags.strict && warnings.total > 0)
    throw new Error(`stopping for ${counted(warnings.total, 'warning')}, as --strict asks`);
  files.commit();
  const others = !flags.allSheets && otherSheets(reader.sheets, sheet);
  if (others) say(`only "${sheet}" was converted, not ${others}; see --sheet and --all-sheets`);
}
