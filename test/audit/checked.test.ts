// What the audit has checked, what it has not, and how it says so.
import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { auditSummary } from '../../src/cli/audit/summary.js';
import { traceCell } from '../../src/index.js';
import { htmlReport } from '../../src/report/audit-html.js';
import { verdictOf } from '../../src/report/verdict.js';
import { array, audited, f, modelOf, spill } from '../formula/helpers.js';

const auditOf = (rows, settings?) => audited(modelOf(rows, settings));
const uncheckedOf = async (rows, settings?) => (await auditOf(rows, settings)).report.replay.unchecked;

describe('replay.unchecked', () => {
  test.each([
    [f('_xlfn.NORM.S.DIST(1,TRUE)', 0.84), { reason: 'function', uses: 'NORM.S.DIST' }],
    [f('TODAY()+1', 45000), { reason: 'volatile', uses: 'TODAY' }],
    [f('[1]Data!A1', 5), { reason: 'link' }],
    [f('A1+1', 5), { reason: 'circular' }],
    [{ formula: '1+1' }, { reason: 'no-result' }],
    [f('SUM(SEQUENCE(1E6))', 5), { reason: 'limit' }],
    [f('1.5&""', '1,5'), { reason: 'uncertain' }],
  ])('gives the reason for $formula', async (cell, why) => {
    expect(await uncheckedOf([[cell, f('1+1', 2)]])).toEqual([{ sheet: 'S', range: 'A1', cells: 1, ...why }]);
  });

  test('joins neighbours with one reason into blocks, with the cells of arrays', async () => {
    const own = f('Own()', 1);
    const rows = [[own, own, f('NOW()', 1)], [own, own], [array('A3:B4', 'Own()', 1), 1], [1, 1], [own]];
    expect((await uncheckedOf(rows)).map(({ range, cells }) => `${range} ${cells}`)).toEqual([
      'A1:B4 8',
      'C1 1',
      'A5 1',
    ]);
  });

  test('gathers very many scattered cells in its last block, and loses none', async () => {
    const blocks = await uncheckedOf(Array.from({ length: 600 }, (_, row) => [row % 2 ? 1 : f('Own()', 1)]));
    expect([blocks.length, blocks.at(-1)]).toMatchObject([100, { range: 'A199:A599', cells: 201 }]);
  });

  test('names no more functions than it has room for, and loses no cell', async () => {
    const blocks = await uncheckedOf(Array.from({ length: 300 }, (_, row) => [f(`Own_${row}()`, 1)]));
    expect(blocks.reduce((sum, { cells }) => sum + cells, 0)).toBe(300);
  });

  test('has the placeholders of a workbook that was never calculated', async () => {
    expect(await uncheckedOf([[2, f('A1*2', 0)]], { calcPr: 'fullCalcOnLoad="1"' })).toMatchObject([
      { range: 'B1', reason: 'no-result' },
    ]);
  });
});

describe('the verdict', () => {
  const verdict = async (rows, settings?) => verdictOf((await auditOf(rows, settings)).report);
  const manual = { calcPr: 'calcMode="manual"' };

  test('calls a workbook safe only if all its results were checked', async () => {
    expect(await verdict([[1, spill('B1:C1', 'A1*{1,2}', 1), 2]])).toMatchObject({
      headline: 'Safe to import.',
      notes: ["Checked 3 cells, and 2 formula results against their inputs. The model's logic was not reviewed."],
    });
    expect(await verdict([[f('1+1', 2), f('Own()', 1), f('Own()', 1), f('TODAY()', 1)]])).toMatchObject({
      headline: 'Nothing to fix, but 3 of 4 formula results could not be checked.',
      notes: [
        expect.stringContaining('1 of 4 formula results'),
        'Not checked: 2 results in S!B1:C1, because we do not calculate OWN.',
        'Not checked: 1 result in S!D1, because TODAY changes at each calculation.',
      ],
    });
  });

  test('does not call a workbook safe if a bad cell was skipped', async () => {
    const { report } = await audited(modelOf([[1, { raw: '1x' }]]), { skipBadCells: true });
    expect(verdictOf(report).headline).toBe('Nothing to fix, but not all of it could be checked.');
  });

  test('has manual calculation in its headline', async () => {
    expect((await verdict([[f('1+1', 2)]], manual)).headline).toMatch(
      /^Safe to import\. .* manual, .* will go out of date/,
    );
    expect((await verdict([[f('Own()', 2)]], manual)).headline).toMatch(/checked\. .* manual, .* may be out of date/);
    expect((await verdict([[f('1+1', 3)]], manual)).headline).toMatch(/^Not safe.* manual, .* may be out of date/);
  });

  test('keeps the name of a sheet from steering the terminal', async () => {
    const others = [{ name: 'a_x001B_[2J', rows: [[f('NOW()', 1)]] }];
    const summary = auditSummary('a.xlsx', (await auditOf([[1]], { others })).report, 'screen');
    expect([summary.includes('[2J'), summary.includes('\x1b[2J')]).toEqual([true, false]);
  });

  test('names every place in the long form and on the page', async () => {
    const { report } = await auditOf([[f('Own()', 1), 1, f('Own()', 1), 1, f('Own()', 1)]]);
    const texts = [
      auditSummary('a', report, 'screen'),
      auditSummary('a', report, 'all'),
      htmlReport([{ file: 'a', report }]),
    ];
    expect(texts.map((text) => text.includes('S!E1'))).toEqual([false, true, true]);
  });

  test('gives every reason in at most three lines', async () => {
    const { notes } = await verdict([[f('A1', 0), f('Own()', 1), f('NOW()', 1), f('[1]a!A1', 1), f('"1,5"+1', 1)]]);
    expect(notes).toHaveLength(4);
    expect(notes[3]).toMatch(/^Not checked: 3 results in .* and 1 more place, because .*, or .*, or /);
  });
});

