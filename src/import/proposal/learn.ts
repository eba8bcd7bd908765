// What both kinds of proposal do: show every cell to its field's guess, and say what the guesses leave open.
import { qualifiedRef } from '../../cell/address.js';
import { quote } from '../../errors.js';
import type { Note } from '../job.js';
import { type ColumnReader, readBatches } from '../read.js';
import { Origins } from '../reshape/origins.js';
import type { Column } from '../schema/schema.js';
import type { BoundTable } from '../schema/typed.js';
import type { Selection } from '../selection/selection.js';
import { listColumns } from '../union.js';
import { DECODES_NOTHING } from '../values/decoders.js';
import { holding } from '../values/problem.js';
import type { LongScale, TypeGuess } from './guess.js';

/** A field whose type is to be guessed, and the first sheet that has it. */
export interface Guessed {
  readonly field: Column;
  readonly guess: TypeGuess | undefined;
  readonly sheet: string;
}

export async function learn(selection: Selection, bound: BoundTable, guessed: readonly Guessed[]): Promise<Origins> {
  const { reader, sheet, onProgress } = selection.job;
  const fields = guessed.map(({ field }) => field);
  const readers = guessed.map(
    ({ field, guess }): ColumnReader => ({
      column: field,
      decode: DECODES_NOTHING,
      read(cell) {
        if (cell) guess?.add(cell);
        return null;
      },
    }),
  );
  const origins = await Origins.open(selection, bound, fields);
  const shaper = await origins.shaper(fields, bound.series, { readers });
  for await (const { cells } of readBatches(reader.scanAhead(sheet), selection, shaper, {}))
    onProgress?.(cells.progress);
  return origins;
}

/** One note for all the columns that show the same number of decimals. It names the cell that has the most. */
function scaleNotes(columns: readonly (LongScale & { key: string })[]): Note[] {
  return [...new Set(columns.map(({ shown }) => shown))].map((shown) => {
    const alike = columns.filter((column) => column.shown === shown);
    const { cell, scale } = alike.reduce((most, column) => (column.scale > most.scale ? column : most));
    const names = listColumns(alike.map(({ key }) => key));
    const cause = `${qualifiedRef(cell.sheet, cell.ref)} ${holding(cell)} and shows ${quote(cell.display.trim())}`;
    const fact = `the scale is ${alike.length > 1 ? 'up to ' : ''}${scale} in ${names} so that no digit is lost`;
    const message = `${fact}: ${cause}; set "scale": ${shown} in the schema to round to the decimals that the sheet shows`;
    return { code: 'schema', sheet: cell.sheet, message };
  });
}

/** The fields with their types. Nothing is said of a mark among `givenNulls`. */
export function settleTypes(
  guessed: readonly Guessed[],
  givenNulls: readonly string[],
  onNote: ((note: Note) => void) | undefined,
): Column[] {
  const typed = guessed.map(({ field: { type, ...naming }, guess, sheet }) => ({
    column: { ...naming, ...(guess?.column ?? { type }) },
    guess,
    sheet,
  }));
  const note = (picks: (each: (typeof typed)[number]) => unknown, words: (columns: string) => string): void => {
    const picked = typed.filter(picks);
    const columns = listColumns(picked.map(({ column }) => column.key));
    if (picked[0]) onNote?.({ code: 'schema', sheet: picked[0].sheet, message: words(columns) });
  };
  for (const { column, guess, sheet } of typed) {
    const cause = guess?.whyText;
    if (cause) onNote?.({ code: 'schema', sheet, message: `${quote(column.key)} is taken as text, because ${cause}` });
  }
  const longScales = typed.flatMap(({ column, guess }) =>
    guess?.longScale ? { ...guess.longScale, key: column.key } : [],
  );
  for (const each of scaleNotes(longScales)) onNote?.(each);
  note(
    ({ column, guess }) => guess?.isEmpty && !column.from,
    (columns) => `no row has a value in ${columns}, so the type text is only a guess`,
  );
  note(
    ({ column }) => column.type === 'duration' && !column.unit,
    (columns) =>
      `in Parquet, ${columns} will have the type INTERVAL, which Polars cannot open; set "unit": "seconds" in the schema to get a number`,
  );
  for (const mark of new Set(typed.flatMap(({ column }) => column.nulls ?? [])))
    if (!givenNulls.includes(mark))
      note(
        ({ column }) => column.nulls?.includes(mark),
        (columns) => `${quote(mark)} will be null in ${columns}`,
      );
  return typed.map(({ column }) => column);
}
