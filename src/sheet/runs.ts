// Sets of rows or columns, kept as runs so that they stay small.
import { countWhile } from '../sorted.js';

/** The first and the last of some rows or columns that follow each other. */
export type Run = [first: number, last: number];

/** The same rows in order, in as few runs as hold them. */
export function joinRuns(runs: readonly Readonly<Run>[]): Run[] {
  const result: Run[] = [];
  for (const [first, last] of runs.toSorted(([a], [b]) => a - b)) {
    const previous = result.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}

export function runsOf(numbers: readonly number[]): Run[] {
  return joinRuns(numbers.map((number): Run => [number, number]));
}

/** What lies of the runs from `first` to `last`. */
export function runsWithin(runs: readonly Run[], first: number, last: number): Run[] {
  return runs.map(([a, b]): Run => [Math.max(a, first), Math.min(b, last)]).filter(([a, b]) => a <= b);
}

/** The runs must be in order. */
export function isInRuns(runs: readonly Run[], number: number): boolean {
  const run = runs.length > 0 ? runs[countWhile(runs.length, (at) => (runs[at] as Run)[1] < number)] : undefined;
  return run !== undefined && run[0] <= number;
}

const LISTED_RUNS = 6;

/** Such as `row 4` or `rows 1-3, 9 and 20 more`. */
export function listRuns(
  noun: string,
  runs: readonly Run[],
  spell: (number: number) => string = String,
  most = LISTED_RUNS,
): string {
  const sizeOf = (some: readonly Run[]): number => some.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  const listed = runs.slice(0, most).map((run) => [...new Set(run)].map(spell).join('-'));
  const more = sizeOf(runs.slice(most));
  return `${noun}${sizeOf(runs) === 1 ? '' : 's'} ${listed.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

export const listRows = (rows: readonly number[]): string => listRuns('row', runsOf(rows));
