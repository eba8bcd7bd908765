// One `table:table-cell` of an .ods.
import { decodeUtf8 } from '../../../container/bytes.js';
import { FidelityError, quote } from '../../../errors.js';
import { parseIso } from '../../../format/iso.js';
import { Ascii } from '../../../number/ascii.js';
import type { XmlScanner } from '../../../xml/scanner.js';
import { resolveReference } from '../../../xml/syntax.js';
import type { HeldValue } from '../../host.js';
import { ERRORS } from '../workbook.js';

export type Attributes = ReadonlyMap<string, string>;

/** By their names without a prefix. LibreOffice's `calcext:value-type` keeps its own, as `office:` has one too. */
export function attributesOf(xml: XmlScanner): Attributes {
  const attributes = new Map<string, string>();
  for (let index = 0; index < xml.attributeCount; index++)
    attributes.set(xml.attributeName(index).replace(/^(?!calcext:).*:/, ''), xml.value(index));
  return attributes;
}

/** A repeat or a span. */
export function countOf(attributes: Attributes, name: string): number {
  const text = attributes.get(name) ?? '1';
  if (/^\s*\+?\d+\s*$/.test(text)) return Math.max(1, Number(text));
  throw new FidelityError('corrupt', `${name} is ${quote(text)}, which is not a count`);
}

const ASIDE = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|&(?:([#\w]+);)?/gs;

/** The characters from `from` up to the tag that was just read. */
function textBefore(xml: XmlScanner, from: number): string {
  const written = decodeUtf8(xml.bytes, from, xml.bytes.lastIndexOf(Ascii.Less, xml.at - 1)).replace(/\r\n?/g, '\n');
  return written.replace(
    ASIDE,
    (all, data?: string, name?: string) => data ?? (all[0] === '&' ? resolveReference(name) : ''),
  );
}

/** What may stand inside a paragraph without being part of its text. */
const NOT_TEXT = ['annotation', 'ruby-text', 'frame', 'note'];

/** Spaces count as they are written, as they do in LibreOffice Calc. */
function readParagraph(xml: XmlScanner): string {
  let text = '';
  for (const depth = xml.depth; xml.depth >= depth; ) {
    const [from, wasEmpty] = [xml.at, xml.isEmpty];
    const name = xml.next();
    if (!wasEmpty) text += textBefore(xml, from);
    const spaces = name === 's' ? countOf(attributesOf(xml), 'c') : 0;
    xml.checkLength(text.length + spaces);
    text += name === 'tab' ? '\t' : name === 'line-break' ? '\n' : ' '.repeat(spaces);
    if (name !== undefined && NOT_TEXT.includes(name)) xml.skip();
  }
  return text;
}

export interface CellElement {
  readonly attributes: Attributes;
  /** What the producer showed, or undefined if the cell has no paragraph. */
  readonly text: string | undefined;
  /** Whether it has a comment or a drawing, whose text SheetJS may take for the cell's. */
  readonly hasOthers: boolean;
}

/** Reads to the end of the open cell. */
export function readCell(xml: XmlScanner): CellElement {
  const attributes = attributesOf(xml);
  const paragraphs: string[] = [];
  let hasOthers = false;
  for (const depth = xml.depth; xml.depth >= depth; ) {
    const name = xml.next();
    if (name === 'p' || name === 'h') paragraphs.push(readParagraph(xml));
    else if (name !== undefined) {
      hasOthers = true;
      if (name !== 'list' && name !== 'list-item') xml.skip();
    }
  }
  return { attributes, text: paragraphs.length > 0 ? paragraphs.join('\n') : undefined, hasOthers };
}

const DOUBLE = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
/** Valid doubles, for which Excel has only an error. */
const NOT_FINITE = /^\s*([+-]?INF|NaN)\s*$/i;
/** An error in any language: `#NV`, `#¡VALOR!`, `Err:502` or `Fehler:502`. */
const ANY_ERROR = /^(#[¡¿]?\p{Lu}[\p{Lu}\p{M}/0._ ]*[!?]?|\p{L}+\s?:\s?5\d\d)$/u;
/** What stands in for an error under each type. A date's is the day that the file counts from. */
const ZERO = /^(0|false|PT[0HMS]+|(1899-12-30|190[04]-01-01)(T00:00:00)?)?$/;
const VALUE_ATTRIBUTES = ['value', 'date-value', 'time-value', 'boolean-value'];
const NUMBER_TYPES = ['float', 'percentage', 'currency'];
const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

const DAYS_IN_400_YEARS = 146_097;

/** A large number under a date format is written as a year past 9999. The calendar repeats every 400 years. */
function serialOf(iso: string, date1904: boolean): number | undefined {
  const [, year, rest] = /^(-\d{4,6}|\d{5,6})(-.*)/.exec(iso) ?? [];
  // Years and months have no fixed length, so a duration can have only none of them.
  if (year === undefined) return parseIso(iso.replace(/P(0+Y)?(0+M)?/, 'P'), date1904)?.serial;
  const cycles = Math.floor((Number(year) - 2000) / 400);
  const near = parseIso(`${Number(year) - 400 * cycles}${rest}`, date1904);
  return near && near.serial + cycles * DAYS_IN_400_YEARS;
}

/** Without LibreOffice's own type, an error is known only by its text. */
function showsError({ attributes, text = '' }: CellElement): boolean {
  if (attributes.has('calcext:value-type') || !ANY_ERROR.test(text)) return false;
  if (attributes.has('formula') && Object.values(ERRORS).includes(text)) return true;
  const type = attributes.get('value-type');
  // A text may look like an error, but a formula that gives one states it as its value.
  if (type === undefined || type === 'string' || type === 'text')
    return attributes.has('formula') && (type === undefined || attributes.get('string-value') === '');
  return VALUE_ATTRIBUTES.every((name) => ZERO.test(attributes.get(name) ?? ''));
}

/** A date or a time is a serial. */
export function cellValue(element: CellElement, date1904: boolean): HeldValue {
  const { attributes, text } = element;
  const [type, ownType] = [attributes.get('value-type'), attributes.get('calcext:value-type')];
  const hasFormula = attributes.has('formula');
  if (showsError(element) || type === 'error' || ownType === 'error')
    return { error: text || attributes.get('string-value') || '#N/A' };
  if (type === 'void') return undefined;
  // The empty result of a formula has no type, and its format may pad it.
  if (type === undefined) return hasFormula && text?.trim() === '' ? '' : text || undefined;
  if (type === 'string' || type === 'text') return attributes.get('string-value') ?? text ?? '';

  const parse = <Value>(name: string, read: (written: string) => Value | undefined): Value => {
    const written = attributes.get(name) ?? '';
    const value = read(written);
    if (value !== undefined) return value;
    throw new FidelityError('corrupt', `${quote(written)} is not a value of the type ${type}`);
  };
  if (type === 'boolean') return parse('boolean-value', (written) => BOOLEANS.get(written.toLowerCase()));
  if (type === 'date' || type === 'time') return parse(`${type}-value`, (iso) => serialOf(iso, date1904));
  if (!NUMBER_TYPES.includes(type)) throw new FidelityError('corrupt', `${quote(type)} is not a type of value`);
  const number = parse('value', (written) =>
    DOUBLE.test(written) || NOT_FINITE.test(written) ? Number(written) : undefined,
  );
  if (!Number.isFinite(number)) return { error: '#NUM!' };
  // LibreOffice writes a logical result as a number if its cell has no format.
  return hasFormula && text === ['FALSE', 'TRUE'][number] && text !== undefined ? number === 1 : number;
}
