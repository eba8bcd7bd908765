import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, folderWith, sample } from '../helpers.js';
import { bookOf } from '../table/helpers.js';

const REPORT = sample('report');
const lines = (text) => text.trimEnd().split(/\r?\n/);
const convert = (book, ...flags) => cli(['convert', '-', ...flags], { input: book });

test('convert --table writes the records, and says in one line what it left out', () => {
  const { status, stdout, stderr } = cli(['convert', REPORT, '--sheet', 'Sales', '--table', '--strict']);
  expect([status, ...lines(stdout).slice(0, 3)]).toEqual([
    0,
    'Region,Customer,Sales / 2023,Sales / 2024,Units / 2023,Units / 2024',
    'North,Alder & Sons,1204.5,1350.25,31,35',
    'North,Total Tools Ltd,618.4,702.1,14,18',
  ]);
  expect(lines(stdout)).toHaveLength(6);
  expect(lines(stderr)[0]).toMatch(/A4:F13.*rows 4-5.*rows 1-2.*rows 8, 12-13 \(totals\).*row 15/);
});

test('a table has no spacer rows or columns, and its header is guarded like any text', () => {
  const rows = [[null, 'Site', null, '=Flow'], [], [null, 'a', ' ', 4], [], [null, 'b,c', null, 9]];
  expect(convert(bookOf(rows), '--table').stdout).toBe('Site,\'=Flow\r\na,4\r\n"b,c",9\r\n');
});

test('a doubt names the flag that settles it, and does not fail --strict', () => {
  const book = bookOf([
    ['a', 1.5],
    ['b', 2],
    ['c', 7],
  ]);
  expect(convert(book, '--table', '--strict')).toEqual({
    status: 0,
    stdout: 'a,1.5\r\nb,2\r\nc,7\r\n',
    stderr: expect.stringMatching(/doubtful.*--header-row/),
  });
  expect(convert(book, '--table', '--header-row', 'none').stderr).not.toContain('doubtful');
});

test('without --table, empty rows and notes stay, whatever else is left out', () => {
  const { stdout } = cli(['convert', REPORT, '--sheet', 'Sales', '--header-row', '4:5', '--totals', 'skip']);
  expect(lines(stdout).map((line) => line.split(',')[0])).toEqual([
    'Region',
    'North',
    '',
    'South',
    '',
    '',
    '',
    'Figures for 2024 are provisional.',
  ]);
  expect(lines(stdout)[0]).toContain('Sales / 2024');
});

test('--header-row auto says what it drops', () => {
  expect(cli(['convert', sample('ledger'), '--header-row', 'auto']).stderr).toMatch(
    /^.*row 3 is taken as the header.*\n$/,
  );
});

test('a plain convert keeps a title, finds a column below it, and hints at --table', () => {
  expect(convert(bookOf([['T'], ['a', 'b'], [4.6, 4.6]]), '--column', 'b=raw')).toMatchObject({
    stdout: 'T,\r\na,b\r\n4.6,4.5999999999999996\r\n',
    stderr: expect.stringMatching(/title in row 1.*--table/),
  });
});

test('a plain convert hints at --table for a total at the end of a long sheet', () => {
  const rows = [['Name', 'Amount'], ...Array.from({ length: 2000 }, (_, index) => [`Item ${index}`, 7])];
  expect(convert(bookOf(rows)).stderr).toBe('');
  expect(convert(bookOf([...rows, ['Total', 14_000]])).stderr).toMatch(/row 2002.*--table/);
});

test('--all-sheets passes over a sheet with no table, and says so', () => {
  const path = folderWith();
  expect(cli(['convert', REPORT, '--table', '--all-sheets', '-o', path('out')]).stderr).toContain('"Cover": no table');
  expect(readdirSync(path('out'))).toEqual(['Sales.csv']);
});

test('tables prints JSON, and keeps control characters off the terminal', () => {
  expect(JSON.parse(cli(['tables', REPORT, '--json']).stdout)).toMatchObject([
    { sheet: 'Sales', totalRows: [8, 12, 13] },
  ]);
  const { stdout } = cli(['tables', '-'], {
    input: bookOf([
      ['a_x001B_[2J', 'b'],
      ['x', 1],
      ['y', 5],
    ]),
  });
  expect(stdout).toContain('a\\u001b[2J | b');
});
