import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { excelCompare, toExcelNumber } from '../../src/index.js';
import * as math from '../../src/math/index.js';

const MODES = ['UP', 'DOWN', 'CEILING', 'FLOOR', 'HALF_UP', 'HALF_DOWN', 'HALF_EVEN'];
const refusal = expect.objectContaining({ name: 'FidelityError' });

describe('roundTo', () => {
  test.each([
    [0.663125, 5, { basis: 'exact' }, 0.66312],
    [0.663125, 5, { basis: 'shortest' }, 0.66313],
    [0.663125, 5, { basis: 'exact', guardDigits: 3 }, 0.66313],
    [2.345, 2, {}, 2.35],
    [2.345, 1, {}, 2.3],
    [0.049999999999999975, 1, {}, 0.1],
    [1250, -2, {}, 1300],
    [0.1 + 0.2, 1, { mode: 'UP' }, 0.3],
    [22222.09482, 5, { mode: 'DOWN' }, 22222.09482],
    [-0.001, 1, {}, 0],
    [Infinity, 1, {}, Infinity],
    [1.5, 1, { mode: 'UNNECESSARY' }, 1.5],
  ])('%d to %i with %j', (x, decimals, options, result) => expect(math.roundTo(x, decimals, options)).toBe(result));

  // The table in the documentation of java.math.RoundingMode.
  test.each([
    [2.5, [3, 2, 3, 2, 3, 2, 2]],
    [1.6, [2, 1, 2, 1, 2, 2, 2]],
    [-1.1, [-2, -1, -1, -2, -1, -1, -1]],
    [-5.5, [-6, -5, -5, -6, -6, -5, -6]],
  ])('%d in each mode', (x, results) => {
    expect(MODES.map((mode) => math.roundTo(x, 0, { mode }))).toEqual(results);
    expect(MODES.map((mode) => math.roundToInt(x, mode))).toEqual(results);
  });

  test.each([
    [43],
    [0.5],
    [0, { mode: 'UNNECESSARY' }],
    [0, { mode: 'toString' }],
    [0, { basis: 'x' }],
    [0, { guardDigits: -1 }],
  ])('refuses %d with %j', (decimals, options) => expect(() => math.roundTo(1.5, decimals, options)).toThrow(refusal));

  const amounts = fc
    .double({ min: -1e9, max: 1e9, noNaN: true })
    .chain((x) => fc.constantFrom(x, Number(x.toFixed(3))));
  const settings = fc.record({ mode: fc.constantFrom(...MODES), basis: fc.constantFrom('excel', 'shortest', 'exact') });
  const decimals = fc.integer({ min: -3, max: 5 });

  test('is idempotent', () => {
    const holds = (x, places, options) => {
      // The double nearest to 0.1 is above it, so on the exact basis a directed mode moves it again.
      fc.pre(options.basis !== 'exact' || options.mode.startsWith('HALF'));
      const once = math.roundTo(x, places, options);
      expect(math.roundTo(once, places, options)).toBe(once);
    };
    fc.assert(fc.property(amounts, decimals, settings, holds), { numRuns: 500 });
  });

  test('is monotonic', () => {
    const holds = (a, step, places, options) => {
      const b = a + step;
      // Excel's own digits are out of order where it truncates one double and rounds its neighbour.
      fc.pre(options.basis !== 'excel' || toExcelNumber(a) <= toExcelNumber(b));
      expect(math.roundTo(a, places, options)).toBeLessThanOrEqual(math.roundTo(b, places, options));
    };
    fc.assert(fc.property(amounts, fc.constantFrom(1e-12, 1e-7, 0.001, 3), decimals, settings, holds), {
      numRuns: 500,
    });
  });
});

