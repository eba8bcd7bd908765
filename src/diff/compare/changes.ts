// Finds all the changes of a sheet. It counts them, and keeps some with their surroundings.
import type { Cell } from '../../cell/types.js';
import { isSameFormula, type Moves } from '../../formula/syntax/moved.js';
import type { ArrayFormula } from '../../sheet/batch.js';
import type { SheetPair } from '../align/sheets.js';
import type { AnyDifferenceKind } from '../report.js';
import type { Both, Version } from '../version.js';
import { classify, type Leniency } from './classify.js';
import { walkCells, walkRows } from './walk.js';

export interface Change {
  readonly kind: AnyDifferenceKind;
  /** Its place on each side. A side that lacks the line has 0, and so has the other axis of a whole line. */
  readonly rows: Both<number>;
  readonly columns: Both<number>;
  /** The cells of its row or, for a whole column, the first cells of that. */
  cells: Both<readonly Cell[]>;
  /** All the changed cells of its row, kept or not. */
  inRow: readonly Change[];
  /** Its own cell on each side. */
  readonly before?: Cell;
  readonly after?: Cell;
  /** The array formula or the spill that fills the cell. */
  readonly array?: ArrayFormula;
  readonly formulaChanged?: boolean;
  /** Only the result of a formula differs. */
  readonly isRecalculated?: boolean;
}

/** So many of a row's or a column's values are reported. */
export const LINE_VALUES = 20;

/** Counts every difference, and decides which to keep. */
export class ChangeCounter {
  readonly counts: Partial<Record<AnyDifferenceKind, number>> = {};
  formulaChanges = 0;
  readonly #most: number;
  readonly #prefersEdits: boolean;
  /** The cells that were recalculated, and give way to cells that someone edited. */
  readonly #results: Change[] = [];
  readonly #dropped = new Set<Change>();

  constructor(most: number, prefersEdits: boolean) {
    this.#most = most;
    this.#prefersEdits = prefersEdits;
  }

  /** Counts one, and says whether it is among the first of its kind. */
  hasRoom(kind: AnyDifferenceKind): boolean {
    const count = (this.counts[kind] ?? 0) + 1;
    this.counts[kind] = count;
    return count <= this.#most;
  }

  keeps(change: Change): boolean {
    if (change.formulaChanged) this.formulaChanges++;
    const hasRoom = this.hasRoom(change.kind);
    if (change.kind !== 'changed' || !this.#prefersEdits) return hasRoom;
    if (hasRoom && change.isRecalculated) this.#results.push(change);
    const result = hasRoom || change.isRecalculated ? undefined : this.#results.pop();
    if (result) this.#dropped.add(result);
    return hasRoom || result !== undefined;
  }

  /** Whether a change that was kept has since given way to another. */
  hasDropped(change: Change): boolean {
    return this.#dropped.has(change);
  }
}

export interface Comparing {
  readonly versions: Both<Version>;
  readonly moves: Moves;
  readonly leniency: Leniency;
  /** Is shown every change, and says whether it is kept. */
  keeps(change: Change): boolean;
}

/** Every cell is compared, unless its whole line is a change. */
export async function findChanges(pair: SheetPair, { versions, moves, leniency, keeps }: Comparing): Promise<void> {
  const { rows, columns } = pair;
  /** For each side, the lines that are edits. Those that are kept have a change, which gets their cells. */
  const lineEdits = (axis: 'row' | 'column'): Both<Map<number, Change | undefined>> => {
    const edits = [new Map(), new Map()] as const;
    for (const edit of ['removed', 'added', 'moved'] as const) {
      for (const lines of pair[`${axis}s`][edit]) {
        const change: Change = {
          kind: `${axis}-${edit}`,
          rows: [0, 0],
          columns: [0, 0],
          [`${axis}s`]: lines,
          cells: [[], []],
          inRow: [],
        };
        const side = edit === 'removed' ? 0 : 1;
        edits[side].set(lines[side], keeps(change) ? change : undefined);
      }
    }
    return edits;
  };
  const [columnEdits, rowEdits] = [lineEdits('column'), lineEdits('row')];

  await walkRows([versions[0].rows(pair.before), versions[1].rows(pair.after)], rows, (numbers, cells) => {
    const [from, to] = numbers;
    const rowChange = rowEdits[0].get(from) ?? rowEdits[1].get(to);
    const inRow: Change[] = [];
    if (rowChange) Object.assign(rowChange, { cells, inRow });
    if (from === 0 ? rowEdits[1].has(to) : to === 0 && rowEdits[0].has(from)) return;
    walkCells(cells, columns, (before, after) => {
      const left = before?.column ?? columns.before((after as Cell).column);
      const right = after?.column ?? columns.after(left);
      const columnChange = columnEdits[0].get(left) ?? columnEdits[1].get(right);
      if (columnChange?.cells.every(({ length }) => length < LINE_VALUES))
        columnChange.cells = [columnChange.cells[0].concat(before ?? []), columnChange.cells[1].concat(after ?? [])];
      if (left === 0 ? columnEdits[1].has(right) : right === 0 && columnEdits[0].has(left)) return;

      const formulaChanged =
        before && after ? !isSameFormula(before, after, moves) : (before ?? after)?.formula !== undefined;
      const kind = classify(before, after, formulaChanged, leniency);
      if (!kind) return;
      const array = after ? versions[1].arrayOf(after) : versions[0].arrayOf(before as Cell);
      const isRecalculated = !formulaChanged && (after?.formula !== undefined || array !== undefined);
      const change: Change = {
        kind,
        rows: numbers,
        columns: [left, right],
        cells,
        inRow,
        before,
        after,
        array,
        formulaChanged,
        isRecalculated,
      };
      inRow.push(change);
      keeps(change);
    });
  });
}

/** Sorts changes of one sheet from its top. */
export function fromTheTop({ rows }: SheetPair): (a: Change, b: Change) => number {
  const rowOf = ({ rows: [from, to] }: Change): number => to || (from && rows.place(from));
  return (a, b) => rowOf(a) - rowOf(b);
}
