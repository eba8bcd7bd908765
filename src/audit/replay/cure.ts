// How to round away a drift, and nothing else.

import { Holds } from '../../formula/grid/grid.js';
import { Dual, intendedOf } from '../../formula/numbers/dual.js';
import { onlyAddsCells } from '../../formula/outline.js';
import { Outcome } from '../../formula/replay/replay.js';
import { decimalsOf, shortestDigits } from '../../number/digits.js';
import { placesOf } from '../shown.js';
import type { Scene } from './scene.js';

const MOST_INPUTS = 10_000;
const MOST_DECIMALS = 10;

const intendedDecimals = (x: Dual): number => decimalsOf(shortestDigits(intendedOf(x) ?? x.high));

/**
 * The decimals that a sum has whatever its inputs are. Only the formats of typed ones can promise that: today's 0.5 may be
 * tomorrow's 0.125. Infinity if there is no such promise.
 */
function promisedDecimals(scene: Scene, cell: number): number {
  const { grid, replay } = scene;
  const formula = grid.formula(cell);
  if (!formula || !onlyAddsCells(formula.text)) return Infinity;
  let decimals = placesOf(scene.formatOf(cell), 1) ?? 0;
  let seen = 0;
  for (const area of replay.inputsAt(formula, cell)) {
    grid.scan(area, (input) => {
      const number = grid.holds[input] === Holds.Number ? replay.value(input) : undefined;
      if (!(number instanceof Dual)) return false;
      const places = placesOf(scene.formatOf(input), 1) ?? -1;
      // A format of whole numbers hides decimals as often as it rules them out.
      const isKept = !grid.formula(input) && places > 0 && intendedDecimals(number) <= places && ++seen <= MOST_INPUTS;
      decimals = isKept ? Math.max(decimals, places) : Infinity;
      return !isKept;
    });
  }
  return seen > 0 ? decimals : Infinity;
}

/** All the decimals that any inputs could need, short of those that the drift reaches. */
function cureDecimals(scene: Scene, cell: number, value: Dual): number {
  const clean = Math.floor(-Math.log10(Math.abs(value.stored - value.high) + Number.MIN_VALUE)) - 2;
  const wanted = Math.min(promisedDecimals(scene, cell), clean, MOST_DECIMALS);
  return Math.max(wanted, Math.min(intendedDecimals(value), clean + 1), 0);
}

export function roundingCure(scene: Scene, origin: number, from: number): string | undefined {
  const value = scene.replay.value(origin);
  if (!(value instanceof Dual) || scene.replay.outcome(origin) >= Outcome.Flipped) return undefined;
  const formulaCell = scene.name(scene.writtenIn(origin), from);
  return `Wrap the formula of ${formulaCell} in ROUND(…, ${cureDecimals(scene, origin, value)}).`;
}
