// The text of the number to import, written straight to bytes. It is property-tested against `valueText`.
import { Ascii } from './ascii.js';
import { valueInteger } from './excel.js';
import { scaleOf } from './fast.js';

/** The most bytes that `writeValue` touches. */
export const VALUE_BYTES = 32;

/** The digits of a whole number below 10,000, as a little-endian word. Each product and shift is an exact division. */
function fourDigits(integer: number): number {
  const hundreds = Math.imul(integer, 5243) >> 19;
  const pairs = hundreds | ((integer - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | Ascii.FourZeros;
}

function writeEightDigits(bytes: DataView, at: number, integer: number): void {
  const high = (integer / 10_000) | 0;
  bytes.setInt32(at, fourDigits(high), true);
  bytes.setInt32(at + 4, fourDigits(integer - Math.imul(high, 10_000)), true);
}

/** Writes `valueText(toExcelNumber(x))` and returns its end. The magnitude must be at least 1e-7, and below 1e14. */
export function writeValue(bytes: DataView, start: number, x: number): number {
  const magnitude = Math.abs(x);
  let scale = scaleOf(magnitude);
  let integer = valueInteger(magnitude, scale);
  if (integer === 1e15) {
    integer = 1e14;
    scale--;
  }
  // The integer has 15 digits, and the last `scale` of them are decimals.
  bytes.setUint8(start, Ascii.Minus);
  const first = x < 0 ? start + 1 : start;
  const point = first + Math.max(15 - scale, 1);
  let end = point + 1 + scale;
  bytes.setInt32(first, Ascii.FourZeros, true);
  bytes.setInt32(first + 4, Ascii.FourZeros, true);
  const high = Math.floor(integer / 1e8);
  writeEightDigits(bytes, end - 16, high | 0);
  writeEightDigits(bytes, end - 8, (integer - high * 1e8) | 0);
  if (scale < 15) for (let at = first; at < point; at++) bytes.setUint8(at, bytes.getUint8(at + 1));
  bytes.setUint8(point, Ascii.Point);
  while (end - 4 > point && bytes.getInt32(end - 4, true) === Ascii.FourZeros) end -= 4;
  while (bytes.getUint8(end - 1) === Ascii.Zero) end--;
  return end === point + 1 ? point : end;
}
