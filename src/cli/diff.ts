import { qualifiedRef } from '../cell/address.js';
import { compareWorkbooks } from '../diff/diff.js';
import { ALL_KINDS, type AnyDifferenceKind, type Difference, type DiffReport, isReal, TITLES } from '../diff/report.js';
import { blame } from '../diff/version.js';
import { wordingOf } from '../diff/wording.js';
import { FidelityError } from '../errors.js';
import { diffPage } from '../report/diff-html.js';
import { counted } from '../words.js';
import { aligned, shorten } from './columns.js';
import { openOptions, type ReadFlags, sourceOf, WarningPrinter } from './input.js';
import { OutputFiles } from './output.js';
import { print, printable, printJson, styled } from './terminal.js';

interface DiffFlags extends ReadFlags {
  align?: boolean;
  key?: string;
  tolerance?: number;
  failOn?: 'formula';
  json?: boolean;
  html?: string;
  examples?: number;
}

const LISTED = 10;
/** Beside real changes, so many formats and invisible differences are listed. */
const LISTED_MINOR = 3;
/** So many moved rows suggest a sort. */
const SORTED_FROM = 10;
const WIDTH = { side: 50, line: 70, name: 40 };

const fitted = (text: string, width: number): string => shorten(printable(text), width);

/** Long texts start a little before their first difference, which would otherwise be cut off. */
function fittedSides(before: string, after: string): string[] {
  const texts = [printable(before), printable(after)];
  const cut = texts.map((text) => shorten(text, WIDTH.side));
  if (before === after || cut.every((text, side) => text === texts[side])) return cut;
  const [old, now] = texts.map((text) => [...text]) as [string[], string[]];
  const first = old.findIndex((char, index) => char !== now[index]);
  const shared = first < 0 ? old.length : first;
  // The shared start is cut from its left. Its width counts and not its length, as some scripts take two places.
  const backwards = shorten(old.slice(0, shared).reverse().join(''), WIDTH.side / 2);
  const lead = [...backwards].reverse().join('');
  return [old, now].map((chars) => shorten(lead + chars.slice(shared).join(''), WIDTH.side));
}

function row(difference: Difference<AnyDifferenceKind>): string[] {
  const { kind, sheet, ref, label, header, values } = difference;
  const { before, after, remark } = wordingOf(difference, fittedSides);
  const sides =
    before !== undefined && after !== undefined
      ? fittedSides(before, after).join(' -> ')
      : fitted(before ?? after ?? '', WIDTH.line);
  if (kind === 'sheet-renamed') return [`  ${sides}`];
  // The values of a whole row or column usually start with its name.
  const isShown = (name: string): boolean => values !== undefined && sides.includes(name.split(', ')[0] as string);
  const names = [label, header].flatMap((name) => (name && !isShown(name) ? fitted(name, WIDTH.name) : []));
  const place = `  ${printable(ref ? qualifiedRef(sheet, ref) : sheet)}`;
  return [place, sides, names.join(' · '), remark ? styled('dim', `(${remark})`) : ''];
}

function table(differences: readonly Difference<AnyDifferenceKind>[]): string {
  const rows = differences.map(row);
  return aligned(rows.map((cells) => cells.filter((_, column) => rows.some((other) => other[column]))));
}

/** What someone edited comes before the results that followed from it. */
const isResult = ({ after, formulaChanged }: Difference<AnyDifferenceKind>): number =>
  Number(after?.formula !== undefined && !formulaChanged);

/** A format is usually changed in many cells at once, and the first of them stands for the rest. */
function firstOfEachFormat(differences: readonly Difference<AnyDifferenceKind>[]): Difference<AnyDifferenceKind>[] {
  const codes = differences.map(({ before, after }) => JSON.stringify([before?.format, after?.format]));
  return differences.filter((_, index) => codes.indexOf(codes[index] as string) === index);
}

function examplesOf(
  kind: AnyDifferenceKind,
  { differences, realChanges }: DiffReport<AnyDifferenceKind>,
  asked: number | undefined,
): Difference<AnyDifferenceKind>[] {
  const all = differences.filter((difference) => difference.kind === kind);
  if (kind === 'changed') all.sort((a, b) => isResult(a) - isResult(b));
  if (asked !== undefined) return all.slice(0, asked);
  const isMinor = realChanges > 0 && (kind === 'format' || kind === 'invisible');
  return (kind === 'format' ? firstOfEachFormat(all) : all).slice(0, isMinor ? LISTED_MINOR : LISTED);
}

function summary(report: DiffReport<AnyDifferenceKind>, { examples, failOn, key }: DiffFlags): string {
  const { realChanges, formulaChanges = 0, counts } = report;
  const blocks = ALL_KINDS.filter((kind) => counts[kind] > 0).map((kind) => {
    const listed = examplesOf(kind, report, examples);
    const more = counts[kind] > listed.length ? `  and ${counts[kind] - listed.length} more\n` : '';
    const isSorted = kind === 'row-moved' && key === undefined && counts[kind] >= SORTED_FROM;
    const hint = isSorted ? '  If the rows were sorted, name the column that identifies them with --key.\n' : '';
    return `${styled(isReal(kind) ? 'yellow' : 'bold', `${TITLES[kind]}: ${counts[kind]}`)}\n${table(listed)}${more}${hint}`;
  });
  const verdict = realChanges === 0 ? 'No real changes' : counted(realChanges, 'real change');
  const formulas = failOn && formulaChanges > 0 ? `; ${counted(formulaChanges, 'formula')} changed or typed over` : '';
  return [`${verdict}${formulas}\n`, ...blocks].join('\n');
}

export async function diff(before: string, after: string, flags: DiffFlags): Promise<void> {
  if (before === '-' && after === '-') throw new FidelityError('invalid-argument', 'only one of the two can be stdin');
  const { key, tolerance, json, html } = flags;
  const warnings = new WarningPrinter();
  const first = await sourceOf(before, flags).catch((error) => blame('first', error));
  const second = await sourceOf(after, flags).catch((error) => blame('second', error));
  const comparison = await compareWorkbooks(first, second, {
    ...openOptions(flags, warnings.add),
    maxExamples: flags.examples ?? (json || html !== undefined ? undefined : LISTED),
    // Programs read the JSON, and must get the kinds that they know unless they ask for more.
    align: flags.align ?? (json ? undefined : true),
    key,
    tolerance,
  });
  warnings.finish();
  if (html !== undefined) {
    const output = new OutputFiles([before, after]);
    await output.write(html, [await diffPage([before, after], comparison)]);
    output.commit();
  }
  const { report } = comparison;
  if (report.realChanges > 0 || (flags.failOn === 'formula' && report.formulaChanges)) process.exitCode = 1;
  await (json ? printJson(report) : print(summary(report, flags)));
}
