// Streams the two versions of a sheet past each other, and hands over each row and each cell with its partner.
import type { Cell, Row } from '../../cell/types.js';
import { type Alignment, IN_PLACE } from '../align/alignment.js';
import type { Both } from '../version.js';

const NONE: readonly Cell[] = [];

/** `numbers` has 0 for the side that the row is missing from. */
type OnRows = (numbers: Both<number>, cells: Both<readonly Cell[]>) => void;

/** Only rows that have changed their order wait in memory, until their partners come. */
export async function walkRows(
  streams: Both<AsyncGenerator<Row, undefined>>,
  rows: Alignment,
  onRows: OnRows,
): Promise<void> {
  const waiting = [new Map<number, readonly Cell[]>(), new Map<number, readonly Cell[]>()] as const;
  try {
    const heads = [(await streams[0].next()).value, (await streams[1].next()).value];
    /** How many rows of the other side must be read before this side's next row has its partner. */
    const distance = (side: 0 | 1, partner: number): number =>
      heads[side] ? partner - (heads[1 - side]?.number ?? Infinity) : Infinity;
    while (heads[0] || heads[1]) {
      const [from, to] = [heads[0]?.number ?? 0, heads[1]?.number ?? 0];
      const [ahead, behind] = [distance(0, rows.after(from)), distance(1, rows.before(to))];
      const side = ahead < 0 || (behind >= 0 && ahead >= behind) ? 0 : 1;
      const { number, cells } = heads[side] as Row;
      const partner = side === 0 ? rows.after(number) : rows.before(number);
      const others = waiting[side === 0 ? 1 : 0];
      if (ahead === 0) {
        onRows([from, to], [cells, (heads[1] as Row).cells]);
        heads[1] = (await streams[1].next()).value;
      } else if ((side === 0 ? ahead : behind) > 0) waiting[side].set(number, cells);
      else {
        const found = others.get(partner) ?? NONE;
        others.delete(partner);
        if (side === 0) onRows([number, partner], [cells, found]);
        else onRows([partner, number], [found, cells]);
      }
      heads[side] = (await streams[side].next()).value;
    }
    // Their partners were blank.
    for (const [from, cells] of waiting[0]) onRows([from, rows.after(from)], [cells, NONE]);
    for (const [to, cells] of waiting[1]) onRows([rows.before(to), to], [NONE, cells]);
  } finally {
    await Promise.all(streams.map((stream) => stream.return(undefined)));
  }
}

export function walkCells(
  [old, now]: Both<readonly Cell[]>,
  columns: Alignment,
  onCells: (before: Cell | undefined, after: Cell | undefined) => void,
): void {
  const before = columns === IN_PLACE ? old : old.toSorted((a, b) => columns.after(a.column) - columns.after(b.column));
  for (let [i, j] = [0, 0]; i < before.length || j < now.length; ) {
    const left = i < before.length ? columns.after((before[i] as Cell).column) : Infinity;
    const right = now[j]?.column ?? Infinity;
    onCells(left <= right ? before[i++] : undefined, right <= left ? now[j++] : undefined);
  }
}
