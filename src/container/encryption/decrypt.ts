// From an encrypted workbook to the zip inside it, in memory. This folder is loaded when such a file is first met.
import { loadCiphers } from '#platform';
import { type ByteSource, memorySource, viewOf } from '../bytes.js';
import { type Limits, limitError } from '../limits.js';
import { Zip } from '../zip.js';
import { agileScheme } from './agile.js';
import { readStreams } from './compound.js';
import { BLOCK_LENGTH, type Ciphers, damaged, hashPassword, type Scheme, unsupported } from './scheme.js';
import { standardScheme } from './standard.js';

/** The package starts with its size. */
const SIZE_LENGTH = 8;
/** Excel writes about 1,300 bytes. */
const LONGEST_INFO = 2 ** 20;

function schemeOf(info: Uint8Array, ciphers: Ciphers): Scheme {
  if (info.length < 12 || info.length > LONGEST_INFO) throw damaged('its EncryptionInfo has an impossible size');
  const version = `${viewOf(info).getUint16(0, true)}.${viewOf(info).getUint16(2, true)}`;
  if (version === '4.4') return agileScheme(info, ciphers);
  if (['2.2', '3.2', '4.2'].includes(version)) return standardScheme(info, ciphers);
  throw unsupported(`a scheme of version ${version}`);
}

/** Takes passwords until one fits, and gives undefined if none does. A bad file is refused before the first is taken. */
export async function decrypt(
  source: ByteSource,
  passwords: Iterable<string> | AsyncIterable<string>,
  limits: Required<Limits>,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  if (source.size > limits.inflatedBytes) throw limitError('the size of the encrypted file', 'inflatedBytes', limits);
  const copy = new Uint8Array(await source.read(0, source.size));
  const [info, stream] = readStreams(copy, ['EncryptionInfo', 'EncryptedPackage']);
  if (!info) throw unsupported('rights management or a sensitivity label');
  if (!stream || stream.length < SIZE_LENGTH) throw damaged('its EncryptedPackage is missing');
  const ciphers = await loadCiphers();
  // It comes before the check of the size, since other ciphers have other blocks.
  const scheme = schemeOf(info, ciphers);
  const size = Number(viewOf(stream).getBigUint64(0, true));
  const end = SIZE_LENGTH + Math.ceil(size / BLOCK_LENGTH) * BLOCK_LENGTH;
  if (size === 0 || end > stream.length) throw damaged('its EncryptedPackage does not have the size that it states');
  if (scheme.spinCount > limits.spinCount)
    throw limitError(`the password's spin count of ${scheme.spinCount}`, 'spinCount', limits);

  for await (const password of passwords) {
    // An accent can be typed with its letter or after it, and the two look the same.
    for (const spelling of new Set([password, password.normalize('NFC'), password.normalize('NFD')])) {
      const key = await scheme.keyFrom(await hashPassword(spelling, scheme, ciphers, signal));
      if (!key) continue;
      await scheme.checkIntegrity?.(key, stream);
      const zip = (await scheme.decrypt(key, stream.subarray(SIZE_LENGTH, end))).subarray(0, size);
      // Where there is no integrity code, the zip's own checks must do.
      if (!scheme.checkIntegrity) await (await Zip.open(memorySource(zip), limits, () => {})).checkNames();
      return zip;
    }
  }
  return undefined;
}
