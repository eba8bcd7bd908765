import { spawn } from 'node:child_process';
import { once } from 'node:events';
import axe from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CLI } from '../helpers.js';
import { launchChromium, launchFirefox, serve } from './site.js';

export const IS_FIREFOX = process.env.TEST_BROWSER === 'firefox';

let browser: Browser;
/** The tests of a file take turns in one tab, because to start one takes longer than most tests do. */
let page: Page;
let visit: { address: string; faults: string[] };

beforeAll(async () => {
  browser = await (IS_FIREFOX ? launchFirefox() : launchChromium());
  page = await browser.newPage();
  const fault = (text: string) => visit.faults.push(text);
  page.on('pageerror', (error) => fault(error.message));
  page.on('console', (message) => /Content.Security.Policy|Trusted/i.test(message.text()) && fault(message.text()));
  page.on('dialog', (dialog) => dialog.dismiss() && fault(dialog.message()));
  page.on('request', (request) => {
    const url = request.url();
    if (!/^(blob|data|file):/.test(url) && !url.startsWith(visit.address)) fault(url);
  });
});
afterAll(() => browser?.close());

/** A page that fails the test if it throws, opens a dialog, breaks its policy or asks anything of another origin. */
export async function openPage(address, expected?: RegExp) {
  visit = { address, faults: [] };
  onTestFinished(async () => {
    await page.goto('about:blank');
    expect(visit.faults.filter((fault) => !expected?.test(fault) && !fault.includes('/favicon.ico'))).toEqual([]);
  });
  await page.setViewportSize({ width: 1280, height: 760 });
  await page.goto(address);
  return page;
}

/** Opens a user's page that has these files beside it. */
export async function openSite(files, { policy = undefined, expected = undefined } = {}) {
  const site = await serve({ 'page.css': '#a{height:400px;width:800px}', ...files }, policy);
  onTestFinished(site.close);
  return openPage(site.address, expected);
}

/** Starts `xlsx-fidelity view`, and opens its page. */
export async function openViewer(...args) {
  const child = spawn(process.execPath, [CLI, 'view', '--no-open', ...args]);
  onTestFinished(() => child.kill());
  return openPage(String((await once(child.stdout, 'data'))[0]).trim());
}

/** What axe-core finds, but for the contrast of cells, whose colours are the workbook's. */
export async function accessibilityFaults(page, within) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((selector) => window.axe.run(selector ?? document), within);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target }) => `${id} ${target}`).filter((fault) => !/^color-contrast .*#cell-/.test(fault)),
  );
}

export const shows = (page, selector) => expect.poll(() => page.textContent(selector));
