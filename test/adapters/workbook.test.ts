import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { adapt as adaptExcelJs } from '../../src/adapters/exceljs/index.js';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { toParquet } from '../../src/export/parquet/index.js';
import { auditWorkbook, diffWorkbooks, openWorkbook, traceCell } from '../../src/index.js';
import { book, collect } from '../helpers.js';
import { IDS, in1904, odsOf, quirkyBook, SHEETJS, sales, sheetJsIn, written } from './fixtures.js';

const cellsIn = async (workbook, sheet?) => (await collect(workbook.rows(sheet))).flatMap((row) => row.cells);
const excelJs = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
/** A SheetJS workbook of one sheet, from its cells by address. */
const holding = (cells) => ({ SheetNames: ['S'], Sheets: { S: cells } });
const staleIn = async (workbook) =>
  (await auditWorkbook(workbook)).groups
    .filter(({ kind }) => kind === 'stale-result')
    .flatMap(({ examples }) => examples.map(({ ref }) => ref));

const HOSTS = [
  ...SHEETJS.flatMap((name) =>
    ['xls', 'xlsb', 'xlsx'].map((type) => [
      `${name} on an .${type}`,
      (host) => adapt(sheetJsIn(name, 'Asia/Shanghai').read(written(host, type), { cellNF: true, cellStyles: true })),
    ]),
  ),
  [
    'exceljs',
    async (host) => {
      // exceljs misses the 1904 system as SheetJS spells it, so that takes the source.
      const bytes = written(host, 'xlsx');
      return adaptExcelJs(await excelJs(bytes), { source: host.Workbook.WBProps.date1904 && bytes });
    },
  ],
];

describe.each(HOSTS)('%s', (label, load) => {
  test('gives sheets, tables, records and typed rows', async () => {
    const { workbook } = await load(sales());
    expect(workbook.sheets.map(({ name }) => name)).toEqual(['Sales', 'Notes']);
    expect(await workbook.tables('Sales')).toMatchObject([{ range: 'A3:C6', totalRows: [6] }]);
    expect(await collect(workbook.records('Sales', { table: true, values: 'display' }))).toEqual([
      { Account: '007', Booked: '2021-01-01', Amount: '44.28' },
      { Account: '012', Booked: '2021-07-01', Amount: '0.30' },
    ]);
    const schema = { Account: { type: 'text' }, Booked: { type: 'date' }, Amount: { type: 'number' } } as const;
    expect(await collect(workbook.import(schema))).toEqual([
      { sheet: 'Sales', row: 4, record: { Account: '007', Booked: '2021-01-01', Amount: 44.275 } },
      { sheet: 'Sales', row: 5, record: { Account: '012', Booked: '2021-07-01', Amount: 0.3 } },
    ]);
    expect((await workbook.layout('Sales')).merges).toEqual(['A1:C1']);
    expect(workbook.warnings).toEqual([]);
  });

  test('keeps the 1904 system', async () => {
    const { workbook } = await load(sales({ date1904: true }));
    const [first] = await collect(workbook.records('Sales', { table: true }));
    expect([workbook.date1904, first.Booked]).toEqual([true, '2025-01-02']);
  });

  // SheetJS cannot write these into an .xls.
  test.skipIf(label.endsWith('.xls'))('keeps what is hidden, and names', async () => {
    const { workbook } = await load(sales());
    expect(workbook.sheets[1].visibility).toBe('hidden');
    expect(await workbook.layout('Sales')).toMatchObject({ hiddenRows: [[5, 5]], hiddenColumns: [[2, 2]] });
    const records = await collect(workbook.records(undefined, { table: 'First' }));
    expect(records).toEqual([{ Account: 7, Booked: '2021-01-01', Amount: 44.275 }]);
  });

  test('is a source for the diff, the audit and Parquet', async () => {
    const [{ workbook }, later] = [await load(sales()), sales()];
    later.Sheets.Sales.C4.v = 44.2751;
    const { differences } = await diffWorkbooks(workbook, (await load(later)).workbook);
    expect(differences).toMatchObject([{ kind: 'changed', ref: 'C4', after: { raw: '44.2751' } }]);
    expect((await auditWorkbook(workbook)).sheets).toHaveLength(2);
    const parquet = Buffer.concat(await collect(toParquet(workbook)));
    expect([parquet.toString('latin1', 0, 4), parquet.includes('Booked')]).toEqual(['PAR1', true]);
  });
});

