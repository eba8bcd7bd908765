import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { traceCell } from '../../src/index.js';
import { array, audited, f, modelOf, spill } from '../formula/helpers.js';
import { book } from '../helpers.js';

const [PAID, DUE] = [1500130.99, 1500000];
const DRIFTED = PAID - DUE;
const ACCOUNTING = '#,##0.00;(#,##0.00);"-"';
/** A3 is 130.98999999999069 and means 130.99. The given cells follow from A4 down. */
const afterDrift = (...cells) => [PAID, DUE, f('A1-A2', DRIFTED), ...cells].map((cell) => [cell]);
const auditOf = (rows, settings?) => audited(modelOf(rows, settings));

describe('residue', () => {
  test('has a computed number and an origin, and is one finding for all the cells that it reaches', async () => {
    const { of } = await auditOf(afterDrift(f('A3*2', DRIFTED * 2), f('SUM(A4,10)', DRIFTED * 2 + 10)));
    const finding = {
      ref: 'A5',
      level: 'info',
      intended: 271.98,
      formula: 'SUM(A4,10)',
      reach: 3,
      origin: { sheet: 'S', ref: 'A3' },
    };
    expect(of('residue')).toMatchObject([{ ...finding, cure: 'Wrap the formula of A3 in ROUND(…, 9).' }]);
  });

  test('is followed across sheets, also when one sheet is audited', async () => {
    const source = modelOf([[f("'My data'!A3+1", DRIFTED + 1)]], { others: [{ name: 'My data', rows: afterDrift() }] });
    const { of, report } = await audited(source, { sheet: 'S' });
    expect(of('residue')).toMatchObject([
      { ref: 'A1', origin: { sheet: 'My data', ref: 'A3' }, cure: expect.stringContaining("'My data'!A3") },
    ]);
    expect(report.replay).toEqual({ formulas: 1, replayed: 1, identical: 1, unchecked: [] });
  });

  test.each([
    ['General', 'warning'],
    [ACCOUNTING, 'warning'],
    ['0.00;[Red]0.00', 'warning'],
    ['0.00', 'info'],
  ])('in place of zero under %s is a %s', async (format, level) => {
    const { of } = await auditOf(
      afterDrift(f('A3-130.99', DRIFTED - 130.99, format), f('A4', DRIFTED - 130.99, format)),
    );
    expect(of('residue')).toMatchObject([
      { ref: level === 'warning' ? 'A4' : 'A5', level, intended: 0, origin: { ref: 'A3' } },
    ]);
  });

  test('starts where it appears, and not in an input whose noise ROUND would not cure', async () => {
    const rows = [[f('1500000+0.1+0.2', 1500000 + 0.1 + 0.2)], [f('A1-1500000', 1500000 + 0.1 + 0.2 - 1500000)]];
    expect((await auditOf(rows)).of('residue')).toMatchObject([{ ref: 'A2', origin: { ref: 'A2' }, intended: 0.3 }]);
  });

  test('is not guessed where replay shows that the digits were meant', async () => {
    expect((await auditOf([[f('5+1/3E9', 5 + 1 / 3e9)]])).of('residue')).toEqual([]);
  });
});

const shownAs = (format, ...values) => values.map((value) => ({ value, format }));
test.each([
  ['a sum of cents', shownAs('0.00', 0.1, 0.2, 0.3), '(A1+B1-C1)', 2],
  ['a sum of inputs that show more decimals', shownAs('0.0000', 0.1, 0.2, 0.3), '(A1+B1-C1)', 4],
  ['a sum of inputs that hide decimals', shownAs('0', 0.1, 0.2, 0.3), '(A1+B1-C1)', 10],
  ['a sum of inputs that may have any', [0.1, 0.2, 0.3], '(A1+B1-C1)', 10],
  ['a product of cents', shownAs('0.00', 0.1, 0.2, 0.3, 1), '(A1+B1-C1)*D1', 10],
])('the cure keeps the decimals that other inputs need: %s', async (_, inputs, formula, decimals) => {
  const { of } = await auditOf([inputs, [f(formula, 0.1 + 0.2 - 0.3, '0.00;-0.00;"-"')]]);
  expect(of('residue')).toMatchObject([{ level: 'warning', cure: `Wrap the formula of A2 in ROUND(…, ${decimals}).` }]);
});

