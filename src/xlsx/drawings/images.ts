// A picture's bytes as an address that a page can show. Only raster formats get one, since the others can hold programs.
import { concatBytes } from '../../container/bytes.js';
import { isFaultOfFile, type Package } from '../package.js';

/** By how a file begins, whatever its name says. */
const SIGNATURES = new Map([
  ['png', /^\x89PNG\r\n/],
  ['jpeg', /^\xff\xd8\xff/],
  ['gif', /^GIF8[79]a/],
  ['bmp', /^BM/],
  ['webp', /^RIFF.{4}WEBP/s],
]);
/** For one sheet. A picture counts each time that it is used, because HTML repeats it. */
const MOST_BYTES = 48 * 2 ** 20;
const CHARACTERS_AT_ONCE = 8192;

function addressOf(bytes: Uint8Array): string | undefined {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
    binary += String.fromCharCode(...bytes.subarray(at, at + CHARACTERS_AT_ONCE));
  const [type] = [...SIGNATURES].find(([, signature]) => signature.test(binary)) ?? [];
  return type && `data:image/${type};base64,${btoa(binary)}`;
}

export class Images {
  readonly #addresses = new Map<string, string | undefined>();
  #bytes = 0;

  constructor(readonly file: Package) {}

  /** Undefined for a picture that is missing, damaged, too large or in another format. */
  async addressOf(part: string): Promise<string | undefined> {
    const size = this.file.zip.sizeOf(part);
    if (this.#bytes + size > MOST_BYTES) return undefined;
    this.#bytes += size;
    if (!this.#addresses.has(part)) this.#addresses.set(part, await this.#read(part));
    return this.#addresses.get(part);
  }

  async #read(part: string): Promise<string | undefined> {
    const chunks: Uint8Array[] = [];
    try {
      for await (const chunk of this.file.zip.read(part, 'inflatedBytes')) chunks.push(chunk.slice());
    } catch (error) {
      if (isFaultOfFile(error)) return undefined;
      throw error;
    }
    return addressOf(concatBytes(chunks));
  }
}
