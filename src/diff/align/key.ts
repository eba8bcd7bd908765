// The `key` option: which rows of a sheet have which key.

import { contains, qualifiedRef, WHOLE_SHEET } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote } from '../../errors.js';
import { type CellBatch, Kind } from '../../sheet/batch.js';
import { listRows } from '../../sheet/runs.js';
import { labelsOf, partsByRow } from '../../table/names.js';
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
    for (const [column, parts] of partsByRow(header, names.columns, hints))
      index.add({ table, column }, [names.of(column)], labelsOf(parts));
  }
  return index.matches([key])[0]?.[0];
}

/** A header is looked out for among so many cells at the top of a sheet. */
const WATCHED_CELLS = 5000;
const MOST_KEPT_COLUMNS = 4;

/**
 * One version of a sheet, in which a key is looked for. Its header is known only after the scan, so that keeps the cells
 * of the columns that have the key's name near their top. If the header turns out to be elsewhere, the sheet is read again.
 */
export class KeyedSheet {
  readonly #kept = new Map<number, Cell[]>();

  constructor(
    readonly version: Version,
    readonly name: string,
    readonly key: string,
  ) {}

  async *scan(): AsyncGenerator<CellBatch> {
    const wanted = foldName(this.key);
    let watched = 0;
    for await (const batch of this.version.scan(this.name, { range: WHOLE_SHEET })) {
      for (let at = 0; at < batch.length && watched++ < WATCHED_CELLS && this.#kept.size < MOST_KEPT_COLUMNS; at++) {
        const isText = batch.kind(at) === Kind.String || batch.kind(at) === Kind.SharedString;
        const text = isText ? foldName(batch.text(at).value) : '';
        const mayHead = text !== '' && (text === wanted || wanted.endsWith(`/${text}`));
        if (mayHead && !this.#kept.has(batch.column(at))) this.#kept.set(batch.column(at), []);
      }
      this.#keep(batch);
      yield batch;
    }
  }

  #keep(batch: CellBatch): void {
    for (let at = 0; at < batch.length; at++) this.#kept.get(batch.column(at))?.push(batch.cell(at));
  }

  async findColumn(): Promise<KeyColumn | undefined> {
    const { version, name, key } = this;
    const survey = await version.survey(name);
    const found = named(survey, key);
    if (found) return found;
    // The header may have been missed, and the caller has just said what it holds.
    const isData = (row: number, column: number): boolean =>
      survey.tables.some(({ range, doubts }) => doubts.length === 0 && contains(range, row, column));
    const wanted = foldName(key);
    const header = survey.rows.find(({ number, cells }) =>
      cells.some(({ text, column }) => text !== '' && foldName(text) === wanted && !isData(number, column)),
    );
    return header && named(await version.survey(name, header.number), key);
  }

  /** The cells of the key's column in the rows of its table. */
  async takeCells({ table, column }: KeyColumn): Promise<Cell[]> {
    if (!((this.#kept.get(column)?.[0]?.row ?? Infinity) <= table.firstRow)) {
      this.#kept.set(column, []);
      for await (const batch of this.version.scan(this.name)) this.#keep(batch);
    }
    const cells = this.#kept.get(column) ?? [];
    this.#kept.clear();
    return cells.filter(({ row }) => contains(table.range, row, column) && row >= table.firstRow);
  }
}

/** Totals, repeated headers and rows with a blank key have no key. `ids` numbers the keys of both sides. */
async function readKeys(keyed: KeyedSheet, column: KeyColumn, ids: Map<string, number>): Promise<number[]> {
  const { version, name: sheet } = keyed;
  const keys: number[] = [];
  const others = new Set([...column.table.totals, ...column.table.repeatedHeaders]);
  const seen = new Set<number>();
  let firstRepeat: Cell | undefined;
  let repeats = 0;
  for (const cell of await keyed.takeCells(column)) {
    const text = String(cell.value).trim();
    if (text === '' || others.has(cell.row)) continue;
    const id = ids.get(text) ?? ids.size + 1;
    ids.set(text, id);
    keys[cell.row] = id;
    if (seen.has(id) && repeats++ === 0) firstRepeat = cell;
    seen.add(id);
  }
  if (firstRepeat) {
    const { display, ref } = firstRepeat;
    const id = keys[firstRepeat.row];
    const rows = keys.flatMap((key, row) => (key === id ? row : []));
    const rest = repeats - (rows.length - 1);
    const more = rest > 0 ? `, and other keys are repeated in ${rest} more ${rest === 1 ? 'row' : 'rows'}` : '';
    const message = `duplicate key ${quote(display.trim())} in ${listRows(rows)}${more}; rows with the same key are matched by their content`;
    version.warn({ code: 'doubtful-key', sheet, ref, message: `${qualifiedRef(sheet, ref)}: ${message}` });
  }
  return keys;
}

/** Undefined unless both versions of the sheet have the column. */
export async function keyRows(sheets: Both<KeyedSheet>): Promise<KeyedRows | undefined> {
  const old = await sheets[0].findColumn();
  const now = await sheets[1].findColumn();
  if (!old || !now) {
    const { version, name, key } = sheets[old ? 1 : 0];
    const message = `sheet ${quote(name)} has no column ${quote(key)}, so its rows are matched by their content`;
    if (old || now) version.warn({ code: 'doubtful-key', sheet: name, message });
    return undefined;
  }
  const ids = new Map<string, number>();
  const holds = ({ table }: KeyColumn, row: number): boolean => row >= table.firstRow && row <= table.range.bottom;
  return {
    keys: [await readKeys(sheets[0], old, ids), await readKeys(sheets[1], now, ids)],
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
