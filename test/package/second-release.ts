// A program that uses every export that release 0.2 added, as that release documented it. package.test.ts compiles and
// runs it. It stands for programs that we cannot see, so it must not be changed to suit the library.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import XLSX from 'xlsx';
import * as main from 'xlsx-fidelity';
import { type ParquetOptions, toParquet } from 'xlsx-fidelity/parquet';
import { adapt } from 'xlsx-fidelity/sheetjs';
import * as web from 'xlsx-fidelity/web';

const same = <Value>(actual: Value, expected: NoInfer<Value>): void => assert.deepEqual(actual, expected);

async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

// Tables, also one that the program builds itself.
const report = await main.openWorkbook('sample-workbooks/report.xlsx', { password: 'unused' });
const found: main.Table[] = await report.tables('Sales');
same([found[0].range, found[0].totalRows], ['A4:F13', [8, 12, 13]]);
const table: main.Table = {
  sheet: 'Sales',
  range: 'A4:F13',
  headerRows: [4, 5],
  firstRow: 6,
  lastRow: 13,
  totalRows: [8, 12, 13],
  repeatedHeaderRows: [],
  columns: ['region', 'customer', 'sales23', 'sales24', 'units23', 'units24'],
  doubtful: false,
  doubts: [],
};
const notes: main.Note[] = [];
const tableOptions: main.TableOptions<'rounded'> = {
  table,
  values: 'rounded',
  totals: 'skip',
  merged: 'fill',
  hidden: 'keep',
  onNote: (note) => notes.push(note),
};
const records = await collect(report.records('Sales', tableOptions));
same(
  records.map(({ region, sales24 }) => `${region} ${sales24}`),
  ['North 1350.25', 'North 702.1', 'South 951.3', 'South 523.6', 'South 88.45'],
);
same(notes[0].code, 'table');
const layout: main.SheetLayout = await report.layout('Sales');
assert(layout.merges.includes('A6:A7'));

// The typed import.
const schema = {
  customer: { header: 'Customer no.', type: 'text', tidy: true } satisfies main.SchemaColumn,
  issued: { header: ['Issued', 'Datum'], type: 'date' },
  amount: { header: 'Amount', type: 'decimal', scale: 2, required: true },
} as const satisfies main.Schema;
const problems: main.Problem[] = [];
const importOptions: main.ImportOptions = { sheet: 0, nulls: ['-'], onProblem: (problem) => problems.push(problem) };
const invoices = await main.openWorkbook('sample-workbooks/invoices.xlsx');
const rows: main.ImportedRow<typeof schema>[] = await collect(invoices.import(schema, importOptions));
const record: main.SchemaRecord<typeof schema> = rows[1].record;
same([rows[1].row, record.customer, record.issued, record.amount.toFixed()], [5, '0042', '2024-03-12', '1350.25']);
same(
  problems.map(({ ref, code }) => [ref, code]),
  [['D8', 'wrong-type']],
);
// As its own tests might make them.
export const madeRow: main.ImportedRow<typeof schema> = { row: 5, record };
export const madeProblem: main.Problem = { sheet: 'S', ref: 'A1', row: 1, key: 'a', code: 'missing', message: '' };
const parquetOptions: ParquetOptions = { schema, nulls: ['-'], onProblem: () => {} };
const parquet = Buffer.concat(await collect(toParquet('sample-workbooks/invoices.xlsx', parquetOptions)));
same(parquet.toString('latin1', 0, 4), 'PAR1');

// Replay, baselines and the aligned diff.
const bank = 'sample-workbooks/reconciliation.xlsx';
const trace: main.Trace = await main.traceCell(bank, 'Bank!B6', { depth: 2 } satisfies main.TraceOptions);
same([trace.exact, trace.inputs[0].exact, trace.inputs[0].parts], ['OK', '130.99', true]);
const baseline = JSON.parse(readFileSync('test/package/saved/0.2/audit.json', 'utf8'));
const audit = await main.auditWorkbook(bank, { baseline: baseline.files[1].report, ignore: ['footing'] });
same([audit.counts.warning, audit.replay.formulas, audit.calculation.manual], [0, 3, false]);

const prices = (...items: [string, number][]) => ({
  SheetNames: ['S'],
  Sheets: { S: XLSX.utils.aoa_to_sheet([['Code', 'Price'], ...items]) },
});
const before = await adapt(prices(['A-1', 2.5], ['B-2', 4.25], ['C-3', 9]));
const after = await adapt(prices(['C-3', 9], ['B-2', 4.75], ['A-1', 2.5]));
const diff = await main.diffWorkbooks(before.workbook, after.workbook, { key: 'Code', tolerance: 1e-9 });
same(
  diff.differences.map(({ kind, label }) => [kind satisfies main.AnyDifferenceKind, label]),
  [['changed', 'B-2']],
);

// Pages.
const sheetOptions: web.SheetOptions = { sheet: 'Sales', range: 'A6:C6' };
assert((await web.sheetToHtml(report, sheetOptions)).includes('1,204.50'));
export async function draw(element: HTMLElement, onSelect: (selection: web.SheetSelection) => void): Promise<void> {
  const mark: web.CellMark = { sign: '!', label: 'Look' };
  const options: web.RenderOptions = { widenColumns: true, textOf: ({ raw }) => raw, markOf: () => mark };
  const view: web.SheetView = web.renderSheet(element, report, options);
  element.addEventListener('cellselect', ({ detail }) => onSelect(detail));
  await view.loaded;
  view.select('B2');
  view.focus();
  view.redraw();
  view.dispose();
}

console.log('ok');
