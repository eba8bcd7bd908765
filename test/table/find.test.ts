import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { bold, bookOf, excelTable, mainOf, tablesOf } from './helpers.js';

const HEADER = ['Site', 'Flow', 'Depth'];
const DATA = [
  ['North', 120, 13.5],
  ['South', 61, 7.2],
  ['East', 83, 9.5],
];
const NAMES = [
  ['Ada', 'Leeds', 'UK'],
  ['Bo', 'Lund', 'SE'],
  ['Cy', 'Graz', 'AT'],
];
const date = (value) => ({ value, format: 14 });

const frozen = (rows) => `<sheetViews><sheetView><pane ySplit="${rows}" state="frozen"/></sheetView></sheetViews>`;

test('a table is plain JSON with every field', async () => {
  expect(await tablesOf([['Rivers'], [], HEADER, ...DATA, ['Total', 264, 30.2], [], ['Source: us']])).toStrictEqual([
    {
      sheet: 'S',
      range: 'A3:C7',
      headerRows: [3, 3],
      firstRow: 4,
      lastRow: 7,
      totalRows: [7],
      repeatedHeaderRows: [],
      columns: HEADER,
      doubtful: false,
      doubts: [],
      balance: 'balanced',
      controls: [
        { ref: 'B7', column: 'Flow', stated: '264', sum: '264' },
        { ref: 'C7', column: 'Depth', stated: '30.2', sum: '30.2' },
      ],
      headingRows: [],
    },
  ]);
});

describe('the edges', () => {
  test.each([
    ['titles', [['Rivers'], ['2017'], [null, 'Draft']], []],
    [
      'facts with colons',
      [
        ['Printed:', date(42829)],
        ['By:', 'Ada'],
      ],
      [],
    ],
    ['fifty settings', [...Array.from({ length: 50 }, (_, n) => [`Setting ${n}`, n % 2 ? 'on' : n]), []], []],
    ['a unit in the corner', [['Rivers'], [null, null, 'in metres']], []],
    ['a note right beneath', [], [['Source: the river authority, 2017']]],
    ['numbered notes', [], [[], [1, 'Provisional'], [2, 'Estimated']]],
    ['a source with no gap', [], [['Source:', 'The river authority']]],
    ['a centred title', [[null, null, 'Rivers']], []],
    ['settings beneath', [], [[], ['Method', 'Gauge'], ['Operator', 'Ada']]],
  ])('leave out %s', async (_, above, below) => {
    const top = above.length + 1;
    expect(await tablesOf([...above, HEADER, ...DATA, ...below])).toMatchObject([
      { range: `A${top}:C${top + 3}`, headerRows: [top, top], columns: HEADER, doubtful: false },
    ]);
  });

  test.each([
    ['an empty row after each', DATA.flatMap((row) => [[], row])],
    ['section headings', [['Upland'], DATA[0], [], ['Lowland'], DATA[1], DATA[2]]],
    ['a last row with only its name', [...DATA, ['West']]],
    ['a row of missing values', [DATA[0], [], ['West', 'n/a', '-'], [], DATA[1]]],
    ['a first row with a word for its amount', [['West', 'pending', 4.5], ...DATA]],
    ['amounts that could be years', [...DATA, [], ['West', 1977, 2062], ['Mid', 5, 6]]],
  ])('take in %s', async (_, rows) => {
    expect(await tablesOf([HEADER, ...rows])).toMatchObject([{ headerRows: [1, 1], lastRow: rows.length + 1 }]);
  });

  test.each([
    ['an empty row', [[], ['Change', 2.1, -3.4]], 7],
    [
      'a total',
      [
        ['Total', 271, 31.7],
        ['Sampled', 40, 11],
      ],
      7,
    ],
  ])('are doubtful if %s parts the last rows from the data', async (_, rows, lastRow) => {
    expect(await mainOf([HEADER, ...DATA, ['West', 7, 1.5], ...rows])).toMatchObject({
      lastRow,
      doubts: [expect.stringMatching(/row 7 (.*`range`|would explain the gap)/)],
    });
  });

  test('a header that comes again is no record, and ends nothing', async () => {
    const units = [null, 'm3/s', 'm'];
    expect(await tablesOf([HEADER, units, ...DATA, [], HEADER, units, DATA[0]])).toMatchObject([
      { repeatedHeaderRows: [7, 8] },
    ]);
    expect(await tablesOf([HEADER, ...DATA, [], HEADER, ['West', 7, 1.5]])).toMatchObject([
      { range: 'A1:C7', repeatedHeaderRows: [6], doubtful: false },
    ]);
  });
});

