import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAIN, RELATIONSHIPS, workbookParts, writeWorkbook, zip } from '../../sample-workbooks/xlsx-writer.js';
import { toParquet } from '../../src/export/parquet/index.js';
import { openWorkbook } from '../../src/index.js';
import { book, cli, collect, folderWith, SHEET } from '../helpers.js';
import { bold } from '../table/helpers.js';
import { duck, imported, read } from './helpers.js';

const text = (fields) => ({ type: 'text', ...fields });
const number = (fields) => ({ type: 'number', ...fields });
const MONTH = { from: 'header', type: 'date', period: 'month' };
const LONG = { Region: text(), month: MONTH, sales: number({ across: true }) };
const messages = ({ notes }, code) => notes.filter((note) => note.code === code).map(({ message }) => message);
const indented = (indent, value, ...rest) => [{ value, indent }, ...rest];

const CROSS_TAB = [
  bold(['Region', 'Jan. 2024', 'Feb. 2024(p)', 'Total']),
  ['North', 120, 135, 255],
  ['South', 95, null, 95],
  ['West', 'n/a', 'n/a', null],
  ['East', 44, 52, 96],
  ['Total', 259, 187, 446],
];

describe('across', () => {
  test('gives a record for each value, leaves out the totals, and keeps the balance', async () => {
    const result = await imported(book(CROSS_TAB), LONG, { nulls: ['n/a'] });
    expect(result.values).toEqual([
      ['North', '2024-01-01', 120],
      ['North', '2024-02-01', 135],
      ['South', '2024-01-01', 95],
      ['East', '2024-01-01', 44],
      ['East', '2024-02-01', 52],
    ]);
    expect(result.rows).toEqual([2, 2, 3, 5, 5]);
    expect(result.notes[0].balance).toBe('balanced');
    expect(messages(result, 'left-out')).toEqual([
      'left out column "Total" (totals)',
      'left out row 4 (no values across)',
    ]);
  });

  test('a problem names its own cell once, and costs only the records that have it', async () => {
    const rows = [
      ['Code', 'A', 'B'],
      [1, 5, 'six'],
      ['two', 7, 9],
      [3, 8, 4],
    ];
    const schema = { Code: { type: 'integer' }, name: text({ from: 'header' }), n: number({ across: true }) };
    const { values, problems } = await imported(book(rows), schema, { range: 'A1:C4', headerRow: 1 });
    expect(values).toEqual([
      [1, 'A', 5],
      [3, 'A', 8],
      [3, 'B', 4],
    ]);
    expect(problems.map(({ ref, key }) => `${ref} ${key}`)).toEqual(['C2 n', 'A3 Code']);
  });

  test.each([
    ['a span', { column: 'C:D' }, ['Sales 2024', 'Cost 2024']],
    ['a pattern', { like: 'Sales *' }, ['2023', '2024']],
    ['a word', { header: 'Sales' }, ['2023', '2024']],
    ['all the others', {}, ['Sales 2023', 'Sales 2024', 'Cost 2024', 'Salesmen']],
  ])('takes %s', async (_, choice, names) => {
    const rows = [
      ['Shop', 'Sales 2023', 'Sales 2024', 'Cost 2024', 'Salesmen'],
      ['A', 11, 17, 5, 2],
      ['B', 13, 19, 3, 1],
    ];
    const { values } = await imported(book(rows), {
      Shop: text(),
      name: text({ from: 'header' }),
      n: number({ across: true, ...choice }),
    });
    expect(values.filter(([shop]) => shop === 'A').map(([, name]) => name)).toEqual(names);
  });

  test('pairs two measures by the rest of their names, whatever their order', async () => {
    const rows = [
      ['Shop', 'Sales 2023', 'Sales 2024', 'Cost 2024', 'Cost 2022'],
      ['A', 11, 17, 5, 2],
      ['B', 13, 19, 3, 1],
    ];
    const measure = (like) => number({ across: true, like });
    const schema = { year: { from: 'header', type: 'integer' }, sales: measure('Sales *'), cost: measure('Cost *') };
    expect((await imported(book(rows), schema)).values.slice(0, 3)).toEqual([
      [2023, 11, null],
      [2024, 17, 5],
      [2022, null, 2],
    ]);
  });

  test('reads a tall header whole or by its rows, and dates that are stored as such', async () => {
    const rows = [
      bold(['Shop', '2024', null, '2025']),
      bold([null, 'Q3', 'Q4', 'Q1']),
      ['A', 11, 17, 5],
      ['B', 13, 19, 3],
    ];
    const quarter = { from: 'header', type: 'date', period: 'quarter' };
    const schema = { Shop: text(), quarter, second: text({ from: 'header', part: 2 }), n: number({ across: true }) };
    expect((await imported(book(rows), schema, { headerRow: [1, 2] })).values.slice(0, 3)).toEqual([
      ['A', '2024-07-01', 'Q3', 11],
      ['A', '2024-10-01', 'Q4', 17],
      ['A', '2025-01-01', 'Q1', 5],
    ]);
    const ends = [
      bold(['Region', { value: 45322, format: 17 }, { value: 45351, format: 17 }]),
      ['A', 1, 5],
      ['B', 3, 9],
    ];
    expect((await imported(book(ends), LONG)).values.slice(0, 2)).toEqual([
      ['A', '2024-01-01', 1],
      ['A', '2024-02-01', 5],
    ]);
  });

  test('says which names do not fit, and refuses a table where none does', async () => {
    const rows = [
      ['Region', '2024-01', '2024-02', 'Change'],
      ['A', 1, 5, 4],
      ['B', 3, 9, 6],
    ];
    expect(messages(await imported(book(rows), LONG), 'unfit-column')).toEqual([
      expect.stringMatching(/"Change".*"month"/),
    ]);
    const yearly = { ...LONG, month: { ...MONTH, period: 'week' } };
    await expect(imported(book(rows), yearly)).rejects.toMatchObject({ code: 'column-not-found' });
  });

  test('a column that only its numbers make a total is in doubt, and can be kept and marked', async () => {
    const rows = [
      ['Item', 'East', 'West', 'World'],
      ['a', 1, 5, 6],
      ['b', 3, 9, 12],
      ['c', 20, 7, 27],
    ];
    const schema = {
      Item: text(),
      area: text({ from: 'header' }),
      kind: text({ from: 'kind' }),
      n: number({ across: true }),
    };
    const result = await imported(book(rows), schema);
    expect([result.values.length, messages(result, 'doubtful-table')]).toEqual([
      6,
      [expect.stringContaining('"World"')],
    ]);
    await expect(imported(book(rows), schema, { failOn: 'doubt' })).rejects.toMatchObject({ code: 'doubtful-table' });
    expect((await imported(book(rows), schema, { totals: 'keep' })).values.slice(1, 3)).toEqual([
      ['a', 'West', 'record', 5],
      ['a', 'World', 'total', 6],
    ]);
  });

  test('a long sheet streams into several row groups', async () => {
    const months = Array.from({ length: 12 }, (_, at) => `2024M${at + 1}`);
    const rows = Array.from({ length: 3000 }, (_, row) => [
      `R${row}`,
      ...months.map((_, at) => (row * 31 + at * at) % 97),
    ]);
    const path = folderWith()('long.parquet');
    const workbook = await openWorkbook(book([['Region', ...months], ...rows]));
    writeFileSync(path, Buffer.concat(await collect(toParquet(workbook, { schema: LONG, totals: 'keep' }))));
    const march = rows.reduce((sum, row) => sum + row[3], 0);
    const query = `SELECT count(*), (sum(sales) FILTER (month = '2024-03-01'))::INT FROM '${path}'`;
    expect(await duck(query)).toEqual([['36000', `${march}`]]);
  });
});

