// Copies the text between tags, four bytes at a time. A word is four bytes, the first of them lowest.
import type { ByteList } from '../container/bytes.js';
import { Ascii } from '../number/ascii.js';

const enum Word {
  Ones = 0x01010101,
  /** The starts of `&lt;`, `&gt;`, `&amp;`, `&quot;` and `&apos;`. */
  Lt = 0x3b746c26,
  Gt = 0x3b746726,
  Amp = 0x706d6126,
  Quo = 0x6f757126,
  Apo = 0x6f706126,
  /** The ends `t;` and `s;`, and the start `&#`. */
  TEnd = 0x3b74,
  SEnd = 0x3b73,
  Numeric = 0x2326,
}

const spelled = (byte: number, length: number): number => (length << 8) | byte;

/** The byte and the length of an entity, or of a reference such as `&#34;` to what is no space. Otherwise 0. */
function shortReference(words: DataView, at: number): number {
  const start = words.getInt32(at, true);
  const end = words.getUint16(at + 4, true);
  if (start === Word.Lt || start === Word.Gt) return spelled(start === Word.Lt ? Ascii.Less : Ascii.Greater, 4);
  if (start === Word.Quo && end === Word.TEnd) return spelled(Ascii.Quote, 6);
  if (start === Word.Apo && end === Word.SEnd) return spelled(Ascii.Apostrophe, 6);
  if ((end & 0xff) !== Ascii.Semicolon) return 0;
  if (start === Word.Amp) return spelled(Ascii.Ampersand, 5);
  const tens = words.getUint8(at + 2) ^ Ascii.Zero;
  const ones = words.getUint8(at + 3) ^ Ascii.Zero;
  const isDecimal = (start & 0xffff) === Word.Numeric && tens <= 9 && ones <= 9;
  return isDecimal && 10 * tens + ones > Ascii.Space ? spelled(10 * tens + ones, 5) : 0;
}

/**
 * Appends text to `out` up to a `<`, a control character other than a tab or a line feed, or a reference that is not
 * short. Returns where it stopped. At least six zeros must follow `end`.
 */
export function copyPlainText(words: DataView, start: number, end: number, out: ByteList): number {
  out.reserve(end - start);
  const target = out.words;
  let length = out.length;
  let at = start;
  for (;;) {
    const word = words.getInt32(at, true);
    target.setInt32(length, word, true);
    // Subtracting borrows from a byte that is too small. So the lowest bit of `stops` is the top bit of the first byte
    // that is `<` or `&`, or at most a return.
    const less = word ^ (Word.Ones * Ascii.Less);
    const ampersand = word ^ (Word.Ones * Ascii.Ampersand);
    const borrows = (less - Word.Ones) | (ampersand - Word.Ones) | (word - Word.Ones * (Ascii.Return + 1));
    const stops = borrows & ~word & (Word.Ones << 7);
    const count = stops === 0 ? 4 : (31 - Math.clz32(stops & -stops)) >> 3;
    at = (at + count) | 0;
    length = (length + count) | 0;
    if (stops === 0) continue;
    const byte = (word >> (count << 3)) & 0xff;
    if (byte === Ascii.Less) break;
    const next = byte === Ascii.LineFeed || byte === Ascii.Tab ? spelled(byte, 1) : shortReference(words, at);
    if (next === 0) break;
    target.setUint8(length++, next);
    at += next >> 8;
  }
  out.length = length;
  return at;
}
