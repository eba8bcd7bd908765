import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { bookWith, SHEET } from '../helpers.js';

const sheet = (before, rows = '', after = '') =>
  `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`;
const layoutOf = async (xml, options?) => (await openWorkbook(bookWith('', { [SHEET]: xml }), options)).layout();
const view = (attributes, inside = '') => `<sheetViews><sheetView ${attributes}>${inside}</sheetView></sheetViews>`;

test('a sheet that says nothing has the defaults', async () => {
  expect(await layoutOf(sheet(''))).toStrictEqual({
    merges: [],
    hiddenRows: [],
    hiddenColumns: [],
    columnWidths: [],
    defaultColumnWidth: undefined,
    frozenRows: 0,
    frozenColumns: 0,
    filter: undefined,
    showZeros: true,
    showGridLines: true,
    showFormulas: false,
    rightToLeft: false,
    zoom: 100,
  });
});

test.each([
  [
    'merges, after the cells',
    sheet(
      '',
      '<row/>',
      '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="$d$2:c1"/><mergeCell ref="F1"/></mergeCells>',
    ),
    { merges: ['A2:A3', 'C1:D2'] },
  ],
  [
    'hidden and filtered rows, as runs',
    sheet(
      '',
      '<row r="2" hidden="1"/><row hidden="true"><c/></row><row hidden="0"/><row r="6" ht="0" customHeight="1"/><row hidden="1"><c r="A9"/></row>',
      '<autoFilter ref="A1:C9"/>',
    ),
    {
      hiddenRows: [
        [2, 3],
        [6, 6],
        [9, 9],
      ],
      filter: 'A1:C9',
    },
  ],
  [
    'rows that are hidden by default',
    sheet('<sheetFormatPr zeroHeight="1"/>', '<row r="1"/><row r="2" hidden="1"/><row r="4"/>'),
    {
      hiddenRows: [
        [2, 3],
        [5, 1_048_576],
      ],
    },
  ],
  [
    'columns',
    sheet(
      '<sheetFormatPr defaultColWidth="9.5"/><cols><col min="3" max="4" hidden="1"/><col min="2" max="2" width="0"/><col min="6" max="99999" width="12.25"/></cols>',
    ),
    {
      hiddenColumns: [[2, 4]],
      columnWidths: [
        { first: 2, last: 2, width: 0 },
        { first: 6, last: 16_384, width: 12.25 },
      ],
      defaultColumnWidth: 9.5,
    },
  ],
  [
    'frozen panes',
    sheet(view('', '<pane xSplit="1" ySplit="3" topLeftCell="F90" state="frozen"/>')),
    { frozenRows: 3, frozenColumns: 1 },
  ],
  [
    'panes frozen after scrolling',
    sheet(view('topLeftCell="C5"', '<pane ySplit="2" state="frozenSplit"/>')),
    { frozenRows: 6, frozenColumns: 0 },
  ],
  ['a split, which freezes nothing', sheet(view('', '<pane ySplit="1800"/>')), { frozenRows: 0 }],
  [
    'the first view only',
    sheet(
      '<sheetViews><sheetView showZeros="0" showGridLines="false" rightToLeft="1" zoomScale="85"/><sheetView showFormulas="1"/></sheetViews>',
      '',
      '<customSheetViews><customSheetView><pane ySplit="1" state="frozen"/><autoFilter ref="A1:B2"/></customSheetView></customSheetViews>',
    ),
    {
      showZeros: false,
      showGridLines: false,
      rightToLeft: true,
      zoom: 85,
      showFormulas: false,
      frozenRows: 0,
      filter: undefined,
    },
  ],
])('%s', async (_, xml, expected) => {
  expect(await layoutOf(xml)).toMatchObject(expected);
  expect(await layoutOf(xml.replace(/<\/?/g, '$&x:'))).toMatchObject(expected);
});

test('it builds no cell and reads no string, so a fault in those does not stop it', async () => {
  const xml = sheet('', '<row><c><v>abc</v></c></row>', '<mergeCells><mergeCell ref="A1:B1"/></mergeCells>');
  const workbook = await openWorkbook(bookWith('', { [SHEET]: xml, 'xl/sharedStrings.xml': '<broken' }));
  expect([(await workbook.layout('s')).merges, workbook.warnings]).toEqual([['A1:B1'], []]);
});

test('faults name the sheet', async () => {
  const merges = `<mergeCells>${'<mergeCell ref="A1:B1"/>'.repeat(100)}</mergeCells>`;
  await expect(layoutOf('<worksheet>')).rejects.toMatchObject({ code: 'corrupt', sheet: 'S' });
  await expect(layoutOf(sheet('', '', merges), { limits: { metadataBytes: 2000 } })).rejects.toMatchObject({
    code: 'limit-exceeded',
    sheet: 'S',
  });
  await expect((await openWorkbook(bookWith(''))).layout('T')).rejects.toMatchObject({ code: 'sheet-not-found' });
});
