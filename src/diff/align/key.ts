// The `key` option: which rows of a sheet have which key.

import { contains, qualifiedRef } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { listRows } from '../../sheet/runs.js';
import { headerParts } from '../../table/names.js';
import type { Survey } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import { foldName, NameIndex } from '../../text/names.js';
import type { Both, Version } from '../version.js';
import type { Pair } from './in-order.js';
import type { Keys } from './match.js';

export interface KeyColumn {
  readonly table: FoundTable;
  readonly column: number;
}

export interface KeyedRows {
  readonly keys: Keys;
  readonly columns: Both<KeyColumn>;
  /** Whether a row is in the keyed table on both sides, where order does not count. */
  readonly isInTable: (pair: Pair) => boolean;
}

const LISTED_NAMES = 20;

/** The first of the columns that match best. */
function named({ tables, hints }: Survey, key: string): KeyColumn | undefined {
  const index = new NameIndex<KeyColumn>();
  for (const table of tables) {
    const { header, names } = table;
    for (const [column, parts] of headerParts(header, names.columns, hints))
      index.add({ table, column }, [names.of(column)], parts);
  }
  return index.matches([key])[0]?.[0];
}

async function findColumn(version: Version, sheet: string, key: string): Promise<KeyColumn | undefined> {
  const survey = await version.survey(sheet);
  const found = named(survey, key);
  if (found) return found;
  // The header may have been missed, and the caller has just said what it holds.
  const isData = (row: number, column: number): boolean =>
    survey.tables.some(({ range, doubts }) => doubts.length === 0 && contains(range, row, column));
  const wanted = foldName(key);
  const header = survey.rows.find(({ number, cells }) =>
    cells.some(({ text, column }) => text !== '' && foldName(text) === wanted && !isData(number, column)),
  );
  return header && named(await version.survey(sheet, header.number), key);
}

/** Totals, repeated headers and rows with a blank key have no key. `ids` numbers the keys of both sides. */
async function readKeys(
  version: Version,
  sheet: string,
  { table, column }: KeyColumn,
  ids: Map<string, number>,
): Promise<number[]> {
  const keys: number[] = [];
  const others = new Set([...table.totals, ...table.repeatedHeaders]);
  const seen = new Set<number>();
  let firstRepeat: { id: number; display: string; ref: string } | undefined;
  let repeats = 0;
  for await (const batch of version.scan(sheet)) {
    for (let at = 0; at < batch.length; at++) {
      const row = batch.row(at);
      if (batch.column(at) !== column || row < table.firstRow || row > table.range.bottom || others.has(row)) continue;
      const cell = batch.cell(at);
      const text = String(cell.value).trim();
      if (text === '') continue;
      const id = ids.get(text) ?? ids.size + 1;
      ids.set(text, id);
      keys[row] = id;
      if (seen.has(id) && repeats++ === 0) firstRepeat = { id, display: cell.display.trim(), ref: cell.ref };
      seen.add(id);
    }
  }
  if (firstRepeat) {
    const { id, display, ref } = firstRepeat;
    const rows = keys.flatMap((key, row) => (key === id ? row : []));
    const rest = repeats - (rows.length - 1);
    const more = rest > 0 ? `, and other keys are repeated in ${rest} more ${rest === 1 ? 'row' : 'rows'}` : '';
    const message = `duplicate key ${quote(display)} in ${listRows(rows)}${more}; rows with the same key are matched by their content`;
    version.warn({ code: 'doubtful-key', sheet, ref, message: `${qualifiedRef(sheet, ref)}: ${message}` });
  }
  return keys;
}

/** Undefined unless both versions of the sheet have the column. */
export async function keyRows(
  versions: Both<Version>,
  sheets: Both<string>,
  key: string,
): Promise<KeyedRows | undefined> {
  const [old, now] = [await findColumn(versions[0], sheets[0], key), await findColumn(versions[1], sheets[1], key)];
  if (!old || !now) {
    const side = old ? 1 : 0;
    const message = `sheet ${quote(sheets[side])} has no column ${quote(key)}, so its rows are matched by their content`;
    if (old || now) versions[side].warn({ code: 'doubtful-key', sheet: sheets[side], message });
    return undefined;
  }
  const ids = new Map<string, number>();
  const holds = ({ table }: KeyColumn, row: number): boolean => row >= table.firstRow && row <= table.range.bottom;
  return {
    keys: [await readKeys(versions[0], sheets[0], old, ids), await readKeys(versions[1], sheets[1], now, ids)],
    columns: [old, now],
    isInTable: ([from, to]) => holds(old, from) && holds(now, to),
  };
}

/** The error for a key that no sheet has in both versions. It lists the names that would work. */
export async function keyNotFound(
  versions: Both<Version>,
  pairs: readonly Both<string>[],
  key: string,
): Promise<FidelityError> {
  const namesOf = async (side: 0 | 1, sheets: Both<string>): Promise<string[]> =>
    (await versions[side].survey(sheets[side])).tables.flatMap(({ names }) =>
      names.columns.map((column) => names.of(column)),
    );
  const shared = new Set<string>();
  for (const sheets of pairs) {
    const old = new Set(await namesOf(0, sheets));
    for (const name of await namesOf(1, sheets)) if (old.has(name)) shared.add(quote(name));
  }
  const names = [...shared].slice(0, LISTED_NAMES).join(', ') + (shared.size > LISTED_NAMES ? ' and more' : '');
  const message = `the \`key\` option names ${quote(key)}, but no sheet has such a column in both workbooks`;
  return new FidelityError('column-not-found', names ? `${message}; the columns are ${names}` : message);
}
