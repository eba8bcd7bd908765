// `#platform` outside Node: no files, and the browser's own inflate and ciphers.
import { FidelityError } from '../errors.js';
import { type ByteSource, webChunks } from './bytes.js';
import type { Ciphers } from './encryption/scheme.js';

export async function openPath(path: string | URL): Promise<ByteSource | AsyncIterable<Uint8Array>> {
  throw new FidelityError('unreadable', `cannot read ${path}: paths work only in Node; pass a File, a Blob or bytes`);
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** A browser inflates all of one input chunk at once, so small ones bound the memory. */
const INPUT_CHUNK = 16 * 1024;

export async function* gunzip(chunks: AsyncIterable<Uint8Array>, _size: number): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += INPUT_CHUNK) await writer.write(chunk.slice(at, at + INPUT_CHUNK));
    }
    await writer.close();
  };
  // Aborting hands a failure of the input to the reading side.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  yield* webChunks(readable);
}

export const nativeBytes = (bytes: Uint8Array): Uint8Array => bytes;

export const loadCiphers = async (): Promise<Ciphers> => (await import('./encryption/web-ciphers.js')).webCiphers();
