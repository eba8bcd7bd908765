// The findings of replay. Each cause is one finding, however many cells it reaches.

import { rangeText } from '../../formula/grid/bounds.js';
import { Holds } from '../../formula/grid/grid.js';
import { Dual, intendedOf, NO_CELL } from '../../formula/numbers/dual.js';
import { Outcome } from '../../formula/replay/replay.js';
import { counted } from '../../words.js';
import type { FindingKind, FindingLevel } from '../kinds.js';
import type { Description, Observation, Place } from '../observation.js';
import { looksDifferent, seenAs } from '../shown.js';
import { type Cause, Causes, causeObservation, spread } from './cause.js';
import { roundingCure } from './cure.js';
import { placeErrors } from './errors.js';
import { type Scene, spoken } from './scene.js';

/** Says whether a finding of a kind may stand at a cell. */
export type Scope = (cell: number, kind: FindingKind) => boolean;

function residue(scene: Scene, cause: Cause, cell: number, level: FindingLevel): Observation {
  return causeObservation(scene, 'residue', level, cause, () => {
    const value = scene.replay.value(cell) as Dual;
    const [intended, format] = [intendedOf(value) ?? value.high, scene.formatOf(cell)];
    const held = `it holds ${spoken(value, 'stored')} where exact arithmetic gives ${spoken(value, 'exact')}`;
    const message = held + seenAs(format, value.stored, intended) + spread(scene, cause, cell, 'the difference');
    return { message, intended, between: [undefined, `${intended}`], cure: roundingCure(scene, cause.origin, cell) };
  });
}

function flip(scene: Scene, cause: Cause): Observation {
  const [{ replay }, { origin, telling: cell, count }] = [scene, cause];
  return causeObservation(scene, 'flipped-result', 'warning', cause, () => {
    const [result, answer, source] = [replay.value(cell), replay.answers.get(cell) ?? null, replay.value(origin)];
    const [held, meant] = [spoken(source, 'stored'), spoken(source, 'exact')];
    const reason = held === meant ? `is a hair off ${meant}` : `holds ${held} and not ${meant}`;
    const because = origin === cell ? '' : `, because ${scene.name(origin, cell)} ${reason}`;
    const more = count > 1 ? `; that changes ${counted(count, 'cell')}` : '';
    const message = `it gives ${spoken(result, 'stored')} where exact arithmetic gives ${spoken(answer, 'exact')}${because}${more}`;
    return { message, cure: roundingCure(scene, origin, cell) };
  });
}

function skip(scene: Scene, cause: Cause): Observation {
  const { origin, telling: cell, count } = cause;
  return causeObservation(scene, 'skipped-text', 'warning', cause, () => {
    const [text, source] = [spoken(scene.grid.cached(origin), 'stored'), scene.name(origin, cell)];
    const others = count > 1 ? `, and so ${count === 2 ? 'does' : 'do'} ${counted(count - 1, 'other formula')}` : '';
    return {
      message: `it leaves out ${source}, because ${text} there is text${others}`,
      cure: scene.grid.formula(origin)
        ? `Make the formula of ${scene.name(scene.writtenIn(origin), cell)} give a number, and not a text.`
        : `Type the amount in ${source} again as a number.`,
    };
  });
}

function stale({ replay, grid }: Scene, cell: number): Observation {
  const describe = (): Description => {
    const size = replay.sizes.get(cell);
    const array = grid.arrayOf(cell);
    if (size) {
      const top = grid.row(cell);
      const left = grid.column(cell);
      const now = rangeText({ top, left, bottom: top + size.height - 1, right: left + size.width - 1 });
      return {
        message: `it fills ${array ? rangeText(array.range) : grid.ref(cell)}, but its formula gives a result for ${now}`,
      };
    }
    const formula = array ? `the formula that fills ${rangeText(array.range)}` : 'its formula';
    const [cached, result] = [replay.value(cell), replay.answers.get(cell) ?? null];
    const message = `it holds ${spoken(cached, 'stored')}, but ${formula} gives ${spoken(result, 'stored')}`;
    return { message, ...(result instanceof Dual && { between: [undefined, spoken(result, 'stored')] }) };
  };
  return { kind: 'stale-result', level: 'error', describe };
}

/**
 * A finding stands in the first cell where its cause matters: where it is seen, or changes a result. If there is no such
 * cell, and for an error, it stands in the last cell that the cause reaches.
 */
export function placeCauses(scene: Scene, isInScope: Scope, place: Place): void {
  const { grid, replay } = scene;
  const residues = new Causes();
  const flips = new Causes();
  const skips = new Causes();
  const errors: number[] = [];
  for (const cell of replay.notable) {
    const [outcome, origin] = [replay.outcome(cell), replay.origin(cell)];
    if (outcome === Outcome.Stale) place(cell, stale(scene, cell));
    if (outcome >= Outcome.Flipped) {
      if (!isInScope(cell, 'flipped-result')) continue;
      const cause = flips.reach(origin, cell);
      if (cause.telling === NO_CELL) cause.telling = cell;
    } else if (grid.holds[cell] === Holds.Error) {
      if (outcome !== Outcome.Stale && isInScope(cell, 'error-cell')) errors.push(cell);
    } else if (outcome === Outcome.Residue && isInScope(cell, 'residue')) {
      const [value, format] = [replay.value(cell) as Dual, scene.formatOf(cell)];
      const isFirstSeen =
        (residues.get(origin)?.telling ?? NO_CELL) === NO_CELL &&
        looksDifferent(format, value.stored, intendedOf(value) ?? value.high);
      // No one imports the last digits of a time.
      if (!isFirstSeen && format.showsDates) continue;
      const cause = residues.reach(origin, cell);
      if (isFirstSeen) cause.telling = cell;
    }
  }
  for (const [cell, text] of replay.skipped) {
    const cause = isInScope(cell, 'skipped-text') ? skips.reach(text, cell) : undefined;
    if (cause?.count === 1) cause.telling = cell;
  }
  for (const cause of residues.values()) {
    const { origin, telling, last } = cause;
    const isFlipping = flips.has(origin) && isInScope(origin, 'residue');
    const cell = telling !== NO_CELL ? telling : isFlipping ? origin : last;
    place(cell, residue(scene, cause, cell, telling !== NO_CELL || isFlipping ? 'warning' : 'info'));
  }
  for (const cause of flips.values()) place(cause.telling, flip(scene, cause));
  placeErrors(scene, errors, place);
  for (const cause of skips.values()) place(cause.telling, skip(scene, cause));
}
