// How SpreadsheetML spells its simple types.
import { FidelityError, quote } from '../errors.js';
import type { Tag } from '../xml/element.js';
import type { XmlScanner } from '../xml/scanner.js';

/** Replaces `_x000D_`, which is how a workbook spells a character that XML cannot hold. */
export function resolveEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function flag(xml: Tag, attribute: string, byDefault = false): boolean {
  const text = xml.attribute(attribute);
  return text === undefined ? byDefault : /^\s*(1|true|on)\s*$/i.test(text);
}

/** An attribute that must be a whole number, by its index. An empty one is 0. */
export function wholeNumber(xml: XmlScanner, index: number, what: string): number {
  const integer = xml.integer(index);
  if (integer >= 0) return integer;
  const text = xml.value(index);
  if (/^(\s*\d{1,10}\s*)?$/.test(text)) return Number(text);
  throw new FidelityError('corrupt', `${quote(text)} is not a ${what}`);
}
