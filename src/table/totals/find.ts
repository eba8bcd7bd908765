// Which rows of a table are totals, and whether its records add up: a guess from each row's neighbours, then the balance.
import type { Run } from '../../xlsx/runs.js';
import type { ColumnNames } from '../names.js';
import type { Profile } from '../profile.js';
import { rowCount, type SketchRow } from '../sketch.js';
import { saysStatistic } from '../total-signs.js';
import { type Candidate, digitsOf, findBalance, type Reading, recordsOf } from './balance.js';
import { claimsAll, equalSections } from './claims.js';
import { balanceLines, invoiceLines } from './closing.js';
import { amountColumns, entriesOf } from './entries.js';
import { amountIn, type Check, checksOf, counts, gapOf, type Surroundings } from './grand-total.js';
import { guessTotals, type TotalsGuess, totalsByFormula } from './guess.js';
import { type Proof, prove, UNCHECKED } from './proof.js';
import { findRegions } from './regions.js';
import { type Entry, isBold } from './sums.js';

/** What is known of a table before its totals are. */
export interface TableFacts {
  readonly profile: Profile;
  readonly names: ColumnNames;
  /** The total rows of an Excel table. */
  readonly stated: readonly number[];
  /** Tells the totals of a long sheet that were proved before their parts were folded. */
  readonly isNoted: (row: number) => boolean;
  readonly hasHeadings: boolean;
  readonly hasHiddenRows: boolean;
}

export interface Totals {
  /** With the lines that close an invoice or a statement. */
  readonly totals: readonly number[];
  /** For each total whose parts are known, the first and the last of them. */
  readonly parts: ReadonlyMap<number, Run>;
  /** Among `totals`: those that are labelled so, but do not add up. */
  readonly unproven: readonly number[];
  /** Among `totals`: those that add up, but have no other sign. A balance empties this, and the next, and the last. */
  readonly unmarked: readonly number[];
  /** They may be totals, but are kept as data. */
  readonly suspects: readonly number[];
  readonly proof: Proof;
  /** The proof of another reading, in which just these rows are no records. */
  proveWithout(rows: ReadonlySet<number>, names: ColumnNames): Proof;
  /** Groups of rows that add up to the same amounts, where no total says what they should add up to. */
  readonly breakdowns: readonly Run[];
}

/** So many totals at either end of a table are tried as its grand total. */
const MOST_CANDIDATES = 6;
/** A row with no sign of a total is a control if it agrees with the records in so many digits, and they are so many. */
const UNMARKED_CONTROL = { digits: 3, parts: 3 };

const numbersOf = (entries: Iterable<Entry>): number[] =>
  [...entries].map(({ row }) => row.number).sort((a, b) => a - b);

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
function isProvable(
  { candidate: { total, checks }, totals }: Reading,
  entries: readonly Entry[],
  guess: TotalsGuess,
): boolean {
  if (total.isKnown || total.sign === 'word') return true;
  const records = recordsOf(entries, totals);
  const isExact = checks.every((check) => Math.abs(gapOf(records, check)) <= check.drift);
  const digits = digitsOf(
    checks,
    checks.map(({ cell }) => cell.number),
    isExact,
  );
  if (total.sign) return digits >= UNMARKED_CONTROL.digits - 1;
  // Sales equal costs plus profit, and it is the profit that is bold.
  const hasParts = rowCount(records.map(({ row }) => row)) >= UNMARKED_CONTROL.parts && !records.some(isBold);
  return digits >= UNMARKED_CONTROL.digits && (hasParts || (guess.totals.has(total) && checks.length > 1));
}