describe('sections', () => {
  const sectionsOf = async (source, options) => {
    const level = (at) => text({ from: 'section', level: at });
    const schema = { Item: text(), outer: level(1), inner: level(2), nearest: text({ from: 'section' }) };
    return (await imported(source, schema, options)).values.map((values) => values.join('|'));
  };
  const HEADER = bold(['Item', 'Amount']);

  test('heading rows nest by their look, and give no records', async () => {
    const rows = [
      HEADER,
      bold(['Europe']),
      indented(1, 'France'),
      indented(2, 'Paris', 11),
      indented(1, 'Spain'),
      indented(2, 'Madrid', 23),
      indented(2, 'Seville', 5),
      bold(['Asia']),
      indented(2, 'Tokyo', 47),
    ];
    expect(await sectionsOf(book(rows))).toEqual([
      'Paris|Europe|France|France',
      'Madrid|Europe|Spain|Spain',
      'Seville|Europe|Spain|Spain',
      'Tokyo|Asia||Asia',
    ]);
  });

  test('headings that look the same nest only if the table starts with two', async () => {
    const [europe, france, spain, asia, japan] = ['Europe', 'France', 'Spain', 'Asia', 'Japan'].map((name) =>
      bold([name]),
    );
    const rest = [['Paris', 11], spain, ['Madrid', 23], asia, japan, ['Tokyo', 47]];
    expect(await sectionsOf(book([HEADER, europe, france, ...rest]))).toEqual([
      'Paris|Europe|France|France',
      'Madrid|Europe|Spain|Spain',
      'Tokyo|Asia|Japan|Japan',
    ]);
    expect((await sectionsOf(book([HEADER, france, ...rest]))).at(-1)).toBe('Tokyo|Japan||Japan');
  });

  test('a section ends at its own total, and not at a subtotal that shares a word', async () => {
    const rows = [
      HEADER,
      bold(['Assets']),
      ['Cash', 11],
      ['Stock', 23],
      ['Total current assets', 34],
      ['Land', 5],
      ['Total assets', 39],
      ['Staff', 7],
    ];
    expect(await sectionsOf(book(rows), { totals: 'keep' })).toEqual([
      ...['Cash', 'Stock', 'Total current assets', 'Land', 'Total assets'].map((item) => `${item}|Assets||Assets`),
      'Staff|||',
    ]);
  });

  test('a row with values heads those that are indented below it, but a total of the rows above does not', async () => {
    const above = [
      HEADER,
      ['Fruit', 34],
      indented(1, 'Apple', 11),
      indented(1, 'Pear', 23),
      ['Nuts', 12],
      indented(1, 'Pecan', 5),
      indented(1, 'Hazel', 7),
    ];
    expect((await sectionsOf(book(above), { totals: 'keep' })).slice(2, 5)).toEqual([
      'Pear|Fruit||Fruit',
      'Nuts|||',
      'Pecan|Nuts||Nuts',
    ]);
    const below = [HEADER, above[2], above[3], ['Fruit total', 34], above[5], above[6], ['Nuts total', 12]];
    expect(await sectionsOf(book(below))).toEqual(['Apple|||', 'Pear|||', 'Pecan|||', 'Hazel|||']);
  });

  test('an outline makes sections too', async () => {
    const parts = workbookParts([
      { name: 'S', rows: [HEADER, ['Fruit', 40], ['Apple', 11], ['Pear', 23], ['Nuts', 9]] },
    ]);
    parts[SHEET] = String(parts[SHEET]).replace(/<row r="[34]"/g, '$& outlineLevel="1"');
    expect(await sectionsOf(zip(parts))).toEqual(['Fruit|||', 'Apple|Fruit||Fruit', 'Pear|Fruit||Fruit', 'Nuts|||']);
  });
});

