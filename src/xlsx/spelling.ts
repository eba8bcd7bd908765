// How SpreadsheetML spells its simple types.
import { FidelityError, quote } from '../errors.js';
import type { Tag } from '../xml/element.js';
import type { XmlScanner } from '../xml/scanner.js';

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
