// What conditional rules do to the looks of cells. The grid draws the same model as the table that is read here.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Zip } from '../../src/container/zip.js';
import { openWorkbook } from '../../src/index.js';
import { sheetToHtml } from '../../src/web/index.js';
import { SHEET } from '../helpers.js';
import { c, DIFFERENTIALS, on, plain, row, rule, solid, styled, tableOf } from './helpers.js';

/** Column A holds the values. */
async function htmlUnder(values, after, styles = []) {
  const cell = (ref, value) =>
    value === '#N/A' ? `<c r="${ref}" t="e"><v>#N/A</v></c>` : c(ref, value, styles.length);
  const rows = values.map((value, at) => row(at + 1, cell(`A${at + 1}`, value)));
  return sheetToHtml(await openWorkbook(styled(rows, { after, styles, afterStyles: DIFFERENTIALS })));
}
const cellsUnder = async (values, after, styles?) => tableOf(await htmlUnder(values, after, styles)).flat();
const each = (cells, pattern) => cells.map((cell) => pattern.exec(cell)?.slice(1).join(' '));

test.each([
  ['type="top10" rank="2"', [1, 5, 'x', 9, 5, undefined, 2], '.x.xx..'],
  ['type="top10" rank="1" bottom="1"', [1, undefined, 5], 'x..'],
  ['type="top10" rank="50" percent="1"', [1, 2, 3, 4, 5], '...xx'],
  ['type="top10" rank="1" percent="1"', [1, 2], '.x'],
  ['type="aboveAverage"', [0.1, 0.2, 0.3, 'x'], '..x.'],
  ['type="aboveAverage" equalAverage="1"', [0.1, 0.2, 0.3], '.xx'],
  ['type="aboveAverage" aboveAverage="0"', [0.1, undefined, 0.2, 0.3], 'x...'],
  ['type="aboveAverage" stdDev="1"', [1, 1, 1, 5, 12], '....x'],
  ['type="duplicateValues"', ['a', 'A', 1, '1', 2, undefined, undefined, 'b'], 'xxxx....'],
  ['type="uniqueValues"', ['a', 'A', undefined, 2], '...x'],
  ['type="containsText" text="&quot;B"', ['a"bc', 'b'], 'x.'],
  ['type="notContainsText" text="b"', ['abc', 'a'], '.x'],
  ['type="beginsWith" text="b"', ['ab', 'Ba'], '.x'],
  ['type="endsWith" text="b"', ['ab', 'ba'], 'x.'],
  ['type="containsBlanks"', [undefined, ' ', 0], 'xx.'],
  ['type="notContainsBlanks"', [undefined, ' ', 0], '..x'],
  ['type="containsErrors"', ['#N/A', 1], 'x.'],
])('a rule of %s on %j holds at %s', async (attributes, values, marks) => {
  const cells = await cellsUnder(values, on('A:A A1', rule(`${attributes} dxfId="1"`)));
  expect(cells.map((cell) => (cell.includes('background:#ffff00') ? 'x' : '.')).join('')).toBe(marks);
});

test('a sheet with rules is read once, unless they may read rows that a range leaves out', async () => {
  const reads = vi.spyOn(Zip.prototype, 'read');
  onTestFinished(() => reads.mockRestore());
  const after = on('A:A', rule('type="top10" rank="1" dxfId="1"'));
  const bytes = styled([row(1, c('A1', 1)), row(2, c('A2', 2))], { after, afterStyles: DIFFERENTIALS });
  const drawn = async (range?) => {
    reads.mockClear();
    const cells = tableOf(await sheetToHtml(await openWorkbook(bytes), { range })).flat();
    return [cells.map((cell) => cell.includes('#ffff00')), reads.mock.calls.filter(([part]) => part === SHEET).length];
  };
  expect([await drawn(), await drawn('A1')]).toEqual([
    [[false, true], 1],
    [[false], 2],
  ]);
});

