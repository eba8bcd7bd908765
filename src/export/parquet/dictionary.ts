// The distinct values of a column, for Parquet's dictionary encoding.
import { ByteList } from '../../container/bytes.js';

/** A column is given up on if nearly all of so many first values are distinct. */
const SAMPLE = { values: 2048, distinct: 1950 };
/** Values that are made to collide cost a dictionary, and no more time than this allows. */
const MOST_PROBES = 64;

export interface Dictionary {
  /** The distinct values, in the PLAIN encoding. */
  readonly entries: ByteList;
  readonly size: number;
  /** Which of them each value is. */
  readonly indexes: Int32Array;
}

/** Where a PLAIN value ends. `width` is as in `PlainEncoding`. */
export const endOf = (words: DataView, at: number, width: number): number =>
  at + (width || 4 + words.getInt32(at, true));

function hashOf(words: DataView, from: number, to: number): number {
  let hash = 0;
  let at = from;
  for (; at + 4 <= to; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ words.getInt32(at, true), 0x9e3779b1);
  for (; at < to; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ words.getUint8(at), 0x9e3779b1);
  return hash;
}

/** A text starts with its length, so two of different lengths differ before either ends. */
function isSame(words: DataView, from: number, to: number, other: number): boolean {
  let at = from;
  for (; at + 4 <= to; at += 4) if (words.getInt32(at, true) !== words.getInt32(other + at - from, true)) return false;
  for (; at < to; at++) if (words.getUint8(at) !== words.getUint8(other + at - from)) return false;
  return true;
}

/** Undefined if more than half of the values are distinct. */
export function dictionaryOf(values: ByteList, count: number, width: number): Dictionary | undefined {
  const { words } = values;
  const bits = 32 - Math.clz32(count);
  /** By hash, 1 more than the index of an entry. */
  const table = new Int32Array(1 << bits);
  const firstPlaces: number[] = [];
  const indexes = new Int32Array(count);
  const entries = new ByteList();
  for (let value = 0, from = 0, to = 0; value < count; value++, from = to) {
    to = endOf(words, from, width);
    let bucket = hashOf(words, from, to) >>> (32 - bits);
    for (let probes = 0; table[bucket] !== 0; bucket = (bucket + 1) & (table.length - 1)) {
      if (isSame(words, from, to, firstPlaces[(table[bucket] as number) - 1] as number)) break;
      if (++probes > MOST_PROBES) return undefined;
    }
    if (table[bucket] === 0) {
      const size = firstPlaces.push(from);
      if (2 * size > count || (value < SAMPLE.values && size > SAMPLE.distinct)) return undefined;
      table[bucket] = size;
      entries.appendSpan(values, from, to);
    }
    indexes[value] = (table[bucket] as number) - 1;
  }
  return count > 0 ? { entries, size: firstPlaces.length, indexes } : undefined;
}
