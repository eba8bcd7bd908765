import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { bold, bookOf, excelTable, exported, mainOf, seeded, tablesOf } from './helpers.js';

const HEADER = ['Name', 'Sales'];
const SHOPS = [
  ['Alder', 1204],
  ['Birch', 3310],
  ['Cedar', 518],
  ['Dune', 2792],
  ['Elm', 860],
  ['Fern', 4175],
];
const [NORTH, SOUTH] = [SHOPS.slice(0, 3), SHOPS.slice(3)];
const sum = (label, rows) => [
  label,
  ...rows[0].slice(1).map((_, at) => rows.reduce((all, row) => all + row[at + 1], 0)),
];
const tableOf = (rows, header = HEADER, sheet?) => mainOf([header, ...rows], sheet);
const day = (serial) => ({ value: serial, format: 'yyyy-mm-dd' });
const percent = (value) => ({ value, format: '0%' });

describe('the controls', () => {
  test('are the cells of the grand total, beside exact sums', async () => {
    const rows = Array.from({ length: 10 }, (_, at) => [`Item ${at}`, 0.1, at + 1]);
    // Excel's own sum of ten times 0.1 is the double below 1.
    expect(await tableOf([...rows, ['Total', 0.9999999999999999, 55]], ['Name', 'kg', 'Boxes'])).toMatchObject({
      balance: 'balanced',
    });
    const cents = [
      ['a', 0.1],
      ['b', 0.2],
      ['c', 1_000_000_000.07],
      ['Total', 1_000_000_000.37],
    ];
    expect((await tableOf(cents)).controls).toEqual([
      { ref: 'B5', column: 'Sales', stated: '1000000000.37', sum: '1000000000.37' },
    ]);
  });

  test('leave out shares, rates and the number of the line', async () => {
    const header = ['No', 'Name', 'Sales', 'Price', 'Share', 'Of all', 'Mean'];
    const rows = [
      [1, 'North', 3012, 2.5, percent(0.5), 50, 7],
      [2, 'South', 2008, 4, percent(0.3), 30, 9],
      [3, 'West', 1004, 3, percent(0.2), 20, 11],
      [4, 'Total', 6024, 3.08, percent(1), 100, { value: 9, formula: 'AVERAGE(G2:G4)' }],
    ];
    expect(await tableOf(rows, header)).toMatchObject({
      balance: 'balanced',
      controls: [{ ref: 'C5' }],
      doubtful: false,
    });
  });

  test('pass over a column with amounts that are withheld, but take a dash for nothing', async () => {
    const rows = [
      ['a', 1204, '/', '-'],
      ['b', 618, 457, 31],
      ['c', 803, 529, 12],
      ['Total', 2625, 1817, 43],
    ];
    const table = await tableOf(rows, ['Name', 'All', 'Diesel', 'Gas']);
    expect(table).toMatchObject({ balance: 'balanced', controls: [{ ref: 'B5' }, { ref: 'D5' }] });
  });

  test('pass over a column whose amount is withheld in a row that has no other', async () => {
    expect(await tableOf([...NORTH, ['Dune', 'S'], bold(['Total', 5100])])).toMatchObject({
      totalRows: [6],
      balance: 'unchecked',
    });
  });

  test.each([
    ['no total', SHOPS],
    ['subtotals alone', [...NORTH, sum('Total north', NORTH), ...SOUTH, sum('Total south', SOUTH)]],
    ['only an average', [...SHOPS, ['Mean', { value: 2143.17, formula: 'AVERAGE(B2:B7)' }]]],
  ])('are none with %s', async (_, rows) => {
    expect(await tableOf(rows)).toMatchObject({ balance: 'unchecked', controls: [], doubtful: false });
  });

  test('are none for a SUBTOTAL of the rows that a filter shows', async () => {
    const rows = [...SHOPS, ['Total', { value: 11_655, formula: 'SUBTOTAL(109,B2:B7)' }]];
    expect(await tableOf(rows, HEADER, { hiddenRows: [2] })).toMatchObject({ balance: 'unchecked', doubtful: false });
    expect(await tableOf(rows)).toMatchObject({ balance: 'unbalanced' });
  });
});

