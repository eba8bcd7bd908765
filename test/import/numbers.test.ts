import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveLocale } from '../../src/format/locale.js';
import { plainText } from '../../src/number/layout.js';
import { readTypedNumber } from '../../src/text/number.js';
import { book } from '../helpers.js';
import { exported } from '../table/helpers.js';
import { error, imported, read, spelled } from './helpers.js';

const each = (table) =>
  test.each(Object.entries(table).flatMap(([result, texts]) => texts.map((text) => [text, result])));

describe('with no locale', () => {
  each({
    1234.5: [
      '1,234.50',
      '1.234,5',
      '1 234,5',
      '1\u00a0234,50',
      '1\u202f234.5',
      "1'234.50",
      '1’234.5',
      '１，２３４．５',
      '١٬٢٣٤٫٥',
    ],
    1234567: ['1,234,567', '1.234.567', '12,34,567', '1 234 567', '१२३४५६७', '1.234567E+6'],
    12.3: [
      '$12.30',
      '$ 12.30',
      '12,30 €',
      'EUR 12.30',
      '12.30CHF',
      'R$ 12,30',
      'Fr. 12.30',
      '12,30 zł',
      '+12.3',
      ' 12.3\n',
    ],
    '-4.6': [
      '(4.60)',
      '($4.60)',
      '$(4.60)',
      '-$4.60',
      '$-4.60',
      '4.60-',
      '4,60 €-',
      '−4.6',
      '–4.6',
      '- 4.6',
      '\u200e-4.6',
    ],
    '-1234.5': ['(1,234.50)', '（１，２３４．５０）'],
    '-12': ['12-', '(12)'],
    0.05: ['5%', '5 %', '5\u00a0％', '%5', '50‰', '.05', ',05', '5e-2'],
    '-0.125': ['(12.5%)', '(12,5)%', '-0,125', '-0.125'],
    1234.567: ['1234.567', '1234,567', '1,234.567'],
    7: ['007', '7.', '7,0'],
    0: ['-0', '(0.00)', '$ -', ' $-   ', '- €', 'CHF –'],
    1500: ['Rs. 1,500/-', '₹1,500.00/-', '1500/='],
    '-12.5': ['¥12.50-'],
    '0.1234567890123456789012': ['0.1234567890123456789012'],
    '!ambiguous': [
      '1,234',
      '1.234',
      '$1,234',
      '(652.685)',
      '12,345%',
      '12,-',
      'Fr. 12.–',
      '¥500-',
      '₩1,000,000-',
      '△500',
      '▲5%',
    ],
    '!wrong-type': [
      ...[
        'about 5',
        '-',
        '$',
        '1,23,4',
        '1,2345.6',
        '1.234.56',
        "1,234'567",
        '12 34',
        '0,123.4',
        '1..2',
        '1$500',
        '1-2',
      ],
      ...[
        '(-5)',
        '-5-',
        '(5',
        '5+',
        '--5',
        '$5%',
        '$5 €',
        '5²',
        '①',
        '½',
        '1 1/2',
        '5 kg',
        '5M$',
        '5 T€',
        '50¢',
        'ABC 5',
      ],
      ...[
        '5.00 CR',
        '5%/-',
        '1.500,00/-',
        '△-5',
        '$ - -',
        '% -',
        '<0.1',
        '0x10',
        'NaN',
        'Infinity',
        '1e1000',
        '2021-03-04',
        '4.3.2021',
        'TRUE',
      ],
    ],
  })('%j is %s', async (text, result) => expect(await read(text, 'decimal')).toBe(result));
});

