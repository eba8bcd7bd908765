// Finds the rows that equal the sum of the rows beside them. A total then stands in for its parts, so totals may nest.

import { firstCell, type SketchRow } from '../sketch.js';
import { evidenceOfSum, LOOSEST_FIT, type Part } from './evidence.js';

/** A row of amounts, and what sets it apart from the other rows. */
export interface Entry extends Part {
  /** The folded rows of a long sheet can be parts, but never a total. */
  readonly row: SketchRow;
  /** Rows have the same section unless a heading or an empty row lies between them. */
  readonly section: number;
  /** `word`: its label has a word for total. `look`: it is bold, filled, ruled off, less indented or lacks a label. */
  readonly sign: 'word' | 'look' | undefined;
  /** Whether it has such a look, whatever its label. */
  readonly standsOut: boolean;
  /** Whether the heading of its section has a word for total. */
  readonly isUnderTotalWord: boolean;
  /** How far in its label is. */
  readonly indent: number;
  /** Whether it is a total for certain, by its formula. */
  readonly isKnown: boolean;
}

/** Totals, each with the rows that it sums. Those may be totals themselves. */
export type Sums = ReadonlyMap<Entry, readonly Entry[]>;

export const isBold = ({ row, standsOut }: Entry): boolean => standsOut && firstCell(row).look.isBold;

/** The digits of evidence that a row needs, beyond those that pay for the number of rows and groups that were tried. */
export interface Bar {
  /** For a row that has a `look`. */
  readonly marked: number;
  /** For any other row. */
  readonly plain: number;
  /** How many columns must add up in such a row. */
  readonly plainWitnesses: number;
  /** Whether such a row may be above its parts where other totals are below theirs. Sales are cost plus profit. */
  readonly mixesSides: boolean;
}

/** A row with no sign is tried against groups of up to so many rows, or fewer if amounts may cancel. */
const LONGEST_GROUP = { usual: 100, withNegatives: 12 };

/** Whether two rows have amounts, and never in the same column. */
const fillOtherColumns = (a: Entry, b: Entry): boolean =>
  a.amounts.some(Boolean) && b.amounts.some(Boolean) && !a.amounts.some((amount, at) => amount && b.amounts[at]);

export class SumSearch {
  /** The totals that were found, each with its parts. */
  readonly totals = new Map<Entry, readonly Entry[]>();
  readonly #bar: Bar;
  #markedTotals = 0;
  #takesPlainRows = true;
  readonly #hasNegatives: boolean[] = [];
  /** In digits, how many rows of each sort get a try. */
  readonly #tries: Record<'plain' | 'word' | 'look', number>;

  constructor(entries: readonly Entry[], bar: Bar) {
    this.#bar = bar;
    const tries = (sign: Entry['sign']): number =>
      Math.log10(entries.reduce((sum, entry) => sum + (entry.sign === sign ? entry.count : 0), 0) || 1);
    this.#tries = { plain: tries(undefined), word: tries('word'), look: tries('look') };
    for (const { amounts } of entries)
      for (let column = 0; column < amounts.length; column++)
        this.#hasNegatives[column] ||= (amounts[column] as number) < 0;
    // Totals below their parts, then those above, then a last one below those.
    const downward = this.#sweep(entries);
    this.#takesPlainRows = this.totals.size === 0;
    const upward = this.#sweep(downward.toReversed()).reverse();
    if (upward.length < downward.length) this.#sweep(upward);
  }