describe('rounding', () => {
  const subtotals = [...NORTH, sum('North total', NORTH), ...SOUTH, sum('South total', SOUTH)];
  test.each([
    ['explains a gap of 1 among six parts', [...SHOPS, ['Total', 12_860]], 'balanced'],
    ['does not explain one of 5', [...SHOPS, ['Total', 12_864]], 'unbalanced'],
    ['has no room under exact subtotals', [...subtotals, ['Total', 12_860]], 'unbalanced'],
    ['has no room in a formula', [...SHOPS, ['Total', { value: 12_860, formula: 'SUM(B2:B7)' }]], 'unbalanced'],
    [
      'is not that of round parts',
      [
        ['a', 1000],
        ['b', 2000],
        ['c', 5000],
        ['Total', 8050],
      ],
      'unbalanced',
    ],
  ])('%s', async (_, rows, balance) =>
    expect(await tableOf(rows)).toMatchObject({ balance, doubtful: balance === 'unbalanced' }),
  );

  test('loses to a reading that is exact', async () => {
    const rows = [...SHOPS, ['Other total', 1], ['Total', 12_860]];
    expect(await tableOf(rows)).toMatchObject({ totalRows: [9], controls: [{ stated: '12860', sum: '12860' }] });
  });
});

describe('the balance', () => {
  const chance = [
    ['Gorse', 48_210, 9114],
    ['Hazel', 31_007, 5003],
    ['Ivy', 17_203, 4111],
  ];
  const wide = SHOPS.map(([name, sales], at) => [name, sales, 100 + 37 * at * at]);
  const [north, south] = [wide.slice(0, 3), wide.slice(3)];
  const groups = [...north, sum('North total', north), ...south, sum('South total', south)];
  const lone = ['Gorse', 77, 13];
  const three = ['Name', 'Sales', 'Cost'];

  test.each([
    ['keeps a sum that is chance', [wide[0], ...chance, ...wide.slice(1), sum('Total', [...wide, ...chance])], [11]],
    [
      'keeps a record that is named like a total',
      [...groups, bold(['Other, total', 9013, 8000]), sum('Total', [...wide, ['', 9013, 8000]])],
      [5, 9, 11],
    ],
    [
      'drops a subtotal of one part',
      [...groups, lone, ['West', 77, 13], sum('Total', [...wide, lone])],
      [5, 9, 11, 12],
    ],
    [
      'drops totals that are all zero',
      [...groups, ['West total', 0, 0], ['East total', '-', '-'], sum('Total', wide)],
      [5, 9, 10, 11, 12],
    ],
  ])('%s', async (_, rows, totalRows) => {
    expect(await tableOf(rows, three)).toMatchObject({ totalRows, balance: 'balanced', doubtful: false });
  });

  test('drops more subtotals that do not add up than a search could change one by one', async () => {
    const rows = wide.flatMap((shop) => [shop, ['Also', 11, 7], ['Shop total', 5, 3]]);
    const table = await tableOf(
      [
        ...rows,
        sum(
          'Total',
          rows.filter((_, at) => at % 3 < 2),
        ),
      ],
      three,
    );
    expect(table).toMatchObject({ totalRows: [4, 7, 10, 13, 16, 19, 20], balance: 'balanced' });
  });

  const random = seeded(11);
  const states = Array.from({ length: 40 }, (_, at) => [`State ${at}`, 1000 + random(900_000), 1000 + random(900_000)]);
  const regions = [0, 1, 2, 3].map((region) =>
    sum(
      `Region ${region}`,
      states.filter((_, at) => at % 4 === region),
    ),
  );

  test('finds regions above states that are in another order', async () => {
    const table = await tableOf([sum('Nation', states), ...regions, ...states], three);
    expect(table).toMatchObject({ totalRows: [2, 3, 4, 5, 6], balance: 'balanced', doubtful: false });
  });

  test('takes two rows for regions if each is the sum of some others', async () => {
    const rows = [sum('Total', SHOPS), ['Inland', 1204 + 518 + 2792], ['Coast', 3310 + 860 + 4175], ...SHOPS];
    expect(await tableOf(rows)).toMatchObject({ totalRows: [2, 3, 4], balance: 'balanced' });
  });

  test('finds regions that are scattered among the states', async () => {
    const rows = states.flatMap((state, at) => (at % 10 === 3 ? [regions[(at - 3) / 10], state] : [state]));
    const table = await tableOf([...rows, sum('Total', states)], three);
    expect(table).toMatchObject({ totalRows: [5, 16, 27, 38, 46], balance: 'balanced', doubtful: false });
  });

  test('tells a point that groups thousands from a decimal point', async () => {
    const rows = [
      ['a', '1.234'],
      ['b', '567.000'],
      ['c', '12'],
      ['Total', '568.246'],
    ];
    expect(await tableOf(rows)).toMatchObject({ controls: [{ stated: '568246', sum: '568246' }], doubtful: false });
  });

  test('is not bought by dropping an ordinary row, however it looks', async () => {
    const table = await tableOf(
      [bold(sum('Nation', states)), ...regions.map(bold), ...states, bold(['Isles', 90_112, 80_457])],
      three,
    );
    expect(table).toMatchObject({ totalRows: [2, 3, 4, 5, 6], balance: 'unbalanced' });
    expect(table.doubts[0]).toContain('row 47 would explain the gap');
  });

  test('holds in a sheet that is too long to be seen whole, with amounts typed as text', async () => {
    const cents = Array.from({ length: 30_000 }, () => 1 + random(99_999));
    const rows = cents.map((amount, at) => [`Item ${at}`, at % 2 ? amount / 100 : `$${(amount / 100).toFixed(2)}`]);
    const total = String(cents.reduce((all, amount) => all + amount, 0) / 100);
    expect(await tableOf([...rows, ['Total', Number(total)]])).toMatchObject({
      balance: 'balanced',
      controls: [{ sum: total }],
    });
    const off = await tableOf([...rows, ['Total', (Number(total) * 100 + 1) / 100]]);
    expect(off.doubts).toEqual([expect.stringContaining('which is 0.01 less')]);
  });

  test('is never claimed for a wrong reading', async () => {
    let proven = 0;
    const ROUNDS = 300;
    for (let round = 0; round < ROUNDS; round++) {
      const [width, bound] = [1 + random(3), [60, 3000, 500_000][random(3)]];
      const [isAbove, isNamed, isOff] = [random(2), random(3), random(4) === 0];
      const amounts = () => Array.from({ length: width }, () => 1 + random(bound));
      const groups = Array.from({ length: 2 + random(6) }, () =>
        Array.from({ length: 1 + random(7) }, () => ['Item', ...amounts()]),
      );
      // One record is the sum of its two neighbours, by chance.
      const long = groups.find(({ length }) => length > 3);
      if (long && isNamed) long[2] = sum('Item', long.slice(0, 2));
      const subtotals = groups.map((group) => sum(isNamed ? 'Group total' : 'Group', group));
      const body = groups.flatMap((group, at) => (isAbove ? [subtotals[at], ...group] : [...group, subtotals[at]]));
      const total = sum(
        'Total',
        isOff ? [...groups.flat(), ['', ...amounts().map((amount) => amount + 9)]] : groups.flat(),
      );
      const table = await tableOf([...body, total], ['Name', 'a', 'b', 'c'].slice(0, width + 1));
      const expected = [...subtotals.map((row) => body.indexOf(row) + 2), body.length + 2];
      if (table.balance === 'balanced')
        expect([isOff, table.totalRows], JSON.stringify([...body, total])).toEqual([false, expected]);
      else expect(table.doubtful, JSON.stringify([...body, total])).toBe(true);
      if (table.balance === 'balanced') proven++;
    }
    expect(proven).toBeGreaterThan(0.6 * ROUNDS);
  });
});

