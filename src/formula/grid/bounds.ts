import { blockRef, type Range } from '../../cell/address.js';

/** The smallest block that has all the cells that were added. */
export class Bounds implements Range {
  top = Infinity;
  left = Infinity;
  bottom = 0;
  right = 0;
  count = 0;

  add(row: number, column: number): void {
    this.count++;
    this.top = Math.min(this.top, row);
    this.left = Math.min(this.left, column);
    this.bottom = Math.max(this.bottom, row);
    this.right = Math.max(this.right, column);
  }
}

/** Such as `A1:D20`, or `B2`. */
export const rangeText = (range: Range): string => blockRef(range).replace(/^(\w+):\1$/, '$1');
