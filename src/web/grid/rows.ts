// Plans the elements of the cells and the headers.
import { type Address, columnName, overlap, type Range } from '../../cell/address.js';
import { type Box, type Boxes, hasTellingColor, labelOf, withoutCrossedLines } from '../sheet/boxes.js';
import type { Content } from '../sheet/content.js';
import { isSlanted } from '../sheet/css.js';
import type { SheetModel } from '../sheet/model.js';
import type { Plan } from '../sheet/plan.js';
import { lineHeight } from '../sheet/ruler.js';
import { isPlaced, placeCss, spansOf } from '../sheet/text.js';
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

/** A click on it selects all. */
const CORNER: Plan = {
  attributes: { class: 'head corner', role: 'columnheader', 'aria-colindex': '1', 'aria-label': 'Row' },
  children: ['◢'],
};

export class RowPlanner {
  /** The offset at which the longest text so far ends, which may be past the last column with a value. */
  textEnd = 0;

  constructor(
    readonly skin: Skin,
    readonly sheet: SheetModel,
    readonly boxes: Boxes,
    readonly markOf: ((place: Address & { sheet: string }) => CellMark | undefined) | undefined,
  ) {}

  /** Row 0 is that of the column headers. */
  rowHead(row: number, { range }: Selection): Plan {
    return row === 0
      ? CORNER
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
      children: [columnName(column), { tag: 'span', attributes: { class: 'grip', 'data-column': String(column) } }],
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
    const { sheet, boxes } = this;
    const first = shown[0];
    const last = shown.at(-1);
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
    const isNeeded = ({ area, style, decor, borders, isCrossed }: Box): boolean =>
      area.left <= sheet.lastColumn ||
      isCrossed ||
      decor !== undefined ||
      style.fill !== undefined ||
      hasBorders(borders) ||
      area.right > area.left ||
      area.bottom > area.top ||
      overlap(area, selection.range);
    return withoutCrossedLines(all)
      .filter(isNeeded)
      .map((box) => {
        const { area } = box;
        const gap = box.start - end;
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
    const { area, style, decor, borders, content, height } = box;
    const { rows } = this.sheet;
    const isChosen = overlap(area, selection.range);
    const mark = this.markOf?.({ sheet: this.sheet.name, row: area.top, column: area.left });
    const text = content ? this.#text(box, content) : { className: '', children: [] };
    let className = `cell ${this.skin.frameClass(style, borders)} ${text.className}`;
    let css = `width:${box.width + 1}px;${decor?.css ?? ''}`;
    if (gap !== 0) css += `margin-inline-start:${gap - 1}px;`;
    if (area.bottom > area.top)
      css += `height:${height + 1}px;margin-top:${rows.offset(area.top) - rows.offset(row) - 1}px;`;
    if (area.bottom > area.top || area.right > area.left) className += ' merged';
    if (box.isCrossed) className += ' crossed';
    if (mark || decor?.signs) className += ' marked';
    if (hasTellingColor(box)) className += ' ruled';
    if (isChosen) className += overlap(area, selection.activeArea) ? ' chosen active' : ' chosen';
    const label = labelOf(box);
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
          'aria-label': label,
          title: decor?.note ?? label,
        };
    const children =
      mark || decor?.signs
        ? [...text.children, ...(decor?.signs ?? []), ...(mark ? [markPlan(mark)] : [])]
        : text.children;
    return { key: area.left, attributes, css, children, box, gap, isRepeat };
  }

  /** Text that just fits lies in the cell's own element, which is much quicker to paint than one that clips. */
  #text(box: Box, content: Content): { className: string; children: (Plan | string)[] } {
    const { style } = box;
    const { rightToLeft } = this.sheet.layout;
    // The grid is one stop for the Tab key, and a drag over a link selects cells.
    const link = box.decor?.link && { ...box.decor.link, tabindex: '-1', draggable: 'false' };
    const children = spansOf(link ? { ...box, decor: { link } } : box, content);
    const isBare = children.length === 1 && typeof children[0] === 'string';
    const className = `text ${this.skin.textClass(style, content)}`;
    const fits =
      content.width <= box.width && lineHeight(style.font) <= box.height && !content.wraps && !style.alignment.rotation;
    if (fits && !isPlaced(box, content) && !rightToLeft && !content.isRightToLeft)
      return { className: isBare ? className : `${className} pieces`, children };
    const reach = isSlanted(style) ? 'slanted over' : box.before + box.after > 0 ? 'clipped over' : 'clipped';
    const attributes = { class: `${className} pieces ${reach}` };
    return { className: '', children: [{ attributes, css: placeCss(box, content, rightToLeft), children }] };
  }
}
