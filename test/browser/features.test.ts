// What the grid has beside its cells: rules, drawings, notes, links, tabs, Find, sums, zoom and resizing.
import { describe, expect, onTestFinished, test } from 'vitest';
import { workbookParts, writeWorkbook, zip } from '../../sample-workbooks/xlsx-writer.js';
import { book } from '../helpers.js';
import {
  anchored,
  CHART,
  c,
  cols,
  DIFFERENTIALS,
  on,
  picture,
  row,
  rule,
  styled,
  textBox,
  view,
  withDrawings,
} from '../web/helpers.js';
import { accessibilityFaults, IS_FIREFOX, shows } from './browser.js';
import { boxOf, cssOf, draw, lastEvent, numbered, press, scroll } from './drawn.js';
import { POLICY } from './site.js';

const WITH_PICTURES = { policy: `${POLICY}; img-src data:` };
const WITH_TABS = { render: 'renderWorkbook' };
const omittedOf = (page) => page.evaluate(() => grid.omitted);
const select = (page, range) => page.evaluate((range) => grid.select(range), range);

const RED_IF_NEGATIVE = {
  after: on('A:A', rule('type="cellIs" operator="lessThan" dxfId="0"', '0')),
  afterStyles: DIFFERENTIALS,
};
const DRAWINGS = withDrawings([
  anchored([2, 2, 4, 6], CHART),
  anchored([4, 2, 6, 6], picture()),
  anchored([0, 60, 3, 64], textBox('Far down')),
]);

describe('what lies in and over cells', () => {
  test('a rule colours rows that scroll into view, and one that we cannot evaluate is listed', async () => {
    const after = RED_IF_NEGATIVE.after + on('B1:B2', rule('type="expression" dxfId="1"', 'Own()'));
    const page = await draw(styled([row(1, c('A1', 5)), row(900, c('A900', -5))], { ...RED_IF_NEGATIVE, after }));
    expect(await cssOf(page, 'A1', 'color')).toBe('rgb(0, 0, 0)');
    await select(page, 'A900');
    expect(await cssOf(page, 'A900', 'color')).toBe('rgb(192, 0, 0)');
    expect(await omittedOf(page)).toEqual([{ kind: 'conditional-format', sheet: 'S', range: 'B1:B2', title: 'Own()' }]);
    await shows(page, '#omitted').toBe('Not drawn: conditional formats');
  });

  test('bars, icons and scales are drawn, and a number that is negative only by its colour says so', async () => {
    const ends = '<cfvo type="min"/><cfvo type="max"/>';
    const gauge = (type, inside) => `<cfRule type="${type}"><${type}>${inside}</${type}></cfRule>`;
    const after = [
      on('A:A', gauge('dataBar', `${ends}<color rgb="FF0000FF"/>`)),
      on('B:B', gauge('iconSet', `<cfvo type="min"/>${ends}`)),
      on('C:C', gauge('colorScale', `${ends}<color rgb="FF000000"/><color rgb="FF00FF00"/>`)),
    ].join('');
    const rows = [...numbered(2, 3), row(3, c('D3', -3, 1))];
    const page = await draw(styled(rows, { after, styles: [{ format: '0.0;[Red]0.0' }] }));
    expect(await cssOf(page, 'A2', 'backgroundImage')).toContain('rgb(0, 0, 255)');
    expect(await page.locator('#cell-B2').getByRole('img').isVisible()).toBe(true);
    expect(await cssOf(page, 'C2', 'backgroundColor')).toBe('rgb(0, 255, 0)');
    expect(await page.getByRole('gridcell', { name: '-3.0' }).textContent()).toBe('3.0');
  });

  test('drawings keep to their cells, and can be scrolled to', async () => {
    const page = await draw(styled(row(9, c('H9', 1)), DRAWINGS), {}, {}, WITH_PICTURES);
    const chart = page.getByRole('img', { name: 'Sales by month' });
    await scroll(page, 0, 30);
    const { x, y, width } = await boxOf(page, 'C3');
    expect(await chart.boundingBox()).toEqual({ x: x + 1, y: y + 1, width: 2 * (width - 1), height: 80 });
    await expect.poll(() => page.$eval('img', (image) => image.naturalWidth)).toBe(1);
    expect(await omittedOf(page)).toEqual([{ kind: 'chart', sheet: 'S', range: 'C3:D6', title: 'Sales by month' }]);
    await scroll(page, 0, 9999);
    expect([await chart.count(), (await page.getByText('Far down').boundingBox()).y < 400]).toEqual([0, true]);
  });

  test('a picture that the policy forbids has a placeholder', async () => {
    const page = await draw(styled([], DRAWINGS), {}, {}, { expected: /data:/ });
    expect([
      await page.locator('img').count(),
      await page.getByRole('img', { name: 'Picture not drawn: Logo' }).count(),
    ]).toEqual([0, 1]);
    expect((await omittedOf(page)).map(({ kind }) => kind)).toEqual(['chart', 'picture']);
  });

  test('a note shows while its cell is active', async () => {
    const page = await draw(styled([], withDrawings([])));
    await page.click('#cell-B2:has([aria-label=note])');
    expect([await page.isVisible('#note'), await page.textContent('#note')]).toEqual([true, 'Net of "tax"']);
    await press(page, 'ArrowUp');
    expect(await page.isVisible('#note')).toBe(false);
  });

  test('a formula with no result is marked, and is no cell with a value', async () => {
    const page = await draw(styled(row(1, '<c r="A1"><f>1+1</f></c>')));
    expect([await page.textContent('#cell-A1'), await page.textContent('#formula-bar'), await lastEvent(page)]).toEqual(
      ['?', '=1+1', ['A1', 'A1:A1', undefined]],
    );
    expect(await omittedOf(page)).toEqual([{ kind: 'formula-result', sheet: 'S', range: 'A1:A1' }]);
  });

  test.each([45, 135, 20, 255])('text that is turned by %d is not cut', async (rotation) => {
    const styles = [{ align: `textRotation="${rotation}"` }];
    const page = await draw(
      styled(
        row(2, [c('C2', 1), c('D2', rotation === 255 ? 'Stacked' : 'A heading that is rather long', 1), c('E2', 1)]),
        { styles },
      ),
    );
    const areSeen = await page.$eval('#cell-D2', (cell) => {
      const text = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT).nextNode();
      return [0, text.length - 1].map((at) => {
        const range = new Range();
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        return cell.getRootNode().elementFromPoint(x + width / 2, y + height / 2) === text.parentNode;
      });
    });
    expect(areSeen).toEqual([true, true]);
  });

  test.each([
    ['<sheetProtection sheet="1"/>', ''],
    ['', '=6*7'],
  ])('with %j, a hidden formula shows as %j', async (after, text) => {
    const page = await draw(
      styled(row(1, '<c r="A1" s="1"><f>6*7</f><v>42</v></c>'), { styles: [{ protection: 'hidden="1"' }], after }),
    );
    expect([await page.textContent('#cell-A1'), await page.textContent('#formula-bar')]).toEqual(['42', text]);
  });
});

