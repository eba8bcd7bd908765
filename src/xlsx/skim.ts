// The fast lane for rows and cells as nearly all writers spell them. It consumes a cell only after it has seen the
// whole of it, and stops before anything else, which the scanner and sheet.ts then read. So the result never depends
// on this file; a property test holds it to that.
import { POWERS_OF_TEN } from '../number/fast.js';
import { EXCEL_DIGITS } from '../number/rule.js';
import { detach, resolveEscapes } from './decode.js';
import type { RowBuilder } from './row-builder.js';
import type { XmlScanner } from './scanner.js';

const [SPACE, QUOTE, MINUS, POINT, SLASH, ZERO, NINE, LESS, EQUALS, GREATER] = [32, 34, 45, 46, 47, 48, 57, 60, 61, 62];
const [UPPER_A, UPPER_Z, LOWER_C, LOWER_R, LOWER_S, LOWER_T, LOWER_V] = [65, 90, 99, 114, 115, 116, 118];

/** Room for a cell's start tag, so that we seldom index past the end, which V8 punishes. */
const MARGIN = 64;
const LONGEST_PLAIN_NUMBER = 40;

const ROW_START = /<row(?: r="(\d{1,7})")?(?: (?!r=)[\w:]+="[^"<&]*")*>/y;
const TEXT = '([^<&\\r]*)';
/** Groups: shared index, formula, value, inline text. */
const CELL_BODY = new RegExp(
  `(?:<f t="shared" si="(\\d{1,9})"/>|<f(?: aca="false")?>${TEXT}</f>)?(?:<v>${TEXT}</v>|<is><t(?: xml:space="preserve")?>${TEXT}</t></is>)</c>`,
  'y',
);

const isDigit = (char: number): boolean => char >= ZERO && char <= NINE;
const isUpper = (char: number): boolean => char >= UPPER_A && char <= UPPER_Z;

export class Skimmer {
  readonly #builder: RowBuilder;
  readonly #longestValue: number;
  /** The start tag that was read last. */
  #row = 0;
  #column = 0;
  #style = 0;
  #type = '';

  constructor(builder: RowBuilder, longestValue: number) {
    this.#builder = builder;
    this.#longestValue = longestValue;
  }

  skim(xml: string, start: number, scanner: XmlScanner): number {
    let inRow = scanner.tag === 'row' && scanner.parent === 'row';
    if (!inRow && scanner.tag !== 'sheetData') return start;
    let at = start;
    while (at < xml.length - MARGIN && xml.charCodeAt(at) === LESS) {
      let end = at;
      if (!inRow) {
        ROW_START.lastIndex = at;
        const match = scanner.tag === 'sheetData' && ROW_START.exec(xml);
        if (!match || match[0].length > this.#longestValue) break;
        end = ROW_START.lastIndex;
        scanner.enter('row', 'row');
        this.#builder.startRow(Number(match[1] ?? 0));
        inRow = true;
      } else if (xml.charCodeAt(at + 1) === LOWER_C) end = this.#cell(xml, at);
      else if (xml.startsWith('</row>', at)) {
        end = at + '</row>'.length;
        scanner.leave();
        inRow = false;
      }
      if (end === at) break;
      at = end;
    }
    return at;
  }

  /** Reads one `<c>`, and returns its end, or `start` if it is not ours to read. */
  #cell(xml: string, start: number): number {
    const at = this.#attributes(xml, start + 2);
    const next = xml.charCodeAt(at);
    if (next === SLASH && xml.charCodeAt(at + 1) === GREATER) {
      this.#startCell();
      return at + 2;
    }
    if (next !== GREATER) return start;
    return this.#numericBody(xml, at + 1) || this.#otherBody(xml, at + 1) || start;
  }

