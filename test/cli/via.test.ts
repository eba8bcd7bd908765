// The .xls records are written here by MS-XLS, and the expected values follow from them.
import { mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { adapt } from '../../src/adapters/sheetjs/index.js';
import { openInput } from '../../src/cli/input.js';
import { odsOf, SHEETJS, sheetJsIn } from '../adapters/fixtures.js';
import { compound } from '../container/encrypter.js';
import { cli, collect, folderWith } from '../helpers.js';

async function read(bytes, flags = {}) {
  const warnings = [];
  const reader = await openInput(folderWith({ in: bytes })('in'), { via: 'sheetjs', ...flags }, (each) =>
    warnings.push(each),
  );
  const cells = (await collect(reader.rows())).flat().flatMap((row) => row.cells);
  const values = Object.fromEntries(cells.map(({ ref, value }) => [ref, value]));
  return { reader, cells, values, said: warnings.map(({ code, message }) => `${code}: ${message}`) };
}
const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const latin1 = (text) => Buffer.from(text, 'latin1');
/** Товар in code page 1251. */
const GOODS = '\xd2\xee\xe2\xe0\xf0';

describe('delimited text', () => {
  test.each([
    ['Country\tValue\nA\t1,204.5\n', { A1: 'Country', B1: 'Value', A2: 'A', B2: '1,204.5' }],
    ['ID;Betrag\r\n007;1,5\r\n', { A1: 'ID', B1: 'Betrag', A2: '007', B2: '1,5' }],
    ['TABLE,b\n"x, ""y""\nz",TRUE', { A1: 'TABLE', B1: 'b', A2: 'x, "y"\nz', B2: 'TRUE' }],
    ['a,b\n1,x;y\n2,x;y\n', { A1: 'a', B1: 'b', A2: '1', B2: 'x;y', A3: '2', B3: 'x;y' }],
    ['Title\n\na;b\n1;2,5\n', { A1: 'Title', A3: 'a', B3: 'b', A4: '1', B4: '2,5' }],
    ['a,b\n1,<table>\n', { A1: 'a', B1: 'b', A2: '1', B2: '<table>' }],
    ['sep=|\na,b|c\r\x1a', { A1: 'a,b', B1: 'c' }],
    ['\t="007"\t=1+1\t"5 inch\t', { B1: '007', C1: '=1+1', D1: '"5 inch' }],
  ])('%j', async (text, values) => {
    const result = await read(text);
    expect([result.values, result.said]).toEqual([values, []]);
  });

  test.each([
    ['Amount\n1,5\n2,5\n', /what separates their cells; "," is taken/],
    ['a,b\n1,2\n3,4\n5,"cut', /row 4 has a quote/],
    ['a\tb\n"x\t1\ny"\t2\n', /row 2 has a quote/],
  ])('%j is in doubt', async (text, doubt) =>
    expect((await read(text)).said).toContainEqual(expect.stringMatching(doubt)),
  );

  test.each([
    [Buffer.from('\ufeffé\t€', 'utf16le'), undefined, 'é', []],
    [Buffer.from('\ufeffé\t€', 'utf16le').swap16(), undefined, 'é', []],
    [Buffer.from('\ufeffé\t€'), 1251, 'é', []],
    [latin1('\x80\tx'), undefined, '€', [/code page 1252 is taken/]],
    [latin1(`${GOODS}\tx`), 1251, 'Товар', []],
    [latin1('\xe9\tx'), 65001, '\ufffd', [/not valid in utf-8, and is lost/]],
  ])('encoding %#', async (bytes, codePage, A1, said) => {
    expect(await read(bytes, { codePage })).toMatchObject({ values: { A1 }, said: saying(...said) });
  });
});

describe('a web page', () => {
  test.each([
    [
      '<table><tr><td>04/03/2024</td><td>00123</td><td>1.204,50</td><td>TRUE</td></tr></table>',
      { A1: '04/03/2024', B1: '00123', C1: '1.204,50', D1: 'TRUE' },
    ],
    [
      '<TABLE><TR><TD>M&uuml;ller &amp; <b>Sohn</b>\n AG<TD>&nbsp;<TD>&#8722;5&nbsp;&euro;<TR><TH>a<br>b<TD> < 5</TABLE>',
      { A1: 'Müller & Sohn AG', C1: '−5\u00a0€', A2: 'a\nb', B2: '< 5' },
    ],
    [
      '<title>x</title><style>td{}</style><h1>Title</h1><table><caption>Sales</caption><td>1</table><!-- <table> --><table><tr><td>2</table>End',
      { A1: 'Title', A2: 'Sales', A4: '1', A6: '2', A7: 'End' },
    ],
    [
      '<table><tr><td>a</td><td><table><tr><td>b<td>c<tr><td>d</table></td><td>e</td></tr><tr><td>f</td></tr></table>',
      { A1: 'a', B1: 'b', C1: 'c', D1: 'e', B2: 'd', A3: 'f' },
    ],
    [
      latin1(`<meta http-equiv=x content="text/html; charset=windows-1251"><table><td>${GOODS}</table>`),
      { A1: 'Товар' },
    ],
  ])('%s', async (html, values) => {
    const result = await read(html);
    expect([result.values, result.said]).toEqual([values, []]);
  });

  test('spans are merges, and move the cells after them', async () => {
    const { reader, values } = await read('<table><tr><td rowspan=2>a<td colspan="2">b<td>c<tr><td>d</table>');
    expect([values, (await reader.layout()).merges]).toEqual([
      { A1: 'a', B1: 'b', D1: 'c', B2: 'd' },
      ['A1:A2', 'B1:C1'],
    ]);
  });

  test('that is cut off gives a warning', async () => {
    expect((await read('<table><tr><td>1<tr><td>2')).said).toEqual(saying(/rows may be missing/));
  });

  test('is read by a schema, and refused with the name of the flag', () => {
    const schema = { day: { header: 'Datum', type: 'date' }, amount: { header: 'Betrag', type: 'decimal' } };
    const page = '<table><tr><th>Datum<th>Betrag<tr><td>04.03.2024<td>1.204,50<tr><td>05.03.2024<td>-7,00</table>';
    const path = folderWith({ 'in.xls': page, 's.json': JSON.stringify(schema) });
    const args = ['convert', path('in.xls'), '--schema', path('s.json'), '--text-locale', 'de-DE'];
    expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('add --via sheetjs') });
    expect(cli([...args, '--via', 'sheetjs']).stdout).toBe('day,amount\r\n2024-03-04,1204.5\r\n2024-03-05,-7\r\n');
  });
});