describe('flipped-result', () => {
  test.each([
    ['a test', f('IF(A3=130.99,"OK","Check")', 'Check'), '"OK"'],
    ['INT', f('INT(A3*100)', 13098), '13099'],
    ['ROUND', f('ROUND(A3/2,2)', 65.49), '65.5'],
    ['ROUNDDOWN', f('ROUNDDOWN(A3,2)', 130.98), '130.99'],
    ['MOD', f('MOD(A3*100,1)', (DRIFTED * 100) % 1), '0'],
    ['an exact lookup', f('MATCH(A3,{1,130.99},0)', '#N/A'), '2'],
    ['a lookup in bands', f('LOOKUP(A3,{0,130.99},{"low","high"})', 'low'), '"high"'],
    ['a criterion', f('COUNTIF(A3,">=130.99")', 0), '1'],
    ['a division', f('1/(A3-130.99)', 1 / (DRIFTED - 130.99)), '#DIV/0!'],
    ['a label', f('"Due: "&A3', 'Due: 130.98999999999'), '"Due: 130.99"'],
  ])('in %s', async (_, cell, answer) => {
    const { of, loud } = await auditOf(afterDrift(cell));
    expect(of('flipped-result')).toMatchObject([
      { origin: { ref: 'A3' }, message: expect.stringContaining(`arithmetic gives ${answer},`) },
    ]);
    expect(loud).toEqual(['flipped-result A4', 'residue A3']);
  });

  test.each([
    f('ROUND(A3,2)=130.99', true),
    f('0.1+0.2=0.3', true),
    f('1/3*3=1', true),
    f('IF(A3>100,"over","under")', 'over'),
    f('IF(A3<130.99,A3,130.99)', DRIFTED),
    f('ROUND(A3/7,12)', 18.712857142856),
    f('LN(EXP(1))=1', true),
  ])('is quiet on $formula', async (cell) => {
    const { loud, report } = await auditOf(afterDrift(cell));
    expect([loud, report.replay.identical]).toEqual([[], 2]);
  });

  test('is one finding for all that follows from it', async () => {
    const cells = [f('INT(A3*100)', 13098), f('A4/100', 130.98), f('IF(A5=130.99,"a","b")', 'b'), f('A6&"!"', 'b!')];
    const { of } = await auditOf(afterDrift(...cells));
    expect([of('flipped-result'), of('residue').length]).toMatchObject([[{ ref: 'A4', reach: 4 }], 1]);
  });

  test('in a long lookup column, from noise past the 15th digit', async () => {
    const rows = Array.from({ length: 40 }, (_, row) => [row / 10]);
    rows[0].push(f('0.1+0.2', 0.1 + 0.2), f('VLOOKUP(B1,A1:A40,1,0)', '#N/A'));
    const { of, loud } = await auditOf(rows);
    expect([loud, of('flipped-result')[0].cure]).toEqual([
      ['flipped-result C1'],
      'Wrap the formula of B1 in ROUND(…, 10).',
    ]);
  });
});

