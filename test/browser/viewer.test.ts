import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../sample-workbooks/samples.js';
import { writeWorkbook, zip } from '../../sample-workbooks/xlsx-writer.js';
import { auditWorkbook } from '../../src/index.js';
import { sales, written } from '../adapters/fixtures.js';
import { agile } from '../container/encrypter.js';
import { book, bookWith, cellsOf, cli, folderWith, partsWith, sample } from '../helpers.js';
import { c, row, styled } from '../web/helpers.js';
import { accessibilityFaults, openPage, openViewer, shows } from './browser.js';

const pick = (page, buffer, name = 'picked.xlsx') => page.setInputFiles('#picker', { name, mimeType: '', buffer });
const gridTexts = (page) =>
  page.$$eval('[role=gridcell]', (cells) =>
    Object.fromEntries(
      cells
        .filter((cell) => cell.textContent)
        .map((cell) => [cell.id.slice(5), cell.textContent.replace(/^#{4,}$/, '####')]),
    ),
  );

test.each(Object.keys(SAMPLES))('%s has the same text as in Node, in every view', async (name) => {
  const page = await openViewer();
  await page.setViewportSize({ width: 1900, height: 760 });
  await page.click('#details > summary');
  await page.selectOption('#samples', name);
  const views = { Raw: 'raw', 'Formula bar': 'formulaBar', JavaScript: 'stored', Java: 'java', Display: 'display' };
  for (const locale of ['en-US', 'de-DE']) {
    await page.selectOption('#locale', locale);
    const cells = await cellsOf(`sample-workbooks/${name}`, { locale });
    for (const [label, view] of Object.entries(views)) {
      // The panel moves as the audit's results arrive, and the grid takes the keyboard when it opens.
      await page.getByRole('radio', { name: label, exact: true }).dispatchEvent('click');
      const texts = Object.fromEntries(cells.map((cell) => [cell.ref, String(cell[view] ?? cell.value)]));
      await expect.poll(() => gridTexts(page)).toEqual(texts);
    }
  }
});

test('the served file can be walked by keyboard, and a finding jumps to its cell', async () => {
  const page = await openViewer(sample('ledger'));
  await page.waitForSelector('#grid[aria-busy=false]');
  await shows(page, '#formula-bar').toBe('Office supplies, April 2017');
  for (const key of ['Control+End', 'ArrowLeft', 'ArrowUp']) await page.keyboard.press(key);
  await shows(page, '#formula-bar').toBe('=D14*E14');
  await page.locator('#fixes button', { hasText: 'E10' }).press('Enter');
  await shows(page, '#cell').toMatch(/^Cell E10.*rounds two ways/);
  expect(await page.getAttribute('#cell-E10 .mark', 'data-sign')).toBe('▲');
  await page.click('#cell-G10');
  await shows(page, '#views mark').toBe('49999999999');
});

test("it opens with the command's verdict, marks no note, and keeps Java and bits under Details", async () => {
  const page = await openViewer(sample('digits'));
  const { groups } = await auditWorkbook(sample('digits'));
  await shows(page, '#headline').toContain('to fix');
  expect(cli(['audit', sample('digits')]).stdout).toContain(await page.textContent('#headline'));
  const loud = groups.filter(({ level }) => level !== 'info').flatMap(({ examples }) => examples.map(({ ref }) => ref));
  const marked = await page.$$eval('.mark:not([data-sign=""])', (marks) =>
    marks.map((mark) => mark.parentElement.id.slice(5)),
  );
  expect([new Set(marked), groups.some(({ level }) => level === 'info')]).toEqual([new Set(loud), true]);
  await page.click('#cell-A7');
  await shows(page, '#views').toMatch(/Java.*Bits.*ulp/);
  expect(await page.innerText('body')).not.toMatch(/Java\b|Bits|ulp/);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.press('#details > summary', 'Enter');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('it shows the table that an import takes, with what is left out and whether it balances', async () => {
  const sheet = (name, total) => ({
    name,
    rows: [
      ['Sales in May'],
      [],
      ['Shop', 'Amount', null, null, 'Band', 'Limit'],
      ['North', 10, null, null, 'High', 19],
      ['South', 25, null, null, 'Low', 7],
      ['East', 7],
      ['Total', total],
    ],
  });
  const page = await openViewer();
  await pick(page, writeWorkbook([sheet('Right', 42), sheet('Wrong', 52)]));
  await shows(page, '#table').toMatch(/A3:B7.*row 1 \(above the table\) and row 7 \(a total\).*The records add up/);
  const shaded = () =>
    page.$$eval('[aria-label^="Left out"]', (marks) => marks.map((mark) => mark.parentElement.id.slice(5)));
  expect(await shaded()).toEqual(expect.arrayContaining(['A1', 'B1', 'E5', 'A7', 'B7']));
  expect((await shaded()).filter((ref) => /^[AB][3-6]$/.test(ref))).toEqual([]);
  await page.press('#shade', 'Space');
  expect(await shaded()).toEqual([]);
  await page.click('#tabs >> text=Wrong');
  await shows(page, '#table').toMatch(/do not add up.*B7 Amount5242.*In doubt/);
});

test('on a phone the grid has most of the screen, beneath the verdict', async () => {
  const page = await openViewer(sample('ledger'));
  await page.setViewportSize({ width: 390, height: 720 });
  await shows(page, '#headline').toContain('to fix');
  const { width, height } = await page.locator('#grid').boundingBox();
  expect([width, height > 0.7 * 720, await page.isVisible('#fixes')]).toEqual([390, true, false]);
  await page.click('#unfold');
  expect(await page.isVisible('#fixes')).toBe(true);
});

test('a trace does not give away a formula that the sheet hides', async () => {
  const cells = [c('A1', 6), '<c r="B1" s="1"><f>A1*7</f><v>42</v></c>', '<c r="C1"><f>B1+1</f><v>43</v></c>'];
  const page = await openViewer();
  await pick(
    page,
    styled(row(1, cells), { styles: [{ protection: 'hidden="1"' }], after: '<sheetProtection sheet="1"/>' }),
  );
  await page.click('#cell-C1');
  await shows(page, '#cell').toContain('=B1+1');
  expect(await page.textContent('#cell')).not.toContain('A1');
});

test('markup in a cell, a format, a sheet name or a file name stays text', async () => {
  const evil = '<img src=x onerror=alert(1)>';
  const bytes = writeWorkbook([
    { name: evil, rows: [[evil], [{ value: 1.005, format: `0.00"${evil}"` }]] },
    { name: 'Second', rows: [[2]] },
  ]);
  const page = await openViewer(folderWith({ [`">${evil}`]: bytes })(`">${evil}`));
  await shows(page, '#cell-A1').toBe(evil);
  await shows(page, '#tabs button').toBe(evil);
  await shows(page, '#findings').toContain(`1.01${evil}`);
  expect(await page.locator('img').count()).toBe(0);
  await page.click('#tabs >> text=Second');
  await shows(page, '#cell-A1').toBe('2');
});

test('a million cells scroll to their last row, with few elements', async () => {
  const page = await openViewer();
  await pick(
    page,
    bookWith(`${`<row>${'<c><v>1.5</v></c>'.repeat(10)}</row>`.repeat(99_999)}<row><c><v>42</v></c></row>`),
  );
  await shows(page, '#fixes').toContain('999,991 cells');
  await page.waitForSelector('#grid[aria-busy=false]');
  await page.$eval('#grid', (grid) => grid.scrollTo(0, grid.scrollHeight));
  await shows(page, '#cell-A100000').toBe('42');
  expect(await page.getByRole('gridcell').count()).toBeLessThan(600);
});

test("the go-to box reaches a sheet's last corner", async () => {
  const page = await openViewer();
  await pick(page, bookWith('<row r="1048576"><c r="XFD1048576"><v>7</v></c></row>'));
  await shows(page, '#fixes').toContain('1 cell');
  await page.fill('#go-to', 'xfd1048576');
  await page.keyboard.press('Enter');
  await shows(page, '#cell-XFD1048576').toBe('7');
  expect(await page.locator('#cell-XFD1048576').boundingBox()).toSatisfy(
    ({ x, y, width }) => x + width <= 901 && y < 720,
  );
});

test("a bad file gives the command line's message", async () => {
  const page = await openViewer();
  const wrongCrc = book([[1]]);
  wrongCrc.writeUInt32LE(1, wrongCrc.lastIndexOf('xl/worksheets/sheet1.xml') - 30);
  for (const input of [
    Buffer.from([0, 1, 2, 3]),
    readFileSync(sample('ledger')).subarray(0, 999),
    book([[{ raw: 'x' }]]),
    wrongCrc,
  ]) {
    await pick(page, input);
    const message = cli(['show', '-'], { input }).stderr.replace('xlsx-fidelity: ', '').trim();
    await expect.poll(() => page.getByRole('alert').allTextContents()).toContain(message);
  }
});

test('as static files, it explains a typed number and takes a dropped file', async () => {
  const page = await openPage(pathToFileURL('dist/viewer/index.html').href);
  await page.press('#details > summary', 'Enter');
  await page.fill('#number', '1.005');
  await page.fill('#format', '0.00');
  await shows(page, '#cell dd').toBe('1.01');
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], 'dropped.xlsx'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [...book([[42]])],
  );
  await shows(page, '#cell-A1').toBe('42');
});

test("the panel has a formula's trace, with the step where its values part", async () => {
  const page = await openViewer(sample('reconciliation'));
  await page.locator('#fixes button', { hasText: 'B6' }).first().click();
  await expect
    .poll(() => page.locator('#cell .trace .parts').allTextContents())
    .toEqual([expect.stringContaining('Check in Excel, OK exactly'), expect.stringContaining('B4 =B2-B3')]);
});

test('every placeholder zero is marked, and explained in the panel', async () => {
  const page = await openViewer();
  const parts = partsWith('<row><c><f>1+1</f><v>0</v></c></row>'.repeat(25));
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>');
  await pick(page, zip(parts));
  await expect.poll(() => page.getByRole('grid').getByRole('img', { name: 'error' }).count()).toBe(25);
  await page.click('#cell-A25');
  await shows(page, '#cell .note').toContain('never calculated');
});

test('it asks for a password until it has the right one', async () => {
  const page = await openViewer(folderWith({ 'locked.xlsx': agile(book([[42]]), 'sesame') })('locked.xlsx'));
  const answer = async (password) => {
    await page.fill('#password', password);
    await page.keyboard.press('Enter');
  };
  await answer('wrong');
  await shows(page, '#refusal').toBe('That password is wrong.');
  await answer('sesame');
  await shows(page, '#cell-A1').toBe('42');
  await shows(page, '#fixes').toContain('1 cell');
});

test('the audit report opens with what to fix, and filters the notes that it has folded away', async () => {
  const report = folderWith()('report.html');
  cli(['audit', sample('digits'), '--html', report]);
  const page = await openPage(pathToFileURL(report).href);
  expect([await page.textContent('.verdict'), await page.locator('tr[data-level]:visible').count()]).toEqual([
    'Not safe to import yet: 1 thing to fix.',
    0,
  ]);
  const notes = page.locator('body > details', { hasText: 'Notes that need no action' });
  await notes.locator('> summary').click();
  await notes.locator('input').fill('truncation');
  expect(await notes.locator('tr[data-level]:visible').allTextContents()).toEqual([expect.stringContaining('A7')]);
});

test('an .xls that the command has read through SheetJS is drawn and checked', async () => {
  const page = await openViewer('--via', 'sheetjs', folderWith({ 'a.xls': written(sales(), 'xls') })('a.xls'));
  await expect.poll(async () => (await gridTexts(page)).C4, { timeout: 30_000 }).toBe('44.28');
  await page.click('#cell-C4');
  await shows(page, '#cell').toMatch(/^Cell C4.*rounds two ways/);
});
