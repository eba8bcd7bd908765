// Text with tabs, semicolons, commas or bars between its cells. SheetJS takes a file that starts with "ID" or "TABL"
// for another format, and makes formulas of some texts.
import type { Limits } from '../../container/limits.js';
import { FidelityError, quote, type Warning } from '../../errors.js';
import { TextSheet } from './text-sheet.js';

const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;

interface TextRow {
  readonly cells: string[];
  /** Whether a cell starts with a quote that does not enclose it, and that is then part of its text. */
  hasStrayQuote: boolean;
}

/** The quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function* rowsOf(text: string, delimiter: string): Generator<TextRow> {
  const endsCell = (at: number): boolean =>
    at === text.length || text[at] === delimiter || text[at] === '\n' || text[at] === '\r';
  for (let at = 0; at < text.length; ) {
    const row: TextRow = { cells: [], hasStrayQuote: false };
    do {
      const start = at;
      const close = text[start] === '"' ? closingQuote(text, start) : -1;
      const isQuoted = close >= 0 && endsCell(close + 1);
      row.hasStrayQuote ||= text[start] === '"' && !isQuoted;
      if (isQuoted) at = close + 1;
      else while (!endsCell(at)) at++;
      row.cells.push(isQuoted ? text.slice(start + 1, close).replaceAll('""', '"') : text.slice(start, at));
    } while (text[at++] === delimiter);
    if (text[at - 1] === '\r' && text[at] === '\n') at++;
    yield row;
  }
}

/** The number of cells in each of the first rows that are not blank. A stray quote speaks against the delimiter. */
function widthsUnder(text: string, delimiter: string): number[] {
  const widths: number[] = [];
  for (const { cells, hasStrayQuote } of rowsOf(text, delimiter)) {
    if (cells.length > 1 || cells[0] !== '') widths.push(hasStrayQuote && delimiter !== '\t' ? 1 : cells.length);
    if (widths.length === SAMPLE_ROWS) break;
  }
  return widths;
}

/** A comma also stands in amounts and names, so it comes last. */
function delimiterOf(text: string, warn: (warning: Warning) => void): string {
  const candidates = DELIMITERS.map((delimiter) => {
    const widths = widthsUnder(text, delimiter);
    return { delimiter, widths, cut: widths.filter((width) => width > 1).length };
  });
  const even = candidates.find(({ widths, cut }) => cut > 0 && widths.every((width) => width === widths[0]));
  const most = Math.max(...candidates.map(({ cut }) => cut));
  // Titles and notes are cut by no delimiter, but may well have a comma.
  const likely = candidates.find(({ cut }) => 2 * cut > most);
  if (!likely || likely.delimiter === '\t') return '\t';
  if (even) return even.delimiter;
  const { delimiter, widths, cut } = likely;
  // `Amount` above `1,5` may be one column, or a title above two.
  if (delimiter === ',' || cut < most || 2 * cut <= widths.length)
    warn({
      code: 'irregular',
      message: `the rows do not show for sure what separates their cells; ${quote(delimiter)} is taken`,
    });
  return delimiter;
}

export function readDelimited(whole: string, limits: Limits, warn: (warning: Warning) => void): TextSheet {
  // Excel's own way to name the delimiter. DOS ended a file with Ctrl-Z.
  const [line = '', named] = /^sep=(.)\r?\n/i.exec(whole) ?? [];
  const text = whole.slice(line.length, whole.endsWith('\x1a') ? -1 : undefined);
  const sheet = new TextSheet(limits);
  const delimiter = named ?? delimiterOf(text, warn);
  let row = 0;
  for (const { cells, hasStrayQuote } of rowsOf(text, delimiter)) {
    row++;
    // Most writers of tabs quote nothing. Two inch marks could then swallow the rows between them.
    if (delimiter === '\t' ? cells.some((cell) => cell.includes('\t') && cell.includes('\n')) : hasStrayQuote)
      warn({
        code: 'irregular',
        message: `row ${row} has a quote that may be misplaced, so its cells may be cut wrongly`,
      });
    for (const [index, cell] of cells.entries()) sheet.put(row, index + 1, cell);
  }
  if (sheet.isEmpty) throw new FidelityError('corrupt', 'the file has no text; download or save it again');
  return sheet;
}
