// What a cell's text looks like in the room that it has.
import { formatOf } from '../../cell/cell.js';
import type { Cell, NumberCell } from '../../cell/types.js';
import { cachedFormat, type Format, type FormatParts } from '../../format/compile.js';
import type { FormatPart } from '../../format/parts.js';
import type { CellStyle, TextRun } from '../../sheet/looks.js';
import { partsOf } from '../render.js';
import { type Align, STACKED, textColor } from './css.js';
import type { DrawnStyle } from './extras.js';
import { MARGINS, type Ruler } from './ruler.js';

export interface Piece extends FormatPart {
  /** In pixels. For a fill it is that of one character. */
  readonly width: number;
  /** The same text, if it has several fonts. */
  readonly runs?: readonly TextRun[];
}

export interface Content {
  readonly pieces: readonly Piece[];
  readonly color: string;
  /** Then the colour may be all that tells a negative number. */
  readonly isColorOfFormat: boolean;
  readonly align: Align;
  readonly wraps: boolean;
  readonly isRightToLeft: boolean;
  /** In pixels, at the side that the text is aligned to. */
  readonly indent: number;
  /** The width of a column that would just hold the text. */
  readonly width: number;
  /** Below 1 for text that shrinks to fit. */
  readonly scale: number;
  /** Whether the column is too narrow for the cell's `display`. */
  readonly isCut: boolean;
}

const BY_TYPE: Record<Cell['type'], Align> = {
  number: 'right',
  date: 'right',
  string: 'left',
  boolean: 'center',
  error: 'center',
};
const STARTS_RIGHT_TO_LEFT = /^[^A-Za-z\u00c0-\u058f]*[\u0590-\u08ff]/;
/** A browser's fonts are not quite Excel's, so a number that nearly fits is taken to have fitted, and is drawn smaller. */
const LEAST_SCALE = 0.85;

const readsLeftward = (cell: Cell): boolean => cell.type === 'string' && STARTS_RIGHT_TO_LEFT.test(cell.value);

function alignOf(cell: Cell, horizontal: string | undefined, rotation: number): Align {
  if (horizontal === 'left' || horizontal === 'right') return horizontal;
  if (horizontal === 'center' || horizontal === 'centerContinuous' || horizontal === 'distributed') return 'center';
  if (horizontal === 'fill' || horizontal === 'justify' || (cell.type === 'number' && cell.format === '@'))
    return 'left';
  if (rotation > 0) return rotation === STACKED ? 'center' : rotation < 90 || rotation === 180 ? 'left' : 'right';
  return readsLeftward(cell) ? 'right' : BY_TYPE[cell.type];
}

/** Text can run on or be clipped. Part of any other value would read as another value. */
export const mustFit = (cell: Cell, { alignment }: CellStyle): boolean => cell.type !== 'string' && !alignment.rotation;

/** General gives up decimals in a narrow column. This is a number's text in so many characters, if it is General. */
function generalIn(cell: Cell, characters: number): FormatParts | undefined {
  const format = formatOf(cell);
  if (cell.type !== 'number' || !isGeneral(cell) || !format || format.unsupported || characters < 1) return undefined;
  const narrow = cachedFormat(format.code, { locale: format.locale.language, width: characters });
  return narrow.numberText(cell.stored) === undefined ? undefined : narrow.parts(cell.stored);
}

const isGeneral = (cell: NumberCell): boolean => formatOf(cell)?.branch(cell.stored)?.layout.kind === 'general';

const hasGeneralDecimals = (cell: Cell): boolean =>
  cell.type === 'number' && !Number.isInteger(cell.value) && isGeneral(cell);

export interface Setting {
  readonly ruler: Ruler;
  /** The pixels of one level of indent. */
  readonly indentStep: number;
  readonly runsOf: (cell: Cell) => readonly TextRun[] | undefined;
  /** Gives a text to draw in place of the display. */
  readonly textOf?: (cell: Cell) => string | undefined;
}

const marginsOf = ({ iconRoom = 0 }: DrawnStyle): number => MARGINS + iconRoom;

