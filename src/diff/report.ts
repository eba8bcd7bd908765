// The result of a comparison, as plain JSON.
import type { Cell } from '../cell/types.js';
import type { Warning } from '../errors.js';

/**
 * The first five are real changes. `invisible`: the same 15 digits, written or stored differently. `formula`: the same
 * result from another formula. `format`: the same value under another format.
 */
export type DifferenceKind =
  'sheet-added' | 'sheet-removed' | 'changed' | 'added' | 'removed' | 'formula' | 'format' | 'invisible';

export type LineKind = `${'row' | 'column'}-${'added' | 'removed' | 'moved'}`;

/**
 * The kinds of a comparison with `align`, `key` or `tolerance`.
 * Of the further ones, `tolerated` and `name-changed` are no real change.
 */
export type AnyDifferenceKind = DifferenceKind | 'sheet-renamed' | 'name-changed' | LineKind | 'tolerated';

/** One side of a difference. A formula with no cached result is an `error` whose text is empty. */
export type CellSnapshot = Pick<Cell, 'type' | 'raw' | 'formulaBar' | 'display' | 'format'> & { formula?: string };

export const isUncached = ({ type, raw }: Pick<Cell, 'type' | 'raw'>): boolean => type === 'error' && raw === '';

/** A cell, a row or a column that differs; or, without `ref`, a whole sheet or a defined name. */
export interface Difference<Kind extends AnyDifferenceKind = DifferenceKind> {
  kind: Kind;
  /** The name in the second workbook, if the sheet is there. For a defined name of the whole workbook it is empty. */
  sheet: string;
  /** Such as `B5`, the row `5:5` or the column `B:B`. It is the place in the first workbook only for what was removed. */
  ref?: string;
  /** The name and the place in the first workbook, where they are not `sheet` and `ref`. */
  beforeSheet?: string;
  beforeRef?: string;
  /** What the row and the column are called, if that could be inferred. */
  label?: string;
  header?: string;
  before?: CellSnapshot;
  after?: CellSnapshot;
  /** For `name-changed`: the defined name, and what it stands for in each workbook that has it, without the `=`. */
  name?: string;
  definition?: { before?: string; after?: string };
  /** The formula of the cell or the name was changed, typed over, added or removed. */
  formulaChanged?: true;
  /** The first values of a row or a column, as displayed. */
  values?: string[];
}

/** The result of `diffWorkbooks`. It is plain JSON. */
export interface DiffReport<Kind extends AnyDifferenceKind = DifferenceKind> {
  version: 1;
  /** How many of the differences are real changes. */
  realChanges: number;
  /** How many of the differences, of any kind, have `formulaChanged`. Reports that were stored earlier lack it. */
  formulaChanges?: number;
  /** All differences, by kind. */
  counts: Record<Kind, number>;
  /** The first of each kind, in sheet order. With `align`, edited cells are kept rather than recalculated ones. */
  differences: Difference<Kind>[];
  /** What the reader noticed in either file, up to 100 of each code. */
  warnings: Warning[];
}

export const PLAIN_KINDS: readonly DifferenceKind[] = [
  'sheet-added',
  'sheet-removed',
  'changed',
  'added',
  'removed',
  'formula',
  'format',
  'invisible',
];

export const ALL_KINDS: readonly AnyDifferenceKind[] = [
  'sheet-added',
  'sheet-removed',
  'sheet-renamed',
  'name-changed',
  'column-added',
  'column-removed',
  'column-moved',
  'row-added',
  'row-removed',
  'row-moved',
  'changed',
  'added',
  'removed',
  'formula',
  'format',
  'tolerated',
  'invisible',
];

const UNREAL: readonly AnyDifferenceKind[] = ['name-changed', 'formula', 'format', 'tolerated', 'invisible'];

export const isReal = (kind: AnyDifferenceKind): boolean => !UNREAL.includes(kind);
