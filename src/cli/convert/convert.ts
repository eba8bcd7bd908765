// `convert`: the tables of all inputs are found first, and then their records go to one sink.
import { existsSync } from 'node:fs';
import { quote } from '../../errors.js';
import { csvBytes, guardMessage } from '../../export/csv/sheet.js';
import { csvSink } from '../../export/csv/sink.js';
import { CsvWriter } from '../../export/csv/writer.js';
import { jsonLinesSink } from '../../export/jsonl.js';
import { drain } from '../../export/sink.js';
import type { OutputColumn, RecordBatch } from '../../import/batch.js';
import type { SheetRecords } from '../../import/plan.js';
import type { Delivery } from '../../import/read.js';
import type { Column } from '../../import/schema/schema.js';
import { problemError } from '../../import/values/problem.js';
import { ONE_SHEET, ViewPlan } from '../../import/view-plan.js';
import { counted } from '../../words.js';
import { withFlags } from '../flag-names.js';
import { otherSheets } from '../input.js';
import { say } from '../terminal.js';
import { type Chunks, Conversion } from './conversion.js';
import { type ConvertFlags, exportOptions, extensionOf, formatFor, formatOf, refusal } from './flags.js';
import { InputFile } from './input-file.js';
import { rejectColumns, rejectValues, type SideFile } from './side-files.js';
import { lookAhead, readEach, type SheetSource } from './sources.js';

const SOURCE_COLUMNS: readonly Column[] = [
  { key: 'source_file', type: 'text', required: true },
  { key: 'source_row', type: 'integer', required: true },
];
const SOURCE_SHEET: Column = { key: 'source_sheet', type: 'text', required: true };

class RecordConversion {
  readonly #conversion: Conversion;
  readonly #schema: readonly Column[] | undefined;
  #rejects: SideFile | undefined;
  #recordCount = 0;
  #passesOverSheets = false;

  constructor(conversion: Conversion, schema: readonly Column[] | undefined) {
    this.#conversion = conversion;
    this.#schema = schema;
  }

  /** Finds the table of every file before a row is written, and gives the chunks of one output. */
  async prepare(inputs: readonly InputFile[], sheet?: string): Promise<Chunks> {
    const { flags, format, notes } = this.#conversion;
    const options = exportOptions(flags, notes);
    const parquet = format === 'parquet' ? await import('../../export/parquet/sink.js') : undefined;
    const typed = this.#schema
      ? (await import('../../import/schema/plan.js')).schemaPlan(this.#schema, options, parquet?.parquetLimit)
      : parquet &&
        new (await import('../../import/proposal/guessed-plan.js')).GuessedPlan(options, parquet.parquetLimit);
    const plan =
      typed ?? (inputs.length > 1 || flags.sheets || flags.sourceColumns ? new ViewPlan(options) : ONE_SHEET);
    const sources = await lookAhead(plan, inputs, flags, notes, { sheet, share: plan === ONE_SHEET ? 1 : undefined });
    this.#conversion.checkDoubts();
    const columns = plan.columns();
    if (flags.rejects !== undefined)
      this.#rejects ??= await this.#conversion.open(flags.rejects, rejectColumns(columns));
    const extras = this.#extrasOf(columns);
    const batches = this.#read(sources, (records, input) => this.#batches(records, input, extras));
    if (parquet && typed) return drain(batches, parquet.parquetSink([...typed.columns(), ...extras]));
    if (format === 'jsonl') return drain(batches, jsonLinesSink());
    // The CSV of one sheet keeps each cell in its place, and most are copied as bytes.
    if (plan === ONE_SHEET) return this.#read(sources, ({ selection }) => csvBytes(selection, options));
    return csvChunks(batches, [...columns, ...extras], new CsvWriter(options.delimiter ?? ',', options.guard ?? true));
  }

  #extrasOf(columns: readonly OutputColumn[]): readonly Column[] {
    const { sourceColumns, sheets } = this.#conversion.flags;
    const extras = sourceColumns ? [...SOURCE_COLUMNS, ...(sheets ? [SOURCE_SHEET] : [])] : [];
    const clash = columns.find(({ key }) => extras.some((extra) => extra.key === key.toLowerCase()));
    if (clash) throw refusal(`there is a column ${quote(clash.key)} already; leave out --source-columns`);
    return extras;
  }

