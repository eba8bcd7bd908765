import { qualifiedRef } from '../cell/address.js';
import { Digest, type Entry, isMinor, TITLES, TOPICS, type Topic } from '../diff/describe/digest.js';
import { headline, namesOf, placeOf, wordingOf } from '../diff/describe/wording.js';
import { compareWorkbooks } from '../diff/diff.js';
import { blame } from '../diff/version.js';
import { FidelityError } from '../errors.js';
import { diffPage } from '../report/diff-html.js';
import { counted } from '../words.js';
import { aligned, shorten } from './columns.js';
import { openOptions, type ReadFlags, sourceOf, WarningPrinter } from './input.js';
import { OutputFiles } from './output.js';
import { print, printable, printJson, say, styled } from './terminal.js';

interface DiffFlags extends ReadFlags {
  align?: boolean;
  key?: string;
  tolerance?: number;
  failOn?: 'formula';
  json?: boolean;
  html?: string;
  examples?: number;
}

/** The entries of each topic in the text, and on the page. */
const LISTED = 10;
const LISTED_ON_PAGE = 100;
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

function row(entry: Entry): string[] {
  const { kind, sheet, values } = entry.first;
  const { label, header } = namesOf(entry);
  const { before, after, remark } = wordingOf(entry, fittedSides);
  const sides =
    before !== undefined && after !== undefined
      ? fittedSides(before, after).join(' -> ')
      : fitted(before ?? after ?? '', WIDTH.line);
  if (kind === 'sheet-renamed') return [`  ${sides}`];
  // The values of a whole row or column usually start with its name.
  const isShown = (name: string): boolean => values !== undefined && sides.includes(name.split(', ')[0] as string);
  const names = [label, header].flatMap((name) => (name && !isShown(name) ? fitted(name, WIDTH.name) : []));
  const ref = placeOf(entry);
  const place = `  ${printable(ref && sheet ? qualifiedRef(sheet, ref) : (ref ?? sheet))}`;
  return [place, sides, names.join(' · '), remark ? styled('dim', `(${remark})`) : ''];
}

function table(entries: readonly Entry[]): string {
  const rows = entries.map(row);
  return aligned(rows.map((cells) => cells.filter((_, column) => rows.some((other) => other[column]))));
}

/** A format is usually changed in many cells at once, and the first of them stands for the rest. */
function firstOfEachFormat(entries: readonly Entry[]): Entry[] {
  const codes = entries.map(({ first: { before, after } }) => JSON.stringify([before?.format, after?.format]));
  return entries.filter((_, index) => codes.indexOf(codes[index] as string) === index);
}

function summary(
  realChanges: number,
  { counts }: Digest,
  entries: readonly Entry[],
  { examples, key }: DiffFlags,
): string {
  const examplesOf = (topic: Topic): Entry[] => {
    const all = entries.filter((entry) => entry.topic === topic);
    if (examples !== undefined) return all;
    const isAside = realChanges > 0 && (topic === 'format' || topic === 'invisible');
    return (topic === 'format' ? firstOfEachFormat(all) : all).slice(0, isAside ? LISTED_MINOR : LISTED);
  };
  const blocks = TOPICS.flatMap((topic) => {
    const count = counts[topic];
    if (!count) return [];
    const listed = examplesOf(topic);
    const rest = listed.reduce((left, entry) => left - entry.count, count);
    const more = rest > 0 ? `  and ${rest} more\n` : '';
    const isSorted = topic === 'row-moved' && key === undefined && count >= SORTED_FROM;
    const hint = isSorted ? '  If the rows were sorted, name the column that identifies them with --key.\n' : '';
    return `${styled(isMinor(topic) ? 'bold' : 'yellow', `${TITLES[topic]}: ${count}`)}\n${table(listed)}${more}${hint}`;
  });
  return [`${headline(realChanges, counts)}\n`, ...blocks].join('\n');
}

export async function diff(before: string, after: string, flags: DiffFlags): Promise<void> {
  if (before === '-' && after === '-') throw new FidelityError('invalid-argument', 'only one of the two can be stdin');
  const { key, tolerance, json, html } = flags;
  const warnings = new WarningPrinter();
  const first = await sourceOf(before, flags).catch((error) => blame('first', error));
  const second = await sourceOf(after, flags).catch((error) => blame('second', error));
  const options = {
    ...openOptions(flags, warnings.add),
    maxExamples: json ? flags.examples : 0,
    // Programs read the JSON, and must get the kinds that they know unless they ask for more.
    align: flags.align ?? (json ? undefined : true),
    key,
    tolerance,
  };
  const isForPeople = !json || html !== undefined;
  const digest = new Digest(isForPeople ? (flags.examples ?? (html === undefined ? LISTED : LISTED_ON_PAGE)) : 0);
  const comparison = await compareWorkbooks(first, second, options, digest);
  const entries = await digest.entries(comparison.versions);
  warnings.finish();
  if (html !== undefined) {
    const output = new OutputFiles([before, after]);
    await output.write(html, [await diffPage([before, after], comparison, digest, entries)]);
    output.commit();
  }
  const { report } = comparison;
  const { formula = 0, 'name-changed': names = 0 } = digest.counts;
  const failsOnFormula = flags.failOn === 'formula' && formula + names > 0;
  if (report.realChanges > 0 || failsOnFormula) process.exitCode = 1;
  if (failsOnFormula && json && names > (report.counts['name-changed'] ?? 0))
    say(`${counted(names, 'defined name')} changed; add --align to have that in the report`);
  await (json ? printJson(report) : print(summary(report.realChanges, digest, entries, flags)));
}