describe('stale-result', () => {
  test('is found where it starts, and not in the cells that follow from it', async () => {
    const { of } = await auditOf([[12, 4.6, f('A1*B1', 60.2), f('C1*2', 120.4)]]);
    expect(of('stale-result')).toMatchObject([
      { ref: 'C1', level: 'error', message: 'it holds 60.2, but its formula gives 55.2' },
    ]);
  });

  test.each([
    ['a cent in a billion', f('A1*1E8+0.01', 1.2e9)],
    ['a text', f('IF(A1>10,"high","low")', 'low')],
    ['a rounded number', f('ROUND(A1*B1,2)', 55.21)],
    ['an error that has gone', f('A1/B1', '#DIV/0!')],
    ['a lookup', f('VLOOKUP(12,A1:B1,2,0)', 4.5)],
    ['a function with no exact value', f('EXP(B1)', 99)],
    ['OFFSET', f('OFFSET(A1,0,1)', 7)],
    ['INDIRECT', f('INDIRECT("B"&1)', 7)],
    ['the branch beside a function that we lack', f('IF(A1>0,A1,Own(1))', 7)],
  ])('fires on %s', async (_, cell) => expect((await auditOf([[12, 4.6, cell]])).loud).toEqual(['stale-result C1']));

  test.each([
    ['15 digits', [f('1/3', 0.333333333333333), f('A1*3E6-999999', 1)]],
    ['10 digits', [f('1/3', 0.3333333333), f('A1*6', 2), f('A1*7', 2.333333333)]],
    ['a number written as text', [f('2+3', '5.0')]],
    ["LibreOffice's way to a principal", [f('PPMT(0.135,8,68,-816.9)', 0.0487342400654995)]],
    ['true written as 1', [f('1=1', 1)]],
    ["another locale's text", [f('1.5&""', '1,5'), f('TEXT(42829,"TT.MM.JJ")', '04.04.17')]],
    ['a volatile function', [f('NOW()', 45000.5), f('RAND()', 0.25)]],
    ['an external link', [f('[1]Data!A1', 5), f('A1*2', 10)]],
    ['an input with no result', [{ formula: '1+1' }, f('A1*2', 4)]],
    ['a circle', [f('B1+1', 0), f('A1+1', 0), f('C1+1', 0)]],
    ['a circle through an unknown function', [f('Own(C1)', 0), f('A1+1', 0), f('B1+1', 0)]],
    ['a circle through a branch not taken', [f('IF(TRUE,5,B1)', 0), f('A1+1', 0)]],
    ['a lookup in a column out of order', [f('MATCH(3,{5,1,9,2})', 2)]],
  ])('is quiet on %s', async (_, cells) => expect((await auditOf([cells])).of('stale-result')).toEqual([]));

  test('is found beside a circle', async () => {
    expect((await auditOf([[f('B1+1', 0), f('A1+1', 0), f('A1+B1+5', 1)]])).loud).toEqual(['stale-result C1']);
  });

  test('honours precision as displayed, and the report says how the workbook is calculated', async () => {
    const rows = [[10, 3, f('A1/B1', 3.33, '0.00'), f('C1*3', 9.99, '0.00')]];
    const { loud, report } = await auditOf(rows, { calcPr: 'fullPrecision="0" calcMode="manual"' });
    expect([loud, report.replay.identical]).toEqual([[], 2]);
    expect(report.calculation).toEqual({ manual: true, precisionAsDisplayed: true, iterative: false });
    expect((await auditOf(rows)).loud).toEqual(['stale-result C1']);
  });

  test('is not said of placeholders, which have a finding of their own', async () => {
    expect((await auditOf([[2, f('A1*2', 0)]], { calcPr: 'fullCalcOnLoad="1"' })).loud).toEqual(['uncalculated B1']);
  });
});

const table = (...amounts) => [
  ['Item', 'Amount'],
  ...amounts.map((amount, index) => [index === amounts.length - 1 ? 'Total' : `item ${index}`, amount]),
];

describe('skipped-text', () => {
  test.each(['SUM(B1:B4)', 'SUMIF(A2:A4,"item*",B2:B4)', 'SUMPRODUCT(B2:B4)', 'SUBTOTAL(9,B2:B4)'])(
    'in %s',
    async (formula) => {
      const { of } = await auditOf(table(100, '250.00', 40, f(formula, 140)));
      expect(of('skipped-text')).toMatchObject([{ ref: 'B5', level: 'warning', origin: { ref: 'B3' } }]);
    },
  );

  test('in a column that is all text, which nothing else shows to be amounts', async () => {
    const rows = [
      ['Item', 'Boxes'],
      ['a', '12'],
      ['b', '5'],
      ['c', '7'],
      [],
      ['Shipped', undefined, f('SUM(B2:B4)', 0)],
    ];
    const { of } = await auditOf(rows);
    expect(of('skipped-text')).toMatchObject([{ ref: 'C6', level: 'warning' }]);
    expect(of('number-as-text').map(({ level }) => level)).toEqual(['info', 'info', 'info']);
  });

  test.each([
    ['a zero', table(100, '0', 40, f('SUM(B1:B4)', 140))],
    ['a word', table(100, 'n/a', 40, f('SUM(B1:B4)', 140))],
    ['a plus, which reads the text', table(100, '250', 40, f('B2+B3+B4', 390))],
    ['a year in the header', table(100, 250, 40, f('SUM(B1:B4)', 390)).with(0, ['Item', '2024'])],
  ])('is quiet on %s', async (_, rows) => expect((await auditOf(rows)).of('skipped-text')).toEqual([]));
});

