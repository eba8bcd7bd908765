// What the rows of a table call themselves.
import { firstAfter } from '../../sorted.js';
import type { SketchCell, SketchRow } from '../../table/sketch.js';
import type { FoundTable } from '../../table/table.js';
import { namesTotal } from '../../table/total-signs.js';

/** In a long table, one sketch may stand for many records. */
export function sketchAt({ body }: FoundTable, row: number): SketchRow | undefined {
  const found = body[firstAfter(body, ({ last }) => last >= row)];
  return found && found.number <= row ? found : undefined;
}

export const labelAt = (table: FoundTable, row: number): SketchCell | undefined =>
  sketchAt(table, row)?.cells.find(({ kind }) => kind === 'text');

/**
 * Whether a number stands under a label that names a total, or under `another` while its row has such a label elsewhere.
 * That is so where two lists stand side by side.
 */
export function totalLabelOf(table: FoundTable, row: number, column: number): 'own' | 'another' | undefined {
  const cells = sketchAt(table, row)?.cells ?? [];
  const isLabel = (cell: SketchCell): boolean => cell.kind === 'text' && table.profile.holdsText(cell.column);
  const isNamed = ({ kind, text }: SketchCell): boolean => kind === 'text' && namesTotal(text);
  if (!cells.some(isNamed)) return undefined;
  const end = cells.findLastIndex((cell) => cell.column < column && (isLabel(cell) || isNamed(cell))) + 1;
  const start = cells.findLastIndex((cell, at) => at < end && cell.kind === 'number') + 1;
  return end === 0 || cells.slice(start, end).some(isNamed) ? 'own' : 'another';
}
