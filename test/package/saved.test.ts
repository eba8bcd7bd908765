// saved/ has what the commands of releases 0.1 and 0.2 printed for the samples. Users keep such files for good, so never
// edit one to make a test pass.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cli, sample } from '../helpers.js';

const pathOf = (release, name) => `test/package/saved/${release}/${name}`;
const saved = (release, name) => JSON.parse(readFileSync(pathOf(release, `${name}.json`), 'utf8'));

/** The path and the type of every field, such as `files.report.version: number`. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

describe.each([
  ['0.1', []],
  ['0.2', ['--align']],
])('release %s', (release, diffFlags) => {
  test('its audit is a baseline that leaves nothing new, and has no field that is gone', () => {
    const before = saved(release, 'audit');
    const audit = (...flags) => cli(['audit', ...before.files.map(({ file }) => file), '--json', ...flags]);
    const plain = audit('--fail-on', 'warning');
    const against = audit('--fail-on', 'warning', '--baseline', pathOf(release, 'audit.json'));
    expect([plain.status, against.status]).toEqual([1, 0]);
    expect(fieldsOf(JSON.parse(plain.stdout))).toEqual(expect.arrayContaining(fieldsOf(before)));
  });

  test("its diff is all in today's", () => {
    const { stdout } = cli(['diff', sample('reconciliation'), sample('reconciliation-fixed'), '--json', ...diffFlags]);
    expect(JSON.parse(stdout)).toMatchObject(saved(release, 'diff'));
  });

  test('each of its commands still has its flags', () => {
    for (const [command, flags] of Object.entries(saved(release, 'flags')))
      expect(cli([command, '--help']).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)).toEqual(
        expect.arrayContaining(flags.split(' ')),
      );
  });
});

test.each(['invoices', 'report', 'ledger'])('the schema that 0.2 proposed for %s gives the same records', (name) => {
  const { stdout } = cli(['convert', sample(name), '--schema', pathOf('0.2', `${name}.schema.json`)]);
  expect(stdout.split(/\r?\n/)).toEqual(readFileSync(pathOf('0.2', `${name}.csv`), 'utf8').split(/\r?\n/));
});
