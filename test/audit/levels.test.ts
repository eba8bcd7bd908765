// A warning means that someone should act. The same cell may be one in one column, and info in another.
import { describe, expect, test } from 'vitest';
import { audited, f } from '../formula/helpers.js';
import { book } from '../helpers.js';

/** The level of each finding of a kind, in a column beside one of labels. */
async function levels(kind, header, cells) {
  const { of } = await audited(book([['Item', header], ...cells.map((cell, index) => [`item ${index}`, cell])]));
  return of(kind)
    .map(({ level }) => level)
    .join();
}
const under = (format, ...values) => values.map((value) => ({ value, format }));
const MEASURED = [1.234, 2.346, 3.457, 4.561, 5.672, 6.783, 7.894, 8.901, 9.012, 1.005];

describe.each(
  Object.entries({
    noise: [
      ['among counts', 'Units', [3, 124599.99999999999, 7], 'warning'],
      ['among measurements', 'Mass', [3.5, 124599.99999999999, 7], 'info'],
      ['shown with decimals', 'Price', under('0.00', 3, 124599.99999999999, 7), 'info'],
      ['in measurements of 14 digits', 'X', [26704986932060.97, 26704988166627, 26704989401194], 'info'],
      ['in a check sum', 'Check', [1, f('Own()', 0.9999999999999999), 1], 'info'],
      ['that cuts right', 'Units', [3, 2.0000000000000004, 7], 'info'],
    ],
    residue: [
      ['that shows', 'Rest', [0.1 + 0.2 - 0.3], 'warning'],
      ['that the format hides', 'Rest', under('0.00', 0.1 + 0.2 - 0.3), 'info'],
      ['that is only near a whole number', 'Thickness', [1.99999992444373], ''],
      ['that General hides', 'Rest', [-130.9899999999907], 'info'],
    ],
    'rounding-tie': [
      ['in an amount', 'X', under('#,##0.00', 1.005, 2), 'warning'],
      ['under a currency', 'X', under('[$€-407] 0.00', ...MEASURED), 'warning'],
      ['under a heading of money', 'Unit price', under('0.00', ...MEASURED), 'warning'],
      ...['Einzelpreis', '単価', 'Koszt (zł)', 'Ціна, грн', 'Wert in €'].map((header) => [
        `under ${header}`,
        header,
        under('0.00', ...MEASURED),
        'warning',
      ]),
      ['in millions', 'Cost (£m)', under('0.00', ...MEASURED), 'info'],
      ['among measurements', 'SiO2', under('[$-409]0.00', ...MEASURED), 'info'],
      ['in a total of measurements', 'Total', under('0.00', ...MEASURED), 'info'],
      ['in a percentage', 'Amount', under('0%', 0.015), 'info'],
      ['on which only C differs', 'Amount', under('0.00', 0.125), 'info'],
    ],
    float32: [
      ['several times', 'X', [5.7, 19.99].map(Math.fround), 'warning,warning'],
      ['once', 'X', [Math.fround(5.7), Math.PI], ''],
      ['by a near miss of whole numbers', 'X', [90316.9999999999, 9340180.00000002], ''],
    ],
    'number-as-text': [
      ['among numbers', 'X', [12.5, '19.90', 3], 'warning'],
      ['among counts', 'Number of staff', [12, '19', 3], 'warning'],
      ['that is a year', 'X', [2019, '2020', 2021], 'info'],
      ['that could be a year, among amounts', 'X', [120, 3500, '2000', 80], 'warning'],
      ...['FY2021', 'FY 21', 'Year 1', 'Prior year'].map((header) => [
        `under ${header}`,
        header,
        [12, '19', 3],
        'warning',
      ]),
      ['under a heading of years', 'Fiscal year', [18, '19', 20], 'info'],
      ['that a formula made', 'X', [12.5, f('TEXT(19.9,"0.00")', '19.90'), 3], ''],
      ['under a heading of codes', 'PartNo', [12, '19', 3], 'info'],
      ['that is an identifier', 'X', [4006381333931, '9001890119712'], 'info'],
      ['among words', 'Note', ['late', 'paid', '12', 'open', 'void', 'late', 'paid', 'sent', 5], 'info'],
      ['in a column of money', 'X', ['$1,200.00', '$35.10'], 'warning,warning'],
      ['in a column of section numbers', 'X', ['1.1', '1.2'], 'info,info'],
    ],
    'mixed-units': [
      ['in three currencies', 'X', ['[$€-407]0', '"$"0', '[$¥-411]0'].flatMap((format) => under(format, 5)), 'warning'],
      ['of Dr and Cr', 'X', [...under('0.00" Dr"', 5, 6), ...under('0.00\\ \\C\\r', 7)], 'warning'],
      ['of two dollars', 'X', [...under('[$USD] 0', 5), ...under('"$"0', 6), ...under('[$CAD] 0', 7)], 'warning'],
      ['in two spellings of one', 'X', [...under('[$€-407]0', 5), ...under('0 "EUR"', 6), 7], ''],
      ['that the sign tells', 'X', [...under('0" Dr";0" Cr"', 5, -6), ...under('0.0" Dr";0.0" Cr"', -7)], ''],
      ['that the sign tells too', 'X', [...under('0" Dr"', 5, 6), ...under('0" Cr"', -7)], ''],
      ['only in a zero', 'X', [...under('[$€-407]0', 5, 6), ...under('"$"0', 0)], ''],
    ],
    'lost-digits': [
      ['in a result', 'X', [{ ...f('Own()', undefined), raw: '31556879999999996' }], ''],
      ['in a pasted magnitude', 'X', [{ raw: '31556879999999996', format: '0.000E+00' }], ''],
      ['in an identifier', 'X', [{ raw: '31556879999999996' }], 'error'],
    ],
  }),
)('%s', (kind, cases) => {
  test.each(cases)('%s', async (_, header, cells, expected) =>
    expect(await levels(kind, header, cells)).toBe(expected),
  );
});

