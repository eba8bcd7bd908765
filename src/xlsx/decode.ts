// Bytes to text, and the escapes inside that text.

import { concatBytes } from '../container/bytes.js';
import { FidelityError, quote } from '../errors.js';

/** Pieces this short die young, which is cheap for the garbage collector. */
const PIECE_LENGTH = 64 * 1024;
const DECLARATION_LENGTH = 128;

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

/** Decodes one XML part, chunk by chunk, in the encoding that it marks. A byte-order mark stays in the text. */
export class PartDecoder {
  #decoder: TextDecoder | undefined;
  #held: Uint8Array = new Uint8Array(0);

  /** Call it without a chunk at the end. */
  *decode(chunk?: Uint8Array): Generator<string> {
    const bytes = chunk && this.#held.length === 0 ? chunk : concatBytes([this.#held, chunk ?? new Uint8Array(0)]);
    let at = 0;
    while (at < bytes.length && (this.#decoder || !chunk || bytes.length >= DECLARATION_LENGTH)) {
      const piece = bytes.subarray(at, at + PIECE_LENGTH);
      const [text, length] = this.#decodePiece(piece, !chunk);
      if (length === 0) break;
      at += length;
      yield text;
    }
    this.#held = bytes.subarray(at);
  }

  #decodePiece(piece: Uint8Array, isLast: boolean): [text: string, length: number] {
    try {
      this.#decoder ??= new TextDecoder(sniffEncoding(piece), { fatal: true, ignoreBOM: true });
      if (this.#decoder.encoding !== 'utf-8') return [this.#decoder.decode(piece, { stream: !isLast }), piece.length];
      // Cutting between characters avoids the decoder's streaming mode, which is several times slower.
      const length = isLast ? piece.length : wholeCharacters(piece);
      return [this.#decoder.decode(piece.subarray(0, length)), length];
    } catch (cause) {
      throw new FidelityError('corrupt', `the bytes are not valid ${sniffEncoding(piece)} text`, { cause });
    }
  }
}

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

function resolveEntity(reference: string, name = ''): string {
  const named = ENTITIES.get(name);
  if (named) return named;
  const codePoint = /^#(x[\da-fA-F]+|\d+)$/.test(name) ? Number(`0${name.slice(1)}`) : Infinity;
  if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
  throw new FidelityError('corrupt', `the XML is not well-formed: ${quote(reference)} is not a character reference`);
}

/** Replaces XML's five entities and its character references. No other entity is ever expanded. */
export function resolveEntities(text: string): string {
  return text.includes('&') ? text.replace(/&(?:([#\w]+);)?/g, resolveEntity) : text;
}

/** Replaces `_x000D_`, which is how a workbook spells a character that XML cannot hold. */
export function resolveEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** From this length V8 makes a slice point into its parent. */
const SHORTEST_SLICE = 13;

/** A piece of `text` that does not keep all of it alive. Two short slices are copies, and far cheaper than `detach`. */
export function detachedSlice(text: string, from: number, to: number): string {
  const middle = from + SHORTEST_SLICE - 1;
  if (to <= middle) return text.slice(from, to);
  return to - middle < SHORTEST_SLICE
    ? text.slice(from, middle) + text.slice(middle, to)
    : detach(text.slice(from, to));
}

/** A copy of `text` that does not keep alive the chunk it was cut from. Slicing the sum makes V8 write it out. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