/** The reading to go by, with all the checks of its grand total. Undefined if the table has none. */
function chooseReading(
  entries: readonly Entry[],
  guess: TotalsGuess,
  facts: TableFacts,
): [Reading, Check[]] | undefined {
  const around: Surroundings = {
    ...facts,
    amountColumns: new Set(amountColumns(facts.profile)),
    labels: facts.names.labels,
  };
  const allChecks = new Map<Candidate, Check[]>();
  const readings = possibleGrandTotals(entries, guess).flatMap((total): Reading | [] => {
    const isLikely =
      guess.totals.has(total) || guess.suspects.has(total) || guess.possibleParts.has(total) || total.sign;
    if (!isLikely) return [];
    const totals = new Set([...guess.totals, total]);
    const records = recordsOf(entries, totals);
    const checks = checksOf(total, records, guess.parts, around);
    const candidate = { total, checks: decisive(checks, records) };
    if (candidate.checks.length === 0) return [];
    allChecks.set(candidate, checks);
    for (const region of findRegions(records, candidate.checks, facts.hasHeadings)) totals.add(region);
    return { candidate, totals };
  });
  const balanced = findBalance(entries, guess, readings);
  const isProved = balanced && isProvable(balanced, entries, guess);
  const others = readings.filter(({ candidate }) => candidate !== balanced?.candidate);
  const reading = isProved ? balanced : others.find((each) => claimsAll(each, entries, guess));
  return reading && [reading, allChecks.get(reading.candidate) ?? []];
}

export function findTotals(body: readonly SketchRow[], facts: TableFacts): Totals {
  const { profile, stated, isNoted } = facts;
  const all = entriesOf(body, profile, new Set([...stated, ...totalsByFormula(body, profile)]));
  const balances = balanceLines(all, profile);
  const inner = recordsOf(all, new Set(balances.sure));
  const closing = [...balances.sure, ...invoiceLines(inner, profile)];
  const entries = recordsOf(all, new Set(closing));
  const noted = new Set(entries.filter(({ row, count }) => count === 1 && isNoted(row.number)));
  const first = guessTotals(recordsOf(entries, noted));
  const guess = { ...first, totals: new Set([...first.totals, ...noted]) };

  const [reading, checks = []] = chooseReading(entries, guess, facts) ?? [];
  const proof = reading ? prove(entries, reading, checks, facts.names) : UNCHECKED;
  const { totals } = reading && proof !== UNCHECKED ? reading : guess;
  const records = recordsOf(entries, totals);
  const isOpen = (entry: Entry): boolean => !proof.isSettled && entry.row.number !== proof.row;
  const partsOf = (total: Entry): readonly Entry[] =>
    total.row.number === proof.row
      ? records.filter((record) => checks.some(({ cell }) => amountIn(record, cell.column) !== 0))
      : (guess.parts.get(total) ?? []);
  const unentered = stated.filter((number) => !all.some(({ row }) => row.number === number));
  return {
    totals: [...numbersOf([...totals, ...closing]), ...unentered].sort((a, b) => a - b),
    parts: new Map([...totals].flatMap((total) => spanOf(partsOf(total)).map((span) => [total.row.number, span]))),
    unproven: numbersOf([...totals].filter((total) => isOpen(total) && guess.unproven.has(total))),
    unmarked: numbersOf(
      [...totals].filter(
        (total) =>
          isOpen(total) && !total.isKnown && !total.sign && !total.isUnderTotalWord && !saysStatistic(total.row),
      ),
    ),
    suspects: numbersOf(
      records.filter((record) => isOpen(record) && (guess.suspects.has(record) || balances.possible.includes(record))),
    ),
    proof,
    proveWithout(rows, names) {
      // Rows that were folded can no longer be told apart.
      const wasFolded = (row: number): boolean => !body.some(({ number, count }) => number === row && count === 1);
      const hasFolds = body.some(({ count }) => count > 1);
      if (
        !reading ||
        !rows.has(proof.row ?? 0) ||
        (hasFolds && [...rows].some((row) => !isNoted(row) && wasFolded(row)))
      )
        return UNCHECKED;
      const leftOut = new Set(all.filter(({ row, count }) => count === 1 && rows.has(row.number)));
      return prove(all, { ...reading, totals: leftOut }, checks, names);
    },
    breakdowns:
      proof === UNCHECKED && facts.hasHeadings && totals.size === 0 ? equalSections(records).flatMap(spanOf) : [],
  };
}

/** The first and the last row of some entries in any order, unless there are none. */
function spanOf(entries: readonly Entry[]): Run[] {
  const first = entries.reduce((least, { row }) => Math.min(least, row.number), Infinity);
  return entries.length > 0 ? [[first, entries.reduce((most, { row }) => Math.max(most, row.last), 0)]] : [];
}
