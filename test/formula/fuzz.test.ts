// Formula text is input. Whatever it is, the audit ends with a report and no error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../src/formula/functions/all.js';
import { traceCell } from '../../src/index.js';
import { book } from '../helpers.js';
import { bookOf } from '../table/helpers.js';
import { ARRAY_RESULTS, DATA, RESULTS } from './cases.js';
import { audited, f, modelOf, resultsOf, spill, startWithFewSteps } from './helpers.js';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const settings = seconds ? { numRuns: Infinity, interruptAfterTimeLimit: 1000 * seconds } : { numRuns: 60 };
if (!seconds) startWithFewSteps();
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
    // Arrays of the whole sheet are slow, and are left to the long run.
    seconds ? 'A1:XFD1048576' : 'A1:Z1048576',
    '{1,2;3,4}',
  ],
  '1500130.99-1500000',
  ...['x', 'y', 'F1#', '_xleta.SUM', 'Again(x)', 'Again', 'SEQUENCE(3)'],
);
/** X and Y stand for expressions. */
const FORMS = [
  'LET(x,X,Y)',
  'LAMBDA(x,_xlop.y,X)(Y)',
  'MAP(X,LAMBDA(x,Y))',
  'BYROW(X,LAMBDA(x,Y))',
  'REDUCE(1,X,LAMBDA(x,y,Y))',
  'SCAN(1,X,LAMBDA(x,y,Y))',
  'MAKEARRAY(2,X,LAMBDA(x,y,Y))',
];
const expressionOf = (leaves, operators, functions) =>
  fc.letrec((again) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      leaves,
      fc
        .tuple(fc.constantFrom(...FORMS), again('expression'), again('expression'))
        .map(([form, x, y]) => form.replace(/\b[XY]\b/g, (hole) => (hole === 'X' ? x : y))),
      fc
        .tuple(again('expression'), fc.constantFrom(...operators), again('expression'))
        .map((parts) => `(${parts.join('')})`),
      fc
        .tuple(
          fc.noBias(fc.constantFrom(...functions)),
          fc.array(again('expression'), { minLength: 6, maxLength: 6 }),
          fc.nat(6),
        )
        .map(([[name, definition], args, wanted]) => {
          const count = [wanted, 1, 2, 3, 4, 0].find((each) => definition.takes(each));
          return `${name}(${args.slice(0, count)})`;
        }),
    ),
  })).expression;
const expression = expressionOf(leaf, '+-*/^&=<:, ', FUNCTIONS);
const damaged = fc
  .tuple(
    fc.constantFrom(...[ARRAY_RESULTS, ...Object.values(RESULTS)].flatMap(Object.keys)),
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

test(
  'any spill and any named LAMBDA can be audited, and every result is checked or listed',
  async () => {
    const holds = async (formula, body, result) => {
      const names = `<definedName name="Again">LAMBDA(x,${body.replaceAll('&', '&amp;').replaceAll('<', '&lt;')})</definedName>`;
      const spilled = DATA.map((row, at) => [
        ...row,
        null,
        ...(at === 0 ? [spill('F1:G3', formula || '0', result), 2] : at < 3 ? [1, 'x'] : []),
      ]);
      for (const source of [modelOf(spilled), bookOf([[f('Again(2)', result)]], { names })]) {
        const { formulas, replayed, unchecked } = (await audited(source)).report.replay;
        const listed = unchecked.reduce((sum, { cells }) => sum + cells, 0);
        expect(replayed + listed).toBeGreaterThanOrEqual(formulas);
        expect(Math.max(replayed, listed)).toBeLessThanOrEqual(formulas);
      }
    };
    await fc.assert(fc.asyncProperty(expression, expression, results, holds), settings);
  },
  timeout,
);

test(
  'the empty rows below a sheet give the same when they are counted as one',
  async () => {
    const ranges = fc.constantFrom(
      'B1:B30',
      'A1:C30',
      'B1:B20',
      'B1:B30=""',
      'B1:B30>15',
      'C1:C30+1',
      '1',
      '2',
      '0',
      '-1',
      'TRUE',
      'x',
    );
    const sum = (formula) => `_xlfn.TEXTJOIN("|",FALSE,IFERROR(${formula},"error"))`;
    const holds = async (formulas) => {
      const cells = formulas.map((formula, at) => spill(`${String.fromCharCode(70 + at)}1`, sum(formula), 0));
      const short = DATA.with(0, [...DATA[0], null, ...cells]);
      // A cell far below makes every row count by itself.
      const long = [...short, ...Array(40).fill([]), [null, null, null, null, 1]];
      expect(await resultsOf(modelOf(short))).toEqual(await resultsOf(modelOf(long)));
    };
    // OFFSET can reach that cell, and a search of a column that is out of order depends on its length.
    const functions = [...FUNCTIONS].filter(([name]) => !/^(OFFSET|MATCH|[HV]?LOOKUP)$/.test(name));
    await fc.assert(
      fc.asyncProperty(fc.array(expressionOf(ranges, '+*=&', functions), { minLength: 15, maxLength: 20 }), holds),
      settings,
    );
  },
  timeout,
);
