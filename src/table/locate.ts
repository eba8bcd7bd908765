// Which table the caller means: a sheet's main one, one with a name, or one that was listed earlier.
import { parseBlock, type Range } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import type { Book } from '../sheet/book.js';
import type { Run } from '../sheet/runs.js';
import { findSheet } from '../sheet/sheets.js';
import { listsNotes, listsSheets } from './finder/contents.js';
import { emptyHeader } from './finder/find.js';
import type { Given } from './hints.js';
import { ColumnNames } from './names.js';
import { type Survey, surveySheet } from './survey.js';
import type { FoundTable, Proof, Table } from './table.js';
import { UNCHECKED } from './totals/proof.js';

export interface Request {
  readonly reader: Book;
  readonly sheet: string | number | undefined;
  readonly onProgress?: (share: number) => void;
}

export interface Located {
  readonly survey: Survey;
  readonly table: FoundTable;
}

/** An Excel table, which the file declares, or a defined name. */
interface Named {
  readonly name: string;
  readonly sheet: string;
  readonly range: Range;
  readonly isDeclared: boolean;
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

async function locateMain({ reader, sheet, onProgress }: Request, given: Given): Promise<Located> {
  const survey = (name: string): Promise<Survey> => surveySheet(reader, name, given, onProgress);
  const visible = reader.sheets.filter(({ visibility }) => visibility === 'visible').map(({ name }) => name);
  if (sheet !== undefined || visible.length < 2)
    return mainOf(await survey(findSheet(reader.sheets, sheet).name), given);
  let contents: Located | undefined;
  for (const name of visible) {
    const found = await survey(name);
    const [table] = found.tables;
    if (!table) continue;
    if (!listsSheets(table, name, visible) && !(contents && listsNotes(table))) return { survey: found, table };
    contents ??= { survey: found, table };
  }
  if (contents) return contents;
  throw notFound(`no table was found on any visible sheet; ${ADVICE}`);
}

/** Names are matched in any case, as in Excel. */
async function findNamed({ reader, sheet }: Request, wanted: string): Promise<Named> {
  const sheets = (sheet === undefined ? reader.sheets : [findSheet(reader.sheets, sheet)]).map(({ name }) => name);
  const known: Named[] = [];
  for (const name of sheets)
    for (const part of await reader.tableParts(name))
      if (part.name) known.push({ name: part.name, sheet: name, range: part.range, isDeclared: true });
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const defined = (await reader.definedNames()).map((each) => ({ ...each, name: each.name.replace(/^_xlnm\./, '') }));
  // On its own sheet, a local name hides one of the workbook.
  for (const { name, areas } of defined.toSorted((a, b) => Number(b.isLocal) - Number(a.isLocal))) {
    const [area] = areas;
    if (area && areas.length === 1 && sheets.includes(area.sheet)) known.push({ name, ...area, isDeclared: false });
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
  const { sheet, range, isDeclared } = await findNamed(request, name);
  if (headerRows && (headerRows[0] < range.top || headerRows[1] > range.bottom))
    throw new FidelityError('invalid-argument', `the header must lie within ${quote(name)}`);
  const given = { range: { ...range, top: headerRows?.[0] ?? range.top }, headerRows };
  const survey = (within: Given): Promise<Survey> => surveySheet(request.reader, sheet, within, request.onProgress);
  if (!isDeclared || headerRows !== undefined) return mainOf(await survey(given), given);
  // The caller gets the rows that the name stands for, but should hear of any that go on below them.
  const open = await survey({ range: { ...range, bottom: Infinity } });
  const grown = open.tables.find((table) => table.name !== undefined && table.range.top === range.top);
  if (grown?.range.bottom === range.bottom) {
    const table = { ...grown, doubts: [], missed: [] };
    return {
      survey: { ...open, tables: [table], rows: open.rows.filter(({ number }) => number <= range.bottom) },
      table,
    };
  }
  const located = mainOf(await survey(given), given);
  const missed: Run[] = grown ? [[range.bottom + 1, grown.range.bottom]] : [];
  return { ...located, table: { ...located.table, missed } };
}

/** The proof of the caller's own reading. There is none if that differs in a row which a long sheet has folded. */
function proofOf(
  table: FoundTable,
  { firstRow, totalRows, repeatedHeaderRows = [] }: Table,
  names: ColumnNames,
): Proof {
  const sketched = new Set(table.body.flatMap(({ number, count }) => (count === 1 ? number : [])));
  const above = [...sketched].filter((row) => row < firstRow);
  const given = new Set([...totalRows, ...repeatedHeaderRows, ...above]);
  const found = new Set([...table.totals, ...table.repeatedHeaders]);
  const isLost = (row: number): boolean => !sketched.has(row) && given.has(row) !== found.has(row);
  const hasFolds = sketched.size < table.body.length;
  return hasFolds && [...given, ...found].some(isLost) ? UNCHECKED : table.proveWithout(given, names);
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
  const settled = { totals: totalRows, repeatedHeaders: repeatedHeaderRows, suspects: [], unproven: [], unmarked: [] };
  const proof = proofOf(table, listed, names);
  return {
    survey,
    table: { ...table, ...settled, proof, breakdowns: [], doubts: [], name: listed.name, firstRow, names },
  };
}

export function locateTable(request: Request, wanted: true | string | Table, given: Given): Promise<Located> {
  if (wanted === true) return locateMain(request, given);
  return typeof wanted === 'string' ? locateNamed(request, wanted, given) : locateListed(request, wanted);
}
