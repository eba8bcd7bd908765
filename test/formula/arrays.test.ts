import { expect, test } from 'vitest';
import { traceCell } from '../../src/index.js';
import { cellsOf } from '../helpers.js';
import { bookOf } from '../table/helpers.js';
import { array, audited, f, modelOf, replayOf, resultsOf, spill } from './helpers.js';

test('each cell knows the array that fills it, among others side by side and with cells missing', async () => {
  const rows = [
    [array('A1:B3', 'F1:G3', 1), 2, spill('C1:C2', 'F1:F2', 1), 7, spill('E1', 'F1', 1)],
    [null, 4, 3, 8],
    [5, 6, 9, f('D2', 8)],
    [10],
  ];
  const { grid } = await replayOf(modelOf(rows));
  const filled = Array.from({ length: grid.length }, (_, cell) => cell).filter((cell) => grid.arrayOf(cell));
  expect(filled.map((cell) => `${grid.ref(cell)}=${grid.formulaText(cell)}`).join(' ')).toBe(
    'A1=F1:G3 B1=F1:G3 C1=F1:F2 B2=F1:G3 C2=F1:F2 A3=F1:G3 B3=F1:G3',
  );
});

test('to a reader, only the first cell of an array has a formula', async () => {
  const cells = await cellsOf(modelOf([[spill('A1:B1', '{1,2}', 1), 2]]));
  expect(Object.values(cells).map(({ formula }) => formula)).toEqual(['{1,2}', undefined]);
});

const auditOf = (rows, settings?) => audited(modelOf(rows, settings));
/** 1, 2 and 3 in column A, with these cells beside them. */
const beside = (...cells) => [1, 2, 3].map((number, row) => [number, cells[row] ?? null]);

test('a later cell that is out of date is a stale result, and every cell is counted', async () => {
  const { of, report } = await auditOf(beside(array('B1:B3', 'A1:A3*2', 2), 4, 7));
  expect(of('stale-result')).toMatchObject([
    { ref: 'B3', message: 'it holds 7, but the formula that fills B1:B3 gives 6' },
  ]);
  expect(report.replay).toEqual({ formulas: 3, replayed: 3, identical: 2, unchecked: [] });
});

test('the empty formula that Excel gives the later cells of a volatile array is no formula of their own', async () => {
  const edit = (xml) => xml.replace('<f>EMPTY</f>', '<f ca="1"/>');
  const { report } = await auditOf(beside(array('B1:B2', 'OFFSET(A1,1,0,2)', 2), f('EMPTY', 3)), { edit });
  expect(report.replay).toEqual({ formulas: 2, replayed: 2, identical: 2, unchecked: [] });
});

test.each([
  ['repeats a single value', [array('B1:B3', 'A1', 1), 1, 1]],
  ['has #N/A past its result', [array('B1:B3', 'A1:A2', 1), 2, { raw: '#N/A', type: 'e' }]],
  ['cuts a longer result', [array('B1:B2', 'A1:A3', 1), 2]],
  ['is in all its rows at once', [array('B1:B3', 'ROW()', 1), 2, 3]],
])('an array formula that was entered in a block %s', async (_, cells) => {
  expect((await auditOf(beside(...cells))).report.replay.identical).toBe(cells.length);
});

test.each([
  [[spill('B1:B2', 'FILTER(A1:A3,A1:A3>0)', 1), 2], 'it fills B1:B2, but its formula gives a result for B1:B3'],
  [[spill('B1:B3', 'FILTER(A1:A3,A1:A3>2)', 1), 2, 3], 'it fills B1:B3, but its formula gives a result for B1'],
])('a spill of another size is one stale result', async (cells, message) => {
  expect((await auditOf(beside(...cells))).of('stale-result')).toMatchObject([{ ref: 'B1', message }]);
});

test('a result that Excel may have repeated is not stale', async () => {
  const { of, report } = await auditOf(beside(spill('B1:B3', 'IFS(TRUE,7,FALSE,A1:A3)', 7), 7, 7));
  expect([of('stale-result'), report.replay.unchecked]).toMatchObject([[], [{ range: 'B1:B3' }]]);
});