describe('comparison without an epsilon', () => {
  test('constants, and the last affected decimal', () => {
    expect([math.MAXIMUM_DEFAULT_DECIMALS, math.MAXIMUM_POSSIBLE_DECIMALS]).toEqual([14, 42]);
    expect([0.01, 1, 10, 365.12, 10000, 1e14, 1e300, Number.NaN].map(math.getLastAffectedDecimal)).toEqual([
      14, 14, 13, 12, 10, 0, 0, 0,
    ]);
    expect([0.7 + 0.1, 1e-15, 1e300, 2 ** 53, Number.NaN].map(math.round)).toEqual([
      0.8,
      0,
      1e300,
      2 ** 53,
      Number.NaN,
    ]);
  });

  test.each([
    [0.7 + 0.1, 0.8, undefined, 0],
    [1, 1.00000000000001, undefined, -1],
    [9.99999999999995, 10, undefined, 0],
    [0.3, 0.2, 0.1, 1],
    [9.95, 10.01, 0.1, 0],
    [1e-18, 2e-18, 1e-20, -1],
    [1, 1, 0, 0],
    [Number.NaN, Number.NaN, undefined, 0],
    [Number.NaN, Infinity, undefined, 1],
  ])('compare(%d, %d, %s)', (a, b, accuracy, result) => {
    expect([math.compare(a, b, accuracy), math.equals(a, b, accuracy)]).toEqual([result, result === 0]);
  });

  test.each([-1, Infinity, Number.NaN])('refuses the accuracy %d', (accuracy) =>
    expect(() => math.compare(1, 2, accuracy)).toThrow(refusal),
  );

  test('is antisymmetric', () => {
    const pairs = fc.double().chain((a) =>
      fc.tuple(
        fc.constant(a),
        fc.oneof(
          fc.double(),
          fc.nat(200).map((n) => a * (1 + n * 2 ** -52)),
        ),
      ),
    );
    fc.assert(
      fc.property(pairs, ([a, b]) => math.compare(a, b) + math.compare(b, a) === 0),
      { numRuns: 500 },
    );
  });

  test('the predicates are null-safe', () => {
    const values = [null, Number.NaN, 1e-15, 2, -Infinity];
    expect(values.map(math.isZero)).toEqual([false, false, true, false, false]);
    expect(values.map(math.isPositive)).toEqual([false, false, false, true, false]);
    expect(values.map(math.isNegative)).toEqual([false, false, false, false, true]);
    expect(values.map(math.isFinite)).toEqual([false, false, true, true, false]);
    expect(values.map(math.isNumber)).toEqual([false, false, true, true, true]);
    expect([math.equals(null, null), math.equals(null, 0), math.asDouble(null), math.asDouble(2n)]).toEqual([
      true,
      false,
      null,
      2,
    ]);
  });

  test("Excel's own comparison", () => {
    expect(excelCompare(4.000000000000004, 4.000000000000005)).toBe(-1);
    expect(excelCompare(4.000000000000005, 4.000000000000006)).toBe(0);
    expect(excelCompare(1e-300, 0)).toBe(1);
  });
});

describe("Guava's set", () => {
  test.each([
    ['roundToLong', [-(2 ** 63), 'DOWN'], -(2n ** 63n)],
    ['roundToBigInteger', [2 ** 80, 'UNNECESSARY'], 2n ** 80n],
    ['roundToInt', [0.49999999999999994, 'HALF_UP'], 0],
    ['isMathematicalInteger', [Infinity], false],
    ['isPowerOfTwo', [5e-324], true],
    ['isPowerOfTwo', [3], false],
    ['log2', [8], 3],
    ['log2', [Math.SQRT2, 'HALF_DOWN'], 1],
    ['log2', [Math.SQRT2 - 2 ** -52, 'HALF_UP'], 0],
    ['log2', [0.3, 'DOWN'], -1],
    ['factorial', [20], 2432902008176640000],
    ['factorial', [171], Infinity],
    ['fuzzyEquals', [Infinity, Infinity, 0], true],
    ['fuzzyCompare', [1, Number.NaN, Infinity], -1],
    ['mean', [[Number.MAX_VALUE, -Number.MAX_VALUE, 3]], 1],
    ['mean', [new Set([1n, 2])], 1.5],
  ])('%s, case %#', (name, args, result) => expect({ ...math }[name](...args)).toBe(result));

  test.each([
    ['roundToInt', [2 ** 31, 'DOWN']],
    ['roundToLong', [2 ** 63, 'DOWN']],
    ['roundToBigInteger', [Number.NaN, 'DOWN']],
    ['log2', [0, 'UP']],
    ['log2', [3, 'UNNECESSARY']],
    ['factorial', [-1]],
    ['fuzzyEquals', [1, 1, -1]],
    ['mean', [[]]],
    ['mean', [[Infinity]]],
  ])('%s refuses %j', (name, args) => expect(() => ({ ...math })[name](...args)).toThrow(refusal));
});
