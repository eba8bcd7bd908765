import { qualifiedRef } from '../cell/address.js';
import { overlongInteger } from '../cell/precision.js';
import type { Cell } from '../cell/types.js';
import { quote, type Warning } from '../errors.js';

/** Counts the whole numbers that `apply` cuts down to Excel's 15 digits. */
export class LossCount {
  #count = 0;
  #first: Cell | undefined;

  add(cell: Cell): void {
    if (cell.type !== 'number' || cell.value === cell.stored || !overlongInteger(cell)) return;
    this.#count++;
    this.#first ??= cell;
  }

  report(warn: ((warning: Warning) => void) | undefined): void {
    if (!this.#first) return;
    const { sheet, ref, raw } = this.#first;
    const count = this.#count === 1 ? '1 whole number' : `${this.#count} whole numbers`;
    const message = `${count} lost digits to Excel's 15, first where ${qualifiedRef(sheet, ref)} held ${quote(raw)}; our cell's raw view keeps them`;
    warn?.({ code: 'lost-digits', sheet, ref, message });
  }
}
