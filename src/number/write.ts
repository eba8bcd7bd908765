// The text of the number to import, written straight to bytes. It is property-tested against `valueText`.
import { Ascii } from './ascii.js';
import { valueInteger } from './excel.js';
import { scaleOf } from './fast.js';

/** The most bytes that `writeValue` touches. */
export const VALUE_BYTES = 32;

/** Writes `count` digits that end before `end`. */
function writeDigits(bytes: Uint8Array, end: number, count: number, integer: number): void {
  for (let at = end - 1, rest = integer | 0; at >= end - count; at--) {
    const tenth = (rest / 10) | 0;
    bytes[at] = Ascii.Zero + rest - 10 * tenth;
    rest = tenth;
  }
}

/** Writes `valueText(toExcelNumber(x))` and returns its end. The magnitude must be at least 1e-7, and below 1e14. */
export function writeValue(bytes: Uint8Array, start: number, x: number): number {
  const magnitude = Math.abs(x);
  let scale = scaleOf(magnitude);
  let integer = valueInteger(magnitude, scale);
  if (integer === 1e15) {
    integer = 1e14;
    scale--;
  }
  // The integer has 15 digits, and the last `scale` of them are decimals.
  let at = start;
  if (x < 0) bytes[at++] = Ascii.Minus;
  const point = at + Math.max(15 - scale, 1);
  let end = point + 1 + scale;
  for (let zero = at; zero < end - 15; zero++) bytes[zero] = Ascii.Zero;
  const high = Math.floor(integer / 1e8);
  writeDigits(bytes, end, 8, integer - high * 1e8);
  writeDigits(bytes, end - 8, 7, high);
  if (scale < 15) for (; at < point; at++) bytes[at] = bytes[at + 1] as number;
  bytes[point] = Ascii.Point;
  while (bytes[end - 1] === Ascii.Zero) end--;
  return end === point + 1 ? point : end;
}
