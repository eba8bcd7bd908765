// A sheet as a table: a header, named columns, and a view for each.
import { columnNumber, LAST_COLUMN, parseRange, type Range } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import { FidelityError, quote } from '../errors.js';
import { ColumnNames, findHeader, HEADER_SEARCH_ROWS } from './header.js';
import { checkChoice, type FieldOptions, VIEWS, type View } from './views.js';

/** How to turn a sheet into records. */
export interface TableOptions<Values extends View = View, Columns = Readonly<Record<string, View>>>
  extends FieldOptions {
  /** The header's row number; `auto` to find it past titles and empty rows (the default); or `none`. */
  headerRow?: number | 'auto' | 'none';
  /** Such as `A3:F200`, `B:D` or `A3:F`. It must include the header. */
  range?: string;
  /** The view for all columns. Default: `value`. */
  values?: Values;
  /** Other views for some columns, by name or by column letters. */
  columns?: Columns;
}

/** Checks the options, and gives the range to read: from the header row, if that is given. */
export function tableRange({ headerRow = 'auto', range, values = 'value', columns = {} }: TableOptions): Range {
  for (const view of [values, ...Object.values(columns)]) checkChoice('a view', VIEWS, view);
  const block = parseRange(range);
  if (headerRow === 'auto' || headerRow === 'none') return block;
  if (Number.isInteger(headerRow) && headerRow >= block.top && headerRow <= block.bottom)
    return { ...block, top: headerRow };
  throw new FidelityError(
    'invalid-argument',
    `the header row must be auto, none or a row within the range, not ${headerRow}`,
  );
}

export class Table {
  readonly header: Row | undefined;
  readonly names: ColumnNames;
  readonly #view: View;
  readonly #views: (View | undefined)[] = [];

  /** `head` is the first rows within `tableRange`. */
  constructor(head: readonly Row[], { headerRow = 'auto', values = 'value', columns = {} }: TableOptions) {
    this.header = headerRow === 'auto' ? findHeader(head) : head.find(({ number }) => number === headerRow);
    if (typeof headerRow === 'number' && !this.header) {
      throw new FidelityError('invalid-argument', `row ${headerRow} is empty, so it cannot be the header`);
    }
    this.names = new ColumnNames(this.header);
    for (const { number, cells } of head.slice(0, HEADER_SEARCH_ROWS)) {
      if (number > (this.header?.number ?? 0)) for (const { column } of cells) this.names.of(column);
    }
    this.#view = values;
    if (head.length > 0) for (const [name, view] of Object.entries(columns)) this.#views[this.#find(name)] = view;
  }

  #find(name: string): number {
    const { columns } = this.names;
    const named = columns.find((column) => this.names.of(column) === name);
    // Letters must name a column of the table, or a mistyped header such as ID would pass for column 238.
    const lettered = /^[A-Z]{1,3}$/.test(name) ? columnNumber(name) : LAST_COLUMN + 1;
    if (named !== undefined || lettered <= Math.max(...columns)) return named ?? lettered;
    const list = columns.map((column) => quote(this.names.of(column))).join(', ');
    throw new FidelityError('invalid-argument', `there is no column ${quote(name)}; the columns are ${list}`);
  }

  viewOf(column: number): View {
    return this.#views[column] ?? this.#view;
  }
}
