// A quick look at an everyday number, straight from a batch and with no text made. It says what examine.ts would, and a
// property test holds the two together. Whatever may be more than a note to count is left to that file.
import { DOUBLE_DIGITS } from '../../cell/precision.js';
import type { Layout } from '../../format/layout.js';
import { Ascii } from '../../number/ascii.js';
import { valueInteger } from '../../number/excel.js';
import { POWERS_OF_TEN, scaledInteger, scaleOf } from '../../number/fast.js';
import { EXCEL_DIGITS, isTruncated } from '../../number/rule.js';
import type { CellBatch } from '../../sheet/batch.js';
import { isNearFloat } from '../drift.js';
import type { FindingKind } from '../kinds.js';

const ALL_DIGITS = '1'.repeat(EXCEL_DIGITS);

/** The digits of a number's text, from the first that is not 0 to the last. */
function writtenDigits({ bytes }: CellBatch['texts'], from: number, to: number): number {
  let [seen, significant] = [0, 0];
  for (let at = from; at < to && (bytes[at] as number) <= Ascii.Nine; at++) {
    const byte = bytes[at] as number;
    if (byte > Ascii.Zero) significant = ++seen;
    else if (byte === Ascii.Zero && seen > 0) seen++;
  }
  return significant;
}

/** A residue has 13 digits or more, and a run of zeros or nines that covers one of their groups of three. */
function mayBeResidue(digits: number): boolean {
  if (digits % 1000 === 0) return false;
  for (let rest = digits; rest >= 1; rest = Math.floor(rest / 1000)) if ((rest % 1000) % 999 === 0) return true;
  return false;
}

/** One object serves for all the cells of a sheet. */
export class Glance {
  /** The value, and the number that is shown, are these whole numbers over 10^scale. */
  digits = 0;
  shown = 0;
  scale = 0;
  /** The notes on how the number is stored, and on how it is shown. */
  spelling: FindingKind | undefined;
  rounding: FindingKind | undefined;
  /** By layout and scale: the place of the last digit that is shown, or 0 if none of the 15 is. */
  readonly #units = new Map<Layout, number[]>();

  #unitOf(layout: Layout, scale: number): number {
    let units = this.#units.get(layout);
    if (!units) {
      units = [];
      this.#units.set(layout, units);
    }
    if (units[scale] === undefined) {
      const kept = layout.round?.({ negative: false, digits: ALL_DIGITS, point: EXCEL_DIGITS - scale }).digits.length;
      units[scale] = kept === 0 ? 0 : (POWERS_OF_TEN[EXCEL_DIGITS - (kept ?? EXCEL_DIGITS)] as number);
    }
    return units[scale];
  }

  /** Takes a number that is no date. Returns false if it needs a closer look. One that `isSound` is known to be no residue. */
  look(batch: CellBatch, cell: number, layout: Layout, isSound: boolean): boolean {
    const x = batch.number(cell);
    const magnitude = Math.abs(x);
    if (!(magnitude >= 1e-6 && magnitude < 1e14) || layout.thousands) return false;
    const scale = scaleOf(magnitude);
    const digits = valueInteger(magnitude, scale);
    const value = digits / (POWERS_OF_TEN[scale] as number);
    const unit = this.#unitOf(layout, scale);
    const rest = digits % unit;
    const written = writtenDigits(batch.texts, batch.textFrom(cell), batch.textTo(cell));
    if (unit === 0 || 2 * rest === unit || digits === 1e15 || written > DOUBLE_DIGITS) return false;
    if (
      value !== magnitude ? Number.isInteger(value) : isTruncated(x) && scaledInteger(magnitude, scale, true) !== digits
    )
      return false;
    if (!isSound && (mayBeResidue(digits) || (digits % 1e5 !== 0 && isNearFloat(x)))) return false;
    const sign = x < 0 ? -1 : 1;
    this.scale = scale;
    this.digits = sign * digits;
    this.shown = sign * (digits - rest + (2 * rest > unit ? unit : 0));
    this.spelling = value !== magnitude ? 'noise' : written > EXCEL_DIGITS ? 'long-raw-text' : undefined;
    this.rounding = rest !== 0 && (layout.kind !== 'general' || Number.isInteger(value)) ? 'hidden-digits' : undefined;
    return true;
  }
}
