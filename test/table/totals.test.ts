import { describe, expect, test } from 'vitest';
import { bold, mainOf, seeded } from './helpers.js';

const HEADER = ['Name', 'Sales', 'Cost'];
const NORTH = [
  ['Alder', 1204, 831],
  ['Birch', 618, 457],
  ['Cedar', 803, 529],
];
const SOUTH = [
  ['Dune', 441, 307],
  ['Elm', 977, 613],
];
const sum = (label, rows) => [label, ...[1, 2].map((column) => rows.reduce((total, row) => total + row[column], 0))];
const formulas = (label, text, values = [2625, 1817]) => [
  label,
  ...['B', 'C'].map((column, at) => ({ value: values[at], formula: text.replaceAll('#', column) })),
];
const indented = (rows) => rows.map(([value, ...rest]) => [{ value, indent: 1 }, ...rest]);
const column = (amounts) => amounts.map((amount, index) => [`Item ${index}`, amount]);
const tableOf = (rows) => mainOf([HEADER.slice(0, rows[0].length === 2 ? 2 : 3), ...rows]);

describe('a total is found', () => {
  test.each([
    ['below, in any language', [...NORTH, sum('Kaikki', NORTH)], [5]],
    [
      'of two rows, in two columns',
      [
        ['a', 121, 83],
        ['b', 935, 95],
        ['Kaikki', 1056, 178],
      ],
      [4],
    ],
    ['above', [sum('Land', NORTH), ...NORTH], [2]],
    [
      'inside and nested',
      [...NORTH, sum('N', NORTH), ...SOUTH, sum('S', SOUTH), sum('X', [...NORTH, ...SOUTH])],
      [5, 8, 9],
    ],
    ['over indented rows', [sum('N', NORTH), ...indented(NORTH), sum('S', SOUTH), ...indented(SOUTH)], [2, 6]],
    ['of one row, among others', [...NORTH, sum('N total', NORTH), SOUTH[0], sum('S total', [SOUTH[0]])], [5, 7]],
    ['with no label', [...NORTH, [], sum(null, NORTH)], [6]],
    ['off by rounding', [...NORTH, ['Land', 2626, 1816]], [5]],
    [
      'beside a rate',
      [
        ['a', 1204.5, 0.2],
        ['b', 618.25, 0.4],
        ['c', 803.1, 0.25],
        ['Land', 2625.85, 0.27],
      ],
      [5],
    ],
    [
      'in amounts typed as text',
      [
        ['a', '1.204,50'],
        ['b', '618,25'],
        ['c', '803,10'],
        ['Land', '2.625,85'],
      ],
      [5],
    ],
    ...['-618.25', '(618.25)', '618.25-'].map((loss) => [
      `with a typed ${loss} among its parts`,
      [
        ['a', '1,204.50'],
        ['b', loss],
        ['c', '803.10'],
        ['Land', '1,389.35'],
      ],
      [5],
    ]),
    ['of small numbers, with a word', [...column([1, 2]), ['合 計', 3]], [4]],
    ['of rates, with only the word', [['Total', 700, 500], ...NORTH], [2]],
    ['of rates, for the whole nation', [['全国', 700, 500], ...NORTH], [2]],
    ['as a typed mean, with the statistics beside it', [...column([12, 47, 31]), ['Mean', 30], ['SD', 17.5]], [5, 6]],
    ['by SUM', [...NORTH, formulas('X', 'SUM(#2:#4)')], [5]],
    ['by additions', [...NORTH, formulas('X', '+#2+#4', [2007, 1360])], [5]],
    [
      'by AVERAGE and SUBTOTAL',
      [...NORTH, formulas('X', 'AVERAGE(#$2:#$4)', [875, 1817 / 3]), formulas('Y', 'ROUND(SUBTOTAL(9,#2:#4),2)')],
      [5, 6],
    ],
    [
      'in a section that sums the others',
      [
        ['North'],
        ['Q1', 12041, 8317],
        ['Q2', 6183, 4579],
        ['South'],
        ['Q1', 4412, 3071],
        ['Q2', 9775, 6138],
        ['Total of both'],
        ['Q1', 16453, 11388],
        ['Q2', 15958, 10717],
      ],
      [9, 10],
    ],
  ])('%s', async (_, rows, totalRows) => {
    expect(await mainOf([HEADER, ...rows])).toMatchObject({ totalRows, lastRow: rows.length + 1, doubtful: false });
  });
});

