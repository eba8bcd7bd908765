// Which table is a sheet's main one, and whether a table's edges are in doubt.
import { blockRef } from '../cell/address.js';
import { isFact, MOST_HEADER_ROWS } from './blocks.js';
import type { Hints } from './hints.js';
import { couldBeHeader, hasAmounts } from './profile.js';
import { gapBetween, isValue, rowCount, type SketchCell, type SketchRow } from './sketch.js';
import { type FoundTable, headerDoubt, missedDoubt, rangeDoubt } from './table.js';
import { summarises } from './total-signs.js';

/** A table with this share of another's cells is its rival. */
const RIVAL = 0.5;
/** A table that the file declares, filters or names counts this many times. */
const STATED_WEIGHT = 2;
/** So many rows below a table are looked at for data that it may have missed. */
const ROWS_BENEATH = 3;
/** More rows than this after a break are a section of the table. */
const MOST_STRAYS = 4;

const sizeOf = ({ profile }: FoundTable): number => profile.rows * profile.usualWidth;

/** The main table is the first that is at least half as large as the largest. The others follow in the sheet's order. */
export function rank(tables: readonly FoundTable[], hints: Hints): FoundTable[] {
  const isStated = ({ name, range, headerRows }: FoundTable): boolean =>
    name !== undefined || hints.blocks.some(({ top, left }) => top === headerRows?.[1] && left === range.left);
  const weightOf = (table: FoundTable): number => sizeOf(table) * (isStated(table) ? STATED_WEIGHT : 1);
  const inOrder = tables.toSorted((a, b) => a.range.top - b.range.top || a.range.left - b.range.left);
  const most = inOrder.reduce((largest, table) => Math.max(largest, weightOf(table)), 0);
  const main = inOrder.find((table) => weightOf(table) >= RIVAL * most);
  return main ? [main, ...inOrder.filter((table) => table !== main)] : [];
}

/** The first of a few last rows that a table's first gap or total parts from the data, as it may a side calculation. */
function strayAtEnd({ body, firstRow, range, totals, repeatedHeaders, name }: FoundTable): SketchRow | undefined {
  const isTotal = new Set(totals);
  // A total at either end covers all the rows.
  const isClosed = isTotal.has(firstRow) || isTotal.has(range.bottom);
  if (name !== undefined || isClosed || repeatedHeaders.length > 0) return undefined;
  const data = body.filter(({ number, width }) => width > 1 && !isTotal.has(number));
  const rest = body.slice(body.indexOf(data[0] as SketchRow));
  const cut = rest.find((row, index) => isTotal.has(row.number) || gapBetween(rest[index - 1] ?? row, row) > 0);
  const strays = cut ? data.filter(({ number }) => number >= cut.number) : [];
  return rowCount(strays) <= MOST_STRAYS && 2 * rowCount(strays) < rowCount(data) ? strays[0] : undefined;
}

/** A row right above the header may be more of it, if its cells stand over groups of the table's columns. */
function headerDoubtsOf({ range, names }: FoundTable, above: SketchRow | undefined): string[] {
  if (above?.last !== range.top - 1 || isFact(above) || !couldBeHeader(above)) return [];
  const over = above.cells.filter(({ column }) => column > range.left && names.labels.has(column));
  return over.length > 1 && above.width < names.labels.size
    ? [headerDoubt(`row ${above.number} is left out, but may be part of the header`)]
    : [];
}

/** `beneath` are the next rows below the table, as far as they belong to no other table with a header. */
function doubtsOf(table: FoundTable, beneath: readonly SketchRow[]): string[] {
  const { profile, body } = table;
  const isAmount = (cell: SketchCell): boolean => isValue(cell) && profile.holdsAmounts(cell.column);
  const isData = (row: SketchRow): boolean =>
    row.cells.filter(({ column }) => profile.has(column)).length > 1 && row.cells.some(isAmount) && !summarises(row);
  const missed = beneath.find(isData);
  if (missed) return [missedDoubt([[missed.number, missed.number]])];
  const stray = strayAtEnd(table);
  if (stray) return [rangeDoubt(`row ${stray.number} is taken as data, but stands apart from the rest`)];
  const isHeading = (row: SketchRow): boolean => {
    const { labels, values } = profile.contrast(row);
    return values === 0 && !hasAmounts(row) && new Set(labels.map(({ text, number }) => text || number)).size > 1;
  };
  const repeats = new Set(table.repeatedHeaders);
  const heading = body.slice(1).find((row) => couldBeHeader(row) && !repeats.has(row.number) && isHeading(row));
  if (!heading) return [];
  const taken = `row ${heading.number} is taken as data, but may`;
  const isNearHeader = table.headerRows !== null && heading.number - table.firstRow < MOST_HEADER_ROWS;
  return isNearHeader
    ? [
        `${taken} be part of the header or start another table; the \`headerRow\` option or the \`range\` option settles it`,
      ]
    : [rangeDoubt(`${taken} start another table`)];
}

/** The same tables, each with the doubts about where it ends and whether it is the main one. */
export function withRangeDoubts(tables: readonly FoundTable[], rows: readonly SketchRow[]): FoundTable[] {
  const [main, ...others] = tables;
  const rival = main && others.find((other) => sizeOf(other) >= RIVAL * sizeOf(main));
  const indexAfter = new Map(rows.map(({ last }, index) => [last, index + 1]));
  const headerTops = new Set(tables.map(({ headerRows }) => headerRows?.[0]));
  return tables.map((table) => {
    const from = indexAfter.get((table.body.at(-1) ?? table.header.at(-1))?.last ?? 0) ?? rows.length;
    const next = rows.slice(from, from + ROWS_BENEATH);
    const end = next.findIndex(({ number }) => headerTops.has(number));
    const doubts =
      rival && table === main
        ? [rangeDoubt(`the table at ${blockRef(rival.range)} may be the one that you want`)]
        : doubtsOf(table, end < 0 ? next : next.slice(0, end));
    const above = rows[(indexAfter.get(table.range.top - 1) ?? 0) - 1];
    return { ...table, doubts: [...table.doubts, ...headerDoubtsOf(table, above), ...doubts] };
  });
}