  #sweep(entries: readonly Entry[]): Entry[] {
    const stack: Entry[] = [];
    for (const entry of entries) {
      const mayBeTotal = entry.count === 1 && !this.totals.has(entry);
      const size = mayBeTotal ? this.#groupSize(entry, stack, entry === entries.at(-1)) : 0;
      if (size > 0) this.totals.set(entry, stack.splice(-size));
      else if (mayBeTotal) this.#tryBeside(entry, stack.at(-1));
      if (size > 1 && entry.standsOut) this.#markedTotals++;
      stack.push(entry);
    }
    return stack;
  }

  /** A total stands in for its parts only in the columns that it fills. The next row may sum them in the others. */
  #tryBeside(entry: Entry, total: Entry | undefined): void {
    const parts = total && this.totals.get(total);
    if (parts && fillOtherColumns(entry, total) && this.#groupSize(entry, parts, false) > 0)
      this.totals.set(entry, parts);
  }

  /** How many entries at the top of the stack add up to this one, or 0. */
  #groupSize(entry: Entry, stack: readonly Entry[], isLast: boolean): number {
    const { amounts } = entry;
    const sums = new Float64Array(amounts.length);
    const isLikely = isLast || entry.isKnown || entry.sign !== undefined;
    const longest = Math.min(stack.length, isLikely ? Infinity : LONGEST_GROUP.usual);
    let best = { size: 0, margin: 0 };
    for (let size = 1; size <= longest; size++) {
      const part = (stack[stack.length - size] as Entry).amounts;
      const mayCancel = isLikely || size < LONGEST_GROUP.withNegatives;
      let fits = 0;
      let overshot = 0;
      let open = 0;
      for (let column = 0; column < amounts.length; column++) {
        const total = amounts[column] as number;
        if (!total) continue;
        const sum = (sums[column] as number) + (part[column] || 0);
        sums[column] = sum;
        if (Math.abs(sum - total) <= LOOSEST_FIT * Math.abs(total)) fits++;
        else if (this.#hasNegatives[column] ? !mayCancel : sum > total) overshot++;
        else open++;
      }
      if (fits + open === 0) break;
      if (fits === 0 || (!isLikely && 3 * fits < open + overshot)) continue;
      const margin = this.#margin(entry, stack, size);
      // Of two groups that fit equally well, the longer has taken in rows of zeros.
      if (margin >= best.margin) best = { size, margin };
    }
    return best.size;
  }

  /** By how many digits the evidence for a group clears the bar. */
  #margin(entry: Entry, stack: readonly Entry[], size: number): number {
    const group = stack.slice(-size);
    const far = group[0] as Entry;
    const beyond = stack[stack.length - size - 1];
    // A word that the parts have too, as in the names of one firm's branches, marks nothing.
    const isShared = group.every((part) => part.sign === 'word' && !part.isKnown && !this.totals.has(part));
    const isNamed = entry.isKnown || (entry.sign === 'word' && !isShared);
    const isNatural = !beyond || beyond.section !== far.section || this.totals.has(beyond) || beyond.sign !== undefined;
    const isCopy = size === 1 && far.count === 1;
    // A copy of one row is its total only if it says so, or looks like the totals that were found.
    const isLikeTotals = entry.sign === 'look' && !far.standsOut && this.#markedTotals >= 2;
    if (isCopy && !(isNatural && (isNamed || isLikeTotals))) return -1;
    const evidence = evidenceOfSum(entry.amounts, group, isNamed && isNatural);
    if (!evidence) return -1;
    const digits = evidence.digits - (isNatural ? 0 : Math.log10(size));
    if (isCopy) return 0;
    if (isNamed) return isNatural ? Math.max(digits, 0) + 1 : digits - this.#tries.word;
    const margins = [-1];
    // Sales equal costs plus profit, but it is the profit at the end that is marked as a result.
    const endsInResult = far.row.number > entry.row.number && !this.totals.has(far) && isBold(far);
    const mayBePlain = this.#bar.mixesSides || (this.#takesPlainRows && !endsInResult);
    if (entry.sign === 'look') margins.push(digits - this.#bar.marked - this.#tries.look);
    // Where some totals have been found, another is less of a surprise.
    if (mayBePlain && evidence.witnesses >= this.#bar.plainWitnesses)
      margins.push(digits - this.#bar.plain - this.#tries.plain + Math.log10(1 + this.totals.size));
    return Math.max(...margins);
  }
}
