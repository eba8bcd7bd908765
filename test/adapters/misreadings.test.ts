import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { adapt, adaptStream } from '../../src/adapters/exceljs/index.js';
import { adapt as adaptSheetJs } from '../../src/adapters/sheetjs/index.js';
import { book, bookWith, folderWith } from '../helpers.js';
import { SHEETJS, sheetJsIn, ZONES } from './fixtures.js';

const one = (cell, options?) => book([[cell]], options);
const xml = (cell) => bookWith(`<row r="1">${cell}<c r="B1" t="s"><v>0</v></c></row>`);
const iso = (raw, format: string | number = 'yyyy-mm-dd hh:mm', options?) => one({ raw, type: 'd', format }, options);
const day = (text) => new Date(`${text}Z`);

/** Each is alone in its workbook, so that no other cell outvotes it: source, value, display, and exceljs's value after apply. */
const CASES = {
  'a tie': [one({ value: 44.275, format: '0.00' }), 44.275, '44.28', 44.275],
  'a serial finer than a millisecond': [
    one({ raw: '42829.833333333299', format: 22 }),
    '2017-04-04T20:00:00',
    '4/4/2017 20:00',
    day('2017-04-04T20:00'),
  ],
  'an escaped percent sign': [one({ value: 12.5, format: '0.00\\%' }), 12.5, '12.50%', 12.5],
  'an escaped m': [one({ value: 12.3456789012345, format: '0.0\\ \\m' }), 12.3456789012345, '12.3 m', 12.3456789012345],
  'a number too large for a Date': [one({ value: 1e12, format: '0\\m' }), 1e12, '1000000000000m', 1e12],
  YYYY: [one({ value: 42829, format: 'YYYY' }), '2017-04-04', '2017', day('2017-04-04')],
  '[h]': [one({ value: 1.5, format: '[h]' }), 'PT36H', '36', 1.5],
  'the 1904 system': [
    one({ value: 42829, format: 14 }, { date1904: true }),
    '2021-04-05',
    '4/5/2021',
    day('2021-04-05'),
  ],
  'built-in 7': [one({ value: 5, format: 7 }), 5, '$5.00 ', 5],
  'built-in 31': [one({ value: 42829, format: 31 }), '2017-04-04', '4/4/2017', day('2017-04-04')],
  'built-in 44': [one({ value: -5, format: 44 }), -5, ' $(5.00)', -5],
  'built-in 47': [one({ value: 0.001, format: 47 }), '00:01:26.400', '01:26.4', day('1899-12-30T00:01:26.400')],
  'a time that the clocks skip': [
    one({ value: 44269 + 2.5 / 24, format: 22 }),
    '2021-03-14T02:30:00',
    '3/14/2021 2:30',
    day('2021-03-14T02:30'),
  ],
  'an ISO date': [iso('2021-03-04', 14), '2021-03-04', '3/4/2021', day('2021-03-04')],
  'an ISO date in the 1904 system': [
    iso('2021-03-04', 14, { date1904: true }),
    '2021-03-04',
    '3/4/2021',
    day('2021-03-04'),
  ],
  'an ISO moment': [iso('2021-03-04T10:30:00'), '2021-03-04T10:30:00', '2021-03-04 10:30', day('2021-03-04T10:30')],
  'an ISO moment in UTC': [
    iso('2021-03-04T10:30:00Z'),
    '2021-03-04T10:30:00',
    '2021-03-04 10:30',
    day('2021-03-04T10:30'),
  ],
  'an ISO moment in a zone': [
    iso('2021-03-04T10:30:00-08:00'),
    '2021-03-04T10:30:00',
    '2021-03-04 10:30',
    day('2021-03-04T10:30'),
  ],
  'an ISO time': [iso('10:30:00', 'h:mm'), '10:30:00', '10:30', day('1899-12-30T10:30')],
  'an ISO duration': [iso('PT36H', '[h]'), 'PT36H', '36', 1.5],
  'a result of 0': [one({ value: 0, formula: '1-1' }), 0, '0', 0],
  'a date result': [one({ value: 42829, formula: 'B1', format: 14 }), '2017-04-04', '4/4/2017', day('2017-04-04')],
  'a false result': [one({ value: false, formula: '1=2' }), false, 'FALSE', false],
  'a true result under a date format': [one({ value: true, formula: '1=1', format: 14 }), true, 'TRUE', true],
  'a text result under a date format': [one({ value: 'n/a', formula: 'B1', format: 14 }), 'n/a', 'n/a', 'n/a'],
  'an error result': [one({ raw: '#N/A', type: 'e', formula: 'NA()', format: 14 }), '#N/A', '#N/A', { error: '#N/A' }],
  'a newer error': [one({ raw: '#SPILL!', type: 'e', formula: 'B:B' }), '#SPILL!', '#SPILL!', { error: '#SPILL!' }],
  'false in letters': [one({ raw: 'false', type: 'b' }), false, 'FALSE', false],
  'a result that is a shared string': [xml('<c r="A1" t="s"><f>B1</f><v>0</v></c>'), 'zero', 'zero', 'zero'],
};

