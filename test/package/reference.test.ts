import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { current, GENERATED, membersOf, TABULATED } from '../../scripts/reference.js';

test.each(GENERATED)('%s is what `npm run reference` writes', (page) => {
  expect(readFileSync(page, 'utf8')).toBe(current(page));
});

test.each(Object.entries(TABULATED))('each member of %s has a row in %s', (name, page) => {
  const firstCells = readFileSync(`docs/reference/${page}`, 'utf8')
    .match(/^\|[^|]*/gm)
    .join();
  expect(membersOf(name).length).toBeGreaterThan(5);
  expect(membersOf(name).filter((member) => !firstCells.includes(`\`${member}\``))).toEqual([]);
});
