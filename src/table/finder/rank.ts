// Which table is a sheet's main one, and whether a table's edges are in doubt.
import { blockRef } from '../../cell/address.js';
import { joinRuns, type Run } from '../../sheet/runs.js';
import { listed } from '../../words.js';
import type { Hints } from '../hints.js';
import { couldBeHeader, hasAmounts } from '../profile.js';
import { gapBetween, isValue, rowCount, runOf, type SketchCell, type SketchRow, standsOut } from '../sketch.js';
import { type FoundTable, headerDoubt, nameRuns, rangeDoubt } from '../table.js';
import { summarises } from '../total-signs.js';
import { isFact, MOST_HEADER_ROWS } from './blocks.js';
import { isTitleLine } from './titles.js';

/** A table with this share of another's cells is its rival. */
const RIVAL = 0.5;
/** A table that the file declares, filters or names, or that is balanced, counts this many times. */
const STATED_WEIGHT = 2;
/** So many rows below a table are looked at for data that it may have missed. */
const ROWS_BENEATH = 3;
/** More rows than this after a break are a section of the table. */
const MOST_STRAYS = 4;

const sizeOf = ({ profile }: FoundTable): number => profile.rows * profile.usualWidth;

const isBalanced = ({ proof }: FoundTable): boolean => proof.balance === 'balanced';

/** The main table is the first that is at least half as large as the largest. The others follow in the sheet's order. */
export function rank(tables: readonly FoundTable[], hints: Hints): FoundTable[] {
  const isStated = ({ name, range, headerRows }: FoundTable): boolean =>
    name !== undefined || hints.blocks.some(({ top, left }) => top === headerRows?.[1] && left === range.left);
  const weightOf = (table: FoundTable): number =>
    sizeOf(table) * (isStated(table) || isBalanced(table) ? STATED_WEIGHT : 1);
  const inOrder = tables.toSorted((a, b) => a.range.top - b.range.top || a.range.left - b.range.left);
  const most = inOrder.reduce((largest, table) => Math.max(largest, weightOf(table)), 0);
  const main = inOrder.find((table) => weightOf(table) >= RIVAL * most);
  return main ? [main, ...inOrder.filter((table) => table !== main)] : [];
}

/** A few last rows that a table's first gap or total parts from the data, as it may a side calculation. */
function strayAtEnd({ body, firstRow, range, totals, repeatedHeaders, name, proof }: FoundTable): SketchRow[] {
  const isTotal = new Set(totals);
  // A total at either end covers all the rows.
  const isClosed = isTotal.has(firstRow) || isTotal.has(range.bottom) || proof.balance === 'unbalanced';
  if (name !== undefined || isClosed || repeatedHeaders.length > 0) return [];
  const data = body.filter(({ number, width }) => width > 1 && !isTotal.has(number));
  const rest = body.slice(body.indexOf(data[0] as SketchRow));
  const cut = rest.find((row, index) => isTotal.has(row.number) || gapBetween(rest[index - 1] ?? row, row) > 0);
  const strays = cut ? data.filter(({ number }) => number >= cut.number) : [];
  return rowCount(strays) <= MOST_STRAYS && 2 * rowCount(strays) < rowCount(data) ? strays : [];
}

/** A row right above the header may be more of it, if its cells stand over groups of the table's columns. */
function headerDoubtsOf({ range, names, header }: FoundTable, above: SketchRow | undefined): string[] {
  if (above?.last !== range.top - 1 || isFact(above) || !couldBeHeader(above)) return [];
  if (header[0] && isTitleLine(above, header[0])) return [];
  const over = above.cells.filter(({ column }) => column > range.left && names.labels.has(column));
  return over.length > 1 && above.width < names.labels.size
    ? [headerDoubt(`row ${above.number} is left out, but may be part of the header`)]
    : [];
}

/** `beneath` are the rows below the table, up to the next header. If one of the first fits, so may those after it. */
function missedRows({ profile }: FoundTable, beneath: readonly SketchRow[]): Run[] {
  const isAmount = (cell: SketchCell): boolean => isValue(cell) && profile.holdsAmounts(cell.column);
  const isData = (row: SketchRow): boolean => {
    const { length } = row.cells.filter(({ column }) => profile.has(column));
    if (profile.columns.some((column) => profile.holdsAmounts(column)))
      return length > 1 && row.cells.some(isAmount) && !summarises(row);
    return length > 2 && length >= profile.usualWidth && profile.contrast(row).labels.length === 0;
  };
  return beneath.slice(0, ROWS_BENEATH).some(isData) ? joinRuns(beneath.filter(isData).map(runOf)) : [];
}

