// A streaming XML scanner: just enough for workbooks, but strict about what could change a value.

import { type Limits, limitError } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { resolveEntities } from './decode.js';

/** By name as written, prefix included. */
export type Attributes = ReadonlyMap<string, string>;

/** Element names come without their prefix. The root's parent is the empty string. */
export interface XmlHandler {
  open(name: string, attributes: Attributes, parent: string): void;
  close?(name: string, parent: string): void;
  text?(text: string, parent: string): void;
  /** A fast lane, tried before each tag. It may consume markup that it knows, and returns where it stopped. */
  skim?(xml: string, at: number, scanner: XmlScanner): number;
}

const INCOMPLETE = -1;
const NO_ATTRIBUTES: Attributes = new Map();
const TAG_NAME = /[^\s<>/="']+/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*\/?>/y;

function malformed(reason: string): FidelityError {
  return new FidelityError('corrupt', `the XML is not well-formed: ${reason}`);
}

function withUnixLines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export class XmlScanner {
  readonly #handler: XmlHandler;
  readonly #limits: Limits;
  /** The open elements, as written. */
  readonly #tags: string[] = [];
  /** For each of those, the name that its children have as `parent`. */
  readonly #parents: string[] = [];
  /** The depth of the `mc:Choice` that is being skipped, or 0. */
  #skippedDepth = 0;
  #sawRoot = false;
  /** Text not yet scanned. It starts with an unfinished token. */
  #pending: string[] = [];
  #pendingLength = 0;
  #retryLength = 0;

  constructor(handler: XmlHandler, limits: Limits) {
    this.#handler = handler;
    this.#limits = limits;
  }

  /** The innermost open element that the handler knows of. */
  get parent(): string {
    return this.#parents[this.#parents.length - 1] ?? '';
  }

  /** The innermost open element, as written. */
  get tag(): string {
    return this.#tags[this.#tags.length - 1] ?? '';
  }

  /** Notes an opened element. `skim` calls this and `leave` for the tags that it consumes singly. */
  enter(tag: string, name: string): void {
    if (this.#tags.length >= this.#limits.depth) throw limitError('the nesting of the XML', 'depth', this.#limits);
    this.#tags.push(tag);
    this.#parents.push(name);
  }

  leave(): void {
    this.#tags.pop();
    this.#parents.pop();
  }

  write(text: string): void {
    this.#pending.push(text);
    this.#pendingLength += text.length;
    // An unfinished token is scanned again only once the text has doubled, which keeps the time linear.
    if (this.#pendingLength >= this.#retryLength) this.#scan();
  }

  end(): void {
    this.#scan();
    if (this.#tags.length > 0) throw new FidelityError('corrupt', `the XML ends early, inside <${this.tag}>`);
    // Padding after the root holds no data.
    if (!this.#sawRoot || /[^\s\0]/.test(this.#pending.join(''))) throw malformed('it is not one whole element');
  }

  #scan(): void {
    // `join` gives a flat string, which is faster to index than the result of `+`.
    const xml = this.#pending.join('');
    let at = 0;
    while (at < xml.length) {
      if (this.#handler.skim && this.#skippedDepth === 0) at = this.#handler.skim(xml, at, this);
      const end = xml.charCodeAt(at) === 60 ? this.#markup(xml, at) : this.#characters(xml, at);
      if ((end === INCOMPLETE ? xml.length : end) - at > this.#limits.valueLength) {
        throw limitError('the length of a value or tag', 'valueLength', this.#limits);
      }
      if (end === INCOMPLETE) break;
      at = end;
    }
    this.#pending = [xml.slice(at)];
    this.#pendingLength = xml.length - at;
    this.#retryLength = 2 * this.#pendingLength;
  }

  #characters(xml: string, at: number): number {
    const end = xml.indexOf('<', at);
    if (end !== INCOMPLETE) this.#text(resolveEntities(withUnixLines(xml.slice(at, end))));
    return end;
  }

  #text(text: string): void {
    if (this.#tags.length === 0 && text.trim() !== '') throw malformed('there is text outside the root element');
    if (this.#skippedDepth === 0) this.#handler.text?.(text, this.parent);
  }

  #markup(xml: string, at: number): number {
    const through = (closer: string, from: number): number => {
      const index = xml.indexOf(closer, from);
      return index < 0 ? INCOMPLETE : index + closer.length;
    };
    const second = xml[at + 1];
    if (second === '/') {
      const end = through('>', at);
      if (end !== INCOMPLETE) this.#close(xml.slice(at + 2, end - 1).trimEnd());
      return end;
    }
    if (second === '?') return through('?>', at + 2);
    if (second !== '!') return this.#startTag(xml, at);
    if (xml.startsWith('<!--', at)) return through('-->', at + 4);
    if (xml.length - at < '<![CDATA['.length) return INCOMPLETE;
    if (!xml.startsWith('<![CDATA[', at)) {
      throw new FidelityError('corrupt', 'the XML has a DOCTYPE or other declaration, which no workbook needs');
    }
    const end = through(']]>', at);
    if (end !== INCOMPLETE) this.#text(withUnixLines(xml.slice(at + '<![CDATA['.length, end - ']]>'.length)));
    return end;
  }

  #startTag(xml: string, at: number): number {
    TAG_NAME.lastIndex = at + 1;
    let end = TAG_NAME.test(xml) ? TAG_NAME.lastIndex : at + 1;
    const tag = xml.slice(at + 1, end);
    let attributes: Map<string, string> | undefined;
    while (xml[end] !== '>') {
      ATTRIBUTE.lastIndex = end;
      const match = ATTRIBUTE.exec(xml);
      if (!match) break;
      end = ATTRIBUTE.lastIndex;
      attributes ??= new Map();
      if (attributes.has(match[1] as string)) throw malformed(`${quote(tag)} has the attribute ${match[1]} twice`);
      const value = match[2] ?? match[3] ?? '';
      attributes.set(
        match[1] as string,
        /[&\t\n\r]/.test(value) ? resolveEntities(value.replace(/\r\n|[\t\n\r]/g, ' ')) : value,
      );
    }
    TAG_END.lastIndex = end;
    if (tag === '' || !TAG_END.test(xml)) {
      // No tag holds a `<`, so with one in sight this tag is wrong and not merely cut.
      if (!xml.includes('<', end)) return INCOMPLETE;
      throw malformed(`the tag at ${quote(xml.slice(at, xml.indexOf('<', end)))} is broken`);
    }
    end = TAG_END.lastIndex;
    this.#open(tag, attributes ?? NO_ATTRIBUTES);
    if (xml[end - 2] === '/') this.#close(tag);
    return end;
  }

  /** Of an `mc:AlternateContent`, the handler sees only the children of the fallback, as if they stood in its place. */
  #open(tag: string, attributes: Attributes): void {
    if (this.#tags.length === 0 && this.#sawRoot) throw malformed('there is a second root element');
    this.#sawRoot = true;
    const { parent } = this;
    const name = tag.slice(tag.indexOf(':') + 1);
    const isWrapper = name === 'AlternateContent' || name === 'Choice' || name === 'Fallback';
    this.enter(tag, isWrapper ? parent : name);
    if (name === 'Choice') this.#skippedDepth ||= this.#tags.length;
    if (this.#skippedDepth === 0 && !isWrapper) this.#handler.open(name, attributes, parent);
  }

  #close(tag: string): void {
    if (tag !== this.tag || tag === '')
      throw malformed(`${quote(`</${tag}>`)} does not close ${quote(`<${this.tag}>`)}`);
    const name = this.parent;
    const isSeen = this.#skippedDepth === 0 && name === tag.slice(tag.indexOf(':') + 1);
    if (this.#skippedDepth === this.#tags.length) this.#skippedDepth = 0;
    this.leave();
    if (isSeen) this.#handler.close?.(name, this.parent);
  }
}
