import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';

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
