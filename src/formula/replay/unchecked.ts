// The cells whose results could not be checked, and why.
import type { Range } from '../../cell/address.js';
import type { GridSheet, WorkbookGrid } from '../grid/grid.js';
import { Unknown } from '../grid/unknown.js';

/** So many cells of a block were not checked. Only the last block of a sheet for each reason may have other cells too. */
export interface UncheckedBlock extends Range {
  readonly cells: number;
  readonly why: Unknown;
}

type Growing = { -readonly [Key in keyof UncheckedBlock]: UncheckedBlock[Key] };

/** A cell has one byte for its reason. Past so many, the functions are no longer told apart. */
const MOST_NAMED = 200;
/** For one sheet and reason. */
const MOST_BLOCKS = 100;

export class Unchecked {
  /** For each cell, an index into `#reasons`, whose first entry is no reason. */
  readonly #codes: Uint8Array;
  readonly #reasons: (Unknown | undefined)[] = [undefined];
  readonly #codeOf = new Map<string, number>();

  constructor(readonly grid: WorkbookGrid) {
    this.#codes = new Uint8Array(grid.length);
  }

  add(cell: number, why: Unknown): void {
    this.#codes[cell] = this.#codeFor(why);
  }

  #codeFor(why: Unknown): number {
    const key = `${why.reason} ${why.uses}`;
    if (!this.#codeOf.has(key)) {
      if (why.uses && this.#reasons.length > MOST_NAMED) return this.#codeFor(new Unknown(why.reason));
      this.#codeOf.set(key, this.#reasons.push(why) - 1);
    }
    return this.#codeOf.get(key) as number;
  }

  /** A run of cells in a row joins the block above it, if that has the same columns and the same reason. */
  blocksOf(sheet: GridSheet): UncheckedBlock[] {
    const { grid } = this;
    const codes = this.#codes;
    const blocks: Growing[] = [];
    const above = new Map<number, Growing>();
    const latest = new Map<Unknown, { block: Growing; count: number }>();
    for (let cell = sheet.first; cell < sheet.end; cell++) {
      const why = this.#reasons[codes[cell] as number];
      if (!why) continue;
      const row = grid.row(cell);
      const left = grid.column(cell);
      const goesOn = (next: number): boolean =>
        next < sheet.end &&
        codes[next] === codes[cell] &&
        grid.row(next) === row &&
        grid.column(next) === grid.column(cell) + 1;
      while (goesOn(cell + 1)) cell++;
      const right = grid.column(cell);
      const upper = above.get(left);
      const last = latest.get(why);
      const fits = upper?.why === why && upper.right === right && upper.bottom === row - 1;
      const block = fits ? upper : last?.count === MOST_BLOCKS ? last.block : undefined;
      if (block) {
        block.left = Math.min(block.left, left);
        block.right = Math.max(block.right, right);
        block.bottom = row;
        block.cells += right - left + 1;
        continue;
      }
      const added = { top: row, left, bottom: row, right, cells: right - left + 1, why };
      blocks.push(added);
      above.set(left, added);
      latest.set(why, { block: added, count: (last?.count ?? 0) + 1 });
    }
    return blocks;
  }
}
