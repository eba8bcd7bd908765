// Pairs lines that have kept their order. The work for each line is bounded, whatever the lines hold.
import { uncrossed } from '../../sorted.js';
import { type Evidence, FAINT, type Lines } from './evidence.js';
import { mix } from './marks.js';

/** A line of the old sheet and one of the new. */
export type Pair = readonly [from: number, to: number];

/** Lines in order. */
type Stretch = readonly number[];

/** A stretch with up to so many possible pairs has them all tried. */
const SMALL = 40_000;
/** In a larger one, a line is looked for this much further away than the difference in length explains. */
const SLACK = 12;
const MOST_TRIES_PER_LINE = 100;
/** Where lines repeat, so many of them in a row may still be unique. */
const RUN_LENGTHS = [32, 8, 1];
const DEEPEST = 6;
/** What a pair is worth apart from its likeness, so that edited lines stay in place. */
const WORTH = { filled: 0.6, halfBlank: 0.1, blank: 0.3 };

/** The middle lines of the runs of `length` lines that are once in each stretch. */
export function uniqueRuns({ before, after }: Evidence, old: Stretch, now: Stretch, length: number): Pair[] {
  const runsOf = ({ steady }: Lines, stretch: Stretch): Map<number, number> => {
    const middles = new Map<number, number>();
    for (let start = 0; start + length <= stretch.length; start++) {
      let hash = 0;
      for (let at = start; at < start + length; at++) hash = mix(hash, steady[stretch[at] as number] as number);
      middles.set(hash, hash === 0 || middles.has(hash) ? 0 : (stretch[start + (length >> 1)] as number));
    }
    return middles;
  };
  const partners = runsOf(after, now);
  const pairs = [...runsOf(before, old)].map(([hash, from]): Pair => [from, partners.get(hash) ?? 0]);
  return pairs.filter(([from, to]) => from > 0 && to > 0);
}

function worthOf(evidence: Evidence, from: number, to: number): number {
  const [wasBlank, isBlank] = [evidence.before.isBlank(from), evidence.after.isBlank(to)];
  if (wasBlank || isBlank) return wasBlank && isBlank ? WORTH.blank : WORTH.halfBlank;
  return WORTH.filled + evidence.likeness(from, to);
}

enum Step {
  Pair,
  SkipOld,
  SkipNew,
}

/** The pairs of the highest worth, among those where the new index less the old is from `lowest` to `highest`. */
function bestPairs(evidence: Evidence, old: Stretch, now: Stretch, lowest: number, highest: number): Pair[] {
  const width = highest - lowest + 1;
  const steps = new Uint8Array(old.length * width);
  // From the end, so that a tie pairs the earlier lines. `best` has the worth of all that follows, for each shift.
  const best = new Float64Array(width);
  for (let left = old.length - 1; left >= 0; left--) {
    for (let shift = Math.min(width, now.length - left - lowest) - 1; shift >= Math.max(0, -left - lowest); shift--) {
      const paired =
        (best[shift] as number) + worthOf(evidence, old[left] as number, now[left + lowest + shift] as number);
      const [skipOld, skipNew] = [best[shift - 1] ?? 0, best[shift + 1] ?? 0];
      // Sums in another order differ in their last bits, which must not break a tie.
      const isPair = paired + 1e-9 >= Math.max(skipOld, skipNew);
      steps[left * width + shift] = isPair ? Step.Pair : skipOld > skipNew ? Step.SkipOld : Step.SkipNew;
      best[shift] = Math.max(paired, skipOld, skipNew);
    }
  }
  const pairs: Pair[] = [];
  for (let [left, right] = [0, 0]; left < old.length && right < now.length; ) {
    const step = steps[left * width + right - left - lowest];
    if (step === Step.Pair) pairs.push([old[left] as number, now[right] as number]);
    if (step !== Step.SkipNew) left++;
    if (step !== Step.SkipOld) right++;
  }
  return pairs;
}

/** One walk, which passes over unlike lines of the longer stretch until the two are equally long. */
function firstPairs(evidence: Evidence, old: Stretch, now: Stretch): Pair[] {
  const pairs: Pair[] = [];
  for (let [left, right] = [0, 0]; left < old.length && right < now.length; ) {
    const surplus = old.length - left - (now.length - right);
    const pair: Pair = [old[left] as number, now[right] as number];
    const isPair = surplus === 0 || evidence.likeness(...pair) >= FAINT;
    if (isPair) pairs.push(pair);
    if (isPair || surplus > 0) left++;
    if (isPair || surplus < 0) right++;
  }
  return pairs;
}

function pairStretch(evidence: Evidence, wholeOld: Stretch, wholeNow: Stretch, depth: number): Pair[] {
  const pairs: Pair[] = [];
  const takeIfEqual = (from: number, to: number): boolean => evidence.areEqual(from, to) && pairs.push([from, to]) > 0;
  const shorter = Math.min(wholeOld.length, wholeNow.length);
  let [head, tail] = [0, 0];
  while (head < shorter && takeIfEqual(wholeOld[head] as number, wholeNow[head] as number)) head++;
  while (head + tail < shorter && takeIfEqual(wholeOld.at(-1 - tail) as number, wholeNow.at(-1 - tail) as number))
    tail++;
  if (head + tail === shorter) return pairs;

  const [old, now] = [wholeOld.slice(head, wholeOld.length - tail), wholeNow.slice(head, wholeNow.length - tail)];
  if (old.length * now.length <= SMALL) return pairs.concat(bestPairs(evidence, old, now, -old.length, now.length));
  for (const length of depth < DEEPEST ? RUN_LENGTHS : []) {
    const anchors = uncrossed(uniqueRuns(evidence, old, now, length));
    if (anchors.length > 0) return pairs.concat(anchors, pairBetween(evidence, old, now, anchors, depth + 1));
  }
  const growth = now.length - old.length;
  if (old.length * Math.abs(growth) > MOST_TRIES_PER_LINE * (old.length + now.length))
    return pairs.concat(firstPairs(evidence, old, now));
  return pairs.concat(bestPairs(evidence, old, now, Math.min(growth, 0) - SLACK, Math.max(growth, 0) + SLACK));
}

/** Pairs those of the lines that lie between the same two anchors. */
export function pairBetween(
  evidence: Evidence,
  old: Stretch,
  now: Stretch,
  anchors: readonly Pair[],
  depth = 0,
): Pair[] {
  let [left, right] = [0, 0];
  return [...anchors, [Infinity, Infinity] as const].flatMap(([from, to]) => {
    const [oldStart, nowStart] = [left, right];
    while ((old[left] ?? Infinity) < from) left++;
    while ((now[right] ?? Infinity) < to) right++;
    const pairs = pairStretch(evidence, old.slice(oldStart, left), now.slice(nowStart, right), depth);
    if (old[left] === from) left++;
    if (now[right] === to) right++;
    return pairs;
  });
}