/** `apply` leaves text as the host has it, so these are checked in `cell` only. */
const TEXTS = {
  CDATA: ['<c r="A1" t="inlineStr"><is><t><![CDATA[a<b]]></t></is></c>', 'a<b'],
  'a phonetic run': [
    '<c r="A1" t="inlineStr"><is><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></is></c>',
    '東京',
  ],
  'numbered characters': ['<c r="A1" t="inlineStr"><is><t>&#128512;</t></is></c>', '😀'],
  'numbered characters in a result': ['<c r="A1" t="str"><f>B2</f><v>caf&#233; noir</v></c>', 'café noir'],
  'an escaped entity': ['<c r="A1" t="str"><f>B2</f><v>&amp;lt; _x005F_x0041_</v></c>', '&lt; _x0041_'],
  'line ends': ['<c r="A1" t="inlineStr"><is><t>a_x000D_\r\nb</t></is></c>', 'a\r\nb'],
};

const heldBy = (cell) => (cell.formula ? cell.result : cell.value);
const load = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);

async function* streamed(source, readerOptions = {}) {
  const reader = new ExcelJS.stream.xlsx.WorkbookReader(folderWith({ source })('source'), readerOptions);
  const fidelity = await adaptStream(reader, { source });
  for await (const sheet of reader) yield* fidelity.rows(sheet);
}

describe.each(Object.entries(CASES))('the source wins on %s', (_, [source, value, display, applied]) => {
  test('in exceljs', async () => {
    const workbook = await load(source);
    const fidelity = await adapt(workbook, { source });
    expect(fidelity.cell('S', 'A1')).toMatchObject({ value, display });
    fidelity.apply();
    expect(heldBy(workbook.worksheets[0].getCell('A1'))).toEqual(applied);
    for (const adapter of [fidelity, await adapt(workbook, { source })])
      expect([adapter.cell('S', 'A1'), adapter.apply(), adapter.warnings]).toMatchObject([{ value, display }, 0, []]);
  });

  test('in its streaming reader', async () => {
    const found = [];
    for (const styles of ['ignore', 'cache']) {
      for await (const { row, cells, apply } of streamed(source, { styles })) {
        apply();
        found.push([cells[0].value, cells[0].display, heldBy(row.getCell(1))]);
      }
    }
    expect(found).toEqual([0, 1].map(() => [value, display, applied]));
  });

  test.each(SHEETJS)('in %s', async (name) => {
    for (const zone of ZONES) {
      for (const settings of [{}, { cellDates: true, cellNF: true }, { cellText: false }]) {
        const workbook = sheetJsIn(name, zone).read(source, settings);
        const fidelity = await adaptSheetJs(workbook, { source });
        const cell = fidelity.cell('S', 'A1');
        expect(cell, zone).toMatchObject({ value, display });
        fidelity.apply();
        if ('stored' in cell) expect(workbook.Sheets.S.A1.w).toBe(display);
        if (cell.type === 'number') expect(workbook.Sheets.S.A1.v).toBe(value);
        for (const adapter of [fidelity, await adaptSheetJs(workbook, { source })])
          expect([adapter.cell('S', 'A1'), adapter.apply(), adapter.warnings], zone).toMatchObject([
            { value, display },
            0,
            [],
          ]);
      }
    }
  });
});

