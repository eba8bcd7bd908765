import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { book, bookWith, CLI, cellsOf, cli, folderWith, sample } from '../helpers.js';

const convert = (bytes, ...flags) => cli(['convert', '-', ...flags], { input: bytes });
const read = (path) => readFileSync(path, 'utf8');
const numbered = (count) => Array.from({ length: count }, (_, index) => [index + 1]);

test("the ledger's sum in a DECIMAL column is the exact sum of its formula-bar values", async () => {
  const csv = folderWith()('ledger.csv');
  expect(cli(['convert', sample('ledger'), '--header-row', 'auto', '-o', csv]).status).toBe(0);
  const connection = await (await DuckDBInstance.create()).connect();
  const query = "SELECT sum(Amount)::VARCHAR FROM read_csv($1, header = true, types = {'Amount': 'DECIMAL(38, 20)'})";
  const [[sum]] = (await connection.runAndReadAll(query, [csv])).getRows();
  const amounts = (await cellsOf(sample('ledger'))).filter(({ column, type }) => column === 6 && type === 'number');
  expect(new Decimal(sum).toFixed()).toBe(Decimal.sum(...amounts.map(({ formulaBar }) => formulaBar)).toFixed());
  expect(sum).toBe('1215.68500000000000000000');
});

describe('CSV', () => {
  test.each([
    ['keeps cells in place', [[], [null, 1], [], [2, null, 3]], [], ',,\r\n,1,\r\n,,\r\n2,,3\r\n'],
    ['quotes what needs it', [['a,b', 'é "q"', 'x\ny', '日本']], [], '"a,b","é ""q""","x\ny",日本\r\n'],
    [
      'has plain numbers and ISO dates',
      [[1e21, -1.5e-7, 5, { value: 42829.5, format: 22 }, true]],
      [],
      '1000000000000000000000,-0.00000015,5,2017-04-04T12:00:00,TRUE\r\n',
    ],
    [
      'takes a range',
      [
        [1, 2],
        [3, 4],
      ],
      ['--range', 'B2:C9'],
      '4,\r\n',
    ],
    ['starts at a header row', [['T'], ['a', 'b'], [1, 2]], ['--header-row', '2'], 'a,b\r\n1,2\r\n'],
    [
      'takes a view for a column',
      [[], ['a', 'b'], [4.6, 4.6]],
      ['--column', 'b=raw'],
      ',\r\na,b\r\n4.6,4.5999999999999996\r\n',
    ],
    [
      'follows a locale',
      [[{ value: 1234.5, format: 4 }, 'a;b']],
      ['--values', 'display', '--locale', 'de', '--delimiter', ';', '--bom'],
      '\ufeff1.234,50;"a;b"\r\n',
    ],
    ['prints as an old JDK', [[2 ** -31]], ['--values', 'java', '--jdk', '17'], '4.6566128730773926E-10\r\n'],
    ['of one column quotes an empty cell', [['a'], [], [''], [1]], [], 'a\r\n""\r\n""\r\n1\r\n'],
    ['may be empty', [], [], ''],
  ])('%s', (_, rows, flags, stdout) =>
    expect(convert(book(rows), ...flags)).toEqual({ status: 0, stdout, stderr: '' }),
  );

  test('guards formulas, and never a number or a lone dash', () => {
    const row = ['=1+1', '@a', '-a', '+a', '-', '-5', -5, { value: -5, format: '"$"0' }, { value: 1, format: '"=a"0' }];
    const { stdout, stderr } = convert(book([row]), '--values', 'display');
    expect([stdout, stderr]).toEqual([
      "'=1+1,'@a,'-a,'+a,-,-5,-5,-$5,'=a1\r\n",
      expect.stringContaining('5 text fields'),
    ]);
    expect(convert(book([['=1+1']]), '--no-guard').stdout).toBe('=1+1\r\n');
  });

  test('has one width, also when the widest row comes late', () => {
    const lines = convert(book([...numbered(20_000), [1, 2, 3]])).stdout.split('\r\n');
    expect([lines[0], lines.at(-2)]).toEqual(['1,,', '1,2,3']);
  });

  test('says so if the sheet hid its width', () => {
    const { stdout, stderr } = convert(
      bookWith(`${'<row><c><v>1</v></c></row>'.repeat(20_000)}<row><c/><c><v>2</v></c></row>`),
    );
    expect([stdout.slice(-7), stderr]).toEqual(['1\r\n,2\r\n', expect.stringContaining('S!B20001')]);
  });

  test('refuses to fill the way to a stray cell', () => {
    const stray = bookWith('<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>');
    expect(convert(stray)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/XFD1048576.*--range/) });
    expect(convert(stray, '--range', 'A1:B9').stdout).toBe('1,\r\n');
  });
});

test('JSON Lines follow the extension, and keep the order of the columns', () => {
  const path = folderWith({
    in: book([
      ['b', 2023, '__proto__'],
      [1e21, null, '=x'],
    ]),
  });
  cli(['convert', path('in'), '-o', path('out.jsonl')]);
  expect(read(path('out.jsonl'))).toBe('{"b":1e+21,"2023":null,"__proto__":"=x"}\n');
});

test.each(['value', 'decimal'])('JSON Lines has an exponent past 2^53, under the %s view', (view) => {
  const { stdout } = convert(book([['x'], [6.02e23], [-9.1e15], [9e15], [1e-9]]), '--to', 'jsonl', '--values', view);
  expect(stdout).toBe('{"x":6.02e+23}\n{"x":-9.1e+15}\n{"x":9000000000000000}\n{"x":0.000000001}\n');
});

