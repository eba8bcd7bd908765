// Plans the elements of the cells and the headers.
import { type Address, columnName, overlap, type Range } from '../../cell/address.js';
import { type Box, type Boxes, withoutCrossedLines } from '../sheet/boxes.js';
import type { Content } from '../sheet/content.js';
import type { SheetModel } from '../sheet/model.js';
import { lineHeight } from '../sheet/ruler.js';
import { isPlaced, placeCss, type Span, spansOf } from '../sheet/text.js';
import type { Plan } from './patch.js';
import type { Selection } from './selection.js';
import { hasBorders, type Skin } from './skin.js';
import type { Stretch } from './track.js';

/** A sign in the corner of a cell. */
export interface CellMark {
  /** One character, such as `▲`. */
  readonly sign: string;
  /** For the tooltip and for screen readers. */
  readonly label: string;
  /** CSS colours, for the sign and for a wash over the cell. The wash should be translucent. */
  readonly color?: string;
  readonly wash?: string;
}

/** A cell's plan, with what it was made from. It holds until the sheet or the selection changes. */
export interface CellPlan extends Plan {
  readonly box: Box;
  /** The pixels between it and the element before it. */
  readonly gap: number;
  readonly isRepeat: boolean;
}

/** A header with less room than this clips its text. */
const HEAD_ROOM = { width: 36, height: 18 };

export const cellId = ({ top, left }: Range): string => `cell-${columnName(left)}${top}`;

function spanPlan({ text, css, isFill, children }: Span): Plan | string {
  if (!css) return text;
  const attributes = { 'aria-hidden': isFill ? 'true' : undefined };
  return { tag: 'span', attributes, css, children: children?.map(spanPlan) ?? [text] };
}

function markPlan({ sign, label, color = 'inherit', wash = 'none' }: CellMark): Plan {
  const attributes = { class: 'mark', role: 'img', 'aria-label': label, title: label, 'data-sign': sign };
  return { tag: 'span', attributes, css: `color:${color};background:${wash}` };
}

/** The headers count as the first row and the first column. */
function headPlan(role: string, column: number, text: string, isChosen: boolean, isTight = false): Plan {
  const attributes = {
    class: `head${isChosen ? ' chosen' : ''}${isTight ? ' tight' : ''}`,
    role,
    'aria-colindex': String(column + 1),
  };
  return { attributes, children: [text] };
}

export class RowPlanner {
  /** The offset at which the longest text so far ends, which may be past the last column with a value. */
  textEnd = 0;

  constructor(
    readonly skin: Skin,
    readonly sheet: SheetModel,
    readonly boxes: Boxes,
    readonly markOf: ((place: Address) => CellMark | undefined) | undefined,
  ) {}

  /** Row 0 is that of the column headers. */
  rowHead(row: number, { range }: Selection): Plan {
    return row === 0
      ? headPlan('columnheader', 0, '', false)
      : headPlan(
          'rowheader',
          0,
          String(row),
          row >= range.top && row <= range.bottom,
          this.sheet.rows.size(row) < HEAD_ROOM.height,
        );
  }

  columnHeads({ shown }: Stretch, { range }: Selection): Plan[] {
    return shown.map((column) => ({
      ...headPlan(
        'columnheader',
        column,
        columnName(column),
        column >= range.left && column <= range.right,
        this.sheet.columns.size(column) < HEAD_ROOM.width,
      ),
      key: column,
      css: `width:${this.sheet.columns.size(column)}px`,
    }));
  }

  /** The upright grid lines, which lie beneath all the rows. */
  rules({ shown }: Stretch): Plan[] {
    return shown.map((column) => ({
      attributes: { class: 'rule' },
      css: `width:${this.sheet.columns.size(column)}px`,
    }));
  }

