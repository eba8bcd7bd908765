// The sketch of a whole sheet, in memory that does not grow with its data rows.
//
// The first rows are sketched in full, and the finder is run on them. From then on, a row is folded as it is read if
// rows of its shape have only been data, or have only been totals and it adds up. All others are sketched. When those
// pile up, the finder is run again: what it finds is noted, and the rows that lie well inside a table are folded too.
import { contains, type Range } from '../../cell/address.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Look } from '../../sheet/looks.js';
import { findTables } from '../finder/find.js';
import { type Role, RowRoles, shapeOf } from '../finder/row-roles.js';
import type { Given, Hints } from '../hints.js';
import { type SketchRow, sketchRow } from '../sketch.js';
import type { FoundTable } from '../table.js';
import { Fold } from './fold.js';
import { NotedRows } from './noted-rows.js';

/**
 * How many cells are sketched before each run of the finder, by how many the sheet seems to have. A short sheet is seen
 * whole. In any other, the first run only learns, and the later ones are short so that their rows die young.
 */
const SCHEDULES = [
  { mostCells: 50_000, first: 60_000, second: 6000, later: 6000 },
  { mostCells: 200_000, first: 10_000, second: 30_000, later: 6000 },
  { mostCells: Infinity, first: 2000, second: 6000, later: 6000 },
] as const;
/** However wide they are, so many rows come between runs. */
const ROWS_BEFORE_RUN = 10;
/** The rows that stay in full after one of a new shape, and at the top of a table. */
const CONTEXT = 10;
/** So many uncertain rows stay in full, because the rows that they sum and the grand total may be yet to come. */
const OPEN_ROWS = 20;

export class LongSketch {
  #rows: SketchRow[] = [];
  readonly #given: Given;
  readonly #looks: readonly Look[];
  readonly #hints: Hints;
  readonly #fold = new Fold();
  readonly #noted = new NotedRows();
  /** The shapes of the rows that were sketched since the finder last ran, by their numbers. */
  readonly #shapes = new Map<number, number>();
  readonly #roles = new RowRoles();
  /** The rows where a declared table or the given header starts or ends, with the next one last. */
  readonly #edges: number[];
  #schedule: (typeof SCHEDULES)[number] = SCHEDULES[0];
  /** What has been sketched since the finder last ran. */
  #sketched = { cells: 0, rows: 0 };
  #rowsBeforeRun = ROWS_BEFORE_RUN;
  #cellsRead = 0;
  #runs = 0;
  #lastRow = 0;
  #context = 0;

  /** `hints` are those that are known before the sheet is read. */
  constructor(given: Given, looks: readonly Look[], hints: Hints) {
    this.#given = given;
    this.#looks = looks;
    this.#hints = hints;
    const edges = hints.tableParts.flatMap(({ range }) => [range.top, range.bottom]);
    this.#edges = [...edges, ...(given.headerRows ?? []), given.range.bottom].sort((a, b) => b - a);
  }