test.each([
  ['<html><body>Please log in</body></html>', /no table/],
  ['MIME-Version: 1.0\n\n<table><td class=3Dx>1</table>', /MHTML/],
  ['ID;PWXL\nC;Y1;X1;K1\nE', /SYLK/],
  ['{"error":"denied","code":403}', /JSON/],
  ['<rows><row/></rows>', /XML/],
])('%j is refused all the same', async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    code: 'unsupported-format',
    message: expect.stringMatching(message),
  });
});

const words = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
const double = (x) => Buffer.from(Float64Array.of(x).buffer);
function record(type, ...parts) {
  const data = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([words(type, data.length), data]);
}
const END = record(0x0a);
const unicode = (text) => Buffer.concat([words(text.length), Buffer.of(1), Buffer.from(text, 'utf16le')]);
const bytesLabel = (column, text) => record(0x204, words(0, column, 0, text.length), latin1(text));
const number = (column, style, x) => record(0x203, words(0, column, style), double(x));
const style = (formatId) => record(0xe0, words(0, formatId), Buffer.alloc(16));
const codePage = (page) => record(0x42, words(page));
const [ONE_PLUS_ONE, NO_TEXT, FIRST_CELL] = [
  [0x1e, 1, 0, 0x1e, 1, 0, 3],
  [0x17, 0, 0],
  [0x44, 0, 0, 0, 0xc0],
];
const [TEXT_FOLLOWS, EMPTY_TEXT] = [words(0, 0, 0, 0xffff), words(3, 0, 0, 0xffff)];
const formula = (column, result, tokens, flags = 0) =>
  record(6, words(0, column, 0), result, words(flags, 0, 0, tokens.length), tokens);

/** One sheet, of Excel 97 or of Excel 5. */
function xls(globals, cells, version = 0x600) {
  const begin = (kind) => record(0x809, words(version, kind), Buffer.alloc(version === 0x600 ? 12 : 4));
  const name = version === 0x600 ? [1, 0, 83] : [1, 83];
  const head = (place) => Buffer.concat([begin(5), style(0), ...globals, record(0x85, words(place, 0, 0), name), END]);
  return compound({ Workbook: Buffer.concat([head(head(0).length), begin(0x10), ...cells, END]) });
}

