import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { items, priceList, workbookOf } from '../diff/helpers.js';
import { book, cli, folderWith } from '../helpers.js';

function diff(before, after, ...flags) {
  const path = folderWith({ a: workbookOf(before), b: workbookOf(after) });
  const result = cli(['diff', 'a', 'b', ...flags], { cwd: path() });
  return { ...result, page: existsSync(path('page.html')) ? readFileSync(path('page.html'), 'utf8') : undefined };
}

const list = items(12);
const inserted = [['X-1', 1, 0], ...list];

test('diff exits 1 only for a real change', () => {
  const path = folderWith({ a: book([[0.1 + 0.2]]), b: book([[{ value: 0.3, format: 2 }]]), c: book([[0.4]]) });
  expect(cli(['diff', path('a'), path('b')]).status).toBe(0);
  expect(cli(['diff', path('a'), path('c')])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('S!A1  0.3 -> 0.4'),
  });
});

test('the text aligns by default, and the JSON only when asked', () => {
  const run = (...flags) => diff(priceList(list), priceList(inserted), ...flags);
  expect(run()).toMatchObject({ status: 1, stdout: '1 real change\n\nRows added: 1\n  S!2:2  X-1 | 1 | 0 | 0\n' });
  expect(run('--no-align')).toMatchObject({ status: 1, stdout: expect.stringContaining('S!A2  "P-100" -> "X-1"') });
  const rowsAdded = (...flags) => JSON.parse(run('--json', ...flags).stdout).counts['row-added'];
  expect([rowsAdded(), rowsAdded('--align'), rowsAdded('--key', 'Code')]).toEqual([undefined, 1, 1]);
});

test('the example in the manual', () => {
  const money = (value, formula?) => ({ value, formula, format: '#,##0.00' });
  const sheet = (rows) => [
    ['Item', 'Count', 'Price', 'Amount'],
    ...rows.map(([item, count, price, isTyped], i) => [
      item,
      count,
      money(price),
      money(count * price, isTyped ? undefined : `B${i + 2}*C${i + 2}`),
    ]),
  ];
  const before = sheet([
    ['Paper', 12, 4.5],
    ['Toner', 3, 73],
    ['Lamp', 2, 36.25],
    ['Stamps', 1, 0.75],
  ]);
  const after = sheet([
    ['Paper', 12, 4.5],
    ['Cable', 7, 1.25],
    ['Toner', 20, 73],
    ['Lamp', 2, 36.25, true],
    ['Stamps', 1, 0.754],
  ]);
  const example = `6 real changes; 1 formula changed or typed over

Sheets renamed: 1
  Draft -> Order

Formulas changed: 1
  Order!D5  =B4*C4 -> no formula  Lamp · Amount  (typed over with 72.50)

Rows added: 1
  Order!3:3  Cable | 7 | 1.25 | 8.75

Cells changed: 2
  Order!B4  3 -> 20        Toner · Count
  Order!C6  0.75 -> 0.754  Stamps · Price  (both show as 0.75)

Results recalculated: 2
  Order!D4  219.00 -> 1,460.00  Toner · Amount
  Order!D6  0.75 -> 0.754       Stamps · Amount  (both show as 0.75)
`;
  expect(diff({ Draft: before }, { Order: after }).stdout).toBe(example);
});

test('long texts are cut so that their difference shows', () => {
  const text = (middle) => [[`${'a'.repeat(200)}${middle}${'z'.repeat(200)}`]];
  expect(diff(text('OLD'), text('NEW')).stdout).toMatch(/…a+OLDz+… -> …a+NEWz+…\n/);
});

test('wide letters do not push the difference out of sight', () => {
  const text = (end) => [[`${'語'.repeat(30)}${end}`]];
  expect(diff(text('OLD'), text('NEW')).stdout).toMatch(/…語+OLD" -> …語+NEW"\n/);
});

test('a long formula shows the part that changed, on both sides', () => {
  const sum = (value, last) => [[{ value, formula: `${'Z9+'.repeat(60)}${last}${'+Z8'.repeat(60)}` }]];
  expect(diff(sum(1, 'OLD1'), sum(2, 'NEW1')).stdout).toMatch(
    /…[Z9+]+OLD1[Z8+]+… -> …[Z9+]+NEW1[Z8+]+… +\(1 became 2\)\n/,
  );
});

