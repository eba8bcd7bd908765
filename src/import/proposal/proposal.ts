// A schema that is worked out from the cells of one or more tables.
import { columnName, qualifiedRef } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { type Located, locateTable } from '../../table/locate.js';
import { type Note, part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { oncePerWorkbook, type Plan, type Reading } from '../plan.js';
import { type ColumnReader, readBatches } from '../read.js';
import { HeaderIndex } from '../schema/headers.js';
import { type ImportOptions, type Limit, SURVEY_SHARE, typedBatches } from '../schema/plan.js';
import { type Column, checkDefaults, type SchemaColumn } from '../schema/schema.js';
import { selectTable } from '../selection/selection.js';
import { ColumnUnion, listColumns, type Places } from '../union.js';
import { DECODES_NOTHING } from '../values/decoders.js';
import { holding } from '../values/problem.js';
import { type LongScale, TypeGuess } from './guess.js';

type Naming = Pick<SchemaColumn, 'header' | 'column'>;

/** Letters are given only where the header does not tell the column. */
function namingOf(index: HeaderIndex, column: number): Naming {
  const header = index.names.labels.get(column);
  if (!header) return { column: columnName(column) };
  const isUnique = index.find({ key: header, type: 'text' }).length === 1;
  return isUnique ? { header } : { header, column: columnName(column) };
}

/** One note for all the columns that show the same number of decimals. It names the cell that has the most. */
function scaleNotes(columns: readonly (LongScale & { key: string })[]): Note[] {
  return [...new Set(columns.map(({ shown }) => shown))].map((shown) => {
    const alike = columns.filter((column) => column.shown === shown);
    const { cell, scale } = alike.reduce((most, column) => (column.scale > most.scale ? column : most));
    const names = listColumns(alike.map(({ key }) => key));
    const cause = `${qualifiedRef(cell.sheet, cell.ref)} ${holding(cell)} and shows ${quote(cell.display.trim())}`;
    const fact = `the scale is ${alike.length > 1 ? 'up to ' : ''}${scale} in ${names} so that no digit is lost`;
    const message = `${fact}: ${cause}; set "scale": ${shown} in the schema to round to the decimals that the sheet shows`;
    return { code: 'schema', sheet: cell.sheet, message };
  });
}

export class Proposal implements Plan<Column> {
  readonly #options: ImportOptions;
  readonly #limit: Limit | undefined;
  readonly #union: ColumnUnion;
  readonly #guesses: { naming: Naming; guess: TypeGuess; sheet: string }[] = [];
  #columns: Column[] | undefined;

  constructor(options: ImportOptions & TableOptions, limit?: Limit) {
    checkDefaults(options);
    this.#options = options;
    this.#limit = limit;
    this.#union = new ColumnUnion(options);
  }

  async add(job: SheetJob, options: TableOptions): Promise<Reading> {
    const given = checkOptions(options);
    const locate = oncePerWorkbook((each) => locateTable(part(each, 0, SURVEY_SHARE), options.table || true, given));
    const places = await this.#learn(part(job, SURVEY_SHARE, 1), await locate(job), options);
    return async (again) => {
      const { onNote } = options;
      const selection = selectTable(part(again, SURVEY_SHARE, 1), await locate(again), {
        ...options,
        onNote: undefined,
      });
      const { sheet } = selection.job;
      const all = this.#union.complete(places, sheet, onNote);
      return {
        selection,
        batches: (delivery) =>
          typedBatches(selection, all, this.columns(), { ...this.#options, onNote, ...delivery }, this.#limit),
      };
    };
  }

  async #learn(job: SheetJob, located: Located, options: TableOptions): Promise<Places> {
    const { survey, table } = located;
    const { sheet, hints } = survey;
    const selection = selectTable(job, located, options);
    const index = new HeaderIndex(table.header, table.names, hints);
    const places = this.#union.add(table.names, selection);
    for (let place = this.#guesses.length; place < places.length; place++) {
      const guess = new TypeGuess(this.#union.viewAt(place), this.#options);
      this.#guesses.push({ naming: namingOf(index, places[place] ?? 0), guess, sheet });
    }
    const readers = this.#guesses.map(
      ({ guess }): ColumnReader => ({
        column: { key: '' },
        decode: DECODES_NOTHING,
        read(cell) {
          if (cell) guess.add(cell);
          return null;
        },
      }),
    );
    const shape = { readers, origins: readers.map((_, place) => places[place] ?? 0) };
    for await (const { cells } of readBatches(job.reader.scanAhead(sheet), selection, () => shape, {}))
      job.onProgress?.(cells.progress);
    return places;
  }

  columns(): Column[] {
    this.#union.checkViews();
    if (this.#guesses.length === 0) throw new FidelityError('table-not-found', 'every column of the table is hidden');
    this.#columns ??= this.#propose();
    return this.#columns;
  }

  #propose(): Column[] {
    const { nulls: given = [], onNote } = this.#options;
    const columns = this.#guesses.map(({ naming, guess, sheet }, place): Column => {
      const [key, cause] = [this.#union.names[place] ?? '', guess.whyText];
      if (cause) onNote?.({ code: 'schema', sheet, message: `${quote(key)} is taken as text, because ${cause}` });
      return { key, ...naming, ...guess.column };
    });
    const longScales = this.#guesses.flatMap(({ guess: { longScale } }, place) =>
      longScale ? { ...longScale, key: columns[place]?.key ?? '' } : [],
    );
    for (const note of scaleNotes(longScales)) onNote?.(note);
    const intervals = columns.filter(({ type, unit }) => type === 'duration' && !unit);
    if (intervals[0]) {
      const fact = `in Parquet, ${listColumns(intervals.map(({ key }) => key))} will have the type INTERVAL, which Polars cannot open`;
      const message = `${fact}; set "unit": "seconds" in the schema to get a number`;
      onNote?.({ code: 'schema', sheet: this.#guesses[columns.indexOf(intervals[0])]?.sheet ?? '', message });
    }
    for (const mark of new Set(columns.flatMap(({ nulls = [] }) => nulls))) {
      const places = [...columns.keys()].filter((place) => columns[place]?.nulls?.includes(mark));
      const message = `${quote(mark)} will be null in ${listColumns(places.map((place) => columns[place]?.key ?? ''))}`;
      if (!given.includes(mark))
        onNote?.({ code: 'schema', sheet: this.#guesses[places[0] ?? 0]?.sheet ?? '', message });
    }
    return columns;
  }
}
