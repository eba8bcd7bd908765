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
