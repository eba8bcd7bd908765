// One reader on one file, as a whole process: `node bench/job.js JOB FILE`. Prints the cells that it saw.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const [job, file] = process.argv.slice(2);
const readSheetJs = (options) => {
  const workbook = require('@e965/xlsx').read(readFileSync(file), { dense: true, ...options });
  return workbook.Sheets[workbook.SheetNames[0]];
};

const JOBS = {
  async rows() {
    const { openWorkbook } = await import('xlsx-fidelity');
    let cells = 0;
    for await (const row of (await openWorkbook(file)).rows())
      for (const cell of row.cells) if (cell.value !== undefined) cells++;
    return cells;
  },
  /** Keeps one long raw text from every 100th row, and prints the heap that stays, in kB. */
  async keep() {
    const { openWorkbook } = await import('xlsx-fidelity');
    const kept = [];
    for await (const row of (await openWorkbook(file)).rows()) if (row.number % 100 === 0) kept.push(row.cells[6].raw);
    globalThis.gc();
    return kept.length && Math.round(process.memoryUsage().heapUsed / 1000);
  },
  async exceljs() {
    const reader = new (require('exceljs').stream.xlsx.WorkbookReader)(file, {
      sharedStrings: 'cache',
      worksheets: 'emit',
    });
    let cells = 0;
    for await (const sheet of reader)
      for await (const row of sheet) row.eachCell((cell) => cell.value !== null && cells++);
    return cells;
  },
  async 'read-excel-file'() {
    const rows = await require('read-excel-file/node').readSheet(file);
    return rows.reduce((cells, row) => cells + row.filter((value) => value !== null).length, 0);
  },
  sheetjs: () =>
    readSheetJs({ cellText: false, cellHTML: false })['!data'].reduce(
      (cells, row) => cells + row.filter(Boolean).length,
      0,
    ),
  'sheetjs-csv': () =>
    writeFileSync(process.argv[4], require('@e965/xlsx').utils.sheet_to_csv(readSheetJs({ cellHTML: false }))),
};

console.log((await JOBS[job]()) ?? '');
