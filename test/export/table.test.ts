import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { sample } from '../helpers.js';
import { bookOf, excelTable, exported } from '../table/helpers.js';

const REPORT = readFileSync(sample('report'));
const column = (records, key) => records.map((record) => record[key]);
const RIVERS = [
  ['Site', 'Flow'],
  ['North', 120],
  ['South', 61],
  ['East', 83],
];

describe('the main table', () => {
  test('is on the first sheet that has one, and one note accounts for every other row', async () => {
    const { records, notes, warnings } = await exported(REPORT, { table: true });
    expect(records[1]).toEqual({
      Region: 'North',
      Customer: 'Total Tools Ltd',
      'Sales / 2023': 618.4,
      'Sales / 2024': 702.1,
      'Units / 2023': 14,
      'Units / 2024': 18,
    });
    expect(column(records, 'Region')).toEqual(['North', 'North', 'South', 'South', 'South']);
    expect(notes).toMatchObject([
      {
        code: 'table',
        sheet: 'Sales',
        rows: [
          [1, 2],
          [8, 8],
          [12, 13],
          [15, 15],
        ],
      },
    ]);
    expect(warnings).toEqual([]);
  });

  test('is not a list of contents, nor on a hidden sheet', async () => {
    const contents = [
      ['Sheet', 'About'],
      ['T', 'Old rivers'],
      ['U', 'Rivers'],
      ['V', 'Lakes'],
    ];
    const sheets = ['T', 'U', 'V'].map((name) => ({ name, rows: RIVERS, state: name === 'T' ? 'hidden' : undefined }));
    expect((await exported(bookOf(contents, {}, ...sheets), { table: true })).notes).toMatchObject([{ sheet: 'U' }]);
  });

  test('keeps totals and merges if asked', async () => {
    const { records } = await exported(REPORT, { table: true, totals: 'keep', merged: 'first' });
    expect(column(records, 'Region')).toEqual([
      'North',
      null,
      'North total',
      'South',
      null,
      null,
      'South total',
      'All regions',
    ]);
  });

  test.each([
    [
      { headerRow: 'none' },
      [
        ['a', 1.5],
        ['b', 2],
        ['c', 7],
      ],
      3,
    ],
    [
      { headerRow: 1 },
      [
        ['a', 1.5],
        ['b', 2],
        ['c', 7],
      ],
      2,
    ],
    [{ totals: 'keep' }, [...RIVERS, ['Total', 20]], 4],
    [{ range: 'A6:B9' }, [...RIVERS, ['Lakes'], ...RIVERS], 3],
  ])('%j settles its doubt', async (options, rows, count) => {
    const codes = ({ notes }) => notes.map(({ code }) => code);
    expect(codes(await exported(bookOf(rows), { table: true }))).toEqual(['table', 'doubtful-table']);
    const settled = await exported(bookOf(rows), { table: true, ...options });
    expect([codes(settled), settled.records.length]).toEqual([['table'], count]);
  });

  test('has no record for a row of blank texts', async () => {
    expect((await exported(bookOf(RIVERS.toSpliced(2, 0, [' ', ''])), { table: true })).records).toHaveLength(3);
  });
});

