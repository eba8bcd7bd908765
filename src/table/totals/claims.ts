// What a table says of its whole when no reading balances.
import { firstCell } from '../sketch.js';
import { saysOnlyTotal } from '../total-signs.js';
import { type Reading, recordsOf } from './balance.js';
import { evidenceOfSum, sumOf } from './evidence.js';
import { amountIn, type Check, gapOf } from './grand-total.js';
import type { TotalsGuess } from './guess.js';
import { multipleOf } from './proof.js';
import type { Entry, Sums } from './sums.js';

/** Two groups of rows must agree in so many digits to be breakdowns of one population. */
const SAME_POPULATION = 2.5;
const MOST_SECTIONS = 50;

/** The records that a total has in it, through its subtotals. */
function recordsUnder(total: Entry, sums: Sums): Entry[] {
  return (sums.get(total) ?? []).flatMap((part) => (sums.has(part) ? recordsUnder(part, sums) : part));
}

/**
 * Whether a total that the records miss was meant to cover them all, so that the table is unbalanced. The last of
 * several subtotals was not, and neither was a result such as a profit.
 */
export function claimsAll({ candidate, totals }: Reading, entries: readonly Entry[], guess: TotalsGuess): boolean {
  const { total, checks } = candidate;
  const [key] = checks as [Check];
  if (!guess.totals.has(total) || key.kind === 'other') return false;
  const records = recordsOf(entries, totals);
  const isPlain = saysOnlyTotal(total.row) || total.row.cells.every(({ kind }) => kind !== 'text');
  const isFirst = total === entries[0];
  const hasRegions = totals.size > guess.totals.size;
  const label = firstCell(total.row).text;
  const isRepeated = [...totals].some((other) => other !== total && firstCell(other.row).text === label);
  if (hasRegions || ((isPlain || isFirst || isRepeated) && multipleOf(gapOf(records, key), key))) return true;
  if (guess.parts.has(total)) {
    const own = new Set(recordsUnder(total, guess.parts));
    const others = records.filter((record) => !own.has(record));
    const inOtherTotals = new Set([...guess.parts.values()].flat());
    const hasPeers =
      others.some((other) => inOtherTotals.has(other)) ||
      [...totals].some((other) => other !== total && other.sign === 'word' && guess.unproven.has(other));
    return (
      others.length === 0 ||
      (!hasPeers && (isPlain || (own.size > others.length && (total.isKnown || total.sign === 'word'))))
    );
  }
  if (total.sign !== 'word' && !isPlain && !key.cell.formula?.includes(':')) return false;
  // With no parts to go by, it covers all if it is nearer to their sum than to that of the rows up to the next total.
  const side = isFirst ? entries.slice(1) : entries.slice(0, entries.indexOf(total)).reverse();
  const end = side.findIndex((entry) => totals.has(entry));
  const distanceTo = (rows: readonly Entry[]): number =>
    Math.abs(sumOf(rows.map((row) => amountIn(row, key.cell.column))) - key.cell.number);
  return end === 0 || distanceTo(records) <= distanceTo(end < 0 ? side : side.slice(0, end));
}

/** The sections that add up to the same amounts, as those under `By sex` and `By age` do. */
export function equalSections(records: readonly Entry[]): Entry[][] {
  const bySection = new Map<number, Entry[]>();
  for (const record of records)
    if (!bySection.get(record.section)?.push(record)) bySection.set(record.section, [record]);
  const sections = [...bySection.values()].filter(({ length }) => length > 1);
  if (sections.length > MOST_SECTIONS) return [];
  const sumsOf = (section: readonly Entry[]): Float64Array =>
    (section[0] as Entry).amounts.map((_, column) => sumOf(section.map(({ amounts }) => amounts[column] || 0)));
  const agree = (a: readonly Entry[], b: readonly Entry[]): boolean =>
    String(a[0]?.amounts) !== String(b[0]?.amounts) &&
    (evidenceOfSum(sumsOf(a), b, false)?.digits ?? 0) >= SAME_POPULATION + Math.log10(sections.length - 1);
  return sections.filter((section) => sections.some((other) => agree(section, other)));
}