describe('a workbook', () => {
  const links = ['Last!B2', 'Secret!A1', 'A9'].map((place, at) => `<hyperlink ref="A${at + 1}" location="${place}"/>`);
  const parts = workbookParts([
    {
      name: 'First',
      rows: [['to last'], ['to secret'], ['down']],
      after: `<hyperlinks>${links.join('')}</hyperlinks>`,
    },
    { name: 'Secret', state: 'veryHidden', rows: [[2]] },
    { name: 'Old', state: 'hidden', rows: [[3]] },
    { name: 'Plot' },
    { name: 'Last', rows: [[5], [null, 6]] },
  ]);
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace(
    '<sheets>',
    '<bookViews><workbookView activeTab="4"/></bookViews>$&',
  );
  parts['xl/_rels/workbook.xml.rels'] = parts['xl/_rels/workbook.xml.rels'].replace(
    'worksheet" Target="worksheets/sheet4',
    'chartsheet" Target="x',
  );
  const bytes = zip(parts);

  test('opens on its active sheet, and has a tab for each but the very hidden', async () => {
    const page = await draw(bytes, {}, {}, WITH_TABS);
    expect([await page.locator('#tabs button').allTextContents(), await page.textContent('#cell-A1')]).toEqual([
      ['First', 'Old (hidden)', 'Plot', 'Last'],
      '5',
    ]);
    expect(await omittedOf(page)).toEqual([{ kind: 'chart', sheet: 'Plot', range: '' }]);
    await page.click('#cell-B2');
    await page.click('#tabs >> text=Plot');
    await shows(page, '.stage').toContain('not drawn');
    await page.click('#tabs >> text=Last');
    await expect.poll(() => page.inputValue('#go-to')).toBe('B2');
    await select(page, 'Old!A1');
    await shows(page, '#cell-A1').toBe('3');
    expect(
      await page.evaluate(() => [grid.sheet, grid.dispose(), document.getElementById('a').childNodes.length]),
    ).toEqual(['Old', undefined, 0]);
  });

  test('follows links by mouse and by key, but not to a very hidden sheet', async () => {
    const page = await draw(bytes, { sheet: 0, links: true }, {}, WITH_TABS);
    expect(await page.getByRole('link').allTextContents()).toEqual(['to last', 'down']);
    await page.click('a >> text=down');
    expect(await lastEvent(page)).toEqual(['A9', 'A9:A9', undefined]);
    await press(page, 'Control+Home', 'Enter');
    await expect.poll(() => lastEvent(page)).toEqual(['B2', 'B2:B2', '6']);
    expect(page.url()).not.toContain('#');
  });

  test('may be behind a proxy, as in Vue', async () => {
    const page = await draw(book([[1]]));
    await page.evaluate(() => {
      const reactive = (target) =>
        new Proxy(target, {
          get: (...args) =>
            ((value) => (value && typeof value === 'object' ? reactive(value) : value))(Reflect.get(...args)),
        });
      return renderWorkbook(document.getElementById('b'), reactive(workbook)).loaded;
    });
    expect(await page.textContent('#b #cell-A1')).toBe('1');
  });
});

