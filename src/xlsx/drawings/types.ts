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

/** As shares of a shape's width and height. */
export type Corner = Pick<Rectangle, 'x' | 'y'>;

/** Lines that are filled as one, so that one within another is a hole. */
export interface Contour {
  readonly lines: readonly (readonly Corner[])[];
  readonly isFilled: boolean;
  readonly isStroked: boolean;
}

/** A number is a rectangle whose corners are rounded by that share of its shorter side. At 1 it is an ellipse. */
export type Form = number | readonly Contour[];

export interface Shape {
  readonly kind: 'shape';
  /** Undefined for one that we cannot draw. */
  readonly form: Form | undefined;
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
  /** Then it holds only the plain text that Excel saves in an equation's place. */
  readonly isEquation?: boolean;
};

export interface Drawing {
  readonly from: Point;
  /** The opposite corner, or else the size. */
  readonly to: Point | Pick<Rectangle, 'width' | 'height'>;
  readonly figure: Figure;
}
