// Files whose plain reading gives a wrong result.
import { execFileSync } from 'node:child_process';
import { utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { auditWorkbook, openWorkbook } from '../../src/index.js';
import { book, bookWith, cellsOf, cli, collect, folderWith, SHEET, sheetXml, valuesOf } from '../helpers.js';

async function read(bytes) {
  const warnings = [];
  const cells = await cellsOf(bytes, { onWarning: (warning) => warnings.push(warning) });
  return { cells, warnings, codes: warnings.map(({ code, ref }) => `${code} ${ref}`) };
}

describe('placeholder results', () => {
  const result = (value) => ({ value, formula: 'A1*2' });
  function written(sheets, calcPr = '<calcPr fullCalcOnLoad="1"/>') {
    const parts = workbookParts(sheets.map((rows, index) => ({ name: `S${index}`, rows })));
    return zip({ ...parts, 'xl/workbook.xml': parts['xl/workbook.xml'].replace('</sheets>', `$&${calcPr}`) });
  }
  const zeros = [[5, result(0), 0, result(0)]];

  test('each gets a warning, fails --strict, and is an error in the audit', async () => {
    const bytes = written([zeros]);
    expect((await read(bytes)).codes).toEqual(['uncalculated B1', 'uncalculated D1']);
    expect(cli(['convert', '-', '--strict'], { input: bytes })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('S0!B1'),
    });
    const { counts, groups } = await auditWorkbook(bytes);
    expect([counts.error, groups[0].kind, groups[0].examples[0].ref]).toEqual([2, 'uncalculated', 'B1']);
  });

  test('the warning comes before the row', async () => {
    const workbook = await openWorkbook(
      written([[...zeros, ...Array(20_000).fill([1])]], '<calcPr fullCalcOnLoad="true"/>'),
    );
    for await (const _ of workbook.rows()) break;
    expect(workbook.warnings).toHaveLength(2);
  });

  test.each([
    ['no flag', written([zeros], '<calcPr calcId="1"/>')],
    ['a real result far below', written([[...zeros, ...Array(20_000).fill([1]), [result(10)]]])],
    ['a real FALSE', written([[...zeros, [result(false)]]])],
    ['a real text', written([[...zeros, [result('yes')]]])],
    ['a real result on another sheet', written([zeros, [[result(10)]]])],
    ['no formula', written([[[0, 0]]])],
  ])('zeros are results in a file with %s', async (_, bytes) => expect((await read(bytes)).codes).toEqual([]));
});

test.each([
  ['HYPERLINK("https://example.com","pump")', true],
  ['hyperlink("https://example.com")', true],
  ['HYPERLINK("#A1","Part "&B1)', true],
  ['IF(B1="","",HYPERLINK("#A1",TEXT(B1,"0")))', true],
  ['HYPERLINK("#A1",$A1)', true],
  ['HYPERLINK("#A1",B1)', false],
  ['HYPERLINK("#A1",Z1)', false],
  ['HYPERLINK("#A1",0)', false],
  ['HYPERLINK("#A1",COUNTIF(A:A,"x"))', false],
  ['IF(B1=0,0,HYPERLINK("#A1","pump"))', false],
  ['COUNTIF(A1,"HYPERLINK(")', false],
])('among real results, the 0 of %s is a placeholder: %s', async (formula, isPlaceholder) => {
  const { codes } = await read(book([['pump', 0, { value: 5, formula: '2+3' }, { value: 0, formula }]]));
  expect(codes).toEqual(isPlaceholder ? ['uncalculated D1'] : []);
});

test('a picture of WPS Office gets a warning, also after Excel has failed to calculate it', async () => {
  const cell = (type, formula, value) => `<c t="${type}"><f>${formula}</f><v>${value}</v></c>`;
  const picture = cell('str', '_xlfn.DISPIMG("ID_1",1)', '=DISPIMG("ID_1",1)');
  const others = cell('e', 'DISPIMG("ID_2",1)', '#NAME?') + cell('str', 'DOLLAR(1)', '$1.00');
  const { codes } = await read(bookWith(`<row r="1">${picture}${picture}${others}</row>`));
  expect(codes).toEqual(['rich-value A1', 'rich-value B1', 'rich-value C1']);
});

test('a cell that is listed as a number and as a text of the same digits is refused', async () => {
  const bytes = bookWith('<row r="1"><c r="A1"><v>7</v></c><c r="A1" t="str"><v>7</v></c></row>');
  await expect(read(bytes)).rejects.toMatchObject({ code: 'corrupt', ref: 'A1' });
});

test('each of very many shared formulas in one row lasts to the end of that row', async () => {
  const cell = (text, si) => `<c><f t="shared" si="${si}" ${text && 'ref="A1:XFD1"'}>${text}</f><v>1</v></c>`;
  const ids = Array.from({ length: 1100 }, (_, si) => si);
  const cells = [...ids.map((si) => cell(`${si}+1`, si)), ...ids.map((si) => cell('', si))];
  const result = await read(bookWith(`<row r="1">${cells.join('')}</row>`));
  expect(result.cells.slice(1100).map(({ formula }) => formula)).toEqual(ids.map((si) => `${si}+1`));
});

