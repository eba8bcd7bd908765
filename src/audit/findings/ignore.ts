// The findings that a user does not want to hear of: by kind, by sheet or by range.
import { contains, parseRange, type Range, splitQualifiedRef, WHOLE_SHEET } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import type { Sheet } from '../../sheet/sheets.js';
import { type FindingKind, KINDS } from '../kinds.js';

export type IsIgnored = (kind: FindingKind, sheet: string, row: number, column: number) => boolean;

/** A lone `C` or `7` could be a sheet's name, so a whole column or row needs its colon. */
const RANGE = /^\$?[A-Z]{1,3}\$?\d+$|^[$A-Z\d]+:[$A-Z\d]+$/i;

/** Whether an entry can only be the bare name of a sheet. */
export const isSheetName = (entry: string): boolean =>
  !Object.hasOwn(KINDS, entry) && !entry.includes('!') && !RANGE.test(entry);

/** A sheet that is named before a `!` need not exist, so that one list can serve for many workbooks. */
export function ignoring(entries: readonly string[], sheets: readonly Sheet[]): IsIgnored {
  if (!Array.isArray(entries) || entries.some((entry) => typeof entry !== 'string'))
    throw new FidelityError('invalid-argument', 'the `ignore` option must be a list of kinds, sheets and ranges');
  const named = (wanted: string): string | undefined =>
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.name;
  const kinds = new Set(entries.filter((entry) => Object.hasOwn(KINDS, entry)));
  const blocks = entries.flatMap((entry): { sheet: string | undefined; range: Range }[] => {
    if (kinds.has(entry)) return [];
    if (named(entry) !== undefined) return [{ sheet: named(entry), range: WHOLE_SHEET }];
    if (isSheetName(entry)) {
      const choices = `the kinds are ${Object.keys(KINDS).join(', ')}`;
      throw new FidelityError(
        'invalid-argument',
        `the \`ignore\` option has ${quote(entry)}, which is no kind, sheet or range; ${choices}`,
      );
    }
    const { sheet, ref } = splitQualifiedRef(entry);
    const range = parseRange(ref || undefined);
    return sheet !== undefined && named(sheet) === undefined ? [] : [{ sheet: sheet && named(sheet), range }];
  });
  return (kind, sheet, row, column) =>
    kinds.has(kind) || blocks.some((block) => (block.sheet ?? sheet) === sheet && contains(block.range, row, column));
}
