// Which column of a table each column of a schema means.
import { columnName, columnNumber } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import type { Hints } from '../../table/hints.js';
import { type ColumnNames, headerParts } from '../../table/names.js';
import type { SketchRow } from '../../table/sketch.js';
import { NameIndex } from '../../text/names.js';
import type { Column } from './schema.js';

/** Empty for a column that is given by its letters alone. */
export const headersOf = ({ key, header, column }: Column): readonly string[] =>
  [header ?? (column === undefined ? key : [])].flat();

export class HeaderIndex {
  readonly names: ColumnNames;
  readonly #index = new NameIndex<number>();

  constructor(header: readonly SketchRow[], names: ColumnNames, hints: Hints) {
    this.names = names;
    const parts = headerParts(header, names.columns, hints);
    // The second `Amount` is also `Amount_2`, as in records.
    for (const [column, label] of names.labels)
      if (label !== '') this.#index.add(column, [label, names.of(column)], parts.get(column) ?? []);
  }

  /** The columns that a schema's column may mean. More than one is a fault. */
  find(wanted: Column): readonly number[] {
    const headers = headersOf(wanted);
    const matches = this.#index.matches(headers);
    if (wanted.column === undefined) return matches[0] ?? [];
    const [column, all] = [columnNumber(wanted.column), this.names.columns];
    const isInside = column >= (all[0] ?? 0) && column <= (all.at(-1) ?? 0);
    return (headers.length === 0 ? isInside : matches.some((each) => each.includes(column))) ? [column] : [];
  }

  /** The one column for each of a schema's. Call it once all are known to be there. */
  bind(columns: readonly Column[], sheet: string): number[] {
    return columns.map((wanted) => {
      const [column = 0, ...others] = this.find(wanted);
      if (others.length === 0) return column;
      const choices = [column, ...others].map((each) => `${columnName(each)} (${quote(this.names.of(each))})`);
      const message = `on sheet ${quote(sheet)}, ${quote(wanted.key)} could be column ${choices.join(' or ')}; give it the whole header, or the field "column"`;
      throw new FidelityError('invalid-argument', message, { sheet });
    });
  }
}