test('a spill that is blocked is not stale', async () => {
  const { of, report } = await auditOf(beside(spill('B1', 'A1:A3', '#SPILL!'), 'in the way'));
  expect([of('stale-result'), report.replay.unchecked]).toMatchObject([[], [{ range: 'B1' }]]);
});

test('a spill reference reads the whole spill, also from a cell before it', async () => {
  const rows = [
    [f('SUM(-_xlfn.ANCHORARRAY(B2))', 0), f('ROWS(B2#)', 0)],
    [5, spill('B2:B4', 'SEQUENCE(3)', 1)],
    [6, 2],
    [7, 3],
  ];
  rows[0][0] = array('A1', rows[0][0].formula, 0);
  expect(await resultsOf(modelOf(rows))).toMatchObject({ A1: -6, B1: 3 });
});

test('drift is followed through the later cells of an array', async () => {
  const drifted = 1500130.99 - 1500000;
  const source = modelOf([
    [f('IF(C2=130.99,"OK","Check")', 'Check'), 1500001, array('C1:C2', 'B1:B2-1500000', 1)],
    [null, 1500130.99, drifted],
  ]);
  expect((await audited(source)).of('flipped-result')).toMatchObject([{ ref: 'A1', origin: { ref: 'C2' } }]);
  expect(await traceCell(source, 'C2')).toMatchObject({
    formula: 'B1:B2-1500000',
    status: 'replayed',
    exact: '130.99',
  });
});

test('an array that reads its own cells is a circle', async () => {
  const { report, loud } = await auditOf([[1], [array('A2:A3', 'A1:A2+1', 5)], [9]]);
  expect([report.replay.unchecked, loud]).toEqual([[{ sheet: 'S', range: 'A2:A3', cells: 2, reason: 'circular' }], []]);
});

test('an array that claims the whole sheet costs no more than its cells', async () => {
  const { report } = await auditOf([[array('A1:XFD1048576', '7', 7), 7], [7]]);
  expect(report.replay).toEqual({ formulas: 3, replayed: 3, identical: 3, unchecked: [] });
});

const named = (definitions) =>
  Object.entries(definitions)
    .map(([name, formula]) => `<definedName name="${name}">${formula.replaceAll('<', '&lt;')}</definedName>`)
    .join('');

test('a named LAMBDA may call itself and others, and is a value too', async () => {
  const names = named({
    Fib: '_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<2,_xlpm.n,Fib(_xlpm.n-1)+Fib(_xlpm.n-2)))',
    IsEvenly: 'LAMBDA(n,IF(n=0,TRUE,IsOddly(n-1)))',
    IsOddly: 'LAMBDA(n,IF(n=0,FALSE,IsEvenly(n-1)))',
  });
  const rows = [[f('[0]!Fib(15)', 0), f('IsEvenly(101)', 0), f('SUM(MAP({5,6},Fib))', 0)]];
  expect(await resultsOf(bookOf(rows, { names }))).toEqual({ A1: 610, B1: false, C1: 13 });
});

test.each([
  ['with no end', 'LAMBDA(n,Again(n+1))'],
  ['through MAP', 'LAMBDA(n,MAP(n,Again))'],
  [
    'through functions that are spread over arrays',
    `LAMBDA(n,${'IFERROR('.repeat(60)}Again({1,2})${',{1,2})'.repeat(60)})`,
  ],
  ['with 2^60 calls', `LAMBDA(n,IF(n>60,1,Again(n+1)+Again(n+1)${'+0'.repeat(20)}))`],
])(
  'a recursion %s ends at a limit, and the next formula is checked',
  async (_, Again) => {
    const { report } = await audited(bookOf([[f('Again(1)', 0), f('1+1', 2)]], { names: named({ Again }) }));
    expect(report.replay).toMatchObject({ identical: 1, unchecked: [{ range: 'A1', reason: 'limit' }] });
  },
  30_000,
);