describe('a header', () => {
  const AMOUNTS = [
    ['North', 120, 135, 80, 97],
    ['South', 61, 70, 44, 52],
  ];
  const JOINED = ['Region', 'Sales / 2023', 'Sales / 2024', 'Cost / 2023', 'Cost / 2024'];
  const YEARS = [2023, 2024, 2023, 2024];
  test.each([
    [
      'with merges',
      [
        ['Region', 'Sales', null, 'Cost'],
        [null, ...YEARS],
      ],
      ['A1:A2', 'B1:C1', 'D1:E1'],
      JOINED,
    ],
    [
      'without merges',
      [
        [null, 'Sales', null, 'Cost'],
        ['Region', ...YEARS],
      ],
      [],
      JOINED,
    ],
    [
      'with its upper parts written out',
      [
        [null, 'Sales', 'Sales', 'Cost', 'Cost'],
        ['Region', ...YEARS],
      ],
      [],
      JOINED,
    ],
    [
      'whose merge ends early',
      [
        ['Region', 'Sales'],
        [null, 'a', 'b', 'c', 'd'],
      ],
      ['B1:C1'],
      ['Region', 'Sales / a', 'Sales / b', 'c', 'd'],
    ],
    [
      'with units',
      [
        ['Site', 'Flow', 'Depth', 'pH', 'Heat'],
        [null, 'm3/s', 'm', null, '°C'],
      ],
      [],
      ['Site', 'Flow / m3/s', 'Depth / m', 'pH', 'Heat / °C'],
    ],
    [
      'of three rows, where a part ends with the one above it',
      [
        [null, 'Home', null, 'Abroad'],
        [null, 'Goods', null, null, 'Other'],
        ['Region', 'in', 'out', 'all', 'all'],
      ],
      [],
      ['Region', 'Home / Goods / in', 'Home / Goods / out', 'Abroad / all', 'Abroad / Other / all'],
    ],
    [
      'of dates',
      [['Region', ...[1, 2, 3, 4].map((day) => date(42825 + day))]],
      [],
      ['Region', '4/1/2017', '4/2/2017', '4/3/2017', '4/4/2017'],
    ],
    ['of evenly spaced numbers', [['Age', 0, 5, 10, 15]], [], ['Age', '0', '5', '10', '15']],
  ])('%s', async (_, header, merges, columns) => {
    expect(await mainOf([...header, ...AMOUNTS], { merges })).toMatchObject({
      headerRows: [1, header.length],
      columns,
      doubtful: false,
    });
  });

  test.each([
    ['numbers its columns', [[1, 2, 3, 4, 5]]],
    ['numbers them after a letter', [['A', 1, 2, 3, 4]]],
    ['has units in brackets', [['(x)', '(s)', '(N)', '(m)', '(g)']]],
  ])('takes in a row that %s', async (_, rows) => {
    const table = await mainOf([['Region', 'Time', 'Load', 'Size', 'Mass'], ...rows, ...AMOUNTS]);
    expect(table).toMatchObject({ headerRows: [1, 2], doubtful: false });
  });

  test('leaves a named row of 1, 2, 3, 4 as data', async () => {
    const table = await mainOf([['Region', 'Time', 'Load', 'Size', 'Mass'], ['West', 1, 2, 3, 4], ...AMOUNTS]);
    expect(table.headerRows).toEqual([1, 1]);
  });

  test('may be in two languages, with units', async () => {
    const table = await mainOf([['Ort', 'Fluss', 'Tiefe'], HEADER, [null, 'm3/s', 'm'], ...DATA]);
    expect(table.headerRows).toEqual([1, 3]);
  });

  test('may have an upper row that names more columns than the first rows fill', async () => {
    const rows = [[...HEADER, 'Note'], bold(['Place', 'Volume', 'Height']), ...DATA];
    expect(await mainOf(rows)).toMatchObject({ headerRows: [1, 2], range: 'A1:D5' });
  });

  test('is doubtful over two columns of text under a title', async () => {
    const contents = [1, 2, 3, 4].map((number) => [`Table ${number}`, `People, part ${number}`]);
    expect((await mainOf([['Contents'], [], ...contents])).doubts).toEqual([expect.stringContaining('contents')]);
  });

  test('that is wide names its columns, though only a note follows', async () => {
    const names = [...'abcdefg'].map((letter) => `Year ${letter}`);
    expect(await mainOf([names, [], [], ['Draft']])).toMatchObject({ columns: names, doubtful: true });
  });

  test('does not swallow a row whose amounts are all withheld', async () => {
    const rows = [
      ['Region', 'Sales'],
      [null, 2023, 2024],
      ['West', 'S', 'S'],
      ['North', 'S', 4],
      ['South', 5, 'S'],
      ['East', 7, 19],
    ];
    expect(await mainOf(rows, { merges: ['B1:C1'] })).toMatchObject({ headerRows: [1, 2], firstRow: 3 });
  });

  test('may be absent, which is doubtful', async () => {
    expect(await mainOf(DATA)).toMatchObject({
      headerRows: null,
      firstRow: 1,
      columns: ['A', 'B', 'C'],
      doubts: [expect.stringContaining('`headerRow`')],
    });
  });

  test('is doubtful if a row below it may be more of it, and that row is kept', async () => {
    expect(await mainOf([HEADER, ['West', 'unknown', 'unknown'], ...DATA])).toMatchObject({
      firstRow: 2,
      doubtful: true,
    });
  });

  test('with nothing under it is a table of no rows', async () => {
    expect(await mainOf([HEADER])).toMatchObject({ columns: HEADER, firstRow: 2, lastRow: 1, doubtful: true });
  });
});

