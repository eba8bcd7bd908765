import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { Digest } from '../../src/diff/describe/digest.js';
import { placeOf, wordingOf } from '../../src/diff/describe/wording.js';
import { compareWorkbooks } from '../../src/diff/diff.js';
import { diffWorkbooks } from '../../src/index.js';
import { diffPage } from '../../src/report/diff-html.js';
import { bookWith } from '../helpers.js';
import { items, range, workbookOf } from './helpers.js';

async function digested(before, after, most = 10) {
  const digest = new Digest(most);
  const comparison = await compareWorkbooks(before, after, { align: true }, digest);
  const entries = await digest.entries(comparison.versions);
  const lines = entries.map((entry) => `${entry.topic} ${placeOf(entry)}`);
  return { entries, lines, page: () => diffPage(['a', 'b'], comparison, digest, entries) };
}

/** Net is count times price times the row's factor, and Gross is twice that. */
const sheet = (length, factorOf = () => 1) => [
  ['Code', 'Count', 'Price', 'Net', 'Gross'],
  ...items(length).map(([code, count, price], i) => {
    const factor = factorOf(i + 2);
    const net = count * price * factor;
    const formula = `B${i + 2}*C${i + 2}${factor === 1 ? '' : `*${factor}`}`;
    return [code, count, price, { value: net, formula }, { value: 2 * net, formula: `2*D${i + 2}` }];
  }),
];
const edited = (length, factorOf, most?) =>
  digested(workbookOf(sheet(length)), workbookOf(sheet(length, factorOf)), most);

describe('ranges', () => {
  test.each([
    ['one edit, filled down', () => 3, ['formula D2:D41', 'recalculated E2:E41']],
    ['two edits', (row) => (row < 20 ? 3 : 5), ['formula D2:D19', 'formula D20:D41', 'recalculated E2:E41']],
    ['a row passed over', (row) => (row === 9 ? 1 : 3), ['formula D2:D8, D10:D41', 'recalculated E2:E8, E10:E41']],
    ['few cells', (row) => (row < 4 ? 3 : 1), ['formula D2', 'formula D3', 'recalculated E2', 'recalculated E3']],
  ])('%s', async (_, factorOf, expected) => expect((await edited(40, factorOf)).lines).toEqual(expected));

  test('scattered cells say that they do not fill their range', async () => {
    const { entries, lines } = await edited(40, (row) => (row % 2 === 0 ? 3 : 1));
    expect([lines[0], wordingOf(entries[0])]).toEqual([
      'formula D2:D40',
      { before: '=B2*C2', after: '=B2*C2*3', remark: '20 cells in this range, such as D2: 2.25 became 6.75' },
    ]);
  });

  test('an edit is one range whether or not each result changed, and crowds out no typed cell', async () => {
    const withZero = (rows) => rows.with(5, ['P-104', 0, 1, { ...rows[5][3], value: 0 }]);
    const after = withZero(sheet(40, () => 3)).map((row, i) => (i === 39 ? row.with(0, 'X-1') : row));
    const { lines } = await digested(workbookOf(withZero(sheet(40))), workbookOf(after));
    expect(lines.slice(0, 2)).toEqual(['formula D2:D41', 'changed A40']);
  });

  test('the cells of a spill are results', async () => {
    const spill = (step) =>
      bookWith(
        range(6, (i) => {
          const formula = i === 0 ? '<f t="array" ref="B1:B6">SEQUENCE(6)*C1</f>' : '';
          const input = i === 0 ? `<c r="C1"><v>${step}</v></c>` : '';
          return `<row r="${i + 1}"><c r="A${i + 1}"><v>${70 + i * i}</v></c><c r="B${i + 1}">${formula}<v>${(i + 1) * step}</v></c>${input}</row>`;
        }).join(''),
      );
    expect((await digested(spill(1.5), spill(11))).lines).toEqual(['changed C1', 'recalculated B1:B6']);
  });
});

describe('the page', () => {
  test('starts with the edited formulas', async () => {
    const page = await (await edited(40, () => 3)).page();
    expect(page).toMatch(/^(?:(?!class="sides).)*<td>S!D2:D41<\/td>.*?<td>=B2\*C2<\/td><td>=B2\*C2\*3<\/td>/s);
  });

  test('marks the changed cells that are past the limit of its list', async () => {
    const rows = (add) =>
      range(3, (i) => [`Item ${i}`, `Note ${i}`, ...range(5, (j) => 10 * i + j + (i === 1 ? add : 0))]);
    const { lines, page } = await digested(workbookOf(rows(0)), workbookOf(rows(0.5)), 1);
    expect([lines, (await page()).match(/<td class="changed/g).length]).toEqual([['changed C2'], 2 * 5]);
  });
});

describe('defined names', () => {
  const list = items(8);
  /** Each name is `[name, formula, index of its sheet?]`. */
  function named(names, rows = list, sheetName = 'S') {
    const parts = workbookParts([{ name: sheetName, rows }]);
    const xml = names.map(
      ([name, formula, tab]) =>
        `<definedName name="${name}"${tab === undefined ? '' : ` localSheetId="${tab}"`}>${formula}</definedName>`,
    );
    const workbook = parts['xl/workbook.xml'].replace(
      '</sheets>',
      `</sheets><definedNames>${xml.join('')}</definedNames>`,
    );
    return zip({ ...parts, 'xl/workbook.xml': workbook });
  }
  const rate = [['Rate', 'S!$C$5']];
  const lambda = (factor) => [['Gross', `_xlfn.LAMBDA(_xlpm.x,_xlpm.x*${factor})`]];
  const inserted = list.toSpliced(1, 0, ['X-1', 40, 0.5]);

  test.each([
    ['points elsewhere', named(rate), named([['Rate', 'S!$C$6']]), [['', 'Rate', 'S!$C$5', 'S!$C$6']]],
    ['a LAMBDA', named(lambda(1.2)), named(lambda(1.3)), [['', 'Gross', 'LAMBDA(x,x*1.2)', 'LAMBDA(x,x*1.3)']]],
    ['added', named([]), named(rate), [['', 'Rate', undefined, 'S!$C$5']]],
    ['removed from a sheet', named([['Rate', '0.2', 0]]), named([]), [['S', 'Rate', '0.2', undefined]]],
    ['left behind by its cell', named(rate), named(rate, inserted), [['', 'Rate', 'S!$C$5', 'S!$C$5']]],
    ['followed its cell', named(rate), named([['Rate', 'S!$C$6']], inserted), []],
    ['followed its sheet', named([['Rate', 'S!$C$5', 0]]), named([['RATE', "'T 2'!$C$5", 0]], list, 'T 2'), []],
    ['a print area', named([['_xlnm.Print_Area', 'S!$A:$B', 0]]), named([]), []],
  ])('%s', async (_, before, after, expected) => {
    const { differences, counts, formulaChanges } = await diffWorkbooks(before, after, { align: true });
    const found = differences.flatMap(({ kind, sheet, name, definition }) =>
      kind === 'name-changed' ? [[sheet, name, definition.before, definition.after]] : [],
    );
    expect([found, counts['name-changed'], formulaChanges]).toEqual([expected, expected.length, expected.length]);
  });

  test('a report by address keeps the kinds that it had, but a digest is told', async () => {
    const digest = new Digest(0);
    const { report } = await compareWorkbooks(named(rate), named([]), {}, digest);
    expect([report.differences, report.formulaChanges, digest.counts]).toEqual([[], 0, { 'name-changed': 1 }]);
  });
});
