// Results of OpenJDK 17 and glibc, and for JDK 19 of its specification.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleToString, floatToString, formatFixed } from '../../src/java/index.js';
import { fromBits } from '../../src/number/exact.js';

test.each([
  [1, '1.0'],
  [-0, '-0.0'],
  [0.001, '0.001'],
  [0.0009, '9.0E-4'],
  [9999999, '9999999.0'],
  [1e7, '1.0E7'],
  [Number.NaN, 'NaN'],
  [-Infinity, '-Infinity'],
  [5e-324, '4.9E-324'],
  [2 ** -31, '4.656612873077393E-10', '4.6566128730773926E-10'],
  [2 ** 60, '1.152921504606847E18', '1.15292150460684698E18'],
  [1e23, '1.0E23', '9.999999999999999E22'],
  [2e23, '2.0E23', '1.9999999999999998E23'],
  [fromBits(0x45cda56a4b0835bfn), '1.8350079999999999E28', '1.835008E28'],
])('the double %d', (x, modern, legacy = modern) => {
  expect([doubleToString(x), doubleToString(x, { jdk: 21 }), doubleToString(x, { jdk: 17 })]).toEqual([
    modern,
    modern,
    legacy,
  ]);
});

test.each([
  [5.7, '5.7'],
  [1e-45, '1.4E-45'],
  [1e39, 'Infinity'],
  [6.0214271e18, '6.021427E18', '6.0214271E18'],
  [1.4153757e13, '1.4153757E13', '1.41537575E13'],
])('the float %d', (x, modern, legacy = modern) => {
  expect([floatToString(x), floatToString(x, { jdk: 8 })]).toEqual([modern, legacy]);
});

test.each([
  [0.644696875, 8, '0.64469688', '0.64469687'],
  [2.5, 0, '3', '2'],
  [0.5, 0, '1', '0'],
  [-0.001, 1, '-0.0', '-0.0'],
  [0.1, 20, '0.10000000000000000000', '0.10000000000000000555'],
  [-Infinity, 2, '-Infinity', '-inf'],
])('%d to %i places', (x, decimals, java, c) => {
  expect([formatFixed(x, decimals), formatFixed(x, decimals, { style: 'c' })]).toEqual([java, c]);
});

test('bad arguments are refused', () => {
  expect(() => formatFixed(1, -1)).toThrow(/decimals/);
  expect(() => formatFixed(1, 1, { style: 'go' })).toThrow(/style/);
  expect(() => doubleToString(1, { jdk: Number.NaN })).toThrow(/jdk/);
});

test('the shortest text reads back', () => {
  fc.assert(
    fc.property(fc.double(), (x) => Object.is(Number(doubleToString(x)), x)),
    { numRuns: 2000 },
  );
  fc.assert(
    fc.property(fc.float(), (x) => Object.is(Math.fround(Number(floatToString(x))), x)),
    { numRuns: 2000 },
  );
});
