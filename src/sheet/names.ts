// The names that a workbook gives to blocks of cells. Print titles and print areas are such names too.
import { parseRange, type Range, splitQualifiedRef } from '../cell/address.js';

export interface DefinedName {
  readonly name: string;
  /** Whether the name holds on one sheet only, so that other sheets may have it too. */
  readonly isLocal: boolean;
  /** That sheet. */
  readonly sheet: string | undefined;
  readonly formula: string;
  /** Empty if the name stands for a constant, a formula or a deleted block. */
  readonly areas: readonly { readonly sheet: string; readonly range: Range }[];
}

export const PRINT_TITLES = '_xlnm.Print_Titles';

const CELL = String.raw`\$?[A-Z]{1,3}\$?[1-9]\d{0,6}`;
const BLOCK = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?[1-9]\d{0,6}:\$?[1-9]\d{0,6}`;
const AREA = new RegExp(`((?:'(?:[^']|'')+'|[^'!,()[\\]]+)!(?:${BLOCK}))(?:,|$)`, 'gy');
/** Excel allows no longer formula. */
const LONGEST_FORMULA = 8192;

export function areasOf(formula: string): DefinedName['areas'] {
  const matches = formula.length > LONGEST_FORMULA ? [] : [...formula.matchAll(AREA)];
  if (matches.map(([text]) => text).join('') !== formula) return [];
  return matches.map(([, area = '']) => {
    const { sheet = '', ref } = splitQualifiedRef(area);
    return { sheet, range: parseRange(ref) };
  });
}