test('digits as text in the column of labels are info', async () => {
  const { of } = await audited(
    book([
      ['Group', 'Life'],
      ['11', 15],
      [12, 10],
      [13, 7],
    ]),
  );
  expect(of('number-as-text')).toMatchObject([{ level: 'info' }]);
});

test('a total beside a price is money', async () => {
  const rows = under('0.00', ...MEASURED).map((total, index) => [`item ${index}`, 2, total]);
  const { of } = await audited(book([['Item', 'Price', 'Total'], ...rows]));
  expect(of('rounding-tie')).toMatchObject([{ level: 'warning' }]);
});

test.each([
  ['a unit in its row', [['Ware', 'Einheit', 'Wert']], 'EUR/kg'],
  ['a caption', [['Angaben in Euro'], [], ['Ware', 'Einheit', 'Wert']], 'kg'],
])('a tie is money by %s', async (_, head, unit) => {
  const rows = under('0.00', ...MEASURED).map((value, index) => [`Ware ${index}`, unit, value]);
  expect((await audited(book([...head, ...rows]))).of('rounding-tie')).toMatchObject([{ level: 'warning' }]);
});

test('a cell has the header of its own table', async () => {
  const codes = Array.from({ length: 12 }, (_, index) => [`part ${index}`, 700 + index]);
  const rows = [['Part', 'Code'], ...codes, [], [], ['Shop', 'Boxes'], ['North', 12], ['South', '19'], ['East', 3]];
  const { report } = await audited(book(rows));
  expect(report.groups).toMatchObject([{ kind: 'number-as-text', level: 'warning', header: 'Boxes' }]);
});

test('a currency that its row names is not lost', async () => {
  const rows = [
    ['Item', 'Currency', 'Amount'],
    ['a', 'EUR', ...under('[$€-407]0', 5)],
    ['b', 'USD', ...under('"$"0', 6)],
  ];
  expect((await audited(book(rows))).of('mixed-units')).toEqual([]);
});

test('Summer is not a total', async () => {
  const { report, loud } = await audited(
    book([
      ['Season', 'Amount'],
      ['Spring', 100],
      ['Summer', 100],
      ['Autumn', 200],
    ]),
  );
  expect([report.totals[0].exact, loud]).toEqual(['400', []]);
});