test('a space that is spelled as a reference is not trimmed', async () => {
  const bytes = bookWith(`<row>${'<c t="inlineStr"><is><t> &#32;a&#32; </t></is></c>'.repeat(2)}</row>`);
  expect(await valuesOf(bytes)).toEqual({ A1: ' a ', B1: ' a ' });
});

test('a file that was written to since it was opened is refused, even at the same size', async () => {
  const path = folderWith({ a: book([[1]]) })('a');
  const workbook = await openWorkbook(path);
  utimesSync(path, 0, 0);
  await expect(collect(workbook.rows())).rejects.toMatchObject({ code: 'unreadable' });
});

describe('rich values', () => {
  const STRUCTURES = [
    '<s t="_error"><k n="colOffset"/><k n="errorType"/></s>',
    '<s t="_error"><k n="errorType"/><k n="subType"/></s>',
    '<s t="_localImage"><k n="CalcOrigin"/></s>',
    '<s t="_linkedentity2"><k n="%cvi"/></s>',
  ];
  /** Cell A1 leads to the second of two values. The first `vm` is a cube's. */
  const rich = (value, more = {}, vm = 2) =>
    bookWith(`<row><c t="e" vm="${vm}"><v>#VALUE!</v></c><c vm="1"><v>7</v></c></row>`, {
      'xl/metadata.xml': `<metadata><metadataTypes><metadataType name="XLMDX"/><metadataType name="XLRICHVALUE"/></metadataTypes>
        <futureMetadata name="XLRICHVALUE"><bk><extLst><ext><xlrd:rvb i="1"/></ext></extLst></bk></futureMetadata>
        <cellMetadata><bk><rc t="2" v="9"/></bk></cellMetadata>
        <valueMetadata><bk><rc t="1" v="0"/></bk><bk><rc t="2" v="0"/></bk></valueMetadata></metadata>`,
      'xl/richData/rdrichvalue.xml': `<rvData><rv s="1"><v>9</v></rv>${value}</rvData>`,
      'xl/richData/rdrichvaluestructure.xml': `<rvStructures>${STRUCTURES.join('')}</rvStructures>`,
      ...more,
    });
  const spill = '<rv s="0"><v>13</v><v>8</v></rv>';

  test.each([
    [spill, '#SPILL!'],
    ['<rv s="1"><fb t="e">#VALUE!</fb><v>13</v><v>8</v></rv>', '#CALC!'],
    ['<rv s="1"><v>12</v></rv>', '#FIELD!'],
  ])('%s is %s', async (value, error) => {
    expect(await read(rich(value))).toMatchObject({
      cells: [{ type: 'error', raw: '#VALUE!', value: error, display: error, formulaBar: error }, { value: 7 }],
      warnings: [],
    });
    expect(cli(['convert', '-'], { input: rich(value) }).stdout).toBe(`${error},7\r\n`);
  });

  test.each([
    ['a picture', rich('<rv s="2"><v>5</v></rv>')],
    ['a linked data type', rich('<rv s="3"><v>0</v></rv>')],
    ['unknown type 99', rich('<rv s="1"><v>99</v></rv>')],
    ['cannot be read', rich('')],
    ['cannot be read', rich(spill, {}, 3)],
    ['cannot be read', rich(spill, { 'xl/metadata.xml': '<a>' })],
  ])('a warning says: %s', async (words, bytes) => {
    expect(await read(bytes)).toMatchObject({
      cells: [{ value: '#VALUE!' }, { value: 7 }],
      warnings: [{ code: 'rich-value', ref: 'A1', message: expect.stringContaining(words) }],
    });
  });

  test("a cube's error is its own", async () => {
    expect(await read(rich(spill, {}, 1))).toMatchObject({ cells: [{ value: '#VALUE!' }, {}], warnings: [] });
  });
});

