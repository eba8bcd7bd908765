import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { book, collect } from '../helpers.js';

const recordsOf = async (rows, options?) => collect((await openWorkbook(book(rows))).records('S', options));
const TABLE = [
  ['Item', 'Price'],
  ['Tea', 4.6],
  ['Jam', 0.7 + 0.1],
];
const RECORDS = [
  { Item: 'Tea', Price: 4.6 },
  { Item: 'Jam', Price: 0.8 },
];

describe('the header', () => {
  test.each([
    ['first', []],
    ['after empty rows', [[], []]],
    ['right after a label with a colon', [['Report date:', { value: 42829, format: 14 }]]],
    ['after a title', [['Prices']]],
    ['after several titles', [['Prices'], ['2017'], [null, 'Draft'], ['Page 1'], []]],
    ['after a label and its value', [['Printed', { value: 42829, format: 14 }], []]],
  ])('is found %s', async (_, above) => expect(await recordsOf([...above, ...TABLE])).toEqual(RECORDS));

  test.each([
    [
      'may have years',
      [
        ['Item', 2023],
        ['Tea', 1],
      ],
      [{ Item: 'Tea', 2023: 1 }],
    ],
    [
      'may have a gap above rows of text',
      [
        ['A1', null, 'C1'],
        ['x', 'y', 'z'],
      ],
      [{ A1: 'x', B: 'y', C1: 'z' }],
    ],
    ['may be one column', [['Id'], [1], [2]], [{ Id: 1 }, { Id: 2 }]],
    [
      'may be narrower than one row',
      [['Id'], ['a', 'note'], ['b'], ['c']],
      [
        { Id: 'a', B: 'note' },
        { Id: 'b', B: null },
        { Id: 'c', B: null },
      ],
    ],
    ['may stand alone', [['Id', 'Name']], []],
    ['is absent from an empty sheet', [], []],
  ])('%s', async (_, rows, records) => expect(await recordsOf(rows)).toEqual(records));

  const WELLS = [
    ['A1', 'S1', 20.5, 1],
    ['A2', 'S2', 21.5, 2],
    ['A3', 'S3', 22.5, 3],
  ];
  const NAMES = ['Well', 'Sample', 'Cq', 'Count'];
  test.each([
    [
      'follows a long list of settings',
      [...Array.from({ length: 40 }, (_, n) => [`Key ${n}`, 'on']), [], NAMES, ...WELLS],
      NAMES,
    ],
    [
      'follows a line of sources',
      [['Sources', 'a.org', 'b.org'], [...NAMES, 'x', 'y'], ...WELLS.map((row) => [...row, 1, 2])],
      [...NAMES, 'x', 'y'],
    ],
    ['is the fuller of two rows with no data', [['Plate', null, 'Result'], NAMES, ['A1', 'S1', 'none', 'none']], NAMES],
    [
      'is that of a short first table',
      [['Plate', 'Lot', 'Day'], [7, 19, 3], [], NAMES, ...WELLS],
      ['Plate', 'Lot', 'Day', 'D'],
    ],
  ])('%s', async (_, rows, keys) => expect(Object.keys((await recordsOf(rows))[0])).toEqual(keys));

  test('can be given, or be none', async () => {
    expect(await recordsOf(TABLE, { headerRow: 2 })).toEqual([{ Tea: 'Jam', 4.6: 0.8 }]);
    expect(await recordsOf(TABLE, { headerRow: 'none', range: 'B2:B' })).toEqual([{ B: 4.6 }, { B: 0.8 }]);
  });

  test('gives distinct names, and __proto__ is just a key', async () => {
    const [record] = await recordsOf(
      [
        ['x', 'x', 'x_2', null, 'D', '__proto__', ' y '],
        [1, 2, 3, 4, 5, 6],
      ],
      { headerRow: 1 },
    );
    expect(Object.entries(record)).toEqual([
      ['x', 1],
      ['x_3', 2],
      ['x_2', 3],
      ['D_2', 4],
      ['D', 5],
      ['__proto__', 6],
      ['y', null],
    ]);
  });

  test('a guess that has amounts in it gives a warning', async () => {
    const workbook = await openWorkbook(book(TABLE.slice(1)));
    await collect(workbook.records(0, { headerRow: 1 }));
    expect(workbook.warnings).toEqual([]);
    await collect(workbook.records());
    expect(workbook.warnings).toMatchObject([{ code: 'doubtful-header', ref: 'A1' }]);
  });

  test('a column that turns up late is kept', async () => {
    const records = await recordsOf([['Id'], ...Array.from({ length: 100 }, (_, id) => [id]), [100, 'note']]);
    expect(records.at(-1)).toEqual({ Id: 100, B: 'note' });
  });
});

