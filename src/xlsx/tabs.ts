// A workbook's tabs, which include the sheets that hold only a chart.

import { resolveEscapes } from '../sheet/escapes.js';
import type { Sheet, Tabs } from '../sheet/sheets.js';
import { type Package, readPart } from './package.js';

export async function readTabs(file: Package, workbookPart: string): Promise<Tabs> {
  const all: Sheet[] = [];
  let active: number | undefined;
  await readPart(file, workbookPart, 'metadataBytes', (name, parent, xml) => {
    if (name === 'workbookView') active ??= Number(xml.attribute('activeTab') ?? 0);
    if (name !== 'sheet' || parent !== 'sheets') return;
    const state = xml.attribute('state');
    const visibility = state === 'hidden' || state === 'veryHidden' ? state : 'visible';
    all.push({ name: resolveEscapes(xml.attribute('name') ?? ''), visibility });
  });
  return { all, active: all[active ?? 0] };
}