const PEOPLE = [
  ['Name', 'Sales'],
  ['Alder', 11],
  ['Birch', 23],
];
const YEARS = writeWorkbook([
  { name: 'Notes', rows: [['Read me']] },
  { name: '2024', rows: [['Account', '007'], [], ...PEOPLE] },
  { name: '2023', rows: [['Account', '008'], [], ['Sales', 'Name'], [5, 'Cedar']] },
]);

describe('many sheets and drifting headers', () => {
  test('sheets are stacked in tab order, each with its own facts', async () => {
    const schema = {
      year: { from: 'sheet', type: 'integer' },
      account: text({ at: 'B1' }),
      Name: text(),
      Sales: number(),
    };
    const items = await collect((await openWorkbook(YEARS)).import(schema, { sheets: ['2023', '20*'] }));
    expect(items.map(({ sheet, row, record }) => [sheet, row, ...Object.values(record)])).toEqual([
      ['2024', 4, 2024, '007', 'Alder', 11],
      ['2024', 5, 2024, '007', 'Birch', 23],
      ['2023', 4, 2023, '008', 'Cedar', 5],
    ]);
  });

  test.each([
    [{ Name: text() }, { sheets: ['19*'] }, 'sheet-not-found'],
    [{ Name: text() }, { sheets: ['*'] }, 'column-not-found'],
    [{ Name: text() }, { sheets: '20*' }, 'invalid-argument'],
    [{ Name: text() }, { sheets: ['20*'], sheet: 0 }, 'invalid-argument'],
    [{ Name: text(), x: { from: 'sheet', type: 'boolean' } }, {}, 'invalid-value'],
    [{ Name: text(), x: text({ at: 'F1', required: true }) }, {}, 'invalid-value'],
    [{ Town: text({ optional: true }) }, {}, 'column-not-found'],
  ])('%j with %j is refused', (schema, options, code) =>
    expect(imported(YEARS, schema, options)).rejects.toMatchObject({ code }),
  );

  test('a star prefers a period, and an optional column may be absent', async () => {
    const rows = [
      ['Name', 'Sales Jan-May 2024', 'Sales May 2024', 'Sales share'],
      ['Alder', 50, 11, 0.3],
      ['Birch', 70, 23, 0.7],
    ];
    const result = await imported(book(rows), { sales: number({ like: 'sales *' }), Town: text({ optional: true }) });
    expect([result.values, messages(result, 'absent-column').length]).toEqual([
      [
        [11, null],
        [23, null],
      ],
      1,
    ]);
    await expect(imported(book(rows), { sales: number({ like: '*2024' }) })).rejects.toThrow(
      /could be column B .* or C/,
    );
  });
});

