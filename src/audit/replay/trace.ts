// The tree of a cell's inputs, each with the value that Excel stored and the one that exact arithmetic gives.
import { parseRef, qualifiedRef, splitQualifiedRef } from '../../cell/address.js';
import { shownFormula } from '../../cell/formula-text.js';
import { FidelityError, quote } from '../../errors.js';
import { Holds } from '../../formula/grid/grid.js';
import { Fault, type Scalar } from '../../formula/grid/values.js';
import { Dual, intendedOf, NO_CELL } from '../../formula/numbers/dual.js';
import { Outcome } from '../../formula/replay/replay.js';
import { exactDecimal } from '../../number/decimal.js';
import { valueText } from '../../number/excel.js';
import { openBook, type WorkbookSource } from '../../open.js';
import type { Book } from '../../sheet/book.js';
import type { OpenOptions } from '../../sheet/options.js';
import { findSheet } from '../../sheet/sheets.js';
import type { Trace } from '../report.js';
import { Model, type ReplayLimit } from './model.js';
import { Scene } from './scene.js';

/** How much of the tree to give. The way to the cell where the two values part is always in it. */
export interface TraceOptions extends OpenOptions, ReplayLimit {
  /** The levels of inputs. Default: 4. */
  depth?: number;
  /** The inputs of one cell. Default: 6. */
  maxInputs?: number;
}

const MOST_EXACT_DIGITS = 25;
/** Whatever the options, a tree is no deeper and no larger than this. */
const MOST = { depth: 200, cells: 10_000 };

function exactText(value: Scalar): string {
  if (!(value instanceof Dual))
    return value instanceof Fault ? value.name : typeof value === 'string' ? value : `${value}`.toUpperCase();
  const known = Math.floor(Math.log10(Math.abs(value.high) / value.doubt));
  const short = intendedOf(value) ?? (known <= 17 ? value.high : undefined);
  if (short !== undefined) return valueText(short);
  return exactDecimal(value.high)
    .plus(exactDecimal(value.low))
    .toSignificantDigits(Math.min(known, MOST_EXACT_DIGITS))
    .toFixed();
}

function nodeOf(scene: Scene, cell: number): Trace {
  const { grid, replay } = scene;
  const [formula, outcome] = [grid.formulaText(cell), replay.outcome(cell)];
  const value = grid.holds[cell] === Holds.Unknown ? '' : replay.value(cell);
  const answer = replay.answers.get(cell) ?? value;
  const startsSomething = outcome === Outcome.Residue || value instanceof Fault;
  const status = outcome === Outcome.Stale ? 'stale' : outcome > Outcome.Stale ? 'replayed' : 'cached';
  return {
    ...scene.placeOf(cell),
    ...(formula !== undefined && { formula: shownFormula(formula) }),
    status: formula === undefined ? 'typed' : status,
    stored: value instanceof Dual ? value.stored : typeof value === 'boolean' ? value : exactText(value),
    exact: exactText(answer),
    parts:
      outcome === Outcome.Stale || outcome === Outcome.Flipped || (startsSomething && replay.origin(cell) === cell),
    inputs: [],
  };
}

export function buildTrace(scene: Scene, root: number, { depth = 4, maxInputs = 6 }: TraceOptions): Trace {
  const { grid, replay } = scene;
  const seen = new Set<number>();
  const build = (cell: number, levels: number, isOnWay: boolean): Trace => {
    const node = nodeOf(scene, cell);
    const via = isOnWay ? (replay.skipped.get(cell) ?? replay.via(cell)) : NO_CELL;
    const isRepeat = seen.has(cell);
    seen.add(cell);
    if (via !== NO_CELL && (levels <= 0 || isRepeat)) {
      const origin = replay.skipped.get(cell) ?? replay.origin(cell);
      let skipped = 0;
      for (let step = via; step !== origin && step !== NO_CELL && skipped < grid.length; step = replay.via(step))
        skipped++;
      if (!isRepeat) node.inputs.push({ ...build(origin, 1, false), ...(skipped > 0 && { stepsSkipped: skipped }) });
      return node;
    }
    const [inputs, room] = [
      new Set<number>(),
      isRepeat || seen.size > MOST.cells || (levels <= 0 && !(isOnWay && node.parts)) ? 0 : maxInputs,
    ];
    let more = 0;
    for (const area of replay.inputsAt(grid.formula(cell), cell))
      grid.scan(area, (input) => {
        const isTaken =
          input === via || inputs.has(input) || inputs.size < room - Number(via !== NO_CELL && !inputs.has(via));
        if (isTaken) inputs.add(input);
        else more++;
      });
    if (via !== NO_CELL) inputs.add(via);
    for (const input of inputs) replay.settle(input);
    // Beside the way to an origin, other inputs are only named.
    const isAside = (input: number): boolean => input !== via && isOnWay && (via !== NO_CELL || node.parts);
    node.inputs = [...inputs].map((input) => build(input, isAside(input) ? 0 : levels - 1, input === via));
    return more > 0 ? { ...node, moreInputs: more } : node;
  };
  replay.settle(root);
  return build(root, Math.min(depth, MOST.depth), true);
}

export async function traceIn(reader: Book, address: string, options: TraceOptions): Promise<Trace> {
  for (const name of ['depth', 'maxInputs'] as const)
    if (!((options[name] ?? 0) >= 0))
      throw new FidelityError('invalid-argument', `the \`${name}\` option must be 0 or more`);
  const { sheet: wanted, ref } = splitQualifiedRef(String(address));
  const place = parseRef(ref);
  if (!place)
    throw new FidelityError('invalid-argument', `${quote(String(address))} is not a cell; write it like 'Sheet1!B2'`);
  const { name } = findSheet(reader.sheets, wanted);
  const model = await Model.open(reader, options);
  // Its own sheet is read here, so that a fault in it is an error.
  const loader = await model.loaderOf(name, true);
  for await (const batch of reader.scan(name, { withLayout: true })) loader.add(batch);
  const replay = await model.replay(
    () => model.hasFormulas,
    () => false,
  );
  const sheet = replay?.grid.sheets.find((each) => each.name === name);
  if (!replay || !sheet) throw new FidelityError('limit-exceeded', model.tooLarge);
  const cell = replay.grid.find(sheet, place.row, place.column);
  if (cell === NO_CELL)
    throw new FidelityError('invalid-argument', `${qualifiedRef(name, ref)} has no value`, { sheet: name, ref });
  return buildTrace(new Scene(replay, reader), cell, options);
}

/** Gives the tree of inputs of a cell such as `Sheet1!B5`, and marks where its stored and its exact value part. */
export async function traceCell(source: WorkbookSource, cell: string, options: TraceOptions = {}): Promise<Trace> {
  return traceIn(await openBook(source, options), cell, options);
}
