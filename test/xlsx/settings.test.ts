// What a sheet's own settings do to the display: hidden zeros, conditional formats and the typed apostrophe.
import { describe, expect, test } from 'vitest';
import { escapeXml, relationshipsXml, workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import { audited, f } from '../formula/helpers.js';
import { cellsOf, cli, collect, SHEET } from '../helpers.js';
import { on } from '../web/helpers.js';

const NO_ZEROS = '<sheetViews><sheetView showZeros="0"/><sheetView/></sheetViews>';
/** The partial styles, by index. Number 3 sets no number format. */
const CODES = ['0.0,,"M"', '0.0,"k"', '0%', undefined, 'yyyy', '0.0"'];

function partsOf(rows, sheet = {}, ...others) {
  const parts = workbookParts([{ name: 'S', rows, ...sheet }, ...others]);
  const dxfs = CODES.map(
    (code) => `<dxf>${code ? `<numFmt numFmtId="200" formatCode="${escapeXml(code)}"/>` : ''}</dxf>`,
  );
  parts['xl/styles.xml'] = parts['xl/styles.xml'].replace(
    '</styleSheet>',
    () => `<dxfs>${dxfs.join('')}</dxfs></styleSheet>`,
  );
  return parts;
}
const rule = (dxfId, priority, kind, ...formulas) =>
  `<cfRule dxfId="${dxfId}" priority="${priority}" ${kind}>${formulas.map((text) => `<formula>${escapeXml(text)}</formula>`).join('')}</cfRule>`;
const is = (operator) => `type="cellIs" operator="${operator}"`;
const EXPRESSION = 'type="expression"';
const column = (...cells) => cells.map((cell) => [cell]);

async function shown(parts) {
  const warnings = [];
  const cells = await cellsOf(zip(parts), { onWarning: ({ code }) => warnings.push(code) });
  return [...cells.map(({ display }) => display), ...warnings];
}

describe('showZeros="0"', () => {
  test.each([
    [undefined, ''],
    ['0.00', ''],
    ['0.00;(0.00)', ''],
    ['h:mm', ''],
    ['0;-0;"nil"', 'nil'],
    ['[=0]"none";0', 'none'],
  ])('under %s a zero shows as %j', async (format, display) => {
    expect(await shown(partsOf([[{ value: 0, format }]], { before: NO_ZEROS }))).toEqual([display]);
  });

  test('leaves the value, the formula bar, other numbers and other sheets as they are', async () => {
    const rows = [[0, { value: 0.001, format: '0.00' }, '0', { value: 0, format: '000' }]];
    const workbook = await openWorkbook(zip(partsOf(rows, { before: NO_ZEROS }, { name: 'T', rows })));
    const [[{ cells }], [other]] = [await collect(workbook.rows('S')), await collect(workbook.rows('T'))];
    expect(cells.map(({ display }) => display)).toEqual(['', '0.00', '0', '']);
    expect([cells[0].value, cells[0].formulaBar, other.cells[0].display]).toEqual([0, '0', '0']);
    expect(await collect(workbook.records('S', { headerRow: 'none', values: 'text' }))).toEqual([
      { A: '0', B: '0.001', C: '0', D: '000' },
    ]);
  });

  test('makes a residue in place of a zero something that people see', async () => {
    const rows = [[f('(0.5-0.4-0.1)', 0.5 - 0.4 - 0.1, '0.00')]];
    expect((await audited(zip(partsOf(rows, { before: NO_ZEROS })))).loud).toEqual(['residue A1']);
  });
});

test('a typed apostrophe is in the formula bar of a text, and in no other view', async () => {
  const parts = workbookParts([
    {
      name: 'S',
      rows: [
        ['007', 7, f('"a"', 'a')].map((cell) => ({ ...(cell.formula ? cell : { value: cell }), bold: true })),
        ['008'],
      ],
    },
  ]);
  parts['xl/styles.xml'] = parts['xl/styles.xml'].replace('fontId="1"', '$& quotePrefix="1"');
  const cells = await cellsOf(zip(parts));
  expect(cells.map(({ formulaBar }) => formulaBar)).toEqual(["'007", '7', 'a', '008']);
  expect(cells[0]).toMatchObject({ value: '007', display: '007', raw: '007' });
});

describe('a conditional format', () => {
  test.each([
    ['equal', ['2'], ['1', '200%', '3']],
    ['notEqual', ['2'], ['100%', '2', '300%']],
    ['greaterThan', ['1+1'], ['1', '2', '300%']],
    ['greaterThanOrEqual', ['$A$2'], ['1', '200%', '300%']],
    ['lessThan', ['A2'], ['100%', '200%', '3']],
    ['lessThanOrEqual', ['1'], ['100%', '2', '3']],
    ['between', ['3', '2'], ['1', '200%', '300%']],
    ['notBetween', ['2', '3'], ['100%', '2', '3']],
  ])('applies where a cell is %s %j', async (operator, formulas, displays) => {
    expect(
      await shown(partsOf(column(1, 2, 3), { after: on('A1:A3', rule(2, 1, is(operator), ...formulas)) })),
    ).toEqual(displays);
  });

  test('goes by priority, and a rule with no format may stop the others', async () => {
    const after =
      on('A:A', rule(1, 3, is('greaterThan'), '999')) +
      on(
        'A1:A9',
        rule(0, 2, is('greaterThan'), '1E6'),
        rule(3, 1, `${is('equal')} stopIfTrue="1"`, '5000'),
        rule(3, 1, EXPRESSION, 'TRUE'),
      );
    expect(await shown(partsOf(column(2.5e6, 4200, 5000, 12), { after }))).toEqual(['2.5M', '4.2k', '5000', '12']);
  });

  test('may read later rows, other columns and other sheets, from each of its ranges', async () => {
    const rows = [
      [1, 'x', 1],
      [2, null, 2],
      [null, 'x'],
    ];
    const after = on('C1:C2 A1:A2', rule(2, 1, EXPRESSION, 'AND($B2=T!$A$1,1/A1)'));
    expect(await shown(partsOf(rows, { after }, { name: 'T', rows: [['X']] }))).toEqual([
      '1',
      'x',
      '1',
      '200%',
      '200%',
      'x',
    ]);
  });

  test('on several ranges is written for the corner of the block around them, which may be in none', async () => {
    const rows = [
      ['pct', null, 1],
      ['eur', 2, 3],
      ['pct', 4, 5],
    ];
    const after = on('C1:C3 B2:B3', rule(2, 1, EXPRESSION, 'AND($A1="pct",B1<5)'));
    expect(await shown(partsOf(rows, { after }))).toEqual(['pct', '100%', 'eur', '2', '3', 'pct', '400%', '5']);
  });

  test('may compare a cell with the others', async () => {
    const after = on('A1:A3', rule(2, 1, 'type="top10" rank="1"'));
    expect(await shown(partsOf(column(1, 3, 2), { after }))).toEqual(['1', '300%', '2']);
  });

  test('changes only the display and the rounded view', async () => {
    const source = zip(
      partsOf(
        [
          ['When', 'Sum'],
          [42829, { value: 4260, format: '0.00' }],
        ],
        { after: on('A2', rule(4, 1, EXPRESSION, '1')) + on('B2', rule(1, 1, EXPRESSION, '1')) },
      ),
    );
    const [, , when, sum] = await cellsOf(source);
    expect(when).toMatchObject({ type: 'number', value: 42829, formulaBar: '42829', display: '2017' });
    expect(sum).toMatchObject({ format: '0.00', display: '4.3k' });
    const lastLine = (...flags) =>
      cli(['convert', '-', ...flags], { input: source })
        .stdout.trim()
        .split(/\r?\n/)[1];
    expect([lastLine(), lastLine('--values', 'display'), lastLine('--column', 'Sum=rounded')]).toEqual([
      '42829,4260',
      '2017,4.3k',
      '42829,4300',
    ]);
  });

  test.each([
    ['a function that we lack', rule(2, 1, EXPRESSION, 'A1>TODAY()'), 'conditional-format'],
    ['a kind that we do not know', rule(2, 1, 'type="future"'), 'conditional-format'],
    ['a broken code', rule(5, 1, EXPRESSION, 'TRUE'), 'invalid-format'],
  ])('with %s gives one warning', async (_, xml, code) => {
    expect(await shown(partsOf(column(1, 2), { after: on('A1:A2', xml) }))).toEqual(['1', '2', code]);
  });

  test('that sets only a colour gives none', async () => {
    expect(await shown(partsOf(column(1), { after: on('A1', rule(3, 1, EXPRESSION, 'Own()')) }))).toEqual(['1']);
  });

  const after = on('A1', rule(2, 1, EXPRESSION, 'TRUE'));

  test.each([
    ['a prefix', (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
    ['UTF-16', (xml) => Buffer.from(`\ufeff${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
    ['the end of the cells in a comment', (xml) => xml.replace('<row', '<!-- </sheetData> --><row')],
  ])('is found in a sheet with %s', async (_, respell) => {
    const parts = partsOf(column(1), { after });
    expect(await shown({ ...parts, [SHEET]: respell(String(parts[SHEET])) })).toEqual(['100%']);
  });

  const extension = `<extLst><ext><conditionalFormattings><conditionalFormatting><cfRule type="expression" priority="1"><f>A1=1</f><dxf><numFmt formatCode="0.0"/></dxf></cfRule><sqref>A1</sqref></conditionalFormatting></conditionalFormattings></ext></extLst>`;

  test("in Excel 2010's extension is applied, or reported if nothing told us to look ahead", async () => {
    expect(await shown(partsOf(column(1), { after: extension }))).toEqual(['1.0']);
    expect(await shown(workbookParts([{ name: 'S', rows: column(1), after: extension }]))).toEqual([
      '1',
      'conditional-format',
    ]);
  });

  /** How many times over a job reads the bytes of a sheet that is nearly all of its file. */
  async function passes(parts, job) {
    const bytes = zip(parts, { store: true });
    let read = 0;
    const blob = new Blob([bytes]);
    const slice = blob.slice.bind(blob);
    blob.slice = (from = 0, to = blob.size) => {
      read += Math.min(to, blob.size) - from;
      return slice(from, to);
    };
    await collect(job(await openWorkbook(blob)));
    return Math.round(read / bytes.length);
  }

  test('costs nothing to a job or a workbook that has no use for it', async () => {
    const rows = Array(20_000).fill([1, 2]);
    const table = {
      'xl/worksheets/_rels/sheet1.xml.rels': relationshipsXml([['table', '../table.xml']]),
      'xl/table.xml': `<table ref="A1:B9"><tableColumns>${CODES.map((_, index) => `<tableColumn dataDxfId="${index}"/>`).join('')}</tableColumns></table>`,
    };
    const [values, cells] = [(workbook) => workbook.records(), (workbook) => workbook.rows()];
    expect(await passes(partsOf(rows, { after }), values)).toBe(1);
    expect(
      await passes(workbookParts([{ name: 'S', rows, after: on('A1', rule(0, 1, EXPRESSION, '1')) }]), cells),
    ).toBe(1);
    expect(await passes({ ...partsOf(rows), ...table }, cells)).toBe(1);
    expect(await passes(partsOf(rows, { after }), cells)).toBe(2);
  });
});
