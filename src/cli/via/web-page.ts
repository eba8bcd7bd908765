// The tables of a web page, laid out one below the other as Excel opens them. SheetJS leaves most entities in the text,
// joins the words around a tag, and loses the rows that follow a table inside a table.
import { Parser } from 'htmlparser2';
import { type Limits, limitError } from '../../container/limits.js';
import { FidelityError, type Warning } from '../../errors.js';
import { TextSheet } from './text-sheet.js';

const UNSEEN = ['script', 'style', 'title', 'xml', 'template'];
const LINE_BREAKERS = /^(br|p|div|li|h[1-6]|caption|hr)$/;
/** HTML's own bounds. */
const MOST_SPANNED = { colspan: 1000, rowspan: 65_534 };

export const declaredEncoding = (bytes: Buffer): string | undefined =>
  /<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 8192))?.[1];

interface PageCell {
  /** Lines of text, and the tables inside the cell, in their order. */
  readonly content: (string | PageTable)[];
  readonly colspan: number;
  readonly rowspan: number;
}

type PageTable = PageCell[][];

/** The cells and tables that are open, from the page itself inwards. */
class PageReader {
  readonly page: PageCell = { content: [], colspan: 1, rowspan: 1 };
  isCutOff = false;
  readonly #open: { table: PageTable; isRowOpen: boolean; cell: PageCell | undefined; parent: PageCell }[] = [];
  readonly #limits: Limits;
  #unseen = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** What stands in a table but in none of its cells, such as its caption, goes above the table. */
  get #cell(): PageCell {
    const open = this.#open.at(-1);
    return open ? (open.cell ?? open.parent) : this.page;
  }

  ontext(text: string): void {
    if (this.#unseen === 0) this.#append(text.replace(/[\t\n\r\f]/g, ' '));
  }

  #append(text: string): void {
    const { content } = this.#cell;
    if (typeof content.at(-1) === 'string') content.push(content.pop() + text);
    else content.push(text);
  }

  onopentag(name: string, attributes: Record<string, string>): void {
    const open = this.#open.at(-1);
    if (this.#open.length > this.#limits.depth) throw limitError('the nesting of tables', 'depth', this.#limits);
    if (UNSEEN.includes(name)) this.#unseen++;
    else if (name === 'table') this.#open.push({ table: [], isRowOpen: false, cell: undefined, parent: this.#cell });
    else if (LINE_BREAKERS.test(name)) this.#append('\n');
    else if (open && (name === 'tr' || name === 'td' || name === 'th')) {
      if (name === 'tr' || !open.isRowOpen) open.table.push([]);
      const span = (key: keyof typeof MOST_SPANNED): number =>
        Math.min(Math.max(Number.parseInt(attributes[key] ?? '', 10) || 1, 1), MOST_SPANNED[key]);
      open.isRowOpen = true;
      open.cell = name === 'tr' ? undefined : { content: [], colspan: span('colspan'), rowspan: span('rowspan') };
      if (open.cell) open.table.at(-1)?.push(open.cell);
    }
  }

  onclosetag(name: string, isImplied: boolean): void {
    const open = this.#open.at(-1);
    if (UNSEEN.includes(name)) this.#unseen--;
    else if (name !== 'br' && LINE_BREAKERS.test(name)) this.#append('\n');
    else if (open && name === 'tr') open.isRowOpen = false;
    else if (open && (name === 'td' || name === 'th') && !isImplied) open.cell = undefined;
    else if (open && name === 'table') {
      open.parent.content.push(open.table);
      this.#open.pop();
      this.isCutOff ||= isImplied;
    }
  }
}

/** As a browser shows it. A cell of only non-breaking spaces is the usual way to write an empty one. */
const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter((line) => line !== '');

const hasTable = ({ content }: PageCell): boolean => content.some((piece) => typeof piece !== 'string');

/** The first row and the first column that are still free. */
type Extent = { row: number; column: number };

/** Puts lines and tables one below the other. */
function layOutContent(sheet: TextSheet, { content }: PageCell, top: number, left: number): Extent {
  const end = { row: top, column: left + 1 };
  for (const piece of content) {
    if (typeof piece === 'string') for (const line of linesOf(piece)) sheet.put(end.row++, left, line);
    else {
      // A blank row keeps a table apart from what is above it.
      const { row, column } = layOutTable(sheet, piece, end.row > top ? end.row + 1 : top, left);
      end.row = row;
      end.column = Math.max(end.column, column);
    }
  }
  return end;
}

function layOutTable(sheet: TextSheet, table: PageTable, top: number, left: number): Extent {
  const end = { row: top, column: left };
  /** For each column, the first of the table's rows that no cell from above reaches into. */
  const freeFrom: number[] = [];
  for (const [index, cells] of table.entries()) {
    const { row } = end;
    let column = left;
    end.row++;
    for (const cell of cells) {
      while ((freeFrom[column] ?? 0) > index) column++;
      const rowspan = Math.min(cell.rowspan, table.length - index);
      let next = column + cell.colspan;
      if (hasTable(cell)) {
        const inner = layOutContent(sheet, cell, row, column);
        end.row = Math.max(end.row, inner.row);
        next = Math.max(next, inner.column);
      } else {
        sheet.put(row, column, linesOf(cell.content.join('')).join('\n'));
        if (rowspan * cell.colspan > 1)
          sheet.merge({ top: row, left: column, bottom: row + rowspan - 1, right: next - 1 });
      }
      while (column < next) freeFrom[column++] = index + rowspan;
    }
    end.column = Math.max(end.column, column);
  }
  return end;
}

export function readWebPage(html: string, limits: Limits, warn: (warning: Warning) => void): TextSheet {
  const reader = new PageReader(limits);
  new Parser(reader).end(html);
  if (!hasTable(reader.page))
    throw new FidelityError('unsupported-format', 'this is a web page with no table; check that it is the right file');
  if (reader.isCutOff)
    warn({ code: 'irregular', message: 'a table of the page has no proper end, so rows may be missing' });
  const sheet = new TextSheet(limits);
  layOutContent(sheet, reader.page, 1, 1);
  return sheet;
}
