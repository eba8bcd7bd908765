// A table's rows as amounts to add up, each with the signs that it may be a total.
import type { Profile } from '../profile.js';
import {
  firstCell,
  gapBetween,
  isNil,
  isNumeric,
  lastCell,
  rowCount,
  type SketchCell,
  type SketchRow,
} from '../sketch.js';
import { hasTotalWord, saysAll, sumsTableColumn } from '../total-signs.js';
import type { Entry } from './sums.js';

/** More columns than this add time and no certainty. */
const MOST_COLUMNS = 24;
const INDENTS_PER_COLUMN = 256;

/** How far in a row's label is: by the column that its leading texts reach, and then by their indents. */
function indentOf({ cells }: SketchRow): number {
  const start = Math.max(
    cells.findIndex(({ kind }) => kind === 'text'),
    0,
  );
  const end = cells.findIndex(({ kind }, index) => index > start && kind !== 'text');
  const labels = cells.slice(start, end < 0 ? start + 1 : end);
  return labels.reduce((sum, { look }) => sum + look.indent, INDENTS_PER_COLUMN * (labels.at(-1)?.column ?? 0));
}

export function amountColumns(profile: Profile): number[] {
  return profile.columns.filter(
    (column) =>
      profile.share(column, 'number') > 0 && profile.share(column, 'code') === 0 && profile.holdsValues(column),
  );
}

function comparedColumns(columns: readonly number[]): number[] {
  const step = Math.ceil(columns.length / MOST_COLUMNS);
  return columns.filter((_, index) => index % step === 0);
}

/** Tells the rows that have a trait, if few enough have it for that to mean something. */
function rareTrait(rows: readonly SketchRow[], has: (row: SketchRow) => boolean): (row: SketchRow) => boolean {
  const bearers = rows.filter(has);
  const rare = new Set(2 * rowCount(bearers) <= rowCount(rows) ? bearers : []);
  return (row) => rare.has(row);
}

/** Tells the rows that look different from the others. */
function lookOf(rows: readonly SketchRow[], profile: Profile): (row: SketchRow) => boolean {
  const indents = rows.map(indentOf).sort((a, b) => a - b);
  const usualIndent = indents[indents.length >> 1] ?? 0;
  const parents = new Set(rows.filter((row, index) => indentOf(row) < indentOf(rows[index + 1] ?? row)));
  const usualFill = rows.map((row) => lastCell(row).look.fill).sort((a, b) => a - b)[rows.length >> 1];
  const isLabelColumn = (column: number, index: number): boolean =>
    (index === 0 || !profile.holdsAmounts(column)) && profile.isUsuallyFilled(column);
  const labelColumns = new Set(profile.columns.filter(isLabelColumn));
  const traits: ((row: SketchRow) => boolean)[] = [
    (row) => firstCell(row).look.isBold,
    (row) => lastCell(row).look.isBold,
    (row) => lastCell(row).look.fill !== usualFill,
    (row) => row !== rows[0] && lastCell(row).look.hasLineAbove,
    (row) => indentOf(row) < usualIndent,
    (row) => parents.has(row),
    // Folded rows seem to fill every column, so only their width tells that labels are often missing.
    (row) =>
      row.width < Math.round(profile.usualWidth) &&
      row.cells.filter(({ column }) => labelColumns.has(column)).length < labelColumns.size,
    (row) => firstCell(row).kind === 'text' && profile.holdsValues(firstCell(row).column),
  ];
  const rare = traits.map((has) => rareTrait(rows, has));
  return (row) => rare.some((has) => has(row));
}

/** An entry for each row that has an amount. `known` are the rows that are totals for certain. */
export function entriesOf(body: readonly SketchRow[], profile: Profile, known: ReadonlySet<number>): Entry[] {
  const columns = new Set(amountColumns(profile));
  const places = new Map(comparedColumns([...columns]).map((column, place) => [column, place]));
  const isAmount = (cell: SketchCell): boolean => (isNumeric(cell) || isNil(cell)) && columns.has(cell.column);
  const rows = new Set(body.filter(({ cells }) => cells.some(isAmount)));
  const looksDifferent = lookOf([...rows], profile);
  const [first] = rows;
  let section = 0;
  let isUnderTotalWord = false;
  return body.flatMap((row, index): Entry | [] => {
    if (!rows.has(row) || gapBetween(body[index - 1] ?? row, row) > 0) section++;
    if (!rows.has(row)) {
      isUnderTotalWord = hasTotalWord(row);
      return [];
    }
    const amounts = new Float64Array(places.size);
    for (const cell of row.cells) {
      const place = places.get(cell.column);
      if (place !== undefined) amounts[place] = isNumeric(cell) ? cell.number : isNil(cell) ? 0 : Number.NaN;
    }
    const standsOut = row.count === 1 && looksDifferent(row);
    const isLabelled =
      row.count === 1 &&
      (hasTotalWord(row) ||
        (row === first && saysAll(row)) ||
        row.cells.some(({ formula }) => sumsTableColumn(formula)));
    const sign = isLabelled ? 'word' : standsOut ? 'look' : undefined;
    return {
      row,
      amounts,
      count: row.count,
      section,
      sign,
      standsOut,
      isUnderTotalWord,
      indent: indentOf(row),
      isKnown: known.has(row.number),
    };
  });
}
