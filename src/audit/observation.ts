// What a check says of a cell, before it is worth the cost of a finding.
import type { FindingKind, FindingLevel } from './kinds.js';
import type { Finding } from './report.js';

export interface Observation {
  readonly kind: FindingKind;
  readonly level: FindingLevel;
  /** Put off, because most observations are only counted. */
  describe(): Description;
}

export interface Description extends Pick<Finding, 'message' | 'intended' | 'origin' | 'reach'> {
  /** The two decimals that the finding sets side by side. Where the first is left out, it is the exact double. */
  readonly between?: readonly [string | undefined, string];
  /** In place of its kind's. */
  readonly cure?: string;
}

/** Takes an observation on a cell of the replayed grid. */
export type Place = (cell: number, observation: Observation) => void;