test.each([
  ['1,234', 'en-US', '1234'],
  ['1.234', 'en-US', '1.234'],
  ['1,234', 'de-DE', '1.234'],
  ['1.234', 'de-DE', '1234'],
  ['1.234', 'de-AT', '1234'],
  ['12,-', 'de-DE', '12'],
  ['Fr. 1’250.–', 'de-CH', '1250'],
  ['1,23,456.5', 'en-IN', '123456.5'],
  ['1.234,5', 'fr-FR', '1234.5'],
  ['1,5E-3', 'fr-FR', '0.0015'],
  ['¥1,234-', 'ja-JP', '1234'],
  ['￥１，２３４－', 'ja-JP', '1234'],
  ['¥1,234.-', 'ja-JP', '1234'],
  ['-¥1,234', 'ja-JP', '-1234'],
  ['1,234-', 'ja-JP', '!ambiguous'],
  ['1,234.50-', 'ja-JP', '-1234.5'],
  ['¥1,234.00-', 'ja-JP', '!ambiguous'],
  ['¥1,234-', 'en-US', '!ambiguous'],
  ['$1,234-', 'en-US', '-1234'],
  ['△500', 'ja-JP', '-500'],
  ['▲ 1,234円', 'ja-JP', '-1234'],
  ['△1.5%', 'ja-JP', '-0.015'],
  ['▲1.5%', 'en-US', '!ambiguous'],
  ['Rs. 1,50,000/-', 'en-IN', '150000'],
  // A text that contradicts the locale shows that other texts may be misread.
  ['12.5', 'de-DE', '!wrong-type'],
  ['1.234,5', 'en-US', '!wrong-type'],
  ['1.234', 'fr-FR', '!wrong-type'],
  ['1,234', 'de-CH', '!wrong-type'],
  ['12.-', 'en-US', '!wrong-type'],
])('%j in %s is %s', async (text, textLocale, result) => {
  expect(await read(text, 'decimal', { textLocale })).toBe(result);
  expect(await read(text, { type: 'decimal', textLocale }, { textLocale: 'ja-JP' })).toBe(result);
});

test('whatever Intl writes is read back in its locale, and is never misread with none', () => {
  const locales = 'en-US en-IN de-DE de-CH de-AT fr-FR es-ES pt-BR sv-SE pl-PL ru-RU tr-TR ja-JP nl-NL'.split(' ');
  const styles = [
    {},
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'GBP', currencySign: 'accounting' },
  ];
  const formats = locales.flatMap((tag) =>
    styles.map((style) => [tag, new Intl.NumberFormat(tag, { ...style, maximumFractionDigits: 6 })]),
  );
  const amounts = fc.stringMatching(/^-?([1-9]\d{0,11}(\.\d{0,4}[1-9])?|0\.\d{0,4}[1-9])$/);
  const property = fc.property(fc.constantFrom(...formats), amounts, ([tag, format], amount) => {
    const text = format.format(amount);
    expect([text, plainText(readTypedNumber(text, resolveLocale(tag)))]).toEqual([text, amount]);
    const unaided = readTypedNumber(text, undefined);
    expect([amount, 'ambiguous']).toContain(unaided.code ?? plainText(unaided));
  });
  fc.assert(property, { seed: 16, numRuns: 3000 });
});

