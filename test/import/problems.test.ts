import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { toParquet } from '../../src/export/parquet/index.js';
import { openWorkbook } from '../../src/index.js';
import { book, collect } from '../helpers.js';
import { error, imported } from './helpers.js';

const schema = { A: { type: 'integer', required: true }, B: { type: 'integer' } };
const rows = [
  ['A', 'B'],
  [1, 2],
  [' two', 2.5],
  [3, 4],
  [null, 5],
  [6, error('#N/A')],
];
const range = 'A1:B6';

test("a problem has the cell's text", async () => {
  const { problems } = await imported(book(rows), schema, { range });
  expect(problems.map(({ ref, text }) => [ref, text])).toEqual([
    ['A3', ' two'],
    ['B3', '2.5'],
    ['A5', undefined],
    ['B6', '#N/A'],
  ]);
});

test('each promise of onProblem settles before the import goes on or ends', async () => {
  const events = [];
  const onProblem = async ({ ref }) => {
    events.push(`start ${ref}`);
    await setImmediate();
    events.push(`end ${ref}`);
  };
  for await (const { row } of (await openWorkbook(book(rows))).import(schema, { range, onProblem })) events.push(row);
  expect(events.join(', ')).toBe('2, start A3, end A3, start B3, end B3, 4, start A5, end A5, start B6, end B6');
});

test.each([
  ['an import', async (options) => (await openWorkbook(book(rows))).import(schema, options)],
  ['Parquet', (options) => toParquet(book(rows), { schema, ...options })],
])('a rejected promise fails %s, even for the last row', async (_, start) => {
  const failure = new Error('the disk is full');
  const onProblem = ({ row }) => (row === 6 ? Promise.reject(failure) : undefined);
  await expect(collect(await start({ range, onProblem }))).rejects.toBe(failure);
});