describe('an unbalanced table says', () => {
  test.each([
    [
      'by how much, and where',
      [...SHOPS, ['Total', 13_559]],
      'in "Sales" the records add up to 12859, which is 700 less than the total of 13559 in B8; no single row',
    ],
    [
      'which row its formula misses',
      [...SHOPS, ['Total', { value: 8684, formula: 'SUM(B2:B6)' }]],
      'row 7 would explain the gap',
    ],
    [
      'that its formula is out of date',
      [...SHOPS, ['Kaikki', { value: 12_000, formula: 'SUM(B2:B7)' }]],
      'which is 859 more',
    ],
    [
      'that its formula skips text',
      [...SHOPS, ['Gorse', '$77'], ['Total', { value: 12_859, formula: 'SUM(B2:B8)' }]],
      'typed as text in row 8',
    ],
    [
      'which subtotal it counts too',
      [...NORTH, sum('North total', NORTH), ...SOUTH, ['Total', 17_891]],
      'row 5 would explain the gap',
    ],
    [
      'which rows were added below it',
      [...SHOPS, sum('Total', SHOPS), ['Gorse', 77], ['Hazel', 31]],
      'rows 9-10 would explain the gap',
    ],
    [
      'which row it subtracts',
      [...SHOPS, ['Refund', 300], ['Total', 12_559]],
      'row 8 would explain the gap, if the total subtracts it',
    ],
    [
      'that it has two breakdowns',
      [sum('Total', SHOPS), ['By site'], ...SHOPS, ['By age'], ['young', 4073], ['old', 8786]],
      '2 times the total, which rows 4-9 and rows 11-12 each',
    ],
    [
      'that its total comes again',
      [...SHOPS, sum('Total', SHOPS), ['young', 4073], ['old', 8786], sum('Total', SHOPS)],
      '2 times the total',
    ],
  ])('%s', async (_, rows, text) => {
    const table = await tableOf(rows);
    expect(table).toMatchObject({ balance: 'unbalanced', doubtful: true });
    expect(table.doubts.join()).toContain(text);
  });
});

