// The cell that the second pass is at, and what its row says of it.

import { type CellBatch, Kind, Trait } from '../../sheet/batch.js';
import { LIKENESS, numberLikeness } from '../../text/amount.js';
import { namesCurrency } from '../../text/currency.js';

/** A longer text is a sentence, and no unit or label. */
const LONGEST_LABEL = 60;

/** Whether a formula gave it. The later cells of an array or a spill have none of their own. */
export const isResult = (batch: CellBatch, cell: number): boolean => batch.has(cell, Trait.Formula | Trait.InArray);

export class CellAtHand {
  cell = 0;
  #currency = { row: 0, isNamed: false };

  constructor(readonly batch: CellBatch) {}

  get isResult(): boolean {
    return isResult(this.batch, this.cell);
  }

  /** The first text of its row, before the cell `end`, that is no number and passes a test. */
  #findText(end: number, test: (text: string) => boolean): string | undefined {
    const { batch, cell } = this;
    let first = cell;
    while (first > 0 && batch.row(first - 1) === batch.row(cell)) first--;
    for (let other = first; other < end; other++) {
      const isText = batch.kind(other) === Kind.String || batch.kind(other) === Kind.SharedString;
      const text = isText ? batch.text(other).value : undefined;
      if (text !== undefined && numberLikeness(text) === LIKENESS.none && test(text)) return text;
    }
    return undefined;
  }

  get rowLabel(): string {
    return this.#findText(this.cell, () => true) ?? '';
  }

  /** Whether a label or a unit in its row names a currency, as `EUR/kg` does. */
  get rowNamesCurrency(): boolean {
    const row = this.batch.row(this.cell);
    if (this.#currency.row !== row) {
      const isUnit = (text: string): boolean => text.length <= LONGEST_LABEL && namesCurrency(text);
      this.#currency = { row, isNamed: this.#findText(this.batch.rowEnd(this.cell), isUnit) !== undefined };
    }
    return this.#currency.isNamed;
  }
}
