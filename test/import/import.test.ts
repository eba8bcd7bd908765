import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import { book, collect, sample } from '../helpers.js';
import { bold, bookOf, excelTable, seeded } from '../table/helpers.js';
import { error, imported } from './helpers.js';

const text = { type: 'text' };
const number = { type: 'number' };
const SCHEMA = { Item: text, Price: number };
const HEADER = ['Item', 'Price'];
const DATA = [
  ['Paper', 4.6],
  ['Toner', 73.1],
  ['Lamp', 36.25],
];
const failure = (...args) => imported(...args).then(expect.unreachable, (reason) => reason);

describe('the schema', () => {
  // Users keep schemas for good. Never edit that file to make this pass.
  test('one that was stored keeps its meaning', async () => {
    const schema = JSON.parse(readFileSync('test/import/stored-schema.json', 'utf8'));
    expect(await imported(sample('invoices'), schema)).toMatchObject({
      rows: [4, 5, 6, 7, 8, 9],
      values: [
        ['0007', 'Alder & Sons', '2024-03-04', '1204.5', true],
        ['0042', 'Birch Bakery', '2024-03-12', '1350.25', true],
        ['0113', 'Cedar Clinic', '2024-03-20', '52.01', false],
        ['0042', 'Birch Bakery', '2024-04-02', '-97.1', true],
        ['0007', 'Alder & Sons', '2024-04-09', null, false],
        ['0113', 'Cedar Clinic', '2024-04-15', '1440.2', false],
      ],
    });
  });

  test.each([
    [{ a: { type: 'money' } }, /"a" has "money" as its type; it must be one of text, number/],
    [{ a: { type: 'toString' } }, /"toString" as its type/],
    [{ a: { type: 'text', requierd: true } }, /"a" has the unknown field "requierd"/],
    [{ a: { type: 'text', constructor: 1 } }, /unknown field "constructor"/],
    [{ a: { header: 'A' } }, /"a" has no type/],
    [{ $version: 2, a: text }, /"\$version" must be a column/],
    [{ a: { type: 'number', scale: 2 } }, /"scale", which is not for the type number/],
    [{ a: { type: 'decimal', scale: 2.5 } }, /2.5 as its scale/],
    [{ a: { type: 'decimal', precision: 9 } }, /needs a scale/],
    [{ a: { type: 'decimal', scale: 4, precision: 3 } }, /3 as its precision/],
    [{ a: { type: 'text', header: [] } }, /as its header/],
    [{ a: { type: 'text', required: 'yes' } }, /"yes" as its required/],
    [{ a: { type: 'text', view: 'rounded' } }, /"rounded" as its view/],
    [{ a: { type: 'date', textLocale: 'German' } }, /"German" as its textLocale/],
    [{}, /at least one column/],
    [[text], /must be an object/],
    [null, /must be an object/],
  ])('%j is refused', async (schema, message) => {
    expect(await failure(book([HEADER]), schema)).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringMatching(message),
    });
  });

  test.each([{ textLocale: 'xx-nowhere' }, { nulls: 'n/a' }])('the option %j is refused', async (options) => {
    expect((await failure(book([HEADER]), SCHEMA, options)).message).toContain(`\`${Object.keys(options)}\` option`);
  });

  test('a key may be __proto__', async () => {
    const schema = JSON.parse('{"__proto__": {"header": "Price", "type": "decimal"}}');
    const [{ record }] = await collect((await openWorkbook(book([HEADER, ...DATA]))).import(schema));
    expect([JSON.stringify(record), Object.getPrototypeOf(record)]).toEqual(['{"__proto__":"4.6"}', Object.prototype]);
  });
});