describe('rows that describe the columns of a time series', () => {
  const day = (value) => ({ value, format: 14 });
  const series = (stub) => Array.from({ length: 14 }, (_, at) => [stub(at), 2923.5 + at * at, 871.25 - 3 * at]);
  const months = series((at) => day(44_197 + 31 * at));
  const names = [null, 'Hours', 'Jobs'];
  const attributes = [
    ['Unit', '000', '000'],
    ['Month', 3, 3],
    ['Start', day(44_197), day(44_197)],
    ['Count', 14, 14],
  ];
  const rows = [names, ...attributes, ['Series ID', 'A8442K', 'A8443X']];

  test('are header down to the last row of names', async () => {
    expect(await mainOf([...rows, ...months], { before: frozen(6) })).toMatchObject({ headerRows: [1, 6], doubts: [] });
  });

  test('are doubtful if the file does not show where they end', async () => {
    const doubts = [expect.stringContaining('`headerRow`')];
    expect(await mainOf([...rows, ...months])).toMatchObject({ headerRows: [1, 6], doubts });
  });

  test('are not told from data above other labels, and the doubt names the header', async () => {
    const { doubts } = await mainOf([...rows, ...series((at) => `Period ${at}`)]);
    expect(doubts).toContainEqual(expect.stringContaining('`headerRow`'));
  });

  test('do not include rows of amounts that no names follow', async () => {
    const table = await mainOf([names, ['Target', 3000.5, 900.5], ['Baseline', 2800.5, 850.5], ...months]);
    expect(table.headerRows).toEqual([1, 1]);
  });
});

describe('several tables', () => {
  const RATES = [
    ['Currency', 'Rate'],
    ['EUR', 1.08],
    ['GBP', 1.27],
  ];
  const LONG = [HEADER, ...DATA, ['West', 7, 1.5], ['Mid', 9, 2.5]];
  const ranges = async (rows, sheet?) => (await tablesOf(rows, sheet)).map(({ range }) => range);

  test('one above the other, with the main one first', async () => {
    expect(await ranges([...RATES, [], ['Rivers'], ...LONG])).toEqual(['A6:C11', 'A1:B3']);
  });

  test('side by side', async () => {
    expect(await ranges(LONG.map((row, index) => [...row, null, ...(RATES[index] ?? [])]))).toEqual(['A1:C6', 'E1:F3']);
  });

  test('a spacer column parts nothing, and is no key', async () => {
    const rows = [[...HEADER, null, 'Low', 'High'], ...DATA.map((row, index) => [...row, null, index + 0.5, 9])];
    expect(await tablesOf(rows)).toMatchObject([{ range: 'A1:F4', columns: [...HEADER, 'Low', 'High'] }]);
  });

  test('two of one size leave the choice doubtful', async () => {
    const [main] = await tablesOf([['2023'], HEADER, ...DATA, [], ['2024'], HEADER, ...DATA]);
    expect(main).toMatchObject({ range: 'A2:C5', doubts: [expect.stringMatching(/A8:C11.*`range`/)] });
  });

  test('with no sheet, those of every sheet are listed, and a cover has none', async () => {
    const cover = [['Annual report'], [], ['Contact:', 'Ada'], ['Printed:', date(42829)]];
    const book = bookOf(cover, {}, { name: 'T', rows: LONG }, { name: 'U', rows: RATES, state: 'hidden' });
    expect((await (await openWorkbook(book)).tables()).map(({ sheet }) => sheet)).toEqual(['T', 'U']);
  });
});

