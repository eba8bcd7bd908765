// Formula text is input. Whatever it is, the audit ends with a report and no error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../src/formula/functions/all.js';
import { traceCell } from '../../src/index.js';
import { book } from '../helpers.js';
import { DATA, RESULTS } from './cases.js';
import { audited, f, resultsOf } from './helpers.js';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const settings = seconds ? { numRuns: Infinity, interruptAfterTimeLimit: 1000 * seconds } : { numRuns: 60 };
const timeout = 1000 * seconds + 60_000;

const leaf = fc.constantFrom(
  ...[
    '0',
    '1',
    '-1',
    '2',
    '0.1',
    '2.5',
    '42829',
    '1E308',
    '1E-320',
    '1E15',
    '-1E9',
    '""',
    '"a*"',
    '">1"',
    '"1"',
    'TRUE',
    '#N/A',
    '',
  ],
  ...[
    'A1',
    'B2',
    'C3',
    'D2',
    'E9',
    'F1',
    'F2',
    'F3',
    'B1:B5',
    'A1:D5',
    'F1:F9',
    'B:B',
    '1:2',
    'XFD1048576',
    'A1:XFD1048576',
    '{1,2;3,4}',
  ],
  '1500130.99-1500000',
);
const { expression } = fc.letrec((again) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc
      .tuple(again('expression'), fc.constantFrom(...'+-*/^&=<:, '), again('expression'))
      .map((parts) => `(${parts.join('')})`),
    fc
      .tuple(
        fc.noBias(fc.constantFrom(...FUNCTIONS)),
        fc.array(again('expression'), { minLength: 6, maxLength: 6 }),
        fc.nat(6),
      )
      .map(([[name, definition], args, wanted]) => {
        const count = [wanted, 1, 2, 3, 4, 0].find((each) => definition.takes(each));
        return `${name}(${args.slice(0, count)})`;
      }),
  ),
}));
const damaged = fc
  .tuple(
    fc.constantFrom(...Object.values(RESULTS).flatMap(Object.keys)),
    fc.nat(30),
    fc.nat(2),
    fc.constantFrom(...'()[]{}"\'!#@$%:;,.- é', ''),
  )
  .map(([text, at, cut, char]) => text.slice(0, at) + char + text.slice(at + cut));
const results = fc.constantFrom(0, 1, 0.3, 1e300, 'x', true, '#N/A', '#REF!');
const bookOfFormulas = (cells) =>
  book(cells.map((cell, row) => [...(DATA[row] ?? [null, null, null, null]), null, cell]));

test.each([
  ['well-formed', expression],
  ['damaged', damaged],
])(
  'any %s formulas can be audited and traced',
  async (_, formulas) => {
    const holds = async (pairs) => {
      const wrong = pairs.map(([formula, result]) => f(formula || '0', result));
      const computed = await resultsOf(bookOfFormulas(wrong));
      // With their own results cached, they take the ways that only a matching result leads to.
      const right = wrong.map((cell, row) => f(cell.formula, computed[`F${row + 1}`] ?? 0));
      for (const source of [wrong, right].map(bookOfFormulas)) {
        const { report } = await audited(source);
        expect(JSON.parse(JSON.stringify(report)).replay.formulas).toBe(pairs.length);
        expect((await traceCell(source, 'F1')).ref).toBe('F1');
      }
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(formulas, results), { minLength: 8, maxLength: 12 }), holds),
      settings,
    );
  },
  timeout,
);
