import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { plainSumOf } from '../../src/formula/outline.js';
import { audited, f } from '../formula/helpers.js';

const SHOPS = [
  ['Leeds', 1204],
  ['York', 3310],
  ['Hull', 518],
  ['Bath', 2792],
  ['Ely', 860],
];
const [ALL, FOUR, THREE] = [8684, 7824, 5032];
const auditOf = (rows, hiddenRows = []) =>
  audited(
    writeWorkbook([
      { name: 'S', rows: [['Shop', 'Sales', 'Cost', 'Tax'].slice(0, rows[0].length), ...rows], hiddenRows },
    ]),
  );
const refsOf = async (kind, rows, hiddenRows?) => (await auditOf(rows, hiddenRows)).of(kind).map(({ ref }) => ref);
/** Subtotals in rows 5 and 8. */
const sections = (first = f('SUM(B2:B4)', THREE)) => [
  ...SHOPS.slice(0, 3),
  ['North total', first],
  ...SHOPS.slice(3),
  ['South total', f('SUM(B6:B7)', 3652)],
];

test.each([
  ['SUM(B2:B4,B7)', true],
  ['+B2+(B3+B4)', true],
  ['ROUND(SUM(T[Net]),2)', true],
  ['SUBTOTAL(109,B2:B4)+B9', true],
  ['B2', false],
  ['SUM(B2:B4)/2', false],
  ['B2-B3', false],
  ['B2+5', false],
  ['SUBTOTAL(1,B2:B4)', false],
  ['"SUM(B2)"', false],
  ['SUM(B2:B4*2)', false],
])('%s is a plain sum: %s', (formula, expected) => expect(plainSumOf(formula) !== undefined).toBe(expected));

describe('short-sum', () => {
  test('names what is left out', async () => {
    expect((await auditOf([...SHOPS, ['Total', f('SUM(B2:B5)', FOUR)]])).of('short-sum')).toMatchObject([
      { ref: 'B7', level: 'warning', message: 'it leaves out B6, which has 860; with that it would be 8684' },
    ]);
  });

  test.each([
    ['a late start', [...SHOPS, ['Total', f('SUM(B3:B6)', ALL - 1204)]], 'B7'],
    ['a missed term', [...SHOPS, ['Total', f('B2+B3+B5+B6', ALL - 518)]], 'B7'],
    ['many added rows', [...SHOPS, ['Total', f('SUM(B2:B3)', 4514)]], 'B7'],
    ['a total under any name', [...SHOPS, ['Turnover', f('SUM(B2:B5)', FOUR)]], 'B7'],
    ['a subtotal', sections(f('SUM(B2:B3)', 4514)), 'B5'],
    [
      'a missed subtotal',
      [...sections(), ['Rye', 70], ['Deal', 9], ['East total', f('SUM(B9:B10)', 79)], ['Total', f('B5+B8', ALL)]],
      'B12',
    ],
    [
      'one column of two',
      [...SHOPS.map((row) => [...row, 5]), ['All 5', f('SUM(B2:B4)', THREE), f('SUM(C2:C6)', 25)]],
      'B7',
    ],
    [
      'a first row that has the currency',
      [
        ...SHOPS.map(([shop, value], at) => [shop, { value, format: at ? '#,##0' : '"$"#,##0' }]),
        ['Total', f('SUM(B3:B6)', ALL - 1204)],
      ],
      'B7',
    ],
    [
      'a last row that is calculated as the others are, under no label',
      [...SHOPS.map(([shop, value], at) => [shop, f(`C${at + 2}*2`, value), value / 2]), [null, f('SUM(B2:B5)', FOUR)]],
      'B7',
    ],
    [
      'a row that is only copied elsewhere',
      [...SHOPS, ['Total', f('SUM(B2:B5)', FOUR)], [], [], ['Ely', f('B6', 860)]],
      'B7',
    ],
    [
      'an odd row that two sums beside it have',
      [
        ...SHOPS.map(([shop, value], at) => [{ value: shop, bold: at === 0 }, value, 5, 1]),
        ['All 5', f('SUM(B3:B6)', ALL - 1204), f('SUM(C2:C6)', 25), f('SUM(D2:D6)', 5)],
      ],
      'B7',
    ],
  ])('fires on %s', async (_, rows, ref) => expect(await refsOf('short-sum', rows)).toEqual([ref]));

  test.each([
    ['a label that says so', [...SHOPS, ['Total excl. Ely', f('SUM(B2:B5)', FOUR)]]],
    ['a stated part', [...SHOPS, ['Northern shops', f('SUM(B2:B4)', THREE)]]],
    ['a row within another', [...SHOPS.slice(0, 4), ['of which online', 860], ['Total', f('SUM(B2:B5)', FOUR)]]],
    [
      'an indented row',
      [...SHOPS.slice(0, 4), [{ value: 'Online', indent: 1 }, 860], ['Total', f('SUM(B2:B5)', FOUR)]],
    ],
    ['a rate', [...SHOPS.slice(0, 4), ['Growth', { value: 0.05, format: '0%' }], ['Total', f('SUM(B2:B5)', FOUR)]]],
    ['a zero', [...SHOPS.slice(0, 4), ['Ely', 0], ['Total', f('SUM(B2:B5)', FOUR)]]],
    ['a row that a later sum has', [...SHOPS, ['Subtotal', f('SUM(B2:B5)', FOUR)], ['Total', f('B7+B6', ALL)]]],
    [
      'an input of a part',
      [['Units', 4], ['Leeds', f('B2*301', 1204)], ...SHOPS.slice(1), ['Total', f('SUM(B3:B7)', ALL)]],
    ],
    ['cells that were picked, under no label', [...SHOPS, [null, f('B2+B3+B5+B6', ALL - 518)]]],
    ['a moving sum', [...SHOPS, ['Rye', f('SUM(B2:B5)', FOUR)], ['Deal', f('SUM(B3:B6)', ALL - 1204)]]],
    ['subtotals and their total', [...sections(), ['Total', f('B5+B8', ALL)]]],
  ])('is quiet on %s', async (_, rows) => expect(await refsOf('short-sum', rows)).toEqual([]));
});

