import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainText } from '../../src/number/layout.js';
import { amountOf, LIKENESS, looksLikeMoney, numberLikeness } from '../../src/text/amount.js';
import { formatCurrency, namesCurrency } from '../../src/text/currency.js';
import { book } from '../helpers.js';
import { imported } from '../import/helpers.js';

const each = (table) =>
  test.each(Object.entries(table).flatMap(([result, texts]) => texts.map((text) => [text, result])));

each({
  4045: ["CHF 4'045.00", '4.045,00 €', '4 045,00 zł', 'R$ 4.045,00', 'CHF 4045', '4,045', 'Rs. 4,045/-', '4045円'],
  '-4045': ['(4,045)', '$-4,045.00', '4.045,00-', '△4,045', '▲4045', '−4 045', '-kr 4 045'],
  1234: ['¥1,234-', '￥１，２３４－', 'Fr. 1’234.–', '1.234,-', '١٢٣٤', '+1,234.00', 'ALL 1,234'],
  1234567: ['1.234.567', '12,34,567'],
  '10000000000000000': ['$10,000,000,000,000,000'],
  1.234: ['1.234'],
  0.05: ['5%', '+5 %', '.05'],
  0: ['$ -', ' -   € ', 'CHF -'],
})('%j is the amount %s', (text, result) => {
  expect(plainText(amountOf(text).digits)).toBe(result);
  expect(numberLikeness(text)).not.toBe(LIKENESS.none);
});

test.each([
  ...[
    '',
    '-',
    '$',
    'Total',
    'Item 12',
    '007',
    '£000',
    '1E5',
    '1234567890123456',
    '+41 791 234 567',
    '+44',
    '(1)',
    '1.',
  ],
  ...['192.168.100.200', '1.2.3', '4.3.2021', '2021-03', 'TOP 10', 'SDG 7', 'ALL -', 'RM101', 'ABC 1.50', '5 kg', '5²'],
])('%j is no amount', (text) => {
  expect([amountOf(text), numberLikeness(text), looksLikeMoney(text)]).toEqual([undefined, LIKENESS.none, false]);
});

test('digits alone are less like an amount, and may be a year', () => {
  expect(['123456', ' １２ ', '1234567', '-1'].map(numberLikeness)).toEqual([2, 2, 1, 3]);
  const years = ['2020', 'EUR 2020', '$2020', '2,020', '-2020'].map((text) => amountOf(text).mayBeYear);
  expect(years).toEqual([true, true, false, false, false]);
  const money = ['12 zł', '(12)', '1.25', '1,234,567', '1,234', '1.5'].map(looksLikeMoney);
  expect(money).toEqual([true, true, true, true, false, false]);
});

test('whatever amount Intl writes is among the readings', () => {
  const pairs = 'en-US:USD en-IN:INR de-DE:EUR de-CH:CHF fr-CA:CAD pt-BR:BRL sv-SE:SEK pl-PL:PLN cs-CZ:CZK ja-JP:JPY';
  const formats = pairs.split(' ').flatMap((pair) => {
    const [tag, currency] = pair.split(':');
    const digits = { minimumFractionDigits: 0, maximumFractionDigits: 3 };
    return ['symbol', 'code'].map(
      (currencyDisplay) => new Intl.NumberFormat(tag, { style: 'currency', currency, currencyDisplay, ...digits }),
    );
  });
  const amounts = fc.stringMatching(/^-?[1-9]\d{0,9}(\.\d{0,2}[1-9])?$/);
  const property = fc.property(fc.constantFrom(...formats), amounts, (format, amount) => {
    const { digits, other = digits } = amountOf(format.format(amount));
    expect([digits, other].map(plainText)).toContain(amount);
  });
  fc.assert(property, { seed: 27, numRuns: 1000 });
});

test.each(["CHF 4'045.00", '4 045,00 zł', 'R$ 4.045,00', 'EUR 4045', 'Rs. 4,045/-', '٤٠٤٥'])(
  'a total that is typed as %j is no record',
  async (total) => {
    const rows = [
      ['Item', 'X'],
      ['a', 1204.5],
      ['b', 2310.25],
      ['c', 530.25],
      ['Total', total],
    ];
    expect(await imported(book(rows), { X: { type: 'decimal' } })).toMatchObject({ rows: [2, 3, 4], problems: [] });
  },
);

each({
  true: [
    '£m',
    'Umsatz (TEUR)',
    'amount_usd',
    'NOK',
    'mln zł',
    'тыс. руб.',
    '金額（千円）',
    '(백만원)',
    'in euros',
    '₹ crore',
  ],
  false: [
    'Europe',
    'Euro area',
    'Weight (pounds)',
    'Nokia',
    'TRON',
    'ENTRY',
    'Try',
    '地元',
    '회원',
    'Height (Ft)',
    'ALL',
  ],
})('that %j names a currency is %s', (text, result) => expect(`${namesCurrency(text)}`).toBe(result));

test.each([
  ['"$"#,##0.00_);\\("$"#,##0.00\\)', '$'],
  ['$#,##0', '$'],
  ['#,##0.00\\ [$€-407]', '€'],
  ['[$CHF]\\ #,##0', 'CHF'],
  ['#,##0\\ "Ft"', 'Ft'],
  ['#,##0\\ \\z\\ł', 'zł'],
  ['#,##0"円"', '円'],
  ['_-* #,##0.00\\ _€_-', ''],
  ['[$-409]0', ''],
  ['0" kg"', ''],
])('the format %s shows the currency %j', (code, currency) => expect(formatCurrency(code)).toBe(currency));
