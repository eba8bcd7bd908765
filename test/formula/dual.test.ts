import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  add,
  divide,
  intendedOf,
  multiply,
  rough,
  subtract,
  typed,
  wholePower,
} from '../../src/formula/numbers/dual.js';
import { roundPlaces } from '../../src/formula/numbers/rounding.js';
import { roundTo } from '../../src/math/round.js';
import { exactDecimal } from '../../src/number/decimal.js';

const Wide = Decimal.clone({ precision: 200 });
const decimals = fc
  .tuple(fc.noBias(fc.integer({ min: -1e12, max: 1e12 })), fc.integer({ min: -24, max: 8 }))
  .filter(([digits]) => digits !== 0)
  .map(([digits, exponent]) => `${digits}e${exponent}`);
const STEPS = [
  [add, (a, b) => a + b, 'plus'],
  [subtract, (a, b) => a - b, 'minus'],
  [multiply, (a, b) => a * b, 'times'],
  [divide, (a, b) => a / b, 'div'],
];

test('one side is plain double arithmetic, and the other is within its stated doubt of the truth', () => {
  const chains = fc.tuple(decimals, fc.array(fc.tuple(fc.constantFrom(...STEPS), decimals), { maxLength: 8 }));
  fc.assert(
    fc.property(chains, ([first, steps]) => {
      let [dual, double, truth] = [typed(Number(first)), Number(first), new Wide(first)];
      for (const [[ours, plain, method], operand] of steps)
        [dual, double, truth] = [
          ours(dual, typed(Number(operand))),
          plain(double, Number(operand)),
          truth[method](operand),
        ];
      expect(dual.stored).toBe(double);
      const error = truth.minus(exactDecimal(dual.high)).minus(exactDecimal(dual.low)).abs();
      expect(error.toNumber()).toBeLessThanOrEqual(dual.doubt);
      if (steps.every(([[, , method]]) => method === 'times' || method === 'div'))
        expect(dual.doubt).toBeLessThan(Math.abs(dual.high) * 1e-28);
    }),
    { numRuns: 1000 },
  );
});

test('a long sum of cents comes out as the sum in whole cents', () => {
  const cents = fc.array(fc.integer({ min: -1e10, max: 1e10 }), { minLength: 200, maxLength: 400 });
  fc.assert(
    fc.property(cents, (terms) => {
      const sum = terms.map((term) => typed(term / 100)).reduce(add);
      expect(intendedOf(sum)).toBe(terms.reduce((a, b) => a + b) / 100);
    }),
    { numRuns: 30 },
  );
});

test.each([
  ['a third, three times', multiply(divide(typed(1), typed(3)), typed(3)), 1],
  ['a third', divide(typed(1), typed(3)), undefined],
  ['1.1 to the 10th', wholePower(typed(1.1), 10), 2.5937424601],
  ['what a large number swallowed', subtract(add(typed(1e15), typed(0.01)), typed(1e15)), 0.01],
  ['a difference of pasted results', subtract(rough(0.1 + 0.2), typed(0.3)), 0],
  ['a cent between two large amounts', subtract(typed(9999999999999.99), typed(9999999999999.98)), 0.01],
  ['a logarithm', rough(Math.LN2), undefined],
])('the intended number of %s', (_, dual, intended) => expect(intendedOf(dual)).toBe(intended));

test('a recurrence whose doubt has outgrown it is not taken for zero', () => {
  let left = typed(1000);
  for (let year = 0; year < 300; year++) left = subtract(left, multiply(left, typed(0.3)));
  expect(left.high / new Wide(0.7).pow(300).times(1000).toNumber()).toBeCloseTo(1, 14);
});

test('the fast rounding is roundTo', () => {
  const numbers = fc.oneof(
    decimals.map(Number),
    fc.double({ min: -1e18, max: 1e18, noNaN: true }),
    fc.integer().map((n) => n / 1000),
  );
  fc.assert(
    fc.property(
      numbers,
      fc.integer({ min: -8, max: 20 }),
      fc.constantFrom('HALF_UP', 'UP', 'DOWN'),
      (x, places, mode) => {
        expect(roundPlaces(x, places, mode) + 0).toBe(roundTo(x, places, { mode }));
      },
    ),
    { numRuns: 3000 },
  );
});
