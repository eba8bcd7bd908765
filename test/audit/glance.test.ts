import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Glance } from '../../src/audit/cells/glance.js';
import { auditWorkbook } from '../../src/index.js';
import { book } from '../helpers.js';

const FORMATS = [
  undefined,
  '0',
  '0.00',
  '#,##0.000;(0.0)',
  '0.0%',
  '0.00E+00',
  '##0.0E+0',
  '# ?/?',
  '0.0,',
  '"x"',
  '0.000000000000',
  14,
];
const integer = (max) => fc.noBias(fc.integer({ min: -max, max }));
const scaled = (digits) => fc.tuple(digits, fc.nat(18)).map(([n, places]) => n / 10 ** places);
const numbers = fc.oneof(
  scaled(integer(1e15)),
  scaled(integer(1e5)),
  scaled(integer(1e4)).map(Math.fround),
  fc.tuple(integer(1e9), integer(1e4)).map(([a, b]) => (a + b) / 100 - a / 100),
  fc.tuple(integer(1e6), integer(999)).map(([a, b]) => (a / 100) * (b / 7)),
  fc.tuple(fc.integer({ min: -6, max: 15 }), integer(9)).map(([power, steps]) => 10 ** power * (1 + steps * 1e-13)),
  integer(2 ** 47).map((n) => n / 2 ** 32),
);
const cells = fc.oneof(
  numbers.map((value) => ({ value })),
  numbers.map((value) => ({ raw: `${value}` })),
  numbers.map((value) => ({ raw: value.toPrecision(20) })),
  numbers.map((value) => ({ value, formula: `${value}`.toUpperCase() })),
);

test('a quick look gives the counts, the map and the totals that a close one does', async () => {
  // A spy would record each of its many calls.
  const { look } = Glance.prototype;
  onTestFinished(() => {
    Glance.prototype.look = look;
  });
  let taken = 0;
  const holds = async (column) => {
    const source = book(column.map((cell) => FORMATS.map((format) => ({ ...cell, format }))));
    Glance.prototype.look = function (...args) {
      const isTaken = look.apply(this, args);
      taken += Number(isTaken);
      return isTaken;
    };
    const quick = await auditWorkbook(source, { maxExamples: 1 });
    Glance.prototype.look = () => false;
    expect(quick).toEqual(await auditWorkbook(source, { maxExamples: 1 }));
  };
  await fc.assert(fc.asyncProperty(fc.array(cells, { minLength: 300, maxLength: 400 }), holds), {
    numRuns: 8,
    endOnFailure: true,
  });
  expect(taken).toBeGreaterThan(5000);
});
