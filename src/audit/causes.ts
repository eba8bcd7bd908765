// The findings of replay. Each cause is one finding, however many cells it reaches.

import { Dual, intendedOf, NO_CELL } from '../formula/dual.js';
import { type Formula, Holds } from '../formula/grid.js';
import { Outcome } from '../formula/replay.js';
import { decimalsOf, shortestDigits } from '../number/digits.js';
import { counted } from '../words.js';
import type { FindingKind, FindingLevel } from './kinds.js';
import type { Description, Observation } from './observation.js';
import { type Scene, spoken } from './scene.js';
import { looksDifferent, placesOf, seenAs } from './shown.js';

/** Says whether a finding of a kind may stand at a cell. */
export type Scope = (cell: number, kind: FindingKind) => boolean;
export type Place = (cell: number, observation: Observation) => void;

interface Cause {
  readonly origin: number;
  /** The cells that it reaches. Inputs come first, so the last is at the end of a chain. */
  count: number;
  last: number;
  /** The first one in which it matters. */
  telling: number;
}

class Causes extends Map<number, Cause> {
  reach(origin: number, cell: number): Cause {
    const cause = this.get(origin) ?? { origin, count: 0, last: cell, telling: NO_CELL };
    if (cause.count++ === 0) this.set(origin, cause);
    cause.last = cell;
    return cause;
  }
}

const intendedDecimals = (x: Dual): number => decimalsOf(shortestDigits(intendedOf(x) ?? x.high));
const INPUTS_FOR_DECIMALS = 50;

/** The decimals to round a drifting cell to: all that it or its inputs need, and none that the drift reaches. */
function cureDecimals(scene: Scene, cell: number, value: Dual): number {
  const { grid, replay } = scene;
  const own = intendedDecimals(value);
  const shown = placesOf(scene.formatOf(cell), 1);
  // To round to a whole number would lose the decimals of the next inputs.
  if (shown && shown >= own) return shown;
  let [needed, seen] = [own, 0];
  for (const area of replay.inputsAt(grid.formula(cell), cell))
    grid.scan(area, (input) => {
      const number = grid.holds[input] === Holds.Number ? replay.value(input) : undefined;
      if (number instanceof Dual) needed = Math.max(needed, intendedDecimals(number));
      return ++seen >= INPUTS_FOR_DECIMALS;
    });
  const clean = Math.floor(-Math.log10(Math.abs(value.stored - value.high) + Number.MIN_VALUE)) - 2;
  return Math.max(Math.min(needed, clean, 10), Math.min(own, clean + 1), 0);
}

function roundingCure(scene: Scene, origin: number, from: number): string | undefined {
  const value = scene.replay.value(origin);
  if (!(value instanceof Dual) || scene.replay.outcome(origin) >= Outcome.Flipped) return undefined;
  return `Wrap the formula of ${scene.name(origin, from)} in ROUND(…, ${cureDecimals(scene, origin, value)}).`;
}

/** The end of a message: where the cause starts, and how far it goes. */
function spread(scene: Scene, { origin, count }: Cause, cell: number, what: string): string {
  const start = origin === cell ? '' : `starts in ${scene.name(origin, cell)}`;
  const reach = count === 1 ? '' : `reaches ${counted(count, 'cell')}`;
  return start || reach ? `; ${what} ${[start || 'starts here', reach].filter(Boolean).join(' and ')}` : '';
}

function observation(
  scene: Scene,
  kind: FindingKind,
  level: FindingLevel,
  cause: Cause,
  describe: () => Description,
): Observation {
  return { kind, level, describe: () => ({ ...describe(), origin: scene.placeOf(cause.origin), reach: cause.count }) };
}

function residue(scene: Scene, cause: Cause, cell: number, level: FindingLevel): Observation {
  return observation(scene, 'residue', level, cause, () => {
    const value = scene.replay.value(cell) as Dual;
    const [intended, format] = [intendedOf(value) ?? value.high, scene.formatOf(cell)];
    const held = `it holds ${spoken(value, 'stored')} where exact arithmetic gives ${spoken(value, 'exact')}`;
    const message = held + seenAs(format, value.stored, intended) + spread(scene, cause, cell, 'the difference');
    return { message, intended, between: [undefined, `${intended}`], cure: roundingCure(scene, cause.origin, cell) };
  });
}