test.each([
  ['0.0;[Red]0.0', '', '-3.0'],
  ['0.0;0.0', on('A:A', rule('type="cellIs" operator="lessThan" dxfId="0"', '0')), '-3.0'],
  ['0.0;[Red](0.0)', '', undefined],
])('under %s and %j, a red negative number is labelled %j', async (format, after, label) => {
  const cells = await cellsUnder([-3, 3], after, [{ format }]);
  expect(each(cells, /aria-label="(.*?)" style="forced-color-adjust:none/)).toEqual([label, undefined]);
});

describe('several rules', () => {
  const negative = (attributes) => rule(`type="cellIs" operator="lessThan" ${attributes}`, '0');

  test('add up, and the first wins where they differ', async () => {
    const after = on(
      'A1:A2',
      negative('dxfId="2" priority="3"'),
      negative('dxfId="0" priority="1"'),
      negative('dxfId="1" priority="2"'),
    );
    const [below, above] = await cellsUnder([-1, 1], after, [{ font: '<i/>', fill: solid('rgb="FF111111"') }]);
    expect(below).toMatch(/background:#ffff00.*border-bottom:1px solid #00ff00.*font:italic bold .*color:#c00000/);
    expect(above).toMatch(/background:#111111.*font:italic 14/);
  });

  test('end at one that stops', async () => {
    const after = on('A1', negative('dxfId="0" priority="1" stopIfTrue="1"'), negative('dxfId="1" priority="2"'));
    expect(await cellsUnder([-1], after)).toEqual([expect.not.stringContaining('#ffff00')]);
  });

  test('go on past one that we cannot evaluate, and the table says so', async () => {
    const after = on(
      'A1',
      rule('type="expression" dxfId="0" priority="1"', 'A1<Own()'),
      negative('dxfId="1" priority="2"'),
    );
    expect(await htmlUnder([-1], after)).toMatch(/Not drawn: conditional formats.*background:#ffff00.*color:#000000/s);
  });
});

test("a rule in Excel 2010's extension has its style within it", async () => {
  const inner =
    '<cfRule type="expression"><f>ISERROR(A1)</f><dxf><font><color theme="0"/></font></dxf></cfRule><sqref>A1:A2</sqref>';
  const cells = await cellsUnder(
    ['#N/A', 1],
    `<extLst><conditionalFormatting>${inner}</conditionalFormatting></extLst>`,
  );
  expect(each(cells, /;color:(#\w+)/)).toEqual(['#ffffff', '#000000']);
});

const limits = (...list) =>
  list
    .map((limit) => limit.split(' '))
    .map(([type, val = 0, more = '']) => `<cfvo type="${type}" val="${val}" ${more}/>`)
    .join('');
const colors = (...list) => list.map((rgb) => `<color rgb="${rgb}"/>`).join('');
const gauge = (type, attributes, inside, more = '') =>
  `<cfRule type="${type}"><${type} ${attributes}>${inside}</${type}>${more}</cfRule>`;

test.each([
  [limits('min', 'max') + colors('000000', 'c86400'), ['#000000', '#140a00', '#281400', '#c86400']],
  [
    limits('min', 'percentile 50', 'max') + colors('000000', '960000', '96aa00'),
    ['#000000', '#640000', '#960a00', '#96aa00'],
  ],
  [limits('formula $A$2', 'percent 30') + colors('000000', '0000c8'), ['#000000', '#000000', '#000064', '#0000c8']],
])('the colour scale %s', async (inside, expected) => {
  const cells = await cellsUnder([0, 10, 20, 100, 'text'], on('A1:A5', gauge('colorScale', '', inside)));
  expect(each(cells, /background:(#\w+)/)).toEqual([...expected, undefined]);
});

describe('a data bar', () => {
  const BAR = /to (\w+),transparent ([\d.]+)%,(#\w+) 0,#\w+ ([\d.]+)%/;
  const inside = limits('min', 'max') + colors('638ec6');

  test('of Excel 2007 is from 10% to 90% long, and may hide its number', async () => {
    const cells = await cellsUnder([-5, 0, 15], on('A1:A3', gauge('dataBar', 'showValue="0"', inside)));
    expect(each(cells, BAR)).toEqual(['right 0.0 #638ec6 10.0', 'right 0.0 #638ec6 30.0', 'right 0.0 #638ec6 90.0']);
    expect(cells.map(plain)).toEqual(['', '', '']);
  });

  test('of Excel 2010 grows from an axis, and is red below zero', async () => {
    const newer = `<cfRule type="dataBar" id="{1}"><dataBar minLength="0" maxLength="100">${limits('autoMin', 'autoMax')}</dataBar></cfRule>`;
    const after = on('A1:A3', gauge('dataBar', '', inside, '<extLst><id>{1}</id></extLst>')) + on('A1:A3', newer);
    expect(each(await cellsUnder([-5, 5, 15], after), BAR)).toEqual([
      'left 75.0 #ff0000 100.0',
      'right 25.0 #638ec6 50.0',
      'right 25.0 #638ec6 100.0',
    ]);
  });
});

test.each([
  ['', '', ['red circle', 'yellow circle', 'green circle']],
  ['iconSet="3Arrows" reverse="1"', '', ['green arrow up', 'yellow arrow level', 'red arrow down']],
  ['iconSet="3Stars"', '', ['0% full', '50% full', '100% full']],
  [
    'custom="1"',
    '<cfIcon iconSet="NoIcons" iconId="0"/><cfIcon iconSet="3Flags" iconId="0"/><cfIcon iconSet="5ArrowsGray" iconId="3"/>',
    [undefined, 'red flag', 'grey arrow rising'],
  ],
])('the icon set with %j', async (attributes, own, labels) => {
  const inside = limits('percent 0', 'num 1 gte="0"', 'num 3') + own;
  const cells = await cellsUnder([1, 2, 3], on('A1:A3', gauge('iconSet', attributes, inside)));
  expect([each(cells, /aria-label="(.*?)"/), cells.map(plain)]).toEqual([labels, ['1', '2', '3']]);
});
