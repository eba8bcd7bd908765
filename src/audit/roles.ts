// What a sheet's tables make of each cell: a heading, a total or anything else.
import type { Cell } from '../cell/types.js';
import type { FoundTable } from '../table/table.js';
import { sumsItsColumn, sumsTableColumn } from '../table/total-signs.js';
import { isInRuns, joinRuns, type Run, runsOf } from '../xlsx/runs.js';

export class TableRoles {
  readonly #tables: readonly FoundTable[];
  /** The rows down to this one are titles, or the header of the main table. */
  readonly #lastTitleRow: number;
  readonly #columns: ({ headings: Run[]; totals: Run[] } | undefined)[] = [];
  /** Each table's runs, which its columns share. */
  readonly #runs: Map<FoundTable, { headings: Run[]; totals: Run[] }>;

  /** The main table comes first. */
  constructor(tables: readonly FoundTable[]) {
    this.#tables = tables;
    const first = tables.reduce((top, { firstRow }) => Math.min(top, firstRow), Infinity);
    this.#lastTitleRow = tables[0]?.headerRows ? first - 1 : 0;
    const headingsOf = ({ headerRows, repeatedHeaders }: FoundTable): Run[] =>
      joinRuns([...(headerRows ? [headerRows] : []), ...runsOf(repeatedHeaders)]);
    this.#runs = new Map(tables.map((table) => [table, { headings: headingsOf(table), totals: runsOf(table.totals) }]));
  }

  #tablesOver(column: number): FoundTable[] {
    return this.#tables.filter(({ range }) => column >= range.left && column <= range.right);
  }

  #runsOver(column: number): { headings: Run[]; totals: Run[] } {
    const runs = this.#tablesOver(column).flatMap((table) => this.#runs.get(table) ?? []);
    if (runs[0] && runs.length === 1) return runs[0];
    const [headings, totals] = [runs.flatMap((each) => each.headings), runs.flatMap((each) => each.totals)];
    return { headings: joinRuns(headings), totals: joinRuns(totals) };
  }

  of(cell: Cell): 'heading' | 'total' | undefined {
    const { row, column } = cell;
    this.#columns[column] ??= this.#runsOver(column);
    const { headings, totals } = this.#columns[column];
    if (row <= this.#lastTitleRow || isInRuns(headings, row)) return 'heading';
    return isInRuns(totals, row) || (cell.type === 'number' && this.#sumsColumn(cell.formula, column))
      ? 'total'
      : undefined;
  }

  /** Such a formula is a total wherever it stands, in a table or not. */
  #sumsColumn(formula: string | undefined, column: number): boolean {
    const isSummed = ({ name, names }: FoundTable): boolean =>
      name !== undefined && formula?.includes(`${name}[${names.labels.get(column)}]`) === true;
    return sumsItsColumn(formula, column) || (sumsTableColumn(formula) && this.#tablesOver(column).some(isSummed));
  }

  /** A column has the header that the main table gives it, or else the first table that has one for it. */
  headerOf(column: number): string | null {
    const labels = this.#tablesOver(column).map(({ names }) => names.labels.get(column));
    return labels.find(Boolean) ?? null;
  }
}
