// An audit on the terminal: the verdict and what to fix. The long form adds every group of findings, and the totals.

import { KINDS } from '../../audit/kinds.js';
import type { AuditReport, ColumnTotal, FindingGroup } from '../../audit/report.js';
import { qualifiedRef } from '../../cell/address.js';
import { uncheckedLines } from '../../report/coverage.js';
import { type Fix, verdictOf } from '../../report/verdict.js';
import { counted } from '../../words.js';
import { aligned, shorten } from '../columns.js';
import { printable, styled } from '../terminal.js';

/** How many fixes are listed. With four, `screen` comes to at most 24 lines. */
const ROOM = { brief: 4, screen: 4, all: Infinity };
const LEVEL_STYLES = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
const LONGEST_SENTENCE = 240;

const withHeader = (place: string, header: string | null): string =>
  printable(place) + (header ? ` (${shorten(printable(header), 24)})` : '');

const columnLabel = ({ sheet, column, header }: FindingGroup | ColumnTotal): string =>
  withHeader(qualifiedRef(sheet, column), header);

/** It ends with the kind, as `--ignore` takes it. */
const fixTitle = ({ cell, header, kind, level, title }: Fix): string =>
  `${styled('bold', withHeader(cell, header))}: ${styled(LEVEL_STYLES[level], title)} ${styled('dim', `[${kind}]`)}`;

function fixLines(fix: Fix, index: number): string {
  const number = `${index + 1}. `;
  const lines = [[fix.message, fix.others].join(' ').trim(), `Fix: ${fix.cure}`];
  const indented = lines.map((line) => `${' '.repeat(number.length)}${shorten(printable(line), LONGEST_SENTENCE)}\n`);
  return `${number}${fixTitle(fix)}\n${indented.join('')}`;
}

/** The groups come worst first, so each column stands where its worst finding does. */
function findingLines(groups: readonly FindingGroup[]): string {
  const columns = new Map<string, FindingGroup[]>();
  for (const group of groups) columns.set(columnLabel(group), [...(columns.get(columnLabel(group)) ?? []), group]);
  const rows = [...columns.values()]
    .flat()
    .map(({ level, kind, count, examples: [example] }) => [
      `  ${styled(LEVEL_STYLES[level], level)}`,
      `${count} ${kind}`,
      `${example?.ref}: ${shorten(printable(example?.message ?? ''), LONGEST_SENTENCE)}`,
    ]);
  const lines = aligned(rows).split('\n');
  return [...columns]
    .map(([label, own]) => `${styled('bold', label)}\n${lines.splice(0, own.length).join('\n')}\n`)
    .join('');
}

function cureLines(groups: readonly FindingGroup[]): string {
  const kinds = new Set(groups.map(({ kind }) => kind));
  return [...kinds].map((kind) => `${styled('bold', kind)}: ${KINDS[kind].cure}\n`).join('');
}

function totalLines(totals: readonly ColumnTotal[]): string {
  const headings = ['Totals', 'Exact sum', 'Sum of doubles', 'Sum as displayed'].map((text) => styled('bold', text));
  const rows = totals.map((total) => [
    columnLabel(total) + (total.subtotals > 0 ? `, without ${counted(total.subtotals, 'total')}` : ''),
    total.exact,
    String(total.naive ?? 'overflow'),
    total.displayed,
  ]);
  return rows.length > 0 ? aligned([headings, ...rows]) : '';
}

export function auditSummary(file: string, report: AuditReport, size: keyof typeof ROOM): string {
  const { level, headline, fixes, notes } = verdictOf(report);
  const opening = `${styled('bold', printable(file))}: ${styled(level ? LEVEL_STYLES[level] : 'bold', headline)}\n`;
  const shown = fixes.slice(0, ROOM[size]);
  if (size === 'brief') return opening + shown.map((fix) => `  ${fixTitle(fix)}\n`).join('');
  const { counts, groups, totals } = report;
  const unlisted = [
    fixes.length > shown.length && `${counted(fixes.length - shown.length, 'more thing')} to fix`,
    counts.info > 0 && `${counted(counts.info, 'note')} that ${counts.info === 1 ? 'needs' : 'need'} no action`,
  ].filter(Boolean);
  const rest =
    size === 'all' || unlisted.length === 0 ? [] : [`Not listed: ${unlisted.join(' and ')}. See --all or --html.`];
  const blocks = uncheckedLines(report).map((line) => `${printable(line)}\n`);
  const details = size === 'all' ? [findingLines(groups), cureLines(groups), totalLines(totals), blocks.join('')] : [];
  const closing = [...notes, ...rest].map((line) => `${styled('dim', printable(line))}\n`).join('');
  return [opening, ...shown.map(fixLines), ...details, closing].filter(Boolean).join('\n');
}
