// A quadratic way through any of these would use up the steps that replay may take, and give a warning.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { book } from '../helpers.js';
import { audited, f, modelOf, resultsOf, spill, startWithFewSteps } from './helpers.js';

startWithFewSteps();

const ROWS = 3000;
const amount = (row) => ((row * 7919) % 100_003) / 100;
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

async function expectAllIdentical(rows, formulas = rows.length) {
  const { report, loud } = await audited(modelOf(rows), { maxExamples: 1 });
  expect([report.replay, report.warnings, loud]).toEqual([
    { formulas, replayed: formulas, identical: formulas, unchecked: [] },
    [],
    [],
  ]);
}

test('a chain of 30,000 cells, asked for from its far end', async () => {
  const count = 30_000;
  await expectAllIdentical(range(count).map((row) => [f(`A${row + 1}+1`, count - row + 1)]));
});

test('running totals', async () => {
  let sum = 0;
  await expectAllIdentical(
    range(ROWS).map((row) => {
      sum += amount(row);
      return [amount(row), f(`SUM(A$1:A${row})`, sum, '0.00')];
    }),
  );
});

test('running totals of formulas, asked for from the last one up', async () => {
  const rows = range(ROWS).map((row) => [
    f(`C${ROWS + 1 - row}`, ROWS + 1 - row),
    f('1', 1),
    f(`SUM(B$1:B${row})`, row),
  ]);
  await expectAllIdentical(rows, 3 * ROWS);
});

test.each([
  ['VLOOKUP', (row) => f(`VLOOKUP("K${ROWS + 1 - row}",$A$1:$B$${ROWS},2,FALSE)`, ROWS + 1 - row)],
  ['a sorted MATCH', (row) => f(`MATCH(B${row}+0.5,B:B)`, row)],
  ['SUMIF by a key', (row) => f(`SUMIF(A:A,A${row},B:B)`, row)],
  ['SUMIF by one of two groups', (row) => f(`SUMIF(C:C,C${row},B:B)`, (ROWS / 2) * (ROWS / 2 + 1 - (row % 2)))],
  ['a running COUNTIF', (row) => f(`COUNTIF(C$1:C${row},C${row})`, Math.ceil(row / 2))],
  ['shares of a total', (row) => f(`B${row}/SUM(B:B)`, row / ((ROWS * (ROWS + 1)) / 2))],
  ['RANK', (row) => f(`RANK(B${row},B:B,1)`, row)],
  ['distances from a median', (row) => f(`B${row}-MEDIAN($B:$B)`, row - (ROWS + 1) / 2)],
])('a column of %s', (_, formula) =>
  expectAllIdentical(range(ROWS).map((row) => [`k${row}`, row, row % 2, formula(row)])),
);

test('when the steps run out, small formulas are still replayed, and the audit says so', async () => {
  const count = 2000;
  const rows = range(count).map((row) => [1, f(`SUM(A${row}:A$${count})`, count + 1 - row), f(`A${row}*2`, 2)]);
  const { report, loud } = await audited(book(rows), { maxExamples: 1 });
  expect([report.warnings.map(({ code }) => code), loud]).toEqual([['replay-limit'], []]);
  expect(report.replay.replayed).toBeGreaterThan(count);
  expect(report.replay.replayed).toBeLessThan(2 * count);
});

test('shared tallies and indexes give what plain loops give, in any order', async () => {
  const ends = fc.array(fc.tuple(fc.integer({ min: 1, max: 200 }), fc.nat(3)), { minLength: 10, maxLength: 30 });
  const holds = async (asked) => {
    const key = (row) => (row * row) % 5;
    const rows = range(200).map((row) => [key(row), row % 9 === 0 ? null : amount(row)]);
    const expected = {};
    for (const [index, [end, wanted]] of asked.entries()) {
      const sum = (takes) => range(end).reduce((total, row) => total + (takes(row) ? (rows[row - 1][1] ?? 0) : 0), 0);
      const found = range(200).find((row) => row >= end && key(row) === wanted);
      const formulas = [
        `SUM(B$1:B${end})`,
        `SUMIF(A$1:A${end},${wanted},B$1:B${end})`,
        `MATCH(${wanted},A${end}:A200,0)`,
      ];
      rows[index].push(...formulas.map((formula) => f(formula, 0)));
      expected[`C${index + 1}`] = sum(() => true);
      expected[`D${index + 1}`] = sum((row) => key(row) === wanted);
      expected[`E${index + 1}`] = found ? found - end + 1 : '#N/A';
    }
    expect(await resultsOf(book(rows))).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(ends, holds), { numRuns: 15 });
});

test('many small spills, and a large one that each row reads', async () => {
  const rows = range(ROWS).map((row) => [
    spill(`A${row}:B${row}`, `C${row}*{1,2}`, row),
    2 * row,
    row === 1 ? spill(`C1:C${ROWS}`, `SEQUENCE(${ROWS})`, 1) : row,
  ]);
  await expectAllIdentical(rows, 3 * ROWS);
});