test('links and notes come from the cell in the column that the field names', async () => {
  const link = (value, formula) => ({ value, formula });
  const rows = [
    ['Name', 'Home'],
    ['Alder', 'x'],
    [link('Birch', 'HYPERLINK("https://example.com/b","Birch")'), 'y'],
    [link('Cedar', 'HYPERLINK(B4,"Cedar")'), 'https://example.com/c'],
    [link('Dune', 'HYPERLINK("https://example.com/"&B5,"Dune")'), 'd'],
    ['Elm', 'z'],
    ['Fern', 'w'],
  ];
  const parts = workbookParts([{ name: 'S', rows }]);
  const links = `<hyperlinks xmlns:r="${RELATIONSHIPS}"><hyperlink ref="A2" r:id="a" location="top"/><hyperlink ref="A6" location="S!B2"/></hyperlinks>`;
  parts[SHEET] = String(parts[SHEET]).replace('</sheetData>', `$&${links}`);
  parts['xl/worksheets/_rels/sheet1.xml.rels'] =
    `<Relationships><Relationship Id="a" Type="${RELATIONSHIPS}/hyperlink" Target="https://example.com/a" TargetMode="External"/><Relationship Id="n" Type="${RELATIONSHIPS}/comments" Target="../comments1.xml"/></Relationships>`;
  parts['xl/comments1.xml'] =
    `<comments xmlns="${MAIN}"><commentList><comment ref="B7"><text><t>Ask</t></text></comment></commentList></comments>`;
  const { values, problems } = await imported(zip(parts), {
    link: text({ header: 'Name', from: 'link' }),
    note: text({ header: 'Home', from: 'note' }),
  });
  expect(values).toEqual([
    ['https://example.com/a#top', null],
    ['https://example.com/b', null],
    ['https://example.com/c', null],
    ['#S!B2', null],
    [null, 'Ask'],
  ]);
  expect(problems).toMatchObject([{ ref: 'A5', message: expect.stringContaining('worked out by a formula') }]);
});

test.each([
  ['year', '2024', '2024-01-01'],
  ['year', 2024, '2024-01-01'],
  ['year', '2025E', '2025-01-01'],
  ['year', '2023/24', '!ambiguous'],
  ['year', 'FY2024', '!ambiguous'],
  ['quarter', '2024Q3', '2024-07-01'],
  ['quarter', 'Q4 2024 [note 2]', '2024-10-01'],
  ['quarter', '2nd quarter 2024', '2024-04-01'],
  ['quarter', 'Q1_2012', '2012-01-01'],
  ['quarter', 'Q5 2024', '!wrong-type'],
  ['quarter', { value: 45443, format: 14 }, '2024-04-01'],
  ['month', 'Sep. 2021(p)', '2021-09-01'],
  ['month', 'September 2021*', '2021-09-01'],
  ['month', '2024M01', '2024-01-01'],
  ['month', '03/2024', '2024-03-01'],
  ['month', 202403, '2024-03-01'],
  ['month', '2024年3月', '2024-03-01'],
  ['month', '2024-03-31', '2024-03-01'],
  ['month', 2024.1, '!wrong-type'],
  ['month', '2024-13', '!wrong-type'],
  ['month', 'Mar-24', '!ambiguous'],
  ['month', 'Mar-24', '2024-03-01', 'en-GB'],
  ['month', 'März 2024', '!wrong-type'],
  ['month', 'März 2024', '2024-03-01', 'de-DE'],
  ['week', '2020-W01', '2019-12-30'],
  ['week', 'KW 53 2020', '2020-12-28'],
  ['week', '2021W53', '!wrong-type'],
])('the %s of %j is %s', async (period, cell, expected, textLocale?) => {
  expect(await read(cell, { type: 'date', period, textLocale })).toBe(expected);
});

