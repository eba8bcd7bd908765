// The sheets of a command that reads each twice: first all their headers, and then all their rows.
import { matchSheets, part, type SheetJob } from '../../import/job.js';
import type { TableOptions } from '../../import/options.js';
import { chooseSheetIfAny } from '../input.js';
import { progress } from '../terminal.js';
import { type ConvertFlags, exportOptions } from './flags.js';
import type { InputFile } from './input-file.js';
import type { NotePrinter } from './notes.js';

/** Roughly the share of a job that goes into finding its tables and their columns. */
const LOOK_AHEAD = 0.25;

/** A sheet whose columns are known. */
export interface SheetSource<Result> {
  readonly input: InputFile;
  read(): Promise<Result>;
}

/** Adds every sheet that the flags choose, or just `sheet`. Among many files, only one is open at a time. */
export async function lookAhead<Result>(
  plan: { add(job: SheetJob, options: TableOptions): Promise<(job: SheetJob) => Promise<Result>> },
  inputs: readonly InputFile[],
  flags: ConvertFlags,
  notes: NotePrinter,
  { sheet, share = LOOK_AHEAD }: { sheet?: string; share?: number } = {},
): Promise<SheetSource<Result>[]> {
  const whole = { onProgress: progress() };
  const sources: SheetSource<Result>[] = [];
  for (const [index, input] of inputs.entries()) {
    const options = exportOptions(flags, notes, input.prefix);
    try {
      const { sheets } = await input.open();
      const names = flags.sheets ? matchSheets(sheets, flags.sheets) : [sheet ?? chooseSheetIfAny(sheets, flags.sheet)];
      for (const [at, name] of names.entries()) {
        const done = (count: number): number => (index + count / names.length) / inputs.length;
        const jobOf = async (from: number, to: number): Promise<SheetJob> => ({
          ...part(part(whole, from, to), done(at), done(at + 1)),
          reader: await input.open(),
          sheet: name,
        });
        const reading = await plan.add(await jobOf(0, share), options);
        sources.push({ input, read: async () => reading(await jobOf(share, 1)) });
      }
    } catch (error) {
      input.blame(error);
    }
    input.release();
  }
  return sources;
}

export async function* readEach<Result>(sources: readonly SheetSource<Result>[]): AsyncGenerator<[InputFile, Result]> {
  for (const [at, { input, read }] of sources.entries()) {
    yield [input, await read().catch(input.blame)];
    if (sources[at + 1]?.input !== input) input.release();
  }
}
