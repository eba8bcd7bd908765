// What lies over a sheet's cells. Lengths are in pixels.
import type { Address } from '../../cell/address.js';
import type { Font } from '../../sheet/looks.js';

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A point at some pixels from a cell's corner. */
export type Point = Address & Pick<Rectangle, 'x' | 'y'>;

export interface Transform extends Rectangle {
  /** In degrees clockwise. */
  readonly angle: number;
  readonly isMirrored: boolean;
  readonly isUpsideDown: boolean;
}

export interface Outline {
  readonly color: string;
  readonly width: number;
  readonly isDashed: boolean;
  readonly arrowsAt: { readonly start: boolean; readonly end: boolean };
}

export interface TextBody {
  /** Each has a run, if only an empty one. */
  readonly paragraphs: readonly {
    readonly align: string;
    readonly runs: readonly { readonly text: string; readonly font: Font }[];
  }[];
  /** Top, right, bottom and left. */
  readonly insets: readonly number[];
  /** The file's own words, such as `ctr` and `vert270`. */
  readonly anchor: string;
  readonly flow: string;
  readonly wraps: boolean;
  readonly isClipped: boolean;
}

export interface Shape {
  readonly kind: 'shape';
  /** The file's own word, such as `roundRect`. It is empty for a free form. */
  readonly geometry: string;
  /** How far along an elbow bends, as a share. */
  readonly bend: number;
  /** Colours here may have an alpha. */
  readonly fill: string | undefined;
  readonly outline: Outline | undefined;
  readonly text: TextBody | undefined;
}

export interface Picture {
  readonly kind: 'picture';
  /** A `data:` address. Undefined unless the file holds the picture, in a raster format. */
  readonly source: string | undefined;
  /** The part of the image that shows, as shares of the whole. */
  readonly crop: Rectangle;
}

export interface Group {
  readonly kind: 'group';
  /** The rectangle that the members' places are measured in. */
  readonly space: Rectangle;
  readonly members: readonly Figure[];
}

/** What we only name. */
export interface Undrawn {
  readonly kind: 'chart' | 'diagram' | 'slicer' | 'control' | 'object';
}

export type Figure = (Shape | Picture | Group | Undrawn) & {
  readonly title: string | undefined;
  readonly transform?: Transform;
};

export interface Drawing {
  readonly from: Point;
  /** The opposite corner, or else the size. */
  readonly to: Point | Pick<Rectangle, 'width' | 'height'>;
  readonly figure: Figure;
}
