import { FidelityError, quote } from '../errors.js';

// The xsd:double grammar without INF and NaN. No two parts can match the same digit, so matching is linear.
const NUMBER_TEXT = /^[ \t\r\n]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/;

/** The double nearest to a decimal text, or NaN if the text is none. Overflow gives an infinity. */
export function parseOrNaN(text: string): number {
  return NUMBER_TEXT.test(text) ? Number(text) : Number.NaN;
}

/**
 * The double for the text of a `<v>` element. Stricter than `Number`: `''`, `'0x10'`, `'1,5'` and `'1e999'` throw
 * `invalid-number`.
 */
export function parseRaw(raw: string): number {
  const x = typeof raw === 'string' ? parseOrNaN(raw) : Number.NaN;
  if (Number.isFinite(x)) return x;
  const reason = Number.isNaN(x) ? 'is not a number' : 'is too large for a double';
  throw new FidelityError('invalid-number', `${quote(String(raw))} ${reason}`);
}

/** Throws `invalid-number` unless `x` is something that a cell can hold. */
export function requireFinite(x: number): void {
  if (!Number.isFinite(x)) throw new FidelityError('invalid-number', `${quote(String(x))} is not a finite number`);
}
