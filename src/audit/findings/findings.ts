// Sorts a sheet's observations into groups, less those that are ignored, with those of the baseline apart.
import { columnName } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { ExactDecimal, exactDecimal, inUlps } from '../../number/decimal.js';
import { type FindingKind, KINDS } from '../kinds.js';
import type { Description, Observation } from '../observation.js';
import type { Finding, FindingGroup } from '../report.js';
import { type Baseline, fingerprintOf } from './baseline.js';
import type { IsIgnored } from './ignore.js';
import { MapBuilder } from './map.js';

const GAP_DIGITS = 6;
/** Past this many in a group, a baseline knows its findings only by their number. */
const MOST_FINGERPRINTS = 1000;

function gapOf(stored: number, [from, to]: NonNullable<Description['between']>): Finding['gap'] {
  const absolute = (from === undefined ? exactDecimal(stored) : new ExactDecimal(from.trim())).minus(to).abs();
  const ulps = inUlps(absolute, stored);
  return {
    absolute: absolute.toSignificantDigits(GAP_DIGITS).toNumber(),
    ulps: Math.min(ulps.toSignificantDigits(GAP_DIGITS).toNumber(), Number.MAX_VALUE),
  };
}

export function toFinding(cell: Cell, { kind, level, describe }: Observation): Finding {
  const { message, between, cure = KINDS[kind].cure, ...rest } = describe();
  const { sheet, ref, raw, formulaBar, formula } = cell;
  const gap = between && cell.type === 'number' ? gapOf(cell.stored, between) : null;
  return {
    kind,
    level,
    sheet,
    ref,
    raw,
    formulaBar,
    ...(formula !== undefined && { formula }),
    message,
    gap,
    ...rest,
    cure,
  };
}

export interface Selection {
  readonly maxExamples: number;
  readonly isIgnored: IsIgnored | undefined;
  readonly baseline: Baseline | undefined;
}

export class Findings {
  readonly map = new MapBuilder();
  /** By column. */
  readonly #fresh: (FindingGroup[] | undefined)[] = [];
  readonly #known: (FindingGroup[] | undefined)[] = [];

  /** `labelOf` gives the text that names the row of the cell at hand. */
  constructor(
    readonly selection: Selection,
    readonly headerAt: (row: number, column: number) => string | null,
    readonly labelOf: () => string,
  ) {}

  #group(
    groups: (FindingGroup[] | undefined)[],
    { sheet, row, column }: Cell,
    { kind, level }: Observation,
  ): FindingGroup {
    groups[column] ??= [];
    const header = this.headerAt(row, column);
    // Notes are only counted, so the tables of a column share one group of them.
    for (const group of groups[column])
      if (group.kind === kind && group.level === level && (level === 'info' || group.header === header)) return group;
    const group: FindingGroup = {
      kind,
      level,
      sheet,
      column: columnName(column),
      header,
      count: 0,
      examples: [],
    };
    if (level !== 'info') group.fingerprints = [];
    groups[column].push(group);
    return group;
  }

  add(cell: Cell, observation: Observation): void {
    const { maxExamples, isIgnored, baseline } = this.selection;
    const { kind, level } = observation;
    if (isIgnored?.(kind, cell.sheet, cell.row, cell.column)) return;
    let group = this.#group(this.#fresh, cell, observation);
    const isWanted = level !== 'info' && (baseline !== undefined || group.count < MOST_FINGERPRINTS);
    const fingerprint = isWanted ? fingerprintOf(cell, this.labelOf()) : '';
    if (baseline?.claims(kind, level, cell, fingerprint, group)) group = this.#group(this.#known, cell, observation);
    else this.map.add(cell.row, cell.column, level);
    if (group.fingerprints && group.count < MOST_FINGERPRINTS) group.fingerprints.push(fingerprint);
    if (group.count++ < maxExamples) group.examples.push(toFinding(cell, observation));
  }

  /** The group that a note would go into, if counting it there is all that `add` would do. */
  fullGroup(kind: FindingKind, column: number): FindingGroup | undefined {
    const { maxExamples, isIgnored, baseline } = this.selection;
    if (isIgnored || baseline) return undefined;
    for (const group of this.#fresh[column] ?? [])
      if (group.kind === kind && group.level === 'info' && group.count >= maxExamples) return group;
    return undefined;
  }

  groups(which: 'fresh' | 'known'): FindingGroup[] {
    return (which === 'fresh' ? this.#fresh : this.#known).flatMap(
      (groups) => groups?.filter(({ count }) => count > 0) ?? [],
    );
  }
}