  async *#read<Item>(
    sources: readonly SheetSource<SheetRecords>[],
    itemsOf: (records: SheetRecords, input: InputFile) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const conversion = this.#conversion;
    for await (const [input, records] of readEach(sources)) {
      try {
        const { sheet, reader } = records.selection.job;
        const { allSheets, sheets, sheet: wanted } = conversion.flags;
        if (!allSheets && !sheets && sources.length === 1) conversion.tookOnly(sheet, reader.sheets);
        this.#passesOverSheets ||= otherSheets(reader.sheets, sheet) !== '' && (wanted ?? sheets) === undefined;
        yield* itemsOf(records, input);
        await conversion.leaveOut(input.path, reader, sheet, records.selection);
      } catch (error) {
        input.blame(error);
      }
    }
  }

  async *#batches(
    records: SheetRecords,
    { path, prefix }: InputFile,
    extras: readonly Column[],
  ): AsyncGenerator<RecordBatch> {
    const { sheet } = records.selection.job;
    let rejects = 0;
    const delivery: Delivery = {
      extras:
        extras.length > 0
          ? { columns: extras, values: (row) => [path, row, sheet].slice(0, extras.length) }
          : undefined,
      onReject: (reject) => {
        const [problem] = reject.problems;
        if (problem && !this.#rejects)
          throw problemError({ ...problem, message: `${problem.message}. With --rejects, the other rows are written` });
        rejects++;
        return this.#rejects?.add(rejectValues(path, reject));
      },
    };
    for await (const batch of records.batches(delivery)) {
      this.#recordCount += batch.length;
      yield batch;
    }
    if (rejects > 0) this.#conversion.notes.hold(`${prefix}"${sheet}": ${counted(rejects, 'reject')}`);
  }

  async finish(): Promise<void> {
    const conversion = this.#conversion;
    await conversion.finish();
    const rejects = this.#rejects ? [`${counted(this.#rejects.count, 'reject')} to ${conversion.flags.rejects}`] : [];
    const records = counted(this.#recordCount, 'record') + (this.#passesOverSheets ? ' from one sheet of each' : '');
    conversion.notes.summarise([records, ...rejects]);
    if (!conversion.notes.isForMany && this.#rejects) say(`wrote ${counted(this.#recordCount, 'row')}, and ${rejects}`);
  }
}

async function* csvChunks(
  batches: AsyncIterable<RecordBatch>,
  columns: readonly OutputColumn[],
  writer: CsvWriter,
): Chunks {
  yield* drain(batches, csvSink(columns, writer));
  if (writer.guarded > 0) say(withFlags({ message: guardMessage(writer.guarded) }));
}

export async function convert(files: readonly string[], flags: ConvertFlags): Promise<void> {
  const last = files.length > 1 && flags.output === undefined ? files.at(-1) : undefined;
  if (last && extensionOf(last) && formatFor(last) && !existsSync(last))
    throw refusal(`there is no workbook ${last}; to write to that file, put -o before it`);
  if (formatOf(flags) === 'html') return (await import('../commands.js')).convertToHtml(files, flags);
  const conversion = new Conversion(files, flags);
  const schema =
    flags.schema === undefined ? undefined : await (await import('./schema-file.js')).readSchema(flags.schema);
  const records = new RecordConversion(conversion, schema);
  const inputs = files.map((file) => new InputFile(file, files.length === 1, flags, conversion.warnings.add));
  const [first] = inputs;
  if (flags.allSheets && first)
    await conversion.writeEach(first.path, await first.open(), (sheet) => records.prepare(inputs, sheet));
  else await conversion.write(await records.prepare(inputs));
  await records.finish();
}
