// Sheets that are too long to be sketched whole. What was put into them must come out, as it does from a short one.
import { expect, test } from 'vitest';
import { openBook } from '../../src/open.js';
import { surveySheet } from '../../src/table/survey.js';
import { bookOf, excelTable, seeded, tablesOf } from './helpers.js';

const HEADER = ['Name', 'Kind', 'Units', 'Amount'];
const LENGTH = 30_000;

function entries(count, random) {
  return Array.from({ length: count }, (_, index) => [
    `Item ${index}`,
    'abc'[random(3)],
    1 + random(900),
    random(99_999) / 100,
  ]);
}

/** The amounts are added in whole cents. */
const totalOf = (labels, rows) => [
  ...labels,
  rows.reduce((sum, row) => sum + row[2], 0),
  rows.reduce((sum, row) => sum + Math.round(row[3] * 100), 0) / 100,
];

test('the sketch does not grow with the rows, and chance makes no total', async () => {
  const random = seeded(1);
  const sizes = [];
  for (const length of [LENGTH, 3 * LENGTH]) {
    const { rows, tables } = await surveySheet(await openBook(bookOf([HEADER, ...entries(length, random)])), 'S');
    expect(tables).toMatchObject([{ range: { bottom: length + 1 }, totals: [], suspects: [] }]);
    sizes.push(rows.length);
  }
  expect(Math.max(...sizes)).toBeLessThan(LENGTH / 4);
});

test.each([
  ['below groups of 7', 7, false, ['Sum', null]],
  ['below groups of 5,000', 5000, false, ['X', null]],
  ['above groups of 40', 40, true, ['X', null]],
  ['that look like data', 25, false, ['X', 'a']],
])('subtotals %s', async (_, size, isAbove, labels) => {
  const random = seeded(size);
  const groups = Array.from({ length: Math.floor(LENGTH / size) }, () => entries(size, random));
  const body = groups.flatMap((group) =>
    isAbove ? [totalOf(labels, group), ...group] : [...group, totalOf(labels, group)],
  );
  const rows = [HEADER, ...body, totalOf(['Kaikki', null], groups.flat()), [], ['Source: made up']];
  const subtotals = groups.map((_, index) => 2 + index * (size + 1) + (isAbove ? 0 : size));
  expect(await tablesOf(rows)).toMatchObject([
    { lastRow: body.length + 2, totalRows: [...subtotals, body.length + 2], doubtful: false },
  ]);
});

test('rows with optional columns are folded too, and their total is still found', async () => {
  const random = seeded(5);
  const cellAt = (column) => (random(2) ? null : column % 3 ? 1 + random(900) : 'abc'[random(3)]);
  const columns = Array.from({ length: 18 }, (_, column) => column);
  const body = Array.from({ length: LENGTH }, (_, index) => [`Item ${index}`, ...columns.map(cellAt)]);
  const sumOf = (column) => (column % 3 ? body.reduce((sum, row) => sum + row[column + 1], 0) : null);
  const book = bookOf([['Name', ...columns.map((column) => `Field ${column}`)], ...body, ['X', ...columns.map(sumOf)]]);
  const { rows, tables } = await surveySheet(await openBook(book), 'S');
  expect(tables).toMatchObject([{ totals: [LENGTH + 2], suspects: [] }]);
  expect(rows.length).toBeLessThan(LENGTH / 20);
});

test('a total above all the rows', async () => {
  const body = entries(LENGTH, seeded(2));
  expect(await tablesOf([HEADER, totalOf(['Land', 'a'], body), ...body])).toMatchObject([{ totalRows: [2] }]);
});

test('a second table, and a header on every page', async () => {
  const random = seeded(3);
  const pages = Array.from({ length: LENGTH / 50 }, () => [HEADER, ...entries(49, random)]).flat();
  const second = [['Day', 'Rate'], ...Array.from({ length: 9000 }, (_, day) => [`Day ${day}`, 1 + random(999) / 1000])];
  expect(await tablesOf([...pages, [], ['Rates'], ...second])).toMatchObject([
    {
      range: `A1:D${LENGTH}`,
      repeatedHeaderRows: Array.from({ length: LENGTH / 50 - 1 }, (_, page) => 51 + 50 * page),
    },
    { range: `A${LENGTH + 3}:B${LENGTH + 9003}`, columns: ['Day', 'Rate'] },
  ]);
});

test('an Excel table that ends among rows like its own', async () => {
  const parts = [excelTable('Items', 'A1:D15000', 'totalsRowCount="1"')];
  const [main] = await tablesOf([HEADER, ...entries(LENGTH, seeded(4))], { parts });
  expect(main).toMatchObject({ name: 'Items', lastRow: 15_000, totalRows: [15_000], doubtful: true });
});
