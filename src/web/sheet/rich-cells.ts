import type { Cell, Row } from '../../cell/types.js';
import { type CellBatch, Kind } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import type { TextRun } from '../../sheet/looks.js';

/** The cells whose text has several fonts. Those are read last, so that the first rows need not wait. */
export class RichCells {
  readonly #runs = new Map<Cell, readonly TextRun[]>();
  #texts: Cell[] = [];
  #indexes: number[] = [];

  /** `rows` have all the cells of the batch. */
  watch(batch: CellBatch, rows: readonly Row[]): void {
    if (!batch.strings.hasRuns) return;
    const cells = rows.flatMap((row) => row.cells);
    for (const [at, cell] of cells.entries()) {
      if (batch.kind(at) !== Kind.SharedString) continue;
      this.#texts.push(cell);
      this.#indexes.push(batch.number(at));
    }
  }

  async read(reader: Book): Promise<void> {
    if (this.#texts.length === 0) return;
    const strings = await reader.textRuns();
    for (const [at, cell] of this.#texts.entries()) {
      const runs = strings.get(this.#indexes[at] as number);
      if (runs) this.#runs.set(cell, runs);
    }
    this.#texts = [];
    this.#indexes = [];
  }

  readonly runsOf = (cell: Cell): readonly TextRun[] | undefined => this.#runs.get(cell);
}
