// Which row is a table's grand total, and which reading of the other rows to hold against it.
import { rowCount } from '../sketch.js';
import { type Candidate, findBalance, type Reading, recordsOf } from './balance.js';
import { claimsAll } from './claims.js';
import { evidenceOfSum } from './evidence.js';
import { type Check, checksOf, counts, gapOf, type Surroundings } from './grand-total.js';
import type { TotalsGuess } from './guess.js';
import { findRegions } from './regions.js';
import { type Entry, isBold } from './sums.js';

/** So many totals at either end of a table are tried as its grand total. */
const MOST_CANDIDATES = 6;
/** In how many digits a row must agree with the records to be a control, if it has no word and no formula of a total. */
const CONTROL_DIGITS = { marked: 1.5, plain: 2.5 };

/** The last row and the first, and then the outermost totals from either end. */
function possibleGrandTotals(entries: readonly Entry[], { totals }: TotalsGuess): Entry[] {
  const fromEdge = (rows: readonly Entry[]): Entry[] => {
    const from = Math.max(
      rows.findIndex((entry) => totals.has(entry)),
      0,
    );
    const run = rows.slice(from, from + MOST_CANDIDATES);
    const end = run.findIndex((entry) => !totals.has(entry));
    return end < 0 ? run : run.slice(0, end);
  };
  const edges = [entries.at(-1), entries[0]].filter((entry) => entry !== undefined);
  return [...new Set([...edges, ...fromEdge(entries.toReversed()), ...fromEdge(entries)])].filter(
    ({ count }) => count === 1,
  );
}

/** The checks that choose a reading, the one with the most digits first. Those that may be averages need a majority. */
function decisive(checks: readonly Check[], records: readonly Entry[]): Check[] {
  const sums = checks.filter(({ kind }) => kind === 'sum');
  const chosen = sums.length > 0 ? sums : checks.filter((check) => counts(check, gapOf(records, check)));
  if (chosen.every(({ kind }) => kind === 'other') && 2 * chosen.length < checks.length) return [];
  return chosen.sort((a, b) => Math.abs(b.cell.number / b.step) - Math.abs(a.cell.number / a.step));
}

/** A row that does not say it is a total must be too close to the sum for chance, or it would prove itself. */
function isProvable({ candidate: { total }, totals }: Reading, entries: readonly Entry[]): boolean {
  if (total.isKnown || total.sign === 'word') return true;
  const records = recordsOf(entries, totals);
  const { digits = 0, witnesses = 0 } = evidenceOfSum(total.amounts, records, false) ?? {};
  if (total.sign) return digits >= CONTROL_DIGITS.marked;
  // Sales equal costs plus profit, and it is the profit that is bold.
  const isPair = rowCount(records.map(({ row }) => row)) <= 2 && witnesses < 2;
  return digits >= CONTROL_DIGITS.plain && !isPair && !records.some(isBold);
}

/** The reading to go by, with all the checks of its grand total. Undefined if the table has none. */
export function chooseReading(
  entries: readonly Entry[],
  guess: TotalsGuess,
  around: Surroundings,
  hasHeadings: boolean,
): [Reading, Check[]] | undefined {
  const allChecks = new Map<Candidate, Check[]>();
  const readings = possibleGrandTotals(entries, guess).flatMap((total): Reading | [] => {
    const totals = new Set([...guess.totals, total]);
    const records = recordsOf(entries, totals);
    const checks = checksOf(total, records, guess.parts, around);
    const candidate = { total, checks: decisive(checks, records) };
    if (candidate.checks.length === 0) return [];
    allChecks.set(candidate, checks);
    for (const region of findRegions(records, candidate.checks, hasHeadings)) totals.add(region);
    return { candidate, totals };
  });
  const balanced = findBalance(entries, guess, readings);
  const isProved = balanced && isProvable(balanced, entries);
  const others = readings.filter(({ candidate }) => candidate !== balanced?.candidate);
  const reading = isProved ? balanced : others.find((each) => claimsAll(each, entries, guess));
  return reading && [reading, allChecks.get(reading.candidate) ?? []];
}
