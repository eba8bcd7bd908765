// Whether two formulas differ only in that their references followed rows, columns and sheets to new places.
import { parseA1Ref, type RangeA1, type Token, tokenize, tokenTypes } from '@borgar/fx';
import { LAST_COLUMN, LAST_ROW } from '../../cell/address.js';

/** What became of the rows, or of the columns, of a sheet. Lines count from 1. */
export interface LineMoves {
  /** The new number of a line, or 0 if it is gone. */
  after(line: number): number;
  /** Whether the edge after the old line `from` may now be the edge after line `to`. */
  keepsEdge(from: number, to: number): boolean;
}

export interface SheetMoves {
  /** The sheet's new name. */
  readonly after: string;
  readonly rows: LineMoves;
  readonly columns: LineMoves;
}

/** The moves of each sheet, by its old name in lower case. */
export type Moves = ReadonlyMap<string, SheetMoves>;

interface PlacedFormula {
  readonly formula: string | undefined;
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

const SIDES = [
  { side: 'top', axis: 'row', isStart: true },
  { side: 'bottom', axis: 'row', isStart: false },
  { side: 'left', axis: 'column', isStart: true },
  { side: 'right', axis: 'column', isStart: false },
] as const;

function isSameBlock(
  old: RangeA1,
  now: RangeA1,
  before: PlacedFormula,
  after: PlacedFormula,
  sheet?: SheetMoves,
): boolean {
  return SIDES.every(({ side, axis, isStart }) => {
    const isFixed = old[`$${side}`];
    if (isFixed !== now[`$${side}`] || old.trim !== now.trim) return false;
    // The parser counts from 0, and a whole column has no top or bottom.
    const [from, to] = [(old[side] ?? -1) + 1, (now[side] ?? -1) + 1];
    if (!sheet || from === 0 || to === 0) return from === to;
    const [lines, last] = axis === 'row' ? [sheet.rows, LAST_ROW] : [sheet.columns, LAST_COLUMN];
    if (lines.after(from) === to || (from === last && to === last)) return true;
    // A running balance refers to the line before it, whichever that is after a sort or an insertion.
    const distance = from - before[axis];
    if (!isFixed && sheet.after === after.sheet && Math.abs(distance) <= 1 && distance === to - after[axis])
      return true;
    return isStart ? lines.keepsEdge(from - 1, to - 1) : lines.keepsEdge(from, to);
  });
}

/** `sheets` is one name, or a span such as `Jan:Mar`. */
function isSameSheet(sheets: string, now: string, moves: Moves): boolean {
  const renamed = sheets.split(':').map((name) => moves.get(name.toLowerCase())?.after ?? name);
  return renamed.join(':').toLowerCase() === now.toLowerCase();
}

const isSheetName = ({ type }: Token): boolean => type === tokenTypes.CONTEXT || type === tokenTypes.CONTEXT_QUOTE;
const unquoted = ({ value }: Token): string => value.replace(/^'|'$/g, '').replaceAll("''", "'");
const referenceIn = ({ type, value }: Token): ReturnType<typeof parseA1Ref> =>
  type.startsWith(tokenTypes.REF_RANGE) ? parseA1Ref(value) : undefined;

function isSameToken(left: Token, right: Token, before: PlacedFormula, after: PlacedFormula, moves: Moves): boolean {
  // A sheet's name stands alone before #REF!.
  if (isSheetName(left) && isSheetName(right)) return isSameSheet(unquoted(left), unquoted(right), moves);
  const [old, now] = [referenceIn(left), referenceIn(right)];
  // With two parts before it, a reference leads into another workbook.
  if (!old || !now || old.context?.[1] !== undefined || now.context?.[1] !== undefined)
    return left.value === right.value;
  const sheet = old.context?.[0] ?? before.sheet;
  if (!isSameSheet(sheet, now.context?.[0] ?? after.sheet, moves)) return false;
  if ('range' in old && 'range' in now) {
    // A reference to a span of sheets stays where it is, unless they were all edited together.
    const names = new Set([sheet, sheet.split(':')[0] as string]);
    return [...names].some((name) => isSameBlock(old.range, now.range, before, after, moves.get(name.toLowerCase())));
  }
  return 'name' in old && 'name' in now && old.name === now.name;
}

/** The same text is another formula if the cells that it referred to have moved away. */
export function isSameFormula(before: PlacedFormula, after: PlacedFormula, moves: Moves): boolean {
  const [old, now] = [before.formula, after.formula];
  if (old === undefined || now === undefined || moves.size === 0) return old === now;
  const [left, right] = [tokenize(old), tokenize(now)];
  return (
    left.length === right.length &&
    left.every((token, index) => isSameToken(token, right[index] as Token, before, after, moves))
  );
}
