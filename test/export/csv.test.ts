// CSV is written straight from a batch's bytes. These hold that path to the plain one, through cells and strings.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { viewOf } from '../../src/container/bytes.js';
import { CsvWriter } from '../../src/export/csv/writer.js';
import { FieldReader } from '../../src/import/values/views.js';
import { valueText } from '../../src/number/excel.js';
import { referenceValue } from '../../src/number/rule.js';
import { writeValue } from '../../src/number/write.js';
import { openBook } from '../../src/open.js';
import { LIKENESS } from '../../src/text/amount.js';
import { book } from '../helpers.js';

const integers = fc.noBias(fc.integer({ min: 1, max: 2 ** 53 - 1 }));
const magnitudes = fc.oneof(
  fc.tuple(integers, fc.nat(24)).map(([n, e]) => n / 10 ** e / 7),
  fc.tuple(fc.nat(1e6), fc.nat(9)).map(([n, e]) => n / 10 ** e),
  // Where Excel cuts, and on either side of a power of ten.
  integers.map((n) => Math.floor(n / 2 ** (5 + (n % 17))) / 2 ** 32),
  fc
    .tuple(fc.integer({ min: -8, max: 16 }), fc.integer({ min: -9, max: 9 }))
    .map(([e, n]) => Number(`1e${e}`) * (1 + n * 2 ** -53)),
);
const doubles = fc.tuple(magnitudes, fc.boolean()).map(([x, isNegative]) => (isNegative ? -x : x));

test('writeValue spells the digits of the exact rule', () => {
  const bytes = Buffer.alloc(40, '7');
  const inRange = doubles.filter((x) => Math.abs(x) >= 1e-7 && Math.abs(x) < 1e14);
  fc.assert(
    fc.property(
      inRange,
      (x) => bytes.toString('latin1', 3, writeValue(viewOf(bytes), 3, x)) === valueText(referenceValue(x)),
    ),
    { numRuns: 30_000 },
  );
});

const format = fc.constantFrom(undefined, 4, 14, 22, 46, '@', '[<10]0;yyyy');
const texts = fc
  .array(fc.constantFrom(...'=+-@\t\r\n ,;"1.()%$€−＝１aé東\u00a0😀|§', '_xD800_', '12'), { maxLength: 5 })
  .map((pieces) => pieces.join(''));
const cells = fc.oneof(
  fc.record({ value: doubles, format }),
  fc.record({ raw: fc.stringMatching(/^-?[019]{1,3}(\.[019]{0,3})?(E-?[19])?$/), format }),
  fc.record({ raw: fc.stringMatching(/^[1-9][0-9]{13,19}$/) }),
  texts,
  fc.record({ raw: texts, type: fc.constant('str') }),
);

async function written(bytes, delimiter, guards, isDirect) {
  const [writer, fields, said] = [new CsvWriter(delimiter, guards), new FieldReader({}, LIKENESS.amount), []];
  let direct = 0;
  for await (const batch of (await openBook(bytes)).batches()) {
    for (let cell = 0; cell < batch.length; cell++) {
      if (isDirect && writer.plainValue(batch, cell)) direct++;
      else writer.field(fields.read(batch.cell(cell), 'value'), batch.cell(cell));
      writer.endLine();
    }
  }
  const say = (message) => said.push(message);
  fields.report(say, say);
  return { direct, result: [Buffer.from(writer.take()).toString(), writer.guarded, said] };
}

test('the text, the guards, the warnings and the notes are the same on both paths', async () => {
  let directCells = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(cells, { minLength: 100, maxLength: 200 }),
      fc.constantFrom(...',;\t |.-1§'),
      fc.boolean(),
      async (row, delimiter, guards) => {
        const { direct, result } = await written(book([row]), delimiter, guards, true);
        directCells += direct;
        expect(result).toEqual((await written(book([row]), delimiter, guards, false)).result);
      },
    ),
    { numRuns: 150 },
  );
  expect(directCells).toBeGreaterThan(3000);
});
