import { qualifiedRef } from '../cell/address.js';
import { LIKENESS } from '../cell/number-text.js';
import type { Cell, Row } from '../cell/types.js';
import { rowsWithin, withHead } from './batches.js';
import { HEADER_SEARCH_ROWS, looksLikeData } from './header.js';
import { jobBatches, type SheetJob } from './job.js';
import { Table, type TableOptions, tableRange } from './table.js';
import { type Field, FieldReader } from './views.js';

/** Given the names of the columns, a function from a row's fields, in that order, to whatever the row becomes. */
export type Shape<Result> = (names: readonly string[]) => (fields: readonly Field[]) => Result;

/** Says what a guess at the header leaves out. */
function reportHeader(
  { reader, onNote }: SheetJob,
  header: Row | undefined,
  head: readonly Row[],
  { headerRow = 'auto' }: TableOptions,
): void {
  if (!header || headerRow !== 'auto') return;
  if (header !== head[0])
    onNote?.({
      code: 'header',
      message: `row ${header.number} is taken as the header, and the rows above it are left out`,
    });
  if (!looksLikeData(header)) return;
  const { sheet, ref } = header.cells[0] as Cell;
  const message = `${qualifiedRef(sheet, ref)}: row ${header.number} is taken as the header, but has numbers in it; give the header row, or none`;
  reader.warn({ code: 'doubtful-header', sheet, ref, message });
}

/** The rows below the header, in batches. A row is converted only when it is reached. */
export async function* shapedRows<Result>(
  job: SheetJob,
  options: TableOptions,
  shape: Shape<Result>,
): AsyncGenerator<Iterable<Result>> {
  const fieldReader = new FieldReader(options, job.onNote ? LIKENESS.shortDigits : Infinity);
  const batches = withHead(rowsWithin(jobBatches(job), tableRange(options)), HEADER_SEARCH_ROWS);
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
        reportHeader(job, table.header, rows, options);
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
