import { createRequire } from 'node:module';
import { onTestFinished, vi } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';

const require = createRequire(import.meta.url);
const loaded = new Map();

/** One cell for each thing that a host loses or changes, down column A. */
export const QUIRKS = {
  noise: 0.1 + 0.2,
  tie: { value: 44.275, format: '0.00' },
  moment: { raw: '42829.833333333299', format: 22 },
  day: { value: 42829, format: 14 },
  literalPercent: { value: 12.5, format: '0.00\\%' },
  metres: { value: 12.3, format: '0.0\\ \\m' },
  year: { value: 42829, format: 'YYYY' },
  hours: { value: 1.5, format: '[h]' },
  currency: { value: 5, format: 7 },
  eastAsian: { value: 42829, format: 31 },
  accounting: { value: -5, format: 44 },
  tenths: { value: 0.001, format: 47 },
  iso: { raw: '2021-03-04', type: 'd', format: 14 },
  zeroResult: { value: 0, formula: '1-1' },
  noisyResult: { value: 0.7 + 0.1, formula: '0.7+0.1' },
  dateResult: { value: 42829, format: 14, formula: 'A4' },
  booleanResult: { value: true, formula: '1=1' },
  errorResult: { raw: '#DIV/0!', type: 'e', formula: '1/0' },
  text: 'a < b',
  merged: 4.6,
  covered: 9,
};

export const ref = (name) => `A${Object.keys(QUIRKS).indexOf(name) + 1}`;

/** `edit` may rewrite the text of each part. */
export function quirkyBook(edit = (xml) => xml) {
  const after = `<mergeCells count="1"><mergeCell ref="${ref('merged')}:${ref('covered')}"/></mergeCells>`;
  const parts = workbookParts([{ name: 'Data', rows: Object.values(QUIRKS).map((cell) => [cell]), after }]);
  return zip(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, edit(String(xml))])));
}

export const in1904 = (flag) => quirkyBook((xml) => xml.replace('<workbookPr/>', `<workbookPr date1904="${flag}"/>`));

/** Nineteen digits each. They are one double, since doubles of that size are 256 apart. */
export const IDS = ['1234567890123456781', '1234567890123456782', '1234567890123456783', '1234567890123456784'];
/** What a host makes of each of them. */
export const ID_DOUBLE = String(Number(IDS[0]));

export const SHEETJS = ['xlsx', '@e965/xlsx'];

/** A SheetJS that was loaded in `zone`, which lasts until the test ends. 0.18.5 reads the zone as it loads. */
export function sheetJsIn(name, zone = 'UTC') {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const key = `${name} ${zone}`;
  delete require.cache[require.resolve(name)];
  if (!loaded.has(key)) loaded.set(key, require(name));
  return loaded.get(key);
}

export const ZONES = ['UTC', 'America/New_York', 'Asia/Shanghai', 'Pacific/Auckland'];

/** The bytes of a SheetJS workbook as an .xls, .xlsb or .xlsx. */
export const written = (workbook, bookType) =>
  require('@e965/xlsx').write(workbook, { type: 'buffer', bookType, cellStyles: true });

/** A SheetJS workbook with a title, a table and its total, a name, and a hidden row, column and sheet. */
export function sales(WBProps = {}) {
  const line = (account, serial, amount) => [
    { t: 'n', v: account, z: '000' },
    { t: 'n', v: serial, z: 'yyyy-mm-dd' },
    { t: 'n', v: amount, z: '0.00' },
  ];
  const { aoa_to_sheet } = require('@e965/xlsx').utils;
  const body = [['Account', 'Booked', 'Amount'], line(7, 44197, 44.275), line(12, 44378, 0.1 + 0.2)];
  const Sales = {
    ...aoa_to_sheet([['Sales & more'], [], ...body, ['Total', null, 44.575]]),
    '!merges': [{ s: { r: 0, c: 0 }, e: { r: 0, c: 2 } }],
    '!rows': Object.assign([], { 4: { hidden: true } }),
    '!cols': Object.assign([], { 1: { hidden: true, width: 12 } }),
  };
  return {
    SheetNames: ['Sales', 'Notes'],
    Sheets: { Sales, Notes: aoa_to_sheet([['none']]) },
    Workbook: { WBProps, Sheets: [{ Hidden: 0 }, { Hidden: 1 }], Names: [{ Name: 'First', Ref: 'Sales!$A$3:$C$4' }] },
  };
}

/** An .ods with one sheet named S. Each cell of its column A is given as its attributes and its text. */
export function odsOf(cells, styles = '') {
  const body = cells.map(
    ([attributes, text]) =>
      `<table:table-row><table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell></table:table-row>`,
  );
  return odsWith(`<table:table table:name="S">${body.join('')}</table:table>`, styles);
}

/** An .ods with this content of `office:spreadsheet`. */
export function odsWith(tables, styles = '') {
  const type = 'application/vnd.oasis.opendocument.spreadsheet';
  return zip({
    mimetype: type,
    'styles.xml': '<office:document-styles></office:document-styles>',
    'META-INF/manifest.xml': `<manifest:manifest><manifest:file-entry manifest:full-path="/" manifest:media-type="${type}"/></manifest:manifest>`,
    'content.xml': `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`,
  });
}
