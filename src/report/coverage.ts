// What an audit has checked, and where and why it has not, in plain words.
import type { AuditReport, UncheckedResults } from '../audit/report.js';
import { qualifiedRef } from '../cell/address.js';
import { count, counted, listed } from '../words.js';

type Reason = UncheckedResults['reason'];

/** Each follows "because". `names` are those of the functions, and `many` is whether there are several. */
const WHY: Readonly<Record<Reason, (names: string, many: boolean) => string>> = {
  function: (names) => `we do not calculate ${names}`,
  volatile: (names, many) => `${names} ${many ? 'change' : 'changes'} at each calculation`,
  link: () => 'the file has no sound copy of the cells in another workbook',
  circular: () => 'there is a circular reference',
  'no-result': () => 'the file has no value for a formula or an input',
  limit: () => 'that would take too much memory or time',
  uncertain: () => 'we are not sure what Excel gives',
};

/** The file stores a data table as a call, which no one has typed. */
const spokenName = (uses: string): string => (uses === 'TABLE' ? 'data tables' : uses);

/** With so many lines, four fixes still fit on a screen. */
const MOST = { lines: 3, places: 2, names: 3 };

export const cellsIn = (blocks: readonly UncheckedResults[]): number =>
  blocks.reduce((sum, { cells }) => sum + cells, 0);

const firstOf = (items: readonly string[], most: number, noun: string): string =>
  listed(items.length > most ? [...items.slice(0, most), counted(items.length - most, `more ${noun}`)] : items);

function lineOf(blocks: readonly UncheckedResults[]): string {
  const largest = blocks.toSorted((a, b) => b.cells - a.cells);
  const places = firstOf(
    largest.map(({ sheet, range }) => qualifiedRef(sheet, range)),
    MOST.places,
    'place',
  );
  const reasons = [...new Set(largest.map(({ reason }) => reason))].map((reason) => {
    const names = new Set(largest.flatMap((block) => (block.reason === reason && block.uses) || []));
    return WHY[reason](firstOf([...names].map(spokenName), MOST.names, 'function') || 'a function', names.size > 1);
  });
  return `Not checked: ${counted(cellsIn(blocks), 'result')} in ${places}, because ${reasons.join(', or ')}.`;
}

/** A line for each block of results that were not checked, unless the notes name them all. */
export const uncheckedLines = ({ replay: { unchecked } }: AuditReport): string[] =>
  unchecked.length > MOST.places ? unchecked.map((block) => lineOf([block])) : [];

/** One line for what was checked, and then one for each reason why a result was not. The rarest reasons share a line. */
export function coverageNotes({ replay: { formulas, unchecked }, sheets }: AuditReport): string[] {
  const cells = counted(
    sheets.reduce((sum, sheet) => sum + sheet.cells, 0),
    'cell',
  );
  const checked = formulas - cellsIn(unchecked);
  const results = `${checked === formulas ? '' : `${count(checked)} of `}${counted(formulas, 'formula result')}`;
  const opening =
    formulas === 0
      ? `Checked ${cells}.`
      : `Checked ${cells}, and ${results} against ${formulas === 1 ? 'its' : 'their'} inputs. The model's logic was not reviewed.`;
  const groups = Object.keys(WHY)
    .map((reason) => unchecked.filter((block) => block.reason === reason))
    .sort((a, b) => cellsIn(b) - cellsIn(a));
  const lines = [...groups.slice(0, MOST.lines - 1), groups.slice(MOST.lines - 1).flat()];
  return [opening, ...lines.filter(({ length }) => length > 0).map(lineOf)];
}
