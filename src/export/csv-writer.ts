import type { Cell } from '../cell/types.js';
import { concatBytes } from '../container/bytes.js';
import { FidelityError, quote } from '../errors.js';
import { valueText } from '../number/excel.js';
import type { Field } from './views.js';

const FORMULA_START = /^[=+\-@\t\r＝＋－＠]/;
const mayStartFormula = (text: string): boolean =>
  !(text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57) && FORMULA_START.test(text);
/** A lone dash, or a signed number such as `-1,234.50`, `+5%` or `-1E-5`. */
const HARMLESS_TEXT = /^(?:-\s*|[+-]\p{Sc}?[\d.,]+(?:[eE][+-]?\d+)?%?)$/u;
/** A number's display is harmless, unless its format code spells a call, a link or a command. */
const HARMFUL_NUMBER = /^[^+-]|[|!]|[a-z]\s*\(/i;

const QUOTE = 34;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const FIRST_NON_ASCII = 128;
const MOST_BYTES_PER_UNIT = 3;
const encoder = new TextEncoder();

/** Writes RFC 4180 lines as UTF-8. Going straight to bytes spares the joining and flattening of millions of strings. */
export class CsvWriter {
  /** How many fields were guarded. */
  guarded = 0;
  /** The bytes that wait to be taken. */
  length = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  readonly #guards: boolean;
  readonly #delimiter: string;

  constructor(delimiter: string, guards: boolean) {
    if (delimiter.length !== 1 || /["\r\n]/.test(delimiter)) {
      throw new FidelityError(
        'invalid-argument',
        `the delimiter must be one character and no quote, not ${quote(delimiter)}`,
      );
    }
    this.#guards = guards;
    this.#delimiter = delimiter;
  }

  take(): Uint8Array {
    const taken = this.#bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  delimiters(count: number): void {
    if (count > 0) this.#put(count === 1 ? this.#delimiter : this.#delimiter.repeat(count), false);
  }

  endLine(): void {
    this.#put('\r\n', false);
  }

  field(field: Field, { type }: Cell): void {
    let text: string;
    if (typeof field === 'string') text = this.#guards && mayStartFormula(field) ? this.#guard(field, type) : field;
    else if (typeof field === 'number') text = valueText(field);
    else if (typeof field === 'boolean') text = field ? 'TRUE' : 'FALSE';
    else text = field?.toFixed() ?? '';
    if (!this.#put(text, true)) this.#put(`"${text.includes('"') ? text.replaceAll('"', '""') : text}"`, false);
  }

  /** Writes text, unless `isBare` and it needs quotes. Returns whether it did. */
  #put(text: string, isBare: boolean): boolean {
    const start = this.length;
    const room = start + MOST_BYTES_PER_UNIT * text.length;
    if (room > this.#bytes.length) this.#bytes = concatBytes([this.#bytes, new Uint8Array(room)]);
    const bytes = this.#bytes;
    const delimiter = this.#delimiter.charCodeAt(0);
    let allCodes = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (isBare && (code === delimiter || code === QUOTE || code === LINE_FEED || code === CARRIAGE_RETURN))
        return false;
      bytes[start + index] = code;
      allCodes |= code;
    }
    this.length += allCodes < FIRST_NON_ASCII ? text.length : encoder.encodeInto(text, bytes.subarray(start)).written;
    return true;
  }

  /** A leading apostrophe makes a spreadsheet take the field as text. */
  #guard(text: string, type: Cell['type']): string {
    if (type === 'number' || type === 'date' ? !HARMFUL_NUMBER.test(text) : HARMLESS_TEXT.test(text)) return text;
    this.guarded++;
    return `'${text}`;
  }
}
