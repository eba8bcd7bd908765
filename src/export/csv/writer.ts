import { dateValue } from '../../cell/cell.js';
import { ByteList, byteTable } from '../../container/bytes.js';
import { FidelityError, quote } from '../../errors.js';
import type { Field } from '../../import/values/views.js';
import { Ascii } from '../../number/ascii.js';
import { toExcelNumber, valueText } from '../../number/excel.js';
import { VALUE_BYTES, writeValue } from '../../number/write.js';
import { type CellBatch, Kind, Trait } from '../../sheet/batch.js';
import { JSON_MARK } from '../../sheet/packed-text.js';

const FORMULA_START = /^[=+\-@\t\r＝＋－＠]/;
const mayStartFormula = (text: string): boolean =>
  !(text.charCodeAt(0) >= Ascii.Zero && text.charCodeAt(0) <= Ascii.Nine) && FORMULA_START.test(text);
/** A lone dash, or a signed number such as `-1,234.50`, `+5%` or `-1E-5`. */
const HARMLESS_TEXT = /^(?:-\s*|[+-]\p{Sc}?[\d.,]+(?:[eE][+-]?\d+)?%?)$/u;
/** A number's display is harmless, unless its format code spells a call, a link or a command. */
const HARMFUL_NUMBER = /^[^+-]|[|!]|[a-z]\s*\(/i;

/** What a byte of UTF-8 says about the text that it is in, as bits. */
enum Sign {
  NeedsQuotes = 1,
  /** As the first byte: the text may start a formula, or is packed as JSON. */
  NeedsCare = 2,
  /** A letter, which no number has: ASCII, or the lead byte of most scripts. */
  NoNumber = 4,
}

const between = (first: number, last: number): string =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, offset) => first + offset));

function signsOfBytes(delimiter: string): Uint8Array {
  return byteTable([
    [`"\r\n${delimiter}`, Sign.NeedsQuotes],
    // 0xef leads the full-width signs.
    [`=+-@\t\r\xef${String.fromCharCode(JSON_MARK)}`, Sign.NeedsCare],
    [between(0x41, 0x5a) + between(0x61, 0x7a) + between(0xc3, 0xdf) + between(0xe4, 0xed), Sign.NoNumber],
  ]);
}

/** Writes RFC 4180 lines as UTF-8. */
export class CsvWriter {
  /** How many fields were guarded. */
  guarded = 0;
  readonly #out = new ByteList();
  readonly #guards: boolean;
  readonly #delimiter: string;
  readonly #signs: Uint8Array;
  /** Whether the delimiter is one byte, and one that no number or date has. */
  readonly #isUsual: boolean;
  #lineStart = 0;