test.each([
  ['1,204.50 Cr', '1204.5'],
  ['97.10DR', '-97.1'],
  ['Dr. 5', '-5'],
  ['12 (dr)', '-12'],
  ['0 Dr', '0'],
  ['-12', '-12'],
  ['-5 Dr', '!ambiguous'],
  ['5 Crore', '!wrong-type'],
  [{ value: 300, format: '0.00 "Dr"' }, '-300'],
  [{ value: -300, format: '0.00 "Dr";0.00 "Cr"' }, '300'],
  [{ value: -300, format: '0.00 "Dr"' }, '!ambiguous'],
  [{ value: 1.005, format: '0.00 "Dr"' }, '-1.01'],
  [-7, '-7'],
])('with marks for the sign, %j is %s', async (cell, expected) => {
  expect(await read(cell, { type: 'decimal', scale: 2, signs: { Cr: 1, Dr: -1 } })).toBe(expected);
});

test.each([
  [' JA ', true],
  ['nein', false],
  [0, false],
  [true, true],
  ['false', false],
  ['maybe', '!wrong-type'],
])('with marks for true and false, %j is %s', async (cell, expected) =>
  expect(await read(cell, { type: 'boolean', trues: ['Ja'], falses: ['Nein', '0'] })).toBe(expected),
);

test.each([
  [['"$"0', '"$"0', '0 "€"'], {}, 1],
  [['"$"0', '0', '0 "USD"'], {}, 0],
  [['0 "Dr"', '0 "Dr"', '0 "Cr"'], {}, 1],
  [['0 "Dr"', '0 "Dr"', '0 "Cr"'], { signs: { Cr: 1, Dr: -1 } }, 0],
])('the formats %j under %j give %i note on lost units', async (formats, fields, count) => {
  const rows = [['Name', 'X'], ...formats.map((format, at) => [`n${at}`, { value: 7 + at * at, format }])];
  expect(messages(await imported(book(rows), { X: number(fields) }), 'mixed-units')).toHaveLength(count);
});

test.each([
  [text({ from: 'header' }), /needs another field with "across"/],
  [text({ column: 'C:N' }), /with across a span/],
  [text({ from: 'sheet', header: 'A' }), /takes no column/],
  [text({ header: 'A', like: 'A*' }), /both "header" and "like"/],
  [text({ optional: true, required: true }), /both optional and required/],
  [text({ level: 1 }), /needs "from": "section"/],
  [text({ at: 'B' }), /a cell such as/],
  [number({ from: 'kind' }), /must be text/],
  [number({ signs: { Cr: 2 } }), /1 or -1/],
  [{ type: 'boolean', trues: ['x'], falses: ['X'] }, /both its trues and its falses/],
])('the field %j is refused', (field, message) =>
  expect(imported(book(PEOPLE), { x: field })).rejects.toThrow(message),
);

