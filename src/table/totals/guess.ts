// A first reading of which rows are totals, from each row and its neighbours. The balance may overrule it.
// A row is left out only on good evidence; on less, it is kept and suspected.

import type { Profile } from '../profile.js';
import { firstCell, labelOf, type SketchRow } from '../sketch.js';
import { hasTotalWord, saysOnlyTotal, saysStatistic, summarises } from '../total-signs.js';
import { DRIFT, evidenceOfSum, LOOSEST_FIT, sumOf } from './evidence.js';
import { type Bar, type Entry, isBold, SumSearch, type Sums } from './sums.js';

export interface TotalsGuess {
  readonly totals: ReadonlySet<Entry>;
  /** The totals that the rows beside them add up to, each with those rows. */
  readonly parts: Sums;
  /** The same on far less evidence. */
  readonly possibleParts: Sums;
  /** Among `totals`: those that say they are totals and are large enough, but do not add up. */
  readonly unproven: ReadonlySet<Entry>;
  /** They are kept as data, but may be totals. */
  readonly suspects: ReadonlySet<Entry>;
}

interface Proven {
  readonly entries: ReadonlySet<Entry>;
  /** Whether most of the rows that are marked only by their look are among them. */
  readonly hasLook: boolean;
  readonly hasBold: boolean;
  readonly hasWord: boolean;
  /** The rows that a sum shows to be counted once. */
  readonly parts: ReadonlySet<Entry>;
}

type Verdict = 'total' | 'unproven' | 'suspect';

const SURE: Bar = { marked: 1.8, plain: 3, plainWitnesses: 2, mixesSides: false };
const POSSIBLE: Bar = { marked: 0.3, plain: 1.5, plainWitnesses: 1, mixesSides: true };
/** A formula that sums its column in more rows than this, one after another, is a series that was filled down. */
const MOST_TOTALS_TOGETHER = 6;
/** The rows on either side that a likely total is compared with. */
const NEIGHBOURS = 5;
const LARGER = 1.2;
const FAR_LARGER = 3;
/** Among fewer rows, any one may differ from the rest. */
const FEWEST_PEERS = 4;
/** The digits of evidence that make a suspect of a first or last row which is the sum of all others. */
const POSSIBLE_AT_EDGE = 0.5;
const LONG_LIST = 200;

