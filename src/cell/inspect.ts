import { cachedFormat, type FormatOptions } from '../format/compile.js';
import { parseRaw, requireFinite } from '../number/parse.js';
import { plainNumberCell } from './cell.js';
import type { NumberView } from './types.js';

/** The format under which to show the number. */
export interface InspectOptions extends Omit<FormatOptions, 'width'> {
  /** A format code. Default: `General`. */
  format?: string;
}

/** JavaScript's shortest text, which unlike `String` keeps the sign of zero. */
export function rawText(x: number): string {
  return Object.is(x, -0) ? '-0' : String(x);
}

/** Every view of one number, given as the text of a `<v>` element or as a double. */
export function inspect(
  input: string | number,
  { format = 'General', date1904, locale }: InspectOptions = {},
): NumberView {
  const stored = typeof input === 'string' ? parseRaw(input) : input;
  requireFinite(stored);
  const site = { sheet: '', row: 1, column: 1, format: cachedFormat(format, { date1904, locale }), formula: undefined };
  const raw = typeof input === 'string' ? input : rawText(input);
  const { value, decimal, formulaBar, display, java, exact } = plainNumberCell(site, raw, stored);
  return { raw, stored, value, decimal, formulaBar, display, java, exact };
}