function measured(cell: Cell, style: DrawnStyle, { ruler, indentStep, runsOf }: Setting, shown: FormatParts): Content {
  const { horizontal, rotation, indent: level } = style.alignment;
  const align = alignOf(cell, horizontal, rotation);
  const wraps = cell.type === 'string' && style.alignment.wraps === true;
  const isIndented = horizontal === 'left' || horizontal === 'right';
  const indent = isIndented ? Math.round(Math.max(0, Math.min(level, 250)) * indentStep) : 0;
  const parts: FormatPart[] = wraps || rotation ? [{ type: 'text', text: asText(shown.parts) }] : shown.parts;
  // Without wrapping, a cell is one line.
  const laidOut = (text: string): string => (wraps ? text : text.replace(/\r?\n|\t/g, ' '));
  const pieces = parts.map(({ type, text }): Piece => {
    const runs = text === cell.value ? runsOf(cell)?.map((run) => ({ ...run, text: laidOut(run.text) })) : undefined;
    const width = runs?.reduce((sum, run) => sum + ruler(run.text, run.font ?? style.font), 0);
    return { type, text: laidOut(text), width: width ?? ruler(laidOut(text), style.font), runs };
  });
  const width = pieces.reduce(
    (sum, piece) => sum + (piece.type === 'fill' ? 0 : piece.width),
    indent + marginsOf(style),
  );
  const color = textColor(style, shown.color);
  const isRightToLeft = readsLeftward(cell);
  return {
    pieces,
    color,
    isColorOfFormat: shown.color !== undefined,
    align,
    wraps,
    isRightToLeft,
    indent,
    width,
    scale: 1,
    isCut: false,
  };
}

const asText = (parts: readonly FormatPart[]): string =>
  parts.map(({ type, text }) => (type === 'text' ? text : type === 'pad' ? ' ' : '')).join('');

const plainParts = (text: string): FormatParts => ({ parts: [{ type: 'text', text }], color: undefined });

/** Some formats mark a negative number only by its colour. This gives the text of such a number its sign. */
export function signed(text: string, number: number, format: Format | undefined): string {
  const isUnsigned = number < 0 && /[1-9]/.test(text) && text.trim() === format?.numberText(-number)?.trim();
  return isUnsigned ? `-${text.trim()}` : text;
}

/** The cell's whole text, however wide. */
export function fullContent(cell: Cell, style: DrawnStyle, setting: Setting): Content {
  const text = style.hidesValue ? '' : setting.textOf?.(cell);
  if (text !== undefined) return measured(cell, style, setting, plainParts(text));
  const content = measured(cell, style, setting, partsOf(cell));
  if (!hasGeneralDecimals(cell)) return content;
  // General gives each character the room of a digit, which decides how many decimals it shows.
  const width = cell.display.length * setting.ruler('0', style.font) + content.indent + marginsOf(style);
  return { ...content, width: Math.max(width, content.width) };
}

/** The cell's text in a column of some width: smaller, with fewer decimals, or as `####`. */
export function fittedContent(cell: Cell, style: DrawnStyle, setting: Setting, room: number): Content {
  const full = fullContent(cell, style, setting);
  const fixed = marginsOf(style) + full.indent;
  if (full.width <= Math.max(room, fixed) || full.wraps) return full;
  const scaled = (content: Content): Content => ({
    ...content,
    scale: Math.min(1, Math.max(room - fixed, 1) / (content.width - fixed)),
  });
  if (style.alignment.shrinks && !style.alignment.rotation) return scaled(full);
  if (!mustFit(cell, style)) return full;
  const isDisplay = setting.textOf?.(cell) === undefined;
  // Rounding is for decimals. A whole number is better drawn smaller than as 1E+05.
  if (!(isDisplay && hasGeneralDecimals(cell)) && room >= LEAST_SCALE * full.width) return scaled(full);
  const fitting = (char: string): number => Math.floor((room - fixed) / (setting.ruler(char, style.font) || 1));
  const shorter = isDisplay ? generalIn(cell, fitting('0')) : undefined;
  const cut = measured(cell, style, setting, shorter ?? plainParts('#'.repeat(Math.max(1, fitting('#')))));
  return { ...scaled(cut), isCut: true };
}
