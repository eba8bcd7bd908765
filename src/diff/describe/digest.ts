// The changes as a person wants them: the causes apart from their results, and one entry for a formula in many cells.

import type { Address, Range } from '../../cell/address.js';
import type { Cell } from '../../cell/types.js';
import { Bounds } from '../../formula/grid/bounds.js';
import { sharedFormula } from '../../formula/syntax/shift.js';
import type { Run } from '../../sheet/runs.js';
import type { SheetPair } from '../align/sheets.js';
import { type Change, fromTheTop } from '../compare/changes.js';
import { type AnyDifferenceKind, type Difference, isReal } from '../report.js';
import type { Both, Version } from '../version.js';
import { describe } from './describe.js';

/** What a change is listed under. `formula` has every edit of a formula here, whatever became of its result. */
export type Topic = AnyDifferenceKind | 'recalculated';

/** Every topic with its title. Causes come before their results. */
export const TITLES: Readonly<Record<Topic, string>> = {
  'sheet-added': 'Sheets added',
  'sheet-removed': 'Sheets removed',
  'sheet-renamed': 'Sheets renamed',
  formula: 'Formulas changed',
  'name-changed': 'Names changed',
  'column-added': 'Columns added',
  'column-removed': 'Columns removed',
  'column-moved': 'Columns moved',
  'row-added': 'Rows added',
  'row-removed': 'Rows removed',
  'row-moved': 'Rows moved',
  changed: 'Cells changed',
  added: 'Cells added',
  removed: 'Cells removed',
  recalculated: 'Results recalculated',
  format: 'Same value, other format',
  tolerated: 'Differences within the tolerance',
  invisible: 'Differences that Excel does not show',
};

export const TOPICS = Object.keys(TITLES) as readonly Topic[];

/** Whether a topic changes neither a value nor a formula. */
export const isMinor = (topic: Topic): boolean =>
  topic !== 'recalculated' && topic !== 'formula' && topic !== 'name-changed' && !isReal(topic);

export function topicOf({ kind, formulaChanged, isRecalculated }: Change): Topic {
  return formulaChanged ? 'formula' : isRecalculated && isReal(kind) ? 'recalculated' : kind;
}

/** One line of a list: a difference, or the first of many that are alike. */
export interface Entry {
  readonly topic: Topic;
  readonly first: Difference<AnyDifferenceKind>;
  readonly count: number;
  /** For many cells: the ranges that they fill, or else one range that they are scattered in. */
  readonly ranges?: readonly Range[];
  /** The sheet and the first few of its changes, unless it is about a whole sheet or a name. */
  readonly pair?: SheetPair;
  readonly samples: readonly Change[];
}

/** The first changes of a group are kept. If it has no more than these, they are listed one by one. */
const SAMPLES = 3;
const MOST_RANGES = 3;

function addressOf({ rows, columns, after }: Change): Address {
  const side = after ? 1 : 0;
  return { row: rows[side], column: columns[side] };
}

/** Changes of one sheet that are alike. Its size does not grow with their number. */
class Group {
  readonly samples: Change[] = [];
  readonly #bounds = new Bounds();
  /** The rows of each column, until they are too scattered to name. */
  #rows: Map<number, Run[]> | undefined = new Map();

  constructor(
    readonly topic: Topic,
    readonly pair: SheetPair,
  ) {}

  /** Whether a cell goes on down its one column, or is in its last row or the next. */
  adjoins({ row, column }: Address): boolean {
    const { left, bottom, right } = this.#bounds;
    return (column === left && column === right) || row === bottom || row === bottom + 1;
  }

  /** Says whether the change is kept. */
  add(change: Change): boolean {
    this.#cover(addressOf(change));
    if (this.#bounds.count > SAMPLES) return false;
    this.samples.push(change);
    return true;
  }

  #cover({ row, column }: Address): void {
    this.#bounds.add(row, column);
    const runs = this.#rows?.get(column) ?? [];
    const last = runs.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else if (runs.push([row, row]) > MOST_RANGES) this.#rows = undefined;
    else this.#rows?.set(column, runs);
  }

