// `convert` where the columns are settled before the first row: for a schema, for Parquet, and for many files.

import { setFlagsFromString } from 'node:v8';
import { quote } from '../errors.js';
import { type CsvOptions, guardMessage } from '../export/csv/sheet.js';
import { CsvWriter } from '../export/csv/writer.js';
import { parquetLimit } from '../export/parquet/columns.js';
import { parquetWriter } from '../export/parquet/writer.js';
import { csvRowWriter, jsonRowWriter, type OutputColumn, type OutputRow, writeRows } from '../export/row-writers.js';
import { part, type SheetJob } from '../import/job.js';
import { type Plan, type ReadRow, type SheetRows, ViewPlan } from '../import/plan.js';
import { Proposal } from '../import/proposal/proposal.js';
import { schemaPlan } from '../import/schema/plan.js';
import type { Column } from '../import/schema/schema.js';
import { problemError } from '../import/values/problem.js';
import { counted } from '../words.js';
import { type Chunks, Conversion, type ConvertFlags, checkSideFile, exportOptions, refusal } from './conversion.js';
import { withFlags } from './flag-names.js';
import { chooseSheetIfAny, otherSheets } from './input.js';
import { InputFile } from './input-file.js';
import { Rejects } from './rejects.js';
import { readSchema } from './schema-file.js';
import { progress, say } from './terminal.js';

const SOURCE_COLUMNS: readonly Column[] = [
  { key: 'source_file', type: 'text', required: true },
  { key: 'source_row', type: 'integer', required: true },
];
/** Roughly the share of a job that goes into finding its tables and their columns. */
const LOOK_AHEAD = 0.25;

function checkFlags(files: readonly string[], { flags, format }: Conversion): void {
  const firstOf = (named: Record<string, unknown>): string | undefined =>
    Object.keys(named).find((name) => named[name] !== undefined);
  const { schema, rejects, values, column, errors, jdk } = flags;
  if (files.length > 1 && flags.allSheets) throw refusal('--all-sheets takes one file');
  if ([...files, schema].filter((file) => file === '-').length > 1) throw refusal('stdin can be read only once');
  if (schema === undefined && format !== 'parquet') {
    const flag = firstOf({ '--rejects': rejects, '--text-locale': flags.textLocale, '--null': flags.null });
    if (flag) throw refusal(`${flag} needs --schema; the schema command proposes one`);
    return;
  }
  const viewFlag = schema !== undefined && firstOf({ '--values': values, '--column': column });
  if (viewFlag) throw refusal(`${viewFlag} does not go with --schema; give a column the field "view" there`);
  if (errors !== undefined) throw refusal('--errors is not for typed columns; use --null for a mark such as #N/A');
  if (jdk !== undefined) throw refusal('--jdk is not for typed columns');
  if (rejects === undefined) return;
  if (schema === undefined && flags.allSheets) throw refusal('--rejects with --all-sheets needs --schema');
  checkSideFile('--rejects', rejects);
}

function withSource<Of extends OutputColumn>(columns: readonly Of[], flags: ConvertFlags): readonly (Of | Column)[] {
  if (!flags.sourceColumns) return columns;
  const clash = columns.find(({ key }) => SOURCE_COLUMNS.some((source) => source.key === key.toLowerCase()));
  if (clash) throw refusal(`there is a column ${quote(clash.key)} already; leave out --source-columns`);
  return [...columns, ...SOURCE_COLUMNS];
}

async function* csvChunks(
  columns: readonly OutputColumn[],
  rows: AsyncIterable<Iterable<OutputRow>>,
  { delimiter = ',', guard = true }: CsvOptions,
): Chunks {
  const writer = new CsvWriter(delimiter, guard);
  yield* writeRows(csvRowWriter(columns, writer), rows);
  if (writer.guarded > 0) say(withFlags({ message: guardMessage(writer.guarded) }));
}

/** A sheet whose columns are known. */
interface Source {
  readonly input: InputFile;
  read(): Promise<SheetRows>;
}

class Combination {
  readonly #conversion: Conversion;
  readonly #schema: readonly Column[] | undefined;
  #rejects: Rejects | undefined;
  #rowCount = 0;
  #passesOverSheets = false;

  constructor(conversion: Conversion, schema: readonly Column[] | undefined) {
    this.#conversion = conversion;
    this.#schema = schema;
  }

