import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseRaw, round15, roundingInterval, toExcelNumber, toExcelText, truncate15 } from '../../src/index.js';
import { fromBits, toBits } from '../../src/number/exact.js';
import { excelDigits, valueText } from '../../src/number/excel.js';
import { isTruncated, referenceDigits, referenceNumber, referenceValue } from '../../src/number/rule.js';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

describe("Excel's digits", () => {
  test.each([
    ['-130.98999999999069', '-130.98999999999', -130.98999999999],
    ['4.5999999999999996', '4.6', 4.6],
    ['0.79999999999999993', '0.8', 0.8],
    ['0.9986108111631975', '0.998610811163197', 0.998610811163197],
    ['100000000000000.5', '100000000000000', 100000000000000],
    ['123456789012344.5', '123456789012344', 123456789012344],
    ['22222.09482', '22222.0948199999', 22222.09482],
    ['66666.09482', '66666.09482', 66666.09482],
    ['5.6999998092651367', '5.69999980926513', 5.69999980926513],
    ['0.31999999284744263', '0.319999992847443', 0.319999992847443],
    ['999999.9999999999', '1000000', 1e6],
    ['-0', '0', 0],
    ['12345678901234567890', '12345678901234600000', 1.23456789012346e19],
    ['1.2345678901234568E+20', '1.23456789012346E+20', 1.23456789012346e20],
    ['9.999999999999999e-19', '0.000000000000000001', 1e-18],
    ['9.999999999999999e-20', '1E-19', 1e-19],
    ['1.2345678901234577e+99', '1.2345678901235E+99', 1.23456789012346e99],
    ['1.7976931348623157e+308', '1.7976931348623E+308', 1.79769313486231e308],
    ['5e-324', '0', 5e-324],
  ])('%s reads %s', (raw, text, value) => {
    expect(toExcelText(parseRaw(raw))).toBe(text);
    expect(toExcelNumber(parseRaw(raw))).toBe(value);
  });

  test('round15 never truncates, and truncate15 never rounds', () => {
    expect(round15(-130.9899999999907)).toBe(-130.989999999991);
    expect(truncate15('12345678901234567')).toBe(12345678901234500);
    expect(truncate15('4.5999999999999996')).toBe(4.59999999999999);
    expect(truncate15(4.6)).toBe(4.6);
    expect(truncate15(`1e-${'9'.repeat(400)}`)).toBe(0);
  });

  test.each([toExcelNumber, toExcelText, round15, truncate15, roundingInterval])('%o refuses NaN and Infinity', (f) => {
    for (const x of [Number.NaN, Infinity, null]) expect(() => f(x)).toThrow(/not a finite number/);
  });

  test('plain text has no exponent', () => {
    expect([1e21, -1.5e-7, 12.5].map(valueText)).toEqual(['1000000000000000000000', '-0.00000015', '12.5']);
  });
});

describe('the fast path', () => {
  const nudged = (centres) =>
    fc
      .tuple(centres, fc.integer({ min: -3, max: 3 }), fc.constantFrom(1, -1))
      .map(([x, ulps, sign]) => sign * fromBits(toBits(x) + BigInt(ulps)));
  const fifteen = fc.integer({ min: 1e14, max: 1e15 - 1 });
  const exponent = fc.integer({ min: -25, max: 3 });
  const sixteenths = fc.integer({ min: 1e11, max: 1e15 }).chain((n) => fc.nat(15).map((k) => n + k / 16));

  test.each([
    ['any double', finite],
    ['near ties', nudged(fc.tuple(fifteen, exponent).map(([n, e]) => Number(`${n}5e${e}`)))],
    ['exact ties', nudged(sixteenths)],
    ['near clean numbers', nudged(fc.tuple(fifteen, exponent).map(([n, e]) => Number(`${n}e${e}`)))],
    ['near powers of ten', nudged(fc.integer({ min: -9, max: 16 }).map((e) => Number(`1e${e}`)))],
    ['multiples of 2^-32', fc.tuple(fc.nat(70_000), fc.nat(2 ** 32)).map(([n, k]) => n + k / 2 ** 32)],
    ['cents on the 2^-32 grid', fc.nat(7e6).map((cents) => Math.round((cents / 100) * 2 ** 32) / 2 ** 32)],
    ['the edges of truncation', nudged(fc.constantFrom(0.5, 1 - 2 ** -32, 65_536, 65_536 - 2 ** -32))],
  ])('agrees with the plain rule on %s', (_, doubles) => {
    const agrees = (x) => {
      if (x !== 0) expect(excelDigits(x)).toEqual(referenceDigits(x, isTruncated(x)));
      expect(toExcelNumber(x)).toBe(referenceValue(x));
      expect(round15(x)).toBe(referenceNumber(x, false));
      expect(toExcelNumber(toExcelNumber(x))).toBe(toExcelNumber(x));
    };
    fc.assert(fc.property(doubles, agrees), { numRuns: 3000 });
  });

  test('the plain rule agrees with decimal.js on the binary value', () => {
    const Wide = Decimal.clone({ precision: 1200 });
    const agrees = (x) => {
      const exact = new Wide(`0b${x.toString(2)}`);
      for (const truncate of [true, false]) {
        const { digits, point } = referenceDigits(x, truncate);
        const expected = exact.toSignificantDigits(15, truncate ? Decimal.ROUND_DOWN : Decimal.ROUND_HALF_DOWN);
        expect(new Wide(`0.${digits}e${point}`).toString()).toBe(expected.toString());
      }
    };
    fc.assert(fc.property(fc.oneof(sixteenths, fc.double({ min: 1e-20, max: 1e25, noNaN: true })), agrees));
  });
});

describe('parseRaw', () => {
  test.each([
    ['7.77711159064846E+017', 777711159064846000],
    ['+.5', 0.5],
    ['5.', 5],
    ['\n 12\n', 12],
    ['1e-999999999', 0],
    [`0.${'3'.repeat(10_000)}`, 1 / 3],
  ])('reads case %#', (raw, x) => expect(parseRaw(raw)).toBe(x));

  test.each(['', ' ', '0x10', '1,5', '1e999', 'NaN', 'Infinity', 'INF', '1_0', '1e', '.', '1 2', '١'])(
    'refuses %j',
    (raw) => expect(() => parseRaw(raw)).toThrow(expect.objectContaining({ code: 'invalid-number' })),
  );
});

describe('roundingInterval', () => {
  test('of the opening example', () => {
    expect(roundingInterval(-130.9899999999907)).toEqual({
      bits: 'c0605fae147ae000',
      previous: -130.9899999999907 - 2 ** -45,
      next: -130.9899999999907 + 2 ** -45,
      low: '-130.9899999999907009851085604168474674224853515625',
      high: '-130.9899999999906725633991300128400325775146484375',
      closed: true,
    });
  });

  test('is narrower below a power of two', () => {
    expect(roundingInterval(2 ** 53)).toMatchObject({ low: '9007199254740991.5', high: '9007199254740993' });
  });

  test('has midpoints that read back exactly when it is closed', () => {
    const holds = (x) => {
      const { low, high, previous, next, closed } = roundingInterval(x);
      expect([Number(low) + 0, Number(high) + 0]).toEqual(closed ? [x + 0, x + 0] : [previous + 0, next + 0]);
    };
    fc.assert(fc.property(finite, holds), { examples: [[0], [2 ** -1022], [Number.MAX_VALUE], [-5e-324]] });
  });
});
