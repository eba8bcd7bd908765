// One cause, with the cells that it reaches. It makes one finding.
import { NO_CELL } from '../../formula/numbers/dual.js';
import { counted } from '../../words.js';
import type { FindingKind, FindingLevel } from '../kinds.js';
import type { Description, Observation } from '../observation.js';
import type { Scene } from './scene.js';

export interface Cause {
  readonly origin: number;
  /** The cells that it reaches. Inputs come first, so the last is at the end of a chain. */
  count: number;
  last: number;
  /** The first one in which it matters. */
  telling: number;
}

export class Causes extends Map<number, Cause> {
  reach(origin: number, cell: number): Cause {
    const cause = this.get(origin) ?? { origin, count: 0, last: cell, telling: NO_CELL };
    if (cause.count++ === 0) this.set(origin, cause);
    cause.last = cell;
    return cause;
  }
}

/** The end of a message: where the cause starts, and how far it goes. */
export function spread(scene: Scene, { origin, count }: Cause, cell: number, what: string): string {
  const start = origin === cell ? '' : `starts in ${scene.name(origin, cell)}`;
  const reach = count === 1 ? '' : `reaches ${counted(count, 'cell')}`;
  return start || reach ? `; ${what} ${[start || 'starts here', reach].filter(Boolean).join(' and ')}` : '';
}

export function causeObservation(
  scene: Scene,
  kind: FindingKind,
  level: FindingLevel,
  cause: Cause,
  describe: () => Description,
): Observation {
  return { kind, level, describe: () => ({ origin: scene.placeOf(cause.origin), ...describe(), reach: cause.count }) };
}
