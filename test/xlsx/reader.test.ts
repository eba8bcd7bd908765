import { createReadStream, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { describe, expect, test } from 'vitest';
import { GUIDE_SAMPLES, SAMPLES } from '../../sample-workbooks/samples.js';
import { MAIN, relationshipsXml, workbookParts, writeWorkbook, zip } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import {
  book,
  bookWith,
  cellsOf,
  collect,
  folderWith,
  partsWith,
  SHEET,
  sample,
  sheetXml,
  valuesOf,
} from '../helpers.js';

const ROW = '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" s="1"><v>4.5999999999999996</v></c></row>';
const VALUES = { A1: 'zero', B1: 4.6 };
const mapParts = (change) =>
  Object.fromEntries(Object.entries(partsWith(ROW)).map(([name, xml]) => change(name, String(xml))));
const longRows = (count) => Array.from({ length: count }, (_, index) => [index + 0.1, `row ${index % 50}`]);

describe('sources', () => {
  const path = sample('digits');
  test.each(
    Object.entries({
      path: () => path,
      URL: () => pathToFileURL(path),
      'part of a buffer': () => Buffer.concat([Buffer.alloc(7), readFileSync(path)]).subarray(7),
      ArrayBuffer: () => new Uint8Array(readFileSync(path)).buffer,
      Blob: () => new Blob([readFileSync(path)]),
      'Node stream': () => createReadStream(path, { highWaterMark: 100 }),
      'web stream': () => new Blob([readFileSync(path)]).stream(),
    }),
  )('%s', async (_, source) => expect((await valuesOf(source())).A1).toBe(-130.98999999999));

  test.each([
    [undefined, 'invalid-argument'],
    [{}, 'invalid-argument'],
    ['no-such.xlsx', 'unreadable'],
    ['test', 'unreadable'],
  ])('%j is refused', (source, code) => expect(openWorkbook(source)).rejects.toMatchObject({ code }));

  test('the committed samples are what their script writes', async () => {
    for (const [file, sheets] of Object.entries({ ...SAMPLES, ...GUIDE_SAMPLES })) {
      expect(JSON.stringify(await cellsOf(`sample-workbooks/${file}`))).toBe(
        JSON.stringify(await cellsOf(writeWorkbook(sheets))),
      );
    }
  });
});

describe('packages as producers write them', () => {
  const utf16 = (xml) => Buffer.from(`\ufeff${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le');
  test.each(
    Object.entries({
      'byte-order marks': (name, xml) => [name, `\ufeff${xml}`],
      'UTF-16LE': (name, xml) => [name, utf16(xml)],
      'UTF-16BE': (name, xml) => [name, utf16(xml).swap16()],
      'UTF-16 declared over UTF-8': (name, xml) => [name, xml.replace('UTF-8', 'utf-16')],
      'single quotes and line breaks': (name, xml) => [name, xml.replaceAll('"', "'").replaceAll('><', '>\r\n <')],
      prefixes: (name, xml) => [name, xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
      strict: (name, xml) => [
        name,
        xml.replace(/schemas.openxmlformats.org\/(officeDocument|spreadsheetml)\/2006/g, 'purl.oclc.org/ooxml/$1'),
      ],
      'backslashes and other case': (name, xml) => [name.replaceAll('/', '\\').toUpperCase(), xml],
      'absolute targets': (name, xml) => [
        name,
        name.startsWith('xl/_rels') ? xml.replaceAll('Target="', 'Target="/xl/') : xml,
      ],
      'odd part names': (name, xml) => [
        name.replace('sheet1', 'a b').replace('workbook', 'main'),
        xml.replace('worksheets/sheet1', '../xl/worksheets/a%20b').replace('workbook.xml', 'main.xml'),
      ],
    }),
  )('%s', async (_, change) => expect(await valuesOf(zip(mapParts(change)))).toEqual(VALUES));

  test('stored parts, also longer than a deflate block', async () => {
    const path = folderWith({ 'a.xlsx': zip(workbookParts([{ name: 'S', rows: longRows(5000) }]), { store: true }) });
    expect((await valuesOf(path('a.xlsx'))).A5000).toBe(4999.1);
  });

  test('zip64 with data descriptors', async () => {
    const writer = new ZipWriter(new Uint8ArrayWriter(), { zip64: true, dataDescriptor: true, useWebWorkers: false });
    for (const [name, xml] of Object.entries(partsWith(ROW)))
      await writer.add(name, new Uint8ArrayReader(new TextEncoder().encode(xml)));
    expect(await valuesOf(await writer.close())).toEqual(VALUES);
  });

  test('a declared code page', async () => {
    const xml = `<?xml version="1.0" encoding="windows-1252"?>${sheetXml('<row><c t="str"><v>\xe9\x80</v></c></row>')}`;
    expect(await valuesOf(bookWith('', { [SHEET]: Buffer.from(xml, 'latin1') }))).toEqual({ A1: 'é€' });
  });

  test('hidden sheets are listed, and chart sheets are not', async () => {
    const parts = workbookParts([
      { name: 'H', state: 'veryHidden', rows: [[1]] },
      { name: 'Chart' },
      { name: 'Data', rows: [[3]] },
    ]);
    const targets = [
      ['worksheet', 'worksheets/sheet1.xml'],
      ['chartsheet', 'chart.xml'],
      ['worksheet', 'worksheets/sheet3.xml'],
    ];
    const workbook = await openWorkbook(zip({ ...parts, 'xl/_rels/workbook.xml.rels': relationshipsXml(targets) }));
    expect(workbook.sheets).toEqual([
      { name: 'H', visibility: 'veryHidden' },
      { name: 'Data', visibility: 'visible' },
    ]);
    const first = async (sheet?) => (await collect(workbook.rows(sheet)))[0].cells[0].value;
    expect([await first(), await first(0), await first('data')]).toEqual([3, 1, 3]);
    await expect(first('Nope')).rejects.toMatchObject({
      code: 'sheet-not-found',
      message: expect.stringContaining('"H", "Data"'),
    });
  });

  test('redefined built-in formats and alternate content', async () => {
    const alternate =
      '<mc:AlternateContent><mc:Choice><xf numFmtId="9"/></mc:Choice><mc:Fallback><xf numFmtId="14"/></mc:Fallback></mc:AlternateContent>';
    const styles = `<styleSheet><numFmts><numFmt numFmtId="14" formatCode="0.000"/></numFmts><cellXfs><xf/>${alternate}</cellXfs><dxfs><dxf><numFmt numFmtId="14" formatCode="0"/></dxf></dxfs></styleSheet>`;
    expect((await cellsOf(bookWith(ROW, { 'xl/styles.xml': styles })))[1]).toMatchObject({
      type: 'number',
      display: '4.600',
    });
  });
});

describe('cells', () => {
  test.each([
    [
      'no references',
      '<row><c><v>1</v></c><c/><c><v>3</v></c></row><row r="4"/><row><c r="b5"><v>5</v></c><c><v>6</v></c></row>',
      { A1: 1, C1: 3, B5: 5, C5: 6 },
    ],
    ['any attribute order', '<row><c t = "s" xmlns:r="x" cm="1" r="C1"><v>0</v></c></row>', { C1: 'zero' }],
    [
      'comments and CDATA',
      '<row><!-- <c> --><c><v>1<!--x-->2<![CDATA[.5]]></v></c><c t="str"><v><![CDATA[<&>]]></v></c></row>',
      { A1: 12.5, B1: '<&>' },
    ],
    [
      'escapes',
      '<row><c t="str"><v xml:space="preserve">&lt;&#x1F600;_x000D__x005F_x000D_\r\n</v></c></row>',
      { A1: '<😀\r_x000D_\n' },
    ],
    [
      'rich text',
      '<row><c t="inlineStr"><is><r><t xml:space="preserve">a </t></r><r><t>b</t></r><rPh><r><t>no</t></r></rPh></is></c></row>',
      { A1: 'a b' },
    ],
    [
      'other types',
      '<row><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c><c t="str"><v/></c><c t="s"><v/></c></row>',
      { A1: true, B1: '#N/A', C1: '' },
    ],
    ['cells out of order', '<row><c r="C1"><v>3</v></c><c r="A1"><v>1</v></c></row>', { A1: 1, C1: 3 }],
  ])('%s', async (_, rows, values) =>
    expect(Object.entries(await valuesOf(bookWith(rows)))).toEqual(Object.entries(values)),
  );

  test.each([
    ['2021-03-04', 14, '2021-03-04', 44259],
    ['2021-03-04T18:00:00Z', 0, '2021-03-04T18:00:00', 44259.75],
    ['10:59:59.9999999999984025', 20, '11:00:00', 11 / 24],
    ['PT36H', 46, 'PT36H', 1.5],
    ['1900-02-28', 14, '1900-02-28', 59],
    ['1582-10-15', 14, '1582-10-15', -115858],
  ])('the ISO date %s', async (raw, format, value, serial) => {
    const [cell] = await cellsOf(book([[{ raw, type: 'd', format }]]));
    expect(cell).toMatchObject({ type: 'date', raw, value, stored: expect.closeTo(serial, 10) });
  });

  test('1904 dates', async () => {
    expect(
      await valuesOf(
        book(
          [
            [
              { value: 0, format: 14 },
              { value: 41367, format: 14 },
            ],
          ],
          { date1904: true },
        ),
      ),
    ).toEqual({ A1: '1904-01-01', B1: '2017-04-04' });
  });

  test('shared formulas move their relative references only', async () => {
    const formula = `A1+$A1+A$1+$A$1+SUM(A:B,1:2)+LOG10(1E5)&amp;"A1"&amp;'A1 x'!A1+T[A1]+Q1.x+ZZZ1`;
    const rows = `<row r="1"><c r="C1"><f t="shared" ref="C1:D3" si="7">${formula}</f><v>1</v></c></row><row r="3"><c r="D3"><f t="shared" si="7"/><v>2</v></c></row>`;
    const [, moved] = await cellsOf(bookWith(rows));
    expect(moved).toMatchObject({
      value: 2,
      formula: `B3+$A3+B$1+$A$1+SUM(B:C,3:4)+LOG10(1E5)&"A1"&'A1 x'!B3+T[A1]+Q1.x+ZZZ1`,
    });
  });

  test('a formula with no cached result is a warning and no cell', async () => {
    const workbook = await openWorkbook(bookWith('<row><c><f>1+1</f></c><c><f>2</f><v/></c></row>'));
    expect(await collect(workbook.rows())).toEqual([]);
    expect(workbook.warnings).toMatchObject(['A1', 'B1'].map((ref) => ({ code: 'no-cached-result', sheet: 'S', ref })));
  });

  test('a code that cannot be rendered gives one warning', async () => {
    const cells = ['0"x', '0"x', '[DBNum1]yyyy', '[DBNum1]yyyy'].map((format) => ({ value: 42829.5, format }));
    const workbook = await openWorkbook(book([cells]));
    expect((await collect(workbook.rows()))[0].cells).toMatchObject([
      { format: '0"x', display: '42829.5' },
      {},
      { display: '2017' },
      {},
    ]);
    expect(workbook.warnings.map(({ code }) => code)).toEqual(['invalid-format', 'unsupported-token']);
  });

  test('a macro sheet is read like a worksheet', async () => {
    const xml = `<xm:macrosheet xmlns="${MAIN}"><sheetData>${ROW}</sheetData></xm:macrosheet>`;
    expect(await valuesOf(bookWith('', { [SHEET]: xml }))).toEqual(VALUES);
  });
});

describe('lifetime', () => {
  const long = book(longRows(60_000));

  test.runIf(existsSync('/proc/self/fd'))('no handle outlives a break, an abandoned iterator or an error', async () => {
    const path = folderWith({ 'long.xlsx': long, 'bad.xlsx': bookWith('<row><c><v>x</v></c></row>') });
    const handles = () => readdirSync('/proc/self/fd').length;
    const before = handles();
    const workbook = await openWorkbook(path('long.xlsx'));
    for await (const _ of workbook.rows()) break;
    await workbook.rows().next();
    await expect(cellsOf(path('bad.xlsx'))).rejects.toThrow();
    await expect.poll(handles).toBeLessThanOrEqual(before);
  });

  test('an abort stops a read at the next row, and a stalled stream at once', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const rows = (await openWorkbook(long, { signal })).rows();
    const stalled = openWorkbook(new ReadableStream(), { signal }).catch((error) => error);
    await rows.next();
    controller.abort();
    await expect(rows.next()).rejects.toBe(signal.reason);
    expect(await stalled).toBe(signal.reason);
    await expect(openWorkbook(long, { signal })).rejects.toBe(signal.reason);
  });

  test('calls that overlap get the rows in order', async () => {
    const rows = (await openWorkbook(long)).rows();
    const results = await Promise.all(Array.from({ length: 1500 }, () => rows.next()));
    expect(results.map(({ value }) => value.number)).toEqual(results.map((_, index) => index + 1));
  });

  test('a closed workbook and a replaced file are errors', async () => {
    const path = folderWith({ 'a.xlsx': long })('a.xlsx');
    const workbook = await openWorkbook(path);
    writeFileSync(path, book([[1]]));
    await expect(collect(workbook.rows())).rejects.toThrow(/changed after it was opened/);
    await workbook.close();
    await expect(collect(workbook.rows())).rejects.toThrow(/closed/);
  });

  test('kept cells do not hold on to the XML around them', async () => {
    setFlagsFromString('--expose-gc');
    const usedHeap = () => runInNewContext('gc')() ?? getHeapStatistics().used_heap_size;
    const row = `<row><c><f>SUM(A1:A100000)</f><v>0.30000000000000004</v></c><c><v>0.30000000000000004</v></c><c t="inlineStr"><is><t>a text that is long enough</t></is></c></row><!--${'x'.repeat(60_000)}-->`;
    const bytes = bookWith('', { [SHEET]: Buffer.from(sheetXml(row.repeat(500))) });
    const before = usedHeap();
    const kept = await cellsOf(bytes);
    expect(usedHeap() - before).toBeLessThan(8e6);
    expect(kept).toHaveLength(1500);
  });
});