  /** `olds` are the row's plans from before it scrolled sideways. Most of them still hold. */
  cells(
    row: number,
    rows: Stretch,
    { shown, earlier }: Stretch,
    selection: Selection,
    olds: readonly CellPlan[] = [],
  ): CellPlan[] {
    const [{ sheet, boxes }, first, last] = [this, shown[0], shown.at(-1)];
    if (first === undefined || last === undefined) return [];
    // Whether text crosses a line is worked out anew, from the boxes that are now in view.
    const isUncrossed = ({ box }: CellPlan): boolean => !box.isCrossed && box.borders === box.style.borders;
    const kept = new Map(olds.filter(isUncrossed).map((old) => [old.key, old]));
    const own = boxes.inRow(row, shown, rows.shown[0] ?? row, (column) => kept.get(column)?.box);
    const all = [boxes.reaching(row, first, -1), ...own, boxes.reaching(row, last, 1)].filter(
      (box) => box !== undefined,
    );
    let end = sheet.columns.offset(first);
    // Past the last value, a cell that shows nothing needs no element.
    const isNeeded = ({ area, style, borders, isCrossed }: Box): boolean =>
      area.left <= sheet.lastColumn ||
      isCrossed ||
      style.fill !== undefined ||
      hasBorders(borders) ||
      area.right > area.left ||
      area.bottom > area.top ||
      overlap(area, selection.range);
    return withoutCrossedLines(all)
      .filter(isNeeded)
      .map((box) => {
        const [{ area }, gap] = [box, box.start - end];
        end = box.start + box.width;
        this.textEnd = Math.max(this.textEnd, box.overhang[1] && end + box.overhang[1]);
        // What two panes show is one cell to a screen reader.
        const isRepeat = area.left <= earlier || area.top <= rows.earlier || area.right < first || area.left > last;
        const old = kept.get(area.left);
        const holds = old?.box === box && old.gap === gap && old.isRepeat === isRepeat;
        return holds ? old : this.#cell(box, row, gap, isRepeat, selection);
      });
  }

  /** A cell's element also covers the grid lines above it and before it, so that its fill does. */
  #cell(box: Box, row: number, gap: number, isRepeat: boolean, selection: Selection): CellPlan {
    const [{ area, style, borders, cell, content }, { rows }] = [box, this.sheet];
    const [height, isChosen] = [rows.span(area.top, area.bottom), overlap(area, selection.range)];
    const mark = this.markOf?.({ row: area.top, column: area.left });
    const text = content ? this.#text(box, content, height) : { className: '', children: [] };
    let className = `cell ${this.skin.frameClass(style, borders)} ${text.className}`;
    let css = `width:${box.width + 1}px;`;
    if (gap !== 0) css += `margin-inline-start:${gap - 1}px;`;
    if (area.bottom > area.top)
      css += `height:${height + 1}px;margin-top:${rows.offset(area.top) - rows.offset(row) - 1}px;`;
    if (area.bottom > area.top || area.right > area.left) className += ' merged';
    if (box.isCrossed) className += ' crossed';
    if (mark) className += ' marked';
    if (isChosen) className += overlap(area, selection.activeArea) ? ' chosen active' : ' chosen';
    const display = content?.isCut ? cell?.display : undefined;
    const attributes = isRepeat
      ? { class: className, 'aria-hidden': 'true' }
      : {
          class: className,
          id: cellId(area),
          role: 'gridcell',
          'aria-colindex': String(area.left + 1),
          'aria-colspan': area.right > area.left ? String(area.right - area.left + 1) : undefined,
          'aria-rowspan': area.bottom > area.top ? String(area.bottom - area.top + 1) : undefined,
          'aria-selected': String(isChosen),
          'aria-label': display,
          title: display,
        };
    const children = mark ? [...text.children, markPlan(mark)] : text.children;
    return { key: area.left, attributes, css, children, box, gap, isRepeat };
  }

  /** Text that just fits lies in the cell's own element, which is much quicker to paint than one that clips. */
  #text(box: Box, content: Content, height: number): { className: string; children: (Plan | string)[] } {
    const [{ style }, { rightToLeft }] = [box, this.sheet.layout];
    const children = spansOf(box, content).map(spanPlan);
    const isBare = children.length === 1 && typeof children[0] === 'string';
    const className = `text ${this.skin.textClass(style, content)}`;
    const fits =
      content.width <= box.width && lineHeight(style.font) <= height && !content.wraps && !style.alignment.rotation;
    if (fits && !isPlaced(box, content) && !rightToLeft && !content.isRightToLeft)
      return { className: isBare ? className : `${className} pieces`, children };
    const attributes = { class: `${className} pieces clipped${box.before + box.after > 0 ? ' over' : ''}` };
    return { className: '', children: [{ attributes, css: placeCss(box, content, rightToLeft), children }] };
  }
}
