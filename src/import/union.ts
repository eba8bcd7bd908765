// The columns of several sheets as those of one output, matched by name.
import { quote } from '../errors.js';
import type { ColumnNames } from '../table/names.js';
import { foldName } from '../text/names.js';
import type { Note } from './job.js';
import { letteredColumn, noSuchColumn, type TableOptions } from './options.js';
import type { Selection } from './selection/selection.js';
import type { View } from './values/views.js';

/** By a column's place in the output, its number on one sheet. There is a hole where the sheet lacks it. */
export type Places = readonly (number | undefined)[];

const LISTED_NAMES = 6;

/** Such as `columns "A", "B" and 3 more`. */
export function listColumns(names: readonly string[]): string {
  const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : '';
  return `column${names.length === 1 ? '' : 's'} ${names.slice(0, LISTED_NAMES).map(quote).join(', ')}${more}`;
}

export class ColumnUnion {
  /** Each as the first sheet to have it spells it. */
  readonly names: string[] = [];
  readonly #byFoldedName = new Map<string, number[]>();
  readonly #views: (View | undefined)[] = [];
  readonly #usualView: View;
  /** The entries of the `columns` option that have met no column yet. */
  readonly #unmet: Map<string, View>;

  constructor({ values = 'value', columns = {} }: TableOptions) {
    this.#usualView = values;
    this.#unmet = new Map(Object.entries(columns));
  }

  /** Takes in the columns of one more sheet. */
  add(names: ColumnNames, selection: Selection): Places {
    const columns = names.columns.filter((column) => selection.takesColumn(column));
    const places: (number | undefined)[] = [];
    const alike = (column: number): number[] => this.#byFoldedName.get(foldName(names.of(column))) ?? [];
    // The same spelling goes first, since a sheet may have both `kW` and `KW`.
    const respelled = columns.filter((column) => {
      const place = alike(column).find((each) => this.names[each] === names.of(column));
      if (place !== undefined) places[place] = column;
      return place === undefined;
    });
    for (const column of respelled) {
      const name = names.of(column);
      const others = alike(column);
      const place = others.find((each) => places[each] === undefined) ?? this.names.push(name) - 1;
      this.#byFoldedName.set(foldName(name), [...new Set([...others, place])]);
      places[place] = column;
    }
    for (const [name, view] of this.#unmet) {
      const column =
        columns.find((each) => names.of(each) === name) ??
        columns.find((each) => foldName(names.of(each)) === foldName(name)) ??
        letteredColumn(names, name);
      if (column === undefined || !places.includes(column)) continue;
      this.#views[places.indexOf(column)] = view;
      this.#unmet.delete(name);
    }
    return places;
  }

  viewAt(place: number): View {
    return this.#views[place] ?? this.#usualView;
  }

  /** Call it after the last sheet. */
  checkViews(): void {
    const [name] = this.#unmet.keys();
    if (name !== undefined) throw noSuchColumn(name, this.names);
  }

  /** A sheet's places among all the columns, with 0 and a note for those that it lacks. */
  complete(places: Places, sheet: string, onNote: ((note: Note) => void) | undefined): number[] {
    const absent = this.names.filter((_, place) => places[place] === undefined);
    const message = `it lacks the ${listColumns(absent)} of the other files, so those fields are empty`;
    if (absent.length > 0) onNote?.({ code: 'absent-column', sheet, message });
    return this.names.map((_, place) => places[place] ?? 0);
  }
}
