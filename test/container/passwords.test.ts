import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { webCiphers } from '../../src/container/encryption/web-ciphers.js';
import { loadCiphers } from '../../src/container/platform-node.js';
import { auditWorkbook, diffWorkbooks, openWorkbook } from '../../src/index.js';
import { book, cellsOf, sample, valuesOf } from '../helpers.js';
import { agile, agileStreams, compound, standard, standardStreams } from './encrypter.js';

const password = 'Tr0ub4dor';
const small = book([['total', 0.1, { value: 45000, format: 'yyyy-mm-dd' }]]);
const VALUES = { A1: 'total', B1: 0.1, C1: '2023-03-15' };
/** Several segments long. */
const long = book(Array.from({ length: 900 }, (_, row) => [Math.sin(row)]));
const failure = (bytes, options = { password }) => cellsOf(bytes, options).then(undefined, (error) => error);

describe('opening', () => {
  const hashes = ['SHA1', 'SHA256', 'SHA384', 'SHA512'];
  test.each(hashes.flatMap((hash) => [128, 192, 256].map((keyBits) => ({ hash, keyBits }))))(
    'Agile with $hash and $keyBits bits',
    async (options) => {
      expect(long.length).toBeGreaterThan(3 * 4096);
      const cells = await cellsOf(agile(long, password, options), { password });
      expect(cells.map(({ stored }) => stored)).toEqual(Array.from({ length: 900 }, (_, row) => Math.sin(row)));
    },
  );

  test.each([128, 192, 256])('Standard with %i bits', async (keyBits) => {
    expect(await valuesOf(standard(small, password, { keyBits }), { password })).toEqual(VALUES);
  });

  test.each(['пароль', '密码🔑', ' spaces ', '', 'x'.repeat(255)])('the password %j', async (own) => {
    expect(await valuesOf(agile(small, own), { password: own })).toEqual(VALUES);
  });

  test('an accent counts the same, whether it is typed with its letter or after it', async () => {
    expect(await valuesOf(agile(small, 'caf\u00e9'), { password: 'cafe\u0301' })).toEqual(VALUES);
    expect(await valuesOf(agile(small, 'cafe\u0301'), { password: 'caf\u00e9' })).toEqual(VALUES);
  });

  test('a file that Excel opens without asking opens with any password or none', async () => {
    for (const file of [small, agile(small, 'VelvetSweatshop'), standard(small, 'VelvetSweatshop')])
      for (const options of [{}, { password }]) expect(await valuesOf(file, options)).toEqual(VALUES);
  });

  test("a file with no integrity code opens, and the caller's bytes stay as they were", async () => {
    const file = agile(small, password, { hasIntegrity: false });
    const before = Buffer.from(file);
    expect(await valuesOf(file, { password })).toEqual(VALUES);
    expect(file.equals(before)).toBe(true);
  });

  test('a file of more than 7 MB, whose table of sectors outgrows the header', async () => {
    const file = agile(Buffer.concat([Buffer.alloc(8e6), small]), password);
    expect(file.readInt32LE(72)).toBeGreaterThan(0);
    expect(await valuesOf(file, { password })).toEqual(VALUES);
  });

  test('the audit and the diff take the password, and do not repeat it', async () => {
    const plain = readFileSync(sample('ledger'));
    const report = await auditWorkbook(agile(plain, password), { password });
    expect(report).toEqual(await auditWorkbook(plain));
    expect((await diffWorkbooks(agile(plain, password), plain, { password })).differences).toEqual([]);
  });
});

