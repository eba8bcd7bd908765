import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** The files of formula/ that a file imports, at any remove. It throws on a circle among them, even one of types. */
function reached(file, way = [], found = new Set()) {
  if (way.includes(file)) throw new Error(`a circle: ${[...way, file].join(' -> ')}`);
  if (found.has(file)) return found;
  for (const [, target] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)\.js'/g)) {
    const path = posix.join(posix.dirname(file), `${target}.ts`);
    if (path.startsWith('src/formula/')) reached(path, [...way, file], found);
  }
  return found.add(file);
}

test('replay has all the functions, and its files import each other in no circle', () =>
  expect(reached('src/formula/replay/replay.ts')).toContain('src/formula/functions/all.ts'));

test('a page loads only the everyday functions for its conditional formats', () => {
  const files = reached('src/xlsx/conditional/judges.ts');
  expect(files).toContain('src/formula/functions/index.ts');
  expect(files).not.toContain('src/formula/functions/all.ts');
});
