// Reads the text of a string, with its runs joined, as packed text.
import type { ByteList } from '../../container/bytes.js';
import { Ascii } from '../../number/ascii.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import { packText, type Text, unpackText } from '../../sheet/packed-text.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { isSpace } from '../../xml/syntax.js';
import { checkCopied, type TextCopier } from '../../xml/text.js';

function hasEscape({ bytes, length }: ByteList, from: number): boolean {
  for (let at = from; at < length; at++)
    if (bytes[at] === Ascii.Underscore && bytes[at + 1] === Ascii.LowerX) return true;
  return false;
}

/** Whether the text from `from` on is packed as it stands, with nothing to trim or resolve. */
export function isPlainText(out: ByteList, from: number, keepsSpace: boolean): boolean {
  const isPadded = from < out.length && (isSpace(out.bytes[from]) || isSpace(out.bytes[out.length - 1]));
  return (keepsSpace || !isPadded) && !hasEscape(out, from);
}

/** The text that was just copied, unless it is plain. Excel trims what `xml:space` does not preserve. */
function specialText(copier: TextCopier, out: ByteList, from: number): Text | undefined {
  const trimmed = copier.trimmed(out, from);
  if (trimmed === undefined && !hasEscape(out, from)) return undefined;
  const raw = resolveEscapes(out.text(from));
  return { value: trimmed === undefined ? raw : resolveEscapes(trimmed), raw };
}

function replace(out: ByteList, from: number, text: Text | undefined): void {
  if (!text) return;
  out.length = from;
  packText(out, text);
}

/** Turns the text that was just copied into packed text. */
export function packCopiedText(copier: TextCopier, out: ByteList, from: number): void {
  replace(out, from, specialText(copier, out, from));
}

/** Reads the open `<si>` or `<is>` to its end, without the phonetic runs. Says how many pieces it came in. */
export function readRichText(xml: XmlScanner, copier: TextCopier, out: ByteList): 'none' | 'one' | 'runs' {
  const start = out.length;
  const depth = xml.depth;
  /** All runs so far, from the first one that is not plain. */
  let joined: Text | undefined;
  let pieces: 'none' | 'one' | 'runs' = 'none';
  while (xml.depth >= depth) {
    const name = xml.next();
    if (name === 't') {
      const from = out.length;
      copier.copy(xml, out);
      pieces = pieces === 'none' ? 'one' : 'runs';
      const special = specialText(copier, out, from);
      if (special || joined)
        joined = join(joined ?? unpackText(out, start, from), special ?? unpackText(out, from, out.length));
    } else if (name === 'r') pieces = 'runs';
    else if (name === 'rPh' || name === 'Choice') xml.skip();
  }
  checkCopied(xml, out, start);
  replace(out, start, joined);
  return pieces;
}

function join(first: Text, second: Text): Text {
  return { value: first.value + second.value, raw: first.raw + second.raw };
}
