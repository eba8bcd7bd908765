// XML's classes of bytes, and its character references.
import { byteTable } from '../container/bytes.js';
import { FidelityError, quote } from '../errors.js';
import { Ascii } from '../number/ascii.js';

export function malformed(reason: string): FidelityError {
  return new FidelityError('corrupt', `the XML is not well-formed: ${reason}`);
}

export function isSpace(byte: number | undefined): boolean {
  return byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab;
}

/** What a byte ends, as bits. A zero ends everything, because one follows the bytes in hand. */
export const enum Ends {
  Name = 1,
  /** A run of an attribute's value that stands for itself. */
  Value = 2,
}

export const BYTE_ENDS: Uint8Array = /* @__PURE__ */ byteTable([
  ['\0\t\n\r <>/="\'', Ends.Name],
  ['\0\t\n\r<&"\'', Ends.Value],
]);

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** The character for the name between `&` and `;`. Only XML's own five entities are ever expanded. */
export function resolveReference(name: string | undefined): string {
  const named = ENTITIES.get(name ?? '');
  if (named) return named;
  const codePoint = name && /^#(x[\da-fA-F]+|\d+)$/.test(name) ? Number(`0${name.slice(1)}`) : Infinity;
  if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
  throw malformed(`${quote(name ? `&${name};` : '&')} is not a character reference`);
}

/** What an attribute's value stands for. */
export function resolveValue(written: string): string {
  if (!/[&\t\n\r]/.test(written)) return written;
  return written.replace(/\r\n|[\t\n\r]/g, ' ').replace(/&(?:([#\w]+);)?/g, (_, name) => resolveReference(name));
}
