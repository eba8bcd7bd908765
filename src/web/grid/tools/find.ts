// Finds cells by the text that they show, in every row and not only in those that have elements.
import { type Address, placeKey } from '../../../cell/address.js';
import type { Cell } from '../../../cell/types.js';
import { firstAfter } from '../../../sorted.js';
import { count, squeezed } from '../../../words.js';
import type { SheetModel } from '../../sheet/model.js';
import { inSlices } from '../slices.js';

/** Nobody types the narrow space that some locales put between thousands. */
const folded = (text: string): string => squeezed(text).toLowerCase();

export class Finder {
  /** Where it is undefined, a search is under way. */
  #last: { text: string; matches?: Cell[] } | undefined;

  constructor(
    readonly sheet: SheetModel,
    readonly textOf: (cell: Cell) => string,
  ) {}

  /** For when the cells or their texts have changed. */
  forget(): void {
    this.#last = undefined;
  }

  /**
   * The match after a place or before it, around the end of the sheet, and words that say which it is. A `step` of 0
   * may stay at the place. Undefined if a later search has taken over.
   */
  async find(
    typed: string,
    from: () => Address,
    step: -1 | 0 | 1,
  ): Promise<{ cell?: Cell; words: string } | undefined> {
    const text = folded(typed);
    const search = this.#last?.text === text && this.#last.matches ? this.#last : { text, matches: undefined };
    this.#last = search;
    if (text === '') return { words: '' };
    const matches = search.matches ?? [];
    const visit = (cell: Cell): unknown => folded(this.textOf(cell)).includes(text) && matches.push(cell);
    const cells = search.matches ? [] : this.sheet.shownCells(this.sheet.range);
    if (!(await inSlices(cells, visit, () => this.#last === search))) return undefined;
    search.matches = matches;
    if (matches.length === 0) return { words: 'No match' };
    const next = firstAfter(matches, (cell) => placeKey(cell) >= placeKey(from()) + Math.max(step, 0));
    const at = (next + Math.min(step, 0) + matches.length) % matches.length;
    return { cell: matches[at], words: `${count(at + 1)} of ${count(matches.length)}` };
  }
}
