// Which findings an earlier report had already. A finding is known by what it is about and not by its place, since rows move.

import type { Cell } from '../../cell/types.js';
import { FidelityError } from '../../errors.js';
import { withoutCells } from '../../formula/syntax/skeleton.js';
import { type FindingKind, type FindingLevel, LEVELS } from '../kinds.js';
import type { AuditReport, FindingGroup } from '../report.js';

/** A short hash of a cell's row label, and of its formula or else its text. Reports store these, so it must not change. */
export function fingerprintOf({ formula, raw }: Cell, label: string): string {
  const text = `${label}\n${formula === undefined ? raw : `=${withoutCells(formula)}`}`;
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function isGroup(group: unknown): group is FindingGroup {
  if (!isRecord(group)) return false;
  const { kind, level, sheet, count, examples, fingerprints = [] } = group;
  const hasNames = typeof kind === 'string' && typeof sheet === 'string' && LEVELS.some((known) => known === level);
  return (
    hasNames &&
    typeof count === 'number' &&
    Array.isArray(examples) &&
    examples.every(isRecord) &&
    Array.isArray(fingerprints)
  );
}

/** What `audit --json` prints. */
export interface SavedAudit {
  version: 1;
  files: { file: string; report?: AuditReport }[];
}

export const isSavedAudit = (value: unknown): value is SavedAudit =>
  isRecord(value) &&
  value.version === 1 &&
  Array.isArray(value.files) &&
  value.files.every((each) => isRecord(each) && typeof each.file === 'string');

export function readBaseline(given: unknown): AuditReport {
  const refuse = (reason: string): FidelityError =>
    new FidelityError('invalid-argument', `the \`baseline\` option ${reason}`);
  if (isSavedAudit(given) && given.files.length !== 1)
    throw refuse(`has reports of ${given.files.length} files; give the \`report\` of one`);
  const report: unknown = isSavedAudit(given) ? given.files[0]?.report : given;
  if (isRecord(report) && typeof report.version === 'number' && report.version !== 1)
    throw refuse(`is a report of version ${report.version}, and this release reads version 1`);
  const isReport = (value: unknown): value is AuditReport =>
    isRecord(value) &&
    Array.isArray(value.sheets) &&
    value.sheets.every(isRecord) &&
    [value.groups, value.known ?? []].every((list) => Array.isArray(list) && list.every(isGroup));
  if (!isReport(report)) throw refuse('is not the JSON report of an audit');
  return report;
}

/** One old finding, or several that the report only counted. It may be listed under several keys. */
interface Entry {
  left: number;
}

export class Baseline {
  readonly #entries = new Map<string, Entry[]>();

  /** `sheets` are the names that the workbook has now. */
  constructor(report: AuditReport, sheets: readonly string[]) {
    const oldNames = report.sheets.map(({ name }) => name);
    const nameNow = (old: string): string => {
      const successor = sheets[oldNames.indexOf(old)];
      return sheets.includes(old) || successor === undefined || oldNames.includes(successor) ? old : successor;
    };
    for (const { kind, level, sheet, column, header, count, examples, fingerprints } of [
      ...report.groups,
      ...(report.known ?? []),
    ]) {
      const list = (left: number, ...keys: string[]): void => {
        const entry = { left };
        for (const key of keys.map((each) => `${kind} ${level} ${nameNow(sheet)}!${each}`))
          if (!this.#entries.get(key)?.push(entry)) this.#entries.set(key, [entry]);
      };
      if (fingerprints) for (const fingerprint of fingerprints) list(1, `#${fingerprint}`);
      else for (const { raw, ref } of examples) list(1, `"${raw}`, `@${ref}`);
      list(count - (fingerprints ?? examples).length, `:${column}`, ...(header ? [`^${header}`] : []));
    }
  }

  #take(key: string): boolean {
    const entries = this.#entries.get(key) ?? [];
    while (entries.length > 0 && !((entries.at(-1) as Entry).left > 0)) entries.pop();
    const entry = entries.at(-1);
    if (entry) entry.left--;
    return entry !== undefined;
  }

  /** Whether the old report had this finding, at this level or a worse one. Each old finding answers for one new one. */
  claims(
    kind: FindingKind,
    level: FindingLevel,
    cell: Cell,
    fingerprint: string,
    { column, header }: Pick<FindingGroup, 'column' | 'header'>,
  ): boolean {
    // A result changes with its inputs, so a formula is known by its place too.
    const keys = [
      `#${fingerprint}`,
      `"${cell.raw}`,
      cell.formula !== undefined && `@${cell.ref}`,
      header && `^${header}`,
      `:${column}`,
    ];
    const levels = LEVELS.slice(0, LEVELS.indexOf(level) + 1).reverse();
    return keys.some((key) => key && levels.some((old) => this.#take(`${kind} ${old} ${cell.sheet}!${key}`)));
  }
}
