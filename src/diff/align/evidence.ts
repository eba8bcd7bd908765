// How alike a line of the old sheet is to one of the new. A line is a row or a column, and a field runs across lines.
// A token counts for more if it is rare in its field, and if the field as a whole is much as it was.

import type { Both } from '../version.js';
import { eachMark, isText, type Marks, mix } from './marks.js';

export interface MarkField {
  readonly marks: Both<Marks>;
  /** Formulas and their results also change in lines that no one touched. */
  readonly isComputed?: boolean;
  readonly isBalance?: boolean;
}

const WEIGHTS = { text: 1.5, computed: 0.5, place: 0.15, least: 0.05 };
/** Two lines weigh at least this, so that weak tokens alone never make them alike. */
const LEAST_TOTAL = 0.6;
/** A field is steady if this share of its tokens is still there. */
const STEADY = 0.8;
/** More than one number weighs, and less than one text or two numbers do. */
const TELLING = 1.2;
/** Below this likeness, two lines have little in common. */
export const FAINT = 0.3;

/** The lines of one sheet. The tokens of a line lie from its start to the next line's, in the order of their fields. */
export class Lines {
  readonly starts: Int32Array;
  readonly fields: Int32Array;
  readonly tokens: Int32Array;
  readonly weights: Float32Array;
  /** For a token that is once in its field on each side: the other side's line. */
  readonly twins: Int32Array;
  /** For each line, a hash of all its tokens, and one of those that were typed into steady fields. */
  readonly whole: Int32Array;
  readonly steady: Int32Array;

  constructor(
    readonly last: number,
    fields: readonly Marks[],
  ) {
    // Each start lies one place ahead until `add` has filled its line.
    const starts = new Int32Array(last + 3);
    for (const marks of fields) eachMark(marks, (line) => (starts[line + 2] as number)++);
    for (let at = 1; at < starts.length; at++) (starts[at] as number) += starts[at - 1] as number;
    const size = starts[last + 2] as number;
    this.starts = starts;
    this.fields = new Int32Array(size);
    this.tokens = new Int32Array(size);
    this.weights = new Float32Array(size);
    this.twins = new Int32Array(size);
    this.whole = new Int32Array(last + 1);
    this.steady = new Int32Array(last + 1);
  }

  add(line: number, field: number, token: number, weight: number, twin: number, isSteady: boolean): void {
    const at = (this.starts[line + 1] as number)++;
    this.fields[at] = field;
    this.tokens[at] = token;
    this.weights[at] = weight;
    this.twins[at] = twin;
    const hash = mix(field + 1, token);
    this.whole[line] = mix(this.whole[line] as number, hash);
    if (isSteady) this.steady[line] = mix(this.steady[line] as number, hash);
  }

  isBlank(line: number): boolean {
    return this.starts[line] === this.starts[line + 1];
  }
}

/** Whether the field counts 1, 2, 3 on both sides. */
function isNumbering({ marks }: MarkField): boolean {
  const [old = [], now = []] = marks.map(({ tokens }) => Array.from(tokens).filter((token) => !isText(token)));
  const steps = old.filter((token, at) => token === now[at] && token - 2 === old[at - 1]).length;
  return steps >= 2 && steps >= STEADY * (Math.min(old.length, now.length) - 1);
}

interface Sightings {
  readonly counts: [number, number];
  readonly lines: [number, number];
}

interface Overlap {
  shared: number;
  total: number;
  hasTwin: boolean;
  hasOtherText: boolean;
}

export class Evidence {
  readonly before: Lines;
  readonly after: Lines;

  constructor(fields: readonly MarkField[], lastLines: Both<number>) {
    const linesOf = (side: 0 | 1): Lines =>
      new Lines(
        lastLines[side],
        fields.map(({ marks }) => marks[side]),
      );
    this.before = linesOf(0);
    this.after = linesOf(1);
    for (const [index, field] of fields.entries()) this.#add(index, field);
  }

