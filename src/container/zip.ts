// The parts of a package. zip.js reads the directory, and the platform inflates.
import { type FileEntry, type Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core-reader.js';
import { gunzip } from '#platform';
import { FidelityError, type Warning } from '../errors.js';
import { type ByteSource, decodeUtf8, viewOf } from './bytes.js';
import { refuseCompoundFile } from './identify.js';
import { type Limits, limitError } from './limits.js';

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;
const LOCAL_HEADER_LENGTH = 30;
const READ_LENGTH = 1024 * 1024;
const LONGEST_STORED_BLOCK = 0xffff;

export type SizeLimit = 'inflatedBytes' | 'sharedStringBytes' | 'metadataBytes';

/** zip.js asks no more of a reader than this. It takes the whole buffer behind an array for content, hence the copy. */
function asReader(source: ByteSource): Reader<unknown> {
  const readUint8Array = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await source.read(Math.min(offset, source.size), length));
  return { size: source.size, readUint8Array } as Reader<unknown>;
}

/** Part names ignore case, and some producers write backslashes, a leading slash or percent escapes. */
function partKey(name: string): string {
  const decoded = name.replace(/(%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  );
  return decoded.replaceAll('\\', '/').replace(/^\/+/, '').toLowerCase();
}

function damaged(part: string, reason: string, cause?: unknown): FidelityError {
  return new FidelityError('corrupt', `${part} is damaged: ${reason}; download or save the file again`, {
    part,
    cause,
  });
}

/** The header of a stored deflate block: its length and that length's complement. */
function storedBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(isLast ? 1 : 0, length, length >> 8, ~length, ~length >> 8);
}

/** An entry's data inside a gzip wrapper, so that the platform checks the CRC while it inflates. */
async function* asGzip(source: ByteSource, entry: FileEntry, start: number): AsyncGenerator<Uint8Array> {
  const isStored = entry.compressionMethod === STORED;
  const step = isStored ? LONGEST_STORED_BLOCK : READ_LENGTH;
  const end = start + entry.compressedSize;
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  // `gunzip` holds two chunks at most. Fresh ones would live long enough to pile up until a full collection.
  const scratch = [0, 1].map(() => new Uint8Array(Math.min(step, entry.compressedSize)));
  for (let offset = start; offset < end; offset += step) {
    const data = await source.read(offset, Math.min(step, end - offset), scratch.reverse()[0]);
    if (isStored) yield storedBlockHeader(data.length, false);
    yield data;
  }
  if (isStored || entry.compressedSize === 0) yield storedBlockHeader(0, true);
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, entry.crc32 ?? 0, true);
  viewOf(trailer).setUint32(4, entry.uncompressedSize, true);
  yield trailer;
}

export class Zip {
  readonly #source: ByteSource;
  readonly #entries: ReadonlyMap<string, FileEntry>;
  readonly #limits: Limits;

  private constructor(source: ByteSource, entries: ReadonlyMap<string, FileEntry>, limits: Limits) {
    this.#source = source;
    this.#entries = entries;
    this.#limits = limits;
  }

  static async open(source: ByteSource, limits: Limits, warn: (warning: Warning) => void): Promise<Zip> {
    await refuseCompoundFile(source);
    const entries = new Map<string, FileEntry>();
    const repeated: string[] = [];
    let count = 0;
    try {
      // Names are only looked up, never used as paths, so none is unsafe.
      const reader = new ZipReader(asReader(source), { strictness: 'tolerant', filenameValidation: 'tolerant' });
      for await (const entry of reader.getEntriesGenerator()) {
        if (++count > limits.entries) throw limitError('the number of files in the zip', 'entries', limits);
        if (entry.directory) continue;
        const key = partKey(entry.filename);
        if (entries.has(key) && entries.get(key)?.crc32 !== entry.crc32) repeated.push(entry.filename);
        entries.set(key, entry);
      }
    } catch (error) {
      throw error instanceof FidelityError ? error : await (await import('./non-zip.js')).describeNonZip(source, error);
    }
    for (const part of repeated)
      warn({ code: 'irregular', part, message: `the zip holds ${part} twice; the later one is read` });
    return new Zip(source, entries, limits);
  }

  has(part: string): boolean {
    return this.#entries.has(partKey(part));
  }

  /** The inflated size that the directory declares. Reading fails if it is wrong. */
  sizeOf(part: string): number {
    return this.#entries.get(partKey(part))?.uncompressedSize ?? 0;
  }

  /** No checksum covers a name, and a part whose name is damaged would seem to be absent. So each is written twice. */
  async checkNames(): Promise<void> {
    for (const { offset, rawFilename } of this.#entries.values()) {
      const local = await this.#source.read(offset + LOCAL_HEADER_LENGTH, rawFilename.length);
      const [first, second] = [local, rawFilename].map((name) => partKey(decodeUtf8(name, 0, name.length)));
      if (first !== second) throw damaged('the zip directory', 'it misnames a part');
    }
  }

  /** Reads every part, for a caller that hands the file to a library that checks no CRC. */
  async checkParts(): Promise<void> {
    for (const { filename } of this.#entries.values()) for await (const _ of this.read(filename, 'inflatedBytes'));
  }

  async #dataOffset(part: string, { offset, compressedSize }: FileEntry): Promise<number> {
    const header = viewOf(await this.#source.read(Math.min(offset, this.#source.size), LOCAL_HEADER_LENGTH));
    if (header.byteLength < LOCAL_HEADER_LENGTH || header.getUint32(0, true) !== LOCAL_HEADER_SIGNATURE) {
      throw damaged(part, 'it is not where the zip directory says');
    }
    const start = offset + LOCAL_HEADER_LENGTH + header.getUint16(26, true) + header.getUint16(28, true);
    if (start + compressedSize > this.#source.size) throw damaged(part, 'it is cut off');
    return start;
  }

  /** A part's inflated bytes. The CRC is known only at the end, so a fault can follow good-looking chunks. */
  async *read(part: string, sizeLimit: SizeLimit): AsyncGenerator<Uint8Array> {
    const entry = this.#entries.get(partKey(part));
    if (!entry) throw new FidelityError('corrupt', `${part} is missing from the file`, { part });
    if (entry.encrypted) {
      const message = 'the zip itself has a password, which Excel cannot open either; unpack it with a zip program';
      throw new FidelityError('encrypted', message, { part });
    }
    if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
      const message = `${part} uses zip method ${entry.compressionMethod}, and a workbook may only use deflate; save it again`;
      throw new FidelityError('unsupported-format', message, { part });
    }
    // The declared size is checked here and enforced below, so a limit needs no inflating to refuse.
    for (const name of [sizeLimit, 'inflatedBytes'] as const) {
      if (entry.uncompressedSize > this.#limits[name])
        throw limitError(`the size of ${part}`, name, this.#limits, { part });
    }
    const start = await this.#dataOffset(part, entry);
    let size = 0;
    try {
      const declared = Math.max(entry.compressedSize, entry.uncompressedSize);
      for await (const chunk of gunzip(asGzip(this.#source, entry, start), declared)) {
        size += chunk.length;
        if (size > entry.uncompressedSize) break;
        yield chunk;
      }
    } catch (error) {
      throw error instanceof FidelityError ? error : damaged(part, 'it does not inflate to its CRC checksum', error);
    }
    if (size !== entry.uncompressedSize) throw damaged(part, 'its size is not what the zip directory says');
  }
}