const HOSTS = [
  ['exceljs', async (source) => adapt(await load(source), { source })],
  ...SHEETJS.map((name) => [name, (source) => adaptSheetJs(sheetJsIn(name).read(source), { source })]),
];

describe.each(HOSTS)('%s', (_, adapted) => {
  test.each(Object.entries(TEXTS))('the source wins on text with %s', async (_, [cell, value]) => {
    const fidelity = await adapted(xml(cell));
    expect([fidelity.cell('S', 'A1')?.value, fidelity.warnings]).toEqual([value, []]);
  });

  test('a formula with no result is not given one', async () => {
    const fidelity = await adapted(xml('<c r="A1"><f>1+1</f></c>'));
    expect([fidelity.apply(), fidelity.cell('S', 'A1'), fidelity.warnings]).toMatchObject([
      0,
      undefined,
      [{ code: 'no-cached-result' }],
    ]);
  });
});

describe('an edit that resembles a misreading wins', () => {
  const source = book([
    [{ raw: '2021-03-04', type: 'd', format: 14 }, { value: 44259.5, format: 22 }, 'a<b', false],
    [1, 2, 3, 4, 5],
  ]);
  const EDITED = ['2021-03-05', '2021-03-04T13:00:00', 'a>b', true];
  const values = (fidelity) => ['A1', 'B1', 'C1', 'D1'].map((ref) => fidelity.cell('S', ref).value);

  test('in exceljs', async () => {
    const workbook = await load(source);
    for (const [index, value] of [day('2021-03-05'), day('2021-03-04T13:00'), 'a>b', true].entries())
      workbook.worksheets[0].getCell(1, index + 1).value = value;
    const fidelity = await adapt(workbook, { source });
    fidelity.apply();
    expect([values(fidelity), fidelity.warnings]).toMatchObject([EDITED, [{ code: 'edited-cells' }]]);
  });

  test.each(SHEETJS)('in %s', async (name) => {
    const workbook = sheetJsIn(name).read(source, { cellDates: true, cellNF: true });
    for (const [index, v] of [day('2021-03-05'), day('2021-03-04T13:00'), 'a>b', true].entries())
      workbook.Sheets.S[`${'ABCD'[index]}1`].v = v;
    const fidelity = await adaptSheetJs(workbook, { source });
    fidelity.apply();
    expect([values(fidelity), fidelity.warnings]).toMatchObject([EDITED, [{ code: 'edited-cells' }]]);
  });

  test('in a streamed row', async () => {
    const found = [];
    for await (const { row, apply } of streamed(book([[0.1 + 0.2, 0.7 + 0.1]]))) {
      row.getCell(1).value = 7;
      found.push(apply(), row.getCell(1).value, row.getCell(2).value);
    }
    expect(found).toEqual([1, 7, 0.8]);
  });
});

test("a new format in exceljs does not reach the cells that shared the cell's style", async () => {
  const source = book([[12.5, 13.5].map((value) => ({ value, format: '0.00\\%' }))]);
  const workbook = await load(source);
  const fidelity = await adapt(workbook, { source });
  workbook.worksheets[0].getCell('A1').numFmt = '0.0';
  expect(['A1', 'B1'].map((ref) => fidelity.cell('S', ref).display)).toEqual(['12.5', '13.50%']);
});

test('a new formula with the same result is an edit', async () => {
  const source = one({ value: 4.6, formula: '2.3*2' });
  const workbook = await load(source);
  const fidelity = await adapt(workbook, { source });
  workbook.worksheets[0].getCell('A1').value = { formula: '9.2/2', result: 4.6 };
  expect(fidelity.cell('S', 'A1')).toMatchObject({ formula: '9.2/2', value: 4.6 });
});
