// One of the two workbooks. Its faults and warnings say which one it is.
import { WHOLE_SHEET } from '../cell/address.js';
import type { Cell, Row } from '../cell/types.js';
import { FidelityError, type Warning } from '../errors.js';
import { openBook, type WorkbookSource } from '../open.js';
import type { ArrayFormula, CellBatch } from '../sheet/batch.js';
import type { Book } from '../sheet/book.js';
import type { DefinedName } from '../sheet/names.js';
import type { OpenOptions } from '../sheet/options.js';
import type { Given } from '../table/hints.js';
import { type Survey, Surveyor } from '../table/survey.js';

export type Both<Item> = readonly [before: Item, after: Item];

export function blame(side: string, error: unknown): never {
  throw error instanceof FidelityError
    ? new FidelityError(error.code, `the ${side} workbook: ${error.message}`, error)
    : error;
}

export class Version {
  readonly sheets: readonly string[];
  readonly #side: string;
  readonly #reader: Book;
  readonly #surveys = new Map<string, Survey>();
  readonly #arrays = new WeakMap<Cell, ArrayFormula>();

  private constructor(side: string, reader: Book) {
    this.sheets = [...new Set(reader.sheets.map(({ name }) => name))];
    this.#side = side;
    this.#reader = reader;
  }

  static async open(side: 'first' | 'second', source: WorkbookSource, options: OpenOptions): Promise<Version> {
    const onWarning = (warning: Warning): void =>
      options.onWarning?.({ ...warning, message: `the ${side} workbook: ${warning.message}` });
    const reader = await openBook(source, { ...options, onWarning }).catch((error) => blame(side, error));
    return new Version(side, reader);
  }

  warn(warning: Warning): void {
    this.#reader.warn(warning);
  }

  /** A look ahead, which gives no warnings. With something `given` of the sheet's tables, it finds those on the way. */
  async *scan(sheet: string, given?: Given): AsyncGenerator<CellBatch> {
    try {
      const surveyor = given && (await Surveyor.open(this.#reader, sheet, given));
      for await (const batch of this.#reader.scan(sheet, { withLayout: given !== undefined })) {
        surveyor?.add(batch);
        yield batch;
      }
      if (surveyor) this.#surveys.set(sheet, surveyor.result());
    } catch (error) {
      blame(this.#side, error);
    }
  }

  async *rows(sheet: string): AsyncGenerator<Row, undefined> {
    try {
      for await (const batch of this.#reader.batches(sheet)) yield* this.#rowsOf(batch);
    } catch (error) {
      blame(this.#side, error);
    }
  }

  #rowsOf(batch: CellBatch): Row[] {
    // A formula with no cached result has no value, but a change to it counts.
    const rows = batch.rows(() => true);
    let index = 0;
    for (const { cells } of rows) {
      for (const cell of cells) {
        const array = batch.array(index++);
        if (array) this.#arrays.set(cell, array);
      }
    }
    return rows;
  }

  /** The array formula or the spill that fills a cell from `rows`. */
  arrayOf(cell: Cell): ArrayFormula | undefined {
    return this.#arrays.get(cell);
  }

  definedNames(): Promise<readonly DefinedName[]> {
    return this.#reader.definedNames().catch((error) => blame(this.#side, error));
  }

  /** The sheet's tables. Once a header row is given, it holds for later calls too. */
  async survey(sheet: string, headerRow?: number): Promise<Survey> {
    const given: Given = { range: WHOLE_SHEET, headerRows: headerRow ? [headerRow, headerRow] : undefined };
    if (headerRow || !this.#surveys.has(sheet)) for await (const _ of this.scan(sheet, given));
    return this.#surveys.get(sheet) as Survey;
  }
}
