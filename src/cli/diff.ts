import { qualifiedRef } from '../cell/address.js';
import {
  type CellSnapshot,
  type Difference,
  type DifferenceKind,
  type DiffReport,
  diffWorkbooks,
  REAL_CHANGES,
} from '../diff/diff.js';
import { FidelityError } from '../errors.js';
import { aligned, shorten } from './columns.js';
import { openOptions, type ReadFlags, sourceOf, WarningPrinter } from './input.js';
import { counted, print, printable, printJson, styled } from './terminal.js';

interface DiffFlags extends ReadFlags {
  json?: boolean;
  examples?: number;
}

const TITLES: Readonly<Record<DifferenceKind, string>> = {
  'sheet-added': 'Sheets added',
  'sheet-removed': 'Sheets removed',
  changed: 'Cells changed',
  added: 'Cells added',
  removed: 'Cells removed',
  formula: 'Same result, other formula',
  format: 'Same value, other format',
  invisible: 'Differences that Excel does not show',
};

function describe(kind: DifferenceKind, cell: CellSnapshot): string {
  if (kind === 'formula' || (cell.type === 'error' && cell.raw === ''))
    return cell.formula === undefined ? 'no formula' : `=${cell.formula}`;
  if (kind === 'format') return cell.format;
  if (cell.type === 'string') return `"${kind === 'invisible' ? cell.raw : cell.formulaBar}"`;
  return kind === 'invisible' ? cell.raw : cell.formulaBar;
}

function row({ kind, sheet, ref, before, after }: Difference): string[] {
  const sides = [before, after].flatMap((cell) => (cell ? shorten(printable(describe(kind, cell)), 50) : []));
  return [`  ${printable(ref ? qualifiedRef(sheet, ref) : sheet)}`, sides.join(' -> ')];
}

function summary({ realChanges, counts, differences }: DiffReport): string {
  const blocks = (Object.keys(TITLES) as DifferenceKind[]).flatMap((kind) => {
    const listed = differences.filter((difference) => difference.kind === kind);
    const more = counts[kind] > listed.length ? `  and ${counts[kind] - listed.length} more\n` : '';
    const title = styled(REAL_CHANGES.includes(kind) ? 'yellow' : 'bold', `${TITLES[kind]}: ${counts[kind]}`);
    return counts[kind] === 0 ? [] : `${title}\n${aligned(listed.map(row))}${more}`;
  });
  return [`${realChanges === 0 ? 'No real changes' : counted(realChanges, 'real change')}\n`, ...blocks].join('\n');
}

export async function diff(before: string, after: string, flags: DiffFlags): Promise<void> {
  if (before === '-' && after === '-') throw new FidelityError('invalid-argument', 'only one of the two can be stdin');
  const warnings = new WarningPrinter();
  const maxExamples = flags.examples ?? (flags.json ? undefined : 10);
  const report = await diffWorkbooks(sourceOf(before), sourceOf(after), {
    ...openOptions(flags, warnings.add),
    maxExamples,
  });
  warnings.finish();
  if (report.realChanges > 0) process.exitCode = 1;
  await (flags.json ? printJson(report) : print(summary(report)));
}
