// One pass over a sheet that finds its tables.
import { blockRef, WHOLE_SHEET } from '../cell/address.js';
import type { CellBatch } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import type { SheetLayout } from '../sheet/layout.js';
import { findSheet } from '../sheet/sheets.js';
import { tableDoubts, totalDoubts } from './doubts.js';
import { type Given, Hints } from './hints.js';
import { LongSketch } from './long/long-sketch.js';
import type { SketchRow } from './sketch.js';
import type { CheckedTable, FoundTable } from './table.js';

export * from '../first-load.js';

export interface Survey {
  readonly sheet: string;
  /** The main table comes first. */
  readonly tables: readonly FoundTable[];
  /** All the rows within the given range. */
  readonly rows: readonly SketchRow[];
  readonly layout: SheetLayout;
  readonly hints: Hints;
}

/** Takes the batches of a scan that reads the layout too, so that a caller can put that scan to other uses as well. */
export class Surveyor {
  readonly #sheet: string;
  readonly #sketch: LongSketch;
  readonly #hintsWith: (layout: SheetLayout) => Hints;
  #layout: SheetLayout | undefined;

  private constructor(sheet: string, sketch: LongSketch, hintsWith: (layout: SheetLayout) => Hints) {
    this.#sheet = sheet;
    this.#sketch = sketch;
    this.#hintsWith = hintsWith;
  }

  static async open(reader: Book, sheet: string, given: Given = { range: WHOLE_SHEET }): Promise<Surveyor> {
    const parts = await reader.tableParts(sheet);
    const names = await reader.definedNames();
    const sketch = new LongSketch(given, await reader.looks(), new Hints(sheet, parts, names));
    return new Surveyor(sheet, sketch, (layout) => new Hints(sheet, parts, names, layout, sketch.rows));
  }

  add(batch: CellBatch): void {
    this.#sketch.add(batch);
    this.#layout = batch.layout;
  }

  result(): Survey {
    const sketch = this.#sketch;
    const layout = this.#layout;
    if (!layout) throw new Error('the last batch of a sheet has its layout');
    const hints = this.#hintsWith(layout);
    return { sheet: this.#sheet, tables: sketch.tables(hints), rows: sketch.rows, layout, hints };
  }
}

async function surveyOf(
  surveyor: Surveyor,
  batches: AsyncIterable<CellBatch>,
  onProgress?: (share: number) => void,
): Promise<Survey> {
  for await (const batch of batches) {
    onProgress?.(batch.progress);
    surveyor.add(batch);
  }
  return surveyor.result();
}

/** For a job that goes on to read the sheet's rows. */
export const surveySheet = async (
  reader: Book,
  sheet: string,
  given?: Given,
  onProgress?: (share: number) => void,
): Promise<Survey> => surveyOf(await Surveyor.open(reader, sheet, given), reader.scanAhead(sheet), onProgress);

/** For a job that wants only the tables. */
export const surveyOnce = async (reader: Book, sheet: string): Promise<Survey> =>
  surveyOf(await Surveyor.open(reader, sheet), reader.scan(sheet, { withLayout: true }));

export function publicTable(sheet: string, table: FoundTable): CheckedTable {
  const { name, range, headerRows, firstRow, names } = table;
  const doubts = [...tableDoubts(table), ...totalDoubts(table)];
  return {
    sheet,
    ...(name !== undefined && { name }),
    range: blockRef(range),
    headerRows,
    firstRow,
    lastRow: range.bottom,
    totalRows: [...table.totals],
    repeatedHeaderRows: [...table.repeatedHeaders],
    columns: names.columns.map((column) => names.of(column)),
    doubtful: doubts.length > 0,
    doubts,
    balance: table.proof.balance,
    controls: [...table.proof.controls],
    headingRows: [...table.headings],
  };
}

/** The tables of one sheet, or of all in turn. A sheet's main table comes first. */
export async function listTables(reader: Book, sheet: string | number | undefined): Promise<CheckedTable[]> {
  const tables: CheckedTable[][] = [];
  for (const { name } of sheet === undefined ? reader.sheets : [findSheet(reader.sheets, sheet)])
    tables.push((await surveyOnce(reader, name)).tables.map((table) => publicTable(name, table)));
  return tables.flat();
}
