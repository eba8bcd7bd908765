import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains } from '../../src/cell/address.js';
import { RangeIndex } from '../../src/cell/range-index.js';

test('an index finds the ranges that trying each would find, in their order', () => {
  const place = fc.integer({ min: 1, max: 40 });
  const length = fc.oneof(fc.nat(5), fc.nat(70), fc.constant(16_000));
  const range = fc
    .tuple(place, place, length, length)
    .map(([top, left, down, across]) => ({ top, left, bottom: top + down, right: left + across }));
  fc.assert(
    fc.property(fc.array(range, { maxLength: 60, size: 'max' }), place, place, (ranges, row, column) => {
      const found = new RangeIndex(ranges, (each) => each).at(row, column);
      expect(found).toEqual(ranges.filter((each) => contains(each, row, column)));
    }),
  );
});
