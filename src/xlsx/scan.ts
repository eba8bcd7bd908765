// One pass over one sheet's part.
import { qualifiedRef } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import { CellBatch } from '../sheet/batch.js';
import { BatchBuilder } from '../sheet/batch-builder.js';
import type { Wants } from '../sheet/book.js';
import type { SheetLayout } from '../sheet/layout.js';
import type { Styles } from '../sheet/styles.js';
import type { Visitor } from '../xml/walker.js';
import type { RichValueLookup } from './cells/rich-value.js';
import type { SharedStrings } from './cells/shared-strings.js';
import { SheetReader, UNKNOWN_NUMBERING } from './cells/sheet-reader.js';
import { BLOCK, FormatBlocks } from './conditional/blocks.js';
import { LayoutReader } from './layout.js';
import { SheetStylesReader } from './looks/sheet-styles.js';
import type { SheetPart } from './manifest.js';
import { isFaultOfFile, type Package, walkPart } from './package.js';
import { visitTail } from './tail.js';

/** What the cells of all sheets refer to. */
export interface CellTables {
  readonly styles: Styles;
  readonly strings: SharedStrings;
  readonly richValues: RichValueLookup;
}

export interface ScanOptions extends Wants {
  readonly skipBadCells?: boolean;
  /** What reads the conditional formats in the same pass. */
  readonly rules?: FormatBlocks;
}

/** Says in which sheet, and if known in which cell, a fault of the file lies. */
function locate(error: unknown, { name: sheet, part }: SheetPart, ref?: string): unknown {
  if (!isFaultOfFile(error) || error.sheet !== undefined) return error;
  const { code, message, cause } = error;
  // A fault of the zip belongs to no cell, and names its part already.
  if (error.part) return new FidelityError(code, `sheet ${quote(sheet)}: ${message}`, { sheet, part, cause });
  const place = ref ? qualifiedRef(sheet, ref) : `sheet ${quote(sheet)}`;
  return new FidelityError(code, `${place} (${part}): ${message}`, { sheet, part, ref, cause });
}

function walkSheet(file: Package, { name: sheet, part }: SheetPart, visit: Visitor): AsyncGenerator<number> {
  if (part !== undefined) return walkPart(file, part, 'inflatedBytes', visit);
  throw new FidelityError('corrupt', `sheet ${quote(sheet)}: no relationship leads to its part`, { sheet });
}

/** Shows a visitor the start tags of a sheet, down to those of its cells. */
export async function skimSheet(file: Package, sheet: SheetPart, visit: Visitor): Promise<void> {
  const skim: Visitor = (name, parent, xml) => {
    visit(name, parent, xml);
    if (parent === 'row') xml.skip();
  };
  try {
    for await (const _ of walkSheet(file, sheet, skim));
  } catch (error) {
    throw locate(error, sheet);
  }
}

export async function scanLayout(file: Package, sheet: SheetPart): Promise<SheetLayout> {
  const layout = new LayoutReader(file.limits);
  await skimSheet(file, sheet, layout.visit);
  return layout.result();
}

export async function scanRules(file: Package, sheet: SheetPart, styles: Styles): Promise<FormatBlocks> {
  const quick = new FormatBlocks(styles);
  if (sheet.part !== undefined && (await visitTail(file, sheet.part, quick.visit))) return quick;
  const plain = new FormatBlocks(styles);
  await skimSheet(file, sheet, plain.visit);
  return plain;
}

/** Where references are bare numbers, column A is 0 if any cell says so, and otherwise 1. */
async function findFirstNumber(file: Package, sheet: SheetPart): Promise<number> {
  let firstNumber = 1;
  await skimSheet(file, sheet, (name, _, xml) => {
    if (name === 'c' && xml.attribute('r') === '0') firstNumber = 0;
  });
  return firstNumber;
}

/** The cells of a sheet, some hundreds at a time. The rows before a fault come before its error. */
export async function* scanCells(
  file: Package,
  sheet: SheetPart,
  tables: CellTables,
  options: ScanOptions,
  firstNumber?: number,
): AsyncGenerator<CellBatch> {
  const batch = new CellBatch(sheet.name, tables.styles, tables.strings);
  const builder = new BatchBuilder(batch, options.skipBadCells ?? false);
  const styles = options.styles && new SheetStylesReader(options.styles, file.limits);
  const layout = styles ?? (options.withLayout ? new LayoutReader(file.limits) : undefined);
  const cells = new SheetReader(builder, file.limits, tables.richValues, {
    firstNumber,
    styles,
    lastRow: options.lastRow,
  });
  const visitAll: Visitor = (name, parent, xml) => {
    layout?.visit(name, parent, xml);
    // An element can be read only once, and the styles keep the rules.
    if (!styles && parent !== 'sheetData' && parent !== 'row') options.rules?.visit(name, parent, xml);
    cells.visit(name, parent, xml);
  };
  try {
    for await (const progress of walkSheet(file, sheet, layout || options.rules ? visitAll : cells.visit)) {
      batch.progress = progress;
      yield batch;
      builder.recycle();
    }
  } catch (error) {
    if (error === UNKNOWN_NUMBERING)
      return yield* scanCells(file, sheet, tables, options, await findFirstNumber(file, sheet));
    styles?.finishRow();
    yield batch;
    throw locate(error, sheet, cells.isInCell ? builder.ref : undefined);
  }
  builder.finishRow();
  batch.isLast = true;
  batch.layout = layout?.result();
  for (const element of options.styles?.extras ?? []) if (element.name === BLOCK) options.rules?.add(element);
  yield batch;
}
