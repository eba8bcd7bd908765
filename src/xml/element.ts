// A whole element as a tree, for the small and deeply nested parts of a file.
import type { XmlScanner } from './scanner.js';
import { readText } from './text.js';

/** What a start tag says, whether it is still open in a scanner or kept in a tree. */
export interface Tag {
  attribute(name: string): string | undefined;
}

export class XmlElement implements Tag {
  readonly children: XmlElement[] = [];
  readonly text: string = '';
  readonly #attributes = new Map<string, string>();

  /** Reads the open element to its end. Only those named in `texts` keep their text, and they have no children. */
  constructor(
    readonly name: string,
    xml: XmlScanner,
    texts: readonly string[],
  ) {
    for (let index = 0; index < xml.attributeCount; index++)
      this.#attributes.set(xml.attributeName(index).replace(/^(?!xmlns:)[^:]*:/, ':'), xml.value(index));
    if (texts.includes(name)) this.text = readText(xml);
    else
      for (const depth = xml.depth; xml.depth >= depth; ) {
        const child = xml.next();
        if (child !== undefined) this.children.push(new XmlElement(child, xml, texts));
      }
  }

  /** A name such as `:id` stands for that name under any prefix. */
  attribute(name: string): string | undefined {
    return this.#attributes.get(name);
  }

  /** Undefined unless the attribute is a finite number. */
  number(name: string): number | undefined {
    const number = Number.parseFloat(this.attribute(name) ?? '');
    return Number.isFinite(number) ? number : undefined;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** The children with one of these names. */
  all(...names: string[]): XmlElement[] {
    return this.children.filter((child) => names.includes(child.name));
  }

  /** The first of that name at any depth. */
  find(name: string): XmlElement | undefined {
    for (const child of this.children) {
      const found = child.name === name ? child : child.find(name);
      if (found) return found;
    }
    return undefined;
  }
}
