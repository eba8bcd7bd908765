// Files, zlib and ciphers. `#platform` is this file in Node, and platform-web.ts everywhere else.
import { realpathSync, type Stats, statSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { constants, createGunzip, type Gunzip, gunzipSync, type ZlibOptions } from 'node:zlib';
import { FidelityError } from '../errors.js';
import type { ByteSource } from './bytes.js';
import type { Ciphers } from './encryption/scheme.js';

export { isUtf8 } from 'node:buffer';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file; check the path',
  EACCES: 'permission is denied; check who may read it',
  EISDIR: 'it is a folder; name a workbook inside it',
  ERR_INVALID_URL_SCHEME: 'only file: URLs are read; fetch it and pass the bytes',
};

function unreadable(path: string | URL, cause: { code?: string; message?: string }): FidelityError {
  return new FidelityError('unreadable', `cannot read ${path}: ${REASONS[cause.code ?? ''] ?? cause.message}`, {
    cause,
  });
}

/** A short read takes this much, since the next small part usually follows. */
const READ_AHEAD = 64 * 1024;

/** Each read opens and closes the file, so no handle can outlive an error or an abandoned loop. */
function fileSource(path: string | URL, opened: Stats): ByteSource {
  // The working directory may change before a read.
  const place = typeof path === 'string' && !isAbsolute(path) ? realpathSync.native(path) : path;
  const checkUnchanged = (now: Stats, isWhole = true): void => {
    if (!isWhole || now.size !== opened.size || now.mtimeMs !== opened.mtimeMs)
      throw new Error('it changed after it was opened; open it again');
  };
  const fill = async (offset: number, bytes: Uint8Array): Promise<Uint8Array> => {
    const file = await open(place);
    try {
      const [now, { bytesRead }] = await Promise.all([file.stat(), file.read(bytes, 0, bytes.length, offset)]);
      checkUnchanged(now, bytesRead === bytes.length);
      return bytes;
    } finally {
      await file.close();
    }
  };
  let ahead: { offset: number; bytes: Uint8Array } = { offset: 0, bytes: new Uint8Array(0) };
  const read = async (offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array> => {
    const rest = Math.max(0, opened.size - offset);
    const size = Math.min(length, rest);
    if (size >= READ_AHEAD) return fill(offset, scratch?.subarray(0, size) ?? new Uint8Array(size));
    let known = ahead;
    if (offset >= known.offset && offset + size <= known.offset + known.bytes.length) checkUnchanged(statSync(place));
    else known = { offset, bytes: await fill(offset, new Uint8Array(Math.min(READ_AHEAD, rest))) };
    ahead = known;
    return known.bytes.slice(offset - known.offset, offset - known.offset + size);
  };
  return {
    size: opened.size,
    read: (...place) => read(...place).catch((error) => Promise.reject(unreadable(path, error))),
  };
}

/** Random access to a file, or the stream of something that has none, such as a named pipe. */
export async function openPath(path: string | URL): Promise<ByteSource | AsyncIterable<Uint8Array>> {
  const stats = await stat(path).catch((error) => Promise.reject(unreadable(path, error)));
  if (stats.isDirectory()) throw unreadable(path, { code: 'EISDIR' });
  if (stats.isFile()) return fileSource(path, stats);
  return (await open(path).catch((error) => Promise.reject(unreadable(path, error)))).createReadStream();
}

/** A larger chunk is no faster, and lives long enough to wait for a full collection. */
const INFLATE_CHUNK = 128 * 1024;

/** Takes a chunk while zlib has the one before, and no sooner, so the chunk before that is free to be reused. */
async function feed(zlib: Gunzip, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  let previous: Promise<unknown> | undefined;
  for await (const chunk of chunks) {
    if (zlib.destroyed) return;
    const written = new Promise((resolve) => zlib.write(chunk, resolve));
    await previous;
    previous = written;
  }
  zlib.end();
}

/** Inflates on the thread pool, which works on the next chunk while the caller scans this one. */
function gunzipStream(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const zlib = createGunzip({ chunkSize: INFLATE_CHUNK, readableHighWaterMark: 2 * INFLATE_CHUNK } as ZlibOptions);
  feed(zlib, chunks).catch((error) => zlib.destroy(error));
  return zlib;
}

/** Up to this size, a stream costs more than the inflating. */
const SMALL_PART = 32 * 1024;

async function* gunzipAtOnce(chunks: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const chunk of chunks) pieces.push(chunk);
  yield gunzipSync(Buffer.concat(pieces), { chunkSize: size + constants.Z_MIN_CHUNK, maxOutputLength: size + 1 });
}

/** `size` is the larger of what the zip declares for the part before and after inflating. */
export function gunzip(chunks: AsyncIterable<Uint8Array>, size: number): AsyncIterable<Uint8Array> {
  return size <= SMALL_PART ? gunzipAtOnce(chunks, size) : gunzipStream(chunks);
}

/** cfb copies a Buffer whole, and other bytes one by one. */
export const nativeBytes = (bytes: Uint8Array): Uint8Array => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Node has WebCrypto too, but that takes many times as long over the 100,000 hashes of a password. */
export async function loadCiphers(): Promise<Ciphers> {
  const { createDecipheriv, createHmac, hash } = await import('node:crypto');
  const nameOf = (name: string): string => name.replace('SHA-', 'sha');
  const decrypt = async (mode: string, key: Uint8Array, vector: Uint8Array | null, data: Uint8Array) => {
    const cipher = createDecipheriv(`aes-${8 * key.length}-${mode}`, key, vector).setAutoPadding(false);
    return Buffer.concat([cipher.update(data), cipher.final()]);
  };
  return {
    hash: (name, data) => hash(nameOf(name), data, 'buffer'),
    hmac: async (name, key, data) => createHmac(nameOf(name), key).update(data).digest(),
    decryptCbc: (key, vector, data) => decrypt('cbc', key, vector, data),
    decryptEcb: (key, data) => decrypt('ecb', key, null, data),
  };
}
