import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Axis } from '../../src/web/sheet/axis.js';

test('an axis agrees with adding up every size', () => {
  const index = fc.integer({ min: 1, max: 1100 });
  const changes = fc.array(fc.tuple(index, fc.constantFrom(0, 0, 7, 500)), { maxLength: 60 });
  fc.assert(
    fc.property(
      index,
      fc.constantFrom(0, 255, 256, 700),
      fc.constantFrom(0, 20),
      changes,
      (first, more, usual, list) => {
        const axis = new Axis(first, first + more, usual);
        const sizes = new Map(Array.from({ length: more + 1 }, (_, at) => [first + at, usual]));
        for (const [at, size] of list) {
          axis.resize(at, size);
          if (sizes.has(at)) sizes.set(at, size);
        }
        const shown = [...sizes].filter(([, size]) => size > 0);
        const found = shown.map(([at]) => [axis.offset(at), axis.indexAt(axis.offset(at + 1) - 1), axis.next(at, -1)]);
        let total = 0;
        const expected = shown.map(([at, size], place) => {
          total += size;
          return [total - size, at, shown[place - 1]?.[0]];
        });
        expect([found, axis.total, axis.shown(1, Infinity)]).toEqual([expected, total, shown.map(([at]) => at)]);
        expect(axis.count(300, 900)).toBe(shown.filter(([at]) => at >= 300 && at <= 900).length);
      },
    ),
  );
});
