import { MOST_FIXED_DECIMALS } from '../../cell/explain.js';
import { FidelityError } from '../../errors.js';
import { cachedFormat } from '../../format/compile.js';
import { parseRaw } from '../../number/parse.js';
import { type ExplainFlags, numberFacts, printFacts } from './facts.js';

export async function explain(subject: string, cell: string | undefined, flags: ExplainFlags): Promise<void> {
  if ((flags.decimals ?? 0) > MOST_FIXED_DECIMALS)
    throw new FidelityError('invalid-argument', `--decimals can be at most ${MOST_FIXED_DECIMALS}`);
  // The reader is loaded only for a file, so that a typed number is explained at once.
  if (cell !== undefined) return (await import('../commands.js')).explainCell(subject, cell, flags);
  const raw = subject.trim();
  if (/\.xl\w+$/i.test(raw))
    throw new FidelityError('invalid-argument', `name a cell too, as in: explain ${raw} 'Sheet1!B2'`);
  const { format = 'General', locale, date1904 } = flags;
  await printFacts(...numberFacts(raw, parseRaw(raw), cachedFormat(format, { locale, date1904 }), flags));
}
