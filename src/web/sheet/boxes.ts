// Lays a row out as boxes. The grid and the plain table both draw these.
import type { Range } from '../../cell/address.js';
import { formatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import type { Borders } from '../../sheet/looks.js';
import { type Content, fittedContent, fullContent, mustFit, type Setting, signed } from './content.js';
import type { Decor, DrawnStyle } from './extras.js';
import { indexOfColumn, type SheetModel } from './model.js';
import { MARGINS } from './ruler.js';
import { STAND_IN_TEXT } from './stand-ins.js';

/** A cell, or a merge. */
export interface Box {
  readonly area: Range;
  readonly style: DrawnStyle;
  readonly decor: Decor | undefined;
  readonly borders: Borders;
  readonly cell: Cell | undefined;
  readonly content: Content | undefined;
  readonly width: number;
  readonly height: number;
  /** The pixels of empty neighbours that its text may cover, in earlier and in later columns. */
  readonly before: number;
  readonly after: number;
  /** The pixels of later columns that its text is centred across. They are part of `after`. */
  readonly across: number;
  /** How far its text does reach into earlier and later columns. */
  readonly overhang: readonly [number, number];
  /** Its offset from the first column. */
  readonly start: number;
  /** Whether some text runs over its end, where no line is then drawn. */
  readonly isCrossed: boolean;
}

/** Whether a rule or a number format chose its colours, which may then be all that tells what it means. */
export const hasTellingColor = ({ style, decor, content }: Box): boolean =>
  Boolean(style.isConditional || decor?.css || content?.isColorOfFormat);

/** For a tooltip and for screen readers, where the text that is drawn does not tell the value. */
export function labelOf(box: Box): string | undefined {
  const { cell, content, style } = box;
  if (!cell) return undefined;
  const text = cell.type === 'number' && hasTellingColor(box) && signed(cell.display, cell.stored, formatOf(cell));
  if (text && text !== cell.display) return text;
  return content?.isCut || style.hidesValue ? cell.display : undefined;
}

const UNSPILLED = { before: 0, after: 0, across: 0, overhang: [0, 0], isCrossed: false } as const;

/** Takes away the upright lines that text runs over. */
export function withoutCrossedLines(boxes: readonly Box[]): readonly Box[] {
  const texts = boxes.filter(({ overhang }) => overhang[0] + overhang[1] > 0);
  if (texts.length === 0) return boxes;
  const isUnderText = (at: number): boolean =>
    texts.some(({ start, width, overhang }) => at > start - overhang[0] && at < start + width + overhang[1]);
  return boxes.map((box) => {
    const isCrossed = isUnderText(box.start + box.width);
    const { left, right } = box.borders;
    const isChanged = (left && isUnderText(box.start)) || (right && isCrossed);
    if (!isChanged && !isCrossed) return box;
    const kept = { left: isUnderText(box.start) ? undefined : left, right: isCrossed ? undefined : right };
    return { ...box, isCrossed, borders: isChanged ? { ...box.borders, ...kept } : box.borders };
  });
}

/** An indent is three spaces of the usual font. */
const INDENT = '   ';
export const WIDEST = 4000;

export class Boxes {
  readonly #sheet: SheetModel;
  readonly setting: Setting;
  /** Text may be this many times as wide as the ruler says. */
  readonly #doubt: number;

  constructor(sheet: SheetModel, { textOf, doubt = 1 }: Pick<Setting, 'textOf'> & { doubt?: number }) {
    this.#sheet = sheet;
    this.setting = {
      ruler: sheet.ruler,
      indentStep: sheet.ruler(INDENT, sheet.normalFont),
      runsOf: sheet.richCells.runsOf,
      textOf: (cell) => (sheet.standIns.labelOf(cell) ? STAND_IN_TEXT : textOf?.(cell)),
    };
    this.#doubt = doubt;
  }

  /** Widens the columns that are too narrow for a number in this row. Says whether there were any. */
  widen(row: number, left: number, right: number): boolean {
    const sheet = this.#sheet;
    const cells = sheet.cellsIn(row);
    const { columns } = sheet;
    let hasWidened = false;
    for (const cell of cells.slice(indexOfColumn(cells, left), indexOfColumn(cells, right + 1))) {
      const style = sheet.styleAt(row, cell.column);
      const area = sheet.areaAt(row, cell.column);
      const size = columns.size(cell.column);
      if (size === 0 || sheet.chosenWidths.has(cell.column) || !mustFit(cell, style) || style.alignment.shrinks)
        continue;
      if (area.top !== row || area.left !== cell.column) continue;
      const lack = Math.ceil(fullContent(cell, style, this.setting).width) - columns.span(area.left, area.right);
      if (lack <= 0 || size >= WIDEST) continue;
      columns.resize(cell.column, Math.min(size + lack, WIDEST));
      hasWidened = true;
    }
    return hasWidened;
  }

  /**
   * The boxes of some shown columns. A merge is in its first shown row, or in `top` if that is later.
   * `known` gives the box of a single cell that need not be laid out again.
   */
  inRow(row: number, columns: readonly number[], top: number, known?: (column: number) => Box | undefined): Box[] {
    const boxes: Box[] = [];
    let covered = 0;
    for (const column of columns) {
      if (column <= covered) continue;
      const merge = this.#sheet.mergeAt(row, column);
      covered = merge?.right ?? column;
      if (!merge) boxes.push(known?.(column) ?? this.#single(row, column));
      else if (this.#sheet.rows.next(Math.max(merge.top, top) - 1) === row) boxes.push(this.#merged(merge));
    }
    return boxes;
  }

  /** The nearest cell beside a column, if its text reaches that column. */
  reaching(row: number, column: number, from: -1 | 1): Box | undefined {
    const sheet = this.#sheet;
    const cells = sheet.cellsIn(row);
    const cell = cells[from < 0 ? indexOfColumn(cells, column) - 1 : indexOfColumn(cells, column + 1)];
    if (cell?.type !== 'string' || sheet.columns.size(cell.column) === 0 || sheet.mergeAt(row, cell.column))
      return undefined;
    const box = this.#single(row, cell.column);
    const gap =
      sheet.columns.offset(Math.max(column, cell.column)) - sheet.columns.offset(Math.min(column, cell.column) + 1);
    return (from < 0 ? box.after : box.before) > gap ? box : undefined;
  }

  #merged(area: Range): Box {
    const sheet = this.#sheet;
    const style = sheet.styleAt(area.top, area.left);
    const cell = sheet.cellAt(area.top, area.left);
    const width = sheet.columns.span(area.left, area.right);
    // Each cell of a merge keeps its own part of the outline.
    const right = sheet.styleAt(area.top, area.right).borders.right ?? style.borders.right;
    const bottom = sheet.styleAt(area.bottom, area.left).borders.bottom ?? style.borders.bottom;
    const content = cell && fittedContent(cell, style, this.setting, width);
    const borders = { ...style.borders, right, bottom };
    const decor = sheet.decorAt({ row: area.top, column: area.left }, cell);
    const height = sheet.rows.span(area.top, area.bottom);
    const start = sheet.columns.offset(area.left);
    return { area, style, decor, borders, cell, content, width, height, start, ...UNSPILLED };
  }

  #single(row: number, column: number): Box {
    const sheet = this.#sheet;
    const style = sheet.styleAt(row, column);
    const cell = sheet.cellAt(row, column);
    const width = sheet.columns.size(column);
    const area = { top: row, left: column, bottom: row, right: column };
    const start = sheet.columns.offset(column);
    const decor = sheet.decorAt({ row, column }, cell);
    const height = sheet.rows.size(row);
    const box = {
      area,
      style,
      decor,
      borders: style.borders,
      cell,
      content: undefined,
      width,
      height,
      start,
      ...UNSPILLED,
    };
    if (!cell) return box;
    const isEmpty = (other: number): boolean => !sheet.cellAt(row, other) && !sheet.mergeAt(row, other);
    const isCentred = (other: number): boolean => sheet.styleAt(row, other).alignment.horizontal === 'centerContinuous';
    const across = isCentred(column) ? this.#room(column, 1, WIDEST, (other) => isEmpty(other) && isCentred(other)) : 0;
    const content = fittedContent(cell, style, this.setting, width + across);
    const { rotation, horizontal } = style.alignment;
    const spills =
      cell.type === 'string' && !content.wraps && content.scale === 1 && !rotation && horizontal !== 'fill';
    if (across === 0 && !(spills && content.width * this.#doubt > width)) return { ...box, content };
    const leftward = { left: 0, center: 0.5, right: 1 }[content.align];
    const share = sheet.layout.rightToLeft ? 1 - leftward : leftward;
    const [likely, most] = [content.width - MARGINS, content.width * this.#doubt].map((needed) =>
      spills ? Math.max(0, needed - width - across) : 0,
    ) as [number, number];
    const before = this.#room(column, -1, most * share, isEmpty);
    const after = this.#room(column, 1, across + most * (1 - share), isEmpty);
    const overhang = [Math.min(before, likely * share), Math.min(after, across + likely * (1 - share))] as const;
    return { ...box, content, before, after, across, overhang };
  }

  /** The width of as many free columns in a direction as hold `wanted` pixels. */
  #room(from: number, direction: -1 | 1, wanted: number, isFree: (column: number) => boolean): number {
    const { columns } = this.#sheet;
    let room = 0;
    for (let column: number | undefined = from; room < Math.min(wanted, 8 * WIDEST); room += columns.size(column)) {
      column = columns.next(column, direction);
      if (column === undefined || !isFree(column)) break;
    }
    return room;
  }
}
