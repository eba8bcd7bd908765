// Files and zlib. `#platform` is this file in Node, and platform-web.ts everywhere else.
import type { Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, type ZlibOptions } from 'node:zlib';
import { FidelityError } from '../errors.js';
import type { ByteSource } from './bytes.js';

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

/** Each read opens and closes the file, so no handle can outlive an error or an abandoned loop. */
function fileSource(path: string | URL, opened: Stats): ByteSource {
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const file = await open(path);
    try {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, opened.size - offset)));
      const [now, { bytesRead }] = await Promise.all([file.stat(), file.read(bytes, 0, bytes.length, offset)]);
      const isSame = now.size === opened.size && now.mtimeMs === opened.mtimeMs && bytesRead === bytes.length;
      if (!isSame) throw new Error('it changed after it was opened; open it again');
      return bytes;
    } finally {
      await file.close();
    }
  };
  return {
    size: opened.size,
    read: (offset, length) => read(offset, length).catch((error) => Promise.reject(unreadable(path, error))),
  };
}

/** Random access to a file, or the stream of something that has none, such as a named pipe. */
export async function openPath(path: string | URL): Promise<ByteSource | AsyncIterable<Uint8Array>> {
  const stats = await stat(path).catch((error) => Promise.reject(unreadable(path, error)));
  if (stats.isDirectory()) throw unreadable(path, { code: 'EISDIR' });
  if (stats.isFile()) return fileSource(path, stats);
  return (await open(path).catch((error) => Promise.reject(unreadable(path, error)))).createReadStream();
}

const INFLATE_CHUNK = 256 * 1024;

/** Inflates on the thread pool. The buffers let it work on the next chunk while the caller scans this one. */
export function gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const options = { chunkSize: INFLATE_CHUNK, highWaterMark: 4 * INFLATE_CHUNK } as ZlibOptions;
  // A failure reaches the caller through the iteration, so the callback has nothing to do.
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), createGunzip(options), () => {});
}
