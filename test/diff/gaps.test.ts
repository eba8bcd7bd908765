import { expect, test } from 'vitest';
import { Gaps } from '../../src/diff/align/gaps.js';
import { readMarks } from '../../src/diff/align/marks.js';
import { Version } from '../../src/diff/version.js';
import { edits, items, range, workbookOf } from './helpers.js';

const list = items(20);
/** The rows, and then others from row `at` on. */
const withFar = (rows, at, far = [['Note', 'kept for the auditors']]) => [
  ...rows,
  ...range(at - rows.length - 1, () => []),
  ...far,
];
const newItems = (length) => range(length, (i) => [`N-${i}`, 50 + i, 0.125 + i]);
const rowsAdded = (first, length) => range(length, (i) => `row-added ${first + i}:${first + i}`);

test('only the lines near cells are left to align', async () => {
  const version = await Version.open('first', workbookOf(withFar(list, 100_000)), {});
  const { filledRows } = await readMarks(version.scan('S'), 0);
  const gaps = Gaps.between([filledRows, filledRows], 16);
  expect([20, 36, 37, 99_983, 99_984, 100_000].map((row) => gaps.close(row))).toEqual([20, 36, 0, 0, 37, 53]);
  expect([36, 37, 53].map((row) => gaps.open(row))).toEqual([36, 99_984, 100_000]);
});

test.each([
  ['an edit above', withFar(list.with(2, ['P-102', 4, 99]), 9000), ['changed C3']],
  ['an edit below', withFar(list, 9000, [['Note', 'gone']]), ['changed B9000']],
  ['a row inserted above', withFar(list.toSpliced(5, 0, ...newItems(1)), 9001), ['row-added 6:6']],
  ['a row removed above', withFar(list.toSpliced(5, 1), 8999), ['row-removed 6:6']],
  ['more rows inserted than a margin holds', withFar(list.toSpliced(5, 0, ...newItems(300)), 9300), rowsAdded(6, 300)],
  ['a blank row inserted', withFar(list, 9001), ['row-added 9000:9000']],
  ['the far row deleted', list, ['row-removed 9000:9000']],
])('across a long gap: %s', async (_, after, expected) => {
  expect(await edits(withFar(list, 9000), after)).toEqual(expected);
});

test('a reference into a gap, or past it, follows an inserted row', async () => {
  const sheet = (rows, inside, past) => withFar([[{ value: 1, formula: `$C$${inside}+$B$${past}` }], ...rows], past);
  const inserted = list.toSpliced(5, 0, ...newItems(1));
  expect(await edits(sheet(list, 5000, 9000), sheet(inserted, 5001, 9001))).toEqual(['row-added 7:7']);
  expect(await edits(sheet(list, 5000, 9000), sheet(inserted, 5000, 9001))).toEqual(['formula A1', 'row-added 7:7']);
});

test('columns have gaps too, and a key finds its rows after one', async () => {
  const sheet = (rows, column) =>
    withFar([[...range(column, () => null), 'Far']], 5000, [['Code', 'Count', 'Price'], ...rows]);
  const after = sheet(list.toReversed().with(0, ['P-119', 2, 7]), 3000);
  expect(await edits(sheet(list, 3000), after, { key: 'Code' })).toEqual(['changed C5001']);
});
