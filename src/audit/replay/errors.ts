// Error values. Those that one correction would end are one finding.

import type { Formula, GridName } from '../../formula/grid/grid.js';
import { NO_CELL } from '../../formula/numbers/dual.js';
import { brokenNameIn, spellsError } from '../../formula/outline.js';
import { counted } from '../../words.js';
import type { Description, Observation, Place } from '../observation.js';
import { type Cause, Causes, causeObservation, spread } from './cause.js';
import { type Scene, spoken } from './scene.js';

const MEANINGS: Readonly<Record<string, string | undefined>> = {
  '#DIV/0!': 'it divides by zero or by an empty cell',
  '#REF!': 'it refers to a cell that was deleted',
  '#N/A': 'it looks for something that is not there',
  '#NAME?': 'it has a name that Excel does not know',
  '#VALUE!': 'it calculates with text',
  '#NUM!': 'its result is too large, or does not exist',
};

const errorIn = ({ grid }: Scene, cell: number): string => spoken(grid.cached(cell), 'stored');

/** What the cells where an error starts have in common, if that and not their place makes them one. */
type Flaw = { readonly name: GridName } | { readonly formula: Formula };

/** The cells where errors start, joined into those that have one cause. */
class Origins {
  readonly #scene: Scene;
  /** For each cell, an earlier one with the same cause, or itself. */
  readonly #links = new Map<number, number>();
  readonly #flaws = new Map<Formula, Map<string, Flaw | undefined>>();

  constructor(scene: Scene, cells: Iterable<number>) {
    this.#scene = scene;
    const firsts = new Map<object, Map<string, number>>();
    for (const cell of [...cells].sort((a, b) => a - b)) {
      this.#links.set(cell, cell);
      const flaw = this.flawOf(cell);
      const shared = flaw ? ('name' in flaw ? flaw.name : flaw.formula) : scene.grid.arrayOf(cell);
      if (!shared) {
        for (const neighbour of this.#alikeNeighbours(cell)) this.#join(neighbour, cell);
        continue;
      }
      const error = errorIn(scene, cell);
      const byError = firsts.get(shared) ?? new Map<string, number>();
      firsts.set(shared, byError.set(error, byError.get(error) ?? cell));
      this.#join(byError.get(error) as number, cell);
    }
  }

  /** A lost reference or an unknown name is a fault of the formula or of a defined name, wherever that is used. */
  flawOf(cell: number): Flaw | undefined {
    const { grid } = this.#scene;
    const formula = grid.formula(cell);
    if (!formula) return undefined;
    const error = errorIn(this.#scene, cell);
    const known = this.#flaws.get(formula) ?? new Map<string, Flaw | undefined>();
    if (known.has(error)) return known.get(error);
    const isWritten = error === '#REF!' && spellsError(formula.text, error);
    const isBroken = error === '#REF!' || error === '#NAME?';
    const name = isBroken && !isWritten ? brokenNameIn(formula.text, error, grid, grid.sheetOf(cell)) : undefined;
    const flaw = name ? { name } : isWritten || error === '#NAME?' ? { formula } : undefined;
    this.#flaws.set(formula, known.set(error, flaw));
    return flaw;
  }

  /** The cells above and to the left in which the same error starts, from the same formula or from none. */
  #alikeNeighbours(cell: number): number[] {
    const scene = this.#scene;
    const { grid, replay } = scene;
    const sheet = grid.sheetOf(cell);
    const row = grid.row(cell);
    const column = grid.column(cell);
    return [grid.find(sheet, row - 1, column), grid.find(sheet, row, column - 1)].filter(
      (other) =>
        other !== NO_CELL &&
        this.#links.has(other) &&
        grid.formulaIds[other] === grid.formulaIds[cell] &&
        errorIn(scene, other) === errorIn(scene, cell) &&
        replay.deliberate.has(other) === replay.deliberate.has(cell),
    );
  }

  #join(a: number, b: number): void {
    const firsts = [this.firstOf(a), this.firstOf(b)];
    this.#links.set(Math.max(...firsts), Math.min(...firsts));
  }

