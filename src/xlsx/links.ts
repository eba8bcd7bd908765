// A workbook keeps a copy of the cells that it reads from other workbooks. This puts those copies into a grid.
import { LAST_COLUMN, LAST_ROW, parseRef, qualifiedRef, splitQualifiedRef } from '../cell/address.js';
import { FidelityError } from '../errors.js';
import { type GridSheet, Holds, type WorkbookGrid } from '../formula/grid/grid.js';
import { parseRaw } from '../number/parse.js';
import { resolveEscapes } from '../sheet/escapes.js';
import { CHARACTERS_PER_CELL } from '../sheet/grid-loader.js';
import type { XmlScanner } from '../xml/scanner.js';
import { readText } from '../xml/text.js';
import { type Package, readPart, readRelationships, relationshipId } from './package.js';
import { flag } from './spelling.js';

/** The part of each link, in the order of their numbers in formulas. */
async function linkParts(file: Package, workbookPart: string): Promise<(string | undefined)[]> {
  const relationships = await readRelationships(file, workbookPart);
  const parts: (string | undefined)[] = [];
  await readPart(file, workbookPart, 'metadataBytes', (element, _, xml) => {
    if (element === 'externalReference') parts.push(relationships.get(relationshipId(xml) ?? '')?.part);
  });
  return parts;
}

/** The text of the open cell's `<v>`. */
function readValue(xml: XmlScanner): string | undefined {
  let value: string | undefined;
  for (let child = xml.next(); child !== undefined; child = xml.next()) {
    if (child === 'v') value = readText(xml);
    else xml.skip();
  }
  return value;
}

const HOLDS: ReadonlyMap<string, Holds> = new Map([
  ['n', Holds.Number],
  ['str', Holds.Text],
  ['b', Holds.Boolean],
  ['e', Holds.Error],
]);

const unusable = (): FidelityError => new FidelityError('corrupt', 'the copy of a linked workbook cannot be used');

class LinkLoader {
  readonly #sheetNames: string[] = [];
  readonly #sheets: GridSheet[] = [];

  /** `prefix` is such as `[1]`. `room` is for so many more cells, and is shared by all links. */
  constructor(
    readonly grid: WorkbookGrid,
    readonly prefix: string,
    readonly room: { cells: number },
  ) {}

  async load(file: Package, part: string): Promise<void> {
    await readPart(file, part, 'metadataBytes', (element, parent, xml) => {
      if (element === 'sheetName') this.#sheetNames.push(resolveEscapes(xml.attribute('val') ?? ''));
      else if (element === 'definedName') this.#addName(xml);
      else if (element === 'sheetData') this.#addSheet(xml);
      else if (element === 'cell' && parent === 'row') this.#addCell(xml);
    });
    // With no cells, the copy was not saved.
    for (const sheet of this.#sheets) sheet.isLoaded = sheet.lastRow > 0;
  }

  #addName(xml: XmlScanner): void {
    const { sheet, ref } = splitQualifiedRef(xml.attribute('refersTo')?.replace(/^=/, '') ?? '');
    const owner = xml.attribute('sheetId');
    if (sheet === undefined) return;
    this.grid.addName({
      name: resolveEscapes(xml.attribute('name') ?? ''),
      sheet: this.prefix + (owner === undefined ? '' : this.#sheetNames[Number(owner)]),
      formula: qualifiedRef(this.prefix + sheet, ref),
    });
  }

  #addSheet(xml: XmlScanner): void {
    const name = this.#sheetNames[Number(xml.attribute('sheetId'))];
    if (name === undefined || --this.room.cells < 0) throw unusable();
    const sheet = this.grid.addLinkedSheet(this.prefix + name, flag(xml, 'refreshError'));
    sheet.rowStarts = [this.grid.length];
    this.#sheets.push(sheet);
  }

  #addCell(xml: XmlScanner): void {
    const { grid } = this;
    const sheet = this.#sheets.at(-1);
    const { row = 0, column = 0 } = parseRef(xml.attribute('r') ?? '') ?? {};
    const type = xml.attribute('t') ?? 'n';
    const isRich = xml.attribute('vm') !== undefined;
    const value = readValue(xml);
    if (value === undefined) return;
    this.room.cells -= 1 + value.length / CHARACTERS_PER_CELL;
    const isNext =
      sheet && (row > sheet.lastRow || (row > 0 && row === sheet.lastRow && column > grid.column(grid.length - 1)));
    if (!isNext || row > LAST_ROW || column > LAST_COLUMN || this.room.cells < 0) throw unusable();
    grid.reserve(1);
    const cell = grid.append(sheet, row, column);
    grid.styles[cell] = 0;
    grid.formulaIds[cell] = 0;
    grid.holds[cell] = (isRich ? undefined : HOLDS.get(type)) ?? Holds.Unknown;
    grid.numbers[cell] = type === 'n' || type === 'b' ? parseRaw(value) : grid.texts.push(resolveEscapes(value)) - 1;
  }
}

/** Loads the links that the grid's formulas use. One that is damaged, or past the room for so many cells, is left out. */
export async function loadLinks(
  file: Package,
  workbookPart: string,
  used: ReadonlySet<number>,
  grid: WorkbookGrid,
  cells: number,
): Promise<void> {
  const room = { cells };
  const seen = new Set<string>();
  for (const [index, part] of (await linkParts(file, workbookPart)).entries()) {
    if (!used.has(index + 1) || part === undefined || seen.has(part) || !file.zip.has(part)) continue;
    seen.add(part);
    try {
      await new LinkLoader(grid, `[${index + 1}]`, room).load(file, part);
    } catch (error) {
      // The formulas that read it are then listed as not checked.
      if (!(error instanceof FidelityError) || error.code === 'invalid-argument') throw error;
    }
  }
}
