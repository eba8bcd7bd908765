import { FidelityError, quote, type Warning } from '../errors.js';
import { Ascii } from '../number/ascii.js';

export const LAST_ROW = 1_048_576;
export const LAST_COLUMN = 16_384;

export interface Address {
  readonly row: number;
  readonly column: number;
}

/** A block of cells. Both ends are included. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Range = { top: 1, left: 1, bottom: Infinity, right: Infinity };

export function contains({ top, left, bottom, right }: Range, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export const overlap = (a: Range, b: Range): boolean =>
  a.top <= b.bottom && a.bottom >= b.top && a.left <= b.right && a.right >= b.left;

export const blockAt = ({ row, column }: Address): Range => ({ top: row, left: column, bottom: row, right: column });

/** One number for a place, which rises in reading order. */
export const placeKey = ({ row, column }: Address): number => row * 2 ** 16 + column;

/** The smallest block that holds both. */
export const around = (a: Range, b: Range): Range => ({
  top: Math.min(a.top, b.top),
  left: Math.min(a.left, b.left),
  bottom: Math.max(a.bottom, b.bottom),
  right: Math.max(a.right, b.right),
});

/** `A` for 1, `AA` for 27. */
export function columnName(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnName(Math.floor((column - 1) / 26)) + last : last;
}

/** 1 for `A` or `a`. The low five bits of a letter are its place in the alphabet. */
export function columnNumber(letters: string): number {
  let column = 0;
  for (let index = 0; index < letters.length; index++) column = column * 26 + (letters.charCodeAt(index) & 31);
  return column;
}

const REF = /^\$?[a-z]{1,6}\$?\d{1,10}$/i;

/** Reads `B2`, `b2` or `$B$2`. It makes no string on the way, because a sheet may have a merge in every row. */
export function parseRef(ref: string): Address | undefined {
  if (typeof ref !== 'string' || !REF.test(ref)) return undefined;
  let row = 0;
  let column = 0;
  for (let index = 0; index < ref.length; index++) {
    const code = ref.charCodeAt(index);
    if (code >= Ascii.UpperA) column = column * 26 + (code & 31);
    else if (code >= Ascii.Zero) row = row * 10 + (code - Ascii.Zero);
  }
  return row > 0 ? { row, column } : undefined;
}

/** Reads `A1:D20` or `B2`, as a file gives them. */
export function parseBlock(ref: string): Range | undefined {
  const colon = ref.indexOf(':');
  const from = parseRef(colon < 0 ? ref : ref.slice(0, colon));
  const to = parseRef(ref.slice(colon + 1));
  if (!from || !to) return undefined;
  return {
    top: Math.min(from.row, to.row),
    left: Math.min(from.column, to.column),
    bottom: Math.max(from.row, to.row),
    right: Math.max(from.column, to.column),
  };
}

/** Such as `A1:D20`. */
export function blockRef({ top, left, bottom, right }: Range): string {
  return `${columnName(left)}${top}:${columnName(right)}${bottom}`;
}

/** Reads `A1:D20`, `B2`, `A:C`, `2:9` or `A2:D`. With no text it is the whole sheet. */
export function parseRange(text: string | undefined): Range {
  if (text === undefined) return WHOLE_SHEET;
  const [first = '', last = first, ...rest] = text.replaceAll('$', '').split(':');
  const [from, to] = [first, last].map((end) => /^(?=.)([a-z]{1,3})?([1-9]\d{0,9})?$/i.exec(end));
  if (!from || !to || rest.length > 0) {
    throw new FidelityError('invalid-argument', `${quote(text)} is not a range; write it like A1:D20, A:D or 2:20`);
  }
  const rows = [Number(from[2] ?? 1), Number(to[2] ?? Infinity)];
  const columns = [from[1] ? columnNumber(from[1]) : 1, to[1] ? columnNumber(to[1]) : Infinity];
  return { top: Math.min(...rows), left: Math.min(...columns), bottom: Math.max(...rows), right: Math.max(...columns) };
}

/** `Sheet1!B2`, or `'My sheet'!B2`. */
export function qualifiedRef(sheet: string, ref: string): string {
  return /^[\p{L}\p{N}_.]+$/u.test(sheet) ? `${sheet}!${ref}` : `'${sheet.replaceAll("'", "''")}'!${ref}`;
}

/** A warning about one cell, which its message names first. */
export function cellWarning(code: Warning['code'], sheet: string, ref: string, message: string): Warning {
  return { code, sheet, ref, message: `${qualifiedRef(sheet, ref)}: ${message}` };
}

/** Takes `Sheet1!B2` or `'My sheet'!B2` apart. A bare `B2` has no sheet. */
export function splitQualifiedRef(text: string): { sheet: string | undefined; ref: string } {
  const bang = text.lastIndexOf('!');
  const sheet = bang < 0 ? undefined : text.slice(0, bang);
  return { sheet: sheet?.match(/^'(.*)'$/s)?.[1]?.replaceAll("''", "'") ?? sheet, ref: text.slice(bang + 1) };
}
