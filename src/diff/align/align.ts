// Aligns the rows and the columns of a sheet. Each needs the other, so columns are first guessed from values alone.
import { type Run, runsOf } from '../../sheet/runs.js';
import type { Both } from '../version.js';
import { type Alignment, alignmentOf, IN_PLACE } from './alignment.js';
import { Evidence, type MarkField } from './evidence.js';
import { Gaps } from './gaps.js';
import type { Pair } from './in-order.js';
import type { KeyedRows } from './key.js';
import { type ColumnMarks, eachMark, MarkList, type Marks, mix, type SheetMarks } from './marks.js';
import { type Keys, matchLines } from './match.js';

/** Columns are told apart by the rows at the top, where headers are, and by a sample of the rest. */
const TOP_ROWS = 30;
const SAMPLED_CELLS = 20_000;

/** The blank lines that are left at each end of a gap, and by what that is multiplied when they were too few. */
const MARGIN = { least: 16, growth: 16 };
/** A last line that has moved further than this is a stray cell, and says nothing of the other lines. */
const FURTHEST_SHIFT = 1000;

const SIDES = [0, 1] as const;
const NO_CELLS: ColumnMarks = { values: new MarkList(), formulas: new MarkList(), isBalance: false };

const emptyField = (): { marks: Both<MarkList> } => ({ marks: [new MarkList(), new MarkList()] });

/** A field for each sampled value, which marks the columns that have it in any row. */
function valueFields(sheets: Both<SheetMarks>): MarkField[] {
  const lists = sheets.flatMap(({ columns }) => [...columns.values()].map(({ values }) => values));
  const step = Math.ceil(lists.reduce((sum, { lines }) => sum + lines.length, 0) / SAMPLED_CELLS);
  const fields = new Map<number, { marks: Both<MarkList> }>();
  for (const values of lists)
    eachMark(values, (row, token) => {
      if (!fields.has(token) && (row <= TOP_ROWS || mix(1, token) % step === 0)) fields.set(token, emptyField());
    });
  for (const side of SIDES)
    for (const [column, { values }] of sheets[side].columns)
      eachMark(values, (_, token) => {
        const marks = fields.get(token)?.marks[side];
        if (marks && marks.lines.at(-1) !== column) marks.add(column, token);
      });
  return [...fields.values()];
}

/** Fields for the sampled pairs of rows. */
function rowFields(sheets: Both<SheetMarks>, rows: readonly Pair[]): MarkField[] {
  const step = Math.ceil((rows.length * sheets[0].columns.size) / SAMPLED_CELLS);
  const sample = rows.filter((_, index) => index < TOP_ROWS || index % step === 0);
  return (['values', 'formulas'] as const).flatMap((part) => {
    const fields = sample.map(emptyField);
    for (const side of SIDES) {
      const byRow = new Map(sample.map((pair, index) => [pair[side], fields[index]?.marks[side]]));
      for (const [column, marks] of sheets[side].columns)
        eachMark(marks[part], (row, token) => byRow.get(row)?.add(column, token));
    }
    return fields;
  });
}

function columnFields([before, after]: Both<SheetMarks>, columns: readonly Pair[]): MarkField[] {
  return columns.flatMap(([from, to]): MarkField[] => {
    const [old, now] = [before.columns.get(from) ?? NO_CELLS, after.columns.get(to) ?? NO_CELLS];
    const isComputed = 2 * old.formulas.lines.length > old.values.lines.length;
    return [
      { marks: [old.values, now.values], isComputed, isBalance: old.isBalance || now.isBalance },
      { marks: [old.formulas, now.formulas], isComputed: true },
    ];
  });
}

function valuesHash({ columns }: SheetMarks): number {
  let hash = 0;
  for (const [column, { values }] of columns)
    eachMark(values, (row, token) => {
      hash = mix(mix(mix(hash, column), row), token);
    });
  return hash;
}

function closedUp(sheet: SheetMarks, rows: Gaps, columns: Gaps): SheetMarks {
  const close = (marks: Marks): Marks =>
    rows.isEmpty ? marks : { ...marks, lines: Int32Array.from(marks.lines, (row) => rows.close(row)) };
  const closedColumns = [...sheet.columns].map(([column, marks]): [number, ColumnMarks] => [
    columns.close(column),
    { ...marks, values: close(marks.values), formulas: close(marks.formulas) },
  ]);
  return {
    ...sheet,
    lastRow: rows.close(sheet.lastRow),
    lastColumn: columns.close(sheet.lastColumn),
    columns: new Map(closedColumns),
  };
}

function closedKeys(keys: Keys[0], rows: Gaps): Keys[0] {
  if (rows.isEmpty) return keys;
  const closed: (number | undefined)[] = [];
  keys.forEach((key, row) => {
    closed[rows.close(row)] = key;
  });
  return closed;
}

/** Room for the shift that shows in the number of filled lines, or in the last of them. */
function firstMargin([old, now]: Both<readonly Run[]>): number {
  const size = (runs: readonly Run[]): number => runs.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  const shift = Math.abs((old.at(-1)?.[1] ?? 0) - (now.at(-1)?.[1] ?? 0));
  return MARGIN.least + Math.abs(size(old) - size(now)) + Math.min(shift, FURTHEST_SHIFT);
}

type Matched = [evidence: Evidence, pairs: Pair[]];

function matchSheet(sheets: Both<SheetMarks>, keys: Keys | undefined): { rows: Matched; columns: Matched } {
  const [before, after] = sheets;
  const matchColumns = (fields: MarkField[]): Matched => {
    const evidence = new Evidence(fields, [before.lastColumn, after.lastColumn]);
    return [evidence, matchLines(evidence)];
  };
  const matchRows = (columns: Pair[]): Matched => {
    const evidence = new Evidence(columnFields(sheets, columns), [before.lastRow, after.lastRow]);
    return [evidence, matchLines(evidence, keys)];
  };
  const [, guess] = matchColumns(valueFields(sheets));
  const rows = matchRows(guess);
  const columns = matchColumns(rowFields(sheets, rows[1]));
  return { rows: String(columns[1]) === String(guess) ? rows : matchRows(columns[1]), columns };
}

export function alignSheet(sheets: Both<SheetMarks>, keyed?: KeyedRows): { rows: Alignment; columns: Alignment } {
  const [before, after] = sheets;
  // With every value in its place nothing has moved, whatever was done to the formulas.
  if (valuesHash(before) === valuesHash(after)) return { rows: IN_PLACE, columns: IN_PLACE };
  const filledRows = [before.filledRows, after.filledRows] as const;
  const filledColumns = [runsOf([...before.columns.keys()]), runsOf([...after.columns.keys()])] as const;
  const margins = { rows: firstMargin(filledRows), columns: firstMargin(filledColumns) };
  // This ends, because wide enough margins leave no gap.
  for (;;) {
    const rowGaps = Gaps.between(filledRows, margins.rows);
    const columnGaps = Gaps.between(filledColumns, margins.columns);
    const matched = matchSheet(
      [closedUp(before, rowGaps, columnGaps), closedUp(after, rowGaps, columnGaps)],
      keyed && [closedKeys(keyed.keys[0], rowGaps), closedKeys(keyed.keys[1], rowGaps)],
    );
    const rows = alignmentOf(...matched.rows, rowGaps, keyed?.isInTable);
    const columns = alignmentOf(...matched.columns, columnGaps);
    if (rows && columns) return { rows, columns };
    if (!rows) margins.rows *= MARGIN.growth;
    if (!columns) margins.columns *= MARGIN.growth;
  }
}