describe('with no control', () => {
  test('every row that is dropped on arithmetic alone is named', async () => {
    const random = seeded(3);
    const groups = Array.from({ length: 9 }, () =>
      [0, 1, 2].map(() => ['Item', 1 + random(90_000), 1 + random(90_000)]),
    );
    const { doubts } = await tableOf(
      groups.flatMap((group) => [...group, sum('Item', group)]),
      ['Name', 'a', 'b'],
    );
    expect(doubts).toEqual([
      expect.stringMatching(/^rows 5, 9, 13, 17, 21, 25, 29, 33, 37 are left out as totals only because/),
    ]);
  });

  test('a look that many records share does not mark a total', async () => {
    const random = seeded(8);
    const model = (make) => [make, 'Model', 1 + random(90_000), 1 + random(90_000), 1 + random(90_000)];
    const rows = ['Alfa', 'Audi', 'BMW', 'Fiat', 'Ford'].flatMap((make) => [
      model(make),
      model(null),
      model(null),
      model(null),
    ]);
    rows[8] = ['BMW', 'Model', ...[2, 3, 4].map((at) => rows[9][at] + rows[10][at])];
    const { doubts } = await tableOf(rows, ['Make', 'Model', 'a', 'b', 'c']);
    expect(doubts).toEqual([expect.stringMatching(/^row 10 is left out as a total only because/)]);
  });

  test('a SUM of times is still a total', async () => {
    const hours = (value, formula?) => ({ value, formula, format: '[h]:mm' });
    const rows = [...NORTH.map(([name]) => [name, hours(0.25)]), ['All', hours(0.75, 'SUM(B2:B4)')]];
    expect(await tableOf(rows)).toMatchObject({ totalRows: [5], doubtful: false });
  });

  test('a plain row that is the sum of just two does not prove itself', async () => {
    expect(
      await tableOf([
        ['Hazel', 31_007],
        ['Ivy', 17_203],
        ['Gorse', 48_210],
      ]),
    ).toMatchObject({ balance: 'unchecked', doubtful: true });
  });

  test('two sections with one sum are doubtful', async () => {
    const table = await tableOf([['By site'], ...SHOPS, ['By age'], ['young', 4073], ['old', 8786]]);
    expect(table).toMatchObject({
      headingRows: [2, 9],
      doubts: [expect.stringMatching(/^rows 3-8 and rows 10-11 add up to the same/)],
    });
  });

  test('a total of zeros is no record', async () => {
    expect(
      await tableOf([
        ['a', 0],
        ['b', 0],
        ['c', 0],
        ['d', 7],
        ['e', -7],
        ['Total', 0],
      ]),
    ).toMatchObject({ totalRows: [7], balance: 'balanced' });
    expect(
      await tableOf([
        ['a', 0],
        ['b', 0],
        ['c', 0],
        ['Total', 0],
      ]),
    ).toMatchObject({ totalRows: [5], doubtful: false });
  });
});

