// A cursor over the tags of an XML document in UTF-8. It is strict about whatever could change a value.
import { ByteList, decodeUtf8, viewOf } from '../container/bytes.js';
import { type Limits, limitError } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { Ascii } from '../number/ascii.js';
import { scanInteger } from '../number/scan.js';
import { hashed, NameTable } from './names.js';
import { BYTE_ENDS, Ends, isSpace, malformed, resolveValue } from './syntax.js';

/** Thrown where the bytes in hand end inside what is being read. The caller rewinds, and tries again with more. */
export const NEEDS_MORE: Error = /* @__PURE__ */ new Error('the scanner needs more bytes');

/** The zeros after the bytes in hand. They stop every loop, and keep every read inside the array. */
const PADDING = 16;
export const CDATA_START = '<![CDATA[';

/** The numbers that are kept for each attribute of the last start tag. */
const enum Attribute {
  Name,
  From,
  To,
  Size,
}

export class XmlScanner {
  /** The bytes in hand run up to `end`, and the cursor is at `at`. */
  bytes: Uint8Array = new Uint8Array(PADDING);
  words: DataView = viewOf(this.bytes);
  at = 0;
  end = 0;
  /** Whether the document ends at `end`. */
  isComplete = false;
  /** How many elements are open. */
  depth = 0;
  /** Whether the innermost of them was written as `<a/>`. */
  isEmpty = false;
  /** Where the last start tag began. */
  tagFrom = 0;
  attributeCount = 0;
  readonly limits: Limits;
  readonly #input = new ByteList();
  readonly #names = new NameTable();
  /** How many tags with attributes have been begun. */
  #tagCount = 0;
  readonly #attributes: number[] = [];
  /** By depth, the name of the open element, and whether `xml:space="preserve"` is in force in it. */
  readonly #open: number[] = [0];
  readonly #preserves: boolean[] = [false];

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** Takes more valid UTF-8, and lets go of the bytes before the cursor. */
  write(chunk: Uint8Array): void {
    const input = this.#input;
    if (this.at > 0) input.shift(this.at);
    input.append(chunk);
    this.bytes = input.reserve(PADDING).fill(0, input.length, input.length + PADDING);
    this.words = input.words;
    this.at = 0;
    this.end = input.length;
  }

  /**
   * Moves past the next tag. For a start tag it gives the name without its prefix, and the element is then open.
   * For an end tag, or at the end of the document, it gives undefined. Text on the way is passed over.
   */
  next(): string | undefined {
    if (this.isEmpty) {
      this.isEmpty = false;
      this.depth--;
      return undefined;
    }
    const bytes = this.bytes;
    let at = this.at;
    if (!this.isTag(at)) {
      at = this.#nextTag(at);
      this.at = at;
      if (at === this.end) return undefined;
    }
    if (bytes[at + 1] !== Ascii.Slash) return this.#startTag(at);
    this.#endTag(at);
    return undefined;
  }

  /** Whether `xml:space="preserve"` is in force in the open element. */
  get keepsSpace(): boolean {
    return this.#preserves[this.depth] === true;
  }

  /** Moves past the end of the open element. */
  skip(): void {
    for (const depth = this.depth; this.depth >= depth; ) this.next();
  }

  /** With its prefix. */
  attributeName(index: number): string {
    return this.#names.written[this.#attributes[index * Attribute.Size + Attribute.Name] as number] as string;
  }

  /** Where the value starts in `bytes`, as it is written. */
  valueFrom(index: number): number {
    return this.#attributes[index * Attribute.Size + Attribute.From] as number;
  }

  valueTo(index: number): number {
    return this.#attributes[index * Attribute.Size + Attribute.To] as number;
  }

  value(index: number): string {
    const from = this.valueFrom(index);
    const to = this.valueTo(index);
    const first = this.bytes[from] as number;
    if (to - from === 1 && first >= Ascii.Space) return String.fromCharCode(first);
    return resolveValue(decodeUtf8(this.bytes, from, to));
  }

  /** Whether the value is written as this ASCII text. */
  valueIs(index: number, text: string): boolean {
    const from = this.valueFrom(index);
    return this.valueTo(index) - from === text.length && this.startsWith(text, from);
  }

  /** The value, if it is one to nine digits and nothing else. Otherwise -1. */
  integer(index: number): number {
    return scanInteger(this.bytes, this.valueFrom(index), this.valueTo(index));
  }

  /** The index of an attribute of the last start tag, or -1. */
  indexOf(name: string): number {
    for (let index = 0; index < this.attributeCount; index++) if (this.attributeName(index) === name) return index;
    return -1;
  }

