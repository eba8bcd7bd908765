import type { Row } from './cell/types.js';
import type { WorkbookSource } from './container/source.js';
import { FidelityError, type Warning } from './errors.js';
import type { ImportedRow } from './export/imported.js';
import { flatten } from './flatten.js';
import type { TableOptions } from './import/options.js';
import type { ImportOptions } from './import/schema/plan.js';
import type { KnownFields, Schema, SchemaColumn } from './import/schema/schema.js';
import type { Field, View } from './import/values/views.js';
import { openBook } from './open.js';
import type { Book } from './sheet/book.js';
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
export interface Workbook {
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
  ): AsyncIterableIterator<ImportedRow<Of>>;
  /** Finds the tables of a sheet, its main one first. With no sheet, it finds those of every sheet, in tab order. */
  tables(sheet?: string | number): Promise<CheckedTable[]>;
  /** Merges, hidden rows and columns, widths and the view. It reads the sheet once more, without building cells. */
  layout(sheet?: string | number): Promise<SheetLayout>;
  /** Lets go of the source and the shared strings. Later reads fail. */
  close(): Promise<void>;
}

/** The code for tables, records and the typed import is loaded when it is first used, to keep a page's script small. */
async function* lazily<Code, Item>(
  load: () => Promise<Code>,
  read: (code: Code) => AsyncGenerator<Item>,
): AsyncGenerator<Item> {
  yield* read(await load());
}

/** Gives the reader behind a workbook, for the parts of this library that need more of a sheet than its cells. */
type ReaderFor = (sheet: string) => Promise<Book>;

/** It is a property, so that it is found through a proxy too, such as the one that Vue's `ref()` makes. */
const READER: unique symbol = Symbol('reader');

export function withReader<Made extends Workbook>(workbook: Made, readerFor: ReaderFor): Made {
  return Object.defineProperty(workbook, READER, { value: readerFor });
}

export function readerOf(workbook: Workbook): ReaderFor {
  const readerFor: ReaderFor | undefined = Reflect.get(Object(workbook), READER);
  if (readerFor) return readerFor;
  throw new FidelityError('invalid-argument', 'the workbook must be the object that `await openWorkbook()` gives');
}

/** Opens an .xlsx, .xlsm or .xltx workbook. Only its list of sheets and its styles are read now. */
export async function openWorkbook(source: WorkbookSource, options: OpenOptions = {}): Promise<Workbook> {
  const log = new WarningLog(options.onWarning);
  const reader = await openBook(source, { ...options, onWarning: log.add });
  const checkOpen = (): void => reader.checkOpen();
  const workbook: Workbook = {
    sheets: reader.sheets,
    date1904: reader.date1904,
    warnings: log.warnings,
    rows: (sheet) => flatten(reader.rows(sheet), checkOpen),
    tables: async (sheet) => (await import('./table/survey.js')).listTables(reader, sheet),
    layout: (sheet) => reader.layout(sheet),
    records: (sheet, tableOptions = {}) => {
      const batches = lazily(
        () => import('./export/records.js'),
        (code) => code.readRecords({ reader, sheet }, tableOptions),
      );
      return flatten(batches, checkOpen) as never;
    },
    import: (schema, importOptions = {}) => {
      const batches = lazily(
        () => import('./export/imported.js'),
        (code) => code.importRecords(reader, schema, importOptions),
      );
      return flatten(batches, checkOpen);
    },
    close: async () => reader.close(),
  };
  return withReader(workbook, async () => reader);
}