describe('white space around a string', () => {
  test.each([
    ['<t>\n  a b\t\n</t>', 'a b', '\n  a b\t\n'],
    ['<t> </t>', '', ' '],
    ['<t xml:space="preserve"> a </t>', ' a ', ' a '],
    ['<t xml:space="default"> a </t>', 'a', ' a '],
    ['<t>\u00a0a\u3000</t>', '\u00a0a\u3000', '\u00a0a\u3000'],
    ['<t> _x0020_a&#10; </t>', ' a\n', '  a\n '],
    ['<t> <![CDATA[ a ]]> </t>', ' a ', '  a  '],
    ['\n<r><t>a</t></r>\n<r><t> b </t></r><r><t xml:space="preserve"> c</t></r>', 'ab c', 'a b  c'],
    ['<t>half _xD800_</t>', 'half \ud800', 'half \ud800'],
  ])('%j, inline or shared', async (xml, value, raw) => {
    const bytes = bookWith(`<row><c t="inlineStr"><is>${xml}</is></c><c t="s"><v>0</v></c></row>`, {
      'xl/sharedStrings.xml': `<sst><si>${xml}</si></sst>`,
    });
    const expected = { value, raw, display: value, formulaBar: value };
    expect(await cellsOf(bytes)).toMatchObject([expected, expected]);
  });

  test('an ancestor may preserve it, and a result is a string like any other', async () => {
    const row = '<row><c t="str"><v> a </v></c></row>';
    const preserving = sheetXml(row).replace('<worksheet', '$& xml:space="preserve"');
    expect(await valuesOf(bookWith(row))).toEqual({ A1: 'a' });
    expect(await valuesOf(bookWith('', { [SHEET]: preserving }))).toEqual({ A1: ' a ' });
  });
});

describe('formulas', () => {
  test.each([
    ['dt2D="0" dtr="0" r1="A1"', 'TABLE(,A1)'],
    ['dtr="1" r1="A1"', 'TABLE(A1,)'],
    ['dt2D="1" dtr="1" r1="A1" r2="A2"', 'TABLE(A1,A2)'],
    ['dt2D="1" r1="A1" r2="A2" del2="1"', 'TABLE(A1,#REF!)'],
  ])('every cell of a data table with %s has %s', async (attributes, formula) => {
    const plain = '<c><v>1</v></c>';
    const rows = `<row>${plain}<c><f t="dataTable" ref="B1:B2" ${attributes}/><v>1</v></c></row>${`<row>${plain.repeat(3)}</row>`.repeat(2)}`;
    const cells = (await cellsOf(bookWith(rows))).filter((cell) => cell.formula !== undefined);
    expect(cells.map((cell) => [cell.ref, cell.formula])).toEqual([
      ['B1', formula],
      ['B2', formula],
    ]);
  });

  test.each([
    ['_xlfn.XLOOKUP(1,A:A,B:B)', 'XLOOKUP(1,A:A,B:B)'],
    ['SUM(_xlfn._xlws.FILTER(A:A,B:B))', 'SUM(FILTER(A:A,B:B))'],
    ['_xlfn.LET(_xlpm.x,1,_xlpm.x+1)', 'LET(x,1,x+1)'],
    ["SUM(_xlfn.ANCHORARRAY('a b'!A1))+_xlfn.SINGLE(B:B)", "SUM('a b'!A1#)+@B:B"],
    [`"_xlfn.A"&'_xlfn.B'!A1&T[_xlfn.C]&my_xlfn.D`, `"_xlfn.A"&'_xlfn.B'!A1&T[_xlfn.C]&my_xlfn.D`],
  ])('%s shows as %s', async (formula, shown) => {
    expect((await cellsOf(book([[{ value: 1, formula }]])))[0].formula).toBe(shown);
  });
});

describe('references that are bare numbers', () => {
  const rows = (...numbers) =>
    numbers.map((row) => `<row>${row.map((r) => `<c r="${r}"><v>1</v></c>`).join('')}</row>`).join('');
  test.each([
    ['from 0', rows([0, 1], [0, 3]), 'A1 B1 A2 D2'],
    ['from 1', rows([1, 2], [1, 4]), 'A1 B1 A2 D2'],
    ['from 0, which shows only later', rows([1], [0, 1]), 'B1 A2 B2'],
    ['after proper ones', rows(['A1', 'B1'], [1, 2]), 'A1 B1 A2 B2'],
  ])('%s', async (_, xml, refs) => {
    const { cells, warnings } = await read(bookWith(xml));
    expect([cells.map(({ ref }) => ref).join(' '), warnings]).toMatchObject([refs, [{ code: 'irregular' }]]);
  });
});

describe('after opening', () => {
  test('a relative path outlasts a change of directory', () => {
    const script = `require(${JSON.stringify(resolve('dist/node/index.js'))}).openWorkbook('a.xlsx').then(async (workbook) => {
      process.chdir('..');
      console.log((await workbook.rows().next()).value.cells[0].raw);
    })`;
    const cwd = folderWith({ 'a.xlsx': book([[7]]) })();
    expect(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' })).toBe('7\n');
  });

  test.each([
    ['cleared', (bytes) => bytes.fill(0)],
    ['filled with a like file', (bytes) => bytes.set(book([[8]]))],
    ['transferred', (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] })],
  ])('a buffer that is %s is named as the cause', async (_, reuse) => {
    const bytes = new Uint8Array(book([[7]]));
    const workbook = await openWorkbook(bytes);
    reuse(bytes);
    await expect(collect(workbook.rows())).rejects.toMatchObject({
      code: 'unreadable',
      message: expect.stringContaining('buffer was changed'),
    });
  });
});
