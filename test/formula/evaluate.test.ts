import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { columnName } from '../../src/cell/address.js';
import { FUNCTIONS } from '../../src/formula/functions/all.js';
import { book } from '../helpers.js';
import { bookOf, excelTable } from '../table/helpers.js';
import { ARRAY_RESULTS, DATA, RESULTS } from './cases.js';
import { audited, f, modelOf, resultsOf, spill } from './helpers.js';

const inG1 = (formula, rows = DATA) => rows.with(0, [...rows[0], null, null, f(formula, 0)]);
const resultOf = async (formula) => (await resultsOf(book(inG1(formula)))).G1;

describe.each(Object.entries(RESULTS))('%s', (_, results) => {
  test.each(Object.entries(results))('%s is %j', async (formula, expected) => {
    const result = await resultOf(formula);
    expect(typeof result === 'number' ? result + 0 : result).toBe(expected);
  });
});

test.each(Object.entries(ARRAY_RESULTS))('%s spills as %j', async (formula, rows) => {
  const ref = `G1:${columnName(6 + rows[0].length)}${rows.length}`;
  const cached = rows.map((row) =>
    row.map((value) => (String(value).startsWith('#') ? { raw: value, type: 'e' } : value)),
  );
  cached[0][0] = spill(ref, formula, rows[0][0]);
  const sheet = Array.from({ length: Math.max(DATA.length, rows.length) }, (_, row) => [
    ...(DATA[row] ?? Array(4).fill(null)),
    null,
    null,
    ...(cached[row] ?? []),
  ]);
  const { report, of } = await audited(modelOf(sheet));
  const cells = rows.flat().length;
  expect([report.replay, of('stale-result')]).toEqual([
    { formulas: cells, replayed: cells, identical: cells, unchecked: [] },
    [],
  ]);
});

test('each function has a case above, and the manual lists just those functions', () => {
  const formulas = [ARRAY_RESULTS, ...Object.values(RESULTS)].flatMap(Object.keys).join();
  // The file stores some operators as functions.
  const names = [...FUNCTIONS.keys()].filter((name) => !/^(_TRO_|ANCHORARRAY|SINGLE)/.test(name));
  expect(names.filter((name) => !formulas.includes(`${name}(`))).toEqual([]);
  const section = /## Functions\n[\s\S]*?\n(\|[\s\S]*?)\n\n/.exec(readFileSync('docs/reference/replay.md', 'utf8'))[1];
  expect(section.match(/\b[A-Z][A-Z\d.]*\b(?<!\.)/g).sort()).toEqual([...names, 'LET', 'LAMBDA'].sort());
});

test.each([
  'NOW()',
  'RAND()',
  'IRR(B1:B5)',
  'LAMBDA(x,x)',
  'LAMBDA(x,x)(1,2)',
  'LET(x,Own(),x)',
  'DATEVALUE("4/5/2017")',
  'SEQUENCE(1E6)',
  'MAP({1,2},LAMBDA(x,{1,2}))',
  'MINVERSE({1,2;2,4})',
  'LINEST(B1:B2,C1:C2,TRUE,TRUE)',
  'OwnMacro(1)',
  '[1]Other!A1',
  'Gone!A1',
  'Nameless+1',
  '"1,5"+1',
  'SUM()',
  'constructor(1)',
  '1+',
  `${'('.repeat(200)}1${')'.repeat(200)}`,
  `${'-'.repeat(8000)}1`,
  `1${'%'.repeat(8000)}`,
  `${'1+'.repeat(9000)}1`,
])('nothing is said of %.30s', async (formula) => expect(await resultOf(formula)).toBeUndefined());

test('a sum of two thousand terms is no deep nest', async () =>
  expect(await resultOf(`${'B1+'.repeat(2000)}1`)).toBe(20_001));

test('references reach other sheets, and spans of them', async () => {
  const others = ['Jan', "Feb's 1", 'Mar'].map((name, index) => ({ name, rows: [[10 ** index]] }));
  const rows = [[f("'Feb''s 1'!A1+JAN!A1", 0), f('SUM(Jan:Mar!A1)', 0)]];
  expect(await resultsOf(modelOf(rows, { others }))).toEqual({ A1: 11, B1: 111 });
});

test("a name is the sheet's own before it is the workbook's, and may be relative or a formula", async () => {
  const names = [
    '<definedName name="Rate">0.5</definedName>',
    '<definedName name="Rate" localSheetId="0">S!$A$1</definedName>',
    '<definedName name="Above">S!A1048576</definedName>',
    '<definedName name="Twice">2*rate</definedName>',
    '<definedName name="Loop">Loop+Loop</definedName>',
  ].join('');
  const rows = [[3], [f('Above+1', 4), f('Twice', 6), f('T!Rate', 0), f('Loop', 0), f('[0]!Rate', 0)]];
  expect(await resultsOf(bookOf(rows, { names }, { name: 'T', rows: [[1]] }))).toEqual({
    A2: 4,
    B2: 6,
    C2: 0.5,
    D2: undefined,
    E2: 0.5,
  });
});

test('structured references', async () => {
  const rows = [
    [
      'Net',
      'Tax #',
      'Gross',
      f('SUM(Sales[Net])', 0),
      f('SUM(Sales)', 0),
      f('Sales[[#Totals],[Net]]', 0),
      f('COUNTA(Sales[#All])', 0),
    ],
    [10, 1, f("Sales[[#This Row],[Net]]+Sales[[#This Row],[Tax '#]]", 11)],
    [20, 2, f("SUM(Sales[[#This Row],[Net]:[Tax '#]])", 22)],
    [f('SUBTOTAL(109,Sales[Net])', 30)],
  ];
  const parts = [excelTable('Sales', 'A1:C4', 'totalsRowCount="1"', ['Net', 'Tax #', 'Gross'])];
  expect(await resultsOf(bookOf(rows, { parts }))).toEqual({ D1: 30, E1: 66, F1: 30, G1: 10, C2: 11, C3: 22, A4: 30 });
});

test('a shared formula moves, and an array formula takes whole ranges where a plain one takes its own row', async () => {
  const rows = [
    [1, f('A1*$A$2', 0), f('SUM(A1:A2*2)', 0)],
    [5, f('MOVED', 0), f('SUM(A1:A2*2)', 0)],
  ];
  const edit = (xml) =>
    xml
      .replace('<f>A1*', '<f t="shared" si="0" ref="B1:B2">A1*')
      .replace('<f>MOVED</f>', '<f t="shared" si="0"/>')
      .replace('<f>SUM', '<f t="array" ref="C1">SUM');
  expect(await resultsOf(modelOf(rows, { edit }))).toEqual({ B1: 5, B2: 25, C1: 12, C2: 10 });
});

test('SUBTOTAL passes over other subtotals, and from 101 on over hidden rows', async () => {
  const rows = [[1], [2], [f('SUBTOTAL(9,A1:A2)', 3)], [4], [f('SUBTOTAL(9,A1:A4)', 0), f('SUBTOTAL(109,A1:A4)', 0)]];
  expect(await resultsOf(bookOf(rows, { hiddenRows: [2] }))).toMatchObject({ A5: 7, B5: 5 });
});

test('dates count from 1904 in such a workbook', async () => {
  const rows = [[f('DATE(1904,1,2)', 0), f('YEAR(0)', 0), f('WEEKDAY(0)', 0)]];
  expect(await resultsOf(book(rows, { date1904: true }))).toEqual({ A1: 1, B1: 1904, C1: 6 });
});
