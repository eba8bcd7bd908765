// The notes that say which table was taken, what was left out, and what is in doubt.
import { blockRef, columnName } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { joinRuns, listRuns, type Run, runsOf } from '../../sheet/runs.js';
import { tableDoubts, totalDoubts } from '../../table/doubts.js';
import { columnsOf, runOf } from '../../table/sketch.js';
import type { Survey } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import type { Note } from '../job.js';
import type { TableOptions } from '../options.js';

/** What is left out from among the data. */
export interface Omissions {
  readonly totals: readonly Run[];
  readonly repeatedHeaders: readonly Run[];
  readonly hiddenRows: readonly Run[];
  readonly hiddenColumns: readonly Run[];
}

const LISTED_TABLES = 3;

const phrase = (noun: string, runs: readonly Run[], what: string): string[] =>
  runs.length > 0 ? [`${listRuns(noun, runs, noun === 'column' ? columnName : String)} (${what})`] : [];

/** The filled rows above and below a table, and the filled columns beside it. */
function surroundings({ rows }: Survey, { range, headerRows, firstRow }: FoundTable): Record<string, Run[]> {
  const runs = (keeps: (row: number) => boolean): Run[] =>
    joinRuns(rows.filter(({ number }) => keeps(number)).map(runOf));
  const level = rows.filter(({ number }) => number >= range.top && number <= range.bottom);
  return {
    above: runs((row) => row < firstRow && !(headerRows && row >= headerRows[0] && row <= headerRows[1])),
    below: runs((row) => row > range.bottom),
    beside: runsOf(columnsOf(level).filter((column) => column < range.left || column > range.right)),
  };
}

function describeTable({ name, range, headerRows }: FoundTable): string {
  const header = headerRows ? `its header in ${listRuns('row', [headerRows])}` : 'no header row';
  return `took ${name === undefined ? '' : `${quote(name)} at `}${blockRef(range)}, with ${header}`;
}

function describeBalance({ proof }: FoundTable, { hiddenRows }: Omissions): string[] {
  if (proof.balance !== 'balanced') return [];
  const records = hiddenRows.length > 0 ? 'the records, with the hidden ones,' : 'the records';
  return [`balanced: ${records} add up to the total in row ${proof.row}${proof.isRounded ? ', but for rounding' : ''}`];
}

function otherTables({ tables }: Survey): string[] {
  const others = tables.slice(1).map(({ range }) => blockRef(range));
  const more = others.length > LISTED_TABLES ? ` and ${others.length - LISTED_TABLES} more` : '';
  const list = others.slice(0, LISTED_TABLES).join(', ') + more;
  return others.length > 0 ? [others.length === 1 ? `another table is at ${list}` : `other tables are at ${list}`] : [];
}

/** One note on what was taken and left out, and one more if that is doubtful. */
export function tableNotes(
  survey: Survey,
  table: FoundTable | undefined,
  omitted: Omissions,
  totals: TableOptions['totals'],
): Note[] {
  const { sheet } = survey;
  const { above = [], below = [], beside = [] } = table ? surroundings(survey, table) : {};
  const parts = [
    ...phrase('row', above, 'above it'),
    ...phrase('row', omitted.totals, 'totals'),
    ...phrase('row', omitted.repeatedHeaders, 'the header again'),
    ...phrase('row', omitted.hiddenRows, 'hidden'),
    ...phrase('row', below, 'below it'),
    ...phrase('column', beside, 'beside it'),
    ...phrase('column', omitted.hiddenColumns, 'hidden'),
  ];
  const leftOut = parts.length > 0 ? [`left out ${parts.join(', ')}`] : [];
  const message = (
    table ? [describeTable(table), ...leftOut, ...otherTables(survey), ...describeBalance(table, omitted)] : leftOut
  ).join('; ');
  const rows = joinRuns([...above, ...omitted.totals, ...omitted.repeatedHeaders, ...omitted.hiddenRows, ...below]);
  // A caller who keeps the totals has settled every doubt about them.
  const aboutTotals = totals === 'skip' ? (table ? [table] : survey.tables).flatMap(totalDoubts) : [];
  const doubts = [...(table ? tableDoubts(table) : []), ...aboutTotals];
  const notes: Note[] = [
    table
      ? { code: 'table', sheet, message, rows, balance: table.proof.balance }
      : { code: 'left-out', sheet, message, rows },
    { code: 'doubtful-table', sheet, message: doubts.length > 0 ? `doubtful: ${doubts.join('. Also, ')}` : '' },
  ];
  return notes.filter((note) => note.message !== '');
}

/** What `failOn` throws for a `doubtful-table` note. */
export const doubtError = ({ sheet, message }: Note): FidelityError =>
  new FidelityError('doubtful-table', `the table on sheet ${quote(sheet)} is ${message}`, { sheet });
