import { chmodSync, chownSync, linkSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { OutputFiles } from '../../src/cli/output.js';
import { folderWith } from '../helpers.js';

const read = (path) => readFileSync(path, 'utf8');

async function written(paths) {
  // The test runner keeps its own signals.
  const once = vi.spyOn(process, 'once').mockReturnThis();
  onTestFinished(() => once.mockRestore());
  const files = new OutputFiles([]);
  for (const path of paths) await files.write(path, ['new']);
  return files;
}

describe.skipIf(process.platform === 'win32')('output files', () => {
  test('appear together, at the commit', async () => {
    const path = folderWith({ a: 'old', b: 'old' });
    const files = await written(['a', 'b', 'c'].map(path));
    expect([read(path('a')), read(path('b'))]).toEqual(['old', 'old']);
    files.commit();
    expect(readdirSync(path()).map((name) => read(path(name)))).toEqual(['new', 'new', 'new']);
  });

  test('are all put back if one cannot take its place', async () => {
    const path = folderWith({ plain: 'old', linked: 'old', last: 'old', later: 'old' });
    linkSync(path('linked'), path('twin'));
    const files = await written(['plain', 'linked', 'fresh', 'last', 'later'].map(path));
    rmSync(path('last'));
    mkdirSync(path('last'));
    expect(() => files.commit()).toThrow(/cannot write .*last: it is a folder/);
    expect(readdirSync(path())).toEqual(['last', 'later', 'linked', 'plain', 'twin']);
    expect(['plain', 'linked', 'twin', 'later'].map((name) => read(path(name)))).toEqual(Array(4).fill('old'));
  });

  test.each([0o666, 0o600, 0o775])('keep the mode %d', async (mode) => {
    const path = folderWith({ plain: 'old', linked: 'old' });
    linkSync(path('linked'), path('twin'));
    const paths = ['plain', 'linked'].map(path);
    for (const each of paths) chmodSync(each, mode);
    (await written(paths)).commit();
    for (const each of paths) expect([statSync(each).mode & 0o777, read(each)]).toEqual([mode, 'new']);
  });

  test.runIf(process.getuid?.() === 0)('keep their owner', async () => {
    const path = folderWith({ a: 'old' })('a');
    chownSync(path, 1234, 5678);
    (await written([path])).commit();
    expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
  });

  test('are refused if they are read-only', async () => {
    const path = folderWith({ a: 'old' });
    chmodSync(path('a'), 0o444);
    await expect(written([path('a')])).rejects.toThrow(/cannot write .*a: it is read-only/);
    expect([readdirSync(path()), read(path('a'))]).toEqual([['a'], 'old']);
  });
});
