// The sample ledger, written again as people save and type it. Under a schema the result is the same, or the cause is named.
import { expect, test } from 'vitest';
import { SAMPLES } from '../../sample-workbooks/samples.js';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { book } from '../helpers.js';
import { imported } from './helpers.js';

const [, , header, ...entries] = SAMPLES['ledger.xlsx'][0].rows;
const money = { type: 'decimal', scale: 3 };
const SCHEMA = {
  Date: { type: 'date' },
  Account: { type: 'text' },
  Item: { type: 'text', tidy: true },
  Quantity: { type: 'integer' },
  Price: money,
  Amount: money,
  Balance: money,
};

const clean = (await imported(book([header, ...entries]), SCHEMA)).values;

const withColumns = (columns, change) => [
  header,
  ...entries.map((row) => row.map((cell, at) => (columns.includes(at) ? change(cell.value ?? cell) : cell))),
];
const amounts = (locale, options, respell = (text) => text) =>
  withColumns([3, 4, 5, 6], (value) => respell(value.toLocaleString(locale, { maximumFractionDigits: 3, ...options })));
const dates = (locale, options) =>
  withColumns([0], (serial) =>
    new Date((serial - 25569) * 86_400_000).toLocaleDateString(locale, { timeZone: 'UTC', ...options }),
  );
const FOUR = { minimumFractionDigits: 4, maximumFractionDigits: 4 };

test('the clean ledger', () => {
  expect([clean.length, clean[6]]).toEqual([
    12,
    ['2017-04-15', '029', 'Monitor arm', 1, '652.685', '652.685', '944.605'],
  ]);
});

test.each([
  ['capitals in the header', [header.map((name) => `${name.toUpperCase()} `), ...entries]],
  ['export details above', [['Exported:', '2024-01-31'], ['By:', 'someone'], [], header, ...entries]],
  ['group names above', [['Entry', null, null, 'Figures'], header, ...entries]],
  ['units below the header', [header, [null, null, null, 'pcs', 'USD', 'USD', 'USD'], ...entries]],
  ['empty rows', [[], header, ...entries.flatMap((row) => [row, []])]],
  ['a total', [header, ...entries, ['Total', null, null, 166, null, 1215.685]]],
  ['the columns reversed and moved', [header, ...entries].map((row) => [null, ...row.toReversed()])],
  ['stray spaces', withColumns([2], (text) => ` ${text.replaceAll(' ', '\u00a0')} `)],
  ['serial numbers', withColumns([0], (serial) => serial)],
  ['ISO dates as text', dates('sv-SE')],
  ['year-first dates', dates('ja-JP')],
  ['month names', dates('en-US', { dateStyle: 'medium' })],
  ['exponents', withColumns([3, 4, 5, 6], (value) => value.toExponential(8))],
  [
    'dollar signs and brackets',
    amounts('en-US', { ...FOUR, style: 'currency', currency: 'USD', currencySign: 'accounting' }),
  ],
  ['points for thousands', amounts('de-DE', FOUR)],
  ['spaces and a typographic minus', amounts('sv-SE', FOUR)],
  ['a trailing minus', amounts('de-CH', FOUR, (text) => text.replace(/^-(.*)/, '$1-'))],
  ['full-width digits', amounts('ja-JP', { ...FOUR, numberingSystem: 'fullwide' })],
])('with %s', async (_, rows) => {
  expect(await imported(book(rows), SCHEMA)).toMatchObject({ values: clean, problems: [] });
});

test('in the 1904 system, after a sheet of notes', async () => {
  const rows = withColumns([0], (serial) => ({ value: serial - 1462, format: 14 }));
  const source = writeWorkbook(
    [
      { name: 'Notes', rows: [['Read me']] },
      { name: 'Ledger', rows },
    ],
    { date1904: true },
  );
  expect((await imported(source, SCHEMA)).values).toEqual(clean);
});

test.each(
  ['en-US', 'en-GB', 'de-DE', 'fr-FR'].flatMap((tag) => [
    ['amounts', tag, amounts(tag)],
    ['dates', tag, dates(tag)],
  ]),
)('%s as in %s need the locale, and say so', async (_, textLocale, rows) => {
  const { values, problems } = await imported(book(rows), SCHEMA);
  const rejected = new Set(problems.map(({ row }) => row - 2));
  expect(values).toEqual(clean.filter((_, index) => !rejected.has(index)));
  expect([...new Set(problems.map(({ code, message }) => `${code} ${message.includes('`textLocale`')}`))]).toEqual([
    'ambiguous true',
  ]);
  expect((await imported(book(rows), SCHEMA, { textLocale })).values).toEqual(clean);
});