  attribute(name: string): string | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.value(index);
  }

  checkLength(length: number): void {
    if (length > this.limits.valueLength) throw limitError('the length of a value or tag', 'valueLength', this.limits);
  }

  /** Whether a start tag or an end tag begins here. */
  isTag(at: number): boolean {
    const { bytes } = this;
    return bytes[at] === Ascii.Less && bytes[at + 1] !== Ascii.Bang && bytes[at + 1] !== Ascii.Question;
  }

  /** Where the next start or end tag is; or `end`, if the document is over. */
  #nextTag(start: number): number {
    const bytes = this.bytes;
    for (let at = start; ; at = this.asideEnd(at)) {
      const from = at;
      while (bytes[at] !== Ascii.Less && at < this.end) at++;
      if (at === this.end && (this.depth > 0 || !this.isComplete)) throw this.cutOff();
      // A byte-order mark, or padding after the root, holds no data.
      if (this.depth === 0 && (/[^\s\0]/.test(decodeUtf8(bytes, from, at)) || this.startsWith(CDATA_START, at))) {
        throw malformed('there is text outside the root element');
      }
      if (bytes[at + 1] !== Ascii.Bang && bytes[at + 1] !== Ascii.Question) return at;
    }
  }

  /** The end of the comment, processing instruction or CDATA that starts at `start`. */
  asideEnd(start: number): number {
    if (this.bytes[start + 1] === Ascii.Question) return this.#through('?>', start + 2);
    if (this.startsWith('<!--', start)) return this.#through('-->', start + 4);
    if (this.startsWith(CDATA_START, start)) return this.#through(']]>', start);
    if (start + CDATA_START.length > this.end) throw this.cutOff();
    throw new FidelityError('corrupt', 'the XML has a DOCTYPE or other declaration, which no workbook needs');
  }

  startsWith(text: string, at: number): boolean {
    for (let index = 0; index < text.length; index++)
      if (this.bytes[at + index] !== text.charCodeAt(index)) return false;
    return true;
  }

  #through(closer: string, from: number): number {
    for (let at = from; at < this.end; at++) if (this.startsWith(closer, at)) return at + closer.length;
    throw this.cutOff();
  }

  /** Reads the name at `from`, and leaves the cursor after it. */
  #name(from: number, tagStart: number): number {
    const bytes = this.bytes;
    const ends = BYTE_ENDS;
    let hash = 0;
    let at = from;
    for (let byte = bytes[at] as number; ((ends[byte] as number) & Ends.Name) === 0; byte = bytes[++at] as number)
      hash = hashed(hash, byte);
    if (at === from || at >= this.end) throw this.#brokenTag(tagStart, at);
    this.at = at;
    return at === from + 1 ? hash : this.#names.numberOf(bytes, from, at, hash);
  }

  #startTag(start: number): string {
    const bytes = this.bytes;
    const name = this.#name(start + 1, start);
    const depth = this.depth + 1;
    if (depth > this.limits.depth) throw limitError('the nesting of the XML', 'depth', this.limits);
    this.#open[depth] = name;
    this.#preserves[depth] = this.#preserves[depth - 1] as boolean;
    this.tagFrom = start;
    this.attributeCount = 0;
    const at = bytes[this.at] === Ascii.Greater ? this.at : this.#readAttributes(start, depth);
    this.isEmpty = bytes[at - 1] === Ascii.Slash;
    this.depth = depth;
    this.at = at + 1;
    return this.#names.local[name] as string;
  }

  /** Returns the place of the tag's `>`. */
  #readAttributes(start: number, depth: number): number {
    const bytes = this.bytes;
    const ends = BYTE_ENDS;
    const attributes = this.#attributes;
    const tag = ++this.#tagCount;
    for (let at = this.at, size = 0; ; size += Attribute.Size) {
      const gap = at;
      while (isSpace(bytes[at])) at++;
      if (bytes[at] === Ascii.Slash && bytes[++at] !== Ascii.Greater) throw this.#brokenTag(start, at);
      if (bytes[at] === Ascii.Greater) {
        this.checkLength(at - start);
        return at;
      }
      if (at === gap) throw this.#brokenTag(start, at);
      const name = this.#name(at, start);
      for (at = this.at; bytes[at] !== Ascii.Equals; at++) if (!isSpace(bytes[at])) throw this.#brokenTag(start, at);
      let mark = bytes[++at];
      for (; mark !== Ascii.Quote && mark !== Ascii.Apostrophe; mark = bytes[++at])
        if (!isSpace(mark)) throw this.#brokenTag(start, at);
      const from = ++at;
      while (((ends[bytes[at] as number] as number) & Ends.Value) === 0) at++;
      if (bytes[at] !== mark) at = this.#valueEnd(start, from, mark);
      if (!this.#names.isFirstIn(tag, name))
        throw malformed(`a tag has the attribute ${this.#names.written[name]} twice`);
      attributes[size + Attribute.Name] = name;
      attributes[size + Attribute.From] = from;
      attributes[size + Attribute.To] = at++;
      this.attributeCount++;
      if (name > Ascii.Last && this.#names.written[name] === 'xml:space')
        this.#preserves[depth] = this.value(this.attributeCount - 1) === 'preserve';
    }
  }

  /** The end of a value that holds a reference, a line break or the other quote. */
  #valueEnd(tagStart: number, from: number, mark: number): number {
    let at = from;
    for (; this.bytes[at] !== mark; at++)
      if (at >= this.end || this.bytes[at] === Ascii.Less) throw this.#brokenTag(tagStart, at);
    // A bad reference is a fault even in an attribute that no one asks for.
    resolveValue(decodeUtf8(this.bytes, from, at));
    return at;
  }

  #endTag(start: number): void {
    const bytes = this.bytes;
    const name = this.#name(start + 2, start);
    let at = this.at;
    for (; bytes[at] !== Ascii.Greater; at++) if (!isSpace(bytes[at])) throw this.#brokenTag(start, at);
    if (name !== this.#open[this.depth])
      throw malformed(`${quote(`</${this.#names.written[name]}>`)} does not close ${quote(this.#openTag)}`);
    this.depth--;
    this.at = at + 1;
  }

  get #openTag(): string {
    return `<${this.depth > 0 ? this.#names.written[this.#open[this.depth] as number] : ''}>`;
  }

  #brokenTag(start: number, fault: number): Error {
    if (fault >= this.end) return this.cutOff();
    return malformed(`the tag at ${quote(decodeUtf8(this.bytes, start, fault + 1))} is broken`);
  }

  /** The error for bytes that end too soon. */
  cutOff(): Error {
    return this.isComplete ? new FidelityError('corrupt', `the XML ends early, inside ${this.#openTag}`) : NEEDS_MORE;
  }
}
