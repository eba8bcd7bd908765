import { describe, expect, test } from 'vitest';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { cellsOf } from '../helpers.js';
import { odsOf, SHEETJS, sheetJsIn, ZONES } from './fixtures.js';

const seconds = (hours, minutes, rest) => (hours * 3600 + minutes * 60 + rest) / 86_400;

/** Serial, format, value and display, and then the type and value in an .ods. */
const ROWS = [
  [seconds(255, 10, 10), '[h]:mm:ss', 'PT255H10M10S', '255:10:10', 'time', 'PT255H10M10S'],
  [60.25, '[h]:mm:ss', 'PT1446H', '1446:00:00', 'time', 'PT1446H00M00S'],
  [61.5, '[h]:mm:ss', 'PT1476H', '1476:00:00', 'time', 'PT1476H00M00S'],
  [0, 'hh:mm', '00:00:00', '00:00', 'time', 'PT00H00M00S'],
  [seconds(10, 10, 10), 'hh:mm:ss', '10:10:10', '10:10:10', 'time', 'PT10H10M10S'],
  [seconds(10, 10, 10.12), 'hh:mm:ss.00', '10:10:10.120', '10:10:10.12', 'time', 'PT10H10M10.12S'],
  [44197, 'yyyy-mm-dd', '2021-01-01', '2021-01-01', 'date', '2021-01-01'],
  [44378, 'd mmm yyyy', '2021-07-01', '1 Jul 2021', 'date', '2021-07-01'],
  [
    44197 + seconds(10, 10, 10),
    'mm/dd/yyyy hh:mm AM/PM',
    '2021-01-01T10:10:10',
    '01/01/2021 10:10 AM',
    'date',
    '2021-01-01T10:10:10',
  ],
  // Midnight UTC in New York, and a time that its clocks skip.
  [44197 + 19 / 24, 'yyyy-mm-dd hh:mm', '2021-01-01T19:00:00', '2021-01-01 19:00', 'date', '2021-01-01T19:00:00'],
  [44269 + 2.5 / 24, 'yyyy-mm-dd hh:mm', '2021-03-14T02:30:00', '2021-03-14 02:30', 'date', '2021-03-14T02:30:00'],
  [44.275, '0.00', 44.275, '44.28', 'float', '44.275'],
  [0.1 + 0.2, 'General', 0.3, '0.3', 'float', '0.30000000000000004'],
  [0.125, '0.0%', 0.125, '12.5%', 'percentage', '0.125'],
];

function binary(bookType, rows, date1904 = false) {
  const XLSX = sheetJsIn('@e965/xlsx');
  const cells = rows.map(([v, z], index) => [`A${index + 1}`, { t: 'n', v, z }]);
  const Sheets = { S: { '!ref': `A1:A${rows.length}`, ...Object.fromEntries(cells) } };
  return XLSX.write({ SheetNames: ['S'], Sheets, Workbook: { WBProps: { date1904 } } }, { type: 'buffer', bookType });
}

const TWO_DIGITS = ['hours', 'minutes']
  .map((unit) => `<number:${unit} number:style="long"/><number:text>:</number:text>`)
  .join('');
/** The one format that this .ods defines. Its other cells have none, like those that inherit their column's. */
const STYLES = `<number:time-style style:name="N1">${TWO_DIGITS}<number:seconds number:style="long" number:decimal-places="2"/></number:time-style><style:style style:name="ce1" style:family="table-cell" style:data-style-name="N1"/>`;

function ods(rows) {
  const cells = rows.map(([, format, , text, type, value]) => {
    const attribute = ['date', 'time'].includes(type) ? `${type}-value` : 'value';
    const style = format === 'hh:mm:ss.00' ? ' table:style-name="ce1"' : '';
    return [`office:value-type="${type}" office:${attribute}="${value}"${style}`, text];
  });
  return odsOf(cells, STYLES);
}

const SETTINGS = [false, true].flatMap((cellDates) => [false, true].map((cellNF) => ({ cellDates, cellNF })));

/** Checks each row in every zone and setting: in `cell`, in the host after `apply`, and in a second adapter. */
async function expectRows(name, bytes, rows) {
  const expected = rows.map(([, , value, display]) => [value, display]);
  for (const zone of ZONES) {
    for (const settings of SETTINGS) {
      const label = `${zone} ${JSON.stringify(settings)}`;
      const workbook = sheetJsIn(name, zone).read(bytes, { ...settings });
      const read = (adapter) =>
        rows.map((_, index) => adapter.cell('S', `A${index + 1}`)).map((cell) => [cell.value, cell.display]);
      const fidelity = await adapt(workbook);
      expect(read(fidelity), label).toEqual(expected);
      fidelity.apply();
      expect(
        rows.map((_, index) => workbook.Sheets.S[`A${index + 1}`].w),
        label,
      ).toEqual(rows.map((row) => row[3]));
      for (const adapter of [fidelity, await adapt(workbook)])
        expect([read(adapter), adapter.apply(), adapter.warnings], label).toEqual([expected, 0, []]);
    }
  }
}

describe.each(SHEETJS)('%s', (name) => {
  test.each(['xlsx', 'xls', 'xlsb'])('an .%s', (bookType) => {
    // 0.18.5 gives an .xlsx one Date for a skipped time and the hour beside it.
    const rows = ROWS.filter(([, , value]) => bookType !== 'xlsx' || value !== '2021-03-14T02:30:00');
    return expectRows(name, binary(bookType, rows), rows);
  });

  test.each(['xlsx', 'xls', 'xlsb'])('an .%s in the 1904 system', (bookType) => {
    const rows = [ROWS[0], ROWS[4], [44197 - 1462, ...ROWS[6].slice(1)]];
    return expectRows(name, binary(bookType, rows, true), rows);
  });

  test('an .ods', () => {
    const rows = [
      ...ROWS,
      [-0.25, '[h]:mm', -0.25, '-6:00', 'time', '-PT06H00M00S'],
      [1234.5, '', 1234.5, '1.234,50 €', 'currency', '1234.5'],
    ];
    return expectRows(name, ods(rows), rows);
  });

  test.each(['before', 'after'])('the text of an .ods does not outlast an edit %s adapt', async (when) => {
    const workbook = sheetJsIn(name).read(ods([ROWS[11]]));
    const early = await adapt(workbook);
    workbook.Sheets.S.A1.v = 7;
    expect((when === 'after' ? early : await adapt(workbook)).cell('S', 'A1').display).toBe('7');
  });

  test('a defined name of an .xls may be a bare number', async () => {
    const workbook = sheetJsIn(name).read(binary('xls', [[7, '0']]));
    workbook.Workbook.Names = [{ Name: '_Order1', Ref: 255 }];
    Object.assign(workbook.Sheets.S.A1, { f: 7 });
    expect(await cellsOf((await adapt(workbook)).workbook)).toMatchObject([{ value: 7, formula: '7' }]);
  });

  test('Dates of an .xls that could be local or UTC give a warning', async () => {
    const bytes = binary('xls', [[44197.45, 'yyyy-mm-dd']]);
    const workbook = sheetJsIn(name, 'Asia/Shanghai').read(bytes, {
      cellDates: true,
    });
    expect((await adapt(workbook)).warnings).toMatchObject([{ code: 'irregular' }]);
  });
});
