// The tables among some rows, from their shape alone.

import type { Hints } from '../hints.js';
import { couldBeHeader, isProse, Profile } from '../profile.js';
import { cropRows, isValue, lastCell, rowCount, type SketchRow, standsOut } from '../sketch.js';
import { type Draft, headerDoubt } from '../table.js';
import { type Block, findBlocks, MOST_HEADER_ROWS, WIDEST_FACT } from './blocks.js';
import { findHeader } from './header.js';
import { findTableStarts } from './side-by-side.js';

export interface Guess extends Draft {
  /** Whether types, looks or the file itself show a header. */
  readonly isEvident: boolean;
}

/** With no evident header, fewer rows than this are no table beside one that has more. */
const FEWEST_ROWS = 3;
/** A column of names is this pure in values; a list of settings mixes them with text. */
const PURE = 0.9;
/** A side may be split again, but not without end. */
const DEEPEST_SPLIT = 3;

export const widthOf = ({ header, body }: Draft): number =>
  [...header, ...body].reduce((most, { width }) => Math.max(most, width), 0);

/** Whether a narrow block lists facts or notes, such as `Operator | admin` or `1 | Provisional figures`. */
function isListOfFacts(guess: Guess, hasWiderTable: boolean, loneRows: number): boolean {
  const { header, body, isEvident } = guess;
  const rows = [...header, ...body].filter(({ width }) => width > 1);
  const names = header.at(-1);
  const last = body.at(-1);
  if (widthOf(guess) > 2 || (names && last && standsOut(names, last))) return false;
  const profile = new Profile(body);
  const isTyped = isEvident && profile.valueColumns.some((column) => profile.share(column, 'text') <= 1 - PURE);
  if (isTyped && rowCount(body) > (hasWiderTable ? 1 : 0)) return false;
  return hasWiderTable || (loneRows > 0 && (isProse(rows) || loneRows >= rowCount(body)) && rows.length > 0);
}

/** How far up a header may reach: over blocks that could be its upper rows, but not into another table. */
function floorOf(rows: readonly SketchRow[], blocks: readonly Block[], index: number): number {
  const isData = ({ from, end }: Block): boolean =>
    end - from > MOST_HEADER_ROWS || !couldBeHeader(rows[end - 1] as SketchRow);
  return blocks.slice(Math.max(index - MOST_HEADER_ROWS, 0), index).findLast(isData)?.end ?? 0;
}

function guessBlocks(rows: readonly SketchRow[], hints: Hints, depth: number): Guess[] {
  const blocks = findBlocks(rows, hints);
  const guesses: Guess[][] = [];
  // From the bottom up, because a header may take the rows that seemed to be the block above it.
  let ceiling = rows.length;
  for (const [index, { from, end }] of [...blocks.entries()].reverse()) {
    if (from >= ceiling) continue;
    const block = { from, end: Math.min(end, ceiling) };
    const { isEvident, doubt, ...found } = findHeader(rows, block, floorOf(rows, blocks, index), hints);
    const header = rows.slice(found.from, found.end);
    const body = rows.slice(found.end, block.end);
    const guess = { header, body, isEvident, doubts: doubt ? [headerDoubt(doubt)] : [] };
    const starts = depth < DEEPEST_SPLIT ? findTableStarts(guess, hints) : [];
    const sideAt = (start: number, at: number): Guess[] => {
      const side = cropRows(
        [...header, ...body],
        (_, column) => column >= start && column < (starts[at + 1] ?? Infinity),
      );
      return guessBlocks(side, hints, depth + 1);
    };
    guesses.push(starts.length > 1 ? starts.flatMap(sideAt) : [guess]);
    ceiling = found.from;
  }
  return guesses.reverse().flat();
}

/** In the order of the sheet. */
export function guessTables(rows: readonly SketchRow[], hints: Hints): Guess[] {
  const guesses = guessBlocks(rows, hints, 0);
  const isSolid = (guess: Guess): boolean =>
    rowCount(guess.body) >= (guess.isEvident && widthOf(guess) > 1 ? 1 : FEWEST_ROWS);
  const hasWideTable = guesses.some((guess) => widthOf(guess) > 2 && isSolid(guess));
  const inGuesses = guesses.reduce((sum, { header, body }) => sum + header.length + body.length, 0);
  const tables = guesses.filter((guess) => !isListOfFacts(guess, hasWideTable, rows.length - inGuesses));
  if (tables.some(isSolid)) return tables.filter(isSolid);
  // An export with no records is still a table, if nothing follows its header or that is too wide for a title.
  return tables.filter(
    ({ header, body }) =>
      body.some(({ width }) => width > 1) ||
      (header.length > 0 && body.length > 1 && body.every((row) => isValue(lastCell(row)))) ||
      (body.length === 0 && header.some(({ number, width }) => number === rows.at(-1)?.number || width > WIDEST_FACT)),
  );
}