function flip(scene: Scene, cause: Cause): Observation {
  const [{ replay }, { origin, telling: cell, count }] = [scene, cause];
  return observation(scene, 'flipped-result', 'warning', cause, () => {
    const [result, answer, source] = [replay.value(cell), replay.answers.get(cell) ?? null, replay.value(origin)];
    const [held, meant] = [spoken(source, 'stored'), spoken(source, 'exact')];
    const reason = held === meant ? `is a hair off ${meant}` : `holds ${held} and not ${meant}`;
    const because = origin === cell ? '' : `, because ${scene.name(origin, cell)} ${reason}`;
    const more = count > 1 ? `; that changes ${counted(count, 'cell')}` : '';
    const message = `it gives ${spoken(result, 'stored')} where exact arithmetic gives ${spoken(answer, 'exact')}${because}${more}`;
    return { message, cure: roundingCure(scene, origin, cell) };
  });
}

const ERROR_MEANINGS: Readonly<Record<string, string | undefined>> = {
  '#DIV/0!': 'it divides by zero or by an empty cell',
  '#REF!': 'it refers to a cell that was deleted',
  '#N/A': 'it looks for something that is not there',
  '#NAME?': 'it has a name that Excel does not know',
  '#VALUE!': 'it calculates with text',
  '#NUM!': 'its result is too large, or does not exist',
};

/** `copies` are the cells that have the same broken formula as the origin, with the origin first. */
function error(scene: Scene, cause: Cause, copies: readonly number[] = []): Observation {
  const [{ grid, replay }, { origin, last }] = [scene, cause];
  const isDeliberate = replay.deliberate.has(origin);
  return observation(scene, 'error-cell', isDeliberate ? 'info' : 'warning', cause, () => {
    const [name, start] = [spoken(grid.cached(last), 'stored'), scene.name(origin, last)];
    const meaning = grid.formula(origin) ? ERROR_MEANINGS[name] : 'the error was typed or pasted there';
    if (copies.length > 1) {
      const where = `${counted(copies.length, 'cell')}, first ${start} and last ${scene.name(copies.at(-1) as number, last)}`;
      const reach = cause.count > copies.length ? `, and the error reaches ${counted(cause.count, 'cell')} in all` : '';
      return {
        message: `it shows ${name}; the same broken formula is in ${where}${reach}`,
        cure: `Correct ${start}: ${meaning}. Then copy it over the others.`,
      };
    }
    const cure = isDeliberate
      ? `None, if ${start} is meant to have no value.`
      : `Correct ${start}${meaning ? `: ${meaning}` : ''}.`;
    return { message: `it shows ${name}${spread(scene, cause, last, 'the error')}`, cure };
  });
}

function skip(scene: Scene, cause: Cause): Observation {
  const { origin, telling: cell, count } = cause;
  return observation(scene, 'skipped-text', 'warning', cause, () => {
    const [text, source] = [spoken(scene.grid.cached(origin), 'stored'), scene.name(origin, cell)];
    const others = count > 1 ? `, and so ${count === 2 ? 'does' : 'do'} ${counted(count - 1, 'other formula')}` : '';
    return {
      message: `it leaves out ${source}, because ${text} there is text${others}`,
      cure: `Type the amount in ${source} again as a number.`,
    };
  });
}

function stale({ replay }: Scene, cell: number): Observation {
  const describe = (): Description => {
    const [cached, result] = [replay.value(cell), replay.answers.get(cell) ?? null];
    const message = `it holds ${spoken(cached, 'stored')}, but its formula gives ${spoken(result, 'stored')}`;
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
  const [residues, flips, errors, skips] = [new Causes(), new Causes(), new Causes(), new Causes()];
  const broken = new Map<Formula | undefined, Set<number>>();
  /** A lost reference or an unknown name is a fault of the formula, and so one cause in all the cells that have it. */
  const firstAlike = (origin: number): number => {
    const [formula, name] = [grid.formula(origin), spoken(grid.cached(origin), 'stored')];
    if (!formula || !(name === '#NAME?' || (name === '#REF!' && formula.text.includes(name)))) return origin;
    const copies = broken.get(formula) ?? new Set();
    broken.set(formula, copies.add(origin));
    return copies.values().next().value ?? origin;
  };
  for (const cell of replay.notable) {
    const [outcome, origin] = [replay.outcome(cell), replay.origin(cell)];
    if (outcome === Outcome.Stale) place(cell, stale(scene, cell));
    if (outcome >= Outcome.Flipped) {
      if (!isInScope(cell, 'flipped-result')) continue;
      const cause = flips.reach(origin, cell);
      if (cause.telling === NO_CELL) cause.telling = cell;
    } else if (grid.holds[cell] === Holds.Error) {
      if (outcome !== Outcome.Stale && isInScope(cell, 'error-cell')) errors.reach(firstAlike(origin), cell);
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
  for (const cause of errors.values())
    place(cause.last, error(scene, cause, [...(broken.get(grid.formula(cause.origin)) ?? [])]));
  for (const cause of skips.values()) place(cause.telling, skip(scene, cause));
}
