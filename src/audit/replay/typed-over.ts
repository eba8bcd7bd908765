// Typed numbers that break a run of one formula.

import type { GridSheet } from '../../formula/grid/grid.js';
import { Dual, NO_CELL } from '../../formula/numbers/dual.js';
import { roundPlaces } from '../../formula/numbers/rounding.js';
import { decimalsOf, shortestDigits } from '../../number/digits.js';
import { toExcelNumber } from '../../number/excel.js';
import type { Place } from '../observation.js';
import type { TableRoles } from '../setting/roles.js';
import { shownNumber } from '../shown.js';
import { type Scene, spoken } from './scene.js';

/** More typed numbers in a row than this are a part of the sheet that is meant to be typed. */
const LONGEST_BREAK = 3;
/** With fewer formulas around a break, the two kinds of cell may take turns by design. */
const SHORTEST_RUN = 3;
const MOST_TRIES = 10_000;

interface Break {
  readonly typed: number;
  /** The last cell before it that has the formula. */
  readonly model: number;
}

/** The breaks that follow a formula's cell, one row down or one column across. */
function breaksAfter(scene: Scene, sheet: GridSheet, model: number, isDown: boolean, roles: TableRoles): Break[] {
  const { grid } = scene;
  const row = grid.row(model);
  const column = grid.column(model);
  const at = (steps: number): number => grid.find(sheet, isDown ? row + steps : row, isDown ? column : column + steps);
  const alikeFrom = (start: number, way: number): number => {
    let length = 0;
    const isAlike = (cell: number): boolean => cell !== NO_CELL && grid.formulaIds[cell] === grid.formulaIds[model];
    while (length < SHORTEST_RUN && isAlike(at(start + way * length))) length++;
    return length;
  };
  const typed: number[] = [];
  while (typed.length <= LONGEST_BREAK && scene.isTypedAmount(at(typed.length + 1))) typed.push(at(typed.length + 1));
  if (typed.length === 0 || typed.length > LONGEST_BREAK) return [];
  const after = alikeFrom(typed.length + 1, 1);
  // A run may also end in a typed number, if that is in the same list. It often starts with one, as an opening balance.
  const isLastRecord =
    isDown && typed.length === 1 && roles.isRecord(row + 1, column) && !roles.isRecord(row + 2, column);
  // Beneath a block of one formula, a typed row is a row of another kind.
  const isInBlock = (): boolean =>
    [-1, 1].some((way) => grid.formulaIds[grid.find(sheet, row, column + way)] === grid.formulaIds[model]);
  const isBreak = (after > 0 || (isLastRecord && !isInBlock())) && alikeFrom(0, -1) + after >= SHORTEST_RUN;
  return isBreak ? typed.map((cell) => ({ typed: cell, model })) : [];
}

/** A number that was pasted as a value is the result, or the result as it was rounded. */
function isCopyOf(scene: Scene, cell: number, result: number): boolean {
  const typed = toExcelNumber(scene.grid.number(cell));
  const format = scene.formatOf(cell);
  const decimals = decimalsOf(shortestDigits(typed));
  if (Math.abs(typed - result) <= 1e-12 * Math.max(Math.abs(typed), 1)) return true;
  return typed === shownNumber(format, result) || (decimals >= 2 && typed === roundPlaces(result, decimals));
}

/** A cell that `hasFinding` already, as a typed total does, gets no second one. */
export function checkTypedOver(
  scene: Scene,
  sheet: GridSheet,
  roles: TableRoles,
  hasFinding: (cell: number) => boolean,
  place: Place,
): void {
  const { grid, replay } = scene;
  let tries = 0;
  for (let cell = sheet.first; cell < sheet.end && tries < MOST_TRIES; cell++) {
    const formula = grid.formula(cell);
    if (!formula || formula.array) continue;
    for (const isDown of [true, false]) {
      for (const { typed, model } of breaksAfter(scene, sheet, cell, isDown, roles)) {
        if (hasFinding(typed) || roles.isHeading(grid.row(typed), grid.column(typed))) continue;
        tries++;
        const result = replay.evaluateAt(formula, typed);
        if (!(result instanceof Dual) || isCopyOf(scene, typed, result.stored)) continue;
        const describe = () => ({
          message: `${spoken(grid.cached(typed), 'stored')} is typed where the formula of ${scene.name(model, typed)} would give ${spoken(result, 'stored')}`,
          between: [undefined, spoken(result, 'stored')] as const,
          cure: `Copy ${scene.name(model, typed)} over it, unless the exception is meant.`,
        });
        place(typed, { kind: 'typed-over', level: 'info', describe });
      }
    }
  }
}
