// The table that a schema means: the one whose header has its names.
import { contains } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { joinRuns, listRuns, type Run } from '../../sheet/runs.js';
import { findSheet } from '../../sheet/sheets.js';
import type { Given } from '../../table/hints.js';
import { type Located, locateTable, type Request } from '../../table/locate.js';
import { ColumnNames, joinHeader } from '../../table/names.js';
import { columnsOf, labelOf, type SketchRow } from '../../table/sketch.js';
import { type Survey, surveySheet } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import { foldName, nearestNames } from '../../text/names.js';
import type { TableOptions } from '../options.js';
import type { ReadDefaults } from '../values/values.js';
import { Edges } from './edges.js';
import { HeaderIndex, headersOf, isNamed } from './headers.js';
import { type Column, hasColumn } from './schema.js';

/** A table, with the sheet's columns for each field of the schema. */
export interface Binding extends Located {
  readonly places: readonly (readonly number[])[];
}

/** A header that was tried, and the columns that it lacks. */
interface Attempt {
  readonly sheet: string;
  readonly rows: Run | null;
  readonly index: HeaderIndex;
  readonly absent: readonly Column[];
}

/** The tallest header that is looked for where the table finder saw none. */
const TALLEST_HEADER = 3;
const LISTED_COLUMNS = 5;

class Search {
  /** How many different names the schema has. */
  readonly nameCount: number;
  readonly #columns: readonly Column[];
  readonly #wanted: readonly string[];
  #closest: Attempt | undefined;

  constructor(columns: readonly Column[]) {
    const named = columns.filter(isNamed);
    const needed = named.some(({ optional }) => !optional)
      ? named.filter(({ optional }) => !optional)
      : named.slice(0, 1);
    this.nameCount = new Set(needed.map((column) => column.like ?? headersOf(column)[0])).size;
    this.#columns = columns;
    this.#wanted = columns.flatMap(headersOf).map(foldName);
  }

