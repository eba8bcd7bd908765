// Installs the package as the README says, into empty projects with no exceljs or xlsx, uses every entry, and
// follows the guides. The git install takes the committed HEAD.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { followGuide, GUIDES } from '../test/package/examples.js';
import { exercise, inScratch, newProject, run, withViewer } from './installed/project.js';

const { name, version, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.keys(exports)
  .filter((key) => exports[key].types)
  .map((key) => name + key.slice(1));
const [sample, tsc] = [resolve('sample-workbooks/digits.xlsx'), resolve('node_modules/typescript/bin/tsc')];

const READ = `openWorkbook(${JSON.stringify(sample)}).then((book) => book.rows().next()).then((row) => console.log(row.value.cells[0].value));`;
const CONSUMER = `${entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
import { inspect } from '${name}';
export const text: string = inspect(1).decimal.toFixed();
// @ts-expect-error: the types are real, and not any.
export const wrong: string = inspect(1).value;`;

/** Waits for a text in the page. With a folder, the page's requests get its files. */
async function checkPage(address, text, folder) {
  const executablePath = run('.', 'which', 'chromium').trim();
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-quic', '--disable-background-networking'],
  });
  try {
    const page = await browser.newPage({ locale: 'en-US' });
    if (folder)
      await page.route('**/*', (route) => {
        const path = join(folder, new URL(route.request().url()).pathname);
        return existsSync(path) ? route.fulfill({ path }) : route.abort();
      });
    await page.goto(address);
    await page.getByText(text).filter({ visible: true }).first().waitFor();
  } finally {
    await browser.close();
  }
}

async function checkProject(project, specifier) {
  newProject(project, specifier);
  for (const host of ['exceljs', 'xlsx'])
    assert(!existsSync(join(project, 'node_modules', host)), `${host} was installed`);
  assert.match(run(project, 'npx', '--no', name, 'show', sample), /-130\.98999999999 /);
  await exercise(project, [process.execPath]);
  await withViewer(project, [process.execPath], (address) => checkPage(address, '1,234.57'));
  for (const guide of GUIDES) await followGuide(guide, project);
  await checkPage('http://localhost/index.html', 'A1 holds Office supplies', project);
  const files = {
    'use.mjs': `${entries.map((entry) => `import '${entry}';`).join('')} import { openWorkbook } from '${name}'; ${READ}`,
    'use.cjs': `${entries.map((entry) => `require('${entry}');`).join('')} const { openWorkbook } = require('${name}'); ${READ}`,
  };
  for (const [file, code] of Object.entries(files)) {
    writeFileSync(join(project, file), code);
    assert.equal(run(project, process.execPath, file), '-130.98999999999\n');
  }
  writeFileSync(join(project, 'use.mts'), CONSUMER);
  for (const module of ['nodenext', 'preserve'])
    run(project, process.execPath, tsc, '--noEmit', '--strict', '--module', module, 'use.mts');
  console.log(`ok: ${specifier}`);
}

await inScratch(async (scratch, tarball) => {
  console.log(run('.', 'npx', '--no', 'publint', 'run', '--strict', tarball));
  await checkProject(join(scratch, 'tarball'), tarball);
  await checkProject(join(scratch, 'git'), `git+${pathToFileURL('.')}`);
  run(scratch, 'npm', 'install', '--global', '--prefix', join(scratch, 'global'), tarball);
  assert.equal(run(scratch, join(scratch, 'global/bin', name), '--version'), `${version}\n`);
  console.log('ok: global');
});
