// What every run of `convert` has: where its output goes, and how it ends.
import { join } from 'node:path';
import { FidelityError } from '../../errors.js';
import type { OutputColumn } from '../../import/batch.js';
import { leftOutRows } from '../../import/selection/left-out.js';
import type { Selection } from '../../import/selection/selection.js';
import type { Book } from '../../sheet/book.js';
import type { Sheet } from '../../sheet/sheets.js';
import { counted } from '../../words.js';
import { withFlags } from '../flag-names.js';
import { otherSheets, WarningPrinter } from '../input.js';
import { isFolder, isStdout, OutputFiles } from '../output.js';
import { clearProgress, print, printableLines, say } from '../terminal.js';
import { fileNames } from './file-names.js';
import {
  type ConvertFlags,
  checkFlags,
  extensionOf,
  formatFor,
  needsFolder,
  type OutputFormat,
  refusal,
} from './flags.js';
import { NotePrinter } from './notes.js';
import { LEFT_OUT_COLUMNS, leftOutValues, SideFile } from './side-files.js';

export type Chunks = AsyncIterable<string | Uint8Array>;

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
  readonly #sideFiles: SideFile[] = [];
  #leftOut: SideFile | undefined;

  constructor(inputs: readonly string[], flags: ConvertFlags) {
    const output = flags.output === '-' ? undefined : flags.output;
    this.isFolder = needsFolder(flags);
    const format = checkFlags(inputs, flags);
    this.notes = new NotePrinter(inputs.length, flags.sheets !== undefined);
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
        await this.leaveOut(file, reader, names[index] ?? '');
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

  /** A file beside the output. `finish` closes it. */
  async open(path: string, columns: readonly OutputColumn[]): Promise<SideFile> {
    const delimiter = formatFor(path) === 'jsonl' ? undefined : extensionOf(path) === '.tsv' ? '\t' : ',';
    const file = new SideFile(await this.files.open(path), delimiter, columns);
    this.#sideFiles.push(file);
    return file;
  }

  /** Writes the rows that a selection does not take, if the flags ask for them. With no selection, that is all. */
  async leaveOut(file: string, reader: Book, sheet: string, selection?: Selection): Promise<void> {
    const path = this.flags.leftOut;
    if (path === undefined) return;
    this.#leftOut ??= await this.open(path, LEFT_OUT_COLUMNS);
    for await (const rows of leftOutRows(reader, sheet, selection))
      for (const row of rows) await this.#leftOut.add(leftOutValues(file, sheet, row));
  }

  async finish(): Promise<void> {
    const { warnings } = this;
    for (const file of this.#sideFiles) await file.close();
    clearProgress();
    warnings.finish();
    if (this.flags.strict && warnings.total > 0)
      throw new Error(`stopping for ${counted(warnings.total, 'warning')}, as --strict asks`);
    this.files.commit();
    for (const words of this.#closingWords) say(words);
  }
}