  /** The first cell that has the same cause. */
  firstOf(cell: number): number {
    let at = cell;
    for (let next = this.#links.get(at) as number; next !== at; next = this.#links.get(at) as number) {
      this.#links.set(at, this.#links.get(next) as number);
      at = next;
    }
    return at;
  }
}

/** The cells where a cause starts. */
interface Starts {
  count: number;
  last: number;
}

function brokenName(scene: Scene, { name, sheet, formula }: GridName, { origin, last, count }: Cause): Description {
  const reach = count > 1 ? `; the error reaches ${counted(count, 'cell')}, first ${scene.name(origin, last)}` : '';
  return {
    message: `it shows ${errorIn(scene, last)}, because the name ${name} stands for =${formula}${reach}`,
    cure: `Correct the name ${name} under Formulas, Name Manager.`,
    origin: { sheet: sheet ?? scene.placeOf(origin).sheet, ref: name },
  };
}

function describe(scene: Scene, cause: Cause, starts: Starts, flaw: Flaw | undefined): Description {
  if (flaw && 'name' in flaw) return brokenName(scene, flaw.name, cause);
  const { grid, replay } = scene;
  const { origin, last } = cause;
  const error = errorIn(scene, last);
  const array = grid.arrayOf(origin);
  const start = scene.name(scene.writtenIn(origin), last);
  const meaning = grid.formula(origin) ? MEANINGS[errorIn(scene, origin)] : 'the error was typed or pasted there';
  const others = starts.count > 1 && !array && !flaw ? ' and the cells like it' : '';
  const copying = starts.count > 1 && !array && flaw ? ' Then copy it over the others.' : '';
  const cure = replay.deliberate.has(origin)
    ? `None, if ${start} is meant to have no value.`
    : `Correct ${array ? 'the formula of ' : ''}${start}${others}${meaning ? `: ${meaning}` : ''}.${copying}`;
  if (starts.count === 1) return { message: `it shows ${error}${spread(scene, cause, last, 'the error')}`, cure };
  const what = flaw && !array ? 'the same broken formula is in' : 'the same error fills';
  const where = `${counted(starts.count, 'cell')}, first ${scene.name(origin, last)} and last ${scene.name(starts.last, last)}`;
  const reach = cause.count > starts.count ? `, and the error reaches ${counted(cause.count, 'cell')} in all` : '';
  return { message: `it shows ${error}; ${what} ${where}${reach}`, cure };
}

/** Where a cell's error starts. A cell of an array that has no origin of its own shares that of the array's first. */
function originOf(scene: Scene, cell: number): number {
  const origin = scene.replay.origin(cell);
  const first = scene.writtenIn(origin);
  const isAlike = first !== origin && scene.grid.holds[first] === scene.grid.holds[origin];
  return isAlike && errorIn(scene, first) === errorIn(scene, origin) ? scene.replay.origin(first) : origin;
}

/** `cells` show an error, and each comes after its inputs. A finding stands in the last cell that its cause reaches. */
export function placeErrors(scene: Scene, cells: readonly number[], place: Place): void {
  const startCells = new Set(cells.map((cell) => originOf(scene, cell)));
  const origins = new Origins(scene, startCells);
  const starts = new Map<number, Starts>();
  for (const cell of startCells) {
    const first = origins.firstOf(cell);
    const { count = 0, last = cell } = starts.get(first) ?? {};
    starts.set(first, { count: count + 1, last: Math.max(last, cell) });
  }
  const causes = new Causes();
  for (const cell of cells) causes.reach(origins.firstOf(originOf(scene, cell)), cell);
  const observe = (cause: Cause): Observation =>
    causeObservation(scene, 'error-cell', scene.replay.deliberate.has(cause.origin) ? 'info' : 'warning', cause, () =>
      describe(scene, cause, starts.get(cause.origin) as Starts, origins.flawOf(cause.origin)),
    );
  for (const cause of causes.values()) place(cause.last, observe(cause));
}
