// Rows as the finder sees them: what kind of thing each cell holds, and how it looks. Blank cells are left out.
import type { Range } from '../cell/address.js';
import type { Format } from '../format/compile.js';
import { Ascii } from '../number/ascii.js';
import { digitsToNumber } from '../number/digits.js';
import type { ExactSum } from '../number/sum.js';
import { type CellBatch, Kind, Trait } from '../sheet/batch.js';
import { type Look, PLAIN_LOOK } from '../sheet/looks.js';
import type { Run } from '../sheet/runs.js';
import { amountOf } from '../text/amount.js';
import { readTypedDay } from '../text/date.js';
import { Misfit } from '../text/misfit.js';

/** A `filler` stands for a missing value, as `-` and `n/a` do. A `code` is a boolean, or digits such as `007`. Numbers and dates may be typed as text. */
export type CellKind = 'text' | 'filler' | 'number' | 'year' | 'date' | 'code';

export interface SketchCell {
  readonly column: number;
  readonly kind: CellKind;
  /** The number or the serial date; otherwise NaN. */
  readonly number: number;
  /** Trimmed. It is empty for a stored number, whose display is made only if it is needed. */
  readonly text: string;
  readonly format: Format;
  /** Its indent includes the spaces that the text starts with. */
  readonly look: Look;
  readonly formula: string | undefined;
  /** Of a cell that stands for many: their sum, and whether any of them `isVague`. */
  readonly folded?: { readonly sum: ExactSum; readonly isVague: boolean };
}

export interface SketchRow {
  readonly number: number;
  /** The same as `number`, unless this stands for many rows of a long sheet. Its cells then hold their sums. */
  readonly last: number;
  /** How many rows it stands for. */
  readonly count: number;
  /** How many cells such a row has. */
  readonly width: number;
  readonly cells: readonly SketchCell[];
}

const YEARS = { first: 1900, last: 2100 };
const FILLER = /^(?:[-–—−.…:*?/×·•●]{1,4}|n\.?\/?[ad]\.?|nan|null|nil|none|tb[acd]|[[(](?:[a-z]|n\/?a)[\])]|<\w+>)$/i;

/** A day has a whole year, or slashes. So a section's number such as `1.2.10` is none. */
const MAY_BE_DAY =
  /^(?=.{6,20}$)(?:\d{4}\D+\d\d?\D+\d|\d\d?\D+\w+\W+\d{4}$|\p{L}+\W+\d\d?\D+\d{4}$|\d\d?\/\d\d?\/\d\d$)/u;

export const isFiller = (text: string): boolean => FILLER.test(text);

function numberKind(number: number): CellKind {
  return Number.isInteger(number) && number >= YEARS.first && number <= YEARS.last ? 'year' : 'number';
}

/** By the spelling of a text with 1 for each number and 2001 for a year, whether it is a day. Reading each would be slow. */
const daySpellings = new Map<string, boolean>();
const MOST_SPELLINGS = 1000;

function isTypedDay(text: string): boolean {
  if (!MAY_BE_DAY.test(text)) return false;
  const spelling = text.replace(/\d+/g, (digits) => (digits.length === 4 ? '2001' : digits.length > 2 ? digits : '01'));
  const known = daySpellings.get(spelling);
  if (known !== undefined) return known;
  const day = readTypedDay(spelling, undefined);
  const isDay = !(day instanceof Misfit) || day.code === 'ambiguous';
  if (daySpellings.size < MOST_SPELLINGS) daySpellings.set(spelling, isDay);
  return isDay;
}

function textKind(text: string): CellKind {
  return isFiller(text) ? 'filler' : /^\d+$/.test(text) ? 'code' : isTypedDay(text) ? 'date' : 'text';
}

export function sketchCell(batch: CellBatch, cell: number, looks: readonly Look[]): SketchCell | undefined {
  const format = batch.format(cell);
  const stored = batch.kind(cell);
  let look = looks[batch.style(cell)] ?? PLAIN_LOOK;
  let kind: CellKind;
  let number = Number.NaN;
  let text = '';
  if (stored === Kind.Number) {
    number = batch.number(cell);
    kind = format.showsDates ? 'date' : numberKind(number);
  } else if (stored === Kind.String || stored === Kind.SharedString) {
    const { value, raw } = batch.text(cell);
    text = value.trim();
    if (text === '') return undefined;
    const spaces = raw.length - raw.trimStart().length;
    if (spaces > 0) look = { ...look, indent: look.indent + spaces };
    const amount = amountOf(text);
    if (!amount) kind = textKind(text);
    else {
      number = digitsToNumber(amount.digits);
      kind = amount.mayBeYear ? numberKind(number) : 'number';
    }
  } else if (batch.hasValue(cell)) {
    text = batch.cell(cell).display.trim();
    kind = stored === Kind.IsoDate ? 'date' : stored === Kind.Boolean ? 'code' : 'filler';
  } else return undefined;
  const formula = stored === Kind.Number && batch.has(cell, Trait.Formula) ? batch.cell(cell).formula : undefined;
  return { column: batch.column(cell), kind, number, text, format, look, formula };
}

