// Tells a table of contents by what it points to, which is the same in every language.
import { foldName } from '../../text/names.js';
import { isProse } from '../profile.js';
import { isNumeric, labelOf, rowCount, type SketchCell } from '../sketch.js';
import type { FoundTable } from '../table.js';

/** A list may have so many rows for each sheet that it names, and so many more for a legend. */
const MOST_ROWS = { each: 3, more: 20 };
const LAST_PAGE = 2000;
const TITLE_WORDS = 3;
const WIDEST_NOTES = 3;
const LEADING_NUMBER = /^(?:\p{L}{1,10}[\s._]*)?(\d+(?:[._-]\d+)*)(?![\d,])/u;

/** `7.1` for `Table 7.1: Savings`, `7_1` and `T07-1`. */
const numberOf = (text: string): string | undefined =>
  LEADING_NUMBER.exec(text)?.[1]?.split(/\D/).map(Number).join('.');

const isTitle = ({ text }: SketchCell): boolean =>
  text.split(/\s+/).length >= TITLE_WORDS || /[\u3040-\ud7ff]{4}/.test(text);

/**
 * Whether a table lists the other sheets: it has no amounts, and it points to half of the sheets that follow it, or half
 * of its rows point to one. A row points to a sheet by its name, or by its number beside a title.
 */
export function listsSheets({ header, body }: FoundTable, sheet: string, names: readonly string[]): boolean {
  const others = names.filter((name) => name !== sheet);
  if (rowCount(body) > MOST_ROWS.each * others.length + MOST_ROWS.more) return false;
  const byName = new Map(others.map((name) => [foldName(name), name]));
  // `Sheet1` may have an item 2, which is no pointer to `Sheet2`.
  const byNumber = new Map(/\d/.test(sheet) ? [] : others.map((name) => [numberOf(name), name]));
  byNumber.delete(undefined);
  const targets: string[] = [];
  let page = 0;
  for (const { cells } of [...header, ...body]) {
    const hasTitle = cells.some(isTitle);
    const targetOf = (cell: SketchCell): string | undefined => {
      const label = labelOf(cell);
      const bare = label.replace(/^\d+[.)]\s+|\s*[:：].*|\s+[-–]\s.*/g, '');
      return (
        byName.get(foldName(label)) ??
        byName.get(foldName(bare)) ??
        (hasTitle ? byNumber.get(numberOf(label)) : undefined)
      );
    };
    targets.push(...new Set(cells.flatMap((cell) => targetOf(cell) ?? [])));
    const last = cells.findLast((cell, at) => at > 0 && cell.kind === 'number' && targetOf(cell) === undefined);
    if (last && !(Number.isInteger(last.number) && last.number >= page && last.number <= LAST_PAGE)) return false;
    page = last?.number ?? page;
  }
  const named = new Set(targets);
  // One name may be chance, such as the team `Sales`, unless it stands once and beside a title.
  const isLone =
    targets.length === 1 && body.some(({ cells }) => cells.some(isTitle) && byName.has(foldName(cells[0]?.text ?? '')));
  const following = names.length - 1 - names.indexOf(sheet);
  return (
    (named.size > 1 || isLone) &&
    2 * named.size >= Math.min(following, body.length) &&
    targets.length <= MOST_ROWS.each * named.size
  );
}

/** Such as the notes that follow a table of contents. */
export function listsNotes({ body, names }: FoundTable): boolean {
  return (
    names.labels.size <= WIDEST_NOTES && isProse(body) && !body.some(({ cells }) => cells.slice(1).some(isNumeric))
  );
}
