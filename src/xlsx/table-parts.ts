// The tables that a sheet declares in parts of their own: Excel tables and pivot tables.

import { parseBlock } from '../cell/address.js';
import { quote, type Warning } from '../errors.js';
import { resolveEscapes } from '../sheet/escapes.js';
import type { TablePart } from '../sheet/table-part.js';
import type { Visitor } from '../xml/walker.js';
import type { SheetPart } from './manifest.js';
import { isFaultOfFile, type Package, readPart, readRelationships } from './package.js';
import { flag } from './spelling.js';

function collectInto(tables: TablePart[]): Visitor {
  const [columnNames, differentials]: [string[], number[]] = [[], []];
  return (element, parent, xml) => {
    const text = (attribute: string): string => resolveEscapes(xml.attribute(attribute) ?? '');
    const count = (attribute: string, byDefault: number): number =>
      /^\d{1,7}$/.test(text(attribute)) ? Number(text(attribute)) : byDefault;
    for (let index = 0; index < xml.attributeCount; index++)
      if (/dxfId$/i.test(xml.attributeName(index))) differentials.push(Number(xml.value(index)));
    if (element === 'tableColumn') columnNames.push(text('name'));
    const table = element === 'tableStyleInfo' && tables.at(-1);
    if (table) {
      table.style = {
        name: text('name'),
        hasRowStripes: flag(xml, 'showRowStripes'),
        hasColumnStripes: flag(xml, 'showColumnStripes'),
        marksFirstColumn: flag(xml, 'showFirstColumn'),
        marksLastColumn: flag(xml, 'showLastColumn'),
      };
    }
    const range = (element === 'table' || element === 'location') && parseBlock(text('ref'));
    if (!range) return;
    if (parent === 'pivotTableDefinition')
      tables.push({ range, headerRowCount: count('firstDataRow', 1), totalRowCount: 0, columnNames, differentials });
    if (parent !== '') return;
    const [headerRowCount, totalRowCount] = [count('headerRowCount', 1), count('totalsRowCount', 0)];
    tables.push({
      name: text('displayName') || text('name'),
      range,
      headerRowCount,
      totalRowCount,
      columnNames,
      differentials,
    });
  };
}

/** The cells can be read without these parts, so a damaged one is only a warning. */
export async function readTableParts(
  file: Package,
  sheet: SheetPart,
  warn: (warning: Warning) => void,
): Promise<TablePart[]> {
  const tables: TablePart[] = [];
  if (sheet.part === undefined) return tables;
  try {
    const related = [...(await readRelationships(file, sheet.part)).values()];
    const parts = related.filter(({ type }) => type === 'table' || type === 'pivotTable').map(({ part }) => part);
    for (const part of new Set(parts)) await readPart(file, part, 'metadataBytes', collectInto(tables));
  } catch (error) {
    if (!isFaultOfFile(error)) throw error;
    const message = `sheet ${quote(sheet.name)}: ${error.message}; its tables are found from the cells`;
    warn({ code: 'irregular', sheet: sheet.name, part: error.part, message });
  }
  return tables;
}
