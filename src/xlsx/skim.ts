// The fast lane for rows and cells as nearly all writers spell them. It consumes a cell only after it has seen the
// whole of it, and stops before anything else, which the scanner and sheet.ts then read. So the result never depends
// on this file; a property test holds it to that.
import { NumberScanner } from '../number/scan.js';
import { detach, detachedSlice, resolveEscapes } from './decode.js';
import type { RowBuilder } from './row-builder.js';
import type { XmlScanner } from './scanner.js';

const QUOTE = 34;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const GREATER = 62;
const UPPER_A = 65;
const UPPER_Z = 90;

/** Four characters as one word, so that a single comparison tests them all. */
const word = (text: string): number => new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);
/** Two characters only, as the low half of a word. */
const CELL_START = word('<c\0\0');
const R_ATTRIBUTE = word(' r="');
const S_ATTRIBUTE = word(' s="');
const T_ATTRIBUTE = word(' t="');
const VALUE_START = word('><v>');
const VALUE_END = word('</v>');
const CELL_END = word('</c>');
/** The zeros after the text. They stop every loop, and keep every read inside the array. */
const PADDING = 16;

const ROW_START = /<row(?: r="\d{1,7}")?(?: (?!r=)[\w:]+="[^"<&]*")*>/y;
const TEXT = '([^<&\\r]*)';
/** Groups: shared index, formula, value, inline text. */
const CELL_BODY = new RegExp(
  `>(?:<f t="shared" si="(\\d{1,9})"/>|<f(?: aca="false")?>${TEXT}</f>)?(?:<v>${TEXT}</v>|<is><t(?: xml:space="preserve")?>${TEXT}</t></is>)</c>`,
  'y',
);

const isDigit = (code = 0): boolean => code >= ZERO && code <= NINE;
const isUpper = (code = 0): boolean => code >= UPPER_A && code <= UPPER_Z;

export class Skimmer {
  readonly #builder: RowBuilder;
  readonly #longestValue: number;
  readonly #numbers = new NumberScanner();
  /** The text being scanned, and one byte for each of its characters. Bytes are twice as fast to index. */
  #xml = '';
  #codes = new Uint8Array(0);
  #words = new DataView(this.#codes.buffer);
  /** The start tag that was read last. */
  #row = 0;
  #column = 0;
  #style = 0;
  #type = '';

  constructor(builder: RowBuilder, longestValue: number) {
    this.#builder = builder;
    this.#longestValue = longestValue;
  }

