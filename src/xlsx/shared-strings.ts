import { ByteList } from '../container/bytes.js';
import type { Visitor } from '../xml/walker.js';
import { type Text, unpackText } from './packed-text.js';
import { readRichText } from './rich-text.js';

/** The first strings are kept once they are unpacked. Most workbooks have no more. */
const CACHED_STRINGS = 100_000;
const CACHED_BYTES = 8_000_000;

/** The workbook's table of strings, packed outside the heap, so that a long one cannot exhaust that. */
export class SharedStrings {
  length = 0;
  readonly packed = new ByteList();
  /** String `n` runs from offset `n` to offset `n + 1`. */
  #offsets = new Uint32Array(1024);
  #cache: (string | undefined)[] | undefined;

  /** Reads the shared-strings part. */
  readonly visit: Visitor = (name, _, xml) => {
    if (name !== 'si') return;
    // An earlier try at this string may have left some of it.
    this.packed.length = this.offset(this.length);
    readRichText(xml, this.packed);
    if (++this.length === this.#offsets.length) {
      const offsets = new Uint32Array(2 * this.length);
      offsets.set(this.#offsets);
      this.#offsets = offsets;
    }
    this.#offsets[this.length] = this.packed.length;
  };

  offset(index: number): number {
    return this.#offsets[index] as number;
  }

  /** `index` must be below `length`. */
  at(index: number): Text {
    this.#cache ??= new Array(Math.min(this.length, CACHED_STRINGS)).fill(undefined);
    const cached = index < this.#cache.length ? this.#cache[index] : undefined;
    if (cached !== undefined) return { value: cached, raw: cached };
    const text = unpackText(this.packed, this.offset(index), this.offset(index + 1));
    const isCached = index < this.#cache.length && this.offset(index + 1) < CACHED_BYTES && text.raw === text.value;
    if (isCached) this.#cache[index] = text.value;
    return text;
  }
}