test('every double and every text comes through as it is', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom('_x', '000D', '005F', '_', '\r', '\n', ' ', '&amp;', '<', ']]>', '\0') }),
  );
  const values = fc.array(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), text, fc.boolean()));
  const property = fc.asyncProperty(values, async (list) => {
    const cells = list.map((v, row) => [`A${row + 1}`, { t: (typeof v)[0], v }]).reverse();
    const read = await cellsIn((await adapt(holding(Object.fromEntries(cells)))).workbook);
    expect(read.map((cell) => cell.stored ?? cell.value)).toEqual(list);
  });
  await fc.assert(property, { seed: 21, numRuns: 150 });
});

test('with a source, each host gives the cells of the file', async () => {
  for (const source of [quirkyBook(), in1904('true'), book(IDS.map((raw) => [{ raw }]))]) {
    const expected = JSON.stringify(await cellsIn(await openWorkbook(source)));
    const adapters = [await adaptExcelJs(await excelJs(source), { source })];
    for (const name of SHEETJS) adapters.push(await adapt(sheetJsIn(name).read(source), { source }));
    for (const { workbook } of adapters) expect(JSON.stringify(await cellsIn(workbook))).toBe(expected);
  }
});

test('with a source, a skipped sheet, hidden zeros and an apostrophe are as in the file', async () => {
  const parts = workbookParts([
    { name: 'Skipped', rows: [[1.5]] },
    { name: 'S', rows: [[0, '007']] },
  ]);
  const edit = (part, from, to) => Object.assign(parts, { [part]: String(parts[part]).replace(from, to) });
  edit('xl/worksheets/sheet2.xml', '<sheetData', '<sheetViews><sheetView showZeros="0"/></sheetViews>$&');
  edit('xl/styles.xml', /<cellXfs[^>]*><xf/, '$& quotePrefix="1"');
  const source = zip(parts);
  const { workbook } = await adapt(sheetJsIn('xlsx').read(source, { sheets: 'S' }), { source });
  expect(await cellsIn(workbook)).toMatchObject([{ sheet: 'Skipped', value: 1.5 }]);
  expect(await cellsIn(workbook, 'S')).toMatchObject([{ value: 0, display: '' }, { formulaBar: "'007" }]);
});

test('each read sees the edits so far, until it is closed', async () => {
  const host = holding({ A1: { t: 'n', v: 1 } });
  const { workbook } = await adapt(host);
  expect(await cellsIn(workbook)).toMatchObject([{ value: 1 }]);
  Object.assign(host.Sheets.S, { A1: { t: 'n', v: 2 }, B1: { t: 'n', v: Number.NaN }, C1: { t: 'z', f: 'A1' } });
  expect(await cellsIn(workbook)).toMatchObject([{ value: 2 }]);
  expect(workbook.warnings.map(({ code, ref }) => `${code} ${ref}`)).toEqual([
    'skipped-cell B1',
    'no-cached-result C1',
  ]);
  await expect(workbook.layout('T')).rejects.toMatchObject({ code: 'sheet-not-found' });
  await workbook.close();
  await expect(cellsIn(workbook)).rejects.toThrow('closed');
});

test('a day keeps its date when apply leaves the 1904 system', async () => {
  const bytes = written(sales({ date1904: true }), 'xlsx');
  const fidelity = await adapt(sheetJsIn('xlsx').read(bytes, { cellDates: true, cellNF: true }), { source: bytes });
  fidelity.apply();
  expect((await collect(fidelity.workbook.records('Sales', { table: true })))[0].Booked).toBe('2025-01-02');
});

