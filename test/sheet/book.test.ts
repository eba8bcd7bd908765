import { describe, expect, test } from 'vitest';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { auditWorkbook, openWorkbook } from '../../src/index.js';
import { openBook } from '../../src/open.js';
import { bookOf } from '../../src/sheet/book.js';
import { CopiedBook } from '../../src/sheet/copied-book.js';
import { SheetStyles } from '../../src/sheet/sheet-styles.js';
import { book, bookWith, cellsOf, collect, valuesOf } from '../helpers.js';

const adapted = async (cells) => (await adapt({ SheetNames: ['S'], Sheets: { S: cells } })).workbook;
const number = (v, more?) => ({ t: 'n', v, ...more });

describe.each([
  [
    'a file',
    () =>
      bookWith(
        '<row r="1"><c r="A1"><v>1</v></c></row><row r="2" ht="30"><c r="B2"><v>2</v></c></row><row r="3" hidden="1"><c r="C3"><v>bad</v></c></row>',
      ),
  ],
  [
    'a copy',
    () => adapted({ A1: number(1), B2: number(2), C3: number(3), '!rows': [{}, { hpt: 30 }, { hidden: true }] }),
  ],
])('one scan of %s', (_, source) => {
  test('gives the values down to lastRow, and the layout and the styles of all', async () => {
    const styles = new SheetStyles();
    const values = [];
    const layouts = [];
    for await (const batch of (await openBook(await source())).scan('S', { styles, withLayout: true, lastRow: 2 })) {
      values.push(...batch.rows().flatMap(({ cells }) => cells.map(({ value }) => value)));
      layouts.push(batch.layout);
    }
    expect(values).toEqual([1, 2]);
    expect([layouts.at(-1).hiddenRows, styles.layout.hiddenRows]).toEqual([[[3, 3]], [[3, 3]]]);
    expect([styles.lastRow, styles.lastColumn, styles.rows[2].height, styles.rows[3].isHidden]).toEqual([
      3,
      3,
      30,
      true,
    ]);
  });
});

describe('an open workbook as a source', () => {
  const source = () => book([[{ value: 1234.5, format: '#,##0.00' }]]);

  test('keeps its options but for those that are given, and stays open', async () => {
    const workbook = await openWorkbook(source(), { locale: 'de-DE' });
    expect(await cellsOf(workbook, { locale: undefined })).toMatchObject([{ display: '1.234,50' }]);
    expect(await cellsOf(workbook, { locale: 'en-US' })).toMatchObject([{ display: '1,234.50' }]);
    await (await openWorkbook(workbook)).close();
    expect((await auditWorkbook(workbook)).sheets).toHaveLength(1);
    await workbook.close();
    await expect(openWorkbook(workbook)).rejects.toThrow('closed');
  });

  test("an adapter's is copied whole at once, under the reader's options", async () => {
    const cells = { A1: number(1234.5, { z: '#,##0.00' }) };
    const copy = await openWorkbook(await adapted(cells), { locale: 'de-DE' });
    cells.A1 = number(2);
    expect(await collect(copy.rows())).toMatchObject([{ cells: [{ display: '1.234,50' }] }]);
  });
});

describe('a copy', () => {
  test('reads the same after JSON, with escapes and half characters as they were', async () => {
    const odd = '_x0041_\ud800';
    const workbook = await adapted({
      A1: { t: 's', v: odd, f: `"${odd}"` },
      B1: { t: 'b', v: true },
      C1: { t: 'e', v: 7 },
    });
    const sent = new CopiedBook(JSON.parse(JSON.stringify(bookOf(workbook).copy)), {});
    for (const source of [workbook, sent])
      expect(await cellsOf(source)).toMatchObject([
        { value: odd, formula: `"${odd}"` },
        { value: true },
        { value: '#DIV/0!' },
      ]);
  });

  test('loses no cell between batches, and a read that has begun does not see an edit', async () => {
    const refs = Array.from({ length: 5000 }, (_, at) => 'ABC'[at % 3] + (1 + Math.floor(at / 3)));
    const cells = Object.fromEntries(refs.map((ref) => [ref, { t: 's', v: ref }]));
    const read = [];
    for await (const row of (await adapted(cells)).rows()) {
      cells.A1600 = number(0);
      read.push(...row.cells.map(({ value }) => value));
    }
    expect(read).toEqual(refs);
  });

  test.each([{ rows: 1 }, { columns: 1 }, { valueLength: 3 }, { formatCodeLength: 7 }])(
    'is held to the limit %j',
    async (limits) => {
      const workbook = await adapted({ A1: number(1, { z: '0.000000' }), B2: { t: 's', v: 'four' } });
      expect(await valuesOf(workbook)).toEqual({ A1: 1, B2: 'four' });
      await expect(valuesOf(workbook, { limits })).rejects.toMatchObject({
        code: 'limit-exceeded',
        message: expect.stringContaining(`${Object.keys(limits)}=`),
      });
    },
  );

  test('hides a column of no width', async () => {
    const workbook = await adapted({ A1: number(1), '!cols': [{ width: 9 }, { width: 0 }, { hidden: true }] });
    expect((await workbook.layout()).hiddenColumns).toEqual([[2, 3]]);
  });

  test('knows the later cells of an array formula, so that they are replayed too', async () => {
    const array = { B1: number(2, { f: 'A1:A2*2', F: 'B1:B2' }), B2: number(6, { F: 'B1:B2' }) };
    const { replay } = await auditWorkbook(await adapted({ A1: number(1), A2: number(3), ...array }));
    expect(replay).toMatchObject({ replayed: 2, identical: 2 });
  });

  test('stops at a signal', async () => {
    const controller = new AbortController();
    const rows = (
      await openWorkbook(await adapted({ A1: number(1), A2: number(2) }), { signal: controller.signal })
    ).rows();
    await rows.next();
    controller.abort();
    await expect(rows.next()).rejects.toMatchObject({ name: 'AbortError' });
  });
});
