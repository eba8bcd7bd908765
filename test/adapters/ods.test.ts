// The expected values follow from the markup, by OpenDocument 1.3 part 3.
import { describe, expect, test } from 'vitest';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { auditWorkbook } from '../../src/index.js';
import { cli, collect } from '../helpers.js';
import { odsWith, SHEETJS, sheetJsIn, ZONES } from './fixtures.js';

const cell = (attributes, content = '') => `<table:table-cell ${attributes}>${content}</table:table-cell>`;
const p = (text) => `<text:p>${text}</text:p>`;
const float = (x) => `office:value-type="float" office:value="${x}"`;
const number = (x, more = '') => cell(`${float(x)} ${more}`, p(x));
const text = (content, more = '') => cell(`office:value-type="string" ${more}`, content);
const covered = (count) => `<table:covered-table-cell table:number-columns-repeated="${count}"/>`;
const spans = (columns, rows = 1) => `table:number-columns-spanned="${columns}" table:number-rows-spanned="${rows}"`;
const row = (cells, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`;
const table = (rows, name = 'S', more = '') => `<table:table table:name="${name}" ${more}>${rows}</table:table>`;
const dated = (type, iso, shown, more = '') =>
  cell(`office:value-type="${type}" office:${type}-value="${iso}" ${more}`, p(shown));

const RENT = row(text(p('Rent')) + text(p('n/a'), spans(3)) + covered(2) + number(400));
const COMMENT = `<office:annotation>${p('a note')}</office:annotation>`;

const CASES = {
  'a wide merge': [RENT, { A1: 'Rent', B1: 'n/a', E1: 400 }],
  'the lower row of a merge': [
    row(number(1, spans(2, 2)) + covered(1)) + row(covered(2) + number(2)),
    { A1: 1, C2: 2 },
  ],
  'a merge of empty cells, and then a cell with a comment': [
    row(`<table:table-cell ${spans(4)}/>${covered(3)}${text(COMMENT + p('x'))}`),
    { E1: 'x' },
  ],
  'a value under a merge': [
    row(
      `${number(1, spans(3))}${covered(1)}<table:covered-table-cell ${float(2)}>${p(2)}</table:covered-table-cell>${number(3)}`,
    ),
    { A1: 1, C1: 2, D1: 3 },
  ],
  'rows with no cells': [
    `${row(number(1))}<table:table-row table:number-rows-repeated="2"/>${row(number(2))}`,
    { A1: 1, A4: 2 },
  ],
  'values with no paragraph': [
    row(`<table:table-cell ${float(5)} table:number-columns-repeated="2"/>`, 'table:number-rows-repeated="2"'),
    { A1: 5, B1: 5, A2: 5, B2: 5 },
  ],
  'spaces, empty lines and references': [
    row(
      text(p('<text:s text:c="2"/>a<text:tab/><text:span>&lt;b</text:span> ')) +
        text(`<text:p/>${p('x')}<text:p/>${p('_x0041_😀')}`),
    ),
    { A1: '  a\t<b ', B1: '\nx\n\n_x0041_😀' },
  ],
  'the text of a drawing': [
    row(
      text(`${p('own')}<draw:custom-shape>${p('drawn')}</draw:custom-shape>`) +
        cell('', `<draw:frame>${p('drawn')}</draw:frame>`),
    ),
    { A1: 'own' },
  ],
  'errors with no type of their own': [
    row(
      ['Err:502', '#NV', '#¡VALOR!', '#ЗНАЧ!']
        .map((shown) => cell(`table:formula="of:=X" ${float(0)}`, p(shown)))
        .join('') +
        dated('date', '1899-12-30', '#DIV/0!', 'table:formula="of:=1/0"') +
        cell(`table:formula="of:=X" ${float(0)}`, p('#0')) +
        cell(float(502), p('Room:502')),
    ),
    { A1: 'Err:502', B1: '#NV', C1: '#¡VALOR!', D1: '#ЗНАЧ!', E1: '#DIV/0!', F1: 0, G1: 502 },
  ],
  'doubles that are not finite': [
    row(['INF', '-INF', 'NaN', '1e999'].map((x) => number(x)).join('')),
    { A1: '#NUM!', B1: '#NUM!', C1: '#NUM!', D1: '#NUM!' },
  ],
  'a list': [
    row(text(`<text:list><text:list-item>${p('one')}</text:list-item></text:list>${p('two')}`)),
    { A1: 'one\ntwo' },
  ],
  'logical and error results': [
    row(
      cell(`table:formula="of:=TRUE()" ${float(1)}`, p('TRUE')) +
        text(p('#DIV/0!'), 'table:formula="of:=1/0" office:string-value="" calcext:value-type="error"'),
    ),
    { A1: true, B1: '#DIV/0!' },
  ],
};

describe.each(SHEETJS)('%s with an .ods as the source', (name) => {
  const open = (source, settings = {}, zone = 'UTC') => adapt(sheetJsIn(name, zone).read(source, settings), { source });
  async function valuesIn({ workbook }) {
    const cells = (await collect(workbook.rows('S'))).flatMap(({ cells }) => cells);
    return Object.fromEntries(cells.map(({ ref, value }) => [ref, value]));
  }

  test.each(Object.entries(CASES))('%s', async (_, [rows, expected]) => {
    for (const settings of [{}, { dense: true }, { sheetStubs: true }]) {
      const source = odsWith(table(rows));
      const host = sheetJsIn(name).read(source, settings);
      // The second and the third find the host restored already.
      for (const options of [{ source }, { source }, {}]) {
        const fidelity = await adapt(host, options);
        expect([await valuesIn(fidelity), fidelity.warnings]).toEqual([expected, []]);
      }
    }
  });

  test('dates and times keep what their text does not show, in every zone', async () => {
    const styles = `<number:text-style style:name="N1"><number:text-content/></number:text-style><style:style style:name="ce1" style:family="table-cell" style:data-style-name="N1"/>`;
    const cells =
      dated('date', '2021-03-14T02:30:00.25', '14 March') +
      dated('time', '-PT06H00M00S', '18:00') +
      dated('date', '2020-03-17', '17/03/20', 'table:style-name="ce1"') +
      dated('date', '10000-01-01', '###');
    for (const zone of ZONES) {
      for (const cellDates of [false, true]) {
        const fidelity = await open(odsWith(table(row(cells)), styles), { cellDates }, zone);
        // Excel's last day, 9999-12-31, is 2958465.
        expect(await valuesIn(fidelity)).toEqual({
          A1: '2021-03-14T02:30:00.250',
          B1: -0.25,
          C1: '2020-03-17',
          D1: 2958466,
        });
      }
    }
  });

  test.each(['1899-12-30', '1900-01-01', '1904-01-01'])('early dates stay dates, counted from %s', async (zero) => {
    const dates = ['1850-06-01', '1899-12-30', '1899-12-31T10:30:00', '1900-02-28', '1903-12-31', '2024-03-04'];
    const settings = `<table:calculation-settings><table:null-date table:date-value="${zero}"/></table:calculation-settings>`;
    const source = odsWith(settings + table(row(dates.map((iso) => dated('date', iso, 'then')).join(''))));
    for (const cellDates of [false, true]) {
      const fidelity = await open(source, { cellDates });
      expect(Object.values(await valuesIn(fidelity))).toEqual(dates);
      fidelity.apply();
      expect(fidelity.cell('S', 'A1')).toMatchObject({ type: 'date', value: dates[0], display: 'then' });
    }
  });

  const result = (formula, x, shown = x) => cell(`table:formula="of:=${formula}" ${float(x)}`, p(shown));
  async function staleIn(settings, cells) {
    const { groups } = await auditWorkbook((await open(odsWith(settings + table(row(cells))))).workbook);
    return groups
      .filter(({ kind }) => kind === 'stale-result')
      .flatMap(({ examples }) => examples.map(({ ref }) => ref));
  }

  test('a result is not stale for counting days from another one', async () => {
    const from1900 =
      '<table:calculation-settings><table:null-date table:date-value="1900-01-01"/></table:calculation-settings>';
    const cells = (iso, days) => dated('date', iso, 'then') + result('[.A1]+0', days) + result('2+2', 5);
    expect(await staleIn(from1900, cells('2024-03-04', 45353))).toEqual(['C1']);
    expect(await staleIn('', cells('1900-01-01', 2))).toEqual(['C1']);
    expect(await staleIn('', cells('2024-03-04', 45353))).toEqual(['B1', 'C1']);
  });

  test('a result is not stale for being rounded as shown', async () => {
    const cells = [
      number(10),
      result('[.A1]/3', 3.33),
      result('[.A1]*1000/3', 3333.3, '3.333,3 €'),
      result('[.A1]/30', 0.333, '33,3 %'),
      result('[.A1]/3', 3.33, '3.33E+00'),
      result('[.A1]/3', 10 / 3, '3.333333333'),
      result('[.A1]/3', 3, '3.00'),
    ].join('');
    expect(await staleIn('<table:calculation-settings table:precision-as-shown="true"/>', cells)).toEqual(['G1']);
    expect(await staleIn('', cells)).toContain('B1');
  });

  test('each cell of an array knows its block, and unused rows are hidden as one run', async () => {
    const array = (rows) =>
      `table:formula="of:={1;2}" table:number-matrix-columns-spanned="2" table:number-matrix-rows-spanned="${rows}"`;
    const rest = row('<table:table-cell/>', 'table:visibility="collapse" table:number-rows-repeated="1048571"');
    const rows = [number(1, array(2)) + number(2), number(1) + number(2), number(1, array(1)) + number(2) + number(3)];
    const source = odsWith(
      table(
        rows.map((cells) => row(cells)).join('') +
          row(number(4), 'table:visibility="collapse"') +
          row('<table:table-cell/>') +
          rest,
      ),
    );
    const host = sheetJsIn(name).read(source);
    const { workbook } = await adapt(host, { source });
    expect(['B2', 'B3', 'C3', 'A4'].map((ref) => host.Sheets.S[ref].F)).toEqual([
      'A1:B2',
      'A3:B3',
      undefined,
      undefined,
    ]);
    expect((await workbook.layout('S')).hiddenRows).toEqual([
      [4, 4],
      [6, 1_048_576],
    ]);
    expect(host.Sheets.S['!rows']).toHaveLength(4);
  });

  test('the 1904 system', async () => {
    const settings =
      '<table:calculation-settings><table:null-date table:date-value="1904-01-01"/></table:calculation-settings>';
    const fidelity = await open(odsWith(settings + table(row(dated('date', '1904-01-11', '11 Jan')))));
    expect(fidelity.cell('S', 'A1')).toMatchObject({ value: '1904-01-11', stored: 10 });
  });

  test.each([
    ['of:=SUM([.$A$1:.B2];[$&apos;A;b&apos;.C3])', "SUM($A$1:B2,'A;b'!C3)"],
    ['of:=COM.MICROSOFT.CONCAT(&quot;a;b|[.A1]&quot;;{1;2|3;4})', 'CONCAT("a;b|[.A1]",{1,2;3,4})'],
    ['of:=[$Data.#REF!]+#REF!', '#REF!+#REF!'],
    ['msoxl:=SUM({1;2},Data!A1)', 'SUM({1;2},Data!A1)'],
  ])('the formula %s', async (written, formula) => {
    const fidelity = await open(odsWith(table(row(number(1, `table:formula="${written}"`)))));
    expect(fidelity.cell('S', 'A1').formula).toBe(formula);
  });

  test('sheets have their true names, and what is hidden is known', async () => {
    const styles = '<style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>';
    const columns =
      '<table:table-column/><table:table-column table:visibility="collapse" table:number-columns-repeated="2"/>';
    const rows = row(`<table:table-cell ${spans(2)}/>${covered(1)}`) + row(number(1), 'table:visibility="filter"');
    const tables =
      table(columns + rows, 'P&amp;L') +
      table(RENT, 'Old', 'table:style-name="ta2"') +
      table(RENT, '&apos;file:///other.ods&apos;#Sheet1');
    const { workbook } = await open(odsWith(tables, styles));
    expect(workbook.sheets).toEqual([
      { name: 'P&L', visibility: 'visible' },
      { name: 'Old', visibility: 'hidden' },
    ]);
    expect(await workbook.layout('P&L')).toMatchObject({
      merges: ['A1:B1'],
      hiddenRows: [[2, 2]],
      hiddenColumns: [[2, 3]],
    });
  });

  test('an earlier edit is refused and not overwritten, and a later one wins', async () => {
    const source = odsWith(table(RENT));
    for (const edit of [{ A1: { t: 's', v: 'Food' } }, { A1: undefined }, { A9: { t: 'n', v: 0 } }]) {
      const host = sheetJsIn(name).read(source);
      Object.assign(host.Sheets.S, edit);
      await expect(adapt(host, { source })).rejects.toMatchObject({
        code: 'source-mismatch',
        ref: Object.keys(edit)[0],
      });
    }
    const host = sheetJsIn(name).read(source);
    const fidelity = await adapt(host, { source });
    host.Sheets.S.E1.v = 7;
    expect(fidelity.cell('S', 'E1')).toMatchObject({ value: 7, display: '7' });
  });

  test('a bad value is refused by its place, or skipped', async () => {
    const source = odsWith(table(row(number(1) + number('1,5'))));
    await expect(open(source)).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringMatching(/^S!B1: "1,5"/),
    });
    const fidelity = await adapt(sheetJsIn(name).read(source), { source, skipBadCells: true });
    expect([await valuesIn(fidelity), fidelity.warnings]).toMatchObject([
      { A1: 1 },
      [{ code: 'skipped-cell', ref: 'B1' }],
    ]);
  });
});

test('without the source, 0.18.5 gives a warning where a value may have slipped', async () => {
  const warningsOf = async (name, rows) => (await adapt(sheetJsIn(name).read(odsWith(table(rows))))).warnings;
  expect(await warningsOf('xlsx', RENT)).toMatchObject([{ code: 'irregular', sheet: 'S', ref: 'B1' }]);
  expect(await warningsOf('@e965/xlsx', RENT)).toEqual([]);
  expect(await warningsOf('xlsx', row(text(p('Title'), spans(3)) + covered(2)) + row(number(1) + number(2)))).toEqual(
    [],
  );
});

describe('--via sheetjs', () => {
  const convert = (rows) => cli(['convert', '-', '--via', 'sheetjs', '--strict'], { input: odsWith(table(rows)) });

  test('a value after a wide merge stays in its column', () => {
    expect(convert(RENT)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Rent,n\/a,,,400\s*$/) });
  });

  test('a bad value is never left out in silence', () => {
    const input = odsWith(table(row(number(1) + number('1,5'))));
    const run = (...flags) => cli(['convert', '-', '--via', 'sheetjs', ...flags], { input });
    expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('S!B1') });
    expect(run('--skip-bad-cells')).toMatchObject({ status: 0, stderr: expect.stringContaining('warning: S!B1') });
  });

  test('a value that is repeated over the whole sheet is refused before SheetJS makes the copies', () => {
    const rows = row(number(1, 'table:number-columns-repeated="16384"'), 'table:number-rows-repeated="1048576"');
    expect(convert(rows)).toMatchObject({ status: 2, stderr: expect.stringMatching(/S!A1.*repeated cells/) });
  });
});