test.each([{}, { formulaBar: false }])('with %j, Find goes through every shown row by its display', async (options) => {
  const rows = Array.from({ length: 5000 }, () => [1]);
  for (const at of [10, 2000, 4998]) rows[at] = [1, { value: 1234.5, format: '#,##0.00 "Eur"' }];
  const page = await draw(writeWorkbook([{ name: 'S', rows, hiddenRows: [2001] }]), options);
  expect(await page.locator('#formula-bar').count()).toBe(options.formulaBar === false ? 0 : 1);
  await page.click('#cell-A1');
  await press(page, 'Control+f');
  await page.keyboard.type('1,234.50 eur');
  await shows(page, '#found').toBe('1 of 2');
  await press(page, 'Shift+Enter');
  await shows(page, '#found').toBe('2 of 2');
  expect([await lastEvent(page), await page.isVisible('#cell-B4999')]).toEqual([
    ['B4999', 'B4999:B4999', '1,234.50 Eur'],
    true,
  ]);
  await page.keyboard.type('x');
  await shows(page, '#found').toBe('No match');
});

test('the sum of a selection is exact, and in the format of its cells', async () => {
  const under = (format, ...values) => values.map((value) => ({ value, format }));
  const cases = [
    [[0.1, 0.2, -0.3], 'Sum: 0   Average: 0   Count: 3'],
    [[1e15, 0.01, 'text'], 'Sum: 1000000000000000.01   Average: 500000000000000…   Count: 3'],
    [under('$#,##0.00', 1000.005, 1, 1), 'Sum: $1,002.01   Average: $334.00   Count: 3'],
    [under('0.00', 99999999999999.9, 0.03), 'Sum: 99999999999999.93   Average: 49999999999999.9…   Count: 2'],
    [under('0.0;[Red]0.0', -3, 1), 'Sum: -2.0   Average: -1.0   Count: 2'],
    [[...under('0%', 0.5), 2], 'Sum: 2.5   Average: 1.25   Count: 2'],
    [under('h:mm', 0.75, 0.5), 'Sum: 30:00:00   Average: 15:00:00   Count: 2'],
    [under('yyyy-mm-dd', 45000, 45001), 'Count: 2'],
    [[1, 2, { formula: '1+1' }], 'Count: 3   No sum: 1 cell with an error or no result'],
  ];
  const page = await draw(book(cases.map(([cells]) => cells)));
  for (const [at, [, text]] of cases.entries()) {
    await select(page, `${at + 1}:${at + 1}`);
    await shows(page, '#summary').toBe(text);
  }
});

test('a sum leaves out hidden columns, and the cells beneath a merge', async () => {
  const cells = [c('A1', 1), c('B1', 20), c('C1', 300), c('D1', 4000)];
  const page = await draw(styled(row(1, cells), { before: cols([2, 'hidden="1"']), merges: ['C1:D1'] }));
  await select(page, '1:1');
  await shows(page, '#summary').toBe('Sum: 301   Average: 150.5   Count: 2');
});

test('a sum leaves out hidden rows, and reaches past the view', async () => {
  const page = await draw(writeWorkbook([{ name: 'S', rows: Array(10_001).fill([0.1]), hiddenRows: [7] }]));
  await page.getByRole('columnheader', { name: 'A' }).click();
  await shows(page, '#summary').toBe('Sum: 1000   Average: 0.1   Count: 10,000');
});