describe('error-cell', () => {
  test('is one finding for each origin, with the count of cells that it reaches', async () => {
    const rows = [
      [5, 0, f('A1/B1', '#DIV/0!'), f('SUM(C1,1)', '#DIV/0!'), f('Own(D1)', '#DIV/0!'), f('IFERROR(E1,0)', 0)],
      [{ raw: '#REF!', type: 'e' }],
    ];
    expect((await auditOf(rows)).of('error-cell')).toMatchObject([
      { ref: 'A2', origin: { ref: 'A2' }, reach: 1 },
      { ref: 'E1', origin: { ref: 'C1' }, reach: 3, level: 'warning' },
    ]);
  });

  test('takes a lost reference that is filled down for one cause', async () => {
    const rows = Array.from({ length: 1000 }, (_, row) => [1, f(`A${row + 1}*#REF!`, '#REF!')]);
    expect((await auditOf(rows)).of('error-cell')).toMatchObject([
      {
        origin: { ref: 'B1' },
        reach: 1000,
        message: 'it shows #REF!; the same broken formula is in 1,000 cells, first B1 and last B1000',
        cure: expect.stringMatching(/^Correct B1: .* copy it/),
      },
    ]);
  });

  const failed = (error) => ({ raw: error, type: 'e' });
  test.each([
    [
      'an array',
      [
        [1, array('B1:B3', 'A1:A3/C1', '#DIV/0!')],
        [2, failed('#DIV/0!')],
        [3, failed('#DIV/0!')],
      ],
      ['B1 3'],
      /^Correct the formula of B1/,
    ],
    [
      'a pasted block',
      [[1, failed('#N/A')], [failed('#N/A'), failed('#N/A')], [failed('#NUM!')]],
      ['B1 3', 'A3 1'],
      /^Correct B1 and the cells like it/,
    ],
    [
      'one formula',
      [0, 0, 1, 0].map((x, i) => [x, f(`1/A${i + 1}`, x || '#DIV/0!')]),
      ['B1 2', 'B4 1'],
      /^Correct B1 and/,
    ],
  ])('that fills %s is one finding', async (_, rows, expected, cure) => {
    const found = (await auditOf(rows)).of('error-cell').sort((a, b) => b.reach - a.reach);
    expect([found.map(({ origin, reach }) => `${origin.ref} ${reach}`), found[0].cure]).toEqual([
      expected,
      expect.stringMatching(cure),
    ]);
  });

  test('has a broken name as its origin, also through another name', async () => {
    const parts = workbookParts([
      { name: 'S', rows: [[f('Rate', '#REF!'), 1, f('Gross*B1', '#REF!'), f('C1+1', '#REF!')]] },
    ]);
    const names = '<definedName name="Gross">1+Rate</definedName><definedName name="Rate">S!#REF!</definedName>';
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace(
      '</sheets>',
      `</sheets><definedNames>${names}</definedNames>`,
    );
    expect((await audited(zip(parts))).of('error-cell')).toMatchObject([
      { origin: { sheet: 'S', ref: 'Rate' }, reach: 3, cure: expect.stringMatching(/^Correct the name Rate/) },
    ]);
  });

  test('is info for a deliberate NA(), but not for a lookup that fails', async () => {
    const { of } = await auditOf([[f('IF(1,NA())', '#N/A'), f('A1*2', '#N/A'), f('MATCH(1,{2},0)', '#N/A')]]);
    expect(of('error-cell')).toMatchObject([
      { ref: 'C1', level: 'warning' },
      { ref: 'B1', level: 'info' },
    ]);
  });
});

