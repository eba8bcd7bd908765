import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CLI } from '../helpers.js';

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);
let browser: Browser;

beforeAll(async () => {
  if (!executablePath) throw new Error('the browser tests need chromium on PATH');
  browser = await chromium.launch({ executablePath, args: ['--disable-quic', '--disable-background-networking'] });
});
afterAll(() => browser?.close());

/** A page that fails the test if it throws, opens a dialog or asks anything of another origin. */
export async function openPage(address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()));
  page.on(
    'request',
    (request) =>
      /^(blob|data|file):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

/** Starts `xlsx-fidelity view`, and opens its page. */
export async function openViewer(...args) {
  const child = spawn(process.execPath, [CLI, 'view', '--no-open', ...args]);
  onTestFinished(() => child.kill());
  return openPage(String((await once(child.stdout, 'data'))[0]).trim());
}

export const shows = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
