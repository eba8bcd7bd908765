import { appendFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import { bookWith, cellsOf, collect, folderWith, valuesOf } from '../helpers.js';

test('small parts are read from a file in any order, until it changes', async () => {
  const sheets = Array.from({ length: 300 }, (_, index) => ({ name: `S${index}`, rows: [[index]] }));
  const bytes = zip(workbookParts(sheets), { store: true });
  expect(bytes.length).toBeGreaterThan(2 * 65_536);
  const path = folderWith({ in: bytes })('in');
  const workbook = await openWorkbook(path);
  for (const index of [...sheets.keys(), 0, 299, 150, 149])
    expect((await collect(workbook.rows(index)))[0].cells[0].value).toBe(index);
  appendFileSync(path, ' ');
  await expect(collect(workbook.rows(149))).rejects.toMatchObject({ code: 'unreadable' });
});

test('a part may have thousands of names, and a repeated one is still noticed', async () => {
  const attributes = Array.from({ length: 3000 }, (_, index) => `name${index}=""`).join(' ');
  expect(await valuesOf(bookWith(`<row ${attributes}><c><v>1</v></c></row>`))).toEqual({ A1: 1 });
  await expect(cellsOf(bookWith(`<row ${attributes} name3=""/>`))).rejects.toMatchObject({ code: 'corrupt' });
});