describe('typed-over', () => {
  /** Each row has a count, and twice that as a formula unless a number is given for it. */
  const doubled = (...typed) => [
    ['Item', 'Count', 'Twice'],
    ...typed.map((value, i) => [`item ${i}`, 10.125 + i, value ?? f(`B${i + 2}*2`, 20.25 + 2 * i)]),
  ];
  const _ = undefined;
  test.each([
    ['within a run', doubled(_, _, 99, _), ['C4']],
    ['twice in a row', doubled(_, 98, 99, _, _), ['C3', 'C4']],
    ['in the last record', doubled(_, _, _, 99), ['C5']],
    [
      'across',
      [
        [1, 2, 3, 4],
        [f('A1*2', 2), f('B1*2', 4), 99, f('D1*2', 8)],
      ],
      ['C2'],
    ],
    ['not for a pasted result', doubled(_, _, 24.25, _), []],
    ['not for a pasted result as it showed', doubled(_, _, { value: 24, format: '0' }, _), []],
    ['not for a first value', doubled(99, _, _, _), []],
    ['not where the two take turns', doubled(_, 97, _, 98, _), []],
  ])('%s', async (_, rows, refs) => expect((await auditOf(rows)).of('typed-over').map(({ ref }) => ref)).toEqual(refs));

  test('says what the formula would give', async () => {
    expect((await auditOf(doubled(_, _, 99, _))).of('typed-over')).toMatchObject([
      { level: 'info', message: '99 is typed where the formula of C3 would give 24.25' },
    ]);
  });
});

describe('a cell of a spill', () => {
  const spilled = (value, format?) => [[spill('A1:A2', 'Own()', 0.5)], [{ value, format }]];
  test('is not told to be typed over', async () => {
    expect((await auditOf(spilled(0.1 + 0.2 - 0.3))).of('residue')).toMatchObject([
      { ref: 'A2', cure: expect.stringMatching(/^Wrap the formula/) },
    ]);
  });
  test.each([[0.999999986136412], ['12.50'], [4111111111111110], [1.005, '0.00']])('may be %j', async (value, format) =>
    expect((await auditOf(spilled(value, format))).loud).toEqual([]),
  );
});

describe('typed-total', () => {
  const regions = (...totals) => [
    ['Region', 'Sales', 'Cost', 'Rate'],
    ['North', 120, 135, 4.5],
    ['South', 61, 70, 2.5],
    ['East', 80, 95, 3.1],
    ['Total', ...totals],
  ];
  const acrossRows = (...totals) => [
    ['Region', 'Q1', 'Q2', 'Total'],
    ...totals.map((total, row) => [`r${row}`, 10 + 7 * row, 33, total]),
  ];
  const rowSum = (row) => f(`SUM(B${row + 2}:C${row + 2})`, 43 + 7 * row);

  test.each([
    ['in a total row', regions(261, 390, 3.4), 'C5', 'C2 to C4 add up to 300'],
    ['far below its parts', regions(261, 140, 10.1), 'C5', 'C2 to C4 add up to 300'],
    ['under one column', table(120.5, 61.25, 80, 291.75), 'B5', 'B2 to B4 add up to 261.75'],
    ['beside sum formulas', regions(f('SUM(B2:B4)', 261), 310, f('SUM(D2:D4)', 10.1)), 'C5', 'C2 to C4 add up to 300'],
    ['in a total column', acrossRows(43, 50, 75, 64, 71), 'D4', 'B4 to C4 add up to 57'],
    ['in a column of sum formulas', acrossRows(rowSum(0), 99, rowSum(2)), 'D3', 'B3 to C3 add up to 50'],
  ])('fires %s', async (_, rows, ref, sum) => {
    expect((await auditOf(rows)).of('typed-total')).toMatchObject([
      { ref, level: 'warning', message: expect.stringMatching(`numbers from ${sum}$`) },
    ]);
  });

  test.each([
    ['totals that hold, beside an overall rate', regions(261, 300, 3.4)],
    ["a difference within its parts' rounding", regions(262, 299, 3.4)],
    ['a part that is withheld', regions(261, 390).with(2, ['South', 61, 'x'])],
    ['figures that are rounded to hundreds', table(12300, 16100, 14500, 37500, 9100, 2200, 91600)],
  ])('is quiet on %s', async (_, rows) => expect((await auditOf(rows)).of('typed-total')).toEqual([]));
});

test('footing: the screen does not add up', async () => {
  const cents = (...values) => values.map((value) => ({ value, format: '0.00' }));
  const { of } = await auditOf(
    table(...cents(10.004, 20.004, 30.004), f('SUM(B2:B4)', 10.004 + 20.004 + 30.004, '0.00')),
  );
  expect(of('footing')).toMatchObject([
    { ref: 'B5', level: 'info', message: 'it shows "60.01", but its parts as shown add up to "60.00"' },
  ]);
  expect(
    (await auditOf(table(...cents(10.004, 19.996), f('SUM(B2:B3)', 10.004 + 19.996, '0.00')))).of('footing'),
  ).toEqual([]);
});

