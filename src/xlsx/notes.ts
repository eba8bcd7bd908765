// The notes and the threaded comments on a sheet's cells.
import { type Address, parseRef } from '../cell/address.js';
import { resolveEscapes } from '../sheet/escapes.js';
import { XmlElement } from '../xml/element.js';
import { type Package, type Relationship, readPart } from './package.js';

export interface CellNote extends Address {
  readonly text: string;
}

function textOf({ name, text, children }: XmlElement): string {
  return name === 'rPh' ? '' : text + children.map(textOf).join('');
}

/** A thread is also saved as a note that tells old programs to upgrade, so the thread takes that note's place. */
export async function readNotes(file: Package, related: readonly Relationship[]): Promise<CellNote[]> {
  const read = async (type: string, element: string, leaf: string): Promise<Map<string, string>> => {
    const texts = new Map<string, string>();
    const part = related.find((each) => each.type === type)?.part;
    if (part === undefined) return texts;
    await readPart(file, part, 'metadataBytes', (name, _, xml) => {
      if (name !== element) return;
      const note = new XmlElement(name, xml, [leaf]);
      const ref = note.attribute('ref') ?? '';
      const text = resolveEscapes(note.all('text').map(textOf).join('')).trim();
      texts.set(ref, texts.has(ref) ? `${texts.get(ref)}\n\n${text}` : text);
    });
    return texts;
  };
  const notes = await read('comments', 'comment', 't');
  const threads = await read('threadedComment', 'threadedComment', 'text');
  return [...new Map([...notes, ...threads])].flatMap(([ref, text]) => {
    const place = parseRef(ref);
    return place && text ? { ...place, text } : [];
  });
}
