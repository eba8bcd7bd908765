import { type FindingLevel, LEVELS } from '../kinds.js';
import type { FindingMap } from '../report.js';

/** The most blocks down and across. */
const SIDE = 48;

/** Counts findings on a grid of bounded size, whose blocks double whenever the sheet outgrows it. */
export class MapBuilder {
  #rowsPerBlock = 1;
  #columnsPerBlock = 1;
  #blocks = new Map<number, FindingMap['blocks'][number]>();

  add(row: number, column: number, level: FindingLevel, count = 1): void {
    this.cover(row, column);
    const down = Math.floor((row - 1) / this.#rowsPerBlock);
    const across = Math.floor((column - 1) / this.#columnsPerBlock);
    const block = this.#blocks.get(down * SIDE + across);
    if (block) {
      block.count += count;
      if (level !== block.level && LEVELS.indexOf(level) < LEVELS.indexOf(block.level)) block.level = level;
    } else {
      const corner = { row: down * this.#rowsPerBlock + 1, column: across * this.#columnsPerBlock + 1 };
      this.#blocks.set(down * SIDE + across, { ...corner, count, level });
    }
  }

  /** Makes the grid reach a cell. */
  cover(row: number, column: number): void {
    if (row <= SIDE * this.#rowsPerBlock && column <= SIDE * this.#columnsPerBlock) return;
    while (row > SIDE * this.#rowsPerBlock) this.#rowsPerBlock *= 2;
    while (column > SIDE * this.#columnsPerBlock) this.#columnsPerBlock *= 2;
    const blocks = this.#blocks;
    this.#blocks = new Map();
    for (const block of blocks.values()) this.add(block.row, block.column, block.level, block.count);
  }

  result(): FindingMap {
    return {
      rowsPerBlock: this.#rowsPerBlock,
      columnsPerBlock: this.#columnsPerBlock,
      blocks: [...this.#blocks.values()],
    };
  }
}