describe.each(SHEETJS)('with %s', (name) => {
  beforeEach(() => {
    const path = folderWith();
    mkdirSync(path('node_modules'));
    symlinkSync(resolve('node_modules', name), path('node_modules/xlsx'));
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue(path());
    return () => cwd.mockRestore();
  });

  test.each([
    ['Excel 2', [record(9, words(2, 0x10)), record(3, words(0, 0), [0, 0, 0], double(4.6))]],
    ['Excel 4', [record(0x409, words(0, 0x10, 0)), number(0, 0, 4.6)]],
    ['no version', [record(0x809, words(0, 0x10, 0, 0)), bytesLabel(1, 'x'), number(0, 0, 4.6)]],
    ['Excel 5', [record(0x809, words(0x500, 0x10, 0, 0)), number(0, 0, 4.6)]],
  ])('a sheet with no container, of %s', async (_, records) => {
    expect(await read(Buffer.concat([...records, END]))).toMatchObject({ values: { A1: 4.6 }, said: [] });
  });

  test.each([1251, 1252, 932, 10000])('Unicode text is right under the code page %i', async (page) => {
    const cells = [
      record(0x204, words(0, 0, 0), unicode('Товар é 日本')),
      formula(1, TEXT_FOLLOWS, NO_TEXT),
      record(0x207, unicode('Цена')),
    ];
    expect(await read(xls([codePage(page)], cells))).toMatchObject({
      values: { A1: 'Товар é 日本', B1: 'Цена' },
      said: [],
    });
  });

  const cyrillicFont = record(0x31, words(200, 0, 0, 400, 0), [0, 0, 204, 0, 1, 65]);
  test.each([
    ['stated', [codePage(1251)], undefined, 'Товар', []],
    ['named', [], 1251, 'Товар', []],
    ['named over a wrong one', [codePage(1252)], 1251, 'Товар', []],
    ['of the fonts', [cyrillicFont], undefined, 'Товар', [/1251 is taken, as its fonts suggest/]],
    ['unknown', [], undefined, 'Òîâàð', [/1252 is taken/]],
    ['without these letters', [codePage(1253)], undefined, '\ufffdξβΰπ', [/code page 1253, and is lost/]],
  ])('text of Excel 5 with a code page that is %s', async (_, globals, given, A1, said) => {
    const result = await read(xls(globals, [bytesLabel(0, GOODS)], 0x500), { codePage: given });
    expect(result).toMatchObject({ values: { A1 }, said: saying(...said) });
  });

  test.each([0x500, 0x600])('built-in formats follow the locale, in version %i', async (version) => {
    const own = record(0x41e, words(57), version === 0x600 ? unicode('0.0') : latin1('\x030.0'));
    const cells = [number(0, 1, 0.5), number(1, 2, 45355), number(2, 3, 2)];
    const result = await read(xls([own, style(32), style(56), style(57)], cells, version), { locale: 'ja-JP' });
    expect(result.cells.map(({ value, display }) => [value, display])).toEqual([
      ['12:00:00', '12時00分'],
      ['2024-03-04', '3月4日'],
      [2, '2.0'],
    ]);
  });

  const real = formula(1, double(2), ONE_PLUS_ONE);
  test.each([
    ['empty text for a sum', [formula(0, EMPTY_TEXT, ONE_PLUS_ONE), real], ['no-cached-result: S!A1']],
    ['empty text for all', [formula(1, EMPTY_TEXT, FIRST_CELL)], ['no-cached-result: S!B1']],
    ['a text that does not follow', [formula(0, TEXT_FOLLOWS, NO_TEXT), real], ['no-cached-result: S!A1']],
    ['0 until it is loaded', [formula(0, double(0), ONE_PLUS_ONE, 2)], ['uncalculated: S!A1']],
    ['a real empty text', [formula(0, EMPTY_TEXT, NO_TEXT), formula(1, EMPTY_TEXT, FIRST_CELL)], []],
    ['a real 0', [formula(1, double(0), FIRST_CELL)], []],
  ])('a formula with %s', async (_, cells, said) => expect((await read(xls([], cells))).said).toEqual(saying(...said)));

  test('an .xls with a password', async () => {
    await expect(read(xls([record(0x2f, words(0, 1, 2))], []))).rejects.toMatchObject({ code: 'encrypted' });
  });

  test('in code, what SheetJS has lost of an .xls gives warnings', async () => {
    const bytes = xls([codePage(1251), style(32)], [record(0x204, words(0, 0, 0), unicode('Болт')), number(1, 1, 0.5)]);
    const { warnings } = await adapt(sheetJsIn(name).read(bytes, { cellNF: true }));
    expect(warnings.map(({ message }) => message)).toEqual(saying(/^S!A1: .*garbled/, /^S!B1: .*lost the format/));
  });

  test('durations of an .ods may have days', async () => {
    const cells = ['P1DT2H', 'P2D', 'P0Y0M1DT2H'].map((iso, index) => [
      `office:value-type="time" office:time-value="${iso}"`,
      index === 1 ? '48:00:00' : '26:00:00',
    ]);
    expect((await read(odsOf(cells))).values).toEqual({ A1: 'PT26H', A2: 'PT48H', A3: 'PT26H' });
  });
});

test('a guess at the code page fails --strict, until it is named', () => {
  const input = xls([], [bytesLabel(0, GOODS)], 0x500);
  const args = ['convert', '-', '--via', 'sheetjs', '--strict'];
  expect(cli(args, { input })).toMatchObject({ status: 2, stderr: expect.stringContaining('with --code-page') });
  expect(cli([...args, '--code-page', '1251'], { input })).toEqual({ status: 0, stdout: 'Товар\r\n', stderr: '' });
});
