// The text of an element, with its references, CDATA and line ends resolved.
import { ByteList, decodeUtf8 } from '../container/bytes.js';
import { Ascii } from '../number/ascii.js';
import { copyPlainText } from './plain-text.js';
import { CDATA_START, type XmlScanner } from './scanner.js';
import { isSpace, resolveReference } from './syntax.js';

const LONGEST_REFERENCE = 32;

/** Neighbours are taken together, because some writers spell one character as two surrogates. */
function copyReferences(xml: XmlScanner, start: number, out: ByteList): number {
  const { bytes, end } = xml;
  let text = '';
  let at = start;
  while (bytes[at] === Ascii.Ampersand) {
    const from = ++at;
    while (bytes[at] !== Ascii.Semicolon && at < end && at - from < LONGEST_REFERENCE) at++;
    if (at === end) throw xml.cutOff();
    text += resolveReference(bytes[at] === Ascii.Semicolon ? decodeUtf8(bytes, from, at++) : undefined);
  }
  out.appendText(text);
  return at;
}

/** Refuses a value that is too long. The limit is in characters, so only a long one need be decoded. */
export function checkCopied(xml: XmlScanner, out: ByteList, from: number): void {
  if (out.length - from > xml.limits.valueLength) xml.checkLength(out.text(from).length);
}

/** Copies texts as UTF-8, and describes the last one. */
export class TextCopier {
  /** Its span in the scanner's bytes. It starts at -1 for an element such as `<a/>`. */
  writtenFrom = 0;
  writtenTo = 0;
  /** Whether `xml:space="preserve"` is in force for it. */
  keepsSpace = false;
  /** In the copy, the span from the first to the last byte that a reference or CDATA gave. */
  #markedFrom = 0;
  #markedTo = 0;

  /** Moves past the end of the open element, and appends its text. Returns false if there were elements inside. */
  copy(xml: XmlScanner, out: ByteList): boolean {
    const from = out.length;
    const depth = xml.depth;
    let isOnlyText = true;
    this.#markedFrom = -1;
    this.keepsSpace = xml.keepsSpace;
    this.writtenFrom = xml.isEmpty ? -1 : xml.at;
    do {
      if (!xml.isEmpty) this.#copyRun(xml, out);
      if (xml.next() !== undefined) isOnlyText = false;
    } while (xml.depth >= depth);
    checkCopied(xml, out, from);
    return isOnlyText;
  }

  /** The copy at `from`, without the white space around it. Undefined if it has none, or `xml:space` keeps it. */
  trimmed(out: ByteList, from: number): string | undefined {
    if (this.keepsSpace) return undefined;
    const { bytes } = out;
    const isMarked = this.#markedFrom >= 0;
    let start = from;
    let end = out.length;
    while (start < (isMarked ? this.#markedFrom : end) && isSpace(bytes[start])) start++;
    while (end > (isMarked ? this.#markedTo : start) && isSpace(bytes[end - 1])) end--;
    return end - start === out.length - from ? undefined : out.text(start, end);
  }

  /** Copies up to the next tag. */
  #copyRun(xml: XmlScanner, out: ByteList): void {
    let at = copyPlainText(xml.words, xml.at, xml.end, out);
    while (!xml.isTag(at)) at = copyPlainText(xml.words, this.#copySpecial(xml, at, out), xml.end, out);
    xml.at = at;
    this.writtenTo = at;
  }

  /** Copies a control character, a reference or CDATA, or passes a comment. Returns where that ends. */
  #copySpecial(xml: XmlScanner, at: number, out: ByteList): number {
    const { bytes } = xml;
    const byte = bytes[at] as number;
    if (at >= xml.end) throw xml.cutOff();
    if (byte <= Ascii.Return) {
      if (byte !== Ascii.Return) out.push(byte);
      else if (bytes[at + 1] !== Ascii.LineFeed) out.push(Ascii.LineFeed);
      return at + 1;
    }
    const from = out.length;
    const end = byte === Ascii.Ampersand ? copyReferences(xml, at, out) : xml.asideEnd(at);
    if (xml.startsWith(CDATA_START, at))
      out.appendText(decodeUtf8(bytes, at + CDATA_START.length, end - ']]>'.length).replace(/\r\n?/g, '\n'));
    if (out.length > from) {
      if (this.#markedFrom < 0) this.#markedFrom = from;
      this.#markedTo = out.length;
    }
    return end;
  }
}

/** Moves past the end of the open element, and gives its text. */
export function readText(xml: XmlScanner): string {
  const text = new ByteList();
  new TextCopier().copy(xml, text);
  return text.text(0);
}