  add(batch: CellBatch): void {
    const { range } = this.#given;
    this.#cellsRead += batch.length;
    const schedule = SCHEDULES.find(({ mostCells }) => this.#cellsRead <= mostCells * batch.progress);
    if (this.#runs === 0 && schedule) this.#schedule = schedule;
    for (let from = 0, end = 0; from < batch.length; from = end) {
      end = batch.rowEnd(from);
      const number = batch.row(from);
      if (number < range.top || number > range.bottom) continue;
      const shape = shapeOf(batch, from, end, number - this.#lastRow - 1, this.#looks);
      this.#lastRow = number;
      // The end of a sheet is where notes and totals are most likely.
      const role = this.#reachesEdge(number) || batch.progress === 1 ? undefined : this.#roles.of(shape);
      this.#context = role === undefined ? CONTEXT : this.#context - 1;
      if (this.#context < 0 && role === 'data' && this.#fold.tryData(batch, from, end, range)) continue;
      const isTotal = role === 'total' || role === 'unmarked';
      if (this.#context < 0 && isTotal && this.#fold.trySubtotal(batch, from, end)) {
        const column = Math.max(batch.column(from), range.left);
        this.#noted.add('totals', column, [number]);
        if (role === 'unmarked') this.#noted.add('unmarked', column, [number]);
      } else this.#keep(sketchRow(batch, from, end, range, this.#looks), shape);
    }
  }

  #reachesEdge(row: number): boolean {
    const edges = this.#edges;
    const { length } = edges;
    while (edges.length > 0 && row >= (edges[edges.length - 1] as number)) edges.pop();
    return edges.length < length;
  }

  #keep(row: SketchRow | undefined, shape: number): void {
    if (!row) return;
    this.#rows.push(...this.#fold.take(), row);
    this.#shapes.set(row.number, shape);
    const { first, second, later } = this.#schedule;
    this.#sketched.cells += row.width;
    if (++this.#sketched.rows < this.#rowsBeforeRun || this.#sketched.cells < ([first, second][this.#runs] ?? later))
      return;
    const tables = findTables(this.#rows, this.#given, this.#hints, this.#noted);
    const isFirst = this.#runs++ === 0;
    for (const table of tables) this.#learn(table);
    this.#shapes.clear();
    if (isFirst) this.#context = 0;
    else this.#abridge(tables);
    // A sheet of many small tables cannot be abridged, and must not be searched over and over.
    this.#rowsBeforeRun = Math.max(ROWS_BEFORE_RUN, isFirst ? 0 : this.#rows.length >> 1);
    this.#sketched = { cells: 0, rows: 0 };
  }

  #learn({ body, totals, unmarked, repeatedHeaders, headings }: FoundTable): void {
    const roles = new Map<number, Role>();
    for (const row of totals) roles.set(row, 'total');
    for (const row of unmarked) roles.set(row, 'unmarked');
    for (const row of [...repeatedHeaders, ...headings]) roles.set(row, 'mixed');
    // The last row may be a total whose parts are yet to come.
    for (const row of body.slice(0, -1)) {
      const shape = this.#shapes.get(row.number);
      if (shape === undefined) continue;
      const role = roles.get(row.number) ?? 'data';
      this.#roles.learn(shape, role);
      if (role === 'data') this.#fold.learn(row);
    }
  }

  /** Folds all but the latest quarter of the rows, and those at the edges of tables. */
  #abridge(tables: readonly FoundTable[]): void {
    const rows = this.#rows;
    const latest = rows[rows.length - 1 - (rows.length >> 2)]?.number ?? 0;
    const kept = new Set(rows.slice(0, CONTEXT).map(({ number }) => number));
    const willFold = (row: number): boolean => row < latest && !kept.has(row);
    /** The tables in which a row is a total. */
    const totalOf = new Map<number, Range[]>();
    for (const table of tables) {
      const { range, header, body, totals, suspects, unproven, unmarked } = table;
      for (const { number } of [...header, ...body.slice(0, CONTEXT), ...body.slice(-1)]) kept.add(number);
      for (const row of [...suspects.slice(-OPEN_ROWS), ...unmarked.slice(-OPEN_ROWS), ...unproven]) kept.add(row);
      const proven = totals.filter((row) => row < latest && !unproven.includes(row));
      for (const row of proven) totalOf.set(row, [...(totalOf.get(row) ?? []), range]);
      // The rows after the last total may be the parts of the next, so they are folded apart.
      kept.add(proven.at(-1) ?? 0);
      this.#noted.add('totals', range.left, proven);
      for (const list of ['unmarked', 'suspects', 'repeatedHeaders', 'headings'] as const)
        this.#noted.add(list, range.left, table[list].filter(willFold));
    }
    const fold = new Fold();
    this.#rows = rows.flatMap((row) => {
      if (!willFold(row.number)) return [...fold.take(), row];
      const ranges = (row.count === 1 && totalOf.get(row.number)) || [];
      fold.add(row, (column) => ranges.some((range) => contains(range, row.number, column)));
      return [];
    });
  }

  /** Call it after the last batch. */
  get rows(): readonly SketchRow[] {
    this.#rows.push(...this.#fold.take());
    return this.#rows;
  }

  /** Call it after the last batch. */
  tables(hints: Hints): FoundTable[] {
    return findTables(this.rows, this.#given, hints, this.#noted).map((table) => this.#noted.addTo(table));
  }
}
