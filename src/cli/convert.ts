import { mkdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { FidelityError } from '../errors.js';
import { type CsvOptions, csvBytes } from '../export/csv.js';
import type { Note } from '../export/job.js';
import { jsonLines } from '../export/jsonl.js';
import { type Selection, select } from '../export/selection.js';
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

async function printAll(chunks: AsyncIterable<string | Uint8Array>, isStrict: boolean): Promise<void> {
  for await (const chunk of chunks) {
    const isRead = await print(process.stdout.isTTY ? printableLines(Buffer.from(chunk).toString()) : chunk);
    // With no one reading, all that is left to learn is the verdict of --strict.
    if (!isRead && !isStrict) break;
  }
}

/** Among all the sheets, one with no table gets no file. */
function passOverSheet(error: unknown): undefined {
  if (!(error instanceof FidelityError && error.code === 'table-not-found')) throw error;
  say(`"${error.sheet}": no table was found, so no file is written`);
  return undefined;
}

export async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const output = flags.output === '-' ? undefined : flags.output;
  if (flags.allSheets && output === undefined)
    throw new FidelityError('invalid-argument', '--all-sheets needs a folder: add -o FOLDER');
  if (flags.allSheets && typeof flags.table === 'string')
    throw new FidelityError('invalid-argument', 'a table with a name is on one sheet; leave out --all-sheets');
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
    onNote: (note: Note) => say(`"${note.sheet}": ${withFlags(note)}`),
  };

  const warnings = new WarningPrinter();
  const reader = await WorkbookReader.open(sourceOf(file), openOptions(flags, warnings.add));
  const selectOn = (sheet: string | undefined): Promise<Selection> =>
    select({ reader, sheet, onProgress: progress() }, options);
  async function* chunks(selection: Selection): AsyncGenerator<string | Uint8Array> {
    if (flags.bom) yield '\ufeff';
    yield* format === 'csv' ? csvBytes(selection, options) : jsonLines(selection, options);
  }

  const files = new OutputFiles([file]);
  let sheet: string | undefined;
  if (flags.allSheets && output !== undefined) {
    const names = reader.sheets.map(({ name }) => name);
    await mkdir(output, { recursive: true });
    let written = 0;
    for (const [index, fileName] of fileNames(names, format).entries()) {
      const selection = await selectOn(names[index]).catch(passOverSheet);
      if (!selection) continue;
      await files.write(join(output, fileName), chunks(selection));
      written++;
    }
    if (flags.table && written === 0) throw new FidelityError('table-not-found', 'no sheet has a table');
  } else {
    const selection = await selectOn(flags.sheet === undefined ? undefined : chooseSheet(reader.sheets, flags.sheet));
    sheet = selection.job.sheet;
    if (output === undefined || isStdout(output)) await printAll(chunks(selection), flags.strict ?? false);
    else await files.write(output, chunks(selection));
  }

  clearProgress();
  warnings.finish();
  if (flags.strict && warnings.total > 0)
    throw new Error(`stopping for ${counted(warnings.total, 'warning')}, as --strict asks`);
  files.commit();
  const others = sheet !== undefined && otherSheets(reader.sheets, sheet);
  if (others) say(`only "${sheet}" was converted, not ${others}; see --sheet and --all-sheets`);
}