function doubtsOf(table: FoundTable): string[] {
  const { profile, body } = table;
  const strays = strayAtEnd(table);
  if (strays.length > 0) {
    const [verb, ending] = rowCount(strays) === 1 ? ['is', 's'] : ['are', ''];
    return [
      rangeDoubt(
        `${nameRuns(joinRuns(strays.map(runOf)))} ${verb} taken as data, but stand${ending} apart from the rest`,
      ),
    ];
  }
  const isHeading = (row: SketchRow, at: number): boolean => {
    const { labels, values } = profile.contrast(row);
    const names = new Set(labels.map(({ text, number }) => text || number)).size;
    // After an empty row, one such text will do, unless a header that stands out shows what headers look like here.
    const isApart =
      gapBetween(body[at] as SketchRow, row) > 0 && row.width > 2 && !standsOut(table.header[0] ?? row, row);
    return values === 0 && !hasAmounts(row) && names > (isApart ? 0 : 1);
  };
  const repeats = new Set(table.repeatedHeaders);
  const headings = body
    .slice(1)
    .filter((row, at) => couldBeHeader(row) && !repeats.has(row.number) && isHeading(row, at));
  if (!headings[0]) return [];
  const taken = `${nameRuns(joinRuns(headings.map(runOf)))} ${headings.length === 1 ? 'is' : 'are'} taken as data, but may`;
  const isNearHeader = table.headerRows !== null && headings[0].number - table.firstRow < MOST_HEADER_ROWS;
  return isNearHeader
    ? [
        `${taken} be part of the header or start another table; the \`headerRow\` option or the \`range\` option settles it`,
      ]
    : [rangeDoubt(`${taken} start another table`)];
}

/** Whether the header of one table may be a record of another: it is plain, and has the same columns. */
function mayContinue(upper: FoundTable, lower: FoundTable): boolean {
  const names = lower.header[0];
  const last = upper.body.at(-1);
  const isAligned = lower.range.left === upper.range.left && lower.range.right === upper.range.right;
  return (
    isAligned &&
    names !== undefined &&
    last !== undefined &&
    !standsOut(names, last) &&
    lower.profile.contrast(names).labels.length <= 1 &&
    !isBalanced(upper)
  );
}

/** The same for tables that have the same names over their columns. */
function headerKeyOf({ headerRows, names }: FoundTable): string | undefined {
  return headerRows && names.labels.size > 1 ? [...names.labels.values()].join('\n') : undefined;
}

/** The doubt that other tables raise: those with the same header may have more records, and one as large may be meant. */
function otherTableDoubt([main, ...rest]: readonly FoundTable[], indexAfter: ReadonlyMap<number, number>): string[] {
  if (!main) return [];
  const key = headerKeyOf(main);
  const others = rest
    .filter((other) => key !== undefined && headerKeyOf(other) === key)
    .map(({ range }) => blockRef(range));
  const rival = rest.find(
    (other) => sizeOf(other) >= (isBalanced(main) && !isBalanced(other) ? 1 : RIVAL) * sizeOf(main),
  );
  const follows = (upper: FoundTable, lower: FoundTable): boolean =>
    indexAfter.get(lower.range.top) === (indexAfter.get(upper.range.bottom) ?? Number.NaN) + 1 &&
    mayContinue(upper, lower);
  const neighbour = rest.find((other) => follows(main, other) || follows(other, main));
  if (others.length === 0 && neighbour && !rival)
    return [rangeDoubt(`the rows at ${blockRef(neighbour.range)} may belong to the same table`)];
  if (others.length === 0)
    return rival ? [rangeDoubt(`the table at ${blockRef(rival.range)} may be the one that you want`)] : [];
  const subject = others.length === 1 ? `the table at ${others[0]} has` : `the tables at ${listed(others)} have`;
  return [rangeDoubt(`${subject} the same header, and may hold more of the records`)];
}

/** The same tables, each with the doubts about where it ends and whether it is the main one. */
export function withRangeDoubts(tables: readonly FoundTable[], rows: readonly SketchRow[]): FoundTable[] {
  const indexAfter = new Map(rows.map(({ last }, index) => [last, index + 1]));
  const headerTops = new Set(tables.map(({ headerRows }) => headerRows?.[0]));
  return tables.map((table) => {
    const from = indexAfter.get((table.body.at(-1) ?? table.header.at(-1))?.last ?? 0) ?? rows.length;
    let end = from;
    while (end < rows.length && !headerTops.has(rows[end]?.number)) end++;
    const above = rows[(indexAfter.get(table.range.top - 1) ?? 0) - 1];
    const aboutOthers = table === tables[0] ? otherTableDoubt(tables, indexAfter) : [];
    const doubts = [...table.doubts, ...headerDoubtsOf(table, above), ...aboutOthers, ...doubtsOf(table)];
    return { ...table, doubts, missed: missedRows(table, rows.slice(from, end)) };
  });
}
