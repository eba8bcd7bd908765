// What a sheet may have beside its cells and their styles. The code for it is in ../extras/, and is loaded on demand.
import type { Address, Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import type { CellStyle } from '../../sheet/looks.js';
import type { Rectangle } from '../../xlsx/drawings/types.js';
import type { Axis } from './axis.js';
import type { Omission } from './omissions.js';
import type { Plan } from './plan.js';

/** What depends on where the sheet is shown. */
export interface Surroundings {
  /** Whether a link may lead to this other sheet. Undefined if no links are to be made. */
  readonly reaches?: (sheet: string) => boolean;
  /** The page whose security policy decides about pictures. */
  readonly page?: Document;
}

/** A style under the conditional rules that hold. */
export interface DrawnStyle extends CellStyle {
  readonly isConditional?: boolean;
  /** The pixels that an icon takes at the left. */
  readonly iconRoom?: number;
  /** A bar or an icon may stand alone. */
  readonly hidesValue?: boolean;
}

/** What a cell has beside its text. */
export interface Decor {
  /** For the cell's element. */
  readonly css?: string;
  /** They are placed within the cell, and hold no text. */
  readonly signs?: readonly Plan[];
  readonly note?: string;
  /** The attributes of an `<a>` around the text. */
  readonly link?: Plan['attributes'];
  /** What links to the cell call it. */
  readonly id?: string;
}

/** A picture, a shape or a placeholder, at some pixels from the corner of the first cell that is drawn. */
export interface Overlay extends Rectangle {
  /** It fills an element of that size. */
  readonly plan: Plan;
}

/** What the extras need to know of the sheet that they are drawn on. */
export interface DrawnSheet {
  readonly name: string;
  readonly range: Range;
  readonly rows: Axis;
  readonly columns: Axis;
  cellAt(row: number, column: number): Cell | undefined;
  styleAt(row: number, column: number): DrawnStyle;
}

export interface Extras {
  /** The last row and column that a drawing or a note reaches. */
  readonly reach: Address;
  /** It grows when a rule turns out to be beyond us in some cell. */
  readonly omitted: readonly Omission[];
  styleAt(place: Address, own: CellStyle): DrawnStyle;
  decorAt(place: Address, cell: Cell | undefined): Decor | undefined;
  /** For the sizes that the rows and columns have now. */
  overlays(): Overlay[];
}

/** The id of a sheet's table, or of a cell in it, for links to lead to. */
export const anchorId = (sheet: string, ref?: string): string =>
  `xlsx-${sheet.replace(/[^\p{L}\p{N}]/gu, (char) => `_${char.codePointAt(0)}_`)}${ref ? `-${ref}` : ''}`;
