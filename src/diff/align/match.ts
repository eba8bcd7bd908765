// Which old line is which new one: first the lines that are beyond doubt, then those between them, then the leftovers.
import { uncrossed } from '../../sorted.js';
import type { Both } from '../version.js';
import { type Evidence, FAINT } from './evidence.js';
import { type Pair, pairBetween, uniqueRuns } from './in-order.js';
import { mix } from './marks.js';

/** For each line, a number that stands for its key, or nothing. */
export type Keys = Both<readonly (number | undefined)[]>;

/** From this likeness on, two lines that share a unique token are one. */
const ALIKE = 0.5;
/** How much there is to tell about a line, where a pair with nothing in common counts 1. */
const COST = { unpaired: 0.6, moved: 0.5 };

class Matching {
  /** The partner of each line, or 0. */
  readonly #partners: Both<Int32Array>;
  readonly #evidence: Evidence;
  readonly #keys: Keys;

  constructor(evidence: Evidence, keys: Keys) {
    this.#partners = [new Int32Array(evidence.before.last + 1), new Int32Array(evidence.after.last + 1)];
    this.#evidence = evidence;
    this.#keys = keys;
  }

  /** In the order of the old sheet. */
  get pairs(): Pair[] {
    const pairs: Pair[] = [];
    for (const [from, to] of this.#partners[0].entries()) if (to > 0) pairs.push([from, to]);
    return pairs;
  }

  free(side: 0 | 1): number[] {
    const lines: number[] = [];
    for (const [line, partner] of this.#partners[side].entries()) if (line > 0 && partner === 0) lines.push(line);
    return lines;
  }

  isKeyed([from, to]: Pair): boolean {
    return this.#keys[0][from] !== undefined && this.#keys[1][to] !== undefined;
  }

  /** Pairs two lines, unless one is taken or their keys are against it. */
  link([from, to]: Pair): boolean {
    const [forward, backward] = this.#partners;
    if (from < 1 || to < 1 || forward[from] !== 0 || backward[to] !== 0) return false;
    const hasOtherKey = this.#keys[0][from] !== this.#keys[1][to];
    if (hasOtherKey && (this.isKeyed([from, to]) || this.#evidence.likeness(from, to) < ALIKE)) return false;
    forward[from] = to;
    backward[to] = from;
    return true;
  }

  unlink([from, to]: Pair): void {
    this.#partners[0][from] = 0;
    this.#partners[1][to] = 0;
  }

  /** Pairs the free lines of each group in their order. */
  linkGroups(groupOf: (line: number, side: 0 | 1) => number | undefined): void {
    const groups = new Map<number | undefined, number[]>();
    for (const to of this.free(1).reverse()) {
      const group = groupOf(to, 1);
      if (group !== undefined && !groups.get(group)?.push(to)) groups.set(group, [to]);
    }
    for (const from of this.free(0)) this.link([from, groups.get(groupOf(from, 0))?.pop() ?? 0]);
  }

  /** Pairs the free lines that share something unique, the most alike first. */
  linkTwins(leastLikeness: number): void {
    const [evidence, old] = [this.#evidence, this.free(0)];
    const twins = old.map((from): Pair => [from, evidence.twinOf(from)]).filter(([, to]) => to > 0);
    const candidates = twins
      .concat(uniqueRuns(evidence, old, this.free(1), 1))
      .map((pair) => ({ pair, likeness: evidence.likeness(...pair) }))
      .filter(({ likeness }) => likeness >= leastLikeness);
    for (const { pair } of candidates.sort((a, b) => b.likeness - a.likeness)) this.link(pair);
  }

  /** Pairs the equal lines on both sides of each pair, such as the blank ones in a block that was moved. */
  linkNeighbours(): void {
    for (const [from, to] of this.pairs) {
      for (const step of [-1, 1]) {
        let distance = step;
        while (this.#evidence.areEqual(from + distance, to + distance) && this.link([from + distance, to + distance]))
          distance += step;
      }
    }
  }
}

function costOf(evidence: Evidence, pairs: readonly Pair[]): number {
  const edits = pairs.reduce((sum, pair) => sum + 1 - evidence.likeness(...pair), 0);
  const unpaired = evidence.before.last + evidence.after.last - 2 * pairs.length;
  return edits + COST.unpaired * unpaired + COST.moved * (pairs.length - uncrossed(pairs).length);
}

/** The pairs, in the order of the old sheet. Lines with different keys are never paired. */
export function matchLines(evidence: Evidence, keys?: Keys): Pair[] {
  const sides = [evidence.before, evidence.after] as const;
  const shorter = Math.min(sides[0].last, sides[1].last);
  const inPlace = Array.from({ length: shorter }, (_, index): Pair => [index + 1, index + 1]);
  if (!keys && inPlace.every((pair) => evidence.areEqual(...pair))) return inPlace;

  const matching = new Matching(evidence, keys ?? [[], []]);
  if (keys) {
    // Among the lines of a key that is there twice, content decides, and then order.
    matching.linkGroups((line, side) => keys[side][line] && mix(keys[side][line], sides[side].whole[line] as number));
    matching.linkTwins(ALIKE);
    matching.linkGroups((line, side) => keys[side][line]);
  } else matching.linkTwins(ALIKE);

  const sure = matching.pairs;
  const anchors = new Set(uncrossed(sure));
  for (const pair of sure)
    if (!anchors.has(pair) && !matching.isKeyed(pair) && !evidence.provesMove(...pair)) matching.unlink(pair);
  for (const pair of pairBetween(evidence, matching.free(0), matching.free(1), [...anchors])) matching.link(pair);

  // Where much was rewritten, some lines are alike by chance, and to leave all in place tells the simpler story.
  if (!keys && costOf(evidence, inPlace) <= costOf(evidence, matching.pairs)) {
    for (const pair of matching.pairs) matching.unlink(pair);
    for (const pair of inPlace) matching.link(pair);
  }

  for (const pair of matching.pairs) if (!matching.isKeyed(pair) && evidence.isReplaced(...pair)) matching.unlink(pair);
  matching.linkNeighbours();
  matching.linkGroups((line, side) => (sides[side].isBlank(line) ? undefined : sides[side].whole[line]));
  matching.linkTwins(FAINT);
  return matching.pairs;
}
