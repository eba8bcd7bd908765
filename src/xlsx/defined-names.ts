import { resolveEscapes } from '../sheet/escapes.js';
import { areasOf, type DefinedName } from '../sheet/names.js';
import { readText } from '../xml/text.js';
import { type Package, readPart } from './package.js';

export async function readDefinedNames(file: Package, workbookPart: string): Promise<DefinedName[]> {
  const names: DefinedName[] = [];
  /** Charts count too in a name's `localSheetId`. */
  const tabs: string[] = [];
  await readPart(file, workbookPart, 'metadataBytes', (element, parent, xml) => {
    const isTab = element === 'sheet' && parent === 'sheets';
    if (!isTab && (element !== 'definedName' || parent !== 'definedNames')) return;
    const [name, tab] = [resolveEscapes(xml.attribute('name') ?? ''), xml.attribute('localSheetId')];
    if (isTab) return void tabs.push(name);
    const formula = resolveEscapes(readText(xml)).trim();
    const sheet = tab === undefined ? undefined : (tabs[Number(tab)] ?? tab);
    names.push({ name, isLocal: tab !== undefined, sheet, formula, areas: areasOf(formula) });
  });
  return names;
}