  #load(xml: string): void {
    if (this.#codes.length < xml.length + PADDING) {
      this.#codes = new Uint8Array(2 * xml.length + PADDING);
      this.#words = new DataView(this.#codes.buffer);
    }
    const encoder = new TextEncoder();
    const { read, written } = encoder.encodeInto(xml, this.#codes);
    if (read !== xml.length || written !== xml.length)
      encoder.encodeInto(xml.replace(/[\u0080-\uffff]/g, '?'), this.#codes);
    this.#codes.fill(0, xml.length, xml.length + PADDING);
  }

  skim(xml: string, start: number, scanner: XmlScanner): number {
    let inRow = scanner.tag === 'row';
    if (!inRow && scanner.tag !== 'sheetData') return start;
    if (xml !== this.#xml) this.#load(xml);
    this.#xml = xml;
    for (let at = start; ; ) {
      const end = inRow ? this.#cells(at) : at;
      if (inRow) {
        if (!xml.startsWith('</row>', end)) return end;
        at = end + '</row>'.length;
        scanner.leave();
      } else {
        ROW_START.lastIndex = at;
        if (scanner.tag !== 'sheetData' || !ROW_START.test(xml) || ROW_START.lastIndex - at > this.#longestValue)
          return at;
        const isNumbered = this.#words.getInt32(at + '<row'.length, true) === R_ATTRIBUTE;
        scanner.enter('row', 'row');
        this.#builder.startRow(isNumbered ? this.#numbers.scan(this.#codes, at + '<row r="'.length) | 0 : 0);
        at = ROW_START.lastIndex;
      }
      inRow = !inRow;
    }
  }

  /** Reads cells for as long as they are ours to read, and returns where that ends. */
  #cells(start: number): number {
    let at = start;
    while (this.#words.getInt16(at, true) === CELL_START) {
      const tagEnd = this.#attributes(at + 2);
      const end = tagEnd && (this.#numericBody(tagEnd) || this.#emptyBody(tagEnd) || this.#otherBody(tagEnd));
      if (end === 0) break;
      at = end;
    }
    return at;
  }

  #startCell(): void {
    this.#builder.startCell(this.#row, this.#column, this.#style);
  }

  // Each of the methods below returns the end of what it read, or 0 if it read nothing.

  /** Reads `r`, `s` and `t` in that order, each if it is there. */
  #attributes(start: number): number {
    const codes = this.#codes;
    const words = this.#words;
    let at = start;
    let row = 0;
    let column = 0;
    let style = 0;
    let type = '';
    if (words.getInt32(at, true) === R_ATTRIBUTE) {
      const from = at + 4;
      for (at = from; isUpper(codes[at]); at++) column = (column * 26 + ((codes[at] as number) & 31)) | 0;
      if (at - from > 3) return 0;
      for (; isDigit(codes[at]); at++) row = (row * 10 + (codes[at] as number) - ZERO) | 0;
      if (codes[at] !== QUOTE || row === 0 || column === 0 || at - from > 10) return 0;
      at++;
    }
    if (words.getInt32(at, true) === S_ATTRIBUTE) {
      const from = at + 4;
      for (at = from; isDigit(codes[at]); at++) style = (style * 10 + (codes[at] as number) - ZERO) | 0;
      if (codes[at] !== QUOTE || at - from > 9) return 0;
      at++;
    }
    if (words.getInt32(at, true) === T_ATTRIBUTE) {
      const from = at + 4;
      for (at = from; (codes[at] as number) >= UPPER_A; ) at++;
      if (codes[at] !== QUOTE || at - from > 9) return 0;
      type = this.#xml.slice(from, at++);
    }
    this.#row = row;
    this.#column = column;
    this.#style = style;
    this.#type = type;
    return at;
  }

  /** Reads `><v>-12.5</v></c>` as a number or a string index. */
  #numericBody(start: number): number {
    const words = this.#words;
    const type = this.#type;
    if (words.getInt32(start, true) !== VALUE_START || (type !== '' && type !== 'n' && type !== 's')) return 0;
    const from = start + 4;
    const stored = this.#numbers.scan(this.#codes, from);
    const { end, isShort } = this.#numbers;
    if (Number.isNaN(stored) || end - from > this.#longestValue) return 0;
    if (words.getInt32(end, true) !== VALUE_END || words.getInt32(end + 4, true) !== CELL_END) return 0;
    if (type === 's') {
      for (let at = from; at < end; at++) if (!isDigit(this.#codes[at])) return 0;
      this.#startCell();
      this.#builder.addSharedString(stored);
    } else {
      this.#startCell();
      this.#builder.addNumber(detachedSlice(this.#xml, from, end), stored, isShort);
    }
    return end + 8;
  }

  /** Reads `/>`. */
  #emptyBody(start: number): number {
    if (this.#codes[start] !== SLASH || this.#codes[start + 1] !== GREATER) return 0;
    this.#startCell();
    return start + 2;
  }

  /** Reads a plain formula, and any value or one-run inline string. */
  #otherBody(start: number): number {
    CELL_BODY.lastIndex = start;
    const match = CELL_BODY.exec(this.#xml);
    if (!match || match[0].length > this.#longestValue) return 0;
    const [body, sharedIndex, formula, value, inline] = match;
    if ((inline !== undefined) !== (this.#type === 'inlineStr')) return 0;
    this.#startCell();
    if (sharedIndex !== undefined || formula !== undefined) this.#builder.setFormula(formula ?? '', sharedIndex);
    if (inline === undefined) this.#builder.addValue(this.#type, value);
    else this.#builder.addText(detach(resolveEscapes(inline)));
    return start + body.length;
  }
}
