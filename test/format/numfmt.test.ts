// Compares ordinary formats with numfmt, an independent implementation. Where we differ on purpose, a case says why.
import fc from 'fast-check';
import { format as numfmt } from 'numfmt';
import { expect, test } from 'vitest';
import { formatValue } from '../../src/index.js';

const pieces = (...lists) =>
  fc.tuple(...lists.map((list) => fc.constantFrom(...list))).map((chosen) => chosen.join(''));
function agrees(code, x) {
  expect(formatValue(x, code)).toBe(numfmt(code, x, { nbsp: false }));
}

// At most 15 digits, so that ties are real ones. Rounding past that is covered by the cases below.
const amounts = fc
  .tuple(fc.integer({ min: -1e12, max: 1e12 }), fc.nat(9))
  .map(([digits, decimals]) => Number(`${digits}e-${decimals}`));

test('fixed formats', () => {
  const section = pieces(
    ['', '"$"', '[Red]', '_('],
    ['0', '#', '#,##0', '000', '?0', '00-00'],
    ['', '.0', '.00', '.0#', '.0??'],
    ['', '%', ' "kg"', '_)'],
  );
  const codes = fc.array(section, { minLength: 1, maxLength: 3 }).map((sections) => sections.join(';'));
  fc.assert(fc.property(codes, amounts, agrees), { numRuns: 3000 });
});

test('General and scientific formats', () => {
  const codes = fc.constantFrom('General', '0.00E+00', '0.0000E+0', '0E+00');
  fc.assert(fc.property(codes, amounts, agrees), { numRuns: 2000 });
});

test('dates and times', () => {
  const codes = pieces(
    ['yyyy-mm-dd ', 'm/d/yy ', 'ddd d mmm ', 'dddd, mmmm d ', ''],
    ['h:mm', 'hh:mm:ss', 'h:mm AM/PM', 'mm:ss.0'],
  );
  const moments = fc.integer({ min: 61 * 86_400, max: 80_000 * 86_400 }).map((seconds) => seconds / 86_400);
  fc.assert(fc.property(codes, moments, agrees), { numRuns: 2000 });
});

test.each([
  ['Excel scales by a comma before the point too', '#,.#,', 1234567, '1.2'],
  ['Excel keeps the minus of a zero if a text section follows', '0.0;@', -0.01, '-0.0'],
  ['Excel counts negative elapsed time from zero', '[h]', -1.2, '-28'],
  ['Excel truncates some doubles at the 15th digit', '0.000000000000', -130.9899999999907, '-130.989999999990'],
])('on purpose: %s', (_, code, x, excel) => {
  expect(formatValue(x, code)).toBe(excel);
  expect(numfmt(code, x)).not.toBe(excel);
});
