// A sheet's links, notes and row groups.
import { parseBlock } from '../cell/address.js';
import type { Annotations } from '../sheet/book.js';
import { resolveEscapes } from '../sheet/escapes.js';
import { XmlElement } from '../xml/element.js';
import { LayoutReader, measure } from './layout.js';
import type { SheetPart } from './manifest.js';
import { readNotes } from './notes.js';
import { type Package, readRelationships } from './package.js';
import { skimSheet } from './scan.js';

/** `elements` are the sheet's `hyperlink` elements. */
export async function readLinks(
  file: Package,
  part: string,
  elements: readonly XmlElement[],
): Promise<Annotations['links']> {
  const addresses = await readRelationships(file, part, 'outside');
  return elements.flatMap((element) => {
    const range = parseBlock(element.attribute('ref') ?? '');
    const address = addresses.get(element.attribute(':id') ?? '')?.part ?? '';
    const location = resolveEscapes(element.attribute('location') ?? '');
    return range ? { range, address: location ? `${address}#${location}` : address } : [];
  });
}

export async function readAnnotations(file: Package, sheet: SheetPart): Promise<Annotations> {
  const { part = '' } = sheet;
  const layout = new LayoutReader(file.limits);
  const outlineLevels = new Map<number, number>();
  const elements: XmlElement[] = [];
  await skimSheet(file, sheet, (name, parent, xml) => {
    layout.visit(name, parent, xml);
    const level = name === 'row' && parent === 'sheetData' && measure(xml, 'outlineLevel');
    if (level) outlineLevels.set(layout.row, level);
    if (name === 'hyperlink') elements.push(new XmlElement(name, xml, []));
  });
  const related = await readRelationships(file, part);
  return {
    links: await readLinks(file, part, elements),
    notes: await readNotes(file, [...related.values()]),
    outlineLevels,
  };
}
