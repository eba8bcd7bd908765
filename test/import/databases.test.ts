// Our output in real databases. The expected sums are worked out in whole numbers, apart from the library.
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { PGlite } from '@electric-sql/pglite';
import { readParquet } from 'parquet-wasm/node';
import { describe, expect, test } from 'vitest';
import { toParquet } from '../../src/export/parquet/index.js';
import { book, cli, collect, folderWith, sample } from '../helpers.js';
import { seeded } from '../table/helpers.js';
import { duck } from './helpers.js';

const money = (cents) =>
  `${cents < 0 ? '-' : ''}${String(cents < 0 ? -cents : cents)
    .padStart(3, '0')
    .replace(/..$/, '.$&')}`;

/** Amounts up to a billion: stored, computed in doubles, or typed in one of three ways. */
function ledger(count) {
  const random = seeded(16);
  const cents = Array.from({ length: count }, () => (random(2e6) - 9e5) * (1 + random(1e5)));
  const spellings = [
    (amount) => amount / 100,
    (amount) => amount * 0.01,
    (amount) => (amount < 0 ? `(${money(-amount)})` : `$${money(amount)}`),
    (amount) =>
      `${money(amount)
        .replace('.', ',')
        .replace(/\B(?=(\d{3})+,)/g, '\u00a0')} €`,
    (amount) => money(amount).replace(/^-(.*)/, '$1-'),
  ];
  const rows = cents.map((amount, index) => [
    `"Item", ${index % 50}\nmore`,
    index % 2 ? { value: 44259 + (index % 30), format: 14 } : '4 March 2021',
    spellings[index % spellings.length](amount),
    { raw: `${1234567890123456789n + BigInt(index)}` },
  ]);
  const sum = cents.reduce((total, amount) => total + BigInt(amount), 0n);
  const ids = 1234567890123456789n * BigInt(count) + BigInt((count * (count - 1)) / 2);
  return {
    source: book([['Item', 'Booked', 'Amount', 'Id'], ...rows]),
    expected: [`${count}`, money(sum), `${ids}`, '2021-04-02', '50'],
  };
}

const SCHEMA = {
  item: { type: 'text' },
  booked: { type: 'date' },
  amount: { type: 'decimal', scale: 2, required: true },
  id: { type: 'bigint' },
};
const TOTALS = 'count(*)::text, sum(amount)::text, sum(id)::text, max(booked)::text, count(DISTINCT item)::text';

async function parquetOf(source, options) {
  const path = folderWith()('out.parquet');
  await writeFile(path, toParquet(source, options));
  return `'${path}'`;
}

test('Parquet of several row groups has the exact sums in DuckDB', async () => {
  const { source, expected } = ledger(45_000);
  const path = folderWith({ 'in.xlsx': source, 'schema.json': JSON.stringify(SCHEMA) });
  expect(cli(['convert', path('in.xlsx'), '--schema', path('schema.json'), '-o', path('out.parquet')]).status).toBe(0);
  expect(await duck(`SELECT ${TOTALS} FROM '${path('out.parquet')}'`)).toEqual([expected]);
  expect(await duck(`SELECT num_row_groups > 1 FROM parquet_file_metadata('${path('out.parquet')}')`)).toEqual([
    ['true'],
  ]);
});

test('CSV has the exact sums in PostgreSQL, by COPY', async () => {
  const { source, expected } = ledger(2000);
  const path = folderWith({ 'in.xlsx': source, 'schema.json': JSON.stringify(SCHEMA) });
  expect(cli(['convert', path('in.xlsx'), '--schema', path('schema.json'), '-o', path('out.csv')]).status).toBe(0);
  const database = await PGlite.create();
  await database.exec('CREATE TABLE ledger (item text, booked date, amount numeric(18, 2) NOT NULL, id bigint)');
  const blob = new Blob([readFileSync(path('out.csv'))]);
  await database.query("COPY ledger FROM '/dev/blob' WITH (FORMAT csv, HEADER match)", [], { blob });
  const { rows } = await database.query(`SELECT ${TOTALS} FROM ledger`, [], { rowMode: 'array' });
  await database.close();
  expect(rows).toEqual([expected]);
});

