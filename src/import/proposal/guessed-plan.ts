// Parquet with no schema: each column keeps its name, and gets the type that fits all its cells.
import { FidelityError } from '../../errors.js';
import { type Located, locateTable } from '../../table/locate.js';
import { part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { oncePerWorkbook, type Plan, type Reading } from '../plan.js';
import { WHOLE_ROW } from '../reshape/origins.js';
import { type ImportOptions, SURVEY_SHARE } from '../schema/plan.js';
import { type Column, checkDefaults } from '../schema/schema.js';
import { type BoundTable, type Limit, typedBatches } from '../schema/typed.js';
import { selectTable } from '../selection/selection.js';
import { ColumnUnion, type Places } from '../union.js';
import { TypeGuess } from './guess.js';
import { type Guessed, learn, settleTypes } from './learn.js';

const bind = (located: Located, places: Places): BoundTable => ({
  ...located,
  places: Array.from(places, (column) => (column ? [column] : [])),
  series: [WHOLE_ROW],
});

export class GuessedPlan implements Plan<Column> {
  readonly #options: ImportOptions;
  readonly #limit: Limit;
  readonly #union: ColumnUnion;
  readonly #guessed: Guessed[] = [];
  #columns: Column[] | undefined;

  constructor(options: ImportOptions & TableOptions, limit: Limit) {
    checkDefaults(options);
    this.#options = options;
    this.#limit = limit;
    this.#union = new ColumnUnion(options);
  }

  async add(job: SheetJob, options: TableOptions): Promise<Reading> {
    const { onNote } = options;
    const given = checkOptions(options);
    const locate = oncePerWorkbook((each) => locateTable(part(each, 0, SURVEY_SHARE), options.table || true, given));
    const first = await locate(job);
    const { sheet } = first.survey;
    const seen = selectTable(part(job, SURVEY_SHARE, 1), first, options);
    const places = this.#union.add(first.table.names, seen);
    for (const key of this.#union.names.slice(this.#guessed.length)) {
      const guess = new TypeGuess(key, this.#union.viewAt(this.#guessed.length), this.#options);
      this.#guessed.push({ field: { key, type: 'text' }, guess, sheet });
    }
    await learn(seen, bind(first, places), this.#guessed);
    return async (again) => {
      const located = await locate(again);
      const selection = selectTable(part(again, SURVEY_SHARE, 1), located, { ...options, onNote: undefined });
      const bound = bind(located, this.#union.complete(places, sheet, onNote));
      const settings = { ...this.#options, onNote, limit: this.#limit };
      return {
        selection,
        batches: (delivery) => typedBatches(selection, bound, this.columns(), { ...settings, ...delivery }),
      };
    };
  }

  columns(): Column[] {
    this.#union.checkViews();
    if (this.#guessed.length === 0) throw new FidelityError('table-not-found', 'every column of the table is hidden');
    this.#columns ??= settleTypes(this.#guessed, this.#options.nulls ?? [], this.#options.onNote);
    return this.#columns;
  }
}