  #ranges(): Range[] {
    const ranges: Range[] = [];
    for (const [column, runs] of [...(this.#rows ?? [])].sort(([a], [b]) => a - b)) {
      for (const [top, bottom] of runs) {
        const at = ranges.findIndex((left) => left.right === column - 1 && left.top === top && left.bottom === bottom);
        if (at >= 0) ranges[at] = { ...(ranges[at] as Range), right: column };
        else if (ranges.push({ top, left: column, bottom, right: column }) > MOST_RANGES) return [this.#bounds];
      }
    }
    return ranges.length > 0 ? ranges : [this.#bounds];
  }

  async entries(versions: Both<Version>): Promise<Entry[]> {
    const { topic, pair, samples } = this;
    const { count } = this.#bounds;
    const first = (change: Change) => describe(change, pair, versions);
    if (count > SAMPLES)
      return [{ topic, pair, count, samples, ranges: this.#ranges(), first: await first(samples[0] as Change) }];
    const entries: Entry[] = [];
    for (const change of samples)
      entries.push({ topic, pair, count: 1, samples: [change], first: await first(change) });
    return entries;
  }
}

const shapeOf = (cell: Cell | undefined): string =>
  cell?.formula === undefined
    ? cell
      ? 'typed'
      : ''
    : `=${sharedFormula(cell.formula, cell.row, cell.column).shape()}`;

/** The same text for the cells that have one edit of a formula, or the results of one formula. */
function likenessOf(topic: Topic, { before, after, array }: Change): string | undefined {
  if (topic === 'formula') return JSON.stringify([shapeOf(before), shapeOf(after)]);
  if (topic !== 'recalculated') return undefined;
  // A spill that shrank has its lost cells in the first workbook only, so its text stands for it.
  return array ? `{${array.textAt(0, 0)}}` : shapeOf(after);
}

/** Counts every change by its topic, and keeps the first groups of each. */
export class Digest {
  readonly counts: Partial<Record<Topic, number>> = {};
  readonly #groups: Group[] = [];
  readonly #wholes: Entry[] = [];
  readonly #most: number;
  readonly #kept: Partial<Record<Topic, number>> = {};
  readonly #alike = new Map<string, Group>();

  constructor(most: number) {
    this.#most = most;
  }

  #takesRoom(topic: Topic): boolean {
    const kept = (this.#kept[topic] ?? 0) + 1;
    this.#kept[topic] = kept;
    return kept <= this.#most;
  }

  /** Takes the difference of a whole sheet, or of a name. */
  addWhole(first: Difference<AnyDifferenceKind>): void {
    const topic = first.kind;
    this.counts[topic] = (this.counts[topic] ?? 0) + 1;
    if (this.#takesRoom(topic)) this.#wholes.push({ topic, first, count: 1, samples: [] });
  }

  /** Says whether the change is kept. */
  add(change: Change, pair: SheetPair): boolean {
    const topic = topicOf(change);
    this.counts[topic] = (this.counts[topic] ?? 0) + 1;
    if (this.#most === 0) return false;
    const likeness = likenessOf(topic, change);
    const key = likeness === undefined ? undefined : `${pair.after}!${likeness}`;
    const known = key === undefined ? undefined : this.#alike.get(key);
    // Two lines of a model may have one formula by chance, and each has its own label.
    if (known && (topic === 'formula' || known.adjoins(addressOf(change)))) return known.add(change);
    if (!this.#takesRoom(topic)) return false;
    const group = new Group(topic, pair);
    this.#groups.push(group);
    if (key !== undefined) this.#alike.set(key, group);
    return group.add(change);
  }

  /** In the order of the topics, and within each of the sheets and their rows. */
  async entries(versions: Both<Version>): Promise<Entry[]> {
    const entries = [...this.#wholes];
    for (const group of this.#groups) entries.push(...(await group.entries(versions)));
    const tabs = new Map(versions[0].sheets.map((name, index) => [name, index]));
    const inOrder = ({ pair, samples: [a] }: Entry, { pair: other, samples: [b] }: Entry): number => {
      if (!pair || !other || !a || !b) return 0;
      return pair === other ? fromTheTop(pair)(a, b) : (tabs.get(pair.before) ?? 0) - (tabs.get(other.before) ?? 0);
    };
    return TOPICS.flatMap((topic) =>
      entries
        .filter((entry) => entry.topic === topic)
        .sort(inOrder)
        .slice(0, this.#most),
    );
  }
}
