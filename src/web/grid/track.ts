import type { Axis } from '../sheet/axis.js';

/** Browsers cap the size of an element, so a longer sheet moves more than a pixel for each pixel of scrolling. */
const LONGEST_SCROLL = 8_000_000;
/** In a small view, this share of it is enough to scroll in. */
const AMPLE_SHARE = 0.6;

/** The rows or the columns of one pane, and the last one that an earlier pane shows. */
export interface Stretch {
  readonly shown: readonly number[];
  readonly earlier: number;
}

/** Which part of an axis is in view. */
export class Track {
  readonly axis: Axis;
  readonly #statedFrozen: number;
  readonly #leastRoom: number;
  zoom = 1;
  /** The pixels that there are for cells. */
  room = 0;
  /** The last row or column that can be scrolled to. */
  reach = 0;
  /** The pixels that have scrolled out of view. */
  position = 0;
  /** Where the scroll bar was last known to be. */
  #barAt = 0;

  /** Rows or columns that would leave less than `leastRoom` to scroll in are not frozen. */
  constructor(axis: Axis, lastFrozen: number, leastRoom: number) {
    this.#leastRoom = leastRoom;
    this.axis = axis;
    this.#statedFrozen = lastFrozen;
  }

  /** The last frozen one, or 0. */
  get lastFrozen(): number {
    const size = this.axis.offset(this.#statedFrozen + 1);
    return size > 0 && size <= this.room - Math.min(this.#leastRoom / this.zoom, AMPLE_SHARE * this.room)
      ? this.#statedFrozen
      : 0;
  }

  get frozenSize(): number {
    return this.axis.offset(this.lastFrozen + 1);
  }

  get #travel(): number {
    return Math.max(0, this.axis.offset(this.reach + 1) - this.room);
  }

  get barLength(): number {
    return Math.min(Math.round(this.#travel * this.zoom), LONGEST_SCROLL);
  }

  get #ratio(): number {
    return this.#travel / this.barLength || 1;
  }

  /** Follows the scroll bar, if the user has moved it. */
  follow(barAt: number): void {
    if (Math.abs(barAt - this.#barAt) >= 1) this.position = Math.round(barAt * this.#ratio);
  }

  /** Says where the scroll bar belongs. */
  settle(): number {
    this.position = Math.max(0, Math.min(this.position, this.#travel));
    this.#barAt = Math.round(this.position / this.#ratio);
    return this.#barAt;
  }

  /** Those in view that are frozen, and those that are not. */
  panes(): [Stretch, Stretch] {
    const { axis, position, lastFrozen } = this;
    const first = Math.max(axis.indexAt(this.frozenSize + position), lastFrozen + 1);
    const moving = axis.shown(first, axis.indexAt(position + this.room - 1));
    return [
      { shown: axis.shown(axis.first, lastFrozen), earlier: 0 },
      { shown: moving, earlier: lastFrozen },
    ];
  }

  /** Where the first of the moving ones starts in its pane. It is 0 or less. */
  shiftOf({ shown }: Stretch): number {
    return this.axis.offset(shown[0] ?? 0) - this.frozenSize - this.position;
  }

  /** The one at some pixels from the first in view. */
  indexAt(pixels: number): number {
    const isFrozen = this.lastFrozen > 0 && pixels < this.frozenSize;
    return this.axis.indexAt(isFrozen ? pixels : pixels + this.position);
  }

  /** Scrolls as little as will show it. */
  reveal(index: number): void {
    if (index <= this.lastFrozen || this.room <= 0) return;
    const start = this.axis.offset(index);
    const end = this.axis.offset(index + 1);
    this.position = Math.min(Math.max(this.position, end - this.room), start - this.frozenSize);
  }
}
