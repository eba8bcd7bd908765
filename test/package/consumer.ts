// Type-checked by package.test.ts, and never run. It is user code: no casts.
import * as newXlsx from '@e965/xlsx';
import type { Decimal } from 'decimal.js';
import ExcelJS from 'exceljs';
import * as oldXlsx from 'xlsx';
import { openWorkbook } from 'xlsx-fidelity';
import { adapt as adaptExcelJs, adaptStream } from 'xlsx-fidelity/exceljs';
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
