import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { MAIN, workbookParts, writeWorkbook, zip } from '../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../src/index.js';

export const SHEET = 'xl/worksheets/sheet1.xml';
export const CLI = resolve('dist/cli/main.cjs');
export const sample = (name) => resolve('sample-workbooks', `${name}.xlsx`);

/** A workbook of one sheet named S. */
export const book = (rows, options?) => writeWorkbook([{ name: 'S', rows }], options);

export const sheetXml = (rows) => `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData></worksheet>`;

/** The parts of a workbook whose rows are given as XML. String 0 is `zero`; style 1 is `0.00`, and 2 a date. */
export function partsWith(rows, more = {}) {
  const base = workbookParts([{ name: 'S', rows: [['zero', { value: 1, format: '0.00' }, { value: 1, format: 14 }]] }]);
  return { ...base, [SHEET]: sheetXml(rows), ...more };
}

export const bookWith = (rows, more?) => zip(partsWith(rows, more));

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export async function cellsOf(source, options?) {
  const workbook = await openWorkbook(source, options);
  return (await collect(workbook.rows())).flatMap((row) => row.cells);
}

export const valuesOf = async (source, options?) =>
  Object.fromEntries((await cellsOf(source, options)).map((cell) => [cell.ref, cell.value]));

/** A folder that lasts as long as the test, holding the given files. Returns a function that names paths in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'xlsx-fidelity-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}

/** Runs the built command line. */
export function cli(args, { env = {}, ...options } = {}) {
  const settings = { encoding: 'utf8', maxBuffer: 1 << 26, env: { ...process.env, COLUMNS: '', ...env }, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], settings);
  return { status, stdout, stderr };
}
