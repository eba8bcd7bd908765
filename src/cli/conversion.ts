// What every run of `convert` has: its flags, where its output goes, and how it ends.

import { extname, join } from 'node:path';
import { FidelityError } from '../errors.js';
import type { CsvOptions } from '../export/csv/sheet.js';
import type { Note } from '../import/job.js';
import type { ImportOptions } from '../import/schema/plan.js';
import type { Selection } from '../import/selection/selection.js';
import type { View } from '../import/values/views.js';
import type { Book } from '../sheet/book.js';
import type { Sheet } from '../sheet/sheets.js';
import { counted } from '../words.js';
import { fileNames } from './file-names.js';
import { withFlags } from './flag-names.js';
import { otherSheets, type ReadFlags, WarningPrinter } from './input.js';
import { LeftOutFile } from './left-out.js';
import { NotePrinter } from './notes.js';
import { isFolder, isStdout, OutputFiles } from './output.js';
import { clearProgress, print, printableLines, say } from './terminal.js';

export type OutputFormat = 'csv' | 'jsonl' | 'parquet' | 'html';

export interface ConvertFlags extends ReadFlags, Omit<CsvOptions, 'columns'> {
  output?: string;
  to?: OutputFormat;
  column?: [string, View][];
  sheet?: string;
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

export type Chunks = AsyncIterable<string | Uint8Array>;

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
function needsFolder(flags: ConvertFlags): boolean {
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
export function checkSideFile(flag: string, path: string): void {
  if (path === '-' || isStdout(path)) throw refusal(`${flag} needs a file of its own`);
  if (formatFor(path) !== 'csv' && formatFor(path) !== 'jsonl')
    throw refusal(`name the file of ${flag} .csv or .jsonl`);
}

/** Of such a file, or undefined if it is JSON Lines. */
export function delimiterOf(path: string): string | undefined {
  return formatFor(path) === 'jsonl' ? undefined : extensionOf(path) === '.tsv' ? '\t' : ',';
}

async function printAll(chunks: Chunks, needsAll: boolean): Promise<void> {
  for await (const chunk of chunks) {
    const isRead = await print(process.stdout.isTTY ? printableLines(Buffer.from(chunk).toString()) : chunk);
    // With no one reading, all that is left to learn is the verdict of --strict, and the side files.
    if (!isRead && !needsAll) break;
  }
}

/** Among all the sheets, one with no table, or without the schema's columns, gets no file. */
function passOverSheet(error: unknown): undefined {
  if (!(error instanceof FidelityError)) throw error;
  if (error.code === 'table-not-found') say(`"${error.sheet}": no table was found, so no file is written`);
  else if (error.code === 'column-not-found') say(`${withFlags(error)}, so no file is written`);
  else throw error;
  return undefined;
}

export class Conversion {
  readonly flags: ConvertFlags;
  readonly format: OutputFormat;
  readonly warnings: WarningPrinter = new WarningPrinter();
  readonly notes: NotePrinter;
  readonly files: OutputFiles;
  /** Whether the output is a folder, with a file for each sheet. */
  readonly isFolder: boolean;
  /** Undefined for stdout. */
  readonly #output: string | undefined;
  readonly #closingWords: string[] = [];
  #leftOut: LeftOutFile | undefined;

  constructor(inputs: readonly string[], flags: ConvertFlags) {
    const output = flags.output === '-' ? undefined : flags.output;
    this.isFolder = needsFolder(flags);
    if (this.isFolder && output === undefined) throw refusal('--all-sheets needs a folder: add -o FOLDER');
    if (flags.allSheets && typeof flags.table === 'string')
      throw refusal('a table with a name is on one sheet; leave out --all-sheets');
    const format = formatOf(flags);
    if (!format)
      throw refusal(
        `cannot tell the format from ${extensionOf(output)}; use .csv, .jsonl, .parquet or .html, or give --to`,
      );
    if (format !== 'csv' && (flags.bom || flags.delimiter !== undefined))
      throw refusal('--bom and --delimiter are for CSV only');
    const takesTable = flags.table !== undefined || flags.schema !== undefined || format === 'parquet';
    if (!takesTable && (flags.failOn || flags.leftOut !== undefined))
      throw refusal(`${flags.failOn ? '--fail-on' : '--left-out'} is about a table; add --table or --schema`);
    if (flags.leftOut !== undefined) checkSideFile('--left-out', flags.leftOut);
    this.notes = new NotePrinter(inputs.length);
    this.flags = flags;
    this.format = format;
    this.files = new OutputFiles(flags.schema === undefined ? inputs : [...inputs, flags.schema]);
    this.#output = output !== undefined && !this.isFolder && isStdout(output) ? undefined : output;
    if (format === 'parquet' && this.#output === undefined && process.stdout.isTTY)
      throw refusal('Parquet is not text; add -o FILE.parquet');
  }

  async *#marked(chunks: Chunks): Chunks {
    if (this.flags.bom) yield '\ufeff';
    yield* chunks;
  }

  write(chunks: Chunks): Promise<void> {
    const { strict = false, rejects, leftOut } = this.flags;
    if (this.#output === undefined) return printAll(this.#marked(chunks), strict || (rejects ?? leftOut) !== undefined);
    return this.files.write(this.#output, this.#marked(chunks));
  }

  /** One file for each sheet. `prepare` finds a sheet's table before its file is begun. */
  async writeEach(file: string, reader: Book, prepare: (sheet: string) => Promise<Chunks>): Promise<void> {
    const names = reader.sheets.map(({ name }) => name);
    const folder = this.#output ?? '';
    const extension = this.format === 'csv' && extensionOf(folder) === '.tsv' ? 'tsv' : this.format;
    if (extensionOf(folder) && formatFor(folder) && !isFolder(folder))
      this.#closingWords.push(`${folder} is a folder, with a file for each sheet`);
    this.files.makeFolder(folder);
    let written = 0;
    for (const [index, fileName] of fileNames(names, extension).entries()) {
      const chunks = await prepare(names[index] ?? '').catch(passOverSheet);
      if (!chunks) {
        await this.#leaveOut(file, reader, names[index] ?? '');
        continue;
      }
      await this.files.write(join(folder, fileName), this.#marked(chunks));
      written++;
    }
    const lack = this.flags.schema === undefined ? 'a table' : "the schema's columns";
    if (written === 0 && names.length > 0) throw new FidelityError('table-not-found', `no sheet has ${lack}`);
  }

  /** Says at the end which sheets of a workbook were not converted. */
  tookOnly(sheet: string, sheets: readonly Sheet[]): void {
    const others = otherSheets(sheets, sheet);
    if (others) this.#closingWords.push(`only "${sheet}" was converted, not ${others}; see --sheet and --all-sheets`);
  }

  /** Call it when the tables are found, and before their rows are written. */
  checkDoubts(): void {
    const { notes } = this;
    if (!this.flags.failOn || notes.doubts === 0) return;
    notes.summarise([]);
    throw new FidelityError(
      'doubtful-table',
      `stopping for ${counted(notes.doubts, 'doubtful table')}, as --fail-on asks`,
    );
  }

  /** Writes the rows that a selection does not take, if the flags ask for them. */
  accountFor(file: string, selection: Selection): Promise<void> {
    return this.#leaveOut(file, selection.job.reader, selection.job.sheet, selection);
  }

  async #leaveOut(file: string, reader: Book, sheet: string, selection?: Selection): Promise<void> {
    const path = this.flags.leftOut;
    if (path === undefined) return;
    this.#leftOut ??= new LeftOutFile(await this.files.open(path), delimiterOf(path));
    await this.#leftOut.add(file, reader, sheet, selection);
  }

  async finish(): Promise<void> {
    const { warnings } = this;
    await this.#leftOut?.close();
    clearProgress();
    warnings.finish();
    if (this.flags.strict && warnings.total > 0)
      throw new Error(`stopping for ${counted(warnings.total, 'warning')}, as --strict asks`);
    this.files.commit();
    for (const words of this.#closingWords) say(words);
  }
}