describe('several sheets', () => {
  const names = ['../up', 'con', 'a:b', 'A?B', '2'];
  const bytes = writeWorkbook(names.map((name, index) => ({ name, rows: [[index]] })));

  test('those left out are named', () => {
    expect(convert(bytes)).toMatchObject({ stdout: '0\r\n', stderr: expect.stringContaining('not "con", "a:b"') });
    expect(['2', '3'].map((sheet) => convert(bytes, '--sheet', sheet).stdout)).toEqual(['4\r\n', '2\r\n']);
  });

  test('an .html file gets them all, each under its name', () => {
    const path = folderWith();
    const sheets = [
      { name: '<A>', rows: [['first']] },
      { name: 'B', state: 'hidden', rows: [['second']] },
    ];
    convert(writeWorkbook(sheets), '--all-sheets', '-o', path('book.html'));
    const texts = [...read(path('book.html')).matchAll(/>([^<\n]+)</g)].map(([, text]) => text);
    const titles = ['&#60;A&#62;', 'B (hidden)'];
    expect(texts).toEqual(['Workbook', ...titles, titles[0], 'first', titles[1], 'second']);
  });

  test.each([
    ['out.jsonl', 'S.jsonl', '{"a":1,"b":2}\n'],
    ['out.tsv', 'S.tsv', 'a\tb\r\n1\t2\r\n'],
    ['out.v2', 'S.csv', 'a,b\r\n1,2\r\n'],
    ['out.html/', 'S.html', expect.stringContaining('<table')],
  ])('the folder %s gets %s', (folder, file, content) => {
    const path = folderWith();
    const rows = [
      ['a', 'b'],
      [1, 2],
    ];
    convert(book(rows), '--all-sheets', '-o', path(folder));
    expect(read(path(`${folder}/${file}`))).toEqual(content);
  });

  test('a second --sheet is refused, and a second setting is told of', () => {
    expect(convert(bytes, '--sheet', 'con', '--sheet', '2')).toEqual({
      status: 2,
      stdout: '',
      stderr: 'xlsx-fidelity: --sheet was given more than once, and takes one value\n',
    });
    expect(convert(bytes, '--sheet=2', '--sheet=2', '--to', 'jsonl', '--to', 'csv')).toMatchObject({
      stdout: '4\r\n',
      stderr: expect.stringMatching(/^xlsx-fidelity: --to was given more than once.*the last is used\n.*only "2"/),
    });
  });

  test('their names cannot steer a path', () => {
    const path = folderWith();
    convert(bytes, '--all-sheets', '-o', path('out'));
    expect(readdirSync(path(), { recursive: true }).sort()).toEqual([
      'out',
      ...['2', 'A_B_2', '_._up', '_con', 'a_b'].map((name) => `out/${name}.csv`),
    ]);
  });
});

describe('nothing is lost in silence', () => {
  test('lost digits warn, and --strict fails without output', () => {
    const out = folderWith({ 'out.csv': 'old' })('out.csv');
    expect(cli(['convert', sample('identifiers')])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/1 whole number.*B2.*raw/),
    });
    expect([cli(['convert', sample('identifiers'), '--strict', '-o', out]).status, read(out)]).toEqual([2, 'old']);
    expect(cli(['convert', sample('identifiers'), '--strict', '--values', 'raw']).status).toBe(0);
  });

  test('a late failure leaves the older file and nothing else', () => {
    const path = folderWith({ 'out.csv': 'old' });
    expect(convert(book([...numbered(50_000), [{ raw: 'x' }]]), '-o', path('out.csv')).status).toBe(2);
    expect([readdirSync(path()), read(path('out.csv'))]).toEqual([['out.csv'], 'old']);
  });

  test('a failure leaves no folder of --all-sheets', () => {
    const path = folderWith();
    expect(convert(book([[{ raw: 'x' }]]), '--all-sheets', '-o', path('new/out')).status).toBe(2);
    expect(readdirSync(path())).toEqual([]);
  });

  test('the input is never overwritten, even through a link', () => {
    const path = folderWith({ 'in.csv': book([[1]]) });
    symlinkSync(path('in.csv'), path('link.csv'));
    expect(cli(['convert', path('in.csv'), '-o', path('link.csv')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is the input'),
    });
  });

  const long = bookWith(`<row>${'<c s="2"><v>42829</v></c>'.repeat(8)}</row>`.repeat(250_000));

  test.each([
    ['out.csv', long],
    ['out.html', book(numbered(100_000))],
  ])('Ctrl-C leaves the older %s and nothing else', async (out, bytes) => {
    const path = folderWith({ in: bytes, [out]: 'old' });
    const child = spawn(process.execPath, [CLI, 'convert', path('in'), '-o', path(out)]);
    await expect.poll(() => readdirSync(path()), { interval: 5, timeout: 20_000 }).toHaveLength(3);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([readdirSync(path()), read(path(out))]).toEqual([['in', out], 'old']);
  });

  test('a closed pipe ends it quietly', async () => {
    const child = spawn(process.execPath, [CLI, 'convert', folderWith({ in: long })('in')]);
    const [errors, exit] = [child.stderr.toArray(), once(child, 'exit')];
    child.stdout.once('data', () => child.stdout.destroy());
    expect([await exit, await errors]).toEqual([[0, null], []]);
  });
});
