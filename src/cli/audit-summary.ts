// An audit in one screenful: the worst columns, the cures, and the totals that disagree.
import { type FindingKind, KINDS } from '../audit/kinds.js';
import type { AuditReport, ColumnTotal, FindingGroup } from '../audit/report.js';
import { qualifiedRef } from '../cell/address.js';
import { aligned, shorten } from './columns.js';
import { counted, printable, styled } from './terminal.js';

/** The most lines of each block. With headings and gaps, `screen` comes to 24. */
const ROOM = {
  brief: { findings: 6, cures: 0, totals: 0 },
  screen: { findings: 11, cures: 3, totals: 3 },
  all: { findings: Infinity, cures: Infinity, totals: Infinity },
};
const LEVEL_STYLES = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

function columnLabel({ sheet, column, header }: FindingGroup | ColumnTotal): string {
  return printable(qualifiedRef(sheet, column)) + (header ? ` (${shorten(printable(header), 24)})` : '');
}

/** The first groups that fit in so many lines. Each column takes one more for its name. */
function fitting(groups: readonly FindingGroup[], lines: number): FindingGroup[] {
  const columns = new Set<string>();
  return groups.filter((group, index) => index < lines && index + columns.add(columnLabel(group)).size < lines);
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
      `${example?.ref}: ${shorten(printable(example?.message ?? ''), 120)}`,
    ]);
  const lines = aligned(rows).split('\n');
  return [...columns]
    .map(([label, own]) => `${styled('bold', label)}\n${lines.splice(0, own.length).join('\n')}\n`)
    .join('');
}

function cureLines(kinds: readonly FindingKind[]): string {
  return kinds.map((kind) => `${styled('bold', kind)}: ${KINDS[kind].cure}\n`).join('');
}

function totalLines(totals: readonly ColumnTotal[]): string {
  const headings = ['Totals', 'Exact sum', 'Sum of doubles', 'Sum as displayed'].map((heading) =>
    styled('bold', heading),
  );
  return aligned([
    headings,
    ...totals.map((total) => [
      columnLabel(total) + (total.subtotals > 0 ? `, without ${counted(total.subtotals, 'total')}` : ''),
      total.exact,
      String(total.naive ?? 'overflow'),
      total.displayed,
    ]),
  ]);
}

export function auditSummary(file: string, report: AuditReport, size: keyof typeof ROOM): string {
  const { counts, groups, totals, sheets } = report;
  const cells = counted(
    sheets.reduce((sum, sheet) => sum + sheet.cells, 0),
    'cell',
  );
  const verdict =
    groups.length === 0
      ? 'no findings'
      : `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')}, ${counted(counts.info, 'info finding')}`;
  const headline = `${styled('bold', printable(file))}: ${verdict} in ${cells}\n`;
  const shown = fitting(
    groups.filter(({ level }) => size !== 'brief' || level !== 'info'),
    ROOM[size].findings,
  );
  if (size === 'brief') return headline + findingLines(shown).replace(/^(?=.)/gm, '  ');

  const notable =
    size === 'all'
      ? totals
      : totals.filter(({ naive, exact, displayed }) => exact !== displayed || naive !== Number(exact));
  const shownTotals = notable.slice(0, ROOM[size].totals);
  const serious = shown.filter(({ level }) => size === 'all' || level !== 'info');
  const cures = [...new Set((serious.length > 0 ? serious : shown).map(({ kind }) => kind))].slice(0, ROOM[size].cures);
  const [moreGroups, moreTotals] = [groups.length - shown.length, totals.length - shownTotals.length];
  const rest = [
    moreGroups > 0 && counted(moreGroups, 'more group'),
    moreTotals > 0 && counted(moreTotals, 'more total'),
  ].filter(Boolean);
  const blocks = [
    headline,
    findingLines(shown),
    cureLines(cures),
    shownTotals.length > 0 ? totalLines(shownTotals) : '',
    rest.length > 0 ? styled('dim', `Not listed: ${rest.join(' and ')}. See --all, --html or --json.\n`) : '',
  ];
  return blocks.filter(Boolean).join('\n');
}
