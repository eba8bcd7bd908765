import type { Cell } from '../cell/types.js';
import { FidelityError, quote } from '../errors.js';
import { valueText } from '../number/excel.js';
import type { Field } from './views.js';

const FORMULA_START = /^[=+\-@\t\r＝＋－＠]/;
/** A lone dash, or a signed number such as `-1,234.50`, `+5%` or `-1E-5`. */
const HARMLESS_TEXT = /^(?:-\s*|[+-]\p{Sc}?[\d.,]+(?:[eE][+-]?\d+)?%?)$/u;
/** A number's display is harmless, unless its format code spells a call, a link or a command. */
const HARMFUL_NUMBER = /^[^+-]|[|!]|[a-z]\s*\(/i;

/** Writes RFC 4180 fields. */
export class CsvFields {
  /** How many fields were guarded. */
  guarded = 0;
  readonly #guards: boolean;
  readonly #needsQuotes: RegExp;

  constructor(delimiter: string, guards: boolean) {
    if (delimiter.length !== 1 || /["\r\n]/.test(delimiter)) {
      throw new FidelityError(
        'invalid-argument',
        `the delimiter must be one character and no quote, not ${quote(delimiter)}`,
      );
    }
    this.#guards = guards;
    this.#needsQuotes = new RegExp(`["\\r\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`);
  }

  write(field: Field, { type }: Cell): string {
    let text: string;
    if (typeof field === 'string') text = this.#guards && FORMULA_START.test(field) ? this.#guard(field, type) : field;
    else if (typeof field === 'number') text = valueText(field);
    else if (typeof field === 'boolean') text = field ? 'TRUE' : 'FALSE';
    else text = field?.toFixed() ?? '';
    return this.#needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  /** A leading apostrophe makes a spreadsheet take the field as text. */
  #guard(text: string, type: Cell['type']): string {
    if (type === 'number' || type === 'date' ? !HARMFUL_NUMBER.test(text) : HARMLESS_TEXT.test(text)) return text;
    this.guarded++;
    return `'${text}`;
  }
}