export function totalsByFormula(body: readonly SketchRow[], profile: Profile): number[] {
  const runs: number[][] = [[]];
  for (const row of body) {
    if (row.count === 1 && summarises(row, profile)) runs.at(-1)?.push(row.number);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return runs.filter(({ length }) => length <= MOST_TOTALS_TOGETHER).flat();
}

/** Whether most of an entry's amounts are so many times those of each other one. */
function exceeds({ amounts }: Entry, others: readonly Entry[], times = LARGER): boolean {
  const columns = [...amounts.keys()].filter(
    (column) => amounts[column] && others.some((other) => other.amounts[column]),
  );
  const sizeOf = (other: Entry, column: number): number => Math.abs(other.amounts[column] || 0) / other.count;
  const isLarger = (column: number): boolean =>
    others.every((other) => Math.abs(amounts[column] as number) > times * sizeOf(other, column));
  return others.length > 1 && 2 * columns.filter(isLarger).length > columns.length;
}

/** Whether each of several amounts lies among those of the others, as an overall rate does. */
function liesAmong({ amounts }: Entry, others: readonly Entry[]): boolean {
  const columns = [...amounts.keys()].filter((column) => amounts[column]);
  const sides = (column: number): Set<number> =>
    new Set(others.map((other) => Math.sign((other.amounts[column] as number) - (amounts[column] as number))));
  return columns.length > 1 && columns.map(sides).every((signs) => signs.has(1) && signs.has(-1));
}

const digitsOfSum = (total: Entry, parts: readonly Entry[]): number =>
  evidenceOfSum(total.amounts, parts, false)?.digits ?? 0;

/** Where each section lists the same labels, such as years, the first or the last section may sum the others. */
function totalsOfSections(entries: readonly Entry[]): Entry[] {
  const series = new Map<string, Entry[]>();
  for (const entry of entries) {
    const label = labelOf(firstCell(entry.row));
    if (!series.get(label)?.push(entry)) series.set(label, [entry]);
  }
  if (2 * series.size > entries.length) return [];
  const bar = SURE.plain + Math.log10(series.size);
  return [...series.values()].flatMap((alike) => {
    if (alike.length < 3 || new Set(alike.map(({ section }) => section)).size < alike.length) return [];
    const sumsOthers = (edge: Entry): boolean =>
      digitsOfSum(
        edge,
        alike.filter((entry) => entry !== edge),
      ) >= bar;
    return [alike[0] as Entry, alike.at(-1) as Entry].filter(sumsOthers);
  });
}

/**
 * A row of zeros cannot be proved by adding. If it says that it is a total, it is one where the rows that it would sum
 * are missing or add up to zero too.
 */
function zeroTotals(entries: readonly Entry[], { totals }: SumSearch): Entry[] {
  const isZero = ({ amounts }: Entry): boolean => !amounts.some(Boolean);
  const named = [...totals].filter(([{ sign }]) => sign === 'word');
  const isAbove = named.some(([{ row }, [part]]) => row.number < (part?.row.number ?? 0));
  const found: Entry[] = [];
  let since: Entry[] = [];
  for (const entry of isAbove ? entries.toReversed() : entries) {
    const isNamed = entry.sign === 'word' && isZero(entry) && (named.length > 0 || saysOnlyTotal(entry.row));
    const cancels = (_: number, column: number): boolean => {
      const terms = since.map(({ amounts }) => amounts[column] || 0);
      return Math.abs(sumOf(terms)) <= DRIFT * sumOf(terms.map(Math.abs));
    };
    if (isNamed && entry.amounts.every(cancels)) found.push(entry);
    if (totals.has(entry) || entry.isKnown || found.at(-1) === entry) since = [];
    else since.push(entry);
  }
  return found;
}

/** The last rows, if they are labelled as statistics and one of them is the mean of the rows above. */
function closingStatistics(entries: readonly Entry[]): Entry[] {
  const end = entries.findLastIndex(({ row }) => !saysStatistic(row)) + 1;
  const data = entries.slice(0, end);
  const closing = entries.slice(end);
  const isMeanIn = (column: number, value: number): boolean => {
    const terms = data.map(({ amounts }) => amounts[column] as number).filter(Boolean);
    const mean = sumOf(terms) / terms.length;
    return terms.length > 1 && Math.abs(value - mean) <= LOOSEST_FIT * Math.abs(mean);
  };
  const isMean = ({ amounts }: Entry): boolean =>
    amounts.some(Boolean) && amounts.every((value, column) => !value || isMeanIn(column, value));
  return closing.some(isMean) ? closing : [];
}

/** Whether the first or the last row may be the sum of the others, or is unlike them as a nation is among its regions. */
function isOddAtEdge(entries: readonly Entry[], index: number, proven: Proven): boolean {
  if (index > 0 && index < entries.length - 1) return false;
  const entry = entries[index] as Entry;
  const peers = entries.filter((other) => other !== entry && !proven.entries.has(other));
  if (peers.length > 1 && digitsOfSum(entry, peers) >= POSSIBLE_AT_EDGE) return true;
  if (peers.length < FEWEST_PEERS) return false;
  const isAlone = (traitOf: (each: Entry) => unknown): boolean =>
    new Set(peers.map(traitOf)).size === 1 && traitOf(entry) !== traitOf(peers[0] as Entry);
  return (
    exceeds(entry, peers, FAR_LARGER) ||
    isAlone(({ row }) => firstCell(row).look.isBold) ||
    peers.every(({ indent }) => indent > entry.indent) ||
    (index === 0 && isAlone(({ section }) => section))
  );
}

/** What to make of a row that has signs of a total, and no proof. */
function verdictOn(entries: readonly Entry[], index: number, proven: Proven): Verdict | undefined {
  const entry = entries[index] as Entry;
  const { row, sign, standsOut } = entry;
  const [above, below] = [
    entries.slice(Math.max(index - NEIGHBOURS, 0), index),
    entries.slice(index + 1, index + 1 + NEIGHBOURS),
  ];
  const isProven = (other: Entry): boolean => proven.entries.has(other);
  const isData = (other: Entry): boolean => !isProven(other) && other.sign !== sign;
  const isLarge = exceeds(entry, above.filter(isData)) || exceeds(entry, below.filter(isData));
  const isAtEdge = index === 0 || (index + NEIGHBOURS >= entries.length && below.every(isProven));
  if (sign === 'look')
    return isLarge && (isAtEdge || proven.hasLook || (proven.hasBold && isBold(entry))) ? 'suspect' : undefined;
  const saysTotal = saysOnlyTotal(row);
  const isSetOff = standsOut || (index > 0 && isProven(above.at(-1) as Entry));
  const isOverallRate = isAtEdge && liesAmong(entry, entries);
  // Rates cannot add up, so no more proof is to be had. But a plain last row may be the firm of that name.
  if (saysTotal && isOverallRate && (index === 0 || isSetOff)) return 'total';
  const signs = [isLarge || isOverallRate, isAtEdge || (proven.hasWord && isBold(entry)), isSetOff].filter(
    Boolean,
  ).length;
  // A label that only contains the word may be a name, so it needs every other sign, and at the end its size.
  if (saysTotal ? signs >= 2 : signs === 3 && (index === 0 || (isLarge && hasTotalWord(row)))) return 'unproven';
  const isLikeTotals = proven.hasWord && !proven.parts.has(entry);
  // One such label in a long list, on a row like all the others, is a name.
  const mayBeName =
    entries.length > LONG_LIST && !isSetOff && entries.every((other) => other === entry || other.sign !== 'word');
  return (saysTotal && !mayBeName) || isLarge || isAtEdge || isLikeTotals ? 'suspect' : undefined;
}

export function guessTotals(entries: readonly Entry[]): TotalsGuess {
  const possible = new SumSearch(entries, POSSIBLE);
  const sure = possible.totals.size === 0 ? possible : new SumSearch(entries, SURE);
  const isSectioned = (entries.at(-1)?.section ?? 0) - (entries[0]?.section ?? 0) >= 2;
  const totals = new Set([...entries.filter(({ isKnown }) => isKnown), ...sure.totals.keys()]);
  for (const entry of zeroTotals(entries, sure)) totals.add(entry);
  if (isSectioned) for (const entry of totalsOfSections(entries.filter((each) => !totals.has(each)))) totals.add(entry);
  for (const entry of closingStatistics(entries.filter((each) => !totals.has(each)))) totals.add(entry);

  const marked = entries.filter(({ sign }) => sign === 'look');
  const hasBold = [...totals].some(isBold);
  const proven = {
    parts: new Set([...sure.totals.values()].flat()),
    hasBold,
    hasWord: [...totals].some(({ sign }) => sign === 'word'),
    entries: totals,
    hasLook: 2 * marked.filter((entry) => totals.has(entry)).length >= marked.length,
  };
  const found: Record<Verdict, Entry[]> = { total: [], unproven: [], suspect: [] };
  for (const [index, entry] of entries.entries()) {
    if (totals.has(entry) || entry.count > 1) continue;
    const isWeak =
      possible.totals.has(entry) ||
      isOddAtEdge(entries, index, proven) ||
      (index + NEIGHBOURS >= entries.length && saysStatistic(entry.row));
    const verdict = (entry.sign && verdictOn(entries, index, proven)) ?? (isWeak ? 'suspect' : undefined);
    if (verdict) found[verdict].push(entry);
  }
  return {
    totals: new Set([...totals, ...found.total, ...found.unproven]),
    parts: sure.totals,
    possibleParts: possible.totals,
    unproven: new Set(found.unproven),
    suspects: new Set(found.suspect),
  };
}

/** The totals that a search finds if it tries only the rows that are marked in some way. */
export function markedSums(entries: readonly Entry[]): Sums {
  return new SumSearch(entries, { ...POSSIBLE, plain: Infinity }).totals;
}
