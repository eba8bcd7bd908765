// Runs the examples of a page of the docs, for examples.test.ts and for scripts/check-install.js.
//
//   js         Each `// => text` is one line of its output, in order.
//   sql        The same, for the rows that DuckDB gives.
//   console    The lines after a `$` command are its output, and a line of … stands for any others.
//   sh         In a guide, it must succeed.
//   json NAME  In a guide, a block of any language that has a name is saved as that file.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

export const GUIDES = ['import', 'show', 'audit'].map((name) => `docs/guides/${name}.md`);

export const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));

const promisedBy = (code) => [...code.matchAll(/(?:\/\/|--) => (.*)/g)].map(([, line]) => line);

/** npx would only be slower, and might fetch a package. */
const withoutNpx = (script) => script.replaceAll('npx ', '');

/** The command comes from `project`, and a tool such as esbuild from the checkout. */
function shell(script, cwd, project) {
  const bins = [join(project, 'node_modules/.bin'), resolve('node_modules/.bin')];
  const env = { ...process.env, COLUMNS: '', PATH: [...bins, process.env.PATH].join(delimiter) };
  return spawnSync('sh', ['-ec', withoutNpx(script)], { cwd, env, encoding: 'utf8' });
}

const RUNNERS = {
  js(code, cwd) {
    const env = { ...process.env, FORCE_COLOR: '0', NO_COLOR: undefined };
    const args = ['--input-type=module', '-e', code];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    assert.deepEqual([stderr, stdout.trimEnd().split('\n')], ['', promisedBy(code)]);
  },
  async sql(code, cwd) {
    const database = await (await DuckDBInstance.create()).connect();
    await database.run(`SET file_search_path = '${cwd}'`);
    const rows = (await database.runAndReadAll(code)).getRows();
    assert.deepEqual(
      rows.map((row) => row.join(' ')),
      promisedBy(code),
    );
  },
  console(code, cwd, project) {
    const [command, ...lines] = code.trimEnd().split('\n');
    const { stdout } = shell(command.slice(2).replace('npm start', '$& --silent'), cwd, project);
    const pattern = lines.map((text) => (text === '…' ? '[^]*' : `${text.replace(/[^\w\s]/g, '\\$&')}\\r?\\n`));
    assert.match(stdout, new RegExp(`^${pattern.join('')}$`));
  },
  sh(code, cwd, project) {
    const { status, stderr } = shell(code, cwd, project);
    assert.equal(status, 0, `${code}\n${stderr}`);
  },
};

/** `project` is a folder that has the package installed. */
export async function runBlock({ language, file, code }, project, cwd = project) {
  if (file) writeFileSync(join(cwd, file), withoutNpx(code));
  else await RUNNERS[language]?.(code, cwd, project);
}

export async function followGuide(page, project) {
  for (const block of blocksOf(page)) await runBlock(block, project);
}
