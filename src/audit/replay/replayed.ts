// What replay found in the audited sheets, by cell.
import type { Cell } from '../../cell/types.js';
import type { Formula, GridSheet } from '../../formula/grid/grid.js';
import { NO_CELL } from '../../formula/numbers/dual.js';
import { Outcome } from '../../formula/replay/replay.js';
import type { Knowledge } from '../cells/examine.js';
import type { IsIgnored } from '../findings/ignore.js';
import type { Observation, Place } from '../observation.js';
import type { Trace } from '../report.js';
import type { Setting } from '../setting/setting.js';
import { SheetSums } from '../sums/sheet-sums.js';
import { checkSumFormulas } from '../sums/sum-formulas.js';
import { checkTypedTotals } from '../sums/typed-totals.js';
import { placeCauses } from './causes.js';
import type { Scene } from './scene.js';
import { buildTrace, type TraceOptions } from './trace.js';
import { checkTypedOver } from './typed-over.js';

/** An exact side with this share of doubt says nothing of a tiny number. */
const VAGUE = 1e-6;

export interface ReplayedCell {
  readonly formula: Formula | undefined;
  readonly knowledge: Knowledge;
  readonly observations: readonly Observation[] | undefined;
}

const PLAIN: ReplayedCell = { formula: undefined, observations: undefined, knowledge: 'unknown' };

export class Replayed {
  readonly #scene: Scene;
  readonly #placed = new Map<number, Observation[]>();
  readonly #hasPlaced: Uint8Array;
  readonly #sheets: Map<string, GridSheet>;
  #latest: GridSheet | undefined;

  /** `settings` has the audited sheets, by name. */
  constructor(scene: Scene, settings: ReadonlyMap<string, Setting>, isIgnored: IsIgnored | undefined) {
    const { grid, replay } = scene;
    this.#scene = scene;
    this.#hasPlaced = new Uint8Array(grid.length);
    this.#sheets = new Map(
      grid.sheets.filter(({ name, isLoaded }) => isLoaded && settings.has(name)).map((sheet) => [sheet.name, sheet]),
    );
    for (const { first, end } of this.#sheets.values()) for (let cell = first; cell < end; cell++) replay.settle(cell);
    const place: Place = (cell, observation) => {
      const placed = this.#placed.get(cell);
      this.#hasPlaced[cell] = 1;
      if (!placed) this.#placed.set(cell, [observation]);
      else if (!placed.some(({ kind }) => kind === observation.kind)) placed.push(observation);
    };
    placeCauses(
      scene,
      (cell, kind) => {
        const { name } = grid.sheetOf(cell);
        return settings.has(name) && !isIgnored?.(kind, name, grid.row(cell), grid.column(cell));
      },
      place,
    );
    for (const [name, sheet] of this.#sheets) {
      const { roles } = settings.get(name) as Setting;
      const sums = new SheetSums(scene, sheet);
      checkTypedTotals(sums, roles, place);
      checkSumFormulas(sums, roles, place);
      checkTypedOver(scene, sheet, roles, (cell) => this.#hasPlaced[cell] === 1, place);
    }
  }

  #find(name: string, row: number, column: number): number {
    if (this.#latest?.name !== name) this.#latest = this.#sheets.get(name);
    return this.#latest ? this.#scene.grid.find(this.#latest, row, column) : NO_CELL;
  }

  /** Undefined for a cell of a sheet that was not replayed. */
  factsOf(sheet: string, row: number, column: number): ReplayedCell | undefined {
    const cell = this.#find(sheet, row, column);
    if (cell === NO_CELL) return undefined;
    const formula = this.#scene.grid.formula(cell);
    const observations = this.#hasPlaced[cell] ? this.#placed.get(cell) : undefined;
    return formula || observations ? { formula, observations, knowledge: this.#knowledgeOf(cell) } : PLAIN;
  }

  #knowledgeOf(cell: number): Knowledge {
    const { replay, grid } = this.#scene;
    const outcome = replay.outcome(cell);
    if (outcome !== Outcome.Carried) return outcome > Outcome.Carried ? 'drifted' : 'unknown';
    return replay.doubt(cell) > VAGUE * Math.abs(grid.number(cell)) ? 'unknown' : 'sound';
  }

  /** Undefined for a cell with no formula. */
  trace(place: Pick<Cell, 'sheet' | 'row' | 'column'>, options: TraceOptions): Trace | undefined {
    const cell = this.#find(place.sheet, place.row, place.column);
    return cell !== NO_CELL && this.#scene.grid.formula(cell) ? buildTrace(this.#scene, cell, options) : undefined;
  }
}