  /** Finds the table of every file before a row is written, and gives the chunks of one output. */
  async prepare(inputs: readonly InputFile[], sheet?: string): Promise<Chunks> {
    const { flags, format, files, notes } = this.#conversion;
    const options = exportOptions(flags, notes);
    const limit = format === 'parquet' ? parquetLimit : undefined;
    const typed = this.#schema ? schemaPlan(this.#schema, options, limit) : limit && new Proposal(options, limit);
    const plan = typed ?? new ViewPlan(options);
    const sources = await this.#addTo(plan, inputs, sheet);
    this.#conversion.checkDoubts();
    const columns = plan.columns();
    if (flags.rejects !== undefined)
      this.#rejects ??= new Rejects(flags.rejects, await files.open(flags.rejects), columns);
    const rows = this.#rows(sources);
    if (format === 'jsonl') return writeRows(jsonRowWriter(withSource(columns, flags)), rows);
    if (format === 'parquet' && typed) return writeRows(await parquetWriter(withSource(typed.columns(), flags)), rows);
    return csvChunks(withSource(columns, flags), rows, options);
  }

  async #addTo(plan: Plan, inputs: readonly InputFile[], onlySheet: string | undefined): Promise<Source[]> {
    const { flags, notes } = this.#conversion;
    const whole = { onProgress: progress() };
    const [ahead, rest] = [part(whole, 0, LOOK_AHEAD), part(whole, LOOK_AHEAD, 1)];
    const sources: Source[] = [];
    for (const [index, input] of inputs.entries()) {
      const options = exportOptions(flags, notes, input.prefix);
      const jobOf = async (step: typeof whole): Promise<SheetJob> => {
        const reader = await input.open();
        const sheet = onlySheet ?? chooseSheetIfAny(reader.sheets, flags.sheet);
        return { ...part(step, index / inputs.length, (index + 1) / inputs.length), reader, sheet };
      };
      const reading = await jobOf(ahead)
        .then((job) => plan.add(job, options))
        .catch(input.blame);
      input.release();
      sources.push({ input, read: async () => reading(await jobOf(rest)) });
    }
    return sources;
  }

  async *#rows(sources: readonly Source[]): AsyncGenerator<Iterable<OutputRow>> {
    const conversion = this.#conversion;
    for (const { input, read } of sources) {
      try {
        const { selection, batches } = await read();
        const { sheet, reader } = selection.job;
        const rejected = this.#rejects?.count ?? 0;
        for await (const rows of batches) {
          yield this.#sift(rows, input, sheet);
          await this.#rejects?.flush();
        }
        await conversion.accountFor(input.path, selection);
        const rejects = (this.#rejects?.count ?? 0) - rejected;
        if (rejects > 0) conversion.notes.hold(`${input.prefix}"${sheet}": ${counted(rejects, 'reject')}`);
        if (!conversion.flags.allSheets && sources.length === 1) conversion.tookOnly(sheet, reader.sheets);
        this.#passesOverSheets ||= otherSheets(reader.sheets, sheet) !== '' && conversion.flags.sheet === undefined;
      } catch (error) {
        input.blame(error);
      }
      input.release();
    }
  }

  /** It runs as its rows are written, so what it throws does not pass through `#rows`. */
  *#sift(rows: Iterable<ReadRow>, { path, blame }: InputFile, sheet: string): Generator<OutputRow> {
    const { sourceColumns } = this.#conversion.flags;
    try {
      for (const row of rows) {
        const [problem] = row.problems;
        if (!problem) {
          this.#rowCount++;
          yield sourceColumns ? { cells: row.cells, values: [...row.values, path, row.number] } : row;
        } else if (this.#rejects) this.#rejects.add(path, sheet, row);
        else
          throw problemError({ ...problem, message: `${problem.message}. With --rejects, the other rows are written` });
      }
    } catch (error) {
      blame(error);
    }
  }

  async finish(fileCount: number): Promise<void> {
    const conversion = this.#conversion;
    await this.#rejects?.close();
    await conversion.finish();
    const rejects = this.#rejects ? [`${counted(this.#rejects.count, 'reject')} to ${conversion.flags.rejects}`] : [];
    const records = counted(this.#rowCount, 'record') + (this.#passesOverSheets ? ' from one sheet of each' : '');
    conversion.notes.summarise([records, ...rejects]);
    if (fileCount === 1 && this.#rejects) say(`wrote ${counted(this.#rowCount, 'row')}, and ${rejects}`);
  }
}

export async function combine(files: readonly string[], flags: ConvertFlags): Promise<void> {
  const conversion = new Conversion(files, flags);
  checkFlags(files, conversion);
  // Each row group leaves garbage, and V8 would let the heap grow to several times what is alive before it collects.
  if (conversion.format === 'parquet') setFlagsFromString('--heap-growing-percent=20');
  const combination = new Combination(
    conversion,
    flags.schema === undefined ? undefined : await readSchema(flags.schema),
  );
  const inputs = files.map((file) => new InputFile(file, files.length === 1, flags, conversion.warnings.add));
  const [first] = inputs;
  if (flags.allSheets && first)
    await conversion.writeEach(first.path, await first.open(), (sheet) => combination.prepare(inputs, sheet));
  else await conversion.write(await combination.prepare(inputs));
  await combination.finish(files.length);
}
