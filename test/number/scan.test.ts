import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { viewOf } from '../../src/container/bytes.js';
import { roundingInterval } from '../../src/index.js';
import { referenceValue } from '../../src/number/rule.js';
import { NumberScanner } from '../../src/number/scan.js';

const scanner = new NumberScanner();
// The digits after the text must not be taken for a part of it.
const scan = (text) => (scanner.scan(viewOf(Buffer.from(`${text}555`)), 0, text.length) ? scanner.value : Number.NaN);
const everyday = fc.tuple(fc.integer({ min: 1, max: 2 ** 53 - 1 }), fc.nat(19)).map(([n, e]) => n / 10 ** e / 7);

test.each(['0', '-0', '4.5999999999999996', '-130.98999999999069', '1.9210999999999999E-2', '.5', '5.', '1.5E+1'])(
  'reads %s itself',
  (text) => expect(scan(text)).toBe(Number(text)),
);

test.each(['', '-', '.', '1E', '1E-', '1 ', '1.2.3', '1E+400', '9007199254740993', '1234567890123456789012'])(
  'leaves %j to parseRaw',
  (text) => expect(scan(text)).toBeNaN(),
);

test.each([
  ['17 digits', everyday.map((x) => x.toPrecision(17).toUpperCase())],
  ['few digits', fc.stringMatching(/^-?[01]{0,2}\.?[01]{0,2}([eE][+-]?1)?$/)],
  ['any digits', fc.stringMatching(/^-?[0-9]{1,10}\.[0-9]{0,12}(E-[0-9])?$/)],
  [
    'texts next to a midpoint',
    fc.tuple(everyday, fc.integer({ min: 17, max: 20 })).map(([x, n]) => roundingInterval(x).high.slice(0, n)),
  ],
  ['exact midpoints', fc.integer({ min: 2 ** 51, max: 2 ** 53 - 1 }).map((n) => roundingInterval(n).high)],
])('agrees with the platform on %s, or gives up', (_, texts) => {
  const agrees = (text) => {
    const x = scan(text);
    if (Number.isNaN(x)) return;
    expect(x).toBe(Number(text));
    if (scanner.isPlain) expect(new Decimal(text).toFixed()).toBe(text);
    if (scanner.isShort) expect(referenceValue(x)).toBe(x + 0);
  };
  fc.assert(fc.property(texts, agrees), { numRuns: 4000 });
});