describe('size', () => {
  const widthOf = async (page) => Math.round((await boxOf(page, 'A1')).width);

  test('a column is resized by a drag, a double click or keys', async () => {
    const page = await draw(
      styled(row(1, c('A1', 123456789.25, 1)), { styles: [{ format: '0.00' }], before: cols([1, 'width="5"']) }),
    );
    const { x, y, width } = await boxOf(page, 'A1');
    // Firefox counts the two clicks of its driver as single ones.
    await (IS_FIREFOX ? page.dispatchEvent('.grip', 'dblclick') : page.dblclick('.grip'));
    await shows(page, '#cell-A1').toBe('123456789.25');
    const fitted = await widthOf(page);
    await page.mouse.move(x + fitted - 4, y - 10);
    await page.mouse.down();
    await page.mouse.move(x + width - 4, y - 10, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => widthOf(page)).toBe(width);
    await shows(page, '#cell-A1').toBe('####');
    expect(await press(page, 'Alt+Shift+ArrowRight')).toEqual(['A1', 'A1:A1', '123456789.25']);
    await expect.poll(() => widthOf(page)).toBe(width + 12);
  });

  test("the sheet's zoom applies, and can be changed", async () => {
    const page = await draw(styled(numbered(200, 30), { before: view('zoomScale="200"') }));
    const large = await widthOf(page);
    await scroll(page, 1e6, 1e6);
    await page.click('#cell-AD200');
    expect(await lastEvent(page)).toEqual(['AD200', 'AD200:AD200', '200']);
    await page.selectOption('#zoom', '100');
    await select(page, 'A1');
    expect(large).toBe(2 * (await widthOf(page)));
  });

  test('in a flex row the grid has a width', async () => {
    const page = await draw(book([[1]]), {}, { 'page.css': 'body{display:flex}' });
    expect(await page.locator('#a').boundingBox()).toMatchObject({ width: 640, height: 480 });
  });

  test('on a phone, wide frozen columns scroll with the rest', async () => {
    const before = view('', '<pane xSplit="3" state="frozen"/>');
    const page = await draw(styled(numbered(3, 20), { before }), {}, { 'page.css': '#a{width:380px;height:400px}' });
    await scroll(page, 300, 0);
    expect(await page.locator('#cell-A1').count()).toBe(0);
  });
});

// Playwright cannot force colours in an ordinary Firefox.
test.skipIf(IS_FIREFOX)(
  'in forced colours the selection and a text box show, and a rule keeps its colour',
  async () => {
    const { parts, after } = withDrawings([anchored([2, 0, 4, 3], textBox('Draft'))]);
    const page = await draw(
      styled([row(1, c('A1', -1)), row(2, c('A2', 1))], {
        ...RED_IF_NEGATIVE,
        parts,
        after: RED_IF_NEGATIVE.after + after,
      }),
    );
    await page.emulateMedia({ forcedColors: 'active', colorScheme: 'dark' });
    onTestFinished(() => page.emulateMedia({ forcedColors: null, colorScheme: null }));
    await select(page, 'A1:A2');
    const wash = await page.$eval('#cell-A2', (cell) => getComputedStyle(cell, '::after').backgroundColor);
    expect([wash, await cssOf(page, 'A1', 'color')]).toEqual([expect.stringMatching(/\/ 0\.[23]/), 'rgb(192, 0, 0)']);
    expect(await page.getByText('Draft').evaluate((text) => getComputedStyle(text).color)).toBe('rgb(255, 255, 255)');
  },
);

test('axe-core finds no fault in the grid or in the table', async () => {
  const icons = on(
    'A1',
    '<cfRule type="iconSet"><iconSet><cfvo type="min"/><cfvo type="min"/><cfvo type="max"/></iconSet></cfRule>',
  );
  const after = `${DRAWINGS.after}${icons}<hyperlinks><hyperlink ref="A1" location="B2"/></hyperlinks>`;
  const before = view('', '<pane xSplit="1" ySplit="1" state="frozen"/>');
  const page = await draw(
    styled(numbered(3, 3), { ...DRAWINGS, before, after, merges: ['A3:B3'] }),
    { links: true },
    {},
    { ...WITH_PICTURES, ...WITH_TABS },
  );
  await page.dragAndDrop('#cell-B2', '#cell-C1');
  await shows(page, '#summary').toContain('Sum');
  expect(await accessibilityFaults(page, '#a')).toEqual([]);
  const table = await page.evaluate(() => sheetToHtml(workbook, { links: true }));
  await page.goto('about:blank');
  await page.setContent(table);
  expect(await accessibilityFaults(page, 'table')).toEqual([]);
});
