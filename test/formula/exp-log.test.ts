import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, ln } from '../../src/formula/numbers/exp-log.js';
import { exactDecimal } from '../../src/number/decimal.js';

const Wide = Decimal.clone({ precision: 45 });
const scaled = (exponents) =>
  fc
    .tuple(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })), fc.noBias(fc.integer(exponents)))
    .map(([digits, exponent]) => (digits / 1.1e9) * 10 ** exponent);
const signed = (sizes) => fc.tuple(sizes, fc.boolean()).map(([x, isNegative]) => (isNegative ? -x : x));

test.each([
  ['exp', exp, signed(scaled({ min: -4, max: 2 }))],
  ['ln', ln, scaled({ min: -30, max: 30 })],
  ['ln', ln, signed(scaled({ min: -14, max: -1 })).map((x) => 1 + x)],
])('%s is the double nearest to the truth', (name, ours, inputs) => {
  const property = fc.property(inputs, (x) => {
    expect(ours(x)).toBe(Number(new Wide(exactDecimal(x))[name]().toString()));
  });
  fc.assert(property, { seed: 17, numRuns: 400 });
});

test('the ends of their ranges', () => {
  expect([exp(0), exp(710), exp(-800), ln(1), ln(0), ln(-1)]).toEqual([1, Infinity, 0, 0, -Infinity, Number.NaN]);
});
