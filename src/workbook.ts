import type { Row } from './cell/types.js';
import type { Warning } from './errors.js';
import type { ImportedRow } from './export/imported.js';
import { flatten } from './flatten.js';
import type { TableOptions } from './import/options.js';
import type { ImportOptions } from './import/schema/plan.js';
import type { KnownFields, Schema, SchemaColumn } from './import/schema/schema.js';
import type { Field, View } from './import/values/views.js';
import { openBook, type WorkbookSource } from './open.js';
import { BOOK, type Book, type BookHolder } from './sheet/book.js';
import type { SheetLayout } from './sheet/layout.js';
import type { OpenOptions } from './sheet/options.js';
import type { Sheet } from './sheet/sheets.js';
import { WarningLog } from './sheet/warning-log.js';
import type { CheckedTable } from './table/table.js';

/** One row as an object: the named columns under their own views, and all others under `Values`. */
export type SheetRecord<Values extends View = 'value', Columns = Record<never, View>> = {
  -readonly [Name in keyof Columns]: Field<Columns[Name] & View>;
} & Record<string, Field<Values>>;

/** An open workbook. A sheet is given by name or by index from 0; the default is the first visible one. */
export interface Workbook extends BookHolder {
  /** The sheets that hold cells, in tab order. */
  readonly sheets: readonly Sheet[];
  /** Whether serial 0 is 1904-01-01. */
  readonly date1904: boolean;
  /** The warnings so far, up to 100 of each code. `onWarning` gets them all. */
  readonly warnings: readonly Warning[];
  /** Streams the rows that have a value. Leaving the loop early releases everything. */
  rows(sheet?: string | number): AsyncIterableIterator<Row>;
  /** Streams one object for each such row below the header, keyed by the header. See the `table` option. */
  records<Values extends View = 'value', const Columns extends Readonly<Record<string, View>> = Record<never, View>>(
    sheet?: string | number,
    options?: TableOptions<Values, Columns>,
  ): AsyncIterableIterator<SheetRecord<Values, Columns>>;
  /** Streams the rows of the table that has a schema's columns, as records of the schema's types. */
  import<const Of extends Schema, Name extends string = keyof SchemaColumn>(
    schema: Of & KnownFields<Name>,
    options?: ImportOptions,
  ): AsyncIterableIterator<Required<ImportedRow<Of>>>;
  /** Finds the tables of a sheet, its main one first. With no sheet, it finds those of every sheet, in tab order. */
  tables(sheet?: string | number): Promise<CheckedTable[]>;
  /** Merges, hidden rows and columns, widths and the view. It reads the sheet once more, without building cells. */
  layout(sheet?: string | number): Promise<SheetLayout>;
  /** Lets go of the source and the shared strings. Later reads fail. */
  close(): Promise<void>;
}

/** `open` gives the book for one read. The code for each job is loaded when it is first used, to keep a page's script small. */
export function readsOf(open: () => Book): Pick<Workbook, 'rows' | 'records' | 'import' | 'tables' | 'layout'> {
  function stream<Item>(read: (book: Book) => Promise<AsyncIterable<Iterable<Item>>>): AsyncIterableIterator<Item> {
    let book: Book;
    async function* batches(): AsyncGenerator<Iterable<Item>> {
      book = open();
      yield* await read(book);
    }
    return flatten(batches(), () => book.checkOpen());
  }
  return {
    rows: (sheet) => stream(async (book) => book.rows(sheet)),
    records: (sheet, options = {}) =>
      stream(async (reader) => (await import('./export/records.js')).readRecords({ reader, sheet }, options)) as never,
    import: (schema, options = {}) =>
      stream(async (book) => (await import('./export/imported.js')).importRecords(book, schema, options)),
    tables: async (sheet) => (await import('./table/survey.js')).listTables(open(), sheet),
    layout: async (sheet) => open().layout(sheet),
  };
}

/** Opens an .xlsx, .xlsm or .xltx workbook. Only its list of sheets and its styles are read now. */
export async function openWorkbook(source: WorkbookSource, options: OpenOptions = {}): Promise<Workbook> {
  const log = new WarningLog(options.onWarning);
  const book = await openBook(source, { ...options, onWarning: log.add });
  return {
    sheets: book.sheets,
    date1904: book.date1904,
    warnings: log.warnings,
    ...readsOf(() => book),
    close: async () => book.close(),
    [BOOK]: () => book,
  };
}
