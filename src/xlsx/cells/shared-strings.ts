import { ByteList } from '../../container/bytes.js';
import type { StringTable } from '../../sheet/batch.js';
import { type Text, unpackText } from '../../sheet/packed-text.js';
import { patternOf, type Step } from '../../xml/pattern.js';
import { copyPlainText } from '../../xml/plain-text.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { TextCopier } from '../../xml/text.js';
import type { Visitor } from '../../xml/walker.js';
import { isPlainText, readRichText } from './rich-text.js';

/** The first strings are kept once they are unpacked. Most workbooks have no more. */
const CACHED_STRINGS = 100_000;
const CACHED_BYTES = 8_000_000;
const TEXT_HOLE = 1;
/** The first string may be spelled unlike the rest, so the pattern is learned again now and then. */
const MISSES_PER_LESSON = 16;

/** The workbook's table of strings, packed outside the heap, so that a long one cannot exhaust that. */
export class SharedStrings implements StringTable {
  length = 0;
  hasRuns = false;
  readonly packed = new ByteList();
  /** String `n` runs from offset `n` to offset `n + 1`. */
  #offsets = new Uint32Array(1024);
  readonly #copier = new TextCopier();
  #pattern: readonly Step[] | undefined;
  #misses = 0;
  #cache: (string | undefined)[] | undefined;

  /** Reads the shared-strings part. */
  readonly visit: Visitor = (name, _, xml) => {
    if (name !== 'si') return;
    const start = xml.tagFrom;
    // An earlier try may have left some of a string.
    this.packed.length = this.offset(this.length);
    const pieces = readRichText(xml, this.#copier, this.packed);
    this.#add();
    this.hasRuns ||= pieces === 'runs';
    const { writtenFrom, writtenTo } = this.#copier;
    const isUsual =
      pieces === 'one' && writtenFrom >= 0 && isPlainText(this.packed, this.offset(this.length - 1), false);
    if (isUsual && this.#misses++ % MISSES_PER_LESSON === 0)
      this.#pattern = patternOf(xml, start, [TEXT_HOLE, writtenFrom, writtenTo]);
    while (this.#pattern && this.#readLike(this.#pattern, xml)) this.#add();
  };

  /** Reads the next string, if it is spelled like an earlier one and its text is plain. */
  #readLike(pattern: readonly Step[], xml: XmlScanner): boolean {
    const { packed } = this;
    const from = packed.length;
    let at = xml.at;
    for (const step of pattern) {
      if (!step.isAt(xml.words, at)) return false;
      at += step.length;
      if (step.hole === TEXT_HOLE) at = copyPlainText(xml.words, at, xml.end, packed);
    }
    if (packed.length - from > xml.limits.valueLength || !isPlainText(packed, from, false)) return false;
    xml.at = at;
    return true;
  }

  #add(): void {
    if (++this.length === this.#offsets.length) {
      const offsets = new Uint32Array(2 * this.length);
      offsets.set(this.#offsets);
      this.#offsets = offsets;
    }
    this.#offsets[this.length] = this.packed.length;
  }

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
