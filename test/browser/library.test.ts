import { readFileSync } from 'node:fs';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { expect, test } from 'vitest';
import { cellsOf, sample } from '../helpers.js';
import { openPage } from './browser.js';

const entry = 'test/browser/app.js';
const BUNDLERS = {
  esbuild: async () => (await esbuild({ entryPoints: [entry], bundle: true, write: false })).outputFiles[0].text,
  Vite: async () =>
    (await vite({ configFile: false, logLevel: 'warn', build: { write: false, rollupOptions: { input: entry } } }))
      .output[0].code,
};

test.each(Object.keys(BUNDLERS))('bundled by %s, it reads a Blob and draws cells as Excel does', async (bundler) => {
  const page = await openPage('about:blank');
  await page.addScriptTag({ content: await BUNDLERS[bundler]() });
  const json = await page.evaluate(
    (bytes) => globalThis.drawCells(new Blob([new Uint8Array(bytes)])),
    [...readFileSync(sample('ledger'))],
  );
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
