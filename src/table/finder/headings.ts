// The rows among a table's data that only name the section beneath them.
import type { Hints } from '../hints.js';
import type { Profile } from '../profile.js';
import { firstCell, gapBetween, isValue, type SketchRow } from '../sketch.js';

/**
 * A lone text above a record is a heading if something sets it off: its look, its indent, a merge, or its place at the
 * top or after an empty row. So is one that looks like the first of those. Any other is a record that has no values.
 */
export function findHeadings(body: readonly SketchRow[], profile: Profile, hints: Hints): number[] {
  const isLone = (row: SketchRow): boolean => row.count === 1 && row.width === 1 && firstCell(row).kind === 'text';
  const lastWide = body.findLastIndex((row) => !isLone(row));
  if (profile.usualWidth <= 1 || lastWide < 0) return [];
  const headings: number[] = [];
  /** The columns and looks of the headings so far. */
  const styles = new Set<string>();
  let below = body[lastWide] as SketchRow;
  const lone: { row: SketchRow; style: string }[] = [];
  for (let at = lastWide - 1; at >= 0; at--) {
    const row = body[at] as SketchRow;
    if (!isLone(row)) {
      below = row;
      continue;
    }
    const { column, look, text } = firstCell(row);
    const label = firstCell(below);
    const style = `${column} ${look.isBold} ${look.fill} ${look.indent}`;
    const isAtTop = at === 0 || (at === 1 && body[0]?.cells.some(isValue) === true && lone.length > 0);
    const isSetOff =
      (look.isBold && !label.look.isBold) ||
      (look.fill !== 0 && look.fill !== label.look.fill) ||
      column < label.column ||
      look.indent < label.look.indent ||
      !profile.holdsText(column) ||
      /[:：]$/.test(text) ||
      hints.mergesFrom(row.number).some(({ left, right }) => right > left) ||
      isAtTop ||
      gapBetween(body[at - 1] as SketchRow, row) > 0;
    if (isSetOff) styles.add(style);
    lone.push({ row, style });
  }
  for (const { row, style } of lone.reverse()) if (styles.has(style)) headings.push(row.number);
  return headings;
}
