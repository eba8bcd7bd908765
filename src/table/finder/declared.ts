// The rows of a table that the file declares.
import { contains } from '../../cell/address.js';
import type { TablePart } from '../../sheet/table-part.js';
import type { Hints } from '../hints.js';
import { Profile } from '../profile.js';
import { cropRows, type SketchRow } from '../sketch.js';
import type { Draft } from '../table.js';
import { saysOnlyTotal, summarises, sumsTableColumn } from '../total-signs.js';

export function declaredDraft(rows: readonly SketchRow[], { range, headerRowCount }: TablePart): Draft {
  const own = cropRows(rows, (row, column) => contains(range, row, column));
  const isHeader = ({ number }: SketchRow): boolean => number < range.top + headerRowCount;
  return { header: own.filter(isHeader), body: own.filter((row) => !isHeader(row)), doubts: [] };
}

/**
 * An Excel table does not grow when a program adds rows to its sheet. So the rows that follow it directly belong to it,
 * as long as they fit its columns. A total ends them, and may have an empty row above it.
 */
export function withRowsBelow(part: TablePart, rows: readonly SketchRow[], hints: Hints): TablePart {
  const { name, range, totalRowCount } = part;
  const from = rows.findIndex(({ number }) => number > range.bottom);
  if (name === undefined || totalRowCount > 0 || from < 0) return part;
  const { header, body } = declaredDraft(rows, part);
  const profile = new Profile(body);
  const isOwn = (row: number, column: number): boolean =>
    column >= range.left &&
    column <= range.right &&
    !hints.tableParts.some((other) => contains(other.range, row, column));
  let { bottom } = range;
  for (const row of cropRows(rows.slice(from), isOwn)) {
    const { labels, values } = profile.contrast(row);
    const sumsIt =
      summarises(row) || row.cells.some(({ formula }) => sumsTableColumn(formula) && formula?.includes(`${name}[`));
    const isTotal = row.count === 1 && (sumsIt || (values > 0 && saysOnlyTotal(row)));
    const isFull = 2 * row.width > (body.length > 0 ? profile.usualWidth : (header[0]?.width ?? 0));
    const gap = row.number - bottom - 1;
    if (isTotal ? gap > 1 : gap > 0 || !isFull || labels.length > values) break;
    bottom = row.last;
    if (isTotal) break;
  }
  return { ...part, range: { ...range, bottom } };
}