describe('the lines under an invoice', () => {
  const header = ['Item', 'Count', 'Price', 'Amount'];
  const items = NORTH.map(([name, price]) => [name, 2, price, 2 * price]);
  const line = (label, amount) => [null, null, label, amount];

  test.each([
    ['a tax', [line('Subtotal', 10_064), line('VAT', 1912.16), line('Total due', 11_976.16)]],
    [
      'a discount and a tax',
      [line('Subtotal', 10_064), line('Discount', -64), line('Sales tax', 800), line('Amount due', 10_800)],
    ],
    ['words that we do not know', [line('Nettó', 10_064), line('ÁFA', 2717.28), line('Fizetendő', 12_781.28)]],
    ['no amount due', [line('Subtotal', 10_064), line('Shipping', 15)]],
  ])('are no records: %s', async (_, lines) => {
    const table = await tableOf([...items, ...lines], header);
    expect(table).toMatchObject({
      totalRows: lines.map((_, at) => 5 + at),
      controls: [{ ref: 'D5', sum: '10064' }],
      doubtful: false,
    });
  });

  test('in two columns are told by their words', async () => {
    const closing = (label) => [...NORTH, sum('Subtotal', NORTH), [label, 956], ['Total', 5988]];
    expect(await tableOf(closing('MwSt. 19 %'))).toMatchObject({ totalRows: [5, 6, 7], controls: [{ ref: 'B5' }] });
    expect(await tableOf(closing('Other shops'))).toMatchObject({ totalRows: [5, 7], controls: [{ ref: 'B7' }] });
  });
});

describe('the balances of a statement', () => {
  const header = ['Date', 'Text', 'Amount'];
  const entries = SHOPS.map((shop, at) => [day(45_000 + at), ...shop]);

  test('are no records, even where they add up', async () => {
    const rows = [[null, 'Opening balance', 30_000], ...entries, [null, 'Closing balance', 42_859]];
    expect(await tableOf(rows, header)).toMatchObject({ totalRows: [2, 9], balance: 'unchecked', doubtful: false });
  });

  test('are no records if there is one at each end, with its date', async () => {
    const rows = [[day(45_000), 'Opening balance', 500], ...entries, [day(45_009), 'Closing balance', 13_359]];
    expect(await tableOf(rows, header)).toMatchObject({ totalRows: [2, 9], balance: 'unchecked' });
  });

  test.each([
    ['in words that we do not know', [null, 'Nyitó egyenleg', 700]],
    ['with a date', [day(45_000), 'Balance at start', 700]],
  ])('are doubtful %s', async (_, row) => {
    expect(await tableOf([...entries, row], header)).toMatchObject({
      totalRows: [],
      doubts: [expect.stringMatching(/^row 8 is kept/)],
    });
  });
});