describe('another table', () => {
  const rows = RIVERS.map((row, index) => [
    ...row,
    ...([
      ['Unit', 'Size'],
      ['m', 1],
      ['km', 1000],
    ][index] ?? []),
  ]);
  const names = '<definedName name="Two">S!$A$1:$B$3</definedName><definedName name="Rate">0.2</definedName>';
  const BOOK = bookOf(rows, { parts: [excelTable('Units', 'C1:D3')], names });

  test.each([
    ['units', 'Unit', ['m', 'km']],
    ['Two', 'Site', ['North', 'South']],
  ])('by the name %s', async (table, key, fields) => {
    expect(column((await exported(BOOK, { table })).records, key)).toEqual(fields);
  });

  test('as `tables` listed it, with corrections', async () => {
    const [listed] = await (await openWorkbook(REPORT)).tables();
    expect((await exported(REPORT, { table: JSON.parse(JSON.stringify(listed)) })).records).toHaveLength(5);
    const table = { ...listed, lastRow: 8, totalRows: [6], columns: listed.columns.with(0, 'Area') };
    expect(column((await exported(REPORT, { table })).records, 'Area')).toEqual(['North', 'North total']);
  });

  test.each([
    [{ table: 'Unit' }, 'table-not-found', /the names are "Units", "Two"/],
    [{ table: 'Rate' }, 'table-not-found', /does not stand for one block/],
    [{ table: 'Two', range: 'A:B' }, 'invalid-argument', /`range`/],
    [{ table: { range: 'A1' } }, 'invalid-argument', /`tables\(\)`/],
    [{ table: true, headerRow: [8, 9] }, 'invalid-argument', /rows 8-9 are empty/],
    [{ headerRow: [2, 1] }, 'invalid-argument', /not 2:1/],
    [{ totals: 'drop' }, 'invalid-argument', /skip, keep/],
    [{ merged: true }, 'invalid-argument', /fill, first/],
    [{ hidden: 'hide' }, 'invalid-argument', /keep, skip/],
  ])('%j is refused', (options, code, message) =>
    expect(exported(BOOK, options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) }),
  );

  test('that is a list in one column needs its header row, as the error says', async () => {
    const names = ['Bo', 'Cy', 'Alexandra of Denmark', '(unknown)'];
    const book = bookOf([['Guests'], [], ['Name'], [names[0]], [], ...names.slice(1).map((name) => [name])]);
    await expect(exported(book, { table: true })).rejects.toMatchObject({
      code: 'table-not-found',
      message: expect.stringMatching(/one column.*`headerRow`/),
    });
    expect((await exported(book, { table: true, headerRow: 3 })).records).toEqual(names.map((Name) => ({ Name })));
  });

  test('is not found on a cover', () =>
    expect(exported(REPORT, { table: true }, 'Cover')).rejects.toMatchObject({
      code: 'table-not-found',
      sheet: 'Cover',
    }));
});

test.each([
  ['text', 'North', 0, 'North'],
  ['a date', { value: 42829, format: 14 }, 2, '2017-04-04'],
  ['a number in the first column', 17, 0, 17],
  ['an amount in the first column', 17.5, 0, null],
  ['an amount', 17, 2, null],
  ['an amount typed as text', '1,200', 2, null],
])('merged %s', async (_, cell, at, repeated) => {
  const rows = [
    ['A', 'B', 'C', 'D'],
    [5, 'x', 4, 11],
    [6, 'y', 9, 23],
    [8, 'z', 2, 47],
  ];
  [rows[1][at], rows[2][at]] = [cell, null];
  const letter = 'ABCD'[at];
  const { records } = await exported(bookOf(rows, { merges: [`${letter}2:${letter}3`] }), { table: true });
  expect(records[1][letter]).toBe(repeated);
});

test('a heading that is merged across the table stays out of its amounts', async () => {
  const { records } = await exported(bookOf(RIVERS.toSpliced(2, 0, ['Lowland']), { merges: ['A3:B3'] }), {
    table: true,
  });
  expect(records[1]).toEqual({ Site: 'Lowland', Flow: null });
});

describe('without a table', () => {
  test('totals and notes are kept, under one header row, with a hint', async () => {
    const { records, notes } = await exported(REPORT, {}, 'Sales');
    expect(column(records, 'Region').slice(-2)).toEqual(['All regions', 'Figures for 2024 are provisional.']);
    expect(notes).toMatchObject([
      { code: 'header', rows: [[1, 2]] },
      { code: 'table-hint', message: expect.stringMatching(/rows 8, 12-13.*`table`/) },
    ]);
  });

  test('each option works alone', async () => {
    const { records, notes } = await exported(REPORT, { headerRow: [4, 5], totals: 'skip', merged: 'fill' }, 'Sales');
    expect(records.map((record) => [record.Region.slice(0, 5), record['Units / 2024']])).toEqual([
      ['North', 35],
      ['North', 18],
      ['South', 27],
      ['South', 12],
      ['South', 2],
      ['Figur', null],
    ]);
    expect(notes).toMatchObject([
      {
        code: 'left-out',
        rows: [
          [8, 8],
          [12, 13],
        ],
      },
    ]);
  });
});

test.each([true, false])('hidden rows and columns are left out only if asked, with table: %s', async (table) => {
  const before = '<cols><col min="3" max="3" hidden="1"/></cols>';
  const book = bookOf(
    RIVERS.map((row, index) => [...row, index ? 0.5 : 'Secret']),
    { hiddenRows: [3], before },
  );
  expect(column((await exported(book, { table })).records, 'Secret')).toEqual([0.5, 0.5, 0.5]);
  const { records, notes } = await exported(book, { table, hidden: 'skip' });
  expect(records).toEqual([
    { Site: 'North', Flow: 120 },
    { Site: 'East', Flow: 83 },
  ]);
  expect(notes[0].message).toContain('left out row 3 (hidden), column C (hidden)');
});
