import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { book, bookWith, cellsOf, SHEET, sheetXml, valuesOf } from '../helpers.js';
import { in1904, quirkyBook, ref } from './fixtures.js';

const require = createRequire(import.meta.url);
const SETTINGS = [false, true].flatMap((dense) =>
  [false, true].flatMap((cellNF) => [false, true].map((cellDates) => ({ dense, cellNF, cellDates }))),
);

describe.each(['xlsx', '@e965/xlsx'])('%s', (name) => {
  const XLSX = require(name);
  const write = (workbook, bookType = 'xlsx') => XLSX.write(workbook, { type: 'buffer', bookType });

  test.each(SETTINGS)('with a source and %j', async (settings) => {
    const workbook = XLSX.read(quirkyBook(), { ...settings });
    const fidelity = await adapt(workbook, { source: quirkyBook() });
    const own = await cellsOf(quirkyBook());
    expect([fidelity.apply() > 0, fidelity.apply()]).toEqual([true, 0]);
    expect(JSON.stringify(own.map((cell) => fidelity.cell('Data', cell.ref)))).toBe(JSON.stringify(own));
    const sheet = workbook.Sheets.Data;
    expect(XLSX.utils.sheet_to_csv(sheet).split('\n').slice(0, 13)).toEqual([
      '0.3',
      '44.28',
      '4/4/2017 20:00',
      '4/4/2017',
      '12.50%',
      '12.3 m',
      '2017',
      '36',
      '$5.00 ',
      '4/4/2017',
      ' $(5.00)',
      '01:26.4',
      '3/4/2021',
    ]);
    expect(XLSX.utils.sheet_to_json(sheet, { header: 1 })[0]).toEqual([0.3]);
    expect(XLSX.utils.sheet_to_html(sheet)).toContain('>44.28<');
    expect((await cellsOf(write(workbook))).find((cell) => cell.formula === '0.7+0.1').raw).toBe('0.8');
  });

  test.each(SETTINGS)('without a source and %j', async (settings) => {
    const fidelity = await adapt(XLSX.read(quirkyBook(), { ...settings }));
    expect([fidelity.apply() > 0, fidelity.apply()]).toEqual([true, 0]);
    const shown = ['noise', 'tie', 'moment', 'day', 'metres', 'tenths', 'errorResult'].map(
      (quirk) => fidelity.cell('Data', ref(quirk)).display,
    );
    expect(shown).toEqual(['0.3', '44.28', '4/4/2017 20:00', '4/4/2017', '12.3 m', '01:26.4', '#DIV/0!']);
  });

  test.each([true, false])('1904 Dates are right, and written as the same days; source: %s', async (hasSource) => {
    const workbook = XLSX.read(in1904('1'), { cellDates: true, cellNF: true });
    const fidelity = await adapt(workbook, hasSource ? { source: in1904('1') } : {});
    fidelity.apply();
    const days = { [ref('day')]: '2021-04-05', [ref('moment')]: '2021-04-05T20:00:00', [ref('hours')]: 'PT36H' };
    expect(Object.keys(days).map((at) => fidelity.cell('Data', at).value)).toEqual(Object.values(days));
    expect([fidelity.apply(), workbook.Sheets.Data[ref('day')].w]).toEqual([0, '4/5/2021']);
    expect(await valuesOf(write(workbook))).toMatchObject(days);
  });

  test.each(['xls', 'xlsb', 'ods'])('works on a loaded .%s', async (bookType) => {
    const original = XLSX.read(book([[0.1 + 0.2, { value: 44.275, format: 2 }]]), { cellNF: true });
    const workbook = XLSX.read(write(original, bookType), { cellNF: true });
    (await adapt(workbook)).apply();
    expect(workbook.Sheets.S.A1).toMatchObject({ v: 0.3, w: '0.3' });
    // 0.18.5 keeps no formats in an .ods.
    if (bookType !== 'ods' || name !== 'xlsx') expect(workbook.Sheets.S.B1.w).toBe('44.28');
  });

  test('apply warns of the digits that it drops, and our cell keeps them', async () => {
    const fidelity = await adapt(XLSX.read(book([[{ raw: '1234567890123456' }]])));
    fidelity.apply();
    expect([fidelity.warnings, fidelity.cell('S', 'A1').raw]).toMatchObject([
      [{ code: 'lost-digits', ref: 'A1' }],
      '1234567890123456',
    ]);
  });

  test('an inferred format leaves a right text alone, and outlasts an edit', async () => {
    const cells = [
      [42005, 14],
      [42005, 'm/d/yy;@'],
      [5, '_(0.00_)'],
      [11, '0.00'],
      [12.5, '0.00'],
    ].map(([value, format]) => ({ value, format }));
    const workbook = XLSX.read(book([cells]));
    const fidelity = await adapt(workbook);
    workbook.Sheets.S.E1.v = 99;
    fidelity.apply();
    expect(['B1', 'C1', 'D1', 'E1'].map((at) => workbook.Sheets.S[at].w)).toEqual([
      '1/1/15',
      ' 5.00 ',
      '11.00',
      '99.00',
    ]);
  });

  test('a text that no format explains is kept, on every call', async () => {
    const workbook = XLSX.read(book([[{ value: 0.1 + 0.2, format: 2 }]]));
    workbook.Sheets.S.A1.w = 'thirty cents';
    const fidelity = await adapt(workbook);
    expect([fidelity.apply(), fidelity.apply(), workbook.Sheets.S.A1]).toMatchObject([
      1,
      0,
      { v: 0.3, w: 'thirty cents' },
    ]);
  });

  test('text that the host cut short, and rows that it was told to skip, are no edits', async () => {
    const runs = '<row r="1"><c r="A1" t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is></c></row>';
    const rows = [2, 3, 4].map((row) => `<row r="${row}"><c r="A${row}"><v>${row}</v></c></row>`).join('');
    const source = bookWith('', {
      [SHEET]: sheetXml(runs + rows).replace('<sheetData>', '<dimension ref="A1:A4"/>$&'),
    });
    const fidelity = await adapt(XLSX.read(source, { sheetRows: 1 }), { source });
    expect([fidelity.cell('S', 'A1').value, fidelity.warnings]).toEqual(['ab', []]);
  });

  test('an edit wins, and another file is an error', async () => {
    const workbook = XLSX.read(quirkyBook());
    const fidelity = await adapt(workbook, { source: quirkyBook() });
    workbook.Sheets.Data.A1.v = 7;
    delete workbook.Sheets.Data.A2;
    fidelity.apply();
    expect([workbook.Sheets.Data.A1, fidelity.cell('Data', 'A2')]).toMatchObject([{ v: 7, w: '7' }, undefined]);
    await expect(adapt(XLSX.read(book([[1, 2]])), { source: book([[3, 4]]) })).rejects.toMatchObject({
      code: 'source-mismatch',
    });
  });
});

test("0.18.5's 43 seconds in Shanghai are undone, once", () => {
  const script = `
    const workbook = require('xlsx').readFile('sample-workbooks/dates.xlsx', { cellDates: true, cellNF: true });
    const clock = () => console.log(workbook.Sheets.Dates.B3.v.toTimeString().slice(0, 8));
    const correct = async () => (await require('xlsx-fidelity/sheetjs').adapt(workbook)).apply();
    Promise.resolve().then(clock).then(correct).then(clock).then(correct).then(clock);`;
  const output = execFileSync(process.execPath, ['-e', script], { env: { TZ: 'Asia/Shanghai' }, encoding: 'utf8' });
  expect(output).toBe('19:59:16\n20:00:00\n20:00:00\n');
});
