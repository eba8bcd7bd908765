import { describe, expect, test, vi } from 'vitest';
import { XlsxBook } from '../../src/xlsx/book.js';
import { compare, edits, items, priceList } from './helpers.js';

describe('key', () => {
  const key = { key: 'Code', align: undefined };
  const list = items(12);
  const titled = (rows, title = 'Prices') => [[title], [], ['Code', 'Count', 'Price'], ...rows, [], ['Net of tax']];

  test('spaces around a key do not make it another', async () => {
    const padded = list.with(3, ['P-103 ', 99, 1]);
    expect(await edits(titled(list), titled(padded), key)).toEqual(['changed A7', 'changed B7', 'changed C7']);
  });

  test('a sort is no change, to the total either', async () => {
    const report = await compare(priceList(list), priceList(list.toReversed()), key);
    expect([report.differences, report.warnings]).toEqual([[], []]);
  });

  test('the key decides, however alike or unlike the rest is', async () => {
    const after = list.with(0, ['P-100', 50, 60]).with(5, list[5].with(0, 'X-1')).toReversed();
    expect((await edits(titled(list), titled(after, 'New prices'), { key: ' code ' })).sort()).toEqual([
      'changed A1',
      'changed B15',
      'changed C15',
      'row-added 10:10',
      'row-removed 9:9',
    ]);
  });

  test('the column may have moved, and it labels the change', async () => {
    const rows = [
      ['Name', 'Code', 'Price'],
      ['Bolt', 17, 1.5],
      ['Nut', 5, 0.25],
      ['Pin', 31, 0.75],
    ];
    const after = [
      ['Code', 'Name', 'Price'],
      [31, 'Pin', 0.75],
      [5, 'Nut', 0.5],
      [17, 'Bolt', 1.5],
    ];
    expect((await compare(rows, after, key)).differences).toMatchObject([
      { kind: 'column-moved' },
      { kind: 'changed', ref: 'C3', label: '5', header: 'Price' },
    ]);
  });

  test('duplicates get a warning, and are told apart by their content', async () => {
    const twice = [...list, ['P-101', 40, 41.5]];
    const report = await compare(titled(twice), titled(twice.with(12, ['P-101', 40, 42]).toReversed()), key);
    expect(report.differences).toMatchObject([{ kind: 'changed', ref: 'C4', beforeRef: 'C16' }]);
    expect(report.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('the first workbook: S!A16: duplicate key "P-101" in rows 5, 16'),
      expect.stringContaining('the second workbook: S!A15: duplicate key "P-101" in rows 4, 15'),
    ]);
  });

  test('rows with a blank key are matched by their content', async () => {
    const rows = list.toSpliced(3, 0, [null, 70, 71.5], [null, 80, 81.5]);
    const report = await compare(titled(rows), titled(rows.toReversed()), key);
    expect([report.differences, report.warnings]).toEqual([[], []]);
  });

  test('a sheet without the column is aligned by content, with a warning if only one version lacks it', async () => {
    const notes = [['One'], ['Two']];
    const before = { A: titled(list), B: titled(list), Notes: notes };
    const after = {
      A: titled(list.toReversed()),
      B: titled(list).with(2, ['No.', 'Count', 'Price']),
      Notes: [['New'], ...notes],
    };
    const { differences, warnings } = await compare(before, after, key);
    expect(differences).toMatchObject([
      { sheet: 'B', ref: 'A3' },
      { sheet: 'Notes', kind: 'row-added' },
    ]);
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('second workbook: sheet "B" has no column "Code"') },
    ]);
  });

  test.each(['CustomerNo', 'ｃｕｓｔｏｍｅｒ\u00a0ＮＯ', 'Cus\u00adtomer\u200b No'])(
    '%j is matched as a schema matches a header',
    async (name) => {
      const headed = (rows) => [['Customer\nNo', 'Count', 'Price'], ...rows];
      expect(await edits(headed(list), headed(list.toReversed()), { ...key, key: name })).toEqual([]);
    },
  );

  test('a list in one column has a header once the key names it', async () => {
    const codes = (rows) => [['Code'], ...rows.map(([code]) => [code])];
    expect(await edits(codes(list), codes(list.toReversed()), key)).toEqual([]);
  });

  test('a column that no sheet has is refused', async () => {
    await expect(compare(titled(list), titled(list), { key: 'Cod' })).rejects.toMatchObject({
      code: 'column-not-found',
      message: expect.stringMatching(/`key` option names "Cod".*"Code", "Count", "Price"/),
    });
  });
});

