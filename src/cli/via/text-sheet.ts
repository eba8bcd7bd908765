// A sheet whose cells are all text, in the shape that SheetJS gives one.
import type { SheetJsCell } from '../../adapters/sheetjs/workbook.js';
import type { Range } from '../../cell/address.js';
import { type Limits, limitError } from '../../container/limits.js';

/** Writers put this around a text so that Excel keeps its zeros, and Excel shows what is inside. */
const TEXT_AS_FORMULA = /^="([^"]*)"$/;

export class TextSheet {
  readonly '!data': SheetJsCell[][] = [];
  readonly '!merges': Record<'s' | 'e', Record<'r' | 'c', number>>[] = [];
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get isEmpty(): boolean {
    return this['!data'].length === 0;
  }

  #check(row: number, column: number): void {
    if (row > this.#limits.rows) throw limitError(`row ${row}`, 'rows', this.#limits);
    if (column > this.#limits.columns) throw limitError(`column ${column}`, 'columns', this.#limits);
  }

  put(row: number, column: number, text: string): void {
    if (text === '') return;
    this.#check(row, column);
    const cells = this['!data'][row - 1] ?? [];
    this['!data'][row - 1] = cells;
    cells[column - 1] = { t: 's', v: text.replace(TEXT_AS_FORMULA, '$1') };
  }

  merge({ top, left, bottom, right }: Range): void {
    this.#check(bottom, right);
    this['!merges'].push({ s: { r: top - 1, c: left - 1 }, e: { r: bottom - 1, c: right - 1 } });
  }
}
