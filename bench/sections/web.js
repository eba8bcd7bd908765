// The grid in headless Chromium, in a window of 1280 by 760. Each round has a fresh page.
import { readFileSync } from 'node:fs';
import { BUNDLERS, launchChromium, serve } from '../../test/browser/site.js';
import { firstLoadBytes } from '../first-load.js';
import { ROUNDS } from '../race.js';
import { ledger, text, wide } from '../workbooks.js';

/** Runs in the page. The clock starts with the file in memory, and stops after the frame that shows the first cell. */
async function measure(axis) {
  const frame = () => new Promise(requestAnimationFrame);
  const [file, element] = [await (await fetch('book.xlsx')).blob(), document.getElementById('a')];
  const start = performance.now();
  const view = renderSheet(element, await openWorkbook(file));
  const loaded = view.loaded.then(() => (performance.now() - start) / 1000);
  const root = element.firstChild.shadowRoot;
  while (!root.getElementById('cell-A1')?.textContent) await frame();
  await frame();
  const results = { 'first rows, s': (performance.now() - start) / 1000, 'whole sheet, s': await loaded };
  const grid = root.getElementById('grid');
  for (const [name, pixels] of [
    ['60 px a frame', 60],
    ['a new screen each frame', axis === 'scrollTop' ? 760 : 1280],
  ]) {
    const [from, seen] = [await frame(), new Set()];
    let [frames, now] = [0, from];
    for (; now - from < 2000 && frames < 150; frames++) {
      grid[axis] += pixels;
      now = await frame();
      seen.add(root.querySelector('[role=gridcell]')?.id);
    }
    if (seen.size < frames / 3) throw new Error('the grid did not follow the scrolling');
    results[`${name}, fps`] = (1000 * frames) / (now - from);
  }
  return results;
}

export default {
  async web() {
    console.log(
      `\nThe reader and the grid: ${((await firstLoadBytes()) / 1000).toFixed(1)} KB gzipped (target: at most 115)`,
    );
    const files = { ...(await BUNDLERS.esbuild()), 'page.css': 'body{margin:0}#a{height:100vh}' };
    const [site, browser] = [await serve(files), await launchChromium()];
    const sheets = [
      ['A ledger of a million cells', ledger(100_000), 'scrollTop'],
      ['A million cells, mostly text', text(100_000), 'scrollTop'],
      ['A million cells in 4,000 columns, scrolled sideways', wide(250, 4000), 'scrollLeft'],
    ];
    try {
      for (const [title, path, axis] of sheets) {
        files['book.xlsx'] = readFileSync(path);
        const rounds = [];
        while (rounds.length < ROUNDS) {
          const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
          await page.goto(site.address);
          rounds.push(await page.evaluate(measure, axis));
          await page.close();
        }
        console.log(`\n${title}, in Chromium ${browser.version()} (targets: first rows in 1 s, 50 fps)`);
        for (const name of Object.keys(rounds[0])) {
          const median = rounds.map((round) => round[name]).sort((a, b) => a - b)[ROUNDS >> 1];
          console.log(`  ${name.padEnd(30)}${median.toFixed(2).padStart(8)}`);
        }
      }
    } finally {
      await browser.close();
      site.close();
    }
  },
};
