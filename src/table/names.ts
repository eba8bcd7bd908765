// The names of a table's columns, from the rows of its header.
import { columnName } from '../cell/address.js';
import type { Hints } from './hints.js';
import { firstCell, labelOf, type SketchCell, type SketchRow } from './sketch.js';

export const JOINT = ' / ';

/** A label, which is one object for all the columns and rows that it covers. */
export interface Part {
  readonly label: string;
  readonly row: number;
  readonly cell: SketchCell;
  readonly isMerged: boolean;
}

/** For each row of the header, the part over each column up to `right`. */
function mergedParts(header: readonly SketchRow[], hints: Hints, right: number): (Part | undefined)[][] {
  const grid = header.map((): (Part | undefined)[] => []);
  for (const [index, { number, cells }] of header.entries()) {
    const merges = new Map(hints.mergesFrom(number).map((merge) => [merge.left, merge]));
    for (const cell of cells) {
      const merge = merges.get(cell.column);
      const part = { label: labelOf(cell), row: number, cell, isMerged: merge !== undefined };
      const last = Math.min(merge?.right ?? cell.column, right);
      for (const [level, parts] of grid.entries()) {
        if (level < index || (header[level] as SketchRow).number > (merge?.bottom ?? number)) continue;
        for (let column = cell.column; column <= last; column++) parts[column] ??= part;
      }
    }
  }
  return grid;
}

/**
 * The corner of a pivot table has a caption such as `Sum of Sales`, which does not name the labels beneath it. If it is
 * alone in its row, it names the one column of amounts, which is the last.
 */
function withoutPivotCorner(header: readonly SketchRow[], hints: Hints): readonly SketchRow[] {
  const [top, ...lower] = header;
  if (!top) return header;
  const corner = firstCell(top);
  const rest = top.cells.slice(1);
  const pivot = hints.tableParts.find(
    ({ name, range }) => name === undefined && range.top === top.number && range.left === corner.column,
  );
  if (!pivot || !lower.some((row) => firstCell(row).column === corner.column)) return header;
  return [{ ...top, cells: rest.length > 0 ? rest : [{ ...corner, column: pivot.range.right }] }, ...lower];
}

/**
 * For each column, the part over it in each row of the header. A part covers the columns of its merge. With no merge, an upper part
 * covers the empty cells to its right that have a part below them, until a part above it ends.
 */
export function partsByRow(
  header: readonly SketchRow[],
  columns: readonly number[],
  hints: Hints,
): Map<number, (Part | undefined)[]> {
  const grid = mergedParts(withoutPivotCorner(header, hints), hints, columns.at(-1) ?? 0);
  for (const [level, parts] of grid.entries()) {
    for (const [index, column] of columns.entries()) {
      const previous = columns[index - 1] ?? 0;
      const hasPartBelow = grid.some((lower, at) => at > level && lower[column]);
      const hasSameParent = grid.every((upper, at) => at >= level || upper[column] === upper[previous]);
      if (hasPartBelow && hasSameParent && !parts[previous]?.isMerged) parts[column] ??= parts[previous];
    }
  }
  return new Map(columns.map((column) => [column, grid.map((parts) => parts[column])]));
}

/** Those that have a text, each once. */
export const distinctParts = (parts: readonly (Part | undefined)[]): Part[] =>
  [...new Set(parts)].flatMap((part) => (part?.label ? part : []));

export const labelsOf = (parts: readonly (Part | undefined)[]): string[] =>
  distinctParts(parts).map(({ label }) => label);

/** The label of each column, which is empty if it has none. */
export function joinHeader(
  header: readonly SketchRow[],
  columns: readonly number[],
  hints: Hints,
): Map<number, string> {
  return new Map(
    [...partsByRow(header, columns, hints)].map(([column, parts]) => [column, labelsOf(parts).join(JOINT)]),
  );
}

/** Gives each column one distinct name. A name depends only on the header. */
export class ColumnNames {
  /** The header's own texts, by column. */
  readonly labels: ReadonlyMap<number, string>;
  readonly #names = new Map<number, string>();
  readonly #taken = new Set<string>();

  /** A column whose label is empty is named by its letters. */
  constructor(labels: ReadonlyMap<number, string>) {
    this.labels = labels;
    // Every label is reserved first, so a made-up name never takes the place of a real one.
    for (const label of labels.values()) this.#taken.add(label);
    const repeats = new Map<string, number>();
    for (const [column, label] of labels) {
      const count = (repeats.get(label) ?? 0) + 1;
      repeats.set(label, count);
      if (label !== '') this.#names.set(column, count === 1 ? label : this.#claim(label, count));
    }
    for (const column of labels.keys()) this.of(column);
  }

  #claim(base: string, from: number): string {
    for (let count = from; ; count++) {
      const name = count === 1 ? base : `${base}_${count}`;
      if (this.#taken.has(name)) continue;
      this.#taken.add(name);
      return name;
    }
  }

  /** The columns that have been named, in order. */
  get columns(): number[] {
    return [...this.#names.keys()].sort((a, b) => a - b);
  }

  /** The header's text, with `_2` on a repeat; or the column's letters if it has none. */
  of(column: number): string {
    const name = this.#names.get(column) ?? this.#claim(columnName(column), 1);
    this.#names.set(column, name);
    return name;
  }
}
