import { detach } from './decode.js';

/** So many strings, or characters, stay on the heap, where they are fastest. Most workbooks have no more. */
const HEAP_STRINGS = 100_000;
const HEAP_CHARACTERS = 8_000_000;
const PAGE_BYTES = 1 << 20;
const MOST_BYTES_PER_UNIT = 3;
/** Page, start and end. */
const FIELDS = 3;
/** Starts a string that is packed as JSON. UTF-8 has no such byte. */
const JSON_MARK = 0xff;
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** A list of strings. A long one is packed as UTF-8 outside the heap, so that it cannot exhaust that. */
export class StringTable {
  length = 0;
  readonly #first: string[] = [];
  #characters = 0;
  readonly #pages: Uint8Array[] = [];
  #used = 0;
  #places = new Uint32Array(FIELDS * 1024);
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  push(text: string): void {
    this.#characters += text.length;
    if (this.length < HEAP_STRINGS && this.#characters < HEAP_CHARACTERS) this.#first.push(detach(text));
    else this.#pack(text, FIELDS * (this.length - this.#first.length));
    this.length++;
  }

  #pack(text: string, at: number): void {
    // `_xD800_` can spell half a character, which UTF-8 cannot hold but JSON can.
    const isBroken = LONE_SURROGATE.test(text);
    const spelled = isBroken ? ` ${JSON.stringify(text)}` : text;
    const room = MOST_BYTES_PER_UNIT * spelled.length;
    let page = this.#pages.at(-1);
    if (!page || this.#used + room > page.length) {
      page = new Uint8Array(Math.max(PAGE_BYTES, room));
      this.#pages.push(page);
      this.#used = 0;
    }
    if (at === this.#places.length) {
      const places = new Uint32Array(2 * at);
      places.set(this.#places);
      this.#places = places;
    }
    const start = this.#used;
    this.#used += this.#encoder.encodeInto(spelled, page.subarray(start)).written;
    if (isBroken) page[start] = JSON_MARK;
    this.#places[at] = this.#pages.length - 1;
    this.#places[at + 1] = start;
    this.#places[at + 2] = this.#used;
  }

  /** `index` must be below `length`. */
  at(index: number): string {
    if (index < this.#first.length) return this.#first[index] as string;
    const at = FIELDS * (index - this.#first.length);
    const bytes = (this.#pages[this.#places[at] as number] as Uint8Array).subarray(
      this.#places[at + 1],
      this.#places[at + 2],
    );
    return bytes[0] === JSON_MARK ? JSON.parse(this.#decoder.decode(bytes.subarray(1))) : this.#decoder.decode(bytes);
  }
}
