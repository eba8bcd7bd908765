// Whatever the caller has, as random access to bytes.
import { openPath } from '#platform';
import { FidelityError } from '../errors.js';
import { borrowedSource } from './borrowed.js';
import { type ByteSource, concatBytes, memorySource, webChunks } from './bytes.js';
import { type Limits, limitError } from './limits.js';

export type FileSource =
  string | URL | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

function unreadable(what: string, cause: unknown): FidelityError {
  if (cause instanceof FidelityError) return cause;
  return new FidelityError('unreadable', `cannot read the ${what}: ${(cause as Error)?.message ?? cause}`, { cause });
}

function blobSource(blob: Blob): ByteSource {
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    blob
      .slice(offset, offset + length)
      .arrayBuffer()
      .then(
        (buffer) => new Uint8Array(buffer),
        (error) => Promise.reject(unreadable('file', error)),
      );
  return { size: blob.size, read };
}

/** Rejects as soon as the signal aborts, even if `work` never ends. */
function abortable<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** A zip's directory is at its end, so a stream must be held whole, though still compressed. */
async function spool(stream: AsyncIterable<Uint8Array>, limits: Limits, signal?: AbortSignal): Promise<ByteSource> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of stream) {
      signal?.throwIfAborted();
      if (!ArrayBuffer.isView(piece)) throw new Error('it gives text or objects, not bytes');
      size += piece.length;
      if (size > limits.inflatedBytes) throw limitError('the stream', 'inflatedBytes', limits);
      pieces.push(piece);
    }
  } catch (error) {
    throw unreadable('stream', error);
  }
  return memorySource(concatBytes(pieces));
}

export async function toByteSource(
  source: FileSource | ByteSource,
  limits: Limits,
  signal?: AbortSignal,
): Promise<ByteSource> {
  const input = typeof source === 'string' || source instanceof URL ? await openPath(source) : source;
  signal?.throwIfAborted();
  if (ArrayBuffer.isView(input))
    return borrowedSource(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  // Shapes are tested and not classes, because the object may come from another realm.
  if (typeof input === 'object' && input !== null) {
    if ('byteLength' in input) return borrowedSource(new Uint8Array(input));
    if ('arrayBuffer' in input && 'slice' in input) return blobSource(input);
    if ('getReader' in input) return abortable(spool(webChunks(input), limits, signal), signal);
    if (Symbol.asyncIterator in input) return abortable(spool(input, limits, signal), signal);
    if ('read' in input && 'size' in input) return input;
  }
  throw new FidelityError('invalid-argument', 'the source must be a path, a URL, bytes, a Blob or a stream');
}
