// The workbook part: which sheets there are, and where the other parts lie.

import { notAWorkbook, otherSpreadsheet } from '../container/identify.js';
import { limitError } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { resolveEscapes } from './decode.js';
import { type Package, type Relationship, readPart, readRelationships } from './package.js';
import type { Attributes } from './scanner.js';

/** A sheet that holds cells. */
export interface Sheet {
  readonly name: string;
  readonly visibility: 'visible' | 'hidden' | 'veryHidden';
}

export interface SheetPart extends Sheet {
  /** Undefined if no relationship leads to the sheet. */
  readonly part: string | undefined;
}

export interface Manifest {
  readonly sheets: readonly SheetPart[];
  readonly date1904: boolean;
  readonly styles: string | undefined;
  readonly sharedStrings: string | undefined;
}

const BETA_NAMESPACE = 'schemas.microsoft.com/office/excel/2006/2';
const WITHOUT_CELLS = ['chartsheet', 'dialogsheet'];

function partOfType(relationships: Map<string, Relationship>, wanted: string): string | undefined {
  return [...relationships.values()].find(({ type }) => type.toLowerCase() === wanted.toLowerCase())?.part;
}

async function findWorkbookPart(file: Package): Promise<string> {
  const { zip } = file;
  const part = partOfType(await readRelationships(file, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (part.endsWith('.bin')) throw otherSpreadsheet('a binary .xlsb workbook');
  if (zip.has(part) || zip.has('[Content_Types].xml')) return part;
  if (zip.has('content.xml')) throw otherSpreadsheet('an OpenDocument file such as .ods');
  throw zip.has('Index/Document.iwa')
    ? otherSpreadsheet('an Apple Numbers file')
    : notAWorkbook('some other zip archive');
}

function checkRoot(name: string, attributes: Attributes): void {
  if (name !== 'workbook') throw notAWorkbook(`an Office file that holds a ${quote(name)}`);
  if (attributes.get('xmlns')?.endsWith(BETA_NAMESPACE)) {
    throw notAWorkbook('a file from the Excel 2007 beta', 'open it in Excel and save it again');
  }
}

export async function readManifest(file: Package): Promise<Manifest> {
  const part = await findWorkbookPart(file);
  const relationships = await readRelationships(file, part);
  const sheets = new Map<string, SheetPart>();
  let date1904 = false;
  let listsSheets = false;
  await readPart(file, part, 'metadataBytes', {
    open(element, attributes, parent) {
      if (parent === '') checkRoot(element, attributes);
      if (element === 'workbookPr' && parent === 'workbook')
        date1904 = /^\s*(1|true|on)\s*$/i.test(attributes.get('date1904') ?? '');
      if (element !== 'sheet' || parent !== 'sheets') return;
      listsSheets = true;
      const id = [...attributes].find(([key]) => /(^|(?<!^xmlns):)id$/.test(key))?.[1];
      const relationship = relationships.get(id ?? '');
      // An old VBA module is listed as a sheet with an empty id.
      if (id === '' || WITHOUT_CELLS.includes(relationship?.type ?? '')) return;
      const [name, state] = [resolveEscapes(attributes.get('name') ?? ''), attributes.get('state')];
      if (sheets.has(name)) throw new FidelityError('corrupt', `two sheets are named ${quote(name)}`);
      const visibility = state === 'hidden' || state === 'veryHidden' ? state : 'visible';
      sheets.set(name, { name, visibility, part: relationship?.part });
    },
  });
  if (!listsSheets) throw new FidelityError('corrupt', `${part} lists no sheet`, { part });
  // Many sheets could name one large part, or entries that overlap.
  const size = [...sheets.values()].reduce((sum, sheet) => sum + file.zip.sizeOf(sheet.part ?? ''), 0);
  if (size > file.limits.inflatedBytes) throw limitError('the size of the sheets', 'inflatedBytes', file.limits);
  // Some writers leave out a relationship and rely on the usual name.
  const locate = (type: string): string | undefined =>
    [partOfType(relationships, type), `xl/${type}.xml`].find((name) => name !== undefined && file.zip.has(name));
  return { sheets: [...sheets.values()], date1904, styles: locate('styles'), sharedStrings: locate('sharedStrings') };
}
