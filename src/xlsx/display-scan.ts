// A scan whose cells show under their conditional formats. Those follow the cells in the file, so it must look ahead.
import { blockRef } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import type { CellBatch } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import type { Styles } from '../sheet/styles.js';
import { FormatBlocks } from './conditional/blocks.js';
import type { SheetPart } from './manifest.js';
import type { Package } from './package.js';
import { type CellTables, type ScanOptions, scanCells, scanRules } from './scan.js';

/** Most partial styles with a number format belong to Excel tables, and Excel does not give a rule one of those. */
async function hasFreeCodes(reader: Book, styles: Styles): Promise<boolean> {
  const free = new Set(styles.differentialCodes.keys());
  for (const { name } of reader.sheets) {
    if (free.size === 0) break;
    for (const { differentials } of await reader.tableParts(name))
      for (const index of differentials) free.delete(index);
  }
  return free.size > 0;
}

/** It reads the tables of all sheets, so it is asked once for a workbook. */
const answers = new WeakMap<Styles, Promise<boolean>>();

function mayHaveRules(reader: Book, styles: Styles): Promise<boolean> {
  const answer = answers.get(styles) ?? hasFreeCodes(reader, styles);
  answers.set(styles, answer);
  return answer;
}

/** A damaged sheet is left to the scan itself, which gives the rows before the fault. */
function ignoreDamage(error: unknown): undefined {
  if (error instanceof FidelityError && error.sheet !== undefined) return undefined;
  throw error;
}

export async function* scanForDisplay(
  reader: Book,
  file: Package,
  sheet: SheetPart,
  tables: CellTables,
  options: ScanOptions,
): AsyncGenerator<CellBatch> {
  const { styles } = tables;
  const looksAhead = await mayHaveRules(reader, styles);
  const ahead = looksAhead ? await scanRules(file, sheet, styles).catch(ignoreDamage) : undefined;
  const applyRules =
    ahead?.formatted && (await (await import('./conditional/formats.js')).openFormats(reader, sheet.name, ahead));
  // With no look ahead, a rule may still turn up: one that has its own format, or shares a table's.
  const late = looksAhead ? undefined : new FormatBlocks(styles);
  for await (const batch of scanCells(file, sheet, tables, { ...options, rules: late })) {
    applyRules?.(batch);
    const range = batch.isLast && late?.formatted;
    if (range) {
      const message = `sheet ${quote(sheet.name)}: a conditional format on ${blockRef(range)} was not applied; its cells show under their own formats`;
      batch.warnings.push({ code: 'conditional-format', sheet: sheet.name, message });
    }
    yield batch;
  }
}
