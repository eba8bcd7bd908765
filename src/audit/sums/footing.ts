// A total that is right, and yet is not the sum of its parts as they show on screen.
import { Holds } from '../../formula/grid/grid.js';
import { roundPlaces } from '../../formula/numbers/rounding.js';
import { toExcelText } from '../../number/excel.js';
import type { Place } from '../observation.js';
import type { Scene } from '../replay/scene.js';
import { placesOf, shownText } from '../shown.js';
import type { Parts } from './parts.js';

export function footing(scene: Scene, cell: number, parts: Parts, place: Place): void {
  const [total, format] = [scene.grid.number(cell), scene.formatOf(cell)];
  const places = scene.grid.holds[cell] === Holds.Number ? placesOf(format, total) : undefined;
  if (places === undefined || !parts.hidesDigits) return;
  // The sum of many doubles may be a hair under a half.
  const rounded = (sum: number): number => roundPlaces(roundPlaces(sum, places + 4), places);
  const onScreen = rounded(parts.shownSum);
  if (rounded(parts.sum) !== rounded(total) || onScreen === rounded(total)) return;
  const message = (): string =>
    `it shows ${shownText(format, total)}, but its parts as shown add up to ${shownText(format, onScreen)}`;
  const describe = () => ({ message: message(), between: [undefined, toExcelText(onScreen)] as const });
  place(cell, { kind: 'footing', level: 'info', describe });
}
