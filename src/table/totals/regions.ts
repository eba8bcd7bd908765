// Finds the rows that sum others which are not beside them, as regions do among or above their states.
// Such a table adds up to twice its grand total. So does one that breaks a population down in two ways.
import { digitsOf } from './balance.js';
import { LOOSEST_FIT, sumOf } from './evidence.js';
import { amountIn, type Check, gapOf } from './grand-total.js';
import { findSubsets } from './subsets.js';
import type { Entry } from './sums.js';

/** Some states may be in no region, so the regions need only have this share of the total. */
const LEAST_COVERED = 0.9;
/** Scattered regions are looked for among so many of the largest rows. */
const LARGEST = 18;
/** Where no sum can show which states a region has, there must be so many regions, and so many states for each. */
const FEWEST = { regions: 3, states: 3 };
const MOST_STATES = 200;

const countOf = (entries: readonly Entry[]): number => sumOf(entries.map(({ count }) => count));

const holdsMostly = (checks: readonly Check[], holds: (check: Check) => boolean): boolean =>
  2 * checks.filter(holds).length > checks.length;

/** The first or the last rows, where they or the others come closest to the total. */
function runAtEdge(records: readonly Entry[], { cell }: Check): Entry[] {
  const all = sumOf(records.map((record) => amountIn(record, cell.column)));
  let best = { run: [] as Entry[], error: LOOSEST_FIT };
  for (const rows of [records, records.toReversed()]) {
    let sum = 0;
    for (const [at, row] of rows.slice(0, records.length >> 1).entries()) {
      if (row.count > 1) break;
      sum += amountIn(row, cell.column);
      const error = Math.min(Math.abs(sum / cell.number - 1), Math.abs((all - sum) / cell.number - 1));
      if (error < best.error) best = { run: rows.slice(0, at + 1), error };
    }
  }
  return best.run;
}

/** A few large rows without which the others add up to the total, if that is too close for chance. */
function scatteredRows(records: readonly Entry[], checks: readonly Check[], key: Check): Entry[] {
  const sizeOf = (entry: Entry): number => Math.abs(amountIn(entry, key.cell.column));
  const largest = records
    .filter(({ count }) => count === 1)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, LARGEST);
  const gaps = checks.map((check) => gapOf(records, check));
  const most = Math.floor(countOf(records) / FEWEST.states);
  const { found, tries } = findSubsets(largest.map(sizeOf), Math.abs(gaps[0] as number), key.rounding, [2, most]);
  const closes = (rows: Entry[]): boolean =>
    checks.every(
      (check, at) => Math.abs(gapOf(rows, check) + check.cell.number - (gaps[at] as number)) <= check.rounding,
    );
  const [rows = [], rival] = found.map((indexes) => indexes.flatMap((index) => largest[index] ?? [])).filter(closes);
  return !rival && digitsOf(checks, gaps, false) > Math.log10(tries) ? rows : [];
}

/** Whether each region is the sum of some of the states. Undefined if there are too many of those to tell. */
function areUnions(
  regions: readonly Entry[],
  states: readonly Entry[],
  checks: readonly Check[],
  key: Check,
): boolean | undefined {
  if (countOf(states) > Math.min(states.length, MOST_STATES)) return undefined;
  const sorted = states.toSorted((a, b) => amountIn(b, key.cell.column) - amountIn(a, key.cell.column));
  const values = sorted.map((state) => amountIn(state, key.cell.column));
  let isSure = true;
  for (const region of regions) {
    const amounts = checks.map(({ cell }) => amountIn(region, cell.column));
    const { found, isComplete } = findSubsets(values, amounts[0] as number, key.rounding, [1, states.length]);
    const isUnion = (indexes: number[], room: 'drift' | 'rounding'): boolean =>
      checks.every((check, at) => {
        const sum = sumOf(indexes.map((index) => amountIn(sorted[index] as Entry, check.cell.column)));
        return Math.abs(sum - (amounts[at] as number)) <= check[room];
      });
    const union = found.find((indexes) => isUnion(indexes, 'rounding'));
    const isExact = found.some((indexes) => isUnion(indexes, 'drift'));
    if (!union && isComplete) return false;
    isSure &&= union !== undefined && digitsOf(checks, amounts, isExact) > states.length * Math.log10(2) + 1;
  }
  return isSure || undefined;
}

/**
 * The regions among the records, or none. Under headings such as `By sex` and `By age`, two groups of rows are two
 * breakdowns, unless each row of one is proved to be a sum of rows of the other.
 */
export function findRegions(records: readonly Entry[], checks: readonly Check[], hasHeadings: boolean): Entry[] {
  const [key] = checks;
  const isNear = (rows: readonly Entry[], times: number, share: number): boolean =>
    holdsMostly(checks, (check) => Math.abs(gapOf(rows, check) / check.cell.number + 1 - times) <= share);
  if (!key || !isNear(records, 2, 1 - LEAST_COVERED)) return [];
  for (const find of [() => runAtEdge(records, key), () => scatteredRows(records, checks, key)]) {
    const regions = find();
    const states = records.filter((record) => !regions.includes(record));
    if (regions.length < 2 || !isNear(states, 1, LOOSEST_FIT)) continue;
    const isLikely =
      !hasHeadings && regions.length >= FEWEST.regions && countOf(states) >= FEWEST.states * regions.length;
    if (areUnions(regions, states, checks, key) ?? isLikely) return regions;
  }
  return [];
}
