import { readFileSync } from 'node:fs';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/index.js';
import { cellsOf, collect, sample } from '../helpers.js';
import { openSite } from './browser.js';
import { BUNDLERS } from './site.js';

test.each(Object.keys(BUNDLERS))('bundled by %s, it reads a Blob and draws cells as Excel does', async (bundler) => {
  const page = await openSite({
    ...(await BUNDLERS[bundler]()),
    'book.xlsx': readFileSync(sample('ledger')),
    'page.css': 'div{width:200px}',
  });
  const [json, records] = await page.evaluate(async () => {
    const [workbook, cells, records] = [await globalThis.openWorkbook(await (await fetch('book.xlsx')).blob()), [], []];
    for await (const row of workbook.rows()) cells.push(...row.cells);
    for (const cell of cells)
      renderCell(document.body.appendChild(Object.assign(document.createElement('div'), { id: cell.ref })), cell);
    // This code is in a chunk that is fetched now.
    for await (const record of workbook.records(0, { table: true })) records.push(record);
    return [JSON.stringify(cells), records];
  });
  expect(records).toEqual(await collect((await openWorkbook(sample('ledger'))).records(0, { table: true })));
  expect(json).toBe(JSON.stringify(await cellsOf(sample('ledger'))));

  const box = (ref, text) => page.locator(`#${ref}`).getByText(text).boundingBox();
  const right = ({ x, width }) => x + width;
  const [text, plain, sign, positive, negative] = [
    await box('C4', 'Paper'),
    await box('E4', '4.60'),
    await box('F4', '$'),
    await box('F4', '55.20'),
    await box('F8', '73.10'),
  ];
  expect([text.x, right(plain), right(negative)].map(Math.round)).toEqual([8, 208, 208]);
  // The fill keeps the currency sign at the left, and the pad leaves room for the other section's bracket.
  expect([sign.x < 20, right(positive) > 198 && right(positive) < 206]).toEqual([true, true]);
  expect(await page.$eval('#F8 > span', (line) => [line.textContent, getComputedStyle(line).color])).toEqual([
    ' $(73.10)',
    'rgb(255, 0, 0)',
  ]);
});

test('Vite builds a worker with the setting that the docs give', async () => {
  const rollupOptions = { input: 'test/browser/worker-app.js', output: { entryFileNames: 'app.js' } };
  const settings = { worker: { format: 'es' }, build: { write: false, rollupOptions } };
  const { output } = await build({ configFile: false, logLevel: 'warn', ...settings });
  const files = Object.fromEntries(output.map(({ fileName, code, source }) => [fileName, code ?? source]));
  // To start a worker from an address takes a Trusted Types policy, which is the page's own business.
  const page = await openSite(
    { ...files, 'book.xlsx': readFileSync(sample('ledger')) },
    { policy: "default-src 'self'" },
  );
  const tables = await page.evaluate(async () => globalThis.tablesOf(await (await fetch('book.xlsx')).blob()));
  expect(tables).toEqual(await (await openWorkbook(sample('ledger'))).tables());
});