test.each([
  [0.7 + 0.1, 'number', 0.8],
  ['12.5%', 'number', 0.125],
  ['-0', 'number', 0],
  ['1e999', 'number', '!wrong-type'],
  ['1e-999', 'number', '!wrong-type'],
  ['12345678901234567891', 'number', '!wrong-type'],
  [true, 'number', '!wrong-type'],
  [{ value: 44259, format: 14 }, 'number', '!wrong-type'],
  [error('#N/A'), 'number', '!error-cell'],
  [error('#N/A'), 'text', '!error-cell'],
  [error('#N/A'), { type: 'number', nulls: ['#N/A'] }, null],
  [-999, { type: 'number', nulls: ['-999'] }, null],
  [' n/a ', { type: 'number', nulls: ['n/a'], required: true }, '!missing'],
  ['\u00a0\u200b', 'text', null],
  [124599.99999999999, 'integer', 124600],
  ['12.0', 'integer', 12],
  [2.5, 'integer', '!wrong-type'],
  ['1.00000000000000000001', 'integer', '!wrong-type'],
  ['9007199254740991', 'integer', 9007199254740991],
  ['9007199254740993', 'integer', '!wrong-type'],
  [1e16, 'integer', '!wrong-type'],
  [{ raw: '1234567890123456789' }, 'bigint', '1234567890123456789n'],
  ['-12 345 678 901 234 567 891', 'bigint', '-12345678901234567891n'],
  // This is how Excel spells a typed 159001810629457000.
  [{ raw: '1.5900181062945699E+17' }, 'bigint', '159001810629457000n'],
  [124599.99999999999, 'bigint', '124600n'],
  [{ raw: '1234567890123456.5' }, 'bigint', '!wrong-type'],
  ['1.23457E+18', 'bigint', '!wrong-type'],
  ['12345', { type: 'bigint', precision: 4 }, '!wrong-type'],
  [1.005, { type: 'decimal', scale: 2 }, '1.01'],
  [-44.275, { type: 'decimal', scale: 2 }, '-44.28'],
  ['2.675 €', { type: 'decimal', scale: 2, textLocale: 'en-US' }, '2.68'],
  [-0.004, { type: 'decimal', scale: 2 }, '0'],
  [{ raw: '22222.09482' }, { type: 'decimal', scale: 12 }, '22222.09482'],
  [99.994, { type: 'decimal', scale: 2, precision: 4 }, '99.99'],
  [99.995, { type: 'decimal', scale: 2, precision: 4 }, '!wrong-type'],
  [{ value: 652.685, format: '0.0' }, { type: 'decimal', view: 'rounded' }, '652.7'],
  [{ value: 2.5, format: '0' }, { type: 'integer', view: 'rounded' }, 3],
  [{ value: 7, format: '000' }, 'text', '007'],
  [{ raw: '1234567890123456789' }, 'text', '1234567890123456789'],
  [{ value: 0.8, format: '0%' }, { type: 'text', view: 'display' }, '80%'],
  [' a\u00a0e\u0301 ', 'text', ' a\u00a0e\u0301 '],
  [' a\u00a0e\u0301 ', { type: 'text', tidy: true }, 'a é'],
  [false, 'boolean', false],
  [' True ', 'boolean', true],
  ['yes', 'boolean', '!wrong-type'],
  [1, 'boolean', '!wrong-type'],
])('%j as %j is %j', async (cell, column, result) => expect(await read(cell, column)).toBe(result));

test('what is rounded, untidy or short of digits is told', async () => {
  const rows = [
    ['Name', 'Code', 'Amount', 'Id'],
    ['a', { value: 7, format: '000' }, 1.25, 1],
    ['b ', { value: '8', format: '000' }, 1.255, { raw: '1234567890123456789' }],
  ];
  const schema = {
    Name: { type: 'text' },
    Code: { type: 'text' },
    Amount: { type: 'decimal', scale: 2 },
    Id: { type: 'decimal' },
  };
  const { notes, warnings } = await imported(book(rows), schema);
  expect(notes.slice(1).map(({ code, message }) => [code, /S!\w+/.exec(message)[0]])).toEqual([
    ['untidy-text', 'S!A3'],
    ['numbers-as-text', 'S!B3'],
    ['rounded', 'S!C3'],
  ]);
  expect(warnings).toMatchObject([{ code: 'lost-digits', ref: 'D3', message: expect.stringContaining('bigint') }]);
});

test.each([
  [652.685, '0.00', '652.69'],
  [1.005, '0.00', '1.01'],
  [0.12345, '0.0%', '0.123'],
  [11623, '0.0,', '11600'],
  [123456, '0.00E+00', '123000'],
  [-0.004, '0.00;(0.00)', '0'],
  [-4.56, '0.00;[Red]0.0', '-4.6'],
  [1500, '[>=1000]0,"k";0.0', '2000'],
  [1 / 3, 'General', '0.333333333'],
  [-2.3, '# ?/8', '-2.25'],
  [0.33, '?/?', '0.333333333333333'],
  [1.234, '"n/a"', '1.234'],
  [42829, 14, '2017-04-04'],
])('%d under %j is %s in the rounded view', async (value, format, result) => {
  const { records } = await exported(book([['X'], [{ value, format }]]), { values: 'rounded', headerRow: 1 });
  expect(spelled(records[0].X)).toBe(result);
});
