import { expect, test } from 'vitest';
import { sameFormatTest } from '../../src/diff/compare/spelling.js';

test.each([
  ['#,##0;\\(#,##0\\);"-"', '#,##0;(#,##0);\\-'],
  ['0" kg"', '0\\ \\k"g"'],
  ['"$"0;[Red]0', '\\$0;[RED]0'],
  ['YYYY\\-MM\\-DD', 'yyyy-mm-dd'],
  ['mmm\\.\\ d\\,\\ yyyy', 'mmm. d, yyyy'],
  ['[$€-040C]0', '[$€-40c]0'],
  ['General', 'GENERAL'],
])('%s is %s', (a, b) => expect(sameFormatTest()(a, b)).toBe(true));

test.each([
  ['0\\%', '0%'],
  ['0\\,', '0,'],
  ['0"0"', '00'],
  ['0\\m', '0\\M'],
  ['0_)', '0\\ '],
  ['ss\\.0', 'ss.0'],
  ['h a/p', 'h A/P'],
  ['[$Kr-406]0', '[$kr-406]0'],
  ['0";"0', '0;0'],
  ['0"', '0\\"'],
])('%s is not %s', (a, b) => expect(sameFormatTest()(a, b)).toBe(false));
