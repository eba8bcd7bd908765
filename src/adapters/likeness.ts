// When a host's value or name stands for the file's, and when two of the file's cells can be taken for each other.
import { rawText } from '../cell/inspect.js';
import { overlongInteger } from '../cell/precision.js';
import type { Cell } from '../cell/types.js';
import { resolveEscapes } from '../sheet/escapes.js';
import type { HeldValue } from './host.js';

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function decodeOnce(text: string): string {
  return resolveEscapes(text).replace(/&(?:(lt|gt|amp|quot|apos)|#(\d+|x[\da-f]+));/gi, (_, name, number) =>
    name ? (ENTITIES[name.toLowerCase()] as string) : String.fromCharCode(Number(`0${number}`)),
  );
}

/** Hosts decode escapes and entities once too often or too seldom, and differ on line ends. */
function plainText(text: string): string {
  let plain = text;
  for (let round = 0; round < 3; round++) plain = decodeOnce(plain);
  // SheetJS keeps 16 bits of a character that is written as a number.
  const narrow = (wide: string): string => String.fromCharCode(wide.codePointAt(0) as number);
  return plain.replace(/[\r\n]+/g, '\n').replace(/[\u{10000}-\u{10ffff}]/gu, narrow);
}

/** Whether `held` is a host's spelling of a text, or of a sheet's name. */
export const sameText = (held: string, own: string): boolean => held === own || plainText(held) === plainText(own);

/** Whether a host's value is the cell's, for all but Dates and `t="d"` cells. */
export function fitsPlainly(value: HeldValue, cell: Cell): boolean {
  if ('stored' in cell) return value === cell.stored || value === cell.value;
  if (cell.type === 'boolean') return value === cell.value;
  const texts = [cell.raw, cell.value];
  if (cell.type === 'error') return typeof value === 'object' && 'error' in value && texts.includes(value.error);
  if (value === undefined) return cell.raw.trim() === '';
  return typeof value === 'string' && texts.some((text) => sameText(value, text));
}

/** Whether the file spells this date in ISO 8601 and not as a serial. */
export function isIsoCell(cell: Cell): boolean {
  return cell.type === 'date' && Number(cell.raw) !== cell.stored;
}

export const isLongInteger = (cell: Cell): boolean => cell.type === 'number' && Boolean(overlongInteger(cell));

/** Whether the file has digits of a whole number that its double lacks. */
export const outrunsDouble = (cell: Cell): boolean =>
  cell.type === 'number' && isLongInteger(cell) && cell.raw !== rawText(cell.stored);

/** Equal for cells that a host may hold as one value. exceljs keeps only the year of an ISO date. */
export function likenessOf(cell: Cell): unknown {
  if (isIsoCell(cell)) return `year ${Number.parseFloat(cell.raw)}`;
  if (isLongInteger(cell)) return cell.value;
  return 'stored' in cell ? cell.stored : `${cell.type} ${cell.raw}`;
}

/** Whether it makes no difference which of two cells is taken. */
export const areAlike = (a: Cell, b: Cell): boolean =>
  a.raw === b.raw && a.type === b.type && a.format === b.format && a.formula === b.formula;
