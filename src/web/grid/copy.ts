// The selected cells, in the two forms that spreadsheets paste.
import type { Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError } from '../../errors.js';
import { html, Markup } from '../../report/page.js';
import { count } from '../../words.js';
import type { SheetModel } from '../sheet/model.js';

const MOST_CELLS = 5_000_000;
/** Excel's and LibreOffice's words for a cell that is text, so that `007` and `=1+1` paste as they are. */
const AS_TEXT = new Markup(String.raw` style="mso-number-format:'\@';white-space:pre-wrap" sdnum="1033;0;@"`);
const SAME_CELL_BREAK = '<br style="mso-data-placement:same-cell">';

const quoted = (text: string): string => (/[\t\n\r]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** By media type. Hidden rows and columns are left out, and whole rows and columns end at the last value. */
export function copied(sheet: SheetModel, range: Range, textOf: (cell: Cell) => string): Record<string, string> {
  const { top, left, bottom, right } = range;
  const lastRow = bottom < sheet.rows.last ? bottom : Math.max(sheet.lastRow, top);
  const lastColumn = right < sheet.columns.last ? right : Math.max(sheet.lastColumn, left);
  if (sheet.rows.count(top, lastRow) * sheet.columns.count(left, lastColumn) > MOST_CELLS)
    throw new FidelityError('limit-exceeded', `at most ${count(MOST_CELLS)} cells can be copied at once`);
  const columns = sheet.columns.shown(left, lastColumn);
  const lines: string[] = [];
  const markup: string[] = [];
  for (const row of sheet.rows.shown(top, lastRow)) {
    const cells = columns.map((column) => sheet.shownCellAt(row, column));
    const texts = cells.map((cell) => (cell ? textOf(cell) : ''));
    const fields = texts.map((text, at) => html`<td${cells[at]?.type === 'string' ? AS_TEXT : ''}>${text}</td>`);
    lines.push(texts.map(quoted).join('\t'));
    markup.push(html`<tr>${fields}</tr>`.source.replace(/\r?\n/g, SAME_CELL_BREAK));
  }
  return { 'text/plain': lines.join('\n'), 'text/html': `<meta charset="utf-8"><table>${markup.join('')}</table>` };
}
