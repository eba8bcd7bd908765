// The cells whose value in the file only stands in for the real one, and so must not be shown as a value.
import { around, blockAt, type Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { Warning } from '../../errors.js';
import type { Omission } from './omissions.js';

export const STAND_IN_TEXT = '?';
export const STAND_IN_CSS = 'background-image:repeating-linear-gradient(135deg,#8493a255 0 2px,transparent 2px 6px);';

interface Reason {
  readonly kind: Omission['kind'];
  readonly label: string;
}

const NO_RESULT: Reason = { kind: 'formula-result', label: 'This formula was saved without a result' };
const REASONS: Partial<Record<Warning['code'], Reason>> = {
  uncalculated: NO_RESULT,
  'rich-value': { kind: 'rich-value', label: 'This cell holds a picture or another value that is not drawn' },
};

/** A batch gives a formula with no result as an error with no name. */
export const lacksResult = (cell: Cell): boolean => cell.type === 'error' && cell.value === '';

export class StandIns {
  /** For each kind, the block around its cells. */
  readonly blocks = new Map<Omission['kind'], Range>();
  readonly #reasons = new Map<Cell, Reason>();

  /** Takes any warning of the read, with the cell that it is about. */
  note(code: Warning['code'], cell: Cell): void {
    const reason = lacksResult(cell) ? NO_RESULT : REASONS[code];
    if (!reason) return;
    this.#reasons.set(cell, reason);
    this.blocks.set(reason.kind, around(this.blocks.get(reason.kind) ?? blockAt(cell), blockAt(cell)));
  }

  /** Why the cell is a stand-in, if it is one. */
  labelOf(cell: Cell): string | undefined {
    return (lacksResult(cell) ? NO_RESULT : this.#reasons.get(cell))?.label;
  }
}
