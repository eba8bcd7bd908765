import { decodeUtf8 } from '../container/bytes.js';
import { FidelityError } from '../errors.js';
import { Ascii } from '../number/ascii.js';

/** Excel's own parts have some hundreds of names, of a few dozen letters at most. */
const enum Most {
  Names = 4096,
  Length = 1024,
  /** A name this short is its own hash. */
  HashedExactly = 4,
  /** Only names that were made to collide need more. */
  Probes = 64,
}

const FIRST_SLOT_BITS = 7;

/** Adds a byte to the hash of a name. */
export function hashed(hash: number, byte: number): number {
  return ((hash << 8) | (hash >>> 24)) ^ byte;
}

/** The engine's one copy of a text, which it keeps for keys and literals, and can compare without reading it. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0] as string;

const LETTERS = /* @__PURE__ */ Array.from({ length: Ascii.Last + 1 }, (_, code) => String.fromCharCode(code));

const tooManyNames = (): FidelityError =>
  new FidelityError('corrupt', 'the XML has more names, or longer ones, than any workbook needs');

/** Numbers the names in one document, so that each is decoded once. A name of one ASCII letter has that code. */
export class NameTable {
  /** By number, the name with its prefix and without it. */
  readonly written: string[] = [...LETTERS];
  readonly local: string[] = [...LETTERS];
  readonly #spellings: (Uint8Array | undefined)[] = LETTERS.map(() => undefined);
  readonly #lastTags: number[] = LETTERS.map(() => 0);
  /** An open-addressed table that is at most half full. Each slot is a hash and then a number, or zeros. */
  #slots = new Int32Array(2 << FIRST_SLOT_BITS);
  #shift = 32 - FIRST_SLOT_BITS;

  #firstSlot(hash: number): number {
    return (Math.imul(hash, 0x61c88647) >>> this.#shift) << 1;
  }

  numberOf(bytes: Uint8Array, from: number, to: number, hash: number): number {
    const slots = this.#slots;
    let slot = this.#firstSlot(hash);
    for (let probes = 0; probes < Most.Probes; probes++, slot = (slot + 2) & (slots.length - 1)) {
      const name = slots[slot + 1] as number;
      if (name === 0) return this.#add(slot, hash, bytes.slice(from, to));
      if (slots[slot] === hash && this.#isSpelled(name, bytes, from, to)) return name;
    }
    throw tooManyNames();
  }

  /** Whether the tag of this number has not had the name yet. */
  isFirstIn(tag: number, name: number): boolean {
    const isFirst = this.#lastTags[name] !== tag;
    this.#lastTags[name] = tag;
    return isFirst;
  }

  #isSpelled(name: number, bytes: Uint8Array, from: number, to: number): boolean {
    const spelling = this.#spellings[name] as Uint8Array;
    if (spelling.length !== to - from) return false;
    for (let at = spelling.length > Most.HashedExactly ? from : to; at < to; at++)
      if (spelling[at - from] !== bytes[at]) return false;
    return true;
  }

  #add(slot: number, hash: number, spelling: Uint8Array): number {
    const name = this.written.length;
    if (name >= Most.Names || spelling.length > Most.Length) throw tooManyNames();
    const written = decodeUtf8(spelling, 0, spelling.length);
    this.written.push(interned(written));
    this.local.push(interned(written.slice(written.indexOf(':') + 1)));
    this.#spellings.push(spelling);
    this.#lastTags.push(0);
    this.#slots.set([hash, name], slot);
    if (4 * (this.written.length - LETTERS.length) > this.#slots.length) this.#grow();
    return name;
  }

  /** It starts small, because a workbook may have thousands of parts. */
  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(4 * old.length);
    this.#slots = slots;
    this.#shift -= 2;
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let slot = this.#firstSlot(old[at] as number);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots.set(old.subarray(at, at + 2), slot);
    }
  }
}
