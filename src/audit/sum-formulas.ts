// Checks around the formulas that do nothing but add: whether the screen adds up, and whether a neighbour was typed over.
import { Dual, NO_CELL } from '../formula/dual.js';
import type { Formula, GridSheet } from '../formula/grid.js';
import type { Area } from '../formula/values.js';
import { footing } from './footing.js';
import type { Place } from './observation.js';
import { Parts } from './parts.js';
import type { TableRoles } from './roles.js';
import type { Scene } from './scene.js';
import { typedTotal } from './typed-totals.js';

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const RANGE = String.raw`(?:${CELL}(?::${CELL})?|\w*\[[^[\]@#]+\])`;
const PLAIN_SUM = new RegExp(
  String.raw`^\+?(?:(?:SUM\(|SUBTOTAL\((?:10)?9,)${RANGE}(?:,${RANGE})*\)|${CELL}(?:\+${CELL})+)$`,
  'i',
);
const SUBTOTAL = /\bSUBTOTAL\(/i;
/** One end is fixed and the other moves, so each row has another number of parts. */
const RUNNING = /\$\d+:\$?[A-Z]+\d|[A-Z]\d+:\$?[A-Z]+\$|\$[A-Z]+\$?\d+:[A-Z]/i;
/** The cells that these checks may read, for each cell of the sheet. */
const STEPS_PER_CELL = 4;

/** A typed number at the end of a run of one sum formula, or within one, stands where that formula belongs. */
function typedOver(scene: Scene, sheet: GridSheet, cell: number, isAcross: boolean): number[] {
  const { grid } = scene;
  const at = (steps: number): number =>
    grid.find(sheet, grid.row(cell) + (isAcross ? 0 : steps), grid.column(cell) + (isAcross ? steps : 0));
  const isAlike = (other: number): boolean => other !== NO_CELL && grid.formulaIds[other] === grid.formulaIds[cell];
  return [-1, 1].flatMap((way) =>
    scene.isTypedAmount(at(way)) && (isAlike(at(-way)) || isAlike(at(2 * way))) ? at(way) : [],
  );
}

export function checkSumFormulas(scene: Scene, sheet: GridSheet, roles: TableRoles, place: Place): void {
  const { grid, replay } = scene;
  const isSum = new Map<number, boolean>();
  let steps = STEPS_PER_CELL * (sheet.end - sheet.first);
  const partsIn = (areas: readonly Area[], formula: Formula): Parts => {
    const [parts, skipsSubtotals] = [new Parts(), SUBTOTAL.test(formula.text)];
    for (const area of areas)
      steps -= grid.scan(area, (part) => {
        if (!(skipsSubtotals && SUBTOTAL.test(grid.formula(part)?.text ?? ''))) parts.addCell(scene, part);
      });
    return parts;
  };
  const checkTyped = (formula: Formula, typed: number): void => {
    const sum = roles.isHeading(grid.row(typed), grid.column(typed)) ? undefined : replay.evaluateAt(formula, typed);
    const parts = partsIn(replay.inputsAt(formula, typed), formula);
    // The formula may pass over hidden rows.
    if (sum instanceof Dual && Math.abs(sum.stored - parts.sum) <= Math.abs(parts.sum) * 1e-9)
      typedTotal(scene, typed, parts, place);
  };
  for (let cell = sheet.first; cell < sheet.end && steps > 0; cell++) {
    const id = grid.formulaIds[cell] as number;
    const formula = grid.formulas[id];
    if (!formula) continue;
    if (!isSum.has(id))
      isSum.set(id, formula.text.length < 1000 && PLAIN_SUM.test(formula.text) && !RUNNING.test(formula.text));
    const areas = isSum.get(id) ? replay.inputsAt(formula, cell) : [];
    const [row, column] = [grid.row(cell), grid.column(cell)];
    const sumsColumn = areas.every(({ left, right }) => left === column && right === column);
    const sumsRow = areas.every(({ top, bottom }) => top === row && bottom === row);
    if (areas.length === 0 || !(sumsColumn || sumsRow)) continue;
    footing(scene, cell, partsIn(areas, formula), place);
    for (const typed of typedOver(scene, sheet, cell, sumsColumn)) checkTyped(formula, typed);
  }
}
