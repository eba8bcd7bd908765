// Each decoder against the reader of cell objects, and each sink against the records.
import { writeFileSync } from 'node:fs';
import { Decimal } from 'decimal.js';
import { readParquet } from 'parquet-wasm/node';
import { expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { csvSink } from '../../src/export/csv/sink.js';
import { CsvWriter } from '../../src/export/csv/writer.js';
import { toParquet } from '../../src/export/parquet/index.js';
import { RecordBatch } from '../../src/import/batch.js';
import { decoderOf } from '../../src/import/values/decoders.js';
import { ValueReader } from '../../src/import/values/values.js';
import { FieldReader } from '../../src/import/values/views.js';
import { openBook } from '../../src/open.js';
import { book, collect, folderWith } from '../helpers.js';
import { seeded } from '../table/helpers.js';
import { duck, imported } from './helpers.js';

const random = seeded(28);
const pick = (choices) => choices[random(choices.length)];
const signed = (x) => (random(3) === 0 ? -x : x);
const NUMBERS = [
  () => random(1000),
  () => random(1e6) / 100,
  () => (random(1e6) + 0.5) / 10 ** random(8),
  () => random(1e6) * 0.01 * (1 + random(30) / 100),
  () => (random(1e9) / 1e9) * 10 ** (random(26) - 10),
  () => 10 ** (random(24) - 9) * (1 + (random(9) - 4) * 2 ** -52),
  () => 131 - 0.01000000000931 + random(1000),
  () => 0,
];
const DAYS = [
  () => random(60_000),
  () => 40_000 + random(1e9) / 1e5,
  () => 45_000 - 1e-9,
  () => 2_958_465 - random(2000),
];
const PIECES = [
  'a',
  'Z',
  '7',
  ' ',
  '\n',
  '"',
  ',',
  '=',
  'é',
  'e\u0301',
  '\u00a0',
  '\u200b',
  'я',
  '請',
  'か\u3099',
  '😀',
  'n/a',
];
const CELLS = [
  () => ({ value: signed(pick(NUMBERS)()), format: pick([0, 4, 10, '00000']) }),
  () => ({ value: signed(pick(NUMBERS)()) }),
  () => ({ value: pick(DAYS)(), format: pick([14, 22, 20, 46, 0]) }),
  () => ({ value: Array.from({ length: random(4) }, () => pick(PIECES)).join(''), format: pick([0, '00000']) }),
];
const COLUMNS = [
  { type: 'text' },
  { type: 'text', tidy: true, nulls: ['n/a', 'é'] },
  { type: 'number' },
  { type: 'integer' },
  { type: 'decimal' },
  ...[0, 2, 6, 15, 21, 30].map((scale) => ({ type: 'decimal', scale })),
  { type: 'decimal', scale: 2, precision: 5 },
  { type: 'decimal', scale: 9, precision: 18 },
  { type: 'date' },
  { type: 'datetime' },
];
const rows = Array.from({ length: 4000 }, () => [pick(CELLS)()]);
const sources = [book(rows), book(rows, { date1904: true })];

test.each(COLUMNS)('the decoder of %j gives what the reader gives', async (fields) => {
  const column = { key: 'x', ...fields };
  const [plain, fast] = [0, 1].map(() => new ValueReader(column, {}, new FieldReader({}, Infinity)));
  const decode = decoderOf(fast);
  const batch = new RecordBatch([column]);
  const csv = [0, 1].map(() => csvSink([column], new CsvWriter(',', false)));
  const [expected, actual] = [[], []];
  for (const source of sources) {
    for await (const cells of (await openBook(source)).scan(0)) {
      for (let cell = 0; cell < cells.length; cell++) {
        const value = plain.read(cells.cell(cell));
        batch.clear(cells);
        batch.length = 1;
        if (!decode(cells, cell, batch, 0)) {
          fast.read(cells.cell(cell));
          continue;
        }
        expected.push(value);
        actual.push(batch.value(0, 0));
        csv[0].write(batch);
        batch.box(0, value);
        csv[1].write(batch);
      }
    }
  }
  expect(actual.length).toBeGreaterThan(200);
  expect(actual).toEqual(expected);
  expect(Buffer.from(csv[0].end()).toString()).toBe(Buffer.from(csv[1].end()).toString());
  for (const count of ['rounded', 'untidy', 'unpadded']) expect(fast[count].count).toBe(plain[count].count);
});

const spellings = {
  number: (text) => Number(text),
  integer: (text) => Number(text),
  decimal: (text) => new Decimal(text).toFixed(),
  datetime: (text) => text.replace(' ', 'T').replace(/\.\d+$/, (part) => part.padEnd(4, '0')),
};

test.each(COLUMNS)('Parquet holds the records of %j, within the bounds that it states', async (column) => {
  const schema = { x: { ...column, column: 'A' } };
  const options = { headerRow: 'none', range: 'A1:A4000', totals: 'keep' };
  const refused = new Set();
  const onProblem = ({ row }) => refused.add(row);
  const bytes = Buffer.concat(await collect(toParquet(sources[0], { ...options, schema, onProblem })));
  const path = folderWith()('x.parquet');
  writeFileSync(path, bytes);
  const records = await imported(sources[0], schema, options);
  const expected = records.values.flat().filter((_, at) => !refused.has(records.rows[at]));
  const spell = (text) => (text === null ? null : (spellings[column.type] ?? String)(text));
  expect((await duck(`SELECT x::VARCHAR FROM '${path}'`)).flat().map(spell)).toEqual(expected);
  const [[min, max, nulls]] = await duck(`SELECT min(x)::VARCHAR, max(x)::VARCHAR, count(*) - count(x) FROM
    (SELECT list(x) AS xs FROM '${path}'), unnest(xs) AS each(x)`);
  const [stated] = await duck(
    `SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('${path}')`,
  );
  expect([spell(stated[0]), spell(stated[1]), stated[2]]).toEqual([spell(min), spell(max), nulls]);
  expect(
    readParquet(bytes)
      .recordBatches()
      .reduce((sum, { numRows }) => sum + numRows, 0),
  ).toBe(expected.length);
});

test('repeated values go through a dictionary, and booleans through bits', async () => {
  const names = ['a', 'ab', 'abcd', 'abcde', 'Größe', null];
  const table = Array.from({ length: 700 }, (_, at) => [
    at,
    pick(names),
    pick([1.5, -2, null]),
    pick([true, false, null]),
    7,
  ]);
  const types = ['integer', 'text', 'decimal', 'boolean', 'integer'];
  const schema = Object.fromEntries(types.map((type, at) => ['ABCDE'[at], { type, column: 'ABCDE'[at] }]));
  const path = folderWith()('x.parquet');
  const options = { schema, headerRow: 'none', totals: 'keep' };
  writeFileSync(path, Buffer.concat(await collect(toParquet(book(table), options))));
  expect(await duck(`SELECT A, B, C::DOUBLE, D, E FROM '${path}'`)).toEqual(
    table.map((row) => row.map((value) => (value === null ? null : String(value)))),
  );
  const encodings = await duck(`SELECT encodings LIKE '%DICTIONARY%' FROM parquet_metadata('${path}')`);
  expect(encodings.flat().join()).toBe('false,true,true,false,true');
});

test('a sheet that fits the budget is read from the file once', async () => {
  const reader = await openBook(
    book([
      ['A', 'B'],
      ['x', 1],
      ['y', 2],
    ]),
  );
  const scan = reader.scan.bind(reader);
  let scans = 0;
  reader.scan = (...args) => {
    scans++;
    return scan(...args);
  };
  const { importRecords } = await import('../../src/export/imported.js');
  const records = (await collect(importRecords(reader, { B: { type: 'number' } }, {}))).flat();
  expect([scans, records.map(({ record }) => record.B)]).toEqual([1, [1, 2]]);
});

test('the batches that were kept are not used for a display, which needs the conditional formats', async () => {
  const rule = '<cfRule type="cellIs" dxfId="0" priority="1" operator="greaterThan"><formula>5</formula></cfRule>';
  const after = `<conditionalFormatting sqref="B2:B3">${rule}</conditionalFormatting>`;
  const parts = workbookParts([
    {
      name: 'S',
      rows: [
        ['A', 'B'],
        ['x', 1],
        ['y', 7],
      ],
      after,
    },
  ]);
  const formats = '<dxfs><dxf><numFmt numFmtId="200" formatCode="0.00"/></dxf></dxfs>';
  parts['xl/styles.xml'] = parts['xl/styles.xml'].replace('</styleSheet>', `${formats}$&`);
  expect((await imported(zip(parts), { B: { type: 'text', view: 'display' } })).values).toEqual([['1'], ['7.00']]);
});

test('a column that would not shrink is stored as it is', async () => {
  const table = Array.from({ length: 3000 }, (_, at) => [(1 + random(1e9)) * 1e-9 + random(1e3), `Order number ${at}`]);
  const schema = { A: { type: 'number', column: 'A' }, B: { type: 'text', column: 'B' } };
  const path = folderWith()('x.parquet');
  writeFileSync(
    path,
    Buffer.concat(await collect(toParquet(book(table), { schema, headerRow: 'none', totals: 'keep' }))),
  );
  expect(await duck(`SELECT compression FROM parquet_metadata('${path}')`)).toEqual([['UNCOMPRESSED'], ['SNAPPY']]);
  expect(await duck(`SELECT A, B FROM '${path}'`)).toEqual(table.map(([x, name]) => [`${Number(x.toFixed(9))}`, name]));
});
