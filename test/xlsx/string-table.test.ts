import { expect, test } from 'vitest';
import { StringTable } from '../../src/xlsx/string-table.js';

test('every string comes back, from the heap or packed', () => {
  const kinds = ['', 'plain', '\ufeffé日本😀', 'half \ud800"', '\0'];
  const strings = Array.from({ length: 250_000 }, (_, index) => kinds[index % 5] + (index % 7 ? index : ''));
  strings.splice(150_000, 0, 'é'.repeat(2_000_000));
  const table = new StringTable();
  for (const text of strings) table.push(text);
  expect([table.length, strings.findIndex((text, index) => table.at(index) !== text)]).toEqual([strings.length, -1]);
});
