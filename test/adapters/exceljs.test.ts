import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { adapt, adaptStream } from '../../src/adapters/exceljs/index.js';
import { book, cellsOf, folderWith, valuesOf } from '../helpers.js';
import { in1904, QUIRKS, quirkyBook, ref } from './fixtures.js';

async function load(bytes, options = { source: bytes }) {
  const workbook = await new ExcelJS.Workbook().xlsx.load(bytes);
  const [sheet] = workbook.worksheets;
  return { workbook, sheet, host: (name) => sheet.getCell(ref(name)), fidelity: await adapt(workbook, options) };
}

describe('with a source', () => {
  test('every cell is what openWorkbook gives, before and after apply', async () => {
    const { fidelity, sheet } = await load(quirkyBook());
    const own = await cellsOf(quirkyBook());
    expect(JSON.stringify(own.map((cell) => fidelity.cell('Data', cell.ref)))).toBe(JSON.stringify(own));
    fidelity.apply();
    expect(JSON.stringify(own.map((cell) => fidelity.cell(sheet.getCell(cell.ref))))).toBe(JSON.stringify(own));
    expect([fidelity.cell('Data', 'Z9'), fidelity.cell('Other', 'A1')]).toEqual([undefined, undefined]);
  });

  test('apply corrects values, and nothing else, once', async () => {
    const { fidelity, host } = await load(quirkyBook());
    expect(host('metres').value).toBeInstanceOf(Date);
    expect(fidelity.apply()).toBe(6);
    expect(
      ['noise', 'metres', 'iso', 'year', 'hours', 'noisyResult', 'text', 'covered'].map((name) => host(name).value),
    ).toEqual([
      0.3,
      12.3,
      new Date('2021-03-04Z'),
      new Date('2017-04-04Z'),
      1.5,
      { formula: '0.7+0.1', result: 0.8 },
      'a < b',
      4.6,
    ]);
    expect([host('zeroResult').result, host('metres').numFmt, host('merged').isMerged, fidelity.apply()]).toEqual([
      0,
      '0.0 m',
      true,
      0,
    ]);
  });

  test.each(['1', 'true'])(
    'date1904="%s" gives the right Dates, and is written back as the same days',
    async (flag) => {
      const { fidelity, host, workbook } = await load(in1904(flag));
      fidelity.apply();
      expect([host('day').value, host('dateResult').result]).toEqual([
        new Date('2021-04-05Z'),
        new Date('2021-04-05Z'),
      ]);
      const written = await valuesOf(await workbook.xlsx.writeBuffer());
      expect(written).toMatchObject({
        [ref('day')]: '2021-04-05',
        [ref('iso')]: '2021-03-04',
        [ref('noisyResult')]: 0.8,
      });
    },
  );

  test('an edit wins, whether before or after adapt', async () => {
    const { workbook, host, fidelity: early } = await load(quirkyBook());
    host('noise').value = 7;
    host('text').value = null;
    const warnings = [];
    const late = await adapt(workbook, { source: quirkyBook(), onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: 'edited-cells', ref: 'A1' }]);
    for (const fidelity of [early, late]) {
      fidelity.apply();
      expect([fidelity.cell(host('noise')).value, host('noise').value, fidelity.cell(host('text'))]).toEqual([
        7,
        7,
        undefined,
      ]);
    }
    host('tie').style = { numFmt: '0.0' };
    expect(early.cell(host('tie'))).toMatchObject({ raw: '44.274999999999999', display: '44.3' });
  });

  test.each([
    ['other sheets', writeWorkbook([{ name: 'Other', rows: [[1]] }])],
    [
      'other numbers under the same labels',
      book([
        ['a', 'b', 'c'],
        [8, 9],
      ]),
    ],
    ['no cells', book([])],
  ])('a source with %s is an error', async (_, source) => {
    await expect(
      load(
        book([
          ['a', 'b', 'c'],
          [1, 2],
        ]),
        { source },
      ),
    ).rejects.toMatchObject({ code: 'source-mismatch' });
  });
});

test.each([
  ['tie', '44.28'],
  ['moment', '4/4/2017 20:00'],
  ['day', '4/4/2017'],
  ['metres', '12.3 m'],
  ['year', '2017'],
  ['hours', '36'],
  ['tenths', '01:26.4'],
  ['zeroResult', '0'],
  ['errorResult', '#DIV/0!'],
  ['covered', undefined],
])('without a source, %s shows as %s', async (name, display) => {
  const { fidelity, host } = await load(quirkyBook(), {});
  expect(fidelity.cell(host(name))?.display).toBe(display);
});

test('without a source, apply restores a number that became a Date', async () => {
  const { fidelity, host } = await load(quirkyBook(), {});
  fidelity.apply();
  expect([host('metres').value, host('noise').value, fidelity.apply()]).toEqual([12.3, 0.3, 0]);
});

describe('streaming', () => {
  async function stream(bytes, options, readerOptions = {}) {
    const reader = new ExcelJS.stream.xlsx.WorkbookReader(folderWith({ a: bytes })('a'), readerOptions);
    const fidelity = await adaptStream(reader, options);
    const rows = [];
    for await (const sheet of reader) {
      for await (const { row, cells, apply } of fidelity.rows(sheet))
        rows.push({ cell: cells[0], counts: [apply(), apply()], value: row.getCell(1).value });
    }
    return Object.fromEntries(Object.keys(QUIRKS).map((name, index) => [name, rows[index]]));
  }

  test('with a source it restores formats, formula results and a lost sheet name', async () => {
    const source = quirkyBook((xml) => xml.replace('Target="worksheets', 'Target="/xl/worksheets'));
    expect(await stream(source, { source })).toMatchObject({
      noise: { value: 0.3, counts: [1, 0] },
      tie: { cell: { sheet: 'Data', display: '44.28' } },
      dateResult: { value: { result: new Date('2017-04-04Z') } },
      booleanResult: { value: { result: true } },
      errorResult: { value: { result: { error: '#DIV/0!' } } },
    });
  });

  test('without one it works from the cached styles', async () => {
    expect(await stream(quirkyBook(), {}, { styles: 'cache' })).toMatchObject({
      tie: { cell: { display: '44.28' } },
      metres: { value: 12.3 },
    });
  });

  test('another file as the source is an error', async () => {
    const source = quirkyBook((xml) => xml.replace('<v>12.5<', '<v>13.5<'));
    await expect(stream(quirkyBook(), { source })).rejects.toMatchObject({
      code: 'source-mismatch',
      ref: ref('literalPercent'),
    });
  });
});
