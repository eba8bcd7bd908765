// What was found in the rows of a long sheet before they were folded.
import type { Range } from '../cell/address.js';
import type { FoundTable, OddRows } from './table.js';

export class NotedRows {
  /** By a column of their table, because tables may stand side by side. */
  readonly #rows = new Map<number, Record<keyof OddRows, Set<number>>>();

  add(what: keyof OddRows, column: number, rows: readonly number[]): void {
    const noted = this.#rows.get(column) ?? { totals: new Set(), repeatedHeaders: new Set(), suspects: new Set() };
    this.#rows.set(column, noted);
    for (const row of rows) noted[what].add(row);
  }

  #within({ left, right }: Range, what: keyof OddRows): Set<number>[] {
    return [...this.#rows].flatMap(([column, noted]) => (column >= left && column <= right ? [noted[what]] : []));
  }

  /** Tells the rows of a table that are known to be totals. */
  totalsOf(range: Range): (row: number) => boolean {
    const sets = this.#within(range, 'totals');
    return (row) => sets.some((totals) => totals.has(row));
  }

  addTo(table: FoundTable): FoundTable {
    const { range } = table;
    const all = (what: keyof OddRows): number[] => {
      const noted = this.#within(range, what).flatMap((rows) => [...rows]);
      const rows = new Set([...table[what], ...noted.filter((row) => row >= range.top && row <= range.bottom)]);
      return [...rows].sort((a, b) => a - b);
    };
    return { ...table, totals: all('totals'), repeatedHeaders: all('repeatedHeaders'), suspects: all('suspects') };
  }
}
