// Reads what a sheet has beside its cells. Rules and links need the formula parser, so they are loaded later still.
import { type Address, contains, overlap, placeKey } from '../../cell/address.js';
import { quote } from '../../errors.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import { findSheet } from '../../sheet/sheets.js';
import { XlsxBook } from '../../xlsx/book.js';
import { BLOCK, rangesOf } from '../../xlsx/conditional/blocks.js';
import type { Rule } from '../../xlsx/conditional/rules.js';
import { readControls } from '../../xlsx/drawings/controls.js';
import { readDrawings } from '../../xlsx/drawings/drawings.js';
import type { Drawing } from '../../xlsx/drawings/types.js';
import { type CellNote, readNotes } from '../../xlsx/notes.js';
import { isFaultOfFile, readRelationships } from '../../xlsx/package.js';
import type { XmlElement } from '../../xml/element.js';
import type { DrawnSheet, Extras, Surroundings } from '../sheet/extras.js';
import { type Omission, omission } from '../sheet/omissions.js';
import type { Plan } from '../sheet/plan.js';
import { Drawings, refusedPictures } from './drawings.js';

export * from '../../first-load.js';
export { TableStyles } from '../../sheet/table-styles.js';

const NOTE_SIGN: Plan = {
  tag: 'span',
  attributes: { role: 'img', 'aria-label': 'note' },
  css: 'position:absolute;top:0;inset-inline-end:0;border:3px solid transparent;border-top-color:#d1261c;border-inline-end-color:#d1261c;forced-color-adjust:none',
};

/** Reads a part that the cells can be drawn without, so that a damaged one is only left out. */
type Attempt = <Result>(kind: Omission['kind'], read: () => Promise<Result>) => Promise<Result | undefined>;

async function readRelated(
  reader: XlsxBook,
  part: string,
  elements: readonly XmlElement[],
  attempt: Attempt,
): Promise<{ notes: CellNote[]; drawings: Drawing[] }> {
  const { file } = reader.parts;
  const related = await attempt('object', () => readRelationships(file, part));
  const partOf = (name: string): string | undefined =>
    related?.get(elements.find((element) => element.name === name)?.attribute(':id') ?? '')?.part;
  const drawing = partOf('drawing');
  const legacy = partOf('legacyDrawing');
  const styleSheet = await reader.styleSheet();
  const notes = (await attempt('note', () => readNotes(file, [...(related?.values() ?? [])]))) ?? [];
  // Excel's old drawing format is not always XML, and where there are notes it most likely holds only their boxes.
  const readOld = (name: string): Promise<Drawing[]> =>
    readControls(file, name).catch((error) => (notes.length > 0 && isFaultOfFile(error) ? [] : Promise.reject(error)));
  const figures = drawing && (await attempt('object', () => readDrawings(file, drawing, styleSheet)));
  const controls = legacy && (await attempt('control', () => readOld(legacy)));
  return { notes, drawings: [...(figures || []), ...(controls || [])] };
}

/** `elements` are those that follow the sheet's cells, and `scanned` has those cells if all were read. */
export async function readExtras(
  reader: Book,
  sheet: DrawnSheet,
  elements: readonly XmlElement[],
  scanned: readonly CellBatch[] | undefined,
  { reaches, page }: Surroundings,
): Promise<Extras | undefined> {
  if (!(reader instanceof XlsxBook)) return undefined;
  const { name, range } = sheet;
  const { part = '' } = findSheet(reader.parts.manifest.sheets, name);
  const named = (wanted: string): XmlElement[] => elements.filter((element) => element.name === wanted);
  const omitted = named('picture').map(() => omission('background', name));
  for (const area of named('sparkline').flatMap(rangesOf))
    if (overlap(area, range)) omitted.push(omission('sparkline', name, area));
  const attempt: Attempt = (kind, read) =>
    read().catch((error) => {
      if (!isFaultOfFile(error)) throw error;
      const message = `sheet ${quote(name)}: ${error.message}; what that part holds is not drawn`;
      reader.warn({ code: 'irregular', sheet: name, part: error.part, message });
      omitted.push(omission(kind, name));
      return undefined;
    });

  const related = await readRelated(reader, part, elements, attempt);
  const refused = page ? await refusedPictures(related.drawings, page) : new Set<string>();
  const drawings = new Drawings(sheet, related.drawings, refused);
  for (const each of drawings.omitted) omitted.push(each);
  const noted = related.notes.filter(({ row, column }) => contains(range, row, column));
  const notes = new Map(noted.map((note) => [placeKey(note), note.text]));

  const unknown = new Set<Rule>();
  const onUnknown = (rule: Rule): void => {
    if (!unknown.has(rule)) omitted.push(omission('conditional-format', name, rule.bounds, rule.formula));
    unknown.add(rule);
  };
  const blocks = named(BLOCK);
  const looks =
    blocks.length > 0
      ? await (await import('./formulas.js')).ConditionalLooks.open(reader, sheet, blocks, scanned, onUnknown)
      : undefined;
  const links =
    reaches &&
    (await attempt('object', async () =>
      (await import('./formulas.js')).Links.open(reader, sheet, part, named('hyperlink'), reaches),
    ));

  const further = (a: Address, b: Address): Address => ({
    row: Math.max(a.row, b.row),
    column: Math.max(a.column, b.column),
  });
  return {
    omitted,
    reach: [...noted, ...drawings.ends].reduce(further, { row: 0, column: 0 }),
    overlays: () => drawings.overlays(),
    styleAt: (place, own) => looks?.styleAt(place, own) ?? own,
    decorAt(place, cell) {
      const gauges = looks?.decorAt(place, sheet.styleAt(place.row, place.column));
      const link = links?.decorAt(place, cell);
      const note = notes.get(placeKey(place));
      const signs = note ? [...(gauges?.signs ?? []), NOTE_SIGN] : gauges?.signs;
      return gauges || link || note ? { ...gauges, ...link, note, signs } : undefined;
    },
  };
}