describe.each([true, false])('tolerance, with align: %s', (align) => {
  test.each([
    [1e12, 1e12 + 1, 1e-9, 'tolerated'],
    [1e-12, 2e-12, 1e-9, 'changed'],
    [1, 0.99, 0.01, 'tolerated'],
    [-0.99, -1, 0.01, 'tolerated'],
    [1, 0.989999999999999, 0.01, 'changed'],
    [0, 1e-300, 0.5, 'changed'],
    [1, -1, 0.99, 'changed'],
    [1, 1.00000000000001, 0, 'changed'],
    [0.3, 0.1 + 0.2, 0.01, 'invisible'],
    ['100', '100.1', 0.01, 'changed'],
    [{ value: 45_000, format: 14 }, { value: 45_001, format: 14 }, 0.01, 'changed'],
    [{ value: 100, formula: 'Z1' }, 100.1, 0.01, 'formula'],
  ])('%j to %j within %d is %s', async (before, after, tolerance, kind) => {
    const { differences, realChanges } = await compare([[before]], [[after]], { align, tolerance });
    expect([differences, realChanges]).toMatchObject([[{ kind }], Number(kind === 'changed')]);
  });
});

test('rows are found again although every number is a little off', async () => {
  const rows = items(300).map(([, count, price]) => [count + 0.5, price]);
  const after = rows.map((row) => row.map((x) => x * (1 + 1e-11))).toSpliced(4, 0, [0.125, 0.375]);
  const { realChanges, differences } = await compare(rows, after, { tolerance: 1e-9 });
  expect([realChanges, differences.find(({ kind }) => kind === 'row-added').ref]).toEqual([1, '5:5']);
});

test.each([
  ...[-1, 1, Number.NaN, Infinity, '0.01', null].map((tolerance) => [{ tolerance }, 'tolerance']),
  ...['', ' ', 2].map((key) => [{ key }, 'key']),
  [{ key: 'Code', align: false }, 'key'],
  [{ align: 'yes' }, 'align'],
])('%o is refused', async (options, name) => {
  await expect(compare([[1]], [[1]], options)).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringContaining(`the \`${name}\` option`),
  });
});

test('unless asked to align, the report has the released kinds and goes by address', async () => {
  const { counts } = await compare(
    { S: [['a'], ['b']], Old: [[1]] },
    { S: [['new'], ['a'], ['b']], New: [[1]] },
    { align: undefined },
  );
  expect(counts).toEqual({
    'sheet-added': 1,
    'sheet-removed': 1,
    changed: 2,
    added: 1,
    removed: 0,
    formula: 0,
    format: 0,
    invisible: 0,
  });
});

describe('the scans of a diff with a key', () => {
  const scansOf = async (rows) => {
    const scan = vi.spyOn(XlsxBook.prototype, 'scan');
    const list = items(12);
    const found = await edits(rows(list), rows(list.with(3, ['P-103', 99, 6.75]).toReversed()), { key: 'Code' });
    const scans = scan.mock.calls.length;
    scan.mockRestore();
    return { found, scans };
  };
  const header = ['Code', 'Count', 'Price'];

  test('are two of each file: one to align, and one to compare', async () =>
    expect(await scansOf((list) => [header, ...list])).toEqual({ found: ['changed B10'], scans: 4 }));

  test('are three if the header is far down', async () => {
    const other = [['x', 'y'], ...Array.from({ length: 3000 }, (_, at) => [at, at / 2]), [], [], ['Prices']];
    expect(await scansOf((list) => [...other, header, ...list])).toEqual({ found: ['changed B3014'], scans: 6 });
  });
});
