// Chooses the reading of a table under which its records add up to its grand total.
//
// A few plain readings are tried, each with up to three of its uncertain rows changed from record to total or back.
// Only a row that has some sign of being a total is ever made one. A total that leaves out an ordinary row is an error
// of the sheet, and dropping that row would hide it.

import { evidenceOfSum } from './evidence.js';
import { amountIn, type Check, gapOf } from './grand-total.js';
import { markedSums, type TotalsGuess } from './guess.js';
import { findSubsets } from './subsets.js';
import { type Entry, isBold } from './sums.js';

/** A row that may be the grand total, with the checks that decide. */
export interface Candidate {
  readonly total: Entry;
  readonly checks: readonly Check[];
}

export interface Reading {
  readonly candidate: Candidate;
  /** With the grand total. */
  readonly totals: ReadonlySet<Entry>;
}

interface Trial extends Reading {
  /** 2 if all checks hold exactly, 1 if all hold, and else the share that do. */
  readonly fit: number;
  readonly cost: number;
}

const EXACT = 2;
const MOST_CHANGES = 3;
/** The search follows one column at a time. A second one is tried, in case the first has an error in it. */
const KEY_COLUMNS = 2;
/** What it costs to change a row. Of two readings that fit alike, the cheaper is taken. */
const COST = { unmarked: 1, named: 1, possible: 1.1, marked: 1.5, copy: 1.6 };
/** The digits by which a closed gap must outweigh the number of tries. */
const MARGIN = 1;

export const recordsOf = (entries: readonly Entry[], totals: ReadonlySet<Entry>): Entry[] =>
  entries.filter((entry) => !totals.has(entry));

/** In how many digits it is news that gaps of these sizes close. Columns move together, so only the best two count. */
export function digitsOf(checks: readonly Check[], sizes: readonly number[], isExact: boolean): number {
  const digits = checks.map(({ step, rounding }, at) =>
    Math.log10(1 + Math.abs(sizes[at] as number) / (isExact ? step : step + 2 * rounding)),
  );
  const [best = 0, next = 0] = digits.sort((a, b) => b - a);
  return best + next;
}

function fitOf(checks: readonly Check[], gaps: readonly number[]): number {
  const count = (room: 'drift' | 'rounding'): number =>
    checks.filter((check, at) => Math.abs(gaps[at] as number) <= check[room]).length;
  return count('drift') === checks.length ? EXACT : count('rounding') / checks.length;
}

/** The readings to start from: the guess, a stricter and a bolder one, those that go by words or indents, and a flat one. */
function* startsOf(entries: readonly Entry[], guess: TotalsGuess): Generator<Iterable<Entry>> {
  yield guess.totals;
  yield markedSums(entries).keys();
  yield guess.possibleParts.keys();
  yield entries.filter(({ sign }) => sign === 'word');
  // The label of a total often stands far to the right, or is missing. That makes no parent of the row above it.
  const isPartOf = (entry: Entry, next: Entry | undefined): boolean =>
    next !== undefined &&
    entry.indent < next.indent &&
    next.sign !== 'word' &&
    !guess.totals.has(next) &&
    next.row.cells.some(({ kind }) => kind === 'text') &&
    entry.amounts.some((amount, column) => amount > (next.amounts[column] ?? 0));
  yield entries.filter((entry, at) => entry.count === 1 && isPartOf(entry, entries[at + 1]));
  yield [];
}

/** A total by its formula, or one that both says so and adds up. If the grand total counts it too, that is an error. */
function isCertain(entry: Entry, { parts }: TotalsGuess): boolean {
  const own = parts.get(entry) ?? [];
  const isMarked = entry.sign === 'word' || isBold(entry);
  return entry.isKnown || (isMarked && own.length > 1 && evidenceOfSum(entry.amounts, own, false) !== undefined);
}

/** The plain rows that a certain total counts once. A grand total that lacks one of them is wrong, and the row is not. */
function provenRecords(guess: TotalsGuess): Set<Entry> {
  const parts = [...guess.parts].flatMap(([total, own]) => (isCertain(total, guess) ? own : []));
  return new Set(parts.filter((part) => !guess.totals.has(part) && part.sign !== 'word'));
}

/** What it costs to take a row for a record if it is a total, or the reverse. Undefined if its part is certain. */
function costsOf(
  entries: readonly Entry[],
  guess: TotalsGuess,
): (entry: Entry, isTotal: boolean) => number | undefined {
  // A subtotal of one part is a copy of it, on the side where the other subtotals are.
  const subtotals = [...guess.parts].filter(
    ([, parts]) => parts.length > 1 && !parts.some((part) => guess.parts.has(part)),
  );
  const sides = new Set(subtotals.map(([{ row }, [part]]) => Math.sign((part as Entry).row.number - row.number)));
  const [side = 0] = subtotals.length > 1 && sides.size === 1 ? sides : [];
  const isCopyOf = (entry: Entry, other: Entry | undefined): boolean =>
    other !== undefined &&
    other !== entry &&
    entry.amounts.filter((amount, at) => amount && amount === other.amounts[at]).length * 2 >
      entry.amounts.filter(Boolean).length;
  const copies = new Set(
    entries.filter((entry, at) =>
      (entry.sign && !side ? [-1, 1] : [side]).some((step) => isCopyOf(entry, entries[at + step])),
    ),
  );
  const records = provenRecords(guess);
  return (entry, isTotal) => {
    if (isCertain(entry, guess) || entry.count > 1 || (!isTotal && records.has(entry))) return undefined;
    const partCount = guess.parts.get(entry)?.length ?? 0;
    if (isTotal && entry.sign === 'word') return partCount === 0 ? COST.named : COST.copy;
    if (isTotal) return entry.sign ? COST.marked : COST.unmarked;
    if (entry.sign === 'word') return COST.named;
    if (partCount > 0 || guess.possibleParts.has(entry)) return COST.possible;
    return copies.has(entry) ? COST.copy : undefined;
  };
}