describe('rows that go on below an Excel table', () => {
  const parts = [excelTable('Shops', 'A1:B5')];

  test('are records of it, and may end in its total', async () => {
    expect(await tablesOf([HEADER, ...SHOPS], { parts })).toMatchObject([
      { name: 'Shops', lastRow: 7, doubtful: false },
    ]);
    expect(await tablesOf([HEADER, ...SHOPS, [], sum('Total', SHOPS)], { parts })).toMatchObject([
      { lastRow: 9, balance: 'balanced' },
    ]);
  });

  test('are named in a doubt if the table is asked for by its name', async () => {
    const { records, notes } = await exported(bookOf([HEADER, ...SHOPS], { parts }), { table: 'Shops' });
    expect(records).toHaveLength(4);
    expect(notes.at(-1)).toMatchObject({
      code: 'doubtful-table',
      message: expect.stringContaining('rows 6-7 are left out'),
    });
  });

  test('are not a note', async () => {
    expect(await tablesOf([HEADER, ...SHOPS.slice(0, 4), ['Source: survey']], { parts })).toMatchObject([
      { lastRow: 5 },
    ]);
  });
});

test('a second block under the same header is a doubt, however small', async () => {
  const table = await tableOf([...SHOPS, [], ['Second account'], HEADER, ['Gorse', 77]]);
  expect(table.doubts).toEqual([expect.stringMatching(/^the table at A10:B11 has the same header/)]);
});

describe('a row of texts after an empty one', () => {
  const header = ['Name', 'Team', 'Score'];
  const people = SHOPS.map(([name, score]) => [name, 'Stores', score]);
  const rows = [...people, [], ['Gorse', 'Sales', 'absent'], ...people];

  test('is a record under a header that stands out', async () => {
    expect(await tablesOf([bold(header), ...rows])).toMatchObject([{ range: 'A1:C15', doubtful: false }]);
  });

  test('is a doubtful record under a plain one', async () => {
    expect(await tablesOf([header, ...rows])).toMatchObject([
      { range: 'A1:C15', doubts: [expect.stringMatching(/^row 9 is taken as data/)] },
    ]);
  });

  test('leaves a doubt where it may as well head two columns', async () => {
    expect((await tableOf([...SHOPS, [], ['Gorse', 'absent'], ['Hazel', 31]])).doubts).toEqual([
      expect.stringContaining('A9:B10'),
    ]);
  });
});

test.each([
  ['a label and a date', ['Timesheet', null, null, 'Start', day(45_000)]],
  ['a text in the corner', bold(['Timesheet', null, null, null, null, 'March 2024'])],
  ['a label and a number', ['Timesheet', null, 'Week', 12]],
  ['a label and a name', ['Timesheet', null, null, null, 'Name', 'Alder']],
])('a title line with %s is not part of the header', async (_, title) => {
  const header = ['Day', 'Project', 'Task', 'Hours', 'Notes', 'Seen by'];
  const rows = SHOPS.map(([name, hours], at) => [day(45_000 + at), name, 'Survey', hours / 1000, 'none', 'Elm']);
  expect(await mainOf([title, header, ...rows])).toMatchObject({ headerRows: [2, 2], columns: header });
});

test.each([
  ['a date typed as text', ['22/05/2000', day(36_800)]],
  ['two of them', ['22/05/2000', '3 March 2001']],
  ['a word', ['n/k', day(36_800)]],
])('a first record with %s above real dates is no header', async (_, dates) => {
  const header = ['Name', 'Team', 'Born', 'Joined'];
  const rows = SHOPS.map(([name], at) => [name, 'Stores', day(36_000 + at), day(37_000 + at)]);
  expect(await mainOf([header, ['Gorse', 'Sales', ...dates], ...rows])).toMatchObject({ columns: header, firstRow: 2 });
});