test.each([f('SUBTOTAL(109,B2:B4)', 10.004 + 20.004 + 30.004, '0.00'), { value: 60.012, format: '0.00' }])(
  'footing under %j',
  async (total) => {
    const parts = [10.004, 20.004, 30.004].map((value) => ({ value, format: '0.00' }));
    expect((await auditOf(table(...parts, total))).of('footing')).toMatchObject([{ ref: 'B5' }]);
  },
);

test('scaled-display gives the factor', async () => {
  const { of } = await auditOf([
    [
      { value: 11623, format: '0.0,' },
      { value: 2.5e6, format: '0.0,,"M"' },
      { value: 11623, format: '#,##0' },
    ],
  ]);
  expect(of('scaled-display').map(({ message }) => /gets (\S+) times/.exec(message)[1])).toEqual([
    '1,000',
    '1,000,000',
  ]);
});

test('past its limit the audit goes on without replay, and says so', async () => {
  const { report, loud } = await audited(book([[12, f('A1*2', 99), f('1/0', '#DIV/0!')]]), { maxReplayCells: 2 });
  const unchecked = [{ sheet: 'S', range: 'B1:C1', cells: 2, reason: 'limit' }];
  expect([report.replay, loud]).toEqual([{ formulas: 2, replayed: 0, identical: 0, unchecked }, ['error-cell C1']]);
  expect(report.warnings).toMatchObject([{ code: 'replay-limit', message: expect.stringContaining('maxReplayCells') }]);
});

test('a formula that comes after very many plain cells is replayed too', async () => {
  const rows = [...Array(11_000).fill(Array(10).fill(1)), [f('SUM(A1:J11000)', 5)]];
  expect((await audited(book(rows))).loud).toEqual(['stale-result A11001']);
});

describe('traceCell', () => {
  test('gives the tree of inputs, and marks where the two values part', async () => {
    const typed = (ref, stored) => ({
      sheet: 'S',
      ref,
      status: 'typed',
      stored,
      exact: `${stored}`,
      parts: false,
      inputs: [],
    });
    expect(await traceCell(book(afterDrift(f('A3/3', DRIFTED / 3))), 'S!A4')).toEqual({
      ...typed('A4', DRIFTED / 3),
      formula: 'A3/3',
      status: 'replayed',
      exact: '43.66'.padEnd(26, '3'),
      inputs: [
        {
          ...typed('A3', DRIFTED),
          formula: 'A1-A2',
          status: 'replayed',
          exact: '130.99',
          parts: true,
          inputs: [typed('A1', PAID), typed('A2', DUE)],
        },
      ],
    });
  });

  test('keeps the way to the origin, however long the chain and however wide the range', async () => {
    const zeros = Array(50).fill(0);
    const chain = Array.from({ length: 500 }, (_, index) => f(`A${index + 3}`, DRIFTED));
    const source = book(afterDrift(...chain, ...zeros, f('A503', DRIFTED), f('SUM(A504:A554)', DRIFTED)));
    const trace = await traceCell(source, 'A555', { depth: 1, maxInputs: 2 });
    const origin = { ref: 'A3', parts: true, stepsSkipped: 500 };
    expect(trace).toMatchObject({ moreInputs: 49, inputs: [{ ref: 'A504' }, { ref: 'A554', inputs: [origin] }] });
  });

  test('ends on a circle', async () => {
    const trace = await traceCell(book([[f('B1', 0), f('A1', 0)]]), 'A1', { depth: Infinity });
    expect(trace).toMatchObject({ status: 'cached', inputs: [{ ref: 'B1', inputs: [{ ref: 'A1', inputs: [] }] }] });
  });

  test.each([
    ['B9', 'invalid-argument'],
    ['A1:A2', 'invalid-argument'],
    ['T!A1', 'sheet-not-found'],
  ])('refuses %s', (cell, code) => expect(traceCell(book([[1]]), cell)).rejects.toMatchObject({ code }));
});
