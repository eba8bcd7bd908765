// All the tables of a sheet: those that the caller gives or the file declares, and then those that are guessed.
import { blockRef, contains } from '../../cell/address.js';
import { FidelityError } from '../../errors.js';
import { listRuns, type Run, runsWithin } from '../../sheet/runs.js';
import type { TablePart } from '../../sheet/table-part.js';
import { type Given, Hints } from '../hints.js';
import { NotedRows } from '../long/noted-rows.js';
import { ColumnNames, joinHeader } from '../names.js';
import { Profile } from '../profile.js';
import { columnsOf, cropRows, type SketchRow, withDecimalCommas } from '../sketch.js';
import { type Draft, type FoundTable, headerDoubt } from '../table.js';
import { findTotals } from '../totals/find.js';
import { growBlock, isRepeatOf } from './blocks.js';
import { declaredDraft, withRowsBelow } from './declared.js';
import { guessTables } from './guess.js';
import { findHeader } from './header.js';
import { findHeadings } from './headings.js';
import { rank, withRangeDoubts } from './rank.js';

function complete(draft: Draft, hints: Hints, noted: NotedRows, part?: TablePart): FoundTable {
  const { header, body } = draft;
  const used = columnsOf([...header, ...body]);
  const top = (header[0] ?? body[0])?.number ?? 1;
  const bottom = (body.at(-1) ?? header.at(-1))?.last ?? 1;
  const range = part?.range ?? { top, left: used[0] ?? 1, bottom, right: used.at(-1) ?? 1 };
  const headerRows: Run | null = header.length > 0 ? [top, header.at(-1)?.number ?? top] : null;

  const repeatedHeaders = body.filter((row) => header.some((above) => isRepeatOf(row, above)));
  const repeats = new Set(repeatedHeaders);
  const data = body.filter((row) => !repeats.has(row));
  const profile = new Profile(data);
  const headings = findHeadings(data, profile, hints);

  const listed = part?.columnNames.map((name, index): [number, string] => [range.left + index, name]) ?? [];
  const labels = joinHeader(header, used, hints);
  for (const [column, name] of listed) if (column <= range.right && !labels.get(column)) labels.set(column, name);
  const names = new ColumnNames(labels);
  const facts = {
    profile,
    names,
    stated: data.map(({ number }) => number).filter((row) => row > range.bottom - (part?.totalRowCount ?? 0)),
    isNoted: noted.totalsOf(range),
    hasHeadings: headings.length > 0,
    hasHiddenRows: runsWithin(hints.hiddenRows, range.top, range.bottom).length > 0,
  };
  const first = findTotals(data, facts);
  const reread = first.proof.balance === 'balanced' ? undefined : withDecimalCommas(data);
  const second = reread && findTotals(reread, facts);
  const totals = second?.proof.balance === 'balanced' ? second : first;
  return {
    ...draft,
    ...totals,
    name: part?.name,
    range,
    headerRows,
    firstRow: body[0]?.number ?? range.bottom + 1,
    repeatedHeaders: repeatedHeaders.map(({ number }) => number),
    headings,
    missed: [],
    profile,
    names,
  };
}

/** A table ends at a closing total that proves it. Whatever follows has no part in that total. */
function completeGuess(draft: Draft, hints: Hints, noted: NotedRows): FoundTable {
  const table = complete(draft, hints, noted);
  const { balance, row = 0 } = table.proof;
  const isTotal = new Set(table.totals);
  const end = draft.body.findIndex(({ number }) => number > row && !isTotal.has(number));
  const isClosing = balance === 'balanced' && (table.parts.get(row)?.[1] ?? Infinity) < row;
  return isClosing && end >= 0 ? complete({ ...draft, body: draft.body.slice(0, end) }, hints, noted) : table;
}

export function findTotalRows(draft: Draft): readonly number[] {
  return complete(draft, new Hints(), new NotedRows()).totals;
}

export function emptyHeader(headerRows: Run): FidelityError {
  const [verb, pronoun] = headerRows[0] === headerRows[1] ? ['is', 'it'] : ['are', 'they'];
  return new FidelityError(
    'invalid-argument',
    `${listRuns('row', [headerRows])} ${verb} empty, so ${pronoun} cannot be the header`,
  );
}

/** The one table that the caller has marked out, with a guess at whatever is left open. */
function givenDraft(rows: readonly SketchRow[], { range, headerRows }: Given, hints: Hints): Draft | undefined {
  const indexOf = (row: number): number => rows.findLastIndex(({ number }) => number < row) + 1;
  const rest = (from: number, end: number): SketchRow[] =>
    rows.slice(
      end,
      range.bottom < Infinity ? undefined : growBlock(rows, { from, end: Math.max(end, from + 1) }, hints).end,
    );
  if (headerRows) {
    const from = indexOf(headerRows[0]);
    const end = indexOf(headerRows[1] + 1);
    return from < end ? { header: rows.slice(from, end), body: rest(from, end), doubts: [] } : undefined;
  }
  if (rows.length === 0) return undefined;
  const [guess] = guessTables(rows, hints);
  const start = indexOf((guess?.header[0] ?? guess?.body[0])?.number ?? 0);
  if (headerRows === null) return { header: [], body: range.bottom < Infinity ? rows : rest(start, start), doubts: [] };
  if (guess?.header.length) {
    const end = indexOf((guess.header.at(-1)?.number ?? 0) + 1);
    return { header: rows.slice(start, end), body: rows.slice(end), doubts: guess.doubts };
  }
  const { end, doubt } = findHeader(rows, { from: 0, end: rows.length }, 0, hints);
  return { header: rows.slice(0, end), body: rows.slice(end), doubts: doubt ? [headerDoubt(doubt)] : [] };
}

/** The main table comes first. `rows` are those within the given range. */
export function findTables(rows: readonly SketchRow[], given: Given, hints: Hints, noted: NotedRows): FoundTable[] {
  const isClosed = given.range.bottom < Infinity;
  const isCut = ({ range }: TablePart): boolean =>
    !contains(given.range, range.top, range.left) || !contains(given.range, range.bottom, range.right);
  const isMeant = (part: TablePart): boolean =>
    given.headerRows === undefined && (isClosed ? blockRef(part.range) === blockRef(given.range) : !isCut(part));
  const declared = hints.tableParts.filter(isMeant).flatMap((stated) => {
    const part = withRowsBelow(stated, rows, hints);
    const draft = declaredDraft(rows, part);
    return draft.header.length + draft.body.length > 0 ? complete(draft, hints, noted, part) : [];
  });
  if (isClosed && declared.length > 0) return declared;
  if (isClosed || given.headerRows !== undefined) {
    const draft = givenDraft(rows, given, hints);
    const tables = draft ? [complete(draft, hints, noted)] : [];
    return isClosed ? tables : withRangeDoubts(tables, rows);
  }
  const rest = cropRows(rows, (row, column) => !declared.some(({ range }) => contains(range, row, column)));
  const guessed = guessTables(rest, hints).map((draft) => completeGuess(draft, hints, noted));
  return withRangeDoubts(rank([...declared, ...guessed], hints), rows);
}