describe('views', () => {
  const ROW = [
    { value: 1.1, format: '0.00%' },
    { value: 7, format: '000' },
    { value: 1.2e21, format: 3 },
    { value: 42829, format: 14 },
    true,
  ];
  test.each([
    ['value', [1.1, 7, 1.2e21, '2017-04-04', true]],
    ['formula-bar', ['110%', '7', '1.2E+21', '4/4/2017', 'TRUE']],
    ['display', ['110.00%', '007', '1,200,000,000,000,000,000,000', '4/4/2017', 'TRUE']],
    ['raw', ['1.1000000000000001', '7', '1.2E+21', '42829', '1']],
    ['java', ['1.1', '7.0', '1.2E21', '42829.0', 'true']],
    ['text', ['1.1', '007', '1200000000000000000000', '2017-04-04', 'TRUE']],
  ])('%s', async (values, fields) => {
    expect((await recordsOf([ROW], { headerRow: 'none', values })).map(Object.values)).toEqual([fields]);
  });

  test('by column, as a name or as letters', async () => {
    const [record] = await recordsOf(TABLE, { values: 'raw', columns: { Price: 'decimal', A: 'display' } });
    expect(record.Price.times(3).toFixed()).toBe('13.8');
  });

  test.each([
    { columns: { ID: 'raw' } },
    { values: 'shown' },
    { range: 'A0' },
    { headerRow: 9 },
    { headerRow: 1, range: '2:3' },
    { errors: 'drop' },
  ])('%j is refused', (options) =>
    expect(recordsOf(TABLE, options)).rejects.toMatchObject({ code: 'invalid-argument' }),
  );
});

test('an error cell is kept, nulled or thrown', async () => {
  const rows = [['x'], [{ raw: '#N/A', type: 'e' }]];
  expect([await recordsOf(rows), await recordsOf(rows, { errors: 'null' })]).toEqual([[{ x: '#N/A' }], [{ x: null }]]);
  await expect(recordsOf(rows, { errors: 'throw' })).rejects.toMatchObject({
    code: 'error-cell',
    sheet: 'S',
    ref: 'A2',
  });
});

test.each([
  ['value', ['1234567890123456789', '9007199254740992'], /^2 whole numbers .*S!A2.*raw/],
  ['java', ['9007199254740992', '1234567890123456789'], /^1 whole number .*S!A3/],
  ['display', ['400638133393'], /^1 whole number/],
  ['raw', ['1234567890123456789'], undefined],
  ['value', ['1.5900181062945699E+17', '3.1415926535897931E+300', '0.30000000000000004', '400638133393'], undefined],
])('lost digits under %s in %j', async (values, raws, message) => {
  const workbook = await openWorkbook(book([['Id'], ...raws.map((raw) => [{ raw }])]));
  await collect(workbook.records(0, { values }));
  expect(workbook.warnings).toMatchObject(
    message ? [{ code: 'lost-digits', message: expect.stringMatching(message) }] : [],
  );
});

test('Readable.from takes the records', async () => {
  expect(await Readable.from((await openWorkbook(book(TABLE))).records()).toArray()).toEqual(RECORDS);
});