  #startCell(): void {
    this.#builder.startCell(this.#row, this.#column, this.#style);
  }

  /** Reads `r`, `s` and `t` in that order, each if it is there. After anything odd, no `>` is at the result. */
  #attributes(xml: string, start: number): number {
    let at = start;
    let row = 0;
    let column = 0;
    let style = 0;
    let type = '';
    if (startsAttribute(xml, at, LOWER_R)) {
      const from = at + 4;
      for (at = from; isUpper(xml.charCodeAt(at)); at++) column = column * 26 + (xml.charCodeAt(at) & 31);
      if (at - from > 3) return start;
      for (; isDigit(xml.charCodeAt(at)); at++) row = row * 10 + (xml.charCodeAt(at) - ZERO);
      if (xml.charCodeAt(at) !== QUOTE || row === 0 || column === 0 || at - from > 10) return start;
      at++;
    }
    if (startsAttribute(xml, at, LOWER_S)) {
      const from = at + 4;
      for (at = from; isDigit(xml.charCodeAt(at)); at++) style = style * 10 + (xml.charCodeAt(at) - ZERO);
      if (xml.charCodeAt(at) !== QUOTE || at - from > 9) return start;
      at++;
    }
    if (startsAttribute(xml, at, LOWER_T)) {
      const from = at + 4;
      for (at = from; xml.charCodeAt(at) >= UPPER_A; ) at++;
      if (xml.charCodeAt(at) !== QUOTE) return start;
      type = xml.slice(from, at++);
    }
    this.#row = row;
    this.#column = column;
    this.#style = style;
    this.#type = type;
    return at;
  }

  /** Reads `<v>-12.5</v></c>` as a number or a string index. Returns its end, or 0. */
  #numericBody(xml: string, start: number): number {
    if (
      xml.charCodeAt(start) !== LESS ||
      xml.charCodeAt(start + 1) !== LOWER_V ||
      xml.charCodeAt(start + 2) !== GREATER
    )
      return 0;
    const from = start + 3;
    const isNegative = xml.charCodeAt(from) === MINUS;
    const first = isNegative ? from + 1 : from;
    let point = -1;
    let integer = 0;
    let at = first;
    for (; at < xml.length; at++) {
      const char = xml.charCodeAt(at);
      if (isDigit(char)) integer = integer * 10 + (char - ZERO);
      else if (char === POINT && point < 0) point = at;
      else break;
    }
    const digits = at - first - (point < 0 ? 0 : 1);
    if (
      digits === 0 ||
      at - from > Math.min(LONGEST_PLAIN_NUMBER, this.#longestValue) ||
      !xml.startsWith('</v></c>', at)
    )
      return 0;
    const isIndex = this.#type === 's';
    if (isIndex ? isNegative || point >= 0 || digits > EXCEL_DIGITS : this.#type !== '' && this.#type !== 'n') return 0;
    this.#startCell();
    if (isIndex) this.#builder.addSharedString(integer);
    else if (digits > EXCEL_DIGITS) {
      const raw = detach(xml.slice(from, at));
      this.#builder.addNumber(raw, Number(raw));
    } else {
      // Both operands are exact, so the quotient is the nearest double; and 15 digits make it clean already.
      const magnitude = point < 0 ? integer : integer / (POWERS_OF_TEN[at - point - 1] as number);
      const stored = isNegative ? -magnitude : magnitude;
      this.#builder.addNumber(detach(xml.slice(from, at)), stored, stored + 0);
    }
    return at + '</v></c>'.length;
  }

  /** Reads a plain formula and any value or one-run inline string. Returns the cell's end, or 0. */
  #otherBody(xml: string, start: number): number {
    CELL_BODY.lastIndex = start;
    const match = CELL_BODY.exec(xml);
    if (!match || match[0].length > this.#longestValue) return 0;
    const [body, sharedIndex, formula, value, inline] = match;
    this.#startCell();
    if (sharedIndex !== undefined || formula !== undefined) this.#builder.setFormula(formula ?? '', sharedIndex);
    if (inline === undefined) this.#builder.addValue(this.#type, value);
    else this.#builder.addText(detach(resolveEscapes(inline)));
    return start + body.length;
  }
}

/** Whether ` x="` stands at `at`, for the one-letter name x. */
function startsAttribute(xml: string, at: number, name: number): boolean {
  return (
    xml.charCodeAt(at + 1) === name &&
    xml.charCodeAt(at) === SPACE &&
    xml.charCodeAt(at + 2) === EQUALS &&
    xml.charCodeAt(at + 3) === QUOTE
  );
}
