// What was found in the rows of a long sheet before they were folded.
import type { Range } from '../../cell/address.js';
import type { FoundTable } from '../table.js';

const LISTS = ['totals', 'unmarked', 'suspects', 'repeatedHeaders', 'headings'] as const;
type List = (typeof LISTS)[number];

export class NotedRows {
  /** By a column of their table, because tables may stand side by side. */
  readonly #rows = new Map<number, Map<List, Set<number>>>();

  add(what: List, column: number, rows: readonly number[]): void {
    const noted = this.#rows.get(column) ?? new Map(LISTS.map((list) => [list, new Set<number>()]));
    this.#rows.set(column, noted);
    for (const row of rows) noted.get(what)?.add(row);
  }

  #within({ left, right }: Range, what: List): Set<number>[] {
    return [...this.#rows].flatMap(([column, noted]) =>
      column >= left && column <= right ? (noted.get(what) ?? []) : [],
    );
  }

  /** Tells the rows of a table that are known to be totals. */
  totalsOf(range: Range): (row: number) => boolean {
    const sets = this.#within(range, 'totals');
    return (row) => sets.some((totals) => totals.has(row));
  }

  addTo(table: FoundTable): FoundTable {
    const { range } = table;
    // The rows that are still there have been judged again.
    const sketched = new Set(table.body.flatMap(({ number, count }) => (count === 1 ? number : [])));
    const wasFolded = (row: number): boolean => row >= range.top && row <= range.bottom && !sketched.has(row);
    const all = (what: List): number[] => {
      const noted = this.#within(range, what).flatMap((rows) => [...rows]);
      const rows = new Set([...table[what], ...noted.filter(wasFolded)]);
      return [...rows].sort((a, b) => a - b);
    };
    const inDoubt = table.proof.isSettled ? {} : { unmarked: all('unmarked'), suspects: all('suspects') };
    return {
      ...table,
      ...inDoubt,
      totals: all('totals'),
      repeatedHeaders: all('repeatedHeaders'),
      headings: all('headings'),
    };
  }
}