/** A reading to start from, and the rows that may change in it. */
class Start {
  readonly #candidate: Candidate;
  readonly #totals: ReadonlySet<Entry>;
  readonly #gaps: number[];
  readonly #changes: { entry: Entry; cost: number }[];

  constructor(entries: readonly Entry[], reading: Reading, costOf: ReturnType<typeof costsOf>) {
    const { candidate, totals } = reading;
    const records = recordsOf(entries, totals);
    this.#candidate = candidate;
    this.#totals = totals;
    this.#gaps = candidate.checks.map((check) => gapOf(records, check));
    this.#changes = entries
      .flatMap((entry) => {
        const cost = entry === candidate.total ? undefined : costOf(entry, totals.has(entry));
        return cost === undefined ? [] : { entry, cost };
      })
      .sort((a, b) => a.cost - b.cost);
  }

  /** By how much the gap shrinks if a row changes. */
  #effect(entry: Entry, { cell }: Check): number {
    return amountIn(entry, cell.column) * (this.#totals.has(entry) ? -1 : 1);
  }

  /** The readings with so many changes under which most checks hold. */
  *trials(size: number): Generator<Trial> {
    const { checks } = this.#candidate;
    for (const [at, key] of checks.slice(0, KEY_COLUMNS).entries()) {
      const effects = this.#changes.map(({ entry }) => this.#effect(entry, key));
      const { found, tries } = findSubsets(effects, this.#gaps[at] as number, key.rounding, [size, size]);
      for (const indexes of found.slice(0, MOST_FOUND)) {
        const changes = indexes.flatMap((index) => this.#changes[index] ?? []);
        const gaps = checks.map((check, column) =>
          changes.reduce((gap, { entry }) => gap - this.#effect(entry, check), this.#gaps[column] as number),
        );
        const fit = fitOf(checks, gaps);
        const closed = this.#gaps.map((gap, column) =>
          Math.abs(gaps[column] as number) <= (checks[column] as Check).rounding ? gap : 0,
        );
        const isSingle = size === 1 && fit === EXACT;
        const isTelling =
          size === 0 || isSingle || digitsOf(checks, closed, fit === EXACT) >= Math.log10(tries) + MARGIN;
        if (fit <= 0.5 || !isTelling) continue;
        const totals = new Set(this.#totals);
        for (const { entry } of changes) if (!totals.delete(entry)) totals.add(entry);
        yield { candidate: this.#candidate, totals, fit, cost: changes.reduce((sum, { cost }) => sum + cost, 0) };
      }
    }
  }
}

/** So many of the sets of changes that close the gap in one column are tried in the others. */
const MOST_FOUND = 200;

/**
 * The reading that fits best, if most checks hold under any. `preferred` has one reading for each candidate, the
 * outermost first. Of readings that fit alike, the one with fewer and likelier changes wins.
 */
export function findBalance(
  entries: readonly Entry[],
  guess: TotalsGuess,
  preferred: readonly Reading[],
): Reading | undefined {
  const costOf = costsOf(entries, guess);
  const certain = entries.filter(
    (entry) => guess.totals.has(entry) && (isCertain(entry, guess) || !entry.amounts.some(Boolean)),
  );
  const records = provenRecords(guess);
  let best: Trial | undefined;
  const search = (readings: readonly Reading[]): void => {
    const starts = readings.map((reading) => new Start(entries, reading, costOf));
    for (let size = 0; size <= MOST_CHANGES && best?.fit !== EXACT; size++)
      for (const start of starts) {
        const [trial] = [...start.trials(size)].sort((a, b) => b.fit - a.fit || a.cost - b.cost);
        if (trial && trial.fit > (best?.fit ?? 0)) best = trial;
      }
  };
  search(preferred);
  // A row with no sign of a total must prove itself as it is.
  const marked = preferred
    .map(({ candidate }) => candidate)
    .filter(({ total }) => total.sign || guess.totals.has(total));
  if (marked.length > 0)
    for (const start of startsOf(entries, guess)) {
      if (best?.fit === EXACT) break;
      const totals = [...certain, ...[...start].filter((entry) => !records.has(entry))];
      search(marked.map((candidate) => ({ candidate, totals: new Set([...totals, candidate.total]) })));
    }
  return best;
}
