import { readdirSync, readFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { firstLoadBytes } from '../../bench/first-load.js';
import { MAIN, relationshipsXml, writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { adapt } from '../../src/adapters/exceljs/index.js';
import { openWorkbook } from '../../src/index.js';
import { sheetToHtml } from '../../src/web/index.js';
import { cellsOf, cli, folderWith, sample } from '../helpers.js';
import { ACCOUNTING, c, cols, plain, row, solid, styled, tableOf, view } from './helpers.js';

const htmlOf = async (bytes, options?) => sheetToHtml(await openWorkbook(bytes), options);
const textsOf = (html) => tableOf(html).map((cells) => cells.map(plain));
const sizes = (html, tag) =>
  [...html.matchAll(new RegExp(`<${tag} style="\\w+:(\\d+)px`, 'g'))].map(([, n]) => Number(n));
const cellWith = async (style, options?) =>
  tableOf(await htmlOf(styled(row(1, c('A1', 'x', 1)), { styles: [style], ...options })))[0][0];

test('the reader and the grid together are at most 115 KB gzipped', async () => {
  expect(await firstLoadBytes()).toSatisfy((bytes) => bytes > 50_000 && bytes <= 115_000);
});

test.each(['ledger', 'report', 'dates', 'digits', 'identifiers'])('each cell of %s has its display', async (name) => {
  const [cells, texts] = [await cellsOf(sample(name)), textsOf(await htmlOf(sample(name)))];
  const { hiddenRows } = await (await openWorkbook(sample(name))).layout();
  const shown = cells.filter((cell) => !hiddenRows.some(([first, last]) => cell.row >= first && cell.row <= last));
  const hashes = (text) => text.replace(/^#{4,}$/, '####');
  expect(texts.flat().filter(Boolean).map(hashes)).toEqual(shown.map(({ display }) => display).filter(Boolean));
});

describe('layout', () => {
  const rows = [
    row(1, [c('A1', 'merged'), c('B1', 'covered'), c('D1', 1)], 'hidden="1"'),
    row(2, c('D2', 2)),
    row(3, c('D3', 3), 'ht="30" customHeight="1"'),
    row(4, [c('A4', 4), c('B4', 'secret'), c('C4', 5)]),
  ];
  const book = styled(rows, { merges: ['A1:C3'], before: cols([2, 'hidden="1"']) });

  test('a merge spans what is shown of it, even if its first cell is hidden', async () => {
    const html = await htmlOf(book);
    expect(textsOf(html)).toEqual([['merged', '2'], ['3'], ['4', '5', '']]);
    expect(tableOf(html)[0][0]).toContain('rowspan="2" colspan="2"');
    expect(sizes(html, 'tr')[1]).toBe(40);
  });

  test.each([
    [
      'C3:D4',
      [
        ['merged', '3'],
        ['5', ''],
      ],
    ],
    ['D:D', [['2'], ['3']]],
    ['4:4', [['4', '5']]],
  ])('the range %s', async (range, texts) => {
    expect(textsOf(await htmlOf(book, { range }))).toEqual(texts);
  });

  test('rows that are hidden by default show only if they are listed', async () => {
    const before = '<sheetFormatPr defaultRowHeight="15" zeroHeight="1"/>';
    const html = await htmlOf(styled([row(2, c('A2', 1)), row(900, c('A900', 2))], { before }));
    expect([textsOf(html), sizes(html, 'tr')]).toEqual([
      [['1'], ['2']],
      [20, 20],
    ]);
  });

  // A digit of Arial is 0.556 em, which at 11 points is 8.16 pixels.
  test('a width counts digits, and grows for a number but not for text', async () => {
    const before = cols([1, 'width="20"'], [2, 'width="3"'], [3, 'width="3"']);
    const html = await htmlOf(styled(row(1, [c('A1', 1), c('B1', 'a long text'), c('C1', 123456789)]), { before }));
    expect([sizes(html, 'col'), textsOf(html)]).toEqual([[163, 24, 79], [['1', 'a long text', '123456789']]]);
  });

  test('a row with no height grows for wrapped text and large type, unless the cell is merged down', async () => {
    const styles = [{ align: 'wrapText="1"' }, { font: '<sz val="24"/>' }];
    const text = 'one\ntwo\nthree';
    const rows = [row(1, c('A1', text, 1)), row(2, c('A2', text)), row(3, c('A3', 'x', 2)), row(4, c('A4', text, 1))];
    const [wrapped, oneLine, large, merged] = sizes(await htmlOf(styled(rows, { styles, merges: ['A4:A5'] })), 'tr');
    expect([wrapped >= 3 * 17, oneLine, large >= 32, merged]).toEqual([true, 20, true, 20]);
  });

  test("an empty place has its own style, or else its row's, or else its column's", async () => {
    const styles = ['FF0000', '00FF00', '0000FF'].map((rgb) => ({ fill: solid(`rgb="FF${rgb}"`) }));
    const rows = [row(1, [c('A1', undefined, 1), c('C1', 1)], 's="2" customFormat="1"'), row(2, c('C2', 1), 's="2"')];
    const html = await htmlOf(styled(rows, { styles, before: cols([2, 'style="3"'], [3, 'style="3"']) }));
    expect(tableOf(html).map((cells) => cells.map((cell) => /background:(#\w+)/.exec(cell)?.[1]))).toEqual([
      ['#ff0000', '#00ff00', undefined],
      [undefined, '#0000ff', undefined],
    ]);
  });

  test('a cell that a chunk cuts keeps its place, with or without a reference', async () => {
    const line = `<row>${`<c t="str"><v>${'x'.repeat(5000)}</v></c><c s="1"/>`.repeat(3)}</row>`;
    const html = await htmlOf(styled(line.repeat(30), { styles: [{ fill: solid('rgb="FFFF0000"') }] }));
    const fills = tableOf(html).map((cells) => cells.map((cell) => Number(cell.includes('#ff0000'))).join(''));
    expect(fills).toEqual(Array(30).fill('010101'));
  });

  test('a sheet that reads from the right mirrors its borders, and can do without grid lines', async () => {
    const before = view('rightToLeft="1" showGridLines="0"');
    const cell = await cellWith({ border: '<left style="thin"/>' }, { before });
    expect(cell.match(/border-[^;]*/g)).toEqual(['border-right:1px solid #000000']);
  });
});

describe('colours', () => {
  const scheme = { dk1: '000000', lt1: 'FFFFFF', dk2: '44546A', lt2: 'E7E6E6', accent1: '4472C4', accent2: 'ED7D31' };
  const slots = Object.entries(scheme).map(([name, rgb]) => `<a:${name}><a:srgbClr val="${rgb}"/></a:${name}>`);
  const theme = `<a:theme xmlns:a="a"><a:themeElements><a:clrScheme>${slots.join('')}</a:clrScheme></a:themeElements></a:theme>`;
  const parts = { 'xl/theme/theme1.xml': theme };
  const channels = (hex) => hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));

  // The swatches of Excel's colour picker under the Office 2013 theme. Excel rounds more coarsely, by up to 2 in 255.
  test.each([
    ['theme="0" tint="-0.14999847407452621"', 'D9D9D9'],
    ['theme="1" tint="0.499984740745262"', '808080'],
    ['theme="2"', 'E7E6E6'],
    ['theme="3"', '44546A'],
    ['theme="4" tint="0.79998168889431442"', 'D9E1F2'],
    ['theme="4" tint="-0.249977111117893"', '305496'],
    ['theme="5" tint="0.39997558519241921"', 'F4B084'],
    ['indexed="10"', 'FF0000'],
    ['indexed="22"', 'C0C0C0'],
    ['indexed="63"', '333333'],
    ['rgb="00123456"', '123456'],
  ])('%s is %s', async (color, expected) => {
    const found = channels(/background:#(\w+)/.exec(await cellWith({ fill: solid(color) }, { parts }))[1]);
    expect(Math.max(...channels(expected).map((channel, at) => Math.abs(channel - found[at])))).toBeLessThanOrEqual(2);
  });

  test("a workbook's own palette replaces the indexed colours", async () => {
    const afterStyles =
      '<colors><indexedColors><rgbColor rgb="00000000"/><rgbColor rgb="00ABCDEF"/></indexedColors></colors>';
    expect(await cellWith({ font: '<color indexed="1"/>' }, { afterStyles })).toContain('color:#abcdef');
  });

  test('a damaged theme is a warning', async () => {
    const styles = [{ fill: solid('theme="4"') }];
    const workbook = await openWorkbook(
      styled(row(1, c('A1', 1, 1)), { styles, parts: { 'xl/theme/theme1.xml': '<a' } }),
    );
    expect(await sheetToHtml(workbook)).toContain('background:#4f81bd');
    expect(workbook.warnings).toMatchObject([{ code: 'irregular', part: 'xl/theme/theme1.xml' }]);
  });

  test.each([
    [{ fill: solid('rgb="FF002060"') }, 'color:#ffffff'],
    [{ fill: solid('rgb="FF002060"'), font: '<color indexed="64"/>' }, 'color:#ffffff'],
    [{ fill: solid('rgb="FF002060"'), font: '<color theme="1"/>' }, 'color:#000000'],
    [{ fill: solid('rgb="FFFFFF00"') }, 'color:#000000'],
    [{ fill: '<patternFill patternType="mediumGray"/>' }, 'background:#808080'],
    [{ font: '<color rgb="FF00FF00"/>', format: '0;0;0;[Blue]@' }, 'color:#0000ff'],
    [{ font: '<b/><i/><u/><strike/>' }, /font:italic bold .*underline line-through/],
    [{ font: '<b val="0"/><u val="none"/>' }, /font:14.67px.*serif;color:#000000;text-align/],
    [{ border: '<bottom style="double"><color rgb="FFFF0000"/></bottom>' }, 'border-bottom:3px double #ff0000'],
    [{ border: '<end style="mediumDashed"/>' }, 'border-right:2px dashed #000000'],
    [{ align: 'horizontal="center" vertical="center" wrapText="1"' }, /align:center.*pre-wrap.*align:middle/],
  ])('%j gives %s', async (style, css) => {
    expect(await cellWith(style)).toMatch(css);
  });

  test("a table's style lies beneath its cells' own", async () => {
    const table = `<table xmlns="${MAIN}" name="T" ref="A1:A4"><tableStyleInfo name="TableStyleMedium2" showRowStripes="1"/></table>`;
    const more = {
      'xl/worksheets/_rels/sheet1.xml.rels': relationshipsXml([['table', '../t.xml']]),
      'xl/t.xml': table,
    };
    const rows = [1, 2, 3, 4].map((number) => row(number, c(`A${number}`, 'x', Number(number === 4))));
    const html = await htmlOf(
      styled(rows, { styles: [{ fill: solid('rgb="FFFFFF00"') }], parts: { ...parts, ...more } }),
    );
    const [header, first, second, own] = tableOf(html).flat();
    expect(header).toMatch(/background:#4472c4.*font:bold.*color:#ffffff/);
    expect([first, second, own].map((cell) => /background:(#\w+)/.exec(cell)?.[1])).toEqual([
      expect.stringMatching(/#d[9a]e[1-3]f[23]/),
      undefined,
      '#ffff00',
    ]);
  });
});

test('a run of text has its own font, so a footnote mark is not one more digit', async () => {
  const runs = '<r><t>2019</t></r><r><rPr><vertAlign val="superscript"/><b/></rPr><t>1</t></r>';
  const parts = { 'xl/sharedStrings.xml': `<sst xmlns="${MAIN}"><si><t>20191</t></si><si>${runs}</si></sst>` };
  const cells = '<c><f>1</f></c><c t="s"><v>0</v></c><c t="s"><v>1</v></c>';
  const [[, twin, rich]] = tableOf(await htmlOf(styled(row(1, cells), { parts })));
  expect(twin).not.toContain('<span');
  expect(rich).toMatch(/>2019<span style="font:bold [^"]*vertical-align:super[^"]*">1<\/span>/);
});

test('an accounting cell keeps its display even where styles are stripped', async () => {
  const html = await htmlOf(styled(row(1, [c('A1', 5, 1), c('B1', -5, 1)]), { styles: [{ format: ACCOUNTING }] }));
  expect(textsOf(html)).toEqual([[' $5.00 ', ' $(5.00)']]);
});

test('nothing from the file becomes markup, style or script', async () => {
  const evil = '&quot;&gt;&lt;script&gt;x&lt;/script&gt;&apos;;background:url(//evil)';
  const styles = [
    { font: `<name val="${evil}"/><color rgb="${evil}"/><sz val="${evil}"/><u val="${evil}"/>` },
    { font: '<name val="a\\27;evil"/>', fill: solid(`rgb="${evil}" tint="${evil}"`) },
    { border: `<top style="${evil}"><color theme="constructor"/></top>`, fill: `<patternFill patternType="${evil}"/>` },
    { align: `horizontal="${evil}" vertical="${evil}" indent="${evil}" textRotation="${evil}"` },
    { format: '0"&lt;b&gt;"*&lt;' },
  ];
  const text = '<img src=x onerror=alert(1)>';
  const cells = [...[...'ABCD'].map((column, at) => c(`${column}1`, text, at + 1)), c('E1', 1, 5)];
  const html = await htmlOf(styled(row(1, cells), { styles }));
  expect(new Set(html.match(/<\w+/g))).toEqual(new Set(['<table', '<colgroup', '<col', '<tr', '<td', '<div', '<span']));
  expect(html).not.toMatch(/evil|url|script|NaN|undefined|function/);
  expect(textsOf(html)[0].slice(0, 4)).toEqual(Array(4).fill(text));
  expect(await htmlOf(writeWorkbook([{ name: `">${text}`, rows: [[1]] }]))).not.toContain('<img');
});

test.each([
  [{ sheet: 'Nope' }, 'sheet-not-found', 'no sheet named "Nope"'],
  [{ range: 'A1;B2' }, 'invalid-argument', 'is not a range'],
  [{ range: 'A2000000' }, 'invalid-argument', 'lies outside a sheet'],
  [{ range: 'A1:XFD1000' }, 'limit-exceeded', '16,384,000 cells'],
])('%j is refused', async (options, code, words) => {
  await expect(htmlOf(sample('ledger'), options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

test("the read's warnings reach the workbook", async () => {
  const workbook = await openWorkbook(styled(row(1, '<c r="A1"><f>1+1</f></c>')));
  await sheetToHtml(workbook);
  expect(workbook.warnings).toMatchObject([{ code: 'no-cached-result', ref: 'A1' }]);
});

test('a bad cell, a closed workbook and a promise of one are refused', async () => {
  await expect(htmlOf(styled(row(1, '<c r="B1"><v>x</v></c>')))).rejects.toMatchObject({ ref: 'B1' });
  await expect(sheetToHtml(openWorkbook(sample('ledger')))).rejects.toThrow('await openWorkbook()');
  const workbook = await openWorkbook(sample('ledger'));
  await workbook.close();
  await expect(sheetToHtml(workbook)).rejects.toThrow('the workbook is closed');
});

test("an adapter's workbook is drawn as its host now holds it", async () => {
  const host = new ExcelJS.Workbook();
  host.addWorksheet('First');
  Object.assign(host.addWorksheet('Second').getCell('A1'), { value: 1.005, numFmt: '0.00' });
  expect(textsOf(await sheetToHtml((await adapt(host)).workbook, { sheet: 1 }))).toEqual([['1.01']]);
});

describe('convert --to html', () => {
  test('writes a page around the same table', async () => {
    const { stdout, status } = cli(['convert', sample('ledger'), '--to', 'html', '--range', 'A1:F8']);
    expect([status, stdout.startsWith('<!doctype html>\n<meta charset="utf-8">')]).toEqual([0, true]);
    expect(stdout).toContain(await htmlOf(sample('ledger'), { range: 'A1:F8' }));
  });

  test('follows the extension and the locale, and writes every sheet', () => {
    const path = folderWith({ 'in.xlsx': writeWorkbook([{ name: 'A', rows: [[1.5]] }, { name: 'Empty' }]) });
    cli(['convert', path('in.xlsx'), '-o', path('out.html'), '--locale', 'de-DE']);
    expect(textsOf(readFileSync(path('out.html'), 'utf8'))).toEqual([['1,5']]);
    cli(['convert', path('in.xlsx'), '--all-sheets', '--to', 'html', '-o', path('all')]);
    expect(readdirSync(path('all'))).toEqual(['A.html', 'Empty.html']);
  });

  test.each([
    [['--header-row', '2'], 'leave out --header-row'],
    [['--bom'], 'for CSV only'],
    [[sample('dates')], 'one workbook at a time'],
  ])('refuses %j', (args, words) => {
    const { status, stderr } = cli(['convert', sample('ledger'), ...args, '--to', 'html']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });
});
