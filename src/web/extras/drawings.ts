// Places a sheet's drawings among its rows and columns.
import { type Address, around, blockAt, contains, overlap, type Range } from '../../cell/address.js';
import type { Drawing, Figure, Point, Rectangle } from '../../xlsx/drawings/types.js';
import type { DrawnSheet, Overlay } from '../sheet/extras.js';
import { type Omission, omission } from '../sheet/omissions.js';
import { figurePlan, type Sketching } from './figures.js';

const sourcesIn = (figure: Figure): string[] =>
  figure.kind === 'group'
    ? figure.members.flatMap(sourcesIn)
    : figure.kind === 'picture' && figure.source
      ? [figure.source]
      : [];

/** The pictures that a page's security policy forbids, or that its browser cannot read. */
export async function refusedPictures(drawings: readonly Drawing[], page: Document): Promise<Set<string>> {
  const refused = new Set(drawings.flatMap(({ figure }) => sourcesIn(figure)));
  const tryOne = (src: string): Promise<unknown> =>
    new Promise((done) => {
      Object.assign(page.createElement('img'), { onload: () => done(refused.delete(src)), onerror: done, src });
    });
  await Promise.all([...refused].map(tryOne));
  return refused;
}

export class Drawings {
  /** Those that start in the range that is drawn. */
  readonly #shown: Drawing[] = [];
  readonly omitted: Omission[] = [];
  /** The last cell of each. */
  readonly ends: Address[] = [];

  constructor(
    readonly sheet: DrawnSheet,
    all: readonly Drawing[],
    readonly refused: ReadonlySet<string>,
  ) {
    for (const drawing of all) {
      const { from, to, figure } = drawing;
      const omit =
        (area: Range): Sketching['omit'] =>
        (kind, title) =>
          this.omitted.push(omission(kind, sheet.name, area, title));
      const stated = around(blockAt(from), blockAt('row' in to ? to : from));
      if (!contains(sheet.range, from.row, from.column)) {
        if (overlap(stated, sheet.range)) omit(stated)(figure.kind === 'group' ? 'shape' : figure.kind, figure.title);
        continue;
      }
      const place = this.#placeOf(drawing);
      if (!place) continue;
      const end = {
        row: sheet.rows.indexAt(place.y + place.height - 1),
        column: sheet.columns.indexAt(place.x + place.width - 1),
      };
      figurePlan(figure, place, { omit: omit(around(blockAt(from), blockAt(end))), refused });
      this.#shown.push(drawing);
      this.ends.push(end);
    }
  }

  /** Undefined if the rows or the columns that it lies in are hidden. */
  #placeOf({ from, to }: Drawing): Rectangle | undefined {
    const { rows, columns } = this.sheet;
    const xOf = ({ column, x }: Point): number =>
      columns.offset(column) + ('row' in to ? Math.min(x, columns.size(column)) : x);
    const yOf = ({ row, y }: Point): number => rows.offset(row) + ('row' in to ? Math.min(y, rows.size(row)) : y);
    const width = Math.max(0, 'row' in to ? xOf(to) - xOf(from) : to.width);
    const height = Math.max(0, 'row' in to ? yOf(to) - yOf(from) : to.height);
    const isHidden = (width === 0 && columns.size(from.column) === 0) || (height === 0 && rows.size(from.row) === 0);
    return isHidden || width + height === 0 ? undefined : { x: xOf(from), y: yOf(from), width, height };
  }

  overlays(): Overlay[] {
    const sketching = { omit: () => {}, refused: this.refused };
    return this.#shown.flatMap((drawing) => {
      const place = this.#placeOf(drawing);
      return place ? { ...place, plan: figurePlan(drawing.figure, { ...place, x: 0, y: 0 }, sketching) } : [];
    });
  }
}