describe('a table of contents is passed over', () => {
  const data = (name) => ({ name, rows: [HEADER, ...SHOPS] });
  const title = 'Zulassungen nach Marken und Modellen';
  test.each([
    [
      'with one sheet to name',
      [
        ['Blatt', 'Titel'],
        ['FZ 10', title],
        ['Zeichen', 'kein Wert'],
        ['x', 'geheim'],
      ],
      ['FZ10'],
    ],
    [
      'by numbers',
      [
        ['Cuadro', 'Título'],
        [7.1, title],
        [7.2, title],
      ],
      ['T7_1', 'T7_2'],
    ],
    [
      'with pages',
      [
        ['Feuille', 'Page'],
        ['1. Ventes', 3],
        ['2. Achats', 8],
      ],
      ['Ventes', 'Achats'],
    ],
  ])('%s', async (_, rows, names) => {
    const { notes } = await exported(bookOf([bold(rows[0]), ...rows.slice(1)], {}, ...names.map(data)), {
      table: true,
    });
    expect(notes[0].sheet).toBe(names[0]);
  });

  test.each([
    [
      'a team that has the name of a sheet',
      [
        ['Name', 'Team'],
        ['Alder', 'Sales'],
        ['Birch', 'Stores'],
        ['Cedar', 'Stores'],
      ],
    ],
    [
      'a summary of the sheets',
      [
        ['Sheet', 'Sum'],
        ['Sales', 12_859],
        ['Costs', 9110],
      ],
    ],
  ])('but not %s', async (_, rows) => {
    const { notes } = await exported(bookOf([bold(rows[0]), ...rows.slice(1)], {}, data('Sales'), data('Costs')), {
      table: true,
    });
    expect(notes[0].sheet).toBe('S');
  });
});

test('a lone text is a heading only if something sets it off', async () => {
  expect((await tableOf([bold(['North']), ...NORTH, bold(['South']), ...SOUTH])).headingRows).toEqual([2, 6]);
  expect((await tableOf([...NORTH, ['Gorse'], ...SOUTH])).headingRows).toEqual([]);
});

describe('a table that is handed back', () => {
  const book = bookOf([HEADER, ...SHOPS, sum('Total', SHOPS)]);

  test('works without the fields of its proof', async () => {
    const [{ balance, controls, headingRows, ...stored }] = await (await openWorkbook(book)).tables();
    const { records, notes } = await exported(book, { table: stored });
    expect([records.length, notes.map(({ code }) => code)]).toEqual([6, ['table']]);
  });

  test('is checked as it was corrected', async () => {
    const [table] = await (await openWorkbook(book)).tables();
    const { notes } = await exported(book, { table: { ...table, totalRows: [4, 8] } });
    expect(notes.at(-1).message).toContain('row 4 would explain the gap: it is left out');
  });
});

test.each([
  ['no label', [null, null, null]],
  ['a label beside it', [null, null, 'Total']],
])('a sum with %s that stops a row short does not make that row a total', async (_, label) => {
  const parts = [
    ['Motor', 550, 1],
    ['Board', 940, 1],
    ['Gears', 726, 1],
    ['Tyres', 396, 2],
    ['Filament', 2699, 1],
  ];
  const rows = [
    ['Part', 'Price', 'Count', 'Amount'],
    ...parts.map(([name, price, count]) => [name, price, count, price * count]),
    [...label, { value: 3008, formula: 'SUM(D2:D5)' }],
  ];
  expect(await mainOf(rows)).toMatchObject({ totalRows: [7], balance: 'unbalanced', doubtful: true });
});

test('a grand total that lacks a record of a proven subtotal is unbalanced, and the record stays', async () => {
  const north = [
    ['Coast', 4411],
    ['Hills', 1310],
    ['Lakes', 6281],
    ['Total North', 12002],
  ];
  // Otago is nearly the sum of the two above it.
  const south = [
    ['Tasman', 2100],
    ['Nelson', 1950],
    ['Otago', 4051],
    ['Southland', 3047],
    ['Total South', 11148],
  ];
  const table = await mainOf([['Region', 'Area'], ...north, ...south, ['Total', 23150 - 4051]]);
  expect(table).toMatchObject({ totalRows: [5, 10, 11], balance: 'unbalanced' });
});