describe('a link to another workbook', () => {
  const CELLS =
    '<row r="1"><cell r="A1" t="str"><v>tea</v></cell><cell r="B1"><v>2.5</v></cell></row><row r="2"><cell r="A2" t="e"><v>#N/A</v></cell><cell r="B2" t="b"><v>1</v></cell></row>';

  function linking(cell, { cells = CELLS, attributes = '' } = {}) {
    const parts = workbookParts([{ name: 'S', rows: [[cell]] }]);
    const references =
      '<externalReferences><externalReference xmlns:r="r" r:id="none"/><externalReference xmlns:r="r" r:id="link"/></externalReferences>';
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</sheets>', `</sheets>${references}`);
    parts['xl/_rels/workbook.xml.rels'] = parts['xl/_rels/workbook.xml.rels'].replace(
      '</Relationships>',
      '<Relationship Id="link" Type="x/externalLink" Target="link.xml"/></Relationships>',
    );
    parts['xl/link.xml'] =
      `<externalLink><externalBook><sheetNames><sheetName val="Other"/><sheetName val="My prices"/></sheetNames>
      <definedNames><definedName name="Price" refersTo="='My prices'!$B$1"/></definedNames>
      <sheetDataSet><sheetData sheetId="0"/><sheetData sheetId="1" ${attributes}>${cells}</sheetData></sheetDataSet></externalBook></externalLink>`;
    return zip(parts);
  }

  test.each([
    "'[2]My prices'!B1*2",
    '[2]!Price*2',
    `2*VLOOKUP("tea",'[2]My prices'!A:B,2,0)`,
    "IF('[2]My prices'!B2,5)",
  ])('is checked against the copy in the file: %s', async (formula) => {
    expect((await audited(linking(f(formula, 5)))).report.replay).toMatchObject({ identical: 1, unchecked: [] });
    expect((await audited(linking(f(formula, 6)))).loud).toEqual(['stale-result A1']);
  });

  test.each([
    ['a cell that is not in the copy', "'[2]My prices'!C9", {}],
    ['a sheet with no cells', '[2]Other!B1', {}],
    ['a link with no part', '[1]Other!B1', {}],
    ['a name that is not in the copy', '[2]!Cost', {}],
    ['a copy whose update failed', '[2]!Price', { attributes: 'refreshError="1"' }],
    ['a copy that is out of order', '[2]!Price', { cells: CELLS + CELLS }],
    ['a copy with a bad number', '[2]!Price', { cells: CELLS.replace('2.5', 'x') }],
    ['a damaged copy', '[2]!Price', { cells: `${CELLS}<row` }],
  ])('is not checked with %s', async (_, formula, link) => {
    const { report, loud } = await audited(linking(f(formula, 6), link));
    expect([report.replay.unchecked, loud]).toMatchObject([[{ reason: 'link' }], []]);
  });

  test('is where its error starts, and is an input in a trace', async () => {
    const source = linking(f("'[2]My prices'!A2", '#N/A'));
    expect((await audited(source)).of('error-cell')).toMatchObject([{ origin: { sheet: 'S', ref: 'A1' } }]);
    expect((await traceCell(source, 'A1')).inputs).toMatchObject([{ sheet: '[2]My prices', ref: 'A2' }]);
  });
});

