// Text is kept as bytes until someone asks for a string, and most of it goes to CSV without ever being one.
// Nearly all of it is plain UTF-8. The rest is a mark and then JSON: text whose `raw` is not its `value`, and text
// with half a character, which `_xD800_` can spell but UTF-8 cannot hold.
import type { ByteList } from '../container/bytes.js';

export interface Text {
  readonly value: string;
  readonly raw: string;
}

/** No UTF-8 has this byte. */
export const JSON_MARK = 0xff;
const LONE_SURROGATE = /[\ud800-\udfff]/u;

export function packText(out: ByteList, text: Text): void {
  const isPlain = text.raw === text.value && !LONE_SURROGATE.test(text.raw);
  if (!isPlain) out.push(JSON_MARK);
  out.appendText(isPlain ? text.raw : JSON.stringify(text));
}

export function unpackText(packed: ByteList, from: number, to: number): Text {
  if (from < to && packed.bytes[from] === JSON_MARK) return JSON.parse(packed.text(from + 1, to));
  const value = packed.text(from, to);
  return { value, raw: value };
}
