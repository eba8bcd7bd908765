import { contains, type Range } from './address.js';

/** Cuts the sheet into tiles of one size, each with the entries that touch it. */
interface Tiling {
  readonly height: number;
  readonly width: number;
  readonly tiles: Map<number, number[]>;
}

/** More than there are columns in any sheet that we read. */
const TILES_PER_ROW = 2 ** 21;
const NONE: readonly never[] = [];

/** The smallest power of four that is at least a length. */
const tileLength = (length: number): number => 4 ** Math.ceil(Math.log2(length) / 2);

/**
 * Finds the ranges that hold a cell without trying them all. Each lies in the tiling that just fits it, where it
 * touches at most four tiles, and a sheet's ranges come in few sizes.
 */
export class RangeIndex<Item> {
  readonly #ranges: readonly Range[];
  readonly #tilings: readonly Tiling[];

  constructor(
    readonly all: readonly Item[],
    rangeOf: (item: Item) => Range,
  ) {
    this.#ranges = all.map(rangeOf);
    const tilings = new Map<string, Tiling>();
    for (const [entry, { top, left, bottom, right }] of this.#ranges.entries()) {
      const height = tileLength(bottom - top + 1);
      const width = tileLength(right - left + 1);
      const tiling = tilings.get(`${height} ${width}`) ?? { height, width, tiles: new Map() };
      tilings.set(`${height} ${width}`, tiling);
      for (let down = Math.floor(top / height); down * height <= bottom; down++)
        for (let across = Math.floor(left / width); across * width <= right; across++) {
          const tile = down * TILES_PER_ROW + across;
          if (!tiling.tiles.get(tile)?.push(entry)) tiling.tiles.set(tile, [entry]);
        }
    }
    this.#tilings = [...tilings.values()];
  }

  /** In the order in which they were given. */
  at(row: number, column: number): readonly Item[] {
    let found: number[] | undefined;
    for (const { height, width, tiles } of this.#tilings)
      for (const entry of tiles.get(Math.floor(row / height) * TILES_PER_ROW + Math.floor(column / width)) ?? NONE) {
        if (!contains(this.#ranges[entry] as Range, row, column)) continue;
        found ??= [];
        found.push(entry);
      }
    return found?.sort((a, b) => a - b).map((entry) => this.all[entry] as Item) ?? NONE;
  }
}
