// What a sheet's tables make of each cell: a heading, a total or anything else.
import { contains } from '../../cell/address.js';
import { isInRuns, joinRuns, type Run, runsOf } from '../../sheet/runs.js';
import { firstAfter } from '../../sorted.js';
import type { Survey } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import { hasTotalWord, sumsItsColumn, sumsTableColumn } from '../../table/total-signs.js';

/** So many rows beneath a table still stand under its headers, as a sum that is set off does. */
const SUMMARY_ROWS = 2;
/** So many rows above a table may be its caption, if they have no more cells than this. */
const CAPTION = { rows: 3, cells: 2 };

function captionOf({ range }: FoundTable, rows: Survey['rows']): string {
  const end = firstAfter(rows, ({ number }) => number >= range.top);
  return rows
    .slice(Math.max(0, end - CAPTION.rows), end)
    .filter(({ number, width }) => number >= range.top - CAPTION.rows && width <= CAPTION.cells)
    .flatMap(({ cells }) => cells.filter(({ column }) => column >= range.left && column <= range.right))
    .map(({ text }) => text)
    .join(' ');
}

export class TableRoles {
  readonly tables: readonly FoundTable[];
  /** The rows down to this one are titles, or the header of the main table. */
  readonly #lastTitleRow: number;
  readonly #columns: ({ headings: Run[]; totals: Run[] } | undefined)[] = [];
  /** By column, from the top. */
  readonly #tablesByColumn: (FoundTable[] | undefined)[] = [];
  readonly #spans = new Map<FoundTable, Map<number, Run>>();
  readonly #captions: Map<FoundTable, string>;
  readonly #latest: ({ filled: object; isSum: boolean } | undefined)[] = [];
  /** Each table's runs, which its columns share. */
  readonly #runs: Map<FoundTable, { headings: Run[]; totals: Run[] }>;

  constructor({ tables, rows }: Survey) {
    this.tables = tables;
    this.#captions = new Map(tables.map((table) => [table, captionOf(table, rows)]));
    const first = tables.reduce((top, { firstRow }) => Math.min(top, firstRow), Infinity);
    this.#lastTitleRow = tables[0]?.headerRows ? first - 1 : 0;
    const headingsOf = ({ headerRows, repeatedHeaders }: FoundTable): Run[] =>
      joinRuns([...(headerRows ? [headerRows] : []), ...runsOf(repeatedHeaders)]);
    this.#runs = new Map(tables.map((table) => [table, { headings: headingsOf(table), totals: runsOf(table.totals) }]));
  }

  #tablesOver(column: number): FoundTable[] {
    return this.tables.filter(({ range }) => column >= range.left && column <= range.right);
  }

  #runsOver(column: number): { headings: Run[]; totals: Run[] } {
    const runs = this.#tablesOver(column).flatMap((table) => this.#runs.get(table) ?? []);
    if (runs[0] && runs.length === 1) return runs[0];
    const [headings, totals] = [runs.flatMap((each) => each.headings), runs.flatMap((each) => each.totals)];
    return { headings: joinRuns(headings), totals: joinRuns(totals) };
  }

  #runsOf(column: number): { headings: Run[]; totals: Run[] } {
    this.#columns[column] ??= this.#runsOver(column);
    return this.#columns[column];
  }

  isHeading(row: number, column: number): boolean {
    return row <= this.#lastTitleRow || isInRuns(this.#runsOf(column).headings, row);
  }

  /** Cells of a column that have the same `filled` object have one formula, which is then looked at only once. */
  isTotal(row: number, column: number, formula: (() => string | undefined) | undefined, filled?: object): boolean {
    if (isInRuns(this.#runsOf(column).totals, row)) return true;
    if (!formula || !filled) return this.#sumsColumn(formula?.(), column);
    if (this.#latest[column]?.filled !== filled)
      this.#latest[column] = { filled, isSum: this.#sumsColumn(formula(), column) };
    return this.#latest[column].isSum;
  }

  /** The table that a cell is in, or that ends just above it. */
  tableAt(row: number, column: number): FoundTable | undefined {
    this.#tablesByColumn[column] ??= this.#tablesOver(column).sort((a, b) => a.range.top - b.range.top);
    const tables = this.#tablesByColumn[column];
    const table = tables[firstAfter(tables, ({ range }) => range.top > row) - 1];
    return table && row <= table.range.bottom + SUMMARY_ROWS ? table : undefined;
  }

  /** Whether a cell is in a table, and in neither its header nor a total. */
  isRecord(row: number, column: number): boolean {
    const table = this.tableAt(row, column);
    if (!table || !contains(table.range, row, column)) return false;
    return !this.isHeading(row, column) && !isInRuns(this.#runsOf(column).totals, row);
  }

  /**
   * The rows that a row of a table may sum. A sum that counts a typed subtotal twice makes it balance as a record, so a
   * record that calls itself a total is taken to close the rows above it.
   */
  partsOf(row: number, column: number): Run | undefined {
    const table = this.tableAt(row, column);
    if (!table) return undefined;
    let spans = this.#spans.get(table);
    if (!spans) {
      spans = new Map(table.parts);
      for (const unmarked of table.unmarked) spans.delete(unmarked);
      const breaks = new Set([...table.totals, ...table.headings]);
      let first = table.firstRow;
      for (const sketch of table.body) {
        const isNamed = sketch.count === 1 && hasTotalWord(sketch);
        if (isNamed && !spans.has(sketch.number)) spans.set(sketch.number, [first, sketch.number - 1]);
        if (isNamed || breaks.has(sketch.number)) first = sketch.last + 1;
      }
      this.#spans.set(table, spans);
    }
    return spans.get(row);
  }

  /** The titles just above a table, which often give its unit. */
  captionOf(table: FoundTable): string {
    return this.#captions.get(table) ?? '';
  }

  /** Such a formula is a total wherever it stands, in a table or not. */
  #sumsColumn(formula: string | undefined, column: number): boolean {
    const isSummed = ({ name, names }: FoundTable): boolean =>
      name !== undefined && formula?.includes(`${name}[${names.labels.get(column)}]`) === true;
    return sumsItsColumn(formula, column) || (sumsTableColumn(formula) && this.#tablesOver(column).some(isSummed));
  }

  headerAt(row: number, column: number): string | null {
    return this.tableAt(row, column)?.names.labels.get(column) || null;
  }

  /** A whole column has the header that the main table gives it, or else the first table that has one for it. */
  headerOf(column: number): string | null {
    const labels = this.#tablesOver(column).map(({ names }) => names.labels.get(column));
    return labels.find(Boolean) ?? null;
  }
}
