// What a host knows beside values: fonts, fills, sizes, frozen panes and tables.
import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { adapt } from '../../src/adapters/exceljs/index.js';
import { adapt as adaptSheetJs } from '../../src/adapters/sheetjs/index.js';
import { openWorkbook } from '../../src/index.js';
import { sheetToHtml } from '../../src/web/index.js';
import { collect } from '../helpers.js';
import { c, row, styled } from '../web/helpers.js';
import { SHEETJS, sheetJsIn } from './fixtures.js';

const CALIBRI = { name: 'Calibri', size: 11 };
const USUAL = { ...CALIBRI, color: { theme: 1 } };
const solid = (fgColor) => ({ type: 'pattern', pattern: 'solid', fgColor });

/** A new workbook of exceljs, the file that it writes, and that file loaded again. */
async function made(fill) {
  const host = new ExcelJS.Workbook();
  fill(host.addWorksheet('S'));
  const bytes = await host.xlsx.writeBuffer();
  return { host, bytes, loaded: await new ExcelJS.Workbook().xlsx.load(bytes) };
}
const workbookOf = async (host, options?) => (await adapt(host, options)).workbook;

describe('through exceljs', () => {
  test.each(
    Object.entries({
      'font:bold': { font: { ...CALIBRI, bold: true } },
      'font:italic': { font: { ...CALIBRI, italic: true } },
      'line-through': { font: { ...CALIBRI, strike: true } },
      double: { font: { ...CALIBRI, underline: 'double' } },
      Georgia: { font: { name: 'Georgia', size: 20, family: 1 } },
      'color:#c00000': { font: { ...CALIBRI, color: { argb: 'FFC00000' } } },
      'background:#ff0000': { fill: solid({ indexed: 10 }) },
      'background:#95b3d7': { fill: solid({ theme: 4, tint: 0.4 }) },
      'background:#800080': {
        fill: {
          type: 'gradient',
          gradient: 'angle',
          degree: 0,
          stops: [
            { position: 0, color: { argb: 'FFFF0000' } },
            { position: 1, color: { argb: 'FF0000FF' } },
          ],
        },
      },
      '2px solid #00ff00': { border: { top: { style: 'medium', color: { argb: 'FF00FF00' } } } },
      middle: { alignment: { vertical: 'middle', horizontal: 'right', indent: 2, wrapText: true } },
      rotate: { alignment: { textRotation: -45 } },
    }),
  )('a cell with %s is drawn as from its file', async (mark, style) => {
    const { host, bytes, loaded } = await made((sheet) => {
      sheet.addRow(['text', 1.5]);
      // The second has no value.
      for (const ref of ['A1', 'A2']) Object.assign(sheet.getCell(ref), style);
      for (const ref of ['A3', 'B3', 'C3']) Object.assign(sheet.getCell(ref), { value: 2, font: USUAL });
      sheet.getRow(3).height = 30;
    });
    const expected = await sheetToHtml(await openWorkbook(bytes));
    expect(expected).toContain(mark);
    for (const workbook of [workbookOf(host), workbookOf(loaded), workbookOf(loaded, { source: bytes })])
      expect(await sheetToHtml(await workbook)).toBe(expected);
  });

  test("a theme's own colours, and a change of look after adapt, come through", async () => {
    const { loaded } = await made((sheet) =>
      Object.assign(sheet.getCell('A1'), { value: 1, fill: solid({ theme: 4 }) }),
    );
    loaded._themes.theme1 = loaded._themes.theme1.replace('4F81BD', '123456');
    const workbook = await workbookOf(loaded);
    expect(await sheetToHtml(workbook)).toContain('background:#123456');
    loaded.worksheets[0].getCell('A1').fill.fgColor = { argb: 'FFABCDEF' };
    expect(await sheetToHtml(workbook)).toContain('background:#abcdef');
  });

  test('a font that spells out what it is not is plain, and a large font widens its columns', async () => {
    const font = '<b val="0"/><i val="0"/><strike val="0"/><u val="none"/><sz val="14"/>';
    const bytes = styled(row(1, c('A1', 12345678, 1)), { styles: [{ font, format: '0' }] });
    const html = await sheetToHtml(await workbookOf(await new ExcelJS.Workbook().xlsx.load(bytes)));
    expect(html).toContain('>12345678<');
    expect(html).not.toMatch(/bold|italic|line-through|underline/);
  });

  test('the view is that of the file, and a pane that is only split freezes nothing', async () => {
    const view = { xSplit: 1, ySplit: 2, showGridLines: false, rightToLeft: true, zoomScale: 85 };
    for (const [state, frozenRows, frozenColumns] of [
      ['frozen', 2, 1],
      ['split', 0, 0],
    ]) {
      const { bytes, loaded } = await made((sheet) =>
        Object.assign(sheet, { views: [{ state, ...view }] }).addRow([1]),
      );
      const layout = await (await workbookOf(loaded)).layout();
      expect(layout).toMatchObject({ frozenRows, frozenColumns, showGridLines: false, rightToLeft: true, zoom: 85 });
      expect(layout).toEqual(await (await openWorkbook(bytes)).layout());
    }
  });

  describe('an Excel table', () => {
    const withTable = (more = {}) =>
      made((sheet) => {
        const columns = [{ name: 'Item' }, { name: 'Price', totalsRowFunction: 'sum', totalsRowResult: 5 }];
        const rows = [
          ['Pen', 2],
          ['Ink', 3],
        ];
        sheet.addTable({ name: 'Prices', ref: 'B2', totalsRow: true, columns, rows, ...more });
      });
    const RECORDS = [
      { Item: 'Pen', Price: 2 },
      { Item: 'Ink', Price: 3 },
    ];
    const recordsOf = async (host) => collect((await workbookOf(host)).records(undefined, { table: 'Prices' }));

    test.each([true, false])('is known by its name, with headerRow %s', async (headerRow) => {
      const { host, bytes, loaded } = await withTable({ headerRow });
      // exceljs writes a filter even where there is no header, and Excel does not.
      if (!headerRow) loaded.worksheets[0].getTable('Prices').table.autoFilterRef = undefined;
      for (const each of [host, loaded]) expect(await recordsOf(each)).toEqual(RECORDS);
      expect(await sheetToHtml(await workbookOf(loaded))).toBe(await sheetToHtml(await openWorkbook(bytes)));
    });

    test('keeps its header where the file leaves that unsaid, as Excel does', async () => {
      const { loaded } = await withTable();
      loaded.worksheets[0].getTable('Prices').table.headerRow = false;
      expect(await recordsOf(loaded)).toEqual(RECORDS);
    });

    test.each([
      ['above it', (sheet) => sheet.spliceRows(1, 0, [], []), ['Pen', 'Ink']],
      ['inside it', (sheet) => sheet.insertRow(4, [null, 'Nib', 0]), ['Pen', 'Nib', 'Ink']],
      ['at its end', (sheet) => sheet.insertRow(5, [null, 'Nib', 0]), ['Pen', 'Ink', 'Nib']],
      ['by removing one', (sheet) => sheet.spliceRows(1, 1), ['Pen', 'Ink']],
    ])('is not trusted, and loses no record, once rows have moved %s', async (_, edit, items) => {
      const { host, loaded } = await withTable();
      for (const each of [host, loaded]) {
        edit(each.worksheets[0]);
        await expect(recordsOf(each)).rejects.toMatchObject({ code: 'table-not-found' });
        const records = await collect((await workbookOf(each)).records('S', { table: true }));
        expect(records.map(({ Item }) => Item)).toEqual(items);
      }
    });
  });
});

test.each(SHEETJS)('through %s, fills and heights are drawn as from the file', async (name) => {
  const { bytes } = await made((sheet) => {
    sheet.addRow(['text', 1.5]).height = 30;
    sheet.getCell('B1').fill = solid({ argb: 'FFFFC000' });
  });
  const { workbook } = await adaptSheetJs(sheetJsIn(name).read(bytes, { cellNF: true, cellStyles: true }));
  const html = await sheetToHtml(workbook);
  expect(html).toMatch(/height:40px.*background:#ffc000/s);
  expect(html).toBe(await sheetToHtml(await openWorkbook(bytes)));
});