  constructor(delimiter: string, guards: boolean) {
    if (delimiter.length !== 1 || /["\r\n]/.test(delimiter)) {
      throw new FidelityError(
        'invalid-argument',
        `the delimiter must be one character and no quote, not ${quote(delimiter)}`,
      );
    }
    this.#guards = guards;
    this.#delimiter = delimiter;
    this.#signs = signsOfBytes(delimiter);
    this.#isUsual = /[^\w.:\-\x80-\uffff]/.test(delimiter);
  }

  /** The bytes that wait to be taken. */
  get length(): number {
    return this.#out.length;
  }

  /** Call it between lines. */
  take(): Uint8Array {
    const taken = this.#out.bytes.slice(0, this.#out.length);
    this.#out.length = 0;
    this.#lineStart = 0;
    return taken;
  }

  delimiters(count: number): void {
    if (count === 1 && this.#isUsual) this.#out.push(this.#delimiter.charCodeAt(0));
    else if (count > 0) this.#out.appendText(this.#delimiter.repeat(count));
  }

  /** A line of one empty field is `""`, because CSV readers drop a blank line. */
  endLine(): void {
    const out = this.#out;
    if (out.length === this.#lineStart) out.appendText('""');
    out.push(Ascii.Return);
    out.push(Ascii.LineFeed);
    this.#lineStart = out.length;
  }

  /** `isNumber` says that a text is that of a number or a date. The guard spares its minus sign. */
  field(field: Field, isNumber = false): void {
    let text: string;
    if (typeof field === 'string') text = this.#guards && mayStartFormula(field) ? this.#guard(field, isNumber) : field;
    else if (typeof field === 'number') text = valueText(field);
    else if (typeof field === 'boolean') text = field ? 'TRUE' : 'FALSE';
    else text = field?.toFixed() ?? '';
    if (this.#putBareAscii(text)) return;
    const isBare = !text.includes(this.#delimiter) && !/["\r\n]/.test(text);
    this.#out.appendText(isBare ? text : `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`);
  }

  /** Returns false, and writes nothing, unless the text is ASCII and needs no quotes. */
  #putBareAscii(text: string): boolean {
    const out = this.#out;
    const target = out.reserve(text.length);
    const signs = this.#signs;
    const start = out.length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > Ascii.Last || ((signs[code] as number) & Sign.NeedsQuotes) !== 0) return false;
      target[start + index] = code;
    }
    out.length += text.length;
    return true;
  }

  /**
   * Writes the `value` view straight from a cell's facts, as `field` would. It returns false, and writes nothing, for
   * a cell that may need a guard, a warning or a note.
   */
  plainValue(batch: CellBatch, cell: number): boolean {
    if (!this.#isUsual) return false;
    const kind = batch.kind(cell);
    if (kind === Kind.Number) return this.#number(batch, cell);
    if (kind !== Kind.SharedString && kind !== Kind.String) return false;
    return this.#text(batch.textList(cell).bytes, batch.textFrom(cell), batch.textTo(cell));
  }

  /** Writes a number that `writeValue` takes, or zero, with at least so many decimals. Returns whether it did. */
  plainNumber(x: number, decimals: number): boolean {
    if (!this.#isUsual) return false;
    const out = this.#out;
    const bytes = out.reserve(VALUE_BYTES + decimals);
    let point = out.length;
    bytes[point] = Ascii.Zero;
    let end = x === 0 ? point + 1 : writeValue(out.words, point, x);
    if (decimals > 0) {
      while (point < end && bytes[point] !== Ascii.Point) point++;
      if (point === end) bytes[end++] = Ascii.Point;
      while (end <= point + decimals) bytes[end++] = Ascii.Zero;
    }
    out.length = end;
    return true;
  }

  #number(batch: CellBatch, cell: number): boolean {
    const out = this.#out;
    const format = batch.format(cell);
    const x = batch.number(cell);
    if (format.showsDates) {
      const date = dateValue(format, x);
      if (date !== undefined) out.appendText(date);
      return date !== undefined;
    }
    if (batch.has(cell, Trait.PlainDigits)) out.appendSpan(batch.texts, batch.textFrom(cell), batch.textTo(cell));
    else if (Math.abs(x) >= 1e-7 && Math.abs(x) < 1e14) this.plainNumber(x, 0);
    else if (Math.abs(x) < 1) out.appendText(valueText(toExcelNumber(x)));
    else return false;
    return true;
  }

  /** Returns the signs of all the bytes. */
  #copy(bytes: Uint8Array, from: number, to: number): number {
    const out = this.#out;
    const target = out.reserve(to - from);
    const signs = this.#signs;
    let length = out.length;
    let found = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] as number;
      found |= signs[byte] as number;
      target[length++] = byte;
    }
    out.length = length;
    return found;
  }

  #text(bytes: Uint8Array, from: number, to: number): boolean {
    if (from === to) return true;
    if (((this.#signs[bytes[from] as number] as number) & Sign.NeedsCare) !== 0) return false;
    const start = this.#out.length;
    const found = this.#copy(bytes, from, to);
    if ((found & (Sign.NeedsQuotes | Sign.NoNumber)) === Sign.NoNumber) return true;
    this.#out.length = start;
    if ((found & Sign.NoNumber) !== 0) this.#copyQuoted(bytes, from, to);
    return (found & Sign.NoNumber) !== 0;
  }

  #copyQuoted(bytes: Uint8Array, from: number, to: number): void {
    const out = this.#out;
    const target = out.reserve(2 * (to - from) + 2);
    let length = out.length;
    target[length++] = Ascii.Quote;
    for (let at = from; at < to; at++) {
      if (bytes[at] === Ascii.Quote) target[length++] = Ascii.Quote;
      target[length++] = bytes[at] as number;
    }
    target[length++] = Ascii.Quote;
    out.length = length;
  }

  /** A leading apostrophe makes a spreadsheet take the field as text. */
  #guard(text: string, isNumber: boolean): string {
    if (isNumber ? !HARMFUL_NUMBER.test(text) : HARMLESS_TEXT.test(text)) return text;
    this.guarded++;
    return `'${text}`;
  }
}