  #attempt({ sheet, hints }: Survey, header: readonly SketchRow[], names?: ColumnNames): Attempt {
    const index = new HeaderIndex(
      header,
      names ?? new ColumnNames(joinHeader(header, columnsOf(header), hints)),
      hints,
    );
    const rows: Run | null = header[0] ? [header[0].number, header.at(-1)?.number ?? 0] : null;
    const lacking = this.#columns.filter((column) => hasColumn(column) && index.find(column).length === 0);
    // A table that has none of the names is another table, even if all are optional.
    const isOther = this.nameCount > 0 && this.#columns.filter(isNamed).every((column) => lacking.includes(column));
    const needed = lacking.filter(({ optional }) => !optional);
    const attempt = { sheet, rows, index, absent: isOther && needed.length === 0 ? lacking : needed };
    if (attempt.absent.length < (this.#closest?.absent.length ?? Infinity)) this.#closest = attempt;
    return attempt;
  }

  /** The first of some tables that has all the names. */
  inTables(survey: Survey, tables: readonly FoundTable[]): Binding | undefined {
    for (const table of tables) {
      const { index, absent } = this.#attempt(survey, table.header, table.names);
      if (absent.length > 0) continue;
      // The notes take the first table for the one that is read.
      const reordered = { ...survey, tables: [table, ...survey.tables.filter((other) => other !== table)] };
      return { survey: reordered, table, places: index.bind(this.#columns, survey.sheet) };
    }
    return undefined;
  }

  /** The first rows that have all the names, whatever the finder took them for. */
  inRows(survey: Survey): Run | undefined {
    const endsName = ({ cells }: SketchRow): boolean =>
      cells.some((cell) => {
        const label = cell.kind === 'number' ? '' : foldName(labelOf(cell));
        return label !== '' && this.#wanted.some((name) => name.endsWith(label));
      });
    for (const [at, row] of survey.rows.entries()) {
      if (row.count > 1 || !endsName(row)) continue;
      for (let from = at; from >= 0 && from > at - TALLEST_HEADER && survey.rows[from]?.count === 1; from--) {
        const { rows, index, absent } = this.#attempt(survey, survey.rows.slice(from, at + 1));
        // Names one below the other are a list of the fields, and no header.
        const places = new Set(this.#columns.flatMap((column) => index.find(column)));
        if (rows && absent.length === 0 && (from === at || places.size >= this.nameCount)) return rows;
      }
    }
    return undefined;
  }

  /** The rows of a table's header that lie below all that tell its columns. */
  rowsBelowNames({ survey, table: { header }, places }: Binding): readonly SketchRow[] {
    const tellsColumns = (_: SketchRow, last: number): boolean => {
      const { index } = this.#attempt(survey, header.slice(0, last + 1));
      return this.#columns.every((column, at) => column.across || `${index.find(column)}` === `${places[at]}`);
    };
    // The names of the columns that run across may stand in any row, and are often numbers or dates.
    const last = this.#columns.some(({ across }) => across) ? -1 : header.findIndex(tellsColumns);
    return last < 0 ? [] : header.slice(last + 1);
  }

  failure(sheets: readonly string[]): FidelityError {
    const { sheet = sheets[0], rows, index, absent = this.#columns } = this.#closest ?? {};
    const labels = [...(index?.names.labels.values() ?? [])].filter((label) => label !== '');
    const faults = absent.slice(0, LISTED_COLUMNS).map((column) => {
      const headers = column.like === undefined ? headersOf(column) : [column.like];
      const name = [headers.map(quote).join(' or '), headers.length > 0 && column.column && 'at', column.column];
      const nearest = headers[0] === undefined ? '' : nearestNames(headers[0], labels).map(quote).join(', ');
      return (
        (name.filter(Boolean).join(' ') || `for ${quote(column.key)}`) +
        (nearest && ` (the nearest names are ${nearest})`)
      );
    });
    const more = absent.length > faults.length ? `, and lacks ${absent.length - faults.length} more` : '';
    const place = `${rows ? `the header in ${listRuns('row', [rows])} of ` : ''}sheet ${quote(sheet ?? '')}`;
    const others = sheets.length > 1 ? '; no other visible sheet has all the columns either' : '';
    return new FidelityError(
      'column-not-found',
      `${place} has no column ${faults.join(', no column ')}${more}${others}`,
      {
        sheet,
      },
    );
  }
}

/** With no sheet, it takes the first visible one that has all the columns. */
async function searchSheets(request: Request, search: Search, given: Given): Promise<Binding> {
  const { reader, sheet, onProgress } = request;
  const byRows = async (survey: Survey): Promise<Binding | undefined> => {
    const headerRows = given.headerRows === undefined && search.inRows(survey);
    const again = headerRows && (await surveySheet(reader, survey.sheet, { ...given, headerRows }, onProgress));
    return again ? search.inTables(again, again.tables) : undefined;
  };
  const visible = reader.sheets.filter(({ visibility }) => visibility === 'visible');
  const sheets = sheet === undefined && visible.length > 0 ? visible : [findSheet(reader.sheets, sheet)];
  /** A single name may be any word on a cover sheet, so a real table on a later sheet comes before it. */
  const postponed: Survey[] = [];
  for (const { name } of sheets) {
    const survey = await surveySheet(reader, name, given, onProgress);
    const binding = search.inTables(survey, survey.tables) ?? (search.nameCount > 1 && (await byRows(survey)));
    if (binding) return binding;
    if (search.nameCount === 1) postponed.push(survey);
  }
  for (const survey of postponed) {
    const binding = await byRows(survey);
    if (binding) return binding;
  }
  throw search.failure(sheets.map(({ name }) => name));
}

/** The same table with other edges. The rest of the sheet stays as it was seen, for the notes. */
async function withEdges(request: Request, binding: Binding, headerRows: Run, bottom: number): Promise<Binding> {
  const { survey, table: old } = binding;
  const range = { ...old.range, bottom };
  const [table = old] = (await surveySheet(request.reader, survey.sheet, { range, headerRows })).tables;
  const others = survey.tables.filter((other) => other !== old && !contains(range, other.range.top, other.range.left));
  return { ...binding, table, survey: { ...survey, tables: [table, ...others] } };
}

/** Moves the edges that the caller has left open. */
async function moveEdges(
  request: Request,
  binding: Binding,
  search: Search,
  edges: Edges,
  given: Given,
): Promise<Binding> {
  const { table } = binding;
  if (!table.headerRows) return binding;
  const lower = given.headerRows === undefined ? search.rowsBelowNames(binding) : [];
  const record = lower.find((row) => !edges.isHeaderRow(row));
  const bottom = given.range.bottom < Infinity ? table.range.bottom : edges.lastRow();
  if (!record && bottom === table.range.bottom) return binding;
  const lastHeaderRow = table.header.findLast(({ number }) => number < (record?.number ?? Infinity))?.number ?? 0;
  return withEdges(request, binding, [table.headerRows[0], lastHeaderRow], bottom);
}

function withMissedRows(binding: Binding, missed: readonly Run[]): Binding {
  const { table } = binding;
  return { ...binding, table: { ...table, missed: joinRuns([...table.missed, ...missed]) } };
}

export async function locateColumns(
  request: Request,
  columns: readonly Column[],
  options: ReadDefaults & Pick<TableOptions, 'table'>,
  given: Given,
): Promise<Binding> {
  const search = new Search(columns);
  const wanted = options.table || true;
  if (wanted !== true || search.nameCount === 0) {
    const { survey, table } = await locateTable(request, wanted, given);
    const binding = search.inTables(survey, [table]);
    if (binding) return binding;
    throw search.failure([survey.sheet]);
  }
  const binding = await searchSheets(request, search, given);
  const edges = new Edges(binding.survey, binding.table, binding.places, columns, options);
  // What the file states is obeyed.
  const moved = binding.table.name === undefined ? await moveEdges(request, binding, search, edges, given) : binding;
  return given.range.bottom < Infinity ? moved : withMissedRows(moved, edges.recordsOutside(moved.table.range));
}
