import { inspect as show } from 'node:util';
import { Decimal } from 'decimal.js';
import { expect, onTestFinished, test } from 'vitest';
import { splitAtDifference } from '../../src/cell/explain.js';
import { inspect } from '../../src/index.js';
import { book, cellsOf, cli, sample } from '../helpers.js';

test('every view of the opening example', () => {
  const view = inspect('-130.98999999999069', { format: '#,##0.00' });
  expect({ ...view, decimal: view.decimal.toFixed() }).toEqual({
    raw: '-130.98999999999069',
    stored: -130.9899999999907,
    value: -130.98999999999,
    decimal: '-130.98999999999',
    formulaBar: '-130.98999999999',
    display: '-130.99',
    java: '-130.9899999999907',
    exact: '-130.98999999999068677425384521484375',
  });
});

test("decimal.js's global settings do not reach the decimal view", () => {
  Decimal.set({ precision: 2 });
  onTestFinished(() => Decimal.set({ defaults: true }));
  expect(inspect(1234.56).decimal.plus(1).toFixed()).toBe('1235.56');
});

test.each([
  ['0.125', '0%', 'number', 0.125, '12.5%'],
  ['0.125', '0\\%', 'number', 0.125, '0.125'],
  ['42829.833333333299', 'm/d/yy h:mm', 'date', '2017-04-04T20:00:00', '4/4/2017 8:00:00 PM'],
  ['42829', 'm/d/yy h:mm', 'date', '2017-04-04T00:00:00', '4/4/2017'],
  ['42829', 'mmm', 'date', '2017-04-04', '4/4/2017'],
  ['42829.5', 'mmm', 'date', '2017-04-04T12:00:00', '4/4/2017 12:00:00 PM'],
  ['0.50000144675925926', 'h:mm', 'date', '12:00:00.125', '12:00:00 PM'],
  ['1.5', 'h:mm', 'date', '1900-01-01T12:00:00', '1/1/1900 12:00:00 PM'],
  ['1.5208333333333333', '[h]:mm', 'date', 'PT36H30M', '1/1/1900 12:30:00 PM'],
  ['0', '[h]:mm', 'date', 'PT0S', '12:00:00 AM'],
  ['0', '[=0]?;[h]:mm', 'number', 0, '0'],
  ['0', 'm/d/yy', 'number', 0, '1/0/1900'],
  ['60', 'm/d/yy', 'number', 60, '2/29/1900'],
  ['-1', 'm/d/yy', 'number', -1, '-1'],
  ['2958466', 'm/d/yy', 'number', 2958466, '2958466'],
  // Excel saved the first two so inside formulas. They have 21 and 22 characters when written out.
  ['3.72313557129788E-05', 'General', 'number', 3.72313557129788e-5, '0.0000372313557129788'],
  ['3.97134460938441E-06', 'General', 'number', 3.97134460938441e-6, '3.97134460938441E-06'],
  ['-3.72313557129788E-05', 'General', 'number', -3.72313557129788e-5, '-0.0000372313557129788'],
])('%s under %s', async (raw, format, type, value, formulaBar) => {
  expect((await cellsOf(book([[{ raw, format }]])))[0]).toMatchObject({ type, value, formulaBar, stored: Number(raw) });
});

test('JSON and console.log show the views that are worked out on demand', async () => {
  const [number, text] = await cellsOf(book([[{ value: 4.6, format: '0.00', formula: 'B1' }, 'x']]));
  expect(JSON.parse(JSON.stringify(number))).toMatchObject({
    ref: 'A1',
    display: '4.60',
    decimal: '4.6',
    formula: 'B1',
  });
  expect(show(number)).toContain("display: '4.60'");
  expect('stored' in text).toBe(false);
});

test.each(['Asia/Shanghai', 'America/St_Johns'])("the machine's zone and locale change nothing in %s", (TZ) => {
  const { stdout } = cli(['show', sample('dates'), '--json', '--range', 'B3'], {
    env: { TZ, LANG: 'de_DE.UTF-8', LC_ALL: 'de_DE.UTF-8' },
  });
  expect(JSON.parse(stdout)).toMatchObject({ value: '2017-04-04T20:00:00', display: '4/4/2017 20:00' });
});

test.each([
  ['4.6', ['4.6', '', '']],
  ['4.5999999999999996', ['4.', '5999999999999996', '']],
  ['1.1000000000000001E-2', ['1.100000000000000', '1', 'E-2']],
  ['0.99999999999999989', ['0.', '99999999999999989', '']],
])('the differing digits of %s', (text, pieces) => expect(splitAtDifference(text, Number(text))).toEqual(pieces));