describe('what the file states', () => {
  // Nothing in these cells tells the first row from a header.
  const TEXTS = [['Staff', 'Spring', 'Draft'], ['Name', 'Town', 'Land'], ...NAMES];
  const named = (name, block) => `<definedName name="${name}" localSheetId="0">${block}</definedName>`;
  const NARROW = TEXTS.with(0, ['Staff', 'Spring']);

  test.each([
    ['a filter', TEXTS, { after: '<autoFilter ref="A2:C5"/>' }],
    ['an Excel table', TEXTS, { parts: [excelTable('Staff', 'A2:C5')] }],
    ['frozen panes', NARROW, { before: frozen(2) }],
    ['print titles', NARROW, { names: named('_xlnm.Print_Titles', 'S!$A:$A,S!$2:$2') }],
    ['a defined name', NARROW, { names: named('People', "'S'!$A$2:$C$5") }],
    ['bold type', [NARROW[0], [], bold(NARROW[1]), ...NAMES], {}],
  ])('%s shows the header', async (_, rows, sheet) => {
    expect(await mainOf(rows, sheet)).toMatchObject({ columns: ['Name', 'Town', 'Land'], doubtful: false });
  });

  test('without it, that header is a guess', async () => {
    expect([(await mainOf(TEXTS)).headerRows, (await mainOf(NARROW)).doubtful]).toEqual([[1, 1], true]);
  });

  test('a frozen row of data stays data', async () => {
    expect(await mainOf([HEADER, ...DATA], { before: frozen(2) })).toMatchObject({ headerRows: [1, 1], firstRow: 2 });
  });

  test('an Excel table has its name and its total row, and may have no header row', async () => {
    const parts = [excelTable('Rivers', 'A1:C4', 'headerRowCount="0" totalsRowCount="1"', HEADER)];
    expect(await tablesOf([...DATA, ['Count', 3]], { parts })).toMatchObject([
      { name: 'Rivers', headerRows: null, columns: HEADER, totalRows: [4], doubtful: false },
    ]);
  });

  test('a frozen name under the first column is more of the header', async () => {
    const rows = [['Time', 2023, 2024], ['Place'], ...DATA];
    expect((await mainOf(rows, { before: frozen(2) })).headerRows).toEqual([1, 2]);
    expect((await mainOf(rows)).headerRows).toEqual([1, 1]);
  });

  test('an Excel table is doubtful if names of groups stand right above it', async () => {
    const rows = [[null, 'Water', 'Bed'], HEADER, ...DATA];
    expect(await mainOf(rows, { parts: [excelTable('Rivers', 'A2:C5')] })).toMatchObject({
      headerRows: [2, 2],
      doubts: [expect.stringMatching(/row 1 .*`headerRow`/)],
    });
  });

  test('a pivot table says how deep its header is', async () => {
    const parts = [
      ['pivotTable', '<pivotTableDefinition><location ref="A1:C5" firstDataRow="2"/></pivotTableDefinition>'],
    ];
    expect(await mainOf([['Sum of x', 'Kind'], HEADER, ...DATA], { parts })).toMatchObject({ headerRows: [1, 2] });
  });

  test.each([
    ['is left out beside a column field', ['Sum of x', null, 'Year'], ['Region', 'Town', 'Year / Total']],
    ['names the amounts if it is alone', ['Sum of x'], ['Region', 'Town', 'Sum of x / Total']],
  ])("the caption in a pivot table's corner %s", async (_, top, columns) => {
    const parts = [
      ['pivotTable', '<pivotTableDefinition><location ref="A1:C4" firstDataRow="2"/></pivotTableDefinition>'],
    ];
    const rows = [top, ['Region', 'Town', 'Total'], ['North', 'Ayr', 17], ['South', 'Rye', 52]];
    expect(await mainOf(rows, { parts })).toMatchObject({ columns });
  });

  test('a damaged table part is a warning, and only for those who ask for tables', async () => {
    const workbook = await openWorkbook(bookOf([HEADER, ...DATA], { parts: [['table', '<table ref="A1:C4"']] }));
    for await (const _ of workbook.records());
    expect(workbook.warnings).toEqual([]);
    expect(await workbook.tables()).toMatchObject([{ range: 'A1:C4' }]);
    expect(workbook.warnings).toMatchObject([{ code: 'irregular', part: 'xl/part0.xml' }]);
  });
});
