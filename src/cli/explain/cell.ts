import { traceIn } from '../../audit/replay/trace.js';
import { parseRef, qualifiedRef, splitQualifiedRef } from '../../cell/address.js';
import { formatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote, type Warning } from '../../errors.js';
import { cachedFormat, type Format } from '../../format/compile.js';
import type { Book } from '../../sheet/book.js';
import { withFlags } from '../flag-names.js';
import { chooseSheet, openInput } from '../input.js';
import { print, printable, say } from '../terminal.js';
import { traceTable } from '../trace-table.js';
import { type ExplainFlags, type Fact, numberFacts, printFacts } from './facts.js';

async function findCell(file: string, address: string, flags: ExplainFlags): Promise<[Cell, Book]> {
  const { sheet: wanted, ref } = splitQualifiedRef(address);
  const place = parseRef(ref);
  if (!place) throw new FidelityError('invalid-argument', `${quote(address)} is not a cell; write it like 'Sheet1!B2'`);
  const onWarning = (warning: Warning): void => {
    const at = parseRef(warning.ref ?? '');
    const isAboutOtherCell =
      ['no-cached-result', 'uncalculated', 'rich-value'].includes(warning.code) &&
      (at?.row !== place.row || at.column !== place.column);
    if (!isAboutOtherCell) say(`warning: ${withFlags(warning)}`);
  };
  const reader = await openInput(file, flags, onWarning);
  const sheet = chooseSheet(reader.sheets, wanted);
  for await (const rows of reader.rows(sheet)) {
    const row = rows.find(({ number }) => number >= place.row);
    const cell = row?.cells.find(({ row: number, column }) => number === place.row && column === place.column);
    if (cell) return [cell, reader];
    if (row) break;
  }
  throw new FidelityError('invalid-argument', `${qualifiedRef(sheet, ref)} has no value`, { sheet, ref });
}

async function printTrace(reader: Book, { sheet, ref }: Cell, { maxReplayCells }: ExplainFlags): Promise<void> {
  try {
    const trace = await traceIn(reader, qualifiedRef(sheet, ref), { maxReplayCells, depth: 3, maxInputs: 4 });
    await print(`\n${traceTable(trace)}`);
  } catch (error) {
    // What was said of the cell itself still holds.
    if (!(error instanceof FidelityError) || error.code === 'invalid-argument') throw error;
    say(`warning: no trace, because ${withFlags(error)}`);
  }
}

export async function explainCell(file: string, address: string, flags: ExplainFlags): Promise<void> {
  const [cell, reader] = await findCell(file, address, flags);
  const [about = [], views = [], ...details] = factsOf(cell, flags);
  await printFacts(about, views);
  // The trace answers the likelier question, so it comes before the bits.
  if (cell.formula !== undefined) await printTrace(reader, cell, flags);
  if (details.length === 0) return;
  await print('\n');
  await printFacts(...details);
}

function factsOf(cell: Cell, flags: ExplainFlags): Fact[][] {
  const about: Fact[] = [
    ['Cell', printable(qualifiedRef(cell.sheet, cell.ref))],
    ['Type', cell.type],
  ];
  if (cell.formula !== undefined) about.push(['Formula', printable(`=${cell.formula}`)]);
  if (!('stored' in cell) || Number.isNaN(cell.stored)) {
    return [
      [
        ...about,
        ['Raw text', printable(cell.raw)],
        ['Display', printable(cell.display)],
        ['Format', printable(formatOf(cell)?.code ?? cell.format)],
      ],
    ];
  }
  const own = formatOf(cell) as Format;
  const format =
    flags.format === undefined ? own : cachedFormat(flags.format, { locale: flags.locale, date1904: own.date1904 });
  return [about, ...numberFacts(cell.raw, cell.stored, format, flags, cell.type === 'date' ? cell.value : undefined)];
}