describe('totals that fill different columns', () => {
  const head = ['Item', 'Q1', 'Q2', 'H1', 'H2'];
  const parts = [
    ['Gains', -3181, 1333],
    ['Gains', null, null, 4561, -751],
    ['Reclassified', -6282, 156],
    ['Reclassified', null, null, 2327, -5913],
  ];
  const [quarters, halves] = [
    [-9463, 1489],
    [null, null, 6888, -6664],
  ];

  test.each([
    ['Total hedges', 'Total hedges'],
    ['Total hedges', 'Hedges, half-years'],
  ])('share their parts: %s, %s', async (first, second) => {
    const rows = [
      head,
      ['Currency', 90, -322, -535, -14],
      ['Hedges:'],
      ...parts,
      [first, ...quarters],
      [second, ...halves],
    ];
    const table = await mainOf([...rows, ['Total income', -9373, 1167, 6353, -6678]]);
    expect(table).toMatchObject({ totalRows: [8, 9, 10], doubtful: false });
  });

  test('sum the same rows, one column each', async () => {
    const totals = [['Total sales', 2625], ['Total cost', null, 1817], ...SOUTH, sum('Total south', SOUTH)];
    expect(await mainOf([HEADER, ...NORTH, ...totals])).toMatchObject({ totalRows: [5, 6, 9], doubtful: false });
  });

  test('are doubtful if the second cannot be proved, though all adds up to the last row', async () => {
    const rows = [head, ...parts, ['Total hedges', ...quarters], ['Total hedges', null, null, 700, -600]];
    const table = await mainOf([...rows, ['Currency', 90, -322, -535, -14], ['Total income', -9373, 1167, 165, -614]]);
    expect(table).toMatchObject({ totalRows: [6, 9], balance: 'unbalanced' });
  });
});

test('a row that is labelled like the totals is suspected, unless one of them counts it', async () => {
  const [firm, south] = [
    ['Total Tools Ltd', 61, 70],
    [[], ...SOUTH, sum('Total south', SOUTH)],
  ];
  const north = [NORTH[0], firm, NORTH[1], NORTH[2]];
  expect((await tableOf([...north, ...south])).doubts).toEqual([expect.stringMatching(/^row 3 is kept/)]);
  expect((await tableOf([...north, sum('Total north', north), ...south])).doubts).toEqual([]);
});

test('no row is suspected where all rows add up to the total', async () => {
  const rows = [['Giant', 90_417, 70_263], ...NORTH, ...SOUTH];
  expect(await tableOf([...rows, sum('Land', rows)])).toMatchObject({ totalRows: [8], doubtful: false });
});

test('a few labels that come again make no section a total', async () => {
  const parts = [['Goods'], ['Sales', 68_714, 66_886], ['Services'], ['Sales', 26_645, 23_867]];
  expect((await tableOf([['Sales', 95_359, 90_753], ...NORTH, ...parts])).totalRows).toEqual([]);
});

