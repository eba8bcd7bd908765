// An audit in plain words: whether the workbook is safe to import, and the few things to fix.

import { type FindingKind, type FindingLevel, KINDS } from '../audit/kinds.js';
import type { AuditReport, Finding, FindingGroup, Trace } from '../audit/report.js';
import { qualifiedRef } from '../cell/address.js';
import { count, counted } from '../words.js';
import { cellsIn, coverageNotes } from './coverage.js';

/** The findings of one kind on one sheet, told through the first of them. */
export interface Fix {
  readonly kind: FindingKind;
  readonly level: FindingLevel;
  readonly title: string;
  readonly cell: string;
  readonly header: string | null;
  /** These are whole sentences. `others` is empty if the first is the only one. */
  readonly message: string;
  readonly others: string;
  readonly cure: string;
  readonly trace: Trace | undefined;
}

export interface Verdict {
  /** The worst level that calls for action, if any does. */
  readonly level: FindingLevel | undefined;
  readonly headline: string;
  readonly fixes: readonly Fix[];
  /** What was checked, and what was not. */
  readonly notes: readonly string[];
}

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
const sizeOf = (groups: readonly FindingGroup[]): number => groups.reduce((sum, group) => sum + group.count, 0);
const causeOf = ({ origin, sheet, ref }: Finding): string => qualifiedRef(origin?.sheet ?? sheet, origin?.ref ?? ref);

const LISTED_OTHERS = 4;

function fixesOf(groups: readonly FindingGroup[]): Fix[] {
  const alike = new Map<string, FindingGroup[]>();
  for (const group of groups) {
    const key = `${group.kind} ${group.level} ${group.sheet}`;
    if (group.level !== 'info' && !alike.get(key)?.push(group)) alike.set(key, [group]);
  }
  // Where one cell is behind findings of two kinds, its cure is given once.
  const told = new Set<string>();
  return [...alike.values()].flatMap((own) => {
    const all = own.flatMap(({ examples, header }) => examples.map((finding) => ({ ...finding, header })));
    const [first, ...rest] = all.filter((finding) => !told.has(causeOf(finding)));
    const more = sizeOf(own) - all.length + rest.length;
    for (const finding of all) told.add(causeOf(finding));
    if (!first) return [];
    const refs = rest
      .slice(0, LISTED_OTHERS)
      .map(({ ref }) => ref)
      .join(', ');
    const others =
      more === 0
        ? ''
        : `This sheet has ${count(more)} more like it${refs ? `${more > Math.min(rest.length, LISTED_OTHERS) ? ', such as' : ':'} ${refs}` : ''}.`;
    const { level, kind, sheet, ref, header, message, cure, trace } = first;
    return {
      kind,
      level,
      title: KINDS[kind].title,
      cell: qualifiedRef(sheet, ref),
      header,
      message: sentence(message),
      others,
      cure,
      trace,
    };
  });
}

function notesOf(report: AuditReport): string[] {
  const old = fixesOf(report.known ?? []).length;
  return [
    ...coverageNotes(report),
    old > 0 && `Still there from the baseline: ${counted(old, 'thing')} to fix.`,
    report.calculation.precisionAsDisplayed &&
      'Precision as displayed is on, so Excel rounds each result to what it shows.',
  ].filter((note) => note !== false);
}

/** What keeps a workbook with nothing to fix from being called safe, if anything does. */
function gapOf({ replay, warnings }: AuditReport): string | undefined {
  const unchecked = cellsIn(replay.unchecked);
  if (unchecked > 0 && unchecked === replay.formulas) return 'no formula could be checked';
  if (unchecked > 0) return `${count(unchecked)} of ${counted(replay.formulas, 'formula result')} could not be checked`;
  const isPartial = warnings.some(({ code }) => code === 'replay-limit' || code === 'skipped-cell');
  return isPartial ? 'not all of it could be checked' : undefined;
}

/** Where every result was checked, manual calculation is a danger only to later versions. */
function manualOf({ calculation, replay, groups }: AuditReport): string {
  if (!calculation.manual || replay.formulas === 0) return '';
  const isCurrent = replay.unchecked.length === 0 && !groups.some(({ kind }) => kind === 'stale-result');
  return ` Calculation is set to manual, so results ${isCurrent ? 'will go out of date when a cell is changed' : 'may be out of date'}.`;
}

export function verdictOf(report: AuditReport): Verdict {
  const fixes = fixesOf(report.groups);
  const level = fixes[0]?.level;
  const things = counted(fixes.length, report.known ? 'new thing' : 'thing');
  const gap = gapOf(report);
  const safe = report.known ? 'Nothing new to fix' : gap ? 'Nothing to fix' : 'Safe to import';
  const answer = level
    ? `${level === 'error' ? 'Not safe to import' : 'Not safe to import yet'}: ${things} to fix.`
    : `${safe}${gap ? `, but ${gap}` : ''}.`;
  return { level, headline: answer + manualOf(report), fixes, notes: notesOf(report) };
}