describe('the audit', () => {
  const inputs = { A1: { t: 'n', v: 1 }, A2: { t: 'n', v: 2 } };

  test('calls a plain formula stale, but none that the host may have misspelled', async () => {
    const formulas = ['SUM(A1:$A$2)*2', 'S!A1+1', 'SUM(A:A)', 'SUM(1:1)', 'LEN("a,b")', 'Rate*2', 'SUM({1,2})'];
    const cells = formulas.map((f, row) => [`B${row + 3}`, { t: 'n', v: 99, f }]);
    const host = {
      ...holding({ ...inputs, ...Object.fromEntries(cells) }),
      Workbook: { Names: [{ Name: 'Rate', Ref: 'S!$A$2' }] },
    };
    const { workbook } = await adapt(host);
    expect((await auditWorkbook(workbook)).replay).toMatchObject({ formulas: 7, replayed: 7 });
    expect(await staleIn(workbook)).toEqual(['B3']);
  });

  test('knows an array formula, and precision as displayed', async () => {
    const cells = {
      B1: { t: 'n', v: 5, f: 'SUM(A1:A2*A1:A2)', F: 'B1:B1' },
      B2: { t: 'n', v: 0.3, z: '0.0', f: 'A1/3' },
    };
    const { workbook } = await adapt({ ...holding({ ...inputs, ...cells }), opts: { CalcPrecision: false } });
    expect((await auditWorkbook(workbook)).replay).toMatchObject({ formulas: 2, replayed: 2, identical: 2 });
  });
});

describe.each(SHEETJS)('an .ods through %s', (name) => {
  const float = (value, text, more = '') => [`office:value-type="float" office:value="${value}" ${more}`, text];
  const load = async (cells) =>
    (await adapt(sheetJsIn(name).read(odsOf(cells), { cellNF: true, cellStyles: true }))).workbook;

  test('shows what its producer showed, and rounds as that did', async () => {
    const numbers = [
      [44.275, '44.28', '44.28'],
      [0.12345, '12.3%', '0.123'],
      [-1234.567, '($1,234.57)', '-1234.57'],
      [-1234.567, '-$1,234.6', '-1234.6'],
      [7, '007', '7'],
      [1234.5, '1.234,50 €', '1234.5'],
    ];
    const workbook = await load([
      ['office:value-type="string"', 'N'],
      ...numbers.map(([value, text]) => float(value, text)),
      ['office:value-type="date" office:date-value="2021-03-15"', '15. März 2021'],
    ]);
    const column = async (values) => (await collect(workbook.records(0, { values }))).map(({ N }) => String(N));
    expect(await column('display')).toEqual([...numbers.map(([, text]) => text), '15. März 2021']);
    expect(await column('value')).toEqual([...numbers.map(([value]) => String(value)), '2021-03-15']);
    expect((await column('rounded')).slice(0, -1)).toEqual(numbers.map(([, , rounded]) => rounded));
  });

  test('spells formulas as Excel does, so that they are replayed and traced', async () => {
    const workbook = await load([
      float(2, '2'),
      float(4, '4', 'table:formula="of:=[.$A$1]*2"'),
      float(6, '6', `table:formula="of:=SUM([$S.$A$1:.$A$2])"`),
      float(3, '3', 'table:formula="of:=FIND(&quot;;&quot;;&quot;a,;&quot;)"'),
      ['table:formula="of:=1/0" office:value-type="string" calcext:value-type="error"', '#DIV/0!'],
      ['table:formula="of:=&quot;&quot;"', ''],
    ]);
    const cells = await cellsIn(workbook);
    expect(cells.slice(1, 3).map(({ formula }) => formula.replaceAll('$', ''))).toEqual(['A1*2', 'SUM(S!A1:A2)']);
    expect(cells.slice(4)).toMatchObject([{ type: 'error' }, { value: '' }]);
    expect((await traceCell(workbook, 'S!A2')).inputs).toMatchObject([{ ref: 'A1' }]);
    // SheetJS turns the semicolons in the texts into commas, under which A4 would be 2.
    expect(await staleIn(workbook)).toEqual([]);
  });
});
