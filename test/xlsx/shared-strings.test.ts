import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bookWith, cellsOf } from '../helpers.js';

test('every string of a long table comes back, cached or not', async () => {
  const kinds = ['', 'plain', '\ufeffé日本😀', 'half \ud800"', '\0'];
  const strings = Array.from({ length: 150_000 }, (_, index) => kinds[index % 5] + (index % 7 ? index : ''));
  strings.splice(120_000, 0, 'é'.repeat(2_000_000));
  const items = strings.map(
    (text) => `<si><t>${text.replace('\0', '_x0000_').replace('\ud800"', '_xD800_"')}</t></si>`,
  );
  const rows = strings.map((_, index) => `<row><c t="s"><v>${index}</v></c></row>`);
  const cells = await cellsOf(bookWith(rows.join(''), { 'xl/sharedStrings.xml': `<sst>${items.join('')}</sst>` }));
  expect([cells.length, strings.findIndex((text, index) => cells[index].value !== text)]).toEqual([strings.length, -1]);
});

test('a string is the same after others of its spelling as on its own', async () => {
  const spellings = [
    '<si><t>#</t></si>',
    '<x:si> <x:t xml:space="preserve">#</x:t></x:si>',
    '<si><t>#</t><rPh><t>b</t></rPh></si>',
    '<si><t>#</t><t>#</t></si>',
  ];
  const texts = ['a', '', ' a', 'é\n', 'R&amp;D', '&#32;', '_x0041_', 'a\r\nb', 'a<!---->b', '<![CDATA[<]]>'];
  const items = fc.array(fc.tuple(fc.constantFrom(...spellings), fc.constantFrom(...texts)), { minLength: 8 });
  const read = async (list, between) => {
    const table = list.map(([spelling, text]) => spelling.replaceAll('#', text)).join(between);
    const row = list.map((_, index) => `<c t="s"><v>${index}</v></c>`).join('');
    return JSON.stringify(
      await cellsOf(bookWith(`<row>${row}</row>`, { 'xl/sharedStrings.xml': `<sst>${table}</sst>` })),
    );
  };
  await fc.assert(
    fc.asyncProperty(items, async (list) => {
      expect(await read(list, '')).toBe(await read(list, '<!-- no pattern starts here -->'));
    }),
    { numRuns: 150 },
  );
});
