import { FidelityError, quote } from '../errors.js';

/** A sheet that holds cells. */
export interface Sheet {
  readonly name: string;
  readonly visibility: 'visible' | 'hidden' | 'veryHidden';
}

/** A workbook's tabs, which include the sheets that hold only a chart. */
export interface Tabs {
  readonly all: readonly Sheet[];
  /** The one that was in front when the workbook was saved. */
  readonly active: Sheet | undefined;
}

/** Finds a sheet by name (in any case, as in Excel) or by index from 0. The default is the first visible one. */
export function findSheet<Found extends Sheet>(sheets: readonly Found[], wanted: string | number | undefined): Found {
  let found = sheets.find(({ visibility }) => visibility === 'visible') ?? sheets[0];
  if (typeof wanted === 'number') found = sheets[wanted];
  else if (wanted !== undefined) {
    const folded = String(wanted).toLowerCase();
    found = sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => name.toLowerCase() === folded);
  }
  if (found) return found;
  const asked = typeof wanted === 'string' ? `named ${quote(wanted)}` : `at index ${wanted ?? 0}`;
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  const message = names
    ? `there is no sheet ${asked}; the sheets are ${names}`
    : 'the workbook has no sheet with cells';
  throw new FidelityError('sheet-not-found', message, typeof wanted === 'string' ? { sheet: wanted } : {});
}