describe('the command line', () => {
  const propose = (...args) => {
    const { stdout, stderr } = cli(['schema', ...args]);
    return { schema: JSON.parse(stdout), stderr };
  };

  test('goes from a cross-tab to long form, and accounts for every row', () => {
    const at = folderWith({ 'a.xlsx': book([CROSS_TAB[0], bold(['Home']), ...CROSS_TAB.slice(1)]) });
    const { schema } = propose(at('a.xlsx'), '--long');
    expect(schema).toEqual({
      section: { from: 'section', type: 'text' },
      Region: { header: 'Region', type: 'text', tidy: true },
      month: MONTH,
      value: { across: true, type: 'integer', nulls: ['n/a'] },
    });
    writeFileSync(at('s.json'), JSON.stringify(schema));
    const { stdout } = cli(['convert', at('a.xlsx'), '--schema', at('s.json'), '--left-out', at('out.jsonl')]);
    expect(stdout.split('\r\n').slice(0, 3)).toEqual([
      'section,Region,month,value',
      'Home,North,2024-01-01,120',
      'Home,North,2024-02-01,135',
    ]);
    const leftOut = readFileSync(at('out.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(leftOut.map(({ source_row, reason }) => `${source_row} ${reason}`)).toEqual([
      '1 header',
      '2 heading',
      '5 no-values',
      '7 total',
    ]);
  });

  test('proposes one schema for files that drift, with keys that need no renaming', () => {
    const duration = (value) => ({ value, format: '[h]:mm' });
    const monthly = (month, more) =>
      book([
        bold([null, `Sales ${month}`, 'Paid\nin full (1)', 'Area (m²)', 'Late', 'Spare', ...more]),
        ['2024Q1', 11, 'Yes', '(NA)', duration(-0.5), null, ...more.map(() => 'x')],
        ['2024Q2', 23, 'no', 4, duration(0.25), null, ...more.map(() => 'y')],
        ['2024Q3', '…', 'no', '●', duration(2), null, ...more.map(() => 'z')],
      ]);
    const at = folderWith({ 'a.xlsx': monthly('Jan. 2024', []), 'b.xlsx': monthly('März 2024', ['Town']) });
    const { schema, stderr } = propose(at('a.xlsx'), at('b.xlsx'));
    expect(schema).toEqual({
      quarter: { column: 'A', type: 'date', period: 'quarter' },
      Sales: { like: 'Sales *', type: 'integer', nulls: ['…'] },
      'Paid in full': { header: 'Paid\nin full (1)', type: 'boolean', trues: ['yes'], falses: ['no'] },
      'Area (m²)': { header: 'Area (m²)', type: 'integer', nulls: ['(NA)', '●'] },
      Late: { header: 'Late', type: 'duration', unit: 'seconds' },
      Spare: { header: 'Spare', type: 'text' },
      Town: { header: 'Town', optional: true, type: 'text', tidy: true },
    });
    expect(stderr).toMatch(/no row has a value in column "Spare", so the type text is only a guess/);
  });

  test('does not take two years for one column, and hints at --long', () => {
    const years = (first) =>
      book([bold(['Name', ...[0, 1, 2].map((at) => `Sales ${first + at}`)]), ['a', 11, 5, 9], ['b', 23, 7, 1]]);
    const at = folderWith({ 'a.xlsx': years(2021), 'b.xlsx': years(2022) });
    const { schema, stderr } = propose(at('a.xlsx'), at('b.xlsx'));
    expect(Object.entries(schema).map(([key, { optional = false }]) => `${key} ${optional}`)).toEqual([
      'Name false',
      'Sales 2021 true',
      'Sales 2022 false',
      'Sales 2023 false',
      'Sales 2024 true',
    ]);
    expect(stderr).toMatch(/periods run across .*--long/);
  });

  test('stacks sheets with no schema too, and says where each record is from', () => {
    const at = folderWith({ 'a.xlsx': YEARS });
    const { stdout, stderr } = cli(
      ['convert', 'a.xlsx', '--sheets', '20*', '--header-row', '3', '--table', '--source-columns'],
      { cwd: at() },
    );
    expect(stdout).toBe(
      'Name,Sales,source_file,source_row,source_sheet\r\nAlder,11,a.xlsx,4,2024\r\nBirch,23,a.xlsx,5,2024\r\nCedar,5,a.xlsx,4,2023\r\n',
    );
    expect(stderr).toMatch(/^xlsx-fidelity: 1 file, 2 sheets, 3 records/);
  });
});

test('typed amounts in two currencies get that note too', async () => {
  const rows = [
    ['Name', 'X'],
    ['a', '$5.00'],
    ['b', '7.50 €'],
  ];
  expect(messages(await imported(book(rows), { X: number() }), 'mixed-units')).toEqual([
    expect.stringContaining('"€" in B3'),
  ]);
});
