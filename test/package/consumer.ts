// Type-checked by package.test.ts, and never run. It is user code: no casts.
import * as newXlsx from '@e965/xlsx';
import type { Decimal } from 'decimal.js';
import ExcelJS from 'exceljs';
import * as oldXlsx from 'xlsx';
import {
  auditWorkbook,
  diffWorkbooks,
  openWorkbook,
  type Problem,
  type Schema,
  type SchemaRecord,
  type Workbook,
} from 'xlsx-fidelity';
import { adapt as adaptExcelJs, adaptStream } from 'xlsx-fidelity/exceljs';
import { toParquet } from 'xlsx-fidelity/parquet';
import { adapt as adaptSheetJs } from 'xlsx-fidelity/sheetjs';
import { renderCell } from 'xlsx-fidelity/web';

const host = new ExcelJS.Workbook();
const fidelity = await adaptExcelJs(host, { source: 'a.xlsx' });
renderCell(document.body, fidelity.cell(host.addWorksheet('S').getCell('A1')));

const reader = new ExcelJS.stream.xlsx.WorkbookReader('a.xlsx', {});
const streaming = await adaptStream(reader);
for await (const sheet of reader) for await (const { row } of streaming.rows(sheet)) row satisfies ExcelJS.Row;

for (const workbook of [oldXlsx.read(''), newXlsx.read('')]) (await adaptSheetJs(workbook)).apply() satisfies number;

const workbook = await openWorkbook(new Blob([]));
for await (const { cells } of workbook.rows())
  for (const cell of cells) if (cell.type === 'number') cell.decimal satisfies Decimal;
for await (const record of workbook.records(0, { values: 'display', columns: { Amount: 'decimal' } })) {
  record.Other satisfies string | null;
  record.Amount satisfies Decimal | string | boolean | null;
  if (typeof record.Amount === 'object' && record.Amount !== null) record.Amount.toFixed();
  // @ts-expect-error: a decimal column is not only text.
  record.Amount satisfies string | null;
}
for await (const record of workbook.records()) {
  // @ts-expect-error: the default view has numbers too.
  record.Other satisfies string | null;
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const schema = {
  account: { header: 'Account no.', type: 'text' },
  booked: { header: ['Date', 'Datum'], type: 'date', required: false },
  amount: { type: 'decimal', scale: 2, required: true },
  count: { type: 'integer' },
  rate: { type: 'number', required: true },
  id: { type: 'bigint' },
  paid: { type: 'boolean' },
  spent: { type: 'duration', required: true },
} as const;
type Expected = {
  account: string | null;
  booked: string | null;
  amount: Decimal;
  count: number | null;
  rate: number;
  id: bigint | null;
  paid: boolean | null;
  spent: string;
};
true satisfies Same<SchemaRecord<typeof schema>, Expected>;
for await (const { sheet } of workbook.import(schema)) sheet satisfies string;
for await (const { row, record } of workbook.import(schema, { onProblem: (problem) => problem satisfies Problem })) {
  row satisfies number;
  true satisfies Same<typeof record, Expected>;
  // @ts-expect-error: a record has only the keys of its schema.
  record.other;
}
// A schema that is written in place needs no `as const`.
for await (const { record } of workbook.import({ at: { type: 'datetime', required: true } }))
  record.at satisfies string;
for await (const { record } of workbook.import({ spent: { type: 'duration', unit: 'hours' } }))
  true satisfies Same<typeof record.spent, number | null>;
// One that is read from a file gives every type.
const stored: Schema = JSON.parse('{}');
for await (const { record } of workbook.import(stored))
  true satisfies Same<(typeof record)[string], string | number | bigint | boolean | Decimal | null>;
// @ts-expect-error: there is no such type.
workbook.import({ amount: { type: 'money' } });
// @ts-expect-error: a scale is a number.
workbook.import({ amount: { type: 'decimal', scale: '2' } });
// @ts-expect-error: a field is misspelled.
workbook.import({ id: { type: 'text' }, amount: { type: 'decimal', requird: true } });
const misspelled = { id: { type: 'text' }, amount: { type: 'decimal', scale: 2, heder: 'Sum' } } as const;
// @ts-expect-error: so it is in a variable.
workbook.import(misspelled);
// @ts-expect-error: and for Parquet.
toParquet('a.xlsx', { schema: misspelled });
// A wrapper may be generic in its schema, and may name the type argument.
export async function* recordsOf<Of extends Schema>(given: Of): AsyncGenerator<SchemaRecord<Of>> {
  for await (const { record } of workbook.import(given)) yield record;
  for await (const { record } of workbook.import<Of>(given)) yield record;
  toParquet('a.xlsx', { schema: given });
}
export const importColumn = <Entry extends Schema[string]>(entry: Entry): unknown => workbook.import({ entry });
schema satisfies Parameters<Workbook['import']>[0];
workbook.import(Math.random() < 0.5 ? schema : ({ id: { type: 'text', tidy: true } } as const));
workbook.import(schema, { onProblem: async ({ text }) => text satisfies string | undefined });

for await (const chunk of toParquet('a.xlsx', { schema, textLocale: 'de-DE' })) chunk satisfies Uint8Array;
for await (const record of workbook.records(0, { columns: { Amount: 'rounded' } }))
  true satisfies Same<typeof record.Amount, Decimal | string | boolean | null>;

const adapted = (await adaptSheetJs(oldXlsx.read(''))).workbook;
adapted satisfies Workbook;
await auditWorkbook(adapted);
await diffWorkbooks(fidelity.workbook, 'b.xlsx', { password: 'secret' });
toParquet(adapted, { schema });