describe('the header', () => {
  test.each([
    ['another case and spacing', [[' ITEM\n', 'pri\u00a0ce'], ...DATA]],
    ['full width', [['Ｉｔｅｍ', 'Price\u200b'], ...DATA]],
    ['titles and facts above it', [['Prices'], ['Printed:', 2024], [], HEADER, ...DATA]],
    ['other columns, in another order', [['Price', 'No', 'Item'], ...DATA.map(([item, price]) => [price, 'x', item])]],
    ['a row of units', [HEADER, [null, '$000'], ...DATA]],
    ['units in brackets', [HEADER, ['(name)', '(euros each)'], ...DATA]],
    ['a group above it', [bold(['Goods', 'Terms']), bold(HEADER), ...DATA]],
    ['a total and a note', [HEADER, ...DATA, ['Total', 113.95], [], ['Source: our own']]],
    ['a larger table before it', [['A', 'B', 'C'], ...Array(9).fill(['x', 1, 2]), [], [], HEADER, ...DATA]],
    [
      'a gap between its columns',
      [['Item', 'No', null, 'No', 'Price'], ...DATA.map(([item, price]) => [item, 1, null, 2, price])],
    ],
  ])('with %s', async (_, rows) => expect((await imported(book(rows), SCHEMA)).values).toEqual(DATA));

  test('a tall header is matched whole, or by a part that only one column has', async () => {
    const columns = (...headers) => Object.fromEntries(headers.map((header) => [header, number]));
    expect((await imported(sample('report'), columns('sales/2024', 'Units 2023'))).values[0]).toEqual([1350.25, 31]);
    expect((await failure(sample('report'), columns('2024'))).message).toMatch(/D \("Sales \/ 2024"\) or F/);
  });

  test('a slash in one cell does not make parts', async () => {
    expect((await failure(book([['Item', 'Price / kg'], ...DATA]), SCHEMA)).code).toBe('column-not-found');
  });

  test('a name that heads two columns is never guessed', async () => {
    const source = book([['Item', 'Price', 'Price'], ...DATA.map((row) => [...row, 1])]);
    expect((await failure(source, SCHEMA)).message).toMatch(/"Price" could be column B .* or C /);
    const both = { first: { ...number, header: 'Price', column: 'B' }, second: { ...number, header: 'Price_2' } };
    expect((await imported(source, both)).values[0]).toEqual([4.6, 1]);
    expect((await failure(source, { Price: { ...number, header: 'Price', column: 'A' } })).code).toBe(
      'column-not-found',
    );
  });

  test('the first alias that is there wins', async () => {
    const source = book([['Item', 'Net', 'Gross'], ...DATA.map((row) => [...row, 1])]);
    expect((await imported(source, { x: { ...number, header: ['Preis', 'Gross', 'Net'] } })).values[0]).toEqual([1]);
  });

  test('a column with no header is given by its letters', async () => {
    const schema = { item: { ...text, column: 'A' }, price: { ...number, column: 'B' } };
    expect((await imported(book(DATA), schema)).values).toEqual(DATA);
  });

  test('one that is absent lists the nearest names', async () => {
    const source = book([['Notes'], [], ['Item', 'Region', 'Prize', 'Weight', 'Colour'], ['a', 'b', 1, 2, 'c']]);
    expect(await failure(source, SCHEMA)).toMatchObject({
      code: 'column-not-found',
      sheet: 'S',
      message: expect.stringMatching(/row 3 of sheet "S" has no column "Price" \(the nearest names are "Prize", /),
    });
  });

  test('it is looked for on every visible sheet, and a word on a cover is no header', async () => {
    const source = writeWorkbook([
      { name: 'Cover', rows: [['Price'], ['Item'], ['list']] },
      { name: 'Old', state: 'hidden', rows: [HEADER, ['Ink', 1]] },
      { name: 'New', rows: [HEADER, ...DATA] },
    ]);
    expect((await imported(source, SCHEMA)).values).toEqual(DATA);
    expect((await imported(source, { Price: number })).values).toEqual([[4.6], [73.1], [36.25]]);
    expect((await imported(source, SCHEMA, { sheet: 'Old' })).values).toEqual([['Ink', 1]]);
  });

  test('a table may be named', async () => {
    const source = bookOf([HEADER, ...DATA, [], HEADER, ['Ink', 1]], { parts: [excelTable('Late', 'A6:B7')] });
    expect((await imported(source, SCHEMA, { table: 'late' })).values).toEqual([['Ink', 1]]);
  });
});

describe('the rows', () => {
  test('merged labels are filled, and totals and notes are told', async () => {
    const { values, notes } = await imported(sample('report'), { Region: text, 'Units / 2024': number });
    expect(values.join(' ')).toBe('North,35 North,18 South,27 South,12 South,2');
    expect(notes.map(({ code, rows }) => `${code} ${rows.join(' ')}`)).toEqual([
      'table 1,2 8,8 12,13 15,15',
      'left-out ',
    ]);
  });

  test('hidden rows are kept unless asked, and a hidden column that is named is read', async () => {
    const source = bookOf([HEADER, ...DATA], {
      hiddenRows: [3],
      before: '<cols><col min="2" max="2" hidden="1"/></cols>',
    });
    expect((await imported(source, SCHEMA)).values).toEqual(DATA);
    expect((await imported(source, SCHEMA, { hidden: 'skip' })).values).toEqual([DATA[0], DATA[2]]);
  });

  test.each([
    [
      'a typed date right under the header',
      [
        ['26 March 2021', 'a'],
        [44259, 'b'],
        [44260, 'c'],
      ],
      [2, 3, 4],
      [],
    ],
    [
      'a bad value right under the header',
      [
        ['soon', 'Birch & Co'],
        [44259, 'b'],
        [44260, 'c'],
      ],
      [3, 4],
      [2],
    ],
  ])('%s is no header', async (_, rows, good, bad) => {
    const result = await imported(book([['Due', 'Item'], ...rows]), { Due: { type: 'date' }, Item: text });
    expect([result.rows, result.problems.map(({ row }) => row)]).toEqual([good, bad]);
  });

  describe('a row that fits the schema', () => {
    const schema = { Item: text, Due: { type: 'date' }, Price: number };
    const head = ['Item', 'Due', 'Price'];
    const [a, b, c, d] = [
      ['a', '2021-03-04', 4.6],
      ['b', '2021-03-09', 73.1],
      ['c', '2021-04-01', 18.25],
      ['d', '2021-04-22', 9.99],
    ];
    const junk = ['unknown', 'pending', 'ask Bob'];
    const outcome = async (rows) => {
      const { values, notes } = await imported(bookOf(rows), schema);
      return [values, notes.find(({ code }) => code === 'doubtful-table')?.message];
    };

    test.each([
      ['after a bold row and a bad one', [head, a, b, bold(c), junk, d]],
      ['after a bad row near the top', [head, a, junk, b, c, d]],
      ['in bold under the header', [bold(head), bold(a), b, c, d]],
    ])('is imported %s', async (_, rows) => expect((await outcome(rows))[0]).toEqual([a, b, c, d]));

    test.each([
      ['under another header', [head, a, b, c, [], ['Plan', 'Start', 'Budget'], d], 'row 7 is'],
      ['under a title and the same header', [head, a, b, c, [], ['Cancelled'], head, d], 'row 8 is'],
      ['under a title of two cells', [head, a, b, c, [], ['Cancelled', null, '(in euros)'], [], head, d], 'row 9 is'],
      ['in a wider table further down', [head, a, b, c, [], ['Rate', 3], [...junk, 'Note'], [...d, 1]], 'row 8 is'],
      ['below the total', [head, a, b, c, ['Total', null, 95.95], [], junk, d, d], 'rows 8-9 are'],
      ['above the header', [d, [], head, a, b, c], 'row 1 is'],
    ])('is left out %s, and a doubt names it', async (_, rows, named) => {
      expect(await outcome(rows)).toEqual([[a, b, c], expect.stringContaining(`${named} left out, but may be data`)]);
    });

    test('is not the header of a table with numbered columns', async () => {
      const [letters, numbers] = [[...'ABCDEFGH'], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]];
      const plate = (name, at) => [bold([name, ...numbers]), ...letters.map((row) => [row, ...numbers.map(at)])];
      const rows = [...plate('Abs', (n) => (n % 5) + 0.25), [], ...plate('Sample', (n) => `Std${n}`)];
      const { values, notes } = await imported(bookOf(rows), {
        Abs: text,
        x: { ...number, header: '1' },
        y: { ...number, header: '2' },
      });
      expect(values).toEqual(letters.map((row) => [row, 1.25, 2.25]));
      expect(notes.filter(({ message }) => message.includes('may be data'))).toEqual([]);
    });

    test('raises no doubt outside a range that is given', async () => {
      const { notes } = await imported(book([head, a, b, c, d]), schema, { range: 'A1:C3' });
      expect(notes.map(({ code }) => code)).toEqual(['table']);
    });
  });

  test('a list in one column goes on past a code and a bad value', async () => {
    const list = ['Alder', '007', 'X-1', 'Birch'];
    expect((await imported(book([['Item'], ...list.map((item) => [item])]), { Item: text })).values.flat()).toEqual(
      list,
    );
    const { rows, problems } = await imported(book([['Price'], [1.5], ['soon'], ['2E-3']]), { Price: number });
    expect([rows, problems.map(({ ref }) => ref)]).toEqual([[2, 4], ['A3']]);
  });

  test('each problem names its cell, what was there and what was wanted', async () => {
    const rows = [
      HEADER,
      DATA[0],
      ['a', '1,234'],
      [null, 'about 5'],
      ['c', error('#N/A')],
      ['d', { formula: 'B2' }],
      DATA[1],
    ];
    const schema = { Item: { ...text, required: true }, Price: { ...number, required: true } };
    const result = await imported(book(rows), schema);
    expect(result.rows).toEqual([2, 7]);
    expect(result.problems.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      'ambiguous: S!B3 holds the text "1,234", but "Price" wants a value of type number: it can be read as 1234 or 1.234, and the `textLocale` option says which',
      'missing: S!A4 is empty, but "Item" requires a value of type text',
      'wrong-type: S!B4 holds the text "about 5", but "Price" wants a value of type number',
      'error-cell: S!B5 holds the error "#N/A", but "Price" wants a value of type number',
      'missing: S!B6 holds a formula with no cached result, but "Price" requires a value of type number',
    ]);
    expect(result.problems[0]).toMatchObject({ sheet: 'S', ref: 'B3', row: 3, key: 'Price' });
    expect(await failure(book(rows), schema, { onProblem: undefined })).toMatchObject({
      code: 'invalid-value',
      ref: 'B3',
    });
  });

  test('a formula with no cached result is null with a warning, where null is allowed', async () => {
    const { values, warnings } = await imported(book([HEADER, ['a', { formula: '1+1' }], ...DATA]), SCHEMA);
    expect([values[0], warnings.map(({ code, ref }) => `${code} ${ref}`)]).toEqual([
      ['a', null],
      ['no-cached-result B2'],
    ]);
  });

  test('every row of a messy sheet is a record, a problem or in a note, and in one of those only', async () => {
    const random = seeded(16);
    const pick = (choices) => choices[random(choices.length)];
    const schema = { Item: text, Due: { type: 'date' }, Price: number };
    const entry = () => [
      pick(['Alder', '007', 'Total', 'Note: x', null]),
      pick([44259, '4 March 2021', '03/04/2021', 'soon', null]),
      pick([random(9999) / 100, '$4.60', '(none)', error('#N/A'), null]),
    ];
    for (let round = 0; round < 150; round++) {
      const top = pick([[], [['Title'], []], [['Printed:', 2024]]]);
      const rows = [
        ...top,
        Object.keys(schema),
        ...Array.from({ length: 1 + random(12) }, entry),
        ...pick([[], [[], ['End']]]),
      ];
      const { rows: good, problems, notes } = await imported(book(rows), schema);
      const [, first, last = first] = /header in rows? (\d+)(?:-(\d+))?/
        .exec(notes[0].message)
        .map((part) => part && Number(part));
      const noted = [...notes[0].rows, [first, last]];
      const bad = new Set(problems.map(({ row }) => row));
      const places = (row) =>
        Number(good.includes(row)) + Number(bad.has(row)) + Number(noted.some(([a, b]) => row >= a && row <= b));
      const filled = rows.flatMap((cells, index) => (cells.some((cell) => cell !== null) ? index + 1 : []));
      expect([rows, filled.filter((row) => places(row) !== 1)]).toEqual([rows, []]);
    }
  });

  test('a long table is read past a row that looks like a header', async () => {
    const random = seeded(3);
    const rows = Array.from({ length: 30_000 }, (_, index) => [`item ${index}`, random(99_999) / 100]);
    const result = await imported(book([HEADER, ...rows.with(20_000, ['late', 'unknown'])]), SCHEMA);
    expect([result.rows.length, result.problems.map(({ ref }) => ref)]).toEqual([29_999, ['B20002']]);
  });
});