  #add(index: number, field: MarkField): void {
    const { marks, isComputed } = field;
    const sightings = new Map<number, Sightings>();
    let kept = 0;
    for (const side of [0, 1] as const) {
      eachMark(marks[side], (line, token) => {
        const own = sightings.get(token) ?? { counts: [0, 0], lines: [0, 0] };
        sightings.set(token, own);
        own.lines[side] = line;
        if (++own.counts[side] <= own.counts[0] && side === 1) kept++;
      });
    }
    const keptShare = kept / Math.max(1, Math.min(marks[0].lines.length, marks[1].lines.length));
    // Its tokens may belong to the place, and not to the line.
    const isPlace = field.isBalance || isNumbering(field);
    const trust = Math.max(keptShare, WEIGHTS.least) * (isPlace ? WEIGHTS.place : isComputed ? WEIGHTS.computed : 1);
    const isSteady = keptShare >= STEADY && !isPlace && !isComputed;
    for (const [side, lines] of [
      [0, this.before],
      [1, this.after],
    ] as const) {
      eachMark(marks[side], (line, token) => {
        const { counts, lines: seen } = sightings.get(token) as Sightings;
        const rarity = Math.max(1 - (counts[side] - 1) / lines.last, WEIGHTS.least);
        const twin = counts[0] === 1 && counts[1] === 1 && !isPlace ? (seen[1 - side] as number) : 0;
        lines.add(line, index, token, trust * rarity * (isText(token) ? WEIGHTS.text : 1), twin, isSteady);
      });
    }
  }

  #overlap(from: number, to: number): Overlap {
    const { before, after } = this;
    const overlap = { shared: 0, total: 0, hasTwin: false, hasOtherText: false };
    const [leftEnd, rightEnd] = [before.starts[from + 1] as number, after.starts[to + 1] as number];
    let [left, right] = [before.starts[from] as number, after.starts[to] as number];
    while (left < leftEnd && right < rightEnd) {
      const order = (before.fields[left] as number) - (after.fields[right] as number);
      if (order < 0) overlap.total += before.weights[left++] as number;
      else if (order > 0) overlap.total += after.weights[right++] as number;
      else {
        const weight = Math.max(before.weights[left] as number, after.weights[right] as number);
        overlap.total += weight;
        if (before.tokens[left] === after.tokens[right]) overlap.shared += weight;
        else overlap.hasOtherText ||= isText(before.tokens[left] as number);
        overlap.hasTwin ||= before.twins[left] === to;
        left++;
        right++;
      }
    }
    while (left < leftEnd) overlap.total += before.weights[left++] as number;
    while (right < rightEnd) overlap.total += after.weights[right++] as number;
    return overlap;
  }

  areEqual(from: number, to: number): boolean {
    return this.before.whole[from] === this.after.whole[to];
  }

  /** From 0 to 1. */
  likeness(from: number, to: number): number {
    if (this.areEqual(from, to)) return 1;
    const { shared, total } = this.#overlap(from, to);
    return shared / Math.max(total, LEAST_TOTAL);
  }

  /** Whether the two share enough to be one line even if it has left its place. One number may be chance. */
  provesMove(from: number, to: number): boolean {
    return this.#overlap(from, to).shared >= TELLING;
  }

  /** Whether one line was removed and another put in its place: it has another name, and next to nothing is left. */
  isReplaced(from: number, to: number): boolean {
    const { shared, total, hasTwin, hasOtherText } = this.#overlap(from, to);
    const isMoreThanName = total - shared > WEIGHTS.text;
    return hasOtherText && !hasTwin && isMoreThanName && shared < FAINT * total;
  }

  /** The new line that has the most of this line's unique tokens, or 0. */
  twinOf(from: number): number {
    const { starts, twins, weights } = this.before;
    const votes = new Map<number, number>();
    let best = 0;
    for (let at = starts[from] as number; at < (starts[from + 1] as number); at++) {
      const twin = twins[at] as number;
      if (twin === 0) continue;
      const vote = (votes.get(twin) ?? 0) + (weights[at] as number);
      if (vote > (votes.get(best) ?? 0)) best = twin;
      votes.set(twin, vote);
    }
    return best;
  }
}
