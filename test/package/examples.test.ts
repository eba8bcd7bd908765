// The examples of the README and the docs give what they say, and their links lead somewhere.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { formatValue } from '../../src/index.js';
import { CLI, folderWith } from '../helpers.js';
import { blocksOf, followGuide, GUIDES, runBlock } from './examples.js';

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const examples = pages
  .filter((page) => !GUIDES.includes(page))
  .flatMap((page) => blocksOf(page).map((block, index) => [page, index + 1, block]))
  .filter(([, , { language }]) => language === 'js' || language === 'console');

/** A project that has the checkout installed. */
function linkedProject() {
  const path = folderWith();
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), path('node_modules/xlsx-fidelity'));
  symlinkSync(CLI, path('node_modules/.bin/xlsx-fidelity'));
  return path();
}

test.each(examples)('%s, example %i', (_, __, block) => runBlock(block, linkedProject(), resolve('.')));

test.each(GUIDES)('%s works from start to end', (page) => followGuide(page, linkedProject()), 180_000);

const languageRows = [
  ...readFileSync('docs/reference/formats.md', 'utf8').matchAll(/^\|[^|]+\| `([^`]+)` \| (\S+) \| `([^`]+)` \|$/gm),
];

test.each(languageRows.map((row) => row.slice(1)))('the format %s', (code, value, text) => {
  expect(formatValue(Number(value), code)).toBe(text);
});

test('the examples are found', () => {
  expect([examples.length > 4, languageRows.length > 20]).toEqual([true, true]);
  for (const page of GUIDES) expect(blocksOf(page).length).toBeGreaterThan(4);
});

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[\s\S]*?^```/gm, '');
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file and a heading', () => {
  const broken = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
