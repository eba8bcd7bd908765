// A cell that does not fit its column.
import { qualifiedRef } from '../../cell/address.js';
import { overlongInteger } from '../../cell/precision.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote } from '../../errors.js';
import { plainText } from '../../number/layout.js';
import type { Misfit } from '../../text/misfit.js';
import type { OutputColumn } from '../batch.js';
import { textView } from './views.js';

/** A cell that does not fit its column of a schema. Match on `code`: messages may change. */
export interface Problem {
  readonly sheet: string;
  readonly ref: string;
  /** From 1. */
  readonly row: number;
  /** The column's key in the schema. */
  readonly key: string;
  readonly code: 'wrong-type' | 'ambiguous' | 'missing' | 'error-cell';
  /** What the cell holds, as its `text` view with every digit. Absent if it is empty. */
  readonly text?: string;
  /** Names the cell, what was there and what was wanted. */
  readonly message: string;
}

const LONGEST_NUMBER = 40;

/** A batch gives a formula with no cached result as an error with no name. */
export const isUncached = (cell: Cell): boolean => cell.type === 'error' && cell.value === '';

/** The `text` view, but with every digit of an identifier that is longer than Excel keeps. */
export function fullText(cell: Cell): string {
  const written = cell.type === 'number' && overlongInteger(cell);
  return written ? plainText(written) : textView(cell);
}

/** What a cell holds, in the words of a message: `holds the text "about 5"`. */
export function holding(cell: Cell | undefined): string {
  if (!cell) return 'is empty';
  if (isUncached(cell)) return 'holds a formula with no cached result';
  if (cell.type === 'string' || cell.type === 'error')
    return `holds the ${cell.type === 'string' ? 'text' : 'error'} ${quote(cell.value)}`;
  if (cell.type === 'date') return `holds the date or time ${quote(cell.value)}`;
  const text = fullText(cell);
  return `holds the ${cell.type} ${text.length > LONGEST_NUMBER ? cell.raw : text}`;
}

export function problemOf(
  { sheet, ref, row }: Pick<Problem, 'sheet' | 'ref' | 'row'>,
  cell: Cell | undefined,
  { key, type }: OutputColumn,
  { code, reason }: Misfit,
): Problem {
  const wanted = `${quote(key)} ${code === 'missing' ? 'requires' : 'wants'} a value of type ${type}`;
  const message = `${qualifiedRef(sheet, ref)} ${holding(cell)}, but ${wanted}${reason && `: ${reason}`}`;
  const text = cell && fullText(cell);
  return { sheet, ref, row, key, code, ...(text && { text }), message };
}

export const problemError = ({ message, sheet, ref }: Problem): FidelityError =>
  new FidelityError('invalid-value', message, { sheet, ref });
