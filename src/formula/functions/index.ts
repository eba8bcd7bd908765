import { AGGREGATES } from './aggregates.js';
import { DATES } from './dates.js';
import type { Definition } from './define.js';
import { FINANCE } from './finance.js';
import { LOGIC } from './logic.js';
import { LOOKUPS } from './lookups.js';
import { MATHS } from './maths.js';
import { STATISTICS } from './statistics.js';
import { TEXT } from './text.js';

/** The everyday functions, by name. A page loads these for its conditional formats; all.ts has the rest. */
export const COMMON_FUNCTIONS: ReadonlyMap<string, Definition> = new Map(
  [AGGREGATES, MATHS, LOGIC, LOOKUPS, STATISTICS, FINANCE, DATES, TEXT].flatMap((group) => Object.entries(group)),
);