describe('formats', () => {
  const column = (first, ...formats) => [[first], ...formats.map((format, index) => [{ value: index + 1, format }])];

  test('a respelled code is in neither the text nor the page, but still in the report by address', () => {
    const run = (...flags) => diff(column('a', '0;\\(0\\);"-"'), column('a', '0;(0);\\-'), ...flags);
    const { stdout, page } = run('--html', 'page.html');
    expect([stdout, page.includes('other format')]).toEqual(['No real changes\n', false]);
    expect(JSON.parse(run('--json').stdout).counts.format).toBe(1);
  });

  test('each change of format is listed once, and only three of them beside a real change', () => {
    const formats = ['0.0', '0.0', '0.00', '0.000', '0.0000'];
    const run = (title, ...flags) => diff(column('a', ...formats.map(() => '0')), column(title, ...formats), ...flags);
    const listed = ({ stdout }) => stdout.match(/A\d(?= .* as )/g).join(' ');
    expect([run('a'), run('b'), run('b', '--examples', '9')].map(listed)).toEqual([
      'A2 A4 A5 A6',
      'A2 A4 A5',
      'A2 A3 A4 A5 A6',
    ]);
    expect(run('b').stdout).toMatch(/other format: 5\n.*and 2 more/s);
  });
});

test('a sort suggests --key, and is no change with it', () => {
  const run = (...flags) => diff(priceList(list), priceList(list.toReversed()), ...flags);
  expect(run()).toMatchObject({ status: 1, stdout: expect.stringMatching(/Rows moved: 11\n.*--key/s) });
  expect(run('--key', 'Code')).toMatchObject({ status: 0, stdout: 'No real changes\n', stderr: '' });
});

test('a duplicate key is a warning on stderr', () => {
  const twice = priceList([...list, list[0]]);
  expect(diff(twice, twice, '--key', 'Code')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('duplicate key "P-100" in rows 2, 14'),
  });
});

describe('--fail-on formula', () => {
  const result = (value, formula?) => [['Sum', { value, formula }]];
  test.each([
    ['another formula', result(2, '1+1'), result(2, '2*1'), 0, 1],
    ['typed over', result(2, '1+1'), result(2), 0, 1],
    ['a formula that showed nothing, deleted', result('', '""'), [['Sum']], 0, 1],
    ['a value', result(2), result(3), 1, 1],
    ['a format', result(2), [['Sum', { value: 2, format: 2 }]], 0, 0],
  ])('%s', (_, before, after, plain, failing) => {
    const flags = ['--fail-on', 'formula'];
    const statuses = [[], flags, [...flags, '--json', '--examples', '0']].map(
      (each) => diff(before, after, ...each).status,
    );
    expect(statuses).toEqual([plain, failing, failing]);
  });
});

test('--tolerance', () => {
  expect(['1e-3', '0.00001'].map((share) => diff([[1000]], [[1000.5]], '--tolerance', share).status)).toEqual([0, 1]);
});

test.each([
  [['--tolerance', '1%'], /--tolerance must be a number.*0.01 is 1%/],
  [['--tolerance', ''], /--tolerance must/],
  [['--tolerance', '-1'], /--tolerance must/],
  [['--key', 'Nope'], /--key names "Nope".*"Code"/],
  [['--key', 'Code', '--no-align'], /--key.*--no-align/],
  [['--fail-on', 'value'], /formula/],
  [['--html', 'a'], /a is the input/],
])('%j gives one line and exit 2', (flags, cause) => {
  const { status, stdout, stderr } = diff(priceList(list), priceList(list), ...flags);
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringMatching(cause), '']]);
});

describe('--html', () => {
  test('has each changed row on both sides, level with its partner', () => {
    const { status, page } = diff(priceList(list), priceList(inserted.with(2, ['P-101', 8, 4])), '--html', 'page.html');
    const panes = page.match(/<div class="scroll">.*?<\/div>/g).map((pane) =>
      pane
        .match(/<tr.*?<\/tr>/g)
        .slice(1, 4)
        .map((row) => row.replace(/(<[^>]*>)+/g, ' ').trim()),
    );
    expect([status, panes]).toEqual([
      1,
      [
        ['Code Count Price Amount', '', '3 P-101 8 3.75 30'],
        ['Code Count Price Amount', '2 X-1 1 0 0', '4 P-101 8 4 32'],
      ],
    ]);
    expect(page).toContain('<td>P-101</td><td>Price</td><td>3.75</td><td>4</td>');
  });

  test('workbook text stays text, there and on the terminal', () => {
    const evil = '"><img src=x>_x001B_[2J';
    const sheet = (rows) =>
      priceList(rows.map(([code, ...rest]) => [evil + code, ...rest])).with(0, [
        evil,
        `${evil}2`,
        `${evil}3`,
        'Amount',
      ]);
    const after = sheet([[evil, 5, 5], ...list.with(3, [list[3][0], 2, 2])]);
    const { stdout, page } = diff({ [evil]: sheet(list) }, { [`${evil}!`]: after }, '--html', 'page.html');
    expect([page.includes('&#60;img src=x'), page.includes('<img')]).toEqual([true, false]);
    expect([stdout.includes('\\u001b'), stdout.includes('\x1b')]).toEqual([true, false]);
  });
});
