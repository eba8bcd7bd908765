import { DuckDBInstance } from '@duckdb/node-api';
import { openWorkbook } from '../../src/index.js';
import { book, collect } from '../helpers.js';

/** A Decimal or a bigint as its digits, with `n` after a bigint's. */
export const spelled = (value) =>
  typeof value === 'bigint' ? `${value}n` : value !== null && typeof value === 'object' ? value.toFixed() : value;

export async function imported(source, schema, options = {}) {
  const [problems, notes] = [[], []];
  const workbook = await openWorkbook(source);
  const hooks = { onProblem: (problem) => problems.push(problem), onNote: (note) => notes.push(note) };
  const found = await collect(workbook.import(schema, { ...hooks, ...options }));
  const values = found.map(({ record }) => Object.values(record).map(spelled));
  return { rows: found.map(({ row }) => row), values, problems, notes, warnings: workbook.warnings };
}

/** What one cell gives: its value, or `!` and the code of its problem. */
export async function read(cell, column, { date1904, ...options } = {}) {
  const rows = [
    ['Item', 'X'],
    ['one', cell],
  ];
  const schema = { X: typeof column === 'string' ? { type: column } : column };
  const { values, problems } = await imported(book(rows, { date1904 }), schema, { range: 'A1:B2', ...options });
  return problems.length > 0 ? `!${problems[0].code}` : values[0][0];
}

export const error = (raw) => ({ type: 'e', raw });

/** The rows of a query, with each value as DuckDB spells it. */
export async function duck(query) {
  const instance = await DuckDBInstance.create();
  try {
    const rows = (await (await instance.connect()).runAndReadAll(query)).getRows();
    return rows.map((row) => row.map((value) => (value === null ? null : String(value))));
  } finally {
    instance.closeSync();
  }
}
