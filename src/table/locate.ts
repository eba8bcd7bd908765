// Which table the caller means: a sheet's main one, one with a name, or one that was listed earlier.
import { parseBlock, type Range } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import { findSheet } from '../xlsx/manifest.js';
import type { WorkbookReader } from '../xlsx/reader.js';
import { emptyHeader } from './find.js';
import type { Given } from './hints.js';
import { ColumnNames } from './names.js';
import { type Survey, surveySheet } from './survey.js';
import type { FoundTable, Table } from './table.js';

export interface Request {
  readonly reader: WorkbookReader;
  readonly sheet: string | number | undefined;
  readonly onProgress?: (share: number) => void;
}

export interface Located {
  readonly survey: Survey;
  readonly table: FoundTable;
}

const LISTED_NAMES = 20;
const ADVICE = 'if there is one, such as a list in one column, give the row of its header with the `headerRow` option';

const notFound = (message: string, sheet?: string): FidelityError =>
  new FidelityError('table-not-found', message, { sheet });

function mainOf(survey: Survey, { headerRows }: Given): Located {
  const { sheet, tables } = survey;
  if (tables[0]) return { survey, table: tables[0] };
  if (headerRows) throw emptyHeader(headerRows);
  if (survey.rows.length === 0) throw notFound(`sheet ${quote(sheet)} has no cells where the table should be`, sheet);
  throw notFound(`no table was found on sheet ${quote(sheet)}; ${ADVICE}`, sheet);
}

/** A list of contents has the names of other sheets in it. */
function listsSheets({ body }: FoundTable, names: readonly string[]): boolean {
  const folded = new Set(names.map((name) => name.trim().toLowerCase()));
  const listed = new Set(body.flatMap(({ cells }) => cells.map(({ text }) => text.toLowerCase())));
  const count = [...listed].filter((text) => folded.has(text)).length;
  return (
    count > 1 && 2 * count >= body.length && !body.some(({ cells }) => cells.some(({ kind }) => kind === 'number'))
  );
}

async function locateMain({ reader, sheet, onProgress }: Request, given: Given): Promise<Located> {
  const survey = (name: string): Promise<Survey> => surveySheet(reader, name, given, onProgress);
  const visible = reader.sheets.filter(({ visibility }) => visibility === 'visible').map(({ name }) => name);
  if (sheet !== undefined || visible.length < 2)
    return mainOf(await survey(findSheet(reader.sheets, sheet).name), given);
  let contents: Located | undefined;
  for (const name of visible) {
    const found = await survey(name);
    const [table] = found.tables;
    if (table && !listsSheets(table, visible)) return { survey: found, table };
    if (table) contents ??= { survey: found, table };
  }
  if (contents) return contents;
  throw notFound(`no table was found on any visible sheet; ${ADVICE}`);
}

/** Names are matched in any case, as in Excel. */
async function findNamed({ reader, sheet }: Request, wanted: string): Promise<{ sheet: string; range: Range }> {
  const sheets = (sheet === undefined ? reader.sheets : [findSheet(reader.sheets, sheet)]).map(({ name }) => name);
  const known: { name: string; sheet: string; range: Range }[] = [];
  for (const name of sheets)
    for (const part of await reader.tableParts(name))
      if (part.name) known.push({ name: part.name, sheet: name, range: part.range });
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const defined = (await reader.definedNames()).map((each) => ({ ...each, name: each.name.replace(/^_xlnm\./, '') }));
  // On its own sheet, a local name hides one of the workbook.
  for (const { name, areas } of defined.toSorted((a, b) => Number(b.isLocal) - Number(a.isLocal))) {
    const [area] = areas;
    if (area && areas.length === 1 && sheets.includes(area.sheet)) known.push({ name, ...area });
  }
  const [found, ...others] = known.filter(({ name }) => isWanted(name));
  const other = others.find((each) => each.sheet !== found?.sheet);
  if (found && other) {
    const message = `both ${quote(found.sheet)} and ${quote(other.sheet)} have the name ${quote(wanted)}; give the sheet too`;
    throw new FidelityError('invalid-argument', message);
  }
  if (found) return found;
  const place = sheet === undefined ? '' : ` on sheet ${quote(sheets[0] as string)}`;
  if (defined.some(({ name }) => isWanted(name)))
    throw notFound(`the name ${quote(wanted)} does not stand for one block of cells${place}`);
  const names = [...new Set(known.map(({ name }) => quote(name)))].slice(0, LISTED_NAMES).join(', ');
  throw notFound(`there is no table or block named ${quote(wanted)}${place}${names && `; the names are ${names}`}`);
}

async function locateNamed(request: Request, name: string, { headerRows }: Given): Promise<Located> {
  const { sheet, range } = await findNamed(request, name);
  if (headerRows && (headerRows[0] < range.top || headerRows[1] > range.bottom))
    throw new FidelityError('invalid-argument', `the header must lie within ${quote(name)}`);
  const given = { range: { ...range, top: headerRows?.[0] ?? range.top }, headerRows };
  return mainOf(await surveySheet(request.reader, sheet, given, request.onProgress), given);
}

/** The caller may have corrected the table, so its fields are taken as they are. */
async function locateListed({ reader, sheet: wanted, onProgress }: Request, listed: Table): Promise<Located> {
  const { headerRows, firstRow, lastRow, totalRows, repeatedHeaderRows = [], columns } = listed;
  const block = parseBlock(String(listed.range));
  const lists = [headerRows ?? [], [firstRow, lastRow], totalRows, repeatedHeaderRows];
  if (!block || !Array.isArray(columns) || !lists.every((list) => Array.isArray(list) && list.every(Number.isInteger)))
    throw new FidelityError('invalid-argument', 'the `table` option must be true, a name, or a table from `tables()`');
  const sheet = findSheet(reader.sheets, listed.sheet).name;
  if (wanted !== undefined && findSheet(reader.sheets, wanted).name !== sheet)
    throw new FidelityError('invalid-argument', `the table is on sheet ${quote(sheet)}, not on the one that is given`);
  const given = { range: { ...block, top: headerRows?.[0] ?? firstRow, bottom: lastRow }, headerRows };
  const { survey, table } = mainOf(await surveySheet(reader, sheet, given, onProgress), given);
  const own = table.names.columns;
  if (own.length !== columns.length) {
    const message = `the table lists ${columns.length} columns, but ${quote(listed.range)} has ${own.length}`;
    throw new FidelityError('invalid-argument', message, { sheet });
  }
  // Letters are no header, so a table that has only those keeps its own names.
  const isRenamed = own.some((column, index) => table.names.of(column) !== columns[index]);
  const names = isRenamed
    ? new ColumnNames(new Map(own.map((column, at) => [column, String(columns[at])])))
    : table.names;
  const settled = { totals: totalRows, repeatedHeaders: repeatedHeaderRows, suspects: [], unproven: [], doubts: [] };
  return { survey, table: { ...table, ...settled, name: listed.name, firstRow, names } };
}

export function locateTable(request: Request, wanted: true | string | Table, given: Given): Promise<Located> {
  if (wanted === true) return locateMain(request, given);
  return typeof wanted === 'string' ? locateNamed(request, wanted, given) : locateListed(request, wanted);
}
