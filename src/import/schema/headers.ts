// Which columns of a table each field of a schema means.
import { columnName } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import type { Hints } from '../../table/hints.js';
import { type ColumnNames, distinctParts, labelsOf, type Part, partsByRow } from '../../table/names.js';
import type { SketchRow } from '../../table/sketch.js';
import { foldName, likeMatcher, NameIndex } from '../../text/names.js';
import { maskPeriods } from '../../text/period.js';
import { type Column, hasColumn, spanOf } from './schema.js';

/** Empty for a field that is not found by a whole name. */
export function headersOf(field: Column): readonly string[] {
  const { key, header, like, column, across } = field;
  return hasColumn(field) ? [header ?? ((like ?? column) === undefined && !across ? key : [])].flat() : [];
}

/** The patterns that a field's columns may match. Across, `Sales` is also a part of `Sales 2024` and of `2024 Sales`. */
export function patternsOf(field: Column): string[] {
  if (field.like !== undefined) return [field.like];
  return field.across ? headersOf(field).flatMap((name) => [`${name} *`, `* ${name}`]) : [];
}

export const isNamed = (field: Column): boolean => field.like !== undefined || headersOf(field).length > 0;

export class HeaderIndex {
  readonly names: ColumnNames;
  /** By column, the part over it in each row of the header. */
  readonly parts: ReadonlyMap<number, readonly (Part | undefined)[]>;
  readonly #index = new NameIndex<number>();

  constructor(header: readonly SketchRow[], names: ColumnNames, hints: Hints) {
    this.names = names;
    this.parts = partsByRow(header, names.columns, hints);
    // The second `Amount` is also `Amount_2`, as in records.
    for (const [column, label] of names.labels)
      if (label !== '') this.#index.add(column, [label, names.of(column)], labelsOf(this.parts.get(column) ?? []));
  }

  /** Groups of columns, the best first: where the stars are periods, where the whole name matches, and where a part does. */
  #like(pattern: string): (readonly number[])[] {
    const matches = likeMatcher(pattern);
    const named = [...this.names.labels].filter(([, label]) => label !== '');
    const whole = named.filter(([, label]) => matches(label));
    const dated =
      whole.length > 1 ? whole.filter(([, label]) => foldName(maskPeriods(label)) === foldName(pattern)) : [];
    const partial = named.filter(([column]) =>
      distinctParts(this.parts.get(column) ?? []).some(({ label }) => matches(label)),
    );
    return [dated, whole, partial].filter(({ length }) => length > 0).map((group) => group.map(([column]) => column));
  }

  /** The columns that a field may mean. More than one is a fault, unless it runs across. */
  find(wanted: Column): readonly number[] {
    if (!hasColumn(wanted)) return [];
    const named = this.#index.matches(headersOf(wanted));
    const matches = named.length > 0 ? named : patternsOf(wanted).flatMap((pattern) => this.#like(pattern));
    if (wanted.column === undefined && !wanted.across) return matches[0] ?? [];
    const all = this.names.columns;
    const [first, last] = wanted.column === undefined ? [0, Infinity] : spanOf(wanted.column);
    const matching = new Set(matches.flat());
    if (wanted.across)
      return all.filter((column) => column >= first && column <= last && (!isNamed(wanted) || matching.has(column)));
    const isInside = first >= (all[0] ?? 0) && first <= (all.at(-1) ?? 0);
    return (isNamed(wanted) ? matching.has(first) : isInside) ? [first] : [];
  }

  /** The columns of each field: one at most, unless it runs across. Those then share out what the others leave. */
  bind(fields: readonly Column[], sheet: string): (readonly number[])[] {
    const found = fields.map((wanted) => {
      const columns = this.find(wanted);
      if (columns.length < 2 || wanted.across) return columns;
      const choices = columns.map((each) => `${columnName(each)} (${quote(this.names.of(each))})`);
      const message = `on sheet ${quote(sheet)}, ${quote(wanted.key)} could be column ${choices.join(' or ')}; give it the whole header, or the field "column"`;
      throw new FidelityError('invalid-argument', message, { sheet });
    });
    const takesRest = (field: Column): boolean =>
      field.across === true && !isNamed(field) && field.column === undefined;
    const takenBy = (counts: (field: Column) => boolean): Set<number> =>
      new Set(fields.flatMap((field, at) => (counts(field) ? (found[at] ?? []) : [])));
    const single = takenBy(({ across }) => !across);
    const chosen = takenBy((field) => !takesRest(field) && !(field.across && field.from));
    return fields.map((field, at) => {
      const columns = found[at] ?? [];
      if (!field.across || field.column !== undefined) return columns;
      return columns.filter((column) => !(takesRest(field) ? chosen : single).has(column));
    });
  }
}
