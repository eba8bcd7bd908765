import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainText } from '../../src/number/layout.js';
import { ExactSum } from '../../src/number/sum.js';

const Wide = Decimal.clone({ precision: 200 });
const sumOf = (numbers) => numbers.reduce((sum, number) => sum.add(number), new ExactSum());

test.each([
  [[], '0'],
  [[0.1, 0.2], '0.3'],
  [[0.1 + 0.2, -0.3], '0'],
  [[1e20, 1e-20, -1e20], '0.00000000000000000001'],
  [[-999_999_999_999_999, -0.01], '-999999999999999.01'],
])('the sum of %j is %s', (numbers, text) => expect(plainText(sumOf(numbers).digits)).toBe(text));

test('a sum of decimals is exact, in one piece or two', () => {
  const decimal = fc
    .tuple(fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n), fc.integer({ min: -30, max: 10 }))
    .map(([digits, power]) => `${digits}e${power}`);
  fc.assert(
    fc.property(fc.array(decimal), fc.array(decimal), (first, second) => {
      const sum = sumOf(first.map(Number)).addSum(sumOf(second.map(Number)));
      expect(plainText(sum.digits)).toBe(Wide.sum(0, ...first, ...second).toFixed());
    }),
    { seed: 7, numRuns: 300 },
  );
});
