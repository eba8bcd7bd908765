import { LIKENESS } from '../cell/number-text.js';
import type { Row } from '../cell/types.js';
import type { SheetHooks, WorkbookReader } from '../xlsx/reader.js';
import { withHead, withinRange } from './batches.js';
import { HEADER_SEARCH_ROWS } from './header.js';
import { Table, type TableOptions, tableRange } from './table.js';
import { type Field, FieldReader } from './views.js';

/** One sheet to export. */
export interface SheetJob extends SheetHooks {
  readonly reader: WorkbookReader;
  readonly sheet: string | number | undefined;
  /** Told of something that the caller chose or expects, and that is no warning. */
  readonly onNote?: (note: string) => void;
}

/** Given the names of the columns, a function from a row's fields, in that order, to whatever the row becomes. */
export type Shape<Result> = (names: readonly string[]) => (fields: readonly Field[]) => Result;

/** The rows below the header, in batches. A row is converted only when it is reached. */
export async function* shapedRows<Result>(
  job: SheetJob,
  options: TableOptions,
  shape: Shape<Result>,
): AsyncGenerator<Iterable<Result>> {
  const fieldReader = new FieldReader(options, job.onNote ? LIKENESS.shortDigits : Infinity);
  const batches = withHead(withinRange(job.reader.batches(job.sheet, job), tableRange(options)), HEADER_SEARCH_ROWS);
  let table: Table | undefined;
  let names: string[] = [];
  let make = shape(names);
  /** By column number, the place among the fields. */
  let places: (number | undefined)[] = [];

  const arrange = ({ names: columnNames }: Table): void => {
    const columns = columnNames.columns.sort((a, b) => a - b);
    names = columns.map((column) => columnNames.of(column));
    make = shape(names);
    places = [];
    for (const [place, column] of columns.entries()) places[column] = place;
  };

  function* convert(rows: readonly Row[], of: Table): Generator<Result> {
    for (const { number, cells } of rows) {
      if (number <= (of.header?.number ?? 0)) continue;
      if (cells.some(({ column }) => places[column] === undefined)) {
        for (const { column } of cells) of.names.of(column);
        arrange(of);
      }
      const fields: Field[] = names.map(() => null);
      for (const cell of cells) fields[places[cell.column] as number] = fieldReader.read(cell, of.viewOf(cell.column));
      yield make(fields);
    }
  }

  try {
    for await (const rows of batches) {
      if (!table) {
        table = new Table(rows, options);
        arrange(table);
        if (table.header && table.header !== rows[0]) {
          job.onNote?.(`row ${table.header.number} is taken as the header, and the rows above it are left out`);
        }
      }
      yield convert(rows, table);
    }
  } finally {
    fieldReader.report((warning) => job.reader.warn(warning), job.onNote);
  }
}

/** Each record is a copy of a template that has its keys already, so even `__proto__` is set like any other. */
export const recordMaker: Shape<Record<string, Field>> = (names) => {
  const template: Record<string, Field> = Object.fromEntries(names.map((name) => [name, null]));
  return (fields) => {
    const record = { ...template };
    for (let place = 0; place < names.length; place++) record[names[place] as string] = fields[place] as Field;
    return record;
  };
};
