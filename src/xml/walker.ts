// Walks a document that arrives in chunks, and shows each element to a visitor.
import { type Limits, limitError } from '../container/limits.js';
import { Utf8Converter } from './encoding.js';
import { NEEDS_MORE, XmlScanner } from './scanner.js';
import { malformed } from './syntax.js';

/**
 * Called after each start tag. Names have no prefix, and the root's parent is the empty string.
 *
 * A visitor may read on to the end of its element, whose children are then not visited. If the bytes run out on the
 * way, it is called again for the same element, so it must read first and act afterwards.
 */
export type Visitor = (name: string, parent: string, xml: XmlScanner) => void;

/** No element is begun this close to the end of a chunk, so that it is rare to read one twice. */
const LOOKAHEAD = 2048;
/** An element that is read whole may hold the longest value in UTF-8, and some markup. */
const mostBytes = ({ valueLength }: Limits): number => 4 * valueLength + 2 ** 20;

/** Of an `mc:AlternateContent`, only the children of the fallback count, as if they stood in its place. */
export const isWrapper = (name: string): boolean => name === 'AlternateContent' || name === 'Fallback';

export class XmlWalker {
  readonly #visit: Visitor;
  readonly #limits: Limits;
  readonly #converter = new Utf8Converter();
  readonly #xml: XmlScanner;
  /** By depth, the name that children have as `parent`. It is undefined inside an `mc:Choice`. */
  readonly #parents: (string | undefined)[] = [''];
  #hasRoot = false;
  /** The bytes to have in hand before the next try. Doubling them keeps the time linear on a huge element. */
  #wanted = 0;

  constructor(visit: Visitor, limits: Limits) {
    this.#visit = visit;
    this.#limits = limits;
    this.#xml = new XmlScanner(limits);
  }

  write(chunk: Uint8Array): void {
    const xml = this.#xml;
    xml.write(this.#converter.convert(chunk, false));
    if (xml.end >= this.#wanted) this.#walk(xml.end - LOOKAHEAD);
  }

  end(): void {
    const xml = this.#xml;
    xml.write(this.#converter.convert(new Uint8Array(0), true));
    xml.isComplete = true;
    this.#walk(xml.end);
    while (xml.depth > 0) xml.next();
    if (!this.#hasRoot) throw malformed('it is not one whole element');
  }

  #walk(until: number): void {
    const xml = this.#xml;
    let { at, depth } = xml;
    this.#wanted = 0;
    try {
      for (; at < until; at = xml.at, depth = xml.depth) this.#step();
    } catch (error) {
      if (error !== NEEDS_MORE) throw error;
      Object.assign(xml, { at, depth, isEmpty: false });
      const [held, most] = [xml.end - at, mostBytes(this.#limits)];
      if (held > most) throw limitError('the length of a value or tag', 'valueLength', this.#limits);
      this.#wanted = Math.min(2 * held, most + 1);
    }
  }

  /** Reads one tag, and whatever the visitor reads. */
  #step(): void {
    const xml = this.#xml;
    const depth = xml.depth;
    const name = xml.next();
    if (name === undefined) return;
    if (depth === 0 && this.#hasRoot) throw malformed('there is a second root element');
    const parent = name === 'Choice' ? undefined : this.#parents[depth];
    const isSeen = parent !== undefined && !isWrapper(name);
    if (isSeen) this.#visit(name, parent, xml);
    this.#hasRoot = true;
    if (xml.isEmpty) xml.next();
    else if (xml.depth > depth) this.#parents[depth + 1] = isSeen ? name : parent;
  }
}
