// What the rows of each shape have been in a long sheet, so that more like them need not be sketched.
import { type CellBatch, Kind, Trait } from '../../sheet/batch.js';
import { type Look, PLAIN_LOOK } from '../../sheet/looks.js';

/** An `unmarked` row is a total that nothing but its sum shows. A `mixed` one must be looked at each time. */
export type Role = 'data' | 'total' | 'unmarked' | 'mixed';

/** A shape's low bits tell how many cells of each sort a row has. The others are its family. */
const COUNT_BITS = 14;
const COUNT_MASK = (1 << COUNT_BITS) - 1;
const FAMILY_MASK = 0xffff;
/** A family that has been data in so many shapes has optional columns, so one more shape is no news. */
const RAGGED_SHAPES = 8;

function withLook(hash: number, { isBold, indent, fill }: Look = PLAIN_LOOK): number {
  return Math.imul(hash, 1021) + Number(isBold) + 2 * indent + 32 * fill;
}

/**
 * A hash that is the same for rows with as many texts, numbers and formulas, in the same family. Rows are of one family
 * if they have the same look and gap above, start with the same kind of cell, and agree in having numbers and formulas.
 */
export function shapeOf(batch: CellBatch, from: number, end: number, gap: number, looks: readonly Look[]): number {
  let numbers = 0;
  let formulas = 0;
  for (let cell = from; cell < end; cell++) {
    if (batch.kind(cell) === Kind.Number) numbers++;
    if (batch.has(cell, Trait.Formula)) formulas++;
  }
  const traits = Math.min(gap, 3) + 4 * Math.min(numbers, 1) + 8 * Math.min(formulas, 1) + 16 * batch.kind(from);
  const family = withLook(withLook(traits, looks[batch.style(from)]), looks[batch.style(end - 1)]) & FAMILY_MASK;
  return (family << COUNT_BITS) | ((end - from + 127 * numbers + 5003 * formulas) & COUNT_MASK);
}

export class RowRoles {
  readonly #roles = new Map<number, Role>();
  /** By family, how many of its shapes were first seen as data. */
  readonly #dataShapes = new Map<number, number>();

  /** Undefined for a shape that is new. */
  of(shape: number): Role | undefined {
    const role = this.#roles.get(shape);
    if (role !== undefined) return role;
    return (this.#dataShapes.get(shape >> COUNT_BITS) ?? 0) >= RAGGED_SHAPES ? 'data' : undefined;
  }

  learn(shape: number, role: Role): void {
    const known = this.#roles.get(shape);
    const family = shape >> COUNT_BITS;
    if (known === undefined && role === 'data') this.#dataShapes.set(family, (this.#dataShapes.get(family) ?? 0) + 1);
    this.#roles.set(shape, (known ?? role) === role ? role : 'mixed');
  }
}
