// A writer that cannot calculate may put 0 as the result of every formula, and ask Excel to calculate on loading.
// Others ask for that and write real results, so the zeros are placeholders only if no formula has another result.
import { parseRef } from '../cell/address.js';
import { FidelityError } from '../errors.js';
import { countWhile } from '../sorted.js';
import { type CellBatch, Kind, Trait } from './batch.js';

export function isZeroResult(batch: CellBatch, cell: number): boolean {
  if (!batch.has(cell, Trait.Formula)) return false;
  return batch.kind(cell) === Kind.Number
    ? batch.number(cell) === 0
    : batch.kind(cell) === Kind.String && batch.text(cell).raw === '0';
}

/** Empty text tells nothing, since some writers put that in place of a result. */
function isRealResult(batch: CellBatch, cell: number): boolean {
  return batch.has(cell, Trait.Formula) && batch.textTo(cell) > batch.textFrom(cell) && !isZeroResult(batch, cell);
}

/** Reads no further than the first real result. */
export async function hasRealResult(sheets: readonly AsyncIterable<CellBatch>[]): Promise<boolean> {
  for (const batches of sheets) {
    try {
      for await (const batch of batches)
        for (let cell = 0; cell < batch.length; cell++) if (isRealResult(batch, cell)) return true;
    } catch (error) {
      // A damaged sheet fails its own read, and not that of another.
      if (!(error instanceof FidelityError) || error.sheet === undefined) throw error;
    }
  }
  return false;
}

/** Some writers that calculate all else put 0 for a link. */
export function isLink(batch: CellBatch, cell: number): boolean {
  const formula = batch.formula(cell);
  const text = typeof formula === 'object' ? formula.textAt(batch.row(cell), batch.column(cell)) : formula;
  return /HYPERLINK\(/i.test(text ?? '');
}

/** Whether the cell's formula cannot give a number. A label is often in a cell nearby, which then tells. */
export async function mustGiveText(batch: CellBatch, cell: number): Promise<boolean> {
  const { resultType } = await import('../formula/syntax/result-type.js');
  const typeOfCell = (ref: string): 'text' | undefined => {
    const { row = 0, column } = parseRef(ref.replaceAll('$', '')) ?? {};
    // Only the cell's own row is sure to be in the batch.
    if (row !== batch.row(cell) || column === undefined) return undefined;
    const at = countWhile(batch.length, (other) => (batch.row(other) - row || batch.column(other) - column) < 0);
    const isThere = at < batch.length && batch.row(at) === row && batch.column(at) === column;
    return isThere && [Kind.String, Kind.SharedString].includes(batch.kind(at)) ? 'text' : undefined;
  };
  return resultType(batch.cell(cell).formula ?? '', typeOfCell) === 'text';
}
