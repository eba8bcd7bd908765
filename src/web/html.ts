// A sheet as one table with inline styles, which is what mail programs can show.
import { contains, placeKey, type Range } from '../cell/address.js';
import { FidelityError, quote } from '../errors.js';
import { html, type Markup } from '../report/page.js';
import { type Book, bookOf } from '../sheet/book.js';
import type { CellStyle, Side } from '../sheet/looks.js';
import { count } from '../words.js';
import type { Workbook } from '../workbook.js';
import { type Box, Boxes, labelOf, withoutCrossedLines } from './sheet/boxes.js';
import { GRID_LINE, isSlanted, lineValue, verticalAlign } from './sheet/css.js';
import { anchorId } from './sheet/extras.js';
import { chooseSheet, SheetModel, type SheetOptions } from './sheet/model.js';
import { omissionsLine } from './sheet/omissions.js';
import type { Plan } from './sheet/plan.js';
import { estimatingRuler, PADDING } from './sheet/ruler.js';
import { isPlaced, placeCss, spansOf, textCss } from './sheet/text.js';

/** With more, the text could pass the longest string that an engine allows. */
const MOST_CELLS = 1_500_000;
/** The reader's font may be this much wider than we guess. */
const DOUBT = 1.15;
/** Whole rows and columns are often painted, so fills, borders and merges count only this far past the last value. */
const FRINGE = 20;
const KEEPS_COLORS = 'forced-color-adjust:none;background:#ffffff;';
const CAPTION_CSS = 'caption-side:bottom;padding:4px 0;text-align:start;font:12px Arial,sans-serif;color:#566170';

/** The block that the table covers: the range where it has an end, and otherwise what there is to see. */
function extentOf(sheet: SheetModel): Range {
  const { range, rows, columns, lastRow, lastColumn } = sheet;
  const farRow = Math.max(lastRow, range.top) + FRINGE;
  const farColumn = Math.max(lastColumn, range.left) + FRINGE;
  let bottom = Math.max(lastRow, sheet.extras?.reach.row ?? 0);
  let right = Math.max(lastColumn, sheet.extras?.reach.column ?? 0);
  for (const merge of sheet.merges.all) {
    bottom = Math.max(bottom, Math.min(merge.bottom, farRow));
    right = Math.max(right, Math.min(merge.right, farColumn));
  }
  const near = { ...range, bottom: farRow, right: farColumn };
  sheet.visitListed((row, column, { fill, borders }) => {
    const isPainted = (fill !== undefined && fill.color !== '#ffffff') || Boolean(borders.right ?? borders.bottom);
    if (!isPainted || !contains(near, row, column) || rows.size(row) === 0 || columns.size(column) === 0) return;
    bottom = Math.max(bottom, row);
    right = Math.max(right, column);
  });
  const endOf = (stated: number, seen: number): number => (stated < Infinity ? stated : seen);
  return { ...range, bottom: endOf(range.bottom, bottom), right: endOf(range.right, right) };
}

const attributesHtml = (attributes: Plan['attributes'] = {}): Markup[] =>
  Object.entries(attributes).flatMap(([name, value]) => (value === undefined ? [] : html` ${name}="${value}"`));

function planHtml(plan: Plan | string): Markup {
  if (typeof plan === 'string') return html`${plan}`;
  const { tag = 'div', attributes, css, children = [] } = plan;
  const start = html`<${tag}${attributesHtml({ ...attributes, style: css })}>`;
  return tag === 'img' ? start : html`${start}${children.map(planHtml)}</${tag}>`;
}

/** Each drawing lies in the cell where it starts, so that it stays there if a row above turns out taller. */
function drawingsByCell(sheet: SheetModel): Map<number, Plan[]> {
  const { rows, columns } = sheet;
  const plans = new Map<number, Plan[]>();
  for (const { x, y, width, height, plan } of sheet.extras?.overlays() ?? []) {
    const { top: row, left: column } = sheet.areaAt(rows.indexAt(y), columns.indexAt(x));
    const start = `${sheet.layout.rightToLeft ? 'right' : 'left'}:${Math.round(x - columns.offset(column))}px`;
    const size = `width:${Math.round(width)}px;height:${Math.round(height)}px`;
    const placed = {
      css: `position:absolute;z-index:2;${start};top:${Math.round(y - rows.offset(row))}px;${size}`,
      children: [plan],
    };
    if (!plans.get(placeKey({ row, column }))?.push(placed)) plans.set(placeKey({ row, column }), [placed]);
  }
  return plans;
}

class TableWriter {
  readonly #sheet: SheetModel;
  readonly #boxes: Boxes;
  readonly #extent: Range;
  readonly #rows: number[];
  readonly #columns: number[];
  readonly #drawings: Map<number, Plan[]>;

