import { Proposal } from '../../import/proposal/proposal.js';
import { WarningPrinter } from '../input.js';
import { clearProgress, print, printableLines } from '../terminal.js';
import { type ConvertFlags, checkInputs, exportOptions } from './flags.js';
import { InputFile } from './input-file.js';
import { NotePrinter } from './notes.js';
import { schemaText } from './schema-file.js';
import { lookAhead, readEach } from './sources.js';

export async function schema(files: readonly string[], flags: ConvertFlags & { long?: boolean }): Promise<void> {
  checkInputs(files, flags);
  const notes = new NotePrinter(files.length, flags.sheets !== undefined);
  const proposal = new Proposal(exportOptions(flags, notes));
  const warnings = new WarningPrinter();
  const inputs = files.map((file) => new InputFile(file, files.length === 1, flags, warnings.add));
  for await (const _ of readEach(await lookAhead(proposal, inputs, flags, notes)));
  const text = schemaText(proposal.columns());
  clearProgress();
  warnings.finish();
  notes.summarise([]);
  await print(printableLines(text));
}