describe('refusing', () => {
  test.each([agile, standard])('a missing password is told from a wrong one', async (encrypt) => {
    const file = encrypt(small, password);
    const [missing, wrong] = [await failure(file, {}), await failure(file, { password: 'hunter2' })];
    expect([missing.code, wrong.code]).toEqual(['encrypted', 'encrypted']);
    expect(missing.message).toMatch(/no password was given/);
    expect(wrong.message).toMatch(/the password is wrong/);
    expect(inspect(wrong, { depth: 9, showHidden: true })).not.toContain('hunter2');
  });

  test('a password that is no string', async () => {
    expect(await failure(small, { password: 1234 })).toMatchObject({ code: 'invalid-argument' });
  });

  const edited = (from, to) => {
    const streams = agileStreams(small, password);
    const text = streams.EncryptionInfo.toString('latin1');
    expect(text).toMatch(from);
    return compound({ ...streams, EncryptionInfo: Buffer.from(text.replace(from, to), 'latin1') });
  };
  test.each([
    [/spinCount="10"/, 'spinCount="10000000"', 'limit-exceeded', /spinCount=1000000/],
    [/spinCount="10"/, `spinCount="${'9'.repeat(400)}"`, 'limit-exceeded', /spin count/],
    [/spinCount="10"/, 'spinCount="-1"', 'corrupt', /spin count/],
    [/keyBits="256"/, 'keyBits="4294967288"', 'corrupt', /key size/],
    [/saltSize="16"/, 'saltSize="999999999"', 'corrupt', /salt/],
    [/saltValue="/, 'saltValue="!', 'corrupt', /base64/],
    [/encryptedKeyValue="[^"]*/, 'encryptedKeyValue="AAAA', 'corrupt', /cut off/],
    [/encryptedHmacValue="[^"]*/, 'encryptedHmacValue="', 'corrupt', /cut off/],
    [/<keyData/, '<other', 'corrupt', /key is missing/],
    [/"AES"/, '"3DES"', 'encrypted', /cipher "3DES"/],
    [/"SHA512"/, '"MD5"', 'encrypted', /hash "MD5"/],
    [/ModeCBC/, 'ModeCFB', 'encrypted', /ChainingModeCFB/],
    [/spinCount/, 'X509Certificate', 'encrypted', /certificate/],
  ])('%s as %s', async (from, to, code, message) => {
    expect(await failure(edited(from, to))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test.each([
    ['DES', 0x6601],
    ['RC2', 0x6602],
    ['3DES', 0x6603],
    ['3DES_112', 0x6609],
    ['RC4', 0x6801],
  ])('%s is named, though its blocks are shorter than those of AES', async (cipher, id) => {
    const EncryptedPackage = Buffer.alloc(8 + 24);
    EncryptedPackage.writeUInt32LE(21);
    const descriptor = agileStreams(small, password)
      .EncryptionInfo.toString('latin1')
      .replaceAll('"AES"', `"${cipher}"`);
    const header = standardStreams(small, password).EncryptionInfo.subarray(0, -8);
    header.writeUInt32LE(4, 12);
    header.writeUInt32LE(id, 20);
    for (const EncryptionInfo of [Buffer.from(descriptor, 'latin1'), header]) {
      expect(await failure(compound({ EncryptionInfo, EncryptedPackage }))).toMatchObject({
        code: 'encrypted',
        message: expect.stringContaining(`the cipher "${cipher}"`),
      });
    }
  });

  test('a signal stops the hashing', async () => {
    const options = { password, limits: { spinCount: Infinity }, signal: AbortSignal.timeout(50) };
    expect((await failure(edited(/spinCount="10"/, 'spinCount="4000000000"'), options)).name).toBe('TimeoutError');
  });

  test('an absurd key size under Standard, a huge stated size, and rights management', async () => {
    const streams = standardStreams(small, password);
    streams.EncryptionInfo.writeUInt32LE(2 ** 31, 28);
    expect((await failure(compound(streams))).message).toMatch(/key size of 2147483648/);
    streams.EncryptionInfo.writeUInt32LE(128, 28);
    streams.EncryptedPackage.writeBigUInt64LE(2n ** 60n);
    expect((await failure(compound(streams))).message).toMatch(/size that it states/);
    const managed = await failure(compound({ EncryptedPackage: streams.EncryptedPackage }));
    expect(managed).toMatchObject({ code: 'encrypted', message: expect.stringMatching(/rights management/) });
  });

  test('a changed byte anywhere in an Agile package fails the integrity check', async () => {
    const streams = agileStreams(small, password);
    for (let at = 8; at < streams.EncryptedPackage.length; at += 97) {
      const EncryptedPackage = Buffer.from(streams.EncryptedPackage);
      EncryptedPackage[at] ^= 1;
      expect((await failure(compound({ ...streams, EncryptedPackage }))).message).toMatch(/integrity check/);
    }
  });

  test('with no integrity code, a changed block is refused or changes nothing', async () => {
    const streams = agileStreams(small, password, { hasIntegrity: false });
    for (let at = 8; at < streams.EncryptedPackage.length; at += 16) {
      const EncryptedPackage = Buffer.from(streams.EncryptedPackage);
      EncryptedPackage[at] ^= 1;
      const result = await valuesOf(compound({ ...streams, EncryptedPackage }), { password }).catch((error) => error);
      if (result instanceof Error) expect(result.name).toBe('FidelityError');
      else expect(result).toEqual(VALUES);
    }
  });
});

describe('a container that lies', () => {
  const file = agile(long, password);
  const sectorAt = (sector) => 512 * (sector + 1);
  const [table, directory] = [sectorAt(file.readInt32LE(76)), sectorAt(file.readInt32LE(48))];
  const entry = file.indexOf(Buffer.from('EncryptedPackage', 'utf16le'));
  const start = file.readInt32LE(entry + 116);
  const patched = (...patches) => {
    const copy = Buffer.from(file);
    for (const [at, value] of patches) copy.writeInt32LE(value, at);
    return copy;
  };

  test.each([
    ['a stream that loops', [[table + 4 * (start + 3), start + 1]], /loop/],
    ['a directory that loops', [[table + 4 * file.readInt32LE(48), file.readInt32LE(48)]], /loop/],
    [
      'a list of tables that loops',
      [
        [68, start],
        [72, 2 ** 31 - 1],
        [sectorAt(start) + 508, start],
      ],
      /loop/,
    ],
    ['a link past the end', [[table + 4 * start, 99_999]], /cut off/],
    ['a stream of 2 GB', [[entry + 120, 2 ** 31 - 1]], /shorter than it states/],
  ])('%s', async (_, patches, message) => {
    const error = await failure(patched(...patches));
    expect(error).toMatchObject({ code: 'corrupt', message: expect.stringMatching(message) });
  });

  test('a directory whose entries hold each other does no harm', async () => {
    const cells = await cellsOf(patched([directory + 128 + 76, 2], [directory + 256 + 76, 1]), { password });
    expect(cells).toHaveLength(900);
  });

  test('a file that is cut off anywhere', async () => {
    for (let length = 600; length < file.length - 512; length += 700)
      expect((await failure(file.subarray(0, length))).code).toBe('corrupt');
  });

  test('any change to its links gives the same cells or one of our errors', async () => {
    const places = [44, table, directory].map((from) => fc.nat(127).map((index) => from + 4 * index));
    const patch = fc.tuple(fc.oneof(...places), fc.oneof(fc.integer({ min: -4, max: 50 }), fc.integer()));
    const property = fc.asyncProperty(fc.array(patch, { minLength: 1, maxLength: 4 }), async (patches) => {
      const result = await cellsOf(patched(...patches), { password }).catch((error) => error);
      if (result instanceof Error) expect(result.name).toBe('FidelityError');
      else expect([result.length, result[899].stored]).toEqual([900, Math.sin(899)]);
    });
    await fc.assert(property, { seed: 21, numRuns: 200 });
  });
});

test('the ciphers made from WebCrypto agree with OpenSSL', async () => {
  const [web, node] = [webCiphers(), await loadCiphers()];
  const [key, vector, data] = [long.subarray(40, 72), long.subarray(100, 116), long.subarray(200, 200 + 4096)];
  for (const use of [
    (ciphers) => ciphers.decryptCbc(key, vector, data),
    (ciphers) => ciphers.decryptEcb(key, data),
    (ciphers) => ciphers.hmac('SHA-384', key, data),
  ])
    expect([...(await use(web))]).toEqual([...(await use(node))]);
});

test('an .xls that embeds an encrypted document is still named as an .xls', async () => {
  const file = compound({ Workbook: small, 'MBD1/EncryptedPackage': small });
  await expect(openWorkbook(file)).rejects.toThrow(/\.xls file/);
});
