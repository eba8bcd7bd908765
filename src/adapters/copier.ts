// Copies what a host holds of one sheet into plain data.
import { type Address, blockRef, LAST_COLUMN, parseBlock } from '../cell/address.js';
import { formatOf, ownFormatOf } from '../cell/cell.js';
import { DressedFormat } from '../cell/formats.js';
import type { Cell } from '../cell/types.js';
import { ShownFormat } from '../format/shown.js';
import { Kind } from '../sheet/batch.js';
import type { CopiedCell, CopiedRow, CopiedStyle, SheetContent } from '../sheet/copy.js';
import { plainLayout, type SheetLayout } from '../sheet/layout.js';
import type { CellStyle } from '../sheet/looks.js';
import { joinRuns, runsOf } from '../sheet/runs.js';
import type { HostLayout } from './host.js';
import { isIsoCell } from './likeness.js';

/** A cell with a value, a formula or both. */
export interface HeldCell extends Address {
  readonly cell: Cell | undefined;
  readonly formula: string | undefined;
  readonly arrayRef?: string;
}

function kindAndText(cell: Cell, date1904: boolean): [Kind, string] {
  if (cell.type === 'string') return [Kind.String, cell.value];
  if (cell.type === 'error') return [Kind.Error, cell.value];
  if (cell.type === 'boolean') return [Kind.Boolean, cell.value ? '1' : '0'];
  if (isIsoCell(cell)) return [Kind.IsoDate, cell.raw];
  // Cells differ in their date system if the host misread the file's, or `apply` changed it.
  const isForeignDay = cell.type === 'date' && ownFormatOf(cell)?.date1904 !== date1904 && /^\d{4}-/.test(cell.value);
  return isForeignDay ? [Kind.IsoDate, cell.value] : [Kind.Number, cell.raw];
}

function layoutOf({ merges, hiddenRows, columns, filter, view }: HostLayout, showZeros: boolean): SheetLayout {
  const filtered = parseBlock(filter ?? '');
  const within = columns.filter(({ column }) => column <= LAST_COLUMN);
  return {
    ...plainLayout(),
    ...view,
    merges: merges
      .flatMap((ref) => parseBlock(ref) ?? [])
      .filter(({ top, left, bottom, right }) => top < bottom || left < right)
      .map(blockRef),
    hiddenRows: joinRuns(hiddenRows),
    hiddenColumns: runsOf(within.filter(({ hidden, width }) => hidden || width === 0).map(({ column }) => column)),
    columnWidths: within.flatMap(({ column, width = -1 }) =>
      width >= 0 && width < Infinity ? { first: column, last: column, width } : [],
    ),
    filter: filtered && blockRef(filtered),
    showZeros,
  };
}

export function copySheet(held: Iterable<HeldCell>, layout: HostLayout, date1904: boolean): SheetContent {
  const styles: CopiedStyle[] = [];
  /** By look, and then by format. */
  const indexes = new Map<CellStyle | undefined, Map<string, number>>();
  let showZeros = true;
  const styleOf = (look: CellStyle | undefined, cell?: Cell): number => {
    const format = cell && formatOf(cell);
    const own = cell && ownFormatOf(cell);
    // Only a cell from the source is dressed.
    const { isQuoted = false, hidesZeros = false } = format instanceof DressedFormat ? format.dress : {};
    const code = own?.code ?? 'General';
    const shown = own instanceof ShownFormat ? own.shown : undefined;
    const key = isQuoted || shown !== undefined ? JSON.stringify([code, shown, isQuoted]) : ` ${code}`;
    const alike = indexes.get(look) ?? new Map<string, number>();
    if (!alike.has(key)) indexes.set(look, alike.set(key, styles.push({ code, shown, isQuoted, look }) - 1));
    showZeros &&= !hidesZeros;
    return alike.get(key) as number;
  };
  const cells = Array.from(held, ({ row, column, cell, formula, arrayRef }): CopiedCell => {
    const [kind, text] = cell ? kindAndText(cell, date1904) : [Kind.Uncached, ''];
    const looks = layout.rows[row]?.looks;
    const style = styleOf(looks?.[column], cell);
    if (looks?.[column]) looks[column] = undefined;
    return { row, column, kind, text, style, formula, arrayRef };
  });
  const rows: CopiedRow[] = [];
  layout.rows.forEach(({ height, look, looks }, row) => {
    if (height || look) rows.push({ row, height, style: look && styleOf(look) });
    // The looks that are left are those of empty cells.
    looks.forEach((left, column) => {
      if (left) cells.push({ row, column, kind: undefined, text: '', style: styleOf(left) });
    });
  });
  return {
    cells: cells.sort((a, b) => a.row - b.row || a.column - b.column),
    styles,
    rows,
    columns: layout.columns.flatMap(({ column, look }) => (look ? { column, style: styleOf(look) } : [])),
    defaultHeight: layout.defaultHeight,
    layout: layoutOf(layout, showZeros),
  };
}
