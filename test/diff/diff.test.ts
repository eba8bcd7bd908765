import { expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { diffWorkbooks } from '../../src/index.js';
import { book, sample } from '../helpers.js';

test.each([
  [1, 1, undefined],
  [1, 1.00000000000001, 'changed'],
  [1, -1, 'changed'],
  [1, '1', 'changed'],
  [null, 0, 'added'],
  ['a', null, 'removed'],
  [0.1 + 0.2, 0.3, 'invisible'],
  [1.1, { raw: '1.1' }, 'invisible'],
  [-130.9899999999907, { raw: '-130.98999999999' }, 'invisible'],
  ['', null, 'invisible'],
  [42829, { value: 42829, format: 14 }, 'format'],
  [{ value: 2, formula: '1+1' }, 2, 'formula'],
  [{ formula: 'B1' }, { formula: 'B1' }, undefined],
  [{ formula: 'B1' }, { formula: 'B1*100' }, 'changed'],
  [{ formula: 'B1' }, null, 'removed'],
])('%j to %j is %s', async (before, after, kind) => {
  const report = await diffWorkbooks(book([[before]]), book([[after]]));
  expect(report.differences.map((difference) => difference.kind)).toEqual(kind ? [kind] : []);
  expect(report.realChanges).toBe(Number(['changed', 'added', 'removed'].includes(kind)));
});

test('sheets are matched by name, and cells by address', async () => {
  const before = writeWorkbook([{ name: 'Old' }, { name: 'S', rows: [[1, 2], [], [3]] }]);
  const after = writeWorkbook([{ name: 'S', rows: [[null, 2], [9], [3]] }, { name: 'New' }]);
  expect((await diffWorkbooks(before, after)).differences).toMatchObject([
    { kind: 'sheet-removed', sheet: 'Old' },
    { kind: 'removed', ref: 'A1', before: { raw: '1' } },
    { kind: 'added', ref: 'A2', after: { raw: '9' } },
    { kind: 'sheet-added', sheet: 'New' },
  ]);
});

test('dates are compared as days across the two date systems', async () => {
  const day = (value, date1904) => book([[{ value, format: 14 }]], { date1904 });
  expect((await diffWorkbooks(day(42829, false), day(41367, true))).realChanges).toBe(0);
  expect((await diffWorkbooks(day(42829, false), day(42829, true))).realChanges).toBe(1);
});

test('the sample ledger, saved again by LibreOffice, has no real change', async () => {
  const { realChanges, counts } = await diffWorkbooks(sample('ledger'), sample('ledger-libreoffice'), {
    maxExamples: 0,
  });
  expect([realChanges, counts.invisible > 0]).toEqual([0, true]);
});
