// What a format lets a reader see of a number.

import { quote } from '../errors.js';
import type { Format } from '../format/compile.js';
import { roundPlaces } from '../formula/numbers/rounding.js';
import { digitsToNumber } from '../number/digits.js';
import { excelDigits } from '../number/excel.js';
import { squeezed } from '../words.js';

const MOST_PLACES = 30;

/** The decimals that a format shows of a number, where that is fixed. */
export function placesOf(format: Format, x: number): number | undefined {
  const places = format.branch(x)?.layout.places;
  return places !== undefined && Math.abs(places) <= MOST_PLACES ? places : undefined;
}

/** The number as its format rounds it. General, a date and a fraction leave it as it is. */
export function shownNumber(format: Format, x: number): number {
  const places = placesOf(format, x);
  if (places !== undefined) return roundPlaces(x, places);
  const layout = format.branch(x)?.layout;
  return layout?.kind === 'scientific' && layout.round ? digitsToNumber(layout.round(excelDigits(x))) + 0 : x;
}

/** What a cell shows, in a sentence. */
export const shownText = (format: Format, x: number): string => quote(squeezed(format.text(x)));

/** The end of a message, if a reader can see that a cell holds `stored` and not `meant`. */
export function seenAs(format: Format, stored: number, meant: number): string {
  const [shown, wanted] = [shownText(format, stored), shownText(format, meant)];
  if (shown !== wanted) return `, so it shows ${shown} and not ${wanted === '""' ? 'an empty cell' : wanted}`;
  return looksDifferent(format, stored, meant) ? ', so it shows in another colour' : '';
}

/** Whether a reader can tell two numbers apart, by their text or by the colour of their section. */
export function looksDifferent(format: Format, a: number, b: number): boolean {
  if (format.text(a) !== format.text(b)) return true;
  return format.branch(a) !== format.branch(b) && format.parts(a).color !== format.parts(b).color;
}
