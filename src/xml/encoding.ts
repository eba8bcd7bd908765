// From a part's bytes, in the encoding that it marks, to valid UTF-8.
import { isUtf8 } from '#platform';
import { concatBytes } from '../container/bytes.js';
import { FidelityError } from '../errors.js';

const DECLARATION_LENGTH = 128;
const NO_BYTES = new Uint8Array(0);

function sniffEncoding(start: Uint8Array): string {
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] !== 0 && start[1] === 0)) return 'utf-16le';
  if ((start[0] === 0xfe && start[1] === 0xff) || start[0] === 0) return 'utf-16be';
  const head = String.fromCharCode(...start.subarray(0, DECLARATION_LENGTH));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  // Some writers declare UTF-16 over UTF-8 bytes.
  return declared === undefined || /^(utf|unicode|(us-)?ascii)/i.test(declared) ? 'utf-8' : declared;
}

/** The length of `bytes` without a last UTF-8 sequence that may be unfinished. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    if ((bytes[at] as number) >= 0xc0) return at;
    if ((bytes[at] as number) < 0x80) break;
  }
  return bytes.length;
}

/** Converts one part, chunk by chunk. A byte-order mark stays in. */
export class Utf8Converter {
  #encoding: string | undefined;
  #decoder: TextDecoder | undefined;
  #held: Uint8Array = NO_BYTES;

  convert(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = this.#held.length === 0 ? chunk : concatBytes([this.#held, chunk]);
    if (isLast || bytes.length >= DECLARATION_LENGTH) this.#encoding ??= sniffEncoding(bytes);
    let length = this.#encoding === undefined ? 0 : bytes.length;
    if (this.#encoding === 'utf-8' && !isLast) length = wholeCharacters(bytes);
    this.#held = length === bytes.length ? NO_BYTES : bytes.subarray(length);
    if (this.#encoding === undefined) return NO_BYTES;
    const whole = bytes.subarray(0, length);
    if (this.#encoding !== 'utf-8') return this.#transcode(whole, isLast);
    if (isUtf8(whole)) return whole;
    throw this.#invalid();
  }

  #transcode(bytes: Uint8Array, isLast: boolean): Uint8Array {
    try {
      this.#decoder ??= new TextDecoder(this.#encoding, { fatal: true, ignoreBOM: true });
      return new TextEncoder().encode(this.#decoder.decode(bytes, { stream: !isLast }));
    } catch (cause) {
      throw this.#invalid(cause);
    }
  }

  #invalid(cause?: unknown): FidelityError {
    return new FidelityError('corrupt', `the bytes are not valid ${this.#encoding} text`, { cause });
  }
}