describe('Parquet', () => {
  test.each([
    [{ type: 'text' }, { value: 7, format: '000' }, 'VARCHAR', '007'],
    [{ type: 'number' }, 0.7 + 0.1, 'DOUBLE', '0.8'],
    [{ type: 'integer', required: true }, -124599.99999999999, 'BIGINT', '-124600'],
    [{ type: 'decimal', scale: 2 }, -1.005, 'DECIMAL(38,2)', '-1.01'],
    [{ type: 'decimal', scale: 2 }, `-${'9'.repeat(36)}.99`, 'DECIMAL(38,2)', `-${'9'.repeat(36)}.99`],
    [{ type: 'decimal', scale: 2, precision: 18 }, '9999999999999999.99', 'DECIMAL(18,2)', '9999999999999999.99'],
    [{ type: 'decimal' }, -0.1, 'DECIMAL(38,18)', '-0.100000000000000000'],
    [{ type: 'bigint' }, '-9223372036854775808', 'BIGINT', '-9223372036854775808'],
    [{ type: 'bigint', precision: 20 }, '12345678901234567891', 'DECIMAL(20,0)', '12345678901234567891'],
    [{ type: 'boolean' }, 'FALSE', 'BOOLEAN', 'false'],
    [{ type: 'date' }, 59, 'DATE', '1900-02-28'],
    [{ type: 'datetime' }, '1969-12-31 23:59:59.5', 'TIMESTAMP', '1969-12-31 23:59:59.5'],
    [{ type: 'time' }, 0.75, 'TIME', '18:00:00'],
    [{ type: 'duration' }, '2400:30:01.5', 'INTERVAL', '100 days 00:30:01.5'],
    [{ type: 'duration', unit: 'milliseconds' }, '-2400:30:01.5', 'BIGINT', '-8641801500'],
    [{ type: 'duration', unit: 'hours' }, '-36:30', 'DOUBLE', '-36.5'],
  ])('%j of %j is a %s', async (column, cell, type, text) => {
    const rows = [
      ['Item', 'x'],
      ['a', cell],
      ['b', column.required ? cell : null],
    ];
    const file = await parquetOf(book(rows), { schema: { x: column }, range: 'A1:B3' });
    const last = column.required ? text : null;
    expect(await duck(`SELECT typeof(x), x::text FROM ${file}`)).toEqual([
      [type, text],
      [type, last],
    ]);
    // A filter reads the file's statistics first.
    expect(await duck(`SELECT count(*) > 0 FROM ${file} WHERE x = '${text}'`)).toEqual([['true']]);
  });

  test.each([
    [{ type: 'decimal', scale: 2 }, 1e36, 'DECIMAL(38, 2)'],
    [{ type: 'decimal', scale: 2, precision: 18 }, -1e16, '16 digits before the point'],
    [{ type: 'decimal' }, 1e20, 'DECIMAL(38, 18)'],
    [{ type: 'decimal' }, 1e-19, 'DECIMAL(38, 18)'],
    [{ type: 'bigint' }, '9223372036854775808', 'INT64'],
    [{ type: 'duration' }, -1, 'negative'],
  ])('%j has no room for %j', async (column, cell, reason) => {
    const [source, problems] = [
      book([
        ['Item', 'x'],
        ['a', cell],
        ['b', 0],
      ]),
      [],
    ];
    const options = { schema: { x: column } };
    await expect(collect(toParquet(source, options))).rejects.toMatchObject({ code: 'invalid-value', ref: 'B2' });
    const file = await parquetOf(source, { ...options, onProblem: ({ message }) => problems.push(message) });
    expect([problems, await duck(`SELECT count(*) FROM ${file}`)]).toEqual([
      [expect.stringContaining(reason)],
      [['1']],
    ]);
  });

  test('with no schema it takes the proposed one', async () => {
    const file = await parquetOf(sample('ledger'));
    expect(await duck(`SELECT sum(Amount)::text, min(Account), min(Date)::text FROM ${file}`)).toEqual([
      ['1215.685', '007', '2017-04-03'],
    ]);
  });

  test('files with proposed schemas keep every decimal in a union', async () => {
    const fileOf = (amount) =>
      parquetOf(
        book([
          ['Item', 'x'],
          ['a', amount],
          ['b', 1],
        ]),
      );
    const union = `SELECT x FROM ${await fileOf(1234567890123.25)} UNION ALL SELECT x FROM ${await fileOf(0.1234)}`;
    expect(await duck(`SELECT min(x)::text, max(x)::text FROM (${union})`)).toEqual([['0.1234', '1234567890123.2500']]);
  });

  test.each([
    [{ value: 1234567890123.25, format: '0.00' }, 'DECIMAL(18,2)', '1234567890123.25'],
    [{ value: 12345678901234.5, format: '0.00' }, 'DECIMAL(38,2)', '12345678901234.50'],
    ['36:30', 'INTERVAL', '1 day 12:30:00'],
    ['-1:30', 'DOUBLE', '-5400.0'],
  ])('%j is proposed as a %s', async (cell, type, text) => {
    const notes = [];
    const onNote = ({ message }) => notes.push(message);
    const file = await parquetOf(
      book([
        ['Item', 'x'],
        ['a', cell],
      ]),
      { headerRow: 1, onNote },
    );
    expect(await duck(`SELECT typeof(x), x::text FROM ${file}`)).toEqual([[type, text]]);
    expect(notes.some((note) => note.includes('"unit"'))).toBe(type === 'INTERVAL');
  });

  test.each([
    ['values', [['a', 'b', 1.5, 2, 1.25, 7, true, 44259, 44259.5, 0.5, '-1:30']]],
    ['only nulls', [['a']]],
    ['no rows', []],
  ])("Arrow's Rust reader opens every type, with %s", async (_, rows) => {
    const types = 'text number integer decimal bigint boolean date datetime time'.split(' ');
    const schema = {
      // This name has the bytes that stand before the list of row groups.
      '\x16\0\x19': { type: 'text', column: 'A' },
      ...Object.fromEntries(types.map((type) => [type, { type }])),
      spent: { type: 'duration', unit: 'seconds' },
    };
    const source = book([['Item', ...types, 'spent'], ...rows]);
    const table = readParquet(Buffer.concat(await collect(toParquet(source, { schema, range: 'A1:K2' }))));
    const sizes = table.recordBatches().map(({ numRows, numColumns }) => [numRows, numColumns]);
    expect(sizes).toEqual(rows.map(() => [1, 11]));
  });

  test('a table with no rows keeps its columns', async () => {
    const file = await parquetOf(book([['Item', 'Booked', 'Amount', 'Id']]), { schema: SCHEMA });
    expect(await duck(`SELECT count(amount) FROM ${file}`)).toEqual([['0']]);
  });
});
