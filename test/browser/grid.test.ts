// renderSheet in a page whose policy allows no inline style, no inline script and no HTML from a string.
import { describe, expect, test } from 'vitest';
import { ACCOUNTING, c, cols, row, solid, styled, view } from '../web/helpers.js';
import { openSite, shows } from './browser.js';
import { app, boxOf, cssOf, draw, inkOf, lastEvent, numbered, pasted, press, scroll } from './drawn.js';

describe('looks', () => {
  test('fills, fonts and borders apply, and no style passes between the page and the grid', async () => {
    const styles = [{ fill: solid('rgb="FF002060"'), font: '<b/><i/>', border: '<bottom style="thick"/>' }];
    const css = '#a{height:400px}*{color:red!important;letter-spacing:9px}.cell,.row{display:none}';
    const page = await draw(styled(row(1, [c('A1', 'x', 1), c('B1', 1)]), { styles }), {}, { 'page.css': css });
    const names = ['backgroundColor', 'color', 'fontWeight', 'fontStyle', 'letterSpacing'];
    expect(await Promise.all(names.map((name) => cssOf(page, 'A1', name)))).toEqual([
      'rgb(0, 32, 96)',
      'rgb(255, 255, 255)',
      '700',
      'italic',
      'normal',
    ]);
    expect(await page.$eval('#cell-A1', (cell) => getComputedStyle(cell, '::before').borderBottom)).toBe(
      '3px solid rgb(0, 0, 0)',
    );
    expect(await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([
      1, 0,
    ]);
  });

  test('accounting formats line up', async () => {
    const rows = [1234.5, -7.25].map((value, at) => row(at + 1, c(`A${at + 1}`, value, 1)));
    const page = await draw(styled(rows, { styles: [{ format: ACCOUNTING }], before: cols([1, 'width="20"']) }));
    const [plus, minus, sign, { x }] = [
      await inkOf(page, 'A1', '.50'),
      await inkOf(page, 'A2', '.25'),
      await inkOf(page, 'A2', '$'),
      await boxOf(page, 'A2'),
    ];
    expect([Math.abs(plus.left - minus.left) < 0.6, sign.left - x < 10, await cssOf(page, 'A2', 'color')]).toEqual([
      true,
      true,
      'rgb(255, 0, 0)',
    ]);
  });

  test('text spills both ways over empty cells, and stops at a value or a merge', async () => {
    const text = 'a text for three columns';
    const styles = [
      { align: 'horizontal="right"' },
      { align: 'horizontal="center"' },
      { fill: solid('rgb="FFFFFF00"') },
    ];
    const rows = [
      row(1, [c('D1', text), c('E1', undefined, 3)]),
      row(2, c('D2', text, 1)),
      row(3, c('D3', text, 2)),
      row(4, [c('D4', text), c('E4', 1)]),
      row(5, c('D5', text)),
    ];
    const page = await draw(styled(rows, { styles, merges: ['E5:F5'] }));
    const { x, width } = await boxOf(page, 'D1');
    const inks = await Promise.all([1, 2, 3, 4, 5].map((number) => inkOf(page, `D${number}`)));
    expect(inks.map(({ left, right, isWhole }) => [left < x, right > x + width, isWhole])).toEqual([
      [false, true, true],
      [true, false, true],
      [true, true, true],
      [false, true, false],
      [false, true, false],
    ]);
  });

  test('long text can be scrolled along, after its cell has left the view', async () => {
    const page = await draw(styled(row(1, c('A1', 'long '.repeat(60)))));
    await scroll(page, 400, 0);
    expect([
      await page.locator('#cell-A1').count(),
      await page.getByRole('grid').getByText('long long').count(),
    ]).toEqual([0, 1]);
  });

  test.each([
    [{}, ['####', '0.12', '12', 'abcd']],
    [{ widenColumns: true }, ['1234567.00', '0.123456789', '12', 'abcd']],
  ])('with %j, a narrow column shows %j', async (options, texts) => {
    const rows = [
      row(1, c('A1', 1234567, 1)),
      row(2, c('A2', 0.123456789)),
      row(3, c('A3', 12)),
      row(4, c('A4', 'abcd')),
    ];
    const page = await draw(styled(rows, { styles: [{ format: '0.00' }], before: cols([1, 'width="5.4"']) }), options);
    expect(await page.locator('[role=gridcell][aria-colindex="2"]:not(:empty)').allTextContents()).toEqual(texts);
    expect(await page.getByRole('gridcell', { name: '1234567.00' }).count()).toBe(1);
  });

  test('a short number that nearly fits is drawn smaller', async () => {
    const page = await draw(styled(row(1, c('A1', 24)), { before: cols([1, 'width="2.3"']) }));
    expect([await page.textContent('#cell-A1'), (await inkOf(page, 'A1')).isWhole]).toEqual(['24', true]);
  });

  test.each([70, 130])('at a zoom of %d%%, two cells draw the border that they share as one line', async (zoom) => {
    const styles = [{ border: '<top style="thin"/><bottom style="thin"/>' }];
    const before = view(`zoomScale="${zoom}"`);
    const page = await draw(styled([row(1, c('A1', 1, 1)), row(2, c('A2', 1, 1))], { styles, before }));
    const inset = (ref, side) =>
      page.$eval(`#cell-${ref}`, (cell, side) => Number.parseFloat(getComputedStyle(cell, '::before')[side]), side);
    const upper = await boxOf(page, 'A1');
    const lower = await boxOf(page, 'A2');
    // Each line is one dot thick, and so is the grid line that lies above a cell's inset.
    const bottomLine = upper.y + upper.height - ((await inset('A1', 'bottom')) * zoom) / 100 - 1;
    expect(lower.y + 1 + ((await inset('A2', 'top')) * zoom) / 100).toBeCloseTo(bottomLine, 1);
  });

  test('General has eight characters in a column of the default width', async () => {
    const page = await draw(styled(row(1, [c('A1', Math.PI), c('B1', -1 / 3), c('C1', 123456789012)])));
    expect(await page.locator('[role=gridcell]:not(:empty)').allTextContents()).toEqual([
      '3.141593',
      '-0.33333',
      '1.23E+11',
    ]);
  });

  test('a wrapped row with no height is as tall as its lines', async () => {
    const page = await draw(
      styled(row(1, c('A1', 'several words that take some lines', 1)), { styles: [{ align: 'wrapText="1"' }] }),
    );
    const [text, cell] = await page.$eval('#cell-A1', (cell) => {
      const range = new Range();
      range.selectNodeContents(cell.firstChild);
      return [range.getBoundingClientRect().height, cell.offsetHeight];
    });
    expect([text > 50, cell - text >= 0 && cell - text < 10]).toEqual([true, true]);
  });

  test('a merge keeps its place when it starts out of view and is partly hidden', async () => {
    const rows = [row(1, c('A1', 'merged')), row(2, [], 'hidden="1"'), row(200, c('Z200', 1))];
    const page = await draw(styled(rows, { merges: ['A1:C40'], before: cols([2, 'hidden="1"']) }));
    const before = await boxOf(page, 'A1');
    expect([before.height, before.width]).toEqual([39 * 20 + 1, 2 * (await boxOf(page, 'D1')).width - 1]);
    await scroll(page, 100, 610);
    expect(await boxOf(page, 'A1')).toEqual({ ...before, x: before.x - 100, y: before.y - 610 });
    expect(await page.locator('#cell-C35').count()).toBe(0);
  });

  test('painted cells below the last value can be scrolled to', async () => {
    const page = await draw(
      styled([row(1, c('A1', 1)), row(40, c('A40', undefined, 1))], { styles: [{ fill: solid('rgb="FFFF0000"') }] }),
    );
    await scroll(page, 0, 1000);
    expect(await cssOf(page, 'A40', 'backgroundColor')).toBe('rgb(255, 0, 0)');
  });

  test.each([
    ['', 1],
    ['rightToLeft="1"', -1],
  ])('frozen panes stay in a view with "%s"', async (attributes, direction) => {
    const before = view(attributes, '<pane xSplit="1" ySplit="2" state="frozen"/>');
    const page = await draw(styled(numbered(100, 40), { before }));
    const [corner, top, side] = [await boxOf(page, 'A1'), await boxOf(page, 'F2'), await boxOf(page, 'A12')];
    expect(Math.sign(top.x - corner.x)).toBe(direction);
    await scroll(page, 150 * direction, 110);
    expect([await boxOf(page, 'A1'), await boxOf(page, 'F2'), await boxOf(page, 'A12')]).toEqual([
      corner,
      { ...top, x: top.x - 150 * direction },
      { ...side, y: side.y - 110 },
    ]);
    // A click on the element would let the driver scroll first, and the grid would draw other cells there.
    const { x, y, width, height } = await boxOf(page, 'F12');
    await page.mouse.click(x + width / 2, y + height / 2);
    expect(await press(page, 'ArrowRight')).toEqual(
      direction > 0 ? ['G12', 'G12:G12', '12'] : ['E12', 'E12:E12', '12'],
    );
  });

  test.each([{}, { widenColumns: true }])(
    'with %j, small steps sideways leave what a new drawing gives',
    async (options) => {
      const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
      const styles = [{ border: '<left style="thin"/><right style="thin"/>' }, { align: 'horizontal="right"' }];
      const long = 'words that spill '.repeat(4);
      const rows = [
        row(
          1,
          letters.map((letter, at) => c(`${letter}1`, at)),
        ),
        row(
          2,
          letters.map((letter, at) => c(`${letter}2`, at % 9 === 1 ? long : undefined, 1)),
        ),
        row(
          3,
          letters.map((letter, at) => c(`${letter}3`, at % 8 === 7 ? long : undefined, at % 8 === 7 ? 2 : 1)),
        ),
        row(4, [c('A4', 'over the freeze'), c('F4', 'two rows'), c('AZ4', 1)]),
      ];
      const before = view('', '<pane xSplit="1" state="frozen"/>');
      const page = await draw(styled(rows, { styles, before, merges: ['A4:C4', 'F4:J5'] }), options);
      const drawn = () =>
        page.$$eval('.cell', (cells) =>
          cells.map(
            (cell) => [...cell.attributes].map(({ name, value }) => `${name}=${value}`).sort() + cell.textContent,
          ),
        );
      for (const steps of [
        [40, 90, 150],
        [260, 330, 410],
        [620, 560, 470],
        [300, 120, 0],
      ]) {
        for (const left of steps) await scroll(page, left, 0);
        const stepped = await drawn();
        await page.evaluate(() => grid.redraw());
        expect(stepped).toEqual(await drawn());
        expect(stepped.length).toBeGreaterThan(30);
      }
    },
  );

  test('a range has only its own cells', async () => {
    const page = await draw(styled(numbered(9, 9)), { range: 'B2:C3' });
    expect(await page.$$eval('[role=gridcell]', (cells) => cells.map(({ id }) => id.slice(5)))).toEqual([
      'B2',
      'C2',
      'B3',
      'C3',
    ]);
  });
});

describe('selection', () => {
  const rows = [
    row(1, [c('A1', 'tab\there'), c('B1', '"two"\nlines'), c('C1', 'hidden'), c('D1', 1.005, 1)]),
    row(2, c('A2', 'hidden'), 'hidden="1"'),
    row(3, [c('A3', '007'), c('B3', 'covered'), '<c r="D3" s="1"><f>D1*2</f><v>2.01</v></c>']),
    row(5, c('A5', 5)),
  ];
  const book = styled(rows, { styles: [{ format: '0.00' }], merges: ['A3:B4'], before: cols([3, 'hidden="1"']) });

  test('keys pass over what is hidden, and take a merge as one cell', async () => {
    const page = await draw(book);
    await page.click('#cell-B1');
    expect(await press(page, 'ArrowDown')).toEqual(['A3', 'A3:B4', '007']);
    expect(await press(page, 'ArrowRight')).toEqual(['D3', 'D3:D3', '2.01']);
    expect([await page.inputValue('#go-to'), await page.textContent('#formula-bar')]).toEqual(['D3', '=D1*2']);
    expect(await press(page, 'Shift+ArrowLeft', 'Shift+ArrowUp')).toEqual(['D3', 'A1:D4', '2.01']);
    expect(await press(page, 'Control+End')).toEqual(['D5', 'D5:D5', undefined]);
    expect(await press(page, 'Control+a')).toEqual(['A1', 'A1:D5', 'tab\there']);
  });

  test('a drag selects a block and a header a whole column, as the roles tell', async () => {
    const page = await draw(book);
    await page.dragAndDrop('#cell-D1', '#cell-A3');
    const selected = page.getByRole('grid', { name: 'S' }).getByRole('row').getByRole('gridcell', { selected: true });
    expect(await selected.evaluateAll((cells) => cells.map(({ id }) => id.slice(5)))).toEqual([
      'A1',
      'B1',
      'D1',
      'A3',
      'D3',
      'D4',
    ]);
    expect(await page.getAttribute('#grid', 'aria-activedescendant')).toBe('cell-D1');
    await page.getByRole('columnheader', { name: 'D' }).click();
    expect(await lastEvent(page)).toEqual(['D1', 'D1:D1048576', '1.01']);
  });

  test('a copy is the displayed text, with tabs and line ends quoted', async () => {
    const page = await draw(book);
    await page.evaluate(() =>
      addEventListener('copy', ({ clipboardData }) => events.push(clipboardData.getData('text/html'))),
    );
    await page.getByRole('columnheader').first().click();
    const markup = await press(page, 'Control+c');
    expect(await pasted(page)).toBe('"tab\there"\t"""two""\nlines"\t1.01\n007\t\t2.01\n\t\t\n5\t\t');
    expect(markup).toMatch(/<td style="mso-number-format:'\\@'[^>]*>007<\/td><td><\/td><td>2\.01</);
  });

  test('a merge is copied even if its first row is hidden', async () => {
    const page = await draw(
      styled([row(1, c('A1', 'label'), 'hidden="1"'), row(2, c('B2', 1))], { merges: ['A1:A2'] }),
    );
    await page.evaluate(() => grid.focus());
    await press(page, 'Control+a', 'Control+c');
    expect(await pasted(page)).toBe('label\t1');
  });

  test('two grids keep their own selection, and only the one in focus copies', async () => {
    const page = await draw(book);
    await page.evaluate(() => renderSheet(document.getElementById('b'), workbook, { range: 'D3:D5' }).loaded);
    await page.click('#a #cell-A5');
    await press(page, 'Control+c');
    expect([await pasted(page), await page.inputValue('#b #go-to')]).toEqual(['5', 'D3']);
    expect((await page.locator('#b').boundingBox()).height).toBe(480);
  });
});

describe('large and broken sheets', () => {
  test('the last of a million tall rows and 16,384 columns can be scrolled to, and stepped from', async () => {
    const before = '<sheetFormatPr defaultRowHeight="60" customHeight="1"/>';
    const page = await draw(styled(row(1048576, c('XFD1048576', 7)), { before }));
    await scroll(page, 1e9, 1e9);
    await page.click('#cell-XFD1048576');
    expect(await press(page, 'ArrowDown', 'ArrowRight')).toEqual(['XFD1048576', 'XFD1048576:XFD1048576', '7']);
    await press(page, ...Array(7).fill('ArrowUp'));
    await page.click('#cell-XFD1048570');
    expect(await page.getAttribute('#grid', 'aria-rowcount')).toBe('1048577');
  });

  test('the first rows show while the rest is read, and disposal then leaves nothing', async () => {
    const page = await openSite({ ...app, 'book.xlsx': styled(numbered(50_000, 10)) });
    const result = await page.evaluate(async () => {
      const element = document.getElementById('a');
      const workbook = await openWorkbook(await (await fetch('book.xlsx')).blob());
      const grid = renderSheet(element, workbook);
      await new Promise((done) => element.addEventListener('cellselect', done));
      const root = element.firstChild.shadowRoot;
      const state = () => [root.getElementById('cell-A2').textContent, root.getElementById('grid').ariaBusy];
      const early = state();
      grid.dispose();
      await workbook.close();
      await grid.loaded;
      return [early, element.childNodes.length, root.getElementById('grid').ariaRowCount < 50_000];
    });
    expect(result).toEqual([['2', 'true'], 0, true]);
  });

  test.each([
    ['<row><c><v>x</v></c></row>', 'invalid-number', 'S!A3001'],
    ['<row><c></row>', 'corrupt', 'does not close'],
  ])('after %s, the rows before it stay and the fault is told', async (bad, code, words) => {
    const page = await draw(styled([...numbered(3000, 5), bad, ...numbered(9, 1)]));
    expect(await lastEvent(page)).toBe(code);
    await shows(page, '[role=alert]').toContain(words);
    await page.evaluate(() => grid.select('A2999'));
    await shows(page, '#cell-A2999').toBe('2999');
  });

  test('nothing from the file becomes markup or style', async () => {
    const styles = [{ font: '<name val="x&apos;}*{display:none}a{&amp;"/>', fill: solid('rgb="red}*{display:none"') }];
    const text = '<img src=x onerror=alert(1)>';
    const page = await draw(styled(row(1, c('A1', text, 1)), { styles }));
    expect([
      await page.getByRole('gridcell', { name: text }).isVisible(),
      await page.locator('img, style').count(),
    ]).toEqual([true, 0]);
  });
});