describe('a rate is put back into its equation', () => {
  const FLOWS = [-20, 5, 5, 5, 5, 5];
  /** Excel's results for these flows, from two first guesses. */
  const RATES = [0.07930826116039724, 0.07930826116414913];

  test.each([
    ...RATES.map((rate) => f('IRR(A1:F1)', rate)),
    f('IFERROR(IRR(A1:F1),"none")', RATES[0]),
    f('12*RATE(5,B1,A1)', 12 * RATES[1]),
    f('XIRR(A1:F1,40000+365*{0,1,2,3,4,5})', 0.07930826),
    f('IRR({-100,230,-132})', 0.1),
    f('IRR({-100,230,-132})', 0.2),
  ])('$formula holds at $value', async (cell) => {
    const { report, loud } = await auditOf([[...FLOWS, cell]]);
    expect([report.replay.unchecked, loud]).toEqual([[], []]);
  });

  test.each(['IRR(A1:F1)', 'RATE(5,B1,A1)', 'XIRR(A1:F1,40000+365*{0,1,2,3,4,5})'])(
    '%s is stale at another rate',
    async (formula) => {
      expect((await auditOf([[...FLOWS, f(formula, 0.0794)]])).of('stale-result')).toMatchObject([
        { message: expect.stringContaining('gives 0.079308261160') },
      ]);
    },
  );
});

// None of these cached results is what we calculate. Each is what Excel gives, or may give.
test.each([
  ['a bound that is an empty cell', f('COUNTIF(A1:C1,"<"&Z1)', 1)],
  ['a number that may match a text', f('COUNTIF(A1:C1,0.05)', 1)],
  ['a criterion with a 16th digit', f('COUNTIF(A1:C1,"1234567890123456")', 1)],
  ['SWITCH on an empty cell', f('SWITCH(Z1,0,"zero","other")', 'other')],
  ['the last bits of TIME', f('MATCH(TIME(1,10,0),{0.0486111111111111,0.04861111111111111},0)', '#N/A')],
  ['a difference of times', f('(TIME(12,0,0)-0.5)=0', false)],
  ['YEARFRAC into a leap year', f('YEARFRAC(DATE(2011,3,1),DATE(2012,2,28),1)', 364 / 366)],
  ['YEARFRAC from the end of February', f('YEARFRAC(DATE(2011,2,28),DATE(2011,3,31))', 30 / 360)],
  ['a month after an empty cell', f('EOMONTH(Z1,1)', 59)],
  ['which of two errors wins', f('VLOOKUP(NA(),A1:C1,1/0)', '#DIV/0!')],
  ['a boolean where the ToolPak wants a number', f('IFERROR(QUOTIENT(TRUE,1),0)', 0)],
  ['a range where the ToolPak wants a number', array('D1', 'SUM(IFERROR(ISODD(A1:B1)+0,0))', 0)],
  ['an error of ours that is caught', f('IFERROR(FACT(-0.5),0)', 1)],
  ['an empty cell in an array', spill('D1', 'COUNTA(UNIQUE(Z1:Z2))', 1)],
  ['an empty cell that IF picks in an array', array('D1', 'TEXTJOIN(",",TRUE,IF({1,1},Z1))', '')],
  ['N of a range', f('SUMPRODUCT(N(A1:B1))', 3)],
  ['INDEX with an array, in an older formula', array('D1', 'SUM(INDEX(A1:B1,{1,2}))', 3)],
  ['a function that is spread over ROW', spill('D1', 'SEQUENCE(ROW(A3))', 1)],
  ['an array that SWITCH picks', spill('D1', 'SWITCH(1,1,A1:B1)', 3)],
  ['one error in place of a spill', spill('D1', 'A1:B1+NA()', '#N/A')],
  ['TEXTJOIN of a calculation, in an older formula', f('TEXTJOIN("",1,A1:B1&"")', '3')],
  ['an array where we take one value', f('SUM(IFS(0,1,{1,1},2))', 4)],
  ['RANK among errors', f('RANK(A1,(A1:B1,E1))', 2)],
  ['an order of texts that depends on the language', spill('D1', 'CONCAT(SORT({"z";"ö"}))', 'zö')],
  ['two spellings of a word', f('"Straße"="Strasse"', true)],
  ['a search for a rate that failed', f('IFERROR(IRR({-20,5,5,5,5,5}),0)', 0)],
  ['one of two rates', f('2*IRR({-100,230,-132})', 0.4)],
])('%s is not checked, and is never stale', async (_, cell) => {
  const { of, report } = await auditOf([[3, 5, '5%', cell, { raw: '#DIV/0!', type: 'e' }]]);
  expect([of('stale-result'), report.replay.unchecked]).toMatchObject([[], [{ range: 'D1', reason: 'uncertain' }]]);
});
