/** Random access to a file's bytes. A read past the end gives fewer. */
export interface ByteSource {
  readonly size: number;
  /** `scratch`, if given, has room for the bytes and may be used to hold them. */
  read(offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array>;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Iterates a web stream, which not every browser can do itself. Leaving early cancels it. */
export async function* webChunks<Chunk>(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed fails again here, with the error that is already on its way out.
    await reader.cancel().catch(() => {});
  }
}
