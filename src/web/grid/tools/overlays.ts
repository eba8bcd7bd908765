// The pictures, shapes and placeholders in view. They lie in a layer over the grid, cut into the same panes.
import type { Overlay } from '../../sheet/extras.js';
import type { Plan } from '../../sheet/plan.js';
import { HEADER_HEIGHT } from '../skin.js';
import type { Track } from '../track.js';
import type { Viewport } from '../viewport.js';

/** A pane along one axis: where it lies in the view, its length, and the offset in the sheet at which it starts. */
interface Opening {
  readonly at: number;
  readonly length: number;
  readonly from: number;
}

const openingsOf = ({ frozenSize, room, position }: Track, header: number): Opening[] => [
  { at: header, length: frozenSize, from: 0 },
  { at: header + frozenSize, length: room - frozenSize, from: frozenSize + position },
];

/** Shapes may be turned, and their text may run over. */
const MARGIN = 100;

const isInView = (start: number, size: number, { from, length }: Opening): boolean =>
  length > 0 && start < from + length + MARGIN && start + size > from - MARGIN;

const placeCss = (x: number, y: number, width: number, height: number): string =>
  `position:absolute;inset-inline-start:${x}px;top:${y}px;width:${width}px;height:${height}px;`;

export function overlayPlans(overlays: readonly Overlay[], { rows, columns, headerWidth }: Viewport): Plan[] {
  const seen = new Set<Overlay>();
  return openingsOf(rows, HEADER_HEIGHT).flatMap((down) =>
    openingsOf(columns, headerWidth).map((across) => {
      const children = overlays.flatMap((overlay, key) => {
        const { x, y, width, height, plan } = overlay;
        if (!isInView(x, width, across) || !isInView(y, height, down)) return [];
        // What two panes show is one thing to a screen reader.
        const attributes = { 'aria-hidden': seen.has(overlay) ? 'true' : undefined };
        seen.add(overlay);
        return { key, attributes, css: placeCss(x - across.from, y - down.from, width, height), children: [plan] };
      });
      return { css: `${placeCss(across.at, down.at, across.length, down.length)}overflow:clip`, children };
    }),
  );
}
