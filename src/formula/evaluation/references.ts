// From the text of a reference to its cells, wherever the formula has been filled to.
import { parseA1Ref, parseStructRef, type RangeA1 } from '@borgar/fx/xlsx';
import { contains, LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import { Holds, type WorkbookGrid } from '../grid/grid.js';
import type { GridSheet, GridTable } from '../grid/sheet.js';
import { NO_LINK, UNKNOWN } from '../grid/unknown.js';
import { Area, BAD_REFERENCE, BAD_VALUE, Union, type Value } from '../grid/values.js';
import { wrap } from '../syntax/shift.js';
import type { Evaluation } from './evaluation.js';

/** Where a formula is written. */
export interface Place {
  readonly grid: WorkbookGrid;
  readonly sheet: GridSheet;
  readonly row: number;
  readonly column: number;
}

export interface Reference {
  locate(evaluation: Evaluation): Value;
  /** Whether it is the same wherever the formula is. */
  readonly isFixed: boolean;
}

interface Prefix {
  readonly workbookName?: string;
  readonly sheetName?: string;
}

/** Such as `[1]`, or '' for this workbook. */
export const linkOf = ({ workbookName }: Prefix): string =>
  workbookName && workbookName !== '0' ? `[${workbookName}]` : '';

/** The sheets that a prefix names: one, or a span such as `Jan:Dec`. */
export function sheetsOf(prefix: Prefix, { grid, sheet }: Place): GridSheet[] {
  if (linkOf(prefix)) {
    const linked = grid.sheetNamed(linkOf(prefix) + prefix.sheetName);
    if (!linked?.isLoaded) throw NO_LINK;
    return [linked];
  }
  if (!prefix.sheetName) return [sheet];
  const indexes = prefix.sheetName.split(':').map((name) => grid.sheetNamed(name)?.index ?? -1);
  if (indexes.includes(-1)) throw UNKNOWN;
  return grid.sheets.slice(Math.min(...indexes), Math.max(...indexes) + 1);
}

/** One edge of a range. fx counts from 0, and gives null for an edge of the sheet. */
function edge(index: number | null | undefined, isFixed: unknown, own: number, open: number, last: number) {
  const moves = index !== null && index !== undefined && !isFixed;
  const position = index === null || index === undefined ? open : index + 1;
  return { moves, at: (now: number): number => (moves ? wrap(position + now - own, last) : position) };
}

/** Whether the file has a sound copy of a block of another workbook. One with no cells may be empty, or be missing. */
function isCopied(evaluation: Evaluation, area: Area): boolean {
  let hasCell = false;
  evaluation.scan(area, () => {
    hasCell = true;
    return true;
  });
  return hasCell && !area.sheet.link?.hasFailed;
}

function rangeReference(range: RangeA1, sheets: readonly GridSheet[], { row, column }: Place): Reference {
  if (range.trim) throw UNKNOWN;
  const top = edge(range.top, range.$top, row, 1, LAST_ROW);
  const bottom = edge(range.bottom, range.$bottom, row, LAST_ROW, LAST_ROW);
  const left = edge(range.left, range.$left, column, 1, LAST_COLUMN);
  const right = edge(range.right, range.$right, column, LAST_COLUMN, LAST_COLUMN);
  const on = (sheet: GridSheet, evaluation: Evaluation): Area => {
    const { row: nowRow, column: nowColumn } = evaluation;
    const [a, b, c, d] = [top.at(nowRow), bottom.at(nowRow), left.at(nowColumn), right.at(nowColumn)];
    const area = new Area(sheet, Math.min(a, b), Math.min(c, d), Math.max(a, b), Math.max(c, d));
    if (sheet.link && evaluation.side === 'blurred' && !isCopied(evaluation, area)) throw NO_LINK;
    return area;
  };
  const [only] = sheets;
  return {
    isFixed: ![top, bottom, left, right].some(({ moves }) => moves),
    locate:
      only && sheets.length === 1
        ? (evaluation) => on(only, evaluation)
        : (evaluation) => new Union(sheets.map((sheet) => on(sheet, evaluation))),
  };
}

/** Reads `B2`, `Data!A:C` or `Jan:Dec!B2`. */
export function cellsReference(text: string, place: Place): Reference {
  const parsed = parseA1Ref(text);
  if (!parsed || !('range' in parsed)) throw UNKNOWN;
  return rangeReference(parsed.range, sheetsOf(parsed, place), place);
}

function findTable(name: string | undefined, place: Place): { sheet: GridSheet; table: GridTable } | undefined {
  for (const sheet of name ? place.grid.sheets : [place.sheet]) {
    const table = sheet.tables.find((each) =>
      name ? each.name?.toLowerCase() === name.toLowerCase() : contains(each.range, place.row, place.column),
    );
    if (table) return { sheet, table };
  }
  return undefined;
}

/** Reads `Sales[Amount]` or `Sales[[#This Row],[Net]:[Tax]]`. */
export function tableReference(text: string, place: Place): Reference {
  const parsed = parseStructRef(text);
  const found = parsed && sheetsOf(parsed, place) && findTable(parsed.table, place);
  if (!found) throw UNKNOWN;
  const { range, headerRowCount, totalRowCount, columnNames } = found.table;
  const offsets = parsed.columns?.map((wanted) =>
    columnNames.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  if (offsets?.includes(-1)) throw UNKNOWN;
  const [left, right] = offsets?.length
    ? [range.left + Math.min(...offsets), range.left + Math.max(...offsets)]
    : [range.left, range.right];
  const [firstData, lastData] = [range.top + headerRowCount, range.bottom - totalRowCount];
  const sections = parsed.sections?.length ? parsed.sections : ['data'];
  if (sections.includes('this row')) {
    const locate = ({ row }: Evaluation): Value =>
      row >= firstData && row <= lastData ? new Area(found.sheet, row, left, row, right) : BAD_VALUE;
    return { isFixed: false, locate };
  }
  const has = (section: string): boolean => sections.includes(section) || sections.includes('all');
  const top = has('headers') ? range.top : has('data') ? firstData : lastData + 1;
  const bottom = has('totals') ? range.bottom : has('data') ? lastData : firstData - 1;
  if (bottom < top) throw UNKNOWN;
  const area = new Area(found.sheet, top, left, bottom, right);
  return { isFixed: true, locate: () => area };
}

/** What INDIRECT finds by a text: a reference, a table, or a name for a fixed block. Undefined if there is no such thing. */
export function namedCells(text: string, place: Place): Reference | undefined {
  const isTable = text.endsWith(']');
  const parsed = isTable ? parseStructRef(text) : parseA1Ref(text);
  if (!parsed) throw UNKNOWN;
  if (linkOf(parsed)) throw NO_LINK;
  const { grid } = place;
  if (parsed.sheetName?.includes(':')) throw UNKNOWN;
  const sheet = parsed.sheetName ? grid.sheetNamed(parsed.sheetName) : place.sheet;
  if (!sheet) return undefined;
  if ('range' in parsed) return rangeReference(parsed.range, [sheet], place);
  const defined = 'name' in parsed && grid.definedName(parsed.name, sheet);
  if (!defined)
    return (
      findTable('name' in parsed ? parsed.name : parsed.table, place) &&
      tableReference(isTable ? text : `${text}[]`, place)
    );
  const reference = cellsReference(defined.formula, place);
  if (!reference.isFixed) throw UNKNOWN;
  return reference;
}

export const areasOf = (value: Value | undefined): readonly Area[] | undefined =>
  value instanceof Area ? [value] : value instanceof Union ? value.areas : undefined;

/** `A1#`: the cells that the array formula in a cell fills. */
export function spillOf(evaluation: Evaluation, first: Value | undefined): Value {
  if (!(first instanceof Area) || first.height * first.width > 1) throw UNKNOWN;
  const { grid } = evaluation;
  const cell = grid.find(first.sheet, first.top, first.left);
  const formula = grid.formula(cell);
  const array = formula?.array;
  if (array?.cells[0] === cell)
    return new Area(first.sheet, first.top, first.left, array.range.bottom, array.range.right);
  // Of a cell with no spill, or with one that is blocked, we have seen only a few results.
  if (!formula?.isArray || array || grid.holds[cell] === Holds.Error) evaluation.notes.isUnsure = true;
  return formula && !array ? first : BAD_REFERENCE;
}

/** The operators on references: `:` spans, a space intersects and `,` lists. */
export function combine(operator: string, first: Value, second: Value): Value {
  const [a, b] = [areasOf(first), areasOf(second)];
  if (!a || !b) throw UNKNOWN;
  if (operator === ',') return new Union([...a, ...b]);
  if (!(first instanceof Area && second instanceof Area) || first.sheet !== second.sheet) throw UNKNOWN;
  const [start, end] = operator === ':' ? [Math.min, Math.max] : [Math.max, Math.min];
  const [top, left] = [start(first.top, second.top), start(first.left, second.left)];
  const area = new Area(first.sheet, top, left, end(first.bottom, second.bottom), end(first.right, second.right));
  if (area.height < 1 || area.width < 1) throw UNKNOWN;
  return area;
}
