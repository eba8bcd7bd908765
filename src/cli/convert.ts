// `convert` for one workbook with no schema, straight from its cells. All else is loaded when it is needed.
import { existsSync } from 'node:fs';
import { csvBytes } from '../export/csv/sheet.js';
import { jsonLines } from '../export/jsonl.js';
import { select } from '../import/selection/selection.js';
import {
  type Chunks,
  Conversion,
  type ConvertFlags,
  exportOptions,
  extensionOf,
  formatFor,
  formatOf,
  refusal,
} from './conversion.js';
import { chooseSheetIfAny, openInput } from './input.js';
import { progress } from './terminal.js';

export async function convert(files: readonly string[], flags: ConvertFlags): Promise<void> {
  const last = files.length > 1 && flags.output === undefined ? files.at(-1) : undefined;
  if (last && extensionOf(last) && formatFor(last) && !existsSync(last))
    throw refusal(`there is no workbook ${last}; to write to that file, put -o before it`);
  if (formatOf(flags) === 'html') return (await import('./commands.js')).convertToHtml(files, flags);
  const [file = '-', ...others] = files;
  const { schema, rejects, textLocale, sourceColumns } = flags;
  const hasTypedFlag = [schema, rejects, textLocale, flags.null, sourceColumns].some((flag) => flag !== undefined);
  if (others.length > 0 || hasTypedFlag || formatOf(flags) === 'parquet')
    return (await import('./typed-commands.js')).combine(files, flags);

  const conversion = new Conversion(files, flags);
  const options = exportOptions(flags, conversion.notes);
  const reader = await openInput(file, flags, conversion.warnings.add);
  const prepare = async (sheet: string | undefined): Promise<Chunks> => {
    const selection = await select({ reader, sheet, onProgress: progress() }, options);
    conversion.checkDoubts();
    await conversion.accountFor(file, selection);
    if (!flags.allSheets) conversion.tookOnly(selection.job.sheet, reader.sheets);
    return conversion.format === 'csv' ? csvBytes(selection, options) : jsonLines(selection, options);
  };
  if (flags.allSheets) await conversion.writeEach(file, reader, prepare);
  else await conversion.write(await prepare(chooseSheetIfAny(reader.sheets, flags.sheet)));
  await conversion.finish();
}
