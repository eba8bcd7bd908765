import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

// The order of docs/architecture.md. A folder imports only from the rows above its own.
const LAYERS = [
  ['errors.ts', 'flatten.ts', 'sorted.ts', 'words.ts'],
  ['number'],
  ['java', 'math', 'format'],
  ['cell'],
  ['text'],
  ['container'],
  ['xml'],
  ['formula'],
  ['sheet'],
  ['xlsx'],
  ['open.ts'],
  ['first-load.ts'],
  ['table'],
  ['import'],
  ['export'],
  ['audit', 'diff', 'workbook.ts'],
  ['report'],
  ['adapters'],
  ['web'],
  ['viewer', 'cli', 'index.ts'],
];
/** Rules, drawings, notes and links are known only from an .xlsx, and exceljs leaves some of its parts as they are. */
const KNOW_XLSX = /^(open\.ts|xlsx\/|web\/extras\/|web\/sheet\/extras\.ts|adapters\/exceljs\/)/;

/** By file, what it imports in any way: a type, or on demand, counts too. */
const IMPORTS = new Map(
  readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll('\\', '/'))
    .map((file) => [
      file,
      [...readFileSync(`src/${file}`, 'utf8').matchAll(/(?:from |import\(?\s*)'([^'\s]+)'/g)].map(([, target]) =>
        target.startsWith('.') ? posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts') : target,
      ),
    ]),
);
const top = (path) => path.split('/')[0];
const layer = (path) => LAYERS.findIndex((names) => names.includes(top(path)));
const importsThat = (isFault) =>
  [...IMPORTS].flatMap(([file, targets]) => targets.filter((to) => isFault(file, to)).map((to) => `${file} -> ${to}`));

test('every folder has its layer, and imports point one way', () => {
  expect(new Set([...IMPORTS.keys()].map(top))).toEqual(new Set(LAYERS.flat()));
  expect(importsThat((file, to) => IMPORTS.has(to) && top(to) !== top(file) && layer(to) >= layer(file))).toEqual([]);
});

test('the jobs take a Book, and do not know where its cells came from', () => {
  expect(importsThat((file, to) => to.startsWith('xlsx/') && !KNOW_XLSX.test(file))).toEqual([]);
});

test('only the command line and one platform file know Node, and no file imports a host', () => {
  const mayKnowNode = (file) => top(file) === 'cli' || file.endsWith('platform-node.ts');
  expect(
    importsThat((file, to) => (to.startsWith('node:') ? !mayKnowNode(file) : /^(exceljs|xlsx)$/.test(to))),
  ).toEqual([]);
});

test('no files import each other in a circle', () => {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) for (const to of IMPORTS.get(file) ?? []) visit(to, [...path, file]);
    done.add(file);
  };
  for (const file of IMPORTS.keys()) visit(file, []);
  expect(circles).toEqual([]);
});
