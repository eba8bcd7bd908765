// What became of the rows, or of the columns, of one sheet.

import type { LineMoves } from '../../formula/syntax/moved.js';
import { countWhile, uncrossed } from '../../sorted.js';
import type { Evidence, Lines } from './evidence.js';
import type { Gaps } from './gaps.js';
import type { Pair } from './in-order.js';

export interface Alignment extends LineMoves {
  /** The old number of a line, or 0 if it is new. */
  before(line: number): number;
  /** Where an old line is among the new ones, or would be. It is for sorting, and may be a fraction. */
  place(line: number): number;
  /** The edits, with 0 for the side that a line is missing from. Blank lines after the last content are no edit. */
  readonly added: readonly Pair[];
  readonly removed: readonly Pair[];
  readonly moved: readonly Pair[];
}

const same = (line: number): number => line;

export const IN_PLACE: Alignment = {
  before: same,
  after: same,
  place: same,
  keepsEdge: (from, to) => from === to,
  added: [],
  removed: [],
  moved: [],
};

/** Marks the blank lines, and the equal lines around an unpaired one: any of those could be the one without a partner. */
function vagueLines(lines: Lines, partners: Int32Array): Uint8Array {
  const isVague = new Uint8Array(lines.last + 1);
  for (let start = 1, end = 1; start <= lines.last; start = end) {
    while (lines.whole[end] === lines.whole[start]) end++;
    if (lines.isBlank(start) || partners.subarray(start, end).includes(0)) isVague.fill(1, start, end);
  }
  return isVague;
}

function unpaired(lines: Lines, partners: Int32Array): number[] {
  const end = partners.findLastIndex((partner, line) => partner > 0 && !lines.isBlank(line));
  return [...partners.keys()].filter(
    (line) => line > 0 && partners[line] === 0 && (line < end || !lines.isBlank(line)),
  );
}

/**
 * From pairs of closed-up lines to the lines of the sheet. Undefined if the margins of the gaps were too narrow.
 * `mayMove` picks the pairs whose order does not count.
 */
export function alignmentOf(
  { before, after }: Evidence,
  pairs: readonly Pair[],
  gaps: Gaps,
  mayMove: (pair: Pair) => boolean = () => false,
): Alignment | undefined {
  if (pairs.length === Math.max(before.last, after.last) && pairs.every(([from, to]) => from === to)) return IN_PLACE;
  const [forward, backward] = [new Int32Array(before.last + 1), new Int32Array(after.last + 1)];
  for (const [from, to] of pairs) {
    forward[from] = to;
    backward[to] = from;
  }
  const inOrder = uncrossed(pairs);
  const fitted = gaps.fitTo(inOrder);
  if (!fitted) return undefined;
  const [oldGaps, newGaps] = fitted;
  const stayed = new Set(inOrder);
  const opened = ([from, to]: Pair): Pair => [from && oldGaps.open(from), to && newGaps.open(to)];
  const follow = (own: Gaps, partners: Int32Array, other: Gaps, line: number): number => {
    const closed = own.close(line);
    if (line > 0 && closed === 0) return own.partnerIn(other, line);
    const partner = partners[closed] ?? 0;
    return partner && other.open(partner);
  };
  const newLine = (line: number): number => follow(oldGaps, forward, newGaps, line);

  // The places of the lines that are surely on both sides. A sort changes what is in those places, but not the places.
  const [wasVague, isVague] = [vagueLines(before, forward), vagueLines(after, backward)];
  const landmarks = pairs.filter(([from, to]) => !wasVague[from] && !isVague[to]);
  const old = Int32Array.from([0, ...landmarks.map(([from]) => oldGaps.open(from)), oldGaps.open(before.last) + 1]);
  const now = Int32Array.from([0, ...landmarks.map(([, to]) => newGaps.open(to)), newGaps.open(after.last) + 1]).sort();
  const landmarkAbove = (places: Int32Array, line: number): number =>
    countWhile(places.length - 1, (at) => (places[at] as number) <= line) - 1;

  return {
    after: newLine,
    before: (line) => follow(newGaps, backward, oldGaps, line),
    place: (line) => newLine(line) || (now[landmarkAbove(old, line)] as number) + 0.5,
    keepsEdge(from, to) {
      const above = landmarkAbove(old, from);
      // Between two landmarks, it is not known on which side of the edge the lines were inserted or removed.
      const shifts = [above, above + 1].map((at) => (now[at] as number) - (old[at] as number));
      return above === landmarkAbove(now, to) && to - from >= Math.min(...shifts) && to - from <= Math.max(...shifts);
    },
    added: unpaired(after, backward).map((line) => opened([0, line])),
    removed: unpaired(before, forward).map((line) => opened([line, 0])),
    moved: pairs
      .filter((pair) => !stayed.has(pair))
      .map(opened)
      .filter((pair) => !mayMove(pair)),
  };
}
