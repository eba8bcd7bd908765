// Which of the columns that run across only sum the others.
import { isNumeric, type SketchRow } from '../../table/sketch.js';
import { namesOnlyTotal, namesTotal } from '../../table/total-signs.js';

export interface TotalColumn {
  readonly column: number;
  /** Whether its name and its numbers agree that it is one. */
  readonly isSure: boolean;
}

/** With no word for it, so many rows must add up, and none fail. */
const LEAST_ROWS = 3;
const MOST_ROWS = 200;
/** Apart from all the other columns, a total may sum a run of up to so many beside it. */
const LONGEST_RUN = 60;

type Amounts = ReadonlyMap<number, number>;

/** How many rows have a total that is the sum of two or more parts, or 0 if any row has another. */
function rowsThatAddUp(
  rows: readonly Amounts[],
  total: number,
  parts: readonly number[],
  allowsRounding: boolean,
): number {
  let count = 0;
  for (const row of rows) {
    const stated = row.get(total);
    if (stated === undefined) continue;
    const amounts = parts.flatMap((column) => row.get(column) || []);
    const sum = amounts.reduce((all, amount) => all + amount, 0);
    const noise = 1e-12 * amounts.reduce((all, amount) => all + Math.abs(amount), 0);
    const rounding = allowsRounding ? Math.min(amounts.length / 2, Math.abs(stated) / 100) : 0;
    if (Math.abs(sum - stated) > noise + rounding) return 0;
    if (amounts.length > 1) count++;
  }
  return count;
}

/**
 * A column is a total if its name says nothing else; or if it is the sum of the columns on one side of it, and either
 * its name has such a word or that holds in several rows.
 *
 *     Region   Q1   Q2   First half   Total cost
 *     North     1    2            3            9     `First half` is one, but not sure. `Total cost` is none.
 */
export function findTotalColumns(
  body: readonly SketchRow[],
  columns: readonly number[],
  labelsOf: (column: number) => readonly string[],
): TotalColumn[] {
  const rows = body
    .slice(0, MOST_ROWS)
    .map(({ cells }): Amounts => new Map(cells.filter(isNumeric).map(({ column, number }) => [column, number])));
  const totals = new Map<number, boolean>();
  for (const [at, column] of columns.entries()) {
    const hasWord = labelsOf(column).some(namesTotal);
    const isPart = (other: number): boolean => !totals.has(other) && !labelsOf(other).some(namesOnlyTotal);
    const reach = hasWord || at === 0 || at === columns.length - 1 ? columns.length : LONGEST_RUN;
    const before = columns.slice(Math.max(at - reach, 0), at).filter(isPart);
    const after = columns.slice(at + 1, at + 1 + reach).filter(isPart);
    const addsUp = (parts: readonly number[]): boolean =>
      rowsThatAddUp(rows, column, parts, hasWord) >= (hasWord ? 1 : LEAST_ROWS);
    let isSum = addsUp(before) || addsUp(after);
    for (let count = 2; count <= Math.min(LONGEST_RUN, columns.length) && !isSum; count++)
      isSum =
        (count < before.length && addsUp(before.slice(-count))) ||
        (count < after.length && addsUp(after.slice(0, count)));
    if (isSum || labelsOf(column).some(namesOnlyTotal)) totals.set(column, isSum && hasWord);
  }
  return [...totals].map(([column, isSure]) => ({ column, isSure }));
}
