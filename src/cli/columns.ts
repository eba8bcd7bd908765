// Aligned columns. Widths are those on a terminal, where colours take no room and many scripts take two places.
import stringWidth from 'string-width';

const GAP = '  ';

export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

/** Cuts uncoloured text to a width, and marks the cut. */
export function shorten(text: string, width: number): string {
  if (text.length <= 4 * width && stringWidth(text) <= width) return text;
  let kept = '';
  let used = 1;
  for (const char of text) {
    used += stringWidth(char);
    if (used > width) break;
    kept += char;
  }
  return `${kept}…`;
}

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, text] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, stringWidth(text));
  return widths;
}

export function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);
}

export function alignedLine(row: readonly string[], widths: readonly number[]): string {
  return `${row
    .map((text, index) => pad(text, widths[index] ?? 0))
    .join(GAP)
    .trimEnd()}\n`;
}

export function aligned(rows: readonly (readonly string[])[]): string {
  const widths = columnWidths(rows);
  return rows.map((row) => alignedLine(row, widths)).join('');
}
