// The selected block, and where each key takes it.
import { type Address, around, blockAt, overlap, type Range } from '../../cell/address.js';
import type { Axis } from '../sheet/axis.js';
import type { SheetModel } from '../sheet/model.js';

const within = ({ first, last }: Axis, index: number): number => Math.max(first, Math.min(last, index));

export class Selection {
  readonly #sheet: SheetModel;
  /** The cell that the formula bar shows, and the opposite corner. */
  readonly active: Address;
  readonly corner: Address;
  /** It holds each merge whole. */
  readonly range: Range;
  readonly activeArea: Range;

  constructor(sheet: SheetModel, active: Address, corner: Address = active) {
    const { rows, columns } = sheet;
    const inside = ({ row, column }: Address): Address => ({ row: within(rows, row), column: within(columns, column) });
    this.#sheet = sheet;
    this.active = inside(active);
    this.corner = inside(corner);
    this.activeArea = sheet.areaAt(this.active.row, this.active.column);
    let range = around(this.activeArea, blockAt(this.corner));
    for (let size = active === corner ? sizeOf(range) : 0; size < sizeOf(range); ) {
      size = sizeOf(range);
      for (const merge of sheet.merges.all) if (overlap(merge, range)) range = around(range, merge);
    }
    this.range = range;
  }

  /** Undefined for a key that moves nothing. `page` is in pixels. */
  after({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent, page: number): Selection | undefined {
    const sheet = this.#sheet;
    const { rows, columns } = sheet;
    const isFar = ctrlKey || metaKey;
    const { row, column } = shiftKey ? this.corner : this.active;
    const area = sheet.areaAt(row, column);
    const first = { row: rows.indexAt(0), column: columns.indexAt(0) };
    const last = {
      row: rows.next(sheet.lastRow + 1, -1) ?? row,
      column: columns.next(sheet.lastColumn + 1, -1) ?? column,
    };
    if (isFar && key.toLowerCase() === 'a') return new Selection(sheet, first, last);
    const [back, forward] = sheet.layout.rightToLeft ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
    const move = new Map<string, Partial<Address>>([
      ['ArrowUp', { row: isFar ? first.row : rows.next(area.top, -1) }],
      ['ArrowDown', { row: isFar ? last.row : rows.next(area.bottom) }],
      [back, { column: isFar ? first.column : columns.next(area.left, -1) }],
      [forward, { column: isFar ? last.column : columns.next(area.right) }],
      ['PageUp', { row: rows.indexAt(rows.offset(row) - page) }],
      ['PageDown', { row: rows.indexAt(rows.offset(row) + Math.max(page, rows.size(row))) }],
      ['Home', isFar ? first : { column: first.column }],
      ['End', isFar ? last : { column: last.column }],
    ]).get(key);
    const to = move && { row: move.row ?? row, column: move.column ?? column };
    return to && new Selection(sheet, shiftKey ? this.active : to, to);
  }
}

function sizeOf({ top, left, bottom, right }: Range): number {
  return (bottom - top + 1) * (right - left + 1);
}
