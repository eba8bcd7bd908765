// What a formula, or a part of one, can stand for.
import type { Range } from '../../cell/address.js';
import { type Dual, NO_CELL } from '../numbers/dual.js';
import type { GridSheet } from './sheet.js';

/** An error value such as #N/A. It is thrown where a number or a text is wanted, and caught at the end of that call. */
export class Fault {
  constructor(
    readonly name: string,
    /** The cell that it was read from, unless the formula made it. */
    readonly via: number = NO_CELL,
    /** Whether the formula asked for it, as with NA(). */
    readonly isDeliberate = false,
  ) {}
}

export const BAD_VALUE: Fault = /* @__PURE__ */ new Fault('#VALUE!');
export const BAD_NUMBER: Fault = /* @__PURE__ */ new Fault('#NUM!');
export const BAD_REFERENCE: Fault = /* @__PURE__ */ new Fault('#REF!');
export const BY_ZERO: Fault = /* @__PURE__ */ new Fault('#DIV/0!');
export const NOT_FOUND: Fault = /* @__PURE__ */ new Fault('#N/A');
/** An array with no items. */
export const EMPTY_ARRAY: Fault = /* @__PURE__ */ new Fault('#CALC!');

/** Null is an empty cell. */
export type Scalar = Dual | string | boolean | Fault | null;

/** A block of cells on one sheet. */
export class Area implements Range {
  constructor(
    readonly sheet: GridSheet,
    readonly top: number,
    readonly left: number,
    readonly bottom: number,
    readonly right: number,
  ) {}

  get height(): number {
    return this.bottom - this.top + 1;
  }

  get width(): number {
    return this.right - this.left + 1;
  }

  /** How many rows may differ. Past the end of the sheet, they are all like the first empty one. */
  get ownRows(): number {
    return Math.min(this.height, Math.max(this.sheet.lastRow - this.top + 2, 1));
  }

  /** The block that starts so many rows and columns in. It may reach outside this one. */
  part(down: number, across: number, height: number, width: number): Area {
    const [top, left] = [this.top + down, this.left + across];
    return new Area(this.sheet, top, left, top + height - 1, left + width - 1);
  }
}

/** Several blocks, as in `(A1:A3,C1:C3)` or `Jan:Dec!B2`. */
export class Union {
  constructor(readonly areas: readonly Area[]) {}
}

/**
 * Values that are in no cell, row by row. One that is calculated from whole columns has items only for its first rows,
 * and the last of those stands for all that follow. `Evaluation.matrix` spells such a one out.
 */
export class Matrix {
  constructor(
    readonly height: number,
    readonly width: number,
    readonly items: readonly Scalar[],
  ) {}

  /** How many rows have items of their own. */
  get ownRows(): number {
    return this.items.length / this.width;
  }

  /** The row that stands for later ones too, if there is one. */
  get repeated(): readonly Scalar[] {
    return this.ownRows < this.height ? this.items.slice(-this.width) : [];
  }
}

/** A function as a value. An argument that was left out is null. */
export class Lambda {
  constructor(readonly call: (args: readonly Value[]) => Value) {}
}

export type ValueBlock = Area | Matrix;
export type Value = Scalar | ValueBlock | Union | Lambda;

export const isBlock = (value: Value | undefined): value is ValueBlock =>
  value instanceof Area || value instanceof Matrix;

/** Whether it is a range or an array of more than one item. */
export const hasMany = (value: Value): boolean => isBlock(value) && value.height * value.width > 1;

/** Ends a `catch`: an error value is a result, and anything else goes on up. */
export function caught(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  throw thrown;
}
