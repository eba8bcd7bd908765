// Reads all of the source into memory.
import type { Address } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { openBook, type WorkbookSource } from '../../open.js';
import { Trait } from '../../sheet/batch.js';
import type { OpenOptions } from '../../sheet/options.js';
import type { Sheet } from '../../sheet/sheets.js';

export interface SourceSheet extends Sheet {
  /** Row by row. */
  readonly cells: Cell[];
  /** The references of texts that are written in a way that hosts cut short. */
  readonly oddTexts: Set<string>;
  /** The formulas that have no result. */
  readonly uncached: Address[];
}

export interface Source {
  readonly date1904: boolean;
  readonly sheets: readonly SourceSheet[];
}

export async function readSource(source: WorkbookSource, options: OpenOptions): Promise<Source> {
  const sheets: SourceSheet[] = [];
  const reader = await openBook(source, options);
  try {
    for (const { name, visibility } of reader.sheets) {
      const sheet: SourceSheet = { name, visibility, cells: [], oddTexts: new Set(), uncached: [] };
      sheets.push(sheet);
      for await (const batch of reader.batches(name)) {
        for (let cell = 0; cell < batch.length; cell++) {
          if (batch.hasValue(cell)) sheet.cells.push(batch.cell(cell));
          else sheet.uncached.push({ row: batch.row(cell), column: batch.column(cell) });
          if (batch.has(cell, Trait.OddText)) sheet.oddTexts.add(batch.ref(cell));
        }
      }
    }
    return { date1904: reader.date1904, sheets };
  } finally {
    reader.close();
  }
}
