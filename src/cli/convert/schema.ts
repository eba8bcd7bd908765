import { Proposal } from '../../import/proposal/proposal.js';
import { chooseSheetIfAny, openInput, WarningPrinter } from '../input.js';
import { clearProgress, print, printableLines, progress } from '../terminal.js';
import { type ConvertFlags, exportOptions } from './flags.js';
import { schemaText } from './schema-file.js';

export async function schema(file: string, flags: ConvertFlags): Promise<void> {
  const options = exportOptions(flags);
  const proposal = new Proposal(options);
  const warnings = new WarningPrinter();
  const reader = await openInput(file, flags, warnings.add);
  const sheet = chooseSheetIfAny(reader.sheets, flags.sheet);
  await proposal.add({ reader, sheet, onProgress: progress() }, options);
  const text = schemaText(proposal.columns());
  clearProgress();
  warnings.finish();
  await print(printableLines(text));
}
