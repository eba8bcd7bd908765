import type { Cell } from '../cell/types.js';
import { jobBatches, type SheetJob } from '../import/job.js';
import { columnViews, type TableOptions, viewsIn } from '../import/options.js';
import type { Fill } from '../import/selection/merged.js';
import { PlainHeader } from '../import/selection/plain-header.js';
import { type Selection, select } from '../import/selection/selection.js';
import { type Field, FieldReader } from '../import/values/views.js';
import type { CellBatch } from '../sheet/batch.js';
import type { ColumnNames } from '../table/names.js';
import { LIKENESS } from '../text/amount.js';

/** Given the names of the columns, a function from a row's fields, in that order, to whatever the row becomes. */
export type Shape<Result> = (names: readonly string[]) => (fields: readonly Field[]) => Result;

interface PickedRow {
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly fills: readonly Fill[];
}

function pickRows(batch: CellBatch, selection: Selection): PickedRow[] {
  const rows: PickedRow[] = [];
  for (let from = 0, end = 0; from < batch.length; from = end) {
    end = batch.rowEnd(from);
    const fills = selection.pickRow(batch, from, end);
    if (!fills) continue;
    const cells: Cell[] = [];
    for (let cell = from; cell < end; cell++) if (selection.takesCell(batch, cell)) cells.push(batch.cell(cell));
    rows.push({ number: batch.row(from), cells, fills });
  }
  return rows;
}

/** Converts the rows below `lastHeaderRow`, each only when it is reached. */
function rowConverter<Result>(
  selection: Selection,
  columnNames: ColumnNames,
  lastHeaderRow: number,
  options: TableOptions,
  fieldReader: FieldReader,
  shape: Shape<Result>,
): (rows: readonly PickedRow[]) => Generator<Result> {
  const viewOf = columnViews(columnNames, options);
  let names: string[] = [];
  let make = shape(names);
  /** By column number, the place among the fields. */
  let places: (number | undefined)[] = [];

  const arrange = (): void => {
    const columns = columnNames.columns.filter((column) => selection.takesColumn(column));
    names = columns.map((column) => columnNames.of(column));
    make = shape(names);
    places = [];
    for (const [place, column] of columns.entries()) places[column] = place;
  };
  arrange();

  return function* convert(rows) {
    for (const { number, cells, fills } of rows) {
      if (number <= lastHeaderRow) continue;
      if (cells.some(({ column }) => places[column] === undefined)) {
        for (const { column } of cells) columnNames.of(column);
        arrange();
      }
      const fields: Field[] = names.map(() => null);
      for (const cell of cells) fields[places[cell.column] as number] = fieldReader.read(cell, viewOf(cell.column));
      for (const { column, cell } of fills) {
        const place = places[column];
        if (place !== undefined) fields[place] = fieldReader.read(cell, viewOf(column));
      }
      yield make(fields);
    }
  };
}

/** The rows below the header, in batches. */
export async function* shapedRows<Result>(
  selection: Selection,
  options: TableOptions,
  shape: Shape<Result>,
): AsyncGenerator<Iterable<Result>> {
  const { job, table } = selection;
  const fieldReader = new FieldReader(options, options.onNote ? LIKENESS.shortDigits : Infinity);
  const plain = table ? undefined : new PlainHeader(selection, options);
  let convert = table && rowConverter(selection, table.names, 0, options, fieldReader, shape);
  const begin = (header: PlainHeader): NonNullable<typeof convert> => {
    const converter = rowConverter(selection, header.names(), header.rows?.[1] ?? 0, options, fieldReader, shape);
    header.noteGuess();
    header.warnOfNumbers();
    return converter;
  };
  /** Without a table, the first rows wait until the header can be found among them. */
  let waiting: PickedRow[] = [];
  try {
    for await (const batch of jobBatches(job, viewsIn(options))) {
      waiting = waiting.concat(pickRows(batch, selection));
      plain?.watch(batch);
      if (plain && !convert) {
        plain.add(batch);
        if (plain.isReady) convert = begin(plain);
      }
      if (convert) yield convert(waiting.splice(0));
    }
    if (plain && !convert) yield begin(plain)(waiting);
    plain?.hint(plain.rows?.[0] ?? 0);
  } finally {
    fieldReader.report((warning) => job.reader.warn(warning), options.onNote);
  }
}

/** Each record is a copy of a template that has its keys already, so even `__proto__` is set like any other. */
const recordMaker: Shape<Record<string, Field>> = (names) => {
  const template: Record<string, Field> = Object.fromEntries(names.map((name) => [name, null]));
  return (fields) => {
    const record = { ...template };
    for (let place = 0; place < names.length; place++) record[names[place] as string] = fields[place] as Field;
    return record;
  };
};

export async function* readRecords(
  job: SheetJob,
  options: TableOptions,
): AsyncGenerator<Iterable<Record<string, Field>>> {
  yield* shapedRows(await select(job, options), options, recordMaker);
}
