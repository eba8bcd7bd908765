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
