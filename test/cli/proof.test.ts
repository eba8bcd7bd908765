import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { cli, collect, folderWith } from '../helpers.js';
import { bold, bookOf, seeded } from '../table/helpers.js';

const HEADER = ['Name', 'Sales'];
const SHOPS = [
  ['Alder', 1204],
  ['Birch', 3310],
  ['Cedar', 518],
];
const BOOKS = {
  'good.xlsx': bookOf([['Shops'], HEADER, ...SHOPS, ['Total', 5032], [], ['=Source: survey']]),
  'open.xlsx': bookOf([HEADER, ...SHOPS]),
  'off.xlsx': bookOf([HEADER, ...SHOPS, ['Total', 5732]]),
};
const SCHEMA = { name: { header: 'Name', type: 'text' }, sales: { header: 'Sales', type: 'integer' } };
const lines = (text) => text.trimEnd().split(/\r?\n/);
const jsonLines = (path) =>
  (existsSync(path) ? readFileSync(path, 'utf8') : '')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

test('`failOn` throws before the first record, and only on a doubt', async () => {
  const [good, off] = await Promise.all([openWorkbook(BOOKS['good.xlsx']), openWorkbook(BOOKS['off.xlsx'])]);
  expect(await collect(good.import(SCHEMA, { failOn: 'doubt' }))).toHaveLength(3);
  for (const rows of [
    off.import(SCHEMA, { failOn: 'doubt' }),
    off.records(0, { table: true, totals: 'keep', failOn: 'doubt' }),
  ])
    await expect(rows[Symbol.asyncIterator]().next()).rejects.toMatchObject({
      code: 'doubtful-table',
      sheet: 'S',
      message: expect.stringContaining('700 less'),
    });
  await expect(collect(off.records(0, { failOn: 'doubt' }))).rejects.toMatchObject({ code: 'invalid-argument' });
});

test('--fail-on doubt exits with 1 and writes nothing, where --strict passes', () => {
  const path = folderWith(BOOKS);
  const convert = (...flags) => cli(['convert', 'off.xlsx', '--table', ...flags], { cwd: path() });
  expect(convert('--fail-on', 'doubt', '-o', 'out.csv', '--left-out', 'left.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('700 less'),
  });
  expect(readdirSync(path()).sort()).toEqual(Object.keys(BOOKS).sort());
  expect(convert('--strict').status).toBe(0);
});

test('a flag that could never fail is refused', () => {
  expect(cli(['convert', '-', '--fail-on', 'doubt'], { input: BOOKS['off.xlsx'] })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('add --table or --schema'),
  });
});

test('many files get one summary, and then a line for each that needs a look', () => {
  const path = folderWith({ ...BOOKS, 's.json': JSON.stringify(SCHEMA) });
  const convert = (...flags) =>
    cli(['convert', ...Object.keys(BOOKS), '--schema', 's.json', ...flags], { cwd: path() });
  const doubt = expect.stringMatching(/^xlsx-fidelity: off\.xlsx: "S": doubtful: /);
  expect(lines(convert().stderr)).toEqual([
    'xlsx-fidelity: 3 files, 9 records; 1 balanced, 1 unbalanced, 1 unchecked; 1 doubtful',
    doubt,
  ]);
  const failed = convert('--fail-on', 'doubt');
  expect([failed.status, failed.stdout, lines(failed.stderr)[1]]).toEqual([1, '', doubt]);
});

test('--left-out gives the place, the reason and the cells of each row', () => {
  const path = folderWith(BOOKS);
  cli(['convert', 'good.xlsx', '--table', '--left-out', 'left.csv'], { cwd: path() });
  expect(lines(readFileSync(path('left.csv'), 'utf8'))).toEqual([
    'source_file,source_sheet,source_row,reason,cells',
    'good.xlsx,S,1,above,"{""A"":""Shops""}"',
    'good.xlsx,S,2,header,"{""A"":""Name"",""B"":""Sales""}"',
    'good.xlsx,S,6,total,"{""A"":""Total"",""B"":""5032""}"',
    'good.xlsx,S,8,below,"{""A"":""=Source: survey""}"',
  ]);
});

test('--left-out has all of a sheet that --all-sheets passes over', () => {
  const path = folderWith({ 'a.xlsx': bookOf([HEADER, ...SHOPS], {}, { name: 'Cover', rows: [['Report']] }) });
  cli(['convert', 'a.xlsx', '--table', '--all-sheets', '-o', 'out', '--left-out', 'left.jsonl'], { cwd: path() });
  expect(jsonLines(path('left.jsonl')).at(-1)).toMatchObject({
    source_sheet: 'Cover',
    reason: 'no-table',
    cells: { A: 'Report' },
  });
});

test.each([
  [['--schema', 's.json', '--rejects', 'rejects.jsonl']],
  [['--schema', 's.json', '--rejects', 'rejects.jsonl', '--hidden', 'skip', '--totals', 'keep']],
  [['--table', '--hidden', 'skip']],
])('every row with a value is in exactly one file, under %j', (flags) => {
  const random = seeded(flags.length);
  const record = () => [`Item ${random(99)}`, 1 + random(9000)];
  const ODD_ROWS = [
    () => [],
    () => [' ', ' '],
    () => ['A line of text'],
    () => bold(['North']),
    () => ['Item', 'about 5'],
    () => ['Total', random(20_000)],
    () => [null, null, null, 'in the margin'],
    () => [null, random(50)],
    () => HEADER,
  ];
  const some = (count, oddShare) =>
    Array.from({ length: count }, () => (random(100) < oddShare ? ODD_ROWS[random(ODD_ROWS.length)]() : record()));
  const sheets = Array.from({ length: 80 }, () => [
    ...some(random(3), 100),
    bold(HEADER),
    record(),
    record(),
    record(),
    ...some(random(20), 35),
  ]);
  const books = sheets.map((rows, at) => [`${at}.xlsx`, bookOf(rows, { hiddenRows: [5 + random(9)] })]);
  const path = folderWith({ ...Object.fromEntries(books), 's.json': JSON.stringify(SCHEMA) });
  const args = [
    'convert',
    ...books.map(([name]) => name),
    ...flags,
    '--source-columns',
    '-o',
    'out.jsonl',
    '--left-out',
    'left.jsonl',
  ];
  expect(cli(args, { cwd: path() })).toMatchObject({ status: 0 });
  const found = ['out', 'rejects', 'left'].flatMap((name) => jsonLines(path(`${name}.jsonl`)));
  const filled = sheets.flatMap((rows, at) =>
    rows.flatMap((row, index) => (row.some((cell) => cell !== null && cell !== ' ') ? `${at}.xlsx ${index + 1}` : [])),
  );
  expect(found.map((row) => `${row.source_file} ${row.source_row}`).sort()).toEqual(filled.sort());
});

test('tables shows the controls', () => {
  const { stdout } = cli(['tables', '-'], { input: BOOKS['off.xlsx'] });
  expect(stdout).toMatch(/Balance +unbalanced\n +Control +B5 \(Sales\) is 5732, and the records add up to 5032\n/);
});
