// Standard encryption, as Excel 2007 writes it: SHA-1, and AES block by block. 2.3.4.5 to 2.3.4.9.
import { concatBytes, viewOf } from '../bytes.js';
import { type Ciphers, damaged, KEY_BITS, numbered, type Scheme, startsWith, unsupported } from './scheme.js';

const HEADER_START = 12;
const AES_FLAG = 0x20;
/** CryptoAPI's numbers. Under the AES flag, 0 stands for AES-128 and for SHA-1. */
const [AES_IDS, SHA1_IDS] = [
  [0, 0x660e, 0x660f, 0x6610],
  [0, 0x8004],
];
const OTHER_CIPHERS: ReadonlyMap<number, string> = new Map([
  [0x6601, 'DES'],
  [0x6602, 'RC2'],
  [0x6603, '3DES'],
  [0x6609, '3DES_112'],
  [0x6801, 'RC4'],
]);
/** The salt's size, the salt, the verifier, the size of its hash, and that hash. */
const VERIFIER_LENGTH = 4 + 16 + 16 + 4 + 32;

export function standardScheme(info: Uint8Array, ciphers: Ciphers): Scheme {
  const view = viewOf(info);
  const headerLength = view.getUint32(8, true);
  const verifier = info.subarray(HEADER_START + headerLength);
  if (headerLength < 32 || verifier.length === 0) throw damaged('its key is cut off');
  const field = (index: number): number => view.getUint32(HEADER_START + 4 * index, true);
  const [flags, cipher, hash, keyBits] = [field(0), field(2), field(3), field(4)];
  if (OTHER_CIPHERS.has(cipher)) throw unsupported(`the cipher "${OTHER_CIPHERS.get(cipher)}"`);
  if (!(flags & AES_FLAG) || !AES_IDS.includes(cipher)) throw unsupported('a cipher other than AES');
  if (!SHA1_IDS.includes(hash)) throw unsupported('a hash other than SHA-1');
  if (verifier.length < VERIFIER_LENGTH) throw damaged('its key is cut off');
  if (!KEY_BITS.includes(keyBits)) throw damaged(`it states a key size of ${keyBits} bits`);
  const sha1 = async (data: Uint8Array): Promise<Uint8Array> => ciphers.hash('SHA-1', data);

  return {
    hash: 'SHA-1',
    salt: verifier.subarray(4, 20),
    spinCount: 50_000,
    async keyFrom(passwordHash) {
      const last = await sha1(numbered(passwordHash, 0));
      const mixed = (filler: number): Promise<Uint8Array> =>
        sha1(Uint8Array.from({ length: 64 }, (_, index) => filler ^ (last[index] ?? 0)));
      const key = concatBytes([await mixed(0x36), await mixed(0x5c)]).subarray(0, keyBits / 8);
      const sample = await ciphers.decryptEcb(key, verifier.subarray(20, 36));
      const sampleHash = await ciphers.decryptEcb(key, verifier.subarray(40, VERIFIER_LENGTH));
      return startsWith(sampleHash, await sha1(sample)) ? key : undefined;
    },
    decrypt: ciphers.decryptEcb,
  };
}
