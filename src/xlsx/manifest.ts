// The workbook part: which sheets there are, and where the other parts lie.

import { notAWorkbook, otherSpreadsheet } from '../container/identify.js';
import { limitError } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { type Calculation, USUAL_CALCULATION } from '../sheet/book.js';
import { resolveEscapes } from '../sheet/escapes.js';
import type { Sheet, Tabs } from '../sheet/sheets.js';
import type { XmlScanner } from '../xml/scanner.js';
import type { RichValueParts } from './cells/rich-value.js';
import { type Package, type Relationship, readPart, readRelationships, relationshipId } from './package.js';
import { flag } from './spelling.js';

export interface SheetPart extends Sheet {
  /** Undefined if no relationship leads to the sheet. */
  readonly part: string | undefined;
}

export interface Manifest {
  /** The workbook part itself. */
  readonly part: string;
  readonly sheets: readonly SheetPart[];
  readonly sheetsByName: ReadonlyMap<string, SheetPart>;
  readonly tabs: Tabs;
  readonly date1904: boolean;
  /** Whether the writer asks Excel to calculate every formula on loading. */
  readonly recalculatesOnLoad: boolean;
  readonly calculation: Calculation;
  readonly richValues: RichValueParts;
  readonly styles: string | undefined;
  readonly theme: string | undefined;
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
  if (part.endsWith('.bin')) throw otherSpreadsheet('a binary .xlsb workbook', 'xlsb');
  if (zip.has(part) || zip.has('[Content_Types].xml')) return part;
  if (zip.has('content.xml')) throw otherSpreadsheet('an OpenDocument file such as .ods', 'ods');
  throw zip.has('Index/Document.iwa')
    ? otherSpreadsheet('an Apple Numbers file', 'numbers')
    : notAWorkbook('some other zip archive');
}

function checkRoot(name: string, xml: XmlScanner): void {
  if (name !== 'workbook') throw notAWorkbook(`an Office file that holds a ${quote(name)}`);
  if (xml.attribute('xmlns')?.endsWith(BETA_NAMESPACE)) {
    throw notAWorkbook('a file from the Excel 2007 beta', 'open it in Excel and save it again');
  }
}

export async function readManifest(file: Package): Promise<Manifest> {
  const part = await findWorkbookPart(file);
  const relationships = await readRelationships(file, part);
  const sheets = new Map<string, SheetPart>();
  let date1904 = false;
  const all: Sheet[] = [];
  let active: number | undefined;
  let recalculatesOnLoad = false;
  let calculation = USUAL_CALCULATION;
  await readPart(file, part, 'metadataBytes', (element, parent, xml) => {
    if (parent === '') checkRoot(element, xml);
    if (element === 'workbookPr' && parent === 'workbook') date1904 = flag(xml, 'date1904');
    if (element === 'calcPr') {
      recalculatesOnLoad = flag(xml, 'fullCalcOnLoad');
      calculation = {
        manual: xml.attribute('calcMode') === 'manual',
        precisionAsDisplayed: !flag(xml, 'fullPrecision', true),
        iterative: flag(xml, 'iterate'),
      };
    }
    if (element === 'workbookView') active ??= Number(xml.attribute('activeTab') ?? 0);
    if (element !== 'sheet' || parent !== 'sheets') return;
    const name = resolveEscapes(xml.attribute('name') ?? '');
    const state = xml.attribute('state');
    const visibility = state === 'hidden' || state === 'veryHidden' ? state : 'visible';
    all.push({ name, visibility });
    const id = relationshipId(xml);
    const relationship = relationships.get(id ?? '');
    // An old VBA module is listed as a sheet with an empty id.
    if (id === '' || WITHOUT_CELLS.includes(relationship?.type ?? '')) return;
    if (sheets.has(name)) throw new FidelityError('corrupt', `two sheets are named ${quote(name)}`);
    sheets.set(name, { name, visibility, part: relationship?.part });
  });
  if (all.length === 0) throw new FidelityError('corrupt', `${part} lists no sheet`, { part });
  // Many sheets could name one large part, or entries that overlap.
  const size = [...sheets.values()].reduce((sum, sheet) => sum + file.zip.sizeOf(sheet.part ?? ''), 0);
  if (size > file.limits.inflatedBytes) throw limitError('the size of the sheets', 'inflatedBytes', file.limits);
  // Some writers leave out a relationship and rely on the usual name.
  const locate = (type: string, usualName: string = type): string | undefined =>
    [partOfType(relationships, type), `xl/${usualName}.xml`].find((name) => name !== undefined && file.zip.has(name));
  return {
    part,
    sheets: [...sheets.values()],
    sheetsByName: sheets,
    tabs: { all, active: all[active ?? 0] },
    date1904,
    recalculatesOnLoad,
    calculation,
    richValues: {
      metadata: locate('sheetMetadata', 'metadata'),
      values: locate('rdRichValue', 'richData/rdrichvalue'),
      structures: locate('rdRichValueStructure', 'richData/rdrichvaluestructure'),
    },
    styles: locate('styles'),
    theme: locate('theme', 'theme/theme1'),
    sharedStrings: locate('sharedStrings'),
  };
}
