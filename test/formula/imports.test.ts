import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** The files of formula/ that a file imports, at any remove. */
function reached(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, target] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)\.js'/g)) {
    const path = posix.join(posix.dirname(file), `${target}.ts`);
    if (path.startsWith('src/formula/')) reached(path, found);
  }
  return found;
}

test('replay has all the functions', () =>
  expect(reached('src/formula/replay/replay.ts')).toContain('src/formula/functions/all.ts'));

test('a page loads only the everyday functions for its conditional formats', () => {
  const files = reached('src/xlsx/conditional/judges.ts');
  expect(files).toContain('src/formula/functions/index.ts');
  expect(files).not.toContain('src/formula/functions/all.ts');
});
