// Decrypts a workbook if it needs that. Other files never load the code for it.
import { FidelityError } from '../errors.js';
import { type ByteSource, memorySource } from './bytes.js';
import { isEncrypted } from './identify.js';
import type { Limits } from './limits.js';

/** Excel encrypts some protected workbooks with this, and tries it before it asks for a password. */
export const DEFAULT_PASSWORD = 'VelvetSweatshop';

export async function unlock(
  source: ByteSource,
  password: string | undefined,
  limits: Required<Limits>,
  signal?: AbortSignal,
): Promise<ByteSource> {
  if (typeof (password ?? '') !== 'string')
    throw new FidelityError('invalid-argument', 'the `password` option must be a string');
  if (!(await isEncrypted(source))) return source;
  const { decrypt } = await import('./encryption/decrypt.js');
  // Some programs encrypt with an empty password, so that one is tried too if it is given.
  const zip = await decrypt(source, new Set([password ?? DEFAULT_PASSWORD, DEFAULT_PASSWORD]), limits, signal);
  if (zip) return memorySource(zip);
  const fault = password ? 'the password is wrong' : 'no password was given; pass it as the `password` option';
  throw new FidelityError('encrypted', `this workbook is password-protected, and ${fault}`, { needsPassword: true });
}
