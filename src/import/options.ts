// The options that turn a sheet into records, and their checks.
import { columnNumber, parseRange, type Range } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import type { Given } from '../table/hints.js';
import type { ColumnNames } from '../table/names.js';
import type { Table } from '../table/table.js';
import type { Note } from './job.js';
import { checkChoice, type FieldOptions, VIEWS, type View } from './values/views.js';

/** How to turn a sheet into records. */
export interface TableOptions<Values extends View = View, Columns = Readonly<Record<string, View>>>
  extends FieldOptions {
  /**
   * Take one table, without its titles and notes. `true` is the sheet's main table; with no sheet, it is that of the
   * first visible sheet that has one. A text is the name of an Excel table or a defined name.
   */
  table?: boolean | string | Table;
  /** The header's row number, or its first and last row; `auto` to find it (the default); or `none`. */
  headerRow?: number | readonly [number, number] | 'auto' | 'none';
  /** Such as `A3:F200`, `B:D` or `A3:F`. It must include the header. */
  range?: string;
  /** `fill` repeats a merged label in each of its rows, but never an amount. Default: `fill` with `table`, else `first`. */
  merged?: 'fill' | 'first';
  /** What becomes of the rows that sum others. Default: `skip` with `table`, else `keep`. */
  totals?: 'skip' | 'keep';
  /** What becomes of hidden rows and columns, and of the rows that a filter hides. Default: `keep`. */
  hidden?: 'keep' | 'skip';
  /** `doubt` throws `doubtful-table` before the first record, if a person should look at the table. */
  failOn?: 'doubt';
  /** The view for all columns. Default: `value`. */
  values?: Values;
  /** Other views for some columns, by name or by column letters. */
  columns?: Columns;
  /** Told what was left out or guessed. A note is no warning. */
  onNote?: (note: Note) => void;
}

/** Checks the options, and gives the range to read: from the header, if that is given. */
export const viewsIn = ({ values = 'value', columns = {} }: TableOptions): View[] => [
  values,
  ...Object.values(columns),
];

export function checkOptions(options: TableOptions): Given {
  const { headerRow = 'auto', merged = 'fill', totals = 'keep' } = options;
  for (const view of viewsIn(options)) checkChoice('a view', VIEWS, view);
  checkChoice('a way to treat merged cells', ['fill', 'first'], merged);
  checkChoice('a way to treat totals', ['skip', 'keep'], totals);
  checkChoice('a way to treat hidden rows', ['keep', 'skip'], options.hidden ?? 'keep');
  checkChoice('a reason to fail', ['doubt'], options.failOn ?? 'doubt');
  if (options.table === '') throw new FidelityError('invalid-argument', 'the name of a table cannot be empty');
  if (options.table && options.table !== true && options.range !== undefined)
    throw new FidelityError(
      'invalid-argument',
      'a table that is named has its own range; leave out the `range` option',
    );
  const range: Range = parseRange(options.range);
  if (headerRow === 'auto') return { range };
  if (headerRow === 'none') return { range, headerRows: null };
  const rows: readonly number[] = typeof headerRow === 'number' ? [headerRow, headerRow] : [headerRow].flat();
  const [first = 0, last = 0] = rows;
  if (rows.length === 2 && rows.every(Number.isInteger) && range.top <= first && first <= last && last <= range.bottom)
    return { range: { ...range, top: first }, headerRows: [first, last] };
  throw new FidelityError(
    'invalid-argument',
    `the header row must be auto, none, or a row or a first and last row within the range, not ${[headerRow].flat().join(':')}`,
  );
}

/** Letters must name a column of the table, or a mistyped header such as ID would pass for column 238. */
export function letteredColumn({ columns }: ColumnNames, name: string): number | undefined {
  return /^[A-Z]{1,3}$/.test(name) && columnNumber(name) <= (columns.at(-1) ?? 0) ? columnNumber(name) : undefined;
}

export const noSuchColumn = (name: string, names: readonly string[]): FidelityError =>
  new FidelityError(
    'invalid-argument',
    `there is no column ${quote(name)}; the columns are ${names.map(quote).join(', ')}`,
  );

function findColumn(names: ColumnNames, name: string): number {
  const all = names.columns.map((column) => names.of(column));
  const column = names.columns[all.indexOf(name)] ?? letteredColumn(names, name);
  if (column === undefined) throw noSuchColumn(name, all);
  return column;
}

/** The view of each column. On an empty sheet no name is refused. */
export function columnViews(names: ColumnNames, options: TableOptions): (column: number) => View {
  const { values = 'value', columns = {} } = options;
  const views: (View | undefined)[] = [];
  if (names.columns.length > 0)
    for (const [name, view] of Object.entries(columns)) views[findColumn(names, name)] = view;
  return (column) => views[column] ?? values;
}
