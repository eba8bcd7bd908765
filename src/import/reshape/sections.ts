// The headings that each row of a table stands under: heading rows, and rows that the next ones are indented or grouped below.
import type { Cell } from '../../cell/types.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Look } from '../../sheet/looks.js';
import { firstCell, isBlank, type SketchRow, sketchCell } from '../../table/sketch.js';
import type { FoundTable } from '../../table/table.js';
import { namesOnlyTotal } from '../../table/total-signs.js';
import { foldName } from '../../text/names.js';

/** Depth is by outline level first, then by column, and then by indent. */
const DEPTH = { level: 1e9, column: 1e4 };

interface Section {
  readonly cell: Cell;
  readonly depth: number;
  /** How a heading row looks. A row that has values of its own has none. */
  readonly style?: string;
  /** The depth of the first row below a heading row. */
  firstDepth?: number;
}

/** The column whose indents count: that of the headings if it has the labels too, or else the one that is indented. */
function labelColumn({ body, headings, profile, range }: FoundTable): number {
  const columns = profile.columns.filter((column) => profile.holdsText(column));
  const indents = (column: number): number =>
    new Set(body.flatMap(({ cells }) => cells.filter((cell) => cell.column === column).map(({ look }) => look.indent)))
      .size;
  const headed = body.find(({ number }) => number === headings[0])?.cells[0]?.column;
  return (
    columns.find((column) => column === headed) ??
    columns.find((column) => indents(column) > 1) ??
    columns[0] ??
    range.left
  );
}

/**
 * For each heading row, how many that look the same follow it at once. They are its subheadings if the table starts so.
 * Otherwise it is a section with no rows, and the count is 0.
 */
function ranksOf({ body, headings }: FoundTable): Map<number, number> {
  const ranks = new Map(headings.map((row) => [row, 0]));
  const lookOf = (row: SketchRow): string => JSON.stringify([firstCell(row).column, firstCell(row).look]);
  for (let at = body.length - 2; at >= 0; at--) {
    const row = body[at] as SketchRow;
    const next = body[at + 1] as SketchRow;
    const rank = ranks.has(row.number) ? ranks.get(next.number) : undefined;
    if (rank !== undefined && lookOf(row) === lookOf(next)) ranks.set(row.number, rank + 1);
  }
  return ranks.get(headings[0] ?? 0) ? ranks : new Map(headings.map((row) => [row, 0]));
}

function isTotalOf(label: Cell, heading: Cell): boolean {
  const [before, after] = foldName(String(label.value)).split(foldName(String(heading.value)));
  return after !== undefined && namesOnlyTotal(`${before}${after}`.replace(/^,|(?:for|of)$/, ''));
}

export class Sections {
  /** The deepest level that a heading row has had, and whether a row with values has had a deeper one. */
  readonly seen = { headings: 0, hasOthers: false };
  readonly #table: FoundTable;
  readonly #looks: readonly Look[];
  readonly #levels: ReadonlyMap<number, number>;
  readonly #column: number;
  readonly #ranks: ReadonlyMap<number, number>;
  readonly #totals: ReadonlySet<number>;
  readonly #repeats: ReadonlySet<number>;
  /** From the outermost. */
  readonly #open: Section[] = [];
  /** What the last row does to the rows after it. */
  #effect: Section | 'closes' | undefined;
  #last = { depth: 0, isHeading: false };

  /** `levels` has the outline level of each row that is in a group. */
  constructor(table: FoundTable, looks: readonly Look[], levels: ReadonlyMap<number, number>) {
    this.#table = table;
    this.#looks = looks;
    this.#levels = levels;
    this.#column = labelColumn(table);
    this.#ranks = ranksOf(table);
    this.#totals = new Set(table.totals);
    this.#repeats = new Set(table.repeatedHeaders);
  }

  /** The heading of the last row: the nearest, or that of a level from 1. */
  at(level = 0): Cell | undefined {
    return this.#open.at(level - 1)?.cell;
  }

  /** Call it for every row in turn, also for one that is left out. Returns whether it is a heading row. */
  see(cells: CellBatch, from: number, end: number): boolean {
    const row = cells.row(from);
    const { range, firstRow } = this.#table;
    if (row < firstRow || row > range.bottom || this.#repeats.has(row)) return false;
    const isHeading = this.#ranks.has(row);
    const filled: number[] = [];
    for (let cell = from; cell < end; cell++)
      if (cells.column(cell) >= range.left && cells.column(cell) <= range.right && !isBlank(cells, cell))
        filled.push(cell);
    if (filled.length === 0) return false;
    if (this.#effect === 'closes') this.#open.pop();
    else if (this.#effect) this.#open.push(this.#effect);
    this.#effect = undefined;
    const index = isHeading ? filled[0] : filled.find((cell) => cells.column(cell) === this.#column);
    const label = index === undefined ? undefined : sketchCell(cells, index, this.#looks);
    const cell = index === undefined ? undefined : cells.cell(index);
    const indent = label ? Math.min(label.column - this.#column, 0) * DEPTH.column + label.look.indent : 0;
    const depth =
      label || this.#levels.size > 0 ? (this.#levels.get(row) ?? 0) * DEPTH.level + indent : this.#last.depth;
    if (isHeading && label && cell)
      this.#head({ cell, depth, style: `${depth} ${label.look.isBold} ${label.look.fill} ${this.#ranks.get(row)}` });
    else this.#place(cell, depth, this.#totals.has(row));
    this.#last = { depth, isHeading };
    return isHeading;
  }

  /** A heading takes the place of one that looks the same. Any other lies within a heading that it follows at once. */
  #head(heading: Section): void {
    const open = this.#open;
    const peer = open.findIndex(({ style }) => style === heading.style);
    if (peer >= 0) open.length = peer;
    else if (!this.#last.isHeading) {
      const isInner = ({ depth, style }: Section): boolean => (style ? depth > heading.depth : depth >= heading.depth);
      while (open.length > 0 && isInner(open.at(-1) as Section)) open.pop();
      if (open.at(-1)?.depth === heading.depth) open.pop();
    }
    open.push(heading);
  }

  #place(cell: Cell | undefined, depth: number, isTotal: boolean): void {
    const open = this.#open;
    let hadPeer = false;
    for (let top = open.at(-1); top; top = open.at(-1)) {
      if (top.style) {
        top.firstDepth ??= depth;
        // `Total North` is the last row under `North`.
        if (isTotal && cell && isTotalOf(cell, top.cell)) this.#effect = 'closes';
        if (this.#effect || top.firstDepth <= top.depth || depth > top.depth) break;
      } else if (top.depth < depth) break;
      hadPeer ||= !top.style && top.depth === depth;
      open.pop();
    }
    // A total below its parts is no heading for the rows after it.
    const sumsAbove = isTotal && this.#last.depth > depth && !hadPeer;
    if (cell && !sumsAbove) this.#effect ??= { cell, depth };
    const headings = open.findLastIndex(({ style }) => style) + 1;
    this.seen.headings = Math.max(this.seen.headings, headings);
    this.seen.hasOthers ||= headings < open.length;
  }
}
