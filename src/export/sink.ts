import type { RecordBatch } from '../import/batch.js';

/** Turns batches of records into the chunks of a file. */
export interface Sink<Chunk = string | Uint8Array> {
  /** Gives a chunk once enough has come together. */
  write(batch: RecordBatch): Chunk | undefined;
  /** Gives the rest. */
  end(): Chunk;
}

/** Text is handed on in about so many bytes. */
export const CHUNK_LENGTH = 128 * 1024;

export async function* drain<Chunk>(batches: AsyncIterable<RecordBatch>, sink: Sink<Chunk>): AsyncGenerator<Chunk> {
  for await (const batch of batches) {
    const chunk = sink.write(batch);
    if (chunk !== undefined) yield chunk;
  }
  yield sink.end();
}