describe('double-count', () => {
  test.each([
    ['two subtotals', [...sections(), ['Total', f('SUM(B2:B8)', 2 * ALL)]], /subtotals B5 and B8 .* 8684$/],
    ['a typed subtotal', [...sections(THREE), ['Total', f('SUM(B2:B7)', ALL + THREE)]], /subtotal B5 .* 5032$/],
    ['a SUM under a SUBTOTAL', [...sections(), ['Total', f('SUBTOTAL(9,B2:B7)', ALL + THREE)]], /subtotal B5/],
  ])('fires on %s', async (_, rows, message) => {
    expect((await auditOf(rows)).of('double-count')).toMatchObject([
      { ref: 'B9', level: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  test.each([
    ['a subtotal without its parts', [...sections(), ['Total', f('SUM(B5:B7)', ALL)]]],
    ['a sum that is halved', [...sections(), ['Total', f('SUM(B2:B8)/2', ALL)]]],
    ['nested SUBTOTALs', [...sections(f('SUBTOTAL(9,B2:B4)', THREE)), ['Total', f('SUBTOTAL(9,B2:B7)', ALL)]]],
    [
      'a series',
      [
        ['a', 1],
        ['b', 2],
        ['c', f('B2+B3', 3)],
        ['d', f('B3+B4', 5)],
        ['e', f('B4+B5', 8)],
      ],
    ],
  ])('is quiet on %s', async (_, rows) => expect(await refsOf('double-count', rows)).toEqual([]));
});

describe('hidden-in-total', () => {
  test.each([
    ['a formula', f('SUM(B2:B6)', ALL), [4], ['it includes 518 from the hidden row 4']],
    ['a typed total', ALL, [3, 4], ['it includes 3828 from the hidden rows 3-4']],
    ['a SUBTOTAL that passes over them', f('SUBTOTAL(109,B2:B6)', ALL - 518), [4], []],
    ['a total that is hidden too', f('SUM(B2:B6)', ALL), [4, 7], []],
  ])('under %s', async (_, total, hiddenRows, messages) => {
    const { of, loud } = await auditOf([...SHOPS, ['Total', total]], hiddenRows);
    expect([of('hidden-in-total').map(({ message }) => message), loud]).toEqual([messages, []]);
  });
});

test('a sum shows that a header with a word for codes has amounts', async () => {
  const rows = [['Shop', 'No. of units'], ...SHOPS.with(4, ['Ely', '860']), ['Total', f('SUM(B2:B6)', FOUR)]];
  const { of } = await audited(writeWorkbook([{ name: 'S', rows }]));
  expect(of('skipped-text')).toMatchObject([{ ref: 'B7', origin: { ref: 'B6' } }]);
});

describe('typed-total', () => {
  test('takes no parts from the next block', async () => {
    const block = (year, a, b, other?) => [
      [`Total ${year}`, a + b, 70],
      ['Coal', a, 30],
      ['Gas', b, 40],
      ...(other ? [['Memo', other]] : []),
    ];
    expect(
      await refsOf('typed-total', [
        ...block(2020, 1204, 3310, 777),
        ...block(2021, 518, 2792),
        ...block(2022, 861, 4175),
      ]),
    ).toEqual([]);
  });

  test('takes no subtotals for parts', async () => {
    const rows = [
      [null, 2, 1],
      ['a', 1, 1],
      ['b', 1, null],
      ['c', 9, 1],
      ['c', 9, 1],
      ['Total', 11, 2],
    ];
    expect(await refsOf('typed-total', rows)).toEqual([]);
  });

  test('leaves shares alone', async () => {
    const rows = [
      ['Leeds', 1204, 23.9],
      ['York', 3310, 65.8],
      ['Hull', 518, 10.3],
      ['Total', THREE, 3.3],
    ];
    const withCost = rows.map((row) => [...row, 2 * row[1]]);
    expect(await refsOf('typed-total', withCost)).toEqual([]);
  });

  test('takes no label from the table beside it', async () => {
    const rows = SHOPS.map((row, i) => [...row, null, null, i === 4 ? 'Total' : `Cost ${i}`, i === 4 ? 46 : 10 + i]);
    const source = writeWorkbook([
      { name: 'S', rows: [['Shop', 'Sales', null, null, 'Item', 'Cost'], ...rows.with(4, rows[4].with(1, 9000))] },
    ]);
    expect((await audited(source)).of('typed-total')).toEqual([]);
  });
});
