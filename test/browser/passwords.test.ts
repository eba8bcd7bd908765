import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { agile, agileStreams, compound, standard } from '../container/encrypter.js';
import { book, folderWith } from '../helpers.js';
import { IS_FIREFOX, openPage } from './browser.js';

const password = 'pä密🔑';
const numbers = Array.from({ length: 900 }, (_, row) => Math.sin(row));
const plain = book(numbers.map((number) => [number]));

const APP = `import { openWorkbook } from 'xlsx-fidelity';
globalThis.read = async (bytes, password) => {
  const numbers = [];
  for await (const { cells } of (await openWorkbook(new Blob([new Uint8Array(bytes)]), { password })).rows())
    numbers.push(cells[0].stored);
  return numbers;
};`;

async function readerAt(address) {
  const page = await openPage(address);
  const { outputFiles } = await build({ stdin: { contents: APP, resolveDir: '.' }, bundle: true, write: false });
  await page.addScriptTag({ content: outputFiles[0].text });
  return (file, given) =>
    page.evaluate(
      (args) => globalThis.read(...args).catch((error) => `${error.code}: ${error.message}`),
      [[...file], given],
    );
}

test('a browser decrypts with WebCrypto', async () => {
  const read = await readerAt(pathToFileURL(folderWith({ 'page.html': '' })('page.html')).href);
  for (const hash of ['SHA1', 'SHA256', 'SHA384', 'SHA512'])
    for (const keyBits of [128, 256])
      expect(await read(agile(plain, password, { hash, keyBits }), password)).toEqual(numbers);
  expect(await read(standard(plain, password), password)).toEqual(numbers);
  expect(await read(agile(plain, 'VelvetSweatshop', { spinCount: 100_000 }))).toEqual(numbers);
  expect(await read(agile(plain, password), 'other')).toMatch(/^encrypted: .*wrong/);
  expect(await read(agile(plain, password, { keyBits: 192 }), password)).toEqual(
    IS_FIREFOX ? numbers : expect.stringMatching(/^encrypted: .*AES-192/),
  );
  const changed = agileStreams(plain, password);
  changed.EncryptedPackage[5000] ^= 1;
  expect(await read(compound(changed), password)).toMatch(/^corrupt: .*integrity/);
});

test('a page that has no WebCrypto is told why', async () => {
  expect(await (await readerAt('about:blank'))(agile(plain, password), password)).toMatch(/^unreadable: .*https/);
});