  constructor(sheet: SheetModel) {
    this.#sheet = sheet;
    this.#boxes = new Boxes(sheet, { doubt: DOUBT });
    this.#extent = extentOf(sheet);
    const { top, left, bottom, right } = this.#extent;
    const cells = sheet.rows.count(top, bottom) * sheet.columns.count(left, right);
    if (cells > MOST_CELLS) {
      const message = `sheet ${quote(sheet.name)} would be a table of ${count(cells)} cells, and HTML may have ${count(MOST_CELLS)}; choose fewer with the \`range\` option`;
      throw new FidelityError('limit-exceeded', message, { sheet: sheet.name });
    }
    this.#rows = sheet.rows.shown(top, bottom);
    this.#columns = sheet.columns.shown(left, right);
    // No one can widen a column in an e-mail, so no number is left as ####.
    for (const row of this.#rows) this.#boxes.widen(row, left, right);
    this.#drawings = drawingsByCell(sheet);
  }

  *write(id: string | undefined): Generator<string> {
    const { columns, rows, layout, name } = this.#sheet;
    const width = this.#columns.reduce((sum, column) => sum + columns.size(column), 0);
    const css = `border-collapse:collapse;table-layout:fixed;width:${width}px;background:#ffffff;font-kerning:none;`;
    const cols = this.#columns.map((column) => html`<col style="width:${columns.size(column)}px">`);
    const missing = omissionsLine(this.#sheet.omitted);
    const caption = missing && html`<caption style="${CAPTION_CSS}">${missing}</caption>`;
    yield html`<table${attributesHtml({ id })} aria-label="${name}" dir="${layout.rightToLeft ? 'rtl' : 'ltr'}" style="${css}">${caption}<colgroup>${cols}</colgroup>\n`
      .source;
    for (const row of this.#rows) {
      const cells = withoutCrossedLines(this.#boxes.inRow(row, this.#columns, this.#extent.top)).map((box) =>
        this.#cell(box),
      );
      yield html`<tr style="height:${rows.size(row)}px">${cells}</tr>\n`.source;
    }
    yield '</table>';
  }

  #cell(box: Box): Markup {
    const { area, style, content, decor } = box;
    const { rows, columns, layout } = this.#sheet;
    const spanOf = (count: number): string | undefined => (count > 1 ? String(count) : undefined);
    const label = labelOf(box);
    const attributes =
      decor || label || area.top < area.bottom || area.left < area.right
        ? attributesHtml({
            rowspan: spanOf(rows.count(area.top, Math.min(area.bottom, this.#extent.bottom))),
            colspan: spanOf(columns.count(area.left, Math.min(area.right, this.#extent.right))),
            id: decor?.id,
            title: decor?.note ?? label,
            'aria-label': label,
          })
        : [];
    const drawings = this.#drawings.get(placeKey({ row: area.top, column: area.left })) ?? [];
    const over = [...(decor?.signs ?? []), ...drawings].map(planHtml);
    const frame = `${label ? KEEPS_COLORS : ''}${this.#frameCss(box)}${decor?.css ?? ''}${over.length > 0 ? 'position:relative;' : ''}`;
    if (!content) return html`<td${attributes} style="${frame}padding:0">${over}</td>`;
    const css = `${frame}${textCss(style, content)}vertical-align:${verticalAlign(style)};`;
    const parts = spansOf(box, content);
    const text = parts.map(planHtml);
    const mayOverflow = box.cell?.type === 'string' && !content.wraps && content.width * DOUBT > box.width;
    if (!mayOverflow && !isPlaced(box, content) && parts.every((part) => typeof part === 'string'))
      return html`<td${attributes} style="${css}padding:0 ${PADDING}px">${text}${over}</td>`;
    // Clipping a number would make it another number.
    const clip = box.cell?.type === 'string' && !isSlanted(style) ? 'overflow:hidden;' : '';
    const inner = `display:flex;justify-content:${content.align};${clip}${placeCss(box, content, layout.rightToLeft)}`;
    return html`<td${attributes} style="${css}padding:0"><div style="${inner}">${text}</div>${over}</td>`;
  }

  /** Two cells share a line, so a grid line is drawn only where neither has a border or a fill. */
  #frameCss({ area, style, borders, isCrossed }: Box): string {
    const sheet = this.#sheet;
    const { rightToLeft, showGridLines } = sheet.layout;
    const nextRow = sheet.rows.next(area.bottom);
    const nextColumn = sheet.columns.next(area.right);
    const line = (side: Side, neighbour?: CellStyle, facing?: Side): string => {
      const own = borders[side];
      const isGridLine = showGridLines && facing && !style.fill && !neighbour?.fill && !neighbour?.borders[facing];
      const mirrored = { left: 'right', right: 'left', top: 'top', bottom: 'bottom' }[side];
      const value = own ? lineValue(own) : isGridLine && `1px solid ${GRID_LINE}`;
      return value ? `border-${rightToLeft ? mirrored : side}:${value};` : '';
    };
    return [
      style.fill ? `background:${style.fill.color};` : '',
      line('left'),
      line('top'),
      isCrossed ? '' : line('right', nextColumn ? sheet.styleAt(area.top, nextColumn) : undefined, 'left'),
      line('bottom', nextRow ? sheet.styleAt(nextRow, area.left) : undefined, 'top'),
    ].join('');
  }
}

/** The table in pieces, a row at a time. */
export async function tableHtml(reader: Book, options: SheetOptions): Promise<Iterable<string>> {
  const sheet = await SheetModel.open(reader, chooseSheet(reader.sheets, options), estimatingRuler());
  for await (const _ of sheet.load({ reaches: options.links ? () => true : undefined }));
  return new TableWriter(sheet).write(options.links ? anchorId(sheet.name) : undefined);
}

/** A sheet as one `<table>` with inline styles. It needs no DOM, and all that comes from the file is escaped. */
export async function sheetToHtml(workbook: Workbook, options: SheetOptions = {}): Promise<string> {
  return [...(await tableHtml(bookOf(workbook), options))].join('');
}
