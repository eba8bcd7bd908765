// Reads the text of a string, with its runs joined, as packed text.
import type { ByteList } from '../container/bytes.js';
import { Ascii } from '../number/ascii.js';
import type { XmlScanner } from '../xml/scanner.js';
import { packText, type Text, unpackText } from './packed-text.js';
import { resolveEscapes } from './spelling.js';

export function hasEscape({ bytes, length }: ByteList, from: number): boolean {
  for (let at = from; at < length; at++)
    if (bytes[at] === Ascii.Underscore && bytes[at + 1] === Ascii.LowerX) return true;
  return false;
}

/** The text that the scanner has just copied, unless it is plain. Excel trims what `xml:space` does not preserve. */
function specialText(xml: XmlScanner, out: ByteList, from: number): Text | undefined {
  const trimmed = xml.trimmed(out, from);
  if (trimmed === undefined && !hasEscape(out, from)) return undefined;
  const raw = resolveEscapes(out.text(from));
  return { value: trimmed === undefined ? raw : resolveEscapes(trimmed), raw };
}

function replace(out: ByteList, from: number, text: Text | undefined): void {
  if (!text) return;
  out.length = from;
  packText(out, text);
}

/** Turns the text that the scanner has just copied into packed text. */
export function packCopiedText(xml: XmlScanner, out: ByteList, from: number): void {
  replace(out, from, specialText(xml, out, from));
}

/** Reads the open `<si>` or `<is>` to its end, without the phonetic runs. Says how many pieces it came in. */
export function readRichText(xml: XmlScanner, out: ByteList): 'none' | 'one' | 'runs' {
  const start = out.length;
  const depth = xml.depth;
  /** All runs so far, from the first one that is not plain. */
  let joined: Text | undefined;
  let pieces: 'none' | 'one' | 'runs' = 'none';
  while (xml.depth >= depth) {
    const name = xml.next();
    if (name === 't') {
      const from = out.length;
      xml.copyText(out);
      pieces = pieces === 'none' ? 'one' : 'runs';
      const special = specialText(xml, out, from);
      if (special || joined)
        joined = join(joined ?? unpackText(out, start, from), special ?? unpackText(out, from, out.length));
    } else if (name === 'r') pieces = 'runs';
    else if (name === 'rPh' || name === 'Choice') xml.skip();
  }
  xml.checkCopied(out, start);
  replace(out, start, joined);
  return pieces;
}

function join(first: Text, second: Text): Text {
  return { value: first.value + second.value, raw: first.raw + second.raw };
}
