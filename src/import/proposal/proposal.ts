// A schema for people to edit and keep, worked out from the tables of one or more sheets. Their headers are seen first,
// to settle the fields, and then their cells, to guess the types.
import { FidelityError } from '../../errors.js';
import { type Located, locateTable } from '../../table/locate.js';
import { part, type SheetJob } from '../job.js';
import { checkOptions, type TableOptions } from '../options.js';
import { oncePerWorkbook } from '../plan.js';
import { HeaderIndex } from '../schema/headers.js';
import { bindSeries, type ImportOptions, SURVEY_SHARE } from '../schema/plan.js';
import { type Column, checkDefaults, type SchemaColumn } from '../schema/schema.js';
import { selectTable } from '../selection/selection.js';
import { listColumns } from '../union.js';
import { TypeGuess } from './guess.js';
import { type Guessed, learn, settleTypes } from './learn.js';
import { acrossColumns, type Headers, headerFields, periodColumns } from './long.js';
import { keyMaker, nameFields, type Sighting } from './naming.js';

/** The types that text is tried for beyond the usual ones. */
const TYPES_OF_TEXT: readonly SchemaColumn[] = [
  { type: 'boolean', trues: ['yes'], falses: ['no'] },
  { type: 'date', period: 'month' },
  { type: 'date', period: 'quarter' },
  { type: 'date', period: 'week' },
];
/** So many levels of headings are tried. */
const MOST_LEVELS = 4;

interface SeenSheet {
  readonly name: string;
  readonly sightings: readonly Sighting[];
  readonly across: readonly number[];
  readonly headers: Headers;
  readonly hasHeadings: boolean;
}

interface Proposed extends Guessed {
  /** By the place of a sheet, the columns that it has there. */
  columnsIn(sheet: number): readonly number[];
}

export class Proposal {
  readonly #options: ImportOptions & { long?: boolean };
  readonly #sheets: SeenSheet[] = [];
  #fields: Proposed[] | undefined;
  #sections = { headings: 0, hasOthers: false };

  constructor(options: ImportOptions & { long?: boolean }) {
    checkDefaults(options);
    this.#options = options;
  }

  /** Finds the table of one more sheet. Call what it gives once all have been added. */
  async add(job: SheetJob, options: TableOptions): Promise<(job: SheetJob) => Promise<void>> {
    const given = checkOptions(options);
    const locate = oncePerWorkbook((each) => locateTable(each, options.table || true, given));
    const place = this.#sheets.push(this.#see(job, await locate(job), options)) - 1;
    return async (again) => {
      const located = await locate(part(again, 0, SURVEY_SHARE));
      this.#fields ??= this.#proposeFields();
      const places = this.#fields.map(({ columnsIn }) => columnsIn(place));
      const fields = this.#fields.map(({ field }) => field);
      const bound = bindSeries({ ...located, places }, fields, { ...this.#options, ...options });
      const selection = selectTable(part(again, SURVEY_SHARE, 1), located, { ...options, onNote: undefined });
      const { headings = 0, hasOthers = false } = (await learn(selection, bound, this.#fields)).sections?.seen ?? {};
      this.#sections = {
        headings: Math.max(headings, this.#sections.headings),
        hasOthers: hasOthers || this.#sections.hasOthers,
      };
    };
  }

  #see(job: SheetJob, located: Located, options: TableOptions): SeenSheet {
    const { survey, table } = located;
    const { sheet, hints } = survey;
    const { names, profile } = table;
    const selection = selectTable(job, located, options);
    const index = new HeaderIndex(table.header, names, hints);
    const taken = (columns: readonly number[]): number[] => columns.filter((column) => selection.takesColumn(column));
    const across = this.#options.long ? taken(acrossColumns(table, index)) : [];
    if (this.#options.long && across.length === 0)
      throw new FidelityError(
        'column-not-found',
        `no column of amounts runs across the table of "${sheet}"; leave out the \`long\` option`,
        { sheet },
      );
    const dated = this.#options.long ? [] : periodColumns(table, index);
    const hint = `periods run across ${listColumns(dated.map((column) => names.of(column)))}; the \`long\` option proposes one record for each`;
    if (dated.length > 2) options.onNote?.({ code: 'table-hint', sheet, message: hint });
    const isAcross = new Set(across);
    const sightings = taken(names.columns)
      .filter((column) => !isAcross.has(column))
      .map((column, at): Sighting => {
        const label = names.labels.get(column) ?? '';
        const isUnique = label !== '' && index.find({ key: label, type: 'text' }).length === 1;
        return {
          column,
          label,
          isUnique,
          isLabel: at === 0 || (profile.holdsText(column) && !profile.holdsText(table.range.left)),
        };
      });
    const headers = across.map((column) => index.parts.get(column) ?? []);
    return { name: sheet, sightings, across, headers, hasHeadings: table.headings.length > 0 };
  }

  #proposeFields(): Proposed[] {
    const sheets = this.#sheets;
    const claim = keyMaker();
    const propose = (
      field: Column,
      columnsIn: Proposed['columnsIn'] = () => [],
      sheet = sheets[0]?.name ?? '',
    ): Proposed => {
      const key = claim(field.key);
      const guess = field.from ? undefined : new TypeGuess(key, 'value', this.#options, TYPES_OF_TEXT);
      return { field: { ...field, key }, guess, sheet, columnsIn };
    };
    // The table's own columns have the first choice of keys.
    const own = nameFields(sheets.map(({ sightings }) => sightings)).map(({ field, sheets: found }) =>
      propose(field, (sheet) => [found.get(sheet) ?? []].flat(), sheets[[...found.keys()][0] ?? 0]?.name),
    );
    const levels = sheets.some(({ hasHeadings }) => hasHeadings) ? MOST_LEVELS : 0;
    const sections = Array.from({ length: levels }, (_, at) =>
      propose({ key: 'section', from: 'section', level: at + 1, type: 'text' }),
    );
    const isStacked = new Set(sheets.map(({ name }) => name)).size > 1 && this.#options.sheets !== undefined;
    const stacked = isStacked ? [propose({ key: 'sheet', from: 'sheet', type: 'text' })] : [];
    if (!this.#options.long) return [...stacked, ...sections, ...own];
    const names = headerFields(
      sheets.flatMap(({ headers }) => headers),
      this.#options,
    ).map((field) => propose(field));
    const value = propose({ key: 'value', across: true, type: 'text' }, (sheet) => sheets[sheet]?.across ?? []);
    return [...stacked, ...sections, ...own, ...names, value];
  }

  columns(): Column[] {
    const { nulls = [], textLocale, onNote } = this.#options;
    const { headings, hasOthers } = this.#sections;
    const fields = (this.#fields ?? []).filter(({ field }) => (field.level ?? 0) <= headings);
    if (!fields.some(({ guess }) => guess))
      throw new FidelityError('table-not-found', 'every column of the table is hidden');
    for (const { guess } of fields) if (guess?.unitNote) onNote?.(guess.unitNote);
    const keys = new Set(fields.map(({ field }) => field.key.toLowerCase()));
    return settleTypes(fields, nulls, onNote).map(({ level, period, ...column }) => ({
      ...column,
      ...(period && column.key === 'label' && !column.header && !keys.has(period) && { key: period }),
      ...(level && (headings > 1 || hasOthers) && { level }),
      ...(period && { period }),
      ...(column.from === 'header' && column.type !== 'text' && textLocale && { textLocale }),
    }));
  }
}
