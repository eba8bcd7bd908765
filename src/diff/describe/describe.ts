// Turns a change into the plain JSON of a difference.
import { columnName } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { SheetPair } from '../align/sheets.js';
import { type Change, LINE_VALUES } from '../compare/changes.js';
import type { AnyDifferenceKind, CellSnapshot, Difference } from '../report.js';
import type { Both, Version } from '../version.js';
import { headerOf, labelOf } from './labels.js';

function snapshot({ type, raw, formulaBar, display, format, formula }: Cell): CellSnapshot {
  return { type, raw, formulaBar, display, format, ...(formula !== undefined && { formula }) };
}

function refOf(row: number, column: number): string {
  if (column === 0) return `${row}:${row}`;
  return row === 0 ? `${columnName(column)}:${columnName(column)}` : columnName(column) + row;
}

export async function describe(
  change: Change,
  pair: SheetPair,
  versions: Both<Version>,
): Promise<Difference<AnyDifferenceKind>> {
  const { kind, rows, columns, cells, before, after, formulaChanged } = change;
  const isLine = kind.startsWith('row-') || kind.startsWith('column-');
  const side = (isLine ? kind.endsWith('removed') : !after) ? 0 : 1;
  const [row, column] = [rows[side], columns[side]];
  const ref = refOf(row, column);
  const beforeRef = before?.ref ?? (kind.endsWith('-moved') ? refOf(rows[0], columns[0]) : ref);

  const { tables } = await versions[side].survey(side === 0 ? pair.before : pair.after);
  const label = row > 0 && labelOf(tables, cells[side], column, pair.key?.[side]);
  const header = column > 0 && headerOf(tables, row, column);
  const values = isLine && cells[side].map(({ display }) => display.trim()).filter(Boolean);
  return {
    kind,
    sheet: pair.after,
    ref,
    ...(pair.before !== pair.after && { beforeSheet: pair.before }),
    ...(beforeRef !== ref && { beforeRef }),
    ...(label && { label }),
    ...(header && { header }),
    ...(before && { before: snapshot(before) }),
    ...(after && { after: snapshot(after) }),
    ...(formulaChanged && { formulaChanged }),
    ...(values && { values: values.slice(0, LINE_VALUES) }),
  };
}
