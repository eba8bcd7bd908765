// A page with a grid in it, and what the tests ask of that.
import { beforeAll } from 'vitest';
import { openSite } from './browser.js';
import { BUNDLERS } from './site.js';

export let app: Record<string, string>;
beforeAll(async () => {
  app = await BUNDLERS.esbuild();
});

/** The page has `workbook`, `grid` and the `events` so far. */
export async function draw(bytes, options = {}, files = {}, { render = 'renderSheet', ...site } = {}) {
  const page = await openSite({ ...app, 'book.xlsx': bytes, ...files }, site);
  await page.evaluate(
    async ([options, render]) => {
      const element = document.getElementById('a');
      window.events = [];
      element.addEventListener('cellselect', ({ detail }) =>
        events.push([detail.ref, detail.range, detail.cell?.display]),
      );
      window.workbook = await openWorkbook(await (await fetch('book.xlsx')).blob());
      window.grid = window[render](element, workbook, options);
      await grid.loaded.catch((error) => events.push(error.code));
    },
    [options, render],
  );
  return page;
}

export const boxOf = (page, ref) => page.locator(`#cell-${ref}`).boundingBox();
export const cssOf = (page, ref, name) =>
  page.$eval(`#cell-${ref}`, (cell, name) => getComputedStyle(cell)[name], name);
export const lastEvent = (page) => page.evaluate(() => events.at(-1));
export const scroll = (page, left, top) =>
  page.$eval(
    '#grid',
    (grid, to) =>
      new Promise((done) => {
        grid.addEventListener('scroll', done);
        grid.scrollTo(...to);
      }),
    [left, top],
  );
export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return lastEvent(page);
}

/** Where some text of a cell lies, and whether both its ends can be seen. */
export const inkOf = (page, ref, text = '') =>
  page.$eval(
    `#cell-${ref}`,
    (cell, text) => {
      const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
      while (!walker.nextNode().data.includes(text));
      const [node, range] = [walker.currentNode, new Range()];
      range.setStart(node, node.data.indexOf(text));
      range.setEnd(node, text ? node.data.indexOf(text) + text.length : node.length);
      const { left, right, top, height } = range.getBoundingClientRect();
      const isSeen = (x) => cell.contains(cell.getRootNode().elementFromPoint(x, top + height / 2));
      return { left, right, isWhole: isSeen(left + 1) && isSeen(right - 1) };
    },
    text,
  );

export const numbered = (rows, columns) =>
  Array.from({ length: rows }, (_, at) => `<row>${`<c><v>${at + 1}</v></c>`.repeat(columns)}</row>`);

/** The clipboard's text, as a user would paste it. */
export async function pasted(page) {
  await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
  await page.keyboard.press('Control+v');
  return page.inputValue('textarea');
}
