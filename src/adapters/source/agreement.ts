// Whether a source is the file that the host loaded.
import { qualifiedRef } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, type Warning } from '../../errors.js';

export function mismatch(reason: string, place?: { sheet: string; ref: string }): FidelityError {
  return new FidelityError('source-mismatch', `the source is not the file that was loaded: ${reason}`, place);
}

/** `unsure`: the host has the value, but it may have come from another cell. */
export type Outcome = 'same' | 'moved' | 'unsure' | 'different';

/** A few differing cells are edits. If most cells or most numbers differ, the source is another file. */
export class Agreement {
  readonly #all: Record<Outcome, number> = { same: 0, moved: 0, unsure: 0, different: 0 };
  readonly #numbers = { found: 0, different: 0 };
  readonly #first: Partial<Record<Outcome, Cell>> = {};

  add(cell: Cell, outcome: Outcome): void {
    this.#all[outcome]++;
    this.#first[outcome] ??= cell;
    if ('stored' in cell) this.#numbers[outcome === 'different' ? 'different' : 'found']++;
  }

  /** How many of the source's cells the host has. */
  get found(): number {
    return this.#all.same + this.#all.moved + this.#all.unsure;
  }

  /** Throws for another file. For a few differences it gives a warning, since they too may come from one. */
  verdict(): Warning | undefined {
    const first = this.#first.different ?? this.#first.unsure ?? this.#first.moved;
    if (!first) return undefined;
    const [{ different, moved, unsure }, numbers, { sheet, ref }] = [this.#all, this.#numbers, first];
    const difference = `${different} of ${this.found + different} cells differ`;
    const where = `first ${qualifiedRef(sheet, ref)}`;
    // Hosts misread some kinds of text, so text alone does not outvote numbers that all agree.
    const isVouchedFor = numbers.found > 0 && numbers.different === 0;
    if (!isVouchedFor && (different > this.found || numbers.different > Math.max(numbers.found, 1))) {
      throw mismatch(`${difference}, ${where}; if those are your edits, call adapt before making them`, { sheet, ref });
    }
    const changes = [
      different > 0 && difference,
      unsure > 0 && `${unsure} cannot be told from other cells of the same value`,
      moved > 0 && `${moved} have moved`,
    ];
    const message = `between source and workbook, ${changes.filter(Boolean).join(' and ')}, ${where}; the workbook's are used`;
    return { code: 'edited-cells', sheet, ref, message };
  }
}