describe('no total is made of', () => {
  const series = (make) => Array.from({ length: 30 }, (_, index) => [`Item ${index}`, ...make(index + 1)]);
  test.each([
    ['1, 2, 3', column([1, 2, 3])],
    ['10, 20, 30, 40', column([10, 20, 30, 40])],
    ['zeros', series(() => [0, 0])],
    ['duplicates', series(() => [1204.57, 831.19])],
    ['multiples', series((n) => [n * 12.34, n * Math.PI])],
    ['a running balance', series((n) => [137.25, n * 137.25])],
    [
      'a refund',
      [
        ['a', 912.37],
        ['b', 418.11],
        ['c', -418.11],
        ['d', 912.37],
      ],
    ],
    ['a customer named Total', [NORTH[0], ['Total Tools Ltd', 61, 70], NORTH[1], NORTH[2]]],
    [
      'a formula that is filled down',
      series((n) => [
        { value: n * n, formula: `B${n}+B${n - 1}` },
        { value: n + 0.5, formula: `SUM(B$2:B${n + 1})` },
      ]),
    ],
    [
      'a sum across the row',
      NORTH.map(([name, sales], index) => [name, sales, { value: sales, formula: `SUM(B${index + 2}:B${index + 2})` }]),
    ],
  ])('%s', async (_, rows) => expect(await tableOf(rows)).toMatchObject({ totalRows: [], doubtful: false }));

  test('a row that has a side calculation', async () => {
    const rows = NORTH.map((row, index) => [
      ...row,
      5 + index,
      null,
      index === 2 ? { value: 9, formula: 'SUM(F2:F3)' } : null,
    ]);
    expect((await mainOf([[...HEADER, 'Units'], ...rows])).totalRows).toEqual([]);
  });

  test('random rows', async () => {
    const random = seeded(15);
    const found = [];
    for (let round = 0; round < 200; round++) {
      const [bound, width, offset] = [[10, 100, 100_000][round % 3], 1 + random(4), round % 4 === 0 ? 0.5 : 0];
      const amounts = () => Array.from({ length: width }, () => random(bound) - offset * bound);
      const rows = Array.from({ length: 4 + random(80) }, (_, index) => [`Item ${index}`, ...amounts()]);
      found.push(...(await mainOf([['Name', 'a', 'b', 'c', 'd'].slice(0, width + 1), ...rows])).totalRows);
    }
    expect(found).toEqual([]);
  });
});

describe('weak evidence is doubtful', () => {
  test.each([
    ['a payment that settles two invoices', column([77.1, 120.57, 80.24, 200.81, 13.2, 45.9]), []],
    ['a row that says average and is none', [...column([12, 47, 31]), ['Average', 40]], []],
    ['a first row far larger than all others', [['World', 90_000, 70_000], ...NORTH, ...SOUTH], []],
    ['the only bold row, at the end', [...NORTH, ...SOUTH, bold(['Land', 700, 500])], []],
    ['a first row set off by an empty one', [['Land', 700, 500], [], ...NORTH, ...SOUTH], []],
    ['a first row that is less indented', [['Land', 700, 500], ...indented([...NORTH, ...SOUTH])], []],
    ['a bold first row that says all', [bold(['All firms', 700, 500]), ...NORTH, ...SOUTH], [2]],
    [
      'a bold subtotal that does not add up, beside one that does',
      [...NORTH, bold(['Total north', 4000, 3000]), [], ...SOUTH, bold(sum('Total south', SOUTH))],
      [5, 9],
    ],
    [
      'sales that equal cost plus a bold profit',
      [['Sales', 9173, 8852], ['Cost', 4121, 3307], bold(['Profit', 5052, 5545])],
      [],
    ],
    ['subtotals in one column that leave no row over', column([4121, 3307, 1876, 9304, 2213, 5089, 7302]), []],
    ['a round sum with no word', column([100, 200, 300, 400, 1000]), []],
    ['a label whose number is too small', [...column([10, 20]), ['Total', 20]], []],
    ['a last customer named Total', [...NORTH, ['Total Tools Ltd', 5000, 4000]], []],
    ['a plain last Total among rates', [...NORTH, ['Total', 700, 500]], [5]],
    ['a bold total that does not add up', [...NORTH, bold(['Total', 3000, 2000])], [5]],
    ['two breakdowns of one total', [['Total', 2625, 1817], ['Men', 1300, 900], ['Women', 1325, 917], ...NORTH], [2]],
  ])('%s', async (_, rows, totalRows) => {
    expect(await tableOf(rows)).toMatchObject({ totalRows, doubts: [expect.stringContaining('total')] });
  });

  test('and only a row that was left out is cured by keeping the totals', async () => {
    const [dropped] = (await tableOf([...NORTH, ['Total', 700, 500]])).doubts;
    const [kept] = (await tableOf([...NORTH, ['Total Tools Ltd', 5000, 4000]])).doubts;
    expect(dropped).toContain('`totals: keep`');
    expect(kept).toMatch(/^row 5 is kept, but may be a total; if it is, remove it[^`]*$/);
  });
});
