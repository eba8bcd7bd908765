// Runs the examples of the README and the docs. In a `js` block, each `// => text` is one line of its output, in order.
// In a `console` block, the lines after a `$` command are its output, and a line of … stands for any others.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatValue } from '../../src/index.js';
import { CLI } from '../helpers.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
      ([, code], index) => [page, index + 1, code],
    ),
  );

test.each(blocks('js'))('%s, example %i', (_, __, code) => {
  const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0', NO_COLOR: undefined },
  });
  expect([stderr, stdout.trimEnd().split('\n')]).toEqual(['', expected]);
});

test.each(blocks('console'))('%s, command %i', (_, __, code) => {
  const [command, ...lines] = code.trimEnd().split('\n');
  const line = command
    .replace(/^\$ (npx )?xlsx-fidelity/, `"${process.execPath}" "${CLI}"`)
    .replace('$ npm start', 'npm start --silent');
  const { stdout } = spawnSync(line, { shell: true, encoding: 'utf8', env: { ...process.env, COLUMNS: '' } });
  const pattern = lines.map((text) => (text === '…' ? '[^]*' : `${text.replace(/[^\w\s]/g, '\\$&')}\\r?\\n`));
  expect(stdout).toMatch(new RegExp(`^${pattern.join('')}$`));
});

const languageRows = [
  ...readFileSync('docs/formats.md', 'utf8').matchAll(/^\|[^|]+\| `([^`]+)` \| (\S+) \| `([^`]+)` \|$/gm),
];

test.each(languageRows.map((row) => row.slice(1)))('docs/formats.md: %s', (code, value, text) => {
  expect(formatValue(Number(value), code)).toBe(text);
});

test('the examples are found', () => {
  expect([blocks('js').length > 5, blocks('console').length > 3, languageRows.length > 20]).toEqual([true, true, true]);
});