/** Whether a cell shows nothing. Most texts start with a byte that settles it, and are not unpacked. */
export function isBlank(batch: CellBatch, cell: number): boolean {
  const kind = batch.kind(cell);
  if (kind !== Kind.String && kind !== Kind.SharedString) return kind === Kind.Uncached;
  const from = batch.textFrom(cell);
  const first = from < batch.textTo(cell) ? (batch.textList(cell).bytes[from] as number) : Ascii.Space;
  return (first <= Ascii.Space || first > Ascii.Last) && batch.text(cell).value.trim() === '';
}

/** The row whose cells run from `from` up to `end`, if it has any within the range. */
export function sketchRow(
  batch: CellBatch,
  from: number,
  end: number,
  range: Range,
  looks: readonly Look[],
): SketchRow | undefined {
  const number = batch.row(from);
  if (number < range.top || number > range.bottom) return undefined;
  const cells: SketchCell[] = [];
  for (let cell = from; cell < end; cell++) {
    const column = batch.column(cell);
    const sketched = column >= range.left && column <= range.right && sketchCell(batch, cell, looks);
    if (sketched) cells.push(sketched);
  }
  return cells.length > 0 ? { number, last: number, count: 1, width: cells.length, cells } : undefined;
}

/** The rows with only the cells that `keeps` picks. */
export function cropRows(rows: readonly SketchRow[], keeps: (row: number, column: number) => boolean): SketchRow[] {
  return rows.flatMap((row) => {
    const cells = row.cells.filter(({ column }) => keeps(row.number, column));
    if (cells.length === row.cells.length) return row;
    return cells.length > 0 ? { ...row, cells, width: Math.min(row.width, cells.length) } : [];
  });
}

/** What the cell shows. */
export function labelOf({ text, format, number }: SketchCell): string {
  return text || format.text(number).trim();
}

export const isValue = ({ kind }: SketchCell): boolean => kind !== 'text' && kind !== 'filler';

/** An amount of 2,000 is sketched as a year, so a year may be added up too. */
export const isNumeric = ({ kind }: SketchCell): boolean => kind === 'number' || kind === 'year';

/** A dash stands for nothing. Any other mark may stand for an amount that is withheld. */
export const isNil = ({ kind, text }: SketchCell): boolean => kind === 'filler' && /^(?:[-–—−]+|nil)$/i.test(text);

/** Whether a cell among amounts leaves their sum open: it is a mark, or a typed `1.234` that may be a thousand. */
export function isVague(cell: SketchCell): boolean {
  if (cell.folded) return cell.folded.isVague;
  if (!isNumeric(cell)) return !isNil(cell);
  return !Number.isInteger(cell.number) && otherReading(cell) !== undefined;
}

/** What a typed `1.234` or `1,234` is where the comma is the decimal mark. */
function otherReading(cell: SketchCell): number | undefined {
  const other = cell.text !== '' && isNumeric(cell) && amountOf(cell.text)?.other;
  return other ? digitsToNumber(other) : undefined;
}

/** The rows with such amounts read in that way, or undefined if they have none. */
export function withDecimalCommas(rows: readonly SketchRow[]): SketchRow[] | undefined {
  if (!rows.some(({ cells }) => cells.some((cell) => otherReading(cell) !== undefined))) return undefined;
  const reread = (cell: SketchCell): SketchCell => ({ ...cell, number: otherReading(cell) ?? cell.number });
  return rows.map((row) => ({ ...row, cells: row.cells.map(reread) }));
}

/** Adds a cell's amount, or those of all the cells that it stands for. */
export function addAmount(sum: ExactSum, cell: SketchCell): void {
  if (cell.folded) sum.addSum(cell.folded.sum);
  else if (isNumeric(cell)) sum.add(cell.number);
}

export const firstCell = ({ cells }: SketchRow): SketchCell => cells[0] as SketchCell;

export const lastCell = ({ cells }: SketchRow): SketchCell => cells.at(-1) as SketchCell;

/** The empty rows between two rows. */
export const gapBetween = (upper: SketchRow, lower: SketchRow): number => lower.number - upper.last - 1;

/** The columns in which any of the rows has a cell, in order. */
export function columnsOf(rows: readonly SketchRow[]): number[] {
  const columns = new Set<number>();
  for (const { cells } of rows) for (const { column } of cells) columns.add(column);
  return [...columns].sort((a, b) => a - b);
}

export const runOf = ({ number, last }: SketchRow): Run => [number, last];

export const rowCount = (rows: readonly SketchRow[]): number => rows.reduce((sum, { count }) => sum + count, 0);

/** Whether a row is bold or filled where another is not. */
export function standsOut(row: SketchRow, other: SketchRow): boolean {
  const look = lastCell(row).look;
  const usual = lastCell(other).look;
  return (look.isBold && !usual.isBold) || (look.fill !== 0 && look.fill !== usual.fill);
}
